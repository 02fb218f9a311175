//! A derivation, drawn as on paper: premises over a bar, the rule's name beside it.

use std::iter::Peekable;
use std::slice::Iter;

use petitpas_core::view::{Node, NodeKind, Tree};
use yew::prelude::*;

use super::outline::outline;
use super::viewport::Viewport;
use super::{Ui, button, formula, region};
use crate::browser::dom;
use crate::state::{Action, TreeAction};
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
    /// Goes under the tree.
    #[prop_or_default]
    pub children: Html,
}

/// What the parts of one tree share.
pub(super) struct Drawing<'a> {
    pub ui: &'a Ui,
    pub side: usize,
}

#[component]
pub fn TreePanel(
    Props { ui, tree, side, is_second, name, is_main, heading, tools, class, children }: &Props,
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
        { toggle }
    </> };
    let own_side = *side;
    let onroom = ui.send.reform(move |room| Action::Tree(own_side, TreeAction::Room(room)));
    let figure = match *as_outline {
        true => outline(&drawing, tree),
        false => html! {
            <Viewport {locale} is_main={*is_main} content={tree.clone()} {onroom}>{ drawing.subtree(&mut tree.nodes.iter().peekable()).0 }</Viewport>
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
    region(class, name, title, tools, html! { <><div class="figure">{ figure }</div>{ children.clone() }</> })
}

impl Drawing<'_> {
    pub fn on(&self, action: TreeAction) -> Callback<MouseEvent> {
        self.ui.on(Action::Tree(self.side, action))
    }

    /// Draws the next node and those over it, and says how far names stick out on its right, in
    /// characters. The core caps the height, and so this recursion.
    fn subtree(&self, nodes: &mut Peekable<Iter<Node>>) -> (Html, usize) {
        let Some(node) = nodes.next() else { return Default::default() };
        let (mut premises, mut overhang) = (Vec::new(), 0);
        while nodes.peek().is_some_and(|next| next.level > node.level) {
            let premise;
            (premise, overhang) = self.subtree(nodes);
            premises.push(premise);
        }
        let has_premises = !premises.is_empty();
        let can_fold = has_premises && node.is_current;
        let own =
            node.rule.as_ref().map_or(0, |rule| rule.label().width()).max(5) + if can_fold { 5 } else { 0 };
        let overhang = overhang.max(own);
        let style = format!("--overhang: {overhang}");
        let above = html! { <div class="premises"><div class="group">{ for premises }</div>{ self.instead(node) }</div> };
        if matches!(node.kind, NodeKind::Turns(_) | NodeKind::Levels(_)) {
            return (
                html! { <div key={format!("gap{}", node.number)} class="gap" {style}>{ above }</div> },
                overhang,
            );
        }
        let drawn = html! {
            <div key={node.number} class={classes!("node", kind_class(node), node.is_current.then_some("current"))} {style} data-node={node.number.to_string()}>
                <div class="concluded">
                    <div class="conclusion" onclick={self.on(TreeAction::Select(node.number))}>{ formula(self.ui, &node.judgment) }</div>
                    { self.conditions(node) }
                    <div class="side">{ self.label(node) }{ can_fold.then(|| self.fold(node)) }</div>
                </div>
                { above }
            </div>
        };
        (drawn, overhang)
    }

    /// The rule's name, which is the button that selects the node.
    pub fn label(&self, node: &Node) -> Html {
        let name = node.rule.as_ref().map_or_else(|| "(?)".into(), |rule| formula(self.ui, &rule.label()));
        html! { <button type="button" class="label" aria-pressed={node.is_current.to_string()} onclick={self.on(TreeAction::Select(node.number))}>{ name }</button> }
    }

    pub fn fold(&self, node: &Node) -> Html {
        let label = t!(self.ui.locale, "Fold these premises", "Replier ces prémisses");
        html! { <button type="button" class="collapse" aria-label={label.clone()} title={label} onclick={self.on(TreeAction::Toggle(node.number, false))}>{ "−" }</button> }
    }

    pub fn conditions(&self, node: &Node) -> Html {
        let lead = html! { <span class="math">{ t!(self.ui.locale, "if", "si") }</span> };
        html! { if !node.conditions.is_empty() { <span class="conditions">{ lead }{ for node.conditions.iter().map(|it| formula(self.ui, it)) }</span> } }
    }

    /// What stands in place of premises that are hidden or missing.
    pub fn instead(&self, node: &Node) -> Html {
        let locale = self.ui.locale;
        let open = |label: String| {
            button("link unfold", format!("⋮ {label}"), self.on(TreeAction::Toggle(node.number, true)))
        };
        let verdict = |label: String| html! { <span class="verdict">{ label }</span> };
        match node.kind {
            NodeKind::Folded if node.size == 2 => open(t!(locale, "1 rule", "1 règle")),
            NodeKind::Folded => {
                open(format!("{} {}", locale.count(node.size - 1), t!(locale, "rules", "règles")))
            }
            NodeKind::Turns(turns) => {
                open(format!("{} {}", locale.count(turns), t!(locale, "more turns", "tours de plus")))
            }
            NodeKind::Levels(levels) => {
                open(format!("{} {}", locale.count(levels), t!(locale, "levels", "niveaux")))
            }
            NodeKind::Stuck => verdict(t!(locale, "no rule applies", "aucune règle ne s'applique")),
            NodeKind::Repeats => verdict(t!(locale, "the same goal again", "le même but revient")),
            _ => Html::default(),
        }
    }
}

pub(super) fn kind_class(node: &Node) -> Option<&'static str> {
    match node.kind {
        NodeKind::Folded => Some("folded"),
        NodeKind::Stuck | NodeKind::Repeats => Some("failed"),
        _ => None,
    }
}
