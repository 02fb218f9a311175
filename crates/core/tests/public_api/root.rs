//! The items of `petitpas_core`.

use std::ops::Range;
use std::rc::Rc;

use petitpas_core::practice::{Answer, Feedback, Prompt, Question, Task};
use petitpas_core::view::*;
use petitpas_core::*;

promised! {
    About: Clone, Debug, Default, PartialEq, Eq, AutoTraits;
    fields {
        kind: Kind,
        title: Text,
        summary: Text,
        school: String,
        author: Option<String>,
        year: String,
        basic: bool,
    }
    methods {
        credit: fn(&About) -> String,
    }
}

promised! {
    Argument: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        phrase: Formula,
        counts: [usize; 2],
    }
}

promised! {
    Comparison: Unpin;
    methods {
        correspondence: fn(&Comparison, usize, Option<usize>, &Style) -> Correspondence,
        new: fn([Semantics; 2], &Source) -> Result<Comparison, Diagnostic>,
        advance: fn(&mut Comparison, u64) -> bool,
        is_ready: fn(&Comparison) -> bool,
        runs: fn(&Comparison) -> &[Run; 2],
        into_runs: fn(Comparison) -> [Run; 2],
        raise_budget: fn(&mut Comparison, usize),
        last_position: fn(&Comparison) -> usize,
        place: fn(&Comparison, usize, Option<usize>) -> Place,
        moving: fn(&Comparison, usize) -> [Option<usize>; 2],
        only_rearranges: fn(&Comparison, usize) -> bool,
        position_of: fn(&Comparison, usize, usize) -> usize,
    }
}

promised! {
    Correspondence: Clone, Debug, Default, PartialEq, Eq, AutoTraits;
    fields {
        here: Formula,
        overall: Vec<Formula>,
        arguments: Vec<Argument>,
        names: Vec<Definition>,
    }
}

promised! {
    Counterexample: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        state: String,
        outcomes: [Outcome; 2],
        differences: Vec<(String, [String; 2])>,
    }
}

promised! {
    Diagnostic: Clone, Debug, PartialEq, Eq, AutoTraits;
    methods {
        field: fn(&Diagnostic) -> Field,
        span: fn(&Diagnostic) -> Span,
        message: fn(&Diagnostic) -> &Text,
        hint: fn(&Diagnostic) -> Option<&Text>,
        related: fn(&Diagnostic) -> Option<(Span, &Text)>,
        suggested_semantics: fn(&Diagnostic) -> Option<&'static str>,
    }
}

promised! {
    Equivalence: Unpin;
    methods {
        title: fn(&Equivalence) -> Text,
        explanation: fn(&Equivalence) -> Vec<Text>,
        new: fn([&str; 2], Option<Semantics>) -> Result<Equivalence, (usize, Diagnostic)>,
        advance: fn(&mut Equivalence, u64) -> bool,
        finish: fn(&mut Equivalence),
        is_done: fn(&Equivalence) -> bool,
        semantics: fn(&Equivalence) -> Semantics,
        warnings: fn(&Equivalence) -> [&[Diagnostic]; 2],
        tried: fn(&Equivalence) -> usize,
        undecided: fn(&Equivalence) -> usize,
        counterexample: fn(&Equivalence) -> Option<&Counterexample>,
    }
}

promised! {
    Example: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        id: String,
        title: Text,
        watch: Text,
        source: Source,
        semantics: Semantics,
        versus: Option<Semantics>,
        outcome: String,
    }
}

promised! {
    Field: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Program, State }
}

promised! {
    Highlight: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    fields {
        span: Span,
        kind: HighlightKind,
    }
}

promised! {
    HighlightKind: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Keyword, Literal, Comment }
}

promised! {
    Kind: Clone, Copy, Debug, Default, PartialEq, Eq, AutoTraits;
    variants { Small, Big, Machine, Equations }
    methods {
        id: fn(Kind) -> &'static str,
        is_tree: fn(Kind) -> bool,
        name: fn(Kind) -> Text,
    }
}

promised! {
    Language: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits;
    variants { Imp, MiniMl, Cmm }
    methods {
        examples: fn(Language) -> Vec<Example>,
        name: fn(Language) -> &'static str,
        extension: fn(Language) -> &'static str,
        has_state: fn(Language) -> bool,
        has_console: fn(Language) -> bool,
        default_semantics: fn(Language) -> Semantics,
        highlights: fn(Language, &str) -> Vec<Highlight>,
    }
}

promised! {
    Lesson: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        id: String,
        title: Text,
        summary: Text,
        passages: Vec<Passage>,
    }
    methods {
        all: fn() -> Vec<Lesson>,
    }
}

promised! {
    Limit: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Steps, Rules, Work, Integer, Memory, Output }
    methods {
        can_be_raised: fn(Limit) -> bool,
    }
}

promised! {
    Locale: Clone, Copy, Debug, Default, PartialEq, Eq, Hash, AutoTraits;
    variants { En, Fr }
    methods {
        from_tag: fn(&str) -> Locale,
        tag: fn(Locale) -> &'static str,
        count: fn(Locale, usize) -> String,
    }
}

promised! {
    Outcome: Clone, Copy, Debug, PartialEq, Eq, AutoTraits;
    variants { Finished, Stuck, Loops { first: usize, again: usize }, Error, Limit(Limit) }
    methods {
        id: fn(Outcome) -> &'static str,
        summary: fn(Outcome) -> Text,
        title: fn(Outcome) -> Text,
    }
}

promised! {
    Passage: Clone, Debug, PartialEq, Eq, AutoTraits;
    variants {
        Prose(Text),
        Stepper(Source, Semantics, Option<Semantics>),
        Exercise(Source, Semantics, Task),
    }
}

promised! {
    Place: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        numbers: [usize; 2],
        marked: [Range<usize>; 2],
    }
}

promised! {
    Remains: Default, Unpin;
    methods {
        add: fn(&mut Remains, Run),
        free: fn(&mut Remains, u64) -> bool,
    }
}

promised! {
    Run: Unpin;
    methods {
        mark: fn(&Run, Question, &Answer, &Style) -> Option<Feedback>,
        prompt: fn(&Run, Question, &Browsing, &Style) -> Option<Prompt>,
        first_question: fn(&Run, Task) -> Option<Question>,
        question_after: fn(&Run, Question) -> Option<Question>,
        new: fn(Semantics, &Source) -> Result<Run, Diagnostic>,
        semantics: fn(&Run) -> Semantics,
        warnings: fn(&Run) -> &[Diagnostic],
        notes: fn(&Run) -> &[Text],
        advance: fn(&mut Run, u64) -> Option<Outcome>,
        finish: fn(&mut Run) -> Outcome,
        outcome: fn(&Run) -> Option<Outcome>,
        len: fn(&Run) -> usize,
        is_empty: fn(&Run) -> bool,
        last_position: fn(&Run) -> usize,
        position_of: fn(&Run, usize) -> usize,
        next_use: fn(&Run, &str, usize) -> Option<usize>,
        budget: fn(&Run) -> usize,
        raise_budget: fn(&mut Run, usize),
        approximations: fn(&Run, &Sampling, &Style) -> Option<Approximations>,
        measure: fn(&Run) -> Text,
        results: fn(&Run) -> Vec<(String, Value)>,
        ending: fn(&Run, &Style) -> Option<Ending>,
        machine: fn(&Run, usize, &Style) -> Option<Machine>,
        memory: fn(&Run, usize, &Style) -> Option<Memory>,
        picture: fn(&Run, usize) -> Option<Picture>,
        output: fn(&Run, usize, usize) -> Option<Output>,
        reading: fn(&Run, &Style) -> Formula,
        rows: fn(&Run, Range<usize>, &Style) -> (Vec<Row>, Vec<Definition>),
        initial: fn(&Run, &Style) -> Formula,
        arrow: fn(&Run) -> Formula,
        scene: fn(&Run, usize, &Browsing, &Style) -> Scene,
        why_not: fn(&Run, usize, &Browsing, &str, &Style) -> Option<Verdict>,
        step_over: fn(&Run, usize) -> Option<usize>,
        step_out: fn(&Run, usize) -> Option<usize>,
        unfolding: fn(&Run, usize, &Style) -> Option<Unfolding>,
        whole_derivation: fn(&Run, usize) -> Option<Run>,
    }
}

promised! {
    Semantics: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits;
    methods {
        practised_rules: fn(Semantics) -> Vec<RuleName>,
        exercise: fn(Semantics, u32, &[String]) -> Option<Example>,
        find: fn(&str) -> Option<Semantics>,
        id: fn(Semantics) -> &'static str,
        language: fn(Semantics) -> Language,
        about: fn(Semantics) -> Rc<About>,
        sheet: fn(Semantics, &Style) -> Result<Sheet, Diagnostic>,
    }
}

promised! {
    Source: Clone, Debug, PartialEq, Eq, AutoTraits;
    fields {
        program: String,
        state: String,
        max_steps: usize,
        arguments: Vec<String>,
        input: Vec<u8>,
        files: Vec<(String, Vec<u8>)>,
        word_size: WordSize,
    }
    methods {
        with_max_steps: fn(Source, usize) -> Source,
        with_word_size: fn(Source, WordSize) -> Source,
    }
}

promised! {
    Span: Clone, Copy, Debug, Default, PartialEq, Eq, Hash, AutoTraits;
    methods {
        range: fn(Span) -> Range<usize>,
        line_and_column: fn(Span, &str) -> (usize, usize),
    }
}

promised! {
    Text: Clone, Debug, Default, PartialEq, Eq, AutoTraits;
    methods {
        get: fn(&Text, Locale) -> &str,
    }
}

promised! {
    WordSize: Clone, Copy, Debug, Default, PartialEq, Eq, AutoTraits;
    variants { Bits32, Bits64 }
    methods {
        from_bits: fn(u32) -> Option<WordSize>,
        bits: fn(WordSize) -> u32,
    }
}

const _: fn(&[u8]) -> Result<String, Diagnostic> = decode;

fn _diagnostics_are_errors(error: Diagnostic) -> Box<dyn std::error::Error + Send + Sync> {
    error.into()
}

#[test]
fn generic_functions_keep_their_bounds() {
    fn _lists() -> (impl Iterator<Item = Language>, impl Iterator<Item = Semantics>) {
        (Language::all(), Semantics::all())
    }
    fn _stream<E>(
        run: &Run,
        style: &Style,
        each: impl FnMut(Row) -> Result<(), E>,
    ) -> Result<Vec<Definition>, E> {
        run.stream::<E>(0_usize..1, style, each)
    }
    fn _source<S: Into<String> + Copy, B: Into<Vec<u8>> + Copy>(
        text: S,
        texts: impl IntoIterator<Item = S>,
        bytes: B,
    ) -> Source {
        Source::new(text).with_state(text).with_arguments(texts).with_input(bytes).with_file(text, bytes)
    }
    fn _text(en: impl Into<String>, fr: impl AsRef<str>) -> Text {
        Text::new(en, fr)
    }
    assert_eq!(Locale::Fr.pick::<u8>(1, 2), 2);
}
