//! The ways in which a run ends.

use crate::limits;
use crate::text::{Locale, Text, text};

/// The limit that stopped a run. [`crate::limits`] has the figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Steps, or nodes of a big-step derivation.
    Steps,
    /// Rule instances in the whole run.
    Rules,
    /// Work inside the steps: substitution, arithmetic on large integers, functions and failed attempts.
    Work,
    /// The size of one integer.
    Integer,
    /// The run's memory.
    Memory,
    /// What the program prints, and writes to its files.
    Output,
}

impl Limit {
    /// Whether a larger budget lets the run go on.
    pub fn can_be_raised(self) -> bool {
        matches!(self, Limit::Steps | Limit::Rules | Limit::Work)
    }

    /// Says that a run with this budget, a big-step one or not, has been stopped.
    #[doc(hidden)]
    pub fn explain(self, budget: usize, is_big: bool, locale: Locale) -> String {
        let count = locale.count(match self {
            Limit::Steps | Limit::Work => budget,
            Limit::Rules => budget.saturating_mul(limits::RULES_PER_STEP as usize),
            Limit::Integer => limits::INTEGER_BITS as usize,
            Limit::Memory => limits::MEMORY_BYTES / 1_000_000,
            Limit::Output => limits::OUTPUT_BYTES,
        });
        let what = match self {
            Limit::Steps if budget == 1 && is_big => text!(
                "The derivation has reached its budget of 1 rule.",
                "La dérivation a atteint son budget d'une règle."
            ),
            Limit::Steps if budget == 1 => {
                text!("The run has used its budget of 1 step.", "L'exécution a épuisé son budget d'un pas.")
            }
            Limit::Steps if is_big => text!(
                "The derivation has reached its budget of {count} rules.",
                "La dérivation a atteint son budget de {count} règles."
            ),
            Limit::Steps => text!(
                "The run has used its budget of {count} steps, and no configuration has come back.",
                "L'exécution a épuisé son budget de {count} pas, sans qu'aucune configuration revienne."
            ),
            Limit::Rules => text!(
                "The derivations of the steps have grown deep, and have used {count} rules in all.",
                "Les dérivations des pas sont devenues profondes, et ont utilisé {count} règles en tout."
            ),
            Limit::Work => text!(
                "Substitution, arithmetic or the search for a derivation has taken more work than a budget of {count} steps allows.",
                "Les substitutions, les calculs ou la recherche d'une dérivation ont demandé plus de travail que n'en permet un budget de {count} pas."
            ),
            Limit::Integer => {
                text!("An integer has grown past {count} bits.", "Un entier a dépassé {count} bits.")
            }
            Limit::Memory => text!(
                "The run needs more than {count} MB of memory.",
                "L'exécution demande plus de {count} Mo de mémoire."
            ),
            Limit::Output => {
                text!(
                    "The program writes more than {count} bytes.",
                    "Le programme écrit plus de {count} octets."
                )
            }
        };
        let rest = locale.pick(
            "It was stopped there: it may or may not have an end.",
            "On l'a arrêtée là, sans savoir si elle a une fin.",
        );
        let rest = if self == Limit::Integer {
            locale.pick("The run was stopped there.", "On a arrêté l'exécution là.")
        } else {
            rest
        };
        format!("{} {rest}", what.get(locale))
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// It reached a result.
    Finished,
    /// No rule applies, and there is no result.
    Stuck,
    /// A configuration, or a goal inside its own derivation, came back.
    Loops {
        /// The step, or the node in pre-order, where it first stood.
        first: usize,
        /// Where it came back.
        again: usize,
    },
    /// The semantics derives its own error answer.
    Error,
    /// It was stopped.
    Limit(Limit),
}

impl Outcome {
    /// `finished`, `stuck`, `loops`, `error` or `limit`.
    pub fn id(self) -> &'static str {
        match self {
            Outcome::Finished => "finished",
            Outcome::Stuck => "stuck",
            Outcome::Loops { .. } => "loops",
            Outcome::Error => "error",
            Outcome::Limit(_) => "limit",
        }
    }

    /// A word or two, to follow "Step 9 of 17".
    pub fn summary(self) -> Text {
        match self {
            Outcome::Finished => text!("finishes", "se termine"),
            Outcome::Stuck => text!("gets stuck", "se bloque"),
            Outcome::Loops { .. } => text!("loops", "boucle"),
            Outcome::Error => text!("gives an error", "donne une erreur"),
            Outcome::Limit(_) => text!("reaches a limit", "atteint une limite"),
        }
    }

    /// A title for its explanation.
    pub fn title(self) -> Text {
        match self {
            Outcome::Finished => text!("Finished", "Terminé"),
            Outcome::Stuck => text!("Stuck", "Bloqué"),
            Outcome::Loops { .. } => text!("Loops for ever", "Boucle sans fin"),
            Outcome::Error => text!("Error", "Erreur"),
            Outcome::Limit(_) => text!("Limit reached", "Limite atteinte"),
        }
    }
}
