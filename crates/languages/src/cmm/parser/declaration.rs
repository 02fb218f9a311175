//! Globals, functions and local variables. Types are read and dropped.

use nom::Parser;
use nom::combinator::{opt, peek};
use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;
use petitpas_engine::text::{quote, text};
use rustc_hash::FxHashMap;

use super::cursor::{token, token_if};
use super::token::Kind;
use super::translation::Extension;
use super::{Reader, Unit, foreign};
use crate::cmm::syntax::{
    self, DECLARATIONS, FUNCTION, GLOBAL, NO_DECLARATIONS, NO_VARIABLES, SET_VARIABLE, VARIABLES,
};

impl Reader<'_> {
    pub(super) fn unit(mut self) -> Result<Unit, Diagnostic> {
        let (mut declarations, mut initialisers, mut functions) = (Vec::new(), Vec::new(), Names::default());
        while self.input.peek().kind != Kind::End {
            let start = self.input.peek().span;
            if self.input.accept(";") {
                continue;
            }
            if !self.base_type() {
                return Err(self.outside_function());
            }
            loop {
                let name = self.declarator()?;
                if !self.input.accept("(") {
                    if let Some(assignment) = self.initial_value(&name)? {
                        self.extend(Extension::GlobalInitialiser);
                        initialisers.push(assignment);
                    }
                    declarations.push(Term::at(name.span(), GLOBAL, [name]));
                } else if let Some(function) = self.function(start, &name)? {
                    functions.declare(&name)?;
                    declarations.push(function);
                    break;
                }
                if !self.input.accept(",") {
                    self.input.require(";")?;
                    break;
                }
            }
        }
        let notes = self.extensions.into_iter().map(Extension::note).collect();
        Ok(Unit { program: syntax::list([DECLARATIONS, NO_DECLARATIONS], declarations), initialisers, notes })
    }

    fn outside_function(&self) -> Diagnostic {
        let error = self.input.expected(&text!(
            "a declaration, which starts with a type such as `int`",
            "une déclaration, qui commence par un type tel que `int`"
        ));
        let hint = text!(
            "Commands go inside a function: `int main() {{ … }}`.",
            "Les commandes se placent dans une fonction : `int main() {{ … }}`."
        );
        crate::reading::errors::or_hint(error, hint)
    }

    /// `int`, `long long` and the like. Gives whether there was one.
    pub(super) fn base_type(&mut self) -> bool {
        let start = self.input.position;
        while let Some(word) = self.input.read(token_if(|token| token.is_type())) {
            if word.is("void") {
                self.extend(Extension::Void);
            }
        }
        self.input.position > start
    }

    fn stars(&mut self) -> Result<(), Diagnostic> {
        while self.input.accept("*") {}
        match self.input.read((token("("), token("*"))) {
            Some((open, star)) => Err(foreign::function_pointer(open.span.to(star.span))),
            None => Ok(()),
        }
    }

    /// `**x`
    pub(super) fn declarator(&mut self) -> Result<Term, Diagnostic> {
        self.stars()?;
        let name = self.input.name()?;
        self.input.read(token("[")).map_or(Ok(name), |open| Err(foreign::array(open.span)))
    }

    /// `= e` after a declarator, as an assignment.
    pub(super) fn initial_value(&mut self, name: &Term) -> Result<Option<Term>, Diagnostic> {
        match self.input.read((token("="), opt(token("{")))) {
            None => Ok(None),
            Some((_, Some(brace))) => Err(foreign::initialiser_list(brace.span)),
            Some(_) => {
                let value = self.expression(false)?;
                Ok(Some(Term::at(name.span().to(self.input.previous()), SET_VARIABLE, [name.clone(), value])))
            }
        }
    }

    /// What follows `f(`. A prototype gives nothing.
    fn function(&mut self, start: Span, name: &Term) -> Result<Option<Term>, Diagnostic> {
        let parameters = self.parameters()?;
        if self.input.read(peek(token(";").or(token(",")))).is_some() {
            self.extend(Extension::Prototype);
            return Ok(None);
        }
        if !self.input.peek().is("{") {
            return Err(self.input.expected(&text!("`{{`", "`{{`")));
        }
        let (parameters, mut names) =
            (parameters.into_iter().collect::<Result<Vec<_>, _>>()?, Names::default());
        parameters.iter().try_for_each(|parameter| names.declare(parameter))?;
        let (parameters, body) = (syntax::list([VARIABLES, NO_VARIABLES], parameters), self.statement()?);
        Ok(Some(Term::at(start.to(body.span()), FUNCTION, [name.clone(), parameters, body])))
    }

    /// An inner error is one that a prototype may have, and a definition may not.
    fn parameters(&mut self) -> Result<Vec<Result<Term, Diagnostic>>, Diagnostic> {
        let mut parameters = Vec::new();
        if let Some((void, _)) = self.input.read((opt(token("void")), token(")"))) {
            void.inspect(|_| self.extend(Extension::Void));
            return Ok(parameters);
        }
        loop {
            if let Some(dots) = self.input.read(token("...")) {
                parameters.push(Err(foreign::variadic(dots.span)));
            } else if self.base_type() {
                self.stars()?;
                parameters.push(self.input.name());
                if self.input.peek().is("(") {
                    return Err(foreign::function_parameter(
                        self.input.previous().to(self.input.peek().span),
                    ));
                }
                let size = opt(token_if(|token| token.kind == Kind::Number));
                if self.input.read((token("["), size, token("]"))).is_some() {
                    self.extend(Extension::ArrayParameter);
                }
            } else {
                return Err(self.input.expected(&text!("a type such as `int`", "un type tel que `int`")));
            }
            if self.input.accept(")") {
                return Ok(parameters);
            }
            if !self.input.accept(",") {
                let unnamed = parameters.pop().and_then(Result::err);
                return Err(
                    unnamed.unwrap_or_else(|| self.input.expected(&text!("`,` or `)`", "`,` ou `)`")))
                );
            }
        }
    }
}

/// Names that must differ: those of the functions, of one's parameters, or of a block's variables.
#[derive(Default)]
pub struct Names(FxHashMap<Term, Span>);

impl Names {
    pub fn declare(&mut self, name: &Term) -> Result<(), Diagnostic> {
        let Some(first) = self.0.insert(name.clone(), name.span()) else { return Ok(()) };
        let found = quote(&name.symbol().map(|name| name.text()).unwrap_or_default());
        Err(Diagnostic::new(name.span(), text!("{found} is defined twice.", "{found} est défini deux fois."))
            .with_related(first, text!("Here is the first time.", "Voici la première fois."))
            .with_hint(text!("Rename one, or remove it.", "Renommez l'un des deux, ou supprimez-le.")))
    }
}
