//! Draws the abstract machine from its three terms.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{Kind, cells};
use petitpas_engine::term::{Head, Symbol, Term};
use petitpas_engine::text::text;
use petitpas_engine::{Evaluation, NodeId, Position, Step};
use petitpas_view::{Detail, Execution, Style};

use super::syntax::{CODE, END_OF_CODE, NO_SLOTS, SLOT};
use crate::pictures::{Content, Instruction, Machine, Origin, Slot};

/// How much of a long program is listed, around the next instruction.
const MOST_LINES: usize = 160;
/// How much of the stack is drawn, from its top.
const MOST_SLOTS: usize = 12;
/// Past this many short names, the definitions use no more of them.
const MOST_NAMES: usize = 16;

pub(super) fn machine(run: &Execution, position: Position, style: &Style) -> Option<Machine> {
    let (Kind::Machine, Evaluation::Small(trace)) = (run.description.about.kind, &run.evaluation) else {
        return None;
    };
    // Both states come from one replay, so that what has only moved is the very same node.
    let step = trace.step(position.step());
    let (start, before) = (trace.state(Step::INITIAL), step.as_ref().map(|step| step.inputs(NodeId::ROOT)));
    let [code, register, stack] = step.as_ref().and_then(|step| step.outputs(NodeId::ROOT)).unwrap_or(&start)
    else {
        return None;
    };
    let listing = listing(start.first()?);
    let line_of = |code: &Term| listing.iter().position(|(cell, _)| cell.is(code)).map_or(0, |at| at + 1);
    let next = line_of(code);

    let mut printer = run.printer(style);
    let mut slot = |term: &Term, origin| {
        let content = match term.head() {
            CODE | END_OF_CODE => Content::Return(line_of(term)),
            SLOT | NO_SLOTS => Content::Environment,
            _ => Content::Value,
        };
        Slot { formula: printer.term(term, Detail::LINE), content, origin }
    };
    let (register_origin, top_origin) =
        before.and_then(|before| origins(before, register, stack)).unwrap_or((Origin::Kept, Origin::Kept));
    let register = slot(register, register_origin);
    let items = cells(stack).take(MOST_SLOTS).enumerate();
    let slots =
        items.map(|(at, cell)| slot(&cell.children()[0], if at == 0 { top_origin } else { Origin::Kept }));
    let slots = slots.collect();

    let (_, level) = listing.get(next.checked_sub(1)?)?;
    let end = next
        + listing[next - 1..]
            .iter()
            .position(|(cell, depth)| depth == level && cell.head() == END_OF_CODE)?;
    // The window moves by halves, so that the lines stay put from one step to the next.
    let first = (next / (MOST_LINES / 2) * (MOST_LINES / 2)).saturating_sub(MOST_LINES / 4);
    let first = first.min(listing.len().saturating_sub(MOST_LINES));
    let lines = (1..).zip(&listing).skip(first).take(MOST_LINES).map(|(line, &(cell, depth))| {
        let instruction = cell.children().first().unwrap_or(cell);
        Instruction {
            line,
            depth,
            formula: printer.term(&outline(instruction), Detail::LINE),
            source: instruction.span().known(),
            is_pending: (next..=end).contains(&line),
        }
    });
    // Code is in the listing already, so its line stands for it.
    let in_listing = |term: &Term| {
        let line = is_code(term).then(|| line_of(term)).filter(|&line| line > 0)?;
        Some(text!("the code at line {line}", "le code de la ligne {line}"))
    };
    Some(Machine {
        register,
        code: lines.collect(),
        lines: listing.len(),
        next,
        last: before.and_then(<[Term]>::first).map(line_of),
        stack: slots,
        height: cells(stack).count(),
        names: printer.definitions_with(MOST_NAMES, Detail::LINE, &in_listing),
    })
}

/// Where the register and the top of the stack come from.
fn origins(before: &[Term], register: &Term, stack: &Term) -> Option<(Origin, Origin)> {
    let [_, old_register, old_stack] = before else { return None };
    let is_top = |stack: &Term, item: &Term| stack.children().first().is_some_and(|top| top.is(item));
    let is_uncovered = stack.is(old_stack) || old_stack.children().get(1).is_some_and(|rest| rest.is(stack));
    let of_register = match register {
        _ if register.is(old_register) => Origin::Kept,
        _ if !stack.is(old_stack) && is_top(old_stack, register) => Origin::Stack,
        _ => Origin::Code,
    };
    let of_top = match stack {
        _ if is_uncovered => Origin::Kept,
        _ if is_top(stack, old_register) => Origin::Register,
        _ => Origin::Code,
    };
    Some((of_register, of_top))
}

fn is_code(term: &Term) -> bool {
    matches!(term.head(), CODE | END_OF_CODE)
}

/// Each cell of the code and of the code inside it, in reading order, with its depth.
fn listing(program: &Term) -> Vec<(&Term, usize)> {
    let (mut lines, mut pending) = (Vec::new(), vec![(program, 0)]);
    while let Some((cell, depth)) = pending.pop() {
        lines.push((cell, depth));
        if let [instruction, rest] = cell.children() {
            pending.push((rest, depth));
            let inside = instruction.children().iter().rev().filter(|operand| is_code(operand));
            pending.extend(inside.map(|code| (code, depth + 1)));
        }
    }
    lines
}

fn outline(instruction: &Term) -> Term {
    let dots = Term::word(Span::NONE, Head::META, Symbol::new("…"));
    let operands = instruction.children().iter();
    instruction.rebuilt(operands.map(|operand| if is_code(operand) { &dots } else { operand }.clone()))
}
