//! One search for a counterexample: to a claim, or to something that one would expect of any semantics.

mod endings;
mod findings;
mod witnesses;

use std::rc::Rc;

use petitpas_engine::rules::{BitSet, RuleSet, SortId};
use petitpas_engine::term::{Head, Term};
use petitpas_engine::{Generator, Meter, Purpose, Search, Tester, Trial, Usage};
use petitpas_languages::Source;

use super::RuleFile;
use crate::semantics::Semantics;
use endings::{Endings, difference, source_of};

pub(super) use endings::are_comparable;
pub use findings::{Finding, Status};
pub use witnesses::{Opening, Witness};

/// How many cases a claim is tried on, by default.
pub const CASES: usize = 40_000;
/// Programs are written out and read back, so a search through them gets this share of its cases.
const PROGRAM_SHARE: usize = 2;

pub(super) enum Question {
    /// The file's claim with this number.
    Claim(usize),
    /// The first of each pair ends as the second does.
    Against(Vec<[Semantics; 2]>),
    /// Where the second of a pair ends quickly, the first does not run out of budget.
    Overrun(Vec<[Semantics; 2]>),
    /// No configuration has two steps.
    Choice(Semantics),
    /// No closed program is stuck.
    Stuck(Semantics),
    /// A small-step and a big-step run have the same results.
    Agreement([Semantics; 2]),
    /// Nothing refutes this one. It goes on until each rule has fired.
    Coverage(Semantics),
}

pub struct Test {
    /// Its grammar gives the cases.
    file: RuleFile,
    question: Question,
    cases: usize,
    /// How many times it has been advanced.
    pub(super) turns: usize,
    /// It is only made when it is needed, since a file is checked anew at each key.
    started: Option<(Search, Tester)>,
}

impl Test {
    pub(super) fn new(file: &RuleFile, question: Question, cases: usize) -> Test {
        Test { file: file.clone(), question, cases, turns: 0, started: None }
    }

    /// Goes on for about this much work. True once it is over.
    pub fn advance(&mut self, mut work: u64) -> bool {
        let mut started = self.started.take().unwrap_or_else(|| (self.search(), Tester::new(self.rules())));
        let (search, tester) = &mut started;
        while work > 0 && !self.is_over(search) {
            work = work.saturating_sub(search.try_next(|case, usage| self.trial(tester, case, usage)));
        }
        (self.started, self.turns) = (Some(started), self.turns + 1);
        self.is_done()
    }

    pub fn is_done(&self) -> bool {
        self.started.as_ref().is_some_and(|(search, _)| self.is_over(search))
    }

    /// Whether it has found no counterexample, and left some cases undecided.
    pub(super) fn has_doubts(&self) -> bool {
        self.started
            .as_ref()
            .is_some_and(|(search, _)| search.counterexample().is_none() && search.tally.undecided > 0)
    }

    pub(super) fn fired(&self) -> BitSet {
        self.started.as_ref().map(|(search, _)| search.fired).unwrap_or_default()
    }

    fn is_over(&self, search: &Search) -> bool {
        let rules = self.rules();
        let is_covered = || {
            let mut own = rules
                .rules
                .iter()
                .enumerate()
                .filter(|(_, rule)| rule.place.is_some() && rules.needed.contains(rule.judgment));
            own.all(|(number, _)| search.fired.contains(number))
        };
        search.is_over() || (matches!(self.question, Question::Coverage(_)) && is_covered())
    }

    /// The run whose programs are the cases. Of a pair, it is the one that this file has.
    fn run(&self) -> Semantics {
        match &self.question {
            Question::Choice(run)
            | Question::Stuck(run)
            | Question::Coverage(run)
            | Question::Agreement([_, run]) => *run,
            Question::Claim(_) | Question::Against(_) | Question::Overrun(_) => self.file.default_run(),
        }
    }

    fn rules(&self) -> &Rc<RuleSet> {
        &self.file.loaded.file.runs[self.run().run_number()]
    }

    fn search(&self) -> Search {
        let (rules, loaded) = (self.rules(), &self.file.loaded);
        let (variables, cases, formulas) = match self.question {
            Question::Claim(claim) => {
                let claim = &loaded.file.claims[claim];
                (claim.slots[..claim.variables.len()].to_vec(), self.cases, claim.formulas().collect())
            }
            _ => (rules.start.variables(), self.cases / PROGRAM_SHARE, Vec::new()),
        };
        let sorts: Vec<SortId> =
            variables.iter().map(|it| rules.grammar.sort_of(it).unwrap_or(SortId::ANY)).collect();
        // Such a language gives every variable of a program a value, so no other store can arise.
        let has_total_stores =
            loaded.base.definition().states.is_some() && rules.start.state == Some(Head::MAP);
        let generator = Generator::new(
            rules,
            Purpose::Testing { total_maps: has_total_stores.then_some(Head::MAP) },
            &formulas,
        );
        let given = self.file.examples(self.run()).into_iter().filter_map(|example| {
            let input = self.run().read(&example.source).ok()?;
            let terms: Vec<&Term> =
                [&input.program].into_iter().chain(input.supplies.iter().map(|(_, term)| term)).collect();
            sorts
                .iter()
                .map(|&sort| {
                    terms.iter().find(|term| rules.grammar.accepts(sort, term)).map(|it| (*it).clone())
                })
                .collect()
        });
        Search::new(Rc::new(generator), sorts.clone(), given.collect(), cases)
    }

    fn source(&self, case: &[Term]) -> Source {
        source_of(&self.file.loaded.runs[self.run().run_number()].description, case)
    }

    fn trial(&self, tester: &mut Tester, case: &[Term], usage: &mut Usage) -> Trial {
        let mut of_one = |run: Semantics, is_refuted: &dyn Fn(&Endings) -> bool| match Endings::of(
            run,
            &self.source(case),
            usage,
        ) {
            Some(endings) if is_refuted(&endings) => Trial::Refuted,
            Some(endings) if endings.is_complete => Trial::Holds,
            Some(_) => Trial::Undecided,
            None => Trial::Unmet,
        };
        match &self.question {
            Question::Claim(claim) => tester.test(&self.file.loaded.file.claims[*claim], case, usage),
            Question::Choice(run) => of_one(*run, &|endings| endings.first_choice().is_some()),
            Question::Stuck(_) if !self.is_closed(case) => Trial::Unmet,
            Question::Stuck(run) => of_one(*run, &|endings| endings.stuck.is_some()),
            Question::Coverage(run) => of_one(*run, &|_| false),
            Question::Against(_) | Question::Overrun(_) | Question::Agreement(_) => {
                self.compare(&self.source(case), usage).0
            }
        }
    }

    /// Gives the worst of the pairs' trials, and the endings of a pair that differs.
    fn compare(&self, source: &Source, usage: &mut Usage) -> (Trial, Option<[Endings; 2]>) {
        let pairs = match &self.question {
            Question::Against(pairs) | Question::Overrun(pairs) => &pairs[..],
            Question::Agreement(pair) => std::slice::from_ref(pair),
            _ => &[],
        };
        let mut worst = Trial::Unmet;
        for pair in pairs {
            let mut endings = |run: Semantics| {
                // The rules of another file have other numbers.
                let before = usage.rules;
                let endings = Endings::of(run, source, usage);
                usage.rules = if self.file.name_of(run).is_some() { usage.rules } else { before };
                endings
            };
            let Some(first) = endings(pair[0]) else { continue };
            if first.is_blank() && !matches!(self.question, Question::Overrun(_)) {
                worst = Trial::Undecided;
                continue;
            }
            let Some(second) = endings(pair[1]) else { continue };
            let trial = match self.question {
                Question::Overrun(_) if second.is_quick && !first.is_complete => Trial::Refuted,
                Question::Overrun(_) => Trial::Holds,
                _ => difference(&first, &second).map_or_else(|trial| trial, |_| Trial::Refuted),
            };
            if trial == Trial::Refuted {
                return (trial, Some([first, second]));
            }
            worst = if worst == Trial::Undecided { worst } else { trial };
        }
        (worst, None)
    }

    /// Whether the program binds each of its variables that some form could bind.
    fn is_closed(&self, case: &[Term]) -> bool {
        let (grammar, supplies) = (&self.rules().grammar, &self.rules().start.supplies);
        case.iter().zip(supplies).filter(|(_, (_, name))| name == "program").all(|(program, _)| {
            let mut names = program.all_names().into_iter().filter(|name| grammar.is_bindable(name.head()));
            names.all(|name| {
                grammar.is_free(name, program, &mut Meter::default()).is_ok_and(|is_free| !is_free)
            })
        })
    }
}
