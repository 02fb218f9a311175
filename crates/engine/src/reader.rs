//! Reads programs, states and results by a rule file's own grammar.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::calculator::{Calculator, NoValue};
use crate::diagnostic::{Diagnostic, Field, Span};
use crate::grammar::Operation;
use crate::limits::PROGRAM_BYTES;
use crate::parser::lexer::Kind;
use crate::parser::{Goal, Parser, Purpose, entries};
use crate::rules::{RuleSet, SortId};
use crate::term::{Head, Symbol, Term};
use crate::text::{quote, text};

/// How many nodes a program may have once its shorthands are expanded.
const MOST_NODES: u32 = 2_000_000;

/// How many of its definitions stay folded.
const MOST_DEFINITIONS: usize = 100;

pub struct Reader {
    rules: Rc<RuleSet>,
    programs: Parser,
    values: Parser,
}

/// What an editor should make of a stretch of a program.
#[derive(Clone, Copy)]
pub enum Colour {
    Keyword,
    Literal,
    Comment,
}

impl Reader {
    pub fn new(rules: Rc<RuleSet>) -> Reader {
        Reader {
            programs: Parser::new(Purpose::Programs(rules.start.program)),
            values: Parser::new(Purpose::Values(rules.configuration)),
            rules,
        }
    }

    /// A program, with its shorthands expanded.
    pub fn program(&self, text: &str) -> Result<Term, Diagnostic> {
        self.program_with_definitions(text).map(|(program, _)| program)
    }

    /// The same, with each name that a shorthand defines by a substitution, and the term that it stands for.
    pub fn program_with_definitions(&self, text: &str) -> Result<(Term, Vec<(Symbol, Term)>), Diagnostic> {
        let (grammar, sort) = (&self.rules.grammar, self.rules.start.program);
        let program =
            self.programs.read_text(grammar, within_limit(text)?, Goal::Sort(grammar.root(sort)))?;
        let quoted = |part: &Term| quote(&text[part.span().range()]);
        let is_made =
            |(part, hole): &(&Term, SortId)| grammar.sort(*hole).runtime.contains(part.head().index());
        if let Some((part, _)) = self.parts(&program).find(is_made) {
            let found = quoted(part);
            let message = text!(
                "Only the rules can make {found}: a program cannot write it.",
                "Seules les règles peuvent produire {found} : un programme ne peut pas l'écrire."
            );
            return Err(Diagnostic::new(part.span(), message));
        }
        let (written, program) = (&program, self.expanded(&program, text)?);
        let misplaced = self.parts(&program).find(|(part, hole)| !grammar.accepts(*hole, part));
        if let Some((part, hole)) = misplaced {
            let (found, letter) = (quoted(part), quote(grammar.sort(hole).letter()));
            let message = text!(
                "Only a term of sort {letter} may stand here, and {found} is not one.",
                "Seul un terme de sorte {letter} est permis ici, et {found} n'en est pas un."
            );
            return Err(Diagnostic::new(part.span(), message));
        }
        Ok((program.clone(), self.definitions(written, &program)))
    }

    /// A definition is known by its place in the text, which its copies keep.
    fn definitions(&self, written: &Term, expanded: &Term) -> Vec<(Symbol, Term)> {
        let grammar = &self.rules.grammar;
        let definition = |node: &Term| {
            let (holes, meaning) = grammar.form(node.head()).means.as_ref()?;
            matches!(grammar.form(meaning.head()).operation(), Some(Operation::Substitute)).then_some(())?;
            let part = |rank: usize| {
                node.children().get(holes.iter().position(|hole| *hole == meaning.children()[rank])?)
            };
            Some((part(0)?.span(), part(1)?.symbol()?))
        };
        let all: Vec<(Span, Symbol)> =
            written.subterms().filter_map(definition).take(MOST_DEFINITIONS).collect();
        // One name must not stand for two things.
        let variables: Vec<_> = if all.is_empty() {
            Vec::new()
        } else {
            expanded.all_names().into_iter().map(Term::symbol).collect()
        };
        let is_clear = |name: Symbol| {
            !variables.contains(&Some(name)) && all.iter().filter(|(_, other)| *other == name).count() == 1
        };
        let mut waiting: FxHashMap<Span, Symbol> =
            all.iter().copied().filter(|(_, name)| is_clear(*name)).collect();
        let compound = expanded
            .subterms()
            .take(if waiting.is_empty() { 0 } else { usize::MAX })
            .filter(|term| term.size() > 1);
        compound.filter_map(|term| Some((waiting.remove(&term.span())?, term.clone()))).collect()
    }

    /// Each node of a program, with the sort of the hole that it is in.
    fn parts<'t>(&self, program: &'t Term) -> impl Iterator<Item = (&'t Term, SortId)> {
        let children = |node: &'t Term| {
            node.children().iter().zip(self.rules.grammar.form(node.head()).holes.iter().copied())
        };
        let nodes = program.subterms().filter(|node| !node.head().is_map());
        [(program, self.rules.start.program)].into_iter().chain(nodes.flat_map(children))
    }

    fn expanded(&self, program: &Term, text: &str) -> Result<Term, Diagnostic> {
        let is_shorthand = |node: &Term| self.rules.grammar.form(node.head()).means.is_some();
        if !program.subterms().any(is_shorthand) {
            return Ok(program.clone());
        }
        let mut calculator = Calculator::new(&self.rules, std::slice::from_ref(program));
        let (mut results, mut pending) = (Vec::new(), vec![(program, false)]);
        while let Some((node, children_done)) = pending.pop() {
            if node.children().is_empty() && !is_shorthand(node) {
                results.push(node.clone());
            } else if !children_done {
                pending.push((node, true));
                pending.extend(node.children().iter().rev().map(|child| (child, false)));
            } else {
                let children = results.split_off(results.len() - node.children().len());
                let found = || quote(&text[node.span().range()]);
                let message = match calculator.apply(node.span(), node.head(), children) {
                    Ok(term) if term.size() <= MOST_NODES => {
                        results.push(term);
                        continue;
                    }
                    Ok(_) | Err(NoValue::Undecided(_)) => {
                        let found = found();
                        text!(
                            "Expanding the shorthand {found} takes too long, or makes too large a program.",
                            "Développer l'abréviation {found} prend trop de temps, ou donne un programme trop grand."
                        )
                    }
                    Err(_) => {
                        let found = found();
                        text!(
                            "What the shorthand {found} means has no value.",
                            "Ce que signifie l'abréviation {found} n'a pas de valeur."
                        )
                    }
                };
                return Err(Diagnostic::new(node.span(), message));
            }
        }
        Ok(results.pop().unwrap_or_else(|| program.clone()))
    }

    /// The entries of `x=3, y=1`, for a map with this head. An empty text has none.
    pub fn state(&self, text: &str, head: Head) -> Result<Vec<[Term; 2]>, Diagnostic> {
        if text.trim().is_empty() {
            return Ok(Vec::new());
        }
        let list = self.read_value(text, Goal::State(head)).map_err(|error| error.in_field(Field::State))?;
        let (entries, mut keys) = (entries(&list), rustc_hash::FxHashSet::default());
        if let Some([key, _]) = entries.iter().find(|[key, _]| !keys.insert(*key)) {
            let found = quote(&text[key.span().range()]);
            let message = text!("{found} is given two values.", "{found} reçoit deux valeurs.");
            return Err(Diagnostic::new(key.span(), message).in_field(Field::State));
        }
        // Places in the state's text must not be taken for places in the program.
        Ok(entries.into_iter().map(|entry| entry.map(Term::unplaced)).collect())
    }

    /// Any term of a sort, even one that only rules can make. Its shorthands are expanded.
    pub fn value(&self, text: &str, sort: SortId) -> Result<Term, Diagnostic> {
        self.expanded(&self.read_value(text, Goal::Sort(sort))?, text)
    }

    /// A small-step state, as it is printed.
    pub fn configuration(&self, text: &str) -> Option<Vec<Term>> {
        Some(self.read_value(text, Goal::Configuration).ok()?.children().to_vec())
    }

    fn read_value(&self, text: &str, goal: Goal) -> Result<Term, Diagnostic> {
        self.values.read_text(&self.rules.grammar, within_limit(text)?, goal)
    }

    /// The words that programs cannot use as names.
    pub fn keywords(&self) -> impl Iterator<Item = &str> {
        self.programs.keywords(&self.rules.grammar).iter().map(String::as_str)
    }

    /// In order, as far as the text can be cut into tokens.
    pub fn colours(&self, text: &str) -> Vec<(Span, Colour)> {
        let (grammar, mut tokens, mut comments) = (&self.rules.grammar, Vec::new(), Vec::new());
        drop(self.programs.lexer(grammar).scan(text, 0, &mut tokens, &mut comments));
        let tokens = tokens.into_iter().filter_map(|token| match token.kind {
            Kind::Word if self.programs.keywords(grammar).contains(token.text) => {
                Some((token.span, Colour::Keyword))
            }
            Kind::Number | Kind::String => Some((token.span, Colour::Literal)),
            Kind::Word | Kind::Sign => None,
        });
        let mut colours: Vec<_> =
            tokens.chain(comments.into_iter().map(|span| (span, Colour::Comment))).collect();
        colours.sort_by_key(|(span, _)| span.range().start);
        colours
    }
}

fn within_limit(text: &str) -> Result<&str, Diagnostic> {
    let message = || {
        text!("A text has at most {PROGRAM_BYTES} bytes.", "Un texte compte au plus {PROGRAM_BYTES} octets.")
    };
    Some(text)
        .filter(|text| text.len() <= PROGRAM_BYTES)
        .ok_or_else(|| Diagnostic::new(Span::NONE, message()))
}
