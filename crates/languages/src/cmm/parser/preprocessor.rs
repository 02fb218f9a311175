//! `#define` without parameters, `#ifdef` and its kin. `#include` is ignored.

use std::borrow::Cow;

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::limits::PROGRAM_BYTES;
use petitpas_engine::text::{Text, quote, text};
use rustc_hash::{FxHashMap, FxHashSet};

use super::brackets::unclosed;
use super::lexer::scan;
use super::token::{Kind, Token};
use crate::reading::errors::counts;

/// `MCC` is what the course's compiler defines. The others come from the headers.
const PREDEFINED: [(&str, &str); 5] =
    [("MCC", "1"), ("NULL", "0"), ("EOF", "(-1)"), ("EXIT_SUCCESS", "0"), ("EXIT_FAILURE", "1")];

#[derive(Default)]
struct Preprocessor<'a> {
    macros: FxHashMap<Cow<'a, str>, Vec<Token<'a>>>,
    conditions: Vec<Condition>,
    out: Vec<Token<'a>>,
    /// The bytes of every token met, macros' names included, so that empty ones count too.
    spent: usize,
}

struct Condition {
    opening: Span,
    /// Whether the text around it is kept, and whether its current branch is.
    is_reached: bool,
    is_kept: bool,
    has_else: bool,
}

pub fn preprocess<'a>(tokens: &[Token<'a>]) -> Result<Vec<Token<'a>>, Diagnostic> {
    if let Some(comment) =
        tokens.last().filter(|last| last.kind == Kind::Unclosed && last.text.starts_with('/'))
    {
        return Err(unclosed(comment));
    }
    let macros = PREDEFINED.iter().map(|(name, body)| (Cow::from(*name), scan(body))).collect();
    let mut state = Preprocessor { macros, ..Preprocessor::default() };
    let tokens: Vec<Token> = tokens.iter().filter(|token| token.kind != Kind::Comment).copied().collect();
    for line in tokens.chunk_by(|_, next| !next.starts_line) {
        match line {
            [hash, word, rest @ ..] if hash.is("#") => {
                state.directive(hash.span.to(word.span), word, rest)?
            }
            [hash] if hash.is("#") => {}
            _ if state.is_kept() => line.iter().try_for_each(|token| state.expand(*token))?,
            _ => {}
        }
    }
    match state.conditions.pop() {
        Some(open) => Err(Diagnostic::new(
            open.opening,
            text!("This condition is never closed.", "Cette condition n'est jamais fermée."),
        )
        .with_hint(text!("Add `#endif` where it ends.", "Ajoutez `#endif` là où elle se termine."))),
        None => Ok(state.out),
    }
}

impl<'a> Preprocessor<'a> {
    fn is_kept(&self) -> bool {
        self.conditions.last().is_none_or(|condition| condition.is_kept)
    }

    fn directive(&mut self, span: Span, word: &Token, rest: &[Token<'a>]) -> Result<(), Diagnostic> {
        let (found, is_reached) = (quote(&format!("#{}", word.text)), self.is_kept());
        let error = |message: Text| Diagnostic::new(span, message);
        let name = || {
            let name = rest.first().filter(|name| name.kind == Kind::Word);
            name.ok_or_else(|| {
                error(text!("{found} needs a name after it.", "Il faut un nom après {found}."))
            })
        };
        let unopened = || {
            error(text!("This {found} belongs to no `#ifdef`.", "Ce {found} ne correspond à aucun `#ifdef`."))
        };
        let is_in_skipped_text = self.conditions.last().is_some_and(|condition| !condition.is_reached);
        let word = word.spelling();
        match &*word {
            "ifdef" | "ifndef" | "if" if word != "if" || !is_reached => {
                let is_kept =
                    is_reached && self.macros.contains_key(&name()?.spelling()) == (word == "ifdef");
                self.conditions.push(Condition { opening: span, is_reached, is_kept, has_else: false });
            }
            "else" => {
                let open = self.conditions.last_mut().filter(|open| !open.has_else).ok_or_else(unopened)?;
                (open.is_kept, open.has_else) = (open.is_reached && !open.is_kept, true);
            }
            "endif" => _ = self.conditions.pop().ok_or_else(unopened)?,
            _ if !is_reached && (word != "elif" || is_in_skipped_text) => {}
            "include" => {}
            "undef" => drop(self.macros.remove(&name()?.spelling())),
            "define" => self.define(name()?, &rest[1..])?,
            _ => {
                let message =
                    text!("C-- has no directive {found} here.", "C-- n'a pas ici de directive {found}.");
                return Err(error(message).with_hint(text!(
                    "The directives are `#define`, `#undef`, `#ifdef`, `#ifndef`, `#else`, `#endif` and `#include`.",
                    "Les directives sont `#define`, `#undef`, `#ifdef`, `#ifndef`, `#else`, `#endif` et `#include`."
                )));
            }
        }
        Ok(())
    }

    fn define(&mut self, name: &Token<'a>, body: &[Token<'a>]) -> Result<(), Diagnostic> {
        if body
            .first()
            .is_some_and(|first| first.is("(") && first.span.range().start == name.span.range().end)
        {
            let message = text!(
                "Macros with parameters are not accepted.",
                "Les macros à paramètres ne sont pas acceptées."
            );
            let hint = text!("Write a function instead.", "Écrivez plutôt une fonction.");
            return Err(Diagnostic::new(name.span.to(body[0].span), message).with_hint(hint));
        }
        self.macros.insert(name.spelling(), body.to_vec());
        Ok(())
    }

    fn expand(&mut self, used: Token<'a>) -> Result<(), Diagnostic> {
        let mut open: Vec<(&Cow<str>, std::slice::Iter<Token<'a>>)> = Vec::new();
        let mut names = FxHashSet::default();
        let (mut next, mut starts_line) = (Some(used), used.starts_line);
        while let Some(token) = next {
            self.spent += token.text.len();
            // The text itself may take one half, and what its macros give the other.
            if self.spent > 2 * PROGRAM_BYTES {
                return Err(too_long(used.span));
            }
            match self.macros.get_key_value(&token.spelling()) {
                Some((name, _)) if !names.insert(name) => return Err(circular(used.span, name)),
                Some((name, body)) => open.push((name, body.iter())),
                None => {
                    let starts_line = std::mem::take(&mut starts_line);
                    self.out.push(Token { span: used.span, starts_line, ..token });
                }
            }
            next = None;
            while let Some((name, body)) = open.last_mut().filter(|_| next.is_none()) {
                next = body.next().copied();
                if next.is_none() {
                    names.remove(*name);
                    open.pop();
                }
            }
        }
        Ok(())
    }
}

fn circular(span: Span, name: &str) -> Diagnostic {
    let name = quote(name);
    let message = text!("The macro {name} expands to itself.", "La macro {name} se développe en elle-même.");
    Diagnostic::new(span, message).with_hint(text!(
        "Take its name out of its own definition, and out of the macros that it uses.",
        "Retirez son nom de sa propre définition, et des macros qu'elle utilise."
    ))
}

fn too_long(span: Span) -> Diagnostic {
    let (en, fr) = counts(2 * PROGRAM_BYTES);
    let message = text!(
        "With its macros expanded, the program is too long: the limit is {en} bytes.",
        "Une fois ses macros développées, le programme est trop long : la limite est de {fr} octets."
    );
    Diagnostic::new(span, message)
}
