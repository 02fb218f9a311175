//! Which panels the reader has collapsed and how she has sized them, and the form in which that is stored.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;

/// The stored format, which every later release must read. New fields need defaults.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Layout {
    version: u32,
    #[serde(default)]
    collapsed: BTreeSet<String>,
    /// By [`Divider::id`].
    #[serde(default)]
    shares: BTreeMap<String, u8>,
}

/// A border between panels that can be moved.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Divider {
    /// On the right of the sidebar.
    Sidebar,
    /// Over the trace.
    Trace,
}

#[derive(Clone, Copy)]
pub enum LayoutAction {
    Toggle(&'static str),
    /// `None` leaves the size to the page again.
    Resize(Divider, Option<u8>),
}

impl Divider {
    pub fn id(self) -> &'static str {
        match self {
            Divider::Sidebar => "sidebar",
            Divider::Trace => "trace",
        }
    }

    /// The shares that its panel may have, in percent.
    pub fn range(self) -> RangeInclusive<u8> {
        match self {
            Divider::Sidebar => 18..=55,
            Divider::Trace => 15..=80,
        }
    }
}

impl Default for Layout {
    fn default() -> Layout {
        Layout { version: VERSION, collapsed: BTreeSet::new(), shares: BTreeMap::new() }
    }
}

impl Layout {
    /// The default if the text is corrupt, or from a later release.
    pub fn from_json(json: &str) -> Layout {
        serde_json::from_str::<Layout>(json).ok().filter(|it| it.version == VERSION).unwrap_or_default()
    }

    pub fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }

    pub fn is_collapsed(&self, panel: &str) -> bool {
        self.collapsed.contains(panel)
    }

    /// The percentage of the room that the reader has given to a divider's panel.
    pub fn share(&self, divider: Divider) -> Option<u8> {
        self.shares
            .get(divider.id())
            .map(|&share| share.clamp(*divider.range().start(), *divider.range().end()))
    }

    pub fn apply(&mut self, action: LayoutAction) {
        match action {
            LayoutAction::Toggle(panel) if self.collapsed.remove(panel) => {}
            LayoutAction::Toggle(panel) => drop(self.collapsed.insert(panel.to_owned())),
            LayoutAction::Resize(divider, Some(share)) => {
                self.shares.insert(divider.id().to_owned(), share);
            }
            LayoutAction::Resize(divider, None) => drop(self.shares.remove(divider.id())),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_stored_format_is_read_and_written() {
        const STORED: &str = r#"{"version":1,"collapsed":["rule"],"shares":{"trace":60}}"#;
        let mut layout = Layout::default();
        layout.apply(LayoutAction::Toggle("rule"));
        layout.apply(LayoutAction::Resize(Divider::Trace, Some(60)));
        assert_eq!(layout.to_json(), STORED);
        assert_eq!(Layout::from_json(STORED), layout);
    }

    #[test]
    fn what_storage_holds_cannot_hide_a_panel_off_the_screen() {
        assert_eq!(Layout::from_json("{"), Layout::default());
        assert_eq!(
            Layout::from_json(r#"{"version":1,"shares":{"sidebar":250}}"#).share(Divider::Sidebar),
            Some(55)
        );
    }
}
