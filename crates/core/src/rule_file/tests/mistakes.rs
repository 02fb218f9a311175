//! What the loader says of each common mistake.

use std::fmt::Write;

use crate::rule_file::RuleFile;
use crate::{Diagnostic, Locale};

const GRAMMAR: &str = "sort n: integers\nsort e ::= n\n  | e1 + e2 @ left\n";
const STEPS: &str = "judgment e --> e'\nrun e -->* n\n";
const ADD: &str = "rule add: n1 + n2 --> n   when n = n1 + n2\n";

/// Every error and warning, each under the text that it points at, in both languages.
fn report(text: &str) -> String {
    let (errors, warnings) = match RuleFile::load("test", text) {
        Ok(file) => (Vec::new(), file.warnings().to_vec()),
        Err(faults) => (faults.errors, faults.warnings),
    };
    let mut report = format!("{text}\n");
    let mut add = |kind: &str, diagnostic: &Diagnostic| {
        let (line, column) = diagnostic.span().line_and_column(text);
        writeln!(report, "{kind} at {line}:{column}, on `{}`", &text[diagnostic.span().range()]).unwrap();
        for locale in [Locale::En, Locale::Fr] {
            let hint = diagnostic.hint().map_or("", |hint| hint.get(locale));
            writeln!(report, "  {}", format!("{} {hint}", diagnostic.message().get(locale)).trim_end())
                .unwrap();
        }
    };
    errors.iter().for_each(|error| add("error", error));
    warnings.iter().for_each(|warning| add("warning", warning));
    assert!(errors.len() + warnings.len() > 0, "{text}");
    report
}

fn with_rules(rules: &str) -> String {
    report(&format!("{GRAMMAR}{STEPS}{ADD}{rules}"))
}

#[test]
fn an_undeclared_letter() {
    insta::assert_snapshot!(with_rules("rule zero: E + 0 --> E\nrule one: t + 1 --> t\n"));
}

#[test]
fn a_misspelt_keyword_or_directive() {
    insta::assert_snapshot!(with_rules("sort e ::= ... | succ e\nrule next: suc n --> n\nrul more\n"));
}

#[test]
fn a_lone_letter_taken_as_a_keyword() {
    insta::assert_snapshot!(with_rules("sort e ::= ... | twice f\nrule twice: twice f --> 0\n"));
}

#[test]
fn a_metavariable_twice_in_a_notation() {
    insta::assert_snapshot!(with_rules("judgment e -->e e'\n"));
}

#[test]
fn a_result_or_a_given_hole_that_nothing_binds() {
    let premise = "rule guess\n  e3 --> e4\n  ---\n  e1 + e2 --> e4\n";
    insta::assert_snapshot!(with_rules(&format!("rule lost: e1 + 0 --> e2\n{premise}")));
}

#[test]
fn a_type_that_needs_guessing() {
    insta::assert_snapshot!(report(
        "sort x: names\nsort T ::= unit | T1 -> T2\nsort e ::= x | fun x => e\nsort G: maps from x to T\n\
         judgment G |- e : T\nrun {} |- e : T\n\
         rule fun\n  G[x |-> T1] |- e : T2\n  ---\n  G |- fun x => e : T1 -> T2\n"
    ));
}

#[test]
fn a_formula_with_no_reading() {
    insta::assert_snapshot!(with_rules("rule short: n1 + --> n1\n"));
}

#[test]
fn a_formula_with_two_readings() {
    insta::assert_snapshot!(with_rules(
        "sort e ::= ... | max l\nsort l ::= e | e l\nrule which: max 1 max 2 3 --> 3\n"
    ));
}

#[test]
fn two_premises_with_one_space_between() {
    insta::assert_snapshot!(with_rules(
        "rule both\n  e1 --> e1' e2 --> e2'\n  ---\n  e1 + e2 --> e1' + e2'\n"
    ));
}

#[test]
fn a_sum_that_is_not_computed() {
    insta::assert_snapshot!(report(&format!("{GRAMMAR}{STEPS}rule add: n1 + n2 --> n1 + n2\n")));
}

#[test]
fn a_substitution_where_nothing_binds() {
    insta::assert_snapshot!(with_rules(
        "sort x: names\nsort e ::= ... | x | let x = e1 in e2\nrule let: let x = n in e --> e[n/x]\n"
    ));
}

#[test]
fn a_rule_that_never_applies() {
    insta::assert_snapshot!(with_rules("judgment e done\nrule never\n  e done\n  ---\n  e + 0 --> e\n"));
}

#[test]
fn a_form_that_nothing_mentions() {
    insta::assert_snapshot!(with_rules("sort e ::= ... | e1 * e2\n"));
}

#[test]
fn a_sort_that_includes_itself() {
    insta::assert_snapshot!(report(&format!("sort e ::= a | zero\nsort a ::= e\n{STEPS}")));
}

#[test]
fn a_newer_format_or_one_of_our_own_directives() {
    insta::assert_snapshot!(report("format 2\nanything at all\n") + &with_rules("include cachan/imp\n"));
}

#[test]
fn a_rule_typed_as_a_book_prints_it() {
    insta::assert_snapshot!(with_rules(
        "sort x: names\nsort G: maps from x to n\njudgment G |- e : n\nsort v ::= n | done\njudgment e => v   # values\njudgment e ~> v\n\
         rule condition: n + 0 --> n   if n > 0\nrule named\n  e --> e'\n  ----- (Left)\n  e + n --> e' + n\n\
         rule gap\n  e1 +   e2 --> e\n  ---\n  e1 + e2 --> e\nrule sum: n1 + n2 ~> n1 + n2\n\
         rule star\n  e ~>* v\n  ---\n  e ~> v\nrule before: e + n --> [n/x]e\nrule longer\n  G, x : n |- e : n\n  ---\n  G |- e : n\n"
    ));
}

#[test]
fn a_form_typed_as_a_book_prints_it() {
    insta::assert_snapshot!(with_rules(
        "sort s ::= go e\nsort e ::= ... | s(e)\n  | case e {0 -> e1 | n -> e2}\n"
    ));
}

#[test]
fn a_context_rule_whose_premise_is_its_own_goal() {
    insta::assert_snapshot!(with_rules(
        "context E of e ::= [] | E + e\nrule inside\n  e --> e'\n  ---\n  E[e] --> E[e']\n"
    ));
}
