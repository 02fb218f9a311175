//! "Write the rules" exercises. One is a rule file with an `exercise` statement and a `solution`.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::rules::blocks::{Block, blocks};
use petitpas_engine::text::Text;
use petitpas_view::Style;

use super::testing::{Finding, Question, Status, Test};
use super::{Faults, RuleFile};

/// Ours, the easiest first, each with its id.
pub const ASSIGNMENTS: &[(&str, &str)] = rule_files![ "assignments":
    "if-big",
    "while-small",
    "repeat",
    "for",
    "let-by-name",
    "ensiie-2-1",
    "ensiie-2-2",
    "ensiie-3-1",
    "ensiie-3-3",
    "ensiie-3-6"
];

#[derive(Clone, Debug, PartialEq)]
pub struct Assignment {
    /// With its solution.
    pub file: RuleFile,
    pub statement: Text,
    /// Where the `solution` line starts.
    end: usize,
}

/// The given part followed by a student's own, loaded.
#[derive(Clone, Debug, PartialEq)]
pub struct Attempt {
    pub file: RuleFile,
    /// Their places are in the student's part.
    pub warnings: Vec<Diagnostic>,
    /// Where that part starts in the file.
    pub start: usize,
}

/// The search for a program on which an attempt and the solution differ.
pub struct Marking {
    /// Its runs are only loaded while it is held.
    _attempt: RuleFile,
    difference: Test,
    /// If some cases were undecided, it looks for one where that is the attempt's doing.
    overrun: Test,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Running,
    /// No difference was found.
    Right,
    Wrong,
    /// None was found, but the attempt could not be run on some program.
    Undecided,
}

impl Assignment {
    /// `None` unless the file has both a statement and a solution.
    pub fn of(file: &RuleFile) -> Option<Assignment> {
        let statement = file.loaded.file.exercise.clone()?;
        let solution =
            blocks("", file.text()).ok()?.into_iter().find(|block| block.keyword.text == "solution")?;
        Some(Assignment { file: file.clone(), statement, end: solution.span.range().start })
    }

    /// One of [`ASSIGNMENTS`].
    pub fn find(id: &str) -> Option<Assignment> {
        let (_, text) = ASSIGNMENTS.iter().find(|(known, _)| *known == id)?;
        Assignment::of(&RuleFile::load(id, text).ok()?)
    }

    /// What the student is shown and builds on.
    pub fn given(&self) -> String {
        self.without(|block| matches!(block.keyword.text, "exercise" | "title" | "about" | "format"))
    }

    /// A rule of hers replaces a given one that has its id, as a rule of the solution would.
    ///
    /// # Errors
    /// Their places are in her text.
    pub fn attempt(&self, text: &str) -> Result<Attempt, Faults> {
        let id = |block: &Block| {
            (block.keyword.text == "rule")
                .then(|| block.argument.first_word().0.text.trim_end_matches(':').to_owned())
        };
        let own: Vec<String> = blocks("", text).unwrap_or_default().iter().filter_map(id).collect();
        let given = self.without(|block| {
            block.keyword.text == "exercise" || id(block).is_some_and(|id| own.contains(&id))
        });
        let given = format!("{given}\n\n");
        let start = given.len();
        let hers = |it: &Diagnostic| it.span().range().start >= start;
        let placed = |it: &Diagnostic| {
            it.clone().moved(|span| {
                span.range().start.checked_sub(start).map(|at| Span::new(at, at + span.range().len()))
            })
        };
        let warnings = |all: &[Diagnostic]| all.iter().filter(|it| hers(it)).map(placed).collect();
        blocks("", text).map_err(|error| Faults { errors: vec![error], warnings: Vec::new() })?;
        match RuleFile::load(&self.file.default_run().language_name(), &format!("{given}{text}")) {
            Ok(file) => Ok(Attempt { warnings: warnings(file.warnings()), file, start }),
            Err(faults) => Err(Faults {
                errors: faults.errors.iter().map(placed).collect(),
                warnings: warnings(&faults.warnings),
            }),
        }
    }

    /// A student is waiting, so it gets half of the cases that a claim would.
    pub fn mark(&self, attempt: &Attempt, cases: usize) -> Marking {
        let hers = |name: &str| attempt.file.run_named(name).unwrap_or(attempt.file.default_run());
        let pairs = || self.file.runs().map(|(name, expected)| [hers(name), expected]).collect();
        Marking {
            _attempt: attempt.file.clone(),
            difference: Test::new(&self.file, Question::Against(pairs()), cases / 2),
            overrun: Test::new(&self.file, Question::Overrun(pairs()), cases / 16),
        }
    }

    /// The text before the solution, less some directives.
    fn without(&self, is_left_out: impl Fn(&Block) -> bool) -> String {
        let (text, mut kept, mut done) = (&self.file.text()[..self.end], String::new(), 0);
        for block in blocks("", text).unwrap_or_default().iter().filter(|block| is_left_out(block)) {
            kept.push_str(&text[done..block.span.range().start]);
            done = text.len() - text[block.span.range().end..].trim_start().len();
        }
        (kept + &text[done..]).trim().to_owned()
    }
}

impl Marking {
    /// Goes on for about this much work. True once there is a mark.
    pub fn advance(&mut self, work: u64) -> bool {
        let is_over = self.difference.is_done() || self.difference.advance(work);
        is_over && (!self.difference.has_doubts() || self.overrun.advance(work))
    }

    pub fn result(&self, style: &Style) -> (Mark, Finding) {
        let (found, overrun) = (self.difference.finding(style), self.overrun.finding(style));
        match (found.status, overrun.status) {
            (Status::Refuted, _) => (Mark::Wrong, found),
            (Status::Running, _) => (Mark::Running, found),
            (_, Status::Running) if self.difference.has_doubts() => (Mark::Running, found),
            (_, Status::Refuted) => (Mark::Undecided, overrun),
            (Status::Untested, _) => (Mark::Undecided, found),
            (Status::Unrefuted, _) => (Mark::Right, found),
        }
    }
}
