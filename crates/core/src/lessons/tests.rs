//! Every claim of every lesson, against the engine.

use petitpas_view::{Style, Value};

use super::*;
use crate::{Limit, Run};

fn run(source: &Source, semantics: Semantics) -> Run {
    let mut run = Run::new(semantics, &source.clone().with_max_steps(2_000)).unwrap();
    run.finish();
    run
}

/// What the engine has to say on the subject of a claim.
fn fact(run: &Run, subject: &str) -> String {
    let (rows, _) = run.rows(0..run.len() + 1, &Style::new(Locale::En).without_names());
    let ids = |row: &crate::view::Row| row.rules.iter().map(|rule| rule.id().to_owned()).collect::<Vec<_>>();
    let explored = || {
        let mut exploration = run.explore(1_000);
        assert!(exploration.advance(u64::MAX) && exploration.is_complete());
        exploration
    };
    match (subject.split_once(' ').unwrap_or((subject, "")), run.outcome().unwrap()) {
        (("outcome", _), Outcome::Limit(limit)) => {
            (if limit == Limit::Steps { "limit" } else { "other limit" }).into()
        }
        (("outcome", _), outcome) => outcome.id().into(),
        (("states", _), _) => explored().size().0.to_string(),
        (("endings", _), _) => explored().ends.len().to_string(),
        (("ending", rank), _) => {
            let exits = run.survey(&explored(), 10, &Style::new(Locale::En)).exits;
            exits[rank.parse::<usize>().unwrap() - 1].formula.to_string().trim_matches(['[', ']']).into()
        }
        (("length", _), _) => run.len().to_string(),
        (("first", _), Outcome::Loops { first, .. }) => first.to_string(),
        (("again", _), Outcome::Loops { again, .. }) => again.to_string(),
        (("result", _), Outcome::Finished) => match &run.results()[0].1 {
            Value::Table(cells) => {
                cells.iter().map(|(key, value)| format!("{key} ↦ {value}")).collect::<Vec<_>>().join(", ")
            }
            Value::Term(term) | Value::Text(term) => term.clone(),
            Value::Number(number) => number.to_string(),
            other => panic!("{other:?}"),
        },
        (("uses", rule), _) => rows.iter().flat_map(ids).filter(|id| id == rule).count().to_string(),
        (("height", step), _) => rows[step.parse::<usize>().unwrap()].rules.len().to_string(),
        (("rules", step), _) => ids(&rows[step.parse::<usize>().unwrap()]).join(" "),
        (("after", step), _) => rows[step.parse::<usize>().unwrap()].formula.to_string(),
        (_, outcome) => panic!("nothing to say of `{subject}` on a run that ends with {outcome:?}"),
    }
}

#[test]
fn every_claim_holds() {
    let mut untrue = Vec::new();
    for (lesson, runs) in FILES.iter().map(|file| read(file).unwrap()) {
        for cited in runs {
            let run = run(&cited.source, cited.semantics);
            assert!(
                cited.claims.iter().any(|(subject, _)| matches!(*subject, "outcome" | "result")),
                "{}",
                cited.name
            );
            for (subject, value) in
                cited.claims.iter().filter(|(subject, value)| fact(&run, subject) != *value)
            {
                untrue.push(format!(
                    "{} {}.{subject}: {value}, but {}",
                    lesson.id,
                    cited.name,
                    fact(&run, subject)
                ));
            }
        }
    }
    assert_eq!(untrue, [""; 0]);
}

/// What stands between these two signs in a text, and what stands outside.
fn split(text: &str, open: char, close: char) -> (Vec<&str>, String) {
    let parts: Vec<&str> = text.split([open, close]).collect();
    (parts.iter().copied().skip(1).step_by(2).collect(), parts.iter().copied().step_by(2).collect())
}

#[test]
fn figures_in_prose_are_claims_and_the_same_in_both_languages() {
    for file in FILES {
        let (_, runs) = read(file).unwrap();
        for block in blocks("lesson", file).unwrap().iter().filter(|block| block.keyword.text == "text") {
            let prose = block.text("").unwrap();
            let [en, fr] = [Locale::En, Locale::Fr].map(|locale| {
                assert!(!with_claims(&prose, &runs).get(locale).contains('{'), "{}", prose.get(locale));
                let (mut claims, rest) = split(prose.get(locale), '{', '}');
                // Code, and rule names such as (8), may hold digits.
                let words = split(&split(&rest, '`', '`').1, '(', ')').1;
                assert!(!words.contains(|letter: char| letter.is_ascii_digit()), "{words}");
                claims.sort_unstable();
                claims
            });
            assert_eq!(en, fr);
        }
    }
}

#[test]
fn every_lesson_has_a_stepper_and_questions() {
    let lessons = Lesson::all();
    assert_eq!(lessons.len(), FILES.len());
    for lesson in &lessons {
        assert_eq!(lessons.iter().filter(|other| other.id == lesson.id).count(), 1);
        assert!(
            lesson.passages.iter().any(|passage| matches!(passage, Passage::Stepper(..))),
            "{}",
            lesson.id
        );
        let exercises = lesson.passages.iter().filter_map(|passage| match passage {
            Passage::Exercise(source, semantics, task) => Some((run(source, *semantics), *task)),
            _ => None,
        });
        let counts: Vec<usize> = exercises
            .map(|(run, task)| {
                std::iter::successors(run.first_question(task), |&it| run.question_after(it)).count()
            })
            .collect();
        assert!(
            !counts.is_empty() && counts.iter().all(|count| (1..=8).contains(count)),
            "{} {counts:?}",
            lesson.id
        );
    }
}

#[test]
fn a_faulty_lesson_is_refused_at_its_fault() {
    let file = "run a\n  under imp-sos\n  | skip\nstepper b\n";
    assert_eq!(read(file).err().map(|error| error.span().line_and_column(file)), Some((4, 9)));
}
