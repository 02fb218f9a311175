//! Changes to the program and its semantics. None of them loses a text.

use petitpas_core::{Comparison, Run, Semantics};

use super::link::Link;
use super::{Draft, Live, Mode, Motion, Move, ProgramAction, State, View, Work};

/// Texts longer than this are read when typing pauses, rather than at each key.
const READ_AT_ONCE: usize = 20_000;

/// A new run's first slice: a few milliseconds at most, in which nearly every exercise ends.
const FIRST_SLICE: u64 = 10_000;

/// The semantics most worth comparing with this one: its own course's other style.
pub(super) fn partner(semantics: Semantics) -> Semantics {
    let about = semantics.about();
    let shared_words = |other: Semantics| {
        other.id().split('-').zip(semantics.id().split('-')).take_while(|(a, b)| a == b).count()
    };
    let others =
        Semantics::all().filter(|&other| other != semantics && other.language() == semantics.language());
    others
        .min_by_key(|&other| (other.about().kind == about.kind, std::cmp::Reverse(shared_words(other))))
        .unwrap_or(semantics)
}

impl State {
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
            ProgramAction::Reinterpret(semantics) if semantics.language() == self.draft.language() => {
                self.set_semantics(semantics)
            }
            ProgramAction::Reinterpret(semantics) => {
                self.replace(Draft { semantics, state: "".into(), ..self.draft.clone() })
            }
            ProgramAction::Versus(semantics) => self.versus = semantics,
            ProgramAction::Example(example) => {
                self.replace(Draft::new(example.semantics, &example.source));
                self.versus = example.versus.unwrap_or(self.versus);
                if self.view != View::Practise {
                    self.view = if example.versus.is_some() { View::Compare } else { View::Step };
                }
                self.example = Some(example);
            }
            ProgramAction::Open(draft) => self.replace(draft),
            ProgramAction::Follow(link) => return self.follow(link, followed_link),
            ProgramAction::LeaveLink if !followed_link => return,
            ProgramAction::LeaveLink | ProgramAction::Undo => {
                let Some(earlier) = self.replaced.take() else { return };
                self.take_draft_of(earlier.semantics);
                self.set_semantics(earlier.semantics);
                (self.example, self.draft) = (earlier.example(), earlier);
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

    fn follow(&mut self, link: Link, followed_link: bool) {
        // After several links in a row, it is still the reader's own program that they replaced.
        let own = self.replaced.take().filter(|_| followed_link);
        match (link.draft, link.semantics) {
            (Some(draft), _) => self.replace(draft),
            (None, Some(semantics)) => {
                self.take_draft_of(semantics);
                self.set_semantics(semantics);
            }
            (None, None) => {}
        }
        self.replaced = own.or(self.replaced.take());
        self.offers_undo = self.replaced.as_ref().is_some_and(|draft| draft.example().is_none());
        self.versus =
            link.versus.filter(|versus| versus.language() == self.draft.language()).unwrap_or(self.versus);
        (self.view, self.follows_link, self.notice) = (link.view, true, None);
        self.mode = if link.is_embedded { Mode::Embed } else { Mode::Normal };
        self.style.locale = link.locale.unwrap_or(self.style.locale);
        self.read();
        self.request_study(link.study);
        self.go(Move::To(link.step));
        self.motion = Motion::Jump;
    }

    fn set_semantics(&mut self, semantics: Semantics) {
        let old = std::mem::replace(&mut self.draft.semantics, semantics);
        if self.versus == semantics && old.language() == semantics.language() && old != semantics {
            self.versus = old;
        } else if self.view != View::Compare
            || self.versus == semantics
            || self.versus.language() != semantics.language()
        {
            self.versus = partner(semantics);
        }
        self.style.constructors = None;
    }

    /// Sets the current draft aside if the semantics is of another language, and takes that one's.
    fn take_draft_of(&mut self, semantics: Semantics) {
        let language = semantics.language();
        if language == self.draft.language() {
            return;
        }
        let kept = self
            .other_drafts
            .iter()
            .position(|draft| draft.language() == language)
            .map(|at| self.other_drafts.remove(at));
        let draft = kept.unwrap_or_else(|| Draft::first_example(language, self.new_draft_id()));
        self.other_drafts.push(std::mem::replace(&mut self.draft, draft));
        (self.example, self.replaced, self.work) = (self.draft.example(), None, None);
    }

    fn replace(&mut self, draft: Draft) {
        let earlier = self.draft.clone();
        self.take_draft_of(draft.semantics);
        // A program that the new one pushes out matters more than one that is only set aside.
        let pushed_out = Some(self.draft.clone()).filter(|draft| draft.example().is_none());
        self.set_semantics(draft.semantics);
        self.draft = Draft { id: self.new_draft_id(), ..draft };
        self.replaced = pushed_out.or(self.replaced.take()).or(Some(earlier));
        (self.example, self.dialog, self.work, self.offers_undo) = (None, None, None, true);
        if self.view == View::Reference {
            self.view = View::Step;
        }
    }

    fn new_draft_id(&mut self) -> u64 {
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
