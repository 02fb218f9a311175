//! Precedence, by a stack of operators that wait for their right operand.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::limits::NESTING;
use petitpas_engine::term::{Head, Term};
use petitpas_engine::text::text;

use super::errors;
use super::token::{Keyword, Kind};
use super::tokens::Tokens;
use crate::operator;

/// The pending operators of one expression. A bracket inside it starts a stack of its own.
pub(crate) struct Operators {
    heads: &'static Heads,
    pending: Vec<Pending>,
    prefixes: Depth,
}

/// A language's constructors for the operators that all have.
pub(crate) struct Heads {
    pub binary: Head,
    pub negate: Head,
    pub not: Head,
    pub and: Head,
    pub or: Head,
}

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Application,
}

/// A term, and the text it takes up with the brackets around it.
pub(crate) struct Phrase {
    pub term: Term,
    pub extent: Span,
    /// Whether it is bare digits, which a minus sign joins.
    pub is_literal: bool,
}

impl Phrase {
    pub fn node<const N: usize>(span: Span, head: Head, children: [Term; N]) -> Phrase {
        Phrase::from(Term::at(span, head, children))
    }

    pub fn number(input: &mut Tokens<'_>) -> Result<Phrase, Diagnostic> {
        let digits = input.advance();
        Ok(Phrase { is_literal: true, ..Term::int(digits.span, input.integer(digits)?).into() })
    }

    pub fn within(self, extent: Span) -> Phrase {
        Phrase { term: self.term, extent, is_literal: false }
    }
}

impl From<Term> for Phrase {
    fn from(term: Term) -> Phrase {
        Phrase { extent: term.span(), term, is_literal: false }
    }
}

/// How deep one sort of construct is nested. Each sort has its own count, so that `while b do (…)`
/// is one level and not two.
#[derive(Clone, Copy, Default)]
pub(crate) struct Depth(usize);

impl Depth {
    pub fn deeper(self, at: Span) -> Result<Depth, Diagnostic> {
        if self.0 < NESTING { Ok(Depth(self.0 + 1)) } else { Err(errors::too_deep(at)) }
    }
}

struct Pending {
    level: Level,
    head: Head,
    form: Form,
}

enum Form {
    Prefix {
        span: Span,
        outer: Depth,
    },
    Infix {
        left: Phrase,
        operator: Option<Term>,
    },
    /// `argument |>`
    Piped(Phrase),
}

impl Operators {
    pub fn new(heads: &'static Heads) -> Operators {
        Operators { heads, pending: Vec::new(), prefixes: Depth::default() }
    }

    /// Leaves an empty stack in its place.
    pub fn take(&mut self) -> Operators {
        std::mem::replace(self, Operators::new(self.heads))
    }

    /// The level of the operator that waits for the next operand.
    pub fn waiting(&self) -> Option<Level> {
        self.pending.last().map(|pending| pending.level)
    }

    /// Reads a minus sign or a negation, if one comes next.
    pub fn read_prefix(&mut self, input: &mut Tokens<'_>) -> Result<bool, Diagnostic> {
        let (level, head) = match input.kind() {
            Kind::Minus => (Level::Sign, self.heads.negate),
            Kind::NotSign | Kind::Keyword(Keyword::Not) => (Level::Not, self.heads.not),
            _ => return Ok(false),
        };
        self.prefix(level, head, input.advance().span).map(|()| true)
    }

    pub fn prefix(&mut self, level: Level, head: Head, span: Span) -> Result<(), Diagnostic> {
        self.pending.push(Pending { level, head, form: Form::Prefix { span, outer: self.prefixes } });
        self.prefixes = self.prefixes.deeper(span)?;
        Ok(())
    }

    /// Reads the binary operator that follows `left`, or gives `left` back if there is none.
    pub fn read_infix(&mut self, left: Phrase, input: &mut Tokens<'_>) -> Result<Option<Phrase>, Diagnostic> {
        match input.kind() {
            Kind::OrSign | Kind::Keyword(Keyword::Or) => self.join(left, Level::Or, self.heads.or),
            Kind::AndSign | Kind::Keyword(Keyword::And) => self.join(left, Level::And, self.heads.and),
            kind => match binary_operator(kind) {
                Some((level, operator)) => self.binary(left, level, operator, input.peek().span)?,
                None => return Ok(Some(left)),
            },
        }
        input.advance();
        Ok(None)
    }

    /// Reads the `<-` of `x<-1` as `<` and a minus sign.
    pub fn read_split_arrow(&mut self, left: Phrase, input: &mut Tokens<'_>) -> Result<(), Diagnostic> {
        let arrow = input.advance().span.range();
        self.binary(left, Level::Comparison, operator::LESS, Span::new(arrow.start, arrow.start + 1))?;
        self.prefix(Level::Sign, self.heads.negate, Span::new(arrow.start + 1, arrow.end))
    }

    /// Starts a node of two children that nests to the left.
    pub fn join(&mut self, left: Phrase, level: Level, head: Head) {
        let left = self.reduce(left, level);
        self.pending.push(Pending { level, head, form: Form::Infix { left, operator: None } });
    }

    /// Starts `argument |> function`. As in OCaml, it binds like a comparison, and less than `not`.
    pub fn pipe(&mut self, argument: Phrase, head: Head) {
        let form = Form::Piped(self.reduce(argument, Level::Not));
        self.pending.push(Pending { level: Level::Comparison, head, form });
    }

    /// The whole expression, given its last operand.
    pub fn finish(&mut self, last: Phrase) -> Phrase {
        self.reduce(last, Level::Or)
    }

    fn binary(&mut self, left: Phrase, level: Level, operator: Head, span: Span) -> Result<(), Diagnostic> {
        let mut left = self.reduce(left, level.max(Level::Sum));
        if level == Level::Comparison
            && matches!(self.pending.last(), Some(Pending { form: Form::Piped(_), .. }))
        {
            left = self.reduce(left, level);
        }
        if level == Level::Comparison && self.waiting() == Some(Level::Comparison) {
            return Err(chained_comparison(span));
        }
        let form = Form::Infix { left, operator: Some(Term::at(span, operator, [])) };
        self.pending.push(Pending { level, head: self.heads.binary, form });
        Ok(())
    }

    /// Applies the operators of this level and tighter ones.
    fn reduce(&mut self, mut right: Phrase, level: Level) -> Phrase {
        while let Some(Pending { head, form, .. }) = self.pending.pop_if(|pending| pending.level >= level) {
            right = match form {
                Form::Prefix { span, outer } => {
                    self.prefixes = outer;
                    let span = span.to(right.extent);
                    match right.term.as_int() {
                        Some(value) if right.is_literal && head == self.heads.negate => {
                            Term::int(span, value.negate()).into()
                        }
                        _ => Phrase::node(span, head, [right.term]),
                    }
                }
                Form::Piped(argument) => {
                    Phrase::node(argument.extent.to(right.extent), head, [right.term, argument.term])
                }
                Form::Infix { left, operator } => {
                    let span = left.extent.to(right.extent);
                    match operator {
                        Some(operator) => Phrase::node(span, head, [left.term, operator, right.term]),
                        None => Phrase::node(span, head, [left.term, right.term]),
                    }
                }
            };
        }
        right
    }
}

/// Whether a `<-` comes next that touches what follows, as in `x<-1`.
pub(crate) fn is_tight_arrow(input: Tokens<'_>) -> bool {
    input.written(input.peek().span) == "<-" && input.is_tight()
}

pub(crate) fn binary_operator(kind: Kind) -> Option<(Level, Head)> {
    Some(match kind {
        Kind::Plus => (Level::Sum, operator::PLUS),
        Kind::Minus => (Level::Sum, operator::MINUS),
        Kind::Star => (Level::Product, operator::TIMES),
        Kind::Slash => (Level::Product, operator::DIVIDE),
        Kind::Percent | Kind::Keyword(Keyword::Mod) => (Level::Product, operator::MODULO),
        Kind::Equal | Kind::DoubleEqual => (Level::Comparison, operator::EQUAL),
        Kind::Different => (Level::Comparison, operator::DIFFERENT),
        Kind::Less => (Level::Comparison, operator::LESS),
        Kind::AtMost => (Level::Comparison, operator::AT_MOST),
        Kind::Greater => (Level::Comparison, operator::GREATER),
        Kind::AtLeast => (Level::Comparison, operator::AT_LEAST),
        _ => return None,
    })
}

fn chained_comparison(span: Span) -> Diagnostic {
    let message = text!(
        "Comparisons cannot be chained: `a < b < c` could mean `a < b and b < c`, or `(a < b) < c`.",
        "On ne peut pas enchaîner les comparaisons : `a < b < c` peut signifier `a < b and b < c`, ou `(a < b) < c`."
    );
    Diagnostic::new(span, message).with_hint(text!(
        "Join the two comparisons with `and`, or put one in brackets.",
        "Reliez les deux comparaisons par `and`, ou mettez-en une entre parenthèses."
    ))
}
