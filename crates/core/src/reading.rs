//! Reads a program and its state for a semantics: by its language's own parser, or by its grammar.

use petitpas_engine::Colour;
use petitpas_engine::diagnostic::{Diagnostic, Field, Span};
use petitpas_engine::term::{Head, Term};
use petitpas_engine::text::{quote, text};
use petitpas_languages::{Highlight, HighlightKind, Input, Program, Source};

use crate::language::Language;
use crate::loaded::{Loaded, LoadedRun};
use crate::offers::offer;
use crate::semantics::Semantics;

impl Language {
    /// Whether its programs start from a state.
    pub fn has_state(self) -> bool {
        if self.is_books() {
            self.default_semantics().has_state()
        } else {
            self.definition().states.is_some()
        }
    }

    /// What an editor should colour. Any text is accepted.
    pub fn highlights(self, text: &str) -> Vec<Highlight> {
        if self.is_books() {
            self.default_semantics().highlights(text)
        } else {
            (self.definition().highlights)(text)
        }
    }
}

impl Semantics {
    pub(crate) fn read(self, source: &Source) -> Result<Input, Diagnostic> {
        let mut input = self.with_run(|loaded, run| read(loaded, run, source))?;
        offer(self, &source.program, &mut input);
        input
    }

    /// Whether its runs start from a state.
    #[doc(hidden)]
    pub fn has_state(self) -> bool {
        match self.is_users() || self.is_books() {
            true => {
                self.with_run(|loaded, run| {
                    has_language_state(loaded, run) || run.description.rules.start.state.is_some()
                }) == Ok(true)
            }
            false => self.language().has_state(),
        }
    }

    /// The source, less its state if runs start from none.
    pub(crate) fn suited(self, source: &Source) -> Source {
        source.clone().with_state(if self.has_state() { &source.state } else { "" })
    }

    /// What an editor should colour in one of its programs.
    #[doc(hidden)]
    pub fn highlights(self, text: &str) -> Vec<Highlight> {
        if !self.language().definition().library.is_public() {
            return self.language().highlights(text);
        }
        let kind = |colour| match colour {
            Colour::Keyword => HighlightKind::Keyword,
            Colour::Literal => HighlightKind::Literal,
            Colour::Comment => HighlightKind::Comment,
        };
        let colours = self.with_run(|_, run| run.reader.colours(text)).unwrap_or_default();
        colours.into_iter().map(|(span, colour)| Highlight::new(span, kind(colour))).collect()
    }
}

/// Whether the language's own reader gives the state. A user's run may start from a map of her own instead.
fn has_language_state(loaded: &Loaded, run: &LoadedRun) -> bool {
    let start = &run.description.rules.start;
    // Only our own runs can ask for what is no map, such as a list of bindings.
    let asks_for_more = start.supplies.len() > 1 && start.state.is_none();
    let is_as_ours = |ours: &LoadedRun| ours.description.rules.start.state == start.state;
    let is_the_store = start.state == Some(Head::MAP)
        && (loaded.runs.iter().all(is_as_ours) || run.description.rules.inherited_from.is_some());
    loaded.base.definition().states.is_some() && (asks_for_more || is_the_store)
}

fn read(loaded: &Loaded, run: &LoadedRun, source: &Source) -> Result<Input, Diagnostic> {
    let (rules, definition) = (&run.description.rules, loaded.base.definition());
    let by_grammar = loaded.file.has_own_syntax || loaded.base.is_books();
    let states = definition.states.as_ref().filter(|_| has_language_state(loaded, run));
    let has_own_state = states.is_none()
        && (rules.start.state.is_some() || by_grammar || loaded.base.definition().states.is_some());
    let mut input = match (by_grammar, states) {
        (false, _) if has_own_state => definition.load(&source.clone().with_state(""), &rules.dialect)?,
        (false, _) => definition.load(source, &rules.dialect)?,
        (true, Some(states)) => {
            (states.supply)(Program::new(run.reader.program(&source.program)?), source, &rules.dialect)?
        }
        (true, None) => {
            let (program, folded) = run.reader.program_with_definitions(&source.program)?;
            Input { folded, ..Input::new(program, Vec::new()) }
        }
    };
    if has_own_state {
        input.notes.retain(|_| loaded.base.definition().states.is_none());
        read_state(run, &source.state, &mut input)?;
    }
    // A user's run may be about other phrases than those that the language takes for programs.
    if rules.grammar.accepts(rules.start.program, &input.program) {
        input.as_expression = None;
    } else if input.as_expression.is_none() {
        let letter = quote(rules.grammar.sort(rules.start.program).letter());
        let message = text!(
            "This run takes a term of sort {letter}.",
            "Cette exécution attend un terme de sorte {letter}."
        );
        return Err(Diagnostic::new(input.program.span(), message));
    }
    Ok(input)
}

fn read_state(run: &LoadedRun, text: &str, input: &mut Input) -> Result<(), Diagnostic> {
    let rules = &run.description.rules;
    input.supplies.clear();
    match rules.start.state {
        Some(head) => {
            let entries = run.reader.state(text, head)?;
            let store = entries
                .iter()
                .fold(Term::new(head, []), |store, [key, value]| rules.grammar.update(&store, key, value));
            input.supplies.push(("store", store));
            input.keys = entries.into_iter().map(|[key, _]| key).collect();
            Ok(())
        }
        None if text.trim().is_empty() => Ok(()),
        None => {
            let message = text!("This run has no initial state.", "Cette exécution n'a pas d'état initial.");
            Err(Diagnostic::new(Span::new(0, text.len()), message).in_field(Field::State))
        }
    }
}
