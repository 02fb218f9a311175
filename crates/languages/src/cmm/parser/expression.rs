//! Expressions, by operator precedence.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;
use petitpas_engine::text::text;

use super::cursor::{token, token_if};
use super::token::{Kind, Token};
use super::{Reader, foreign, literals, translation};
use crate::cmm::syntax::{self, ARGUMENTS, CALL, CHOICE, CONSTANT, INDEX, NO_ARGUMENTS, STRING, VARIABLE};

const COMMA: u8 = 1;
const ASSIGNMENT: u8 = 2;
const CONDITIONAL: u8 = 3;

/// An expression, and where it stands with any brackets around it.
struct Operand(Term, Span);

/// What waits for the operand being read.
enum Pending<'a> {
    Prefix(Token<'a>),
    Infix(Operand, &'a str, u8),
    /// `test ? then :`
    Otherwise(Operand, Term),
    /// `test ?`
    Then(Operand),
    Group(Span),
    Index(Operand),
    Call(Term, Vec<Term>),
}

fn level(token: Token) -> Option<u8> {
    Some(match token.text {
        _ if token.kind != Kind::Sign => return None,
        "," => COMMA,
        "=" | "+=" | "-=" | "*=" | "/=" | "%=" => ASSIGNMENT,
        "?" => CONDITIONAL,
        "||" => 4,
        "&&" => 5,
        "==" | "!=" => 6,
        "<" | "<=" | ">" | ">=" => 7,
        "+" | "-" => 9,
        "*" | "/" | "%" => 10,
        _ => return None,
    })
}

impl<'a> Reader<'a> {
    /// Without `commas`, it stops at one that is outside brackets, as an initial value does.
    pub(super) fn expression(&mut self, commas: bool) -> Result<Term, Diagnostic> {
        let mut stack = Vec::new();
        let mut operand = self.operand(&mut stack)?;
        loop {
            operand = self.increments(operand)?;
            let next = self.input.peek();
            if next.is("(") && !next.starts_line {
                return Err(foreign::function_pointer(next.span));
            }
            let waiting = if next.is("[") {
                Pending::Index(operand)
            } else {
                let level = level(next);
                // Assignments and conditionals group to the right.
                let least =
                    level.map_or(0, |level| level + u8::from(matches!(level, ASSIGNMENT | CONDITIONAL)));
                operand = self.reduce(&mut stack, operand, least)?;
                let is_separator = level == Some(COMMA)
                    && stack.last().map_or(!commas, |top| matches!(top, Pending::Call(..)));
                match level.filter(|_| !is_separator) {
                    Some(CONDITIONAL) => Pending::Then(operand),
                    Some(level) => Pending::Infix(operand, next.text, level),
                    None => {
                        let Some(open) = stack.pop() else { return Ok(operand.0) };
                        operand = self.close(open, operand.0, &mut stack)?;
                        continue;
                    }
                }
            };
            self.input.advance();
            stack.push(waiting);
            operand = self.operand(&mut stack)?;
        }
    }

    /// Reads up to the next variable, constant or call without arguments.
    fn operand(&mut self, stack: &mut Vec<Pending<'a>>) -> Result<Operand, Diagnostic> {
        loop {
            if let Some((open, name)) = self.input.read((token("("), token_if(|token| token.is_type()))) {
                return Err(foreign::cast(open.span.to(name.span)));
            }
            let next = self.input.peek();
            let term = match (next.kind, next.text) {
                (Kind::Sign, "(") => {
                    stack.push(Pending::Group(self.input.advance().span));
                    continue;
                }
                (Kind::Sign, "-" | "+" | "!" | "~" | "++" | "--") => {
                    stack.push(Pending::Prefix(self.input.advance()));
                    continue;
                }
                (Kind::Sign, "*") => return Err(foreign::dereference(next.span)),
                (Kind::Sign, "&") => return Err(foreign::address_of(next.span)),
                (Kind::Number | Kind::Character, _) => {
                    let read = if next.kind == Kind::Number { literals::number } else { literals::character };
                    Term::at(next.span, CONSTANT, [Term::int(next.span, read(self.input.advance())?)])
                }
                (Kind::String, _) => self.string()?,
                (Kind::Word, _) if !next.is_reserved() => {
                    let name = self.input.name()?;
                    if self.input.read((token("("), token(")"))).is_some() {
                        self.call(name, Vec::new())
                    } else if self.input.accept("(") {
                        stack.push(Pending::Call(name, Vec::new()));
                        continue;
                    } else {
                        self.mention(&name);
                        Term::at(next.span, VARIABLE, [name])
                    }
                }
                _ => return Err(self.input.expected(&text!("an expression", "une expression"))),
            };
            return Ok(whole(term));
        }
    }

    /// Strings that follow each other are one.
    fn string(&mut self) -> Result<Term, Diagnostic> {
        let (start, mut bytes) = (self.input.peek().span, Vec::new());
        while let Some(part) = self.input.read(token_if(|token| token.kind == Kind::String)) {
            bytes.extend(literals::bytes(part)?);
        }
        let span = start.to(self.input.previous());
        Ok(Term::at(span, STRING, [Term::bytes(span, &bytes)]))
    }

    fn call(&self, name: Term, arguments: Vec<Term>) -> Term {
        let span = name.span().to(self.input.previous());
        Term::at(span, CALL, [name, syntax::list([ARGUMENTS, NO_ARGUMENTS], arguments)])
    }

    fn increments(&mut self, mut operand: Operand) -> Result<Operand, Diagnostic> {
        while let Some(sign) = self.input.read(token_if(|token| token.is("++") || token.is("--"))) {
            operand = whole(translation::postfix(sign.text, operand.1.to(sign.span), operand.0)?);
        }
        Ok(operand)
    }

    /// Applies the waiting operators that bind at least this tightly, as a prefix always does.
    fn reduce(
        &mut self,
        stack: &mut Vec<Pending>,
        mut right: Operand,
        least: u8,
    ) -> Result<Operand, Diagnostic> {
        while let Some(pending) = stack.pop() {
            right = match pending {
                Pending::Prefix(sign) => {
                    let span = sign.span.to(right.1);
                    Operand(translation::prefix(sign.text, span, right.0)?, span)
                }
                Pending::Infix(left, sign, level) if level >= least => {
                    whole(self.infix(sign, left.1.to(right.1), left.0, right.0)?)
                }
                Pending::Otherwise(test, then) if CONDITIONAL >= least => {
                    whole(Term::at(test.1.to(right.1), CHOICE, [test.0, then, right.0]))
                }
                other => {
                    stack.push(other);
                    break;
                }
            };
        }
        Ok(right)
    }

    /// Ends what stood in brackets, and gives the operand to go on from.
    fn close(
        &mut self,
        open: Pending<'a>,
        inner: Term,
        stack: &mut Vec<Pending<'a>>,
    ) -> Result<Operand, Diagnostic> {
        match open {
            Pending::Group(start) => return Ok(Operand(inner, start.to(self.input.require(")")?))),
            Pending::Index(array) => {
                return Ok(whole(Term::at(array.1.to(self.input.require("]")?), INDEX, [array.0, inner])));
            }
            Pending::Call(name, mut arguments) => {
                arguments.push(inner);
                if self.input.accept(")") {
                    return Ok(whole(self.call(name, arguments)));
                }
                if !self.input.accept(",") {
                    return Err(self.input.expected(&text!("`,` or `)`", "`,` ou `)`")));
                }
                stack.push(Pending::Call(name, arguments));
            }
            Pending::Then(test) => {
                self.input.require(":")?;
                stack.push(Pending::Otherwise(test, inner));
            }
            Pending::Prefix(_) | Pending::Infix(..) | Pending::Otherwise(..) => return Ok(whole(inner)),
        }
        self.operand(stack)
    }

    pub(super) fn mention(&mut self, name: &Term) {
        self.mentions.extend(name.symbol().map(|name| (name, self.input.position)));
    }
}

fn whole(term: Term) -> Operand {
    let span = term.span();
    Operand(term, span)
}
