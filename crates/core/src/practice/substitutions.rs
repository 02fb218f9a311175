//! The ways in which a student's substitution goes wrong.

use petitpas_engine::rules::{Grammar, Operation};
use petitpas_engine::term::{Head, Term};
use petitpas_engine::{Message, Meter};

/// Up to this many occurrences, every choice of missed ones is tried.
const FEW: usize = 4;
/// Beyond that, each of this many is tried as the only one missed, and as the first of those missed.
const MOST: usize = 16;

/// What a student may write for a substitution with these arguments, and what is wrong with it.
pub(super) fn mistakes(grammar: &Grammar, arguments: &[Term]) -> Vec<(Term, Message)> {
    let Some((body, pairs)) = arguments.split_last() else {
        return Vec::new();
    };
    let replacement = |name: &Term| pairs.chunks_exact(2).find(|pair| pair[1] == *name).map(|pair| &pair[0]);
    let mut found = Vec::new();

    let (mut captured, mut occurrences) = (None, Vec::new());
    let naive = rewrite(grammar, body, &mut Vec::new(), &mut |name, scope| {
        let Some(new) = replacement(name).filter(|_| !scope.contains(name)) else { return name.clone() };
        captured =
            captured.take().or_else(|| scope.iter().find(|binder| is_free(grammar, binder, new)).cloned());
        occurrences.push(name.clone());
        new.clone()
    });
    found.extend(captured.map(|name| {
        let en = "The substitution captured `0`: it is free in what you substituted, and has ended up under a binder of the same name. Rename that binder first.";
        let fr = "La substitution a capturé `0` : cette variable, libre dans ce que vous substituez, se retrouve sous un lieur du même nom. Renommez d'abord ce lieur.";
        (naive, Message::new(en, fr, [&name]))
    }));

    let choices: Vec<u32> = match occurrences.len() {
        count @ ..=FEW => (1..1 << count).collect(),
        count => (0..count.min(MOST)).flat_map(|rank| [1 << rank, u32::MAX << rank]).collect(),
    };
    for missed in choices {
        let mut rank = 0;
        // A label is written as a name is, and substitution leaves it alone.
        let shielded = rewrite(grammar, body, &mut Vec::new(), &mut |name, scope| {
            let counts = replacement(name).is_some() && !scope.contains(name);
            rank += u32::from(counts);
            let is_missed = counts && missed >> (rank - 1).min(31) & 1 == 1;
            name.symbol()
                .filter(|_| is_missed)
                .map_or(name.clone(), |it| Term::word(name.span(), Head::LABEL, it))
        });
        let name = &occurrences[missed.trailing_zeros() as usize];
        let result =
            Operation::Substitute.apply(grammar, &[pairs, &[shielded]].concat(), &mut Meter::default()).ok();
        found.extend(result.zip(replacement(name)).map(|(result, new)| {
            let en = "The substitution missed an occurrence of `0`: every free one becomes `1`.";
            let fr = "La substitution a oublié une occurrence de `0` : toutes celles qui sont libres deviennent `1`.";
            (result, Message::new(en, fr, [name, new]))
        }));
    }

    let mut hidden = None;
    let eager = rewrite(grammar, body, &mut Vec::new(), &mut |name, scope| {
        let new = replacement(name);
        hidden = hidden.take().or_else(|| new.filter(|_| scope.contains(name)).map(|_| name.clone()));
        new.unwrap_or(name).clone()
    });
    found.extend(hidden.map(|name| {
        let en = "The substitution went too far: an inner binder hides `0`, and the occurrences under it stay as they are.";
        let fr = "La substitution est allée trop loin : un lieur plus interne masque `0`, et les occurrences qu'il lie restent telles quelles.";
        (eager, Message::new(en, fr, [&name]))
    }));
    found
}

fn is_free(grammar: &Grammar, wanted: &Term, term: &Term) -> bool {
    let mut found = false;
    rewrite(grammar, term, &mut Vec::new(), &mut |name, scope| {
        found |= name == wanted && !scope.contains(name);
        name.clone()
    });
    found
}

/// Replaces each use of a variable, from left to right. `each` is told the binders around it.
fn rewrite(
    grammar: &Grammar,
    term: &Term,
    scope: &mut Vec<Term>,
    each: &mut dyn FnMut(&Term, &[Term]) -> Term,
) -> Term {
    let children = term.children();
    if children.is_empty() {
        return if term.head().is_name() { each(term, scope) } else { term.clone() };
    }
    let mut rewritten = Vec::new();
    for (position, child) in children.iter().enumerate() {
        let outer = scope.len();
        scope.extend(grammar.binders_over(term, position).map(|binder| children[binder].clone()));
        rewritten.push(if grammar.is_binder(term, position) {
            child.clone()
        } else {
            rewrite(grammar, child, scope, each)
        });
        scope.truncate(outer);
    }
    term.rebuilt(rewritten.into_iter())
}
