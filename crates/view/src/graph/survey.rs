//! What an exploration has found, in words.

use petitpas_engine::text::{Locale, Text, text};
use petitpas_engine::{End, Exploration, Gap, Limit, Outcome, limits};

use crate::execution::Execution;
use crate::formula::{Formula, Role};
use crate::goal::configuration;
use crate::printer::{Detail, Printer};
use crate::style::Style;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Survey {
    /// "9 states, 8 transitions", or "2 results".
    pub size: Text,
    /// The nearest endings, with some of each outcome.
    pub exits: Vec<Exit>,
    pub unlisted: usize,
    pub is_cyclic: bool,
    /// Whether it saw everything, and whether some path is stuck or endless. It is empty until the exploration is over.
    pub verdict: Text,
}

/// A way for the program to end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exit {
    /// Its number in the exploration.
    pub state: usize,
    pub outcome: Outcome,
    /// The result, or the configuration that is stuck.
    pub formula: Formula,
    /// "in 3 steps". It is empty for big steps.
    pub distance: Text,
}

/// A count with its noun, given in the singular and the plural of English and then of French.
fn counted(count: usize, nouns: [&str; 4]) -> Text {
    Text::each(|locale| {
        let noun = locale.pick(nouns[usize::from(count != 1)], nouns[2 + usize::from(count > 1)]);
        format!("{} {noun}", locale.count(count))
    })
}

impl Execution {
    /// It lists `most` endings of each outcome.
    pub fn survey(&self, exploration: &Exploration, most: usize, style: &Style) -> Survey {
        let (style, (states, transitions), ends) =
            (style.without_names(), exploration.size(), &exploration.ends);
        let of = |outcome| ends.iter().filter(move |end| end.outcome == outcome).take(most);
        let listed = [Outcome::Finished, Outcome::Error, Outcome::Stuck].into_iter().flat_map(of);
        let exits: Vec<Exit> =
            listed.map(|end| self.exit(exploration, end, &mut self.printer(&style))).collect();
        let sizes = match exploration.graph() {
            Some(_) => vec![
                counted(states, ["state", "states", "état", "états"]),
                counted(transitions, ["transition", "transitions", "transition", "transitions"]),
            ],
            None => vec![counted(ends.len(), ["result", "results", "résultat", "résultats"])],
        };
        let is_cyclic = exploration.is_over() && exploration.is_cyclic();
        Survey {
            size: Text::each(|locale| sizes.iter().map(|it| it.get(locale)).collect::<Vec<_>>().join(", ")),
            unlisted: ends.len() - exits.len(),
            exits,
            is_cyclic,
            verdict: if exploration.is_over() {
                Text::each(|locale| verdict(exploration, is_cyclic, locale))
            } else {
                Text::default()
            },
        }
    }

    fn exit(&self, exploration: &Exploration, end: &End, printer: &mut Printer) -> Exit {
        let (mut formula, results) = (Formula::default(), exploration.results(end));
        for (_, term) in &results {
            formula.write(Role::Math, if formula.is_empty() { "" } else { ", " });
            formula.append(printer.term(term, Detail::LINE));
        }
        if results.is_empty() {
            formula = match end.steps {
                Some(_) => printer.term(&configuration(self.rules(), &end.terms), Detail::LINE),
                None => self.vertex(exploration, end.state, printer, false).formula,
            };
        }
        let steps = end.steps.map(|count| counted(count, ["step", "steps", "pas", "pas"]));
        let distance = steps
            .map(|steps| Text::each(|locale| format!("{} {}", locale.pick("in", "en"), steps.get(locale))));
        Exit { state: end.state, outcome: end.outcome, formula, distance: distance.unwrap_or_default() }
    }
}

fn verdict(exploration: &Exploration, is_cyclic: bool, locale: Locale) -> String {
    let (gap, is_empty) = (exploration.gap(), exploration.ends.is_empty());
    let extent = match (gap, exploration.graph(), is_empty) {
        (Some(gap), ..) => shortfall(gap, exploration, locale),
        (None, Some(_), true) => text!(
            "Every state has been seen, and none is an ending.",
            "Tous les états ont été vus, et aucun n'est une fin."
        ),
        (None, None, true) => text!(
            "Every rule has been tried: there is no derivation.",
            "Toutes les règles ont été essayées : il n'y a pas de dérivation."
        ),
        (None, ..) => text!("There is no other.", "Il n'y en a pas d'autre."),
    };
    let is_stuck = exploration.ends.iter().any(|end| end.outcome == Outcome::Stuck);
    let paths = match (is_stuck, is_cyclic, gap.is_none()) {
        _ if exploration.graph().is_none() => Text::default(),
        (false, false, true)
            if exploration.size().0 == exploration.size().1 + 1 && exploration.ends.len() == 1 =>
        {
            text!("There is a single path.", "Il n'y a qu'un chemin.")
        }
        (false, false, true) => text!(
            "No path is stuck, and none goes on for ever.",
            "Aucun chemin ne se bloque, et aucun n'est infini."
        ),
        (true, false, true) => text!(
            "Some path is stuck, and none goes on for ever.",
            "Au moins un chemin se bloque, et aucun n'est infini."
        ),
        (false, true, true) => text!(
            "No path is stuck, but some path goes on for ever.",
            "Aucun chemin ne se bloque, mais il en existe un infini."
        ),
        (true, true, _) => text!(
            "Some path is stuck, and some path goes on for ever.",
            "Au moins un chemin se bloque, et un autre est infini."
        ),
        (true, false, false) => text!(
            "Some path is stuck. No cycle has been met so far.",
            "Au moins un chemin se bloque. Aucun cycle n'a été rencontré jusqu'ici."
        ),
        (false, true, false) => text!(
            "Some path goes on for ever. None is stuck so far.",
            "Il existe un chemin infini. Aucun ne se bloque jusqu'ici."
        ),
        (false, false, false) => text!(
            "So far, no path is stuck and no state comes back.",
            "Jusqu'ici, aucun chemin ne se bloque et aucun état ne revient."
        ),
    };
    format!("{} {}", extent.get(locale), paths.get(locale)).trim_end().to_owned()
}

fn shortfall(gap: Gap, exploration: &Exploration, locale: Locale) -> Text {
    let [states, choices] =
        [exploration.max_states(), limits::CHOICES as usize].map(|count| locale.count(count));
    let reason = match gap {
        Gap::Limit(Limit::Steps) if exploration.graph().is_none() => text!(
            "the search stopped at its limit of {states} results",
            "la recherche s'est arrêtée à sa limite de {states} résultats"
        ),
        Gap::Limit(Limit::Steps) => text!(
            "the search stopped at its limit of {states} states",
            "la recherche s'est arrêtée à sa limite de {states} états"
        ),
        Gap::Limit(Limit::Integer) => text!("an integer grew too large", "un entier est devenu trop grand"),
        Gap::Limit(Limit::Memory | Limit::Output) => {
            text!("the search ran out of memory", "la recherche a manqué de mémoire")
        }
        Gap::Limit(_) => text!("the search used up its budget", "la recherche a épuisé son budget"),
        Gap::Loop => text!(
            "the search met a goal or a call that needs itself",
            "la recherche a rencontré un but ou un appel qui a besoin de lui-même"
        ),
        Gap::Halt => {
            text!("a built-in function ended the search", "une fonction prédéfinie a mis fin à la recherche")
        }
        Gap::TooMany => {
            text!(
                "the steps of one state have more than {choices} derivations",
                "les pas d'un même état ont plus de {choices} dérivations"
            )
        }
    };
    let reason = reason.get(locale);
    match exploration.ends.is_empty() {
        true => text!(
            "None has been found, but there may be one: {reason}.",
            "Rien n'a été trouvé, mais tout n'a pas été vu : {reason}."
        ),
        false => text!("There may be others: {reason}.", "Il peut y en avoir d'autres : {reason}."),
    }
}
