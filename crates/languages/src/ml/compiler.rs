//! ⟦e⟧: code for the abstract machine. Each instruction has the span of the phrase that it is for.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Head, Symbol, Term};
use petitpas_engine::{Computed, Fault, Meter};
use rustc_hash::FxHashMap;

use super::syntax::*;
use crate::operator::{EQUAL, PLUS};

/// `⟦e⟧`
pub(super) fn compile([program]: &[Term; 1], meter: &mut Meter) -> Computed {
    let mut compiler = Compiler::default();
    compiler.block(program, &[]);
    while let Some(task) = compiler.tasks.pop() {
        meter.work += 1;
        compiler.perform(task).ok_or(Fault::Misuse)?;
    }
    compiler.blocks.pop().ok_or(Fault::Misuse)
}

/// Code is a list, so it is built from its end: tasks are pushed in the order of the code, and
/// performed in the opposite one.
#[derive(Default)]
struct Compiler<'a> {
    tasks: Vec<Task<'a>>,
    /// The code being built, after the code of the phrases around it.
    blocks: Vec<Term>,
    /// For each name, how many binders stand outside each of its own.
    binders: FxHashMap<Option<Symbol>, Vec<i64>>,
    depth: i64,
}

enum Task<'a> {
    Compile(&'a Term),
    Emit(Term),
    /// Emits an instruction that holds this many of the last blocks.
    Enclose(Span, Head, usize),
    StartBlock(Span),
    Bind(&'a Term),
    Unbind(&'a Term),
}

impl<'a> Compiler<'a> {
    fn perform(&mut self, task: Task<'a>) -> Option<()> {
        match task {
            Task::Compile(phrase) => self.phrase(phrase)?,
            Task::Emit(instruction) => {
                let rest = self.blocks.pop()?;
                self.blocks.push(Term::new(CODE, [instruction, rest]));
            }
            Task::Enclose(span, head, count) => {
                let blocks = self.blocks.split_off(self.blocks.len().checked_sub(count)?);
                self.tasks.push(Task::Emit(Term::collect(span, head, blocks.into_iter().rev())));
            }
            Task::StartBlock(span) => self.blocks.push(Term::at(span, END_OF_CODE, [])),
            Task::Bind(name) => {
                self.binders.entry(name.symbol()).or_default().push(self.depth);
                self.depth += 1;
            }
            Task::Unbind(name) => self.depth = self.binders.get_mut(&name.symbol())?.pop()?,
        }
        Some(())
    }

    fn phrase(&mut self, phrase: &'a Term) -> Option<()> {
        let span = phrase.span();
        let plain = |head| Term::at(span, head, []);
        let with = |head, operand: &Term| Term::at(span, head, [operand.clone()]);
        match (phrase.head(), phrase.children()) {
            (Head::INT, _) => self.emit(with(LOAD_INTEGER, phrase)),
            (TRUE | FALSE, _) => self.emit(with(LOAD_BOOLEAN, phrase)),
            (Head::STRING | UNIT, _) => self.emit(with(LOAD_CONSTANT, phrase)),
            (Head::NAME, _) => {
                self.emit(match self.binders.get(&phrase.symbol()).and_then(|all| all.last()) {
                    Some(outside) => with(ACCESS, &Term::int(span, self.depth - 1 - outside)),
                    None => with(UNBOUND, phrase),
                })
            }
            (BINARY, [left, operator, right]) => {
                let last = match operator.head() {
                    PLUS => plain(ADD),
                    EQUAL => plain(COMPARE),
                    _ => with(OPERATE, operator),
                };
                self.both(left, right, last);
            }
            (APPLY, [function, argument]) => self.both(function, argument, plain(CALL)),
            (PAIR, [first, second]) => self.both(first, second, plain(MAKE_PAIR)),
            (NEGATE, [operand]) => self.one(operand, plain(OPPOSITE)),
            (NOT, [operand]) => self.one(operand, plain(INVERT)),
            (FST, [pair]) => self.one(pair, plain(FIRST)),
            (SND, [pair]) => self.one(pair, plain(SECOND)),
            (PROJECT, [record, label]) => self.one(record, with(GET_FIELD, label)),
            (RECORD, [fields]) => self.record(span, fields)?,
            (FUN, [x, body]) => self.closure(span, MAKE_CLOSURE, body, &[x]),
            (REC, [f, x, body]) => self.closure(span, MAKE_RECURSIVE_CLOSURE, body, &[f, x]),
            (IF, [test, yes, no]) => self.branch(span, test, [Ok(yes), Ok(no)]),
            (AND, [left, right]) => self.branch(span, left, [Ok(right), Err(FALSE)]),
            (OR, [left, right]) => self.branch(span, left, [Err(TRUE), Ok(right)]),
            (LET, [x, bound, body]) => {
                self.binding(span, x, body);
                self.one(bound, plain(CALL));
            }
            (LET_REC, [f, x, definition, body]) => {
                self.binding(span, f, body);
                self.closure(span, MAKE_RECURSIVE_CLOSURE, definition, &[f, x]);
                self.emit(plain(CALL));
            }
            _ => return None,
        }
        Some(())
    }

    fn emit(&mut self, instruction: Term) {
        self.tasks.push(Task::Emit(instruction));
    }

    fn one(&mut self, operand: &'a Term, last: Term) {
        self.tasks.extend([Task::Compile(operand), Task::Emit(last)]);
    }

    /// `Push; ⟦e⟧; Swap`, which leaves a value on the stack and the environment in the register.
    fn stacked(&mut self, span: Span, operand: &'a Term) {
        self.emit(Term::at(span, PUSH, []));
        self.one(operand, Term::at(span, SWAP, []));
    }

    fn both(&mut self, left: &'a Term, right: &'a Term, last: Term) {
        self.stacked(last.span(), left);
        self.one(right, last);
    }

    /// Stacks `fun x -> body`, for a `let` to apply.
    fn binding(&mut self, span: Span, x: &'a Term, body: &'a Term) {
        self.emit(Term::at(span, PUSH, []));
        self.closure(span, MAKE_CLOSURE, body, &[x]);
        self.emit(Term::at(span, SWAP, []));
    }

    fn closure(&mut self, span: Span, head: Head, body: &'a Term, names: &[&'a Term]) {
        self.tasks.push(Task::Enclose(span, head, 1));
        self.block(body, names);
    }

    /// The names are bound from the outermost.
    fn block(&mut self, body: &'a Term, names: &[&'a Term]) {
        self.tasks.extend(names.iter().map(|name| Task::Unbind(name)));
        self.tasks.push(Task::Compile(body));
        self.tasks.extend(names.iter().rev().map(|name| Task::Bind(name)));
        self.tasks.push(Task::StartBlock(body.span()));
    }

    /// Each way is a phrase, or the constant that settles an `and` or an `or`.
    fn branch(&mut self, span: Span, test: &'a Term, ways: [Result<&'a Term, Head>; 2]) {
        self.emit(Term::at(span, PUSH, []));
        self.tasks.extend([Task::Compile(test), Task::Enclose(span, BRANCH, 2)]);
        for way in ways {
            match way {
                Ok(phrase) => self.block(phrase, &[]),
                Err(constant) => {
                    self.emit(Term::at(span, LOAD_BOOLEAN, [Term::new(constant, [])]));
                    self.tasks.push(Task::StartBlock(span));
                }
            }
        }
    }

    /// Stacks the fields' values from the first, then adds them to an empty record from the last.
    fn record(&mut self, span: Span, fields: &'a Term) -> Option<()> {
        let mut labels = Vec::new();
        for cell in petitpas_engine::rules::cells(fields) {
            let [label, content] = cell.children()[0].children() else { return None };
            self.stacked(span, content);
            labels.push(label);
        }
        self.emit(Term::at(span, MAKE_RECORD, []));
        labels.into_iter().rev().for_each(|label| self.emit(Term::at(span, ADD_FIELD, [label.clone()])));
        Some(())
    }
}
