//! What a process gives: its output, its files and its exit status.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::term::{Int, Term, map};
use petitpas_engine::text::text;
use petitpas_engine::{Derivation, Position, Proof};
use petitpas_view::{Console, Formula, Output, Printer, Value};

use super::picture::memory_at;

pub static CONSOLE: Console = Console { output, value, exit };

fn output(derivation: &Derivation, position: Position, most: usize) -> Option<Output> {
    let (runs, is_partial) = memory_at(derivation, position)?.console.tail(most);
    let text = |(stream, bytes): (_, Vec<u8>)| (stream, String::from_utf8_lossy(&bytes).into_owned());
    Some(Output::new(runs.into_iter().map(text).collect(), is_partial))
}

fn value(term: &Term) -> Value {
    let text = |term: &Term| String::from_utf8_lossy(&term.to_bytes()).into_owned();
    let file = |(name, content): (&Term, &Term)| Some((name.symbol()?.to_string(), text(content)));
    match term.as_int().and_then(Int::small) {
        Some(number) => Value::Number(number),
        None if map::is_map(term) => Value::Table(map::entries(term).into_iter().filter_map(file).collect()),
        None => Value::Text(text(term)),
    }
}

/// Gives a process's exit status, and says where its derivation was cut if it was.
fn exit(printer: &mut Printer, proof: &Proof) -> (Formula, Option<Span>) {
    let (derivation, status) = (proof.derivation(), proof.results.iter().take(1).map(|(_, term)| term));
    let mut sentence = printer
        .say(&text!("The exit status is `0`.", "Le code de sortie est `0`."), &status.collect::<Vec<_>>());
    let open = derivation.ancestors(derivation.last_node()).find(|&node| derivation.outputs(node).is_none());
    let call = open.filter(|_| proof.is_cut()).map(|node| derivation.subject(node));
    if let Some(call) = call {
        sentence.follow(printer.say(
            &text!(
                "The derivation is cut at `0`: the goals under that call never get their result.",
                "La dérivation est coupée à `0` : les buts situés sous cet appel n'auront jamais de résultat."
            ),
            &[call],
        ));
    }
    (sentence, call.and_then(|call| call.span().known()))
}
