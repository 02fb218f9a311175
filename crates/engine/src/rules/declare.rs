//! Builds the grammar and the judgments from the directives that declare them.

mod display;
mod sorts;

use rustc_hash::FxHashMap;

use super::blocks::{Block, Line};
use super::grammar::Sort;
use super::library::Library;
use super::tokens::{Token, tokens};
use super::{BitSet, Form, FormKind, Grammar, Index, Judgment, Notation, Part, SortId};
use crate::builtin::Function;
use crate::diagnostic::Diagnostic;
use crate::term::Head;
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
        let count = library.head_count();
        let mut forms: Vec<Form> = (0..count).map(|_| Form::default()).collect();
        for sign in ["=", "≠"] {
            let parts =
                vec![Part::Hole(0), Part::Space, Part::Literal(sign.into()), Part::Space, Part::Hole(1)];
            let notations =
                vec![Notation { hole_levels: vec![Notation::OPERAND; 2], ..Notation::new(parts) }];
            forms.push(Form {
                kind: FormKind::Comparison,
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

    /// `function n = ⟦e⟧ρ @ evaluate`
    pub fn function(&mut self, block: &Block) -> Done {
        let (result, line) = block.argument.cut(" = ");
        let (result, declared) = (self.sort(result)?, self.declared(line)?);
        let kind = match declared.name {
            Some(name) if name.text == "join" && declared.holes.len() == 2 => FormKind::Join { result },
            name => {
                FormKind::Function { run: self.builtin(name.unwrap_or(line), declared.holes.len())?, result }
            }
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
            (Some(name), [sort], 1) if name.text == "outside" => FormKind::Outside(self.sort(*sort)?),
            (name, ..) => {
                FormKind::Predicate(self.builtin(name.unwrap_or(block.argument), declared.holes.len())?)
            }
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
        outputs.sort_by_key(|&output| {
            inputs.iter().position(|&input| names[input].stem() == names[output].stem())
        });
        let head = self.add_declared(block.argument, FormKind::Judgment(self.judgments.len()), declared)?;
        let inline = block.option("inline").is_some();
        self.judgments.push(Judgment {
            head,
            inputs,
            outputs,
            inline,
            sentence: None,
            index: Index::default(),
        });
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
        self.configuration = Some(self.add_declared(block.argument, FormKind::Configuration, declared)?);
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

    fn add_declared(&mut self, line: Line, kind: FormKind, declared: Declared) -> Result<Head, Diagnostic> {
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

    /// The built-in function with this name, for a notation with so many holes.
    fn builtin(&self, name: Line, holes: usize) -> Result<Function, Diagnostic> {
        let named = || self.library.functions.iter().filter(|builtin| builtin.name == name.text);
        let arity = named().next().ok_or_else(|| unknown_name(name))?.arity;
        named().find(|builtin| builtin.arity == holes).map(|builtin| builtin.run).ok_or_else(|| {
            let function = quote(name.text);
            name.error(text!(
                "The arity of {function} is {arity}, but this notation gives it {holes}.",
                "L'arité de {function} est {arity}, mais cette notation lui donne {holes}."
            ))
        })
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
