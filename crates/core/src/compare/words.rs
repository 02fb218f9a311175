//! How two runs correspond, in sentences.

use petitpas_engine::term::Term;
use petitpas_engine::text::{Text, text};
use petitpas_engine::{Derivation, Evaluation, NodeId, Outcome, Step};
use petitpas_view::{Definition, Detail, Formula, Printer, Role, RuleName, Style};

use super::arguments::arguments;
use super::pairing::{Fit, Pairing};
use super::{Alignment, Comparison};
use crate::agreement::is_same_result;
use crate::run::Run;

/// What there is to say about a comparison at one position.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Correspondence {
    /// About the step or the subtree in question.
    pub here: Formula,
    /// About the runs as wholes: where they part, their lengths, how they end.
    pub overall: Vec<Formula>,
    /// How often each side evaluates the program's arguments, if they differ on any.
    pub arguments: Vec<Argument>,
    /// The short names that the above use.
    pub names: Vec<Definition>,
}

/// A phrase that is passed to a function or stored in a name, a pair or a record.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Argument {
    /// The phrase as it stands in the program.
    pub phrase: Formula,
    /// How many times each side evaluates it, in the part of its run that was computed.
    pub counts: [usize; 2],
}

impl Comparison {
    /// Explains a position, with the same arguments as [`Comparison::place`].
    pub fn correspondence(&self, position: usize, node: Option<usize>, style: &Style) -> Correspondence {
        let mut printers = self.runs.each_ref().map(|run| run.printer(style));
        let mut said = Correspondence::default();
        match &self.alignment {
            None => return said,
            Some(Alignment::Subtrees { big, subtrees }) => {
                said.here = self
                    .of_subtree(&mut printers, *big, subtrees, Step::new(position), node)
                    .unwrap_or_default();
                said.overall.extend(self.adequacy(&mut printers[1 - big], *big));
            }
            Some(Alignment::Rows(pairing)) => {
                said.here = self.of_row(&mut printers, pairing, position);
                said.overall.extend(self.parting(&mut printers, pairing));
            }
        }
        said.overall.extend(self.endings(&mut printers));
        said.arguments = self.arguments(&mut printers);
        said.names =
            Definition::merged(printers.iter_mut().map(|printer| printer.definitions(24, Detail::LINE)));
        said
    }

    fn of_row(&self, printers: &mut [Printer; 2], pairing: &Pairing, position: usize) -> Formula {
        let moving = self.moving(position);
        let works = [0, 1].map(|side| moving[side].and_then(|number| work(&self.runs[side], number)));
        match &works {
            [None, None] => printers[0]
                .say(&text!("Both start from the same program.", "Les deux partent du même programme."), &[]),
            [Some((subject, _)), Some(_)] if pairing.covers(position) => printers[0].say(
                &text!("Both do the same work here, on `0`.", "Les deux font ici le même travail, sur `0`."),
                &[subject],
            ),
            _ => {
                let mut sentence = self.working(printers, &works);
                let is_small = !self.runs[0].evaluation().is_tree();
                let aside = match (self.only_rearranges(position), is_small) {
                    (true, true) => text!(
                        "That only rearranges its configuration: nothing is computed, and the other side needs no step for it.",
                        "Cela ne fait que réarranger sa configuration : rien n'est calculé, et l'autre côté n'a pas besoin de pas."
                    ),
                    (true, false) => text!(
                        "The other side has no node for that.",
                        "L'autre côté n'a pas de nœud pour cela."
                    ),
                    (false, _) => Text::default(),
                };
                sentence.follow(printers[0].say(&aside, &[]));
                sentence
            }
        }
    }

    /// "Under “A”, the run works on …, by …; under “B”, on …, by …."
    fn working(&self, printers: &mut [Printer; 2], works: &[Option<Work>; 2]) -> Formula {
        let mut sentence = Formula::default();
        for (side, printer) in printers.iter_mut().enumerate() {
            let Some((subject, rule)) = &works[side] else { continue };
            sentence.append(match side == 1 && works[0].is_some() {
                false => self.titled(printer, side, &text!("works on `0`", "travaille sur `0`"), &[subject]),
                true => self.likewise(printer, &text!("on `0`", "sur `0`"), &[subject]),
            });
            if let Some(rule) = rule {
                sentence.write(Role::Words, printer.style.locale.pick(", by ", ", par "));
                sentence.append(rule.label());
            }
        }
        sentence.write(Role::Words, ".");
        sentence
    }

    /// A sentence whose subject is one side's run.
    fn titled(&self, printer: &mut Printer, side: usize, predicate: &Text, terms: &[&Term]) -> Formula {
        let (locale, about) = (printer.style.locale, self.runs[side].semantics().about());
        let (title, predicate) = (about.title.get(locale), predicate.get(locale));
        let sentence =
            text!("Under “{title}”, the run {predicate}", "Côté « {title} », l'exécution {predicate}");
        printer.say(&sentence, terms)
    }

    /// What differs on the second side, to end a sentence about the first.
    fn likewise(&self, printer: &mut Printer, rest: &Text, terms: &[&Term]) -> Formula {
        let (locale, about) = (printer.style.locale, self.runs[1].semantics().about());
        let (title, rest) = (about.title.get(locale), rest.get(locale));
        printer.say(&text!("; under “{title}”, {rest}", " ; côté « {title} », {rest}"), terms)
    }

    fn parting(&self, printers: &mut [Printer; 2], pairing: &Pairing) -> Option<Formula> {
        let number = printers[0].style.locale.count(pairing.end());
        match pairing.fit {
            Fit::Whole => None,
            Fit::Parting if pairing.end() <= self.last_position() => {
 Some(printers[0].say(&text!("They first part at step {number}.", "Ils se séparent au pas {number}."), &[]))
 }
            Fit::Parting => None,
            Fit::Results if self.is_compiled_on_one_side() => Some(printers[0].say(
                &text!(
                    "One side runs compiled code, with several instructions for a phrase, so only their results are aligned.",
                    "Un côté exécute du code compilé, à plusieurs instructions par expression : seuls leurs résultats sont alignés."
                ),
                &[],
            )),
            Fit::Results => Some(printers[0].say(
                &text!(
                    "These two do not do the same work in the same order, so only their results are aligned.",
                    "Ces deux sémantiques ne font pas le même travail dans le même ordre : seuls leurs résultats sont alignés."
                ),
                &[],
            )),
        }
    }

    fn endings(&self, printers: &mut [Printer; 2]) -> Vec<Formula> {
        let locale = printers[0].style.locale;
        let finished = self.runs.each_ref().map(|run| run.outcome() == Some(Outcome::Finished));
        // Only pointers have a memory beside the store, and the parts that both have decide.
        let agree = finished == [true, true] && {
            let [left, right] = self.runs.each_ref().map(Run::results);
            left.iter().zip(&right).all(|(left, right)| left == right)
                || is_same_result(self.runs.each_ref(), self.runs.each_ref().map(Run::result_terms))
                    == Some(true)
        };
        let ends = self.runs.each_ref().map(|run| run.outcome().map(Outcome::summary).unwrap_or_default());
        let is_one_sentence = ends[0] == ends[1] && (agree || !finished[0]);
        let mut lengths = Formula::default();
        for (side, run) in self.runs.iter().enumerate() {
            let (end, measure) = (ends[side].get(locale), run.measure());
            let during =
                if finished[side] { locale.pick("in", "en") } else { locale.pick("after", "après") };
            let (length, printer) = (format!("{during} {}", measure.get(locale)), &mut printers[side]);
            let said = |words: String| Text::each(|_| words.clone());
            match (is_one_sentence, side) {
                (true, 0) => lengths = self.titled(printer, side, &said(format!("{end} {length}")), &[]),
                (true, _) => lengths.append(self.likewise(printer, &said(format!("{length}.")), &[])),
                _ => lengths.follow(self.titled(printer, side, &said(format!("{end} {length}.")), &[])),
            }
            if finished[side] && !agree {
                lengths.follow(
                    run.execution.result(&mut printers[side], &text!("The result is ", "Le résultat est ")),
                );
            }
        }
        let verdict = match finished {
            _ if agree => {
                let side = usize::from(self.runs[1].result_terms().len() < self.runs[0].result_terms().len());
                self.runs[side]
                    .execution
                    .result(&mut printers[side], &text!("Both end in ", "Les deux aboutissent à "))
            }
            [true, false] | [false, true] => printers[0]
                .say(&text!("Only one of the two finishes.", "Une seule des deux se termine."), &[]),
            _ => Formula::default(),
        };
        lengths.follow(verdict);
        vec![lengths]
    }

    fn arguments(&self, printers: &mut [Printer; 2]) -> Vec<Argument> {
        const LOOKED_AT: usize = 24;
        const LISTED: usize = 6;
        // Call by need passes only variables, so it is the other side that knows what an argument is.
        let Some((phrases, printer)) =
            self.runs.iter().map(arguments).zip(printers).find(|(phrases, _)| !phrases.is_empty())
        else {
            return Vec::new();
        };
        let counts = |phrase: &Term| self.events.each_ref().map(|events| events.count(phrase.span()));
        let mut counted: Vec<(&Term, [usize; 2])> =
            phrases.iter().take(LOOKED_AT).map(|phrase| (phrase, counts(phrase))).collect();
        let is_aligned =
            !matches!(&self.alignment, Some(Alignment::Rows(pairing)) if pairing.fit != Fit::Whole);
        if is_aligned
            || self.is_compiled_on_one_side()
            || counted.iter().all(|(_, [left, right])| left == right)
        {
            return Vec::new();
        }
        counted.sort_by_key(|(phrase, [left, right])| (left == right, phrase.span().range().start));
        counted
            .into_iter()
            .take(LISTED)
            .map(|(phrase, counts)| Argument { phrase: printer.term(phrase, Detail::SENTENCE), counts })
            .collect()
    }
}

/// The phrase that a step or a node works on, and its rule.
type Work = (Term, Option<RuleName>);

fn work(run: &Run, number: usize) -> Option<Work> {
    let of = |derivation: &Derivation, node| {
        (derivation.subject(node).clone(), derivation.rule(node).map(RuleName::of))
    };
    match run.evaluation() {
        Evaluation::Small(trace) => trace.step(Step::new(number)).map(|step| of(&step, step.principal())),
        Evaluation::Big(proof) => Some(of(proof.derivation(), NodeId::new(number))),
    }
}
