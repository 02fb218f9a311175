//! The mark of the reader's rules and, if they are wrong, her run beside the expected one.

use std::rc::Rc;

use petitpas_core::internal::{Assignment, Attempt, CASES, Mark, Marking, Opening, Witness};
use petitpas_core::view::{Browsing, Row, Style};
use petitpas_core::{Run, Text};
use yew::prelude::*;

use crate::browser::background::use_background;
use crate::components::{EndingNote, TreePanel, Ui, button, card, formula, prose, use_browsing};
use crate::state::AssignmentAction;
use crate::words::t;

/// A counterexample is small, so this much of its run shows what there is to see.
const STEPS: usize = 200;
const ROWS: usize = 14;
const WORK: u64 = 200_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub assignment: Rc<Assignment>,
    /// `None` while there is nothing to mark.
    pub attempt: Option<Attempt>,
    pub text: Rc<str>,
    /// The id of the exercise that follows.
    pub next: Option<&'static str>,
}

#[component]
pub fn MarkCard(Props { ui, assignment, attempt, text, next }: &Props) -> Html {
    let locale = ui.locale;
    let marking = use_background(
        attempt.clone(),
        |attempt| Some(assignment.mark(attempt.as_ref()?, CASES)),
        Marking::advance,
    );
    let result = use_memo((attempt.clone(), marking.as_ref().map(|it| it.revision()), locale), |_| {
        marking.as_ref().map(|it| it.get().result(&Style::new(locale)))
    });
    let passed = matches!(*result, Some((Mark::Right, _))).then(|| text.clone());
    let send = ui.send.clone();
    use_effect_with(passed, move |passed| {
        passed.iter().for_each(|text| send.emit(AssignmentAction::Passed(text.clone()).into()))
    });

    let tally = result.as_ref().as_ref().map(|(_, found)| found.tally).unwrap_or_default();
    let [tried, met, undecided] = [tally.tried, tally.met, tally.undecided].map(|count| locale.count(count));
    let witness = result.as_ref().as_ref().and_then(|(_, found)| found.witness.as_ref());
    let mark = result.as_ref().as_ref().map(|(mark, _)| *mark);
    let (class, heading, words) = match mark {
        None if text.trim().is_empty() => (
            "hint",
            String::new(),
            Text::new(
                "Type each rule like this, with the signs of those that are given. They are marked as you go.",
                "Tapez chaque règle ainsi, avec les signes de celles qui sont données. Elles sont corrigées au fur et à mesure.",
            ),
        ),
        None => (
            "hint",
            String::new(),
            Text::new(
                "Your rules will be marked once they load.",
                "Vos règles seront corrigées dès qu'elles se chargeront.",
            ),
        ),
        Some(Mark::Running) => (
            "hint",
            String::new(),
            Text::new(
                format!("Looking for a difference: {tried} programs so far…"),
                format!("Recherche d'une différence : {tried} programmes…"),
            ),
        ),
        Some(Mark::Right) => (
            "passed",
            t!(locale, "Right. ", "Juste. "),
            Text::new(
                format!(
                    "Your rules and the expected ones agree on {met} programs, and {undecided} were undecided. This is a test, not a proof."
                ),
                format!(
                    "Vos règles et les règles attendues s'accordent sur {met} programmes (indécis : {undecided}). C'est un test, pas une preuve."
                ),
            ),
        ),
        Some(Mark::Wrong) => (
            "failed",
            t!(locale, "Not yet. ", "Pas encore. "),
            Text::new(
                "This is the smallest program found on which your rules differ from the expected ones.",
                "Voici le plus petit programme trouvé sur lequel vos règles diffèrent des règles attendues.",
            ),
        ),
        Some(Mark::Undecided) => (
            "doubtful",
            t!(locale, "Undecided. ", "Indécis. "),
            match witness {
                Some(_) => Text::new(
                    "No difference was found, but your rules do not end in time on this program.",
                    "Aucune différence n'a été trouvée, mais vos règles ne se terminent pas à temps sur ce programme.",
                ),
                None => Text::new(
                    "No program could be run under both your rules and the expected ones.",
                    "Aucun programme n'a pu s'exécuter à la fois avec vos règles et avec les règles attendues.",
                ),
            },
        ),
    };
    let onward = next.filter(|_| mark == Some(Mark::Right)).map(|id| {
        html! { <p>{ button("primary", t!(locale, "Next exercise", "Exercice suivant"), ui.on(AssignmentAction::Choose(id))) }</p> }
    });
    let body = html! {
        <div class="mark-body" tabindex="0">
            <p role="status" aria-busy={(mark == Some(Mark::Running)).to_string()}><strong {class}>{ heading }</strong>{ prose(ui, &words) }</p>
            if text.trim().is_empty() { <pre>{ t!(locale, "rule name\n  premise   premise\n  ---\n  conclusion", "rule nom\n  prémisse   prémisse\n  ---\n  conclusion") }</pre> }
            { onward }{ for witness.map(|it| counterexample(ui, it)) }
        </div>
    };
    card("mark", t!(locale, "Mark", "Correction"), Html::default(), body)
}

fn counterexample(ui: &Ui, Witness { lines, openings, .. }: &Witness) -> Html {
    let side = |(rank, opening): (usize, &Opening)| html! { <Side ui={ui.clone()} opening={opening.clone()} is_hers={rank == 0} /> };
    html! {
        <>
            <div class="witness wrong">{ for lines.iter().map(|line| html! { <p>{ formula(ui, line) }</p> }) }</div>
            <div class="both-runs">{ for openings.iter().enumerate().map(side) }</div>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct SideProps {
    ui: Ui,
    opening: Opening,
    is_hers: bool,
}

/// The expected side has no rule's name, no premise and no explanation, as those would give the rules away.
#[component]
fn Side(SideProps { ui, opening, is_hers }: &SideProps) -> Html {
    let locale = ui.locale;
    let (browsing, tree_ui) = use_browsing(ui, opening.clone(), Browsing::default);
    let shown = use_memo((opening.clone(), browsing, locale), |(opening, browsing, _)| {
        let (mut run, style) = (
            Run::new(opening.semantics, &opening.source.clone().with_max_steps(STEPS)).ok()?,
            Style::new(locale).without_names(),
        );
        run.follow(&opening.path);
        run.advance(WORK);
        let is_tree = opening.semantics.about().kind.is_tree();
        let tree =
            (is_tree && *is_hers).then(|| run.scene(run.last_position(), browsing, &style).tree).flatten();
        let (rows, _) = run.rows(0..if is_tree { 1 } else { ROWS }, &style);
        Some((
            rows,
            run.arrow(),
            !is_tree && run.len() >= ROWS,
            tree,
            run.ending(&style).filter(|it| *is_hers && !it.candidates.is_empty()),
        ))
    });
    let Some((rows, arrow, has_more, tree, ending)) = &*shown else { return Html::default() };
    let row = |(rank, row): (usize, &Row)| {
        let rule = row.rules.get(row.principal).filter(|_| *is_hers).map(|rule| formula(ui, &rule.label()));
        html! { <li><span class="to">{ (rank > 0).then(|| formula(ui, arrow)) }</span>{ formula(ui, &row.formula) }<span class="label">{ rule }</span></li> }
    };
    let name =
        if *is_hers { t!(locale, "Your run", "Votre exécution") } else { t!(locale, "Expected", "Attendu") };
    html! {
        <section class={classes!(tree.is_some().then_some("with-tree"))} aria-label={name.clone()}>
            <h3>{ name }</h3>
            if let Some(tree) = tree.clone() {
                <div class="tried"><TreePanel ui={tree_ui} {tree} is_main=true /></div>
            } else {
                <ol>{ for rows.iter().enumerate().map(row) }if *has_more { <li><span class="to">{ "…" }</span></li> }</ol>
            }
            { for ending.clone().map(|ending| html! { <EndingNote ui={Ui { layout: None, ..ui.clone() }} {ending} can_continue=false first_time={None} /> }) }
        </section>
    }
}
