//! What is said of a run claims no more than was shown, and gives its cause.

use super::{from_state, plain, result, run, semantics, verdict};
use crate::export::{Export, Format, Part};
use crate::{Equivalence, Locale};

#[test]
fn an_error_answer_has_its_cause_and_its_place() {
    for (program, place, cause) in
        [("2 + (let a = 1/0 in a)", "1/0", "0"), ("(fun x -> x + y) 1", "y", "gives y no value")]
    {
        let run = run("ml-closures", program);
        assert_eq!(&program[run.ending(&plain()).unwrap().source.unwrap().range()], place);
        assert!(verdict(&run).split_once("It comes from").unwrap().1.contains(cause), "{}", verdict(&run));
    }
}

#[test]
fn an_endless_loop_denotes_bottom() {
    let said = verdict(&run("imp-denotational", "while 1 do skip"));
    assert!(said.contains("its meaning is ⊥") && !said.contains("derivation"), "{said}");
}

#[test]
fn only_the_rules_that_came_close_are_listed() {
    for (id, program, expected) in
        [("ml-cbv", "1 + true", "FSv4"), ("ml-cbv-big", "1 + true", "F4"), ("ml-cbv", "1 * true", "Op")]
    {
        let candidates = run(id, program).ending(&plain()).unwrap().candidates;
        assert_eq!(candidates.iter().map(|it| it.rule.id()).collect::<Vec<_>>(), [expected], "{id}");
    }
}

#[test]
fn an_undeclared_variable_comes_with_its_declaration() {
    for id in ["imp-bertot-big", "imp-bertot-small"] {
        let stuck = from_state(id, "b := a + 1", "a=1");
        assert!(verdict(&stuck).contains("add b=0 to the initial state"), "{}", verdict(&stuck));
        let line = stuck.ending(&plain()).unwrap().preamble.unwrap();
        assert_eq!(result(&from_state(id, &format!("{line}\nb := a + 1"), "a=1")), "a=1, b=2");
    }
}

#[test]
fn a_name_that_is_not_the_cause_gets_no_advice() {
    for (id, program) in [
        ("imp-big", "x := 1 / 0"),
        ("ml-closures", "let max = 1 in fst max"),
        ("cmm-big", "int f(int a) {} int main() { f(); }"),
    ] {
        let said = verdict(&run(id, program));
        assert!(["declare", "OCaml", "cannot pass"].iter().all(|word| !said.contains(word)), "{said}");
    }
}

#[test]
fn text_and_json_say_that_a_binder_was_renamed() {
    for (id, format) in [
        ("ml-cbn", Format::Text),
        ("ml-cbn", Format::Json),
        ("ml-cbn-big", Format::Text),
        ("ml-cbn-big", Format::Json),
    ] {
        let run = run(id, "(fun x -> fun y -> x) y");
        let text = Export::of_run(&run, Part::Whole).unwrap().render(format, &plain()).unwrap();
        assert!(text.contains("The bound y is renamed y1"), "{text}");
    }
}

#[test]
fn no_difference_under_pointers_rests_on_distinct_addresses() {
    let said = |programs: [&str; 2]| {
        let mut search = Equivalence::new(programs, Some(semantics("imp-pointers-big"))).unwrap();
        search.finish();
        assert!(search.counterexample().is_none());
        search.explanation().last().unwrap().get(Locale::En).to_owned()
    };
    assert!(said(["x := 1; y := 2", "y := 2; x := 1"]).ends_with("`&x = &y` tells these programs apart."));
    assert_eq!(
        said(["x := 1; y := 1", "y := 1; x := 1"]),
        "Distinct variables were given distinct addresses."
    );
}
