//! What a test has found, as data for a page or a terminal.

use petitpas_engine::Tally;
use petitpas_engine::diagnostic::Span;
use petitpas_engine::text::{Locale, Text, quote, text};
use petitpas_view::{Formula, Role, RuleName, Style};

use super::{Question, Test, Witness};
use crate::semantics::Semantics;

#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    /// A claim's name, `against`, or the kind of a note.
    pub name: String,
    /// The same, with the semantics that it is against.
    pub title: String,
    /// Where the file makes the claim.
    pub place: Option<Span>,
    pub status: Status,
    /// The file marks the claim as false.
    pub is_false: bool,
    pub tally: Tally,
    /// For a claim, it follows the name.
    pub sentence: Formula,
    pub witness: Option<Witness>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    Refuted,
    Unrefuted,
    /// No case has met the premises.
    Untested,
}

impl Finding {
    /// Whether it makes `petitpas check` fail.
    pub fn is_wrong(&self) -> bool {
        self.status == Status::Refuted && !self.is_false
    }

    /// Whether it is over with nothing to show for it: no case was tested, or a false claim is not refuted.
    pub fn is_doubtful(&self) -> bool {
        self.status == Status::Untested || (self.status == Status::Unrefuted && self.is_false)
    }

    pub(in crate::rule_file) fn of_unfired(rules: &[RuleName], style: &Style) -> Finding {
        let mut sentence =
            Formula::prose(text!("No test fired ", "Aucun test n'a employé ").get(style.locale));
        for (rank, rule) in rules.iter().enumerate() {
            sentence.append(rule.label());
            sentence.write(Role::Words, if rank + 1 < rules.len() { ", " } else { "." });
        }
        Finding {
            name: "unfired".into(),
            title: String::new(),
            place: None,
            status: Status::Refuted,
            is_false: false,
            tally: Tally::default(),
            sentence,
            witness: None,
        }
    }
}

impl Test {
    pub fn finding(&self, style: &Style) -> Finding {
        let (search, file) = (self.started.as_ref().map(|(search, _)| search), &self.file.loaded.file);
        let (tally, case) =
            (search.map(|it| it.tally).unwrap_or_default(), search.and_then(|it| it.counterexample()));
        let status = match case {
            _ if !self.is_done() => Status::Running,
            Some(_) => Status::Refuted,
            None if tally.met == 0 => Status::Untested,
            None => Status::Unrefuted,
        };
        let claim = if let Question::Claim(claim) = self.question { Some(&file.claims[claim]) } else { None };
        let (name, place) = match &self.question {
            Question::Claim(claim) => (&*file.claims[*claim].name, Some(file.claims[*claim].place)),
            Question::Against(pairs) => (
                "against",
                file.against.iter().find(|(id, _)| *id == pairs[0][1].id()).map(|(_, place)| *place),
            ),
            Question::Overrun(_) => ("overrun", None),
            Question::Choice(_) => ("choice", None),
            Question::Stuck(_) => ("stuck", None),
            Question::Agreement(_) => ("disagreement", None),
            Question::Coverage(_) => ("unfired", None),
        };
        let is_false = claim.is_some_and(|claim| claim.is_false);
        let witness = case.filter(|_| status == Status::Refuted).and_then(|case| match claim {
            Some(claim) => self.refutation(claim, case, style),
            None => self.program(case, style),
        });
        let sentence =
            Text::each(|locale| self.sentence(status, tally, is_false, locale).get(locale).to_owned());
        let title = if let Question::Against(pairs) = &self.question {
            format!("{name} {}", pairs[0][1].name())
        } else {
            name.to_owned()
        };
        Finding {
            name: name.to_owned(),
            title,
            place,
            status,
            is_false,
            tally,
            sentence: Formula::prose(sentence.get(style.locale)),
            witness,
        }
    }

    fn sentence(&self, status: Status, tally: Tally, is_false: bool, locale: Locale) -> Text {
        let [tried, met, undecided] =
            [tally.tried, tally.met, tally.undecided].map(|count| locale.count(count));
        let under = |run: Semantics| match self.file.runs().count() {
            1 => String::new(),
            _ => format!(" {} {}", locale.pick("under", "avec"), self.name_of(run)),
        };
        match (&self.question, status) {
            (Question::Choice(run), _) => {
                let under = under(*run);
                text!(
                    "A program can take two different steps{under}.",
                    "Un programme peut faire deux pas différents{under}."
                )
            }
            (Question::Stuck(run), _) if run.about().kind.is_tree() => {
                let under = under(*run);
                text!("A program has no derivation{under}.", "Un programme n'a pas de dérivation{under}.")
            }
            (Question::Stuck(run), _) => {
                let under = under(*run);
                text!("A program gets stuck{under}.", "Un programme se bloque{under}.")
            }
            (Question::Agreement(runs), _) => {
                let [small, big] = runs.map(|run| self.name_of(run));
                text!(
                    "The runs {small} and {big} disagree on a program.",
                    "Les exécutions {small} et {big} ne concordent pas sur un programme."
                )
            }
            (_, Status::Running) if tally.tried == 0 => text!("waiting…", "en attente…"),
            (_, Status::Running) => text!("testing, {tried} cases so far…", "test en cours, {tried} cas…"),
            (_, Status::Refuted) if is_false => text!(
                "false, as expected. The smallest counterexample found:",
                "faux, comme prévu. Le plus petit contre-exemple trouvé :"
            ),
            (_, Status::Refuted) => text!(
                "false. The smallest counterexample found:",
                "faux. Le plus petit contre-exemple trouvé :"
            ),
            (_, Status::Untested) => text!(
                "nothing was tested. Cases tried: {tried}, meeting the premises: 0, undecided: {undecided}.",
                "rien n'a été testé. Cas essayés : {tried}, qui vérifient les prémisses : 0, indécis : {undecided}."
            ),
            (_, Status::Unrefuted) => {
                let opening = if is_false {
                    locale.pick("marked false, but no", "marqué faux, mais aucun")
                } else {
                    locale.pick("no", "aucun")
                };
                text!(
                    "{opening} counterexample in {tried} cases ({met} met the premises, {undecided} undecided). This is not a proof.",
                    "{opening} contre-exemple en {tried} cas (prémisses vérifiées : {met}, indécis : {undecided}). Ce n'est pas une preuve."
                )
            }
        }
    }

    /// Between backquotes.
    pub(super) fn name_of(&self, run: Semantics) -> String {
        let own = self.file.name_of(run).filter(|_| self.file.runs().count() > 1);
        quote(&own.map_or_else(|| run.name(), str::to_owned))
    }
}
