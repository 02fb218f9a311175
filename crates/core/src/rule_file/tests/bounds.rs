//! No file and no program can hang a run or overflow the stack.

use super::{LAMBDA, WHILE, load, run};
use crate::rule_file::RuleFile;
use crate::tests::{plain, run_source};
use crate::view::Browsing;
use crate::{Run, Source};

const NUMBERS: &str = "sort n: integers\njudgment n ==> n'\n";

/// How it ends, once its last position and its ending have been drawn too.
fn outcome(rules: &str) -> &'static str {
    let file = load(&format!("{NUMBERS}{rules}"));
    let run = run_source(file.default_run(), &Source::new("1").with_max_steps(2_000));
    run.scene(run.last_position(), &Browsing::default(), &plain());
    run.ending(&plain()).unwrap().outcome.id()
}

#[test]
fn a_function_or_a_premise_that_never_ends_loops_or_meets_a_limit() {
    for run in ["run n ==> n'\n", "run n ==>* n'\n"] {
        let call =
            |equation: &str| outcome(&format!("{run}function f(n) : n\n  {equation}\nrule r: n ==> f(n)\n"));
        assert_eq!(
            [call("f(n) = f(n)"), call("f(n) = f(n + 1)"), call("f(n) = f(n * n + 1)")],
            ["loops", "limit", "limit"]
        );
        let premise = |goal: &str| outcome(&format!("{run}rule r\n  {goal} ==> n'\n  ---\n  n ==> n'\n"));
        assert_eq!([premise("n"), premise("n + 1")], ["loops", "limit"]);
    }
}

#[test]
fn a_search_with_exponentially_many_dead_ends_meets_a_limit() {
    let choices = "judgment n ~> n'\nrule zero: 0 ~> 0\n".to_owned()
        + &["2 * n2", "2 * n2 + 1"]
            .map(|result| format!("rule r{}\n  n > 0   n - 1 ~> n2\n  ---\n  n ~> {result}\n", result.len()))
            .concat();
    assert_eq!(
        outcome(&format!("{choices}run n ==>* n'\nrule r\n  60 ~> n2   n2 < 0\n  ---\n  n ==> n\n")),
        "limit"
    );
}

#[test]
fn long_chains_and_deep_brackets_are_read_without_recursion() {
    const COUNT: usize = 30_000;
    let (commands, terms) = (load(WHILE), load(LAMBDA));
    let size = |file: &RuleFile, program: String| {
        Run::new(file.default_run(), &Source::new(program)).unwrap().input.program.size() as usize
    };
    assert_eq!(size(&commands, "skip; ".repeat(COUNT) + "skip"), 2 * COUNT + 1);
    assert_eq!(size(&commands, "x := ".to_owned() + &"1 + ".repeat(COUNT) + "1"), 2 * COUNT + 3);
    assert_eq!(size(&commands, "(".repeat(COUNT) + "skip" + &")".repeat(COUNT)), 1);
    assert_eq!(size(&terms, "λx. ".repeat(COUNT) + &"x ".repeat(COUNT)), 4 * COUNT - 1);
}

#[test]
fn a_very_ambiguous_program_is_refused() {
    let file =
        load("sort e ::= a | e1 b\nsort b ::= + e | e\njudgment e ==> e'\nrun e ==> e'\nrule r: e ==> e\n");
    let error = Run::new(file.default_run(), &Source::new("a ".repeat(2_000))).err().unwrap();
    assert!(error.to_string().contains("two ways"), "{error}");
}

#[test]
fn shorthands_that_double_are_refused_before_they_fill_the_memory() {
    let file = load(
        "sort e ::= a | [e1, e2]\n  | two e @ means [e, e]\njudgment e ==> e'\nrun e ==> e'\nrule r: e ==> e\n",
    );
    assert_eq!(run(&file, "", "two two a", "").input.program.size(), 7);
    let error = Run::new(file.default_run(), &Source::new("two ".repeat(100) + "a")).err().unwrap();
    assert!(error.to_string().contains("too large a program"), "{error}");
}

#[test]
fn a_file_past_a_limit_is_refused_with_that_limit() {
    let many = |count: usize, line: fn(usize) -> String| (0..count).map(line).collect::<String>();
    for (text, limit) in [
        ("# padding\n".repeat(30_000), "200000 bytes"),
        (many(600, |id| format!("rule r{id}: {id} ==> 0\n")), "512 rules"),
        (many(150, |id| format!("sort s{id}x ::= k{id}x\n")), "100 sorts"),
        (format!("rule r: n ==> n{}\n", " + 1".repeat(200)), "250 words"),
    ] {
        let faults = RuleFile::load("test", &format!("{NUMBERS}run n ==> n'\n{text}")).err().unwrap();
        assert!(faults.errors[0].to_string().contains(limit), "{}", faults.errors[0]);
    }
}

#[test]
fn costly_conditions_are_paid_for_inside_a_call() {
    let equations: String = (0..60).map(|it| format!("  f(n, n1) = 0   when n * n = {it}\n")).collect();
    let rules: String = (0..60).map(|it| format!("rule r{it}: n ==> 0   when f(n, {it}) = 0\n")).collect();
    let file =
        load(&format!("{NUMBERS}run n ==>* n'\nfunction f(n, n1) : n\n{equations}  f(n, n1) = 1\n{rules}"));
    let mut run = Run::new(file.default_run(), &Source::new("7".repeat(10_000))).unwrap();
    assert_eq!(run.finish().id(), "limit");
}
