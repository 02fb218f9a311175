//! What `binds` implies: free variables, and equality up to bound names.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Grammar;
use crate::builtin::{Fault, Meter};
use crate::outcome::Limit;
use crate::term::{Head, Names, Symbol, Term, effort, mix};

/// Nodes that one walk may visit. Rebuilding more would pass the run's memory.
const MOST_WORK: u64 = 4_000_000;

/// Terms up to this size are cheaper to walk again than to look up.
pub(super) const SMALL: u32 = 32;

/// A name. Names of two sorts are different variables, however they are spelt.
pub(super) type Variable = (Symbol, Head);

/// Sorted, and `None` when empty, as it nearly always is.
pub(super) type Variables = Option<Rc<[Variable]>>;

pub(super) fn variable(term: &Term) -> Option<Variable> {
    Some((term.symbol().filter(|_| term.head().is_name())?, term.head()))
}

pub(super) fn contains(variables: &Variables, variable: Variable) -> bool {
    variables.as_ref().is_some_and(|variables| variables.binary_search(&variable).is_ok())
}

impl Grammar {
    /// The children of a term that bind a variable in the child at `position`, outermost first.
    pub fn binders_over(&self, term: &Term, position: usize) -> impl Iterator<Item = usize> + use<'_> {
        let binds = self.form(term.head()).binds.iter();
        binds.filter(move |&&(_, scope)| scope == position).map(|&(binder, _)| binder)
    }

    /// Whether some form binds names with this head.
    pub fn is_bindable(&self, head: Head) -> bool {
        self.bindable.contains(head.index())
    }

    pub fn is_binder(&self, term: &Term, position: usize) -> bool {
        self.form(term.head()).binds.iter().any(|&(binder, _)| binder == position)
    }

    /// Whether the child is a binder or a map's key, and so holds no use of a variable.
    pub(super) fn is_label(&self, term: &Term, position: usize) -> bool {
        self.is_binder(term, position) || (position == 0 && term.head().is_map())
    }

    pub(super) fn binds(&self, term: &Term, position: usize, wanted: Variable) -> bool {
        self.binders_over(term, position).any(|binder| variable(&term.children()[binder]) == Some(wanted))
    }

    pub fn is_free(&self, name: &Term, term: &Term, meter: &mut Meter) -> Result<bool, Fault> {
        let wanted = variable(name).ok_or(Fault::Misuse)?;
        Ok(term.names().may_contain(wanted.0) && contains(&FreeVariables::new(self, meter).of(term)?, wanted))
    }

    /// Equality up to bound names.
    #[inline]
    pub fn are_equal(&self, left: &Term, right: &Term) -> bool {
        left == right
            || (self.has_binders
                && left.size() == right.size()
                && left.size() > 1
                && self.are_renamings(left, right))
    }

    /// A hash on which terms that are equal up to bound names agree. A bound variable counts as the number
    /// of binders between it and its own. A term whose written size is very large is only read in part.
    pub fn digest_up_to_names(&self, root: &Term) -> u64 {
        const MOST_VISITS: u64 = 100_000;
        if !self.has_binders {
            return root.digest();
        }
        // Each binder that has been passed, and the one around it.
        let mut scopes: Vec<(Option<Variable>, Option<usize>)> = Vec::new();
        let (mut pending, mut digest, mut visits) = (vec![(root, None::<usize>)], root.size().into(), 0);
        while let Some((term, scope)) = pending.pop().filter(|_| visits < MOST_VISITS) {
            let name = variable(term);
            let around = std::iter::successors(scope.filter(|_| name.is_some()), |&at| scopes[at].1);
            let index = around.inspect(|_| visits += 1).position(|at| scopes[at].0 == name);
            let own = if term.children().is_empty() { term.digest() } else { term.head().0.into() };
            (digest, visits) = (mix(digest, index.map_or(own, |index| !(index as u64))), visits + 1);
            for (position, child) in
                term.children().iter().enumerate().filter(|(at, _)| !self.is_binder(term, *at))
            {
                let mut inner = scope.filter(|_| !self.is_label(term, position));
                for binder in self.binders_over(term, position) {
                    scopes.push((variable(&term.children()[binder]), inner));
                    inner = Some(scopes.len() - 1);
                }
                pending.push((child, inner));
            }
        }
        effort::spend(visits);
        digest
    }

    /// Both terms are walked together. A *scope* is the list of pairs of binders passed on the way to a
    /// node, and two variables agree if the innermost pair that has either has both.
    fn are_renamings(&self, left: &Term, right: &Term) -> bool {
        struct Scope {
            binders: [Option<Variable>; 2],
            outer: Option<usize>,
        }
        let (mut scopes, mut seen) = (Vec::<Scope>::new(), FxHashSet::default());
        let (mut pending, mut visits) = (vec![(left, right, None::<usize>)], 0);
        let is_equal = loop {
            let Some((left, right, mut scope)) = pending.pop() else { break true };
            visits += 1;
            // Only shared terms of astronomical written size come this far.
            if visits > 10 * MOST_WORK || left.head() != right.head() || left.size() != right.size() {
                break false;
            }
            if left.names() == Names::NONE && right.names() == Names::NONE {
                scope = None;
            }
            if left.children().is_empty() {
                let pair = [variable(left), variable(right)];
                let passed =
                    std::iter::successors(scope.filter(|_| pair[0].is_some()), |&at| scopes[at].outer);
                let mut binders = passed.inspect(|_| visits += 1).map(|at| scopes[at].binders);
                let innermost = binders.find(|binders| binders[0] == pair[0] || binders[1] == pair[1]);
                if innermost.map_or(left != right, |binders| binders != pair) {
                    break false;
                }
            } else if !(scope.is_none() && left == right)
                && (left.size() <= SMALL || seen.insert((left.address(), right.address(), scope)))
            {
                for (position, (own, other)) in left.children().iter().zip(right.children()).enumerate() {
                    let mut inner = scope.filter(|_| !self.is_label(left, position));
                    for binder in self.binders_over(left, position) {
                        let binders = [left, right].map(|term| variable(&term.children()[binder]));
                        if inner.is_some() || binders[0] != binders[1] {
                            scopes.push(Scope { binders, outer: inner });
                            inner = Some(scopes.len() - 1);
                        }
                    }
                    pending.extend((!self.is_binder(left, position)).then_some((own, other, inner)));
                }
            }
        };
        effort::spend(visits);
        is_equal
    }
}

/// Works out free variables, within a bound on its work and on that of the substitution that it serves.
pub(super) struct FreeVariables<'a> {
    pub grammar: &'a Grammar,
    pub meter: &'a mut Meter,
    last_work: u64,
    known: FxHashMap<usize, Variables>,
}

impl<'a> FreeVariables<'a> {
    pub fn new(grammar: &'a Grammar, meter: &'a mut Meter) -> FreeVariables<'a> {
        FreeVariables { grammar, last_work: meter.work + MOST_WORK, meter, known: FxHashMap::default() }
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Fault> {
        self.meter.work += work as u64;
        if self.meter.work > self.last_work { Err(Fault::Limit(Limit::Memory)) } else { Ok(()) }
    }

    /// Also tells each node that it visits, so that later substitutions skip the closed ones.
    pub fn of(&mut self, root: &Term) -> Result<Variables, Fault> {
        if root.names() == Names::NONE {
            return Ok(None);
        }
        let grammar = self.grammar;
        let mut results: Vec<Variables> = Vec::new();
        let mut pending = vec![(root, false)];
        while let Some((term, children_done)) = pending.pop() {
            let scoped = || (0..term.children().len()).filter(|&position| !grammar.is_label(term, position));
            if children_done {
                let mut names = Vec::new();
                for (position, free) in scoped().zip(results.drain(results.len() - scoped().count()..)) {
                    let free = free.iter().flat_map(|free| free.iter());
                    names.extend(free.filter(|&&name| !grammar.binds(term, position, name)));
                }
                self.spend(1 + names.len() / 8)?;
                names.sort_unstable();
                names.dedup();
                term.narrow_names(
                    names.iter().fold(Names::NONE, |all, &(name, _)| all.union(Names::only(name))),
                );
                let free: Variables = (!names.is_empty()).then(|| names.into());
                if term.size() > SMALL {
                    self.known.insert(term.address(), free.clone());
                }
                results.push(free);
            } else if term.names() == Names::NONE {
                results.push(None);
            } else if let Some(name) = variable(term) {
                results.push(Some(Rc::new([name])));
            } else if let Some(known) = self.known.get(&term.address()) {
                results.push(known.clone());
            } else {
                pending.push((term, true));
                pending.extend(scoped().rev().map(|position| (&term.children()[position], false)));
            }
        }
        Ok(results.pop().flatten())
    }
}
