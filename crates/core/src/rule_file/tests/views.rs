//! A user's semantics gets every view that ours have.

use super::{LAMBDA, REFERENCES, WHILE, load, run};
use crate::export::{Export, Format, Part};
use crate::practice::{Grade, Task};
use crate::rule_file::TEMPLATES;
use crate::tests::{plain, run_source};
use crate::view::{Browsing, Formula, Group, Piece};
use crate::{Comparison, Locale, Outcome, Source};

/// The text inside the first such group.
fn within(formula: &Formula, group: Group) -> String {
    let mut depth = 0;
    let pieces = formula.pieces().iter().skip_while(|piece| **piece != Piece::Open(group));
    let inside = pieces.take_while(|piece| {
        depth += i32::from(matches!(piece, Piece::Open(_))) - i32::from(**piece == Piece::Close);
        depth > 0
    });
    inside.map(Piece::plain).collect()
}

#[test]
fn a_context_is_drawn_around_its_redex() {
    for (text, name, program, redex) in
        [(REFERENCES, "", "1 + (2 + 3)", "2 + 3"), (LAMBDA, "normal", "f ((λx. x) y)", "(λx. x) y")]
    {
        let scene = run(&load(text), name, program, "").scene(1, &Browsing::default(), &plain());
        let before = scene.before.unwrap();
        assert_eq!((&*within(&before, Group::Context), &*within(&before, Group::Redex)), (program, redex));
    }
}

#[test]
fn a_call_unfolds_equation_by_equation() {
    let scene = run(&load(WHILE), "sos", "y := x + 2 * 3", "x=1").scene(1, &Browsing::default(), &plain());
    let stages = scene.card.unwrap().unfolded.remove(0).stages;
    assert_eq!(
        stages.iter().map(|stage| stage.formula.to_string()).collect::<Vec<_>>(),
        ["A⟦x + 2 * 3⟧s", "A⟦x⟧s + A⟦2 * 3⟧s", "1 + A⟦2⟧s × A⟦3⟧s", "1 + 2 × 3", "1 + 6", "7"]
    );
}

#[test]
fn why_not_names_the_condition_or_says_that_the_rule_applies_too() {
    let file = load(WHILE);
    let why_not = |program, rule| {
        run(&file, "sos", program, "")
            .why_not(1, &Browsing::default(), rule, &plain())
            .unwrap()
            .reason
            .to_string()
    };
    assert!(why_not("if true then skip else abort", "if_sos^ff").contains("is false. Here B⟦true⟧∅ is tt."));
    assert!(why_not("skip or abort", "or_sos^2").starts_with("It applies to skip or abort too."));
}

#[test]
fn two_runs_of_one_file_are_aligned() {
    let file = load(WHILE);
    let runs = ["sos", "ns"].map(|name| file.run_named(name).unwrap());
    let mut comparison = Comparison::new(runs, &Source::new("x := 1; y := x + 1; z := y")).unwrap();
    while !comparison.advance(u64::MAX) {}
    // The nodes are: the whole, `x := 1`, the rest, `y := x + 1`, `z := y`.
    assert_eq!([1, 2, 3].map(|step| comparison.place(step, None).numbers[1]), [1, 3, 4]);
    // The loop's node has its unfolding to an `if`, the choice of a branch, and the last `skip`.
    let mut comparison = Comparison::new(runs, &Source::new("while x = 0 do x := 1")).unwrap();
    while !comparison.advance(u64::MAX) {}
    assert_eq!([1, 2, 3, 4, 5, 6].map(|step| comparison.place(step, None).numbers[1]), [0, 0, 1, 2, 2, 2]);
    let stranger = load(WHILE).run_named("ns").unwrap();
    assert!(Comparison::new([runs[0], stranger], &Source::new("skip")).is_err());
}

#[test]
fn exercises_are_made_up_from_the_grammar_and_their_own_answers_are_right() {
    let templates = TEMPLATES.iter().map(|template| template.text(Locale::En));
    for text in templates.chain([WHILE, LAMBDA, REFERENCES].map(String::from)) {
        let file = load(&text);
        for (semantics, seed) in file.runs().flat_map(|(_, semantics)| [(semantics, 1), (semantics, 2)]) {
            let source = semantics.exercise(seed, &[]).unwrap().source;
            let run = run_source(semantics, &source);
            assert!(run.outcome() == Some(Outcome::Finished) && run.len() >= 2, "{source:?}\n{text}");
            for task in Task::all().filter(|task| task.suits(semantics)) {
                assert!(run.first_question(task).is_some());
                for question in std::iter::successors(run.first_question(task), |it| run.question_after(*it))
                {
                    let answer = run.prompt(question, &Browsing::default(), &plain()).unwrap().answer;
                    assert_eq!(
                        run.mark(question, &answer, &plain()).unwrap().grade,
                        Grade::Right,
                        "{answer:?} on {source:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn titles_sentences_and_notations_stay_text_in_exports() {
    let file = load(
        "title <script>\\input{a}\nsort e ::= \"<b>\" | \"\\def\" e | $ e %\njudgment e ==> e'\nrun e ==> e'\n\
         rule <i>&\\end: e ==> e\n  remark en: </text><script>\\write18{a}",
    );
    let run = run(&file, "", "\\def $ <b> %", "");
    for export in [Export::of_rules(file.default_run()), Export::of_run(&run, Part::Whole).unwrap()] {
        let (svg, latex) =
            (export.render(Format::Svg, &plain()).unwrap(), export.render(Format::Latex, &plain()).unwrap());
        assert!(
            svg.contains("&lt;script&gt;") && !["<script", "<b>", "<i>"].iter().any(|it| svg.contains(it)),
            "{svg}"
        );
        assert!(latex.contains(r"\textbackslash{}input\{a\}"), "{latex}");
        assert!(
            ![r"\input", r"\def", r"\write", r"&\end", " %\n  \\U"].iter().any(|it| latex.contains(it)),
            "{latex}"
        );
    }
}

#[test]
fn a_sheet_has_the_rules_of_its_own_run() {
    let file = load(WHILE);
    for (name, semantics) in file.runs() {
        let sheet = semantics.sheet(&plain()).unwrap();
        assert!(sheet.rules.iter().all(|rule| rule.name.id().contains(&format!("_{name}"))));
        assert_eq!((sheet.rules.len(), sheet.functions.len()), (if name == "ns" { 9 } else { 13 }, 2));
    }
}
