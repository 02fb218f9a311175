//! Makes the text of a run smaller, when that is what keeps its rule on the screen.

use web_sys::HtmlElement;

use super::dom::{one, set_style};

/// Each notch takes this much off the text, which the styles read as `--fit`.
const NOTCH: f64 = 0.93;

/// Goes down from `notch` until what `last` finds ends within the scrolling box, and gives the notch reached.
pub fn fit(scroller: &HtmlElement, last: &str, mut notch: i32, most: i32) -> Option<i32> {
    let last = one(scroller, last).or_else(|| one(scroller, ".essential"))?;
    loop {
        set_style(scroller, "--fit", &NOTCH.powi(notch).to_string());
        let bottom = last.get_bounding_client_rect().bottom() + f64::from(scroller.scroll_top());
        if notch >= most || bottom <= scroller.get_bounding_client_rect().bottom() + 1.0 {
            return Some(notch);
        }
        notch += 1;
    }
}
