//! A call of a function, unfolded equation by equation:
//!
//! ```text
//! ⟦x + y × 2⟧ρ = ⟦x⟧ρ + ⟦y × 2⟧ρ = 3 + ⟦y⟧ρ × ⟦2⟧ρ = 3 + 5 × 2 = 3 + 10 = 13
//! ```
//!
//! Each stage unfolds all the calls whose arguments are known. Arithmetic waits until no call is left.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{Grammar, Operation};
use petitpas_engine::term::{Head, Term, map};
use petitpas_engine::{Calculator, equation_for};

use crate::formula::{Formula, Role};
use crate::printer::{Detail, Printer};

/// A call is unfolded only if its arguments, apart from maps, have at most this many nodes.
const LARGEST_ARGUMENT: u32 = 40;

/// After this many stages, or once a stage has this many calls and operations, the value follows at once.
const MOST_STAGES: usize = 16;
const MOST_NODES: usize = 60;

const MOST_CALLS: usize = 4;

/// How a call gets its value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Computation {
    /// The call, the stages that have only arithmetic left, and the value.
    pub summary: Vec<Formula>,
    /// From the call to its value. A map that the call is given is written as its metavariable.
    pub stages: Vec<Stage>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stage {
    pub formula: Formula,
    /// The conditions of the equations that lead to it.
    pub reasons: Vec<Formula>,
    /// Some stages before it are left out.
    pub follows_gap: bool,
}

/// A term of which some calls are not computed yet.
#[derive(Clone)]
enum Partial {
    Value(Term),
    Node(Head, Vec<Partial>),
}

/// The computations of the outermost calls among these nodes of shapes, given the values of `slots`.
pub(crate) fn computations<'s>(
    printer: &mut Printer,
    nodes: impl Iterator<Item = &'s Term>,
    slots: &[Term],
    values: &[Term],
) -> Vec<Computation> {
    let rules = printer.rules;
    let mut calls: Vec<&Term> = Vec::new();
    for node in nodes.filter(|node| has_equations(&rules.grammar, node.head())) {
        calls.extend(
            (!calls.iter().flat_map(|call| call.subterms()).any(|known| known == node)).then_some(node),
        );
    }
    let mut calculator = Calculator::new(rules, values);
    let mut unfold = |call: &Term| {
        let arguments = call
            .children()
            .iter()
            .map(|it| calculator.value(it, slots, values).ok())
            .collect::<Option<Vec<_>>>()?;
        let sizes = arguments.iter().filter(|it| !map::is_map(it)).map(Term::size);
        (2..=LARGEST_ARGUMENT).contains(&sizes.max()?).then_some(())?;
        let value = calculator.value(call, slots, values).ok()?;
        let letters = arguments
            .iter()
            .zip(call.children())
            .filter(|(value, shape)| map::is_map(value) && shape.size() == 1);
        let letters = letters.map(|(value, shape)| (value.clone(), shape.clone())).collect();
        let first = Partial::Node(call.head(), arguments.into_iter().map(Partial::Value).collect());
        Some(
            Unfolder { printer, calculator: &mut calculator, letters, reasons: Vec::new() }.run(first, value),
        )
    };
    calls.into_iter().take(MOST_CALLS).filter_map(&mut unfold).collect()
}

fn has_equations(grammar: &Grammar, head: Head) -> bool {
    matches!(grammar.form(head).operation(), Some(Operation::Equations(_)))
}

impl Partial {
    fn count(&self, holds: &dyn Fn(Head) -> bool) -> usize {
        match self {
            Partial::Value(_) => 0,
            Partial::Node(head, children) => {
                usize::from(holds(*head)) + children.iter().map(|it| it.count(holds)).sum::<usize>()
            }
        }
    }

    /// A node's children, if they are all values.
    fn arguments(&self) -> Option<Vec<Term>> {
        let Partial::Node(_, children) = self else { return None };
        children
            .iter()
            .map(|child| if let Partial::Value(value) = child { Some(value.clone()) } else { None })
            .collect()
    }

    fn term(&self, letters: &[(Term, Term)]) -> Term {
        match self {
            Partial::Value(value) => {
                letters.iter().find(|(known, _)| known.is(value)).map_or(value, |(_, letter)| letter).clone()
            }
            Partial::Node(head, children) => {
                Term::collect(Span::NONE, *head, children.iter().map(|it| it.term(letters)))
            }
        }
    }
}

struct Unfolder<'a, 'p> {
    printer: &'a mut Printer<'p>,
    calculator: &'a mut Calculator<'p>,
    /// The maps that are written as metavariables.
    letters: Vec<(Term, Term)>,
    reasons: Vec<Formula>,
}

impl Unfolder<'_, '_> {
    fn run(mut self, mut stage: Partial, value: Term) -> Computation {
        let grammar = &*self.printer.rules.grammar;
        let mut summary = vec![self.printer.term(&stage.term(&[]), Detail::LINE)];
        let mut stages = vec![self.stage(&stage, false)];
        while let Partial::Node(..) = stage {
            let has_calls = stage.count(&|head| has_equations(grammar, head)) > 0;
            let next = (stages.len() < MOST_STAGES).then(|| self.advance(&stage, has_calls)).flatten();
            let next = next.filter(|next| next.count(&|_| true) <= MOST_NODES);
            let follows_gap = next.is_none();
            stage = next.unwrap_or_else(|| Partial::Value(value.clone()));
            stages.push(self.stage(&stage, follows_gap));
            if stage.count(&|head| has_equations(grammar, head)) == 0 {
                summary.push(self.printer.term(&stage.term(&[]), Detail::LINE.unnamed()));
            }
        }
        Computation { summary, stages }
    }

    fn stage(&mut self, stage: &Partial, follows_gap: bool) -> Stage {
        let reasons = std::mem::take(&mut self.reasons);
        Stage {
            formula: self.write(stage),
            reasons: if follows_gap { Vec::new() } else { reasons },
            follows_gap,
        }
    }

    fn write(&mut self, stage: &Partial) -> Formula {
        self.printer.term(&stage.term(&self.letters), Detail::LARGE.unnamed())
    }

    /// Unfolds the calls whose arguments are known or, with `has_calls` false, does the innermost arithmetic.
    fn advance(&mut self, stage: &Partial, has_calls: bool) -> Option<Partial> {
        let Partial::Node(head, children) = stage else { return Some(stage.clone()) };
        let (grammar, is_call) =
            (&*self.printer.rules.grammar, has_equations(&self.printer.rules.grammar, *head));
        let waits = |child: &Partial| child.count(&|head| has_equations(grammar, head)) > 0;
        match stage.arguments() {
            Some(arguments) if is_call => {
                self.unfold(&Term::collect(Span::NONE, *head, arguments.into_iter()))
            }
            Some(arguments) if !has_calls => {
                self.calculator.apply(Span::NONE, *head, arguments).ok().map(Partial::Value)
            }
            _ => {
                // A call cannot wait for the arithmetic in its own arguments.
                let advance = |child| self.advance(child, has_calls && (!is_call || waits(child)));
                let children = children.iter().map(advance).collect::<Option<_>>()?;
                self.node(*head, children)
            }
        }
    }

    fn unfold(&mut self, call: &Term) -> Option<Partial> {
        let (equation, values) = equation_for(self.calculator, call)?;
        for condition in &equation.beside {
            let sides = condition.children().iter();
            let written = sides
                .clone()
                .map(|side| self.instance(side, &equation.slots, &values))
                .collect::<Option<Vec<_>>>();
            let Some(written) = written.map(|sides| Partial::Node(condition.head(), sides)) else { continue };
            let computed = sides
                .map(|side| self.calculator.value(side, &equation.slots, &values).ok().map(Partial::Value));
            let computed = Partial::Node(condition.head(), computed.collect::<Option<_>>()?);
            let (mut reason, computed) = (self.write(&written), self.write(&computed));
            if computed != reason {
                reason.write(Role::Words, self.printer.style.locale.pick(", that is ", ", soit "));
                reason.append(computed);
            }
            self.reasons.push(reason);
        }
        self.instance(equation.conclusion.children().get(1)?, &equation.slots, &values)
    }

    /// A shape with values for its metavariables.
    fn instance(&mut self, shape: &Term, slots: &[Term], values: &[Term]) -> Option<Partial> {
        if shape.children().is_empty() && !self.printer.rules.grammar.form(shape.head()).is_call() {
            return self.calculator.value(shape, slots, values).ok().map(Partial::Value);
        }
        let children = shape
            .children()
            .iter()
            .map(|child| self.instance(child, slots, values))
            .collect::<Option<_>>()?;
        self.node(shape.head(), children)
    }

    /// Constructors and look-ups take no stage of their own.
    fn node(&mut self, head: Head, children: Vec<Partial>) -> Option<Partial> {
        let (form, node) = (self.printer.rules.grammar.form(head), Partial::Node(head, children));
        match node.arguments().filter(|_| matches!(form.operation(), None | Some(Operation::LookUp))) {
            Some(arguments) => self.calculator.apply(Span::NONE, head, arguments).ok().map(Partial::Value),
            None => Some(node),
        }
    }
}
