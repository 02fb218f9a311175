//! Substitution and equality up to bound names, against terms with de Bruijn indices.

use petitpas_engine::Random;
use petitpas_engine::rules::Grammar;
use petitpas_engine::term::Term;

use super::{load, run};

const RULES: &str = "
sort x, f: names
sort e ::= x | [e1, e2]
  | fun x {e}    @ binds x in e
  | let x {e1} {e2}    @ binds x in e2
  | rec f x {e1} {e2}    @ binds f in e1 e2, binds x in e1
judgment e ==> e'
run e ==> e'
rule substitute: [x, [e1, e2]] ==> e2[e1/x]
";

/// `x1` is among them because it is the first name that a renaming tries.
const NAMES: &[&str] = &["x", "y", "x1"];

/// Free variables keep their names, so nothing can be captured and no index needs shifting.
#[derive(Clone, Debug, PartialEq)]
enum Nameless {
    Free(String),
    Bound(usize),
    Node(usize, Vec<Nameless>),
}

impl Nameless {
    /// The forms are told apart by their holes: this does not look at `binds`.
    fn of(term: &Term, scope: &[String]) -> Nameless {
        let name = |term: &Term| term.symbol().unwrap().to_string();
        let under = |binders: &[&Term], body: &Term| {
            Nameless::of(body, &[scope.to_vec(), binders.iter().map(|it| name(it)).collect()].concat())
        };
        let parts = match term.children() {
            [] => {
                let index = scope.iter().rev().position(|bound| *bound == name(term));
                return index.map_or(Nameless::Free(name(term)), Nameless::Bound);
            }
            [x, body] if is_function(term) => vec![under(&[x], body)],
            [first, second] => vec![under(&[], first), under(&[], second)],
            [x, value, body] => vec![under(&[], value), under(&[x], body)],
            [f, x, value, body] => vec![under(&[f, x], value), under(&[f], body)],
            _ => unreachable!(),
        };
        Nameless::Node(term.head().index(), parts)
    }

    fn with(&self, name: &str, value: &Nameless) -> Nameless {
        match self {
            Nameless::Free(own) if own == name => value.clone(),
            Nameless::Node(head, parts) => {
                Nameless::Node(*head, parts.iter().map(|it| it.with(name, value)).collect())
            }
            other => other.clone(),
        }
    }
}

/// It is the second form declared.
fn is_function(term: &Term) -> bool {
    term.head().0 == petitpas_engine::term::Head::BUILT_IN + 1
}

fn random_term(random: &mut Random, depth: usize) -> String {
    let (x, f, form) = (random.pick(NAMES), random.pick(NAMES), if depth == 0 { 0 } else { random.below(5) });
    let mut part = || random_term(random, depth - 1);
    match form {
        0 => x.to_owned(),
        1 => format!("[{}, {}]", part(), part()),
        2 => format!("fun {x} {{{}}}", part()),
        3 => format!("let {x} {{{}}} {{{}}}", part(), part()),
        _ => format!("rec {f} {x} {{{}}} {{{}}}", part(), part()),
    }
}

#[test]
fn substitution_agrees_with_de_bruijn() {
    let (file, mut random) = (load(RULES), Random(1));
    for _ in 0..2_000 {
        let (name, value, body) =
            (random.pick(NAMES), random_term(&mut random, 2), random_term(&mut random, 4));
        let run = run(&file, "", &format!("[{name}, [{value}, {body}]]"), "");
        let parts = run.input.program.children()[1].children();
        let expected = Nameless::of(&parts[1], &[]).with(name, &Nameless::of(&parts[0], &[]));
        assert_eq!(Nameless::of(&run.result_terms()[0].1, &[]), expected, "{body} with {value} for {name}");
    }
}

#[test]
fn terms_are_equal_up_to_bound_names_when_their_indices_are() {
    let (file, mut random) = (load(RULES), Random(2));
    let (reader, grammar): (_, &Grammar) = (&file.loaded.runs[0].reader, &file.loaded.file.runs[0].grammar);
    let terms: Vec<Term> =
        (0..400).map(|count| reader.program(&random_term(&mut random, 1 + count % 2)).unwrap()).collect();
    let nameless: Vec<Nameless> = terms.iter().map(|term| Nameless::of(term, &[])).collect();
    let mut renamings = 0;
    for (one, first) in terms.iter().zip(&nameless) {
        for (other, second) in terms.iter().zip(&nameless) {
            assert_eq!(grammar.are_equal(one, other), first == second, "{one:?} and {other:?}");
            renamings += usize::from(first == second && one != other);
        }
    }
    assert!(renamings > 100);
}
