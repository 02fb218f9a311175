//! The abstract machine: its register, its stack, and where it is in the compiled program.

use super::printer::Printer;
use super::{Definition, Detail, Formula, Pen, Style};
use crate::diagnostic::Span;
use crate::ml::syntax::{CODE, END_OF_CODE, NO_SLOTS, SLOT};
use crate::rules::cells;
use crate::run::{Engine, Run};
use crate::semantics::Kind;
use crate::term::{Head, Symbol, Term};
use crate::text::text;

/// How much of a long program is listed, around the next instruction.
const MOST_LINES: usize = 160;
/// How much of the stack is drawn, from its top.
const MOST_SLOTS: usize = 12;
/// Past this many short names, the definitions use no more of them.
const MOST_NAMES: usize = 16;

/// The machine at one position of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Machine {
    /// The register.
    pub register: Slot,
    /// The compiled program, or the part of a long one that the machine is in.
    pub code: Vec<Instruction>,
    /// How many lines the whole program has.
    pub lines: usize,
    /// The line that runs next.
    pub next: usize,
    /// The line that has just run.
    pub last: Option<usize>,
    /// The top of the stack, topmost first.
    pub stack: Vec<Slot>,
    /// How many items the whole stack has.
    pub height: usize,
    /// The short names that the above use.
    pub names: Vec<Definition>,
}

/// A line of compiled code. The code inside an instruction follows it, one level deeper, and each
/// piece of code ends with a line `[]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instruction {
    /// Its number, from 1.
    pub line: usize,
    /// How many instructions enclose it.
    pub depth: usize,
    /// The instruction, with `…` for the code inside it.
    pub formula: Formula,
    /// The phrase that it was compiled from.
    pub source: Option<Span>,
    /// Whether it is part of the code that the machine now holds.
    pub is_pending: bool,
}

/// The register, or an item of the stack.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Slot {
    /// What it holds.
    pub formula: Formula,
    /// What kind of thing that is.
    pub content: Content,
    /// Where the last step took it from.
    pub origin: Origin,
}

/// What a [`Slot`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// A value.
    Value,
    /// An environment.
    Environment,
    /// The code to return to, which starts at this line.
    Return(usize),
}

/// Where the content of a [`Slot`] was before the last step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// In the same place.
    Kept,
    /// In the register.
    Register,
    /// On top of the stack.
    Stack,
    /// Nowhere: the instruction made it.
    Code,
}

impl Run {
    /// The machine at a position, under a semantics that has one.
    pub fn machine(&self, position: usize, style: &Style) -> Option<Machine> {
        let (Kind::Machine, Engine::Small(trace)) = (self.semantics().about().kind, &self.engine) else {
            return None;
        };
        // Both states come from one replay, so that what has only moved is the very same node.
        let step = super::step(trace, position.min(trace.len()));
        let (start, before) = (trace.state(0), step.as_ref().map(|step| step.inputs(0)));
        let [code, register, stack] = step.as_ref().and_then(|step| step.outputs(0)).unwrap_or(&start) else {
            return None;
        };
        let listing = listing(start.first()?);
        let line_of = |code: &Term| listing.iter().position(|(cell, _)| cell.is(code)).map_or(0, |at| at + 1);
        let next = line_of(code);

        let mut pen = self.pen(style);
        let mut slot = |term: &Term, origin| {
            let content = match term.head() {
                CODE | END_OF_CODE => Content::Return(line_of(term)),
                SLOT | NO_SLOTS => Content::Environment,
                _ => Content::Value,
            };
            Slot { formula: pen.term(term, Detail::LINE), content, origin }
        };
        let (register_origin, top_origin) = before
            .and_then(|before| origins(before, register, stack))
            .unwrap_or((Origin::Kept, Origin::Kept));
        let register = slot(register, register_origin);
        let items = cells(stack).take(MOST_SLOTS).enumerate();
        let slots = items
            .map(|(at, cell)| slot(&cell.children()[0], if at == 0 { top_origin } else { Origin::Kept }));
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
                formula: pen.term(&outline(instruction), Detail::LINE),
                source: instruction.span().known(),
                is_pending: (next..=end).contains(&line),
            }
        });
        Some(Machine {
            register,
            code: lines.collect(),
            lines: listing.len(),
            next,
            last: before.and_then(<[Term]>::first).map(line_of),
            stack: slots,
            height: cells(stack).count(),
            names: definitions(&mut pen, line_of),
        })
    }
}

/// The names that the pen has used. Code is in the listing already, so its line stands for it.
fn definitions(pen: &mut Pen, line_of: impl Fn(&Term) -> usize) -> Vec<Definition> {
    let mut defined: Vec<Definition> = Vec::new();
    while let Some(key) = pen.used.iter().copied().find(|key| defined.iter().all(|known| known.key != *key)) {
        let (term, mut name) = (pen.glossary.borrow().entries[key].term.clone(), Formula::default());
        pen.glossary.borrow().write_name(key, &mut name);
        let detail = if pen.used.len() < MOST_NAMES { Detail::LINE } else { Detail::LINE.unnamed() };
        let body = match is_code(&term).then(|| line_of(&term)) {
            Some(line @ 1..) => pen.say(&text!("the code at line {line}", "le code de la ligne {line}"), &[]),
            _ => Printer::new(pen, detail).print(&term, false),
        };
        defined.push(Definition { key, name, body });
    }
    defined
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
