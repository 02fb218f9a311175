//! The items of `petitpas_core::practice`.

use petitpas_core::practice::*;
use petitpas_core::view::{Definition, Formula, RuleName, Tree};
use petitpas_core::{Semantics, Span, Text};

promised! {
    Answer: Clone, Debug, PartialEq, Eq, AutoTraits;
    variants { Rule(String), Target(usize), Text(String) }
}

promised! {
    Feedback: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        grade: Grade,
        message: Formula,
        place: Option<Span>,
    }
}

promised! {
    Form: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Rule, Target, Text }
}

promised! {
    Grade: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Right, Wrong, Unreadable }
}

promised! {
    Prompt: Clone, Debug, PartialEq, Eq, Unpin, UnwindSafe, RefUnwindSafe;
    fields {
        ask: Formula,
        goal: Formula,
        tree: Option<Tree>,
        rules: Vec<RuleName>,
        targets: Vec<Formula>,
        draft: String,
        signs: Vec<(&'static str, &'static str)>,
        copies: Vec<(Formula, String)>,
        hints: Vec<Formula>,
        answer: Answer,
        rule: RuleName,
        has_sequel: bool,
        names: Vec<Definition>,
    }
}

promised! {
    Question: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    fields {
        task: Task,
        form: Form,
        position: usize,
    }
}

promised! {
    Task: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Rule, Redex, Next, Derivation }
    methods {
        id: fn(Task) -> &'static str,
        name: fn(Task) -> Text,
        suits: fn(Task, Semantics) -> bool,
    }
}

fn _tasks() -> impl Iterator<Item = Task> {
    Task::all()
}
