//! The one signature behind which each language stands.

use std::ops::Range;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::Library;
use petitpas_engine::term::{Head, Int, Term};
use petitpas_engine::text::Text;
use petitpas_engine::{Message, Position};
use petitpas_view::{Advise, Console, Execution, Stages, Style};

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
    /// Each semantics' id and rule file. The first is the language's default.
    pub semantics: &'static [(&'static str, &'static str)],
    /// The text of its gallery.
    pub examples: &'static str,
    /// Reads a program and what it is given, for a semantics with these `dialect` words.
    pub read: fn(&Source, &[String]) -> Result<Input, Diagnostic>,
    /// Whether a text is in this language, on good evidence: a mistyped program must get its own error.
    pub recognises: fn(&str) -> bool,
    pub highlights: fn(&str) -> Vec<Highlight>,
    /// Built-in functions, by name, whose computation can be unfolded for a student.
    pub stages: &'static [(&'static str, Stages)],
    /// The phrases of a program that strategies evaluate more or less often.
    pub arguments: fn(&Term) -> Vec<Term>,
    pub advise: Advise,
    pub binders: Binders,
    pub mistakes: Mistakes,
    pub generator: Generator,
    /// Present if its programs start from a state.
    pub states: Option<States>,
    /// Present if its programs read, print, and exit with a status.
    pub console: Option<&'static Console>,
    pub pictures: Pictures,
}

/// A program, read and accepted.
pub struct Input {
    pub program: Term,
    /// What a `start` directive may ask for besides `program`.
    pub supplies: Vec<(&'static str, Term)>,
    pub warnings: Vec<Diagnostic>,
    /// Assumptions that the student should know of.
    pub notes: Vec<Text>,
    /// It fits the grammar, but has words that suggest another language.
    pub may_be_foreign: bool,
    /// Present if it is an expression where a command is usual: what to say under a semantics that has no rules for one.
    pub as_expression: Option<Diagnostic>,
    /// Where its expressions stand and which one is run, if it has several.
    pub choice: Option<(Vec<Span>, usize)>,
    /// A substitution may have to rename a binder, as it has free variables.
    pub may_rename: bool,
}

impl Input {
    /// With nothing to say about it.
    pub fn new(program: Term, supplies: Vec<(&'static str, Term)>) -> Input {
        Input {
            program,
            supplies,
            warnings: Vec::new(),
            notes: Vec::new(),
            may_be_foreign: false,
            as_expression: None,
            choice: None,
            may_rename: false,
        }
    }
}

/// For a constructor and one of its children, the children that bind a variable in that one,
/// outermost first. In `let x = e₁ in e₂`, that is `0..1` for `e₂`, and none for `e₁`.
#[derive(Clone, Copy)]
pub struct Binders(pub fn(Head, usize) -> Range<usize>);

impl Binders {
    pub const NONE: Binders = Binders(|_, _| 0..0);

    pub fn over(self, head: Head, child: usize) -> Range<usize> {
        (self.0)(head, child)
    }

    /// How many of a term's first children are binders.
    pub fn count(self, term: &Term) -> usize {
        (0..term.children().len()).map(|child| self.over(term.head(), child).len()).max().unwrap_or(0)
    }
}

/// For a built-in function's name and arguments, the wrong results that a student may well write,
/// each with what is wrong with it.
pub type Mistakes = fn(&str, &[Term]) -> Vec<(Term, Message)>;

/// What a search through starting states needs of a language.
pub struct States {
    /// Reads a program without choosing its state.
    pub parse: fn(&str) -> Result<Program, Diagnostic>,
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
