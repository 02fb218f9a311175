//! The heading of a definition, once it is read.

use petitpas_engine::term::Term;

use crate::reading::token::Token;

/// `let rec f x y =`
pub(super) struct Definition {
    pub keyword: Token,
    pub is_recursive: bool,
    pub pattern: Term,
    pub parameters: Vec<Term>,
}
