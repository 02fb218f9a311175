//! What some semantics have no meaning for, refused with a way out.

use crate::definition::Lookalike;
use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::term::{Int, Term};
use petitpas_engine::text::{Text, quote, text};

use super::parser::Entry;
use super::syntax::{ADDRESS, BINARY, LOAD, NEGATE, WRITE};
use crate::operator::{MINUS, PLUS};

/// `has_steps` picks the way out that is of the same style.
pub(super) fn refuse_pointers(command: &Term, entries: &[Entry], has_steps: bool) -> Result<(), Diagnostic> {
    let in_program = command.subterms().find(|term| matches!(term.head(), ADDRESS | LOAD | WRITE));
    let in_state = entries.iter().find_map(|entry| match entry {
        Entry::Address(place, _) | Entry::Cell(place, _) => Some((place, Field::State)),
        Entry::Variable(..) => None,
    });
    let Some((place, field)) = in_program.map(|term| (term, Field::Program)).or(in_state) else {
        return Ok(());
    };
    let id = if has_steps { "imp-pointers-small" } else { "imp-pointers-big" };
    let message = text!("This semantics has no pointers.", "Cette sémantique n'a pas de pointeurs.");
    let hint = match place.children() {
        // Pseudo-code assigns with an arrow.
        [name, _] if name.symbol().is_some() => text!(
            "To assign a variable, write `:=`. The arrow writes at an address: for that, switch to `{id}`.",
            "Pour affecter une variable, écrivez `:=`. La flèche écrit à une adresse : pour cela, passez à `{id}`."
        ),
        _ => text!("Switch to `{id}`, which has them.", "Passez à `{id}`, qui en a."),
    };
    Err(Diagnostic::new(place.span(), message).in_field(field).with_hint(hint).suggesting(id))
}

pub(super) fn no_rules_for(expression: &Term, has_steps: bool) -> Diagnostic {
    let id = if has_steps { "imp-ensiie-small" } else { "imp-ensiie-big" };
    let message = text!(
        "This is an expression alone, and this course has no rules for expressions: it takes their values as given.",
        "Ceci est une expression seule, et ce cours n'a pas de règles pour les expressions : il suppose leur valeur connue."
    );
    let hint = text!(
        "Make it a command, as in `r := …`, or switch to `{id}`, which has such rules.",
        "Faites-en une instruction, comme `r := …`, ou passez à `{id}`, qui a de telles règles."
    );
    Diagnostic::new(expression.span(), message).with_hint(hint).suggesting(id)
}

/// Warns of `x ↦ 0, 0 ↦ 1`, which is the exam's α and ν without their braces.
pub(super) fn doubt_addresses(state: &str, entries: &[Entry]) -> Option<Diagnostic> {
    let is_bare_cell = |entry: &Entry| matches!(entry, Entry::Cell(address, _) if !state[..address.span().range().start].trim_end().ends_with(['*', '∗']));
    let has_address = entries.iter().any(|entry| matches!(entry, Entry::Address(..)));
    let first = entries.first().filter(|_| entries.iter().any(is_bare_cell) && !has_address);
    let Entry::Variable(name, value) = first? else { return None };
    let (found, variable) =
        (quote(&state[name.span().to(value.span()).range()]), quote(&state[name.span().range()]));
    let message = text!(
        "{found} is read as the value of {variable}. In the exam, the variables are α, which gives addresses, and the numbers after them are ν.",
        "{found} est lu comme la valeur de {variable}. Dans le sujet, les variables forment α, qui donne des adresses, et les nombres qui les suivent forment ν."
    );
    let hint = text!(
        "For addresses, write two tables: `{{x ↦ 0}}, {{0 ↦ 1}}`. For values, write the cells as `*0=1`.",
        "Pour des adresses, écrivez deux tables : `{{x ↦ 0}}, {{0 ↦ 1}}`. Pour des valeurs, écrivez les cases sous la forme `*0=1`."
    );
    Some(Diagnostic::new(name.span().to(value.span()), message).in_field(Field::State).with_hint(hint))
}

pub(super) fn example_state(dialect: &[String]) -> &'static str {
    let example = |word: &String| match word.as_str() {
        "pointers" => Some("{x ↦ 0}, {0 ↦ 7}"),
        "declarations" => Some("(x, 3) · (y, 5) · ∅"),
        "naturals" => Some("x=3, y=1"),
        _ => None,
    };
    dialect.iter().find_map(example).unwrap_or("x=3, y=-1")
}

pub(super) fn refuse_negatives(
    program: &str,
    command: &Term,
    declarations: &[(Term, Option<Int>)],
    entries: &[Entry],
) -> Result<(), Diagnostic> {
    if let Some(found) = command.subterms().find(|term| is_negative(term)) {
        let message = text!(
            "This semantics computes on natural numbers, so it has no unary minus.",
            "Cette sémantique calcule sur les entiers naturels : elle n'a pas de moins unaire."
        );
        let rewritten = command.subterms().find_map(|term| without_negative(program, term, found));
        return Err(refusal(found.span(), message, rewritten));
    }
    let declared = declarations.iter().find(|(_, value)| value.as_ref().is_some_and(Int::is_negative));
    let given = entries.iter().find_map(|entry| match entry {
        Entry::Variable(_, value) if is_negative(value) => Some((value, Field::State)),
        _ => None,
    });
    let Some((place, field)) = declared.map(|(name, _)| (name, Field::Program)).or(given) else {
        return Ok(());
    };
    let message = text!(
        "This semantics computes on natural numbers, so an initial value cannot be negative.",
        "Cette sémantique calcule sur les entiers naturels : une valeur initiale ne peut pas être négative."
    );
    Err(refusal(place.span(), message, None).in_field(field))
}

fn is_negative(term: &Term) -> bool {
    term.head() == NEGATE || term.as_int().is_some_and(Int::is_negative)
}

/// `x - 1` for `x + (-1)`, if `negative` is the right side of this sum or difference.
fn without_negative(program: &str, term: &Term, negative: &Term) -> Option<String> {
    let (BINARY, [left, operator, right]) = (term.head(), term.children()) else { return None };
    let sign = match operator.head() {
        PLUS if right.is(negative) => '-',
        MINUS if right.is(negative) => '+',
        _ => return None,
    };
    let leaf = |term: &Term| program.get(term.span().range()).filter(|_| term.size() == 1);
    let magnitude = match right.as_int() {
        Some(value) => value.negate().to_string(),
        None => leaf(right.children().first()?).unwrap_or("(…)").to_owned(),
    };
    Some(quote(&format!("{} {sign} {magnitude}", leaf(left).unwrap_or("…"))))
}

fn refusal(span: Span, message: Text, rewritten: Option<String>) -> Diagnostic {
    const ON_INTEGERS: &str = "imp-big";
    let hint = match rewritten {
        Some(rewritten) => text!(
            "Write {rewritten}, or switch to `{ON_INTEGERS}`, which computes on integers.",
            "Écrivez {rewritten}, ou passez à `{ON_INTEGERS}`, qui calcule sur les entiers relatifs."
        ),
        None => text!(
            "Switch to `{ON_INTEGERS}`, which computes on integers.",
            "Passez à `{ON_INTEGERS}`, qui calcule sur les entiers relatifs."
        ),
    };
    Diagnostic::new(span, message).with_hint(hint).suggesting(ON_INTEGERS)
}

/// The textbooks' languages look much like IMP.
pub(super) const LOOKALIKES: &[Lookalike] = &[
    Lookalike { sign: "!", semantics: &["l1-small"], misreading: None },
    Lookalike {
        sign: "!l",
        semantics: &["l1-small"],
        misreading: Some([
            "This `!` is read as `not`. In L1, it gives the content of a location.",
            "Ce `!` est lu comme `not`. En L1, il donne le contenu d'une case.",
        ]),
    },
    Lookalike {
        sign: "begin var",
        semantics: &["while-ns"],
        misreading: Some([
            "IMP has no local variables, so those of this block keep their values after its `end`.",
            "IMP n'a pas de variables locales : celles de ce bloc gardent leur valeur après son `end`.",
        ]),
    },
    Lookalike { sign: " or ", semantics: &["while-sos", "while-ns"], misreading: None },
    Lookalike { sign: " par ", semantics: &["while-sos"], misreading: None },
    Lookalike { sign: "abort", semantics: &["while-sos", "while-ns"], misreading: None },
    Lookalike { sign: "||", semantics: &["sf-small"], misreading: None },
];
