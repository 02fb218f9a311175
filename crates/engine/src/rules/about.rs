//! How a semantics presents itself: a title, a style and a course.

use super::blocks::{Block, blocks};
use crate::text::{Text, text};

/// The style of a semantics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A run is a sequence of configurations.
    #[default]
    Small,
    /// A run is one derivation.
    Big,
    /// A run is a sequence of states of an abstract machine, on compiled code.
    Machine,
    /// A run unfolds equations, and is kept as one derivation.
    Equations,
}

/// How a semantics presents itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct About {
    /// Its style.
    pub kind: Kind,
    /// What sets it apart within its language, such as "by value".
    pub title: Text,
    /// The idea, in a sentence or two.
    pub summary: Text,
    /// The school whose course prints these rules, or the title of the book that does. Neither endorses petitpas.
    pub school: String,
    /// The course's author, where the notes name one.
    pub author: Option<String>,
    /// The year of the notes.
    pub year: String,
    /// Whether it is among the few that a newcomer sees first.
    pub basic: bool,
}

impl Kind {
    const ALL: [Kind; 4] = [Kind::Small, Kind::Big, Kind::Machine, Kind::Equations];

    /// `small`, `big`, `machine` or `equations`.
    pub fn id(self) -> &'static str {
        match self {
            Kind::Small => "small",
            Kind::Big => "big",
            Kind::Machine => "machine",
            Kind::Equations => "equations",
        }
    }

    /// Whether a run is one derivation, rather than a sequence of steps.
    pub fn is_tree(self) -> bool {
        matches!(self, Kind::Big | Kind::Equations)
    }

    /// Its name for students.
    pub fn name(self) -> Text {
        match self {
            Kind::Small => text!("small steps", "petits pas"),
            Kind::Big => text!("big steps", "grands pas"),
            Kind::Machine => text!("abstract machine", "machine abstraite"),
            Kind::Equations => text!("equations", "équations"),
        }
    }
}

impl About {
    /// Author, school and year.
    pub fn credit(&self) -> String {
        let parts = self.author.iter().chain([&self.school, &self.year]);
        parts.map(String::as_str).filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", ")
    }

    /// Reads the `semantics` block of the textbooks' catalogue that has this id, and the `source` block before it.
    #[doc(hidden)]
    pub fn in_catalogue(text: &str, id: &str) -> Option<About> {
        let blocks = blocks("books", text).ok()?;
        let position = blocks.iter().position(|block| block.argument.text == id)?;
        let (block, source) =
            (&blocks[position], blocks[..position].iter().rfind(|block| block.keyword.text == "source")?);
        About::of(
            block.option("kind")?.text,
            [block.text("").ok()?, block.text("about").ok()?],
            source.argument.text,
        )
    }

    /// `course` is `School | Author | Year`.
    fn of(kind: &str, [title, summary]: [Text; 2], course: &str) -> Option<About> {
        let [school, author, year] =
            <[&str; 3]>::try_from(course.split('|').map(str::trim).collect::<Vec<_>>()).ok()?;
        let (school, author, year) =
            (school.to_owned(), (!author.is_empty()).then(|| author.to_owned()), year.to_owned());
        Some(About {
            kind: Kind::ALL.into_iter().find(|known| known.id() == kind)?,
            title,
            summary,
            school,
            author,
            year,
            basic: false,
        })
    }

    /// Reads the first paragraph of one of our rule files, and compiles nothing.
    #[doc(hidden)]
    pub fn read(name: &str, text: &str) -> Option<About> {
        let blocks = blocks(name, text.split("\n\n").next()?).ok()?;
        let find = |keyword| blocks.iter().find(|block| block.keyword.text == keyword);
        let block = find("catalogue")?;
        let about = About::of(
            block.argument.text,
            [words(find("title")?)?, words(find("about")?)?],
            block.option("course")?.text,
        )?;
        Some(About { basic: block.option("basic").is_some(), ..about })
    }
}

/// The text of `title` or `about`: its own lines, or its `en:` and `fr:` lines.
pub(super) fn words(block: &Block) -> Option<Text> {
    let own =
        [&block.argument].into_iter().chain(&block.lines).map(|line| line.text).collect::<Vec<_>>().join(" ");
    let own = Some(own.trim()).filter(|own| !own.is_empty()).map(|own| Text::new(own, own));
    block.optional_text("").ok().flatten().or(own)
}
