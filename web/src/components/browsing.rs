//! Browsing a tree apart from the one that the page steps through.

use std::rc::Rc;

use petitpas_core::view::Browsing;
use yew::prelude::*;

use super::Ui;
use crate::state::{Action, TreeAction};

/// What the reader has done to the tree, and the [`Ui`] that the tree must send its actions through.
/// It starts afresh when `subject` changes.
#[hook]
pub fn use_browsing<T, F>(ui: &Ui, subject: T, initial: F) -> (Browsing, Ui)
where
    T: PartialEq + 'static,
    F: FnOnce() -> Browsing,
{
    let (browser, is_first) = (use_reducer(|| Browser(initial())), use_mut_ref(|| true));
    use_effect_with((subject, browser.dispatcher()), move |(_, browser)| {
        if !is_first.replace(false) {
            browser.dispatch(None);
        }
    });
    let send =
        use_callback((ui.send.clone(), browser.dispatcher()), |action, (send, browser)| match action {
            Action::Tree(_, action) => browser.dispatch(Some(action)),
            other => send.emit(other),
        });
    (browser.0.clone(), Ui { send, ..ui.clone() })
}

struct Browser(Browsing);

impl Reducible for Browser {
    /// `None` is for a new subject.
    type Action = Option<TreeAction>;

    fn reduce(self: Rc<Browser>, action: Option<TreeAction>) -> Rc<Browser> {
        let mut browsing = self.0.clone();
        match action {
            Some(action) => action.apply(&mut browsing),
            None => (browsing.root, browsing.selected, browsing.toggled) = Default::default(),
        }
        if browsing == self.0 { self } else { Browser(browsing).into() }
    }
}
