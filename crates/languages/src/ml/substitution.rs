//! Capture-avoiding substitution, and the free variables that it needs to know.

use std::ops::Range;
use std::rc::Rc;

use petitpas_engine::term::{Head, Names, Symbol, Term};
use petitpas_engine::{Computed, Fault, Limit, Message, Meter};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::syntax::{CLOSURE, FUN, LET, LET_REC, REC, RECURSIVE_CLOSURE};
use crate::definition::Binders;

/// Nodes that one substitution may visit. Rebuilding more would pass the run's memory.
const MOST_WORK: u64 = 4_000_000;

/// Terms up to this size are cheaper to walk again than to look up.
const SMALL: u32 = 32;

/// Sorted, and `None` when empty, as it nearly always is.
type Variables = Option<Rc<[Symbol]>>;

/// `{e₁/x}e`
pub(super) fn substitute_one(arguments: &[Term; 3], meter: &mut Meter) -> Computed {
    substitute(arguments, meter)
}

/// `{e₁/x, e₂/y}e` at once, where the first wins if the names are the same.
pub(super) fn substitute_two(arguments: &[Term; 5], meter: &mut Meter) -> Computed {
    substitute(arguments, meter)
}

/// Each replacement is followed by its name, and the body comes last.
pub(super) fn substitute(arguments: &[Term], meter: &mut Meter) -> Computed {
    let (body, pairs) = arguments.split_last().ok_or(Fault::Misuse)?;
    let mut walk =
        Walk { last_work: meter.work + MOST_WORK, meter, free: FxHashMap::default(), scopes: Vec::new() };
    let mut replacements = Scope::new();
    for pair in pairs.chunks_exact(2) {
        let name = pair[1].symbol().ok_or(Fault::Misuse)?;
        if body.names().may_contain(name) {
            let free = walk.free_variables(&pair[0])?;
            replacements.push(Replacement { name, term: pair[0].clone(), free, is_renaming: false });
        }
    }
    walk.scopes.push(replacements);
    walk.replace(body)
}

pub(super) const BINDERS: Binders = Binders(binders);

fn binders(head: Head, position: usize) -> Range<usize> {
    match (head, position) {
        (FUN | CLOSURE, 1) | (LET, 2) | (LET_REC, 3) => 0..1,
        (REC | LET_REC | RECURSIVE_CLOSURE, 2) => 0..2,
        _ => 0..0,
    }
}

/// How many of a node's first children are binders.
fn binder_count(head: Head) -> usize {
    match head {
        FUN | LET => 1,
        REC | LET_REC => 2,
        _ => 0,
    }
}

fn is_bound(term: &Term, position: usize, name: Symbol) -> bool {
    binders(term.head(), position).any(|binder| term.children()[binder].symbol() == Some(name))
}

fn contains(variables: &Variables, name: Symbol) -> bool {
    variables.as_ref().is_some_and(|variables| variables.binary_search(&name).is_ok())
}

#[derive(Clone)]
struct Replacement {
    name: Symbol,
    term: Term,
    free: Variables,
    /// A renamed variable stays where it is in the source.
    is_renaming: bool,
}

type Scope = SmallVec<[Replacement; 2]>;

struct Walk<'a> {
    meter: &'a mut Meter,
    last_work: u64,
    free: FxHashMap<usize, Variables>,
    /// What is being replaced, under each set of binders that changes it.
    scopes: Vec<Scope>,
}

impl Walk<'_> {
    fn spend(&mut self, work: usize) -> Result<(), Fault> {
        self.meter.work += work as u64;
        if self.meter.work > self.last_work { Err(Fault::Limit(Limit::Memory)) } else { Ok(()) }
    }

    /// Also tells each node that it visits, so that later substitutions skip the closed ones.
    fn free_variables(&mut self, root: &Term) -> Result<Variables, Fault> {
        if root.names() == Names::NONE {
            return Ok(None);
        }
        let mut results: Vec<Variables> = Vec::new();
        let mut pending = vec![(root, false)];
        while let Some((term, children_done)) = pending.pop() {
            let scoped = binder_count(term.head())..term.children().len();
            if children_done {
                let mut names = Vec::new();
                for (position, free) in scoped.clone().zip(results.drain(results.len() - scoped.len()..)) {
                    names.extend(
                        free.iter()
                            .flat_map(|free| free.iter())
                            .filter(|&&name| !is_bound(term, position, name)),
                    );
                }
                self.spend(1 + names.len() / 8)?;
                names.sort_unstable();
                names.dedup();
                term.narrow_names(names.iter().fold(Names::NONE, |all, &name| all.union(Names::only(name))));
                let free: Variables = (!names.is_empty()).then(|| names.into());
                if term.size() > SMALL {
                    self.free.insert(term.address(), free.clone());
                }
                results.push(free);
            } else if term.names() == Names::NONE {
                results.push(None);
            } else if let Some(name) = term.symbol() {
                results.push(Some(Rc::new([name])));
            } else if let Some(known) = self.free.get(&term.address()) {
                results.push(known.clone());
            } else {
                pending.push((term, true));
                pending.extend(term.children()[scoped].iter().rev().map(|child| (child, false)));
            }
        }
        Ok(results.pop().flatten())
    }

    fn replace(&mut self, root: &Term) -> Computed {
        let mut done: FxHashMap<(usize, usize), Term> = FxHashMap::default();
        let mut results: SmallVec<[Term; 16]> = SmallVec::new();
        let mut pending: SmallVec<[(&Term, usize, bool); 16]> = SmallVec::new();
        pending.push((root, 0, false));
        while let Some((term, scope, children_done)) = pending.pop() {
            let children = term.children();
            let worth_keeping = term.size() > SMALL && term.is_shared();
            let mut replacements = self.scopes[scope].iter().filter(|it| term.names().may_contain(it.name));
            let result = if children_done {
                let new = results.len() - children.len();
                let is_unchanged = children.iter().zip(&results[new..]).all(|(old, new)| old.is(new));
                let result = if is_unchanged { term.clone() } else { term.rebuilt(results.drain(new..)) };
                results.truncate(new);
                if worth_keeping {
                    done.insert((term.address(), scope), result.clone());
                }
                result
            } else if let Some(name) = term.symbol() {
                match replacements.find(|it| it.name == name) {
                    Some(it) => it
                        .term
                        .symbol()
                        .filter(|_| it.is_renaming)
                        .map_or_else(|| it.term.clone(), |new| Term::name(term.span(), new)),
                    None => term.clone(),
                }
            } else if replacements.next().is_none() {
                term.clone()
            } else if let Some(known) = worth_keeping.then(|| done.get(&(term.address(), scope))).flatten() {
                known.clone()
            } else {
                self.spend(2)?;
                let (first, count) = (results.len(), binder_count(term.head()));
                for binder in 0..count {
                    let renamed = self.binder(term, binder, scope, &results[first..])?;
                    results.push(renamed);
                }
                pending.push((term, scope, true));
                for position in (count..children.len()).rev() {
                    pending.push((
                        &children[position],
                        self.enter(term, position, scope, &results[first..]),
                        false,
                    ));
                }
                continue;
            };
            results.push(result);
        }
        results.pop().ok_or(Fault::Misuse)
    }

    /// The binder itself or, if it would capture, a name that is free in no term involved.
    fn binder(&mut self, term: &Term, binder: usize, scope: usize, earlier: &[Term]) -> Computed {
        let old = &term.children()[binder];
        let Some(name) =
            old.symbol().filter(|&name| self.scopes[scope].iter().any(|it| contains(&it.free, name)))
        else {
            return Ok(old.clone());
        };
        let (mut captures, mut taken) = (false, Vec::new());
        for (position, child) in term.children().iter().enumerate() {
            if binders(term.head(), position).contains(&binder) {
                let free = self.free_variables(child)?;
                let arrives =
                    |it: &&Replacement| contains(&free, it.name) && !is_bound(term, position, it.name);
                captures |= self.scopes[scope].iter().filter(arrives).any(|it| contains(&it.free, name));
                taken.push(free);
            }
        }
        if !captures {
            return Ok(old.clone());
        }
        taken.extend(self.scopes[scope].iter().map(|it| it.free.clone()));
        let siblings = || earlier.iter().chain(&term.children()[..binder_count(term.head())]);
        let is_taken = |new| {
            taken.iter().any(|free| contains(free, new)) || siblings().any(|it| it.symbol() == Some(new))
        };
        let new = Term::name(old.span(), name.fresh(is_taken));
        if let Some(remarks) = &mut self.meter.remarks {
            remarks.push(Message::new(
                "The bound `0` is renamed `1`, or it would capture the free `0` that is substituted under it.",
                "Le `0` lié est renommé `1`, sans quoi il capturerait le `0` libre que l'on substitue sous lui.",
                [old, &new],
            ));
        }
        Ok(new)
    }

    /// The scope of child `position`: without what its binders hide, and with their renamings.
    fn enter(&mut self, term: &Term, position: usize, outer: usize, new_binders: &[Term]) -> usize {
        let changes = |binder: usize| {
            let old = &term.children()[binder];
            !old.is(&new_binders[binder]) || self.scopes[outer].iter().any(|it| old.symbol() == Some(it.name))
        };
        if !binders(term.head(), position).any(changes) {
            return outer;
        }
        let mut scope = self.scopes[outer].clone();
        for binder in binders(term.head(), position) {
            let (old, new) = (&term.children()[binder], &new_binders[binder]);
            scope.retain(|it| old.symbol() != Some(it.name));
            if let Some((name, fresh)) = old.symbol().zip(new.symbol()).filter(|(name, fresh)| name != fresh)
            {
                scope.push(Replacement {
                    name,
                    term: new.clone(),
                    free: Some(Rc::new([fresh])),
                    is_renaming: true,
                });
            }
        }
        self.scopes.push(scope);
        self.scopes.len() - 1
    }
}

/// Whether a program has free variables, without which no binder is ever renamed.
pub(super) fn is_open(program: &Term) -> bool {
    let meter = &mut Meter::default();
    let mut walk = Walk { last_work: MOST_WORK, meter, free: FxHashMap::default(), scopes: Vec::new() };
    !matches!(walk.free_variables(program), Ok(None))
}
