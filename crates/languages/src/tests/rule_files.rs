//! What only our own rule files can do, and get wrong.

use petitpas_engine::Outcome;
use petitpas_engine::rules::load_ours;
use petitpas_engine::text::Locale;
use petitpas_view::{Description, Execution, Style};

use crate::imp::DEFINITION;

const HEAD: &str = "include cachan/imp-continuation\n";

/// The message of the first error, which names the file and the line.
fn fault(rest: &str) -> String {
    let [errors, _] =
        load_ours(&DEFINITION.library, "mine", &format!("{HEAD}{rest}")).err().expect("a fault");
    assert_ne!(errors[0].message().get(Locale::Fr), errors[0].message().get(Locale::En));
    errors[0].message().get(Locale::En).to_owned()
}

fn rule(formula: &str) -> String {
    format!("rule mine\n  {formula}\n  en: Mine.\n  fr: La mienne.\n")
}

#[test]
fn each_kind_of_fault_is_located() {
    for (text, line, message) in [
        (rule("(skip · K, ρ) → (K, ρ)"), 3, "`K` is neither a metavariable nor"),
        (rule("(skip · C, ρ) → (C, ρ′)"), 3, "`ρ′` is used here, but nothing before gives it a value"),
        (rule("(skip · C, ρ) → (C, ρ)   when ⟦e⟧ρ ≠ 0"), 3, "`e` is used here, but nothing before"),
        (rule("(while c do c · C, ρ) → (C, ρ)"), 3, "`c` has the wrong sort"),
        (rule("(skip · C, ρ[x ↦ 0]) → (C, ρ)"), 3, "cannot be matched"),
        (rule("(skip · C) → (C)"), 3, "`)` cannot come next"),
        (
            "rule mine
  (skip · C, ρ) → (C, ρ)
  en: Only English.
"
            .into(),
            2,
            "Both `en:` and `fr:`",
        ),
        (
            "rule mine
  (skip · C, ρ) → (C, ρ)
  en: `x`
  fr: `x`
"
            .into(),
            4,
            "`x` is used here",
        ),
        (
            "include nowhere
"
            .into(),
            2,
            "There is no file `nowhere`",
        ),
        (
            "function f(e) : n @ is missing
"
            .into(),
            2,
            "supplies nothing named `missing`",
        ),
        (
            "function f(e) : n @ is update
"
            .into(),
            2,
            "arity of `update` is 3, but this notation gives it 1",
        ),
        (
            "condition n₁ < n₂ < n₃ @ is negate
"
            .into(),
            2,
            "arity of `negate` is 1",
        ),
        (
            "lemma
"
            .into(),
            2,
            "`lemma` is no directive",
        ),
    ] {
        let said = fault(&text);
        assert!(
            said.contains(&format!("(mine, line {line})")) && said.contains(message),
            "{text}
{said}"
        );
    }
}

#[test]
fn a_file_can_replace_and_drop_the_rules_that_it_includes() {
    let text = format!("{HEAD}drop 6, 7\n{}", rule("(skip · C, ρ) → (ε, ρ)").replace("mine", "4"));
    let rules = load_ours(&DEFINITION.library, "mine", &text).unwrap().runs.remove(0);
    assert_eq!(rules.rules.iter().map(|rule| &*rule.id).collect::<Vec<_>>(), ["3", "4", "5", "8", "9"]);
    assert_eq!(rules.rules[1].conclusion.children()[2].size(), 1);
    assert_ne!(rules.rules[1].conclusion.children()[2].head(), petitpas_engine::term::Head::META);
}

#[test]
fn a_misused_function_stops_the_run_instead_of_giving_way_to_the_next_rule() {
    let misuse = rule("(skip · C, ρ) → (C, ρ[x ↦ minus(C)])").replace("skip", "x := e").replace("mine", "3");
    let fallback = rule("(x := e · C, ρ) → (C, ρ)");
    let text = format!("{HEAD}function minus(C) : n @ is negate\n{misuse}{fallback}");
    let rules = load_ours(&DEFINITION.library, "mine", &text).unwrap().runs.remove(0);
    let input = DEFINITION.load(&crate::Source::new("x := 1"), &[]).unwrap();
    let description = Description {
        id: String::new(),
        language: String::new(),
        about: Default::default(),
        is_books: false,
        rules,
        console: None,
        advise: |_, _, _| None,
    };
    let mut run = Execution::start(description.into(), &input.program, &input.supplies, 10).ok().unwrap();
    assert_eq!((run.evaluation.advance(1_000), run.evaluation.len()), (Some(Outcome::Stuck), 0));
    let sentence = run.ending(&Style::new(Locale::En)).unwrap().sentence.to_string();
    assert!(sentence.contains("The fault is in the rules, not in the program"), "{sentence}");
}
