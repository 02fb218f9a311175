//! What a search has found, in words.

use petitpas_engine::Outcome;
use petitpas_engine::text::{Locale, Text, text};

use super::{Counterexample, Equivalence};

/// How many differences a sentence lists.
const LISTED: usize = 4;
/// The most digits that it writes out for one number.
const LONGEST_NUMBER: usize = 60;
/// How many digits a longer number shows at each end.
const DIGITS_KEPT: usize = 12;

impl Equivalence {
    /// The verdict so far, in a few words.
    pub fn title(&self) -> Text {
        match self.found {
            Some(_) => text!("The programs differ", "Les programmes diffèrent"),
            None => text!("No difference found", "Aucune différence trouvée"),
        }
    }

    /// How the two runs end on the counterexample; or what was tried, and that it proves nothing.
    pub fn explanation(&self) -> Vec<Text> {
        match &self.found {
            Some(found) => vec![found.start(), found.end(0), found.end(1)],
            None => self.effort(),
        }
    }

    fn effort(&self) -> Vec<Text> {
        let counts = Text::each(|locale| {
            let [tried, undecided] = [self.tried, self.undecided].map(|count| locale.count(count));
            let tried = match self.tried {
                1 => text!("1 starting state was tried.", "1 état initial a été essayé."),
                _ => text!("{tried} starting states were tried.", "{tried} états initiaux ont été essayés."),
            };
            let undecided = match self.undecided {
                0 => text!("None was undecided.", "Aucun n'est resté indécis."),
                1 => text!(
                    "1 was undecided: a run was out of budget, which counts neither way.",
                    "1 est resté indécis : une exécution a épuisé son budget, ce qui ne permet pas de conclure."
                ),
                _ => text!(
                    "{undecided} were undecided: a run was out of budget, which counts neither way.",
                    "{undecided} sont restés indécis : une exécution a épuisé son budget, ce qui ne permet pas de conclure."
                ),
            };
            format!("{} {}", tried.get(locale), undecided.get(locale))
        });
        let caution = match self.undecided == self.tried {
            true => text!(
                "This is not a proof, nor even a hint, since no state was decided.",
                "Ce n'est pas une preuve, ni même un indice, puisqu'aucun état n'a permis de conclure."
            ),
            false => text!(
                "This is not a proof that the programs are equivalent.",
                "Ce n'est pas une preuve que les programmes sont équivalents."
            ),
        };
        let assumption = match &self.aliases {
            Some([first, second]) => text!(
                "Distinct variables were given distinct addresses. That matters: `&{first} = &{second}` tells these programs apart.",
                "Les variables distinctes ont reçu des adresses distinctes. Cela compte : `&{first} = &{second}` distingue ces programmes."
            ),
            None => text!(
                "Distinct variables were given distinct addresses.",
                "Les variables distinctes ont reçu des adresses distinctes."
            ),
        };
        let has_addresses = self.pair.space.has_pointers && self.pair.space.names.len() > 1;
        [counts, caution].into_iter().chain(has_addresses.then_some(assumption)).collect()
    }
}

impl Counterexample {
    fn start(&self) -> Text {
        match &self.state {
            state if state.is_empty() => text!("With no initial state given:", "Sans état initial donné :"),
            state => text!("From the state `{state}`:", "À partir de l'état `{state}` :"),
        }
    }

    fn end(&self, side: usize) -> Text {
        let values = self
            .differences
            .iter()
            .take(LISTED)
            .map(|(place, values)| format!("`{place} = {}`", shortened(&values[side])));
        let values = values
            .chain((self.differences.len() > LISTED).then(|| "…".to_owned()))
            .collect::<Vec<_>>()
            .join(", ");
        let ending = match self.outcomes[side] {
            Outcome::Finished if !values.is_empty() => {
                text!("finishes with {values}", "se termine avec {values}")
            }
            Outcome::Loops { .. } => text!("loops for ever", "boucle sans fin"),
            outcome => outcome.summary(),
        };
        Text::each(|locale: Locale| {
            let subject = locale.pick(
                ["The first program", "The second program"],
                ["Le premier programme", "Le second programme"],
            );
            format!("{} {}.", subject[side], ending.get(locale))
        })
    }
}

/// Both ends are kept, since two large numbers often differ in their last digits alone.
fn shortened(number: &str) -> String {
    match number.len() {
        ..=LONGEST_NUMBER => number.to_owned(),
        length => format!("{}…{}", &number[..DIGITS_KEPT], &number[length - DIGITS_KEPT..]),
    }
}
