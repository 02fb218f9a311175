//! Claims, `against` and the notes. The counterexamples were worked out by hand.

use super::{WHILE, load};
use crate::rule_file::{CASES, Checks, Finding, RuleFile, Status, THEOREMS, Theorem};
use crate::view::Style;
use crate::{Locale, Run, Semantics};

/// What becomes of its claims, and its notes.
pub(super) fn checked(text: &str, cases: usize) -> (Vec<Finding>, Vec<Finding>) {
    let (mut checks, style) = (Checks::new(&load(text), 10_000, cases), Style::new(Locale::En));
    while !checks.advance(1_000_000) {}
    (checks.claims(&style), checks.notes(&style))
}

fn lines(found: &Finding) -> Vec<String> {
    found.witness.iter().flat_map(|it| &it.lines).map(ToString::to_string).collect()
}

const SUMS: &str = "sort n: integers\nsort e ::= n\n  | e1 + e2   @ left\njudgment e => n\njudgment e -> e'\nrun small: e ->* n\nrun big: e => n\n\
    rule N: n => n\nrule P\n  e1 => n1   e2 => n2\n  ---\n  e1 + e2 => n1 + n2\n\
    rule add: n1 + n2 -> n   when n = n1 + n2\nrule left\n  e1 -> e1'\n  ---\n  e1 + e2 -> e1' + e2\n";
const AGREEMENT: &str = "claim agreement\n  e => n\n  ---\n  e ->* n\n";

#[test]
fn a_missing_congruence_is_shown_by_the_smallest_term_that_needs_it() {
    let (claims, notes) = checked(&format!("{SUMS}{AGREEMENT}"), 2_000);
    assert!(claims[0].is_wrong());
    assert_eq!(
        lines(&claims[0]),
        [
            "Suppose that e is 0 + (0 + 0).",
            "Then 0 + (0 + 0) ⇒ 0.",
            "But 0 + (0 + 0) →* 0 cannot be derived. The rules give 0 + (0 + 0) →* 0 + (0 + 0)."
        ]
    );
    let openings = &claims[0].witness.as_ref().unwrap().openings;
    assert_eq!(openings.iter().map(|it| &*it.source.program).collect::<Vec<_>>(), ["0 + (0 + 0)"; 2]);
    assert_eq!(
        notes.iter().map(|it| (&*it.name, lines(it).remove(0))).collect::<Vec<_>>(),
        ["stuck", "disagreement"].map(|name| (name, "0 + (0 + 0)".to_owned()))
    );
}

#[test]
fn two_rules_that_overlap_and_a_rule_that_never_fires_get_notes() {
    let extra = "rule right\n  e2 -> e2'\n  ---\n  e1 + e2 -> e1 + e2'\nrule never: n1 + n2 -> n1   when n1 > n2, n2 > n1\n";
    let (claims, notes) = checked(&format!("{SUMS}{extra}{AGREEMENT}"), 2_000);
    let tally = claims[0].tally;
    assert_eq!(
        (claims[0].status, tally.tried, tally.met + tally.undecided),
        (Status::Unrefuted, 2_000, 2_000)
    );
    assert_eq!(
        lines(&notes[0])[1],
        "0 + 0 + (0 + 0) steps to 0 + (0 + 0) by (left), and to 0 + 0 + 0 by (right)."
    );
    assert_eq!((notes.len(), &*notes[1].sentence.to_string()), (2, "No test fired (never)."));
}

#[test]
fn running_out_of_budget_refutes_nothing() {
    // The steps of a sum grow for ever.
    let growing = SUMS.replace("n1 + n2 -> n   when n = n1 + n2", "n1 + n2 -> n + n2   when n = n1 + 1");
    let (claims, _) = checked(&format!("{growing}claim ends: 0 + n ->* n'\n"), 200);
    assert_eq!((claims[0].status, claims[0].tally.met), (Status::Untested, 0));
    assert!(claims[0].tally.undecided > 0 && claims[0].tally.undecided == claims[0].tally.tried);
}

#[test]
fn results_that_only_the_conclusion_has_need_only_exist() {
    let status = |claim: &str| checked(&format!("{SUMS}{claim}"), 500).0[0].status;
    assert_eq!(status("claim total: e => n\n"), Status::Unrefuted);
    assert_eq!(status("claim any\n  n > 0\n  ---\n  e => n\n"), Status::Refuted);
    assert_eq!(status("claim progress\n  e != n\n  ---\n  e -> e'\n"), Status::Refuted);
    assert_eq!(status("claim vacuous\n  e => n   n > n\n  ---\n  n = 0\n"), Status::Untested);
    assert_eq!(status("claim closed: 1 + 1 => 2\n"), Status::Unrefuted);
    assert_eq!(status("claim closed: 1 + 1 => 3\n"), Status::Refuted);
}

#[test]
fn determinism_is_really_tested_on_rules_that_are_taken_to_have_it() {
    // Bertot's star has two rules, of which a run only ever takes one.
    let claim = "extends imp-bertot-small\nclaim one\n  rho |- i ⇝∗ i1, rho1   rho |- i ⇝∗ i2, rho2\n  ---\n  i1 = i2\n";
    assert!(checked(claim, 500).0[0].is_wrong());
}

#[test]
fn against_compares_with_another_semantics_through_text() {
    let (same, _) = checked("extends imp-sos\nagainst imp-big\nagainst imp-ensiie-small\n", 1_000);
    assert!(same.iter().all(|it| it.status == Status::Unrefuted && it.tally.met > 300), "{same:?}");
    // Its loops run once. No example helps the search.
    let once = "extends imp-big\nagainst imp-sos\nrule while\n  rho |- c => rho'   rho' |- while e do c => rho''\n  ---\n  rho |- while e do c => rho'   when [[e]]rho != 0\n";
    let (claims, _) = checked(once, CASES);
    let witness = claims[0].witness.as_ref().unwrap();
    assert!(witness.size <= 15 && witness.case[0].1.starts_with("while"), "{witness:?}");
    assert!(witness.openings.iter().all(|it| it.path.is_empty()), "Compare can show both");
    let ends = witness.openings.iter().map(|it| it.semantics).filter(|it| !it.is_users());
    assert!(ends.map(|it| Run::new(it, &witness.openings[1].source).unwrap().finish().id()).eq(["finished"]));
    let (book, _) = checked(&format!("{WHILE}\nagainst while-ns\n"), 1_000);
    assert!(lines(book.last().unwrap())[0].contains("par"), "{book:?}");
}

#[test]
fn every_shipped_claim_stands_unless_it_is_marked_false() {
    let books = Semantics::all().filter_map(RuleFile::of_book);
    let mut files: Vec<RuleFile> = books.chain(THEOREMS.iter().map(|(_, text)| load(text))).collect();
    files.sort_by_key(|file| file.text().clone());
    files.dedup();
    let mut unexpected = Vec::new();
    for claim in files.iter().inspect(|file| assert_eq!(file.warnings(), [])).flat_map(Theorem::all_in) {
        // The benchmark gives each the whole budget.
        let mut test = claim.test(if claim.is_false() { CASES } else { CASES / 12 });
        while !test.advance(1_000_000) {}
        let found = test.finding(&Style::new(Locale::Fr));
        let is_as_said = if claim.is_false() {
            found.witness.is_some()
        } else {
            found.status == Status::Unrefuted && found.tally.met >= 30
        };
        unexpected.extend((!is_as_said).then(|| format!("{}: {}", found.name, found.sentence)));
    }
    assert_eq!(unexpected, [""; 0]);
}

#[test]
fn a_claim_is_shown_beside_the_semantics_that_it_is_about() {
    let names = |id| {
        Theorem::about(Semantics::find(id).unwrap())
            .iter()
            .map(|it| it.statement(&Style::new(Locale::En)).name.id().to_owned())
            .collect::<Vec<_>>()
    };
    assert!(
        names("imp-continuation").contains(&"step-back".into())
            && !names("imp-sos").contains(&"step-back".into())
    );
    assert_eq!(names("while-am"), ["ns-to-am", "am-to-ns"]);
    let without: Vec<_> =
        Semantics::all().filter(|it| names(it.id()).is_empty()).map(Semantics::id).collect();
    assert_eq!(without, ["cmm-big"]);
}

const LAMBDA: &str = "sort x, y: names\nsort e ::= x\n  | e1 e2   @ left\n  | \\x. e   @ binds x in e\nsubset v of e ::= \\x. e\n\
    context E of e ::= [] | E e | v E\njudgment e --> e'\nrun e -->* v\nrule beta: E[(\\x. e) v] --> E[e[v/x]]\n";
const COUNTDOWN: &str = "sort n: integers\nsort e ::= n\njudgment e -> e'\nrun e ->* 0\nrule down: n -> n'   when n > 0, n' = n - 1\n";

/// Whether its only claim is refuted. Some case must have been decided.
fn is_refuted(rules: &str, claim: &str) -> bool {
    let found = checked(&format!("{rules}claim mine{claim}\n"), 3_000).0.remove(0);
    assert!(found.tally.met > 0, "{claim}: {found:?}");
    found.is_wrong()
}

#[test]
fn true_claims_about_contexts_bound_names_and_fresh_names_stand() {
    assert!(!is_refuted(LAMBDA, "\n  e --> e'\n  ---\n  E[e] --> E[e']"));
    assert!(!is_refuted(LAMBDA, r": (\x. x) (\y. y) --> \x. x"));
    let new = "sort x, y: names\nsort e ::= x | new\njudgment e --> e'\nrun e -->* x\nrule new: new --> x   when x fresh\n";
    assert!(!is_refuted(new, "\n  new --> y   x fresh\n  ---\n  x != y"));
    // The claim is not about the run, and its two steps differ only in a bound name.
    let keys = "sort x, y: names\nsort n: integers\nsort s: maps from x to n, default 0\nsort c ::= skip | go(x, y)\n  | new x in c   @ binds x in c\n\
        judgment c => c'\njudgment <c, s> -> <c', s'>\nrun c => c'\nrule o: go(x, y) => skip\n\
        rule left: <go(x, y), s> -> <new x in skip, s>\nrule right: <go(x, y), s> -> <new y in skip, s>\n\
        rule new: <new x in c, s> -> <c, s[x |-> 1]>\n";
    assert!(!is_refuted(keys, ": <go(x, y), s> ->* <skip, s[y |-> 1]>"));
}

#[test]
fn false_claims_about_constants_large_integers_and_long_runs_are_refuted() {
    for claim in [": n = 0", ": n != 10", ": n < 100", ": 300 ->* 301", "\n  n -> n1\n  ---\n  n1 = n2"] {
        assert!(is_refuted(COUNTDOWN, claim), "{claim}");
    }
    assert!(!is_refuted(COUNTDOWN, ": 300 ->* 0"));
}

#[test]
fn a_claimed_result_that_cannot_be_matched_is_refused() {
    let refusal = |text: &str| {
        RuleFile::load("mine", text).err().unwrap().errors[0].message().get(Locale::En).to_owned()
    };
    let computed = format!("{WHILE}\nclaim mine: <x := a, s> -> s[x |-> n]\n");
    assert!(refusal(&computed).contains("cannot be matched"));
    assert!(
        refusal(&format!("{LAMBDA}claim mine: (\\x. \\y. e) v --> \\y. e'\n")).contains("may be renamed")
    );
    assert!(refusal("extends lambda-cbv, lambda-cbn\ndrop beta\n").contains("`cbv/beta` or `cbn/beta`"));
    load("extends lambda-cbv, lambda-cbn\ndrop lambda-cbn/beta\n");
}

#[test]
fn results_that_two_files_only_print_differently_are_the_same() {
    let bare = "sort t ::= 0\n  | succ t\nsubset v of t ::= 0 | succ v\njudgment t -> t'\nrun t ->* v\nagainst tapl-arith\n";
    let found = checked(bare, 200).0.remove(0);
    assert!(!found.is_wrong() && found.tally.met > 3, "{found:?}");
}
