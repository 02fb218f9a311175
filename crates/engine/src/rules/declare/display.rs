//! The directives that change how terms are written, and not which terms there are.

use super::super::blocks::Block;
use super::super::grammar::Abbreviation;
use super::super::shape::{Expect, metavariable, shape};
use super::super::tokens::Token;
use super::super::{BitSet, Notation, Part};
use super::{Declarations, Done, unexpected};

impl Declarations<'_> {
    /// `expand σ`, for a sort that has one form.
    pub fn expand(&mut self, block: &Block) -> Done {
        let sort = self.sort(block.argument)?;
        let sort = &mut self.grammar.sorts[sort.0];
        sort.is_expanded = matches!(&sort.alternatives[..], [form] if form.size() > 1);
        sort.is_expanded.then_some(()).ok_or(unexpected(block.argument))
    }

    /// Lines `| e₁ * e₂ as e₁ × e₂`, for always or for when terms are shown as constructors.
    pub fn show(&mut self, block: &Block) -> Done {
        let constructors = block.keyword.text == "constructors";
        if constructors {
            self.grammar.constructors = Some(block.argument.text == "first");
        }
        for line in &block.lines {
            let (old, new) = line.after("|").ok_or_else(|| unexpected(*line))?.cut(" as ");
            let (shape, declared) = (shape(&self.grammar, old, Expect::Anything)?, self.declared(new)?);
            let children = shape.children();
            let hole_of = |token: &Token| {
                let wanted = metavariable(token.line.span(), token.text());
                children.iter().position(|child| *child == wanted).ok_or_else(|| unexpected(token.line))
            };
            let holes = declared.metavariables.iter().map(hole_of).collect::<Result<Vec<_>, _>>()?;
            let constants = children
                .iter()
                .enumerate()
                .filter(|(_, child)| child.symbol().is_none() && child.size() == 1);
            let fixed: Vec<_> = constants.map(|(hole, child)| (hole, child.head())).collect();
            let form = &mut self.grammar.forms[shape.head().index()];
            let covered = |hole| {
                holes.iter().chain(fixed.iter().map(|(hole, _)| hole)).filter(|&&at| at == hole).count()
            };
            let Some(old) =
                form.notations.first().filter(|_| (0..children.len()).all(|hole| covered(hole) == 1))
            else {
                return Err(unexpected(new));
            };
            let mut notation = Notation { fixed, constructors, code: old.code, ..declared.notation.clone() };
            notation.is_print_only = block.keyword.text == "print";
            notation.hole_levels = vec![0; children.len()];
            for part in &mut notation.parts {
                if let Part::Hole(hole) = part {
                    notation.hole_levels[holes[*hole]] = declared.notation.hole_level(*hole);
                    *hole = holes[*hole];
                }
            }
            form.notations.push(notation);
        }
        Ok(())
    }

    /// `omit -e` leaves a form that the dialect refuses out of the grammar that is shown.
    pub fn omit(&mut self, block: &Block) -> Done {
        let head = shape(&self.grammar, block.argument, Expect::Term)?.head();
        self.grammar.sorts.iter_mut().for_each(|sort| sort.alternatives.retain(|form| form.head() != head));
        Ok(())
    }

    /// `abbreviate fun x -> e as f @ always, source, own-name`, for one form or a whole sort.
    pub fn abbreviate(&mut self, block: &Block) -> Done {
        let (what, rest) = block.argument.cut(" as ");
        let (letter, flags) = rest.cut("@");
        let flags: Vec<&str> = flags.split(",").map(|flag| flag.text).collect();
        let [always, source, own_name] = ["always", "source", "own-name"].map(|flag| flags.contains(&flag));
        let mut heads = BitSet::default();
        match self.grammar.sort_of(what.text) {
            Some(sort) => heads = self.grammar.sort(sort).possible,
            None => heads.insert(shape(&self.grammar, what, Expect::Term)?.head().index()),
        }
        for (_, form) in self.grammar.forms.iter_mut().enumerate().filter(|(head, _)| heads.contains(*head)) {
            form.abbreviation =
                Some(Abbreviation { letter: letter.text.to_owned(), always, source, own_name });
        }
        Ok(())
    }
}
