//! Environments as the chains that the rules build: `ρ ⊕ [x ↦ v]`, and the machine's `v ⊕ r`.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::cells;
use petitpas_engine::term::{Int, Term};
use petitpas_engine::{Computed, Fault, Meter};

use super::operations::holds;

/// `ρ(x)`
pub(super) fn look_up([environment, name]: &[Term; 2], meter: &mut Meter) -> Computed {
    find(environment, name, meter).cloned().ok_or(Fault::False)
}

/// `x ∈ dom(ρ)`
pub(super) fn is_bound([name, environment]: &[Term; 2], meter: &mut Meter) -> Computed {
    holds(find(environment, name, meter).is_some())
}

/// `x ∉ dom(ρ)`
pub(super) fn is_unbound([name, environment]: &[Term; 2], meter: &mut Meter) -> Computed {
    holds(find(environment, name, meter).is_none())
}

/// `ρ(n)`: the value with this de Bruijn index.
pub(super) fn access([environment, index]: &[Term; 2], meter: &mut Meter) -> Computed {
    let index = index.as_int().and_then(Int::small).and_then(|index| usize::try_from(index).ok());
    let index = index.ok_or(Fault::Misuse)?;
    meter.work += index as u64 / 4;
    cells(environment).nth(index).map(|cell| cell.children()[0].clone()).ok_or(Fault::False)
}

/// How many variables come before this one in a list of them.
pub(super) fn depth([name, scope]: &[Term; 2], meter: &mut Meter) -> Computed {
    let depth = cells(scope).position(|cell| cell.children()[0] == *name);
    meter.work += depth.map_or(u64::from(scope.size() / 2), |depth| depth as u64) / 16;
    depth.map(|depth| Term::int(Span::NONE, depth as i64)).ok_or(Fault::False)
}

fn find<'a>(mut environment: &'a Term, wanted: &Term, meter: &mut Meter) -> Option<&'a Term> {
    let mut passed = 0;
    while let [outer, name, _] = environment.children()
        && name != wanted
    {
        (environment, passed) = (outer, passed + 1);
    }
    meter.work += passed / 4;
    environment.children().get(2)
}
