//! Gathers the directives of a file and of those that it builds on, and settles which rules and runs count.

use std::rc::Rc;

use super::heading::Heading;
use super::hints::late_comments;
use super::report::{Done, Report, too_many, unknown};
use crate::diagnostic::Diagnostic;
use crate::grammar::BitSet;
use crate::rules::blocks::{Block, Line, blocks};
use crate::rules::library::Library;
use crate::text::{quote, text};

/// The words that may start a line at the margin.
pub const DIRECTIVES: &[&str] = &[
    "format", "title", "about", "extends", "spell", "sort", "subset", "context", "function", "judgment",
    "run", "rule", "drop", "example", "claim", "against", "exercise", "solution",
];

/// Those that tie our own files to Rust, or to the look of a course. docs/our-semantics.md lists them.
const INTERNAL: &[&str] = &[
    "catalogue",
    "include",
    "dialect",
    "condition",
    "show",
    "print",
    "constructors",
    "expand",
    "omit",
    "abbreviate",
    "stuck",
];

const FORMAT: u32 = 1;

pub(super) struct Outline<'a> {
    pub library: &'a Library,
    /// Those of the files that it builds on come first.
    pub blocks: Vec<Rc<Block<'a>>>,
    pub rules: Vec<Entry<'a>>,
    /// Each with the id of the semantics that it is inherited from.
    pub runs: Vec<(Rc<Block<'a>>, Option<&'static str>)>,
    pub extends: Vec<&'static str>,
}

/// A rule that counts. One that is replaced or dropped is never read, so it may use notation that is gone.
pub(super) struct Entry<'a> {
    pub block: Rc<Block<'a>>,
    pub heading: Heading<'a>,
    pub id: String,
    pub is_solution: bool,
    semantics: &'static str,
}

fn is_same(one: &Block, other: &Block) -> bool {
    (one.file, one.span) == (other.file, other.span)
}

impl<'a> Outline<'a> {
    /// `None` if nothing more can be said of the file.
    pub fn read(
        libraries: &[&'a Library],
        file: &'a str,
        text: &'a str,
        report: &mut Report,
    ) -> Option<Outline<'a>> {
        let library = libraries.first().copied().filter(|_| !file.is_empty()).unwrap_or(&Library::EMPTY);
        let (blocks, rules, runs, extends) = Default::default();
        let mut outline = Outline { library, blocks, rules, runs, extends };
        let mut own = Vec::new();
        gather(library, file, text, &mut vec![file], &mut own, report)?;
        for block in own.iter().filter(|block| block.keyword.text == "extends") {
            report.extension = block.span;
            let extended = outline.extend(libraries, block, report);
            report.check(block, extended)?;
        }
        outline.qualify_ids();
        let inherited: Vec<(&str, &str)> =
            outline.extends.iter().filter_map(|id| Some((*id, outline.library.place_of(id)?.1))).collect();
        outline.rules = amended(std::mem::take(&mut outline.rules), &own, "", &inherited, report);
        outline.add(own, None);
        Some(outline)
    }

    pub fn each(&self, keywords: &[&str]) -> impl Iterator<Item = &Block<'a>> {
        self.blocks.iter().map(|block| &**block).filter(|block| keywords.contains(&block.keyword.text))
    }

    /// The same, without those of the files that it builds on.
    pub fn own(&self, keywords: &[&str]) -> impl Iterator<Item = &Block<'a>> {
        self.each(keywords).filter(|block| block.is_users())
    }

    fn add(&mut self, blocks: Vec<Rc<Block<'a>>>, semantics: Option<&'static str>) {
        let known = self.blocks.len();
        for block in blocks {
            if !self.blocks[..known].iter().any(|other| is_same(other, &block)) {
                self.runs.extend((block.keyword.text == "run").then(|| (block.clone(), semantics)));
                self.blocks.push(block);
            }
        }
    }

    fn extend(&mut self, libraries: &[&'a Library], block: &Block<'a>, report: &mut Report) -> Done {
        let all = || {
            libraries.iter().flat_map(|&library| library.semantics.iter().map(move |entry| (library, *entry)))
        };
        let ids: Vec<Line> = block.argument.split(",").flat_map(|ids| ids.split(" ")).collect();
        for id in if ids.is_empty() { vec![block.argument] } else { ids } {
            let (library, (id_text, _)) =
                all().find(|(_, (known, _))| *known == id.text).ok_or_else(|| {
                    let (found, known) = (quote(id.text), all().map(|(_, (id, _))| id).collect::<Vec<_>>());
                    unknown(
                        id,
                        text!("No semantics is called {found}.", "Aucune sémantique ne s'appelle {found}."),
                        &known,
                    )
                })?;
            let (mut own, (file, run)) = (Vec::new(), library.place_of(id_text).unwrap_or_default());
            let text = library.file(file).map_or("", |(_, text)| text);
            gather(library, file, text, &mut vec![file], &mut own, report);
            own.retain(|it| run.is_empty() || it.keyword.text != "run" || it.argument.cut(":").0.text == run);
            let is_other_file = |first: &str| {
                library.is_public() && library.place_of(first).is_some_and(|(known, _)| known != file)
            };
            let is_known_run = |it: &Rc<Block>| self.runs.iter().any(|(known, _)| is_same(known, it));
            let clash = match self.extends.first() {
                Some(first) if library.semantics == self.library.semantics && is_other_file(first) => {
                    Some(text!(
                        "`{id_text}` and `{first}` each have a grammar of their own, so one file cannot have both.",
                        "`{id_text}` et `{first}` ont chacune leur propre grammaire : un fichier ne peut pas avoir les deux."
                    ))
                }
                Some(first) if library.semantics != self.library.semantics => Some(text!(
                    "`{id_text}` and `{first}` are semantics of two languages.",
                    "`{id_text}` et `{first}` sont des sémantiques de deux langages."
                )),
                Some(first) if own.iter().any(is_known_run) => Some(text!(
                    "`{id_text}` and `{first}` give rules for the same judgment, so one file cannot have both.",
                    "`{id_text}` et `{first}` donnent des règles au même jugement : un fichier ne peut pas avoir les deux."
                )),
                _ => None,
            };
            clash.map_or(Ok(()), |message| Err(id.error(message)))?;
            let mut rules = amended(Vec::new(), &own, id_text, &[], report);
            rules.retain(|rule| !self.rules.iter().any(|known| is_same(&known.block, &rule.block)));
            self.rules.extend(rules);
            self.library = library;
            self.extends.push(id_text);
            self.add(own, Some(id_text));
        }
        Ok(())
    }

    /// An id that two semantics have becomes `imp-big/Seq`.
    fn qualify_ids(&mut self) {
        let ids: Vec<String> = self.rules.iter().map(|rule| rule.id.clone()).collect();
        for rule in self.rules.iter_mut().filter(|rule| ids.iter().filter(|id| **id == rule.id).count() > 1) {
            rule.id = format!("{}/{}", rule.semantics, rule.id);
        }
    }
}

/// Puts the blocks of each included file in the place of its `include`, once.
fn gather<'a>(
    library: &Library,
    file: &'a str,
    text: &'a str,
    seen: &mut Vec<&'a str>,
    all: &mut Vec<Rc<Block<'a>>>,
    report: &mut Report,
) -> Option<()> {
    let blocks = blocks(file, text).map_err(|error| report.errors.push(error)).ok()?;
    // A newer file may have anything in it, so this is its only error.
    for block in blocks.iter().filter(|block| block.keyword.text == "format") {
        report.check(block, check_format(block))?;
    }
    for block in blocks.into_iter().map(|block| block.public_if(library.is_public())) {
        late_comments(&block).filter(|_| block.is_users()).for_each(|warning| report.warn(warning));
        let (keyword, found) = (block.keyword.text, quote(block.keyword.text));
        match library.file(block.argument.text).filter(|_| keyword == "include") {
            Some((file, _)) if seen.contains(&file) => {}
            Some((file, text)) => {
                seen.push(file);
                gather(library, file, text, seen, all, report)?;
            }
            None if DIRECTIVES.contains(&keyword) => all.push(Rc::new(block)),
            None if keyword == "include" && !block.is_users() => {
                let found = quote(block.argument.text);
                report.error(
                    &block,
                    block
                        .argument
                        .error(text!("There is no file {found}.", "Il n'y a pas de fichier {found}.")),
                );
            }
            None if INTERNAL.contains(&keyword) && !block.is_users() => all.push(Rc::new(block)),
            None => {
                let message = text!(
                    "{found} is no directive. A line that belongs to the one before must be indented.",
                    "{found} n'est pas une directive. Une ligne qui prolonge la précédente doit être indentée."
                );
                report.error(&block, unknown(block.keyword, message, DIRECTIVES));
            }
        }
    }
    Some(())
}

fn check_format(block: &Block) -> Done {
    match block.argument.text.parse::<u32>() {
        Ok(FORMAT) => Ok(()),
        Ok(number) if number > FORMAT => Err(block.argument.error(text!(
            "This file is in format {number}, which is newer than this petitpas. It reads format {FORMAT}.",
            "Ce fichier est au format {number}, plus récent que ce petitpas, qui lit le format {FORMAT}."
        ))),
        _ => {
            Err(Diagnostic::new(block.span, text!("Write `format {FORMAT}`.", "Écrivez `format {FORMAT}`.")))
        }
    }
}

/// The rules, after the `rule` and `drop` lines of these blocks. `runs` are those of the extended semantics.
fn amended<'a>(
    mut rules: Vec<Entry<'a>>,
    blocks: &[Rc<Block<'a>>],
    semantics: &'static str,
    runs: &[(&str, &str)],
    report: &mut Report,
) -> Vec<Entry<'a>> {
    // Directives come in any order, so a user's `drop` is about the rules that she builds on.
    let is_early = |block: &&Rc<Block>| block.is_users() && block.keyword.text == "drop";
    let mut is_solution = false;
    for block in blocks.iter().filter(is_early).chain(blocks.iter().filter(|block| !is_early(block))) {
        let done = match block.keyword.text {
            "drop" => block.argument.split(",").try_for_each(|id| {
                let full = in_full(&rules, runs, id)?;
                drop_rule(&mut rules, id, &full)
            }),
            "rule" => Heading::read(block).and_then(|heading| {
                let id = in_full(&rules, runs, heading.id)?;
                add_rule(&mut rules, Entry { block: block.clone(), heading, id, is_solution, semantics })
            }),
            keyword => {
                is_solution |= keyword == "solution";
                Ok(())
            }
        };
        report.check(block, done);
    }
    rules
}

/// With `lambda-cbv` and its run `cbv` among `runs`, both `beta` and `lambda-cbv/beta` mean `cbv/beta`.
fn in_full(rules: &[Entry], runs: &[(&str, &str)], id: Line) -> Result<String, Diagnostic> {
    let meant = |(semantics, run): &(&str, &str)| {
        let plain =
            id.text.strip_prefix(semantics).and_then(|rest| rest.strip_prefix('/')).unwrap_or(id.text);
        Some(format!("{run}/{plain}")).filter(|full| rules.iter().any(|rule| rule.id == *full))
    };
    match &runs.iter().filter_map(meant).collect::<Vec<_>>()[..] {
        [] => Ok(id.text.to_owned()),
        [only] => Ok(only.clone()),
        [first, second, ..] => Err(id.error(text!(
            "Two rules have this name. Write `{first}` or `{second}`.",
            "Deux règles portent ce nom. Écrivez `{first}` ou `{second}`."
        ))),
    }
}

fn drop_rule(rules: &mut Vec<Entry>, id: Line, in_full: &str) -> Done {
    let position = rules.iter().position(|rule| rule.id == in_full).ok_or_else(|| {
        let (found, known) = (quote(id.text), rules.iter().map(|rule| &*rule.id).collect::<Vec<_>>());
        let message = text!("There is no rule {found} to drop.", "Il n'y a pas de règle {found} à retirer.");
        unknown(id, message, &known)
    })?;
    rules.remove(position);
    Ok(())
}

fn add_rule<'a>(rules: &mut Vec<Entry<'a>>, mut new: Entry<'a>) -> Done {
    let (id, is_full) = (new.heading.id, rules.len() == BitSet::CAPACITY);
    match rules.iter_mut().find(|old| old.id == new.id) {
        Some(old) if old.block.is_users() && old.is_solution == new.is_solution => {
            let found = quote(id.text);
            let error = id.error(text!("Two rules are called {found}.", "Deux règles s'appellent {found}."));
            Err(error
                .with_related(old.heading.id.span(), text!("The first is here.", "La première est ici.")))
        }
        Some(old) => {
            // A user cannot write these flags, so her copy of one of our rules keeps them.
            if new.block.is_users() {
                (new.heading.bookkeeping, new.heading.last) = (old.heading.bookkeeping, old.heading.last);
            }
            *old = new;
            Ok(())
        }
        None if is_full => Err(too_many(id.span(), BitSet::CAPACITY, "rules", "règles")),
        None => {
            rules.push(new);
            Ok(())
        }
    }
}
