//! What may vary in a typed answer, and what may not.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

#[test]
fn spacing_spellings_brackets_and_the_order_of_cells_are_free() {
    let asked =
        ask("imp-continuation", Task::Next, "x=-3, y=10 | y := x + (-1); if x <= y then skip else skip");
    asked.accepts("(y := x + (-1) · if x ≤ y then skip else skip · ε, [x ↦ -3, y ↦ 10])");
    asked.accepts("y:=x+-1 . if x<=y then skip else skip.eps,\n[y|->010,x->-3]");
    asked.accepts(
        "(((y := ((x) + (-1))) · ((if (x ≤ y) then (skip) else skip) · ε), ([y ↦ (10), x ↦ (-3)])))",
    );
}

#[test]
fn an_answer_may_be_spelt_as_a_program_or_a_state_may() {
    let asked = ask("ml-cbv", Task::Next, "(fun x y z -> x) 1");
    for answer in ["fun y z -> 1", "λy z. 1", "\\a -> fn b => begin 1 end (* one *)", "fun (y : int) _ -> 1"]
    {
        asked.accepts(answer);
    }
    asked.points_at("fun y «z» -> 2", Grade::Wrong, "another term");
    for id in ["imp-big", "imp-ensiie-big", "imp-lyon-big"] {
        let asked = ask(id, Task::Derivation, "y=0 | x := 2");
        let last = questions(&asked.run, Task::Derivation).count() - 1;
        let asked = asked.skip(last);
        for answer in ["x=2, y=0", "{y ↦ 0, x ↦ 2}", "x := 2; y := 0"] {
            asked.accepts(answer);
        }
        asked.points_at("[x ↦ 2«]»", Grade::Wrong, "An entry is missing");
    }
    let program = "x=0, y=0 | x := 2; while x == 0 do y := 1";
    ask("imp-sos", Task::Next, program).accepts("(while (x == 0) { y = 1; }, x=2, y=0)");
    ask("imp-ensiie-small", Task::Next, program)
        .accepts("<SKIP;; while x = 0 do y ::= 1 done, {x -> 2, y -> 0}>");
    ask("imp-continuation", Task::Next, program).accepts("x = 2 . while x == 0 do y = 1 . eps, {x: 0, y: 0}");
    ask("imp-pointers-small", Task::Next, "x := 2").accepts("⟨skip, α = {x ↦ 100}, ν = {100 ↦ 2}⟩");
}

#[test]
fn brackets_that_change_the_term_are_refused() {
    let asked = ask("ml-cbv", Task::Next, "(fun x -> (x - 2 - 3) * 4) 1");
    asked.accepts("((1 - 2) - 3) * 4");
    asked.points_at("«1 - 2 - 3» * 4", Grade::Wrong, "needs brackets");
    asked.points_at("(1 - «(2 - 3)») * 4", Grade::Wrong, "group them in another way");
    ask("ml-cbv", Task::Next, "(fun x -> f x) (-1)").points_at("f «-1»", Grade::Wrong, "needs brackets");
}

#[test]
fn the_fields_of_a_record_keep_their_order() {
    let asked = ask("ml-cbv", Task::Next, "{a = fun x -> x, b = 1 + 1}");
    asked.accepts("{a = (fun y -> y), b = 2}");
    asked.points_at("{«b» = 2, a = fun x -> x}", Grade::Wrong, "The rule builds another term than b = 2");
}

#[test]
fn bound_variables_may_be_renamed_without_capture() {
    let asked = ask("ml-cbv", Task::Next, "(fun u -> fun x -> fun y -> let z = x in z + w) 0");
    asked.accepts("fun a -> fun b -> let c = a in c + w");
    asked.accepts("fun y -> fun x -> let y = y in y + w");
    asked.points_at("fun a -> fun «a» -> let c = a in c + w", Grade::Wrong, "captures");
    asked.points_at("fun a -> fun b -> let «w» = a in w + w", Grade::Wrong, "captures");
    asked.points_at("fun a -> fun b -> let c = «b» in c + w", Grade::Wrong, "another term");
    asked.points_at("fun a -> fun b -> let c = a in c + «v»", Grade::Wrong, "another term");
    asked.points_at("fun a -> fun «if» -> let c = a in c + w", Grade::Wrong, "another term");
}

#[test]
fn a_bound_variable_may_keep_a_name_that_is_also_a_word_of_the_language() {
    let asked = ask("ml-cbv", Task::Next, "(fun u -> fun fst -> fun snd -> fst) 0");
    asked.accepts("fun fst -> fun snd -> fst");
    asked.accepts("fun a -> fun snd -> a");
    asked.points_at("fun fst -> fun snd -> «snd»", Grade::Wrong, "another term");
}

#[test]
fn names_are_read_as_in_a_program() {
    ask("ml-cbn", Task::Next, "(fun x -> fun y -> x) y").accepts("fun y’ -> y");
    ask("imp-sos", Task::Next, "x' := 1; x₁ := é").accepts("(x₁ := e\u{301}, [x′ ↦ 1, x1 ↦ 0, é ↦ 0])");
    // An accent that stays apart from its letter still makes another name.
    let asked = ask("ml-cbv", Task::Next, "(fun u -> fun x -> fun x\u{302} -> x) 0");
    asked.accepts("fun x -> fun x\u{302} -> x");
    asked.accepts("fun a -> fun b -> a");
}

#[test]
fn closures_and_machine_states_can_be_typed() {
    ask("ml-closures", Task::Derivation, "fun x -> x").skip(1).accepts("Valf(y, y, [])");
    ask("ml-machine", Task::Next, "1 + 2")
        .accepts("([], Loadi(1) :: Swap :: Loadi(2) :: Plus :: [], [] :: [])");
    ask("imp-ensiie-small", Task::Next, "x := 1 + 1").accepts("<skip, [x -> 2]>");
}

#[test]
fn what_cannot_be_read_is_located_and_is_no_mistake() {
    let asked = ask("imp-continuation", Task::Next, "x := 1");
    asked.points_at("«(»ε, [x ↦ 1]", Grade::Unreadable, "never closed");
    asked.points_at("(ε, [x ↦ 1«)»", Grade::Unreadable, "while a [ is still open");
    asked.points_at("ε«)», [x ↦ 1]", Grade::Unreadable, "closes nothing");
    asked.points_at("(ε, «\"»x)", Grade::Unreadable, "string is never closed");
    asked.points_at("(ε, «ρ₁»)", Grade::Unreadable, "Write out what ρ₁ stands for");
    asked.points_at("(ε, «ρ»#1)", Grade::Unreadable, "Write out what ρ#1 stands for");
    asked.points_at("(ε, «?»)", Grade::Unreadable, "still to be filled in");
    asked.points_at("«» ", Grade::Unreadable, "Write your answer first");
    asked.points_at(&format!("«»{}", "(".repeat(1_000_000)), Grade::Unreadable, "too long");
    asked.accepts(&format!("{}ε, [x ↦ 1]{}", "(".repeat(9_000), ")".repeat(9_000)));
}

#[test]
fn an_answer_of_another_form_is_not_marked() {
    let asked = ask("ml-cbv", Task::Redex, "1 + 2");
    for answer in [Answer::Target(1), Answer::Text("3".into()), Answer::Rule("FSv4".into())] {
        assert_eq!(asked.run.mark(asked.question, &answer, &Style::new(Locale::En)), None);
    }
}

const SOUP: &[&str] = &[
    "(", ")", "[", "]", "{", "}", ",", "↦", "->", "-", "x", "y", "1", "ε", "·", "\"", "\\", " ", "fun", "∅",
    "é", "?", "`", "§",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_gets_feedback_whose_place_is_in_it(words in prop::collection::vec(prop::sample::select(SOUP), 0..12)) {
        let text = words.concat();
        for asked in [ask("imp-continuation", Task::Next, "x := 1; y := 2"), ask("ml-cbn", Task::Next, "(fun x -> fun y -> x) y")] {
            let place = asked.mark(Answer::Text(text.clone())).place;
            prop_assert!(place.is_none_or(|span| text.get(span.range()).is_some()));
        }
    }
}
