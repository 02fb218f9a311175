//! Refusals and warnings, on standard error.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use petitpas_core::{Diagnostic, Locale, Span};

pub enum Refusal {
    Plain(String),
    Several(Vec<Refusal>),
    Located { name: String, text: String, diagnostic: Diagnostic },
}

impl Refusal {
    pub fn report(&self, locale: Locale) {
        self.write(Level::ERROR.with_name(locale.pick("error", "erreur")), locale);
    }

    pub fn warn(&self, locale: Locale) {
        self.write(Level::WARNING.with_name(locale.pick("warning", "attention")), locale);
    }

    pub fn note(&self, locale: Locale) {
        self.write(Level::NOTE, locale);
    }

    fn write(&self, level: Level, locale: Locale) {
        let group = match self {
            Refusal::Several(all) => return all.iter().for_each(|each| each.write(level.clone(), locale)),
            Refusal::Plain(message) => Group::with_title(level.primary_title(message)),
            Refusal::Located { name, text, diagnostic } => {
                let within = |span: Span| {
                    Some(span.range()).filter(|range| text.get(range.clone()).is_some()).unwrap_or(0..0)
                };
                let related = diagnostic
                    .related()
                    .map(|(span, label)| AnnotationKind::Context.span(within(span)).label(label.get(locale)));
                let snippet = Snippet::source(text)
                    .path(name)
                    .annotation(AnnotationKind::Primary.span(within(diagnostic.span())))
                    .annotations(related);
                let hint = diagnostic
                    .hint()
                    .map(|hint| Level::HELP.with_name(locale.pick("help", "aide")).message(hint.get(locale)));
                let title = level.primary_title(diagnostic.message().get(locale));
                // What is wrong with a text as a whole has no line to show.
                let has_place = diagnostic.span() != Span::default();
                if has_place { title.element(snippet) } else { title.element(Origin::path(name)) }
                    .elements(hint)
            }
        };
        // With standard error closed there is nobody left to tell.
        let _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[group]));
    }
}
