//! Everything that the page remembers, and the one function that changes it. No browser is needed here.

mod action;
mod assignments;
mod choosing;
mod console;
mod draft;
mod layout;
pub mod link;
mod moving;
mod own_file;
mod pair;
mod place;
mod program;
mod progress;
mod request;
mod sharing;
pub mod study;
#[cfg(test)]
mod tests;
mod work;
mod writing;

use std::rc::Rc;

use petitpas_core::view::{Browsing, Style};
use petitpas_core::{Diagnostic, Example, Locale, Run, Semantics, Text};
use yew::Reducible;

pub use action::{
    Action, AssignmentAction, ChoiceAction, FileAction, Move, PairAction, Passage, ProgramAction,
    StudyAction, TreeAction, Watch,
};
pub use assignments::{Answer, Answers, Open};
pub use console::Console;
pub use draft::Draft;
pub use layout::{Divider, Layout, LayoutAction};
pub use own_file::OwnFile;
pub use pair::{Pair, Search};
pub use place::Place;
pub use progress::{Progress, Score};
pub use work::{Live, Work};
pub use writing::Files;

#[derive(Clone)]
pub struct State {
    pub view: View,
    pub mode: Mode,
    pub style: Style,
    pub dialog: Option<Dialog>,
    /// A message about the page itself, such as a damaged link.
    pub notice: Option<Text>,

    pub draft: Draft,
    /// The other semantics in Compare.
    pub versus: Semantics,
    pub pair: Pair,
    pub files: Files,
    /// The drafts of the other languages, and of the other rule files.
    other_drafts: Vec<Draft>,
    /// What an example, a file or a link has replaced.
    pub replaced: Option<Draft>,
    /// Not after a link that pushed out nothing of the reader's own.
    pub offers_undo: bool,
    pub example: Option<Rc<Example>>,
    /// Whether the page still shows the program of the link in its address.
    pub follows_link: bool,
    next_draft_id: u64,

    /// The last run that was accepted, which stays while the text is refused.
    pub work: Option<Work>,
    pub error: Option<Diagnostic>,
    /// The text has changed and is long, so it is read once typing pauses.
    pub awaits_reading: bool,
    /// The reader has stopped a long run.
    pub is_stopped: bool,

    pub position: usize,
    /// A position that was asked for before the run got there.
    wanted: Option<usize>,
    /// How the position was reached, for the animation.
    pub motion: Motion,
    /// One for each side of a comparison; a single run uses the first.
    pub browsing: [Browsing; 2],
    /// The rule about which the reader asks "why not?".
    pub asked: Option<Rc<str>>,
    pub is_playing: bool,
    pub speed: Speed,
    pub guessing: Guessing,
    /// The text size in Present, in steps from the default.
    pub magnification: i8,
    pub choosing: choosing::Choosing,
    pub study: study::Study,
    pub assignments: assignments::Assignments,
    pub layout: Rc<Layout>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum View {
    #[default]
    Step,
    Compare,
    Practise,
    Learn,
    Reference,
    Write,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Normal,
    Present,
    Embed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Dialog {
    /// Every semantics, with a line about each.
    Catalogue,
    Examples,
    Export,
    /// The reader's rule files.
    Files,
    Help,
    NewFile,
    /// A text whose download may have been blocked.
    Save(Rc<str>),
    Share,
    /// The tree of one side, in the whole window.
    Tree(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Jump,
    Forward,
    Back,
}

/// Whether each step's rule and result are hidden at first, for a class to guess.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guessing {
    Off,
    Hidden,
    Revealed,
}

/// Steps in four seconds of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed(pub u32);

impl Speed {
    pub const ALL: [Speed; 5] = [Speed(1), Speed(2), Speed(4), Speed(8), Speed(40)];
    pub const NORMAL: Speed = Speed(2);

    pub fn milliseconds(self) -> u32 {
        3_200 / self.0.max(1)
    }
}

impl View {
    pub const ALL: [View; 6] =
        [View::Step, View::Compare, View::Practise, View::Learn, View::Reference, View::Write];

    /// What links call it.
    pub fn id(self) -> &'static str {
        match self {
            View::Step => "step",
            View::Compare => "compare",
            View::Practise => "practise",
            View::Learn => "learn",
            View::Reference => "reference",
            View::Write => "write",
        }
    }
}

impl State {
    /// Opens on the first of these drafts, or on an example. New drafts are numbered from `first_id`.
    pub fn new(locale: Locale, mut drafts: Vec<Draft>, first_id: u64) -> State {
        let is_new = drafts.is_empty();
        let draft = if is_new {
            Draft::first_example(petitpas_core::Language::Imp.default_semantics(), first_id)
        } else {
            drafts.remove(0)
        };
        let mut state = State {
            view: View::Step,
            mode: Mode::Normal,
            style: Style::new(locale),
            dialog: None,
            notice: None,
            versus: draft.semantics,
            files: Files::default(),
            pair: Pair::default(),
            example: None,
            draft,
            other_drafts: drafts,
            replaced: None,
            offers_undo: false,
            follows_link: false,
            next_draft_id: first_id + 1,
            work: None,
            error: None,
            awaits_reading: false,
            is_stopped: false,
            position: 0,
            wanted: None,
            motion: Motion::Jump,
            browsing: Default::default(),
            asked: None,
            is_playing: false,
            speed: Speed::NORMAL,
            guessing: Guessing::Off,
            magnification: 0,
            choosing: choosing::Choosing::default(),
            study: study::Study::default(),
            assignments: assignments::Assignments::default(),
            layout: Rc::default(),
        };
        (state.versus, state.example) =
            (state.partner(state.draft.semantics), state.example_of(&state.draft));
        state.read();
        state
    }

    pub fn locale(&self) -> Locale {
        self.style.locale
    }

    /// The run on show, unless it is a comparison.
    pub fn run(&self) -> Option<Live<Run>> {
        let Some(Work::One(run)) = &self.work else { return None };
        Some(run.clone())
    }

    pub fn place(&self) -> Place {
        Place::new(self.view, self.study.lesson.clone(), self.assignment().and_then(|open| open.id))
    }

    /// Whether the rule and the result of the position on show are being kept from a class.
    pub fn is_covered(&self) -> bool {
        self.guessing == Guessing::Hidden && self.position > 0
    }

    /// The time until the next step, while playing.
    pub fn pace(&self) -> Option<u32> {
        self.is_playing.then(|| self.speed.milliseconds())
    }

    /// Whether the run has more to compute.
    pub fn is_running(&self) -> bool {
        !self.is_stopped && self.work.as_ref().is_some_and(|work| !work.is_done())
    }

    /// Whether the run on show is of an earlier text.
    pub fn is_stale(&self) -> bool {
        self.error.is_some() || self.awaits_reading
    }

    pub fn apply(&mut self, action: Action) {
        match action {
            Action::Program(action) => self.change_program(action),
            Action::Pair(action) => self.change_pair(action),
            Action::File(action) => self.change_files(action),
            Action::Move(action) => self.go(action),
            Action::Choice(action) => self.choose(action),
            Action::Tree(side, action) => self.browse(side.min(1), action),
            Action::Show(view) => self.show(view),
            Action::Visit(place) => {
                if place.view == View::Learn {
                    self.study.lesson = place.lesson;
                }
                self.dialog = None;
                self.show(place.view);
                match place.exercise {
                    Some(id) => self.change_assignments(AssignmentAction::Choose(id)),
                    // One that came with the link has no id for the address to name.
                    None => {
                        self.assignments.is_shown &= self.assignment().is_none_or(|open| open.id.is_none())
                    }
                }
            }
            Action::Layout(action) => Rc::make_mut(&mut self.layout).apply(action),
            Action::Mode(mode) => {
                self.mode = mode;
                self.guessing = Guessing::Off;
            }
            Action::Dialog(dialog) => self.dialog = dialog,
            Action::Notice(notice) => self.notice = notice,
            Action::Locale(locale) => self.style.locale = locale,
            Action::Names(names) => self.style.names = names,
            Action::Constructors(constructors) => self.style.constructors = Some(constructors),
            Action::Unfold(fold) => self.style.unfolded.push(fold),
            Action::Ask(rule) => self.asked = rule,
            Action::Speed(speed) => self.speed = speed,
            Action::Guess => {
                let starts = self.guessing == Guessing::Off && self.view == View::Step;
                self.guessing = if starts { Guessing::Hidden } else { Guessing::Off };
            }
            Action::Magnify(by) => self.magnification = (self.magnification + by).clamp(-4, 8),
            Action::Stop(is_stopped) => self.is_stopped = is_stopped,
            Action::Continue => {
                self.work.iter_mut().for_each(Work::raise_budget);
                self.is_stopped = false;
            }
            Action::Progress => self.catch_up(),
            Action::Study(action) => self.change_study(action),
            Action::Assignment(action) => self.change_assignments(action),
        }
        self.follow_file();
        self.follow_run();
        self.follow_graph();
    }

    fn show(&mut self, view: View) {
        let was_comparing = matches!(self.work, Some(Work::Two(_)));
        (self.view, self.motion, self.guessing) = (view, Motion::Jump, Guessing::Off);
        self.is_playing = false;
        if was_comparing != (view == View::Compare) {
            self.work = None;
            self.read();
        }
    }
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<State>, action: Action) -> Rc<State> {
        let mut state = Rc::unwrap_or_clone(self);
        state.apply(action);
        Rc::new(state)
    }
}
