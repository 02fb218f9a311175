//! Text output, in colour on a terminal.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style as Ansi};
use petitpas_core::export::Tone;
use petitpas_core::{Locale, Semantics};

const BOLD: Ansi = Ansi::new().bold();
const FAINT: Ansi = Ansi::new().dimmed();

pub struct Terminal<W> {
    pub out: W,
    pub is_coloured: bool,
    pub locale: Locale,
}

impl<W: Write> Terminal<W> {
    pub fn list(&mut self) -> io::Result<()> {
        let title = |semantics: Semantics| {
            format!("{} · {}", semantics.language().name(), semantics.about().title.get(self.locale))
        };
        let rows: Vec<_> = Semantics::all()
            .map(|semantics| (semantics.id(), title(semantics), semantics.about().credit()))
            .collect();
        let id_width = rows.iter().map(|(id, ..)| id.len()).max().unwrap_or(0);
        let title_width = rows.iter().map(|(_, title, _)| title.chars().count()).max().unwrap_or(0);
        for (id, title, credit) in rows {
            let (id, credit) = (self.paint(BOLD, &format!("{id:id_width$}")), self.paint(FAINT, &credit));
            writeln!(self.out, "{id}  {title:title_width$}  {credit}")?;
        }
        Ok(())
    }

    pub fn put(&mut self, tone: Tone, text: &str) -> io::Result<()> {
        if !self.is_coloured {
            return self.out.write_all(text.as_bytes());
        }
        let style = match tone {
            Tone::Strong => BOLD,
            Tone::Faint => FAINT,
            Tone::Rule => AnsiColor::Blue.on_default(),
            Tone::Literal => AnsiColor::Yellow.on_default(),
            Tone::Variable => AnsiColor::Cyan.on_default(),
            Tone::Name => AnsiColor::Magenta.on_default(),
            Tone::Complaint => AnsiColor::Red.on_default(),
            Tone::Success => AnsiColor::Green.on_default().bold(),
            Tone::Failure => AnsiColor::Red.on_default().bold(),
            _ => Ansi::new(),
        };
        write!(self.out, "{style}{text}{style:#}")
    }

    fn paint(&self, style: Ansi, text: &str) -> String {
        if self.is_coloured && !text.is_empty() { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }
}
