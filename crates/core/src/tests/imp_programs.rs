//! Random IMP programs, and a direct interpreter that shares no code with the engine.

use super::{ARITHMETIC, COMPARISONS, Halt, RANDOM_BUDGET, Random, operate};
use crate::Source;

const VARIABLES: [&str; 3] = ["x", "y", "z"];

enum Expression {
    Number(i128),
    Truth(bool),
    Variable(usize),
    Negate(Box<Expression>),
    Not(Box<Expression>),
    Binary(Box<Expression>, &'static str, Box<Expression>),
}

enum Command {
    Skip,
    Assign(usize, Expression),
    Sequence(Box<Command>, Box<Command>),
    If(Expression, Box<Command>, Box<Command>),
    While(Expression, Box<Command>),
}

pub(super) struct Program {
    command: Command,
    initial: [i128; 3],
}

impl Program {
    pub fn new(seed: u64) -> Program {
        let mut random = Random(seed);
        Program { command: command(&mut random, 4), initial: [0; 3].map(|_| random.below(5) as i128) }
    }

    pub fn source(&self) -> Source {
        Source::new(self.command.text()).with_state(store(self.initial)).with_max_steps(RANDOM_BUDGET)
    }

    /// The final store as `x=0, y=7, z=1`. Over the naturals, subtraction stops at 0.
    pub fn interpret(&self, naturals: bool) -> Result<String, Halt> {
        let mut machine = Machine { store: self.initial, fuel: 40, naturals };
        machine.execute(&self.command).map(|()| store(machine.store))
    }
}

fn store(values: [i128; 3]) -> String {
    VARIABLES.iter().zip(values).map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(", ")
}

fn expression(random: &mut Random, depth: usize, is_test: bool) -> Expression {
    // Now and then an integer is used as a test, or a test as an integer.
    let is_test = is_test != (random.below(8) == 0);
    let operand = |random: &mut Random, is_test| Box::new(expression(random, depth - 1, is_test));
    match (is_test, if depth == 0 { 0 } else { random.below(16) }) {
        (true, 0) => Expression::Truth(random.below(2) == 0),
        (true, 1..=2) => Expression::Not(operand(random, true)),
        (true, 3..=6) => {
            Expression::Binary(operand(random, true), random.pick(&["and", "or"]), operand(random, true))
        }
        (true, _) => {
            Expression::Binary(operand(random, false), random.pick(&COMPARISONS), operand(random, false))
        }
        (false, 0..=5) if random.below(2) == 0 => Expression::Variable(random.below(3)),
        (false, 0..=5) => {
            Expression::Number(if random.below(30) == 0 { -2 } else { random.below(6) as i128 })
        }
        (false, 6) => Expression::Negate(operand(random, false)),
        (false, _) => {
            Expression::Binary(operand(random, false), random.pick(&ARITHMETIC), operand(random, false))
        }
    }
}

fn command(random: &mut Random, depth: usize) -> Command {
    let inner = |random: &mut Random| Box::new(command(random, depth - 1));
    match if depth == 0 { random.below(4) } else { random.below(14) } {
        0 => Command::Skip,
        1..=3 => Command::Assign(random.below(3), expression(random, 2, false)),
        4..=8 => Command::Sequence(inner(random), inner(random)),
        9..=10 => Command::If(expression(random, 2, true), inner(random), inner(random)),
        11 => Command::While(expression(random, 2, true), inner(random)),
        _ => {
            let counter = random.below(3);
            let with = |operator, number| {
                Expression::Binary(
                    Box::new(Expression::Variable(counter)),
                    operator,
                    Box::new(Expression::Number(number)),
                )
            };
            Command::While(
                with(">", 0),
                Box::new(Command::Sequence(inner(random), Box::new(Command::Assign(counter, with("-", 1))))),
            )
        }
    }
}

impl Expression {
    fn text(&self) -> String {
        match self {
            Expression::Number(number) => format!("({number})"),
            Expression::Truth(truth) => truth.to_string(),
            Expression::Variable(variable) => VARIABLES[*variable].to_owned(),
            Expression::Negate(operand) => format!("(-({}))", operand.text()),
            Expression::Not(operand) => format!("(not {})", operand.text()),
            Expression::Binary(left, operator, right) => {
                format!("({} {operator} {})", left.text(), right.text())
            }
        }
    }
}

impl Command {
    fn text(&self) -> String {
        match self {
            Command::Skip => "skip".to_owned(),
            Command::Assign(variable, value) => format!("{} := {}", VARIABLES[*variable], value.text()),
            Command::Sequence(first, second) => format!("({}; {})", first.text(), second.text()),
            Command::If(test, yes, no) => {
                format!("(if {} then {} else {})", test.text(), yes.text(), no.text())
            }
            Command::While(test, body) => format!("(while {} do {})", test.text(), body.text()),
        }
    }
}

struct Machine {
    store: [i128; 3],
    /// Loop turns left.
    fuel: usize,
    naturals: bool,
}

impl Machine {
    fn value(&self, expression: &Expression) -> Result<i128, Halt> {
        Ok(match expression {
            Expression::Number(number) => *number,
            Expression::Truth(truth) => (*truth).into(),
            Expression::Variable(variable) => self.store[*variable],
            Expression::Negate(operand) => operate("-", 0, self.value(operand)?)?,
            Expression::Not(operand) => (self.value(operand)? == 0).into(),
            Expression::Binary(left, "and", right) => {
                (self.value(left)? != 0 && self.value(right)? != 0).into()
            }
            Expression::Binary(left, "or", right) => {
                (self.value(left)? != 0 || self.value(right)? != 0).into()
            }
            Expression::Binary(left, operator, right) => {
                let value = operate(operator, self.value(left)?, self.value(right)?)?;
                if self.naturals { value.max(0) } else { value }
            }
        })
    }

    fn execute(&mut self, command: &Command) -> Result<(), Halt> {
        match command {
            Command::Skip => {}
            Command::Assign(variable, value) => self.store[*variable] = self.value(value)?,
            Command::Sequence(first, second) => self.execute(first).and_then(|()| self.execute(second))?,
            Command::If(test, yes, no) => self.execute(if self.value(test)? != 0 { yes } else { no })?,
            Command::While(test, body) => {
                while self.value(test)? != 0 {
                    self.fuel = self.fuel.checked_sub(1).ok_or(Halt::Unknown)?;
                    self.execute(body)?;
                }
            }
        }
        Ok(())
    }
}
