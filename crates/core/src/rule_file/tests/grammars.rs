//! Reading what is printed gives the same term, whatever the grammar.

use petitpas_engine::Random;
use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{Grammar, SortId};
use petitpas_engine::term::{Head, Symbol, Term};

use super::load;

/// Forms that are open on either side or on none, that begin one another, and that share their signs.
const EXPRESSIONS: &[&str] = &[
    "e1 + e2",
    "e1 - e2",
    "e1 * e2",
    "e1 :: e2",
    "e1 and e2",
    "e1 e2",
    "e1 < e2",
    "e1, e2",
    "-e",
    "--e",
    "not e",
    "!e",
    "e++",
    "e?",
    "e.x",
    "[e1; e2]",
    "nil",
    "if e1 then e2 else e3",
    "if e1 then e2",
    "let x = e1 in e2",
    r"\x. e",
    "e1 unless e2 otherwise e3",
    "begin c end",
    "do c",
    "c yields e",
];
const COMMANDS: &[&str] =
    &["x := e", "c1; c2", "c1 || c2", "while e loop c", "repeat c until e", "try c1 catch c2", "try c"];

fn random_sort(random: &mut Random, opening: &str, forms: &[&str]) -> String {
    let (mut left, mut text) = (forms.to_vec(), format!("sort {opening}\n"));
    for _ in 0..1 + random.below(forms.len() / 3) {
        let line: Vec<&str> =
            (0..1 + random.below(3)).map(|_| left.remove(random.below(left.len()))).collect();
        text += &format!("  | {}{}\n", line.join(" | "), random.pick(&["", " @ left", " @ right"]));
    }
    text
}

fn random_term(random: &mut Random, grammar: &Grammar, sort: SortId, depth: usize) -> Term {
    let mut heads: Vec<Head> = grammar.sort(sort).always.members().map(|head| Head(head as u16)).collect();
    heads.retain(|&head| depth > 0 || grammar.form(head).holes.is_empty());
    match random.pick(&heads) {
        Head::INT => Term::int(Span::NONE, random.below(5) as i64 - 2),
        Head::NAME => Term::name(Span::NONE, Symbol::new(random.pick(&["a", "b"]))),
        head => {
            let holes = grammar.form(head).holes.iter();
            Term::collect(Span::NONE, head, holes.map(|&hole| random_term(random, grammar, hole, depth - 1)))
        }
    }
}

#[test]
fn printing_then_reading_is_the_identity() {
    let mut wrong = Vec::new();
    for seed in 0..300 {
        let mut random = Random(seed);
        let text = format!(
            "sort n: integers\nsort x: names\n{}{}judgment e ==> e'\nrun e ==>* e'\n",
            random_sort(&mut random, "e ::= n | x", EXPRESSIONS),
            random_sort(&mut random, "c ::= skip", COMMANDS),
        );
        let file = load(&text);
        let run = &file.loaded.runs[0];
        let rules = &run.description.rules;
        for count in 0..60 {
            let term = random_term(&mut random, &rules.grammar, rules.start.program, 2 + count % 3);
            let written = run.description.write(&term);
            let read = run.reader.program(&written).map_err(|error| error.to_string());
            if read.as_ref() != Ok(&term) {
                wrong.push((
                    written.len(),
                    format!(
                        "{text}{written}
{:?}",
                        read.map(|it| run.description.write(&it))
                    ),
                ));
            }
        }
    }
    wrong.sort();
    assert!(
        wrong.is_empty(),
        "{} are misread:
{}",
        wrong.len(),
        wrong
            .iter()
            .take(8)
            .map(|(_, it)| format!(
                "{it}

"
            ))
            .collect::<String>()
    );
}
