//! Finds the formulas of a rule: what stands over its bar, under it, and after `when`.

use super::formulas::{Formulas, tokens};
use super::report::Report;
use crate::diagnostic::{Diagnostic, Span};
use crate::parser::lexer::{Kind, Token};
use crate::parser::{Goal, Phrase};
use crate::rules::blocks::{Block, Line};
use crate::term::Term;
use crate::text::{quote, text};

/// How many premises and conditions a rule may have.
const MOST_FORMULAS: usize = 40;

pub(super) struct Layout {
    pub above: Vec<Term>,
    pub conclusion: Term,
    pub beside: Vec<Term>,
}

/// Reports each formula that cannot be read, and then gives `None`.
pub(super) fn layout(
    formulas: Formulas,
    block: &Block,
    lines: &[Line],
    goal: Goal,
    report: &mut Report,
) -> Option<Layout> {
    let bar = lines.iter().position(|line| after_bar(*line).is_some());
    let (upper, lower) = lines.split_at(bar.unwrap_or(0));
    let (mut premises, mut conclusion, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
    for line in upper {
        let own = report.check(block, tokens(*line))?;
        let mut parts = own.split(is_when);
        let is_close = |left: &Token, right: &Token| !is_gap(block, left, right);
        premises.extend(parts.next().unwrap_or_default().chunk_by(is_close).map(<[Token]>::to_vec));
        conditions.extend(parts.map(|part| (part.to_vec(), line.span())));
    }
    let mut is_past_conclusion = false;
    for (number, line) in lower.iter().enumerate() {
        let is_bar = number == 0 && bar.is_some();
        let own = report.check(block, tokens(after_bar(*line).filter(|_| is_bar).unwrap_or(*line)))?;
        let mut parts = own.split(is_when);
        match parts.next().unwrap_or_default() {
            [] => {}
            first if is_past_conclusion => conditions.push((first.to_vec(), line.span())),
            first => conclusion.extend_from_slice(first),
        }
        let before = conditions.len();
        conditions.extend(parts.map(|part| (part.to_vec(), line.span())));
        is_past_conclusion |= conditions.len() > before && !is_bar;
    }
    let place = lines.last().map_or(block.span, |line| line.span());
    if premises.len() + conditions.len() > MOST_FORMULAS {
        let message = text!(
            "A rule has at most {MOST_FORMULAS} premises and conditions.",
            "Une règle compte au plus {MOST_FORMULAS} prémisses et conditions."
        );
        return report.check(block, Err(Diagnostic::new(place, message)));
    }
    let above: Vec<_> = premises.iter().map(|it| report.check(block, premise(formulas, block, it))).collect();
    let conclusion = formulas.read(block, &conclusion, place, goal).map_err(|error| {
        let is_whole =
            |line: &Line| tokens(*line).is_ok_and(|it| formulas.can_read(block, &it, Goal::Premise));
        let hint = text!(
            "Premises need a bar under them, of three dashes or more: `---`.",
            "Il faut sous les prémisses une barre d'au moins trois tirets : `---`."
        );
        if bar.is_none() && lines.len() > 1 && is_whole(&lines[0]) { error.with_hint(hint) } else { error }
    });
    let conclusion = report.check(block, conclusion);
    let mut read = |(tokens, place): &(Vec<Token>, Span)| {
        let tokens =
            tokens.split_last().filter(|(last, _)| last.text == ",").map_or(&tokens[..], |(_, rest)| rest);
        report.check(block, formulas.read(block, tokens, *place, Goal::Conditions))
    };
    let lists: Vec<_> = conditions.iter().map(&mut read).collect();
    let beside = lists.into_iter().collect::<Option<Vec<_>>>()?.iter().flat_map(listed).collect();
    Some(Layout { above: above.into_iter().collect::<Option<_>>()?, conclusion: conclusion?, beside })
}

/// If a line starts with a bar, the rest of it, which may hold conditions.
fn after_bar(line: Line<'_>) -> Option<Line<'_>> {
    let (bar, rest) = line.first_word();
    let is_bar =
        bar.text.chars().count() >= 3 && bar.text.chars().all(|sign| matches!(sign, '-' | '─' | '—'));
    is_bar.then_some(rest)
}

fn is_when(token: &Token) -> bool {
    token.kind == Kind::Word && token.text == "when" && !token.is_quoted
}

/// Three spaces or a tab set two formulas apart.
fn is_gap(block: &Block, left: &Token, right: &Token) -> bool {
    let between = block.source.get(left.span.range().end..right.span.range().start).unwrap_or_default();
    between.contains('\t') || between.chars().filter(|letter| letter.is_whitespace()).count() >= 3
}

/// The conditions of a list, which is `[last]` or `[last, earlier]`.
fn listed(list: &Term) -> Vec<Term> {
    let cells = std::iter::successors(Some(list), |cell| cell.children().get(1));
    let mut conditions: Vec<Term> = cells.filter_map(|cell| cell.children().first().cloned()).collect();
    conditions.reverse();
    conditions
}

fn premise(formulas: Formulas, block: &Block, tokens: &[Token]) -> Result<Term, Diagnostic> {
    formulas.read(block, tokens, block.span, Goal::Premise).map_err(|error| {
        let is_premise = |tokens| formulas.can_read(block, tokens, Goal::Premise);
        let starts = |end: usize| {
            let mut rest = &tokens[end..];
            rest = rest.split_first().filter(|(first, _)| first.text == ",").map_or(rest, |(_, rest)| rest);
            // The second may itself run into a third.
            let mut ends = (1..=rest.len())
                .rev()
                .filter(|&end| rest.get(end).is_none_or(|it| !it.is_glued || it.text == ","));
            ends.any(|end| is_premise(&rest[..end])).then(|| rest[0].span)
        };
        let ends = (1..tokens.len()).rev().filter(|&end| !tokens[end].is_glued || tokens[end].text == ",");
        let Some((end, second)) =
            ends.filter(|&end| is_premise(&tokens[..end])).find_map(|end| Some((end, starts(end)?)))
        else {
            return error;
        };
        let first =
            quote(&block.source[Phrase { text: block.source, tokens: &tokens[..end] }.span().range()]);
        let message = text!(
            "Another premise seems to start here, too close after {first}.",
            "Une autre prémisse semble commencer ici, trop près de {first}."
        );
        let hint = text!(
            "Set premises apart with three spaces, a tab or a new line.",
            "Séparez les prémisses par trois espaces, une tabulation ou une nouvelle ligne."
        );
        Diagnostic::new(second, message).with_hint(hint)
    })
}
