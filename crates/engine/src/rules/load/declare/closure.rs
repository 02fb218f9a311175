//! Works out which terms each sort has, from its own forms and the sorts that it includes.

use super::Declarations;
use super::sorts::includes_itself;
use crate::grammar::{BitSet, FormKind, Grammar, Narrowed, SortId, SortKind};
use crate::rules::load::report::Report;
use crate::term::Head;

impl Declarations<'_> {
    /// Gives the sorts in an order in which each comes after those that it includes, unless there is none.
    pub(super) fn close(&mut self, report: &mut Report) -> Option<Vec<SortId>> {
        let order = self.inclusion_order(report)?;
        // For each sort, the heads that a program may write there.
        let mut written = vec![BitSet::default(); self.grammar.sorts.len()];
        for &outer in &order {
            for tier in &self.tiers[outer.0] {
                let mut heads: BitSet = tier.forms.iter().map(|head| head.index()).collect();
                for &inner in &tier.includes {
                    let Ok([own, other]) = self.grammar.sorts.get_disjoint_mut([outer.0, inner.0]) else {
                        continue;
                    };
                    own.always = own.always.union(other.always);
                    add_new(&mut own.sometimes, &other.sometimes);
                    add_new(&mut own.constants, &other.constants);
                    heads = heads.union(written[inner.0]);
                }
                written[outer.0] =
                    if tier.is_runtime { written[outer.0] } else { written[outer.0].union(heads) };
            }
            let sort = &mut self.grammar.sorts[outer.0];
            let others =
                sort.sometimes.iter().map(|form| form.head).chain(sort.constants.iter().map(|it| it.head()));
            sort.possible = sort.always.union(others.map(Head::index).collect());
            if sort.kind != SortKind::Forms {
                written[outer.0] = sort.possible;
            }
            sort.runtime = sort.always.members().filter(|&head| !written[outer.0].contains(head)).collect();
        }
        compare_sorts(&mut self.grammar);
        Some(order)
    }

    fn inclusion_order(&self, report: &mut Report) -> Option<Vec<SortId>> {
        // A shorthand that is a bare metavariable is read wherever its hole is, as an included sort is.
        let bare = |head: &Head| {
            let form = self.grammar.form(*head);
            let is_bare = matches!(form.kind, FormKind::Shorthand) && form.notations[0].parts.len() == 1;
            form.holes.first().filter(|_| is_bare).map(|&hole| self.grammar.root(hole))
        };
        let inner = |sort: SortId| {
            self.tiers[sort.0].iter().flat_map(move |tier| {
                tier.includes
                    .iter()
                    .copied()
                    .chain(tier.forms.iter().filter_map(bare))
                    .map(move |inner| (tier, inner))
            })
        };
        let (mut order, mut done, mut left): (_, _, Vec<_>) =
            (Vec::new(), BitSet::default(), self.grammar.sort_ids().collect());
        while let Some(ready) = left.iter().position(|&sort| inner(sort).all(|(_, it)| done.contains(it.0))) {
            done.insert(left[ready].0);
            order.push(left.remove(ready));
        }
        let Some(&stuck) = left.first() else { return Some(order) };
        // Following what is left leads into the circle.
        let next = |sort: SortId| inner(sort).find(|(_, it)| !done.contains(it.0));
        let sort = std::iter::successors(Some(stuck), |&sort| Some(next(sort)?.1)).nth(left.len())?;
        let (tier, _) = next(sort)?;
        report.error(tier.block, includes_itself(tier.span, self.grammar.sort(sort).letter()));
        None
    }
}

pub(super) fn add_new<T: Clone + PartialEq>(list: &mut Vec<T>, others: &[T]) {
    for other in others {
        list.extend((!list.contains(other)).then(|| other.clone()));
    }
}

/// Finds which sorts lie within which. Each pair is supposed to, until one of the first's forms is seen to
/// have no like in the second.
fn compare_sorts(grammar: &mut Grammar) {
    let count = grammar.sorts.len();
    for own in 0..count {
        let is_wider = |other: &usize| grammar.sorts[own].possible.is_subset(grammar.sorts[*other].possible);
        grammar.sorts[own].within = (0..count).filter(is_wider).collect();
    }
    loop {
        let mut has_changed = false;
        for own in grammar.sort_ids() {
            let known = grammar.sort(own).within;
            let within =
                known.members().filter(|&other| may_lie_within(grammar, own, SortId(other))).collect();
            has_changed |= known != within;
            grammar.sorts[own.0].within = within;
        }
        if !has_changed {
            return;
        }
    }
}

fn may_lie_within(grammar: &Grammar, own: SortId, other: SortId) -> bool {
    let (inner, outer) = (grammar.sort(own), grammar.sort(other));
    let has = |head: Head, holes: &[SortId]| {
        let is_wider = |form: &Narrowed| {
            form.head == head && holes.iter().zip(&form.holes).all(|(&a, &b)| grammar.fits(a, b))
        };
        outer.always.contains(head.index()) || outer.sometimes.iter().any(is_wider)
    };
    own == other
        || (inner.always.members().all(|head| has(Head(head as u16), &grammar.forms[head].holes))
            && inner.sometimes.iter().all(|form| has(form.head, &form.holes))
            && inner
                .constants
                .iter()
                .all(|it| outer.always.contains(it.head().index()) || outer.constants.contains(it)))
}
