//! C--, through the public interface: against gcc, against answers worked by hand, and at its limits.

mod by_hand;
mod gcc;
mod limits;
mod random;
mod refusals;
mod stuck;
mod views;

use petitpas_core::view::{Style, Value};
use petitpas_core::{Diagnostic, Locale, Outcome, Run, Semantics, Source};

/// What a finished program leaves behind.
#[derive(Debug, PartialEq, Eq)]
struct Exit {
    status: i64,
    stdout: String,
    stderr: String,
}

fn semantics() -> Semantics {
    Semantics::find("cmm-big").unwrap()
}

fn run(source: &Source) -> Run {
    let mut run =
        Run::new(semantics(), source).unwrap_or_else(|error| panic!("{error:?}\n{}", source.program));
    run.finish();
    run
}

fn refusal(program: &str) -> Diagnostic {
    Run::new(semantics(), &Source::new(program)).err().unwrap_or_else(|| panic!("accepted: {program:.200}"))
}

fn exit(source: &Source) -> Exit {
    let run = run(source);
    let ending = run.ending(&english()).unwrap();
    assert_eq!(ending.outcome, Outcome::Finished, "{}\n{}", ending.sentence, source.program);
    match &run.results()[..] {
        [(_, Value::Number(status)), (_, Value::Text(stdout)), (_, Value::Text(stderr)), ..] => {
            Exit { status: *status, stdout: stdout.clone(), stderr: stderr.clone() }
        }
        other => panic!("{other:?}"),
    }
}

fn in_main(body: &str) -> String {
    format!("int main() {{ {body} }}")
}

fn english() -> Style {
    Style::new(Locale::En)
}
