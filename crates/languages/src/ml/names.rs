//! The names of a program: those that would be misread once printed, and those that nothing binds.

use petitpas_engine::rules::Grammar;
use petitpas_engine::term::{Head, Symbol, Term};
use petitpas_engine::text::{Locale, Text, quote, text};
use petitpas_view::Advice;
use rustc_hash::FxHashSet;

use super::ocaml::Feature;
use super::syntax::{FST, SND};

/// Renames a variable `fst` or `snd` if the program also has that projection, with a note for each.
///
/// In `let g = fun p -> fst p in let fst = … in g x`, a step puts the projection under the binder. The
/// term is right, but its text would read as another.
pub(super) fn apart_from_projections(mut program: Term) -> (Term, Vec<Text>) {
    let mut notes = Vec::new();
    for (head, word) in [(FST, "fst"), (SND, "snd")] {
        let old = Symbol::new(word);
        if program.subterms().any(|term| term.head() == head)
            && program.subterms().any(|term| is_name(term, old))
        {
            let taken: FxHashSet<Symbol> = program.subterms().filter_map(Term::symbol).collect();
            let new = old.fresh(|name| taken.contains(&name));
            program = renamed(&program, old, new);
            notes.push(text!(
                "The variable `{word}` is written `{new}`, to tell it from the built-in `{word}`.",
                "La variable `{word}` est écrite `{new}`, pour la distinguer du `{word}` prédéfini."
            ));
        }
    }
    (program, notes)
}

fn is_name(term: &Term, name: Symbol) -> bool {
    term.head() == Head::NAME && term.symbol() == Some(name)
}

/// In reverse pre-order, a term's children are the last results, the first of them on top.
fn renamed(program: &Term, old: Symbol, new: Symbol) -> Term {
    let mut results: Vec<Term> = Vec::new();
    for term in program.subterms().collect::<Vec<_>>().into_iter().rev() {
        let result = match term.children().len() {
            0 if is_name(term, old) => Term::name(term.span(), new),
            0 => term.clone(),
            count => term.rebuilt(results.drain(results.len() - count..).rev()),
        };
        results.push(result);
    }
    results.pop().unwrap_or_else(|| program.clone())
}

/// What a free variable was likely meant as.
pub(super) fn advise(grammar: &Grammar, program: &Term, name: Symbol) -> Option<Advice> {
    let word = name.text();
    let sentence = match Feature::of_word(&word).map(|feature| feature.explain(&word)) {
        Some((absence, hint)) => {
            Text::each(|locale: Locale| format!("{} {}", absence.get(locale), hint.get(locale)))
        }
        None => missing_spaces(grammar, program, &word)?,
    };
    Some(Advice { sentence, preamble: None })
}

/// The λ-calculus writes `λxy.xy` for `λx y. x y`.
fn missing_spaces(grammar: &Grammar, program: &Term, word: &str) -> Option<Text> {
    const LONGEST: usize = 6;
    let binders = program
        .subterms()
        .flat_map(|term| grammar.form(term.head()).binds.iter().map(|&(binder, _)| &term.children()[binder]));
    let bound: Vec<_> = binders.filter_map(|binder| Some(binder.symbol()?.text())).collect();
    let is_run =
        |name: &str| (2..=LONGEST).contains(&name.chars().count()) && name.chars().all(char::is_alphabetic);
    let has_distinct_letters =
        |name: &str| name.chars().collect::<FxHashSet<_>>().len() == name.chars().count();
    let is_bound = |letter: char| bound.iter().any(|name| name.chars().eq([letter]));
    let binder = bound.iter().find(|name| {
        is_run(name)
            && has_distinct_letters(name)
            && ***name != *word
            && word.chars().all(|letter| name.contains(letter) || is_bound(letter))
            && word.contains(|letter| name.contains(letter))
    });
    let run = binder.map(|name| &**name).or((is_run(word) && word.chars().all(is_bound)).then_some(word))?;
    let (found, spaced) = (quote(run), quote(&run.chars().map(String::from).collect::<Vec<_>>().join(" ")));
    Some(text!(
        "{found} is read as one name. For a variable to each letter, write {spaced}, with spaces.",
        "{found} est lu comme un seul nom. Pour avoir une variable par lettre, écrivez {spaced}, avec des espaces."
    ))
}
