//! Every snippet of the manual is run. docs/our-semantics.md says what each kind of block must do.

use super::{failures, load};
use crate::Locale;
use crate::rule_file::RuleFile;

const MANUALS: [(Locale, &str); 2] = [
    (Locale::En, include_str!("../../../../../docs/rule-files.md")),
    (Locale::Fr, include_str!("../../../../../docs/rule-files.fr.md")),
];

/// What follows the opening fence of each block, and its text.
fn blocks(manual: &str) -> Vec<(&str, &str)> {
    manual.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect()
}

/// All that the loader says of a file, with plain spaces and apostrophes.
fn complaints(text: &str, locale: Locale) -> String {
    let all = match RuleFile::load("test", text) {
        Ok(file) => file.warnings().to_vec(),
        Err(faults) => [faults.errors, faults.warnings].concat(),
    };
    let parts = all.iter().flat_map(|it| [Some(it.message()), it.hint()]).flatten();
    plainly(&parts.map(|part| part.get(locale)).collect::<Vec<_>>().join(" "))
}

fn plainly(text: &str) -> String {
    text.replace('’', "'").split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_snippet_loads_and_its_examples_hold_or_it_fails_as_said() {
    for (locale, manual) in MANUALS {
        let (mut file, mut mistake) = (String::new(), None);
        for (kind, text) in blocks(manual) {
            match kind {
                "rules" => file = text.to_owned(),
                "rules continued" => file = format!("{file}\n\n{text}"),
                "rules mistake" => mistake = Some(complaints(text, locale)),
                "text" => {
                    let said = mistake.take().unwrap();
                    assert!(text.lines().all(|line| said.contains(&plainly(line))), "{text}\n{said}");
                }
                // The command line's own tests run these.
                "sh" => {}
                _ => panic!("no test runs a block of `{kind}`"),
            }
            if matches!(kind, "rules" | "rules continued") {
                assert_eq!(
                    (failures(&load(&file)), complaints(&file, locale)),
                    (Vec::new(), String::new()),
                    "{file}"
                );
            }
        }
        assert_eq!(mistake, None);
    }
}

#[test]
fn both_languages_have_the_same_sections_and_snippets() {
    let outline = |manual: &'static str| {
        let prose = manual.split("\n```").step_by(2).flat_map(str::lines);
        let levels: Vec<_> = prose.filter(|line| line.starts_with('#')).map(|line| line.find(' ')).collect();
        (levels, blocks(manual).into_iter().map(|(kind, _)| kind).collect::<Vec<_>>())
    };
    assert_eq!(outline(MANUALS[0].1), outline(MANUALS[1].1));
    assert!(blocks(MANUALS[0].1).len() > 10);
}
