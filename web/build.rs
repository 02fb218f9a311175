//! Cuts the manual of rule files into the parts that `src/views/write/manual.rs` shows.

use std::path::Path;
use std::{env, fs};

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd, html};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    for (source, target) in
        [("../docs/rule-files.md", "manual-en.rs"), ("../docs/rule-files.fr.md", "manual-fr.rs")]
    {
        println!("cargo::rerun-if-changed={source}");
        let parts = parts(&fs::read_to_string(source)?).join(",\n");
        fs::write(Path::new(&env::var("OUT_DIR")?).join(target), format!("&[{parts}]"))?;
    }
    Ok(())
}

/// Each heading, each block of code and each stretch between them, as a Rust expression.
fn parts(markdown: &str) -> Vec<String> {
    let (mut parts, mut events) = (Vec::new(), Vec::new());
    let mut kind = String::new();
    for event in Parser::new_ext(markdown, Options::ENABLE_TABLES) {
        match event {
            Event::Start(Tag::Heading { .. }) => parts.extend(prose(&mut events)),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                parts.extend(prose(&mut events));
                kind = info.into_string();
            }
            // The card that holds the manual has a title of its own.
            Event::End(TagEnd::Heading(HeadingLevel::H1)) => events.clear(),
            Event::End(TagEnd::Heading(level)) => {
                parts.push(format!(
                    "Part::Heading {{ level: {}, text: {:?} }}",
                    level as u8,
                    text(&mut events)
                ));
            }
            Event::End(TagEnd::CodeBlock) => {
                parts.push(format!("Part::Code {{ kind: {kind:?}, text: {:?} }}", text(&mut events)));
            }
            other => events.push(other),
        }
    }
    parts.extend(prose(&mut events));
    parts
}

fn prose(events: &mut Vec<Event>) -> Option<String> {
    let mut written = String::new();
    html::push_html(&mut written, events.drain(..));
    (!written.is_empty()).then(|| format!("Part::Prose({written:?})"))
}

fn text(events: &mut Vec<Event>) -> String {
    let words = events.drain(..).filter_map(|event| match event {
        Event::Text(words) | Event::Code(words) => Some(words.into_string()),
        _ => None,
    });
    words.collect()
}
