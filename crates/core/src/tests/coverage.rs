//! The gallery does what it says, and no rule of any semantics goes unused.

use std::collections::BTreeSet;

use petitpas_view::{Browsing, Style};

use super::{all_of, random_programs, run_source, try_run};
use crate::{Comparison, Language, Locale, Source};

/// Programs for rules that neither the gallery nor random programs reach.
const EXTRA: &[(Language, &str)] = &[
    (Language::Imp, "if &x then skip"),
    (Language::Imp, "1 + 2"),
    (Language::MiniMl, "let rec f x = x in f z"),
    (Language::MiniMl, "rec f x -> x"),
];

#[test]
fn every_example_ends_as_it_says_and_can_be_shown() {
    for example in Language::all().flat_map(Language::examples) {
        let run = run_source(example.semantics, &example.source);
        assert_eq!(run.outcome().unwrap().id(), example.outcome, "{}", example.id);
        assert_eq!(run.warnings(), [], "{}", example.id);
        for style in [Locale::En, Locale::Fr].map(Style::new) {
            let scene = run.scene(run.last_position(), &Browsing::default(), &style);
            assert!(scene.after.is_some() || scene.tree.is_some());
            assert!(!run.ending(&style).unwrap().sentence.is_empty());
        }
        if let Some(versus) = example.versus {
            let mut comparison = Comparison::new([example.semantics, versus], &example.source).unwrap();
            while !comparison.advance(u64::MAX) {}
            assert!(comparison.last_position() > 0, "{}", example.id);
        }
    }
}

#[test]
fn every_semantics_has_an_example_and_ids_are_unique() {
    for language in Language::all() {
        let examples = language.examples();
        assert_eq!(examples.iter().map(|example| &example.id).collect::<BTreeSet<_>>().len(), examples.len());
        for semantics in all_of(language) {
            assert!(examples.iter().any(|example| example.semantics == semantics), "{}", semantics.id());
        }
    }
}

#[test]
fn every_rule_of_imp_and_miniml_fires() {
    for language in [Language::Imp, Language::MiniMl] {
        let examples = language.examples().into_iter().map(|example| example.source);
        let extra = EXTRA.iter().filter(|(of, _)| *of == language).map(|(_, program)| Source::new(*program));
        let sources: Vec<Source> = examples.chain(extra).chain(random_programs(language, 1500)).collect();
        for semantics in all_of(language) {
            let rules = semantics.rules().unwrap();
            // The nodes of an inline judgment are in no derivation: the rule that asks for them fires instead.
            let mut unused: Vec<_> = rules
                .rules
                .iter()
                .filter(|rule| rules.judgments[rule.judgment].has_nodes())
                .map(|rule| &*rule.id)
                .collect();
            for source in &sources {
                let Some(run) = try_run(semantics, &source.clone().with_max_steps(300)) else { continue };
                let root = run.rows(0..1, &super::plain()).0.remove(0).rules;
                unused.retain(|id| run.next_use(id, 0).is_none() && root.iter().all(|rule| rule.id() != *id));
                if let Some(mut whole) = run.whole_derivation(300) {
                    whole.finish();
                    unused.retain(|id| whole.next_use(id, 0).is_none());
                }
                if unused.is_empty() {
                    break;
                }
            }
            assert_eq!(unused, [""; 0], "in {}", semantics.id());
        }
    }
}
