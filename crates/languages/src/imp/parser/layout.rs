//! Warnings, for programs that may not be read as their author meant.

use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::text::text;

use super::closers::Doubt;
use crate::operator;
use crate::reading::operators::{Level, Phrase, binary_operator};
use crate::reading::token::{Bracket, Keyword, Kind, Token};
use crate::reading::tokens::Tokens;

#[derive(Default)]
pub(super) struct Warnings(Vec<Diagnostic>);

/// What a `while`, an `if` or an `else` governs.
#[derive(Clone, Copy)]
pub(super) struct Body {
    pub keyword: Token,
    pub first: Token,
    /// The position of the word that closes it. Without one, it is a single command.
    pub closer: Option<usize>,
}

impl Body {
    fn is_indented(self) -> bool {
        self.first.starts_line && self.first.column > self.keyword.indentation
    }
}

impl Warnings {
    /// More would only repeat the same advice.
    const MOST: usize = 20;

    pub fn of_doubts(input: Tokens<'_>, doubts: &[Doubt]) -> Warnings {
        let mut warnings = Warnings::default();
        for doubt in doubts.iter().take(Warnings::MOST) {
            let [closer, chosen, rival] =
                [doubt.closer, doubt.chosen, doubt.rival].map(|at| input.at(at).peek().span);
            let [word, taken, other] = [closer, chosen, rival].map(|span| input.quote(span));
            let (line, column) = chosen.line_and_column(input.text);
            let (other_line, other_column) = rival.line_and_column(input.text);
            let message = text!(
                "This {word} is read as closing the {taken} at line {line}, column {column}, but it could close the {other} at line {other_line}, column {other_column}.",
                "Ce {word} est lu comme fermant le {taken} de la ligne {line}, colonne {column}, mais il pourrait fermer le {other} de la ligne {other_line}, colonne {other_column}."
            );
            let hint = text!(
                "Close every `while` with `done` and every `if` with `fi`, or use brackets.",
                "Fermez chaque `while` par `done` et chaque `if` par `fi`, ou mettez des parenthèses."
            );
            let label = text!("It closes this {taken}.", "Il ferme ce {taken}.");
            warnings.add(Diagnostic::new(closer, message).with_related(chosen, label).with_hint(hint));
        }
        warnings
    }

    pub fn in_order(mut self) -> Vec<Diagnostic> {
        self.0.sort_by_key(|warning| warning.span().range().start);
        self.0
    }

    /// Warns if the command after a body of one command is laid out as part of it.
    pub fn after_open_body(&mut self, mut input: Tokens<'_>, body: Body) {
        let is_delimited = matches!(body.first.kind, Kind::Open(_) | Kind::Keyword(Keyword::Begin));
        let is_chain = body.keyword.kind == Keyword::Else.into() && body.first.kind == Keyword::If.into();
        if is_delimited || (is_chain && !body.first.starts_line) {
            return;
        }
        input.accept(Kind::Semicolon);
        let next = input.peek();
        let looks_inside = (body.is_indented() && next.indentation >= body.first.column)
            || (next.starts_line && next.column > body.keyword.column);
        if !looks_inside || !starts_command(next.kind) {
            return;
        }
        let keyword = input.quote(body.keyword.span);
        let message = text!(
            "This command is laid out as if it were inside the {keyword}, but it comes after it: without brackets, the body is a single command.",
            "Cette instruction est disposée comme si elle était dans le {keyword}, mais elle vient après : sans parenthèses, le corps est une seule instruction."
        );
        let hint = text!(
            "To include it, put the whole body in brackets: `(c1; c2)`. Otherwise, line it up with the {keyword}.",
            "Pour l'inclure, mettez tout le corps entre parenthèses : `(c1; c2)`. Sinon, alignez-la sur le {keyword}."
        );
        let label =
            text!("This {keyword} governs one command.", "Ce {keyword} porte sur une seule instruction.");
        self.add(Diagnostic::new(next.span, message).with_related(body.keyword.span, label).with_hint(hint));
    }

    /// Warns if a command before a body's closer is laid out as if the body were over.
    pub fn inside_closed_body(&mut self, input: Tokens<'_>, body: Body) {
        let next = input.peek();
        let looks_outside = body.is_indented() && next.starts_line && next.column <= body.keyword.indentation;
        let Some(closer) = body.closer.filter(|_| looks_outside) else { return };
        let closer = input.at(closer).peek().span;
        let (keyword, word) = (input.quote(body.keyword.span), input.quote(closer));
        let message = text!(
            "This command is laid out as if it came after the {keyword}, but it is inside: the body runs up to {word}.",
            "Cette instruction est disposée comme si elle venait après le {keyword}, mais elle est dedans : le corps va jusqu'à {word}."
        );
        let hint = text!("Indent it, or move it out of the body.", "Indentez-la, ou sortez-la du corps.");
        let label = text!("The body ends here.", "Le corps se termine ici.");
        self.add(Diagnostic::new(next.span, message).with_related(closer, label).with_hint(hint));
    }

    /// Warns if an `else` is lined up with the `if` around its own.
    pub fn dangling_else(&mut self, keyword: Token, own: Token, outer: Token) {
        if !keyword.starts_line || keyword.column >= own.column || keyword.column > outer.column {
            return;
        }
        let message = text!(
            "This `else` is lined up with the outer `if`, but it belongs to the nearest one.",
            "Ce `else` est aligné sur le `if` extérieur, mais il appartient au plus proche."
        );
        let hint = text!(
            "To give it to the outer `if`, put the inner one in brackets.",
            "Pour le rattacher au `if` extérieur, mettez le `if` intérieur entre parenthèses."
        );
        let label = text!("It belongs to this `if`.", "Il appartient à ce `if`.");
        self.add(Diagnostic::new(keyword.span, message).with_related(own.span, label).with_hint(hint));
    }

    /// Warns of `x = y = 0`, which assigns twice in C.
    pub fn chained_assignment(&mut self, input: Tokens<'_>, sign: Token, value: &Phrase) {
        if let [left, second, _] = value.term.children()
            && (sign.kind, second.head()) == (Kind::Equal, operator::EQUAL)
            && left.symbol().is_some()
            && value.extent == value.term.span()
            && input.written(second.span()) == "="
        {
            let message = text!(
                "This second `=` is read as a comparison, worth 1 or 0, and not as another assignment.",
                "Ce second `=` est lu comme une comparaison, qui vaut 1 ou 0, et non comme une autre affectation."
            );
            self.add(Diagnostic::new(second.span(), message).with_hint(text!(
                "To set two variables, write two assignments. To compare, add brackets.",
                "Pour modifier deux variables, écrivez deux affectations. Pour comparer, ajoutez des parenthèses."
            )));
        }
    }

    /// One warning for a place is enough, however many bodies end there.
    fn add(&mut self, warning: Diagnostic) {
        if self.0.len() < Warnings::MOST && self.0.iter().all(|other| other.span() != warning.span()) {
            self.0.push(warning);
        }
    }
}

pub(super) fn starts_command(kind: Kind) -> bool {
    use Keyword::{Begin, Constructor, Declare, If, Skip, While};
    matches!(
        kind,
        Kind::Name
            | Kind::Number
            | Kind::Star
            | Kind::Minus
            | Kind::Ampersand
            | Kind::Open(_)
            | Kind::Keyword(Skip | If | While | Begin | Declare | Constructor(_))
    )
}

/// The token that follows the arithmetic starting here, looking no further than a line can end.
pub(super) fn after_arithmetic(mut input: Tokens<'_>) -> Tokens<'_> {
    loop {
        while matches!(input.kind(), Kind::Minus | Kind::Star | Kind::Ampersand) {
            input.advance();
        }
        if !matches!(input.kind(), Kind::Name | Kind::Number | Kind::Open(Bracket::Round)) {
            return input;
        }
        input = input.past_group();
        let is_arithmetic = matches!(binary_operator(input.kind()), Some((Level::Sum | Level::Product, _)));
        if !is_arithmetic || input.peek().starts_line {
            return input;
        }
        input.advance();
    }
}
