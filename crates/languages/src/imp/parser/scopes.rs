//! IMP has no local variables: a declaration inside a block is an assignment. That is harmless while the
//! name means nothing outside the block, and is refused where it would overwrite an outer variable.

use std::ops::Range;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::{Symbol, Term};
use petitpas_engine::text::text;
use rustc_hash::FxHashMap;

use crate::reading::doubts::MOST_WARNINGS;
use crate::reading::token::Kind;
use crate::reading::tokens::Tokens;

/// By the start of each name that is declared inside a block, the end of that block, in bytes.
#[derive(Default)]
pub(super) struct Scopes(FxHashMap<usize, usize>);

/// What a name means at some point of the text, to someone who expects local variables.
enum Meaning {
    Global(Span),
    Local(Span, Range<usize>),
}

impl Scopes {
    pub fn declare(&mut self, name: &Term, closer: Span) {
        self.0.insert(name.span().range().start, closer.range().start);
    }

    /// Gives the warnings, for names that are used after their block.
    pub fn check(&self, program: Tokens<'_>) -> Result<Vec<Diagnostic>, Diagnostic> {
        let (mut meanings, mut warnings) = (FxHashMap::<Symbol, Meaning>::default(), Vec::new());
        for input in program.each().take_while(|_| !self.0.is_empty()).filter(|input| input.is(Kind::Name)) {
            let (name, span) = (input.symbol(input.peek()), input.peek().span);
            let start = span.range().start;
            let meaning = match (meanings.get(&name), self.0.get(&start)) {
                (Some(Meaning::Global(outer)), Some(_)) => return Err(shadowing(input, span, *outer)),
                (Some(Meaning::Local(outer, scope)), Some(&end)) if end < scope.end => {
                    return Err(shadowing(input, span, *outer));
                }
                (_, Some(&end)) => Meaning::Local(span, start..end),
                (Some(Meaning::Local(declared, scope)), None) if !scope.contains(&start) => {
                    warnings
                        .extend((warnings.len() < MOST_WARNINGS).then(|| escaping(input, span, *declared)));
                    Meaning::Global(span)
                }
                (Some(_), None) => continue,
                (None, None) => Meaning::Global(span),
            };
            meanings.insert(name, meaning);
        }
        Ok(warnings)
    }
}

fn shadowing(input: Tokens<'_>, inner: Span, outer: Span) -> Diagnostic {
    let name = input.quote(inner);
    let message = text!(
        "IMP has no local variables, so this {name} would overwrite the one outside its block.",
        "IMP n'a pas de variables locales : ce {name} écraserait celui qui est hors de son bloc."
    );
    Diagnostic::new(inner, message)
        .with_related(outer, text!("Here is the other.", "Voici l'autre."))
        .with_hint(text!(
            "Give it another name. To change the outer one, write a plain assignment.",
            "Donnez-lui un autre nom. Pour modifier celui de l'extérieur, écrivez une simple affectation."
        ))
}

fn escaping(input: Tokens<'_>, used: Span, declared: Span) -> Diagnostic {
    let name = input.quote(used);
    let message = text!(
        "IMP has no local variables, so {name} keeps the value that it had in its block. In a language with blocks, this would be another variable.",
        "IMP n'a pas de variables locales : {name} garde la valeur qu'il avait dans son bloc. Dans un langage à blocs, ce serait une autre variable."
    );
    Diagnostic::new(used, message)
        .with_related(declared, text!("It is declared here.", "Il est déclaré ici."))
        .with_hint(text!(
            "Declare it before the block, or rename one of the two.",
            "Déclarez-le avant le bloc, ou renommez l'un des deux."
        ))
}
