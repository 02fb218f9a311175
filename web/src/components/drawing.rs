//! The parts of a derivation's node that the tree and the outline draw alike.

use petitpas_core::internal::TREE_LEVELS;
use petitpas_core::view::{Node, NodeKind};
use yew::prelude::*;

use super::{Ui, formula};
use crate::state::{Action, TreeAction};
use crate::words::t;

/// What the parts of one tree share.
pub(super) struct Drawing<'a> {
    pub ui: &'a Ui,
    pub side: usize,
}

impl Drawing<'_> {
    pub fn on(&self, action: TreeAction) -> Callback<MouseEvent> {
        self.ui.on(Action::Tree(self.side, action))
    }

    /// The rule's name, which is the button that selects the node.
    pub fn label(&self, node: &Node) -> Html {
        let name = node.rule.as_ref().map_or_else(|| "(?)".into(), |rule| formula(self.ui, &rule.label()));
        html! { <button type="button" class="label" aria-pressed={node.is_current.to_string()} onclick={self.on(TreeAction::Select(node.number))}>{ name }</button> }
    }

    pub fn fold(&self, node: &Node) -> Html {
        let label = t!(self.ui.locale, "Fold these premises", "Replier ces prémisses");
        html! { <button type="button" class="collapse" data-toggles={node.number.to_string()} aria-label={label.clone()} title={label} onclick={self.on(TreeAction::Toggle(node.number, false))}>{ "−" }</button> }
    }

    pub fn conditions(&self, node: &Node) -> Html {
        let lead = html! { <span class="math">{ t!(self.ui.locale, "if", "si") }</span> };
        html! { if !node.conditions.is_empty() { <span class="conditions">{ lead }{ for node.conditions.iter().map(|it| formula(self.ui, it)) }</span> } }
    }

    /// What stands in place of premises that are hidden or missing.
    pub fn instead(&self, node: &Node) -> Html {
        let locale = self.ui.locale;
        let open = |label: String| {
            // At the top of a drawing there is no level left, so the subtree is shown by itself.
            let is_at_top = node.level + 1 >= TREE_LEVELS;
            let action = if is_at_top {
                TreeAction::Focus(node.number)
            } else {
                TreeAction::Toggle(node.number, true)
            };
            html! { <button type="button" class="link unfold" data-toggles={node.number.to_string()} onclick={self.on(action)}>{ format!("⋮ {label}") }</button> }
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
