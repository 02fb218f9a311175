//! The program as it was read, with its grouping made visible.

use petitpas_engine::term::Term;

use crate::execution::Execution;
use crate::formula::Formula;
use crate::marks::Mark;
use crate::printer::Detail;
use crate::style::Style;

/// Past these, the program is still written out, but not outlined.
const MOST_PHRASES: usize = 600;
const DEEPEST: usize = 24;

impl Execution {
    /// The program in its plain spelling, with each compound phrase as a [`crate::Group::Phrase`].
    pub fn reading(&self, style: &Style) -> Formula {
        let style = style.without_names();
        let program = self.grouped(&self.program, DEEPEST, &mut { MOST_PHRASES });
        self.printer(&style).term(&program, Detail { nodes: 8 * MOST_PHRASES as u32, ..Detail::LINE })
    }

    /// The recursion is no deeper than `fuel`.
    fn grouped(&self, term: &Term, depth: usize, fuel: &mut usize) -> Term {
        if term.size() == 1 || depth == 0 || *fuel == 0 {
            return term.clone();
        }
        *fuel -= 1;
        let last = term.children().len() - 1;
        let children: Vec<Term> = term
            .children()
            .iter()
            .enumerate()
            .map(|(position, child)| {
                let form = self.rules().grammar.form(child.head());
                // A chain of `;` or `let` reads as a list, though it nests to the right.
                let is_link = (position == last && child.head() == term.head() && !form.infix) || form.list;
                let inner = self.grouped(child, depth - usize::from(!is_link), fuel);
                if is_link || child.size() <= 2 { inner } else { Mark::Phrase.around(inner) }
            })
            .collect();
        term.rebuilt(children.into_iter())
    }
}
