//! `function` and `condition` lines.

use super::notation::Written;
use super::{Declarations, levels, not_supplied};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Form, FormKind, Operation, SortId};
use crate::rules::blocks::{Block, Line};
use crate::rules::load::flags::Flags;
use crate::rules::load::outline::Outline;
use crate::rules::load::report::{Done, Report, unexpected};
use crate::rules::{Judgment, JudgmentKind};
use crate::term::Head;
use crate::text::{quote, text};

impl<'a> Declarations<'a> {
    pub(super) fn functions(&mut self, outline: &'a Outline<'a>, report: &mut Report) {
        for block in outline.each(&["function", "condition"]) {
            let declared = self.function(block, report);
            report.check(block, declared);
        }
        let splits = |sort: &SortId| {
            self.grammar.sort(*sort).is_context() && !self.grammar.sort(*sort).letters.is_empty()
        };
        for sort in self.grammar.sort_ids().filter(splits) {
            self.judgments.push(Judgment::new(
                JudgmentKind::Split(sort),
                Head::TUPLE,
                Vec::new(),
                vec![0],
                vec![1, 2],
            ));
        }
    }

    /// `function A[[a]]s : n`. One of ours may say that it `is` built in, and a condition always does.
    fn function(&mut self, block: &'a Block<'a>, report: &mut Report) -> Done {
        let internal = ["is", "prints", "rewrites", "outside", "like"];
        let (line, flags) = Flags::cut(block, block.argument, &["left", "right"], &internal)?;
        let (line, result) = match line.text.rfind(':') {
            _ if block.keyword.text == "condition" => (line, None),
            Some(colon) => (line.cut_at(colon, 1).0, Some(self.sort(line.cut_at(colon, 1).1)?)),
            None => {
                return Err(line.error(text!(
                    "A function's notation is followed by a colon and the sort of its result, as in `function size(e) : n`.",
                    "La notation d'une fonction est suivie d'un deux-points et de la sorte de son résultat, comme dans `function taille(e) : n`."
                )));
            }
        };
        let mut written = self.written(block, line)?;
        written.warn(block, report);
        if let Some(head) = self.form_like(&written).filter(|_| block.is_public || !flags.has("is")) {
            return self.add_equations(block, head, result);
        }
        if written.notation.parts.len() == 1 && !written.holes.is_empty() {
            let message =
                text!("A function needs a name or a sign.", "Il faut à une fonction un nom ou un signe.");
            return Err(line.error(message));
        }
        // Two lists that are joined read as one list, with no brackets.
        if flags.get("is").is_none_or(|name| name.text != "join") {
            written.notation.set_call_level(flags.chains()?);
        }
        if let Some(like) = flags.get("like") {
            let model = self.form_like(&self.written(block, like)?).ok_or_else(|| unexpected(like))?;
            let edges = written.notation.edges();
            written.notation.set_level(
                self.grammar.form(model).notations[0].reading.own,
                edges,
                flags.chains()?,
            );
        }
        if let Some(line) = flags.get("prints") {
            written.notation.printing = levels::printed(line)?;
        }
        let rewrites = flags
            .get("rewrites")
            .map(|name| written.hole_named(name.text).ok_or(unexpected(name)))
            .transpose()?;
        let kind = self.function_kind(&flags, written.holes.len(), result)?;
        let Written { notation, holes, variables, .. } = written;
        let (count, is_public) = (holes.len(), block.is_public);
        let head = self.add_form(
            line.span(),
            Form { kind, holes, notations: vec![notation], rewrites, is_public, ..Form::default() },
        )?;
        if let Some(Operation::Equations(number)) = self.grammar.form(head).operation() {
            self.judgments.push(Judgment::new(
                JudgmentKind::Function,
                head,
                variables,
                (0..count).collect(),
                vec![count],
            ));
            self.sources.push((number, block));
        }
        Ok(())
    }

    fn add_equations(&mut self, block: &'a Block<'a>, head: Head, sort: Option<SortId>) -> Done {
        match self.grammar.form(head).kind {
            FormKind::Function { operation: Operation::Equations(number), result } if Some(result) == sort => {
                self.sources.push((number, block));
                Ok(())
            }
            _ => Err(block.argument.error(text!(
                "This notation is taken, and not by a function with equations and this sort of result.",
                "Cette notation est déjà prise, et ce n'est pas par une fonction à équations ayant cette sorte de résultat."
            ))),
        }
    }

    fn function_kind(
        &self,
        flags: &Flags,
        arity: usize,
        result: Option<SortId>,
    ) -> Result<FormKind, Diagnostic> {
        if let Some(sort) = flags.get("outside") {
            return Ok(FormKind::Outside(self.sort(sort)?));
        }
        let operation = match (flags.get("is"), result) {
            (Some(name), Some(result)) if name.text == "join" && arity == 2 => {
                return Ok(FormKind::Join { result });
            }
            (Some(name), _) => self.operation(name, arity)?,
            (None, _) => Operation::Equations(self.judgments.len()),
        };
        Ok(result.map_or(FormKind::Predicate(operation), |result| FormKind::Function { operation, result }))
    }

    /// The language's function with this name, or the engine's under a course's own notation.
    fn operation(&self, name: Line, holes: usize) -> Result<Operation, Diagnostic> {
        let (operation, arity) =
            match (self.library.functions.iter().find(|it| it.name == name.text), name.text) {
                (Some(builtin), _) => (Operation::Builtin(builtin.name, builtin.run), builtin.arity),
                (None, "update") => (Operation::Update, 3),
                (None, "negate") => (Operation::Negate, 1),
                (None, "substitute") => (Operation::Substitute, (holes | 1).max(3)),
                (None, _) => return Err(not_supplied(name)),
            };
        let function = quote(name.text);
        (arity == holes).then_some(operation).ok_or_else(|| {
            name.error(text!(
                "The arity of {function} is {arity}, but this notation gives it {holes}.",
                "L'arité de {function} est {arity}, mais cette notation lui donne {holes}."
            ))
        })
    }
}
