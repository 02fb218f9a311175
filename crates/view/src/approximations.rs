//! The approximations F⁰(⊥), F¹(⊥), … to a loop's least fixed point, on some starting states.
//!
//! Fⁿ(⊥) is defined on a state exactly when the loop ends from it in fewer than n turns, and then
//! gives the loop's result. So one bounded run from each state settles a whole row.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{Kind, RuleSet};
use petitpas_engine::term::{Head, Int, Term, map};
use petitpas_engine::{Derivation, Evaluation, NodeId, Outcome, Proof};

use crate::execution::Execution;
use crate::formula::Formula;
use crate::printer::{Detail, Printer};
use crate::style::Style;

/// How many starting states are tried, and how many nodes and how much work each gets.
const STATES: i64 = 8;
const NODES: usize = 5_000;
const WORK: u64 = 100_000;
/// How many loops and variables there are to choose from.
const MOST_CHOICES: usize = 24;

/// Which loop to approximate, and on which states.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sampling {
    /// A place in [`Approximations::loops`].
    pub chosen_loop: usize,
    /// The variable that differs from one state to the next: a place in [`Approximations::variables`].
    pub variable: usize,
    /// Its value in the first state. The others count up from there.
    pub from: i64,
}

/// What each Fⁿ(⊥) gives on some states.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Approximations {
    /// The program's loops, in reading order.
    pub loops: Vec<Formula>,
    /// The variables of the chosen loop, in order of appearance.
    pub variables: Vec<String>,
    /// One for each starting state. The other variables are as when the run first meets the loop,
    /// or as at the start if it never does.
    pub samples: Vec<Sample>,
}

/// One starting state, restricted to the loop's variables.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sample {
    /// The state.
    pub start: Formula,
    /// What the approximations give on it.
    pub fate: Fate,
}

/// What Fⁿ(⊥) gives on one state, for every n.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// ⊥ for each n below this one, and this state from there on.
    Ends(usize, Formula),
    /// Always ⊥: a state comes back, so the loop never ends.
    Loops,
    /// Always ⊥: the loop reaches an operation that has no result.
    Stuck,
    /// ⊥ for each n below this one. What follows was not computed.
    Unknown(usize),
}

impl Execution {
    /// The table for one of the program's loops, under a semantics made of equations.
    pub fn approximations(&self, sampling: &Sampling, style: &Style) -> Option<Approximations> {
        let (Kind::Equations, Evaluation::Big(proof)) = (self.description.about.kind, &self.evaluation)
        else {
            return None;
        };
        let (derivation, recursive) = (proof.derivation(), recursive_heads(self.rules()));
        let loops = self.program.subterms().filter(|phrase| recursive.contains(&phrase.head()));
        let loops: Vec<&Term> = loops.take(MOST_CHOICES).collect();
        let chosen = *loops.get(sampling.chosen_loop).or(loops.first())?;
        let met = derivation.nodes().find(|&node| derivation.subject(node).is(chosen));
        let whole = derivation.inputs(met.unwrap_or(NodeId::ROOT)).get(1)?;

        let (mut store, mut variables) = (map::empty(), Vec::new());
        for name in chosen.subterms().filter(|term| term.head() == Head::NAME) {
            if map::get(&store, name).is_none() {
                store = map::insert(&store, name, map::get(whole, name)?.clone());
                variables.push(name);
            }
        }
        variables.truncate(MOST_CHOICES);
        let starts: Vec<Term> = match variables.get(sampling.variable).or(variables.first()) {
            Some(name) => {
                let value = |rank: i64| Term::int(Span::NONE, Int::from(sampling.from).add(&rank.into()));
                (0..STATES).map(|rank| map::insert(&store, name, value(rank))).collect()
            }
            None => vec![store],
        };
        let mut printer = self.printer(style);
        let sample = |start: Term| {
            let mut proof = Proof::new(self.rules().clone(), &[chosen.clone(), start.clone()], NODES);
            proof.advance(WORK);
            Sample { start: printer.term(&start, Detail::LINE.unnamed()), fate: fate(&mut printer, &proof) }
        };
        let samples = starts.into_iter().map(sample).collect();
        Some(Approximations {
            loops: loops.iter().map(|it| printer.term(it, Detail::SENTENCE.unnamed())).collect(),
            variables: variables.iter().filter_map(|name| Some(name.symbol()?.to_string())).collect(),
            samples,
        })
    }
}

/// The constructors whose equation mentions the very phrase that it defines.
fn recursive_heads(rules: &RuleSet) -> Vec<Head> {
    let recursive = rules.rules.iter().filter(|rule| {
        rule.premises().any(|premise| premise.shape.children().contains(rules.subject_of(rule)))
    });
    recursive.map(|rule| rules.subject_of(rule).head()).collect()
}

fn fate(printer: &mut Printer, proof: &Proof) -> Fate {
    let derivation = proof.derivation();
    match (proof.outcome, derivation.outputs(NodeId::ROOT)) {
        (_, Some([result])) => Fate::Ends(tests(derivation), printer.term(result, Detail::LINE.unnamed())),
        (Some(Outcome::Loops { .. }), _) => Fate::Loops,
        (Some(Outcome::Stuck), _) => Fate::Stuck,
        // The last test may not have been made.
        _ => Fate::Unknown(tests(derivation)),
    }
}

/// How many times the derivation comes to the loop's test: once more than it has whole turns.
fn tests(derivation: &Derivation) -> usize {
    let is_again = |node: &NodeId| derivation.subject(*node).is(derivation.subject(NodeId::ROOT));
    std::iter::successors(Some(NodeId::ROOT), |&node| derivation.children(node).find(is_again)).count()
}
