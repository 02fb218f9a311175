//! Runs a file's examples, and tells whether each gives what it says.

use std::collections::VecDeque;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::{Example, SortId};
use petitpas_engine::term::{Term, map};
use petitpas_engine::text::{Text, quote, text};
use petitpas_engine::{Outcome, Reader};
use petitpas_languages::Source;
use petitpas_view::{Style, Value};

use super::RuleFile;
use crate::run::Run;
use crate::semantics::Semantics;

/// About how much work it takes to read a byte of a program and start its run.
const WORK_PER_BYTE: u64 = 50;
const WORK_TO_START: u64 = 5_000;

/// They go as far as they are told to, as runs do.
pub(super) struct Examples {
    file: RuleFile,
    max_steps: usize,
    /// The examples' numbers, each with a run that it holds for.
    waiting: VecDeque<(usize, Semantics)>,
    current: Option<(usize, Run)>,
    verdicts: Vec<Verdict>,
}

/// One example's, so far.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub title: Text,
    /// Where its title stands in the file.
    pub span: Span,
    /// The first run under which it fails, and how.
    pub failure: Option<(Semantics, Text)>,
}

impl Examples {
    pub fn new(file: &RuleFile, max_steps: usize) -> Examples {
        let examples = &file.loaded.file.examples;
        let runs = |(number, example): (usize, &Example)| {
            let runs =
                file.runs().filter(|(name, _)| example.under.as_deref().is_none_or(|under| under == *name));
            runs.map(|(_, semantics)| (number, semantics)).collect::<Vec<_>>()
        };
        let verdicts = examples
            .iter()
            .map(|it| Verdict { title: it.title.clone(), span: it.span, failure: None })
            .collect();
        Examples {
            file: file.clone(),
            max_steps,
            waiting: examples.iter().enumerate().flat_map(runs).collect(),
            current: None,
            verdicts,
        }
    }

    /// Goes on for about this much work. True once every example has run.
    pub fn advance(&mut self, mut work: u64) -> bool {
        while work > 0 && !self.is_done() {
            let Some((number, mut run)) = self.current.take() else {
                work = work.saturating_sub(self.start_next());
                continue;
            };
            // A run does not say how much of a slice it used, so a short one gets a short slice.
            let slice = work.min(WORK_TO_START.max(run.len() as u64));
            work -= slice;
            match run.advance(slice) {
                Some(outcome) => self.record(
                    number,
                    run.semantics(),
                    judge(&self.file.loaded.file.examples[number], &run, outcome),
                ),
                None => self.current = Some((number, run)),
            }
        }
        self.is_done()
    }

    pub fn is_done(&self) -> bool {
        self.waiting.is_empty() && self.current.is_none()
    }

    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts
    }

    /// Gives the work done.
    fn start_next(&mut self) -> u64 {
        let Some((number, semantics)) = self.waiting.pop_front() else { return 0 };
        let example = &self.file.loaded.file.examples[number];
        let source = Source::new(&example.program).with_state(&example.state);
        let is_shared = example.under.is_none() && self.file.runs().any(|(_, it)| it.has_state());
        let source = if is_shared { semantics.suited(&source) } else { source };
        match Run::new(semantics, &source.clone().with_max_steps(self.max_steps)) {
            Ok(run) => self.current = Some((number, run)),
            Err(error) => self.record(
                number,
                semantics,
                Err(unreadable(text!("It cannot be read.", "On ne peut pas le lire."), &error)),
            ),
        }
        WORK_TO_START + WORK_PER_BYTE * source.program.len() as u64
    }

    fn record(&mut self, number: usize, semantics: Semantics, result: Result<(), Text>) {
        let verdict = &mut self.verdicts[number];
        verdict.failure = verdict.failure.take().or(result.err().map(|reason| (semantics, reason)));
    }
}

fn unreadable(opening: Text, error: &Diagnostic) -> Text {
    let parts = [Some(&opening), Some(error.message()), error.hint()];
    Text::each(|locale| parts.iter().flatten().map(|part| part.get(locale)).collect::<Vec<_>>().join(" "))
}

fn judge(example: &Example, run: &Run, outcome: Outcome) -> Result<(), Text> {
    let Some(wanted) = example.gives.as_deref() else { return Ok(()) };
    let holds = match wanted {
        "stuck" | "loops" => outcome.id() == wanted,
        _ if outcome != Outcome::Finished => false,
        _ => is_given(run, wanted).map_err(|error| {
            unreadable(
                text!("What it `gives` cannot be read.", "On ne peut pas lire ce qu'il donne (`gives`)."),
                &error,
            )
        })?,
    };
    let wanted = quote(wanted);
    let expected = text!("It should give {wanted}.", "Il devrait donner {wanted}.");
    let failure = || {
        Text::each(|locale| {
            let ending =
                run.ending(&Style::new(locale).without_names()).map(|ending| ending.sentence.to_string());
            format!("{} {}", expected.get(locale), ending.unwrap_or_default())
        })
    };
    holds.then_some(()).ok_or_else(failure)
}

/// Whether a finished run's result is what a `gives` line says.
pub(super) fn is_given(run: &Run, wanted: &str) -> Result<bool, Diagnostic> {
    Ok(is_written(run, wanted) || run.semantics().with_run(|_, own| gives(&own.reader, run, wanted))??)
}

/// Whether the text is the result as JSON has it, or some of its cells. That is all that can be asked
/// of a result which is no term of the grammar, such as an exit status.
fn is_written(run: &Run, wanted: &str) -> bool {
    run.results().iter().take(2).any(|(_, value)| match value {
        Value::Table(cells) => wanted.split(',').all(|cell| {
            cell.split_once('=')
                .is_some_and(|(key, value)| cells.contains(&(key.trim().to_owned(), value.trim().to_owned())))
        }),
        Value::Term(text) => text == wanted,
        Value::Number(number) => number.to_string() == wanted,
        _ => false,
    })
}

/// Whether the result's value is the one written up to bound names, or its store has the cells written.
fn gives(reader: &Reader, run: &Run, wanted: &str) -> Result<bool, Diagnostic> {
    let (grammar, shapes) = (&run.rules().grammar, &run.rules().endings[0].results);
    // A store that the language computes may be of no sort, and `is_written` has then decided.
    let has_no_sort = |table: &Term| {
        table
            .children()
            .first()
            .zip(grammar.form(table.head()).holes.first())
            .is_some_and(|(key, &sort)| !grammar.accepts(sort, key))
    };
    let compare = |(key, result): &(String, Term)| match map::is_map(result) {
        true if has_no_sort(result) => Ok(false),
        true => reader.state(wanted, result.head()).map(|cells| {
            cells.iter().all(|[key, value]| {
                grammar.look_up(result, key).is_some_and(|own| grammar.are_equal(own, value))
            })
        }),
        false => {
            let shape = shapes.iter().find(|(own, _)| own == key).map(|(_, shape)| shape);
            let sort = shape
                .and_then(|shape| grammar.result_sort(shape))
                .map_or(SortId::ANY, |sort| grammar.root(sort));
            reader.value(wanted, sort).map(|value| grammar.are_equal(result, &value))
        }
    };
    let answers: Vec<_> = run.result_terms().iter().map(compare).collect();
    let best =
        answers.into_iter().reduce(|one, other| if one == Ok(true) || other.is_err() { one } else { other });
    best.unwrap_or(Ok(false))
}
