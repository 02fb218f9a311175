//! When a semantics cannot read a program rightly, finds one of the textbooks' that can.

use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::text::{Text, text};
use petitpas_languages::{Input, Lookalike};

use crate::semantics::Semantics;

/// A longer text is no textbook's exercise, and is not worth reading several times.
const LONGEST: usize = 5_000;

/// Adds the offer to the refusal of a program, or to its warnings.
pub(crate) fn offer(own: Semantics, program: &str, read: &mut Result<Input, Diagnostic>) {
    if program.len() > LONGEST || own.is_users() {
        return;
    }
    let spaced = program.split_whitespace().collect::<Vec<_>>().join(" ");
    let mut suspects = own.definition().lookalikes.iter().filter(|it| spaced.contains(it.sign));
    let reads = |other: &Semantics| other.with_run(|_, run| run.reader.program(program).is_ok()) == Ok(true);
    // One of the same style is the nearest.
    let nearest = |mut others: Vec<Semantics>| {
        others.sort_by_key(|other| other.about().kind.is_tree() != own.about().kind.is_tree());
        others.into_iter().find(reads)
    };
    let named = |it: &Lookalike| nearest(it.semantics.iter().filter_map(|id| Semantics::find(id)).collect());
    let refusal = match read {
        Err(refusal) | Ok(Input { as_expression: Some(refusal), .. })
            if refusal.field() == Field::Program =>
        {
            refusal
        }
        Err(_) => return,
        Ok(input) => {
            let is_doubted = |it: &Lookalike, warning: &Diagnostic| {
                program.get(warning.span().range()).is_some_and(|text| text.contains(it.sign))
            };
            let mut suspects = suspects.filter(|it| {
                it.misreading.is_some() || input.warnings.iter().any(|warning| is_doubted(it, warning))
            });
            let Some((sign, other)) = suspects.find_map(|it| Some((it, named(it)?))) else { return };
            let first_word = sign.sign.split(' ').next().unwrap_or_default();
            match (
                input.warnings.iter_mut().find(|warning| is_doubted(sign, warning)),
                sign.misreading,
                program.find(first_word),
            ) {
                (Some(warning), ..) => *warning = offering(warning.clone(), other),
                (_, Some([en, fr]), Some(at)) => input.warnings.insert(
                    0,
                    offering(Diagnostic::new(Span::new(at, at + first_word.len()), Text::new(en, fr)), other),
                ),
                _ => {}
            }
            return;
        }
    };
    let siblings = || {
        nearest(
            Semantics::all()
                .filter(|other| *other != own && own.is_books() && other.shares_programs_with(own))
                .collect(),
        )
    };
    if let Some(other) = suspects.find_map(named).or_else(siblings) {
        *refusal = offering(refusal.clone(), other);
    }
}

fn offering(diagnostic: Diagnostic, other: Semantics) -> Diagnostic {
    let (id, language) = (other.id(), other.language().name());
    let offer = text!(
        "`{id}` ({language}) can read this program. Switch to it if that is what you meant.",
        "`{id}` ({language}) sait lire ce programme. Passez-y si c'est ce que vous vouliez."
    );
    // A hint that offers another semantics gives way.
    let kept = diagnostic.hint().filter(|_| diagnostic.suggested_semantics().is_none());
    let hint = Text::each(|locale| {
        kept.iter().chain([&&offer]).map(|it| it.get(locale)).collect::<Vec<_>>().join(" ")
    });
    diagnostic.with_hint(hint).suggesting(id)
}
