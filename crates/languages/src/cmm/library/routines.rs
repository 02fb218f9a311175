//! Each function of the library, with the result that the GNU C library gives.

use petitpas_engine::Fault;
use petitpas_engine::term::Term;

use super::{Call, Routine, format};
use crate::cmm::memory::{Origin, handle, word};
use crate::cmm::syntax::EFFECT;

type Returned = Result<Option<i64>, Fault>;

pub static ROUTINES: [Routine; 20] = [
    variadic("printf", 1, |call| print(call, handle(1), 0)),
    variadic("fprintf", 2, |call| print(call, call.arguments[0], 1)),
    fixed("putchar", 1, |call| put_byte(call, handle(1))),
    fixed("fputc", 2, |call| put_byte(call, call.arguments[1])),
    fixed("puts", 1, puts),
    fixed("getchar", 0, |call| call.memory.get(handle(0)).map(Some)),
    fixed("fgetc", 1, |call| call.memory.get(call.arguments[0]).map(Some)),
    fixed("fflush", 1, fflush),
    fixed("fopen", 2, fopen),
    fixed("fclose", 1, |call| call.memory.close(call.arguments[0]).map(|()| Some(0))),
    fixed("atoi", 1, |call| Ok(Some(i64::from(long(call)? as i32)))),
    fixed("atol", 1, |call| long(call).map(Some)),
    fixed("abs", 1, |call| Ok(Some((call.arguments[0] as i32).wrapping_abs().into()))),
    fixed("strlen", 1, |call| Ok(Some(string(call, 0)?.len() as i64))),
    fixed("strcmp", 2, strcmp),
    fixed("strcpy", 2, strcpy),
    fixed("assert", 1, assert),
    fixed("malloc", 1, malloc),
    fixed("free", 1, free),
    fixed("exit", 1, exit),
];

const fn fixed(name: &'static str, parameters: usize, run: fn(&mut Call) -> Returned) -> Routine {
    Routine { name, parameters, is_variadic: false, run }
}

const fn variadic(name: &'static str, parameters: usize, run: fn(&mut Call) -> Returned) -> Routine {
    Routine { name, parameters, is_variadic: true, run }
}

fn string(call: &mut Call, argument: usize) -> Result<Vec<u8>, Fault> {
    call.memory.string(call.arguments[argument], usize::MAX, call.meter)
}

fn print(call: &mut Call, stream: i64, position: usize) -> Returned {
    let template = string(call, position)?;
    let text = format::format(&template, &call.arguments[position + 1..], &call.memory, call.meter)?;
    call.memory.put(stream, &text, text.len() as i64, call.meter).map(Some)
}

fn put_byte(call: &mut Call, stream: i64) -> Returned {
    let byte = call.arguments[0] as u8;
    call.memory.put(stream, &[byte], byte.into(), call.meter).map(Some)
}

fn puts(call: &mut Call) -> Returned {
    let mut text = string(call, 0)?;
    text.push(b'\n');
    call.memory.put(handle(1), &text, text.len() as i64, call.meter).map(Some)
}

/// Nothing is buffered, so there is nothing to do. `NULL` stands for every stream.
fn fflush(call: &mut Call) -> Returned {
    if call.arguments[0] != 0 {
        call.memory.check_stream(call.arguments[0])?;
    }
    Ok(Some(0))
}

fn fopen(call: &mut Call) -> Returned {
    let (name, mode) = (string(call, 0)?, string(call, 1)?);
    call.memory.open(&name, &mode, call.meter).map(Some)
}

/// Reads a `long`, which saturates. `atoi` and `abs` keep what fits C's 32-bit `int`.
fn long(call: &mut Call) -> Result<i64, Fault> {
    let text = string(call, 0)?;
    let mut bytes = text.iter().skip_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r')).peekable();
    let sign = if bytes.next_if(|byte| matches!(byte, b'+' | b'-')) == Some(&b'-') { -1 } else { 1 };
    let digits = bytes.map_while(|byte| char::from(*byte).to_digit(10));
    let value =
        digits.fold(0_i64, |value, digit| value.saturating_mul(10).saturating_add(sign * i64::from(digit)));
    let highest = i64::MAX >> (64 - call.memory.word_size().bits());
    Ok(value.clamp(-highest - 1, highest))
}

/// The difference between the first two bytes that differ.
fn strcmp(call: &mut Call) -> Returned {
    let [first, second] =
        [string(call, 0)?, string(call, 1)?].map(|text| text.into_iter().chain([0]).map(i64::from));
    Ok(Some(first.zip(second).map(|(a, b)| a - b).find(|&difference| difference != 0).unwrap_or(0)))
}

fn strcpy(call: &mut Call) -> Returned {
    let (target, mut text) = (call.arguments[0], string(call, 1)?);
    text.push(0);
    call.meter.work += 4 * text.len() as u64;
    call.memory.write_bytes(target, &text).map(|()| Some(target)).ok_or_else(|| {
        Fault::undefined(
            "There is no room at address `0` for the `1` bytes of the string, its final 0 included.",
            "Il n'y a pas la place, à l'adresse `0`, pour les `1` octets de la chaîne, 0 final compris.",
            [&word(target), &word(text.len() as i64)],
        )
    })
}

fn assert(call: &mut Call) -> Returned {
    /// The status that a shell reports for a process that aborts.
    const ABORTED: i64 = 134;
    if call.arguments[0] != 0 {
        return Ok(None);
    }
    call.memory.put(handle(2), b"Assertion failed.\n", 0, call.meter)?;
    call.meter.remark(
        "The assertion is false, so the run is aborted here.",
        "L'assertion est fausse : l'exécution est interrompue ici.",
        [],
    );
    Err(Fault::Halt(Term::new(EFFECT, [word(ABORTED), call.memory.clone().into_term()])))
}

/// C reads a negative size as an enormous one, and gives `NULL`.
fn malloc(call: &mut Call) -> Returned {
    match call.arguments[0] {
        ..0 => Ok(Some(0)),
        bytes => call.memory.allocate(Origin::Heap, bytes, &[]).map(Some),
    }
}

fn free(call: &mut Call) -> Returned {
    let address = call.arguments[0];
    if address == 0 || call.memory.free(address).is_some() {
        return Ok(None);
    }
    Err(Fault::undefined(
        "`0` cannot be freed: `malloc` did not give that address, or it has been freed already.",
        "On ne peut pas libérer `0` : cette adresse ne vient pas de `malloc`, ou elle a déjà été libérée.",
        [&word(address)],
    ))
}

fn exit(call: &mut Call) -> Returned {
    call.meter.remark(
        "`exit` never returns: the run ends here, and the derivation is cut at this call.",
        "`exit` ne retourne jamais : l'exécution s'arrête ici, et la dérivation est coupée à cet appel.",
        [],
    );
    Err(Fault::Halt(Term::new(EFFECT, [word(call.arguments[0]), call.memory.clone().into_term()])))
}
