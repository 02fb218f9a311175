//! Changes to the program and its semantics. None of them loses a text.

use std::rc::Rc;

use petitpas_core::{Comparison, Example, Language, Run, Semantics};

use super::link::Link;
use super::{AssignmentAction, Draft, Live, Mode, Motion, Move, ProgramAction, State, View, Watch, Work};

/// Texts longer than this are read when typing pauses, rather than at each key.
pub(super) const READ_AT_ONCE: usize = 20_000;

/// A new run's first slice: a few milliseconds at most, in which nearly every exercise ends.
pub(super) const FIRST_SLICE: u64 = 10_000;

/// What has a draft of its own: a language of ours, or a rule file.
#[derive(PartialEq)]
enum Slot {
    Language(Language),
    File(u64),
}

impl State {
    /// The semantics that run the same programs as this one, and itself. A file's own runs come first.
    pub fn siblings(&self, semantics: Semantics) -> Vec<Semantics> {
        let own = self.files.owner(semantics).map(|file| file.runs()).unwrap_or_default();
        own.into_iter()
            .chain(Semantics::all())
            .filter(|other| other.shares_programs_with(semantics))
            .collect()
    }

    /// The semantics most worth comparing with this one: what it extends, or its own course's other style.
    pub(super) fn partner(&self, semantics: Semantics) -> Semantics {
        let (about, base) =
            (semantics.about(), self.files.owner(semantics).and_then(|it| it.good.as_ref()?.base()));
        let shared_words = |other: Semantics| {
            other.id().split('-').zip(semantics.id().split('-')).take_while(|(a, b)| a == b).count()
        };
        let distance = |&other: &Semantics| {
            let is_near = other.is_users() || Some(other) == base;
            (!is_near, other.about().kind == about.kind, std::cmp::Reverse(shared_words(other)))
        };
        self.siblings(semantics)
            .into_iter()
            .filter(|&other| other != semantics)
            .min_by_key(distance)
            .unwrap_or(semantics)
    }

    /// The example that a draft is, untouched.
    pub(super) fn example_of(&self, draft: &Draft) -> Option<Rc<Example>> {
        let examples = match self.files.owner(draft.semantics) {
            Some(file) => file.good.as_ref()?.examples(draft.semantics),
            None => draft.language().examples(),
        };
        let source = draft.source();
        examples.into_iter().find(|it| it.semantics == draft.semantics && it.source == source).map(Rc::new)
    }

    /// Whether the reader would miss it.
    pub(super) fn is_her_own(&self, draft: &Draft) -> bool {
        let is_untried = draft.semantics.is_users() && draft.program.is_empty();
        self.example_of(draft).is_none() && !is_untried
    }

    fn slot(&self, semantics: Semantics) -> Slot {
        self.files.owner(semantics).map_or(Slot::Language(semantics.language()), |file| Slot::File(file.id))
    }

    pub(super) fn change_program(&mut self, action: ProgramAction) {
        let followed_link = std::mem::take(&mut self.follows_link);
        self.pair.is_shown &= !matches!(action, ProgramAction::Example(_) | ProgramAction::Follow(_));
        match action {
            ProgramAction::Type(program) => {
                (self.draft.program, self.draft.expression) = (program, None);
                return self.typed();
            }
            ProgramAction::TypeState(state) => {
                self.draft.state = state;
                return self.typed();
            }
            ProgramAction::Console(console) => {
                self.draft.console = console;
                return self.typed();
            }
            ProgramAction::Pick(rank) => self.draft.expression = Some(rank),
            ProgramAction::Prefix(line) => {
                self.draft.program = format!("{line}\n{}", self.draft.program).into()
            }
            ProgramAction::Read => {}
            ProgramAction::Choose(semantics) => {
                self.take_draft_of(semantics);
                self.set_semantics(semantics);
            }
            ProgramAction::Reinterpret(semantics)
                if self.slot(semantics) == self.slot(self.draft.semantics) =>
            {
                self.set_semantics(semantics)
            }
            ProgramAction::Reinterpret(semantics) => {
                let state = if semantics.has_state() { self.draft.state.clone() } else { "".into() };
                self.replace(Draft { semantics, state, ..self.draft.clone() })
            }
            ProgramAction::Versus(semantics) => self.versus = semantics,
            ProgramAction::Example(example) => {
                self.replace(Draft::new(example.semantics, &example.source));
                self.versus = example.versus.unwrap_or(self.versus);
                if self.view != View::Practise && !(self.view == View::Write && example.semantics.is_users())
                {
                    self.view = if example.versus.is_some() { View::Compare } else { View::Step };
                }
                self.example = Some(example);
            }
            ProgramAction::Open(draft) => self.replace(draft),
            ProgramAction::Follow(link) => return self.follow(*link, followed_link),
            ProgramAction::Watch(watch) => return self.watch(&watch),
            ProgramAction::LeaveLink if !followed_link => return,
            ProgramAction::LeaveLink | ProgramAction::Undo => {
                let Some(earlier) = self.replaced.take() else { return };
                self.take_draft_of(earlier.semantics);
                self.set_semantics(earlier.semantics);
                (self.example, self.draft) = (self.example_of(&earlier), earlier);
            }
        }
        self.read();
    }

    fn typed(&mut self) {
        self.example = None;
        self.awaits_reading = self.draft.program.len() > READ_AT_ONCE;
        if !self.awaits_reading {
            self.read();
        }
    }

    fn watch(&mut self, Watch { opening, versus, shows_graph }: &Watch) {
        self.replace(Draft::new(opening.semantics, &opening.source));
        (self.view, self.versus) = versus.map_or((View::Step, self.versus), |versus| (View::Compare, versus));
        (self.choosing.shows_graph, self.pair.is_shown) = (*shows_graph, false);
        self.read();
        self.take_path(&opening.path);
    }

    fn follow(&mut self, link: Link, followed_link: bool) {
        self.assignments.is_shown = false;
        let exercise = link.assignment().map(|it| AssignmentAction::Try(Rc::new(it)));
        if let Some(exercise) = exercise.or(link.place().exercise.map(AssignmentAction::Choose)) {
            self.mode = if link.is_embedded { Mode::Embed } else { Mode::Normal };
            // The address keeps the link for as long as the program is untouched.
            (self.style.locale, self.follows_link, self.replaced) =
                (link.locale.unwrap_or(self.style.locale), true, None);
            return self.change_assignments(exercise);
        }
        // After several links in a row, it is still the reader's own program that they replaced.
        let own = self.replaced.take().filter(|_| followed_link);
        self.notice = None;
        link.rules.into_iter().for_each(|file| self.receive(file));
        match (link.draft, link.semantics) {
            (Some(draft), _) => self.replace(draft),
            (None, Some(semantics)) => {
                self.take_draft_of(semantics);
                self.set_semantics(semantics);
            }
            (None, None) => {}
        }
        self.replaced = own.or(self.replaced.take());
        self.offers_undo = self.replaced.as_ref().is_some_and(|draft| self.is_her_own(draft));
        self.versus = link
            .versus
            .filter(|versus| self.siblings(self.draft.semantics).contains(versus))
            .unwrap_or(self.versus);
        (self.view, self.follows_link) = (link.view, true);
        self.mode = if link.is_embedded { Mode::Embed } else { Mode::Normal };
        self.style.locale = link.locale.unwrap_or(self.style.locale);
        self.read();
        self.choosing.shows_graph = link.shows_graph;
        self.take_path(&link.path);
        self.request_study(link.study);
        self.go(Move::To(link.step));
        self.motion = Motion::Jump;
    }

    pub(super) fn set_semantics(&mut self, semantics: Semantics) {
        let (old, siblings) =
            (std::mem::replace(&mut self.draft.semantics, semantics), self.siblings(semantics));
        if self.versus == semantics && siblings.contains(&old) && old != semantics {
            self.versus = old;
        } else if self.view != View::Compare || self.versus == semantics || !siblings.contains(&self.versus) {
            self.versus = self.partner(semantics);
        }
        self.style.constructors = None;
    }

    /// Sets the current draft aside if the semantics is of another language or file, and takes that one's.
    fn take_draft_of(&mut self, semantics: Semantics) {
        let slot = self.slot(semantics);
        if slot == self.slot(self.draft.semantics) {
            return;
        }
        let kept = self.other_drafts.iter().position(|draft| self.slot(draft.semantics) == slot);
        let draft = kept.map(|at| self.other_drafts.remove(at)).unwrap_or_else(|| {
            let (id, own) =
                (self.new_draft_id(), self.files.owner(semantics).and_then(|it| it.first_draft()));
            own.unwrap_or_else(|| Draft::first_example(semantics, id))
        });
        self.other_drafts.push(std::mem::replace(&mut self.draft, draft));
        (self.example, self.replaced, self.work) = (self.example_of(&self.draft), None, None);
    }

    fn replace(&mut self, draft: Draft) {
        let earlier = self.draft.clone();
        self.take_draft_of(draft.semantics);
        // A program that the new one pushes out matters more than one that is only set aside.
        let pushed_out = Some(self.draft.clone()).filter(|draft| self.is_her_own(draft));
        self.set_semantics(draft.semantics);
        self.draft = Draft { id: self.new_draft_id(), ..draft };
        self.replaced = pushed_out.or(self.replaced.take()).or(Some(earlier));
        (self.example, self.dialog, self.work, self.offers_undo) = (None, None, None, true);
        if self.view == View::Reference || (self.view == View::Write && !self.draft.semantics.is_users()) {
            self.view = View::Step;
        }
    }

    pub(super) fn new_draft_id(&mut self) -> u64 {
        self.next_draft_id += 1;
        self.next_draft_id
    }

    /// Starts a run of the draft, at step 0. If it is refused, the last good run stays.
    pub(super) fn read(&mut self) {
        let (semantics, source) = (self.draft.semantics, self.draft.source());
        let work = match self.view {
            View::Compare => {
                Comparison::new([semantics, self.versus], &source).map(|it| Work::Two(Live::new(it)))
            }
            _ => Run::new(semantics, &source).map(|run| Work::One(Live::new(run))),
        };
        (self.awaits_reading, self.is_playing, self.wanted) = (false, false, None);
        self.error = work.as_ref().err().cloned();
        if let Ok(work) = work {
            work.advance(FIRST_SLICE);
            (self.work, self.is_stopped, self.asked) = (Some(work), false, None);
            (self.position, self.motion) = (0, Motion::Jump);
            self.forget_trees();
            self.style.unfolded.clear();
            self.choosing.found = Default::default();
        } else if self
            .work
            .as_ref()
            .is_some_and(|work| work.with_runs(|runs| runs[0].semantics() != semantics))
        {
            // A run under other rules than those on the sheet would only mislead.
            (self.work, self.position) = (None, 0);
        }
    }
}
