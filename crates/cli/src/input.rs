//! Reads a program's file and decides its semantics.

use std::path::Path;

use petitpas_core::{Diagnostic, Field, Language, Locale, Semantics, Source};

use crate::arguments::ConsoleArguments;
use crate::files;
use crate::files::bytes;
use crate::report::Refusal;

pub struct Program {
    name: String,
    text: String,
    pub semantics: Semantics,
}

impl Program {
    pub fn read(path: &Path, semantics: Semantics, locale: Locale) -> Result<Program, Refusal> {
        files::text(path, locale).map(|(name, text)| Program { name, text, semantics })
    }

    pub fn source(&self, state: &str) -> Source {
        Source::new(&self.text).with_state(state)
    }

    /// Adds what a program with a console is given. Files are copied now, and never written.
    pub fn with_console(
        &self,
        source: Source,
        given: &ConsoleArguments,
        locale: Locale,
    ) -> Result<Source, Refusal> {
        let ConsoleArguments { word_size, stdin, files, arguments } = given;
        let language = self.semantics.language();
        if !language.has_console()
            && (word_size.is_some() || stdin.is_some() || !files.is_empty() || !arguments.is_empty())
        {
            let name = self.semantics.language_name();
            return Err(Refusal::Plain(locale.pick(
                format!("a program in {name} takes no arguments, --stdin, --file or --word-size"),
                format!("un programme en {name} ne prend ni arguments, ni --stdin, --file ou --word-size"),
            )));
        }
        let mut source = source.with_arguments(arguments).with_word_size(word_size.unwrap_or_default());
        if let Some(path) = stdin {
            source = source.with_input(bytes(path, locale)?);
        }
        for file in files {
            let (name, path) = file.split_once('=').unwrap_or((file, file));
            source = source.with_file(name, bytes(Path::new(path), locale)?);
        }
        Ok(source)
    }

    pub fn refusal(&self, source: &Source, diagnostic: Diagnostic) -> Refusal {
        let (name, text) = match diagnostic.field() {
            Field::State => ("--state", &source.state),
            _ => (self.name.as_str(), &source.program),
        };
        Refusal::Located { name: name.to_owned(), text: text.clone(), diagnostic }
    }
}

pub fn by_extension(path: &Path, locale: Locale) -> Result<Semantics, Refusal> {
    let fits = |language: &Language| {
        path.extension().is_some_and(|found| found.eq_ignore_ascii_case(language.extension()))
    };
    Language::all().find(fits).map(Language::default_semantics).ok_or_else(|| {
        let known = Language::all()
            .map(|language| format!(".{}", language.extension()))
            .collect::<Vec<_>>()
            .join(", ");
        Refusal::Plain(locale.pick(
            format!("the language is not known: give --semantics, or a file ending in {known}"),
            format!("le langage est inconnu : donnez --semantics, ou un fichier en {known}"),
        ))
    })
}
