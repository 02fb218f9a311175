//! An Earley parser that works from the bottom up, and builds terms as it goes.
//!
//! An *item* is a production that is partly read. Before each token, the items that it can advance are
//! kept. One that is wholly read is a *phrase*, which advances the items that wait where it starts, or
//! starts those productions that begin with it. With `e ::= n | e1 + e2 @ left`, on `1 + 2 + 3`:
//!
//! ```text
//! after    phrases found    items kept
//! 1        1                1 · + e
//! +                         1 + · e
//! 2        2, 1 + 2         (1 + 2) · + e      `2 · + e` is not started: no `+` may stand there
//! +                         (1 + 2) + · e
//! 3        3, (1 + 2) + 3   the goal
//! ```
//!
//! Every reading is followed at once, so nothing is ever read again and nothing recurses. Where two
//! meet, the cheaper is kept, and one more if they cost the same: that is how an ambiguity is shown.
//!
//! A chain that leans right, `a; b; c; …`, could be closed after each of its items, and that would take
//! quadratic time. So a completion that led nowhere before some token is not tried before it again.

use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::table::{Action, Child, Symbol, Table, Wants};
use crate::diagnostic::Span;
use crate::grammar::{Grammar, Level, level};
use crate::term::{Head, Term};

/// Completions are remembered as dead ends only where there are more than this before one token.
const LONG_CASCADE: usize = 8;

/// The terminals that a token can be read as.
pub type Terminals = SmallVec<[usize; 4]>;

/// A text, cut into tokens. The one past the last is the end.
pub trait Input {
    fn len(&self) -> usize;
    fn terminals(&self, token: usize) -> Terminals;
    /// `None` for a literal.
    fn value(&self, token: usize, terminal: usize) -> Option<Term>;
    fn span(&self, tokens: Range<usize>) -> Span;
    /// What it costs for this token to start a production with this terminal after it.
    fn cost(&self, token: usize, second: Option<Wants>) -> i32;
}

pub enum Failure {
    /// Nothing can go on with this token, and these symbols could have.
    Stops(usize, Vec<Symbol>),
    Ambiguous([Term; 2]),
    /// The work ran out, with no ambiguity in sight.
    TooHard,
}

/// The cheapest reading so far, and another of the same cost.
#[derive(Clone, Default)]
struct Readings<T> {
    cost: i64,
    first: T,
    second: Option<Box<T>>,
}

type Values = SmallVec<[Term; 3]>;

#[derive(Clone)]
struct Item {
    production: usize,
    /// How many of its symbols are read.
    dot: usize,
    /// The token that it starts at.
    origin: usize,
    values: Readings<Values>,
}

struct Phrase {
    production: usize,
    origin: usize,
    /// See [`Table::reach`].
    reach: Level,
    term: Readings<Term>,
    /// It has led to an item that is kept.
    is_useful: bool,
}

/// A phrase completed an item: one that waited, or a production of a single place.
struct Completion {
    child: usize,
    waiting: Option<(usize, Level)>,
    parent: usize,
}

/// What is found before one token.
#[derive(Default)]
struct Column {
    items: Vec<Item>,
    item_numbers: FxHashMap<(usize, usize, usize), usize>,
    phrases: Vec<Phrase>,
    /// Only of the phrases still on the agenda.
    phrase_numbers: FxHashMap<(usize, usize, Level), usize>,
    /// Shortest first, so that each has all its readings before it is used.
    agenda: BinaryHeap<(usize, usize)>,
    completions: Vec<Completion>,
}

pub struct Chart<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    input: &'a dyn Input,
    /// The work that is left.
    fuel: &'a mut u64,
    /// The items that wait for a phrase, token after token, and where each token's start.
    waiting: Vec<(usize, Item)>,
    starts: Vec<usize>,
    dead_ends: FxHashSet<(usize, Level, Terminals)>,
    column: Column,
    /// The first ambiguity met, to blame if the work runs out.
    ambiguity: Option<[Term; 2]>,
}

impl<T: PartialEq> Readings<T> {
    fn merge(&mut self, new: Readings<T>) {
        if new.cost < self.cost {
            *self = new;
        } else if new.cost == self.cost && self.second.is_none() {
            self.second = if new.first == self.first { new.second } else { Some(Box::new(new.first)) };
        }
    }
}

impl Item {
    fn advanced(mut self, value: Option<&Readings<Term>>) -> Item {
        self.dot += 1;
        if let Some(Readings { cost, first, second }) = value {
            let values = &mut self.values;
            match (&mut values.second, second) {
                (Some(other), _) => other.push(first.clone()),
                (None, Some(second)) => {
                    values.second = Some(Box::new(values.first.iter().chain([&**second]).cloned().collect()));
                }
                (None, None) => {}
            }
            values.first.push(first.clone());
            values.cost += cost;
        }
        self
    }
}

impl<'a> Chart<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, input: &'a dyn Input, fuel: &'a mut u64) -> Chart<'a> {
        let (waiting, starts, dead_ends, column) = Default::default();
        Chart { grammar, table, input, fuel, waiting, starts, dead_ends, column, ambiguity: None }
    }

    /// Reads the whole input by the production `goal`.
    pub fn parse(mut self, goal: usize) -> Result<Term, Failure> {
        let mut arrivals = vec![self.start(goal, 0)];
        for at in 0..=self.input.len() {
            let token = self.input.terminals(at);
            self.settle(at, &arrivals, Some(&token))?;
            let next = self.scan(at, &token);
            if next.is_empty() {
                self.settle(at, &arrivals, None)?;
                let wanted = |item: &Item| self.table.productions[item.production].symbols[item.dot].clone();
                return Err(Failure::Stops(at, self.column.items.iter().map(wanted).collect()));
            }
            arrivals = next;
        }
        let values = arrivals.swap_remove(0).values;
        match values.second {
            Some(second) => Err(Failure::Ambiguous([values.first[0].clone(), second[0].clone()])),
            None => Ok(values.first[0].clone()),
        }
    }

    fn start(&self, production: usize, origin: usize) -> Item {
        // An `else` goes to the nearest `if`, so a form that goes on from a shorter one is cheaper the later it starts.
        let nearness = if self.table.goes_on.contains(production) { origin as i64 } else { 0 };
        let values = Readings {
            cost: i64::from(self.table.productions[production].cost) - nearness,
            ..Readings::default()
        };
        Item { production, dot: 0, origin, values }
    }

    fn waiting_at(&self, token: usize) -> Range<usize> {
        self.starts[token]..self.starts.get(token + 1).copied().unwrap_or(self.waiting.len())
    }

    fn is_predicted(&mut self, production: usize, token: usize) -> bool {
        let waiting = &self.waiting[self.waiting_at(token)];
        *self.fuel = self.fuel.saturating_sub(waiting.len() as u64 / 8);
        waiting.iter().any(|(place, _)| self.table.predicted[*place].contains(production))
    }

    /// Passes a token, and gives the items that it advances or starts.
    fn scan(&mut self, at: usize, token: &[usize]) -> Vec<Item> {
        let (table, input) = (self.table, self.input);
        let pass = |item: Item, terminal| {
            let value = input.value(at, terminal).map(|first| Readings { cost: 0, first, second: None });
            item.advanced(value.as_ref())
        };
        let mut arrivals = Vec::new();
        self.starts.push(self.waiting.len());
        for item in self.column.items.drain(..) {
            match table.productions[item.production].symbols[item.dot].wants {
                Wants::Place(place) => self.waiting.push((place, item)),
                Wants::Terminal(terminal) => arrivals.push(pass(item, terminal)),
            }
        }
        for &terminal in token {
            for &production in table.starting_with.get(&Wants::Terminal(terminal)).into_iter().flatten() {
                if self.is_predicted(production, at) {
                    let mut item = self.start(production, at);
                    item.values.cost += i64::from(
                        input.cost(at, table.productions[production].symbols.get(1).map(|it| it.wants)),
                    );
                    arrivals.push(pass(item, terminal));
                }
            }
        }
        arrivals
    }

    /// Finds every phrase that ends before token `at`, and every item that `token` can advance. With no
    /// token, it finds those that any could.
    fn settle(&mut self, at: usize, arrivals: &[Item], token: Option<&Terminals>) -> Result<(), Failure> {
        let table = self.table;
        self.clear_column();
        for item in arrivals {
            self.add(item.clone(), Level::MAX, at, token);
        }
        while let Some((origin, child)) = self.column.agenda.pop() {
            let Phrase { production, reach, ref term, .. } = self.column.phrases[child];
            let term = term.clone();
            self.column.phrase_numbers.remove(&(production, origin, reach));
            if let Some(second) = &term.second {
                self.ambiguity.get_or_insert_with(|| [term.first.clone(), (**second).clone()]);
            }
            for number in self.waiting_at(origin) {
                *self.fuel = self.fuel.saturating_sub(1);
                let (place, item) = &self.waiting[number];
                let reach = table.reach(*place, reach);
                let is_dead_end =
                    |token: &Terminals| self.dead_ends.contains(&(number, reach, token.clone()));
                if table.takes(*place, production)
                    && self.can_advance(item.production, item.dot, token)
                    && (self.dead_ends.is_empty() || !token.is_some_and(is_dead_end))
                {
                    let parent = self.add(item.clone().advanced(Some(&term)), reach, at, token);
                    self.credit(child, Some((number, reach)), parent);
                }
            }
            for &place in &table.taken_at[production] {
                for &outer in table.starting_with.get(&Wants::Place(place)).into_iter().flatten() {
                    let is_free = table.places.items[place].least == level::ANY;
                    if (is_free || reach > table.productions[outer].level)
                        && self.can_advance(outer, 0, token)
                        && self.is_predicted(outer, origin)
                    {
                        let parent =
                            self.add(self.start(outer, origin).advanced(Some(&term)), Level::MAX, at, token);
                        self.credit(child, None, parent);
                    }
                }
            }
            if *self.fuel == 0 {
                return Err(self.ambiguity.take().map_or(Failure::TooHard, Failure::Ambiguous));
            }
        }
        token.inspect(|token| self.note_dead_ends(token));
        Ok(())
    }

    fn clear_column(&mut self) {
        // Clearing a table takes as long as it is large, and one long chain makes it large for good.
        if self.column.phrases.len() + self.column.item_numbers.len() > 256 {
            self.column = Column::default();
        }
        let Column { items, item_numbers, phrases, completions, .. } = &mut self.column;
        items.clear();
        item_numbers.clear();
        phrases.clear();
        completions.clear();
    }

    /// Whether the token can come after the symbol at `dot`, as far as this production knows.
    fn can_advance(&self, production: usize, dot: usize, token: Option<&Terminals>) -> bool {
        let next = self.table.productions[production].symbols.get(dot + 1);
        next.zip(token).is_none_or(|(next, token)| self.table.can_start(next.wants, token))
    }

    /// Keeps an item if the token can advance it. Gives the phrase that it is, if it is wholly read.
    fn add(&mut self, item: Item, reach: Level, at: usize, token: Option<&Terminals>) -> Option<usize> {
        *self.fuel = self.fuel.saturating_sub(8);
        let Item { production, dot, origin, .. } = item;
        let Some(next) = self.table.productions[production].symbols.get(dot) else {
            return Some(self.complete(item, reach, at, token));
        };
        if token.is_none_or(|token| self.table.can_start(next.wants, token)) {
            match self.column.item_numbers.entry((production, dot, origin)) {
                Entry::Occupied(known) => self.column.items[*known.get()].values.merge(item.values),
                Entry::Vacant(new) => {
                    new.insert(self.column.items.len());
                    self.column.items.push(item);
                }
            }
        }
        None
    }

    fn complete(&mut self, item: Item, reach: Level, at: usize, token: Option<&Terminals>) -> usize {
        let Item { production, origin, values, .. } = item;
        let (action, span) = (&self.table.productions[production].action, self.input.span(origin..at));
        // A form that ends just where a longer one could go on is the less likely.
        let mut continuations = self.table.continuations[production].iter();
        let is_cut_short = continuations.any(|&next| token.is_some_and(|it| self.table.can_start(next, it)));
        let term = Readings {
            cost: values.cost + i64::from(is_cut_short),
            first: self.build(action, span, &values.first),
            second: values.second.map(|second| Box::new(self.build(action, span, &second))),
        };
        let Column { phrases, phrase_numbers, agenda, .. } = &mut self.column;
        let number = *phrase_numbers.entry((production, origin, reach)).or_insert(phrases.len());
        match phrases.get_mut(number) {
            Some(known) => known.term.merge(term),
            None => {
                phrases.push(Phrase { production, origin, reach, term, is_useful: false });
                agenda.push((phrases[number].origin, number));
            }
        }
        number
    }

    fn build(&self, action: &Action, span: Span, values: &[Term]) -> Term {
        let child = |child: &Child| match child {
            Child::Value(number) => values[*number].clone(),
            Child::Fixed(term) => term.clone(),
        };
        match action {
            Action::Keep => values[0].clone(),
            Action::Build(head, children) => Term::collect(span, *head, children.iter().map(child)),
            Action::Map(head) => {
                let update = |table: Term, [key, value]: [&Term; 2]| self.grammar.update(&table, key, value);
                entries(&values[0]).into_iter().fold(Term::new(*head, []), update)
            }
        }
    }

    fn credit(&mut self, child: usize, waiting: Option<(usize, Level)>, parent: Option<usize>) {
        match parent {
            Some(parent) => self.column.completions.push(Completion { child, waiting, parent }),
            None => self.column.phrases[child].is_useful = true,
        }
    }

    fn note_dead_ends(&mut self, token: &Terminals) {
        let Column { phrases, completions, .. } = &mut self.column;
        if completions.len() <= LONG_CASCADE {
            return;
        }
        // A phrase is used after it is completed, so going backwards settles each before its children.
        for &Completion { child, waiting, parent } in completions.iter().rev() {
            match (phrases[parent].is_useful, waiting) {
                (true, _) => phrases[child].is_useful = true,
                (false, Some((item, reach))) => drop(self.dead_ends.insert((item, reach, token.clone()))),
                (false, None) => {}
            }
        }
    }
}

/// The keys and values of a list of entries, which is `[key, value]` or `[key, value, earlier]`.
pub fn entries(list: &Term) -> Vec<[&Term; 2]> {
    let cells = std::iter::successors(Some(list), |cell| cell.children().get(2));
    let cells = cells.filter(|cell| cell.head() == Head::TUPLE);
    let mut entries: Vec<_> =
        cells.filter_map(|cell| cell.children().first_chunk().map(<[Term; 2]>::each_ref)).collect();
    entries.reverse();
    entries
}
