//! Writes the formulas and sentences of one view, and remembers which short names they use.

mod definitions;
mod layout;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use petitpas_engine::rules::{RuleSet, Segment, Sentence};
use petitpas_engine::term::{Symbol, Term, map};
use petitpas_engine::text::Text;
use petitpas_engine::{Calculator, Message};
use rustc_hash::FxHashSet;

use crate::formula::{Formula, Group, Piece, Role};
use crate::glossary::Glossary;
use crate::style::Style;
use layout::Layout;

pub struct Printer<'a> {
    pub rules: &'a Rc<RuleSet>,
    pub style: &'a Style,
    /// The keys that a map with a default always shows.
    shown_keys: &'a [Term],
    /// The names that the program defines, each with its term.
    pub(super) folded: &'a [(Symbol, Term)],
    pub(super) glossary: Rc<RefCell<Glossary>>,
    pub(super) used: BTreeSet<usize>,
    naming: Naming,
    /// How much of a term a sentence quotes.
    pub(super) quoting: Detail,
}

/// What becomes of a long term whose name is not in use yet.
enum Naming {
    /// It gets its name.
    Free,
    /// It is left out and listed here, to count how often it comes.
    Counting(Vec<Term>),
    /// It is written out, unless it is one of these.
    Only(FxHashSet<Term>),
}

/// How much of a term to write.
#[derive(Clone, Copy)]
pub struct Detail {
    /// About how many nodes are written before the rest is folded.
    pub nodes: u32,
    /// What is wider than this many characters may get a name. `None` names nothing.
    pub name_past: Option<usize>,
    /// Whether what a rule file names `always` is named when it is short.
    pub names_always: bool,
    /// Whether the digits of a very large integer are folded.
    pub folds_digits: bool,
    /// What comes out wider than this many characters is written with half the nodes.
    pub halves_past: Option<usize>,
    /// Whether an operand that a step has moved keeps brackets that associativity would spare it.
    pub shows_copies: bool,
}

impl Detail {
    /// A judgment in a tree, or a definition.
    pub const LINE: Detail = Detail {
        nodes: 70,
        name_past: Some(22),
        names_always: true,
        folds_digits: true,
        halves_past: None,
        shows_copies: true,
    };
    /// A line of a trace.
    pub const ROW: Detail = Detail { halves_past: Some(140), ..Detail::LINE };
    /// The configuration that a step is shown on.
    pub const LARGE: Detail = Detail {
        nodes: 160,
        name_past: Some(44),
        names_always: false,
        folds_digits: true,
        halves_past: None,
        shows_copies: true,
    };
    pub const SENTENCE: Detail = Detail {
        nodes: 30,
        name_past: Some(22),
        names_always: true,
        folds_digits: true,
        halves_past: None,
        shows_copies: true,
    };
    /// Output for a program to read, or to keep.
    pub const WHOLE: Detail = Detail {
        nodes: petitpas_engine::limits::PRINTED_NODES,
        folds_digits: false,
        shows_copies: false,
        ..Detail::LINE
    };

    /// For a listing of so many rows, in full. Stores are named only in a short one, as each name is kept.
    pub fn of_listing(rows: usize, style: &Style) -> Detail {
        if style.names {
            Detail { nodes: 400, names_always: rows <= 2_000, ..Detail::WHOLE }
        } else {
            Detail::WHOLE
        }
    }

    pub const fn unnamed(self) -> Detail {
        Detail { name_past: None, ..self }
    }
}

impl<'a> Printer<'a> {
    pub(crate) fn new(
        rules: &'a Rc<RuleSet>,
        style: &'a Style,
        glossary: Rc<RefCell<Glossary>>,
        shown_keys: &'a [Term],
    ) -> Printer<'a> {
        Printer {
            rules,
            style,
            shown_keys,
            folded: &[],
            glossary,
            used: BTreeSet::new(),
            naming: Naming::Free,
            quoting: Detail::SENTENCE,
        }
    }

    /// A map's entries as they are shown, in reading order.
    pub fn entries<'t>(&self, table: &'t Term) -> Vec<(&'t Term, &'t Term)>
    where
        'a: 't,
    {
        let (grammar, mut entries) = (&*self.rules.grammar, map::entries(table));
        let form = grammar.form(table.head());
        if let Some(default) = &form.default {
            let is_missing =
                |key: &&Term| grammar.accepts(form.holes[0], key) && map::get(table, key).is_none();
            entries.extend(self.shown_keys.iter().filter(is_missing).map(|key| (key, default)));
            map::sort(&mut entries);
        }
        entries
    }

    pub fn term(&mut self, term: &Term, detail: Detail) -> Formula {
        let Some(widest) = detail.halves_past else { return Layout::new(self, detail).print(term, true) };
        let named = self.used.clone();
        let written = Layout::new(self, detail).print(term, true);
        if written.width() <= widest {
            return written;
        }
        self.used = named;
        Layout::new(self, Detail { nodes: detail.nodes / 2, ..detail }).print(term, true)
    }

    /// A rule's own formula, which is never shortened.
    pub fn shape(&mut self, shape: &Term) -> Formula {
        let keys = std::mem::take(&mut self.shown_keys);
        let written = self.term(shape, Detail::WHOLE.unnamed());
        self.shown_keys = keys;
        written
    }

    /// A message in which `` `0` ``, `` `1` ``, … stand for these terms.
    pub fn say(&mut self, text: &Text, terms: &[&Term]) -> Formula {
        let mut out = Formula::default();
        for (position, part) in text.get(self.style.locale).split('`').enumerate() {
            match part.parse().ok().and_then(|number: usize| terms.get(number)) {
                _ if position % 2 == 0 => out.write(Role::Words, part),
                Some(term) => self.quote(term, &mut out),
                None => out.write(Role::Code, part),
            }
        }
        out
    }

    pub fn message(&mut self, message: &Message) -> Formula {
        self.say(&Text::new(message.en, message.fr), &message.terms.iter().collect::<Vec<_>>())
    }

    /// A rule file's sentence. `None` if the rule did not get far enough to bind what it mentions.
    pub fn sentence(
        &mut self,
        sentence: &Sentence,
        shapes: &[Term],
        values: &[Term],
        mark: impl Fn(&Term, Term) -> Term,
    ) -> Option<Formula> {
        let (mut out, mut calculator) = (Formula::default(), Calculator::new(self.rules, values));
        for segment in self.style.locale.pick(&sentence.0[0], &sentence.0[1]) {
            match segment {
                Segment::Words(words) => out.write(Role::Words, words),
                Segment::Code(code) => out.write(Role::Code, code),
                Segment::Shape(shape) => {
                    self.quote(&mark(shape, calculator.value(shape, shapes, values).ok()?), &mut out)
                }
            }
        }
        Some(out)
    }

    fn quote(&mut self, term: &Term, out: &mut Formula) {
        out.push(Piece::Open(Group::Term));
        out.append(self.term(term, self.quoting));
        out.push(Piece::Close);
    }
}
