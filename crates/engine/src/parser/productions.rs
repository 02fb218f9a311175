//! Turns a grammar's forms into the parser's productions, for one kind of text.

use std::rc::Rc;

use super::lexer::{Kind, Lexer, plainly};
use super::table::{Action, Child, Place, Production, Symbol, Table, Terminal, Wants};
use crate::grammar::{
    BitSet, Form, FormKind, Grammar, Level, Notation, Operation, Part, SortId, SortKind, level,
};
use crate::term::{Head, Term};

/// How many sorts a grammar may have. The other categories come after them.
pub const MOST_SORTS: usize = 256;

/// What it costs to read a metavariable out of its sort, or a form that only rules can make.
const OUT_OF_PLACE: i32 = 1_000;

/// Which kind of text is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Formulas,
    /// Formulas in which a metavariable fits anywhere: to read a subset's patterns before subsets are
    /// known, or to find the metavariable that is out of place.
    LooseFormulas,
    /// Programs of this sort.
    Programs(SortId),
    /// Whatever a run can show: states, results, and the configurations that have this head.
    Values(Option<Head>),
}

/// What a whole text should be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    Sort(SortId),
    Judgment,
    /// A judgment or a condition.
    Premise,
    /// One or more, with commas between, as nested tuples.
    Conditions,
    Equation,
    /// A small-step state.
    Configuration,
    /// A term, a judgment or a condition.
    Anything,
    /// `x=3, y=1` for a map with this head, as a list of entries. Brackets may go around it.
    State(Head),
}

const CONDITION: usize = MOST_SORTS + 6;
const STATES: usize = CONDITION + 1;
const ENTRIES: usize = STATES + Head::FAMILY as usize;
const SPELLINGS: usize = ENTRIES + Head::FAMILY as usize;

impl Goal {
    pub(super) fn category(self) -> usize {
        match self {
            Goal::Sort(sort) => sort.0,
            Goal::Judgment => MOST_SORTS,
            Goal::Premise => MOST_SORTS + 1,
            Goal::Conditions => MOST_SORTS + 2,
            Goal::Equation => MOST_SORTS + 3,
            Goal::Anything => MOST_SORTS + 4,
            Goal::Configuration => MOST_SORTS + 5,
            Goal::State(head) => STATES + head.index() - Head::MAP.index(),
        }
    }
}

/// Without levels, any form goes in any hole of its sort, which tells that a text only lacks brackets.
pub fn table(grammar: &Grammar, purpose: Purpose, has_levels: bool) -> Table {
    let heads = if let Purpose::Programs(sort) = purpose { grammar.reachable(sort) } else { BitSet::FULL };
    let mut builder = Builder { grammar, purpose, has_levels, heads, table: Table::default() };
    grammar.heads().filter(|head| heads.contains(head.index())).for_each(|head| builder.form(head));
    builder.leaves();
    builder.spellings();
    for sort in (0..grammar.sorts.len()).map(SortId) {
        builder.sort(sort);
    }
    builder.goals();
    builder.table.finish([SortId::ANY.0, Goal::Anything.category()]);
    builder.table
}

struct Builder<'a> {
    grammar: &'a Grammar,
    purpose: Purpose,
    has_levels: bool,
    heads: BitSet,
    table: Table,
}

/// A production's symbols so far, and the value that each hole has among them.
#[derive(Default)]
struct Row {
    symbols: Vec<Symbol>,
    children: Vec<(usize, Child)>,
    values: usize,
    /// The last symbol is a sign, and no space has come since.
    is_glued: bool,
}

impl Row {
    fn push(&mut self, wants: Wants, hole: Option<usize>) {
        self.symbols.push(Symbol { wants, literal: None });
        self.children.extend(hole.map(|hole| (hole, Child::Value(self.values))));
        (self.values, self.is_glued) = (self.values + 1, false);
    }

    fn building(&mut self, head: Head) -> Action {
        self.children.sort_by_key(|(hole, _)| *hole);
        Action::Build(head, self.children.drain(..).map(|(_, child)| child).collect())
    }
}

impl Builder<'_> {
    fn is_formula(&self) -> bool {
        matches!(self.purpose, Purpose::Formulas | Purpose::LooseFormulas)
    }

    /// Whether a subset's hole takes the subset alone. Otherwise it takes the whole sort.
    fn is_narrow(&self) -> bool {
        matches!(self.purpose, Purpose::Formulas | Purpose::Values(_))
    }

    fn sorts_where(&self, holds: impl Fn(SortId) -> bool) -> BitSet {
        let own = self.grammar.sort_ids().filter(|&sort| holds(sort)).map(|sort| sort.0);
        own.chain([SortId::ANY.0]).collect()
    }

    fn sorts_with(&self, head: Head) -> BitSet {
        self.sorts_where(|sort| self.grammar.sort(sort).possible.contains(head.index()))
    }

    fn sorts_holding(&self, inner: SortId) -> BitSet {
        let inner = if self.is_narrow() { inner } else { self.grammar.root(inner) };
        self.sorts_where(|sort| self.grammar.fits(inner, sort))
    }

    fn terminal(&mut self, terminal: Terminal) -> Wants {
        Wants::Terminal(self.table.terminals.add(terminal))
    }

    fn place(&mut self, category: usize, least: Level, is_last: bool) -> Wants {
        let least = if self.has_levels { least } else { level::ANY };
        Wants::Place(self.table.places.add(Place {
            category,
            least,
            is_last: is_last && least != level::ANY,
        }))
    }

    fn hole(&mut self, sort: SortId, least: Level, is_last: bool) -> Wants {
        self.place(if self.is_narrow() { sort } else { self.grammar.root(sort) }.0, least, is_last)
    }

    fn literal(&mut self, row: &mut Row, text: &str) {
        let plain = if self.grammar.spellings.is_empty() { String::new() } else { plainly(text) };
        match self.grammar.spellings.iter().position(|pair| pair.iter().any(|it| plainly(it) == plain)) {
            Some(pair) => {
                row.push(self.place(SPELLINGS + pair, level::ANY, false), None);
                row.symbols.last_mut().into_iter().for_each(|symbol| symbol.literal = Some(text.into()));
            }
            None => self.tokens(row, text),
        }
    }

    fn tokens(&mut self, row: &mut Row, text: &str) {
        let literal: Rc<str> = text.into();
        for (rank, token) in Lexer::PLAIN.tokens(text, 0).unwrap_or_default().into_iter().enumerate() {
            let is_sign = token.kind == Kind::Sign;
            let is_glued = is_sign && row.is_glued && (rank == 0 || token.is_glued);
            let wants = self.terminal(Terminal::Literal(token.text.into(), is_glued));
            row.symbols.push(Symbol { wants, literal: Some(literal.clone()) });
            row.is_glued = is_sign;
        }
    }

    /// A row of literals and values, such as `( • )`, in which each `•` is the next of `wanted`.
    fn row(&mut self, pattern: &str, wanted: &[(Wants, usize)]) -> Row {
        let (mut row, mut wanted) = (Row::default(), wanted.iter());
        for word in pattern.split(' ') {
            row.is_glued = false;
            match (word == "•").then(|| wanted.next()).flatten() {
                Some(&(wants, hole)) => row.push(wants, Some(hole)),
                None => self.tokens(&mut row, word),
            }
        }
        row
    }

    fn add(&mut self, row: Row, mut categories: BitSet, level: Level, cost: i32, action: Action) {
        if categories.contains(SortId::ANY.0) {
            categories.insert(Goal::Anything.category());
        }
        // `--e` is one sign sooner than two.
        let is_glued = |symbol: &&Symbol| matches!(symbol.wants, Wants::Terminal(it) if matches!(self.table.terminals.items[it], Terminal::Literal(_, true)));
        let cost = cost - row.symbols.iter().filter(is_glued).count() as i32;
        self.table.productions.push(Production { symbols: row.symbols, categories, level, cost, action });
    }

    /// A production that needs no brackets, and builds `head` or else keeps its value.
    fn atom(
        &mut self,
        pattern: &str,
        wanted: &[(Wants, usize)],
        categories: BitSet,
        cost: i32,
        head: Option<Head>,
    ) {
        let mut row = self.row(pattern, wanted);
        let action = head.map_or(Action::Keep, |head| row.building(head));
        self.add(row, categories, level::ATOM, cost, action);
    }

    fn written(&mut self, notation: &Notation, holes: &[SortId]) -> Row {
        let mut row = Row::default();
        for (position, part) in notation.parts.iter().enumerate() {
            match part {
                Part::Space => row.is_glued = false,
                Part::Literal(text) => self.literal(&mut row, text),
                Part::Unwritten(opens) => self.tokens(&mut row, if *opens { "⟪" } else { "⟫" }),
                Part::Hole(hole) => {
                    let is_last = position > 0 && position + 1 == notation.parts.len();
                    row.push(self.hole(holes[*hole], notation.reading.of_hole(*hole), is_last), Some(*hole));
                }
            }
        }
        row.children
            .extend(notation.fixed.iter().map(|&(hole, head)| (hole, Child::Fixed(Term::new(head, [])))));
        row
    }

    fn form(&mut self, head: Head) {
        let (grammar, is_formula) = (self.grammar, self.is_formula());
        let form = grammar.form(head);
        let premise = [Goal::Premise, Goal::Anything].map(Goal::category);
        let also = |category: usize| premise.into_iter().chain([category]).collect::<BitSet>();
        // A language's own function stands in for what every file has, and for its own shorter ones.
        let is_builtin = matches!(form.operation(), Some(Operation::Builtin(..)));
        let cost = if is_builtin { -(form.notations[0].symbols().count() as i32) } else { 0 };
        match form.kind {
            FormKind::Constructor | FormKind::Shorthand => self.constructor(head),
            FormKind::Configuration if self.purpose == Purpose::Values(Some(head)) => {
                self.notations(head, &form.holes, BitSet::from_iter([Goal::Configuration.category()]), 0);
            }
            _ if !is_formula => {}
            FormKind::Judgment(_) => self.notations(head, &form.holes, also(Goal::Judgment.category()), 0),
            FormKind::Predicate(_) | FormKind::Outside(_) | FormKind::Equality(_) | FormKind::Fresh => {
                for (holes, _, own) in signatures(form, SortId::ANY) {
                    self.notations(head, holes, also(CONDITION), cost + own);
                }
            }
            FormKind::Function { result, .. } | FormKind::Join { result } => {
                for (holes, result, own) in signatures(form, result) {
                    let categories = match form.operation() {
                        Some(Operation::Arithmetic(_) | Operation::Negate) if !form.overloads.is_empty() => {
                            grammar
                                .sort_ids()
                                .filter(|&it| grammar.sort(it).is_integers())
                                .map(|it| it.0)
                                .collect()
                        }
                        _ => self.sorts_holding(result),
                    };
                    self.notations(head, holes, categories, cost + own);
                }
                self.equation(head);
            }
            FormKind::Opaque | FormKind::Configuration => {}
        }
    }

    fn constructor(&mut self, head: Head) {
        let (grammar, form) = (self.grammar, self.grammar.form(head));
        let is_runtime = |sort| grammar.sort(sort).runtime.contains(head.index());
        let is_made = matches!(self.purpose, Purpose::Programs(_)) && grammar.sort_ids().any(is_runtime);
        // With `0 | n @ means numeral(n)`, the program `0` is the form that spells it out.
        let is_bare_shorthand = form.means.is_some() && form.notations[0].parts.len() == 1;
        let cost = if is_made { OUT_OF_PLACE } else { is_bare_shorthand.into() };
        if !self.is_narrow() {
            return self.notations(head, &form.holes, self.sorts_with(head), cost);
        }
        let has_all = |sort| grammar.sort(sort).always.contains(head.index());
        self.notations(head, &form.holes, self.sorts_where(has_all), cost);
        // A subset gives the holes sorts of its own: a pair of values may hold closures.
        let mut narrowed: Vec<(&[SortId], BitSet)> = Vec::new();
        for sort in grammar.sort_ids().filter(|&sort| !has_all(sort)) {
            for own in grammar.sort(sort).sometimes.iter().filter(|own| own.head == head) {
                match narrowed.iter_mut().find(|(holes, _)| *holes == own.holes) {
                    Some((_, sorts)) => sorts.insert(sort.0),
                    None => narrowed.push((&own.holes, BitSet::from_iter([SortId::ANY.0, sort.0]))),
                }
            }
        }
        narrowed.into_iter().for_each(|(holes, sorts)| self.notations(head, holes, sorts, cost));
    }

    fn notations(&mut self, head: Head, holes: &[SortId], categories: BitSet, cost: i32) {
        let (form, is_formula) = (self.grammar.form(head), self.is_formula());
        let is_program = matches!(self.purpose, Purpose::Programs(_));
        let is_read = |it: &&Notation| !(it.is_print_only || (is_program && it.constructors));
        for notation in form.notations.iter().filter(is_read) {
            if form.infix && notation.fixed.is_empty() {
                self.infix(head, holes, categories, cost);
                continue;
            }
            let mut row = self.written(notation, holes);
            let action = row.building(head);
            self.add(row, categories, notation.reading.own, cost, action);
        }
        // Outside rules, the last cell of a list is its item alone.
        let is_end = |end: &usize| self.grammar.forms[*end].holes.is_empty();
        if let ([item, rest], true) = (holes, form.list && !is_formula)
            && let Some(end) = self.grammar.sort(*rest).possible.members().find(is_end)
        {
            let mut row = Row::default();
            row.push(self.hole(*item, level::ANY, false), Some(0));
            row.children.push((1, Child::Fixed(Term::new(Head(end as u16), []))));
            let action = row.building(head);
            self.add(row, categories, level::OPEN, cost, action);
        }
    }

    /// `e₁ o e₂` is one production for each operator, at that operator's level.
    fn infix(&mut self, head: Head, holes: &[SortId], categories: BitSet, cost: i32) {
        let (grammar, is_formula) = (self.grammar, self.is_formula());
        let operators = || grammar.sort(grammar.root(holes[1])).possible.members().map(|it| Head(it as u16));
        let mut add = |notation: &Notation, middle: Result<Head, SortId>| {
            let mut row = Row::default();
            row.push(self.hole(holes[0], notation.reading.of_hole(0), false), Some(0));
            match middle {
                Ok(operator) => {
                    row.symbols.extend(self.written(notation, &[]).symbols);
                    row.values +=
                        row.symbols[1..].iter().filter(|it| matches!(it.wants, Wants::Place(_))).count();
                    row.children.push((1, Child::Fixed(Term::new(operator, []))));
                }
                Err(sort) => row.push(self.terminal(Terminal::Variable(sort)), Some(1)),
            }
            row.push(self.hole(holes[2], notation.reading.of_hole(1), true), Some(2));
            let action = row.building(head);
            self.add(row, categories, notation.reading.own, cost, action);
        };
        for operator in operators().filter(|it| grammar.sort(holes[1]).possible.contains(it.index())) {
            let form = grammar.form(operator);
            form.notations.iter().filter(|_| form.holes.is_empty()).for_each(|it| add(it, Ok(operator)));
        }
        // A metavariable may stand for any operator, so it is read as the loosest.
        let loosest =
            operators().filter_map(|it| grammar.form(it).notations.first()).min_by_key(|it| it.reading.own);
        let stands_for = |sort: &SortId| is_formula && grammar.root(*sort) == grammar.root(holes[1]);
        for sort in grammar.sort_ids().filter(stands_for).filter(|&sort| grammar.fits(sort, holes[1])) {
            loosest.inspect(|notation| add(notation, Err(sort)));
        }
    }

    /// `f(x) = e`, as the tuple of both sides' parts: the arguments, then the result.
    fn equation(&mut self, head: Head) {
        let form = self.grammar.form(head);
        let FormKind::Function { operation: Operation::Equations(_), result } = form.kind else { return };
        for notation in form.notations.iter().filter(|it| !it.is_print_only) {
            let mut row = self.written(notation, &form.holes);
            row.is_glued = false;
            self.tokens(&mut row, "=");
            row.push(self.hole(result, level::ANY, false), Some(form.holes.len()));
            let action = row.building(head);
            self.add(row, BitSet::from_iter([Goal::Equation.category()]), level::ATOM, 0, action);
        }
    }

    fn leaves(&mut self) {
        let (grammar, is_formula) = (self.grammar, self.is_formula());
        for head in (0..Head::MAP.0).map(Head) {
            let is_program = matches!(self.purpose, Purpose::Programs(_));
            let is_written = |sort| !(is_program && grammar.sort(sort).runtime.contains(head.index()));
            let sorts =
                self.sorts_where(|it| grammar.sort(it).possible.contains(head.index()) && is_written(it));
            let terminal = match head {
                _ if sorts.members().count() == 1 || !self.heads.contains(head.index()) => continue,
                Head::INT => Terminal::Digits,
                Head::STRING if !is_formula => Terminal::String,
                _ if (head == Head::LABEL || head.is_name()) && !is_formula => Terminal::Name(head),
                _ => continue,
            };
            // In a result, a word such as `tt` is a constant of the rules sooner than a name.
            let (wants, cost) = (
                self.terminal(terminal),
                i32::from(matches!(self.purpose, Purpose::Values(_)) && head.is_name()),
            );
            self.atom("•", &[(wants, 0)], sorts, cost, None);
            if head == Head::INT {
                let digits = self.terminal(Terminal::NegativeDigits);
                self.atom("- •", &[(digits, 0)], sorts, 1, None);
            }
        }
        let every_sort = self.sorts_where(|_| true);
        match self.purpose {
            Purpose::Programs(_) => {}
            Purpose::LooseFormulas => self.atom("[ ]", &[], every_sort, 1, Some(Head::HOLE)),
            _ if self.sorts_with(Head::HOLE).members().count() == 1 => {}
            _ => self.atom("[ ]", &[], self.sorts_with(Head::HOLE), 1, Some(Head::HOLE)),
        }
        if is_formula {
            let wildcard = self.terminal(Terminal::Wildcard);
            self.atom("•", &[(wildcard, 0)], every_sort, 0, None);
        }
    }

    /// A literal that `spell` gives two spellings is a place that takes either.
    fn spellings(&mut self) {
        for (pair, spellings) in self.grammar.spellings.iter().enumerate() {
            let category = SPELLINGS + pair;
            if self.table.places.get(&Place { category, least: level::ANY, is_last: false }).is_some() {
                for spelling in spellings {
                    let mut row = Row::default();
                    self.tokens(&mut row, spelling);
                    let nothing = Action::Build(Head::TUPLE, Vec::new());
                    self.add(row, BitSet::from_iter([category]), level::ATOM, 0, nothing);
                }
            }
        }
    }

    fn sort(&mut self, sort: SortId) {
        let own = self.grammar.sort(sort);
        let inside = self.place(sort.0, level::ANY, false);
        self.atom("( • )", &[(inside, 0)], BitSet::from_iter([sort.0]), 0, None);
        if self.is_formula() && !own.letters.is_empty() {
            let variable = [(self.terminal(Terminal::Variable(sort)), 0)];
            self.atom("•", &variable, self.sorts_holding(sort), 0, None);
            if self.purpose == Purpose::LooseFormulas {
                self.atom("•", &variable, self.sorts_where(|_| true), OUT_OF_PLACE, None);
            }
        }
        if let SortKind::Maps(head) = own.kind
            && !matches!(self.purpose, Purpose::Programs(_))
        {
            // The language's own `∅` or `{}` comes first.
            ["{ }", "∅"]
                .into_iter()
                .for_each(|empty| self.atom(empty, &[], self.sorts_with(head), 1, Some(head)));
            if matches!(self.purpose, Purpose::Values(_)) {
                self.map(head);
            }
        }
    }

    /// `[x ↦ 3, y ↦ 1]`, and the other ways in which a state is written.
    fn map(&mut self, head: Head) {
        let &[key, value] = &self.grammar.form(head).holes[..] else { return };
        let (category, state) = (ENTRIES + head.index() - Head::MAP.index(), Goal::State(head).category());
        let [key, value, earlier] = [key.0, value.0, category].map(|it| self.place(it, level::ANY, false));
        let lists = BitSet::from_iter([category, state]);
        for sign in ["=", "|->", "->", ":=", ":"] {
            self.atom(&format!("• {sign} •"), &[(key, 0), (value, 1)], lists, 0, Some(Head::TUPLE));
            self.atom(
                &format!("• , • {sign} •"),
                &[(earlier, 2), (key, 0), (value, 1)],
                lists,
                0,
                Some(Head::TUPLE),
            );
        }
        for brackets in ["[ • ]", "{ • }"] {
            let row = self.row(brackets, &[(earlier, 0)]);
            self.add(row, self.sorts_with(head), level::ATOM, 0, Action::Map(head));
            self.atom(brackets, &[(earlier, 0)], BitSet::from_iter([state]), 0, None);
        }
        self.atom("[ ]", &[], self.sorts_with(head), 1, Some(head));
        for empty in ["{ }", "∅", "[ ]"] {
            self.atom(empty, &[], BitSet::from_iter([state]), 0, Some(Head::TUPLE));
        }
    }

    fn goals(&mut self) {
        let conditions = Goal::Conditions.category();
        let [one, earlier] = [CONDITION, conditions].map(|category| self.place(category, level::ANY, false));
        if self.is_formula() {
            let list = BitSet::from_iter([conditions]);
            self.atom("•", &[(one, 0)], list, 0, Some(Head::TUPLE));
            self.atom("• , •", &[(earlier, 1), (one, 0)], list, 0, Some(Head::TUPLE));
        }
        let end = self.terminal(Terminal::End);
        let maps = self.grammar.sorts.iter().filter(|sort| matches!(sort.kind, SortKind::Maps(_))).count();
        for category in (0..self.grammar.sorts.len()).chain(MOST_SORTS..STATES + maps) {
            let whole = self.place(category, level::ANY, false);
            self.table.goals.insert(category, self.table.productions.len());
            self.atom("• •", &[(whole, 0), (end, 1)], BitSet::default(), 0, None);
        }
    }
}

/// The sorts of a form's holes and result, with the cost of reading it so.
fn signatures(form: &Form, result: SortId) -> impl Iterator<Item = (&[SortId], SortId, i32)> {
    let own =
        form.holes.len() == form.notations[0].parts.iter().filter(|it| matches!(it, Part::Hole(_))).count();
    let overloads = form.overloads.iter().map(|it| (&it.holes[..], it.result, it.cost));
    own.then_some((&form.holes[..], result, 0)).into_iter().chain(overloads)
}
