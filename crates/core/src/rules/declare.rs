//! Builds the grammar from the `sort`, `subset`, `function`, `condition`, `judgment`,
//! `configuration`, `show`, `print`, `abbreviate` and `expand` directives.

use rustc_hash::FxHashMap;

use super::blocks::{Block, Line};
use super::grammar::{Abbreviation, Sort};
use super::load::Library;
use super::shape::{Expect, metavariable, shape};
use super::tokens::{Token, tokens};
use super::{BitSet, Form, Grammar, Index, Judgment, Kind, Notation, Part, SortId};
use crate::diagnostic::Diagnostic;
use crate::engine::Function;
use crate::order::Order;
use crate::term::{Head, Term};
use crate::text::{quote, text};

pub(super) struct Declarations<'a> {
    library: &'a Library,
    pub grammar: Grammar,
    pub judgments: Vec<Judgment>,
    pub configuration: Option<Head>,
    /// Pairs of a sort and one that it includes.
    inclusions: Vec<(SortId, SortId)>,
}

/// `notation @ name level: hole levels, flag, …`
struct Declared<'a> {
    notation: Notation,
    holes: Vec<SortId>,
    metavariables: Vec<Token<'a>>,
    name: Option<Line<'a>>,
    flags: Vec<Line<'a>>,
}

const FLAGS: &[&str] = &["infix", "list", "boxed", "no-literal", "code", "math", "about-first"];

type Done = Result<(), Diagnostic>;

impl<'a> Declarations<'a> {
    pub fn new(library: &'a Library) -> Declarations<'a> {
        let count = crate::operator::END + library.constructors.len() as u16;
        let mut forms: Vec<Form> = (0..count).map(|_| Form::default()).collect();
        for sign in ["=", "≠"] {
            let parts =
                vec![Part::Hole(0), Part::Space, Part::Literal(sign.into()), Part::Space, Part::Hole(1)];
            let notations =
                vec![Notation { hole_levels: vec![Notation::OPERAND; 2], ..Notation::new(parts) }];
            forms.push(Form {
                kind: Kind::Comparison,
                holes: vec![SortId::ANY; 2],
                notations,
                ..Form::default()
            });
        }
        let grammar = Grammar {
            forms,
            sorts: vec![Sort { always: BitSet::FULL, possible: BitSet::FULL, ..Sort::new() }],
            letters: FxHashMap::default(),
            negative_level: 0,
            constructors: None,
            equal: Head(count),
        };
        Declarations { library, grammar, judgments: Vec::new(), configuration: None, inclusions: Vec::new() }
    }

    /// `sort e, a` names a sort, or adds letters to the sort that its first one already has.
    pub fn letters(&mut self, block: &Block) -> Done {
        let letters: Vec<Line> = block.argument.split(",").collect();
        let first = letters.first().and_then(|letter| self.grammar.letters.get(letter.text));
        let sort = first.copied().unwrap_or_else(|| {
            self.grammar.sorts.push(Sort::new());
            SortId(self.grammar.sorts.len() - 1)
        });
        for letter in letters {
            if self.grammar.letters.insert(letter.text.to_owned(), sort).is_none() {
                self.grammar.sorts[sort.0].letters.push(letter.text.to_owned());
            }
        }
        if let Some(description) = block.optional_text("")? {
            self.grammar.sorts[sort.0].description = Some(description);
        }
        Ok(())
    }

    pub fn alternatives(&mut self, block: &Block) -> Done {
        let sort = self.sort(block.argument.cut(",").0)?;
        for line in &block.lines {
            match line.after("|") {
                Some(line) => self.alternative(sort, line, block.keyword.text == "subset")?,
                None => self.built_in(sort, *line)?,
            }
        }
        Ok(())
    }

    fn built_in(&mut self, sort: SortId, line: Line) -> Done {
        let (what, level) = line.cut(", negative ");
        let heads: &[Head] = match what.text {
            "integers" => &[Head::INT],
            "names" => &[Head::NAME],
            "labels" => &[Head::LABEL],
            "strings" => &[Head::STRING],
            "maps" => &[Head::MAP, Head::EMPTY_MAP],
            _ => return Err(unexpected(line)),
        };
        if !level.text.is_empty() {
            self.grammar.negative_level = number(level)?;
        }
        heads.iter().for_each(|head| self.grammar.sorts[sort.0].always.insert(head.index()));
        Ok(())
    }

    fn alternative(&mut self, sort: SortId, line: Line, is_subset: bool) -> Done {
        let declared = self.declared(line)?;
        let shapes: Vec<Term> = declared
            .metavariables
            .iter()
            .map(|token| metavariable(token.line.span(), token.text()))
            .collect();
        if let ([Part::Hole(_)], [included]) = (&declared.notation.parts[..], &shapes[..]) {
            self.inclusions.push((sort, declared.holes[0]));
            self.grammar.sorts[sort.0].alternatives.push(included.clone());
            return Ok(());
        }
        let holes = declared.holes.clone();
        let head =
            if is_subset { self.restricted(line, &declared)? } else { self.constructor(line, declared)? };
        let is_whole = holes == self.grammar.form(head).holes;
        let sort = &mut self.grammar.sorts[sort.0];
        sort.alternatives.push(Term::collect(line.span(), head, shapes.into_iter()));
        if is_whole {
            sort.always.insert(head.index());
        } else {
            sort.sometimes.push((head, holes));
        }
        Ok(())
    }

    /// The existing form that a line of a subset narrows.
    fn restricted(&self, line: Line, declared: &Declared) -> Result<Head, Diagnostic> {
        let same = |head: &Head| {
            let form = self.grammar.form(*head);
            let parts = form.notations.first().map(|notation| &notation.parts);
            matches!(form.kind, Kind::Constructor) && parts == Some(&declared.notation.parts)
        };
        self.grammar.heads().find(same).ok_or_else(|| {
            line.error(text!(
                "No sort has a form written like this.",
                "Aucune sorte n'a de forme écrite ainsi."
            ))
        })
    }

    fn constructor(&mut self, line: Line, mut declared: Declared) -> Result<Head, Diagnostic> {
        let mut form = Form { kind: Kind::Constructor, holes: declared.holes, ..Form::default() };
        declared.notation.code = declared.name.is_some();
        for flag in declared.flags {
            match flag.text {
                "math" => declared.notation.code = false,
                "infix" if form.holes.len() == 3 => form.infix = true,
                "list" if form.holes.len() == 2 => form.list = true,
                "boxed" => form.boxed = true,
                "no-literal" => form.no_literal = true,
                "code" => declared.notation.code = true,
                "about-first" => form.wraps = Some(0),
                _ => return Err(unexpected(flag)),
            }
        }
        let Some(name) = declared.name else {
            form.notations.push(declared.notation);
            return self.add(line, form);
        };
        let mut names = crate::operator::NAMES.iter().chain(self.library.constructors);
        let position = names.position(|known| *known == name.text).ok_or_else(|| unknown_name(name))?;
        let head = Head(Head::BUILT_IN + position as u16);
        form.notations.push(declared.notation);
        self.grammar.forms[head.index()] = form;
        Ok(head)
    }

    /// Works out which heads each sort has, once every alternative is known.
    pub fn close_sorts(&mut self) {
        let sorts = &mut self.grammar.sorts;
        for _ in 0..sorts.len() {
            for &(outer, inner) in &self.inclusions {
                sorts[outer.0].always = sorts[outer.0].always.union(sorts[inner.0].always);
                for narrowed in sorts[inner.0].sometimes.clone() {
                    if !sorts[outer.0].sometimes.contains(&narrowed) {
                        sorts[outer.0].sometimes.push(narrowed);
                    }
                }
            }
        }
        for sort in sorts {
            sort.possible = sort.always;
            sort.sometimes.iter().for_each(|(head, _)| sort.possible.insert(head.index()));
        }
    }

    /// `function n = ⟦e⟧ρ @ evaluate`
    pub fn function(&mut self, block: &Block) -> Done {
        let (result, line) = block.argument.cut(" = ");
        let (result, declared) = (self.sort(result)?, self.declared(line)?);
        let kind = match declared.name {
            Some(name) if name.text == "join" && declared.holes.len() == 2 => Kind::Join { result },
            name => Kind::Function { run: self.supplied(name.unwrap_or(line))?, result },
        };
        let position = |name: Line| declared.metavariables.iter().position(|hole| hole.text() == name.text);
        let rewrites =
            block.option("rewrites").map(|name| position(name).ok_or(unexpected(name))).transpose()?;
        let head = self.add_declared(line, kind, declared)?;
        self.grammar.forms[head.index()].rewrites = rewrites;
        Ok(())
    }

    /// `condition x ∈ dom(ρ) @ bound`, or `condition r ∉ ℤ @ outside, n`.
    pub fn condition(&mut self, block: &Block) -> Done {
        let declared = self.declared(block.argument)?;
        let kind = match (declared.name, &declared.flags[..], declared.holes.len()) {
            (Some(name), [sort], 1) if name.text == "outside" => Kind::Outside(self.sort(*sort)?),
            (name, ..) => Kind::Predicate(self.supplied(name.unwrap_or(block.argument))?),
        };
        self.add_declared(block.argument, kind, declared).map(drop)
    }

    pub fn judgment(&mut self, block: &Block) -> Done {
        let declared = self.declared(block.argument)?;
        let names = declared.metavariables.clone();
        let position =
            |given: Line| names.iter().position(|name| name.text() == given.text).ok_or(unexpected(given));
        let given = block.required("given")?;
        let inputs = given.split(",").map(position).collect::<Result<Vec<_>, _>>()?;
        if inputs.is_empty() || (1..inputs.len()).any(|at| inputs[..at].contains(&inputs[at])) {
            return Err(unexpected(given));
        }
        let mut outputs: Vec<usize> = (0..names.len()).filter(|hole| !inputs.contains(hole)).collect();
        outputs
            .order_by(|&output| inputs.iter().position(|&input| names[input].stem() == names[output].stem()));
        let head = self.add_declared(block.argument, Kind::Judgment(self.judgments.len()), declared)?;
        let inline = block.option("inline").is_some();
        self.judgments.push(Judgment { head, inputs, outputs, inline, index: Index::default() });
        Ok(())
    }

    /// `configuration (C, ρ)`. Its holes are in the order of the judgment's `given` line, unless it
    /// repeats that line.
    pub fn configuration(&mut self, block: &Block) -> Done {
        let mut declared = self.declared(block.argument)?;
        if let Some(given) = block.option("given") {
            let names: Vec<&str> = given.split(",").map(|name| name.text).collect();
            let sorts = declared.holes.clone();
            for part in &mut declared.notation.parts {
                let Part::Hole(hole) = part else { continue };
                let place = names.iter().position(|name| *name == declared.metavariables[*hole].text());
                let place = place.filter(|_| names.len() == sorts.len()).ok_or(unexpected(given))?;
                (declared.holes[place], *hole) = (sorts[*hole], place);
            }
        }
        self.configuration = Some(self.add_declared(block.argument, Kind::Configuration, declared)?);
        Ok(())
    }

    /// `expand σ`, for a sort that has one form.
    pub fn expand(&mut self, block: &Block) -> Done {
        let sort = self.sort(block.argument)?;
        let sort = &mut self.grammar.sorts[sort.0];
        sort.is_expanded = matches!(&sort.alternatives[..], [form] if form.size() > 1);
        sort.is_expanded.then_some(()).ok_or(unexpected(block.argument))
    }

    /// Lines `| e₁ * e₂ as e₁ × e₂`, for always or for when terms are shown as constructors.
    pub fn show(&mut self, block: &Block) -> Done {
        let constructors = block.keyword.text == "constructors";
        if constructors {
            self.grammar.constructors = Some(block.argument.text == "first");
        }
        for line in &block.lines {
            let (old, new) = line.after("|").ok_or_else(|| unexpected(*line))?.cut(" as ");
            let (shape, declared) = (shape(&self.grammar, old, Expect::Anything)?, self.declared(new)?);
            let children = shape.children();
            let hole_of = |token: &Token| {
                let wanted = metavariable(token.line.span(), token.text());
                children.iter().position(|child| *child == wanted).ok_or_else(|| unexpected(token.line))
            };
            let holes = declared.metavariables.iter().map(hole_of).collect::<Result<Vec<_>, _>>()?;
            let constants = children
                .iter()
                .enumerate()
                .filter(|(_, child)| child.symbol().is_none() && child.size() == 1);
            let fixed: Vec<_> = constants.map(|(hole, child)| (hole, child.head())).collect();
            let form = &mut self.grammar.forms[shape.head().index()];
            let covered = |hole| {
                holes.iter().chain(fixed.iter().map(|(hole, _)| hole)).filter(|&&at| at == hole).count()
            };
            let Some(old) =
                form.notations.first().filter(|_| (0..children.len()).all(|hole| covered(hole) == 1))
            else {
                return Err(unexpected(new));
            };
            let mut notation = Notation { fixed, constructors, code: old.code, ..declared.notation.clone() };
            notation.is_print_only = block.keyword.text == "print";
            notation.hole_levels = vec![0; children.len()];
            for part in &mut notation.parts {
                if let Part::Hole(hole) = part {
                    notation.hole_levels[holes[*hole]] = declared.notation.hole_level(*hole);
                    *hole = holes[*hole];
                }
            }
            form.notations.push(notation);
        }
        Ok(())
    }

    /// `omit -e` leaves a form that the dialect refuses out of the grammar that is shown.
    pub fn omit(&mut self, block: &Block) -> Done {
        let head = shape(&self.grammar, block.argument, Expect::Term)?.head();
        self.grammar.sorts.iter_mut().for_each(|sort| sort.alternatives.retain(|form| form.head() != head));
        Ok(())
    }

    /// `abbreviate fun x -> e as f @ always, source, own-name`, for one form or a whole sort.
    pub fn abbreviate(&mut self, block: &Block) -> Done {
        let (what, rest) = block.argument.cut(" as ");
        let (letter, flags) = rest.cut("@");
        let flags: Vec<&str> = flags.split(",").map(|flag| flag.text).collect();
        let [always, source, own_name] = ["always", "source", "own-name"].map(|flag| flags.contains(&flag));
        let mut heads = BitSet::default();
        match self.grammar.sort_of(what.text) {
            Some(sort) => heads = self.grammar.sort(sort).possible,
            None => heads.insert(shape(&self.grammar, what, Expect::Term)?.head().index()),
        }
        for (_, form) in self.grammar.forms.iter_mut().enumerate().filter(|(head, _)| heads.contains(*head)) {
            form.abbreviation =
                Some(Abbreviation { letter: letter.text.to_owned(), always, source, own_name });
        }
        Ok(())
    }

    fn declared<'b>(&self, line: Line<'b>) -> Result<Declared<'b>, Diagnostic> {
        let (written, attributes) = line.cut(" @ ");
        let mut notation = Notation::new(Vec::new());
        let (mut holes, mut metavariables) = (Vec::new(), Vec::new());
        for token in tokens(written)? {
            if token.after_space {
                notation.parts.push(Part::Space);
            }
            match self.grammar.sort_of(token.text()) {
                Some(sort) => {
                    notation.parts.push(Part::Hole(holes.len()));
                    holes.push(sort);
                    metavariables.push(token);
                }
                None => notation.parts.push(Part::Literal(token.text().to_owned())),
            }
        }
        let (first, flags) = attributes.cut(",");
        // A line with flags alone, as in `@ boxed`, names nothing.
        let (first, flags) =
            if FLAGS.contains(&first.text) { (first.cut(first.text).1, attributes) } else { (first, flags) };
        let (own, hole_levels) = first.cut(":");
        let mut name = None;
        for word in own.split(" ") {
            match word.text.parse() {
                Ok(level) => notation.level = level,
                Err(_) => name = Some(word),
            }
        }
        notation.hole_levels = hole_levels.split(" ").map(number).collect::<Result<_, _>>()?;
        Ok(Declared { notation, holes, metavariables, name, flags: flags.split(",").collect() })
    }

    fn add_declared(&mut self, line: Line, kind: Kind, declared: Declared) -> Result<Head, Diagnostic> {
        let name = declared.name.map_or("", |name| name.text).to_owned();
        self.add(
            line,
            Form { kind, name, holes: declared.holes, notations: vec![declared.notation], ..Form::default() },
        )
    }

    fn add(&mut self, line: Line, form: Form) -> Result<Head, Diagnostic> {
        if self.grammar.forms.len() == BitSet::CAPACITY {
            return Err(line.error(text!("There are too many forms.", "Il y a trop de formes.")));
        }
        self.grammar.forms.push(form);
        Ok(Head(self.grammar.forms.len() as u16 - 1))
    }

    fn sort(&self, letter: Line) -> Result<SortId, Diagnostic> {
        let name = quote(letter.text);
        let unknown =
            || letter.error(text!("No sort has the letter {name}.", "Aucune sorte n'a pour lettre {name}."));
        self.grammar.sort_of(letter.text).ok_or_else(unknown)
    }

    fn supplied(&self, name: Line) -> Result<Function, Diagnostic> {
        let mut functions = self.library.functions.iter();
        functions
            .find(|(known, _)| *known == name.text)
            .map(|(_, run)| *run)
            .ok_or_else(|| unknown_name(name))
    }
}

fn number(line: Line) -> Result<u8, Diagnostic> {
    line.text.parse().map_err(|_| unexpected(line))
}

fn unknown_name(line: Line) -> Diagnostic {
    let name = quote(line.text);
    line.error(text!(
        "The language supplies nothing named {name}.",
        "Le langage ne fournit rien sous le nom {name}."
    ))
}

pub(super) fn unexpected(line: Line) -> Diagnostic {
    let found = quote(line.text);
    line.error(text!("{found} is not expected here.", "{found} n'est pas attendu ici."))
}
