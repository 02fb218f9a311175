//! Starting states, and what they are made of for two given programs.

use std::collections::{BTreeMap, BTreeSet};

use petitpas_engine::term::{Head, Int, Symbol, Term};
use petitpas_languages::Program;

/// How many of the programs' constants are tried, smallest first.
const MOST_CONSTANTS: usize = 40;
/// Larger constants are slow to write out and read back for every state.
const LARGEST_CONSTANT_BYTES: usize = 256;
/// How many variables are tried at one address, two by two.
const MOST_ALIASED: usize = 8;

#[derive(Clone)]
pub(super) struct Space {
    /// The variables of both programs, in alphabetical order.
    pub names: Vec<String>,
    pub constants: Vec<Int>,
    pub has_pointers: bool,
}

/// Outside [`Space::aliased`], distinct variables have distinct addresses, and no cell is a variable's or holds 0.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct State {
    pub values: Vec<Int>,
    /// Empty without pointers.
    pub addresses: Vec<Int>,
    pub cells: BTreeMap<Int, Int>,
}

impl Space {
    pub fn new(programs: &[Program; 2], has_pointers: bool) -> Space {
        let declared = || programs.iter().flat_map(|program| &program.declarations);
        let terms = || programs.iter().flat_map(|program| program.command.subterms());
        let names = terms().chain(declared().map(|(name, _)| name)).filter(|term| term.head() == Head::NAME);
        let names: BTreeSet<_> = names.filter_map(Term::symbol).map(Symbol::text).collect();
        let constants =
            terms().filter_map(Term::as_int).chain(declared().filter_map(|(_, value)| value.as_ref()));
        let constants: BTreeSet<_> = constants
            .filter(|it| it.heap_bytes() <= LARGEST_CONSTANT_BYTES)
            .map(|it| (weight(it), it))
            .collect();
        Space {
            names: names.iter().map(|name| name.to_string()).collect(),
            constants: constants.into_iter().take(MOST_CONSTANTS).map(|(_, it)| it.clone()).collect(),
            has_pointers,
        }
    }

    /// Where everything is 0.
    pub fn origin(&self) -> State {
        let addresses = (0..self.names.len()).filter(|_| self.has_pointers).map(usual_address).collect();
        State { values: vec![Int::ZERO; self.names.len()], addresses, cells: BTreeMap::new() }
    }

    /// For each pair of the first few variables, two states in which they share an address.
    pub fn aliased(&self) -> Vec<State> {
        let count = if self.has_pointers { self.names.len().min(MOST_ALIASED) } else { 0 };
        let pairs = (0..count).flat_map(|second| (0..second).map(move |first| (first, second)));
        let states = |(first, second): (usize, usize)| {
            [0, 1].map(|scale| {
                let mut state = self.origin();
                state.values =
                    (0..self.names.len()).map(|rank| Int::from(scale * (rank as i64 + 3))).collect();
                (state.values[second], state.addresses[second]) =
                    (state.values[first].clone(), usual_address(first));
                state
            })
        };
        pairs.flat_map(states).collect()
    }

    /// The two variables that share an address.
    pub fn aliases(&self, State { addresses, .. }: &State) -> Option<[String; 2]> {
        let shared = |second: usize| {
            Some([addresses[..second].iter().position(|it| *it == addresses[second])?, second])
        };
        (0..addresses.len()).find_map(shared).map(|pair| pair.map(|rank| self.names[rank].clone()))
    }

    /// About how much work it takes to start two runs on a state.
    pub fn cost(&self) -> u64 {
        400 + self.names.len() as u64 * if self.has_pointers { 800 } else { 200 }
    }

    /// The state as a user would type it. Addresses are always given, since each program would
    /// otherwise choose its own.
    pub fn write(&self, state: &State, has_value: impl Fn(&str) -> bool) -> String {
        let values = self.names.iter().zip(&state.values).filter(|(name, _)| has_value(name));
        let entries = values
            .map(|(name, value)| format!("{name}={value}"))
            .chain(state.cells.iter().map(|(address, content)| format!("*{address}={content}")))
            .chain(
                self.names.iter().zip(&state.addresses).map(|(name, address)| format!("&{name}={address}")),
            );
        entries.collect::<Vec<_>>().join(", ")
    }
}

impl State {
    /// The same state within the invariant, or `None` if two variables share an address.
    pub fn checked(mut self) -> Option<State> {
        let addresses: BTreeSet<&Int> = self.addresses.iter().collect();
        self.cells.retain(|address, content| !content.is_zero() && !addresses.contains(address));
        (addresses.len() == self.addresses.len()).then_some(self)
    }
}

/// 100, 200, …, as when a state gives no address.
pub(super) fn usual_address(variable: usize) -> Int {
    Int::from(100 * (variable as i64 + 1))
}

/// Its rank in 0, 1, −1, 2, −2, …
pub(super) fn weight(value: &Int) -> Int {
    let double = value.add(value);
    if *value > Int::ZERO { double.subtract(&Int::from(1)) } else { double.negate() }
}
