//! From C's operators to the course's constructors, and what we accept beyond its parser.

use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, text};

use super::Reader;
use crate::cmm::syntax::*;

/// Something that is accepted by translation, where the course's parser refuses it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extension {
    Initialiser,
    GlobalInitialiser,
    LateDeclaration,
    Void,
    Prototype,
    ArrayParameter,
    CompoundAssignment,
}

impl Extension {
    pub fn note(self) -> Text {
        let (en, fr) = match self {
            Extension::Initialiser => {
                ("`int x = e;` is read as `int x; x = e;`.", "`int x = e;` est lu comme `int x; x = e;`.")
            }
            Extension::GlobalInitialiser => (
                "A global's initial value is assigned just before `main` is called.",
                "La valeur initiale d'une globale lui est affectée juste avant l'appel de `main`.",
            ),
            Extension::LateDeclaration => (
                "A declaration after a command, or in a `for`, is moved to the head of a block.",
                "Une déclaration placée après une commande, ou dans un `for`, est déplacée en tête d'un bloc.",
            ),
            Extension::Void => {
                ("`void` is dropped, like every type.", "`void` est oublié, comme tous les types.")
            }
            Extension::Prototype => (
                "Prototypes are ignored: a function can be called before its definition.",
                "Les prototypes sont ignorés : une fonction peut être appelée avant sa définition.",
            ),
            Extension::ArrayParameter => {
                ("A parameter `t[]` is read as `*t`.", "Un paramètre `t[]` est lu comme `*t`.")
            }
            Extension::CompoundAssignment => (
                "`x += e` is read as `x = x + e`, and likewise for `-=`, `*=`, `/=` and `%=`.",
                "`x += e` est lu comme `x = x + e`, et de même pour `-=`, `*=`, `/=` et `%=`.",
            ),
        };
        text!("{en} The course's parser does not accept this.", "{fr} L'analyseur du cours ne l'accepte pas.")
    }
}

pub fn prefix(sign: &str, span: Span, operand: Term) -> Result<Term, Diagnostic> {
    let head = match sign {
        "+" => return Ok(operand),
        "!" => return Ok(negation(span, operand)),
        "-" => NEGATE,
        "~" => COMPLEMENT,
        "++" => PRE_INCREMENT,
        _ => PRE_DECREMENT,
    };
    if matches!(head, PRE_INCREMENT | PRE_DECREMENT) {
        check_address(sign, &operand)?;
    }
    Ok(Term::at(span, head, [operand]))
}

pub fn postfix(sign: &str, span: Span, operand: Term) -> Result<Term, Diagnostic> {
    check_address(sign, &operand)?;
    Ok(Term::at(span, if sign == "++" { POST_INCREMENT } else { POST_DECREMENT }, [operand]))
}

fn negation(span: Span, test: Term) -> Term {
    Term::at(span, CHOICE, [test, constant(span, 0), constant(span, 1)])
}

fn check_address(sign: &str, operand: &Term) -> Result<(), Diagnostic> {
    if matches!(operand.head(), VARIABLE | INDEX) {
        return Ok(());
    }
    let message = text!(
        "`{sign}` needs a variable or an array cell to change, and this is neither.",
        "`{sign}` doit modifier une variable ou une case de tableau, et ceci n'est ni l'un ni l'autre."
    );
    Err(Diagnostic::new(operand.span(), message))
}

impl Reader<'_> {
    pub(super) fn extend(&mut self, extension: Extension) {
        if !self.extensions.contains(&extension) {
            self.extensions.push(extension);
        }
    }

    pub(super) fn infix(
        &mut self,
        sign: &str,
        span: Span,
        left: Term,
        right: Term,
    ) -> Result<Term, Diagnostic> {
        let head = match sign {
            "=" => return assignment(sign, span, &left, right),
            "+=" | "-=" | "*=" | "/=" | "%=" => {
                self.extend(Extension::CompoundAssignment);
                check_repeatable(sign, &left)?;
                let value = self.infix(&sign[..1], span, left.clone(), right)?;
                return assignment(sign, span, &left, value);
            }
            "&&" => return Ok(Term::at(span, CHOICE, [left, right, constant(span, 0)])),
            "||" => return Ok(Term::at(span, CHOICE, [left, constant(span, 1), right])),
            "!=" => return Ok(negation(span, Term::at(span, SAME, [left, right]))),
            ">" => return Ok(Term::at(span, BELOW, [right, left])),
            ">=" => return Ok(Term::at(span, NOT_ABOVE, [right, left])),
            "<" => BELOW,
            "<=" => NOT_ABOVE,
            "==" => SAME,
            "+" => ADD,
            "-" => SUBTRACT,
            "*" => MULTIPLY,
            "/" => QUOTIENT,
            "%" => REMAINDER,
            _ => COMMA,
        };
        Ok(Term::at(span, head, [left, right]))
    }
}

fn assignment(sign: &str, span: Span, target: &Term, value: Term) -> Result<Term, Diagnostic> {
    check_address(sign, target).map_err(|error| match sign {
        "=" => error.with_hint(text!("To compare, write `==`.", "Pour comparer, écrivez `==`.")),
        _ => error,
    })?;
    match target.children() {
        [name] => Ok(Term::at(span, SET_VARIABLE, [name.clone(), value])),
        [array, index] if array.head() == VARIABLE => {
            Ok(Term::at(span, SET_ARRAY, [array.children()[0].clone(), index.clone(), value]))
        }
        _ => Err(Diagnostic::new(
            target.span(),
            text!(
                "C-- assigns only to `x` and to `t[i]`, where `t` is a name.",
                "C-- n'affecte que `x` et `t[i]`, où `t` est un nom."
            ),
        )
        .with_hint(text!(
            "For `m[i][j] = e`, write `row = m[i]; row[j] = e;`.",
            "Pour `m[i][j] = e`, écrivez `ligne = m[i]; ligne[j] = e;`."
        ))),
    }
}

/// The translation of `+=` evaluates its target twice, which only an effect could show.
fn check_repeatable(sign: &str, target: &Term) -> Result<(), Diagnostic> {
    let effects =
        [CALL, SET_VARIABLE, SET_ARRAY, POST_INCREMENT, POST_DECREMENT, PRE_INCREMENT, PRE_DECREMENT];
    let Some(effect) = target.subterms().find(|term| effects.contains(&term.head())) else { return Ok(()) };
    let message = text!(
        "C-- has no `{sign}`, and translating it would evaluate this twice.",
        "C-- n'a pas de `{sign}`, et le traduire évaluerait ceci deux fois."
    );
    Err(Diagnostic::new(effect.span(), message)
        .with_hint(text!("Put the index in a variable first.", "Rangez d'abord l'indice dans une variable.")))
}
