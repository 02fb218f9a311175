//! Assembles a rule file, and those it includes, into a rule set.

use std::rc::Rc;

use super::blocks::{Block, Line, blocks};
use super::compile::Scope;
use super::declare::{Declarations, unexpected};
use super::library::Library;
use super::rule::{Instance, rule, sentence};
use super::shape::{Expect, shape};
use super::{BitSet, Diagnosis, Ending, Grammar, Index, Invalid, Judgment, Rule, RuleSet, SortId, Start};
use crate::diagnostic::{Diagnostic, Span};
use crate::term::{Head, Term};
use crate::text::{quote, text};

const DIRECTIVES: &[&str] = &[
    "semantics",
    "dialect",
    "sort",
    "subset",
    "function",
    "condition",
    "judgment",
    "configuration",
    "show",
    "print",
    "expand",
    "whole",
    "expression",
    "constructors",
    "abbreviate",
    "omit",
    "start",
    "final",
    "error",
    "normal",
    "stuck",
    "rule",
    "drop",
];

/// Declarations may come in any order. A later rule replaces an earlier one with the same id.
pub fn load(library: &Library, name: &str, text: &str) -> Result<RuleSet, Invalid> {
    let mut all = Vec::new();
    gather(library, name, text, &mut vec![name], &mut all)?;
    assemble(library, name, &all)
}

/// The same rules, with runs that start and end as the file named by their `expression` directive says.
pub fn load_for_expression(library: &Library, name: &str, text: &str) -> Result<RuleSet, Invalid> {
    let (mut all, mut seen) = (Vec::new(), vec![name]);
    gather(library, name, text, &mut seen, &mut all)?;
    all.retain(|block| {
        !matches!(block.keyword.text, "configuration" | "start" | "final" | "error" | "whole")
    });
    if let Some(block) = all.iter().find(|block| block.keyword.text == "expression") {
        let (other, text) = file(library, block.argument).map_err(|error| invalid(block.file, error))?;
        gather(library, other, text, &mut seen, &mut all)?;
    }
    assemble(library, name, &all)
}

fn assemble(library: &Library, name: &str, all: &[Block]) -> Result<RuleSet, Invalid> {
    let each = |keywords: &[&str], read: &mut dyn FnMut(&Block) -> Result<(), Diagnostic>| {
        let mut chosen = all.iter().filter(|block| keywords.contains(&block.keyword.text));
        chosen.try_for_each(|block| read(block).map_err(|diagnostic| invalid(block.file, diagnostic)))
    };

    let mut declared = Declarations::new(library);
    each(&["sort", "subset"], &mut |block| declared.letters(block))?;
    each(&["sort"], &mut |block| declared.alternatives(block))?;
    each(&["subset"], &mut |block| declared.alternatives(block))?;
    declared.close_sorts();
    each(&["function"], &mut |block| declared.function(block))?;
    each(&["condition"], &mut |block| declared.condition(block))?;
    each(&["judgment"], &mut |block| declared.judgment(block))?;
    each(&["configuration"], &mut |block| declared.configuration(block))?;
    each(&["show", "print", "constructors"], &mut |block| declared.show(block))?;
    each(&["abbreviate"], &mut |block| declared.abbreviate(block))?;
    each(&["omit"], &mut |block| declared.omit(block))?;
    each(&["expand"], &mut |block| declared.expand(block))?;
    let Declarations { grammar, mut judgments, configuration, .. } = declared;

    let mut undescribed = judgments.iter_mut();
    each(&["judgment"], &mut |block| {
        let judgment = undescribed.next();
        if let (Some(judgment), Some(_)) = (judgment, block.prose_lines("")?) {
            let mut scope = Scope::new(&grammar, std::iter::empty());
            scope.slots = shape(&grammar, block.argument.cut(" @ ").0, Expect::Judgment)?.children().to_vec();
            judgment.sentence = Some(sentence(&grammar, &scope, block)?);
        }
        Ok(())
    })?;

    let mut kept = Vec::new();
    for block in all.iter().filter(|block| matches!(block.keyword.text, "rule" | "drop")) {
        amend(block, &mut kept).map_err(|diagnostic| invalid(block.file, diagnostic))?;
    }
    let compile = |block: &Block| {
        rule(&grammar, &judgments, block).map_err(|diagnostic| invalid(block.file, diagnostic))
    };
    let mut rules = kept.into_iter().map(compile).collect::<Result<Vec<Rule>, _>>()?;
    for (number, judgment) in judgments.iter_mut().enumerate() {
        judgment.index = Index::new(&rules, number, &grammar);
    }

    let goals = Goals { grammar: &grammar, judgments: &judgments, configuration };
    let (mut start, mut endings, mut normal_forms, mut diagnoses) =
        (None, Vec::new(), Vec::new(), Vec::new());
    let (mut dialect, mut whole) = (Vec::new(), None);
    each(&["dialect", "whole", "start", "final", "error", "normal", "stuck"], &mut |block| {
        let mut scope = Scope::new(&grammar, std::iter::empty());
        let mut phrase = || scope.pattern(&shape(&grammar, block.argument, Expect::Term)?, SortId::ANY);
        match block.keyword.text {
            "dialect" => dialect.push(block.argument.text.to_owned()),
            "whole" => whole = Some(file(library, block.argument)?.0),
            "start" => start = Some(goals.start(block)?),
            "normal" => normal_forms.push(phrase()?),
            "stuck" => {
                diagnoses.push(Diagnosis { pattern: phrase()?, sentence: sentence(&grammar, &scope, block)? })
            }
            _ => endings.push(goals.ending(block)?),
        }
        Ok(())
    })?;
    let Some((main, start)) = start else {
        let message = text!("The `start` directive is missing.", "Il manque la directive `start`.");
        return Err(invalid(name, Diagnostic::new(Span::NONE, message)));
    };
    for rule in rules.iter_mut().filter(|rule| configuration.is_some() && rule.judgment == main) {
        rule.context_slots = super::context::context_slots(rule, &judgments[main]);
    }
    let grammar = Rc::new(grammar);
    Ok(RuleSet {
        grammar,
        judgments,
        rules,
        main,
        configuration,
        start,
        endings,
        normal_forms,
        diagnoses,
        dialect,
        whole,
        has_expressions: all.iter().any(|block| block.keyword.text == "expression"),
    })
}

/// The name and the text of one of the language's files.
fn file(library: &Library, name: Line) -> Result<(&'static str, &'static str), Diagnostic> {
    let wanted = quote(name.text);
    let missing = || name.error(text!("There is no file {wanted}.", "Il n'y a pas de fichier {wanted}."));
    library.file(name.text).ok_or_else(missing)
}

fn invalid(file: &str, diagnostic: Diagnostic) -> Invalid {
    Invalid { file: file.to_owned(), diagnostic }
}

/// Puts the blocks of each included file in the place of its `include`, once.
fn gather<'a>(
    library: &Library,
    name: &'a str,
    text: &'a str,
    seen: &mut Vec<&'a str>,
    all: &mut Vec<Block<'a>>,
) -> Result<(), Invalid> {
    for block in blocks(name, text).map_err(|diagnostic| invalid(name, diagnostic))? {
        match block.keyword.text {
            "include" if seen.contains(&block.argument.text) => {}
            "include" => {
                let (file, text) = file(library, block.argument).map_err(|error| invalid(name, error))?;
                seen.push(file);
                gather(library, file, text, seen, all)?;
            }
            keyword if DIRECTIVES.contains(&keyword) => all.push(block),
            _ => return Err(invalid(name, unexpected(block.keyword))),
        }
    }
    Ok(())
}

/// A rule that is replaced or dropped is never compiled, so it may use notation that is gone.
fn amend<'a>(block: &'a Block<'a>, rules: &mut Vec<&'a Block<'a>>) -> Result<(), Diagnostic> {
    let id_of = |rule: &Block<'a>| rule.argument.cut(" ").0.text;
    if block.keyword.text == "drop" {
        for id in block.argument.split(",") {
            rules.remove(rules.iter().position(|rule| id_of(rule) == id.text).ok_or_else(|| unexpected(id))?);
        }
        return Ok(());
    }
    match rules.iter().position(|old| id_of(old) == id_of(block)) {
        Some(position) => rules[position] = block,
        None if rules.len() < BitSet::CAPACITY => rules.push(block),
        None => {
            return Err(block.argument.error(text!("There are too many rules.", "Il y a trop de règles.")));
        }
    }
    Ok(())
}

/// Reads where runs start and end: configurations for small steps, judgments for big steps.
struct Goals<'a> {
    grammar: &'a Grammar,
    judgments: &'a [Judgment],
    configuration: Option<Head>,
}

impl Goals<'_> {
    /// `start (c · ε, ρ)`, then `with c = program, ρ = store`. Gives the main judgment too.
    fn start(&self, block: &Block) -> Result<(usize, Start), Diagnostic> {
        let mut scope = Scope::new(self.grammar, std::iter::empty());
        let mut supplies = Vec::new();
        for binding in block.required("with")?.split(",") {
            let (metavariable, supply) = binding.cut(" = ");
            scope.slots.push(shape(self.grammar, metavariable, Expect::Term)?);
            supplies.push(supply.text.to_owned());
        }
        let (main, shapes) = self.goal(block.argument)?;
        let inputs = scope.templates(shapes.iter().take(self.judgments[main].inputs.len()))?;
        Ok((main, Start { supplies, inputs }))
    }

    /// `final (ε, ρ)`, then a line `gives store = ρ` for each part of the result.
    fn ending(&self, block: &Block) -> Result<Ending, Diagnostic> {
        let mut scope = Scope::new(self.grammar, std::iter::empty());
        let (_, shapes) = self.goal(block.argument)?;
        let patterns = scope.patterns(shapes.iter().map(|shape| (shape, SortId::ANY)))?;
        let result = |line: &Line| {
            let (key, value) = line.after("gives").ok_or_else(|| unexpected(*line))?.cut(" = ");
            Ok((key.text.to_owned(), scope.template(&shape(self.grammar, value, Expect::Term)?)?))
        };
        let results = block.lines.iter().map(result).collect::<Result<_, Diagnostic>>()?;
        Ok(Ending { patterns, is_error: block.keyword.text == "error", results })
    }

    /// The judgment that a goal belongs to, and its inputs followed by any outputs.
    fn goal(&self, line: Line) -> Result<(usize, Vec<Term>), Diagnostic> {
        if let Some(configuration) = self.configuration {
            let holes = &self.grammar.form(configuration).holes;
            let steps = |judgment: &Judgment| {
                let sorts = |at: &[usize]| {
                    at.iter().map(|&hole| self.grammar.form(judgment.head).holes[hole]).collect::<Vec<_>>()
                };
                sorts(&judgment.inputs) == *holes && sorts(&judgment.outputs) == *holes
            };
            let main = self.judgments.iter().position(steps).ok_or_else(|| {
                line.error(text!(
                    "No judgment goes from one configuration to another.",
                    "Aucun jugement ne mène d'une configuration à une autre."
                ))
            })?;
            return Ok((main, shape(self.grammar, line, Expect::Configuration)?.children().to_vec()));
        }
        let shape = shape(self.grammar, line, Expect::Judgment)?;
        let instance =
            Instance::of(self.grammar, self.judgments, &shape).filter(|it| !self.judgments[it.index].inline);
        let instance = instance.ok_or_else(|| unexpected(line))?;
        Ok((
            instance.index,
            instance.inputs().chain(instance.outputs()).map(|(shape, _)| shape.clone()).collect(),
        ))
    }
}
