//! The formats of `printf`.

use nom::branch::alt;
use nom::bytes::complete::{tag, take, take_while};
use nom::character::complete::{char, digit0};
use nom::combinator::{consumed, opt};
use nom::sequence::preceded;
use nom::{IResult, Parser};
use petitpas_engine::diagnostic::Span;
use petitpas_engine::limits::OUTPUT_BYTES;
use petitpas_engine::term::Term;
use petitpas_engine::{Fault, Limit, Meter};

use crate::cmm::memory::{Memory, word};

/// `%-08.3ld`
struct Conversion<'a> {
    written: &'a [u8],
    flags: &'a [u8],
    width: usize,
    precision: Option<usize>,
    is_long: bool,
    letter: u8,
}

pub fn format(
    mut template: &[u8],
    values: &[i64],
    memory: &Memory,
    meter: &mut Meter,
) -> Result<Vec<u8>, Fault> {
    let (mut out, mut values) = (Vec::new(), values.iter());
    while let Some(start) = template.iter().position(|byte| *byte == b'%') {
        out.extend(&template[..start]);
        let (rest, conversion) = conversion(&template[start..]).map_err(|_| unknown(&template[start..]))?;
        template = rest;
        match conversion.letter {
            b'%' => out.push(b'%'),
            b'd' | b'i' | b'u' | b'x' | b'X' | b'o' | b'c' | b's' => {
                let value = values.next().ok_or_else(|| {
                    Fault::undefined(
                        "The format has a `0` for which the call gives no argument.",
                        "Le format contient un `0` pour lequel l'appel ne donne pas d'argument.",
                        [&Term::bytes(Span::NONE, conversion.written)],
                    )
                })?;
                conversion.write(*value, memory, meter, &mut out)?;
            }
            _ => return Err(unknown(conversion.written)),
        }
        if out.len() > OUTPUT_BYTES {
            return Err(Fault::Limit(Limit::Output));
        }
    }
    out.extend(template);
    Ok(out)
}

fn conversion(input: &[u8]) -> IResult<&[u8], Conversion<'_>> {
    // A width past the limit on output is as good as any larger one.
    let count = |digits: &[u8]| {
        digits.iter().fold(0, |count, digit| (count * 10 + usize::from(digit - b'0')).min(OUTPUT_BYTES + 1))
    };
    let flags = take_while(|byte| b"-0+ ".contains(&byte));
    let precision = opt(preceded(char('.'), digit0.map(count)));
    let parts = (flags, digit0.map(count), precision, opt(alt((tag("ll"), tag("l")))), take(1_usize));
    let (rest, (written, (flags, width, precision, long, letter))) =
        consumed(preceded(char('%'), parts)).parse(input)?;
    Ok((rest, Conversion { written, flags, width, precision, is_long: long.is_some(), letter: letter[0] }))
}

impl Conversion<'_> {
    fn write(&self, value: i64, memory: &Memory, meter: &mut Meter, out: &mut Vec<u8>) -> Result<(), Fault> {
        let has = |flag| self.flags.contains(&flag);
        let (sign, body) = match self.letter {
            b'c' => ("", vec![value as u8]),
            b's' => ("", memory.string(value, self.precision.unwrap_or(usize::MAX), meter)?),
            _ => self.number(value, memory, meter),
        };
        let padding = self.width.saturating_sub(sign.len() + body.len());
        let has_zeros = has(b'0') && self.precision.is_none() && !matches!(self.letter, b'c' | b's');
        let (before, zeros, after) = match () {
            () if has(b'-') => (0, 0, padding),
            () if has_zeros => (0, padding, 0),
            () => (padding, 0, 0),
        };
        out.extend(
            std::iter::repeat_n(b' ', before).chain(sign.bytes()).chain(std::iter::repeat_n(b'0', zeros)),
        );
        out.extend(body.into_iter().chain(std::iter::repeat_n(b' ', after)));
        Ok(())
    }

    /// Its sign and its digits. Without `l`, the C library looks at 32 bits only.
    fn number(&self, value: i64, memory: &Memory, meter: &mut Meter) -> (&'static str, Vec<u8>) {
        let spare = if self.is_long { 64 - memory.word_size().bits() } else { 32 };
        let (signed, unsigned) = (value << spare >> spare, value.cast_unsigned() << spare >> spare);
        let is_signed = matches!(self.letter, b'd' | b'i');
        if signed != value && (is_signed || unsigned != value.cast_unsigned()) {
            meter.remark(
                "As in C, `0` prints only the low 32 bits of `1`. Write `%ld` for the whole word.",
                "Comme en C, `0` n'affiche que les 32 bits de poids faible de `1`. Écrivez `%ld` pour le mot entier.",
                [&Term::bytes(Span::NONE, self.written), &word(value)],
            );
        }
        let digits = match self.letter {
            _ if unsigned == 0 && self.precision == Some(0) => String::new(),
            b'u' => unsigned.to_string(),
            b'x' => format!("{unsigned:x}"),
            b'X' => format!("{unsigned:X}"),
            b'o' => format!("{unsigned:o}"),
            _ => signed.unsigned_abs().to_string(),
        };
        let sign = match () {
            () if !is_signed => "",
            () if signed < 0 => "-",
            () if self.flags.contains(&b'+') => "+",
            () if self.flags.contains(&b' ') => " ",
            () => "",
        };
        let zeros = std::iter::repeat_n(b'0', self.precision.unwrap_or(0).saturating_sub(digits.len()));
        (sign, zeros.chain(digits.bytes()).collect())
    }
}

fn unknown(written: &[u8]) -> Fault {
    Fault::undefined(
        "The simulated `printf` does not know `0`. It knows `%d %i %u %x %X %o %c %s %%`, with widths, `l` and `ll`.",
        "Le `printf` simulé ne connaît pas `0`. Il connaît `%d %i %u %x %X %o %c %s %%`, avec largeurs, `l` et `ll`.",
        [&Term::bytes(Span::NONE, &written[..written.len().min(20)])],
    )
}
