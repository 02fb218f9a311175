//! A derivation of equations, read as a chain: ⟦c₁; c₂⟧ρ = ⟦c₂⟧(⟦c₁⟧ρ) = ⟦c₂⟧ρ′ = …
//!
//! Each goal gives one line: itself, inside the premises that wait for its result. Its rule is the
//! equation that leads to the next line.

use petitpas_engine::rules::{Kind, Pattern, Test};
use petitpas_engine::term::Term;
use petitpas_engine::{Derivation, Evaluation, Meter, NodeId, Position};

use crate::execution::Execution;
use crate::formula::{Formula, Group, Piece, Role};
use crate::glossary::Definition;
use crate::printer::{Detail, Printer};
use crate::sheet::RuleName;
use crate::style::Style;

/// How many of the latest lines are shown.
const MOST_LINES: usize = 4;
/// How many waiting functions are written around a goal, from the innermost.
const MOST_WAITING: usize = 4;

/// The chain of equalities as far as a position.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unfolding {
    /// Its first line, then its latest ones.
    pub lines: Vec<Equality>,
    /// How many lines are left out after the first.
    pub skipped: usize,
    /// The short names that the above use.
    pub names: Vec<Definition>,
}

/// One line of an [`Unfolding`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Equality {
    /// What the line before is equal to. In the last line, the part to unfold next is a redex.
    pub formula: Formula,
    /// The equation that says so. The first line has none.
    pub rule: Option<RuleName>,
}

impl Execution {
    /// The equations unfolded as far as a position, under a semantics made of equations.
    pub fn unfolding(&self, position: Position, style: &Style) -> Option<Unfolding> {
        let (Kind::Equations, Evaluation::Big(proof)) = (self.description.about.kind, &self.evaluation)
        else {
            return None;
        };
        let derivation = proof.derivation();
        let last = match derivation.at(position.min(self.evaluation.last_position())) {
            (node, true) => derivation.after(node).get(),
            (node, false) => node.get(),
        };
        let (mut printer, first) = (self.printer(style), last.saturating_sub(MOST_LINES - 1).max(1));
        let lines = std::iter::once(0).chain(first..=last).map_while(|number| {
            let formula = match derivation.node(number) {
                Some(node) => line(&mut printer, derivation, node, number == last),
                None => printer.term(derivation.outputs(NodeId::ROOT)?.first()?, Detail::LINE),
            };
            let rule = number
                .checked_sub(1)
                .and_then(|before| derivation.rule(NodeId::new(before)))
                .map(RuleName::of);
            Some(Equality { formula, rule })
        });
        Some(Unfolding {
            lines: lines.collect(),
            skipped: first - 1,
            names: printer.definitions(24, Detail::LINE),
        })
    }
}

fn line(printer: &mut Printer, derivation: &Derivation, node: NodeId, is_last: bool) -> Formula {
    let around = derivation.ancestors(node).flat_map(|premise| waiting_for(derivation, premise));
    let waiting: Vec<Term> = around.take(MOST_WAITING + 1).collect();
    let mut out = Formula::default();
    for (rank, phrase) in waiting.iter().enumerate().rev() {
        match rank {
            MOST_WAITING => out.write(Role::Math, "…"),
            _ => denotation(printer, phrase, &mut out),
        }
        out.write(Role::Math, "(");
    }
    is_last.then(|| out.push(Piece::Open(Group::Redex)));
    denotation(printer, derivation.subject(node), &mut out);
    derivation.inputs(node)[1..].iter().for_each(|argument| out.append(printer.term(argument, Detail::LINE)));
    is_last.then(|| out.push(Piece::Close));
    out.write(Role::Math, &")".repeat(waiting.len()));
    out
}

fn denotation(printer: &mut Printer, phrase: &Term, out: &mut Formula) {
    out.write(Role::Math, "⟦");
    out.append(printer.term(phrase, Detail::LINE));
    out.write(Role::Math, "⟧");
}

/// The phrases of the premises that follow this one in its parent's rule, which a run that has
/// stopped may not have reached.
fn waiting_for(derivation: &Derivation, premise: NodeId) -> Vec<Term> {
    let Some((parent, rule)) =
        derivation.parent(premise).and_then(|node| Some((node, derivation.rule(node)?)))
    else {
        return Vec::new();
    };
    let phrases = rule.clauses.iter().filter_map(|clause| match &clause.test {
        Test::Goal { inputs, is_premise: true, .. } => inputs.first(),
        _ => None,
    });
    let later = phrases.skip(derivation.children(parent).take_while(|&child| child <= premise).count());
    let build = |phrase: &petitpas_engine::rules::Template| {
        let mut slots = Vec::new();
        Pattern::match_all(&rule.inputs, derivation.inputs(parent), &mut slots, 0, &derivation.rules.grammar);
        phrase.build(&derivation.rules.grammar, &slots, &mut Meter::default()).ok()
    };
    later.filter_map(build).collect()
}
