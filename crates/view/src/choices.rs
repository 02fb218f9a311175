//! The steps that are possible from a configuration, where there are several.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Term, mix};
use petitpas_engine::{Choice, Evaluation, Position, Steps};

use crate::execution::Execution;
use crate::exercise::path_to;
use crate::formula::Formula;
use crate::goal::configuration;
use crate::printer::Detail;
use crate::scene::Scene;
use crate::sheet::RuleName;
use crate::style::Style;
use crate::tree::Browsing;

/// How many are listed.
const LISTED: usize = 24;

/// It is empty where there is nothing to choose.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices {
    pub listed: Vec<Possibility>,
    /// There are others, or there may be.
    pub has_more: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Possibility {
    pub choice: Choice,
    pub redex: Formula,
    /// Where the redex comes from in the program.
    pub source: Option<Span>,
    /// The rank of the first possibility with this redex, which is the number of its [`crate::Group::Choice`].
    pub place: u8,
    pub rules: Vec<RuleName>,
    pub reached: Formula,
    /// It is the one that the run takes.
    pub is_taken: bool,
}

impl Execution {
    /// The steps from a position, and its scene with their redexes marked in the configuration reached.
    pub fn scene_with_choices(
        &self,
        position: Position,
        browsing: &Browsing,
        style: &Style,
    ) -> (Scene, Choices) {
        let position = position.min(self.evaluation.last_position());
        let (mut choices, mut redexes) = (Choices::default(), Vec::new());
        if let Some(mut steps) = self.steps_from(position) {
            let (plain, taken) = (style.without_names(), self.evaluation.path().get(position.step() + 1));
            let mut printer = self.printer(&plain);
            while let Some(choice) = steps.next()
                && let Some(step) = steps.derivation().filter(|_| choices.listed.len() < LISTED)
            {
                let (redex, path) = (step.focus(step.principal()), path_to(step, step.principal()));
                let place = redexes
                    .iter()
                    .position(|known| path.is_some() && *known == path)
                    .unwrap_or(redexes.len());
                redexes.push(path);
                choices.listed.push(Possibility {
                    choice,
                    redex: printer.term(redex, Detail::SENTENCE),
                    source: redex.span().known(),
                    place: place as u8,
                    rules: RuleName::all_in(step),
                    reached: printer.term(&configuration(self.rules(), &steps.reached()), Detail::SENTENCE),
                    is_taken: choice == taken || choice.ranked() == taken,
                });
            }
            choices.has_more = steps.gap().is_some();
        }
        if choices.listed.iter().all(|it| it.choice == Choice::USUAL) {
            (choices, redexes) = Default::default();
        }
        (self.marked_scene(position, browsing, style, &redexes), choices)
    }

    /// One of the steps from a position, unless there is nothing to choose. It depends on the seed and the position alone.
    pub fn random_choice(&self, position: Position, seed: u32) -> Option<Choice> {
        let all: Vec<Choice> = self.steps_from(position)?.collect();
        let drawn = mix(mix(mix(1, seed.into()), position.get() as u64), 0) >> 32;
        all.iter().any(|&it| it != Choice::USUAL).then(|| all[drawn as usize % all.len()].ranked())
    }

    fn steps_from(&self, position: Position) -> Option<Steps> {
        let Evaluation::Small(trace) = &self.evaluation else { return None };
        let state: Vec<Term> = (!trace.rules.is_deterministic).then(|| trace.state(position.step()))?;
        let mut steps = Steps::recording(&trace.rules);
        steps.begin(&state);
        Some(steps)
    }
}
