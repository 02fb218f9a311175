//! The one signature behind which each language stands.

use petitpas_engine::Position;
use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::Library;
use petitpas_engine::term::{Int, Symbol, Term};
use petitpas_engine::text::Text;
use petitpas_view::{Advise, Console, Execution, Style};

use crate::generator::Generator;
use crate::pictures::{Machine, Memory, Picture};
use crate::reading::Highlight;
use crate::source::Source;

/// Everything about a language that is not in its rule files. Other code asks this what the language
/// can do, and never which language it is.
pub struct Definition {
    /// Its name, which is the same in every locale.
    pub name: &'static str,
    /// The extension of its files, without the dot.
    pub extension: &'static str,
    pub library: Library,
    /// The text of its gallery.
    pub examples: &'static str,
    /// Reads a program and what it is given, for a semantics with these `dialect` words.
    pub read: fn(&Source, &[String]) -> Result<Input, Diagnostic>,
    /// Whether a text is in this language, on good evidence: a mistyped program must get its own error.
    pub recognises: fn(&str) -> bool,
    pub highlights: fn(&str) -> Vec<Highlight>,
    /// The phrases of a program that strategies evaluate more or less often. Without it, the rules tell.
    pub arguments: Option<fn(&Term) -> Vec<Term>>,
    pub advise: Advise,
    pub lookalikes: &'static [Lookalike],
    /// Without one, programs are made up from the grammar.
    pub generator: Option<Generator>,
    /// Present if its programs start from a state.
    pub states: Option<States>,
    /// Present if its programs read, print, and exit with a status.
    pub console: Option<&'static Console>,
    pub pictures: Pictures,
}

/// A sign that a text may be in one of the textbooks' languages, which is then asked to read it.
pub struct Lookalike {
    pub sign: &'static str,
    pub semantics: &'static [&'static str],
    /// If this language accepts such a text in another sense, the warning, in English and in French.
    pub misreading: Option<[&'static str; 2]>,
}

/// A program, read and accepted.
pub struct Input {
    pub program: Term,
    /// What a `run` line may ask for besides `program`.
    pub supplies: Vec<(&'static str, Term)>,
    /// The keys that the state gives, which a map with a default leaves out if they are at it.
    pub keys: Vec<Term>,
    /// The names that the program defines by a shorthand, each with its term.
    pub folded: Vec<(Symbol, Term)>,
    pub warnings: Vec<Diagnostic>,
    /// Assumptions that the student should know of.
    pub notes: Vec<Text>,
    /// It fits the grammar, but has words that suggest another language.
    pub may_be_foreign: bool,
    /// Present if it is an expression where a command is usual: what to say under a semantics that has no rules for one.
    pub as_expression: Option<Diagnostic>,
    /// Where its expressions stand and which one is run, if it has several.
    pub choice: Option<(Vec<Span>, usize)>,
}

impl Input {
    /// With nothing to say about it.
    pub fn new(program: Term, supplies: Vec<(&'static str, Term)>) -> Input {
        Input {
            program,
            supplies,
            keys: Vec::new(),
            folded: Vec::new(),
            warnings: Vec::new(),
            notes: Vec::new(),
            may_be_foreign: false,
            as_expression: None,
            choice: None,
        }
    }
}

/// How a language deals with starting states, apart from its programs.
pub struct States {
    /// Reads a program without choosing its state.
    pub parse: fn(&str) -> Result<Program, Diagnostic>,
    /// Gives such a program its state, for a semantics with these `dialect` words.
    pub supply: fn(Program, &Source, &[String]) -> Result<Input, Diagnostic>,
    /// Whether variables have addresses, under a semantics with these `dialect` words.
    pub have_addresses: fn(&[String]) -> bool,
    /// A state as the course would write it, under a semantics with these `dialect` words.
    pub example: fn(&[String]) -> &'static str,
    /// A program that does nothing, with which a state can be read by itself.
    pub empty_program: &'static str,
}

/// A program that starts from a state, before it has one.
#[derive(Debug)]
pub struct Program {
    /// A command, or an expression alone.
    pub command: Term,
    pub is_expression: bool,
    /// Each declared name once, with its value if it is given as a constant before any command.
    pub declarations: Vec<(Term, Option<Int>)>,
    pub warnings: Vec<Diagnostic>,
    /// It is spelt as in Coq, whose numbers are natural.
    pub is_from_coq: bool,
}

impl Program {
    /// With nothing to say about it.
    pub fn new(command: Term) -> Program {
        Program {
            command,
            is_expression: false,
            declarations: Vec::new(),
            warnings: Vec::new(),
            is_from_coq: false,
        }
    }
}

/// What a language can draw of a run at a position, besides its terms.
pub struct Pictures {
    pub memory: Option<Draw<Memory>>,
    pub machine: Option<Draw<Machine>>,
    pub process: Option<fn(&Execution, Position) -> Option<Picture>>,
}

impl Pictures {
    pub const NONE: Pictures = Pictures { memory: None, machine: None, process: None };
}

type Draw<T> = fn(&Execution, Position, &Style) -> Option<T>;
