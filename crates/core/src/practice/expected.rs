//! Whether a typed text is a given configuration or result.
//!
//! The text is compared with what the printer writes, so any notation that can be shown can be
//! typed. It may differ in spacing, in the order of a store's cells, in the names of bound
//! variables, and by brackets around any whole phrase.

use std::ops::Range;

use petitpas_engine::rules::{Grammar, Part};
use petitpas_engine::term::{Symbol, Term};
use petitpas_engine::text::Locale;
use petitpas_view::exercise::tagged;
use petitpas_view::{Detail, Group, Piece, Printer, Role, Style, configuration};

use super::MOST_NODES;
use super::lexer::Lexed;
use crate::run::Run;

/// The most characters that a student is asked to write.
const WIDEST: usize = 1_500;

/// Tags a phrase. Smaller numbers tag a binder and its variables; any binders past those must be
/// typed under their own names.
const PHRASE: u8 = u8::MAX;

pub(super) struct Expected {
    lexed: Lexed,
    /// The tag, first token and last token of each subterm.
    phrases: Vec<(u8, (usize, usize))>,
    /// Binders, each with a variable in its scope that it must not capture.
    apart: Vec<(u8, Variable)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Variable {
    Bound(u8),
    Free(Symbol),
}

/// Where a text first leaves what was expected. Ranges are bytes of the text.
pub(super) enum Difference {
    Token(Range<usize>),
    EndsEarly,
    /// A binder whose new name captures a variable.
    Captures(Range<usize>),
    ExtraBrackets(Range<usize>),
    MissingBrackets(Range<usize>),
}

impl Run {
    /// Whether a configuration or a result is short enough to be typed in full.
    pub(super) fn can_write(&self, terms: &[Term]) -> bool {
        let style = Style::new(Locale::En).without_names();
        !terms.is_empty() && written(&mut self.printer(&style), terms).is_some()
    }
}

/// A small step's state as its configuration, or a big step's outputs, as they are to be typed.
pub(super) fn written(printer: &mut Printer, terms: &[Term]) -> Option<String> {
    let is_small = terms.iter().fold(0, |nodes: u32, term| nodes.saturating_add(term.size())) <= MOST_NODES;
    let (text, _) = is_small.then(|| flatten(printer, &parts(printer, terms)))??;
    (text.chars().count() <= WIDEST).then_some(text)
}

fn parts(printer: &Printer, terms: &[Term]) -> Vec<Term> {
    match printer.rules.configuration {
        Some(_) => vec![configuration(printer.rules, terms)],
        None => terms.to_vec(),
    }
}

type Tags = Vec<(u8, Range<usize>)>;

/// The terms as text, with the bytes of each tag. `None` if some of it is folded away.
fn flatten(printer: &mut Printer, terms: &[Term]) -> Option<(String, Tags)> {
    let (mut text, mut tags, mut open) = (String::new(), Vec::new(), Vec::new());
    for term in terms {
        text += if text.is_empty() { "" } else { ", " };
        let formula = printer.term(term, Detail::WHOLE.unnamed());
        let mut after_literal = false;
        for piece in formula.pieces() {
            match piece {
                Piece::Fold(_) => return None,
                Piece::Open(group) => open.push((*group, text.len())),
                Piece::Close => {
                    if let (Group::Match(tag), start) = open.pop()? {
                        tags.push((tag, start..text.len()));
                    }
                }
                // A subscript on a number is a remark about it, and no part of it.
                Piece::Text(Role::Subscript, _) if after_literal => {}
                _ => text += &piece.plain(),
            }
            after_literal = matches!(piece, Piece::Text(Role::Literal, _));
        }
    }
    Some((text, tags))
}

impl Expected {
    pub fn new(printer: &mut Printer, terms: &[Term]) -> Option<Expected> {
        let lexed = Lexed::read(&written(printer, terms)?).ok()?;
        let mut tagger =
            Tagger { grammar: &printer.rules.grammar, scope: Vec::new(), count: 0, apart: Vec::new() };
        let marked: Vec<Term> = parts(printer, terms).iter().map(|term| tagger.tag(term)).collect();
        // Tags may add brackets to the text, but they leave its tokens as they are.
        let (text, tags) = flatten(printer, &marked)?;
        let tokens = Lexed::read(&text).ok()?.tokens;
        let phrase = |(tag, bytes): (u8, Range<usize>)| {
            let first = tokens.partition_point(|token| token.bytes.start < bytes.start);
            let end = tokens.partition_point(|token| token.bytes.end <= bytes.end);
            (first < end).then(|| (tag, (first, end - 1)))
        };
        Some(Expected { lexed, phrases: tags.into_iter().filter_map(phrase).collect(), apart: tagger.apart })
    }

    pub fn difference(&self, typed: &Lexed, grammar: &Grammar) -> Option<Difference> {
        let own = &self.lexed;
        // For each binder, the typed token that first names it.
        let mut names: Vec<Option<usize>> = vec![None; usize::from(PHRASE)];
        let mut counterpart = vec![0; typed.tokens.len()];
        for (rank, &at) in typed.order.iter().enumerate() {
            let token = &typed.tokens[at];
            let is_same = own.order.get(rank).is_some_and(|&wanted| {
                counterpart[at] = wanted;
                let is_as_printed = own.tokens[wanted].text == token.text;
                match self.phrases.iter().find(|(tag, around)| *tag != PHRASE && around.0 == wanted) {
                    Some((binder, _)) => {
                        let first = *names[usize::from(*binder)].get_or_insert(at);
                        // A program may bind a word of the notation, such as `fst`.
                        (is_as_printed || (token.is_word() && !is_keyword(grammar, &token.text)))
                            && typed.tokens[first].text == token.text
                    }
                    None => is_as_printed,
                }
            });
            if !is_same {
                return Some(Difference::Token(token.bytes.clone()));
            }
        }
        if typed.tokens.len() < own.tokens.len() {
            return Some(Difference::EndsEarly);
        }
        let named = |binder: u8| names[usize::from(binder)].map(|at| &typed.tokens[at]);
        let captor = self.apart.iter().find_map(|&(binder, variable)| {
            named(binder).filter(|token| match variable {
                Variable::Bound(outer) => named(outer).is_some_and(|outer| outer.text == token.text),
                Variable::Free(name) => *name.text() == token.text,
            })
        });
        captor
            .map(|token| Difference::Captures(token.bytes.clone()))
            .or_else(|| self.grouping(typed, &counterpart))
    }

    /// The same tokens stand on both sides. Do the brackets group them in the same way?
    fn grouping(&self, typed: &Lexed, counterpart: &[usize]) -> Option<Difference> {
        let own = &self.lexed;
        let in_own = |(first, last): (usize, usize)| (counterpart[first], counterpart[last]);
        let whole = (0, own.tokens.len().checked_sub(1)?);
        let is_phrase = |around| {
            around == whole
                || self.phrases.iter().any(|(_, phrase)| *phrase == around)
                || own.brackets.iter().any(|pair| pair.around == around)
        };
        if let Some(pair) = typed.brackets.iter().find(|pair| !is_phrase(in_own(pair.around))) {
            return Some(Difference::ExtraBrackets(pair.bytes.clone()));
        }
        let is_typed = |around| typed.brackets.iter().any(|pair| in_own(pair.around) == around);
        let mut needed = own.brackets.iter().map(|pair| pair.around);
        let (first, last) =
            needed.find(|&around| around != whole && !is_typed(around) && !self.is_plain_negative(around))?;
        let bytes =
            |wanted| Some(typed.tokens[counterpart.iter().position(|&at| at == wanted)?].bytes.clone());
        Some(Difference::MissingBrackets(bytes(first)?.start..bytes(last)?.end))
    }

    /// The printer brackets the `-1` of `x + (-1)` for the eye alone, unlike that of `f (-1)`.
    fn is_plain_negative(&self, (first, last): (usize, usize)) -> bool {
        let tokens = &self.lexed.tokens;
        let is_operand = |at: Option<usize>, ends: fn(&(usize, usize)) -> usize| {
            let token = at.and_then(|at| tokens.get(at));
            let is_leaf = |at| self.phrases.iter().any(|(_, around)| ends(around) == at);
            token.is_some_and(|token| {
                token.is_word() || token.is_number() || token.text.len() > 1 || token.text == "}"
            }) && at.is_some_and(is_leaf)
        };
        last == first + 1
            && tokens[first].text == "-"
            && tokens[last].is_number()
            && !is_operand(first.checked_sub(1), |around| around.1)
            && !is_operand(Some(last + 1), |around| around.0)
    }
}

fn is_keyword(grammar: &Grammar, word: &str) -> bool {
    let notations = grammar.forms.iter().flat_map(|form| &form.notations).filter(|notation| notation.code);
    notations
        .flat_map(|notation| &notation.parts)
        .any(|part| matches!(part, Part::Literal(text) if text == word))
}

struct Tagger<'a> {
    grammar: &'a Grammar,
    /// The binders around the current place, outermost first.
    scope: Vec<(Symbol, u8)>,
    count: u8,
    apart: Vec<(u8, Variable)>,
}

impl Tagger<'_> {
    fn tag(&mut self, term: &Term) -> Term {
        match (term.head(), term.symbol(), term.children()) {
            (head, Some(name), _) if head.is_name() => tagged(self.refer(name), term.clone()),
            (head, ..) if head.is_map() => tagged(PHRASE, self.cells(term)),
            (.., []) => tagged(PHRASE, term.clone()),
            (.., children) => {
                let (first, grammar) = (self.count, self.grammar);
                let rank = |binder: usize| (0..binder).filter(|&at| grammar.is_binder(term, at)).count();
                let number = |binder: usize| first.saturating_add(rank(binder) as u8);
                self.count = number(children.len());
                let mut tags = Vec::new();
                for (position, child) in children.iter().enumerate() {
                    let (outer, bound) = (self.scope.len(), grammar.binders_over(term, position));
                    self.scope.extend(bound.filter_map(|at| Some((children[at].symbol()?, number(at)))));
                    tags.push(if grammar.is_binder(term, position) {
                        tagged(number(position), child.clone())
                    } else {
                        self.tag(child)
                    });
                    self.scope.truncate(outer);
                }
                tagged(PHRASE, term.rebuilt(tags.into_iter()))
            }
        }
    }

    fn cells(&mut self, map: &Term) -> Term {
        let [key, value, below, above] = map.children() else { return map.clone() };
        map.rebuilt([key.clone(), self.tag(value), self.cells(below), self.cells(above)].into_iter())
    }

    /// The tag of a variable's binder, if it has one.
    fn refer(&mut self, name: Symbol) -> u8 {
        let level = self.scope.iter().rposition(|(bound, _)| *bound == name);
        let binder = level.map(|level| self.scope[level].1);
        let variable = binder.map_or(Variable::Free(name), Variable::Bound);
        let inner = self.scope[level.map_or(0, |level| level + 1)..].iter().filter(|(_, tag)| *tag != PHRASE);
        self.apart.extend(inner.map(|(_, tag)| (*tag, variable)).filter(|_| binder != Some(PHRASE)));
        binder.unwrap_or(PHRASE)
    }
}
