//! Warnings, for programs that may not be read as their author meant.

use crate::imp::syntax::{ASSIGN, LOAD, WRITE};
use crate::reading::doubts::MOST_WARNINGS;
use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::term::Term;
use petitpas_engine::text::{quote, text};

use super::closers::Doubt;
use crate::operator;
use crate::reading::operators::{Level, Phrase, binary_operator};
use crate::reading::token::{Bracket, Keyword, Kind, Token};
use crate::reading::tokens::Tokens;

#[derive(Default)]
pub(super) struct Warnings {
    pub list: Vec<Diagnostic>,
}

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
    pub fn of_doubts(input: Tokens<'_>, doubts: &[Doubt]) -> Warnings {
        let mut warnings = Warnings::default();
        for doubt in doubts.iter().take(MOST_WARNINGS) {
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

    /// Warns of `while n > 0 do p := p * 2; n := n - 1`, whose test only a command after the loop changes.
    pub fn endless_loop(&mut self, input: Tokens<'_>, body: Body, test: &Term, command: &Term) {
        /// How many tokens are looked at after the loop, and how large a test and a body are looked into.
        const REACH: usize = 100;
        let is_delimited =
            body.closer.is_some() || matches!(body.first.kind, Kind::Open(_) | Kind::Keyword(Keyword::Begin));
        if is_delimited || test.size().max(command.size()) as usize > REACH {
            return;
        }
        let is_tested = |name| test.subterms().any(|term| term.symbol() == Some(name));
        let may_change = |term: &Term| match (term.head(), term.children()) {
            (ASSIGN, [name, _]) => {
                name.symbol().is_some_and(is_tested) || test.subterms().any(|it| it.head() == LOAD)
            }
            (head, _) => head == WRITE,
        };
        let mut following = input.each().take(REACH).take_while(|at| {
            !matches!(
                at.kind(),
                Kind::Keyword(
                    Keyword::End | Keyword::EndIf | Keyword::EndWhile | Keyword::Else | Keyword::While
                )
            )
        });
        let assigns_tested = |at: &Tokens<'_>| {
            let starts_command = at.peek().starts_line || at.previous().kind == Kind::Semicolon;
            starts_command
                && at.is(Kind::Name)
                && matches!(at.ahead(1).kind(), Kind::Assign | Kind::Equal)
                && is_tested(at.symbol(at.peek()))
        };
        let Some(change) = following.find(assigns_tested).filter(|_| !command.subterms().any(may_change))
        else {
            return;
        };
        let (name, end) =
            (input.quote(change.peek().span), after_arithmetic(change.ahead(2)).previous().span);
        let mended = quote(&format!("({})", input.written(body.first.span.to(end))));
        let message = text!(
            "The body of this loop changes nothing in its test. Without brackets it is a single command, so the assignment to {name} comes after the loop.",
            "Le corps de cette boucle ne change rien à son test. Sans parenthèses, c'est une seule instruction : l'affectation de {name} vient donc après la boucle."
        );
        let hint = text!(
            "To include it, put the body in brackets: {mended}.",
            "Pour l'inclure, mettez le corps entre parenthèses : {mended}."
        );
        let label = text!("This loop governs one command.", "Cette boucle porte sur une seule instruction.");
        self.add(
            Diagnostic::new(change.peek().span, message)
                .with_related(body.keyword.span, label)
                .with_hint(hint),
        );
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
        if self.list.len() < MOST_WARNINGS && self.list.iter().all(|other| other.span() != warning.span()) {
            self.list.push(warning);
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
