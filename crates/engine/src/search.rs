//! Looks for a counterexample, in slices, and shrinks it. What is being tested is up to the caller.
//!
//! The small cases come first, then the caller's own, then random ones. Few random terms are well typed,
//! or are loops that finish, so the search is steered: a case that meets the premises is kept, and most
//! new cases are kept ones with a change. A case that fires a new set of rules is always kept. The smallest cases
//! that fire a rare rule are changed most often: `while x do x := 0` is one change from a loop of several turns. So is
//! `while true do x := x + 1`, so the smallest undecided cases are changed too.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::generator::{Enumeration, Generator};
use crate::grammar::{BitSet, SortId};
use crate::random::Random;
use crate::term::{Term, mix};

/// How many cases are kept, and how many nodes one may have.
const KEPT: usize = 300;
const LARGEST: u32 = 70;
const KEPT_FOR_A_RULE: usize = 12;
/// A case of the caller's may be larger, and is then tried as it is.
const LARGEST_GIVEN: u32 = 250;
/// The work that a search may do, for each case that it may try.
const WORK_PER_CASE: u64 = 1_200;
/// The work of making a case.
const WORK_TO_MAKE: u64 = 120;
/// After this many attempts in a row that make no new case, there is taken to be none.
const MOST_IDLE: usize = 5_000;
/// How many random changes are tried on a counterexample that no simplification improves.
const NUDGES: usize = 400;

/// What came of one case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trial {
    /// It does not meet the premises.
    Unmet,
    Holds,
    /// The budget ran out, which shows nothing.
    Undecided,
    Refuted,
}

/// The work that one case may take: some tens of steps for a small one, so that a loop which never ends costs little.
pub fn allowance(case: &[Term]) -> u64 {
    1_500 + 200 * u64::from(size(case).min(LARGEST))
}

/// What one case took.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub work: u64,
    pub rules: BitSet,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Different cases, up to the first counterexample.
    pub tried: usize,
    /// Those that met the premises and were decided.
    pub met: usize,
    pub undecided: usize,
}

pub struct Search {
    generator: Rc<Generator>,
    sorts: Vec<SortId>,
    most_cases: usize,
    work: u64,
    idle: usize,
    random: Random,
    small: Option<Enumeration>,
    given: Vec<Vec<Term>>,
    kept: Vec<Vec<Term>>,
    /// For each rule, how many cases have met the premises and fired it, and some of the smallest.
    by_rule: Vec<(usize, Vec<Vec<Term>>)>,
    endless: Vec<Vec<Term>>,
    /// Digests of the cases tried, and of what each kept case did.
    seen: FxHashSet<u64>,
    behaviours: FxHashSet<u64>,
    shrinking: Option<Shrinking>,
    is_over: bool,
    pub tally: Tally,
    /// Every rule that some case has fired.
    pub fired: BitSet,
}

struct Shrinking {
    smallest: Vec<Term>,
    simpler: Vec<Vec<Term>>,
    nudges: usize,
}

impl Search {
    /// A case has one term of each sort. `given` are worth trying, as a file's examples are.
    pub fn new(
        generator: Rc<Generator>,
        sorts: Vec<SortId>,
        mut given: Vec<Vec<Term>>,
        most_cases: usize,
    ) -> Search {
        given.retain(|case| size(case) <= LARGEST_GIVEN);
        let (kept, by_rule, endless, seen, behaviours, tally, fired) = Default::default();
        let (random, small) = (Random(0), Some(Enumeration::default()));
        Search {
            generator,
            sorts,
            most_cases,
            work: 0,
            idle: 0,
            random,
            small,
            given,
            kept,
            by_rule,
            endless,
            seen,
            behaviours,
            shrinking: None,
            is_over: false,
            tally,
            fired,
        }
    }

    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// The smallest so far.
    pub fn counterexample(&self) -> Option<&[Term]> {
        self.shrinking.as_ref().map(|it| &it.smallest[..])
    }

    /// Makes one case and has it tested. Gives the work done.
    pub fn try_next(&mut self, test: impl FnOnce(&[Term], &mut Usage) -> Trial) -> u64 {
        let mut usage = Usage { work: WORK_TO_MAKE, ..Usage::default() };
        let case = if self.shrinking.is_some() { self.next_simpler() } else { self.next_case() };
        self.idle += 1;
        if let Some(case) = case.filter(|case| self.seen.insert(case.iter().map(Term::digest).fold(0, mix))) {
            self.idle = 0;
            let trial = test(&case, &mut usage);
            self.fired = self.fired.union(usage.rules);
            self.record(case, trial, &mut usage);
        }
        self.work += usage.work;
        let is_tried_out = self.shrinking.is_none()
            && (self.tally.tried >= self.most_cases || self.sorts.is_empty() || self.idle >= MOST_IDLE);
        self.is_over |= is_tried_out || self.work >= self.most_work();
        usage.work
    }

    fn most_work(&self) -> u64 {
        self.most_cases as u64 * WORK_PER_CASE
    }

    fn next_case(&mut self) -> Option<Vec<Term>> {
        let has_room = 6 * self.tally.tried < self.most_cases && 6 * self.work < self.most_work();
        let small =
            self.small.as_mut().filter(|_| has_room).and_then(|it| it.next(&self.generator, &self.sorts));
        self.small.take_if(|_| small.is_none());
        let case = small
            .or_else(|| self.given.pop())
            .or_else(|| self.random_case().filter(|case| size(case) <= LARGEST))?;
        Some(self.generator.completed(&self.sorts, case))
    }

    fn random_case(&mut self) -> Option<Vec<Term>> {
        let Search { generator, sorts, random, kept, by_rule, endless, .. } = self;
        if kept.is_empty() || random.below(4) == 0 {
            let term = |&sort: &SortId| {
                let size = 1 + random.below(if sorts.len() > 2 { 9 } else { 16 }) as u32;
                generator.compose(random, sort, size, None)
            };
            return sorts.iter().map(term).collect();
        }
        let rarities: Vec<usize> =
            by_rule.iter().map(|(count, _)| 1_000_000_usize.checked_div(*count).unwrap_or(0)).collect();
        let parents = random
            .weighted(&rarities)
            .filter(|_| random.below(3) > 0)
            .map_or(&*kept, |rule| &by_rule[rule].1);
        let parents = if !endless.is_empty() && random.below(8) == 0 { endless } else { parents };
        let (parent, donor) = (&parents[random.below(parents.len())], &kept[random.below(kept.len())]);
        let mut case = generator.vary(random, sorts, parent, donor)?;
        // A changed program may need another state to show what it does.
        let other = random.below(2 * sorts.len());
        if case.get(other).is_some_and(|term| term.is(&parent[other])) {
            case[other] = generator.compose(random, sorts[other], case[other].size().min(6) + 2, None)?;
        }
        Some(case)
    }

    fn next_simpler(&mut self) -> Option<Vec<Term>> {
        let Search { generator, sorts, random, shrinking: Some(shrinking), .. } = self else { return None };
        shrinking.simpler.pop().or_else(|| {
            shrinking.nudges += 1;
            self.is_over = shrinking.nudges >= NUDGES;
            let case = generator
                .completed(sorts, generator.vary(random, sorts, &shrinking.smallest, &shrinking.smallest)?);
            // One that is no larger may shrink further.
            (generator.complexity(sorts, &case) <= generator.complexity(sorts, &shrinking.smallest))
                .then_some(case)
        })
    }

    fn record(&mut self, case: Vec<Term>, trial: Trial, usage: &mut Usage) {
        if self.shrinking.is_none() {
            self.tally.tried += 1;
            self.tally.met += usize::from(matches!(trial, Trial::Holds | Trial::Refuted));
            self.tally.undecided += usize::from(trial == Trial::Undecided);
        }
        match (trial, &self.shrinking) {
            (Trial::Refuted, before) => {
                // Shrinking has a budget of its own.
                self.work *= u64::from(before.is_some());
                let (simpler, nudges) =
                    (self.generator.simpler(&self.sorts, &case), before.as_ref().map_or(0, |it| it.nudges));
                usage.work += WORK_TO_MAKE * simpler.len() as u64;
                self.shrinking = Some(Shrinking { smallest: case, simpler, nudges });
            }
            (_, None) if size(&case) > LARGEST => {}
            (Trial::Undecided, None) => keep_if_small(&mut self.endless, &case, &mut self.random),
            (Trial::Holds | Trial::Unmet, None) => self.keep(case, trial == Trial::Holds, usage),
            _ => {}
        }
    }

    /// One that falls short of the premises is kept only if it gets somewhere new.
    fn keep(&mut self, case: Vec<Term>, is_met: bool, usage: &Usage) {
        for rule in usage.rules.members().filter(|_| is_met) {
            self.by_rule.resize(self.by_rule.len().max(rule + 1), Default::default());
            let (count, smallest) = &mut self.by_rule[rule];
            *count += 1;
            keep_if_small(smallest, &case, &mut self.random);
        }
        let behaviour = usage.rules.members().map(|rule| rule as u64).fold(usage.work.ilog2().into(), mix);
        let is_new =
            self.behaviours.insert(mix(behaviour, is_met.into())) && (is_met || self.kept.len() < KEPT / 4);
        if !is_new && (!is_met || self.random.below(16) > 0) {
            return;
        }
        if self.kept.len() == KEPT {
            self.kept.swap_remove(self.random.below(KEPT));
        }
        self.kept.push(case);
    }
}

fn keep_if_small(smallest: &mut Vec<Vec<Term>>, case: &[Term], random: &mut Random) {
    match smallest.get_mut(random.below(KEPT_FOR_A_RULE)) {
        Some(known) if size(case) <= size(known) + 1 => *known = case.to_vec(),
        Some(_) => {}
        None => smallest.push(case.to_vec()),
    }
}

fn size(case: &[Term]) -> u32 {
    case.iter().map(Term::size).fold(0, u32::saturating_add)
}
