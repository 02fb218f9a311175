//! Builds the grammar and the judgments from the directives that declare them.

mod brackets;
mod closure;
mod display;
mod forms;
mod functions;
mod judgments;
mod levels;
mod notation;
mod operations;
mod presentation;
mod sorts;
mod subsets;
mod terms;

use super::outline::Outline;
use super::report::{Report, too_many, unknown};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{BitSet, Form, Grammar, Letters, Level, Levels, Sort, SortId, SortKind, level};
use crate::parser::MOST_SORTS;
use crate::rules::Judgment;
use crate::rules::blocks::{Block, Line};
use crate::rules::library::Library;
use crate::term::Head;
use crate::text::{quote, text};

/// Room is kept for the forms that every file has, and for its runs' configurations.
const MOST_FORMS: usize = 380;

pub(super) struct Declarations<'a> {
    library: &'a Library,
    pub grammar: Grammar,
    pub judgments: Vec<Judgment>,
    /// The blocks that declare each judgment, by its number. A function may have several.
    pub sources: Vec<(usize, &'a Block<'a>)>,
    /// The letters that our own files declare, which are all that they can see.
    our_letters: Letters,
    /// For each sort, its lines from the tightest.
    tiers: Vec<Vec<Tier<'a>>>,
    /// The terms of `default` and `means`, which are read once there is a parser.
    deferred: Vec<(Head, &'a Block<'a>, Line<'a>)>,
}

/// One line of a sort: one level of precedence.
#[derive(Clone)]
struct Tier<'a> {
    block: &'a Block<'a>,
    span: Span,
    forms: Vec<Head>,
    includes: Vec<SortId>,
    /// Whether a chain groups to the left, and whether to the right.
    chains: [bool; 2],
    is_runtime: bool,
    /// A form's last hole is printed in brackets, unless it holds one word or a closed form.
    has_brackets: bool,
    like: Option<Line<'a>>,
    /// A course's own levels for printing.
    prints: Option<Levels>,
    level: Level,
}

impl<'a> Declarations<'a> {
    /// `None` if the sorts are in such a state that nothing can be read by them.
    pub fn read(outline: &'a Outline<'a>, report: &mut Report) -> Option<Declarations<'a>> {
        let grammar = Grammar {
            forms: (0..outline.library.head_count()).map(|_| Form::default()).collect(),
            sorts: vec![Sort { always: BitSet::FULL, possible: BitSet::FULL, ..Sort::new(SortKind::Forms) }],
            letters: Letters::default(),
            spellings: Vec::new(),
            negative_level: level::PRINTED,
            constructors: None,
            bindable: BitSet::default(),
            has_binders: false,
        };
        let (judgments, sources, our_letters, deferred) = Default::default();
        let mut declared = Declarations {
            library: outline.library,
            grammar,
            judgments,
            sources,
            our_letters,
            tiers: vec![Vec::new()],
            deferred,
        };
        for block in outline.each(&["spell"]) {
            report.check(block, declared.spell(block));
        }
        let sorts = declared.sorts(outline, report)?;
        sorts.iter().for_each(|sort| declared.forms(sort, report));
        let order = declared.close(report)?;
        declared.number_levels(&order, report);
        declared.subsets(&sorts, report)?;
        declared.judgments(outline, report);
        declared.functions(outline, report);
        declared.add_operations();
        declared.display(outline, report);
        declared.add_stars();
        declared.add_shields();
        let grammar = &declared.grammar;
        let binders =
            grammar.forms.iter().flat_map(|form| form.binds.iter().map(|&(binder, _)| form.holes[binder]));
        declared.grammar.bindable = binders.flat_map(|sort| grammar.sort(sort).possible.members()).collect();
        Some(declared)
    }

    fn add_form(&mut self, span: Span, form: Form) -> Result<Head, Diagnostic> {
        if self.grammar.forms.len() >= MOST_FORMS {
            let most = MOST_FORMS - usize::from(self.library.head_count());
            return Err(too_many(
                span,
                most,
                "forms, functions and judgments",
                "formes, fonctions et jugements",
            ));
        }
        Ok(self.add_unbounded(form))
    }

    fn add_unbounded(&mut self, form: Form) -> Head {
        debug_assert!(self.grammar.forms.len() < BitSet::CAPACITY);
        self.grammar.forms.push(form);
        Head(self.grammar.forms.len() as u16 - 1)
    }

    fn add_sort(&mut self, span: Span, kind: SortKind) -> Result<SortId, Diagnostic> {
        if self.grammar.sorts.len() == MOST_SORTS {
            return Err(too_many(
                span,
                MOST_SORTS - 1,
                "sorts and nested patterns",
                "sortes et motifs imbriqués",
            ));
        }
        self.grammar.sorts.push(Sort::new(kind));
        self.tiers.push(Vec::new());
        Ok(SortId(self.grammar.sorts.len() - 1))
    }

    /// The sort that has this letter.
    fn sort(&self, letter: Line) -> Result<SortId, Diagnostic> {
        self.grammar.letters.resolve(letter.text).map(|(sort, _)| sort).ok_or_else(|| {
            let known: Vec<&str> =
                self.grammar.sorts.iter().flat_map(|sort| &sort.letters).map(String::as_str).collect();
            let name = quote(letter.text);
            unknown(
                letter,
                text!("No sort has the letter {name}.", "Aucune sorte n'a pour lettre {name}."),
                &known,
            )
        })
    }
}

/// For a name after `is`.
fn not_supplied(line: Line) -> Diagnostic {
    let name = quote(line.text);
    line.error(text!(
        "The language supplies nothing named {name}.",
        "Le langage ne fournit rien sous le nom {name}."
    ))
}
