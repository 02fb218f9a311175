//! The calls and conditions that every file has, at the sorts that it declares.

use std::cmp::Ordering;

use super::Declarations;
use super::notation::skeleton;
use crate::grammar::{
    Arithmetic, BitSet, Form, FormKind, Grammar, Level, Notation, Operation, Overload, Part, SortId,
    SortKind, level,
};

/// No grammar of a course comes near this many ways to read one operation.
const MOST_OVERLOADS: usize = 400;

/// The sorts of the holes, and of the result.
type Signatures = Vec<(Vec<SortId>, SortId)>;

impl Declarations<'_> {
    pub(super) fn add_operations(&mut self) {
        self.add_maps();
        self.add_arithmetic();
        self.add_names();
        self.add_equalities();
        let grammar = &self.grammar;
        let contexts = grammar
            .sort_ids()
            .filter(|&it| grammar.sort(it).is_context() && !grammar.sort(it).letters.is_empty());
        let fill = |context| {
            hole_sorts(grammar, context)
                .into_iter()
                .map(move |hole| (vec![context, hole], grammar.root(context)))
        };
        self.add_call(Operation::Fill, &["0[1]"], contexts.flat_map(fill).collect(), None);
    }

    fn add_maps(&mut self) {
        let grammar = &self.grammar;
        let holes = |sort: SortId| match grammar.sort(sort).kind {
            SortKind::Maps(head) => {
                grammar.form(head).holes.first_chunk().map(|&[key, value]| [sort, key, value])
            }
            _ => None,
        };
        let maps: Vec<[SortId; 3]> = grammar.sort_ids().filter_map(holes).collect();
        let each = |signature: fn([SortId; 3]) -> (Vec<SortId>, SortId)| {
            maps.iter().copied().map(signature).collect()
        };
        self.add_call(Operation::LookUp, &["0(1)"], each(|[map, key, value]| (vec![map, key], value)), None);
        self.add_call(
            Operation::Update,
            &["0[1 ↦ 2]"],
            each(|[map, key, value]| (vec![map, key, value], map)),
            None,
        );
        self.add_call(
            Operation::Update,
            &["0[2/1]"],
            each(|[map, key, value]| (vec![map, key, value], map)),
            None,
        );
        self.add_call(Operation::Remove, &["0 − 1"], each(|[map, key, _]| (vec![map, key], map)), None);
        for (wanted, spellings) in
            [(true, ["0 in dom(1)", "0 ∈ dom(1)"]), (false, ["0 not in dom(1)", "0 ∉ dom(1)"])]
        {
            let signatures = each(|[map, key, _]| (vec![key, map], map));
            self.add_operation(
                FormKind::Predicate(Operation::InDomain(wanted)),
                notations(&spellings),
                signatures,
            );
        }
    }

    fn add_arithmetic(&mut self) {
        let Some(n) = self.grammar.sort_ids().find(|&sort| self.grammar.sort(sort).is_integers()) else {
            return;
        };
        for (operator, spellings, own) in [
            (Arithmetic::Add, &["0 + 1"][..], level::SUM),
            (Arithmetic::Subtract, &["0 − 1"], level::SUM),
            (Arithmetic::Multiply, &["0 * 1", "0 × 1"], level::PRODUCT),
            (Arithmetic::Divide, &["0 / 1"], level::PRODUCT),
            (Arithmetic::Remainder, &["0 % 1"], level::PRODUCT),
        ] {
            self.add_call(Operation::Arithmetic(operator), spellings, vec![(vec![n, n], n)], Some(own));
        }
        self.add_call(Operation::Negate, &["−0"], vec![(vec![n], n)], Some(level::SIGN));
        let orders = [
            ("0 < 1", Ordering::is_lt as fn(Ordering) -> bool),
            ("0 ≤ 1", Ordering::is_le),
            ("0 > 1", Ordering::is_gt),
            ("0 ≥ 1", Ordering::is_ge),
        ];
        for (spelling, order) in orders {
            self.add_operation(
                FormKind::Predicate(Operation::Compare(order)),
                notations(&[spelling]),
                vec![(vec![n, n], n)],
            );
        }
    }

    fn add_names(&mut self) {
        let grammar = &self.grammar;
        let (mut substitutions, mut free, mut fresh) = (Vec::new(), Vec::new(), Vec::new());
        let roots: Vec<_> = grammar
            .sort_ids()
            .filter(|&it| grammar.root(it) == it)
            .map(|it| (it, grammar.reachable(it)))
            .collect();
        for x in grammar.sort_ids().filter(|&sort| grammar.sort(sort).is_names()) {
            // What may replace a name is whatever may stand where it does. The widest such sorts cover the others.
            let places = || roots.iter().map(|(sort, _)| *sort).filter(|&sort| grammar.fits(x, sort));
            let is_widest = |&sort: &SortId| {
                places().all(|other| !grammar.fits(sort, other) || grammar.fits(other, sort))
            };
            let widest: Vec<SortId> = places().filter(is_widest).collect();
            for &(body, _) in roots.iter().filter(|(_, heads)| heads.meets(&grammar.sort(x).possible)) {
                free.push((vec![x, body], x));
                // After a map, `[n/x]` is an update.
                let replacements = widest.iter().filter(|_| grammar.sort(body).kind == SortKind::Forms);
                substitutions.extend(replacements.map(|&replacement| (vec![replacement, x, body], body)));
            }
            let contexts = grammar
                .sort_ids()
                .filter(|&it| grammar.sort(it).is_context() && !grammar.sort(it).letters.is_empty());
            free.extend(contexts.map(|context| (vec![x, context], x)));
            fresh.push((vec![x], x));
        }
        self.add_call(Operation::Substitute, &["2[0/1]"], substitutions, None);
        for (wanted, spellings) in
            [(true, ["0 in fv(1)", "0 ∈ fv(1)"]), (false, ["0 not in fv(1)", "0 ∉ fv(1)"])]
        {
            self.add_operation(
                FormKind::Predicate(Operation::Free(wanted)),
                notations(&spellings),
                free.clone(),
            );
        }
        self.add_operation(FormKind::Fresh, notations(&["0 fresh"]), fresh);
    }

    /// Both sides are read at the narrowest sort that can hold them. Where that has integers, one side may
    /// be arithmetic, unless the sort has such a sign of its own.
    fn add_equalities(&mut self) {
        /// A course's comparisons, which are looser than this, get brackets inside a condition.
        const OPERAND: Level = level::PRINTED + 6;
        for (is_equal, spelling) in [(true, "0 = 1"), (false, "0 ≠ 1")] {
            let grammar = &self.grammar;
            let integers = grammar.sort_ids().find(|&sort| grammar.sort(sort).is_integers());
            let mut overloads = Vec::new();
            for sort in grammar.sort_ids().filter(|&sort| !grammar.sort(sort).letters.is_empty()) {
                let cost = 4 * grammar.sort_ids().filter(|&other| grammar.fits(other, sort)).count() as i32;
                overloads.push(Overload { holes: vec![sort, sort], result: sort, cost });
                for n in integers.into_iter().filter(|&n| n != sort && grammar.fits(n, sort)) {
                    overloads.extend([vec![sort, n], vec![n, sort]].map(|holes| Overload {
                        holes,
                        result: sort,
                        cost: cost + 2,
                    }));
                }
            }
            let mut notations = notations(&[spelling]);
            notations[0].printing.holes = vec![OPERAND; 2];
            self.add_unbounded(Form {
                kind: FormKind::Equality(is_equal),
                overloads,
                notations,
                ..Form::default()
            });
        }
    }

    fn add_call(
        &mut self,
        operation: Operation,
        spellings: &[&str],
        signatures: Signatures,
        own: Option<Level>,
    ) {
        let mut notations = notations(spellings);
        for notation in &mut notations {
            match own {
                Some(own) => notation.set_level(own, notation.edges(), [true, false]),
                None => notation.set_call_level([true, false]),
            }
        }
        self.add_operation(FormKind::Function { operation, result: SortId::ANY }, notations, signatures);
    }

    /// A file's own function or condition takes the place of one that is written the same way.
    fn add_operation(&mut self, kind: FormKind, notations: Vec<Notation>, mut signatures: Signatures) {
        signatures.truncate(MOST_OVERLOADS);
        signatures.retain(|(holes, _)| !notations.iter().any(|notation| self.has_notation(notation, holes)));
        if signatures.is_empty() {
            return;
        }
        let overloads =
            signatures.into_iter().map(|(holes, result)| Overload { holes, result, cost: 0 }).collect();
        let mut form = Form { kind, overloads, notations, ..Form::default() };
        form.rewrites = match form.operation() {
            Some(Operation::Update) => Some(0),
            Some(Operation::Substitute) => Some(2),
            _ => None,
        };
        self.add_unbounded(form);
    }

    /// Whether the file declares this very notation, for anything but a form of a sort.
    pub(super) fn has_notation(&self, notation: &Notation, holes: &[SortId]) -> bool {
        let sorted = |holes: &[SortId]| holes.iter().map(|sort| sort.0).collect::<BitSet>();
        let forms = self.grammar.forms.iter().filter(|form| !matches!(form.kind, FormKind::Constructor));
        let mut alike =
            forms.filter(|form| form.holes.len() == holes.len() && sorted(&form.holes) == sorted(holes));
        alike.any(|form| {
            let mut read = form.notations.iter().filter(|own| !own.is_print_only);
            read.any(|own| skeleton(own, &form.holes) == skeleton(notation, holes))
        })
    }
}

/// The sorts that a context's hole may have, as it may lie inside a context of another sort.
fn hole_sorts(grammar: &Grammar, context: SortId) -> Vec<SortId> {
    let (mut contexts, mut next) = (vec![context], 0);
    while let Some(&sort) = contexts.get(next) {
        for &inner in grammar.sort(sort).sometimes.iter().flat_map(|form| &form.holes) {
            contexts
                .extend((grammar.sort(inner).is_context() && !contexts.contains(&inner)).then_some(inner));
        }
        next += 1;
    }
    let mut sorts: Vec<SortId> = contexts.into_iter().map(|sort| grammar.root(sort)).collect();
    sorts.sort_by_key(|sort| sort.0);
    sorts.dedup();
    sorts
}

/// Each digit is a hole. The last spelling is the one that is printed.
fn notations(spellings: &[&str]) -> Vec<Notation> {
    let notation = |spelling: &&str| {
        let mut parts = Vec::new();
        for letter in spelling.chars() {
            match (letter.to_digit(10), parts.last_mut()) {
                (Some(hole), _) => parts.push(Part::Hole(hole as usize)),
                _ if letter == ' ' => parts.push(Part::Space),
                (_, Some(Part::Literal(word))) if letter.is_alphabetic() => word.push(letter),
                _ => parts.push(Part::Literal(letter.into())),
            }
        }
        Notation::new(parts)
    };
    spellings.iter().map(notation).collect()
}
