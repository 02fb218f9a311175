//! Random rules that overlap, and a search by them that takes no short cut.

use std::fmt;

use petitpas_engine::Random;

use E::{Number, Or, Pair, Sum};

const DECLARATIONS: &str = "
sort n: integers
sort e ::= n | add[e1, e2] | or[e1, e2] | pair[e1, e2]
subset v of e ::= n | pair[v1, v2]
judgment e --> e'
run e -->* v
";

#[derive(Clone, PartialEq)]
pub enum E {
    Number(i64),
    Sum(Box<[E; 2]>),
    Or(Box<[E; 2]>),
    Pair(Box<[E; 2]>),
}

/// A rule as it is written, and every result that it gives a term.
pub type Rule = (&'static str, fn(&E, &dyn Fn(&E) -> Vec<E>) -> Vec<E>);

macro_rules! rule {
    ($text:literal, $steps:pat, $pattern:pat $(if $guard:expr)? => $results:expr) => {
        ($text, |term, $steps| match term {
            $pattern $(if $guard)? => $results,
            _ => Vec::new(),
        })
    };
}

const RULES: &[Rule] = &[
    rule!("e1 --> e\n---\nadd[e1, e2] --> add[e, e2]", steps, Sum(it) => inside(Sum, it, 0, steps)),
    rule!("e2 --> e\n---\nadd[e1, e2] --> add[e1, e]", steps, Sum(it) => inside(Sum, it, 1, steps)),
    rule!("e2 --> e\n---\nadd[v, e2] --> add[v, e]", steps, Sum(it) if it[0].is_value() => inside(Sum, it, 1, steps)),
    rule!("e1 --> e\n---\npair[e1, e2] --> pair[e, e2]", steps, Pair(it) => inside(Pair, it, 0, steps)),
    rule!("e2 --> e\n---\npair[v, e2] --> pair[v, e]", steps, Pair(it) if it[0].is_value() => inside(Pair, it, 1, steps)),
    rule!("e1 --> e\n---\nor[e1, e2] --> or[e, e2]", steps, Or(it) => inside(Or, it, 0, steps)),
    rule!("or[e1, e2] --> e1", _, Or(it) => vec![it[0].clone()]),
    rule!("or[e1, e2] --> e2", _, Or(it) => vec![it[1].clone()]),
    rule!("add[n1, n2] --> n   when n = n1 + n2", _, Sum(it) => match **it {
        [Number(a), Number(b)] => vec![Number(a + b)],
        _ => Vec::new(),
    }),
    // These apply before a part is a value, need a later result of a premise, or make a value step.
    rule!("add[or[e1, e2], e3] --> e3", _, Sum(it) if matches!(it[0], Or(_)) => vec![it[1].clone()]),
    rule!("add[e, e] --> e", _, Sum(it) if it[0] == it[1] => vec![it[0].clone()]),
    rule!("e1 --> 0\n---\nadd[e1, e2] --> e2", steps, Sum(it) => {
        steps(&it[0]).iter().filter(|next| **next == Number(0)).map(|_| it[1].clone()).collect()
    }),
    rule!("pair[1, e] --> e", _, Pair(it) if it[0] == Number(1) => vec![it[1].clone()]),
    rule!("2 --> 0", _, Number(2) => vec![Number(0)]),
];

/// It makes cycles.
pub const SWAP: Rule =
    rule!("or[e1, e2] --> or[e2, e1]", _, Or(it) => vec![Or(Box::new([it[1].clone(), it[0].clone()]))]);

fn inside(node: fn(Box<[E; 2]>) -> E, parts: &[E; 2], side: usize, steps: &dyn Fn(&E) -> Vec<E>) -> Vec<E> {
    let put =
        |next| node(Box::new(if side == 0 { [next, parts[1].clone()] } else { [parts[0].clone(), next] }));
    steps(&parts[side]).into_iter().map(put).collect()
}

impl E {
    pub fn random(random: &mut Random, depth: usize) -> E {
        if depth == 0 || random.below(5) == 0 {
            return Number(random.below(3) as i64);
        }
        random.pick(&[Sum, Sum, Or, Pair])(Box::new([0, 1].map(|_| E::random(random, depth - 1))))
    }

    pub fn is_value(&self) -> bool {
        matches!(self, Number(_)) || matches!(self, Pair(parts) if parts.iter().all(E::is_value))
    }

    /// The result of each derivation, from the first.
    pub fn steps(&self, rules: &[Rule]) -> Vec<E> {
        rules.iter().flat_map(|(_, apply)| apply(self, &|part| part.steps(rules))).collect()
    }
}

impl fmt::Display for E {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Number(value) => write!(out, "{value}"),
            Sum(it) => write!(out, "add[{}, {}]", it[0], it[1]),
            Or(it) => write!(out, "or[{}, {}]", it[0], it[1]),
            Pair(it) => write!(out, "pair[{}, {}]", it[0], it[1]),
        }
    }
}

/// Some of the rules, in some order, then those of `last`, and their file.
pub fn random_rules(random: &mut Random, last: &[Rule]) -> (Vec<Rule>, String) {
    let mut left = RULES.to_vec();
    let some = (0..4 + random.below(8)).map(|_| left.remove(random.below(left.len())));
    let rules: Vec<Rule> = some.chain(last.iter().copied()).collect();
    let texts = rules
        .iter()
        .enumerate()
        .map(|(id, (text, _))| format!("rule r{id}\n  {}\n", text.replace('\n', "\n  ")));
    let text = DECLARATIONS.to_owned() + &texts.collect::<String>();
    (rules, text)
}
