//! A grammar as the parser needs it: productions, and what can start where.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::grammar::{BitSet, Level, SortId, level};
use crate::term::{Head, Term};

/// One way to read a phrase.
pub struct Production {
    pub symbols: Vec<Symbol>,
    /// The categories that the phrase belongs to. Each sort is one.
    pub categories: BitSet,
    pub level: Level,
    /// Of two readings, the cheaper is taken. Only two of the same cost make an ambiguity.
    pub cost: i32,
    pub action: Action,
}

#[derive(Clone)]
pub struct Symbol {
    pub wants: Wants,
    /// The whole literal that a terminal is a piece of, for messages.
    pub literal: Option<Rc<str>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Wants {
    Terminal(usize),
    Place(usize),
}

/// Where a phrase can stand.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Place {
    pub category: usize,
    /// The least level that it takes.
    pub least: Level,
    /// It ends its production, so it takes a form of any level that starts with a keyword.
    pub is_last: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Terminal {
    /// A word or a sign, which must touch the one before if it says so.
    Literal(Rc<str>, bool),
    Variable(SortId),
    Wildcard,
    Digits,
    /// Digits that touch a minus sign, and stand for the negative number.
    NegativeDigits,
    Name(Head),
    String,
    End,
}

/// How a production makes its term, from the values of its places and of its terminals that are not literals.
#[derive(Clone)]
pub enum Action {
    /// Its first value.
    Keep,
    Build(Head, Vec<Child>),
    /// The map with the entries of its one value, a list.
    Map(Head),
}

#[derive(Clone)]
pub enum Child {
    Value(usize),
    Fixed(Term),
}

#[derive(Default)]
pub struct Table {
    pub productions: Vec<Production>,
    pub places: Numbering<Place>,
    pub terminals: Numbering<Terminal>,
    /// For each word or sign, its terminal when it stands anywhere, and when it must be glued.
    pub literals: FxHashMap<Rc<str>, [Option<usize>; 2]>,
    /// For each category, the production that reads a whole text as one.
    pub goals: FxHashMap<usize, usize>,
    /// For each production, the places that take its phrases.
    pub taken_at: Vec<Vec<usize>>,
    /// The productions that start with each symbol.
    pub starting_with: FxHashMap<Wants, Vec<usize>>,
    /// For each place, the productions that may start there, and the terminals that may.
    pub predicted: Vec<FixedBitSet>,
    pub first: Vec<FixedBitSet>,
    /// For a production that begins a longer one, as `if` without `else` does, how each of those goes on.
    pub continuations: Vec<Vec<Wants>>,
    /// Those of the longer ones that start with a keyword.
    pub goes_on: FixedBitSet,
}

/// Gives each distinct item a number.
pub struct Numbering<T> {
    pub items: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T> Default for Numbering<T> {
    fn default() -> Numbering<T> {
        Numbering { items: Vec::new(), numbers: FxHashMap::default() }
    }
}

impl<T: Clone + Eq + std::hash::Hash> Numbering<T> {
    pub fn add(&mut self, item: T) -> usize {
        *self.numbers.entry(item).or_insert_with_key(|item| {
            self.items.push(item.clone());
            self.items.len() - 1
        })
    }

    pub fn get(&self, item: &T) -> Option<usize> {
        self.numbers.get(item).copied()
    }
}

impl Table {
    #[inline]
    pub fn takes(&self, place: usize, production: usize) -> bool {
        let (place, production) = (&self.places.items[place], &self.productions[production]);
        production.categories.contains(place.category)
            && (production.level >= place.least
                || (place.is_last && matches!(production.symbols[0].wants, Wants::Terminal(_))))
    }

    /// Whether a symbol can start with a token that is one of these terminals.
    #[inline]
    pub fn can_start(&self, wants: Wants, token: &[usize]) -> bool {
        match wants {
            Wants::Terminal(terminal) => token.contains(&terminal),
            Wants::Place(place) => token.iter().any(|&terminal| self.first[place].contains(terminal)),
        }
    }

    /// Fills the tables that follow from the productions. Every phrase is of the `common` categories.
    pub fn finish(&mut self, common: [usize; 2]) {
        self.prefer_infix_signs();
        let (places, count) = (self.places.items.len(), self.productions.len());
        for (number, terminal) in self.terminals.items.iter().enumerate() {
            if let Terminal::Literal(text, is_glued) = terminal {
                self.literals.entry(text.clone()).or_default()[usize::from(*is_glued)] = Some(number);
            }
        }
        self.predicted = vec![FixedBitSet::with_capacity(count); places];
        self.first = vec![FixedBitSet::with_capacity(self.terminals.items.len()); places];
        // The places at which a phrase of each place may start. It is then closed under transitivity.
        let mut corners = vec![FixedBitSet::with_capacity(places); places];
        for production in 0..count {
            let first = self.productions[production].symbols[0].wants;
            self.starting_with.entry(first).or_default().push(production);
            let taken_at: Vec<usize> = (0..places).filter(|&place| self.takes(place, production)).collect();
            for &place in &taken_at {
                self.predicted[place].insert(production);
                match first {
                    Wants::Terminal(terminal) => self.first[place].insert(terminal),
                    Wants::Place(corner) => corners[place].insert(corner),
                }
            }
            self.taken_at.push(taken_at);
        }
        for corner in 0..places {
            let (further, predicted, first) =
                (corners[corner].clone(), self.predicted[corner].clone(), self.first[corner].clone());
            for (place, own) in corners.iter_mut().enumerate().filter(|(_, own)| own.contains(corner)) {
                own.union_with(&further);
                self.predicted[place].union_with(&predicted);
                self.first[place].union_with(&first);
            }
        }
        self.goes_on = FixedBitSet::with_capacity(count);
        for short in &self.productions {
            let longer = self.longer_than(short, common);
            self.continuations.push(
                longer
                    .iter()
                    .map(|&long| self.productions[long].symbols[short.symbols.len()].wants)
                    .collect(),
            );
            self.goes_on
                .extend(longer.into_iter().filter(|_| matches!(short.symbols[0].wants, Wants::Terminal(_))));
        }
    }

    /// `f - x` is a subtraction sooner than `f` applied to `-x`.
    fn prefer_infix_signs(&mut self) {
        let wants =
            |production: &Production| production.symbols.iter().map(|it| it.wants).collect::<Vec<_>>();
        let infix_sign = |production| match wants(production)[..] {
            [Wants::Place(_), sign @ Wants::Terminal(_), Wants::Place(_)] => Some(sign),
            _ => None,
        };
        let signs: Vec<Wants> = self.productions.iter().filter_map(infix_sign).collect();
        for production in &mut self.productions {
            production.cost +=
                i32::from(matches!(wants(production)[..], [sign, Wants::Place(_)] if signs.contains(&sign)));
        }
    }

    /// The productions that begin with all of this one.
    fn longer_than(&self, short: &Production, common: [usize; 2]) -> Vec<usize> {
        let is_same = |(own, other): (&Symbol, &Symbol)| match (own.wants, other.wants) {
            (Wants::Place(own), Wants::Place(other)) => {
                self.places.items[own].category == self.places.items[other].category
            }
            (own, other) => own == other,
        };
        let is_form = |production: &Production| matches!(production.action, Action::Build(..));
        let is_telling = |it: &usize| !common.contains(it);
        let is_related = |long: &Production| {
            long.categories.members().filter(is_telling).any(|it| short.categories.contains(it))
        };
        let goes_on = |long: &Production| {
            long.symbols.len() > short.symbols.len()
                && is_form(short)
                && is_form(long)
                && short.symbols.iter().zip(&long.symbols).all(is_same)
                && is_related(long)
        };
        self.starting_with[&short.symbols[0].wants]
            .iter()
            .copied()
            .filter(|&long| goes_on(&self.productions[long]))
            .collect()
    }

    /// A phrase's *reach* is the least level that the holes at its right end take. An operator of that
    /// level or tighter belongs inside it, so in `1 + if a then b else c + d` the last `+` is the `else`'s.
    pub fn reach(&self, place: usize, inner: Level) -> Level {
        match self.places.items[place].least {
            level::ANY => Level::MAX,
            least => least.min(inner),
        }
    }
}
