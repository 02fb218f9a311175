//! Changes a case in one place: at random, to find more like it, or toward a simpler one, to shrink it.

use super::composing::Draft;
use super::{Generator, Purpose};
use crate::diagnostic::Span;
use crate::grammar::SortId;
use crate::random::Random;
use crate::term::{Int, Term, map};

/// How many of the lightest terms of its sort are tried in the place of a subterm.
const STAND_INS: usize = 10;

/// A subterm of a case. Its parent comes before it in their list.
struct Place<'a> {
    term: &'a Term,
    sort: SortId,
    parent: Option<usize>,
    /// Which child, which entry of a map, or which term of the case it is.
    rank: usize,
}

/// A case taken apart.
struct Places<'a> {
    generator: &'a Generator,
    case: &'a [Term],
    all: Vec<Place<'a>>,
}

impl Generator {
    /// The case with one subterm made anew, put inside a new term, or taken from the `donor`.
    pub fn vary(
        &self,
        random: &mut Random,
        sorts: &[SortId],
        case: &[Term],
        donor: &[Term],
    ) -> Option<Vec<Term>> {
        let places = Places::new(self, sorts, case);
        let (kind, size) = (random.below(8), 1 + random.below(6) as u32);
        let at = random.below(if kind == 0 { case.len() } else { places.all.len() }.max(1));
        let Place { term, sort, .. } = *places.all.get(at)?;
        let new = if kind >= 6 {
            let gifts = Places::new(self, sorts, donor).all.into_iter().map(|place| place.term);
            let gifts: Vec<&Term> = gifts.filter(|gift| self.can_take(sort, gift)).collect();
            (*gifts.get(random.below(gifts.len().max(1)))?).clone()
        } else {
            let mut draft = Draft::new(self, random);
            (draft.scope, draft.known) = (places.scope(at), (kind < 3).then(|| term.clone()));
            draft.term(sort, if kind < 3 { size + 2 } else { size })?
        };
        places.with(at, new)
    }

    /// Cases that are simpler than this one by [`Generator::complexity`], the simplest last.
    pub(crate) fn simpler(&self, sorts: &[SortId], case: &[Term]) -> Vec<Vec<Term>> {
        let (places, mut found) = (Places::new(self, sorts, case), Vec::new());
        let mut stand_ins: Vec<Option<Vec<Term>>> = vec![None; self.ways.len()];
        for (at, &Place { term, sort, .. }) in places.all.iter().enumerate() {
            let light =
                stand_ins[sort.0].get_or_insert_with(|| self.lightest(sort).take(STAND_INS).collect());
            let parts = (at + 1..places.all.len()).filter(|&part| places.ancestors(part).any(|it| it == at));
            let emptier = map::is_map(term)
                .then(|| map::entries(term))
                .into_iter()
                .flatten()
                .map(|(key, _)| map::remove(term, key));
            let halved =
                term.as_int().and_then(|it| it.divide(&Int::from(2))).map(|it| Term::int(Span::NONE, it));
            let all = light
                .iter()
                .cloned()
                .chain(parts.map(|part| places.all[part].term).filter(|it| self.can_take(sort, it)).cloned())
                .chain(emptier)
                .chain(halved);
            found.extend(all.filter_map(|new| places.with(at, new)));
            // A name or an integer may matter only for being the same in several places.
            if self.leaves(sort).any(|leaf| leaf.head() == term.head())
                && places.all[..at].iter().all(|it| it.term != term)
            {
                let others = self.leaves(sort).filter(|leaf| leaf.head() == term.head()).take(3);
                found.extend(others.map(|new| case.iter().map(|it| self.exchanged(it, term, new)).collect()));
            }
        }
        let bound = self.complexity(sorts, case);
        let weighed =
            found.into_iter().map(|it| self.completed(sorts, it)).map(|it| (self.complexity(sorts, &it), it));
        let mut simpler: Vec<_> = weighed.filter(|(complexity, _)| *complexity < bound).collect();
        simpler.sort_by_key(|(complexity, _)| std::cmp::Reverse(*complexity));
        simpler.into_iter().map(|(_, case)| case).collect()
    }

    /// How many nodes a case has, then how far its integers and names are from the first ones.
    pub(crate) fn complexity(&self, sorts: &[SortId], case: &[Term]) -> (usize, u64) {
        let oddness = |place: &Place| match place.term.as_int() {
            Some(value) => {
                value.small().map_or(1 << 40, |it| 2 * it.unsigned_abs().min(1 << 38) + u64::from(it < 0))
            }
            None if place.term.head().is_name() => {
                1 + self
                    .leaves(place.sort)
                    .filter(|it| it.head().is_name())
                    .take_while(|it| *it != place.term)
                    .count() as u64
            }
            // Among integers, `true` is odder than 1.
            None => 3 * u64::from(place.term.size() == 1 && self.leaves(place.sort).next().is_some()),
        };
        let places = Places::new(self, sorts, case).all;
        (places.len(), places.iter().map(oddness).sum())
    }

    /// Gives each total map the names that it lacks.
    pub(crate) fn completed(&self, sorts: &[SortId], mut case: Vec<Term>) -> Vec<Term> {
        let Purpose::Testing { total_maps: Some(head) } = self.purpose else { return case };
        let [keys, values] = self.grammar().form(head).holes[..] else { return case };
        let Some(first) = self.leaves(values).next() else { return case };
        loop {
            let places = Places::new(self, sorts, &case);
            let names =
                || places.all.iter().map(|place| place.term).filter(|it| self.grammar().accepts(keys, it));
            let filled = |(at, place): (usize, &Place)| {
                let missing = names().find(|name| map::get(place.term, name).is_none())?;
                places.with(at, map::insert(place.term, missing, first.clone()))
            };
            match places
                .all
                .iter()
                .enumerate()
                .filter(|(_, place)| place.term.head() == head)
                .find_map(filled)
            {
                Some(fuller) => case = fuller,
                None => return case,
            }
        }
    }

    /// Every `old` leaf becomes `new`. The recursion is bounded by the size of a case.
    fn exchanged(&self, term: &Term, old: &Term, new: &Term) -> Term {
        let each = |part: &Term| self.exchanged(part, old, new);
        match term.children() {
            [] => if term == old { new } else { term }.clone(),
            _ if map::is_map(term) => {
                map::entries(term).into_iter().fold(Term::new(term.head(), []), |map, (key, value)| {
                    self.grammar().update(&map, &each(key), &each(value))
                })
            }
            children => term.rebuilt(children.iter().map(each)),
        }
    }
}

impl<'a> Places<'a> {
    fn new(generator: &'a Generator, sorts: &[SortId], case: &'a [Term]) -> Places<'a> {
        let roots = case.iter().zip(sorts).enumerate();
        let mut all: Vec<Place> =
            roots.map(|(rank, (term, &sort))| Place { term, sort, parent: None, rank }).collect();
        let mut next = 0;
        while let Some(&Place { term, .. }) = all.get(next) {
            let (holes, parent) = (&generator.grammar().form(term.head()).holes, Some(next));
            let place = |(rank, (term, &sort))| Place { term, sort, parent, rank };
            match holes.last().filter(|_| map::is_map(term)) {
                Some(values) => all.extend(
                    map::entries(term).into_iter().map(|(_, value)| (value, values)).enumerate().map(place),
                ),
                None => all.extend(term.children().iter().zip(holes).enumerate().map(place)),
            }
            next += 1;
        }
        Places { generator, case, all }
    }

    /// A place, then each one around it.
    fn ancestors(&self, at: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(at), |&at| self.all[at].parent)
    }

    fn scope(&self, at: usize) -> Vec<Term> {
        let binders = |place: &Place| {
            let parent = self.all[place.parent?].term;
            Some(
                self.generator
                    .grammar()
                    .binders_over(parent, place.rank)
                    .map(|binder| parent.children()[binder].clone()),
            )
        };
        self.ancestors(at).filter_map(|at| binders(&self.all[at])).flatten().collect()
    }

    /// The case with another term in one place, unless that takes some term out of its sort.
    fn with(&self, at: usize, mut new: Term) -> Option<Vec<Term>> {
        let (grammar, mut case) = (self.generator.grammar(), self.case.to_vec());
        for place in self.ancestors(at).map(|at| &self.all[at]) {
            grammar.accepts(place.sort, &new).then_some(())?;
            match place.parent.map(|parent| self.all[parent].term) {
                Some(table) if map::is_map(table) => {
                    new = grammar.update(table, map::entries(table)[place.rank].0, &new)
                }
                Some(parent) => new = parent.with_child(place.rank, new),
                None => case[place.rank] = new.clone(),
            }
        }
        Some(case)
    }
}
