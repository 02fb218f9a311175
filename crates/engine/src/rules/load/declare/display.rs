//! The directives by which our own files change how terms are written, and not which terms there are.

use super::{Declarations, levels};
use crate::grammar::{Abbreviation, BitSet, Notation, Part, level};
use crate::parser::{Goal, Parser, Purpose};
use crate::rules::blocks::Block;
use crate::rules::load::flags::Flags;
use crate::rules::load::formulas::Formulas;
use crate::rules::load::outline::Outline;
use crate::rules::load::report::{Done, Report, unexpected};
use crate::term::{Head, Term};

impl Declarations<'_> {
    pub(super) fn display(&mut self, outline: &Outline, report: &mut Report) {
        let parser = Parser::new(Purpose::Formulas);
        for block in outline.each(&["show", "print", "constructors"]) {
            report.check(block, self.show(&parser, block));
        }
        for block in outline.each(&["abbreviate"]) {
            report.check(block, self.abbreviate(&parser, block));
        }
        for block in outline.each(&["omit"]) {
            report.check(block, self.omit(&parser, block));
        }
        for block in outline.each(&["expand"]) {
            report.check(block, self.expand(block));
        }
    }

    /// `expand σ`, for a sort that has one form.
    fn expand(&mut self, block: &Block) -> Done {
        let sort = self.sort(block.argument)?;
        let sort = &mut self.grammar.sorts[sort.0];
        sort.is_expanded = matches!(&sort.alternatives[..], [form] if form.size() > 1);
        sort.is_expanded.then_some(()).ok_or(unexpected(block.argument))
    }

    /// Lines `| e₁ * e₂ as e₁ × e₂`, for always or for when terms are shown as constructors.
    fn show(&mut self, parser: &Parser, block: &Block) -> Done {
        let constructors = block.keyword.text == "constructors";
        if constructors {
            self.grammar.constructors = Some(block.argument.text == "first");
        }
        for line in &block.lines {
            let (line, flags) =
                Flags::cut(block, line.after("|").ok_or_else(|| unexpected(*line))?, &[], &["prints"])?;
            let (old, new) = line.cut(" as ");
            let shape = Formulas { grammar: &self.grammar, parser }.line(block, old, Goal::Anything)?;
            let (children, mut written) = (shape.children(), self.written(block, new)?);
            let hole_of = |variable: &Term| {
                children.iter().position(|child| child == variable).ok_or_else(|| unexpected(new))
            };
            let holes = written.variables.iter().map(hole_of).collect::<Result<Vec<_>, _>>()?;
            let constants = children
                .iter()
                .enumerate()
                .filter(|(_, child)| child.head() != Head::META && child.size() == 1);
            let fixed: Vec<_> = constants.map(|(hole, child)| (hole, child.head())).collect();
            let form = &mut self.grammar.forms[shape.head().index()];
            let Some(old) = form.notations.first().filter(|_| holes.len() + fixed.len() == children.len())
            else {
                return Err(unexpected(new));
            };
            for part in &mut written.notation.parts {
                if let Part::Hole(hole) = part {
                    *hole = holes[*hole];
                }
            }
            let mut notation = Notation { fixed, constructors, code: old.code, ..written.notation };
            notation.is_print_only = block.keyword.text == "print";
            if notation.edges() == old.edges() {
                (notation.reading, notation.printing) = (old.reading.clone(), old.printing.clone());
            }
            if let Some(line) = flags.get("prints") {
                let levels = levels::printed(line)?;
                (notation.printing.own, notation.printing.holes) =
                    (levels.own, vec![level::ANY; children.len()]);
                holes
                    .iter()
                    .enumerate()
                    .for_each(|(own, &hole)| notation.printing.set_hole(hole, levels.of_hole(own)));
            }
            form.notations.push(notation);
        }
        Ok(())
    }

    /// `omit -e` leaves a form that the dialect refuses out of the grammar that is shown.
    fn omit(&mut self, parser: &Parser, block: &Block) -> Done {
        let head = Formulas { grammar: &self.grammar, parser }.term(block, block.argument)?.head();
        self.grammar.sorts.iter_mut().for_each(|sort| sort.alternatives.retain(|form| form.head() != head));
        Ok(())
    }

    /// `abbreviate fun x -> e as f @ always, source, own-name`, for one form or a whole sort.
    fn abbreviate(&mut self, parser: &Parser, block: &Block) -> Done {
        const FLAGS: [&str; 3] = ["always", "source", "own-name"];
        let (line, flags) = Flags::cut(block, block.argument, &[], &FLAGS)?;
        let ((what, letter), [always, source, own_name]) =
            (line.cut(" as "), FLAGS.map(|flag| flags.has(flag)));
        let heads = match self.grammar.letters.get(what.text) {
            Some(sort) => self.grammar.sort(sort).possible,
            None => BitSet::from_iter([Formulas { grammar: &self.grammar, parser }
                .term(block, what)?
                .head()
                .index()]),
        };
        for head in heads.members() {
            self.grammar.forms[head].abbreviation =
                Some(Abbreviation { letter: letter.text.to_owned(), always, source, own_name });
        }
        Ok(())
    }
}
