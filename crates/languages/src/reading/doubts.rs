//! Warnings about signs that IMP and MiniML read in one way, and another language in another.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Symbol;
use petitpas_engine::text::{quote, text};
use rustc_hash::FxHashSet;

use super::operators::{Level, binary_operator};
use super::token::{Bracket, Keyword, Kind, Token};
use super::tokens::Tokens;

/// More would only repeat the same advice.
pub(crate) const MOST_WARNINGS: usize = 20;

/// `scan` is the language's lexer, which reads the text of a comment as if it were code.
pub(crate) fn doubts(program: Tokens<'_>, scan: fn(&str) -> Vec<Token>) -> Vec<Diagnostic> {
    let mut variables = None;
    let doubt = |input: Tokens<'_>| match input.kind() {
        Kind::NotSign => negation(input),
        Kind::Minus => double_minus(input),
        kind if ends_operand(kind) => {
            let comment = comment_after(input)?;
            let variables = variables.get_or_insert_with(|| names(program));
            division(input, comment, variables, scan)
        }
        _ => None,
    };
    program.each().filter_map(doubt).take(MOST_WARNINGS).collect()
}

/// The first few, in the order of the text.
pub(crate) fn in_order(mut warnings: Vec<Diagnostic>) -> Vec<Diagnostic> {
    warnings.sort_by_key(|warning| warning.span().range().start);
    warnings.truncate(MOST_WARNINGS);
    warnings
}

pub(crate) fn names(program: Tokens<'_>) -> FxHashSet<Symbol> {
    program.each().filter(|input| input.is(Kind::Name)).map(|input| input.symbol(input.peek())).collect()
}

pub(crate) fn ends_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Name | Kind::Number | Kind::Close(Bracket::Round))
}

fn is_arithmetic(kind: Kind) -> bool {
    matches!(binary_operator(kind), Some((Level::Sum | Level::Product, _)))
}

/// `!x + 1` or `!x >= 1`, and `~1`.
fn negation(input: Tokens<'_>) -> Option<Diagnostic> {
    let (sign, operand) = (input.peek().span, input.ahead(1));
    let next = operand.past_group().peek();
    let around = [input.previous().kind, if next.starts_line { Kind::EndOfText } else { next.kind }];
    let is_computed = around.into_iter().any(is_arithmetic);
    let is_compared =
        operand.is(Kind::Name) && around.into_iter().any(|kind| binary_operator(kind).is_some());
    let span = sign.to(operand.past_group().previous().span);
    let (found, plain) = (input.quote(span), input.quote(operand.peek().span.to(span)));
    let message = match input.written(sign) {
        "!" if is_computed || is_compared => text!(
            "This `!` is read as `not`, and covers the arithmetic or the comparison after it. In OCaml and in some textbooks, {found} is the content of {plain}; in C, it negates {plain} alone.",
            "Ce `!` est lu comme `not`, et porte sur tout le calcul ou la comparaison qui le suit. En OCaml et dans certains manuels, {found} est le contenu de {plain} ; en C, c'est la négation du seul {plain}."
        ),
        "~" if is_computed || operand.is(Kind::Number) => text!(
            "This `~` is read as `not`. In Standard ML it is a minus sign, and in C or Python it flips bits.",
            "Ce `~` est lu comme `not`. En Standard ML, c'est un signe moins ; en C ou en Python, il inverse les bits."
        ),
        _ => return None,
    };
    Some(Diagnostic::new(span, message).with_hint(text!(
        "For a value, write {plain} without that sign. For a negation, write `not (…)`.",
        "Pour une valeur, écrivez {plain} sans ce signe. Pour une négation, écrivez `not (…)`."
    )))
}

/// `3 -- three`, or C's `--x`.
fn double_minus(input: Tokens<'_>) -> Option<Diagnostic> {
    let is_first = input.position() == 0 || input.previous().kind != Kind::Minus;
    (is_first && input.is_tight() && input.ahead(1).is(Kind::Minus)).then(|| {
        let message = text!(
            "`--` is read as two minus signs: `a -- b` is `a - (-b)`. It is no comment, as in Haskell or Lean, and no decrement, as in C.",
            "`--` est lu comme deux signes moins : `a -- b` vaut `a - (-b)`. Ce n'est ni un commentaire, comme en Haskell ou en Lean, ni une décrémentation, comme en C."
        );
        Diagnostic::new(input.peek().span.to(input.ahead(1).peek().span), message).with_hint(text!(
            "A comment is written `(* … *)`. To subtract a negative, write `a - (-b)`.",
            "Un commentaire s'écrit `(* … *)`. Pour soustraire un opposé, écrivez `a - (-b)`."
        ))
    })
}

/// The `//` comment that follows the next token on its line.
fn comment_after(input: Tokens<'_>) -> Option<Span> {
    let rest = input.text.get(input.peek().span.range().end..)?.trim_start_matches([' ', '\t', '\u{A0}']);
    let length = rest.starts_with("//").then(|| rest.find(super::lexer::ends_line).unwrap_or(rest.len()))?;
    let start = input.text.len() - rest.len();
    Some(Span::new(start, start + length))
}

/// `9 // 2`: the comment holds a number or a variable, and then only what could go on from there.
fn division(
    input: Tokens<'_>,
    comment: Span,
    variables: &FxHashSet<Symbol>,
    scan: fn(&str) -> Vec<Token>,
) -> Option<Diagnostic> {
    let inside = input.written(comment).get(2..)?;
    let tokens = scan(inside);
    let is_term = |at: Tokens<'_>| match at.kind() {
        Kind::Name => variables.contains(&at.symbol(at.peek())),
        kind => {
            matches!(kind, Kind::Number | Kind::Open(Bracket::Round) | Kind::Close(Bracket::Round))
                || is_arithmetic(kind)
        }
    };
    let is_end = |at: &Tokens<'_>| {
        use Keyword::{Do, Else, End, EndIf, EndWhile, In, Then};
        matches!(
            at.kind(),
            Kind::Semicolon | Kind::Comment | Kind::Keyword(In | Then | Else | Do | End | EndIf | EndWhile)
        )
    };
    let mut divisor = Tokens::new(inside, &tokens).each().take_while(|at| !is_end(at)).peekable();
    divisor.peek().filter(|first| !matches!(first.kind(), Kind::Slash | Kind::Star | Kind::Plus))?;
    let mut last = Kind::Slash;
    for at in divisor {
        let starts_operand = matches!(at.kind(), Kind::Name | Kind::Number | Kind::Open(_));
        (is_term(at) && !(ends_operand(last) && starts_operand)).then_some(())?;
        last = at.kind();
    }
    let found = quote(input.written(comment).trim_end());
    let message = text!(
        "{found} is read as a comment, and ignored. In Python, `//` divides.",
        "{found} est lu comme un commentaire, et ignoré. En Python, `//` est une division."
    );
    ends_operand(last).then(|| {
        Diagnostic::new(comment, message).with_hint(text!(
            "To divide, write `/`, which rounds toward zero. For a comment, write `(* … *)`.",
            "Pour diviser, écrivez `/`, qui arrondit vers zéro. Pour un commentaire, écrivez `(* … *)`."
        ))
    })
}
