//! Faulty rule files get located messages.

use petitpas_engine::Outcome;
use petitpas_engine::rules::load;
use petitpas_engine::text::Locale;
use petitpas_view::{Description, Execution, Style};

use crate::imp::DEFINITION;

const HEAD: &str = "include cachan/imp-continuation\n";

/// The text that the error points at, and its message.
fn fault(rest: &str) -> (String, String) {
    let text = format!("{HEAD}{rest}");
    let invalid = load(&DEFINITION.library, "mine", &text).err().expect("a fault");
    assert_eq!(invalid.file, "mine");
    assert_ne!(invalid.diagnostic.message().get(Locale::Fr), invalid.diagnostic.message().get(Locale::En));
    (
        text[invalid.diagnostic.span().range()].to_owned(),
        invalid.diagnostic.message().get(Locale::En).to_owned(),
    )
}

fn rule(formula: &str) -> String {
    format!("rule mine\n  {formula}\n  en: Mine.\n  fr: La mienne.\n")
}

#[test]
fn each_kind_of_fault_is_located() {
    for (text, place, message) in [
        (rule("(skip · K, ρ) → (K, ρ)"), "K", "neither a metavariable nor"),
        (rule("(skip · C, ρ) → (C, ρ′)"), "ρ′", "nothing before gives it a value"),
        (rule("(skip · C, ρ) → (C, ρ)   when ⟦e⟧ρ ≠ 0"), "e", "nothing before gives it a value"),
        (rule("(while c do c · C, ρ) → (C, ρ)"), "c", "wrong sort"),
        (rule("(skip · C, ρ[x ↦ 0]) → (C, ρ)"), "ρ[x ↦ 0]", "cannot be matched"),
        (rule("(skip · C) → (C)"), "(skip · C) → (C)", "fits none of the declared notations"),
        ("rule mine\n  (skip · C, ρ) → (C, ρ)\n  en: Only English.\n".into(), "rule", "Both `en:` and `fr:`"),
        (
            "rule mine\n  (skip · C, ρ) → (C, ρ)\n  en: `x`\n  fr: `x`\n".into(),
            "x",
            "nothing before gives it a value",
        ),
        ("include nowhere\n".into(), "nowhere", "There is no file"),
        ("function n = f(e) @ missing\n".into(), "missing", "supplies nothing named"),
        (
            "function n = f(e) @ update\n".into(),
            "update",
            "arity of `update` is 3, but this notation gives it 1",
        ),
        ("condition n₁ < n₂ < n₃ @ less\n".into(), "less", "arity of `less` is 2"),
        ("lemma\n".into(), "lemma", "not expected here"),
    ] {
        let (found, said) = fault(&text);
        assert!(found == place && said.contains(message), "{text}\n{found}: {said}");
    }
}

#[test]
fn a_file_can_replace_and_drop_the_rules_that_it_includes() {
    let text = format!("{HEAD}drop 6, 7\n{}", rule("(skip · C, ρ) → (ε, ρ)").replace("mine", "4"));
    let rules = load(&DEFINITION.library, "mine", &text).ok().unwrap();
    assert_eq!(rules.rules.iter().map(|rule| &*rule.id).collect::<Vec<_>>(), ["3", "4", "5", "8", "9"]);
    assert_eq!(rules.rules[1].conclusion.children()[2].size(), 1);
    assert_ne!(rules.rules[1].conclusion.children()[2].head(), petitpas_engine::term::Head::META);
}

#[test]
fn a_misused_function_stops_the_run_instead_of_giving_way_to_the_next_rule() {
    let misuse = rule("(skip · C, ρ) → (C, ρ[x ↦ minus(C)])").replace("skip", "x := e").replace("mine", "3");
    let fallback = rule("(x := e · C, ρ) → (C, ρ)");
    let text = format!("{HEAD}function n = minus(C) @ negate\n{misuse}{fallback}");
    let rules = std::rc::Rc::new(load(&DEFINITION.library, "mine", &text).unwrap());
    let input = DEFINITION.load(&crate::Source::new("x := 1"), &[]).unwrap();
    let description = Description {
        id: String::new(),
        language: String::new(),
        about: Default::default(),
        rules,
        stages: &[],
        console: None,
        advise: |_, _| None,
    };
    let mut run = Execution::start(description.into(), &input.program, &input.supplies, 10).unwrap();
    assert_eq!((run.evaluation.advance(1_000), run.evaluation.len()), (Some(Outcome::Stuck), 0));
    let sentence = run.ending(&Style::new(Locale::En)).unwrap().sentence.to_string();
    assert!(sentence.contains("The fault is in the rules, not in the program"), "{sentence}");
}
