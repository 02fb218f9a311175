//! Notation as HTML. Its text only ever becomes text nodes.

use petitpas_core::Text;
use petitpas_core::view::{Formula, Group, Piece, Role};
use yew::prelude::*;

use super::Ui;
use crate::state::Action;
use crate::words::t;

const COLOURS: u8 = 8;
/// The number under which [`letters`] gives the letter of an evaluation context.
const CONTEXT: u8 = u8::MAX;

pub fn formula(ui: &Ui, formula: &Formula) -> Html {
    labelled(ui, formula, &[])
}

/// A message, with what is between backquotes set as code.
pub fn prose(ui: &Ui, text: &Text) -> Html {
    formula(ui, &Formula::prose(text.get(ui.locale)))
}

/// With the name of its metavariable by each matched piece, so that colour is not the only sign.
pub fn labelled(ui: &Ui, formula: &Formula, letters: &[(u8, String)]) -> Html {
    let mut open: Vec<(Group, Content)> = Vec::new();
    let mut content = Content::default();
    for piece in formula.pieces() {
        match piece {
            Piece::Text(role, text) => content.parts.push(text_in(*role, text)),
            Piece::Fold(fold) => content.parts.push(fold_button(ui, *fold)),
            Piece::Open(group) => open.push((*group, std::mem::take(&mut content))),
            Piece::Close => {
                let Some((group, outer)) = open.pop() else { continue };
                let inner = std::mem::replace(&mut content, outer);
                content.parts.push(grouped(group, inner, letters));
                content.has_redex |= group == Group::Redex;
                content.has_match |= matches!(group, Group::Match(_));
            }
            _ => {}
        }
    }
    html! { <span class="formula">{ for content.parts }</span> }
}

/// A fold is a button, which cannot stand inside another.
pub fn in_button(ui: &Ui, phrase: &Formula) -> Html {
    match phrase.pieces().iter().any(|piece| matches!(piece, Piece::Fold(_))) {
        true => formula(ui, &Formula::prose(&format!("`{phrase}`"))),
        false => formula(ui, phrase),
    }
}

/// What a group holds directly, which decides whether it needs a frame of its own.
#[derive(Default)]
struct Content {
    parts: Vec<Html>,
    has_redex: bool,
    has_match: bool,
}

/// The metavariables that a formula shows, by their number.
pub fn letters(formula: &Formula) -> impl Iterator<Item = (u8, String)> {
    let pieces = formula.pieces();
    pieces.iter().enumerate().filter_map(|(position, piece)| {
        let number = match piece {
            Piece::Open(Group::Match(number)) => number,
            Piece::Open(Group::Context) => &CONTEXT,
            _ => return None,
        };
        Some((
            *number,
            pieces[position..].iter().take_while(|piece| **piece != Piece::Close).map(Piece::plain).collect(),
        ))
    })
}

fn text_in(role: Role, text: &str) -> Html {
    let class = match role {
        Role::Subscript => return html! { <sub>{ text }</sub> },
        Role::Superscript => return html! { <sup>{ text }</sup> },
        Role::Variable => return html! { <var>{ text }</var> },
        Role::Math if text == " ↦ " => "math unbroken",
        Role::Words => "words",
        Role::Keyword => "code keyword",
        Role::Literal => "code literal",
        Role::Code => "code",
        Role::Name => "short",
        Role::Unknown => "unknown",
        _ => "math",
    };
    html! { <span {class}>{ text }</span> }
}

fn fold_button(ui: &Ui, fold: u64) -> Html {
    let (send, label) =
        (ui.send.clone(), t!(ui.locale, "Show what is folded here", "Montrer ce qui est replié ici"));
    let onclick = move |event: MouseEvent| {
        event.stop_propagation();
        send.emit(Action::Unfold(fold));
    };
    html! { <button type="button" class="fold" aria-label={label.clone()} title={label} {onclick}>{ "…" }</button> }
}

fn grouped(group: Group, inner: Content, letters: &[(u8, String)]) -> Html {
    let (mut number, mut letter, mut name, mut handed) = (None, None, None, None);
    let letter_of =
        |number: u8| letters.iter().find(|(known, _)| *known == number).map(|(_, letter)| letter.clone());
    let class = match group {
        Group::Match(found) => {
            number = Some(found.to_string());
            letter = letter_of(found);
            format!("match m{}", found % COLOURS)
        }
        Group::Name(key) => {
            name = Some(key.to_string());
            "name".into()
        }
        Group::Handed(rank) => {
            handed = Some(rank.to_string());
            "handed".into()
        }
        Group::Context => {
            letter = letter_of(CONTEXT);
            "context".into()
        }
        Group::Choice(place) => {
            let class = format!("option m{}", place % COLOURS);
            return html! { <span {class} data-number={(u16::from(place) + 1).to_string()}>{ for inner.parts }</span> };
        }
        Group::Result => "result".into(),
        Group::Redex => "redex".into(),
        Group::Reduct if inner.has_match && inner.parts.len() == 1 => "reduct frameless".into(),
        Group::Reduct => "reduct".into(),
        Group::Changed => "changed".into(),
        Group::Phrase => "phrase".into(),
        Group::Item if inner.has_redex => "item frameless".into(),
        Group::Item => "item".into(),
        _ => "term".into(),
    };
    html! { <span {class} data-match={number} data-letter={letter} data-name={name} data-handed={handed}>{ for inner.parts }</span> }
}
