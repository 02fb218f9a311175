//! What a component is handed: the state to draw, and the way to ask for a change.

use std::rc::Rc;

use yew::Callback;

use crate::state::{Action, State};

/// The whole state, for a component that is redrawn at every change.
#[derive(Clone)]
pub struct Page {
    pub state: Rc<State>,
    pub send: Callback<Action>,
}

impl PartialEq for Page {
    fn eq(&self, other: &Page) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}
