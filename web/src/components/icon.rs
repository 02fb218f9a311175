//! The few icons, drawn here so that they need no font.

use yew::prelude::*;

pub const FIRST: &str = "M3 3v10M13 8H6m3-3.5L5.5 8 9 11.5";
pub const LAST: &str = "M13 3v10M3 8h7M7 4.5 10.5 8 7 11.5";
pub const BACK: &str = "M13.5 8H3m4-4L3 8l4 4";
pub const FORWARD: &str = "M2.5 8H13M9 4l4 4-4 4";
pub const OVER: &str = "M2 9a6 6 0 0 1 11.5-1.5M14 3.5v4.2h-4.2M8 12.5v.01";
pub const OUT: &str = "M8 10V2.5M4.5 6 8 2.5 11.5 6M8 13.5v.01";
pub const PLAY: &str = "M4.5 3v10L13 8z";
pub const PAUSE: &str = "M5.5 3v10m5-10v10";
pub const LESS: &str = "M3.5 8h9";
pub const MORE: &str = "M3.5 8h9M8 3.5v9";
pub const FIT: &str = "M2.5 6V2.5H6m4 0h3.5V6m0 4v3.5H10m-4 0H2.5V10";
pub const CLOSE: &str = "m4 4 8 8m0-8-8 8";

pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

/// A button that shows only an icon.
pub fn icon_button(path: &'static str, label: String, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" class="bare" aria-label={label.clone()} title={label} {onclick}>{ icon(path) }</button> }
}
