//! Takes small steps one after another, without going back to the root between them.
//!
//! Consecutive steps mostly go through the same context rules. So those are kept as layers around
//! a *focus*, the solver works on the focus alone, and a layer is put back only once the part that
//! it surrounds is a normal form. The loader marks a rule as such only if it can show that the steps
//! are still those that deriving from the root gives.

use std::rc::Rc;

use crate::derivation::Derivation;
use crate::outcome::Limit;
use crate::rules::{BitSet, Pattern, RuleSet, Template, Test};
use crate::solver::{Solver, Status, digest};
use crate::term::{Term, mix};

pub(super) struct Stepper {
    pub solver: Solver,
    has_context_rules: bool,
    /// No input of the judgment stays from step to step.
    replaces_all: bool,
    /// The solver has the focus as its root, and has not started on it.
    is_waiting: bool,
    layers: Vec<Layer>,
    /// What each layer's conclusion has bound.
    slots: Vec<Term>,
    focus: Vec<Term>,
}

struct Layer {
    rule: usize,
    slots: usize,
    /// Of this layer and those around it.
    digest: u64,
}

impl Stepper {
    pub fn new(rules: &Rc<RuleSet>, state: &[Term]) -> Stepper {
        let has_context_rules =
            rules.rules.iter().any(|rule| rule.judgment == rules.main && rule.context_slots.is_some());
        let solver = Solver::new(rules.clone());
        let mut stepper = Stepper {
            solver,
            has_context_rules,
            replaces_all: rules.judgments[rules.main].replaces_all(),
            is_waiting: true,
            layers: Vec::new(),
            slots: Vec::new(),
            focus: state.to_vec(),
        };
        stepper.refocus(rules);
        stepper
    }

    /// Looks for the next step. After `Failed`, the solver's root is the whole configuration.
    #[inline]
    pub fn run(&mut self, rules: &RuleSet, until: u64) -> Status {
        if !self.layers.is_empty() && self.solver.instances >= self.solver.max_instances {
            return Status::Stopped(Limit::Rules);
        }
        if self.is_waiting {
            if self.solver.meter.work >= until {
                return Status::Paused;
            }
            self.is_waiting = false;
            if self.solver.prove_directly(rules, rules.main) {
                return Status::Proved;
            }
            self.solver.begin_root(rules.main, false);
        }
        match self.solver.run(rules, until) {
            Status::Failed if !self.layers.is_empty() => {
                self.solver.begin(rules.main, &self.state(rules), false);
                self.layers.clear();
                self.slots.clear();
                self.solver.run(rules, until)
            }
            status => status,
        }
    }

    /// Takes the step that was proved.
    #[inline]
    pub fn take(&mut self, rules: &RuleSet) {
        if !self.replaces_all {
            let (inputs, outputs) = self.solver.root().split_at(self.focus.len());
            self.focus = rules.judgments[rules.main].state_after(inputs, outputs);
            return self.refocus(rules);
        }
        if !self.has_context_rules {
            self.is_waiting = true;
            return self.solver.set_root_to_outputs();
        }
        self.solver.instances += self.layers.len() as u64;
        self.focus.clear();
        self.focus.extend_from_slice(&self.solver.root()[self.solver.root().len() / 2..]);
        self.refocus(rules);
    }

    /// Takes a step that was derived from the whole configuration.
    pub fn take_derived(&mut self, rules: &RuleSet, step: &Derivation) {
        self.solver.used =
            self.solver.used.union(step.nodes().filter_map(|node| step.rule_number(node)).collect());
        self.solver.instances += step.len() as u64;
        self.focus = step.next_state().unwrap_or_else(|| self.state(rules));
        self.layers.clear();
        self.slots.clear();
        self.refocus(rules);
    }

    /// How many layers there are.
    pub fn depth(&self) -> usize {
        self.layers.len()
    }

    /// Equal configurations split into the same layers, and so have the same digest.
    #[inline]
    pub fn digest(&self) -> u64 {
        mix(self.layers.last().map_or(0, |layer| layer.digest), digest(0, self.solver.root()))
    }

    /// The whole configuration.
    pub fn state(&self, rules: &RuleSet) -> Vec<Term> {
        let mut state = self.solver.root()[..rules.judgments[rules.main].inputs.len()].to_vec();
        let mut end = self.slots.len();
        for layer in self.layers.iter().rev() {
            let slots = [&self.slots[layer.slots..end], &state[..]].concat();
            state.clear();
            // A context rule builds from its slots alone, which cannot fail.
            let _ = Template::push_all(
                &rules.rules[layer.rule].outputs,
                &rules.grammar,
                &slots,
                &mut state,
                &mut Default::default(),
            );
            end = layer.slots;
        }
        state
    }

    /// The rules used since this was last called.
    pub fn take_used(&mut self) -> BitSet {
        let used = std::mem::take(&mut self.solver.used);
        self.layers.iter().for_each(|layer| self.solver.used.insert(layer.rule));
        used
    }

    fn refocus(&mut self, rules: &RuleSet) {
        while !self.layers.is_empty()
            && rules.is_normal_goal(rules.main, &self.focus)
            && let Some(layer) = self.layers.pop()
        {
            self.slots.append(&mut self.focus);
            let _ = Template::push_all(
                &rules.rules[layer.rule].outputs,
                &rules.grammar,
                &self.slots[layer.slots..],
                &mut self.focus,
                &mut self.solver.meter,
            );
            self.slots.truncate(layer.slots);
            self.solver.meter.work += 2;
        }
        while self.has_context_rules && self.descend(rules) {}
        self.solver.set_root(&self.focus);
        self.is_waiting = true;
    }

    /// Moves the focus into the part that a context rule would step, if there is one.
    fn descend(&mut self, rules: &RuleSet) -> bool {
        let (index, base, width) = (&rules.judgments[rules.main].index, self.slots.len(), self.focus.len());
        for &number in index.list(index.select(&self.focus)) {
            let rule = &rules.rules[usize::from(number)];
            let (Some(context_slots), Some(Test::Goal { inputs, .. })) =
                (&rule.context_slots, rule.clauses.first().map(|it| &it.test))
            else {
                continue;
            };
            self.solver.meter.work += 2;
            if Pattern::match_all(&rule.inputs, &self.focus, &mut self.slots, base, &rules.grammar)
                && Template::push_all(
                    inputs,
                    &rules.grammar,
                    &self.slots[base..],
                    &mut self.focus,
                    &mut self.solver.meter,
                )
                .is_ok()
                && !rules.is_normal_goal(rules.main, &self.focus[width..])
            {
                let outer = mix(self.layers.last().map_or(0, |layer| layer.digest), number.into());
                let digest = context_slots
                    .iter()
                    .fold(outer, |digest, slot| mix(digest, self.slots[base + slot].digest()));
                self.layers.push(Layer { rule: number.into(), slots: base, digest });
                self.solver.used.insert(number.into());
                self.focus.drain(..width);
                return true;
            }
            self.slots.truncate(base);
            self.focus.truncate(width);
        }
        false
    }
}
