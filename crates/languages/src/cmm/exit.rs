//! How a process ends: its output, its files, its exit status, and what that rests on.

use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::Grammar;
use petitpas_engine::term::{Int, Symbol, Term, map};
use petitpas_engine::text::{Text, quote, text};
use petitpas_engine::{Derivation, NodeId, Position, Proof};
use petitpas_view::{Advice, Console, Formula, Output, Printer, Value};

use super::memory::{Memory, small};
use super::parser::absence;
use super::picture::memory_at;
use super::syntax::{
    CALL, COMMA, EVALUATE, FUNCTION, INDEX, POST_DECREMENT, POST_INCREMENT, PRE_DECREMENT, PRE_INCREMENT,
    VARIABLE, items,
};

pub static CONSOLE: Console = Console { output, value, exit, assumption };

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

/// Says where the run first used a value that the program never chose.
fn assumption(printer: &mut Printer, derivation: &Derivation) -> Option<Formula> {
    let reads_arbitrary = |&node: &NodeId| {
        let gives_arbitrary =
            || derivation.outputs(node).and_then(<[Term]>::first).is_some_and(Term::is_arbitrary);
        match derivation.subject(node).head() {
            VARIABLE | INDEX | POST_INCREMENT | POST_DECREMENT => gives_arbitrary(),
            // What a call gives is unused in `f();`.
            CALL => {
                gives_arbitrary()
                    && derivation
                        .parent(node)
                        .is_some_and(|parent| !matches!(derivation.subject(parent).head(), EVALUATE | COMMA))
            }
            PRE_INCREMENT | PRE_DECREMENT => {
                let place = derivation.children(node).next().and_then(|premise| derivation.outputs(premise));
                let Some([address, memory]) = place else { return false };
                Memory::of(memory)
                    .ok()
                    .zip(small(address))
                    .and_then(|(memory, at)| memory.read(at))
                    .is_some_and(|old| old.is_arbitrary())
            }
            _ => false,
        }
    };
    let sentence = text!(
        "That holds only with arbitrary values taken as 0: `0` reads one, which the program never chose.",
        "Cela ne vaut qu'en prenant 0 pour les valeurs arbitraires : `0` en lit une, que le programme n'a jamais choisie."
    );
    Some(printer.say(&sentence, &[derivation.subject(derivation.nodes().find(reads_arbitrary)?)]))
}

/// What an undeclared name was likely meant as.
pub fn advise(_grammar: &Grammar, program: &Term, name: Symbol) -> Option<Advice> {
    let defines = |item: &Term| item.head() == FUNCTION && item.children()[0].symbol() == Some(name);
    let sentence = match absence(&name.text()) {
        _ if items(program).any(defines) => {
            let found = quote(&name.text());
            text!(
                "{found} is a function, and C-- cannot pass or store one: it can only call it.",
                "{found} est une fonction, et C-- ne permet ni d'en passer ni d'en ranger : on ne peut que l'appeler."
            )
        }
        named => named.map(|(absence, hint)| {
            Text::each(|locale| format!("{} {}", absence.get(locale), hint.get(locale)))
        })?,
    };
    Some(Advice { sentence, preamble: None })
}
