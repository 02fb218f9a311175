//! Both programs run from one state, and their ends compared.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Int, Term, map};
use petitpas_engine::text::text;
use petitpas_engine::{Outcome, limits};
use petitpas_languages::Input;
use petitpas_view::Description;

use super::Counterexample;
use super::state::{Space, State};
use crate::language::Language;
use crate::run::Run;
use crate::semantics::Semantics;

/// A run does not say how much of a slice it used, so it is charged the whole. Slices start small for
/// the many short runs, and grow tenfold.
const FIRST_SLICE: u64 = 1_000;
const LARGEST_SLICE: u64 = 50_000;

/// Two programs, read and ready to start from any state.
pub(super) struct Pair {
    pub semantics: Semantics,
    description: Rc<Description>,
    programs: [Term; 2],
    empty_program: &'static str,
    pub warnings: [Vec<Diagnostic>; 2],
    pub space: Space,
    /// Whether a program gives initial values of its own, as in `var x = 3;`.
    pub declares_values: bool,
}

pub(super) struct Trial {
    state: String,
    runs: [Run; 2],
    spent: [u64; 2],
}

pub(super) enum Verdict {
    Same,
    Undecided,
    Different(Counterexample),
}

impl Pair {
    /// Also starts the first trial, in which each variable has its declared value, or 0.
    pub fn read(texts: [&str; 2], semantics: Semantics) -> Result<(Pair, Trial), (usize, Diagnostic)> {
        let language = semantics.language();
        let Some(states) = &language.definition().states else {
            let suitable = Language::all().filter(|other| other.has_equivalence()).map(Language::name);
            let (suitable, language) = (suitable.collect::<Vec<_>>().join(", "), language.name());
            let message = text!(
                "Equivalence is for {suitable} programs, and this semantics is for {language}.",
                "L'équivalence porte sur des programmes {suitable}, et cette sémantique est celle de {language}."
            );
            return Err((0, Diagnostic::new(Span::NONE, message)));
        };
        let description = semantics.description().map_err(|error| (0, error))?;
        let read = |side: usize, state: &str| {
            language.read(texts[side], state, &description.rules.dialect).map_err(|it| (side, it))
        };
        // The language's reader has more to say than the parser about a program in another language.
        let parse = |side: usize| {
            (states.parse)(texts[side]).map_err(|it| read(side, "").err().unwrap_or((side, it)))
        };
        let parsed = [parse(0)?, parse(1)?];
        if parsed[0].is_expression != parsed[1].is_expression {
            let side = usize::from(parsed[1].is_expression);
            let message = text!(
                "This is an expression, and the other program is a command, so they cannot be compared.",
                "Ceci est une expression, et l'autre programme est une instruction : on ne peut pas les comparer."
            );
            let hint = text!(
                "Give two commands, or two expressions.",
                "Donnez deux instructions, ou deux expressions."
            );
            return Err((side, Diagnostic::new(parsed[side].command.span(), message).with_hint(hint)));
        }
        let space = Space::new(&parsed, (states.have_addresses)(&description.rules.dialect));
        let valued = parsed.iter().flat_map(|it| &it.declarations).filter(|(_, value)| value.is_some());
        let valued: BTreeSet<Rc<str>> = valued.filter_map(|(name, _)| Some(name.symbol()?.text())).collect();
        let state = space.write(&space.origin(), |name| !valued.contains(name));
        if state.len() > limits::PROGRAM_BYTES {
            let message = text!(
                "These programs have too many variables to compare.",
                "Ces programmes ont trop de variables pour être comparés."
            );
            return Err((0, Diagnostic::new(Span::NONE, message)));
        }
        let start = |side: usize| {
            let input = read(side, &state)?;
            semantics
                .description_for(&input)
                .and_then(|rules| Run::start(semantics, rules, input, limits::STEPS))
                .map_err(|it| (side, it))
        };
        let runs = [start(0)?, start(1)?];
        let description = runs[0].execution.description.clone();
        let (programs, warnings) =
            (parsed.each_ref().map(|it| it.command.clone()), parsed.map(|it| it.warnings));
        let pair = Pair {
            semantics,
            description,
            programs,
            empty_program: states.empty_program,
            warnings,
            space,
            declares_values: !valued.is_empty(),
        };
        Ok((pair, Trial { state, runs, spent: [0; 2] }))
    }

    /// The state is read as a user's would be, so the counterexample on show is the one that ran. It
    /// gives every variable, so the store does not depend on the program that it is read with.
    pub fn start(&self, state: &State) -> Option<Trial> {
        let state = self.space.write(state, |_| true);
        let Input { supplies, .. } = self
            .semantics
            .language()
            .read(self.empty_program, &state, &self.description.rules.dialect)
            .ok()?;
        let start = |side: usize| {
            let (program, supplies) = (self.programs[side].clone(), supplies.clone());
            let input = Input::new(program, supplies);
            Run::start(self.semantics, self.description.clone(), input, limits::STEPS).ok()
        };
        Some(Trial { runs: [start(0)?, start(1)?], state, spent: [0; 2] })
    }
}

impl Trial {
    /// Gives one slice to a run that needs it. Returns the work charged, and the verdict once there is one.
    pub fn advance(&mut self, allowance: u64) -> (u64, Option<Verdict>) {
        let outcomes = match self.runs.each_ref().map(Run::outcome) {
            [Some(Outcome::Limit(_)), _] | [_, Some(Outcome::Limit(_))] => {
                return (0, Some(Verdict::Undecided));
            }
            [Some(first), Some(second)] => [first, second],
            [first, _] => {
                let side = usize::from(first.is_some());
                let slice = (9 * self.spent[side]).clamp(FIRST_SLICE, LARGEST_SLICE);
                self.spent[side] += slice;
                let is_spent = self.runs[side].advance(slice).is_none() && self.spent[side] >= allowance;
                return (slice, is_spent.then_some(Verdict::Undecided));
            }
        };
        let finishes = outcomes.map(|outcome| outcome == Outcome::Finished);
        let differences = if finishes == [true, true] { self.differences() } else { Vec::new() };
        // Stuck or looping, a program has no final state: the two are not told apart.
        let verdict = match finishes[0] == finishes[1] && differences.is_empty() {
            true => Verdict::Same,
            false => Verdict::Different(Counterexample { state: self.state.clone(), outcomes, differences }),
        };
        (0, Some(verdict))
    }

    /// Stores and memories are total: what is not in one holds 0.
    fn differences(&self) -> Vec<(String, [String; 2])> {
        if self.runs[0].result_terms() == self.runs[1].result_terms() {
            return Vec::new();
        }
        let value = |run: &Run| Some(run.result_terms().first()?.1.as_int()?.to_string());
        if let [Some(first), Some(second)] = self.runs.each_ref().map(value) {
            return vec![("value".to_owned(), [first, second])];
        }
        let mut places: BTreeMap<_, [&Int; 2]> = BTreeMap::new();
        let zero = Int::ZERO;
        for (side, run) in self.runs.iter().enumerate() {
            let tables = run.result_terms().iter().filter(|(_, table)| map::is_map(table));
            for (key, value) in tables.flat_map(|(_, table)| map::entries(table)) {
                let place = (key.as_int(), key.symbol().map(|name| name.text()));
                places.entry(place).or_insert([&zero; 2])[side] = value.as_int().unwrap_or(&zero);
            }
        }
        // The cell of a variable would only repeat that variable.
        let layout =
            self.state.split(", ").filter_map(|entry| Some(entry.strip_prefix('&')?.split_once('=')?.1));
        let of_variables: BTreeSet<&str> = layout.collect();
        let named = places.into_iter().filter(|(_, [first, second])| first != second).filter_map(
            |(place, values)| {
                let name = match place {
                    (Some(address), _) if of_variables.contains(address.to_string().as_str()) => return None,
                    (Some(address), _) => format!("*{address}"),
                    (None, name) => name?.to_string(),
                };
                Some((name, values.map(Int::to_string)))
            },
        );
        named.collect()
    }
}
