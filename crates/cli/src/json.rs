//! The list of semantics as JSON. Runs and rules are written by the core's `export`.

use std::io::{self, Write};

use petitpas_core::{Locale, Semantics};
use serde_json::{Value as Json, json};

pub const VERSION: u32 = 1;

pub fn list(out: &mut impl Write, locale: Locale) -> io::Result<()> {
    let entry = |semantics: Semantics| {
        let about = semantics.about();
        json!({
            "id": semantics.id(),
            "language": semantics.language().name(),
            "kind": about.kind.id(),
            "title": about.title.get(locale),
            "course": about.credit(),
        })
    };
    writeln!(
        out,
        "{:#}",
        json!({ "version": VERSION, "semantics": Semantics::all().map(entry).collect::<Json>() })
    )
}
