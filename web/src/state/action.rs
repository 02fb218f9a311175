//! Everything that can happen to the page.

use std::ops::Range;
use std::rc::Rc;

use petitpas_core::internal::graph::VertexKind;
use petitpas_core::internal::{Assignment, Choice, Opening};
use petitpas_core::practice::{Answer, Task};
use petitpas_core::{Example, Locale, Semantics, Text};

use super::layout::LayoutAction;
use super::link::Link;
use super::place::Place;
use super::{Console, Dialog, Draft, Mode, OwnFile, Progress, Speed, State, View};

#[derive(Clone)]
pub enum Action {
    Program(ProgramAction),
    Pair(PairAction),
    File(FileAction),
    Move(Move),
    Choice(ChoiceAction),
    /// On the tree of one side.
    Tree(usize, TreeAction),
    Show(View),
    /// The address has changed, but only in the view or the lesson that it names.
    Visit(Place),
    Layout(LayoutAction),
    Mode(Mode),
    Dialog(Option<Dialog>),
    Notice(Option<Text>),
    Locale(Locale),
    Names(bool),
    Constructors(bool),
    Unfold(u64),
    Ask(Option<Rc<str>>),
    Speed(Speed),
    Guess,
    Magnify(i8),
    /// Stops a long run, or lets it go on.
    Stop(bool),
    /// Raises the budget of a run that has reached it.
    Continue,
    /// The run has advanced.
    Progress,
    Study(StudyAction),
    Assignment(AssignmentAction),
}

/// What changes the program or its semantics, and so starts a new run.
#[derive(Clone)]
pub enum ProgramAction {
    /// Runs another of the program's expressions.
    Pick(usize),
    /// Puts a line before the program.
    Prefix(String),
    Type(Rc<str>),
    TypeState(Rc<str>),
    Console(Rc<Console>),
    /// Typing has paused in a long text.
    Read,
    /// Another language brings its own draft.
    Choose(Semantics),
    /// Keeps the text, even for another language.
    Reinterpret(Semantics),
    Versus(Semantics),
    Example(Rc<Example>),
    /// A file or an earlier draft.
    Open(Draft),
    Follow(Box<Link>),
    Watch(Rc<Watch>),
    /// The address no longer holds a link.
    LeaveLink,
    Undo,
}

/// A counterexample, and where to show it.
pub struct Watch {
    pub opening: Opening,
    pub versus: Option<Semantics>,
    pub shows_graph: bool,
}

#[derive(Clone, Copy)]
pub enum Move {
    Next,
    Previous,
    To(usize),
    /// Past a whole phrase of a derivation, or out of the one around it.
    Over,
    Out,
    End,
    TogglePlay,
    /// The next step of a run that is playing.
    Tick,
}

/// On the path of a run, and on its graph.
#[derive(Clone, Copy)]
pub enum ChoiceAction {
    /// One of the steps from the position on show.
    Take(Choice),
    PlayAtRandom,
    Seed(u32),
    ShowGraph(bool),
    Enlarge(bool),
    /// Goes to a state of the graph, or opens a fold.
    Visit(VertexKind),
    /// Shows more of the graph around the current state.
    Grow,
    /// Goes to a state that the exploration has found or, with none, round a cycle.
    Reach(Option<usize>),
    /// Stops the exploration, or lets it go on.
    Stop(bool),
    /// Raises its budget.
    Continue,
    /// It has advanced.
    Progress,
}

#[derive(Clone, Copy)]
pub enum TreeAction {
    Select(usize),
    Toggle(usize, bool),
    Focus(usize),
    /// How many characters fit across its window.
    Room(usize),
    /// The same, and how many lines fit up it.
    Extent(usize, usize),
}

/// In the comparison of two programs.
#[derive(Clone)]
pub enum PairAction {
    Show(bool),
    Type(usize, Rc<str>),
    Choose(Semantics),
    Read,
    /// Steps through one of the programs, from the counterexample.
    Open(usize),
}

/// On the reader's rule files. Those that name none are about the one that Write shows.
#[derive(Clone)]
pub enum FileAction {
    Type(Rc<str>),
    /// Typing has paused in a long text.
    Read,
    /// A name, for if it has no title, and a text.
    Add(Rc<str>, Rc<str>),
    Choose(u64),
    /// Makes the rules that came with a link one of her own files.
    Keep,
    /// Starts from the semantics on show, and from its rule with this id.
    Change(Option<Rc<str>>),
    Delete(u64),
    Undelete,
    /// What another tab has stored under an id.
    Stored(u64, Option<Rc<OwnFile>>),
    /// Whether storage took the last change.
    Saved(bool),
    Manual(bool),
    /// Selects these bytes in the editor.
    Jump(Range<usize>),
}

/// In the "Write the rules" exercises.
#[derive(Clone)]
pub enum AssignmentAction {
    /// The one that was open, or else the first that is not solved.
    Show,
    Hide,
    /// One of ours, by its id.
    Choose(&'static str),
    Try(Rc<Assignment>),
    Type(Rc<str>),
    /// No difference was found with this text.
    Passed(Rc<str>),
    /// Storage has refused the answer.
    Unsaved,
}

/// A lesson's id, and a place among its passages.
pub type Passage = (String, usize);

/// In Practise and Learn.
#[derive(Clone)]
pub enum StudyAction {
    Task(Task),
    /// Adds a rule to those wanted, or takes it out.
    Want(String),
    /// Makes up a program from this seed.
    Another(u32),
    Type(Rc<str>),
    Answer(Answer),
    /// The next hint or, after the last, the answer.
    Hint,
    Continue,
    Restart,
    /// What storage holds.
    Progress(Rc<Progress>),
    Lesson(String),
    /// A passage of a lesson, as the reader leaves it.
    Keep(Passage, Rc<State>),
    /// How far down a lesson was scrolled, in pixels.
    Scrolled(String, f64),
}

impl Action {
    /// What a fragment asks of the page, which was at `previous` if it was anywhere.
    pub fn at(fragment: &str, previous: Option<&str>) -> Vec<Action> {
        let link = match Link::read(fragment).transpose() {
            Ok(link) => link,
            Err(message) => return vec![Action::Notice(Some(message))],
        };
        let place = link.as_ref().map_or(Place::default(), Link::place);
        let rest = Place::remove_from(fragment);
        match link.filter(|_| !rest.is_empty()) {
            None => vec![ProgramAction::LeaveLink.into(), Action::Visit(place)],
            Some(_) if previous.is_some_and(|previous| Place::remove_from(previous) == rest) => {
                vec![Action::Visit(place)]
            }
            Some(link) => vec![ProgramAction::Follow(link.into()).into()],
        }
    }
}

impl From<ProgramAction> for Action {
    fn from(action: ProgramAction) -> Action {
        Action::Program(action)
    }
}

impl From<Move> for Action {
    fn from(action: Move) -> Action {
        Action::Move(action)
    }
}

impl From<StudyAction> for Action {
    fn from(action: StudyAction) -> Action {
        Action::Study(action)
    }
}

impl From<FileAction> for Action {
    fn from(action: FileAction) -> Action {
        Action::File(action)
    }
}

impl From<ChoiceAction> for Action {
    fn from(action: ChoiceAction) -> Action {
        Action::Choice(action)
    }
}

impl From<AssignmentAction> for Action {
    fn from(action: AssignmentAction) -> Action {
        Action::Assignment(action)
    }
}
