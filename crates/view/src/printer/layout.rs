//! Writes a term in its declared notation, with the brackets that it needs, within a budget.

mod leaves;

use petitpas_engine::rules::{Abbreviation, BitSet, Form, FormKind, Grammar, Level, Notation, Part, level};
use petitpas_engine::term::{Head, Int, Symbol, Term, map};
use unicode_normalization::UnicodeNormalization;

use super::{Detail, Naming, Printer};
use crate::formula::{Formula, Group, Piece, Role};
use crate::marks::Mark;

/// A term that the step touches gets at least this many nodes, however crowded its surroundings.
const MARKED_NODES: u32 = 24;

/// Nothing this narrow gets a name: `[x ↦ 3]` is as short as `ρ#1` and its line under "Where".
const NARROWEST_NAMED: usize = 10;

/// How many entries of an opaque map are written: in a view, in an export, and once unfolded.
const OUTLINES: [usize; 3] = [8, 24, 200];

/// In a judgment, what follows the first command of a list is folded if it has more nodes than this.
const BRIEF_NODES: u32 = 12;

pub(super) struct Layout<'p, 'a> {
    printer: &'p mut Printer<'a>,
    grammar: &'a Grammar,
    detail: Detail,
    constructors: bool,
    /// Whether a long list of commands shows its first one only.
    is_brief: bool,
    out: Formula,
}

enum Task<'t> {
    Term(Place<'t>),
    Write(Role, &'t str),
    Push(Piece),
}

/// A term, and what its surroundings ask of it.
#[derive(Clone, Copy)]
struct Place<'t> {
    term: &'t Term,
    /// How tightly it must bind to go without brackets.
    level: Level,
    /// The forms that need brackets there whatever their level.
    shielded: BitSet,
    nodes: u32,
    may_name: bool,
}

impl<'t> Place<'t> {
    /// Where nothing needs brackets.
    fn free(term: &'t Term, nodes: u32, may_name: bool) -> Place<'t> {
        Place { term, level: level::ANY, shielded: BitSet::default(), nodes, may_name }
    }
}

impl<'p, 'a> Layout<'p, 'a> {
    pub fn new(printer: &'p mut Printer<'a>, detail: Detail) -> Layout<'p, 'a> {
        let grammar = &*printer.rules.grammar;
        let constructors =
            grammar.constructors.is_some_and(|first| printer.style.constructors.unwrap_or(first));
        // Without names, what they would have stood for needs the room.
        let detail = if printer.style.names {
            detail
        } else {
            Detail { nodes: detail.nodes.max(400), ..detail.unnamed() }
        };
        Layout { printer, grammar, detail, constructors, is_brief: false, out: Formula::default() }
    }

    pub fn print<'t>(mut self, term: &'t Term, may_name: bool) -> Formula
    where
        'a: 't,
    {
        self.is_brief = may_name && self.detail.name_past.is_some();
        let mut tasks = vec![Task::Term(Place::free(term, self.detail.nodes, may_name))];
        while let Some(task) = tasks.pop() {
            match task {
                // What is left unwritten may bring two spaces together.
                Task::Write(_, " ") if self.ends_in_space() => {}
                Task::Write(role, text) => self.out.write(role, text),
                Task::Push(piece) => self.out.push(piece),
                Task::Term(place) => {
                    let done = tasks.len();
                    self.expand(place, &mut tasks);
                    tasks[done..].reverse();
                }
            }
        }
        // An empty list, which its notation leaves unwritten, needs some sign when it stands alone.
        if self.out.is_empty() && !self.constructors {
            self.constructors = true;
            return self.print(term, may_name);
        }
        self.out
    }

    fn ends_in_space(&self) -> bool {
        let last = self.out.pieces().iter().rfind(|piece| !matches!(piece, Piece::Open(_) | Piece::Close));
        matches!(last, Some(Piece::Text(_, text)) if text.ends_with(' '))
    }

    /// Writes a leaf, or lists in order the tasks that write a node.
    fn expand<'t>(&mut self, place: Place<'t>, tasks: &mut Vec<Task<'t>>)
    where
        'a: 't,
    {
        let Place { term, level, shielded, mut nodes, may_name } = place;
        if let Some(name) = self.defined_name(term).filter(|_| may_name) {
            let key = self.printer.glossary.borrow_mut().key_of_definition(name, term);
            return self.write_name(key);
        }
        if let Some(abbreviation) = self.abbreviation(term).filter(|_| may_name) {
            return self.name(term, abbreviation);
        }
        if let Some(value) = term.as_opaque() {
            let is_unfolded = self.printer.style.unfolded.contains(&term.digest());
            let most = OUTLINES[if is_unfolded { 2 } else { usize::from(!self.detail.folds_digits) }];
            return self.outline(&value.outline(most), term.digest(), !may_name);
        }
        if self.printer.style.unfolded.contains(&term.digest()) {
            nodes = nodes.max(self.detail.nodes).saturating_mul(2);
            self.is_brief = false;
        } else if term.is_marked() {
            nodes = nodes.max(MARKED_NODES);
        } else if nodes < 4 && term.size() > 4 {
            return self.out.push(Piece::Fold(term.digest()));
        }
        let (own_level, role) = self.binding(term.unmarked());
        let mark = Mark::on(term);
        if matches!(mark, Some((Mark::Hole, _))) {
            return self.out.write(Role::Math, "□");
        }
        // The redex is spelt out, since the rule takes it apart.
        let may_name = may_name && !matches!(mark, Some((Mark::Redex | Mark::Plain | Mark::Choice(_), _)));
        // Unseen marks only tell the animation where things are.
        if let Some((mark @ (Mark::Handed(_) | Mark::Result), inner)) = mark {
            let (before, after) = mark.pieces();
            tasks.extend(before.into_iter().map(Task::Push));
            tasks.push(Task::Term(Place { term: inner, nodes, may_name, ..place }));
            return tasks.extend(after.into_iter().map(Task::Push));
        }
        let is_atom = matches!(mark, Some((Mark::Elided, _)))
            || (mark.is_some() && may_name && self.is_named(term.unmarked()));
        let bracketed = (own_level < level || shielded.contains(term.unmarked().head().index())) && !is_atom;
        let shielded = if bracketed { BitSet::default() } else { shielded };
        tasks.extend(bracketed.then_some(Task::Write(role, "(")));
        match (mark, self.notation(term)) {
            (Some((mark, inner)), _) => {
                let (before, after) = mark.pieces();
                tasks.extend(before.into_iter().map(Task::Push));
                tasks.push(Task::Term(Place { shielded, ..Place::free(inner, nodes, may_name) }));
                tasks.extend(after.into_iter().map(Task::Push));
            }
            (None, Some(notation)) => self.node(term, notation, shielded, nodes, tasks),
            (None, None) if map::is_map(term) => self.map(term, nodes, tasks),
            (None, None) => tasks.extend(self.leaf(term).pieces().iter().cloned().map(Task::Push)),
        }
        tasks.extend(bracketed.then_some(Task::Write(role, ")")));
    }

    fn name(&mut self, term: &Term, abbreviation: &Abbreviation) {
        let is_in_use = self.is_in_use(term);
        if let (Naming::Counting(found), false) = (&mut self.printer.naming, is_in_use) {
            return found.push(term.clone());
        }
        let key = self.printer.glossary.borrow_mut().key(term, abbreviation);
        self.write_name(key);
    }

    fn write_name(&mut self, key: usize) {
        self.printer.glossary.borrow().write_name(key, &mut self.out);
        self.printer.used.insert(key);
    }

    fn is_named(&mut self, term: &Term) -> bool {
        self.defined_name(term).is_some() || self.abbreviation(term).is_some()
    }

    /// The name of the definition that a term is a copy of. A rule that looks inside it marks it, and it is then another term.
    fn defined_name(&self, term: &Term) -> Option<Symbol> {
        let is_copy = |own: &Term| self.printer.style.names && own.span() == term.span() && own == term;
        self.printer.folded.iter().find(|(_, own)| is_copy(own)).map(|(name, _)| *name)
    }

    fn is_in_use(&self, term: &Term) -> bool {
        self.printer.glossary.borrow().known_key(term).is_some_and(|key| self.printer.used.contains(&key))
    }

    fn node<'t>(
        &mut self,
        term: &'t Term,
        notation: &'t Notation,
        shielded: BitSet,
        nodes: u32,
        tasks: &mut Vec<Task<'t>>,
    ) {
        let (form, children) = (self.grammar.form(term.head()), term.children());
        let mut shares = self.share(children, nodes.saturating_sub(1));
        if let [item, rest] = children
            && self.is_brief
            && form.list
            && !form.boxed
            && rest.size() > BRIEF_NODES
            && self.grammar.form(item.unmarked().head()).abbreviation.is_some()
        {
            shares = vec![nodes.saturating_sub(1), 0];
        }
        // Each step would give a new name to what is left of a list such as the machine's code. So a goal
        // shows the start of its list, and a list's rest is never named.
        let is_goal = matches!(form.kind, FormKind::Configuration | FormKind::Judgment(_));
        let is_worked_through = |hole: usize, child: &Term| {
            let is_list = self.grammar.form(child.unmarked().head()).wraps.is_some();
            is_list && (is_goal || (hole == 1 && form.wraps.is_some()))
        };
        for (share, child) in shares.iter_mut().zip(children).filter(|_| is_goal && self.is_brief) {
            let form = self.grammar.form(child.unmarked().head());
            if form.wraps.is_some() && form.abbreviation.is_some() {
                *share = self.detail.nodes / 7;
            }
        }
        let is_last_cell = form.list && !notation.constructors && self.is_end_of_list(form, children);
        let plain = if notation.code { Role::Code } else { Role::Math };
        let mut is_unwritten = false;
        for part in &notation.parts[..if is_last_cell { 1 } else { notation.parts.len() }] {
            match part {
                Part::Unwritten(opens) => is_unwritten = *opens,
                _ if is_unwritten => {}
                Part::Literal(text) if text.starts_with(is_italic) => {
                    let (letter, subscript) = text.split_once('_').unwrap_or((text, ""));
                    tasks.push(Task::Push(Piece::Text(Role::Variable, letter.nfkc().collect())));
                    tasks.push(Task::Write(Role::Subscript, subscript));
                }
                Part::Space => tasks.push(Task::Write(plain, " ")),
                Part::Literal(text) => tasks.push(match text.strip_prefix('_') {
                    Some(subscript) if !subscript.is_empty() => Task::Write(Role::Subscript, subscript),
                    _ if notation.code && text.starts_with(char::is_alphabetic) && text != "λ" => {
                        Task::Write(Role::Keyword, text)
                    }
                    _ => Task::Write(plain, text),
                }),
                Part::Hole(hole) => {
                    let Some(child) = children.get(*hole) else { continue };
                    let is_bare_literal = form.no_literal
                        && !notation.constructors
                        && self.first_leaf(child, form.is_public).head() == Head::INT;
                    let level = if is_bare_literal {
                        Level::MAX
                    } else {
                        self.grammar.levels(form, notation, children, *hole).1
                    };
                    // An operation that the step moves or reduces is one piece, whatever associativity allows.
                    let stands_out =
                        child.head() == Head::MARK || (self.detail.shows_copies && has_moved(child, term));
                    let is_one_piece =
                        form.infix && *hole == 0 && stands_out && child.unmarked().head() == term.head();
                    let level = level.saturating_add(is_one_piece.into());
                    let is_boxed = form.boxed && *hole == 0;
                    tasks.extend(is_boxed.then_some(Task::Push(Piece::Open(Group::Item))));
                    let may_name = !is_worked_through(*hole, child);
                    // What stands at an edge of this term stands at an edge of its place too.
                    let outer =
                        if notation.edges().contains(&Some(*hole)) { shielded } else { BitSet::default() };
                    let shielded = notation.shields.get(*hole).map_or(outer, |own| own.union(outer));
                    tasks.push(Task::Term(Place {
                        term: child,
                        level,
                        shielded,
                        nodes: shares[*hole],
                        may_name,
                    }));
                    tasks.extend(is_boxed.then_some(Task::Push(Piece::Close)));
                }
            }
        }
    }

    /// The term that stands first when this one is written or, unless `goes_down`, the term itself.
    fn first_leaf<'t>(&self, term: &'t Term, goes_down: bool) -> &'t Term {
        let first = |term: &&'t Term| {
            Some(term.children().get(self.notation(term).filter(|_| goes_down)?.edges()[0]?)?.unmarked())
        };
        std::iter::successors(Some(term.unmarked()), first).last().unwrap_or(term)
    }

    fn is_end_of_list(&self, form: &Form, children: &[Term]) -> bool {
        let tail = children.get(1).map(Term::unmarked).filter(|_| form.list);
        tail.is_some_and(|tail| tail.size() == 1 && tail.head() != Head::META)
    }

    /// Cells past the budget are folded, unless the step changed them.
    fn map<'t>(&mut self, term: &'t Term, nodes: u32, tasks: &mut Vec<Task<'t>>)
    where
        'a: 't,
    {
        let entries = self.printer.entries(term);
        if entries.is_empty() {
            return tasks.push(Task::Write(Role::Math, "∅"));
        }
        let shown = (nodes as usize / 4).max(6);
        let each = (nodes / entries.len().min(shown) as u32).max(8);
        tasks.push(Task::Write(Role::Math, "["));
        let mut folding = false;
        for (position, (key, value)) in entries.into_iter().enumerate() {
            let is_hidden = position >= shown && !value.is_marked();
            if is_hidden && folding {
                continue;
            }
            folding = is_hidden;
            tasks.extend((position > 0).then_some(Task::Write(Role::Math, ", ")));
            if is_hidden {
                tasks.push(Task::Push(Piece::Fold(term.digest())));
                continue;
            }
            let changed = Mark::on(value).filter(|(mark, _)| *mark == Mark::Changed).map(|(_, inner)| inner);
            tasks.extend(changed.map(|_| Task::Push(Piece::Open(Group::Changed))));
            tasks.push(Task::Term(Place::free(key, each, false)));
            tasks.push(Task::Write(Role::Math, " ↦ "));
            tasks.push(Task::Term(Place::free(changed.unwrap_or(value), each, true)));
            tasks.extend(changed.map(|_| Task::Push(Piece::Close)));
        }
        tasks.push(Task::Write(Role::Math, "]"));
    }

    /// Small children get what they need, and the others split the rest.
    fn share(&mut self, children: &[Term], mut nodes: u32) -> Vec<u32> {
        let mut shares: Vec<u32> = children.iter().map(Term::size).collect();
        if shares.iter().fold(0, |all: u32, size| all.saturating_add(*size)) <= nodes {
            return shares;
        }
        for (share, child) in shares.iter_mut().zip(children) {
            if self.grammar.form(child.unmarked().head()).wraps.is_none() && self.is_named(child.unmarked()) {
                *share = 1;
            }
        }
        let mut order: Vec<usize> = (0..children.len()).collect();
        order.sort_by_key(|&child| shares[child]);
        for (served, child) in order.into_iter().enumerate() {
            shares[child] = shares[child].min(nodes / (children.len() - served) as u32);
            nodes -= shares[child];
        }
        shares
    }

    fn notation(&self, term: &Term) -> Option<&'a Notation> {
        let has_head = |&(hole, head): &(usize, Head)| {
            term.children().get(hole).is_some_and(|child| child.unmarked().head() == head)
        };
        let fits = |notation: &&Notation| {
            (self.constructors || !notation.constructors) && notation.fixed.iter().all(has_head)
        };
        self.grammar.form(term.head()).notations.iter().rfind(fits)
    }

    /// How tightly a term binds, and the role of any brackets around it.
    fn binding(&self, term: &Term) -> (Level, Role) {
        match self.notation(term) {
            Some(notation) => {
                let (level, _) =
                    self.grammar.levels(self.grammar.form(term.head()), notation, term.children(), 0);
                (level, if notation.code { Role::Code } else { Role::Math })
            }
            None if term.as_int().is_some_and(Int::is_negative) => (self.grammar.negative_level, Role::Code),
            None => (level::ATOM, Role::Code),
        }
    }

    /// How the term is to be named, if it is.
    fn abbreviation(&mut self, term: &Term) -> Option<&'a Abbreviation> {
        let is_compound = term.size() > 1 || term.as_opaque().is_some();
        let widest = self.detail.name_past.filter(|_| !term.is_marked() && is_compound)?;
        let abbreviation = self.grammar.form(term.head()).abbreviation.as_ref()?;
        if abbreviation.source && !self.printer.glossary.borrow().is_in_source(term) {
            return None;
        }
        if matches!(&self.printer.naming, Naming::Only(kept) if !kept.contains(term) && !self.is_in_use(term))
        {
            return None;
        }
        // A phrase that the student has not written is harder to recognise by a name.
        let widest = if abbreviation.source { widest } else { widest.max(36) };
        let is_always_named = abbreviation.always && (self.detail.names_always || abbreviation.own_name);
        let widest = if is_always_named { NARROWEST_NAMED } else { widest };
        let is_named = term.size() as usize > if is_always_named { widest / 2 } else { 2 * widest }
            || term.as_opaque().is_some_and(|_| is_always_named)
            || Layout::new(self.printer, self.detail.unnamed()).print(term, false).width() > widest;
        is_named.then_some(abbreviation)
    }
}

/// A mathematical italic letter, with which a notation writes a fixed name such as π.
fn is_italic(letter: char) -> bool {
    matches!(letter, '\u{1D434}'..='\u{1D467}' | '\u{1D6E2}'..='\u{1D71B}')
}

/// Whether a child comes from elsewhere in the program than inside its parent, as an argument does.
fn has_moved(child: &Term, parent: &Term) -> bool {
    let (Some(child), Some(parent)) = (child.span().known(), parent.span().known()) else { return false };
    child == parent || child.range().start < parent.range().start || child.range().end > parent.range().end
}
