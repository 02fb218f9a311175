//! The page first loads what the Step view needs under the basic semantics. An action that leads
//! anywhere else waits for the rest of its code, while the others go on.

use std::rc::Rc;

use petitpas_core::{Semantics, Text};

use super::link::Link;
use super::{Action, Dialog, ProgramAction, State, View};

/// Whether its rules, or its language, are in the rest. So are all pictures, as only these semantics have any.
pub fn is_in_rest(semantics: Semantics) -> bool {
    !semantics.about().basic || semantics.language().has_console()
}

impl Action {
    /// `replaced` is the semantics to which an undo would return.
    pub fn needs_rest(&self, replaced: Option<Semantics>) -> bool {
        match self {
            Action::Show(view) => *view != View::Step,
            Action::Dialog(dialog) => dialog.is_some_and(|dialog| dialog != Dialog::Examples),
            Action::Address(fragment) if Link::is_about_study(fragment) => true,
            Action::Address(fragment) => Action::at(fragment).needs_rest(replaced),
            Action::Program(ProgramAction::Choose(it) | ProgramAction::Reinterpret(it)) => is_in_rest(*it),
            Action::Program(ProgramAction::Example(it)) => it.versus.is_some() || is_in_rest(it.semantics),
            Action::Program(ProgramAction::Open(draft)) => is_in_rest(draft.semantics),
            Action::Program(ProgramAction::Follow(link)) => {
                link.view != View::Step || link.semantics.is_some_and(is_in_rest)
            }
            Action::Program(ProgramAction::Undo | ProgramAction::LeaveLink) => {
                replaced.is_some_and(is_in_rest)
            }
            _ => false,
        }
    }

    /// Whether the reader is going somewhere, and so no longer to where they were waiting to go.
    fn leads_elsewhere(&self) -> bool {
        use ProgramAction::{Console, Read, Type, TypeState};
        match self {
            Action::Program(action) => !matches!(action, Type(_) | TypeState(_) | Console(_) | Read),
            other => matches!(other, Action::Show(_) | Action::Dialog(_) | Action::Address(_)),
        }
    }
}

impl State {
    /// Applies an action, or keeps it until [`Action::Rest`].
    pub fn receive(&mut self, action: Action, has_rest: bool) {
        if !has_rest && action.needs_rest(self.replaced.as_ref().map(|draft| draft.semantics)) {
            self.awaited = Some(Rc::new(action));
            return;
        }
        self.awaited.take_if(|_| action.leads_elsewhere());
        self.apply(action);
    }

    pub(super) fn take_rest(&mut self, has_arrived: bool) {
        let Some(action) = self.awaited.take() else { return };
        let failure = Text::new(
            "This part of petitpas could not be downloaded. Check the connection and try again, or reload the page.",
            "Cette partie de petitpas n'a pas pu être téléchargée. Vérifiez la connexion et réessayez, ou rechargez la page.",
        );
        if has_arrived {
            self.notice.take_if(|notice| *notice == failure);
            self.apply(Rc::unwrap_or_clone(action));
        } else {
            self.notice = Some(failure);
        }
    }
}

#[cfg(test)]
mod tests {
    use petitpas_core::{Locale, Source};

    use super::*;
    use crate::state::{Draft, Move};

    fn choose(id: &str) -> Action {
        ProgramAction::Choose(Semantics::find(id).unwrap()).into()
    }

    #[test]
    fn typing_and_stepping_go_on_while_a_view_waits() {
        let mut state = State::new(Locale::En, Vec::new(), 0);
        state.receive(Action::Show(View::Reference), false);
        state.receive(ProgramAction::Type("x := 1; x := 2".into()).into(), false);
        state.receive(Move::Next.into(), false);
        assert_eq!((state.view, state.position), (View::Step, 1));
        state.receive(Action::Rest(true), true);
        assert_eq!((state.view, &*state.draft.program), (View::Reference, "x := 1; x := 2"));
    }

    #[test]
    fn a_later_choice_replaces_the_one_that_waits() {
        let mut state = State::new(Locale::En, Vec::new(), 0);
        state.receive(choose("cmm-big"), false);
        state.receive(choose("ml-cbv"), false);
        state.receive(Action::Rest(true), true);
        assert_eq!(state.draft.semantics.id(), "ml-cbv");
    }

    #[test]
    fn an_undo_waits_if_it_leads_to_a_stored_draft_of_a_course() {
        let draft = |id, program| Draft::new(Semantics::find(id).unwrap(), &Source::new(program));
        let mut state =
            State::new(Locale::En, vec![draft("imp-sos", "skip"), draft("ml-machine", "41 + 1")], 0);
        state.receive(ProgramAction::Open(draft("ml-cbv", "1")).into(), false);
        state.receive(ProgramAction::Undo.into(), false);
        assert_eq!(state.draft.semantics.id(), "ml-cbv");
        state.receive(Action::Rest(true), true);
        assert_eq!((state.draft.semantics.id(), &*state.draft.program), ("ml-machine", "41 + 1"));
    }
}
