//! A counterexample in words, with the runs in which it can be watched.

use petitpas_engine::Outcome;
use petitpas_engine::rules::Claim;
use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, text};
use petitpas_engine::{Path, Tester, Usage, derive_choice};
use petitpas_languages::Source;
use petitpas_view::{Formula, Role, RuleName, Style, configuration};

use super::endings::{Endings, difference, source_of};
use super::{Question, Test};
use crate::run::Run;
use crate::semantics::Semantics;

/// The smallest case found.
#[derive(Clone, Debug, PartialEq)]
pub struct Witness {
    /// Each metavariable, or `program` and `state`, with its term as text.
    pub case: Vec<(String, String)>,
    /// How many nodes its largest term has.
    pub size: u32,
    pub lines: Vec<Formula>,
    pub openings: Vec<Opening>,
}

/// A run in which the case can be watched.
#[derive(Clone, Debug, PartialEq)]
pub struct Opening {
    pub semantics: Semantics,
    pub source: Source,
    pub path: Path,
    /// It has choices to make.
    pub branches: bool,
}

impl Test {
    pub(super) fn refutation(&self, claim: &Claim, case: &[Term], style: &Style) -> Option<Witness> {
        let (refutation, mut openings) = (Tester::new(self.rules()).refute(claim, case)?, Vec::new());
        for formula in claim.above.iter().chain([&claim.conclusion]) {
            for ((_, semantics), run) in self.file.runs().zip(&self.file.loaded.runs) {
                let start = refutation.start(&run.description.rules, claim, formula);
                let endings = start.and_then(|values| {
                    let source = source_of(&run.description, &values);
                    Some((Endings::of(semantics, &source, &mut Usage::default())?, source))
                });
                let opening = endings.map(|(endings, source)| opening(&endings, &source, Path::default()));
                openings.extend(opening.filter(|opening| !openings.contains(opening)));
            }
        }
        let description = &self.file.loaded.runs[0].description;
        let written = claim.variables.iter().cloned().zip(case.iter().map(|term| description.write(term)));
        Some(Witness {
            case: written.collect(),
            size: size(case),
            lines: description.refutation(claim, &refutation, style),
            openings,
        })
    }

    pub(super) fn program(&self, case: &[Term], style: &Style) -> Option<Witness> {
        let (source, usage) = (self.source(case), &mut Usage::default());
        let (said, openings): (Vec<Formula>, Vec<Opening>) = match self.question {
            Question::Choice(run) => {
                let endings = Endings::of(run, &source, usage)?;
                let state = endings.first_choice()?;
                (
                    vec![choice(&endings, state, style)?],
                    vec![opening(&endings, &source, endings.path_to(Some(state)))],
                )
            }
            Question::Stuck(run) => {
                let endings = Endings::of(run, &source, usage)?;
                let said = endings
                    .stuck
                    .filter(|&state| state > 0)
                    .map(|_| ending(&endings, &text!("It", "Il"), style));
                (said.into_iter().collect(), vec![opening(&endings, &source, endings.path_to(endings.stuck))])
            }
            _ => {
                let both = self.compare(&source, usage).1?;
                let difference = difference(&both[0], &both[1]).ok();
                let side = |(side, endings): (usize, &Endings)| {
                    let path = difference.filter(|it| it.side == side).map(|it| endings.path_to(it.state));
                    (
                        ending(endings, &self.subject(side, &endings.run), style),
                        opening(endings, &source, path.unwrap_or_default()),
                    )
                };
                both.iter().enumerate().map(side).unzip()
            }
        };
        let mut program = Formula::default();
        program.write(Role::Code, &source.program);
        if !source.state.is_empty() {
            program.write(Role::Words, style.locale.pick(", from ", ", à partir de "));
            program.write(Role::Code, &source.state);
        }
        let texts =
            [("program", source.program), ("state", source.state)].map(|(key, text)| (key.to_owned(), text));
        let case_written = texts.into_iter().filter(|(_, text)| !text.is_empty()).collect();
        Some(Witness {
            case: case_written,
            size: size(case),
            lines: [vec![program], said].concat(),
            openings,
        })
    }

    /// How a sentence about one of two runs starts. In an exercise, the file is the solution.
    fn subject(&self, side: usize, run: &Run) -> Text {
        let is_exercise = matches!(&self.question, Question::Against(pairs) | Question::Overrun(pairs) if self.file.name_of(pairs[0][0]).is_none());
        let name = self.name_of(run.semantics());
        match (is_exercise, side) {
            (true, 0) => text!("With your rules, it", "Avec vos règles, il"),
            (true, _) => text!("With the expected rules, it", "Avec les règles attendues, il"),
            (false, _) => text!("Under {name}, it", "Avec {name}, il"),
        }
    }
}

/// A map is as large as its entries are, so it does not count.
fn size(case: &[Term]) -> u32 {
    case.iter().filter(|term| !term.head().is_map()).map(Term::size).max().unwrap_or(0)
}

fn opening(endings: &Endings, source: &Source, path: Path) -> Opening {
    const ENOUGH_WORK: u64 = 100_000;
    let semantics = endings.run.semantics();
    let source = semantics.suited(source);
    // The only derivation needs no choice, unless a first attempt keeps a plain run from it.
    let is_usual = semantics.about().kind.is_tree()
        && endings.results.len() == 1
        && Run::new(semantics, &source)
            .is_ok_and(|mut run| run.advance(ENOUGH_WORK) == Some(Outcome::Finished));
    Opening {
        semantics,
        source,
        path: if is_usual { Path::default() } else { path },
        branches: endings.first_choice().is_some() || endings.results.len() > 1,
    }
}

fn say(endings: &Endings, text: &Text, terms: &[&Term], style: &Style) -> Formula {
    endings.description().say(text, terms, &endings.run.evaluation().inputs(), style)
}

/// "It ends with 1, or gets stuck at …."
fn ending(endings: &Endings, subject: &Text, style: &Style) -> Formula {
    const LISTED: usize = 3;
    let say = |text: Text, terms: &[&Term]| say(endings, &text, terms, style);
    let result = |(parts, _): &(Vec<(String, Term)>, usize)| match &parts[..] {
        [] => say(text!("finishes", "se termine"), &[]),
        [(_, only)] => say(text!("ends with `0`", "aboutit à `0`"), &[only]),
        [(_, first), (_, second), ..] => {
            say(text!("ends with `0` and `1`", "aboutit à `0` et `1`"), &[first, second])
        }
    };
    let mut ways: Vec<Formula> = endings.results.iter().take(LISTED).map(result).collect();
    ways.extend(
        (endings.results.len() > LISTED).then(|| say(text!("ends otherwise", "aboutit ailleurs"), &[])),
    );
    ways.extend(endings.stuck.map(|state| match endings.exploration.graph() {
        Some(graph) => say(
            text!("gets stuck at `0`", "se bloque sur `0`"),
            &[&configuration(&graph.rules, graph.state(state))],
        ),
        None if state == 0 => say(text!("has no derivation", "n'a pas de dérivation"), &[]),
        None => say(text!("gives an error", "donne une erreur"), &[]),
    }));
    ways.extend(endings.is_cyclic.then(|| say(text!("loops", "boucle"), &[])));
    ways.extend((!endings.is_complete).then(|| say(text!("runs out of budget", "épuise son budget"), &[])));
    let mut sentence = Formula::prose(subject.get(style.locale));
    for (rank, way) in ways.into_iter().enumerate() {
        sentence.write(Role::Words, if rank > 0 { style.locale.pick(", or ", ", ou ") } else { " " });
        sentence.append(way);
    }
    sentence.write(Role::Words, ".");
    sentence
}

/// Two steps of a state, each with the first rule that the other does not share.
fn choice(endings: &Endings, state: usize, style: &Style) -> Option<Formula> {
    let graph = endings.exploration.graph()?;
    let [first, second] = *graph.edges(state).first_chunk()?;
    let [Some(one), Some(other)] = [first, second].map(|edge| {
        let (step, _) = derive_choice(&graph.rules, graph.state(state), edge.choice)?;
        Some(step.nodes().filter_map(|node| step.rule(node).map(RuleName::of)).collect::<Vec<_>>())
    }) else {
        return None;
    };
    let rules =
        one.iter().zip(&other).find(|(own, theirs)| own != theirs).or(one.last().zip(other.last()))?;
    let [from, left, right] =
        [state, first.to(), second.to()].map(|state| configuration(&graph.rules, graph.state(state)));
    let mut sentence =
        say(endings, &text!("`0` steps to `1` by ", "`0` passe à `1` par "), &[&from, &left], style);
    sentence.append(rules.0.label());
    sentence.append(say(endings, &text!(", and to `0` by ", ", et à `0` par "), &[&right], style));
    sentence.append(rules.1.label());
    sentence.write(Role::Words, ".");
    Some(sentence)
}
