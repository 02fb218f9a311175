//! Capture-avoiding substitution, for any grammar that says what `binds` what.

use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Grammar;
use super::binding::{FreeVariables, SMALL, Variable, Variables, contains, variable};
use crate::builtin::{Computed, Fault, Meter};
use crate::term::Term;

/// Each replacement is followed by its name, and the body comes last. They are all made at once, and
/// the first wins if two have the same name.
pub(super) fn substitute(grammar: &Grammar, arguments: &[Term], meter: &mut Meter) -> Computed {
    let (body, pairs) = arguments.split_last().ok_or(Fault::Misuse)?;
    let mut walk = Walk { grammar, free: FreeVariables::new(grammar, meter), scopes: Vec::new() };
    let mut replacements = Scope::new();
    for pair in pairs.chunks_exact(2) {
        let name = variable(&pair[1]).ok_or(Fault::Misuse)?;
        if body.names().may_contain(name.0) {
            let free = walk.free.of(&pair[0])?;
            replacements.push(Replacement { name, term: pair[0].clone(), free, is_renaming: false });
        }
    }
    walk.scopes.push(replacements);
    walk.replace(body)
}

#[derive(Clone)]
struct Replacement {
    name: Variable,
    term: Term,
    free: Variables,
    /// A renamed variable stays where it is in the source.
    is_renaming: bool,
}

type Scope = SmallVec<[Replacement; 2]>;

/// For each child of a node, what it becomes if it is a binder or a key.
type Labels = SmallVec<[Option<Term>; 4]>;

struct Walk<'a> {
    grammar: &'a Grammar,
    free: FreeVariables<'a>,
    /// What is being replaced, under each set of binders that changes it.
    scopes: Vec<Scope>,
}

enum Task<'t> {
    Visit(&'t Term, usize),
    /// Its children are the last results.
    Rebuild(&'t Term, usize),
    Give(Term),
}

impl Walk<'_> {
    fn replace(&mut self, root: &Term) -> Computed {
        let is_worth_keeping = |term: &Term| term.size() > SMALL && term.is_shared();
        let mut done: FxHashMap<(usize, usize), Term> = FxHashMap::default();
        let mut results: SmallVec<[Term; 16]> = SmallVec::new();
        let mut tasks: SmallVec<[Task; 16]> = SmallVec::new();
        tasks.push(Task::Visit(root, 0));
        while let Some(task) = tasks.pop() {
            let result = match task {
                Task::Give(term) => term,
                Task::Rebuild(term, scope) => {
                    let new = results.len() - term.children().len();
                    let is_changed = self.is_changed(term, &results[new..])?;
                    let result = if is_changed { term.rebuilt(results.drain(new..)) } else { term.clone() };
                    results.truncate(new);
                    if is_worth_keeping(term) {
                        done.insert((term.address(), scope), result.clone());
                    }
                    result
                }
                Task::Visit(term, scope) => {
                    let mut replacements =
                        self.scopes[scope].iter().filter(|it| term.names().may_contain(it.name.0));
                    if let Some(name) = variable(term) {
                        replacements
                            .find(|it| it.name == name)
                            .map_or_else(|| term.clone(), |it| it.put_for(term))
                    } else if replacements.next().is_none() {
                        term.clone()
                    } else if let Some(known) =
                        is_worth_keeping(term).then(|| done.get(&(term.address(), scope))).flatten()
                    {
                        known.clone()
                    } else {
                        self.free.spend(2)?;
                        let labels = self.labels(term, scope)?;
                        tasks.push(Task::Rebuild(term, scope));
                        for (position, child) in term.children().iter().enumerate().rev() {
                            tasks.push(match &labels[position] {
                                Some(label) => Task::Give(label.clone()),
                                None => Task::Visit(child, self.enter(term, position, scope, &labels)),
                            });
                        }
                        continue;
                    }
                }
            };
            results.push(result);
        }
        results.pop().ok_or(Fault::Misuse)
    }

    /// Whether these are new children. A name is not replaced by a term that its hole does not take.
    fn is_changed(&self, term: &Term, children: &[Term]) -> Result<bool, Fault> {
        let mut is_changed = false;
        for (position, (old, new)) in term.children().iter().zip(children).enumerate() {
            is_changed |= !old.is(new);
            if old.head() != new.head()
                && let Some(&hole) = self.grammar.form(term.head()).holes.get(position)
                && !self.grammar.sort(hole).possible.contains(new.head().index())
            {
                return Err(Fault::undefined(
                    "`0` cannot take the place of `1` in `2`, where no such term may stand.",
                    "`0` ne peut pas prendre la place de `1` dans `2`, où un tel terme n'est pas permis.",
                    [new, old, term],
                ));
            }
        }
        Ok(is_changed)
    }

    fn labels(&mut self, term: &Term, scope: usize) -> Result<Labels, Fault> {
        let mut labels = Labels::new();
        for position in 0..term.children().len() {
            let is_label = self.grammar.is_label(term, position);
            labels.push(is_label.then(|| self.binder(term, position, scope, &labels)).transpose()?);
        }
        Ok(labels)
    }

    /// The binder itself or, if it would capture, a name that is free in no term involved.
    fn binder(&mut self, term: &Term, binder: usize, scope: usize, earlier: &Labels) -> Computed {
        let (grammar, old) = (self.grammar, &term.children()[binder]);
        let Some(name) =
            variable(old).filter(|&name| self.scopes[scope].iter().any(|it| contains(&it.free, name)))
        else {
            return Ok(old.clone());
        };
        let (mut captures, mut taken) = (false, Vec::new());
        for &(_, position) in grammar.form(term.head()).binds.iter().filter(|(own, _)| *own == binder) {
            let free = self.free.of(&term.children()[position])?;
            let arrives =
                |it: &&Replacement| contains(&free, it.name) && !grammar.binds(term, position, it.name);
            captures |= self.scopes[scope].iter().filter(arrives).any(|it| contains(&it.free, name));
            taken.push(free);
        }
        if !captures {
            return Ok(old.clone());
        }
        taken.extend(self.scopes[scope].iter().map(|it| it.free.clone()));
        let own =
            term.children().iter().enumerate().filter(|&(position, _)| grammar.is_binder(term, position));
        let siblings: Vec<_> =
            earlier.iter().flatten().chain(own.map(|(_, it)| it)).map(Term::symbol).collect();
        let mut tried = 0;
        let is_taken = |new| {
            tried += 8;
            taken.iter().any(|free| contains(free, (new, name.1))) || siblings.contains(&Some(new))
        };
        let new = Term::word(old.span(), name.1, name.0.fresh(is_taken));
        self.free.spend(tried)?;
        self.free.meter.remark(
            "The bound `0` is renamed `1`, or it would capture the free `0` that is substituted under it.",
            "Le `0` lié est renommé `1`, sans quoi il capturerait le `0` libre que l'on substitue sous lui.",
            [old, &new],
        );
        Ok(new)
    }

    /// The scope of child `position`: without what its binders hide, and with their renamings.
    fn enter(&mut self, term: &Term, position: usize, outer: usize, labels: &Labels) -> usize {
        let grammar = self.grammar;
        let binders = || {
            let names = grammar.binders_over(term, position);
            names.filter_map(|binder| Some((variable(&term.children()[binder])?, labels[binder].as_ref()?)))
        };
        let changes = |(old, new): (Variable, &Term)| {
            variable(new) != Some(old) || self.scopes[outer].iter().any(|it| it.name == old)
        };
        if !binders().any(changes) {
            return outer;
        }
        let mut scope = self.scopes[outer].clone();
        for (name, new) in binders() {
            scope.retain(|it| it.name != name);
            if let Some(fresh) = variable(new).filter(|&fresh| fresh != name) {
                scope.push(Replacement {
                    name,
                    term: new.clone(),
                    free: Some(Rc::new([fresh])),
                    is_renaming: true,
                });
            }
        }
        self.free.meter.work += scope.len() as u64;
        self.scopes.push(scope);
        self.scopes.len() - 1
    }
}

impl Replacement {
    fn put_for(&self, name: &Term) -> Term {
        match variable(&self.term).filter(|_| self.is_renaming) {
            Some((symbol, head)) => Term::word(name.span(), head, symbol),
            None => self.term.clone(),
        }
    }
}
