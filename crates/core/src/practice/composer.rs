//! Random programs from a grammar alone.
//!
//! Most random terms are stuck at once. So half the time, a phrase is made in the shape of one that a
//! rule is about, such as `(λx. e) v`, and a variable is taken from those in scope.

use petitpas_engine::Reader;
use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{FormKind, Grammar, SortId, SortKind};
use petitpas_engine::term::{Head, Symbol, Term};
use petitpas_languages::Random;
use petitpas_view::Description;

/// Past this many choices, a program is given up. The grammar may have no finite term at all.
const MOST_CHOICES: u32 = 120;

pub(super) struct Composer<'a> {
    description: &'a Description,
    grammar: &'a Grammar,
    reader: &'a Reader,
    /// The shapes of the phrases that rules are about.
    subjects: Vec<&'a Term>,
}

/// One program in the making.
struct Draft<'a> {
    random: &'a mut Random,
    /// The binders around the current place.
    scope: Vec<Term>,
    /// A phrase that is still to be put in.
    known: Option<Term>,
    choices: u32,
}

/// A way to make a term of some sort.
enum Way<'a> {
    Leaf(Head),
    Form(Head, &'a [SortId]),
}

impl<'a> Composer<'a> {
    pub fn new(description: &'a Description, reader: &'a Reader) -> Composer<'a> {
        let (rules, grammar) = (&*description.rules, &*description.rules.grammar);
        let is_written = |node: &Term| {
            node.head() == Head::META || node.head() == Head::INT || grammar.form(node.head()).is_code()
        };
        let own =
            rules.rules.iter().filter(|rule| rules.needed.contains(rule.judgment) && !rule.is_congruence);
        let subjects = own
            .map(|rule| rules.subject_of(rule))
            .filter(|shape| shape.size() > 1 && shape.subterms().all(is_written));
        Composer { description, grammar, reader, subjects: subjects.collect() }
    }

    /// A program about this deep, with the `known` one inside if it has a place for it. It may be empty.
    pub fn program(&self, random: &mut Random, depth: u32, known: Option<&str>) -> String {
        let known = known.and_then(|text| self.reader.program(text).ok());
        let mut draft = Draft { random, scope: Vec::new(), known, choices: 0 };
        let term = self.term(&mut draft, self.description.rules.start.program, depth);
        term.map(|term| self.description.write(&term)).unwrap_or_default()
    }

    /// Gives these numbers to the usual two names, if runs start from a map from names to integers.
    pub fn state(&self, numbers: [usize; 2]) -> String {
        let holes = self.description.rules.start.state.map(|head| &self.grammar.form(head).holes[..]);
        let Some(&[key, value]) = holes else { return String::new() };
        match self.grammar.sort(key).kind {
            SortKind::Leaves(head)
                if head.is_name() && self.grammar.sort(value).possible.contains(Head::INT.index()) =>
            {
                [0, 1].map(|rank| format!("{}={}", self.name(head, rank), numbers[rank])).join(", ")
            }
            _ => String::new(),
        }
    }

    /// `x`, `y` and `z`, or else the sort's letter with a number.
    fn name(&self, head: Head, rank: usize) -> String {
        let sort = self.grammar.sorts.iter().find(|sort| sort.kind == SortKind::Leaves(head));
        let (letter, usual) = (sort.map_or("x", |sort| sort.letter()), ["x", "y", "z"][rank]);
        let is_free = letter == "x" && self.reader.keywords().all(|word| word != usual);
        if is_free { usual.to_owned() } else { format!("{letter}{}", rank + 1) }
    }

    fn term(&self, draft: &mut Draft, sort: SortId, depth: u32) -> Option<Term> {
        draft.choices += 1;
        (draft.choices <= MOST_CHOICES).then_some(())?;
        let (grammar, own) = (self.grammar, self.grammar.sort(sort));
        if draft.choices > 1 && draft.known.as_ref().is_some_and(|known| grammar.accepts(sort, known)) {
            return draft.known.take();
        }
        let is_written =
            |head: Head| own.always.contains(head.index()) && !own.runtime.contains(head.index());
        let subjects: Vec<&Term> =
            self.subjects.iter().copied().filter(|shape| is_written(shape.head())).collect();
        if depth > 0 && !subjects.is_empty() && draft.random.below(2) == 0 {
            let shape = draft.random.pick(&subjects);
            return self.instance(draft, shape, depth);
        }
        let ways = self.ways(draft, sort, depth);
        match *ways.get(draft.random.below(ways.len().max(1)))? {
            Way::Leaf(Head::INT) => Some(Term::int(Span::NONE, draft.random.below(5) as i64)),
            Way::Leaf(head) => {
                let bound: Vec<&Term> = draft.scope.iter().filter(|name| name.head() == head).collect();
                Some(if bound.is_empty() {
                    self.any_name(draft, head, 2)
                } else {
                    draft.random.pick(&bound).clone()
                })
            }
            Way::Form(head, holes) => {
                self.node(draft, head, &|draft, hole| self.term(draft, holes[hole], depth.saturating_sub(1)))
            }
        }
    }

    /// Near the leaves, only those that lead to no deeper term of this sort, if there are any.
    fn ways(&self, draft: &Draft, sort: SortId, depth: u32) -> Vec<Way<'a>> {
        let (grammar, own) = (self.grammar, self.grammar.sort(sort));
        let whole =
            own.always.members().filter(|&head| !own.runtime.contains(head)).map(|head| Head(head as u16));
        let way = |head: Head| match grammar.form(head).kind {
            FormKind::Constructor => Some(Way::Form(head, &grammar.form(head).holes)),
            _ => (head == Head::INT || head.is_name()).then_some(Way::Leaf(head)),
        };
        let mut ways: Vec<Way> = whole
            .filter_map(way)
            .chain(own.sometimes.iter().map(|form| Way::Form(form.head, &form.holes)))
            .collect();
        let mut prefer = |holds: &dyn Fn(&Way) -> bool| {
            if ways.iter().any(holds) {
                ways.retain(holds);
            }
        };
        // A variable that nothing binds would be stuck, in a language that has binders.
        prefer(&|way| match *way {
            Way::Leaf(head) if head.is_name() && grammar.has_binders => {
                draft.scope.iter().any(|name| name.head() == head)
            }
            _ => true,
        });
        let is_small = |way: &Way| !matches!(way, Way::Form(_, holes) if holes.iter().any(|&hole| grammar.fits(sort, grammar.root(hole))));
        match depth {
            0 => prefer(&is_small),
            1 => {}
            _ => prefer(&|way| matches!(way, Way::Form(_, [_, ..]))),
        }
        ways
    }

    fn instance(&self, draft: &mut Draft, shape: &Term, depth: u32) -> Option<Term> {
        match self.grammar.sort_of(shape) {
            Some(sort) => self.term(draft, sort, depth - 1),
            None if shape.children().is_empty() => {
                Some(shape.clone()).filter(|shape| shape.head() != Head::META)
            }
            None => self.node(draft, shape.head(), &|draft, hole| {
                self.instance(draft, &shape.children()[hole], depth)
            }),
        }
    }

    /// Picks a form's binders, then has `child` make each other hole within their scope.
    fn node(
        &self,
        draft: &mut Draft,
        head: Head,
        child: &dyn Fn(&mut Draft, usize) -> Option<Term>,
    ) -> Option<Term> {
        let form = self.grammar.form(head);
        let binder = |hole: usize| match self.grammar.sort(form.holes[hole]).kind {
            SortKind::Leaves(head) if form.binds.iter().any(|&(binder, _)| binder == hole) => {
                Some(self.any_name(draft, head, 3))
            }
            _ => None,
        };
        let binders: Vec<Option<Term>> = (0..form.holes.len()).map(binder).collect();
        let mut children = Vec::new();
        for (hole, binder) in binders.iter().enumerate() {
            let outer = draft.scope.len();
            draft.scope.extend(
                form.binds
                    .iter()
                    .filter(|(_, scope)| *scope == hole)
                    .filter_map(|&(it, _)| binders[it].clone()),
            );
            children.push(binder.clone().or_else(|| child(draft, hole))?);
            draft.scope.truncate(outer);
        }
        Some(Term::collect(Span::NONE, head, children.into_iter()))
    }

    fn any_name(&self, draft: &mut Draft, head: Head, among: usize) -> Term {
        Term::word(Span::NONE, head, Symbol::new(&self.name(head, draft.random.below(among))))
    }
}
