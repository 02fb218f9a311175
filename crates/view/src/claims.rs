//! A claim as it is printed, and why a case refutes it.

use std::rc::Rc;

use petitpas_engine::Refutation;
use petitpas_engine::diagnostic::Span;
use petitpas_engine::rules::{Claim, FormKind};
use petitpas_engine::term::{Head, Term};
use petitpas_engine::text::{Text, text};

use crate::description::Description;
use crate::formula::{Formula, Role};
use crate::printer::{Detail, Printer};
use crate::sheet::{Rule, RuleName};
use crate::style::Style;

impl Description {
    /// It is set as a rule is.
    pub fn claim(&self, claim: &Claim, style: &Style) -> Rule {
        let mut printer = Printer::new(&self.rules, style, Rc::default(), &[]);
        let remark = claim.about.as_ref().map(|about| printer.say(about, &[]));
        let mut write = |shape: &Term| printer.shape(shape);
        Rule {
            name: RuleName::plain(&claim.name),
            premises: claim.above.iter().map(&mut write).collect(),
            conclusion: write(&claim.conclusion),
            conditions: claim.beside.iter().map(&mut write).collect(),
            subject: Formula::default(),
            ours: false,
            remark,
        }
    }

    /// As [`Printer::say`], outside any run and with little left out. Maps with a default show the names of `context`.
    pub fn say(&self, text: &Text, terms: &[&Term], context: &[Term], style: &Style) -> Formula {
        let (style, whole) =
            (style.without_names(), Term::collect(Span::NONE, Head::TUPLE, context.iter().cloned()));
        let keys: Vec<Term> = whole.all_names().into_iter().cloned().collect();
        let mut printer = Printer::new(&self.rules, &style, Rc::default(), &keys);
        printer.quoting = Detail { shows_copies: false, ..Detail::LARGE.unnamed() };
        printer.say(text, terms)
    }

    /// The case, the premises that it meets, and what becomes of the conclusion, each on a line.
    pub fn refutation(&self, claim: &Claim, refutation: &Refutation, style: &Style) -> Vec<Formula> {
        let case = &refutation.values[..claim.variables.len()];
        let say = |text: Text, terms: &[&Term]| self.say(&text, terms, case, style);
        let list = |opening: Text, items: Vec<Formula>| {
            let (mut line, count) = (say(opening, &[]), items.len());
            for (rank, item) in items.into_iter().enumerate() {
                line.append(item);
                line.write(
                    Role::Words,
                    if rank + 2 == count {
                        style.locale.pick(" and ", " et ")
                    } else if rank + 1 == count {
                        "."
                    } else {
                        ", "
                    },
                );
            }
            (count > 0).then_some(line)
        };
        let quoted = |term: &Term| say(text!("`0`", "`0`"), &[term]);
        let bindings = claim
            .slots
            .iter()
            .zip(case)
            .map(|(name, value)| say(text!("`0` is `1`", "`0` vaut `1`"), &[name, value]));
        let premises: Vec<Formula> = claim
            .above
            .iter()
            .chain(&claim.beside)
            .map(|it| quoted(&refutation.instance(claim, it)))
            .collect();

        let conclusion = refutation.instance(claim, &claim.conclusion);
        let is_open = conclusion.subterms().take(1_000).any(|part| part.head() == Head::META);
        let opening = if premises.is_empty() { text!("Then", "Alors") } else { text!("But", "Mais") };
        let mut failure = say(opening, &[]);
        failure.follow(match self.rules.grammar.form(conclusion.head()).kind {
            FormKind::Judgment(_) if is_open => say(
                text!("nothing of the form `0` can be derived.", "rien de la forme `0` ne se dérive."),
                &[&conclusion],
            ),
            FormKind::Judgment(_) => {
                say(text!("`0` cannot be derived.", "`0` ne se dérive pas."), &[&conclusion])
            }
            _ => say(text!("`0` is false.", "`0` est faux."), &[&conclusion]),
        });
        let instead = list(
            text!("The rules give ", "Les règles donnent "),
            refutation.instead.iter().map(quoted).collect(),
        );
        failure.follow(instead.unwrap_or_default());
        for call in
            claim.conclusion.children().iter().filter(|side| self.rules.grammar.form(side.head()).is_call())
        {
            let written = refutation.instance(claim, call);
            failure.follow(match refutation.value(&self.rules, claim, call) {
                Some(value) => say(text!("Here `0` is `1`.", "Ici, `0` vaut `1`."), &[&written, &value]),
                None => say(text!("Here `0` has no value.", "Ici, `0` n'a pas de valeur."), &[&written]),
            });
        }
        let lines = [
            list(text!("Suppose that ", "Prenons le cas où "), bindings.collect()),
            list(text!("Then ", "Alors "), premises),
        ];
        lines.into_iter().flatten().chain([failure]).collect()
    }
}
