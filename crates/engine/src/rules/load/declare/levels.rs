//! Precedence: each line of a sort gets a level, and each form's edges what they take.

use super::{Declarations, Tier};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Level, Levels, Notation, SortId, level};
use crate::rules::blocks::Line;
use crate::rules::load::report::{Report, unexpected};
use crate::term::Head;
use crate::text::text;

/// `prints 7: 7 8` is a form's level, then the least that each hole takes without brackets.
pub(super) fn printed(line: Line) -> Result<Levels, Diagnostic> {
    let number = |word: Line| word.text.parse::<u8>().map(Level::from).map_err(|_| unexpected(word));
    let (own, holes) = line.cut(":");
    let hole = |word| number(word).map(|least| if least == 0 { level::ANY } else { level::PRINTED + least });
    Ok(Levels {
        own: level::PRINTED + number(own)?,
        holes: holes.split(" ").map(hole).collect::<Result<_, _>>()?,
    })
}

impl<'a> Declarations<'a> {
    /// Each sort of `order` comes after those that it includes. They get the tighter levels, so that in
    /// the holes of the outer sort their forms need no brackets.
    pub(super) fn number_levels(&mut self, order: &[SortId], report: &mut Report) {
        let mut next = level::LINES;
        let mut operators = Vec::new();
        for &sort in order.iter().rev() {
            for line in (0..self.tiers[sort.0].len()).rev() {
                // `e₁ o e₂` stands for all the lines of `o`.
                let infix = self.tiers[sort.0][line]
                    .forms
                    .iter()
                    .map(|&head| self.grammar.form(head))
                    .find(|form| form.infix);
                if let Some(own) = infix.map(|form| form.holes[1]) {
                    operators.push(own);
                    self.tiers[own.0].iter_mut().rev().for_each(|tier| tier.take_level(&mut next));
                }
                self.tiers[sort.0][line].take_level(&mut next);
            }
        }
        for sort in self.grammar.sort_ids() {
            for (line, tier) in self.tiers[sort.0].clone().into_iter().enumerate() {
                let model = tier.like.and_then(|like| report.check(tier.block, self.tier_like(&tier, like)));
                for &head in &tier.forms {
                    self.set_levels(head, sort, line, model.as_ref(), operators.contains(&sort));
                }
            }
        }
    }

    fn tier_like(&self, tier: &Tier, like: Line) -> Result<Tier<'a>, Diagnostic> {
        let head = self.form_like(&self.written(tier.block, like)?);
        let model =
            self.tiers.iter().flatten().find(|other| head.is_some_and(|head| other.forms.contains(&head)));
        let missing = || {
            like.error(text!(
                "No sort has a form written like this.",
                "Aucune sorte n'a de forme écrite ainsi."
            ))
        };
        // One of ours may itself be `like` another.
        let model = model.ok_or_else(missing)?;
        let further = model.like.and_then(|like| self.form_like(&self.written(model.block, like).ok()?));
        let first =
            self.tiers.iter().flatten().find(|other| further.is_some_and(|head| other.forms.contains(&head)));
        Ok(Tier { level: first.unwrap_or(model).level, ..model.clone() })
    }

    fn set_levels(&mut self, head: Head, sort: SortId, line: usize, model: Option<&Tier>, is_operator: bool) {
        let (grammar, own) = (&self.grammar, &self.tiers[sort.0][line]);
        let form = grammar.form(head);
        let edges = form.notations[0].edges();
        let sorts = edges.map(|edge| edge.map(|hole| grammar.root(form.holes[hole])));
        // The sort whose levels count: the form's own, or one that includes it and that it ends in.
        let including = |outer: SortId| {
            let includes = |tier: &&Tier| tier.includes.iter().any(|&inner| grammar.fits(sort, inner));
            Some((outer, self.tiers[outer.0].iter().find(includes)?))
        };
        let host = match is_operator || sorts.contains(&Some(sort)) {
            true => Some((sort, own)),
            false => sorts.into_iter().rev().flatten().find_map(including),
        };
        let mut notation = form.notations[0].clone();
        if let Some((host, tier)) = host {
            let edges = if is_operator {
                [Some(0), Some(1)]
            } else {
                [0, 1].map(|it| edges[it].filter(|_| sorts[it] == Some(host)))
            };
            let tier = model.unwrap_or(tier);
            let chains = if own.chains == [false; 2] { tier.chains } else { own.chains };
            // Beside lines that have levels for printing, a user's line needs one on their scale.
            let before = self.tiers[host.0].iter().filter(|it| it.level > tier.level);
            let is_looser = before.clone().any(|it| it.prints.is_some()) && own.block.is_public;
            let printing = tier
                .prints
                .as_ref()
                .map(|it| it.own)
                .or(is_looser.then(|| level::PRINTED - 2 * before.count() as Level));
            notation.set_level(printing.unwrap_or(tier.level), edges, chains);
            let printing = notation.printing.clone();
            notation.set_level(tier.level, edges, chains);
            notation.printing = printing;
        }
        edges[1]
            .iter()
            .filter(|_| own.has_brackets)
            .for_each(|&last| notation.printing.set_hole(last, level::ATOM));
        own.prints.iter().for_each(|levels| notation.print_with(levels));
        self.grammar.forms[head.index()].notations[0] = notation;
    }
}

impl Tier<'_> {
    /// Between two levels is one for the holes that take the tighter and not the looser.
    fn take_level(&mut self, next: &mut Level) {
        if self.level == level::ANY {
            *next = (*next + 2).min(level::SUM - 2);
            self.level = *next;
        }
    }
}

impl Notation {
    /// An edge that these leave free still takes nothing looser than the whole scale, as only a
    /// user's form can be.
    pub(super) fn print_with(&mut self, levels: &Levels) {
        self.printing = levels.clone();
        for hole in self.edges().into_iter().flatten() {
            if levels.of_hole(hole) == level::ANY && self.reading.of_hole(hole) != level::ANY {
                self.printing.set_hole(hole, level::PRINTED);
            }
        }
    }
}
