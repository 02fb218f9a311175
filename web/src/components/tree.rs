//! A derivation, drawn as on paper: premises over a bar, the rule's name beside it.

use crate::browser::animation::tree::Arrival;
use std::iter::Peekable;
use std::slice::Iter;

use petitpas_core::view::{Formula, Node, NodeKind, Piece, Role, Tree};
use yew::prelude::*;

use super::drawing::{Drawing, kind_class};
use super::outline::outline;
use super::viewport::Viewport;
use super::{Ui, button, formula, region};
use crate::browser::dom;
use crate::state::{Action, Dialog, TreeAction};
use crate::words::t;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub tree: Tree,
    /// Which side of a comparison it is.
    #[prop_or_default]
    pub side: usize,
    /// Another tree is on show before it.
    #[prop_or_default]
    pub is_second: bool,
    /// Replaces the region's name.
    #[prop_or_default]
    pub name: Option<String>,
    /// The tree is the whole run, rather than one small step's.
    pub is_main: bool,
    /// Replaces the title.
    #[prop_or_default]
    pub heading: Option<Html>,
    #[prop_or_default]
    pub tools: Html,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub arrival: Option<Arrival>,
    /// It can be opened in a view that takes the window.
    #[prop_or_default]
    pub offers_whole: bool,
    /// It is that view.
    #[prop_or_default]
    pub is_whole: bool,
    /// Goes under the tree.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn TreePanel(
    Props {
        ui,
        tree,
        side,
        is_second,
        name,
        is_main,
        heading,
        tools,
        class,
        arrival,
        offers_whole,
        is_whole,
        children,
    }: &Props,
) -> Html {
    let (locale, drawing) = (ui.locale, Drawing { ui, side: *side });
    let as_outline = use_state(|| dom::media_matches("(max-width: 640px)"));
    let root = tree.nodes.first().map_or(0, |root| root.number);
    let current = tree.nodes.iter().find(|node| node.is_current);
    let crumb = |(node, rule): &(usize, Option<_>)| {
        let label = rule
            .as_ref()
            .filter(|_| *node > 0)
            .map(|rule| formula(ui, &petitpas_core::view::RuleName::label(rule)));
        html! { <li><button type="button" class="link" onclick={drawing.on(TreeAction::Focus(*node))}>{ label.unwrap_or_else(|| t!(locale, "Whole tree", "Arbre entier").into()) }</button></li> }
    };
    let toggle = {
        let label = if *as_outline {
            t!(locale, "Show as a tree", "Voir en arbre")
        } else {
            t!(locale, "Show as an outline", "Voir en liste")
        };
        let as_outline = as_outline.clone();
        button("link", label, Callback::from(move |_| as_outline.set(!*as_outline)))
    };
    let tools = html! { <>
        <ol class="crumbs" hidden={root == 0} aria-label={t!(locale, "Path to this subtree", "Chemin vers ce sous-arbre")}>{ for tree.path.iter().map(crumb) }</ol>
        <span>{ current.filter(|node| *is_main && node.number != root && node.size > 1).map(|node| button("link", t!(locale, "Focus on this subtree", "Isoler ce sous-arbre"), drawing.on(TreeAction::Focus(node.number)))) }</span>
        { tools.clone() }
        <span>{ offers_whole.then(|| ui.link(t!(locale, "Whole window", "Plein écran"), Action::Dialog(Some(Dialog::Tree(*side))))) }</span>
        { toggle }
    </> };
    let own_side = *side;
    let onroom = ui.send.reform(move |(room, lines)| Action::Tree(own_side, TreeAction::Extent(room, lines)));
    let figure = match *as_outline {
        true => outline(&drawing, tree),
        false => html! {
            <Viewport {locale} is_main={*is_main} content={tree.clone()} {onroom} arrival={*arrival} has_overview={*is_whole}>{ subtree(&drawing, &mut tree.nodes.iter().peekable()).0 }</Viewport>
        },
    };
    let name = if let Some(name) = name {
        name.clone()
    } else if !is_second {
        t!(locale, "Derivation", "Dérivation")
    } else {
        t!(locale, "Derivation, second semantics", "Dérivation, seconde sémantique")
    };
    let title = heading.clone().unwrap_or_else(|| name.clone().into());
    let class = classes!("derivation", is_main.then_some("main"), class.clone());
    let body = html! { <><div class="figure">{ figure }</div>{ children.clone() }</> };
    if *is_main {
        region(class, name, title, tools, body)
    } else {
        ui.panel("derivation", name, title, tools, body)
    }
}

/// Draws the next node and those over it, and says how far names stick out on its right, in
/// characters. The core caps the height, and so this recursion.
fn subtree(drawing: &Drawing, nodes: &mut Peekable<Iter<Node>>) -> (Html, usize) {
    let Some(node) = nodes.next() else { return Default::default() };
    let (mut premises, mut overhang) = (Vec::new(), 0);
    while nodes.peek().is_some_and(|next| next.level > node.level) {
        let premise;
        (premise, overhang) = subtree(drawing, nodes);
        premises.push(premise);
    }
    let has_premises = !premises.is_empty();
    let can_fold = has_premises && node.is_current;
    let own =
        node.rule.as_ref().map_or(0, |rule| name_width(&rule.label())).max(5) + if can_fold { 5 } else { 0 };
    let overhang = overhang.max(own);
    let style = format!("--overhang: {overhang}");
    let above = html! { <div class="premises"><div class="group">{ for premises }</div>{ drawing.instead(node) }</div> };
    if matches!(node.kind, NodeKind::Turns(_) | NodeKind::Levels(_)) {
        return (
            html! { <div key={format!("gap{}", node.number)} class="gap" {style}>{ above }</div> },
            overhang,
        );
    }
    let is_derived =
        !node.judgment.pieces().iter().any(|piece| matches!(piece, Piece::Text(Role::Unknown, _)));
    let drawn = html! {
        <div key={node.number} class={classes!("node", kind_class(node), node.is_current.then_some("current"))} {style} data-node={node.number.to_string()}>
            <div class="concluded">
                <div class={classes!("conclusion", is_derived.then_some("derived"))} onclick={drawing.on(TreeAction::Select(node.number))}>{ formula(drawing.ui, &node.judgment) }</div>
                { drawing.conditions(node) }
                <div class="side">{ drawing.label(node) }{ can_fold.then(|| drawing.fold(node)) }</div>
            </div>
            { above }
        </div>
    };
    (drawn, overhang)
}

/// In characters of the usual width, of which a capital takes one and a half.
fn name_width(name: &Formula) -> usize {
    name.width() + name.to_string().matches(char::is_uppercase).count().div_ceil(2)
}
