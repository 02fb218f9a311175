//! How a user's forms are shown, which our own files say with flags: what is program text, which part
//! of a goal is its phrase, and what gets a short name.

use super::{Declarations, Tier};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Abbreviation, BitSet, FormKind, SortId, SortKind};
use crate::rules::load::outline::Outline;
use crate::rules::load::report::Report;
use crate::rules::load::runs::Run;
use crate::rules::{Judgment, JudgmentKind};
use crate::text::text;

impl Declarations<'_> {
    /// Gives whether programs have forms that none of the catalogue's languages has.
    pub fn settle(&mut self, runs: &[Run], outline: &Outline, report: &mut Report) -> bool {
        let grammar = &self.grammar;
        let programs: Vec<SortId> = runs
            .iter()
            .filter(|run| run.program != SortId::ANY)
            .map(|run| grammar.root(run.program))
            .collect();
        let mut code =
            programs.iter().fold(BitSet::default(), |all, &sort| all.union(grammar.reachable(sort)));
        let is_compiled = runs.iter().any(|run| run.program == SortId::ANY);
        if is_compiled {
            code = grammar
                .heads()
                .filter(|&head| grammar.form(head).is_code())
                .map(|head| head.index())
                .collect();
        }
        let places = code.members().flat_map(|head| &grammar.forms[head].holes).chain(&programs);
        let places: BitSet = places.map(|&sort| grammar.root(sort).0).collect();
        let is_new = |tier: &&Tier| tier.block.is_users() && !tier.is_runtime;
        let written = grammar
            .sort_ids()
            .filter(|&it| grammar.sort(it).kind == SortKind::Forms && grammar.sort(it).within.meets(&places));
        let new =
            written.flat_map(|sort| &self.tiers[sort.0]).find(is_new).map(|tier| (tier.block, tier.span));
        if let Some((block, span)) = new.filter(|_| is_compiled) {
            let message = text!(
                "This language's programs are translated by its own parser, so forms cannot be added to it. Its rules can be changed.",
                "Les programmes de ce langage sont traduits par son propre analyseur : on ne peut pas lui ajouter de formes. Ses règles peuvent changer."
            );
            report.error(block, Diagnostic::new(span, message));
        }
        self.find_phrases(code, &programs);
        self.add_short_names();
        new.is_some() || outline.library.semantics.is_empty()
    }

    fn find_phrases(&mut self, code: BitSet, programs: &[SortId]) {
        for (_, form) in self
            .grammar
            .forms
            .iter_mut()
            .enumerate()
            .filter(|(head, form)| form.is_public && code.contains(*head))
        {
            form.notations[0].code = true;
        }
        for head in self.grammar.heads() {
            let form = self.grammar.form(head);
            if form.is_public && !form.is_code() && matches!(form.kind, FormKind::Constructor) {
                let phrase =
                    (0..form.holes.len()).min_by_key(|&hole| self.distance(form.holes[hole], programs));
                // A closure holds a phrase too, but is no step's subject.
                let is_subject = |judgment: &Judgment| {
                    let holes = &self.grammar.form(judgment.head).holes;
                    let mut given = judgment.inputs.iter().filter(|_| judgment.has_nodes());
                    given.any(|&hole| self.grammar.sort(holes[hole]).possible.contains(head.index()))
                };
                let wraps = phrase.filter(|&hole| self.distance(form.holes[hole], programs) == 0);
                self.grammar.forms[head.index()].wraps =
                    wraps.filter(|_| self.judgments.iter().any(is_subject));
            }
        }
        for number in 0..self.judgments.len() {
            let own = match self.judgments[number].kind {
                JudgmentKind::Star(step) => step,
                JudgmentKind::Relation => number,
                _ => continue,
            };
            let form = self.grammar.form(self.judgments[own].head);
            if form.is_public {
                let mut inputs = self.judgments[number].inputs.clone();
                inputs.sort_by_key(|&hole| self.distance(form.holes[hole], programs));
                self.judgments[number].inputs = inputs;
                self.judgments[number].pair_holes();
            }
        }
    }

    /// How far a sort is from being the program's: 0 if it holds programs, then other program text, then
    /// a tuple around a phrase, then the rest.
    fn distance(&self, sort: SortId, programs: &[SortId]) -> usize {
        let (grammar, root) = (&self.grammar, self.grammar.root(sort));
        let forms = || grammar.sort(root).possible.members().map(|head| &grammar.forms[head]);
        let tests = [
            programs.iter().any(|&program| grammar.fits(program, root)),
            forms().any(|form| form.is_code()),
            forms().any(|form| form.wraps.is_some()),
        ];
        tests.into_iter().position(|holds| holds && !grammar.sort(sort).is_context()).unwrap_or(tests.len())
    }

    fn add_short_names(&mut self) {
        for sort in self.grammar.sort_ids() {
            let own = self.grammar.sort(sort);
            let letter = own.letter().to_owned();
            let (heads, always) = match own.kind {
                SortKind::Maps(head) if !own.is_auxiliary => (vec![head], true),
                _ => (
                    self.tiers[sort.0]
                        .iter()
                        .filter(|it| it.block.is_public)
                        .flat_map(|it| it.forms.clone())
                        .collect(),
                    false,
                ),
            };
            // For a sort of ours, `abbreviate` has decided.
            let is_ours = self.tiers[sort.0].iter().any(|tier| !tier.block.is_public);
            for head in heads {
                let form = &mut self.grammar.forms[head.index()];
                // Substitution makes new functions all the time, and they are what is worth a name.
                let source = form.is_code() && form.binds.is_empty();
                let is_named = !is_ours && form.wraps.is_none() && !(source && self.grammar.has_binders);
                let abbreviation = Abbreviation { letter: letter.clone(), always, source, own_name: false };
                form.abbreviation = form.abbreviation.take().or(is_named.then_some(abbreviation));
            }
        }
    }
}
