//! Makes terms from a grammar alone, to test claims on and to practise on.
//!
//! `enumeration` lists the small terms, `composing` makes random ones, and `varying` changes those that
//! it is given, at random or toward simpler ones. All use few names and small integers, so that they collide.

mod composing;
mod enumeration;
mod varying;

use std::rc::Rc;

use crate::diagnostic::Span;
use crate::grammar::{FormKind, Grammar, SortId, SortKind};
use crate::rules::RuleSet;
use crate::term::{Head, Symbol, Term};

pub(crate) use enumeration::Enumeration;

/// The size of the smallest term of a sort that has none.
const NO_TERM: u32 = u32::MAX / 64;

pub struct Generator {
    rules: Rc<RuleSet>,
    purpose: Purpose,
    /// For each sort, how its terms are made, and how many nodes the smallest has.
    ways: Vec<Vec<Way>>,
    least: Vec<u32>,
    /// The shapes of the phrases that rules are about.
    subjects: Vec<Term>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// Terms may have free variables and negative integers. Maps with this head have every name of their case as a key.
    Testing { total_maps: Option<Head> },
    /// Terms have neither.
    Practice,
}

/// A way to make a term of some sort.
enum Way {
    /// Integers or names, the simplest first.
    Leaves(Vec<Term>),
    Form(Head, Vec<SortId>),
    Map(Head),
}

impl Generator {
    /// The integers in `formulas` are tried too.
    pub fn new(rules: &Rc<RuleSet>, purpose: Purpose, formulas: &[&Term]) -> Generator {
        let (grammar, integers) = (&*rules.grammar, integers(rules, purpose, formulas));
        let ways =
            [Vec::new()].into_iter().chain(grammar.sort_ids().map(|sort| ways(grammar, sort, &integers)));
        let is_plain = |node: &Term| {
            matches!(node.head(), Head::META | Head::INT)
                || matches!(grammar.form(node.head()).kind, FormKind::Constructor)
        };
        let own = rules.rules.iter().filter(|rule| !rule.is_congruence);
        let own = own.filter(|rule| purpose != Purpose::Practice || rules.needed.contains(rule.judgment));
        let subjects =
            own.map(|rule| rules.subject_of(rule)).filter(|it| it.size() > 1 && it.subterms().all(is_plain));
        let mut generator = Generator {
            rules: rules.clone(),
            purpose,
            ways: ways.collect(),
            least: vec![NO_TERM; grammar.sorts.len()],
            subjects: subjects.cloned().collect(),
        };
        loop {
            let least =
                |ways: &Vec<Way>| ways.iter().map(|way| generator.least_by(way)).min().unwrap_or(NO_TERM);
            let least: Vec<u32> = generator.ways.iter().map(least).collect();
            if std::mem::replace(&mut generator.least, least) == generator.least {
                return generator;
            }
        }
    }

    fn grammar(&self) -> &Grammar {
        &self.rules.grammar
    }

    /// Whether a term that was made for another place can stand in one of this sort. A piece of a context has
    /// the head of an ordinary term, and would bring its hole along.
    fn can_take(&self, sort: SortId, term: &Term) -> bool {
        let grammar = self.grammar();
        grammar.accepts(sort, term)
            && (grammar.sort(sort).is_context() || term.subterms().all(|part| part.head() != Head::HOLE))
    }

    fn least_by(&self, way: &Way) -> u32 {
        match way {
            Way::Leaves(_) | Way::Map(_) => 1,
            Way::Form(_, holes) => holes.iter().fold(1, |sum, hole| (sum + self.least[hole.0]).min(NO_TERM)),
        }
    }

    /// The integers and names of a sort.
    pub fn leaves(&self, sort: SortId) -> impl Iterator<Item = &Term> {
        self.ways[sort.0].iter().flat_map(|way| if let Way::Leaves(leaves) = way { &leaves[..] } else { &[] })
    }
}

fn ways(grammar: &Grammar, sort: SortId, integers: &[Term]) -> Vec<Way> {
    let own = grammar.sort(sort);
    // What only rules can make is left out, unless there is nothing else.
    let is_written = |head: &usize| !own.runtime.contains(*head) || own.runtime == own.always;
    let way = |head: Head| match head {
        Head::INT => Some(Way::Leaves(integers.to_vec())),
        Head::LABEL => {
            Some(Way::Leaves(["a", "b"].map(|it| Term::word(Span::NONE, head, Symbol::new(it))).into()))
        }
        Head::STRING => Some(Way::Leaves(["a", "b"].map(|it| Term::string(Span::NONE, it)).into())),
        _ if head.is_name() => Some(Way::Leaves(names(grammar, head))),
        _ if head.is_map() => Some(Way::Map(head)),
        _ => matches!(grammar.form(head).kind, FormKind::Constructor)
            .then(|| Way::Form(head, grammar.form(head).holes.clone())),
    };
    let constants =
        (!own.constants.is_empty()).then(|| Way::Leaves(own.constants.iter().map(Term::unplaced).collect()));
    let whole = own.always.members().filter(is_written).filter_map(|head| way(Head(head as u16)));
    whole
        .chain(constants)
        .chain(own.sometimes.iter().map(|form| Way::Form(form.head, form.holes.clone())))
        .collect()
}

/// A few small ones, then those that the formulas and the rules mention, with their neighbours.
fn integers(rules: &RuleSet, purpose: Purpose, formulas: &[&Term]) -> Vec<Term> {
    const MOST: usize = 14;
    let mut all: Vec<i64> =
        if purpose == Purpose::Practice { vec![1, 2, 3, 0, 4, 5] } else { vec![0, 1, 2, -1, 3] };
    let shapes = rules.rules.iter().chain(rules.equations().flatten()).flat_map(|rule| rule.shapes());
    let shapes = formulas.iter().flat_map(|formula| formula.subterms()).chain(shapes);
    for mentioned in
        shapes.filter_map(|shape| shape.as_int()?.small()).filter(|_| purpose != Purpose::Practice)
    {
        for near in [0, 1, -1].map(|by| mentioned.saturating_add(by)) {
            all.extend((all.len() < MOST && !all.contains(&near)).then_some(near));
        }
    }
    all.into_iter().map(|value| Term::int(Span::NONE, value)).collect()
}

/// `x`, `y` and `z`, or else the sort's letter with a number.
fn names(grammar: &Grammar, head: Head) -> Vec<Term> {
    let sort = grammar.sorts.iter().find(|sort| sort.kind == SortKind::Leaves(head));
    let letter = sort.map_or("x", |sort| sort.letter());
    let is_keyword =
        |word: &str| grammar.forms.iter().flat_map(|form| &form.notations).any(|it| it.has_literal(word));
    let name = |rank: usize| {
        let usual = match letter {
            "x" => ["x", "y", "z"].get(rank),
            "X" => ["X", "Y", "Z"].get(rank),
            _ => None,
        };
        let text = usual
            .filter(|it| !is_keyword(it))
            .map_or_else(|| format!("{letter}{}", rank + 1), |it| (*it).to_owned());
        Term::word(Span::NONE, head, Symbol::new(&text))
    };
    (0..3).map(name).collect()
}
