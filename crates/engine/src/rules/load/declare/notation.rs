//! Reads a notation as it is declared, and gives it the spelling that is printed.

use super::Declarations;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Notation, Part, SortId, split_decoration};
use crate::parser::lexer::{Kind, Lexer, SPELLINGS, Token, plainly};
use crate::rules::blocks::{Block, Line};
use crate::rules::load::formulas::{LONGEST_FORMULA, metavariable, quoted, tokens};
use crate::rules::load::report::{Done, Report, too_many};
use crate::term::Term;
use crate::text::{quote, text};

const MOST_HOLES: usize = 20;
const MOST_SPELLINGS: usize = 100;

pub(super) struct Written {
    pub notation: Notation,
    pub holes: Vec<SortId>,
    pub variables: Vec<Term>,
    /// The words taken as keywords that look like metavariables.
    doubtful: Vec<(Span, String)>,
}

/// A hole, a word, or a run of signs.
struct Piece {
    part: Part,
    after_space: bool,
    /// Signs that are not between quotes, and so may be printed otherwise.
    is_plain: bool,
}

impl Declarations<'_> {
    /// `spell not as ¬`
    pub(super) fn spell(&mut self, block: &Block) -> Done {
        let is_one = |text: &&str| {
            let tokens = Lexer::PLAIN.tokens(text, 0).unwrap_or_default();
            text.len() <= 40 && (tokens.len() == 1 || tokens.iter().all(|token| token.kind == Kind::Sign))
        };
        let words: Vec<&str> =
            block.argument.text.split_whitespace().map(|word| word.trim_matches('"')).collect();
        match words[..] {
            _ if self.grammar.spellings.len() == MOST_SPELLINGS => {
                Err(too_many(block.span, MOST_SPELLINGS, "`spell` lines", "lignes `spell`"))
            }
            [typed, "as", printed] if [typed, printed].iter().all(|it| !it.is_empty() && is_one(it)) => {
                self.grammar.spellings.push([typed, printed].map(str::to_owned));
                Ok(())
            }
            _ => Err(Diagnostic::new(
                block.span,
                text!(
                    "`spell` takes one word or sign on each side, as in `spell not as ¬`.",
                    "`spell` prend un mot ou un signe de chaque côté, comme dans `spell not as ¬`."
                ),
            )),
        }
    }

    pub(super) fn written(&self, block: &Block, line: Line) -> Result<Written, Diagnostic> {
        let letters = if block.is_users() { &self.grammar.letters } else { &self.our_letters };
        let tokens: Vec<Token> = tokens(line)?.into_iter().filter(|token| !token.continues).collect();
        let mut written = Written {
            notation: Notation::new(Vec::new()),
            holes: Vec::new(),
            variables: Vec::new(),
            doubtful: Vec::new(),
        };
        let mut pieces: Vec<Piece> = Vec::new();
        for (number, token) in tokens.iter().enumerate() {
            let (typed, after_space) = (&block.source[token.span.range()], number > 0 && !token.is_glued);
            let resolve = |token: &Token| {
                letters.resolve(token.text).filter(|_| token.kind == Kind::Word && !token.is_quoted)
            };
            let starts_subscript =
                typed == "_" && tokens.get(number + 1).is_some_and(|it| it.is_glued && resolve(it).is_none());
            let is_plain = token.kind == Kind::Sign && !token.is_quoted && !starts_subscript;
            let part = match (resolve(token), pieces.last_mut().filter(|_| !after_space)) {
                (Some((sort, name)), _) => written.add_hole(sort, metavariable(token.span, &name))?,
                _ if !block.is_public && matches!(typed, "⟪" | "⟫") => Part::Unwritten(typed == "⟪"),
                (_, Some(Piece { part: Part::Literal(text), is_plain: was_plain, .. }))
                    if (text == "_" && !*was_plain)
                        || (is_plain && *was_plain)
                        || (token.is_quoted && token.kind == Kind::Sign && tokens[number - 1].is_quoted) =>
                {
                    text.push_str(typed);
                    continue;
                }
                _ => {
                    let (stem, decoration) = split_decoration(typed);
                    let is_letter =
                        stem.len() == 1 && (stem.starts_with(char::is_lowercase) || !decoration.is_empty());
                    if is_letter && token.kind == Kind::Word && !token.is_quoted {
                        written.doubtful.push((token.span, typed.to_owned()));
                    }
                    Part::Literal(typed.to_owned())
                }
            };
            pieces.push(Piece { is_plain: is_plain && matches!(part, Part::Literal(_)), part, after_space });
        }
        if pieces.is_empty() || tokens.len() > LONGEST_FORMULA / 4 {
            return Err(line.error(text!(
                "A notation is missing here, or is far too long.",
                "Il manque ici une notation, ou elle est bien trop longue."
            )));
        }
        written.notation = Notation::new(printed(pieces, &self.grammar.spellings));
        Ok(written)
    }
}

impl Written {
    fn add_hole(&mut self, sort: SortId, variable: Term) -> Result<Part, Diagnostic> {
        if self.variables.contains(&variable) {
            let name = quoted(&variable);
            let bare = name.trim_matches('`');
            let message =
                text!("{name} comes twice in this notation.", "{name} figure deux fois dans cette notation.");
            let hint = text!(
                "Number them, as `{bare}1` and `{bare}2`. If one is part of the notation, quote it: `\"{bare}\"`.",
                "Numérotez-les : `{bare}1` et `{bare}2`. Si l'un fait partie de la notation, mettez-le entre guillemets : `\"{bare}\"`."
            );
            return Err(Diagnostic::new(variable.span(), message).with_hint(hint));
        }
        if self.holes.len() == MOST_HOLES {
            return Err(too_many(variable.span(), MOST_HOLES, "holes in a notation", "trous par notation"));
        }
        self.holes.push(sort);
        self.variables.push(variable);
        Ok(Part::Hole(self.holes.len() - 1))
    }

    pub fn warn(&self, block: &Block, report: &mut Report) {
        for (span, word) in self.doubtful.iter().filter(|_| block.is_users()) {
            let (found, letter) = (quote(word), split_decoration(word).0);
            let message = text!(
                "No sort has the letter `{letter}`, so {found} is taken as a keyword.",
                "Aucune sorte n'a pour lettre `{letter}` : {found} est donc pris pour un mot-clé."
            );
            let hint = text!(
                "Declare it in a `sort` line. If it is a keyword, quote it: `\"{word}\"`.",
                "Déclarez-la dans une ligne `sort`. Si c'est un mot-clé, mettez-le entre guillemets : `\"{word}\"`."
            );
            if report.warnings.iter().all(|earlier| *earlier.message() != message) {
                report.warn(Diagnostic::new(*span, message).with_hint(hint));
            }
        }
    }

    pub fn hole_named(&self, name: &str) -> Option<usize> {
        self.variables.iter().position(|it| it.symbol().is_some_and(|own| *own.text() == *name))
    }
}

/// What a notation reads as: its signs spelt plainly, with the sort of each hole between them. Two with
/// the same skeleton cannot be told apart.
pub(super) fn skeleton(notation: &Notation, holes: &[SortId]) -> String {
    plainly(&notation.written(|hole| format!("«{}»", holes.get(hole).map_or(0, |sort| sort.0))))
}

fn printed(pieces: Vec<Piece>, spellings: &[[String; 2]]) -> Vec<Part> {
    let all: String = pieces.iter().filter(|it| it.is_plain).map(Piece::text).collect::<Vec<_>>().join(" ");
    let has_double = all.contains("[[") && all.contains("]]");
    let mut pieces: Vec<Piece> = pieces.into_iter().flat_map(|piece| piece.split(has_double)).collect();
    pair_angles(&mut pieces);
    let mut parts = Vec::new();

    for (number, piece) in pieces.iter().enumerate() {
        let before = number.checked_sub(1).map(|before| &pieces[before]);
        let ends_in_word = before
            .is_some_and(|it| it.text().ends_with(char::is_alphanumeric) && !it.text().starts_with('λ'));
        let would_join = ends_in_word && matches!(piece.part, Part::Hole(_));
        parts.extend((piece.after_space || would_join).then_some(Part::Space));
        let own = spellings
            .iter()
            .find(|[typed, _]| plainly(typed) == plainly(piece.text()))
            .map(|[_, it]| it.clone());
        let (sign, stars) = piece.text().split_at(piece.text().trim_end_matches('*').len());
        let usual = SPELLINGS.iter().find(|(plain, _)| *plain == sign && !matches!(sign, "<" | ">"));
        // The dash of `PUSH-n` is no minus.
        let usual = usual.filter(|_| piece.is_plain && !(sign == "-" && ends_in_word && !piece.after_space));
        // Nor is the `\` of `P \ a` a lambda, nor either half of `--a-->` a sign by itself.
        let follows_hole = before.is_some_and(|it| matches!(it.part, Part::Hole(_)));
        let is_arrow_half = [number, number.wrapping_sub(2)]
            .into_iter()
            .any(|start| is_labelled_arrow(pieces.get(start..).unwrap_or_default()));
        let usual = usual.filter(|_| !(is_arrow_half || (sign == "\\" && follows_hole)));
        let sign = own.or(usual.map(|(_, printed)| format!("{printed}{stars}")));
        parts.push(sign.map_or_else(|| piece.part.clone(), Part::Literal));
    }
    parts
}

/// Whether the pieces start with dashes, a hole and the head of an arrow, all touching.
fn is_labelled_arrow(pieces: &[Piece]) -> bool {
    let [shaft, label, head, ..] = pieces else { return false };
    matches!(shaft.text(), "-" | "--" | "=" | "==")
        && matches!(label.part, Part::Hole(_))
        && head.text().ends_with('>')
        && !(label.after_space || head.after_space)
}

impl Piece {
    fn text(&self) -> &str {
        if let Part::Literal(text) = &self.part { text } else { "" }
    }

    fn sign(text: &str, after_space: bool) -> Piece {
        Piece { part: Part::Literal(text.to_owned()), after_space, is_plain: true }
    }

    /// Takes the brackets and the punctuation out of a run of signs.
    fn split(self, has_double: bool) -> Vec<Piece> {
        if !self.is_plain {
            return vec![self];
        }
        let is_apart = |sign: char| "()[]{}⟨⟩⟦⟧,;".contains(sign);
        let (mut pieces, mut rest) = (Vec::new(), self.text());
        while let Some(first) = rest.chars().next() {
            let length = match rest.find(is_apart) {
                _ if has_double && (rest.starts_with("[[") || rest.starts_with("]]")) => 2,
                Some(0) => first.len_utf8(),
                end => end.unwrap_or(rest.len()),
            };
            pieces.push(Piece::sign(&rest[..length], self.after_space && pieces.is_empty()));
            rest = &rest[length..];
        }
        pieces
    }
}

/// Makes angle brackets of a `<` and a `>` that enclose something, as comparisons do not.
fn pair_angles(pieces: &mut Vec<Piece>) {
    let mut open = 0;
    while open + 2 < pieces.len() {
        let is_operator =
            open > 0 && matches!(pieces[open - 1].part, Part::Hole(_)) && pieces[open + 1].after_space;
        let closes =
            |it: &Piece| it.is_plain && it.text().starts_with('>') && (it.text() == ">" || !it.after_space);
        if pieces[open].is_plain
            && !is_operator
            && let Some(before) = pieces[open].text().strip_suffix('<').map(str::to_owned)
            && let Some(close) = (open + 2..pieces.len()).find(|&close| closes(&pieces[close]))
        {
            let after = pieces[close].text()[1..].to_owned();
            for (at, texts) in [(close, ["⟩", &after]), (open, [&before, "⟨"])] {
                let texts = texts.into_iter().filter(|text| !text.is_empty()).enumerate();
                let new: Vec<_> = texts
                    .map(|(rank, text)| Piece::sign(text, rank == 0 && pieces[at].after_space))
                    .collect();
                pieces.splice(at..=at, new);
            }
        }
        open += 1;
    }
}
