//! Reads the formulas of a rule file into shapes.

use super::hints::for_habit;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{FormKind, Grammar, Operation, SortId, SortKind, split_decoration};
use crate::parser::lexer::{Lexer, Token};
use crate::parser::{Goal, Parser, Phrase};
use crate::rules::blocks::{Block, Line};
use crate::term::{Head, Symbol, Term};
use crate::text::{quote, text};

/// Shapes are walked by recursion, which this bounds.
pub(super) const LONGEST_FORMULA: usize = 250;

/// The work of reading all the formulas of a file. The longest of ours needs under a twentieth of it.
const MOST_WORK: u64 = 40_000_000;

#[derive(Clone, Copy)]
pub(super) struct Formulas<'a> {
    pub grammar: &'a Grammar,
    pub parser: &'a Parser,
}

pub(super) fn tokens(line: Line<'_>) -> Result<Vec<Token<'_>>, Diagnostic> {
    Lexer::RULES.tokens(line.text, line.span().range().start)
}

pub(super) fn metavariable(span: Span, name: &str) -> Term {
    Term::word(span, Head::META, Symbol::new(name))
}

/// A metavariable as it is printed, between backquotes.
pub(super) fn quoted(variable: &Term) -> String {
    quote(&variable.symbol().map(Symbol::text).unwrap_or_default())
}

impl Formulas<'_> {
    pub fn line(self, block: &Block, line: Line, goal: Goal) -> Result<Term, Diagnostic> {
        self.read(block, &tokens(line)?, line.span(), goal)
    }

    /// `place` is where to say that there are no tokens.
    pub fn read(self, block: &Block, tokens: &[Token], place: Span, goal: Goal) -> Result<Term, Diagnostic> {
        let shape = self.with_shorthands(block, tokens, place, goal)?;
        let is_shorthand = |node: &&Term| matches!(self.grammar.form(node.head()).kind, FormKind::Shorthand);
        let Some(shorthand) = shape.subterms().find(is_shorthand) else { return Ok(shape) };
        let message = text!(
            "This form is a shorthand, so it is gone once a program is read.",
            "Cette forme est une abréviation : elle disparaît à la lecture du programme."
        );
        let hint = text!("Write what it `means` instead.", "Écrivez plutôt ce que son `means` en fait.");
        Err(Diagnostic::new(shorthand.span(), message).with_hint(hint))
    }

    pub fn with_shorthands(
        self,
        block: &Block,
        tokens: &[Token],
        place: Span,
        goal: Goal,
    ) -> Result<Term, Diagnostic> {
        let phrase = Phrase { text: block.source, tokens };
        let refusal = match tokens.len() {
            0 => Some(text!("A formula is missing here.", "Il manque ici une formule.")),
            length if length > LONGEST_FORMULA => Some(text!(
                "A formula has at most {LONGEST_FORMULA} words and signs.",
                "Une formule compte au plus {LONGEST_FORMULA} mots et signes."
            )),
            _ if self.parser.work() > MOST_WORK => Some(text!(
                "The formulas up to this one have taken too long to read. The grammar may be very ambiguous.",
                "La lecture des formules a pris trop de temps jusqu'ici. La grammaire est peut-être très ambiguë."
            )),
            _ => None,
        };
        if let Some(message) = refusal {
            return Err(Diagnostic::new(phrase.span().known().unwrap_or(place), message));
        }
        let read = self.parser.read(self.grammar, phrase, goal).map_err(|error| {
            match for_habit(block, error.span()) {
                Some(hint) => error.with_hint(hint),
                None => error,
            }
        });
        let shape = self.expanded(&read?);
        shape.subterms().try_for_each(|node| self.refuse_domain(node))?;
        Ok(shape)
    }

    /// Whether the tokens have one reading.
    pub fn can_read(self, block: &Block, tokens: &[Token], goal: Goal) -> bool {
        (1..=LONGEST_FORMULA).contains(&tokens.len())
            && self.parser.work() <= MOST_WORK
            && self.parser.try_read(self.grammar, Phrase { text: block.source, tokens }, goal).is_some()
    }

    /// A term of any sort. Its `+` is arithmetic if it can be nothing else.
    pub fn term(self, block: &Block, line: Line) -> Result<Term, Diagnostic> {
        let (tokens, any) = (tokens(line)?, Goal::Sort(SortId::ANY));
        let integers =
            self.grammar.sort_ids().find(|&sort| self.grammar.sort(sort).is_integers()).map(Goal::Sort);
        self.read(block, &tokens, line.span(), any).or_else(|error| {
            let integers =
                integers.filter(|&integers| self.can_read(block, &tokens, integers)).ok_or(error)?;
            self.read(block, &tokens, line.span(), integers)
        })
    }

    fn refuse_domain(self, node: &Term) -> Result<(), Diagnostic> {
        let (Some(Operation::InDomain(_)), [_, table]) =
            (self.grammar.form(node.head()).operation(), node.children())
        else {
            return Ok(());
        };
        match self.grammar.result_sort(table).map(|sort| self.grammar.sort(sort).kind) {
            Some(SortKind::Maps(head)) if self.grammar.form(head).default.is_some() => {
                let message = text!(
                    "These maps have a default, so every key is in their domain.",
                    "Ces tables ont une valeur par défaut : toute clé est donc dans leur domaine."
                );
                let hint = text!(
                    "Remove this condition, or the `default` of their sort.",
                    "Retirez cette condition, ou le `default` de leur sorte."
                );
                Err(Diagnostic::new(node.span(), message).with_hint(hint))
            }
            _ => Ok(()),
        }
    }

    /// With each metavariable of an expanded sort replaced by that sort's one form.
    pub fn expanded(self, shape: &Term) -> Term {
        let sort =
            self.grammar.sort_of(shape).map(|sort| self.grammar.sort(sort)).filter(|sort| sort.is_expanded);
        let name = |variable: &Term| variable.symbol().map(Symbol::text).unwrap_or_default();
        match sort.and_then(|sort| sort.alternatives.first()) {
            Some(form) => {
                let own = name(shape);
                let part =
                    |hole| metavariable(shape.span(), &format!("{}{}", name(hole), split_decoration(&own).1));
                Term::collect(shape.span(), form.head(), form.children().iter().map(part))
            }
            None if shape.children().is_empty() => shape.clone(),
            None => shape.rebuilt(shape.children().iter().map(|child| self.expanded(child))),
        }
    }
}
