//! Reads a rule file, checks it and compiles it. Ours and users' go through the same steps:
//!
//! 1. `outline` gathers the directives, with those of the files that it builds on.
//! 2. `declare` makes the grammar and the judgments, from which the parser can read formulas.
//! 3. `runs` and `rule` compile the rest.
//! 4. `analysis` and `stepping` work out which short cuts the rules allow, and `doubts` what to warn of.
//!
//! An error skips only the line or the rule that has it, so that all can be reported at once.

mod analysis;
mod claims;
mod declare;
mod doubts;
mod examples;
mod flags;
mod formulas;
mod heading;
mod hints;
mod layout;
mod outline;
mod report;
mod rule;
mod runs;
mod scope;
mod shapes;
mod stepping;

use std::rc::Rc;
use stepping::Final;

use super::about::words;
use super::blocks::Block;
use super::index::Index;
use super::library::Library;
use super::rule::{Rule, Test};
use super::{Diagnosis, JudgmentKind, Role, RuleFile, RuleSet};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::BitSet;
use crate::limits::RULE_FILE_BYTES;
use crate::parser::{Parser, Purpose};
use crate::text::text;
use declare::Declarations;
use formulas::Formulas;
use outline::Outline;
use report::{Report, too_many};
use rule::Compiler;
use scope::Scope;

pub use outline::DIRECTIVES;

/// A user's file, which may extend a semantics of one of these languages.
///
/// # Errors
/// All of them, in the order of the text, and then the warnings.
pub fn load(libraries: &[&Library], text: &str) -> Result<RuleFile, [Vec<Diagnostic>; 2]> {
    if text.len() > RULE_FILE_BYTES {
        return Err([vec![too_many(Span::NONE, RULE_FILE_BYTES, "bytes", "octets")], Vec::new()]);
    }
    // These would reach a terminal, or reorder what a reader sees.
    let is_control = |it: char| {
        (it.is_control() && !"\n\r\t".contains(it))
            || matches!(it, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    let lone_return =
        text.match_indices('\r').map(|(at, _)| at).find(|&at| !text[at + 1..].starts_with('\n'));
    if let Some(at) = text.find(is_control).or(lone_return) {
        let message = text!(
            "There is an invisible control character here.",
            "Il y a ici un caractère de contrôle invisible."
        );
        return Err([vec![Diagnostic::new(Span::new(at, at), message)], Vec::new()]);
    }
    load_file(libraries, "", text)
}

/// One of our own files, which may use the directives that tie it to its language.
///
/// # Errors
/// As for [`load`].
pub fn load_ours(library: &Library, name: &str, text: &str) -> Result<RuleFile, [Vec<Diagnostic>; 2]> {
    load_file(&[library], name, text)
}

fn load_file(libraries: &[&Library], name: &str, text: &str) -> Result<RuleFile, [Vec<Diagnostic>; 2]> {
    let mut report = Report::default();
    let outline = Outline::read(libraries, name, text, &mut report);
    let file = outline.and_then(|outline| assemble(libraries, &outline, &mut report));
    let Report { mut errors, mut warnings, .. } = report;
    [&mut errors, &mut warnings].into_iter().for_each(|all| all.sort_by_key(|it| it.span().range().start));
    match file.filter(|_| errors.is_empty()) {
        Some(file) => Ok(RuleFile { warnings, ..file }),
        None => Err([errors, warnings]),
    }
}

fn assemble(libraries: &[&Library], outline: &Outline, report: &mut Report) -> Option<RuleFile> {
    let mut declared = Declarations::read(outline, report)?;
    let parser = Parser::new(Purpose::Formulas);
    declared.read_terms(&parser, report);
    let runs = runs::runs(
        Formulas { grammar: &declared.grammar, parser: &parser },
        &declared.judgments,
        outline,
        report,
    );
    if outline.runs.is_empty() {
        let message = text!("A `run` line is missing.", "Il manque une ligne `run`.");
        let hint = text!(
            "It says what to do with a program: `run e -->* v` takes small steps, and `run e => v` derives one goal.",
            "Elle dit que faire d'un programme : `run e -->* v` fait des petits pas, et `run e => v` dérive un seul but."
        );
        let last = outline.blocks.last().map_or(Span::NONE, |block| block.span.just_after());
        report.errors.push(Diagnostic::new(last, message).with_hint(hint));
    }
    let has_own_syntax = declared.settle(&runs, outline, report);
    let configurations: Vec<_> =
        runs.iter().map(|run| report.check(run.block, declared.configuration(run))).collect();

    let mut rules = compile(&mut declared, &parser, outline, report);
    let Declarations { grammar, mut judgments, sources, .. } = declared;
    // A textbook's file also has the judgments of the runs that are not inherited.
    let inherited: BitSet = sources
        .iter()
        .filter(|(_, block)| block.is_public && !block.is_users())
        .map(|(number, _)| *number)
        .collect();
    let compiler =
        Compiler { formulas: Formulas { grammar: &grammar, parser: &parser }, judgments: &judgments };
    let goals: Vec<_> =
        runs.iter().map(|run| report.check(run.block, run.compile(compiler.formulas, &judgments))).collect();
    let diagnoses =
        outline.each(&["stuck"]).filter_map(|block| report.check(block, diagnosis(compiler, block))?);
    let diagnoses: Rc<[Diagnosis]> = diagnoses.collect();
    let (claims, against) =
        (claims::claims(compiler, outline, report), claims::against(libraries, outline, report));
    let exercise = outline.own(&["exercise"]).last().and_then(words);
    let names: Vec<&str> = runs.iter().map(|run| &*run.name).filter(|name| !name.is_empty()).collect();
    let examples =
        outline.own(&["example"]).filter_map(|block| report.check(block, examples::example(block, &names)));
    let examples = examples.collect();
    if !report.errors.is_empty() {
        return None;
    }

    let goals: Vec<_> =
        goals.into_iter().zip(configurations).map(|(goal, shown)| goal.zip(shown)).collect::<Option<_>>()?;
    for (number, judgment) in judgments.iter_mut().enumerate() {
        let is_declared = matches!(judgment.kind, JudgmentKind::Relation | JudgmentKind::Inline);
        judgment.index =
            Index::new(if is_declared { &rules } else { &judgment.hidden_rules }, number, &grammar);
    }
    let all_rules = || rules.iter().chain(judgments.iter().flat_map(|judgment| &judgment.hidden_rules));
    let has_fresh =
        all_rules().flat_map(|rule| &rule.clauses).any(|clause| matches!(clause.test, Test::Fresh(_)));
    let is_deterministic = outline.rules.iter().all(|rule| !rule.block.is_public);
    analysis::find_overlaps(&grammar, &mut rules);
    let needed = analysis::find_recursion(&grammar, &rules, &mut judgments);
    let finals = runs.iter().zip(&goals).filter(|(run, _)| run.is_starred);
    let finals: Vec<_> = finals
        .map(|(run, ((_, endings), _))| Final {
            run: &run.name,
            judgment: run.main,
            shape: &endings[0].shapes[0],
            needed: needed[run.main],
        })
        .collect();
    let mut steps = stepping::analyse(&grammar, &judgments, &mut rules, &finals).into_iter();
    let goals_written: Vec<_> = runs.iter().map(|run| &run.shape).collect();
    doubts::warn(&grammar, &judgments, &rules, &goals_written, outline, report);

    let (grammar, judgments, rules) = (Rc::new(grammar), Rc::from(judgments), Rc::from(rules));
    let dialect: Vec<String> =
        outline.each(&["dialect"]).map(|block| block.argument.text.to_owned()).collect();
    let needs = runs.iter().zip(&goals).map(|(run, ((start, endings), _))| {
        let shapes = start.inputs.iter().chain(endings[0].results.iter().map(|(_, shape)| shape));
        (run.name.clone(), analysis::needed_by(&grammar, shapes, &needed).union(needed[run.main]))
    });
    let needs: Vec<(String, BitSet)> = needs.collect();
    let others = needs
        .iter()
        .map(|(_, needs)| *needs)
        .chain(claims.iter().map(|claim| analysis::needed_by(&grammar, claim.formulas(), &needed)));
    let others = others.fold(inherited, BitSet::union);
    let foreign = |name: &str| {
        let is_needed =
            |judgment: &usize| needs.iter().any(|(own, needs)| own == name && needs.contains(*judgment));
        others.members().filter(|judgment| !is_needed(judgment)).collect()
    };
    let runs = runs.into_iter().zip(goals).map(|(run, ((start, endings), configuration))| {
        let steps = run.is_starred.then(|| steps.next()).flatten().unwrap_or_default();
        let mut set = RuleSet {
            grammar: Rc::clone(&grammar),
            judgments: Rc::clone(&judgments),
            rules: Rc::clone(&rules),
            diagnoses: diagnoses.clone(),
            dialect: dialect.clone(),
            foreign: foreign(&run.name),
            name: run.name,
            inherited_from: run.inherited_from,
            role: run.role,
            main: run.main,
            needed: needed[run.main],
            configuration,
            start,
            endings,
            values: steps.values,
            normal_forms: steps.normal_forms,
            stepping: steps.judgments,
            has_fresh,
            is_deterministic,
            merges_renamings: BitSet::default(),
        };
        let keyed = analysis::with_binders_as_keys(&set);
        set.merges_renamings =
            (0..judgments.len()).filter(|&it| grammar.has_binders && !needed[it].meets(&keyed)).collect();
        Rc::new(set)
    });
    let mut runs: Vec<_> = runs.collect();
    runs.sort_by_key(|run| run.role != Role::Programs);
    let own = |keyword| outline.own(&[keyword]).last().and_then(words);
    let (title, about, extends) = (own("title"), own("about"), outline.extends.clone());
    Some(RuleFile {
        title,
        about,
        runs,
        examples,
        claims,
        against,
        exercise,
        extends,
        has_own_syntax,
        warnings: Vec::new(),
    })
}

/// Gives the rules, and puts the equations and the sentences in their judgments.
fn compile(
    declared: &mut Declarations,
    parser: &Parser,
    outline: &Outline,
    report: &mut Report,
) -> Vec<Rule> {
    let Declarations { grammar, judgments, sources, .. } = declared;
    let formulas = Formulas { grammar, parser };
    for &(number, block) in sources.iter() {
        let (compiler, judgment) = (Compiler { formulas, judgments }, &judgments[number]);
        match judgment.kind {
            JudgmentKind::Function => {
                let equations = compiler.equations(block, judgment.head, number, report);
                // Those of a later declaration are tried first.
                judgments[number].hidden_rules.splice(0..0, equations);
                if judgments[number].hidden_rules.len() > BitSet::CAPACITY {
                    let (en, fr) = ("equations for a function", "équations par fonction");
                    report.error(block, too_many(block.argument.span(), BitSet::CAPACITY, en, fr));
                }
            }
            // Only a run can use it.
            JudgmentKind::Star(_) if judgment.has_label() => {}
            JudgmentKind::Star(step) => {
                let rules = compiler.star(judgment, &judgments[step]);
                judgments[number].hidden_rules = report.check(block, rules).unwrap_or_default();
            }
            _ => {
                judgments[number].sentence =
                    report.check(block, compiler.sentence(block, &judgment.variables)).flatten()
            }
        }
    }
    let runs: Vec<&str> = outline.each(&["run"]).map(|block| block.argument.cut(":").0.text).collect();
    outline
        .rules
        .iter()
        .filter_map(|entry| Compiler { formulas, judgments }.rule(entry, &runs, report))
        .collect()
}

fn diagnosis(compiler: Compiler, block: &Block) -> Result<Option<Diagnosis>, Diagnostic> {
    let mut scope = Scope::new(compiler.formulas.grammar, compiler.judgments, []);
    let pattern = scope.plain_patterns([&compiler.formulas.term(block, block.argument)?])?.remove(0);
    Ok(compiler.sentence(block, &scope.slots)?.map(|sentence| Diagnosis {
        pattern,
        slots: scope.slots,
        sentence,
    }))
}
