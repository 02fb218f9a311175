//! The ENSTA slides: closures, and the abstract machine.

use super::{outlasts, part, rules, run, style};

fn value(id: &str, program: &str) -> String {
    part(&run(id, program, ""), "value")
}

#[test]
fn closures_derive_the_tree_of_the_slides() {
    let call = run("ml-closures", "let f = fun x -> x in f 1", "");
    assert_eq!(rules(&call), "Let Fun AppF Ident Const Ident");
    assert_eq!(part(&call, "value"), "1");
}

#[test]
fn a_closure_is_named_and_its_definition_shows_what_it_captured() {
    let (rows, names) = run("ml-closures", "let n = 1 in fun x -> x + n", "").rows(2..3, &style());
    assert_eq!(rows[0].formula.to_string(), "ρ#0 ⊢ fun x → x + n ⇒ φ#0");
    let names: Vec<String> = names.iter().map(|it| format!("{} = {}", it.name, it.body)).collect();
    assert_eq!(names, ["ρ#0 = ∅ ⊕ [n ↦ 1]", "φ#0 = Valf(x, x + n, ρ#0)"]);
}

#[test]
fn each_error_has_its_rule() {
    let cases = [
        ("z", "IdentErr"),
        ("if 1 then 2 else 3", "IfErr Const"),
        ("true + 1", "PlusErrL Const"),
        ("1 + true", "PlusErrR Const Const"),
        ("(z = 1)", "EgErrL IdentErr"),
        ("1 = z", "EgErrR Const IdentErr"),
        ("(fun x -> x) = 1", "EgErrFun Fun Const"),
        ("let x = z in 1", "LetErr IdentErr"),
        ("1 z", "AppErrL Const"),
        ("(fun x -> 1) z", "AppFErrR Fun IdentErr"),
        ("let rec f x = 1 in f z", "Letrec AppFRErrR Ident IdentErr"),
        ("(z, 1)", "PairErrL IdentErr"),
        ("(1, z)", "PairErrR Const IdentErr"),
        ("fst 1", "FstErr Const"),
        ("snd 1", "SndErr Const"),
        ("z * 1", "OpErrL IdentErr"),
        ("1 * z", "OpErrR Const IdentErr"),
        ("1 / 0", "OpErr Const Const"),
        ("-true", "NegErr Const"),
        ("not 1", "NotErr Const"),
        ("1 && true", "AndErr Const"),
        ("1 || true", "OrErr Const"),
        ("{a = 1, b = z, c = 2}", "RecordErr Const IdentErr"),
        ("{a = 1}.b", "FieldErr Record Const"),
    ];
    for (program, expected) in cases {
        let failed = run("ml-closures", program, "");
        assert_eq!((rules(&failed), part(&failed, "value")), (expected.into(), "error".into()), "{program}");
        assert_eq!(value("ml-machine", program), "stuck", "{program}");
    }
}

#[test]
fn the_machine_runs_the_worked_call() {
    let call = run("ml-machine", "(fun x -> x + 1) 2", "");
    assert_eq!(
        rules(&call).replace("| ", ""),
        "Push Mkclos Swap Loadi Apply Push Access Swap Loadi Plus Return"
    );
    assert_eq!(part(&call, "value"), "3");
}

#[test]
fn the_compiler_follows_the_slides() {
    let code = |program| run("ml-machine", program, "").initial(&style()).to_string();
    assert_eq!(code("fun x -> x"), "(∅, Mkclos(Access(0) :: []) :: [], [])");
    assert!(code("fun x -> let y = 1 in let z = 2 in fun t -> x").contains("Mkclos(Access(3) :: [])"));
    assert_eq!(code("let x = 1 in x"), code("(fun x -> x) 1"));
    assert_eq!(
        code("if true then 1 else 2"),
        "(∅, Push :: Loadb(true) :: Branch(Loadi(1) :: [], Loadi(2) :: []) :: [], [])"
    );
}

#[test]
fn every_semantics_by_value_gives_the_same_answers() {
    let cases = [
        ("{x = 2 + 3, y = (fun x -> 2) 1}", "{x = 5, y = 2}"),
        ("(fun x -> {double = x + x, triple = x + x + x}) 2", "{double = 4, triple = 6}"),
        ("((fun f -> {zero = f 0, succ = f (fun x -> x + 1)}) (fun y -> y)).succ 4", "5"),
        ("{x = 1 + 3, y = 2 + 1}.x", "4"),
        ("(fun x -> x.left) {left = 2 + 1, right = 3 + 2}", "3"),
        ("(fun e -> {x = e, pred = e.x}) {x = 0}", "{x = {x = 0}, pred = 0}"),
        ("let n = 1 in let add = fun x -> x + n in let n = 100 in add n", "101"),
        ("let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 5", "120"),
        ("let rec f f = f in f 7", "7"),
        ("(7 - 2, -(7 / 2))", "(5, -3)"),
        ("(true && 5, false || ())", "(5, ())"),
        ("(false && z, true || z)", "(false, true)"),
        ("(\"a\" < \"b\", not (1 = true))", "(true, true)"),
        ("{a = 1, b = 2} = {b = 2, a = 1}", "true"),
        ("(1, fun x -> x) = (2, fun x -> x)", "false"),
        ("fst (snd (1, (fun x -> x + 1, 3))) 1", "2"),
    ];
    for id in ["ml-cbv", "ml-cbv-big", "ml-closures", "ml-machine"] {
        for (program, answer) in cases {
            assert_eq!(value(id, program), answer, "{id}: {program}");
        }
    }
}

#[test]
fn long_programs_and_deep_recursions_need_no_native_stack() {
    let lets = format!("let x = 0 in {}x", "let x = x + 1 in ".repeat(20_000));
    let sum = format!("0{}", " + 1".repeat(20_000));
    let recursion = "let rec f n = if n = 0 then 0 else 1 + f (n - 1) in f 20000";
    for id in ["ml-closures", "ml-machine"] {
        for program in [&lets, &sum, recursion] {
            let long = run(id, program, "");
            assert_eq!(part(&long, "value"), "20000", "{id}");
            long.scene(long.last_position() / 2, &Default::default(), &style());
            long.machine(long.last_position() / 2, &style());
        }
    }
}

#[test]
fn every_pass_over_a_large_constant_is_charged() {
    // 39,000 digits are 16 KB, or 250 units of work, and a string of them is more: 200 passes make 50,000.
    for (quote, value) in [("", "x < x"), ("", "-x"), ("\"", "x < x"), ("\"", "(x, 1) = (x, 1)")] {
        let program = |digits| {
            format!(
                "let x = {quote}{}{quote} in {}0",
                "9".repeat(digits),
                format!("let y = {value} in ").repeat(200)
            )
        };
        assert!(outlasts("ml-closures", &program(39_000), 40_000), "{value}");
        assert!(!outlasts("ml-closures", &program(1), 40_000), "{value}");
    }
}

#[test]
fn closures_that_capture_each_other_are_written_within_a_bound() {
    let program = format!("{}f", "let f = fun x -> x in ".repeat(200));
    for id in ["ml-closures", "ml-machine"] {
        assert!(value(id, &program).contains('…'), "{id}");
    }
}
