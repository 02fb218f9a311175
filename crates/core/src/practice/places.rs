//! The places in a configuration where a student may think that the step happens.

use std::collections::VecDeque;

use petitpas_engine::rules::RuleSet;
use petitpas_engine::term::{Head, Term};
use petitpas_engine::{Derivation, Message, NodeId, derive_step};
use petitpas_view::exercise::{path_to, tagged};

use super::MOST_NODES;

/// How many places are offered. The outermost are kept.
const MOST_PLACES: usize = 16;

/// The children to follow from the first input of a step.
type Path = Vec<usize>;

pub(super) struct Places<'a> {
    step: &'a Derivation,
    /// In reading order, a phrase before its parts.
    paths: Vec<Path>,
    /// Which of them is the redex.
    pub redex: usize,
}

impl<'a> Places<'a> {
    /// `None` if the configuration is too large.
    pub fn of(step: &'a Derivation) -> Option<Places<'a>> {
        if step.inputs(NodeId::ROOT).iter().any(|term| term.size() > MOST_NODES) {
            return None;
        }
        let (redex, heads) = (path_to(step, step.principal())?, subject_heads(&step.rules));
        let mut paths = vec![redex.clone()];
        let mut queue = VecDeque::from([(step.inputs(NodeId::ROOT).first()?, Path::new())]);
        while let Some((term, path)) = queue.pop_front().filter(|_| paths.len() < MOST_PLACES) {
            queue.extend(
                term.children().iter().enumerate().map(|(at, child)| (child, [&path[..], &[at]].concat())),
            );
            if heads.contains(&term.head()) && path != redex {
                paths.push(path);
            }
        }
        paths.sort();
        Some(Places { step, redex: paths.iter().position(|path| *path == redex)?, paths })
    }

    pub fn len(&self) -> usize {
        self.paths.len()
    }

    pub fn phrase(&self, place: usize) -> &'a Term {
        self.at(&self.paths[place])
    }

    fn at(&self, path: &[usize]) -> &'a Term {
        path.iter()
            .fold(&self.step.inputs(NodeId::ROOT)[0], |term, &at| term.children().get(at).unwrap_or(term))
    }

    /// The step's inputs, with each place tagged with its number.
    pub fn tagged(&self) -> Vec<Term> {
        let mut state = self.step.inputs(NodeId::ROOT).to_vec();
        for (place, path) in self.paths.iter().enumerate().rev() {
            state[0] = edited(&state[0], path, &|phrase| tagged(place as u8, phrase.clone()));
        }
        state
    }

    /// The state that a step at this place would reach, where a phrase can take one by itself.
    pub fn stepped(&self, place: usize) -> Option<Vec<Term>> {
        let (rules, mut state) = (&self.step.rules, self.step.inputs(NodeId::ROOT).to_vec());
        if !self.step.subject(NodeId::ROOT).is(&state[0]) {
            return None;
        }
        let whole = std::mem::replace(&mut state[0], self.phrase(place).clone());
        let mut next = derive_step(rules, &state)?.next_state()?;
        next[0] = edited(&whole, &self.paths[place], &|_| next[0].clone());
        Some(next)
    }

    pub fn is_at(&self, place: usize, path: &[usize]) -> bool {
        self.paths[place] == path
    }

    pub fn holds_redex(&self, place: usize) -> bool {
        self.paths[self.redex].starts_with(&self.paths[place])
    }

    /// Why the step does not happen at a place other than the redex.
    pub fn objection(&self, place: usize) -> Message {
        let (path, redex, phrase) = (&self.paths[place], &self.paths[self.redex], self.phrase(place));
        let shared = path.iter().zip(redex).take_while(|(own, other)| own == other).count();
        let (fork, grammar) = (self.at(&path[..shared]), &self.step.rules.grammar);
        let value = (shared..path.len())
            .map(|depth| self.at(&path[..depth]))
            .find(|term| self.step.rules.is_normal_form(term));
        let (en, fr) = match (path.get(shared), redex.get(shared)) {
            (None, _) => (
                "`0` holds the redex, but its own rule only passes on a step that happens further in.",
                "`0` contient le rédex, mais sa propre règle ne fait que transmettre un pas qui a lieu plus à l'intérieur.",
            ),
            _ if self.step.rules.is_normal_form(phrase) => {
                ("There is nothing left to do in `0`.", "Il ne reste rien à faire dans `0`.")
            }
            _ if value.is_some() => (
                "`0` stands inside `1`, which is finished as it is: no rule looks inside it.",
                "`0` se trouve dans `1`, qui est déjà une valeur : aucune règle ne regarde à l'intérieur.",
            ),
            (_, None) => (
                "`0` has to wait: a rule already applies to a phrase around it.",
                "`0` doit attendre : une règle s'applique déjà à une phrase qui l'englobe.",
            ),
            (own, other) if own > other && grammar.form(fork.head()).infix => (
                "The right operand went first. `0` has to wait until the left operand is a value.",
                "L'opérande droit est passé en premier. `0` doit attendre que l'opérande gauche soit une valeur.",
            ),
            (own, other) if own > other => (
                "`0` has to wait for its turn: there is work to do on its left.",
                "`0` doit attendre son tour : il reste du travail à sa gauche.",
            ),
            _ => (
                "`0` has to wait for its turn: there is work to do on its right.",
                "`0` doit attendre son tour : il reste du travail à sa droite.",
            ),
        };
        Message::new(en, fr, [phrase, value.unwrap_or(phrase)])
    }
}

/// The constructors that the rules of a step take apart.
fn subject_heads(rules: &RuleSet) -> Vec<Head> {
    let own = rules.rules.iter().filter(|rule| rules.takes_steps_by(rule));
    own.map(|rule| rules.subject_of(rule).head()).collect()
}

fn edited(term: &Term, path: &[usize], edit: &dyn Fn(&Term) -> Term) -> Term {
    let Some((&next, rest)) = path.split_first() else { return edit(term) };
    let children = term.children().iter().enumerate();
    term.rebuilt(
        children.map(|(at, child)| if at == next { edited(child, rest, edit) } else { child.clone() }),
    )
}
