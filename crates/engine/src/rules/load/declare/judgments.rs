//! `judgment` lines, their starred forms, and the configurations of small steps.

use super::Declarations;
use super::notation::Written;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Form, FormKind, Notation, Part, split_decoration};
use crate::rules::blocks::{Block, Line};
use crate::rules::index::Index;
use crate::rules::load::outline::Outline;
use crate::rules::load::report::{Done, Report, only_options, too_many};
use crate::rules::load::runs::Run;
use crate::rules::{Judgment, JudgmentKind};
use crate::term::{Head, Symbol, Term};
use crate::text::{quote, text};

const MOST_JUDGMENTS: usize = 60;

const PRIMES: [char; 3] = ['′', '″', '‴'];

impl Judgment {
    pub(super) fn new(
        kind: JudgmentKind,
        head: Head,
        variables: Vec<Term>,
        inputs: Vec<usize>,
        outputs: Vec<usize>,
    ) -> Judgment {
        let (next, sentence, hidden_rules, index) =
            (vec![None; inputs.len()], None, Vec::new(), Index::default());
        Judgment {
            kind,
            head,
            variables,
            inputs,
            outputs,
            next,
            sentence,
            hidden_rules,
            index,
            may_recur: false,
        }
    }

    /// Finds the input that each output replaces, and puts the outputs in the order of those.
    pub(super) fn pair_holes(&mut self) {
        let name = |hole: usize| self.variables[hole].symbol().map(Symbol::text).unwrap_or_default();
        let mut replaced: Vec<(Option<usize>, usize)> =
            self.outputs.iter().map(|&output| (None, output)).collect();
        // `e1'` replaces `e1` sooner than any other `e`.
        for key in [
            |name: &str| name.trim_end_matches(PRIMES).to_owned(),
            |name: &str| split_decoration(name).0.to_owned(),
        ] {
            for own in 0..replaced.len() {
                let is_free = |input: &usize| replaced.iter().all(|(taken, _)| *taken != Some(*input));
                let is_alike = |input: &usize| key(&name(self.inputs[*input])) == key(&name(replaced[own].1));
                replaced[own].0 = replaced[own].0.or((0..self.inputs.len()).filter(is_free).find(is_alike));
            }
        }
        replaced.sort_unstable();
        self.next = (0..self.inputs.len())
            .map(|input| replaced.iter().position(|(it, _)| *it == Some(input)))
            .collect();
        self.outputs = replaced.into_iter().map(|(_, output)| output).collect();
    }
}

impl<'a> Declarations<'a> {
    pub(super) fn judgments(&mut self, outline: &'a Outline<'a>, report: &mut Report) {
        for block in outline.each(&["judgment"]) {
            let declared = self.written(block, block.argument).and_then(|written| {
                written.warn(block, report);
                self.judgment(block, written)
            });
            report.check(block, declared);
        }
    }

    fn judgment(&mut self, block: &'a Block<'a>, written: Written) -> Done {
        only_options(block, &["given"], &["inline"])?;
        if self.judgments.len() == MOST_JUDGMENTS {
            return Err(too_many(block.span, MOST_JUDGMENTS, "judgments", "jugements"));
        }
        if self
            .form_like(&written)
            .is_some_and(|head| matches!(self.grammar.form(head).kind, FormKind::Judgment(_)))
        {
            return Err(block
                .argument
                .error(text!("This judgment is declared already.", "Ce jugement est déjà déclaré.")));
        }
        let count = written.holes.len();
        let is_primed =
            |hole: &usize| written.variables[*hole].symbol().is_some_and(|it| it.text().ends_with(PRIMES));
        let inputs: Vec<usize> = match block.option("given") {
            Some(given) => self.given(&written, given)?,
            None if (0..count).any(|hole| is_primed(&hole)) => {
                (0..count).filter(|hole| !is_primed(hole)).collect()
            }
            // One hole alone, as in `t value`, can only be given.
            None => (0..if count > 1 { count - 1 } else { count }).collect(),
        };
        if inputs.is_empty() || written.notation.parts.len() == 1 {
            return Err(block.argument.error(text!(
                "A judgment has some sign or keyword, and at least one hole that is given.",
                "Un jugement a un signe ou un mot-clé, et au moins un trou qui est donné."
            )));
        }
        let (number, outputs) =
            (self.judgments.len(), (0..count).filter(|hole| !inputs.contains(hole)).collect());
        let Written { notation, holes, variables, .. } = written;
        let form =
            Form { kind: FormKind::Judgment(number), holes, notations: vec![notation], ..Form::default() };
        let head = self.add_form(block.argument.span(), Form { is_public: block.is_public, ..form })?;
        let kind =
            if block.option("inline").is_some() { JudgmentKind::Inline } else { JudgmentKind::Relation };
        let mut judgment = Judgment::new(kind, head, variables, inputs, outputs);
        judgment.pair_holes();
        self.judgments.push(judgment);
        self.sources.push((number, block));
        Ok(())
    }

    fn given(&self, written: &Written, list: Line) -> Result<Vec<usize>, Diagnostic> {
        let mut inputs = Vec::new();
        for word in list.split(",") {
            let hole =
                self.grammar.letters.resolve(word.text).and_then(|(_, name)| written.hole_named(&name));
            let found = quote(word.text);
            inputs.push(hole.filter(|hole| !inputs.contains(hole)).ok_or_else(|| {
                word.error(text!(
                    "{found} is no hole of this judgment, or is listed twice.",
                    "{found} n'est pas un trou de ce jugement, ou figure deux fois."
                ))
            })?);
        }
        Ok(inputs)
    }

    /// Gives a `*` to each judgment that can take steps, unless the file declares that notation itself.
    pub(super) fn add_stars(&mut self) {
        for (step, block) in self.sources.clone() {
            let (judgment, number) = (&self.judgments[step], self.judgments.len());
            if !judgment.has_nodes() || judgment.next.iter().all(Option::is_none) {
                continue;
            }
            let form = self.grammar.form(judgment.head);
            let starred = |notation: &Notation| {
                let mut notation = notation.clone();
                notation.parts.insert(notation.arrow(&judgment.outputs)?.end, Part::Literal("*".into()));
                Some(notation)
            };
            let (notations, holes): (Vec<_>, _) =
                (form.notations.iter().filter_map(starred).collect(), form.holes.clone());
            if notations.first().is_none_or(|notation| self.has_notation(notation, &holes)) {
                continue;
            }
            let (variables, inputs, outputs) =
                (judgment.variables.clone(), judgment.inputs.clone(), judgment.outputs.clone());
            let head = self.add_unbounded(Form {
                kind: FormKind::Judgment(number),
                holes,
                notations,
                ..Form::default()
            });
            let mut star = Judgment::new(JudgmentKind::Star(step), head, variables, inputs, outputs);
            star.pair_holes();
            self.judgments.push(star);
            self.sources.push((number, block));
        }
    }

    /// The form that shows a run's state, if it takes small steps: what stands before the arrow.
    pub fn configuration(&mut self, run: &Run) -> Result<Option<Head>, Diagnostic> {
        if !run.is_starred {
            return Ok(None);
        }
        let judgment = &self.judgments[run.main];
        let (form, count) = (self.grammar.form(judgment.head), judgment.inputs.len());
        let (mut parts, variables) =
            match run.block.option("shown").map(|line| self.written(run.block, line)).transpose()? {
                Some(written) => (written.notation.parts, written.variables),
                None => {
                    let (notation, variables) = (&form.notations[0], judgment.variables.clone());
                    let before =
                        &notation.parts[..notation.arrow(&judgment.outputs).map_or(0, |arrow| arrow.start)];
                    (before.strip_suffix(&[Part::Space]).unwrap_or(before).to_vec(), variables)
                }
            };
        let mut shown = 0_usize;
        for part in &mut parts {
            let Part::Hole(hole) = part else { continue };
            let input =
                judgment.inputs.iter().position(|&input| judgment.variables[input] == variables[*hole]);
            (*hole, shown) = input.map_or((0, usize::MAX), |input| (input, shown.saturating_add(1)));
        }
        if shown != count {
            let sign = |text: &str| Part::Literal(text.into());
            let holes = (0..count).flat_map(|hole| [sign(","), Part::Space, Part::Hole(hole)]).skip(2);
            parts = if count == 1 {
                vec![Part::Hole(0)]
            } else {
                [sign("⟨")].into_iter().chain(holes).chain([sign("⟩")]).collect()
            };
        }
        let (holes, notations) =
            (judgment.inputs.iter().map(|&hole| form.holes[hole]).collect(), vec![Notation::new(parts)]);
        Ok(Some(self.add_unbounded(Form {
            kind: FormKind::Configuration,
            holes,
            notations,
            ..Form::default()
        })))
    }
}
