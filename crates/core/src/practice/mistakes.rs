//! The wrong answers that have an explanation. Each is what the engine gives when it is misused in
//! one way: run too far, under other rules, at another place, or with a condition ignored.

use super::substitutions;
use petitpas_engine::rules::{Clause, Operation, Pattern, Rule, RuleSet, Template, Test};
use petitpas_engine::term::{Term, map};
use petitpas_engine::text::{Text, text};
use petitpas_engine::{Derivation, Evaluation, Failure, Meter, NodeId, Proof, Step, attempt};
use petitpas_view::exercise::values;
use petitpas_view::{Formula, Printer, verdict};

use super::MOST_NODES;
use super::places::Places;
use super::situation::{Situation, say_of};
use crate::semantics::Semantics;

/// How many later steps, or enclosing goals, an answer is compared with.
const AHEAD: usize = 12;
/// The nodes and the work that another semantics gets to answer the same goal.
const RIVAL_NODES: usize = 5_000;
const RIVAL_WORK: u64 = 100_000;

/// Tells whether the student wrote these outputs.
pub(super) type Wrote<'a> = &'a dyn Fn(&[Term]) -> bool;

type Diagnosis = fn(&Situation, &mut Printer, Wrote) -> Option<Formula>;

/// The likeliest explanation of a wrong answer, if it has any.
pub(super) fn diagnose(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let diagnoses: &[Diagnosis] = match situation.is_small() {
        true => &[unchanged, other_semantics, too_far, substitution, other_place, store, other_rule],
        false => &[other_semantics, not_updated, other_rule, other_goal],
    };
    diagnoses.iter().find_map(|diagnosis| diagnosis(situation, printer, wrote))
}

fn unchanged(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let message = text!(
        "That is the configuration before the step. Edit it into the one after.",
        "C'est la configuration d'avant le pas. Modifiez-la pour obtenir celle d'après."
    );
    wrote(situation.inputs()).then(|| printer.say(&message, &[]))
}

/// The same course's other semantics of the same style, where it can read this goal.
fn other_semantics(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let (own, inputs) = (situation.run.semantics(), situation.inputs());
    // Constructors that a rule file declares are numbered differently in each semantics.
    let shared = usize::from(own.definition().library.head_count());
    let is_shared = |terms: &[Term]| {
        terms
            .iter()
            .all(|term| term.size() <= MOST_NODES && term.subterms().all(|part| part.head().index() < shared))
    };
    if !is_shared(inputs)
        || situation.derivation.judgment_number(situation.written_node()) != situation.rules().main
    {
        return None;
    }
    let is_sibling = |other: &Semantics| {
        let (about, own_about) = (other.about(), own.about());
        *other != own
            && other.language() == own.language()
            && about.kind == own_about.kind
            && about.school == own_about.school
    };
    let outputs_under = |other: Semantics| {
        let rules = other.rules().ok()?;
        let main = &rules.judgments[rules.main];
        let sorts = main.inputs.iter().map(|&hole| rules.grammar.form(main.head).holes[hole]);
        if main.inputs.len() != inputs.len()
            || !sorts.zip(inputs).all(|(sort, term)| rules.grammar.accepts(sort, term))
        {
            return None;
        }
        let mut proof = Proof::new(rules, inputs, RIVAL_NODES);
        proof.advance(RIVAL_WORK);
        proof.derivation().outputs(NodeId::ROOT).map(<[Term]>::to_vec)
    };
    let fits = |outputs: Vec<Term>| {
        outputs.len() == situation.outputs().len() && is_shared(&outputs) && wrote(&outputs)
    };
    let other = Semantics::all().filter(is_sibling).find(|&other| outputs_under(other).is_some_and(fits))?;
    let (theirs, ours) = (other.about(), own.about());
    let (theirs, ours) = (theirs.title.get(printer.style.locale), ours.title.get(printer.style.locale));
    let message = match situation.is_small() {
        true => text!("That is the step {theirs}, not {ours}.", "C'est le pas {theirs}, et non {ours}."),
        false => text!(
            "That is the result “{theirs}”, not “{ours}”.",
            "C'est le résultat « {theirs} », et non « {ours} »."
        ),
    };
    let mut message = printer.say(&message, &[]);
    message.follow(printer.say(&own.about().summary, &[]));
    Some(message)
}

/// The states after the answer, each with how many steps lead to it.
fn later(situation: &Situation) -> Vec<(usize, Vec<Term>)> {
    let Evaluation::Small(trace) = situation.run.evaluation() else { return Vec::new() };
    let states =
        trace.steps_after(Step::new(situation.question.position)).map_while(|step| step.next_state());
    let is_small = |state: &Vec<Term>| state.iter().all(|term| term.size() <= MOST_NODES);
    (2..).zip(states.take(AHEAD).take_while(is_small)).collect()
}

fn too_far(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let message = match later(situation).into_iter().find(|(_, state)| wrote(state))? {
        (2, _) => text!(
            "That is two steps at once. Stop after the first.",
            "Cela fait deux pas d'un coup. Arrêtez-vous après le premier."
        ),
        (steps, _) => text!(
            "That is {steps} steps at once. Stop after the first.",
            "Cela fait {steps} pas d'un coup. Arrêtez-vous après le premier."
        ),
    };
    Some(printer.say(&message, &[]))
}

/// For a rule whose result is one call of substitution, which is easy to get wrong.
fn substitution(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let [hole] = situation.derivation.judgment(situation.node).outputs[..] else { return None };
    let call = &situation.rule.conclusion.children()[hole];
    let grammar = &situation.rules().grammar;
    let Some(Operation::Substitute) = grammar.form(call.head()).operation() else { return None };
    let arguments = values(situation.derivation, situation.node, call.children())?;
    let mut mistakes = substitutions::mistakes(grammar, &arguments).into_iter();
    let (_, why) = mistakes
        .find(|(result, _)| in_context(situation, vec![result.clone()]).is_some_and(|state| wrote(&state)))?;
    Some(printer.message(&why))
}

fn other_place(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let places = Places::of(situation.derivation)?;
    let is_written = |&place: &usize| {
        !places.holds_redex(place) && places.stepped(place).is_some_and(|state| wrote(&state))
    };
    // A phrase takes the same step as the redex within it, and comes before it.
    let place = (0..places.len()).rfind(is_written)?;
    Some(printer.message(&places.objection(place)))
}

fn store(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    if !situation.run.semantics().has_state() {
        return None;
    }
    let has_store_of = |other: &[Term]| {
        store_of(other)
            .and_then(|store| with_store(situation.outputs(), store))
            .is_some_and(|state| wrote(&state))
    };
    let message = if has_store_of(situation.inputs()) {
        text!(
            "The store was not updated: the rest is right, but this step also changes a value.",
            "L'environnement n'a pas été mis à jour : le reste est juste, mais ce pas change aussi une valeur."
        )
    } else {
        later(situation).into_iter().find(|(_, state)| has_store_of(state))?;
        text!(
            "The store was updated too early: the rest is right, but that change belongs to a later step.",
            "L'environnement a été mis à jour trop tôt : le reste est juste, mais ce changement revient à un pas ultérieur."
        )
    };
    Some(printer.say(&message, &[]))
}

/// The store is the last part of a state, which may be a tuple of the semantics' own.
fn store_of(state: &[Term]) -> Option<&Term> {
    match state {
        [only] if !map::is_map(only) => only.children().last(),
        _ => state.last(),
    }
}

fn with_store(state: &[Term], store: &Term) -> Option<Vec<Term>> {
    let replaced = |parts: &[Term]| Some([parts.split_last()?.1, std::slice::from_ref(store)].concat());
    match state {
        [only] if !map::is_map(only) => Some(vec![only.rebuilt(replaced(only.children())?.into_iter())]),
        _ => replaced(state),
    }
}

fn not_updated(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let outputs = situation.carried().into_iter().zip(situation.outputs());
    let stale: Vec<Term> = outputs.map(|(input, output)| input.unwrap_or(output).clone()).collect();
    let message = text!(
        "The store was not updated: this is the one that `0` starts from, and it ends in another.",
        "L'environnement n'a pas été mis à jour : `0` part de celui-ci, mais aboutit à un autre."
    );
    wrote(&stale).then(|| printer.say(&message, &[situation.subject()]))
}

fn other_rule(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let Situation { derivation, node, .. } = *situation;
    let is_followed = |rule: &&Rule| {
        let (attempt, mut outputs) = (attempt(derivation, node, rule), Vec::new());
        matches!(attempt.result, Err(Failure::Condition(_) | Failure::Result { .. }))
            && Template::push_all(
                &rule.outputs,
                &derivation.rules.grammar,
                &attempt.slots,
                &mut outputs,
                &mut Meter::default(),
            )
            .is_ok()
            && in_context(situation, outputs).is_some_and(|state| wrote(&state))
    };
    let rule = situation.rules().rules.iter().find(is_followed)?;
    let lead = text!(
        "That is what rule § would give, but it does not apply.",
        "C'est ce que donnerait la règle §, mais elle ne s'applique pas."
    );
    let mut message = say_of(printer, rule, &lead, &[]);
    message.follow(verdict(printer, derivation, node, rule).reason);
    Some(message)
}

fn other_goal(situation: &Situation, printer: &mut Printer, wrote: Wrote) -> Option<Formula> {
    let Situation { derivation, node, .. } = *situation;
    let is_written = |other: &NodeId| derivation.outputs(*other).is_some_and(wrote);
    let (other, message): (NodeId, Text) = match derivation.children(node).take(AHEAD).find(is_written) {
        Some(premise) => (
            premise,
            text!(
                "That is the result of the premise about `0`. The rule does not stop there.",
                "C'est le résultat de la prémisse qui porte sur `0`. La règle ne s'arrête pas là."
            ),
        ),
        None => (
            derivation.ancestors(node).skip(1).take(AHEAD).find(is_written)?,
            text!(
                "Too early: that is the result of all of `0`, and this goal is only about `1`.",
                "Trop tôt : c'est le résultat de `0` en entier, alors que ce but ne porte que sur `1`."
            ),
        ),
    };
    Some(printer.say(&message, &[derivation.subject(other), situation.subject()]))
}

/// What would be written if the question's node had these outputs.
fn in_context(situation: &Situation, outputs: Vec<Term>) -> Option<Vec<Term>> {
    let (step, rules) = (situation.derivation, situation.rules());
    let mut below = step.ancestors(situation.node).take_while(|&node| node != situation.written_node());
    let outputs = below.try_fold(outputs, |outputs, premise| {
        rules.rules.iter().find_map(|rule| pass_on(rules, rule, step, premise, &outputs))
    })?;
    Some(if situation.is_small() {
        step.judgment(NodeId::ROOT).state_after(situation.inputs(), &outputs)
    } else {
        outputs
    })
}

/// The conclusion of a rule whose only clause is this premise, had the premise given these outputs.
fn pass_on(
    rules: &RuleSet,
    rule: &Rule,
    step: &Derivation,
    premise: NodeId,
    given: &[Term],
) -> Option<Vec<Term>> {
    let [Clause { test: Test::Goal { inputs, outputs, .. }, .. }] = &rule.clauses[..] else { return None };
    let (parent, mut slots) = (step.parent(premise)?, Vec::new());
    let build = |templates: &[Template], slots: &[Term]| {
        let mut terms = Vec::new();
        Template::push_all(templates, &rules.grammar, slots, &mut terms, &mut Meter::default())
            .ok()
            .map(|()| terms)
    };
    let applies = rule.judgment == step.judgment_number(parent)
        && Pattern::match_all(&rule.inputs, step.inputs(parent), &mut slots, 0, &rules.grammar)
        && build(inputs, &slots)? == step.inputs(premise)
        && Pattern::match_all(outputs, given, &mut slots, 0, &rules.grammar);
    applies.then(|| build(&rule.outputs, &slots))?
}
