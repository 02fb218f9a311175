//! A derivation as an indented list, conclusion first, for phones and screen readers.

use petitpas_core::view::{Node, NodeKind, Tree};
use web_sys::Element;
use yew::prelude::*;

use super::drawing::{Drawing, kind_class};
use super::formula;
use crate::browser::dom;
use crate::state::TreeAction;

pub(super) fn outline(drawing: &Drawing, tree: &Tree) -> Html {
    let current =
        tree.nodes.iter().find(|node| node.is_current).map(|node| node.number..node.number + node.size);
    let line = |(position, node): (usize, &Node)| {
        let is_gap = matches!(node.kind, NodeKind::Turns(_) | NodeKind::Levels(_));
        let has_premises = tree.nodes.get(position + 1).is_some_and(|next| next.level > node.level);
        let is_within = current.as_ref().is_some_and(|subtree| subtree.contains(&node.number));
        let class =
            classes!(kind_class(node), node.is_current.then_some("current"), is_within.then_some("within"));
        html! {
            <li key={node.number} {class} aria-level={(node.level + 1).to_string()} style={format!("--level: {}", node.level)} data-node={node.number.to_string()}>
                if !is_gap {
                    <span class="conclusion" onclick={drawing.on(TreeAction::Select(node.number))}>{ formula(drawing.ui, &node.judgment) }</span>
                    <span class="side">{ drawing.label(node) }{ has_premises.then(|| drawing.fold(node)) }{ drawing.conditions(node) }</span>
                }
                { drawing.instead(node) }
            </li>
        }
    };
    html! { <Outline current={current.clone().map(|subtree| subtree.start)}>{ for tree.nodes.iter().enumerate().map(line) }</Outline> }
}

#[derive(Properties, PartialEq)]
struct Props {
    current: Option<usize>,
    children: Html,
}

#[component]
fn Outline(Props { current, children }: &Props) -> Html {
    let list = use_node_ref();
    use_effect_with((list.clone(), *current), |(list, _)| {
        list.cast::<Element>().inspect(|list| dom::reveal(list, ".current"));
    });
    html! { <ol ref={list} class="outline">{ children.clone() }</ol> }
}
