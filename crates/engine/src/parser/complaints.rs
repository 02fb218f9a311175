//! Why a text has no reading, or two.

use super::chart::Failure;
use super::lexer::{Kind, Token};
use super::productions::{self, Goal, Purpose};
use super::table::{Symbol, Table, Terminal, Wants};
use super::{Parser, Phrase, WILDCARD};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{FormKind, Grammar, SortId, SortKind, split_decoration};
use crate::term::Term;
use crate::text::{Locale, Text, quote, text};

/// A longer text is not read again in search of a better message.
const LONGEST_RETRIED: usize = 2_000;

/// How many things are listed as expected.
const MOST_EXPECTED: usize = 7;

/// How many characters of a reading are shown.
const LONGEST_READING: usize = 160;

impl Parser {
    pub(super) fn complain(
        &self,
        grammar: &Grammar,
        phrase: Phrase,
        goal: Goal,
        failure: Failure,
    ) -> Diagnostic {
        match failure {
            Failure::Ambiguous(readings) => ambiguity(grammar, phrase, &readings),
            Failure::TooHard => {
                let message = text!(
                    "This can be grouped in too many ways to be read.",
                    "Ceci peut se grouper de trop de façons pour être lu."
                );
                Diagnostic::new(phrase.span(), message)
                    .with_hint(text!("Add brackets.", "Ajoutez des parenthèses."))
            }
            Failure::Stops(at, expected) => self
                .unknown_word(grammar, phrase)
                .or_else(|| self.missing_brackets(grammar, phrase, goal, at))
                .or_else(|| self.wrong_sort(grammar, phrase, goal))
                .or_else(|| self.unexpected_sign(grammar, phrase, goal, at))
                .unwrap_or_else(|| self.unexpected(grammar, phrase, at, &expected)),
        }
    }

    fn unknown_word(&self, grammar: &Grammar, phrase: Phrase) -> Option<Diagnostic> {
        let literals = &self.table(grammar).literals;
        let is_known = |token: &&Token| {
            token.kind == Kind::Number
                || token.text == WILDCARD
                || literals.contains_key(token.text)
                || (!token.is_quoted && grammar.letters.resolve(token.text).is_some())
        };
        let token = phrase.tokens.iter().filter(|_| self.is_formula()).find(|token| !is_known(token))?;
        let found = quote(&phrase.text[token.span.range()]);
        if token.kind != Kind::Word {
            let message =
                text!("{found} is part of no notation.", "{found} ne fait partie d'aucune notation.");
            return Some(Diagnostic::new(token.span, message));
        }
        let message = text!(
            "{found} is neither a metavariable nor part of any notation.",
            "{found} n'est ni une métavariable ni un élément d'une notation."
        );
        let (stem, _) = split_decoration(token.text);
        let letters = || grammar.sorts.iter().flat_map(|sort| &sort.letters).map(String::as_str);
        let mut words: Vec<&str> =
            literals.keys().map(|word| &**word).filter(|word| word.len() > 1).collect();
        words.sort_unstable();
        let same_letter = letters().find(|letter| letter.eq_ignore_ascii_case(stem));
        let hint = same_letter.or_else(|| nearest(stem, words.into_iter().chain(letters()))).map_or_else(
            || {
                let (known, stem) = (letters().map(quote).collect::<Vec<_>>().join(", "), quote(stem));
                text!(
                    "Declare {stem} in a `sort` line, or use one of the letters {known}.",
                    "Déclarez {stem} dans une ligne `sort`, ou prenez l'une des lettres {known}."
                )
            },
            suggestion,
        );
        Some(Diagnostic::new(token.span, message).with_hint(hint))
    }

    fn missing_brackets(
        &self,
        grammar: &Grammar,
        phrase: Phrase,
        goal: Goal,
        at: usize,
    ) -> Option<Diagnostic> {
        (phrase.tokens.len() <= LONGEST_RETRIED).then_some(())?;
        let table = self.without_levels.get_or_init(|| productions::table(grammar, self.purpose, false));
        matches!(self.parse(grammar, table, phrase, goal), Ok(_) | Err(Failure::Ambiguous(_)))
            .then_some(())?;
        let span = sign_at(phrase, at.min(phrase.tokens.len().checked_sub(1)?));
        let found = quote(&phrase.text[span.range()]);
        let message = text!(
            "The grammar does not say how {found} groups with what is around it.",
            "La grammaire ne dit pas comment {found} se groupe avec ce qui l'entoure."
        );
        let hint = text!(
            "Add brackets. For a chain of one form to need none, its line needs `@ left` or `@ right`.",
            "Ajoutez des parenthèses. Pour qu'une chaîne d'une même forme s'en passe, il faut `@ left` ou `@ right` sur sa ligne."
        );
        Some(Diagnostic::new(span, message).with_hint(hint))
    }

    fn wrong_sort(&self, grammar: &Grammar, phrase: Phrase, goal: Goal) -> Option<Diagnostic> {
        (self.purpose == Purpose::Formulas).then_some(())?;
        let table =
            self.without_sorts.get_or_init(|| productions::table(grammar, Purpose::LooseFormulas, true));
        let (Ok(reading) | Err(Failure::Ambiguous([reading, _]))) = self.parse(grammar, table, phrase, goal)
        else {
            return None;
        };
        let is_misplaced = |&(child, hole): &(&Term, SortId)| match grammar.sort_of(child) {
            Some(sort) => !grammar.fits(sort, hole),
            None => {
                !grammar.form(child.head()).is_call()
                    && grammar.sort(hole).kind != SortKind::Forms
                    && child.symbol().is_none()
                    && !grammar.sort(hole).possible.contains(child.head().index())
            }
        };
        let (found, expected) = reading.subterms().find_map(|node| {
            let form = grammar.form(node.head());
            let result = if let FormKind::Function { result, .. } = form.kind { Some(result) } else { None };
            let holes = form.holes.iter().copied().chain(result.filter(|_| !form.holes.is_empty()));
            node.children().iter().zip(holes).find(is_misplaced)
        })?;
        let (name, letter) =
            (quote(&phrase.text[found.span().range()]), quote(grammar.sort(expected).letter()));
        let message = text!(
            "{name} has the wrong sort: this place takes a term of sort {letter}.",
            "{name} n'a pas la bonne sorte : il faut ici un terme de sorte {letter}."
        );
        Some(Diagnostic::new(found.span(), message))
    }

    /// In `1 + --> 2`, reading stops after the first `-`, which could start a number. The whole arrow is to blame.
    fn unexpected_sign(
        &self,
        grammar: &Grammar,
        phrase: Phrase,
        goal: Goal,
        at: usize,
    ) -> Option<Diagnostic> {
        let start = at.checked_sub(1).filter(|&start| phrase.tokens[start].text == "-")?;
        phrase.tokens.get(at).filter(|next| next.is_glued && is_operator(next))?;
        let before = Phrase { tokens: &phrase.tokens[..start], ..phrase };
        let expected = match self.parse(grammar, self.table(grammar), before, goal) {
            Err(Failure::Stops(_, expected)) => expected,
            _ => Vec::new(),
        };
        Some(self.unexpected(grammar, phrase, start, &expected))
    }

    fn unexpected(&self, grammar: &Grammar, phrase: Phrase, at: usize, expected: &[Symbol]) -> Diagnostic {
        let table = self.table(grammar);
        let mut wanted: Vec<Text> = Vec::new();
        for description in expected.iter().filter_map(|symbol| describe(grammar, table, symbol)) {
            wanted.extend((!wanted.contains(&description)).then_some(description));
        }
        let read = Phrase { tokens: &phrase.tokens[..at], ..phrase }.span();
        let span = if at < phrase.tokens.len() { sign_at(phrase, at) } else { read.just_after() };
        let (found, read) = (quote(&phrase.text[span.range()]), quote(&last_of(&phrase.text[read.range()])));
        let message = match (at, at == phrase.tokens.len()) {
            (0, true) => text!("There is nothing to read here.", "Il n'y a rien à lire ici."),
            (0, false) => text!("This cannot start with {found}.", "Ceci ne peut pas commencer par {found}."),
            (_, true) => {
                text!("The text stops too soon, after {read}.", "Le texte s'arrête trop tôt, après {read}.")
            }
            (_, false) => text!(
                "This is read as far as {read}, and {found} cannot come next.",
                "Ceci se lit jusqu'à {read}, et {found} ne peut pas venir ensuite."
            ),
        };
        let hint = Text::each(|locale| {
            let list = listed(&wanted, locale);
            locale.pick(format!("Expected here: {list}."), format!("On attend ici : {list}."))
        });
        let diagnostic = Diagnostic::new(span, message);
        if wanted.is_empty() { diagnostic } else { diagnostic.with_hint(hint) }
    }
}

/// The known word that a misspelt one is closest to, if any is close.
pub fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST: usize = 40;
    let length = Some(word.chars().count()).filter(|length| (2..=LONGEST).contains(length))?;
    let known = known.into_iter().filter(|other| other.len() <= 2 * LONGEST);
    let distances =
        known.map(|other| (strsim::osa_distance(&word.to_lowercase(), &other.to_lowercase()), other));
    distances
        .filter(|(distance, _)| *distance <= 1 + length / 5)
        .min_by_key(|(distance, other)| (*distance, !other.starts_with(word)))
        .map(|(_, it)| it)
}

pub fn suggestion(word: &str) -> Text {
    let word = quote(word);
    text!("Did you mean {word}?", "Vouliez-vous écrire {word} ?")
}

fn is_operator(token: &Token) -> bool {
    token.kind == Kind::Sign && !"()[]{},;".contains(token.text)
}

/// A token, with the signs that make one operator with it.
fn sign_at(phrase: Phrase, at: usize) -> Span {
    let first = &phrase.tokens[at];
    let rest =
        phrase.tokens[at + 1..].iter().take_while(|it| it.is_glued && is_operator(it) && is_operator(first));
    rest.take(3).last().map_or(first.span, |last| first.span.to(last.span))
}

fn last_of(text: &str) -> String {
    let line = text.rsplit('\n').next().unwrap_or(text).trim_start();
    line.char_indices()
        .rev()
        .nth(30)
        .map_or_else(|| line.to_owned(), |(start, _)| format!("…{}", &line[start..]))
}

fn describe(grammar: &Grammar, table: &Table, symbol: &Symbol) -> Option<Text> {
    if let Some(literal) = &symbol.literal {
        return Some(Text::each(|_| quote(literal)));
    }
    let sort = match symbol.wants {
        Wants::Terminal(terminal) => {
            return (table.terminals.items[terminal] == Terminal::End).then(|| text!("the end", "la fin"));
        }
        Wants::Place(place) => grammar.sorts.get(table.places.items[place].category)?,
    };
    let letter = quote(sort.letters.first()?);
    let is_plain = |description: &&Text| !description.get(Locale::En).contains('`');
    let own = sort.description.as_ref().filter(is_plain).cloned();
    Some(own.unwrap_or_else(|| text!("a term of sort {letter}", "un terme de sorte {letter}")))
}

fn listed(items: &[Text], locale: Locale) -> String {
    let shown: Vec<&str> = items.iter().take(MOST_EXPECTED).map(|item| item.get(locale)).collect();
    match shown.split_last() {
        _ if items.len() > MOST_EXPECTED => format!("{}…", shown.join(", ")),
        Some((last, others)) if !others.is_empty() => {
            format!("{} {} {last}", others.join(", "), locale.pick("or", "ou"))
        }
        _ => shown.concat(),
    }
}

fn ambiguity(grammar: &Grammar, phrase: Phrase, [first, second]: &[Term; 2]) -> Diagnostic {
    // Go down to the smallest phrase that both readings have, and read differently.
    let mut pair = [first, second];
    while pair[0].head() == pair[1].head()
        && let Some((one, other)) =
            pair[0].children().iter().zip(pair[1].children()).find(|(one, other)| one != other)
        && one.span() == other.span()
        && one.span().known().is_some()
    {
        pair = [one, other];
    }
    let span = pair[0].span().known().unwrap_or(phrase.span());
    let [one, other] = pair.map(|reading| bracketed(phrase.text, span, reading));
    if one != other {
        let message = text!(
            "This can be read in two ways: `{one}`, or `{other}`.",
            "Ceci peut se lire de deux façons : `{one}`, ou `{other}`."
        );
        return Diagnostic::new(span, message).with_hint(text!("Add brackets.", "Ajoutez des parenthèses."));
    }
    let [one, other] = pair.map(|reading| quote(&declaration(grammar, reading)));
    let message = text!(
        "This can be read in two ways: as {one}, or as {other}.",
        "Ceci peut se lire de deux façons : comme {one}, ou comme {other}."
    );
    let hint = text!("Give the two different notations.", "Donnez-leur des notations différentes.");
    Diagnostic::new(span, message).with_hint(hint)
}

/// The text of a phrase, with brackets around those of its parts that have parts.
fn bracketed(text: &str, span: Span, reading: &Term) -> String {
    let range = span.range();
    let has_brackets = |part: &Term| {
        text[..part.span().range().start].trim_end().ends_with('(')
            && text[part.span().range().end..].trim_start().starts_with(')')
    };
    let parts = reading.children().iter().flat_map(|child| [child].into_iter().chain(child.children()));
    let parts = parts.filter(|part| part.size() > 1 && part.span().known().is_some() && part.span() != span);
    let mut marks: Vec<(usize, bool)> = parts
        .filter(|part| !has_brackets(part))
        .flat_map(|part| [(part.span().range().start, true), (part.span().range().end, false)])
        .filter(|(at, _)| (range.start..=range.end).contains(at))
        .collect();
    marks.sort_unstable();
    let (mut written, mut done) = (String::new(), range.start);
    for (at, opens) in marks {
        written.push_str(&text[done..at]);
        written.push(if opens { '(' } else { ')' });
        done = at;
    }
    written.push_str(&text[done..range.end]);
    let words = written.split_whitespace().collect::<Vec<_>>().join(" ");
    let shown =
        words.chars().take(LONGEST_READING).map(|it| if it == '`' || it.is_control() { 'ˋ' } else { it });
    shown.chain((words.chars().count() > LONGEST_READING).then_some('…')).collect()
}

/// A term's form as it is declared, or the letter of a leaf's sort.
fn declaration(grammar: &Grammar, term: &Term) -> String {
    let form = grammar.form(term.head());
    let Some(notation) = form.notations.first() else {
        let own = grammar.sorts.iter().find(
            |sort| matches!(sort.kind, SortKind::Leaves(head) | SortKind::Maps(head) if head == term.head()),
        );
        return own.map_or("_", |sort| sort.letter()).to_owned();
    };
    notation.written(|hole| form.holes.get(hole).map_or("_", |&sort| grammar.sort(sort).letter()).to_owned())
}
