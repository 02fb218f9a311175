//! Reads a program's file and decides its semantics.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use petitpas_core::{Diagnostic, Field, Language, Locale, Semantics, Source, decode, limits};

use crate::arguments::ConsoleArguments;
use crate::report::Refusal;

pub struct Program {
    name: String,
    text: String,
    pub semantics: Semantics,
}

impl Program {
    pub fn read(path: &Path, chosen: Option<&str>, locale: Locale) -> Result<Program, Refusal> {
        let is_standard_input = path == Path::new("-");
        let name = if is_standard_input { "<stdin>".to_owned() } else { path.display().to_string() };
        let semantics = match chosen {
            Some(id) => semantics(id, locale)?,
            None => by_extension(path, locale)?,
        };
        match decode(&bytes(path, locale)?) {
            Ok(text) => Ok(Program { name, text, semantics }),
            Err(diagnostic) => Err(Refusal::Located { name, text: String::new(), diagnostic }),
        }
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
            let name = language.name();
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

pub fn semantics(id: &str, locale: Locale) -> Result<Semantics, Refusal> {
    Semantics::find(id).ok_or_else(|| {
        let (id, known) =
            (id.escape_debug(), Semantics::all().map(Semantics::id).collect::<Vec<_>>().join(", "));
        Refusal::Plain(locale.pick(
            format!("no semantics is called `{id}`. The ids are: {known}"),
            format!("aucune sémantique ne s’appelle `{id}`. Les identifiants sont : {known}"),
        ))
    })
}

fn by_extension(path: &Path, locale: Locale) -> Result<Semantics, Refusal> {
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

/// `-` is standard input.
fn bytes(path: &Path, locale: Locale) -> Result<Vec<u8>, Refusal> {
    let bytes =
        if path == Path::new("-") { bounded(io::stdin()) } else { File::open(path).and_then(bounded) };
    bytes.map_err(|error| {
        let name = path.display();
        Refusal::Plain(
            locale.pick(
                format!("cannot read {name}: {error}"),
                format!("lecture de {name} impossible : {error}"),
            ),
        )
    })
}

/// Stops reading an endless stream once it is too long in any encoding.
fn bounded(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(2 * limits::PROGRAM_BYTES as u64 + 4).read_to_end(&mut bytes)?;
    Ok(bytes)
}
