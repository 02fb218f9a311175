//! A border between two panels, which the reader drags or moves with the arrow keys.

use web_sys::Element;
use yew::prelude::*;

use super::Ui;
use crate::state::{Action, Divider, LayoutAction};
use crate::words::t;

/// How far a key moves it, in percent.
const STEP: f64 = 3.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub ui: Ui,
    pub divider: Divider,
}

/// It stands in the element whose room it divides.
#[component]
pub fn DividerHandle(Props { ui, divider }: &Props) -> Html {
    let (divider, measured) = (*divider, use_state_eq(|| 30.0));
    let (least, most) = divider.range().into_inner();
    let resize = ui.send.reform(move |share: Option<f64>| {
        Action::Layout(LayoutAction::Resize(divider, share.map(|it| (it.round() as u8).clamp(least, most))))
    });
    let own_share = move |handle: &Element| {
        let own = handle.get_bounding_client_rect();
        share_at(handle, divider, own.left() + own.width() / 2.0, own.top() + own.height() / 2.0)
    };
    let chosen = ui.layout.as_ref().and_then(|layout| layout.share(divider)).map(f64::from);
    let onfocus = {
        let measured = measured.clone();
        move |event: FocusEvent| measured.set(own_share(&event.target_unchecked_into()).unwrap_or(*measured))
    };
    let onpointerdown = |event: PointerEvent| {
        drop(event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id()))
    };
    let onpointermove = {
        let resize = resize.clone();
        move |event: PointerEvent| {
            let handle: Element = event.target_unchecked_into();
            let share = share_at(&handle, divider, event.client_x().into(), event.client_y().into());
            if share.is_some() && handle.has_pointer_capture(event.pointer_id()) {
                resize.emit(share);
            }
        }
    };
    let share = chosen.unwrap_or(*measured);
    let onkeydown = {
        let resize = resize.clone();
        move |event: KeyboardEvent| {
            resize.emit(match event.key().as_str() {
                "ArrowRight" | "ArrowUp" => Some(share + STEP),
                "ArrowLeft" | "ArrowDown" => Some(share - STEP),
                "Enter" => None,
                _ => return,
            });
            event.prevent_default();
        }
    };
    let (label, orientation) = match divider {
        Divider::Sidebar => {
            (t!(ui.locale, "Width of the side panels", "Largeur des panneaux de côté"), "vertical")
        }
        Divider::Trace => {
            (t!(ui.locale, "Height of the list of steps", "Hauteur de la liste des pas"), "horizontal")
        }
    };
    html! {
        <div class={classes!("splitter", orientation)} role="separator" tabindex="0" hidden={ui.layout.is_none()} aria-label={label} aria-orientation={orientation}
            aria-valuemin={least.to_string()} aria-valuemax={most.to_string()} aria-valuenow={share.round().to_string()}
            title={t!(ui.locale, "Drag to resize, double-click to reset", "Faites glisser pour redimensionner, double-cliquez pour rétablir")}
            {onfocus} {onpointerdown} {onpointermove} {onkeydown} ondblclick={resize.reform(|_| None)} />
    }
}

/// The percentage of the room that the panel would have, were the divider at this point of the window.
fn share_at(handle: &Element, divider: Divider, x: f64, y: f64) -> Option<f64> {
    let room = handle.parent_element()?.get_bounding_client_rect();
    Some(match divider {
        Divider::Sidebar => 100.0 * (x - room.left()) / room.width(),
        Divider::Trace => 100.0 * (room.bottom() - y) / room.height(),
    })
}
