use petitpas_engine::diagnostic::{Diagnostic, Span};
use petitpas_engine::limits::{NESTING, PROGRAM_BYTES};

use crate::reading::errors;
use crate::{imp, ml};

type Parse = fn(&str) -> Result<(), Diagnostic>;

const IMP: Parse = |text| imp::parser::parse(text).map(drop);
const STATE: Parse = |text| imp::parser::state(text).map(drop);
const ML: Parse = |text| ml::parser::parse(text).map(drop);

fn on_a_small_stack(test: fn()) {
    std::thread::Builder::new().stack_size(1 << 20).spawn(test).unwrap().join().unwrap();
}

/// A start, what is repeated before the middle, the middle, and what is repeated after.
fn repeated([start, before, middle, after]: [&str; 4], count: usize) -> String {
    format!("{start}{}{middle}{}", before.repeat(count), after.repeat(count))
}

#[test]
fn nesting_stops_exactly_at_the_limit() {
    on_a_small_stack(|| {
        let too_deep = errors::too_deep(Span::NONE);
        for (parse, shape) in [
            (IMP, ["", "(", "skip", ")"]),
            (IMP, ["", "{", "skip", "}"]),
            (IMP, ["", "begin ", "skip", " end"]),
            (IMP, ["x := ", "(", "1", ")"]),
            (IMP, ["x := ", "-(", "-1", ")"]),
            (IMP, ["x := ", "- ", "y", ""]),
            (IMP, ["x := ", "not ", "y", ""]),
            (IMP, ["", "*", "p <- 1", ""]),
            (IMP, ["", "while a do ", "skip", ""]),
            (IMP, ["", "while a do (", "skip", ")"]),
            (IMP, ["", "if a then ", "skip", " end"]),
            (IMP, ["", "CSeq(CSkip, ", "CSkip", ")"]),
            (ML, ["", "(", "1", ")"]),
            (ML, ["", "(1, ", "1", ")"]),
            (ML, ["", "{l = ", "1", "}"]),
            (ML, ["", "f (fun x -> ", "1", ")"]),
            (ML, ["", "not ", "y", ""]),
            (ML, ["", "let x = ", "1", " in x"]),
            (ML, ["", "if a then ", "1", " else 2"]),
            (ML, ["", "1 + fun x -> ", "1", ""]),
        ] {
            assert_eq!(parse(&repeated(shape, NESTING)), Ok(()), "{shape:?}");
            let most = (PROGRAM_BYTES - 20) / (shape[1].len() + shape[3].len());
            for count in [NESTING + 1, most.min(100_000)] {
                let error = parse(&repeated(shape, count)).unwrap_err();
                assert_eq!(error.message(), too_deep.message(), "{shape:?}");
            }
        }
        assert_eq!(ML(&(repeated(["fun ", "(a, ", "b", ")"], NESTING) + " -> b")), Ok(()));
    });
}

#[test]
fn flat_chains_are_no_nesting() {
    on_a_small_stack(|| {
        for (parse, shape) in [
            (IMP, ["", "x := 1; ", "skip", ""]),
            (IMP, ["x := ", "1 + ", "1", ""]),
            (IMP, ["x := y", "\n* y", "", ""]),
            (IMP, ["", "if a then skip else\n", "skip", ";"]),
            (IMP, ["", "if a then skip else ", "skip", " end"]),
            (IMP, ["", "if (a) {} else ", "{}", ""]),
            (IMP, ["", "while a do skip\n", "", ""]),
            (IMP, ["", "while a do if b then skip end\n", "", ""]),
            (IMP, ["skip", "(* ", "", " *)"]),
            (ML, ["", "1 + ", "1", ""]),
            (ML, ["", "let x = 1 in ", "x", ""]),
            (ML, ["", "let (x, y) = z\n", "", ""]),
            (ML, ["", "if a then 1 else ", "2", ""]),
            (ML, ["f", " x", "", ".l"]),
            (ML, ["", "fun x -> ", "x", ""]),
            (ML, ["fun", " x", " -> x", ""]),
        ] {
            assert_eq!(parse(&repeated(shape, 10_000)), Ok(()), "{shape:?}");
        }
        let fields: String = (0..10_000).map(|index| format!("l{index} = 1, ")).collect();
        assert_eq!(ML(&format!("{{{fields}}}")), Ok(()));
        assert_eq!(STATE(&fields), Ok(()));
    });
}

#[test]
fn sizes_have_their_own_messages() {
    for (parse, start) in [(IMP, "x := "), (STATE, "x = "), (ML, "")] {
        let padded = |length: usize| format!("{start}{}1", " ".repeat(length - start.len() - 1));
        assert_eq!(parse(&padded(PROGRAM_BYTES)), Ok(()));
        assert_eq!(parse(&padded(PROGRAM_BYTES + 1)).unwrap_err().message(), errors::too_long().message());
        assert_eq!(parse(&format!("{start}{}", "9".repeat(39_000))), Ok(()));
        let error = parse(&format!("{start}{}", "9".repeat(40_000))).unwrap_err();
        assert_eq!(error.message(), crate::reading::tokens::too_large(Span::NONE).message());
    }
}
