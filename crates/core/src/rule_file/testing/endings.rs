//! Every way in which a small program ends, and whether two semantics agree on that.
//!
//! Two files number their forms differently, so a program passes from one to the other as text. It is
//! then also one that a reader can type.

use petitpas_engine::rules::SortId;
use petitpas_engine::term::{Term, map};
use petitpas_engine::{Exploration, Outcome, Path, Results, Trial, Usage, allowance};
use petitpas_languages::Source;
use petitpas_view::Description;

use crate::agreement::is_same_result;
use crate::run::Run;
use crate::semantics::Semantics;

/// The states that one program may have.
const STATES: usize = 300;
/// About how much work it takes to write a program, read it and start its run.
const WORK_TO_START: u64 = 200;
const WORK_PER_BYTE: u64 = 12;

pub(super) struct Endings {
    pub run: Run,
    pub exploration: Exploration,
    /// Each with the state that has it.
    pub results: Vec<(Results, usize)>,
    /// A state that is stuck or an error, or the goal if it has no derivation.
    pub stuck: Option<usize>,
    pub is_cyclic: bool,
    pub is_complete: bool,
    /// It took a small part of its budget.
    pub is_quick: bool,
}

/// What one of two sides can do, and the other cannot.
#[derive(Clone, Copy)]
pub(super) struct Difference {
    pub side: usize,
    /// The state that it ends in, unless it goes round a cycle.
    pub state: Option<usize>,
}

impl Endings {
    /// `None` if the semantics refuses the program.
    pub fn of(semantics: Semantics, source: &Source, usage: &mut Usage) -> Option<Endings> {
        usage.work += WORK_TO_START + WORK_PER_BYTE * source.program.len() as u64;
        let run = Run::new(semantics, &semantics.suited(source)).ok()?;
        let mut exploration = run.explore(STATES);
        let allowance = allowance(std::slice::from_ref(&run.input.program));
        exploration.advance(allowance);
        *usage =
            Usage { work: usage.work + exploration.work(), rules: usage.rules.union(exploration.fired()) };
        let (finished, others): (Vec<_>, Vec<_>) =
            exploration.ends.iter().partition(|end| end.outcome == Outcome::Finished);
        let (is_cyclic, is_complete) = (exploration.is_cyclic(), exploration.is_complete());
        let has_no_derivation = exploration.ends.is_empty() && is_complete && !is_cyclic;
        Some(Endings {
            results: finished.into_iter().map(|end| (exploration.results(end), end.state)).collect(),
            stuck: others.first().map(|end| end.state).or(has_no_derivation.then_some(0)),
            is_quick: is_complete && 8 * exploration.work() < allowance,
            run,
            exploration,
            is_cyclic,
            is_complete,
        })
    }

    /// Whether it ran out of budget with nothing to show.
    pub fn is_blank(&self) -> bool {
        !self.is_complete && !self.is_cyclic && self.exploration.ends.is_empty()
    }

    /// The nearest state that has two successors.
    pub fn first_choice(&self) -> Option<usize> {
        let graph = self.exploration.graph()?;
        (0..graph.state_count()).find(|&state| graph.edges(state).len() > 1)
    }

    /// The choices that lead to a state or, with none, round a cycle.
    pub fn path_to(&self, state: Option<usize>) -> Path {
        let way = state.map_or_else(|| self.exploration.way_round(), |state| self.exploration.way_to(state));
        way.map(|(path, _)| path).filter(|_| self.run.may_branch()).unwrap_or_default()
    }

    pub fn description(&self) -> &Description {
        &self.run.execution.description
    }
}

/// Results must be the same. Two small-step runs must also agree on getting stuck and on looping, which
/// big steps do not tell apart.
///
/// # Errors
/// If no difference is shown: [`Trial::Holds`] or [`Trial::Undecided`].
pub(super) fn difference(first: &Endings, second: &Endings) -> Result<Difference, Trial> {
    let mut is_certain = first.is_complete && second.is_complete;
    let sides = [(0, first, second), (1, second, first)].into_iter().filter(|(.., other)| other.is_complete);
    for (side, own, other) in sides.clone() {
        for (result, state) in &own.results {
            let answers: Vec<Option<bool>> = other
                .results
                .iter()
                .map(|(theirs, _)| is_same_result([&own.run, &other.run], [result, theirs]))
                .collect();
            if answers.iter().all(|answer| *answer == Some(false)) {
                return Ok(Difference { side, state: Some(*state) });
            }
            is_certain &= answers.contains(&Some(true));
        }
    }
    for (side, own, other) in
        sides.filter(|_| first.exploration.graph().is_some() && second.exploration.graph().is_some())
    {
        let state = own.stuck.filter(|_| other.stuck.is_none());
        if state.is_some() || (own.is_cyclic && !other.is_cyclic) {
            return Ok(Difference { side, state });
        }
    }
    Err(if is_certain { Trial::Holds } else { Trial::Undecided })
}

/// Whether two runs of one file take the same programs to the same sort of result, as evaluating and typing do not.
pub fn are_comparable(runs: [Semantics; 2]) -> bool {
    let [Ok(own), Ok(other)] = runs.map(Semantics::rules) else { return false };
    let (grammar, [results, theirs]) = (&own.grammar, [&own, &other].map(|rules| &rules.endings[0].results));
    let are_related = |sorts: [SortId; 2]| {
        let [one, other] = sorts.map(|sort| grammar.root(sort));
        grammar.fits(one, other) || grammar.fits(other, one)
    };
    let shared = results.iter().filter_map(|(key, shape)| {
        let sorts =
            [shape, &theirs.iter().find(|(it, _)| it == key)?.1].map(|shape| grammar.result_sort(shape));
        Some(are_related([sorts[0]?, sorts[1]?]))
    });
    are_related([own.start.program, other.start.program])
        && shared.reduce(|all, one| all && one) == Some(true)
}

/// The values of a run's metavariables, as they are typed.
pub(super) fn source_of(description: &Description, values: &[Term]) -> Source {
    let named = values.iter().zip(&description.rules.start.supplies);
    let (program, state): (Vec<_>, Vec<_>) = named.partition(|(_, (_, name))| name == "program");
    let entries = |table: &Term, sign: &str| {
        let entry = |(key, value)| format!("{}{sign}{}", description.write(key), description.write(value));
        map::entries(table).into_iter().map(entry).collect::<Vec<_>>().join(", ")
    };
    let part = |(term, _): &(&Term, _)| match map::is_map(term) {
        true if state.len() == 1 => entries(term, "="),
        true => format!("{{{}}}", entries(term, " ↦ ")),
        false => description.write(term),
    };
    Source::new(program.first().map(|(term, _)| description.write(term)).unwrap_or_default())
        .with_state(state.iter().map(part).collect::<Vec<_>>().join(", "))
}
