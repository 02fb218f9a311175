//! Searches for a starting state that tells two programs apart.

mod candidates;
mod shrink;
mod state;
mod trial;
mod words;

use std::collections::{BTreeSet, VecDeque};

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::{Outcome, limits};

use crate::language::Language;
use crate::semantics::Semantics;
use state::State;
use trial::{Pair, Trial, Verdict};

/// The language of the programs, unless a semantics is given.
const DEFAULT_LANGUAGE: Language = Language::Imp;

/// The work that a run gets at first: some hundreds of steps, within which most exercises end.
const BRIEF: u64 = 10_000;
/// What it gets on a second try, for as many undecided states as there is work left for.
const PATIENT: u64 = 4_000_000;

/// A search, which goes as far as it is told to. The same programs always give the same answer.
///
/// ```
/// use petitpas_core::Equivalence;
///
/// let mut search = Equivalence::new(["y := x * x", "y := x + x"], None).unwrap();
/// search.finish();
/// assert_eq!(search.counterexample().unwrap().state, "x=1, y=0");
/// ```
pub struct Equivalence {
    pair: Pair,
    candidates: Box<dyn Iterator<Item = State>>,
    seen: BTreeSet<State>,
    /// The undecided states that have had only a brief try.
    postponed: VecDeque<State>,
    current: Option<(Trial, Attempt)>,
    /// The work that the phase under way may still do.
    work_left: u64,
    phase: Phase,
    tried: usize,
    undecided: usize,
    found: Option<Counterexample>,
    /// Two variables that tell the programs apart once they share an address.
    aliases: Option<[String; 2]>,
}

/// A starting state from which two programs end differently.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// As [`crate::Source::with_state`] takes it.
    pub state: String,
    /// How each run ends. One at least finishes.
    pub outcomes: [Outcome; 2],
    /// If both finish: each variable (`x`) and cell (`*4`) where they disagree, with its two values. For
    /// expressions, it is `value`.
    pub differences: Vec<(String, [String; 2])>,
}

enum Phase {
    Exploring,
    Retrying,
    /// With no difference found, the states left to try in which two variables share an address.
    Aliasing(std::vec::IntoIter<State>),
    /// The simpler states left to try, and the work that each of their runs gets.
    Shrinking(Box<dyn Iterator<Item = State>>, u64),
    Done,
}

struct Attempt {
    /// `None` for the programs' own start, with the values that they declare.
    state: Option<State>,
    allowance: u64,
}

impl Equivalence {
    /// Reads both programs. With no semantics given, it takes IMP's first, or one with pointers if
    /// either program has them.
    ///
    /// # Errors
    /// The program that is refused, 0 or 1, and why. A semantics of another language is blamed on 0.
    pub fn new(
        programs: [&str; 2],
        semantics: Option<Semantics>,
    ) -> Result<Equivalence, (usize, Diagnostic)> {
        let chosen = semantics.unwrap_or(DEFAULT_LANGUAGE.default_semantics());
        let read = Pair::read(programs, chosen);
        let (pair, first) = read.or_else(|refusal| {
            let offered = refusal.1.suggested_semantics().and_then(Semantics::find);
            match offered.filter(|offered| semantics.is_none() && offered.language() == chosen.language()) {
                Some(offered) => Pair::read(programs, offered),
                None => Err(refusal),
            }
        })?;
        let state = (!pair.declares_values).then(|| pair.space.origin());
        Ok(Equivalence {
            candidates: candidates::all(&pair.space),
            pair,
            seen: state.iter().cloned().collect(),
            postponed: VecDeque::new(),
            current: Some((first, Attempt { state, allowance: PATIENT })),
            work_left: limits::SEARCH_WORK,
            phase: Phase::Exploring,
            tried: 0,
            undecided: 0,
            found: None,
            aliases: None,
        })
    }

    /// Searches for about this much work, in the units of [`crate::Run::advance`]. True once it is over.
    pub fn advance(&mut self, work: u64) -> bool {
        let mut spent = 0;
        while spent < work && !self.is_done() {
            let cost = match self.current.take() {
                Some((trial, attempt)) => self.pursue(trial, attempt),
                None => self.begin_next(),
            };
            self.work_left = self.work_left.saturating_sub(cost);
            spent += cost;
        }
        self.is_done()
    }

    /// Searches to the end.
    pub fn finish(&mut self) {
        while !self.advance(u64::MAX) {}
    }

    /// Whether the search is over.
    pub fn is_done(&self) -> bool {
        matches!(self.phase, Phase::Done)
    }

    /// The semantics that runs both programs.
    pub fn semantics(&self) -> Semantics {
        self.pair.semantics
    }

    /// Things in each program that were accepted but may not mean what was intended.
    pub fn warnings(&self) -> [&[Diagnostic]; 2] {
        self.pair.warnings.each_ref().map(Vec::as_slice)
    }

    /// How many states have been tried, up to the first that shows a difference.
    pub fn tried(&self) -> usize {
        self.tried
    }

    /// On how many of those a run was out of budget. They count neither way.
    pub fn undecided(&self) -> usize {
        self.undecided
    }

    /// The smallest counterexample found so far.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.found.as_ref()
    }

    /// Starts the runs on the next state, or moves to the next phase. Gives the work done.
    fn begin_next(&mut self) -> u64 {
        let has_work = self.work_left > 0;
        let (state, allowance) = match &mut self.phase {
            Phase::Exploring => {
                (self.candidates.next().filter(|_| self.tried < limits::SEARCH_STATES), BRIEF)
            }
            Phase::Retrying => (self.postponed.pop_front(), PATIENT),
            Phase::Shrinking(simpler, allowance) => (simpler.next(), *allowance),
            Phase::Aliasing(states) => (states.next(), BRIEF),
            Phase::Done => (None, 0),
        };
        match (state.filter(|_| has_work), &self.phase) {
            (None, Phase::Exploring) => self.enter(Phase::Retrying),
            (None, Phase::Retrying) => self.enter(Phase::Aliasing(self.pair.space.aliased().into_iter())),
            (None, _) => self.enter(Phase::Done),
            (Some(state), phase) if matches!(phase, Phase::Retrying) || self.seen.insert(state.clone()) => {
                // A state that the semantics refuses, such as a negative one over naturals, is no state.
                self.current =
                    self.pair.start(&state).map(|trial| (trial, Attempt { state: Some(state), allowance }));
                return self.pair.space.cost();
            }
            (Some(_), _) => {}
        }
        self.pair.space.cost() / 8
    }

    /// Runs one slice of a trial. Gives the work done.
    fn pursue(&mut self, mut trial: Trial, attempt: Attempt) -> u64 {
        let (cost, verdict) = trial.advance(attempt.allowance);
        let Some(verdict) = verdict else {
            self.current = Some((trial, attempt));
            return cost;
        };
        let is_undecided = matches!(verdict, Verdict::Undecided);
        match self.phase {
            Phase::Exploring => {
                self.tried += 1;
                self.undecided += usize::from(is_undecided);
                self.postponed
                    .extend(attempt.state.clone().filter(|_| is_undecided && attempt.allowance < PATIENT));
            }
            Phase::Retrying => self.undecided -= usize::from(!is_undecided),
            Phase::Aliasing(_) if matches!(verdict, Verdict::Different(_)) => {
                self.aliases = attempt.state.and_then(|state| self.pair.space.aliases(&state));
                self.enter(Phase::Done);
                return cost;
            }
            Phase::Aliasing(_) | Phase::Shrinking(..) | Phase::Done => {}
        }
        if let Verdict::Different(counterexample) = verdict {
            let simpler = attempt.state.into_iter().flat_map(shrink::simpler);
            let shrinking = Phase::Shrinking(Box::new(simpler), attempt.allowance);
            match self.found.replace(counterexample) {
                None => self.enter(shrinking),
                Some(_) => self.phase = shrinking,
            }
        }
        cost
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.work_left) = (phase, limits::SEARCH_WORK);
    }
}
