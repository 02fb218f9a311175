//! Tokens, with every spelling of a word or sign reduced to one kind.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::Head;

use super::HighlightKind;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
    /// Whether only blanks and comments precede it on its line.
    pub starts_line: bool,
    /// Where it stands on its line, from 0, with tabs expanded.
    pub column: usize,
    /// The column of the first token of its line.
    pub indentation: usize,
    /// For an opening bracket, the position of the token that closes it.
    pub partner: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Name,
    Number,
    String,
    /// `'a`
    TypeVariable,
    Comment,
    Keyword(Keyword),
    Open(Bracket),
    Close(Bracket),

    Plus,
    Minus,
    Star,
    Slash,
    Percent,
    /// `=`, which also assigns and defines.
    Equal,
    /// `==`, which only compares.
    DoubleEqual,
    Different,
    Less,
    AtMost,
    Greater,
    AtLeast,
    NotSign,
    AndSign,
    OrSign,
    Ampersand,
    /// OCaml's `|>`.
    Pipe,

    Assign,
    LeftArrow,
    RightArrow,
    Semicolon,
    Comma,
    Dot,
    Colon,
    DoubleColon,
    Bar,

    /// `1.5` or `2x`.
    MalformedNumber,
    UnclosedString,
    UnclosedComment,
    /// A character that means nothing in the language.
    Unknown,
    EndOfText,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    True,
    False,
    Not,
    And,
    Or,
    Mod,
    If,
    Then,
    Else,

    Skip,
    While,
    Do,
    Begin,
    End,
    EndIf,
    EndWhile,
    /// `int` or `var`.
    Declare,
    /// One of Lyon's, such as `CSeq`, with the node it builds.
    Constructor(Head),
    /// One of Lyon's, such as `APlus`, with the operator of the binary node it builds.
    Operation(Head),

    Fun,
    /// `λ`, `\` or `lambda`.
    Lambda,
    Let,
    LetRec,
    Rec,
    In,
    Match,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Curly,
    Square,
    /// Coq's `<{ }>`.
    Quotation,
}

impl Bracket {
    pub fn closing(self) -> &'static str {
        match self {
            Bracket::Round => ")",
            Bracket::Curly => "}",
            Bracket::Square => "]",
            Bracket::Quotation => "}>",
        }
    }
}

impl From<Keyword> for Kind {
    fn from(keyword: Keyword) -> Kind {
        Kind::Keyword(keyword)
    }
}

impl Kind {
    pub fn highlight(self) -> Option<HighlightKind> {
        match self {
            Kind::Keyword(_) => Some(HighlightKind::Keyword),
            Kind::Number | Kind::String | Kind::UnclosedString => Some(HighlightKind::Literal),
            Kind::Comment | Kind::UnclosedComment => Some(HighlightKind::Comment),
            _ => None,
        }
    }
}

/// The signs of every language. A spelling comes before those that are its prefixes.
pub(super) const SIGNS: &[(&str, Kind)] = &[
    (";", Kind::Semicolon),
    ("(", Kind::Open(Bracket::Round)),
    (")", Kind::Close(Bracket::Round)),
    ("{", Kind::Open(Bracket::Curly)),
    ("}", Kind::Close(Bracket::Curly)),
    ("[", Kind::Open(Bracket::Square)),
    ("]", Kind::Close(Bracket::Square)),
    (",", Kind::Comma),
    (".", Kind::Dot),
    (":=", Kind::Assign),
    ("::=", Kind::Assign),
    ("∶=", Kind::Assign),
    ("∶∶=", Kind::Assign),
    ("≔", Kind::Assign),
    ("⩴", Kind::Assign),
    ("::", Kind::DoubleColon),
    (":", Kind::Colon),
    ("∶", Kind::Colon),
    ("<-", Kind::LeftArrow),
    ("←", Kind::LeftArrow),
    ("⟵", Kind::LeftArrow),
    ("->", Kind::RightArrow),
    ("−>", Kind::RightArrow),
    ("–>", Kind::RightArrow),
    ("=>", Kind::RightArrow),
    ("|->", Kind::RightArrow),
    ("→", Kind::RightArrow),
    ("⟶", Kind::RightArrow),
    ("⇒", Kind::RightArrow),
    ("↦", Kind::RightArrow),
    ("⟼", Kind::RightArrow),
    ("+", Kind::Plus),
    ("-", Kind::Minus),
    ("−", Kind::Minus),
    ("–", Kind::Minus),
    ("‐", Kind::Minus),
    ("‑", Kind::Minus),
    ("*", Kind::Star),
    ("×", Kind::Star),
    ("⋆", Kind::Star),
    ("∗", Kind::Star),
    ("/", Kind::Slash),
    ("÷", Kind::Slash),
    ("%", Kind::Percent),
    ("==", Kind::DoubleEqual),
    // TeX draws ≠ as a stroke over an equals sign, and PDFs give the two in either order.
    ("=\u{338}", Kind::Different),
    ("\u{338}=", Kind::Different),
    ("=", Kind::Equal),
    ("≠", Kind::Different),
    ("<>", Kind::Different),
    ("!=", Kind::Different),
    ("<=", Kind::AtMost),
    ("≤", Kind::AtMost),
    ("⩽", Kind::AtMost),
    ("<", Kind::Less),
    (">=", Kind::AtLeast),
    ("≥", Kind::AtLeast),
    ("⩾", Kind::AtLeast),
    (">", Kind::Greater),
    ("¬", Kind::NotSign),
    ("~", Kind::NotSign),
    ("∼", Kind::NotSign),
    ("!", Kind::NotSign),
    ("&&", Kind::AndSign),
    ("∧", Kind::AndSign),
    ("||", Kind::OrSign),
    ("∨", Kind::OrSign),
    ("&", Kind::Ampersand),
    ("|", Kind::Bar),
];
