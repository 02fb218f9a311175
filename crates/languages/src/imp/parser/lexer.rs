//! IMP's keywords.

use crate::imp::syntax;
use crate::operator;
use crate::reading::lexer::{self, Dialect};
use crate::reading::names::normalise;
use crate::reading::token::{Bracket, Keyword, Kind, Token};

pub(super) fn scan(text: &str) -> Vec<Token> {
    let mut tokens = lexer::scan(text, &IMP);
    let mut significant = tokens.iter_mut().filter(|token| token.kind != Kind::Comment).peekable();
    let mut previous = Kind::Semicolon;
    // These words are keywords only where no variable could stand, so that `var := 1` assigns.
    while let Some(token) = significant.next() {
        if token.kind == Kind::Name {
            let follows_operand = matches!(previous, Kind::Name | Kind::Number | Kind::Close(Bracket::Round));
            let precedes_name =
                significant.peek().is_some_and(|next| next.kind == Kind::Name && !next.starts_line);
            match &*normalise(&text[token.span.range()]) {
                "mod" | "MOD" if follows_operand && !token.starts_line => token.kind = Keyword::Mod.into(),
                "int" | "INT" | "var" | "VAR" if precedes_name => token.kind = Keyword::Declare.into(),
                _ => {}
            }
        }
        previous = token.kind;
    }
    tokens
}

const IMP: Dialect = Dialect {
    keyword,
    signs: &[("<{", Kind::Open(Bracket::Quotation)), ("}>", Kind::Close(Bracket::Quotation))],
    has_pointers: true,
};

fn keyword(word: &str) -> Option<Keyword> {
    Some(match word {
        "IFB" | "TEST" => Keyword::If,
        "CSkip" => Keyword::Skip,
        "BTrue" => Keyword::True,
        "BFalse" => Keyword::False,
        "CAss" => Keyword::Constructor(syntax::ASSIGN),
        "CSeq" => Keyword::Constructor(syntax::SEQUENCE),
        "CIf" => Keyword::Constructor(syntax::IF),
        "CWhile" => Keyword::Constructor(syntax::WHILE),
        "BNot" => Keyword::Constructor(syntax::NOT),
        "BAnd" => Keyword::Constructor(syntax::AND),
        "BOr" => Keyword::Constructor(syntax::OR),
        "APlus" => Keyword::Operation(operator::PLUS),
        "AMinus" => Keyword::Operation(operator::MINUS),
        "AMult" => Keyword::Operation(operator::TIMES),
        "ADiv" => Keyword::Operation(operator::DIVIDE),
        "AMod" => Keyword::Operation(operator::MODULO),
        "BEq" => Keyword::Operation(operator::EQUAL),
        "BNeq" => Keyword::Operation(operator::DIFFERENT),
        "BLt" => Keyword::Operation(operator::LESS),
        "BLe" => Keyword::Operation(operator::AT_MOST),
        "BGt" => Keyword::Operation(operator::GREATER),
        "BGe" => Keyword::Operation(operator::AT_LEAST),
        _ => return ANY_CASE.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|entry| entry.1),
    })
}

const ANY_CASE: &[(&str, Keyword)] = &[
    ("true", Keyword::True),
    ("false", Keyword::False),
    ("not", Keyword::Not),
    ("and", Keyword::And),
    ("or", Keyword::Or),
    ("skip", Keyword::Skip),
    ("if", Keyword::If),
    ("then", Keyword::Then),
    ("else", Keyword::Else),
    ("while", Keyword::While),
    ("do", Keyword::Do),
    ("begin", Keyword::Begin),
    ("end", Keyword::End),
    ("fi", Keyword::EndIf),
    ("endif", Keyword::EndIf),
    ("done", Keyword::EndWhile),
    ("od", Keyword::EndWhile),
    ("endwhile", Keyword::EndWhile),
];
