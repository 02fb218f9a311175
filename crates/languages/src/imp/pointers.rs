//! Addresses and memory: α gives each variable an address, and ν each address a content.

use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::rules::cells;
use petitpas_engine::term::{Head, Int, Term, map};
use petitpas_engine::text::{Text, quote, text};
use petitpas_engine::{Computed, Fault, Meter};
use rustc_hash::{FxHashMap, FxHashSet};

use super::parser::Entry;
use super::syntax::{ADDRESS, ADDRESSES, ASSIGN, BINARY, LOAD, NO_PLACEMENTS, PLACEMENT, PLACEMENTS, WRITE};
use crate::operator::{MINUS, PLUS};
use crate::reading::errors::listed;

/// The distance between the addresses that variables get by default.
const SPACING: i64 = 100;

/// The first α and ν of a run.
pub(super) struct Layout<'a> {
    pub addresses: Term,
    pub memory: Term,
    /// The variables whose cell was given no content.
    pub defaulted: Vec<&'a Term>,
    /// Which addresses were made up.
    pub note: Option<Text>,
}

impl<'a> Layout<'a> {
    pub fn new(names: &[&'a Term], values: &Term, entries: &[Entry]) -> Result<Layout<'a>, Diagnostic> {
        let (mut addresses, mut memory, mut taken) = (map::empty(), map::empty(), FxHashSet::default());
        for entry in entries {
            match entry {
                Entry::Address(name, address) => {
                    addresses = map::insert(&addresses, name, address.clone());
                    taken.insert(address.as_int().and_then(Int::small));
                }
                Entry::Cell(address, content) => memory = map::insert(&memory, address, content.clone()),
                Entry::Variable(..) => {}
            }
        }
        let unplaced: Vec<&Term> =
            names.iter().copied().filter(|name| map::get(&addresses, name).is_none()).collect();
        let free = || (1..).map(|rank| rank * SPACING).filter(|address| !taken.contains(&Some(*address)));
        for (name, address) in unplaced.iter().zip(free()) {
            addresses = map::insert(&addresses, name, Term::int(Span::NONE, address));
        }
        let placed = || names.iter().filter_map(|&name| Some((name, map::get(&addresses, name)?)));
        for (name, address) in placed() {
            let Some(value) = map::get(values, name) else { continue };
            if map::get(&memory, address).is_some_and(|content| content != value) {
                return Err(two_contents(address, entries));
            }
            memory = map::insert(&memory, address, value.clone());
        }
        let empty: Vec<_> = placed().filter(|(_, address)| map::get(&memory, address).is_none()).collect();
        for (_, address) in &empty {
            memory = map::insert(&memory, address, Term::int(Span::NONE, Int::ZERO));
        }
        let made_up =
            unplaced.iter().zip(free()).filter_map(|(name, at)| Some(format!("&{}={at}", name.symbol()?)));
        let list = listed(made_up);
        let note = (!unplaced.is_empty()).then(|| {
            text!(
                "Addresses that are not given are chosen: {list}.",
                "Les adresses non données sont choisies : {list}."
            )
        });
        let defaulted = empty.into_iter().map(|(name, _)| name).collect();
        let list = placed().rfold(Term::new(NO_PLACEMENTS, []), |rest, (name, address)| {
            Term::new(PLACEMENTS, [Term::new(PLACEMENT, [name.clone(), address.clone()]), rest])
        });
        Ok(Layout { addresses: Term::new(ADDRESSES, [list]), memory, defaulted, note })
    }
}

fn two_contents(address: &Term, entries: &[Entry]) -> Diagnostic {
    let mention = entries.iter().rev().find_map(|entry| match entry {
        Entry::Address(_, at) | Entry::Cell(at, _) if at == address => Some(at.span()),
        _ => None,
    });
    let at = quote(&address.as_int().map(Int::to_string).unwrap_or_default());
    let message = text!(
        "The cell at address {at} is given two different contents.",
        "La case d'adresse {at} reçoit deux contenus différents."
    );
    let hint = text!(
        "A variable's value is the content of its address: give it once.",
        "La valeur d'une variable est le contenu de son adresse : ne la donnez qu'une fois."
    );
    Diagnostic::new(mention.unwrap_or(Span::NONE), message).in_field(Field::State).with_hint(hint)
}

/// Every address is valid, and holds 0 until it is written.
pub(crate) fn content(memory: &Term, address: &Term) -> Term {
    map::get(memory, address).cloned().unwrap_or_else(|| Term::int(Span::NONE, Int::ZERO))
}

/// Each variable of α with its address.
pub(crate) fn placements(addresses: &Term) -> impl Iterator<Item = (&Term, &Term)> {
    addresses.children().iter().flat_map(cells).filter_map(|cell| match cell.children()[0].children() {
        [name, address] => Some((name, address)),
        _ => None,
    })
}

/// `α(x)`
pub(super) fn address([addresses, wanted]: &[Term; 2], meter: &mut Meter) -> Computed {
    let found = placements(addresses).enumerate().find(|(_, (name, _))| *name == wanted);
    let (passed, (_, address)) = found.ok_or(Fault::False)?;
    meter.work += passed as u64 / 4;
    Ok(address.clone())
}

/// `ν(n)`
pub(super) fn load([memory, address]: &[Term; 2], _: &mut Meter) -> Computed {
    Ok(content(memory, address))
}

/// `ν ∘ α`: the value of each variable.
pub(super) fn compose([memory, addresses]: &[Term; 2], meter: &mut Meter) -> Computed {
    meter.work += u64::from(addresses.size());
    let values = placements(addresses).map(|(name, address)| (name.clone(), content(memory, address)));
    Ok(map::from_entries(values))
}

/// The addresses of the cells whose content this program uses as an address: `p` in `*p`, `p + 1 ← e`
/// and `p := &x`, and both `p` and `*p` in `**p`.
pub(crate) fn pointer_cells(program: &Term, addresses: &Term, memory: &Term) -> Vec<Term> {
    /// Longer chains of `*` are followed no further.
    const DEEPEST: usize = 8;
    let used = program.subterms().filter_map(|term| match (term.head(), term.children()) {
        (LOAD | WRITE, [address, ..]) => Some(address),
        (ASSIGN, [name, value]) if value.head() == ADDRESS => Some(name),
        _ => None,
    });
    let addresses: FxHashMap<_, _> = placements(addresses).map(|(name, at)| (name.symbol(), at)).collect();
    let cell = |address: &Term| {
        let is_offset = |term: &&Term| matches!((term.head(), term.children()), (BINARY, [_, sign, _]) if matches!(sign.head(), PLUS | MINUS));
        let base =
            std::iter::successors(Some(address), |term| Some(*term).filter(is_offset)?.children().first())
                .last()?;
        let chain =
            std::iter::successors(Some(base), |term| term.children().first().filter(|_| term.head() == LOAD));
        let (stars, name) =
            chain.take(DEEPEST).enumerate().last().filter(|(_, name)| name.head() == Head::NAME)?;
        Some((0..stars).fold(Term::clone(addresses.get(&name.symbol())?), |cell, _| content(memory, &cell)))
    };
    let mut seen = FxHashSet::default();
    used.filter_map(cell).filter(|cell| seen.insert(cell.digest())).collect()
}
