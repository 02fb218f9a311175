//! The keys, and what can be clicked.

use yew::prelude::*;

use super::UiProps;
use super::dialog::Modal;
use crate::words::t;

#[component]
pub fn Help(UiProps { ui }: &UiProps) -> Html {
    let locale = ui.locale;
    let keys = [
        (t!(locale, "→|Page Down", "→|Page suiv."), t!(locale, "Next step", "Pas suivant")),
        (t!(locale, "←|Page Up", "←|Page préc."), t!(locale, "Previous step", "Pas précédent")),
        (t!(locale, "Space", "Espace"), t!(locale, "Play or pause", "Lecture ou pause")),
        (t!(locale, "Home|End", "Début|Fin"), t!(locale, "First or last step", "Premier ou dernier pas")),
        (
            "O".into(),
            t!(
                locale,
                "In a derivation, step over: from a goal to its result",
                "Dans une dérivation, passer par-dessus : d'un but à son résultat"
            ),
        ),
        (
            "U".into(),
            t!(
                locale,
                "Step out: finish the command or the call around this goal",
                "Sortir : terminer la commande ou l'appel qui entoure ce but"
            ),
        ),
        ("+|−".into(), t!(locale, "Text size, when presenting", "Taille du texte, en projection")),
        (
            "H".into(),
            t!(
                locale,
                "Hide each rule and result at first, when presenting",
                "Cacher d'abord la règle et le résultat, en projection"
            ),
        ),
        ("?".into(), t!(locale, "This help", "Cette aide")),
    ];
    let tips = [
        t!(
            locale,
            "Point at a coloured piece to see its metavariable in the rule, and the other way round.",
            "Pointez un morceau coloré pour voir sa métavariable dans la règle, et inversement."
        ),
        t!(
            locale,
            "A tag such as c#1 is a short name. Point at it to see what it stands for.",
            "Une étiquette comme c#1 est un nom court. Pointez-la pour voir ce qu'elle désigne."
        ),
        t!(
            locale,
            "Click a rule in the list to ask why it does not apply.",
            "Cliquez sur une règle de la liste pour savoir pourquoi elle ne s'applique pas."
        ),
        t!(
            locale,
            "Click a judgment in a derivation to see its rule, and “…” to unfold it.",
            "Cliquez sur un jugement d'une dérivation pour voir sa règle, et sur « … » pour déplier."
        ),
        t!(
            locale,
            "In the graph, click a state to go there. Drag the background, or use Shift and the arrows, to move about; +, − and 0 zoom.",
            "Dans le graphe, cliquez sur un état pour y aller. Pour vous déplacer, faites glisser le fond, ou utilisez Maj et les flèches ; +, − et 0 règlent la taille."
        ),
        t!(
            locale,
            "Drop a file on the page to open it. Nothing leaves your browser.",
            "Déposez un fichier sur la page pour l'ouvrir. Rien ne sort de votre navigateur."
        ),
    ];
    let row = |(keys, meaning): (String, String)| {
        html! { <>
            <dt>{ for keys.split('|').map(|key| html! { <kbd>{ key }</kbd> }) }</dt><dd>{ meaning }</dd>
        </> }
    };
    html! {
        <Modal ui={ui.clone()} title={t!(locale, "Help", "Aide")}>
            <dl class="keys">{ for keys.map(row) }</dl>
            <ul class="tips">{ for tips.map(|tip| html! { <li>{ tip }</li> }) }</ul>
        </Modal>
    }
}
