//! Random terms of about a given size.
//!
//! Most random terms are stuck at once. So a phrase is often made in the shape of one that a rule is
//! about, such as `(λx. e) v`, and a variable is nearly always taken from those in scope.
//!
//! A fault often needs two or three forms to meet several times, which is rare if there are twenty to choose from.
//! So most terms for testing keep to a random third of the forms, as in Groce et al.'s *swarm testing*.

use super::{Generator, NO_TERM, Purpose, Way};
use crate::diagnostic::Span;
use crate::grammar::SortId;
use crate::random::Random;
use crate::term::{Head, Term};

/// Past this many choices, a term is given up. It also bounds the depth of the recursion.
const MOST_CHOICES: u32 = 120;

/// One term in the making.
pub(super) struct Draft<'a> {
    generator: &'a Generator,
    random: &'a mut Random,
    /// The binders around the current place.
    pub scope: Vec<Term>,
    /// A phrase that is still to be put in.
    pub known: Option<Term>,
    /// It nearly always takes the first name of a sort that nothing binds.
    is_terse: bool,
    /// If it keeps to some of the forms, the number that picks them.
    swarm: Option<u64>,
    choices: u32,
}

impl Generator {
    /// A term of about this many nodes, with the `known` one inside if it has a place for it.
    pub fn compose(&self, random: &mut Random, sort: SortId, size: u32, known: Option<Term>) -> Option<Term> {
        Draft { known, ..Draft::new(self, random) }.term(sort, size)
    }
}

impl<'a> Draft<'a> {
    pub fn new(generator: &'a Generator, random: &'a mut Random) -> Draft<'a> {
        let is_terse = generator.purpose != Purpose::Practice && random.below(3) == 0;
        let swarm = (generator.purpose != Purpose::Practice && random.below(3) > 0).then_some(random.0);
        Draft { generator, random, is_terse, swarm, scope: Vec::new(), known: None, choices: 0 }
    }

    pub fn term(&mut self, sort: SortId, size: u32) -> Option<Term> {
        self.choices += 1;
        (self.choices <= MOST_CHOICES).then_some(())?;
        let (generator, grammar) = (self.generator, self.generator.grammar());
        if self.choices > 1
            && self.known.as_ref().is_some_and(|known| generator.can_take(sort, known))
            && self.random.below(3) > 0
        {
            return self.known.take();
        }
        if size > 2 && self.random.below(3) == 0 {
            let own = grammar.sort(sort);
            let fits = |shape: &&Term| {
                own.always.contains(shape.head().index())
                    && !own.runtime.contains(shape.head().index())
                    && shape.size() <= size + 2
                    && self.is_favoured(shape.head())
            };
            let subjects: Vec<&Term> = generator.subjects.iter().filter(fits).collect();
            if !subjects.is_empty() {
                let shape = self.random.pick(&subjects);
                return self.instance(shape, sort, size);
            }
        }
        let weights: Vec<usize> = generator.ways[sort.0]
            .iter()
            .map(|way| self.likelihood(way, sort, size) * self.favour(way))
            .collect();
        match &generator.ways[sort.0][self.random.weighted(&weights)?] {
            Way::Leaves(leaves) => Some(self.leaf(leaves)),
            Way::Form(head, holes) => {
                self.node(*head, holes, sort, size, &|draft, hole, size| draft.term(holes[hole], size))
            }
            Way::Map(head) => self.map(*head),
        }
    }

    /// Leaves are for when there is no room left, and forms that nest for when there is.
    fn likelihood(&self, way: &Way, sort: SortId, size: u32) -> usize {
        let (generator, least) = (self.generator, self.generator.least_by(way));
        let is_roomy = size > 2;
        match way {
            _ if least == NO_TERM => 0,
            Way::Leaves(leaves) if self.would_be_free(&leaves[0]) => {
                usize::from(generator.purpose != Purpose::Practice || generator.ways[sort.0].len() == 1)
            }
            Way::Leaves(leaves) if !is_roomy && self.generator.grammar().is_bindable(leaves[0].head()) => 24,
            Way::Leaves(_) | Way::Map(_) => {
                if is_roomy {
                    2
                } else {
                    12
                }
            }
            Way::Form(_, holes) if holes.is_empty() => {
                if is_roomy {
                    1
                } else {
                    2
                }
            }
            Way::Form(_, holes) if holes.iter().any(|&hole| self.nests(hole, sort)) => {
                if least <= size.max(generator.least[sort.0]) { 8 } else { 0 }
            }
            Way::Form(..) if least > size.max(generator.least[sort.0] + 2) => 0,
            Way::Form(..) => {
                if size > 6 {
                    4
                } else {
                    8
                }
            }
        }
    }

    fn is_favoured(&self, head: Head) -> bool {
        self.swarm.is_none_or(|swarm| Random(swarm ^ u64::from(head.0)).below(3) == 0)
    }

    /// A form with an operator among its holes stands for as many forms as there are operators.
    fn favour(&self, way: &Way) -> usize {
        const USUAL: usize = 16;
        let Way::Form(head, holes) = way else { return USUAL };
        let operators = |hole: &SortId| {
            let ways = &self.generator.ways[hole.0];
            if ways.iter().all(|it| matches!(it, Way::Form(_, inner) if inner.is_empty())) {
                ways.len()
            } else {
                1
            }
        };
        match holes.iter().map(operators).max() {
            Some(3..) => 4 * USUAL,
            _ if self.is_favoured(*head) => {
                if self.swarm.is_some() {
                    3 * USUAL
                } else {
                    USUAL
                }
            }
            _ => 1,
        }
    }

    fn nests(&self, hole: SortId, sort: SortId) -> bool {
        let grammar = self.generator.grammar();
        grammar.fits(sort, grammar.root(hole))
    }

    /// Whether it is of a sort of names that forms bind, and none does here.
    fn would_be_free(&self, leaf: &Term) -> bool {
        self.generator.grammar().is_bindable(leaf.head())
            && self.scope.iter().all(|name| name.head() != leaf.head())
    }

    fn leaf(&mut self, leaves: &[Term]) -> Term {
        let bound: Vec<&Term> = self.scope.iter().filter(|name| name.head() == leaves[0].head()).collect();
        let is_stray = self.generator.purpose != Purpose::Practice && self.random.below(10) == 0;
        if bound.is_empty() || is_stray { self.any(leaves) } else { self.random.pick(&bound).clone() }
    }

    /// The simplest are the likeliest.
    fn any(&mut self, leaves: &[Term]) -> Term {
        let is_terse = self.is_terse && !self.generator.grammar().is_bindable(leaves[0].head());
        let usual = if leaves[0].head() == Head::INT { 3 } else { 2 - usize::from(is_terse) };
        let among = if self.random.below(4) == 0 { leaves.len() } else { leaves.len().min(usual) };
        self.random.pick(&leaves[..among])
    }

    fn map(&mut self, head: Head) -> Option<Term> {
        let (grammar, mut map) = (self.generator.grammar(), Term::new(head, []));
        let [key, value] = grammar.form(head).holes[..] else { return None };
        for _ in 0..self.random.below(4) {
            let size = 1 + self.random.below(3) as u32;
            map = grammar.update(&map, &self.term(key, 1)?, &self.term(value, size)?);
        }
        Some(map)
    }

    fn instance(&mut self, shape: &Term, position: SortId, size: u32) -> Option<Term> {
        let grammar = self.generator.grammar();
        if shape.head() == Head::META {
            // A fault may lie just outside a rule, where it takes any term for a value.
            let is_wider = self.generator.purpose != Purpose::Practice && self.random.below(2) == 0;
            return self.term(grammar.sort_of(shape).filter(|_| !is_wider).unwrap_or(position), size);
        }
        if shape.children().is_empty() {
            return Some(shape.unplaced());
        }
        let holes = &grammar.form(shape.head()).holes;
        self.node(shape.head(), holes, position, size, &|draft, hole, size| {
            draft.instance(&shape.children()[hole], holes[hole], size)
        })
    }

    /// Picks a form's binders and shares out its size, then has `child` make each other hole within their scope.
    fn node(
        &mut self,
        head: Head,
        holes: &[SortId],
        sort: SortId,
        size: u32,
        child: &dyn Fn(&mut Draft, usize, u32) -> Option<Term>,
    ) -> Option<Term> {
        let (generator, binds) = (self.generator, &self.generator.grammar().form(head).binds);
        let mut sizes: Vec<u32> = holes.iter().map(|hole| generator.least[hole.0].min(size)).collect();
        let can_grow = |hole: SortId| {
            generator.ways[hole.0].iter().any(|way| matches!(way, Way::Form(_, inner) if !inner.is_empty()))
        };
        let appetite = |&hole: &SortId| {
            usize::from(can_grow(hole))
                * (1 + self.random.below(if generator.grammar().fits(sort, hole) { 6 } else { 3 }))
        };
        let appetites: Vec<usize> = holes.iter().map(appetite).collect();
        for _ in 0..size.saturating_sub(1 + sizes.iter().sum::<u32>()) {
            self.random.weighted(&appetites).inspect(|&hole| sizes[hole] += 1);
        }
        let binder = |hole: usize| match &generator.ways[holes[hole].0][..] {
            [Way::Leaves(names)] if binds.iter().any(|&(binder, _)| binder == hole) => Some(self.any(names)),
            _ => None,
        };
        let binders: Vec<Option<Term>> = (0..holes.len()).map(binder).collect();
        let mut children = Vec::new();
        for (hole, binder) in binders.iter().enumerate() {
            let outer = self.scope.len();
            self.scope.extend(
                binds.iter().filter(|(_, scope)| *scope == hole).filter_map(|&(it, _)| binders[it].clone()),
            );
            children.push(binder.clone().or_else(|| child(self, hole, sizes[hole]))?);
            self.scope.truncate(outer);
        }
        Some(Term::collect(Span::NONE, head, children.into_iter()))
    }
}
