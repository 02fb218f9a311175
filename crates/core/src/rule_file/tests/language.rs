//! What each part of the rule language means. The expected values are worked out by hand.

use super::{REFERENCES, failures, load, run};
use crate::rule_file::{RuleFile, TEMPLATES, rule_text};
use crate::tests::{listing, result, rule_ids};
use crate::{Locale, Run, Semantics, Source};

/// How a program is read, with every compound phrase in square brackets.
fn reading(forms: &str, program: &str) -> String {
    let file = load(&format!(
        "sort n: integers\nsort x: names\nsort e ::= n | x\n{forms}\njudgment e ==> e'\nrun e ==>* e'"
    ));
    let run = match Run::new(file.default_run(), &Source::new(program)) {
        Ok(run) => run,
        Err(error) => return error.message().get(Locale::En).to_owned(),
    };
    let grammar = &run.rules().grammar;
    fn bracketed(grammar: &petitpas_engine::rules::Grammar, term: &petitpas_engine::term::Term) -> String {
        match grammar.form(term.head()).notations.first() {
            Some(notation) => {
                format!("[{}]", notation.written(|hole| bracketed(grammar, &term.children()[hole])))
            }
            None => format!("{term:?}"),
        }
    }
    bracketed(grammar, &run.input.program)
}

#[test]
fn each_line_of_a_sort_is_a_level() {
    let forms = "  | e1 e2 @ left\n  | e1 ^ e2 @ right\n  | e1 + e2 | e1 - e2 @ left\n  | e1 < e2\n  | if e1 then e2 else e3 | if e1 then e2\n  | \\x. e";
    for (program, expected) in [
        ("a - b + c", "[[a − b] + c]"),
        ("a ^ b ^ f c", "[a ^ [b ^ [f c]]]"),
        (r"f \x. x y", "[f [λx. [x y]]]"),
        ("1 + if a then b else c + d", "[1 + [if a then b else [c + d]]]"),
        ("if a then if b then c else d", "[if a then [if b then c else d]]"),
        ("a -1", "[a − 1]"),
        ("a - -1 (* two signs *) # and two comments", "[a − -1]"),
        ("a < b < c", "The grammar does not say how `<` groups with what is around it."),
        ("a + then", "This is read as far as `a +`, and `then` cannot come next."),
    ] {
        assert_eq!(reading(forms, program), expected);
    }
}

#[test]
fn a_sign_is_infix_or_long_sooner_than_not() {
    let forms = "  | e1 e2 @ left\n  | -e | --e\n  | e1 - e2 @ left";
    assert_eq!(
        [reading(forms, "f - x"), reading(forms, "--x"), reading(forms, "- -x")],
        ["[f − x]", "[--x]", "[−[−x]]"]
    );
}

#[test]
fn arithmetic_rounds_toward_zero_and_dividing_by_zero_leaves_the_rule_out() {
    let file = load(
        "sort n: integers\nsort e ::= n | [n1, n2] | none\njudgment e ==> e'\nrun e ==> e'\n\
         rule divide: [n1, n2] ==> [n1 / n2, n1 % n2]\nrule other: e ==> none",
    );
    let results = ["[-7, 2]", "[7, -2]", "[1, 0]"].map(|program| result(&run(&file, "", program, "")));
    assert_eq!(results, ["[-3, -1]", "[-3, 1]", "none"]);
}

#[test]
fn a_later_premise_sends_the_search_back_into_an_earlier_one() {
    let file = load(
        "sort n: integers\nsort e ::= n\n  | e1 or e2 @ right\n  | e1 / e2\njudgment e => n\nrun e => n\nrule num: n => n\n\
         rule left\n  e1 => n\n  ---\n  e1 or e2 => n\nrule right\n  e2 => n\n  ---\n  e1 or e2 => n\n\
         rule div\n  e1 => n1   e2 => n2   n1 % n2 = 0\n  ---\n  e1 / e2 => n1 / n2",
    );
    // 5 fails with 2 and with 3, and 9 fails with 2.
    let run = run(&file, "", "(5 or 9 or 4) / (2 or 3)", "");
    assert_eq!(result(&run), "3");
    assert_eq!(rule_ids(&run), ["div", "right", "left", "num", "right", "num"]);
}

#[test]
fn a_starred_premise_takes_as_many_steps_as_its_result_needs() {
    let file = load(
        "sort n: integers\njudgment n -> n'\njudgment n => n'\nrun n => n'\nrule halve: n -> n / 2   when n > 0\n\
         rule small\n  n ->* n'   n' < 10\n  ---\n  n => n'",
    );
    assert_eq!(rule_ids(&run(&file, "", "50", "")), ["small", "halve", "halve", "halve"]);
    assert_eq!([result(&run(&file, "", "50", "")), result(&run(&file, "", "7", ""))], ["6", "7"]);
}

#[test]
fn fresh_names_count_up_and_programs_cannot_write_what_rules_make() {
    let file = load(REFERENCES);
    assert_eq!(failures(&file), [""; 0]);
    let cells = run(&file, "", "(fun l1 -> ref (ref l1)) 5", "");
    // `l1` is in the first goal only, which makes no cell.
    assert_eq!(listing(&cells).pop().unwrap().1, "loc l2 / [l1 ↦ 5, l2 ↦ loc l1]");
    let error = Run::new(file.default_run(), &Source::new("!(loc l1)")).err().unwrap();
    assert!(error.to_string().starts_with("Only the rules can make `loc l1`"), "{error}");
    // The name that `;` binds is not the program's own.
    assert_eq!(result(&run(&file, "", "let x1 = 3 in let x = 4 in (unit; x + x1)", "")), "7");
}

#[test]
fn an_extension_replaces_and_drops_rules_and_keeps_the_tolerant_parser() {
    let file = load("extends imp-sos\ndrop while_fin\nrule :=: (x := e, rho) -> rho[x |-> 2 * [[e]]rho]");
    assert_eq!(result(&run(&file, "", "x = 1; y = x + 1;", "")), "x=2, y=6");
    assert_eq!(result(&run(&file, "", "while 0 do skip", "")), "stuck");
}

#[test]
fn each_of_ours_can_be_extended_and_each_of_its_rules_copied() {
    for semantics in Semantics::all() {
        let sheet = semantics.sheet(&crate::tests::plain()).unwrap();
        let copies = sheet.rules.iter().map(|rule| rule_text(semantics, rule.name.id()).unwrap() + "\n");
        let file = load(&format!("extends {}\n{}", semantics.id(), copies.collect::<String>()));
        assert_eq!(
            file.warnings().iter().map(ToString::to_string).collect::<Vec<_>>(),
            [""; 0],
            "{}",
            semantics.id()
        );
        for example in semantics.language().examples().iter().take(6) {
            let source = example.source.clone().with_max_steps(200);
            let runs = [semantics, file.default_run()].map(|it| Run::new(it, &source).ok());
            let [ours, hers] =
                runs.map(|run| run.map(|mut run| (run.finish(), run.results(), listing(&run))));
            assert_eq!(ours, hers, "{} on {}", semantics.id(), example.id);
        }
    }
}

#[test]
fn the_templates_load_without_a_warning_and_their_examples_hold() {
    for template in TEMPLATES {
        for locale in [Locale::En, Locale::Fr] {
            let file = load(&template.text(locale));
            assert!(
                file.warnings().is_empty() && !file.examples(file.default_run()).is_empty(),
                "{}",
                template.name
            );
            assert_eq!(failures(&file), [""; 0]);
        }
    }
}

#[test]
fn a_failing_example_says_what_came_instead() {
    let file = load(
        "extends imp-big\nexample Wrong\n  | x := 2\n  gives x=3\nexample Right\n  | x := 1 / 0\n  gives stuck",
    );
    assert_eq!(failures(&file), ["Wrong: It should give `x=3`. The result is [x ↦ 2]."]);
}

#[test]
fn all_the_errors_of_a_file_are_reported_at_once() {
    let text = "sort n: integrs\nsort e ::= zero\njudgment e -> e'\nrun e ->* e'\nrule a: zero -> e\nrule b: one -> zero\nexample";
    let errors = RuleFile::load("test", text).err().unwrap().errors;
    assert_eq!(errors.iter().map(|it| it.span().line_and_column(text).0).collect::<Vec<_>>(), [1, 5, 6, 7]);
}

#[test]
fn a_map_is_updated_as_winskel_writes_it_too() {
    let file = load(
        "sort n: integers\nsort X: names\nsort sigma: maps from X to n, default 0\nsort a ::= n | X\nsort c ::= X := n\n\
         judgment <c, sigma> -> sigma'\nrun <c, sigma> -> sigma'\nrule assign: <X := n, sigma> -> sigma[n/X]",
    );
    assert_eq!(result(&run(&file, "", "X := 1", "Y=2")), "X=1, Y=2");
}

#[test]
fn a_step_may_have_a_label_and_a_run_may_end_in_a_constant() {
    let file = load(
        "sort a: names\nsort P ::= 0 | a.P\n  | P \\ a\njudgment P --a--> P'\n  given P\nrun P --a-->* 0\n\
         rule act: a.P --a--> P\nrule hide\n  P --a1--> P'   a1 != a\n  ---\n  P \\ a --a1--> P' \\ a",
    );
    assert!(file.warnings().is_empty());
    assert_eq!(result(&run(&file, "", "tea.coffee.0", "")), "0");
    assert_eq!(
        listing(&run(&file, "", r"tea.coffee.0 \ coffee", "")),
        [("hide act".into(), r"coffee.0 \ coffee".into())]
    );
    let sheet = file.default_run().sheet(&crate::tests::plain()).unwrap();
    assert_eq!(sheet.rules[0].conclusion.to_string(), "a.P --a--> P");
}

#[test]
fn forms_in_the_style_of_lisp_have_no_comments_and_no_false_ambiguity() {
    let file = load(
        "sort n: integers\nsort o ::= * | neg\nsort M ::= n | (M1 M2) | (o M) | (o M1 M2)\ncontext E of M ::= [] | (E M) | (o E) | (o E M) | (o n E)\n\
         judgment M -> M'\nrun M ->* n\nrule times: E[(* n1 n2)] -> E[n]   when n = n1 * n2\nrule neg: E[(neg n1)] -> E[n]   when n = -n1",
    );
    assert_eq!(result(&run(&file, "", "(* 2 (neg (* 3 4)))", "")), "-24");
    assert!(
        crate::tests::verdict(&run(&file, "", "(* 2 (neg (3 4)))", ""))
            .starts_with("No rule applies to (3 4).")
    );
}

#[test]
fn a_frame_brackets_its_term_as_the_form_that_it_comes_from() {
    let file = load(
        "sort n: integers\nsort e ::= n\n  | e1 * e2 @ left\n  | e1 + e2 @ left\nsort f ::= e * hole | hole * e\n\
         judgment e => f\nrun e => f\nrule left: e * 0 => e * hole\nrule right: 0 * e => hole * e",
    );
    let frames =
        ["(1 + 2) * 0", "0 * (1 + 2)", "1 * 2 * 0"].map(|program| result(&run(&file, "", program, "")));
    assert_eq!(frames, ["(1 + 2) * hole", "hole * (1 + 2)", "1 * 2 * hole"]);
}

#[test]
fn a_sign_is_read_whole_though_its_end_is_an_operator() {
    let file = load("extends imp-pointers-small\nrule w: <n <- e, alpha, nu> ↪ <0 <- e, alpha, nu>");
    let sheet = file.default_run().sheet(&crate::view::Style::new(crate::Locale::En)).unwrap();
    let rule = sheet.rules.iter().find(|rule| rule.name.id() == "w").unwrap();
    assert_eq!(rule.conclusion.to_string(), "⟨n ← e, α, ν⟩ ↪ ⟨0 ← e, α, ν⟩");
}

#[test]
fn a_wrong_cell_of_a_computed_store_is_a_wrong_result() {
    let failures = super::failures(&load("extends imp-pointers-big\nexample E\n  | x := 1\n  gives x=2"));
    assert!(failures[0].starts_with("E: It should give `x=2`."), "{failures:?}");
}
