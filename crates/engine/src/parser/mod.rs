//! The one parser for rules, programs and results. It is driven by the grammar that a file declares.
//!
//! `lexer` cuts a text into tokens, `productions` turns the grammar into a `table`, and `chart` reads
//! the tokens by it. If that fails, `complaints` says why.

mod chart;
mod complaints;
mod input;
pub mod lexer;
mod productions;
mod table;

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{FormKind, Grammar, Part};
use crate::limits::INTEGER_BITS;
use crate::term::{Head, Int, Term};
use crate::text::text;
use chart::{Chart, Failure};
use input::Tokens;
use lexer::{Kind, Lexer, Token};
use table::Table;

pub use chart::entries;
pub use complaints::{nearest, suggestion};
pub use input::WILDCARD;
pub use productions::{Goal, MOST_SORTS, Purpose};

/// The work that a text gets for each of its tokens, and besides. Ordinary ones need under half of it.
const WORK_PER_TOKEN: u64 = 200;
const SPARE_WORK: u64 = 1_000_000;

/// Reads one kind of text. Its tables are made when they are first needed, from a grammar that must
/// have the same forms each time.
pub struct Parser {
    purpose: Purpose,
    table: OnceCell<Table>,
    /// These two only serve to explain a failure.
    without_levels: OnceCell<Table>,
    without_sorts: OnceCell<Table>,
    keywords: OnceCell<FxHashSet<String>>,
    /// The work of all its readings so far.
    work: Cell<u64>,
}

/// Tokens, and the whole text that their spans refer to.
#[derive(Clone, Copy)]
pub struct Phrase<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token<'a>],
}

impl Parser {
    pub fn new(purpose: Purpose) -> Parser {
        let (table, without_levels, without_sorts, keywords, work) = Default::default();
        Parser { purpose, table, without_levels, without_sorts, keywords, work }
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// Reads a program or a value.
    pub fn read_text(&self, grammar: &Grammar, text: &str, goal: Goal) -> Result<Term, Diagnostic> {
        self.read(grammar, Phrase { text, tokens: &self.lexer(grammar).tokens(text, 0)? }, goal)
    }

    pub fn read(&self, grammar: &Grammar, phrase: Phrase, goal: Goal) -> Result<Term, Diagnostic> {
        let is_too_large = |token: &&Token| token.kind == Kind::Number && Int::parse(token.text).is_none();
        if let Some(number) = phrase.tokens.iter().find(is_too_large) {
            let message = text!(
                "An integer has at most {INTEGER_BITS} bits.",
                "Un entier compte au plus {INTEGER_BITS} bits."
            );
            return Err(Diagnostic::new(number.span, message));
        }
        self.parse(grammar, self.table(grammar), phrase, goal)
            .map_err(|failure| self.complain(grammar, phrase, goal, failure))
    }

    /// The one reading, if there is one. It spends nothing on saying why not.
    pub fn try_read(&self, grammar: &Grammar, phrase: Phrase, goal: Goal) -> Option<Term> {
        self.parse(grammar, self.table(grammar), phrase, goal).ok()
    }

    /// A comment's marks are signs of the language, if a form could be mistaken for them.
    pub fn lexer(&self, grammar: &Grammar) -> Lexer {
        let heads =
            if let Purpose::Programs(sort) = self.purpose { Some(grammar.reachable(sort)) } else { None };
        let is_written = |head: &Head| heads.is_none_or(|heads| heads.contains(head.index()));
        let forms = grammar.heads().filter(is_written).map(|head| grammar.form(head));
        let forms = forms.filter(|form| matches!(form.kind, FormKind::Constructor | FormKind::Shorthand));
        let (mut has_star, mut has_hash) = (false, false);
        for (form, notation) in forms.flat_map(|form| form.notations.iter().map(move |it| (form, it))) {
            for (position, part) in notation.parts.iter().enumerate() {
                let Part::Literal(text) = part else { continue };
                let is_first =
                    position == 0 || matches!(&notation.parts[position - 1], Part::Literal(it) if it == "(");
                // One of our own infix operators is a form by itself, but never comes first in a phrase.
                has_star |= is_first && text.starts_with('*') && (form.is_public || !form.holes.is_empty());
                has_hash |= text.contains('#');
            }
        }
        let strings = grammar.sorts.iter().skip(1).any(|sort| sort.always.contains(Head::STRING.index()));
        Lexer { quotes: false, strings, block_comments: !has_star, line_comments: !has_hash }
    }

    /// The words that a program cannot use as names.
    pub fn keywords(&self, grammar: &Grammar) -> &FxHashSet<String> {
        self.keywords.get_or_init(|| {
            let words =
                self.table(grammar).literals.keys().filter(|word| word.starts_with(char::is_alphabetic));
            let is_code =
                |word: &str| grammar.forms.iter().any(|it| it.is_code() && it.notations[0].has_literal(word));
            words
                .filter(|word| !matches!(self.purpose, Purpose::Values(_)) || is_code(word))
                .map(|word| word.to_string())
                .collect()
        })
    }

    fn is_formula(&self) -> bool {
        matches!(self.purpose, Purpose::Formulas | Purpose::LooseFormulas)
    }

    fn table(&self, grammar: &Grammar) -> &Table {
        self.table.get_or_init(|| productions::table(grammar, self.purpose, true))
    }

    fn parse(&self, grammar: &Grammar, table: &Table, phrase: Phrase, goal: Goal) -> Result<Term, Failure> {
        let keywords = (!self.is_formula()).then(|| self.keywords(grammar));
        let input = Tokens { grammar, table, tokens: phrase.tokens, keywords };
        let allowed = SPARE_WORK + WORK_PER_TOKEN * phrase.tokens.len() as u64;
        let mut fuel = allowed;
        let goal = table.goals.get(&goal.category()).ok_or(Failure::TooHard)?;
        let read = Chart::new(grammar, table, &input, &mut fuel).parse(*goal);
        self.work.set(self.work.get() + allowed - fuel);
        read
    }
}

impl Phrase<'_> {
    pub fn span(self) -> Span {
        self.tokens
            .first()
            .zip(self.tokens.last())
            .map_or(Span::NONE, |(first, last)| first.span.to(last.span))
    }
}
