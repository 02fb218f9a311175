//! Notation as a flat list of tagged pieces.

use std::fmt;

/// A term, a judgment or a sentence. As text, it is written in Unicode on one line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Formula(Vec<Piece>);

/// One element of a [`Formula`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Piece {
    /// Characters, which may be the user's own and are never markup.
    Text(Role, String),
    /// Starts a group, which the matching [`Piece::Close`] ends.
    Open(Group),
    /// Ends the innermost group.
    Close,
    /// Something left out. Adding the number to [`crate::Style::unfolded`] shows more of it.
    Fold(u64),
}

/// What some characters are, and so how they are set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Prose.
    Words,
    /// A program's names and punctuation.
    Code,
    /// A program's reserved word.
    Keyword,
    /// A program's number or string.
    Literal,
    /// Upright mathematics.
    Math,
    /// A metavariable, in italics.
    Variable,
    /// The subscript of what precedes.
    Subscript,
    /// A result that is not known yet.
    Unknown,
    /// A short name, such as `c#1`. No metavariable and no variable is spelt with `#`.
    Name,
    /// The superscript of what precedes.
    #[doc(hidden)]
    Superscript,
}

/// Why some pieces belong together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Group {
    /// A rule's metavariable, or what it matched. The number is its identity across one step.
    Match(u8),
    /// The phrase that the step works on.
    Redex,
    /// What the step left in its place.
    Reduct,
    /// Something that the step computed or changed.
    Changed,
    /// An item of a list that is drawn in boxes.
    Item,
    /// A short name, with the [`crate::Definition::key`] that defines it.
    Name(usize),
    /// A phrase of the program, outlined to show how it groups.
    Phrase,
    /// A term within a sentence.
    Term,
    /// For animation: something that a goal hands to a premise. The number is the same at both ends.
    #[doc(hidden)]
    Handed(u8),
    /// For animation: a result of a judgment.
    #[doc(hidden)]
    Result,
    /// An evaluation context, with its redex inside.
    #[doc(hidden)]
    Context,
    /// A redex among several, with the rank of the first step that it can take.
    #[doc(hidden)]
    Choice(u8),
}

impl Formula {
    /// A sentence in which backquotes enclose code, such as a [`Text`](petitpas_engine::text::Text) holds.
    pub fn prose(text: &str) -> Formula {
        let mut formula = Formula::default();
        for (position, part) in text.split('`').enumerate() {
            formula.write(if position % 2 == 0 { Role::Words } else { Role::Code }, part);
        }
        formula
    }

    /// Its pieces, in reading order.
    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    /// Whether it shows nothing.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many characters it has.
    pub fn width(&self) -> usize {
        let width = |piece: &Piece| match piece {
            Piece::Text(_, text) => text.chars().count(),
            Piece::Fold(_) => 1,
            Piece::Open(_) | Piece::Close => 0,
        };
        self.0.iter().map(width).sum()
    }

    #[doc(hidden)]
    pub fn write(&mut self, role: Role, text: &str) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some(Piece::Text(last, written)) if *last == role => written.push_str(text),
            _ => self.0.push(Piece::Text(role, text.to_owned())),
        }
    }

    #[doc(hidden)]
    pub fn push(&mut self, piece: Piece) {
        match piece {
            Piece::Text(role, text) => self.write(role, &text),
            piece => self.0.push(piece),
        }
    }

    #[doc(hidden)]
    pub fn append(&mut self, other: Formula) {
        self.0.extend(other.0);
    }

    /// The keys of the short names in it.
    #[doc(hidden)]
    pub fn names(&self) -> impl Iterator<Item = usize> {
        self.0
            .iter()
            .filter_map(|piece| if let Piece::Open(Group::Name(key)) = piece { Some(*key) } else { None })
    }

    /// Adds a sentence after those already there.
    #[doc(hidden)]
    pub fn follow(&mut self, sentence: Formula) {
        if !self.is_empty() && !sentence.is_empty() {
            self.write(Role::Words, " ");
        }
        self.append(sentence);
    }
}

impl Piece {
    /// The piece as plain text.
    pub fn plain(&self) -> String {
        const LOWERED: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
        match self {
            Piece::Text(Role::Subscript, text) => {
                let lowered = text.chars().map(|digit| Some(LOWERED[digit.to_digit(10)? as usize]));
                lowered.collect::<Option<String>>().unwrap_or_else(|| format!("_{text}"))
            }
            Piece::Text(Role::Superscript, text) => format!("^{text}"),
            Piece::Text(_, text) => text.clone(),
            Piece::Fold(_) => "…".to_owned(),
            Piece::Open(_) | Piece::Close => String::new(),
        }
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| match piece {
            Piece::Text(role, text) if !matches!(role, Role::Subscript | Role::Superscript) => {
                out.write_str(text)
            }
            _ => out.write_str(&piece.plain()),
        })
    }
}
