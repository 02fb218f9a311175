use petitpas_engine::diagnostic::Diagnostic;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::check_spans;
use crate::loading::recognise;
use crate::reading::decode;
use crate::{imp, ml};

const SCRAPS: &str = "(* *) /* */ // \" “ \\ \\u{ ' λ 𝑥₁ é \u{301} \u{338} \u{200B} \r \t [ ] <{ }> . , : :: | # 1.5 \
    <- ← & * - = := ( ) { } x 1 CSeq APlus int let rec fun if end \
    begin |> ! ~ -- ** 010 1_ try Definition ∅ α";
const IMP: &str = "x:=1 x:=1 skip ; ; \n \n while·x·do if·x·then if(x){} else else begin end end fi done ( ) {} \
    *p<-1 -1 int·y=2 var·z CSeq(skip,skip) +(x<-1)";
const ML: &str = "x x 1 1 fst () \"é\" + - = and not \n ;; let·x= let·(a,(b,_))= let·rec·f(a,b)y= in in fun·x·()-> \
    λx. if·x·then else begin end |> ; ( ) , {l= } .l";

/// Texts made of these words, in which `·` stands for a space.
fn soup(words: &'static str) -> impl Strategy<Value = String> {
    let words: Vec<String> = words.split(' ').map(|word| word.replace('·', " ")).collect();
    let piece = (select(words), select(vec![" ", " ", " ", ""])).prop_map(|(word, gap)| word + gap);
    prop::collection::vec(piece, 0..10).prop_map(|pieces| pieces.concat())
}

fn check_diagnostic(text: &str, diagnostic: &Diagnostic) {
    assert!(text.get(diagnostic.span().range()).is_some());
    assert!(diagnostic.related().is_none_or(|(span, _)| text.get(span.range()).is_some()));
}

fn check(text: &str) {
    let imp = imp::parser::parse(text).map(|program| (program.command, program.warnings));
    let ml = ml::parser::parse(text).map(|program| (program.expression, program.warnings));
    for result in [imp, ml] {
        let diagnostics = result.map_or_else(
            |error| vec![error],
            |(term, warnings)| {
                check_spans(text, &term);
                warnings
            },
        );
        diagnostics.iter().for_each(|diagnostic| check_diagnostic(text, diagnostic));
    }
    if let Err(error) = imp::parser::state(text) {
        check_diagnostic(text, &error);
    }
    for highlights in [imp::parser::highlights(text), ml::parser::highlights(text)] {
        assert!(highlights.iter().all(|highlight| text.get(highlight.span.range()).is_some()));
        assert!(highlights.is_sorted_by(|left, right| left.span.range().end <= right.span.range().start));
    }
    recognise(text);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 20_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_text_gets_a_term_or_a_message(text in prop_oneof![soup(SCRAPS), soup(IMP), soup(ML)]) {
        check(&text);
    }

    #[test]
    fn any_file_gets_a_text_or_a_message(bytes in prop::collection::vec(any::<u8>(), 0..12)) {
        if let Ok(text) = decode(&bytes) {
            check(&text);
        }
    }
}
