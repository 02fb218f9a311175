//! The short names of a run (`c#2`, `ρ#4`). A term keeps its name for as long as the run lasts.

use petitpas_engine::rules::Abbreviation;
use petitpas_engine::term::{Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::formula::{Formula, Group, Piece, Role};

/// One line under "Where".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition {
    /// What [`Group::Name`] calls it.
    pub key: usize,
    /// The short name.
    pub name: Formula,
    /// What it stands for.
    pub body: Formula,
}

impl Definition {
    /// Several lists from one run or one comparison as a single one, each name once and in order.
    pub fn merged(lists: impl IntoIterator<Item = Vec<Definition>>) -> Vec<Definition> {
        let mut all: Vec<Definition> = lists.into_iter().flatten().collect();
        all.sort_by_cached_key(|definition| {
            (definition.name.to_string().split('#').next().map(str::to_owned), definition.key)
        });
        all.dedup_by_key(|definition| definition.key);
        all
    }
}

#[derive(Default)]
pub(crate) struct Glossary {
    /// The digests of the program's subterms.
    source: FxHashSet<u64>,
    keys: FxHashMap<Term, usize>,
    pub(super) entries: Vec<Entry>,
    /// For each letter, the last entry that has it.
    latest: FxHashMap<String, usize>,
    definitions: FxHashMap<Symbol, usize>,
}

pub(super) struct Entry {
    pub term: Term,
    pub letter: String,
    /// A name that the program defines has none.
    pub number: Option<usize>,
    /// The entry with the same letter and the number before.
    pub previous: Option<usize>,
}

impl Glossary {
    pub fn new(program: &Term) -> Glossary {
        let phrases = program.subterms().filter(|term| term.size() > 1);
        Glossary { source: phrases.map(Term::digest).collect(), ..Glossary::default() }
    }

    pub(super) fn is_in_source(&self, term: &Term) -> bool {
        self.source.contains(&term.digest())
    }

    pub(super) fn known_key(&self, term: &Term) -> Option<usize> {
        self.keys.get(term).copied()
    }

    pub(super) fn key(&mut self, term: &Term, abbreviation: &Abbreviation) -> usize {
        if let Some(key) = self.known_key(term) {
            return key;
        }
        let own_name = term.children().first().and_then(Term::symbol).filter(|_| abbreviation.own_name);
        let letter = own_name.map_or_else(|| abbreviation.letter.clone(), |name| name.to_string());
        let key = self.entries.len();
        let previous = self.latest.insert(letter.clone(), key);
        let number =
            Some(previous.and_then(|previous| self.entries[previous].number).map_or(0, |number| number + 1));
        self.entries.push(Entry { term: term.clone(), letter, number, previous });
        self.keys.insert(term.clone(), key);
        key
    }

    /// That of a name which the program defines. Two runs of one program get the same, whatever their grammars.
    pub(super) fn key_of_definition(&mut self, name: Symbol, term: &Term) -> usize {
        *self.definitions.entry(name).or_insert_with(|| {
            self.entries.push(Entry {
                term: term.clone(),
                letter: name.to_string(),
                number: None,
                previous: None,
            });
            self.entries.len() - 1
        })
    }

    pub(super) fn write_name(&self, key: usize, out: &mut Formula) {
        let entry = &self.entries[key];
        out.push(Piece::Open(Group::Name(key)));
        out.write(
            Role::Name,
            &entry.number.map_or_else(|| entry.letter.clone(), |number| format!("{}#{number}", entry.letter)),
        );
        out.push(Piece::Close);
    }
}
