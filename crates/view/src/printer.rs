//! Writes the formulas and sentences of one view, and remembers which short names they use.

mod definitions;
mod layout;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use petitpas_engine::rules::{RuleSet, Segment, Sentence};
use petitpas_engine::term::Term;
use petitpas_engine::text::Text;
use petitpas_engine::{Message, Meter};
use rustc_hash::FxHashSet;

use crate::formula::{Formula, Group, Piece, Role};
use crate::glossary::Glossary;
use crate::style::Style;
use layout::Layout;

pub struct Printer<'a> {
    pub rules: &'a RuleSet,
    pub style: &'a Style,
    /// Rows come with their remarks.
    pub(crate) has_remarks: bool,
    pub(super) glossary: Rc<RefCell<Glossary>>,
    pub(super) used: BTreeSet<usize>,
    naming: Naming,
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
    pub(crate) fn new(rules: &'a RuleSet, style: &'a Style, glossary: Rc<RefCell<Glossary>>) -> Printer<'a> {
        Printer { rules, style, has_remarks: false, glossary, used: BTreeSet::new(), naming: Naming::Free }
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
        self.term(shape, Detail::WHOLE.unnamed())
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
        slots: &[Term],
        mark: impl Fn(&Term, Term) -> Term,
    ) -> Option<Formula> {
        let mut out = Formula::default();
        for segment in self.style.locale.pick(&sentence.0[0], &sentence.0[1]) {
            match segment {
                Segment::Words(words) => out.write(Role::Words, words),
                Segment::Term { shape, template } => {
                    self.quote(&mark(shape, template.build(slots, &mut Meter::default()).ok()?), &mut out);
                }
            }
        }
        Some(out)
    }

    fn quote(&mut self, term: &Term, out: &mut Formula) {
        out.push(Piece::Open(Group::Term));
        out.append(self.term(term, Detail::SENTENCE));
        out.push(Piece::Close);
    }
}
