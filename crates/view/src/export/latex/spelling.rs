//! One line of notation in LaTeX. Every character goes through a spelling, so none is ever a command.

use super::symbols::{in_math, in_text, is_spaced};
use crate::export::typeset::Line;
use crate::formula::Role;

/// For text mode: words as they are, and everything else between dollars.
pub(super) fn line(line: &Line) -> String {
    let (mut out, mut math) = (String::new(), Math::default());
    let is_code = |role: Role| matches!(role, Role::Code | Role::Literal | Role::Keyword);
    let runs: Vec<(Role, String)> = line.runs().collect();
    for runs in runs.chunk_by(|first, second| is_code(first.0) && is_code(second.0)) {
        match &runs[0] {
            (Role::Words, run) => out += &(std::mem::take(&mut math).finish() + &text(run)),
            (Role::Name, run) => math.atom(&format!(r"\textsf{{{}}}", text(run))),
            (Role::Subscript, run) => math.subscript(run),
            (Role::Superscript, run) => math.superscript(&format!(r"^{{\textrm{{{}}}}}", text(run))),
            (role, _) if is_code(*role) => math.atom(&code(runs)),
            (role, run) => math.notation(run, *role == Role::Variable),
        }
    }
    out + &math.finish()
}

fn code(runs: &[(Role, String)]) -> String {
    let stretches = runs.chunk_by(|first, second| first.0 != Role::Keyword && second.0 != Role::Keyword);
    let spelt = stretches.map(|stretch| {
        let spelt = text(&stretch.iter().map(|(_, run)| &**run).collect::<String>());
        if stretch[0].0 == Role::Keyword { format!(r"\textbf{{{spelt}}}") } else { spelt }
    });
    format!(r"\texttt{{{}}}", spelt.collect::<String>())
}

fn text(run: &str) -> String {
    let (mut out, mut previous) = (String::new(), None);
    for letter in run.chars() {
        match (in_text(letter), in_math(letter)) {
            _ if letter == ' ' && previous.is_some_and(|it| !" .:?!,;".contains(it)) => out.push(' '),
            // TeX would merge these spaces, or widen them after punctuation.
            _ if letter == ' ' => out.push_str(r"\ "),
            // Two in a row would be a ligature.
            _ if previous == Some(letter) && "-<>,".contains(letter) => out.extend(['{', '}', letter]),
            (Some(command), _) => out.push_str(command),
            (None, Some(command)) if letter > 'ÿ' => out.push_str(&format!("${command}$")),
            _ => out.push(letter),
        }
        previous = Some(letter);
    }
    out
}

#[derive(Default)]
struct Math {
    out: String,
    /// A space was read. It is written only between two things that TeX would not space by itself.
    owes_space: bool,
    follows_sign: bool,
    has_subscript: bool,
    has_superscript: bool,
}

impl Math {
    fn finish(self) -> String {
        let formula = if self.out.is_empty() { self.out } else { format!("${}$", self.out) };
        if self.owes_space { formula + " " } else { formula }
    }

    fn notation(&mut self, run: &str, is_italic: bool) {
        let is_word = |letter: char| letter.is_alphabetic() && in_math(letter).is_none();
        let letters: Vec<char> = run.chars().collect();
        for token in letters.chunk_by(|&first, &second| is_word(first) && is_word(second)) {
            match *token {
                [' '] => self.owes_space = true,
                ['*'] if self.follows_sign && !self.owes_space => self.superscript("^{*}"),
                ['ᵏ'] => self.superscript("^{k}"),
                ['′' | '\''] => self.superscript("'"),
                ['″'] => self.superscript("''"),
                ['‴'] => self.superscript("'''"),
                [letter] if letter.is_ascii_digit() || "()[]/.*;".contains(letter) => {
                    self.atom(&letter.to_string())
                }
                [letter] if is_italic && letter.is_ascii_alphabetic() => self.atom(&letter.to_string()),
                [letter] if is_symbol(letter) => self.symbol(letter),
                _ => {
                    let command = if is_italic { "textit" } else { "textrm" };
                    self.atom(&format!(r"\{command}{{{}}}", text(&token.iter().collect::<String>())));
                }
            }
        }
    }

    fn symbol(&mut self, letter: char) {
        // A sign that opens a bracket, as in a rule's name, relates nothing. `:=` must stay in one piece.
        if let Some(sign) =
            in_math(letter).filter(|_| is_spaced(letter) && letter != ':' && self.out.ends_with('('))
        {
            return self.atom(&format!("{{{sign}}}"));
        }
        self.owes_space &= !is_spaced(letter) || self.out.is_empty();
        self.atom(&in_math(letter).map_or_else(|| letter.to_string(), str::to_owned));
        self.follows_sign = is_spaced(letter);
    }

    fn atom(&mut self, atom: &str) {
        let after_word = self.out.ends_with(|last: char| last.is_ascii_alphabetic());
        if std::mem::take(&mut self.owes_space) && !self.follows_sign {
            self.out.push_str(r"\ ");
        } else if self.follows_sign || (after_word && atom.starts_with(char::is_alphabetic)) {
            self.out.push(' ');
        }
        self.out.push_str(atom);
        (self.follows_sign, self.has_subscript, self.has_superscript) = (false, false, false);
    }

    fn subscript(&mut self, run: &str) {
        if self.has_subscript {
            self.atom("{}");
        }
        self.out += &match run.chars().all(|letter| letter.is_ascii_digit()) {
            true => format!("_{{{run}}}"),
            false => format!(r"_{{\textrm{{{}}}}}", text(run)),
        };
        self.has_subscript = true;
    }

    fn superscript(&mut self, script: &str) {
        if self.has_superscript {
            self.atom("{}");
        }
        self.out.push_str(script);
        self.has_superscript = true;
    }
}

/// Whether it is a symbol of math mode, rather than something to set as text.
fn is_symbol(letter: char) -> bool {
    is_spaced(letter) || in_math(letter).is_some()
}
