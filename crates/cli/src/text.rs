//! Text output, in colour on a terminal.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style as Ansi};
use petitpas_core::view::{Formula, Piece, Role, Row, Rule, Sheet, Stream, Style};
use petitpas_core::{Kind, Locale, Outcome, Run, Semantics};

const BOLD: Ansi = Ansi::new().bold();
const FAINT: Ansi = Ansi::new().dimmed();
const RULE: Ansi = AnsiColor::Blue.on_default();

/// Past this depth, a derivation's lines give their depth as a number instead of an indent.
const DEEPEST_INDENT: usize = 20;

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

    pub fn rules(&mut self, semantics: Semantics, sheet: &Sheet) -> io::Result<()> {
        let about = semantics.about();
        let title =
            self.paint(BOLD, &format!("{} · {}", semantics.language().name(), about.title.get(self.locale)));
        writeln!(self.out, "{title} ({})", about.credit())?;
        sheet.rules.iter().try_for_each(|rule| self.rule(rule))
    }

    fn rule(&mut self, rule: &Rule) -> io::Result<()> {
        const GAP: &str = "    ";
        let above = rule
            .premises
            .iter()
            .map(|premise| premise.to_string().chars().count() + GAP.len())
            .sum::<usize>();
        let bar =
            "─".repeat(above.saturating_sub(GAP.len()).max(rule.conclusion.to_string().chars().count()));
        writeln!(self.out)?;
        if !rule.premises.is_empty() {
            let premises: Vec<String> = rule.premises.iter().map(|premise| self.formula(premise)).collect();
            writeln!(self.out, "  {}", premises.join(GAP))?;
        }
        let ours = if rule.ours {
            self.paint(FAINT, self.locale.pick("  not in the notes", "  hors des notes"))
        } else {
            String::new()
        };
        writeln!(self.out, "  {bar} {}{ours}", self.paint(RULE, &rule.name.label().to_string()))?;
        write!(self.out, "  {}", self.formula(&rule.conclusion))?;
        for (position, condition) in rule.conditions.iter().enumerate() {
            let lead = if position == 0 { self.locale.pick("    if", "    si") } else { "," };
            write!(self.out, "{lead} {}", self.formula(condition))?;
        }
        writeln!(self.out)?;
        rule.remark
            .iter()
            .try_for_each(|remark| writeln!(self.out, "  {}", self.paint(FAINT, &remark.to_string())))
    }

    pub fn run(&mut self, run: &Run, style: &Style, summary: bool) -> io::Result<()> {
        if !summary {
            let (arrow, width) = (run.arrow().to_string(), run.len().to_string().len());
            let is_big = run.semantics().about().kind == Kind::Big;
            let names = run.stream(0..usize::MAX, style, |row| {
                if is_big { self.node(&row) } else { self.step(&row, &arrow, width) }
            })?;
            if !names.is_empty() {
                writeln!(self.out, "\n{}", self.paint(BOLD, self.locale.pick("Where", "Où")))?;
            }
            for definition in names {
                writeln!(
                    self.out,
                    "  {} = {}",
                    self.formula(&definition.name),
                    self.formula(&definition.body)
                )?;
            }
            writeln!(self.out)?;
        }
        self.output(run)?;
        self.ending(run, &style.without_names())
    }

    /// What the program printed, less anything that a terminal would obey.
    fn output(&mut self, run: &Run) -> io::Result<()> {
        let parts = run.output(usize::MAX, usize::MAX).map(|output| output.parts).unwrap_or_default();
        let Some((_, last)) = parts.last() else { return Ok(()) };
        let tame = |letter: char| match letter.is_control() && !matches!(letter, '\n' | '\t') {
            true => letter.escape_default().to_string(),
            false => letter.to_string(),
        };
        writeln!(self.out, "{}", self.paint(BOLD, self.locale.pick("Output", "Sortie")))?;
        for (stream, text) in &parts {
            let colour = if *stream == Stream::Error { AnsiColor::Red.on_default() } else { Ansi::new() };
            write!(self.out, "{}", self.paint(colour, &text.chars().map(tame).collect::<String>()))?;
        }
        writeln!(self.out, "{}", if last.ends_with('\n') { "" } else { "\n" })
    }

    fn step(&mut self, row: &Row, arrow: &str, width: usize) -> io::Result<()> {
        let arrow = if row.number == 0 { " ".repeat(arrow.chars().count()) } else { arrow.to_owned() };
        let number = self.paint(FAINT, &format!("{:width$}", row.number));
        writeln!(self.out, "{number} {arrow} {}{}", self.formula(&row.formula), self.labels(row))
    }

    fn node(&mut self, row: &Row) -> io::Result<()> {
        let depth = if row.depth > DEEPEST_INDENT { format!("[{}] ", row.depth) } else { String::new() };
        let indent = self.paint(FAINT, &("│ ".repeat(row.depth.min(DEEPEST_INDENT)) + &depth));
        writeln!(self.out, "{indent}{}{}", self.formula(&row.formula), self.labels(row))
    }

    fn labels(&self, row: &Row) -> String {
        let labels: String = row.rules.iter().map(|rule| format!(" {}", rule.label())).collect();
        if labels.is_empty() { labels } else { format!("  {}", self.paint(RULE, &labels)) }
    }

    fn ending(&mut self, run: &Run, style: &Style) -> io::Result<()> {
        let Some(ending) = run.ending(style) else { return Ok(()) };
        let colour = if ending.outcome == Outcome::Finished { AnsiColor::Green } else { AnsiColor::Red };
        let title = self.paint(colour.on_default().bold(), ending.outcome.title().get(self.locale));
        writeln!(
            self.out,
            "{title} ({}). {}",
            run.measure().get(self.locale),
            self.formula(&ending.sentence)
        )?;
        for verdict in &ending.candidates {
            writeln!(
                self.out,
                "  {} {}",
                self.paint(RULE, &verdict.rule.label().to_string()),
                self.formula(&verdict.reason)
            )?;
        }
        Ok(())
    }

    fn formula(&self, formula: &Formula) -> String {
        if !self.is_coloured {
            return formula.to_string();
        }
        let style = |piece: &Piece| match piece {
            Piece::Text(Role::Keyword, _) => BOLD,
            Piece::Text(Role::Literal, _) => AnsiColor::Yellow.on_default(),
            Piece::Text(Role::Variable | Role::Subscript, _) => AnsiColor::Cyan.on_default(),
            _ => Ansi::new(),
        };
        formula.pieces().iter().map(|piece| self.paint(style(piece), &piece.plain())).collect()
    }

    fn paint(&self, style: Ansi, text: &str) -> String {
        if self.is_coloured && !text.is_empty() { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }
}
