//! The lessons, read from the text files beside this one. docs/self-study.md describes their format.

#[cfg(test)]
mod tests;

use petitpas_engine::Outcome;
use petitpas_engine::diagnostic::Diagnostic;
use petitpas_engine::rules::blocks::{Block, Line, blocks};
use petitpas_engine::text::{Locale, Text, quote, text};
use petitpas_languages::Source;

use crate::practice::Task;
use crate::rule_file::{ASSIGNMENTS, RuleFile, TEMPLATES};
use crate::semantics::Semantics;

/// In the order in which they are meant to be read.
const FILES: &[&str] = &[
    include_str!("configurations.txt"),
    include_str!("sos.txt"),
    include_str!("continuations.txt"),
    include_str!("big-steps.txt"),
    include_str!("agreement.txt"),
    include_str!("loops.txt"),
    include_str!("strategies.txt"),
    include_str!("closures.txt"),
    include_str!("choice.txt"),
    include_str!("writing.txt"),
];

/// A few paragraphs around live runs, and a question or two.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lesson {
    /// What links call it.
    pub id: String,
    /// A few words.
    pub title: Text,
    /// What it teaches, in a sentence.
    pub summary: Text,
    /// Its content, in order.
    pub passages: Vec<Passage>,
}

/// One part of a [`Lesson`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Passage {
    /// A paragraph. Outside backquotes, dollar signs enclose mathematics, and asterisks a term being defined.
    Prose(Text),
    /// A run to step through, beside its run under a second semantics if there is one.
    Stepper(Source, Semantics, Option<Semantics>),
    /// An exercise on a run.
    Exercise(Source, Semantics, Task),
    /// A run to step through on its reduction graph.
    #[doc(hidden)]
    Graph(Source, Semantics),
    /// The way to the "Write the rules" exercise with this id.
    #[doc(hidden)]
    Assignment(&'static str),
}

/// A `run` directive: a program, and what the lesson says of its run.
struct Cited<'a> {
    name: &'a str,
    source: Source,
    semantics: Semantics,
    /// Each claim's subject and value.
    claims: Vec<(&'a str, &'a str)>,
}

impl Lesson {
    /// Every lesson, first to last.
    pub fn all() -> Vec<Lesson> {
        FILES.iter().filter_map(|file| Some(read(file).ok()?.0)).collect()
    }
}

/// The rules of the lesson on choice, which none of our semantics has. They stay loaded.
pub fn lesson_rules() -> Option<RuleFile> {
    thread_local! {
        static FILE: Option<RuleFile> = TEMPLATES.iter().find(|it| it.name == "choice").and_then(|template| {
            let [en, fr] = [Locale::En, Locale::Fr].map(|locale| template.heading("about", locale));
            RuleFile::load(template.name, &template.text(Locale::En).replace(&format!(" {en}"), &format!("\n  en: {en}\n  fr: {fr}"))).ok()
        });
    }
    FILE.with(Clone::clone)
}

fn read(file: &str) -> Result<(Lesson, Vec<Cited<'_>>), Diagnostic> {
    let (mut lesson, mut runs) = (
        Lesson { id: String::new(), title: Text::default(), summary: Text::default(), passages: Vec::new() },
        Vec::new(),
    );
    let blocks = blocks("lesson", file)?;
    for block in blocks.iter().filter(|block| block.keyword.text == "run") {
        runs.push(cited(block, &runs)?);
    }
    for block in &blocks {
        let (first, second) = block.argument.cut(" ");
        lesson.passages.push(match block.keyword.text {
            "run" => continue,
            "lesson" => {
                (lesson.id, lesson.title, lesson.summary) =
                    (first.text.into(), block.text("")?, block.text("about")?);
                continue;
            }
            "text" => Passage::Prose(with_claims(&block.text("")?, &runs)),
            "stepper" => {
                let run = find(&runs, first)?;
                let other = (!second.text.is_empty()).then(|| find(&runs, second)).transpose()?;
                if other.is_some_and(|other| other.source != run.source) {
                    return Err(unknown(second));
                }
                Passage::Stepper(run.source.clone(), run.semantics, other.map(|other| other.semantics))
            }
            "graph" => find(&runs, first).map(|run| Passage::Graph(run.source.clone(), run.semantics))?,
            "exercise" => Passage::Assignment(
                ASSIGNMENTS
                    .iter()
                    .map(|(id, _)| *id)
                    .find(|id| *id == first.text)
                    .ok_or_else(|| unknown(first))?,
            ),
            "question" => {
                let run = find(&runs, second)?;
                let task = Task::all().find(|task| task.id() == first.text).ok_or_else(|| unknown(first))?;
                Passage::Exercise(run.source.clone(), run.semantics, task)
            }
            _ => return Err(unknown(block.keyword)),
        });
    }
    Ok((lesson, runs))
}

fn cited<'a>(block: &Block<'a>, earlier: &[Cited]) -> Result<Cited<'a>, Diagnostic> {
    let lines = block.lines.iter().filter_map(|line| line.text.strip_prefix("| "));
    let source = match block.option("like") {
        Some(name) => find(earlier, name)?.source.clone(),
        None => Source::new(lines.collect::<Vec<_>>().join("\n"))
            .with_state(block.option("state").map_or("", |it| it.text)),
    };
    let (under, claims) =
        (block.required("under")?, block.lines.iter().filter_map(|line| line.after("claim")));
    Ok(Cited {
        name: block.argument.text,
        source,
        semantics: match under.text.strip_prefix("choice:") {
            Some(run) => lesson_rules().and_then(|file| file.run_named(run)),
            None => Semantics::find(under.text),
        }
        .ok_or_else(|| unknown(under))?,
        claims: claims
            .map(|claim| claim.cut(" = "))
            .map(|(subject, value)| (subject.text, value.text))
            .collect(),
    })
}

fn find<'r, 'a>(runs: &'r [Cited<'a>], name: Line) -> Result<&'r Cited<'a>, Diagnostic> {
    runs.iter().find(|run| run.name == name.text).ok_or_else(|| unknown(name))
}

fn unknown(word: Line) -> Diagnostic {
    let quoted = quote(word.text);
    word.error(text!("{quoted} does not fit here.", "{quoted} ne convient pas ici."))
}

/// Puts each claim in place of its `{run.subject}`, so that the prose says only what is tested.
fn with_claims(prose: &Text, runs: &[Cited]) -> Text {
    let outcomes = [Outcome::Finished, Outcome::Stuck, Outcome::Loops { first: 0, again: 0 }, Outcome::Error];
    Text::each(|locale| {
        let mut prose = prose.get(locale).to_owned();
        for (run, (subject, value)) in
            runs.iter().flat_map(|run| run.claims.iter().map(move |claim| (run, claim)))
        {
            let words = outcomes
                .iter()
                .find(|outcome| *subject == "outcome" && outcome.id() == *value)
                .map(|it| it.summary());
            prose = prose.replace(
                &format!("{{{}.{subject}}}", run.name),
                words.as_ref().map_or(value, |it| it.get(locale)),
            );
        }
        prose
    })
}
