//! The textbooks' semantics. `answers/` has results that the books print, that independent implementations
//! publish, or that were calculated from the rules without petitpas.

use petitpas_engine::rules::blocks::{Block, blocks};
use petitpas_engine::{Derivation, Evaluation, NodeId, Path, Step};

use super::{failures, load, run};
use crate::rule_file::RuleFile;
use crate::tests::{result, run_source};
use crate::view::Style;
use crate::{Comparison, Locale, Outcome, Run, Semantics, Source};

fn find(id: &str) -> Semantics {
    Semantics::find(id).unwrap_or_else(|| panic!("{id}"))
}

/// `comp_ns(ass_ns, ass_ns)`
fn written(derivation: &Derivation, node: NodeId) -> String {
    let premises: Vec<String> = derivation.children(node).map(|child| written(derivation, child)).collect();
    let id = derivation.rule(node).map_or("?", |rule| &rule.id);
    if premises.is_empty() { id.to_owned() } else { format!("{id}({})", premises.join(", ")) }
}

/// Whether a result is as an example's `gives` line says.
fn gives(run: &Run, wanted: &str) -> bool {
    super::super::examples::is_given(run, wanted) == Ok(true)
}

/// The lines of an answer that do not hold.
fn mismatches(answer: &Block) -> Vec<String> {
    let option = |word| answer.option(word).map(|line| line.text);
    let program: Vec<&str> = answer.lines.iter().filter_map(|line| line.text.strip_prefix("| ")).collect();
    let source =
        Source::new(program.join("\n")).with_state(option("state").unwrap_or("")).with_max_steps(2_000);
    let along = |path: &Path| {
        let mut run = Run::new(find(option("under").unwrap()), &source).unwrap();
        run.follow(path);
        run.finish();
        run
    };
    let run = along(&Path::read(option("path").unwrap_or("")).unwrap());
    let rules = || match run.evaluation() {
        Evaluation::Big(proof) => written(proof.derivation(), NodeId::ROOT),
        Evaluation::Small(trace) => trace
            .steps_after(Step::INITIAL)
            .take(100)
            .map(|step| written(&step, NodeId::ROOT))
            .collect::<Vec<_>>()
            .join(" ; "),
    };
    let mut all = run.explore(500);
    all.advance(2_000_000);
    let ends: Vec<Run> = all
        .ends
        .iter()
        .filter(|end| end.outcome == Outcome::Finished)
        .take(9)
        .map(|end| along(&all.way_to(end.state).unwrap().0))
        .collect();
    let holds = |(word, wanted): (&str, &str)| match word {
        "under" | "state" | "path" | "|" => true,
        "outcome" => run.outcome().unwrap().id() == wanted,
        "gives" => gives(&run, wanted),
        "length" => run.len().to_string() == wanted,
        "rules" => match (wanted.strip_prefix("..."), wanted.strip_suffix("...")) {
            (Some(end), _) => rules().ends_with(end),
            (_, Some(start)) => rules().starts_with(start),
            _ => rules() == wanted,
        },
        "states" => all.size().0.to_string() == wanted,
        "transitions" => all.size().1.to_string() == wanted,
        "cyclic" => all.is_cyclic() == (wanted == "yes"),
        "complete" => all.is_complete() == (wanted == "yes"),
        "ending" => {
            ends.iter().any(|end| gives(end, wanted))
                && ends.len() == answer.lines.iter().filter_map(|it| it.after("ending")).count()
        }
        _ => false,
    };
    let failing =
        answer.lines.iter().filter(|line| !holds((line.first_word().0.text, line.first_word().1.text)));
    failing.map(|line| format!("{}: {}", answer.argument.text, line.text)).collect()
}

#[test]
fn every_worked_answer_holds_rule_for_rule() {
    let folder =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src/rule_file/tests/answers")).unwrap();
    let texts: Vec<String> =
        folder.map(|entry| std::fs::read_to_string(entry.unwrap().path()).unwrap()).collect();
    let answers: Vec<Block> = texts.iter().flat_map(|text| blocks("answers", text).unwrap()).collect();
    for book in Semantics::all().filter(|it| it.is_books()) {
        assert!(
            answers.iter().any(|answer| answer.option("under").unwrap().text == book.id()),
            "{}",
            book.id()
        );
    }
    assert_eq!(answers.iter().flat_map(mismatches).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn each_is_a_file_that_a_user_could_have_written_and_can_extend() {
    for book in Semantics::all().filter(|it| it.is_books()) {
        let (file, about) = (RuleFile::of_book(book).unwrap(), book.about());
        let (copy, extension) = (load(file.text()), load(&format!("extends {}", book.id())));
        assert_eq!((copy.warnings(), extension.warnings(), failures(&copy)), (&[][..], &[][..], Vec::new()));
        assert!(
            !about.summary.get(Locale::Fr).is_empty()
                && about.kind.is_tree() == book.rules().unwrap().configuration.is_none()
        );
        let style = Style::new(Locale::En);
        assert_eq!(
            extension.default_run().sheet(&style).unwrap().rules,
            book.sheet(&style).unwrap().rules,
            "{}",
            book.id()
        );
        let examples: Vec<_> =
            book.language().examples().into_iter().filter(|it| it.semantics == book).collect();
        assert!(examples.len() >= 2, "{}", book.id());
        for example in examples {
            let [own, extended] = [book, extension.default_run()].map(|it| run_source(it, &example.source));
            assert_eq!(own.rows(0..50, &style), extended.rows(0..50, &style), "{}", example.source.program);
            assert!(!example.watch.get(Locale::Fr).is_empty());
        }
    }
}

#[test]
fn a_rule_is_replaced_by_the_id_that_its_run_knows_it_by() {
    let lazy = load("extends lambda-cbv\nrule beta: (\\x. e) e2 ->_cbv e[e2/x]\ndrop right");
    assert_eq!(result(&run(&lazy, "", r"(\x y. y) Ω", "")), "λy. y");
    // From right to left, Sewell's example gives 1 and not 0.
    let flipped = load(
        "extends l1-small\ndrop op1, op2\nrule op1b\n  <e2, s> --> <e2', s'>\n  ---\n  <e1 op e2, s> --> <e1 op e2', s'>\n\
         rule op2b\n  <e1, s> --> <e1', s'>\n  ---\n  <e1 op v, s> --> <e1' op v, s'>",
    );
    assert!(gives(&run(&flipped, "", "l1 := !l2 + (l2 := 1; 0); !l1", "l1=0, l2=0"), "1"));
}

#[test]
fn programs_are_read_and_printed_as_the_books_have_them() {
    let end = |id, program| result(&run_source(find(id), &Source::new(program)));
    assert_eq!(end("tapl-arith", "pred 3"), "succ (succ 0)");
    assert_eq!(end("l1-small", "4 >= 1 + 2 + 1"), "true");
    let first = |id, program| {
        Run::new(find(id), &Source::new(program)).unwrap().initial(&Style::new(Locale::En)).to_string()
    };
    assert_eq!(first("while-sos", "while not x = 1 do skip"), "⟨while ¬(x = 1) do skip, [x ↦ 0]⟩");
}

#[test]
fn a_definition_stays_folded_until_it_is_used() {
    let run =
        run_source(find("lambda-normal"), &Source::new(r"id = \x. x; twice = \f a. f (f a); twice id b"));
    let (rows, names) = run.rows(0..9, &Style::new(Locale::En));
    let rows: Vec<String> = rows.iter().map(|row| row.formula.to_string()).collect();
    assert_eq!(rows, ["twice id b", "(λa. id (id a)) b", "id (id b)", "id b", "b"]);
    assert_eq!(
        names.iter().map(|it| format!("{} = {}", it.name, it.body)).collect::<Vec<_>>(),
        ["id = λx. x", "twice = λf. λa. f (f a)"]
    );
}

#[test]
fn compare_counts_how_often_each_strategy_evaluates_an_argument() {
    let compared = |ids: [&str; 2], program: &str| {
        let mut comparison = Comparison::new(ids.map(find), &Source::new(program)).unwrap();
        while !comparison.advance(100_000) {}
        let said = comparison.correspondence(0, None, &Style::new(Locale::En));
        assert!(
            said.overall.last().unwrap().to_string().contains("Both end in"),
            "{ids:?}: {:?}",
            said.overall
        );
        said.arguments.into_iter().map(|it| (it.phrase.to_string(), it.counts)).collect::<Vec<_>>()
    };
    // The first argument is used twice, and the second never.
    let program = r"(\x y. x x) ((\a. a) (\b. b)) ((\c. c) (\d. d))";
    let counts = |ids| {
        let found = compared(ids, program);
        [r"(λa. a) (λb. b)", r"(λc. c) (λd. d)"]
            .map(|phrase| found.iter().find(|(it, _)| it == phrase).map(|(_, counts)| *counts))
    };
    assert_eq!(counts(["lambda-cbv", "lambda-cbn"]), [Some([1, 2]), Some([1, 0])]);
    assert_eq!(counts(["lambda-need", "lambda-cbn"]), [Some([1, 2]), Some([0, 0])]);
    assert_eq!(counts(["lambda-cbv", "lambda-need"]), [Some([1, 1]), Some([1, 0])]);
    assert_eq!(
        (
            compared(["lambda-cek", "lambda-cbv"], program),
            compared(["lambda-cbn", "lambda-krivine"], program)
        ),
        Default::default()
    );
}

#[test]
fn a_program_of_a_book_is_offered_the_semantics_that_reads_it() {
    let offer = |id, program| match Run::new(find(id), &Source::new(program)) {
        Ok(run) => run.warnings().iter().find_map(|it| it.suggested_semantics()),
        Err(refusal) => refusal.suggested_semantics(),
    };
    for (id, program, wanted) in [
        ("imp-sos", "l := 2 + !l", Some("l1-small")),
        ("imp-sos", "l1 := !l2", Some("l1-small")),
        ("imp-sos", "x:=1 or (x:=2; x:=x+2)", Some("while-sos")),
        ("imp-big", "x:=1 or (x:=2; x:=x+2)", Some("while-ns")),
        ("imp-big", "x:=1 par (x:=2; x:=x+2)", Some("while-sos")),
        ("imp-sos", "begin var y:=1; x := y end", Some("while-ns")),
        ("imp-sos", "begin var y:=1; (x:=1; begin var x:=2; y:=x+1 end; x:=y+x) end", Some("while-ns")),
        ("imp-sos", "abort", Some("while-sos")),
        ("imp-sos", "Y := 1 || while Y = 0 do X := X + 1 end", Some("sf-small")),
        ("lambda-cbv", "let u = 3+2, v = u+1 in v+v", Some("lambda-need")),
        ("while-ns", "PUSH-1:STORE-x", Some("while-am")),
        ("imp-sos", "if !x or y then skip else skip", None),
        ("imp-sos", "x := 1 or", None),
    ] {
        assert_eq!(offer(id, program), wanted, "{program}");
    }
}

#[test]
fn every_rule_fires_on_some_example() {
    for book in Semantics::all().filter(|it| it.is_books()) {
        let runs = book
            .language()
            .examples()
            .into_iter()
            .filter_map(|example| Run::new(book, &book.suited(&example.source)).ok());
        let fired = runs.fold(petitpas_engine::rules::BitSet::default(), |all, run| {
            let mut exploration = run.explore(300);
            exploration.advance(200_000);
            all.union(exploration.fired())
        });
        let (set, sheet) = (book.rules().unwrap(), book.sheet(&Style::new(Locale::En)).unwrap());
        let unfired = sheet
            .rules
            .iter()
            .map(|rule| rule.name.id())
            .filter(|id| !fired.contains(set.rule_named(id).unwrap()));
        assert_eq!(unfired.collect::<Vec<_>>(), [""; 0], "{}", book.id());
    }
}
