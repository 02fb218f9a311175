//! What holds of every step of every run.

use petitpas_engine::term::{Term, map};
use petitpas_engine::{Derivation, Evaluation, NodeId, State, Step, attempt, derive_step};
use petitpas_view::{Browsing, Detail, Group, Piece, Style};

use super::{all_of, listing, plain, random_programs, run, run_source, semantics, try_run};
use crate::{Language, Locale, Outcome, Run, Semantics, Source};

fn runs(count: u64) -> impl Iterator<Item = (Source, Run)> {
    [Language::Imp, Language::MiniMl].into_iter().flat_map(move |language| {
        let sources = random_programs(language, count).into_iter().map(|source| source.with_max_steps(150));
        sources.flat_map(move |source| {
            all_of(language).filter_map(move |semantics| Some((source.clone(), try_run(semantics, &source)?)))
        })
    })
}

fn assert_one_rule_each(derivation: &Derivation, source: &Source) {
    for node in derivation.nodes().filter(|&node| derivation.state(node) != State::Open) {
        let applying =
            derivation.rules.rules.iter().filter(|rule| attempt(derivation, node, rule).result.is_ok());
        let applying: Vec<_> = applying.map(|rule| &rule.id).collect();
        let used =
            derivation.rule(node).filter(|_| derivation.state(node) == State::Proved).map(|rule| &rule.id);
        assert_eq!(applying, Vec::from_iter(used), "{node:?} of {source:?}");
    }
}

#[test]
fn exactly_one_rule_applies_until_the_run_is_final_or_stuck() {
    for (source, run) in runs(120) {
        match run.evaluation() {
            Evaluation::Big(proof) => assert_one_rule_each(proof.derivation(), &source),
            Evaluation::Small(trace) => {
                trace.steps_after(Step::INITIAL).for_each(|step| assert_one_rule_each(&step, &source));
                let last = derive_step(&trace.rules, &trace.state(trace.last_step())).unwrap();
                assert_one_rule_each(&last, &source);
                let is_over =
                    matches!(run.outcome(), Some(Outcome::Finished | Outcome::Stuck | Outcome::Error));
                assert_eq!(last.outputs(NodeId::ROOT).is_none(), is_over, "{source:?}");
            }
        }
    }
}

#[test]
fn imp_makes_progress_unless_it_divides() {
    let sources =
        random_programs(Language::Imp, 500).into_iter().filter(|source| !source.program.contains(['/', '%']));
    for source in sources {
        for id in ["imp-continuation", "imp-sos"] {
            assert_ne!(run_source(semantics(id), &source).outcome(), Some(Outcome::Stuck), "{source:?}");
        }
    }
}

#[test]
fn printing_then_parsing_is_the_identity() {
    let style = plain();
    let check = |run: &Run, term: &Term| {
        let text = run.printer(&style).term(term, Detail::WHOLE).to_string();
        let read = Run::new(run.semantics(), &Source::new(&text))
            .unwrap_or_else(|error| panic!("{text}: {error:?}"));
        assert_eq!(read.input.program, *term, "{text}");
    };
    for (id, language) in
        [("imp-sos", Language::Imp), ("ml-cbv", Language::MiniMl), ("ml-cbn", Language::MiniMl)]
    {
        for source in random_programs(language, 400) {
            let run = run_source(semantics(id), &source.with_max_steps(40));
            let Evaluation::Small(trace) = run.evaluation() else { unreachable!() };
            let states: Vec<_> = (0..=trace.len()).map(|step| trace.state(Step::new(step))).collect();
            let phrases = states.iter().filter_map(|state| trace.rules.subject(state));
            phrases.filter(|phrase| !map::is_map(phrase)).for_each(|phrase| check(&run, phrase));
        }
    }
    let awkward = run("ml-cbn", r#"fun x -> (x - (-1), -(1)) = ((-1).l, f (-2) (fun y -> y) "\"\\\n")"#);
    check(&awkward, &awkward.input.program);
}

#[test]
fn going_back_shows_exactly_what_was_shown_before() {
    for (source, run) in runs(25) {
        let (style, browsing) = (Style::new(Locale::Fr), Browsing::default());
        let positions = 0..=run.last_position().min(40);
        let forwards: Vec<_> =
            positions.clone().map(|position| run.scene(position, &browsing, &style)).collect();
        for position in positions.rev() {
            assert_eq!(
                run.scene(position, &browsing, &style),
                forwards[position],
                "{position} of {source:?}"
            );
        }
    }
}

#[test]
fn colours_change_nothing_of_what_a_step_shows() {
    let bare = |text: String| text.replace(['(', ')'], "");
    for (source, run) in runs(40).filter(|(_, run)| !run.semantics().about().kind.is_tree()) {
        let rows = listing(&run);
        for (step, (_, reached)) in rows.iter().enumerate().take(30).filter(|(_, (_, text))| text.len() < 250)
        {
            let scene = run.scene(step + 1, &Browsing::default(), &plain());
            assert!(scene.before.unwrap().pieces().contains(&Piece::Open(Group::Redex)), "{source:?}");
            assert_eq!(
                bare(scene.after.unwrap().to_string()),
                bare(reached.clone()),
                "{} on {source:?}",
                run.semantics().id()
            );
        }
    }
}

#[test]
fn keeping_the_context_gives_the_steps_that_deriving_from_the_root_does() {
    for (source, run) in runs(120) {
        let Evaluation::Small(trace) = run.evaluation() else { continue };
        for (before, step) in trace.steps_after(Step::INITIAL).enumerate() {
            let kept = trace.state(Step::new(before + 1));
            assert_eq!(step.outputs(NodeId::ROOT), Some(&kept[..]), "step {before} of {source:?}");
            // Compare aligns runs by where their compound phrases stand in the source.
            let spans = |state: &[Term]| {
                state[0].subterms().take(50).filter(|it| it.size() > 1).map(Term::span).collect::<Vec<_>>()
            };
            assert_eq!(spans(step.outputs(NodeId::ROOT).unwrap()), spans(&kept));
        }
    }
    let looping = run("ml-cbv", "let rec f x = if x = 3 then f 0 else f (x + 1) in 1 + 2 * f 0");
    // The let, then four steps for each of 0, 1 and 2, and three for 3.
    assert_eq!(looping.outcome(), Some(Outcome::Loops { first: 1, again: 16 }));
}

#[test]
fn a_run_in_tiny_slices_is_the_same_run() {
    for (source, whole) in runs(25) {
        let mut sliced = Run::new(whole.semantics(), &source).unwrap();
        while sliced.advance(1).is_none() {}
        assert_eq!((sliced.outcome(), listing(&sliced)), (whole.outcome(), listing(&whole)), "{source:?}");
    }
}

#[test]
fn every_semantics_presents_itself_in_both_languages() {
    for semantics in Semantics::all() {
        let about = semantics.about();
        for locale in [Locale::En, Locale::Fr] {
            assert!(
                !about.title.get(locale).is_empty() && !about.summary.get(locale).is_empty(),
                "{}",
                semantics.id()
            );
            assert!(!semantics.sheet(&Style::new(locale)).unwrap().rules.is_empty());
        }
        assert_eq!(about.kind.is_tree(), semantics.rules().unwrap().configuration.is_none());
    }
}
