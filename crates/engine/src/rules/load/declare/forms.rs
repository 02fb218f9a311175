//! The lines of a `sort`: its forms, and their flags.

use super::notation::{Written, skeleton};
use super::sorts::{Declared, OLD_FORMS};
use super::{Declarations, Tier, levels, not_supplied};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Form, FormKind, Part, SortId, SortKind, level};
use crate::rules::blocks::{Block, Line};
use crate::rules::load::flags::Flags;
use crate::rules::load::formulas::quoted;
use crate::rules::load::hints::own_bar;
use crate::rules::load::report::{Done, Report, too_many};
use crate::term::{Head, Term};
use crate::text::{quote, text};

const PUBLIC: &[&str] = &["left", "right", "binds", "means", "runtime", "like", "infix", "brackets"];
const INTERNAL: &[&str] = &["is", "prints", "list", "boxed", "no-literal", "math", "about-first"];

pub(super) const MOST_ALTERNATIVES: usize = 1_000;

impl<'a> Declarations<'a> {
    pub(super) fn forms(&mut self, declared: &Declared<'a>, report: &mut Report) {
        let (block, sort) = (declared.block, declared.sort);
        if declared.of.is_some() {
            return;
        }
        let mut old = std::mem::take(&mut self.tiers[sort.0]);
        for line in &declared.lines {
            let Some((line, flags)) = report.check(block, Flags::cut(block, *line, PUBLIC, INTERNAL)) else {
                continue;
            };
            let mut alternatives = line.split_at_lone("|");
            if let Some(bar) = bar_in_brackets(&alternatives) {
                let message = text!(
                    "This `|` separates two forms, though it stands inside brackets.",
                    "Ce `|` sépare deux formes, alors qu'il est entre parenthèses, crochets ou accolades."
                );
                report.error(block, Diagnostic::new(bar, message).with_hint(own_bar()));
                continue;
            }
            // What stands before the old forms on their own line is tighter, and what stands after is looser.
            if let Some(place) = alternatives.iter().position(|it| it.text == OLD_FORMS) {
                let looser = alternatives.split_off(place).split_off(1);
                self.tier(block, sort, &alternatives, &flags, report);
                self.tiers[sort.0].append(&mut old);
                alternatives = looser;
            }
            self.tier(block, sort, &alternatives, &flags, report);
        }
        self.tiers[sort.0].append(&mut old);
    }

    fn tier(
        &mut self,
        block: &'a Block<'a>,
        sort: SortId,
        alternatives: &[Line<'a>],
        flags: &Flags<'a>,
        report: &mut Report,
    ) {
        let Some((first, last)) = alternatives.first().zip(alternatives.last()) else { return };
        let mut tier = Tier {
            block,
            span: first.span().to(last.span()),
            forms: Vec::new(),
            includes: Vec::new(),
            chains: report.check(block, flags.chains()).unwrap_or_default(),
            is_runtime: flags.has("runtime"),
            has_brackets: flags.has("brackets"),
            like: flags.get("like"),
            prints: flags.get("prints").and_then(|line| report.check(block, levels::printed(line))),
            level: level::ANY,
        };
        if let Some(flag) =
            ["binds", "means"].into_iter().find(|&flag| flags.has(flag) && alternatives.len() > 1)
        {
            let message =
                text!("`{flag}` needs a line of one form.", "`{flag}` demande une ligne d'une seule forme.");
            let hint = text!(
                "Put that form on its own line. `@ like FORM` keeps it at the level of another.",
                "Mettez cette forme sur sa propre ligne. `@ like FORME` la garde au niveau d'une autre."
            );
            return report.error(block, Diagnostic::new(tier.span, message).with_hint(hint));
        }
        let mut names = flags.get("is").into_iter().flat_map(|names| names.split(" "));
        for alternative in alternatives {
            let added = self.written(block, *alternative).and_then(|written| {
                written.warn(block, report);
                self.applied_letter(sort, &written)
                    .filter(|_| block.is_public)
                    .into_iter()
                    .for_each(|it| report.warn(it));
                self.alternative(sort, &mut tier, *alternative, written, flags, &mut names)
            });
            report.check(block, added);
        }
        self.tiers[sort.0].push(tier);
    }

    /// `s(e)` looks like a keyword and its argument, even if `s` is the letter of another sort.
    fn applied_letter(&self, sort: SortId, written: &Written) -> Option<Diagnostic> {
        let [Part::Hole(0), Part::Literal(open), Part::Hole(_), ..] = &written.notation.parts[..] else {
            return None;
        };
        let (own, variable) = (self.grammar.sort(written.holes[0]), &written.variables[0]);
        let (name, letter) = (quoted(variable), own.letter());
        (open == "(" && written.holes[0] != sort && own.kind == SortKind::Forms && name == quote(letter))
            .then_some(())?;
        let message = text!(
            "{name} is the letter of a sort, so here it is a hole and not a keyword.",
            "{name} est la lettre d'une sorte : c'est donc ici un trou, et non un mot-clé."
        );
        let hint = text!(
            "For a keyword, write `\"{letter}\"`. For a hole, `{letter}1` says so.",
            "Pour un mot-clé, écrivez `\"{letter}\"`. Pour un trou, `{letter}1` lève le doute."
        );
        Some(Diagnostic::new(variable.span(), message).with_hint(hint))
    }

    fn alternative(
        &mut self,
        sort: SortId,
        tier: &mut Tier<'a>,
        line: Line,
        written: Written,
        flags: &Flags<'a>,
        names: &mut impl Iterator<Item = Line<'a>>,
    ) -> Done {
        if self.grammar.sorts.iter().map(|sort| sort.alternatives.len()).sum::<usize>() >= MOST_ALTERNATIVES {
            return Err(too_many(line.span(), MOST_ALTERNATIVES, "alternatives", "alternatives"));
        }
        let is = |part: &Part, sign: &str| matches!(part, Part::Literal(own) if own == sign);
        let shape = match written.notation.symbols().collect::<Vec<_>>()[..] {
            [Part::Hole(_)] if !flags.has("means") => {
                tier.includes.push(written.holes[0]);
                written.variables[0].clone()
            }
            // Handouts list `( e )`, which every sort has already.
            [open, Part::Hole(_), close] if is(open, "(") && is(close, ")") && written.holes == [sort] => {
                return Ok(());
            }
            _ if flags.has("infix") && !is_operation(&written, sort) => {
                return Err(line.error(text!(
                    "`infix` is for a form such as `e1 op e2`: two holes of its own sort, and between them one of a sort of operators.",
                    "`infix` s'applique à une forme comme `e1 op e2` : deux trous de sa propre sorte et, entre eux, un trou d'une sorte d'opérateurs."
                )));
            }
            _ => {
                let head = self.constructor(tier.block, line, &written, flags, names.next())?;
                if self.grammar.sort(sort).always.contains(head.index()) {
                    return Err(line.error(text!(
                        "This sort has that form already.",
                        "Cette sorte a déjà cette forme."
                    )));
                }
                self.binders(head, &written, flags)?;
                tier.forms.push(head);
                self.grammar.sorts[sort.0].always.insert(head.index());
                if let Some(term) = flags.get("means") {
                    self.grammar.forms[head.index()].means =
                        Some((written.variables.clone(), Term::new(Head::HOLE, [])));
                    self.deferred.push((head, tier.block, term));
                }
                Term::collect(line.span(), head, written.variables.into_iter())
            }
        };
        self.grammar.sorts[sort.0].alternatives.push(shape);
        Ok(())
    }

    /// The form that is written so, over the same sorts.
    pub(super) fn form_like(&self, written: &Written) -> Option<Head> {
        let wanted = skeleton(&written.notation, &written.holes);
        self.grammar.heads().find(|&head| {
            let form = self.grammar.form(head);
            form.holes == written.holes
                && form.notations.first().is_some_and(|it| skeleton(it, &form.holes) == wanted)
        })
    }

    /// `name` ties it to what a language's parser builds.
    fn constructor(
        &mut self,
        block: &Block,
        line: Line,
        written: &Written,
        flags: &Flags,
        name: Option<Line>,
    ) -> Result<Head, Diagnostic> {
        // Handouts often repeat a form in the sort of values. It is then one form, of both sorts.
        if let Some(head) = self.form_like(written).filter(|_| block.is_public && !flags.has("means")) {
            return Ok(head);
        }
        let (mut notation, arity) = (written.notation.clone(), written.holes.len());
        notation.code = name.is_some() && !flags.has("math");
        let is_negation = block.is_public
            && matches!(&notation.parts[..], [Part::Literal(sign), .., Part::Hole(0)] if "-−".contains(&**sign));
        let form = Form {
            kind: if flags.has("means") { FormKind::Shorthand } else { FormKind::Constructor },
            holes: written.holes.clone(),
            notations: vec![notation],
            is_public: block.is_public,
            infix: flags.has("infix") && arity == 3,
            list: flags.has("list") && arity == 2,
            boxed: flags.has("boxed"),
            no_literal: flags.has("no-literal") || is_negation,
            wraps: flags.has("about-first").then_some(0),
            ..Form::default()
        };
        let Some(name) = name else { return self.add_form(line.span(), form) };
        let head = self.library.constructor(name.text).ok_or_else(|| not_supplied(name))?;
        self.grammar.forms[head.index()] = form;
        Ok(head)
    }

    /// `binds x in e`, where either side may list several with spaces between.
    fn binders(&mut self, head: Head, written: &Written, flags: &Flags) -> Done {
        for line in flags.all("binds") {
            let usage = || line.error(text!("Write `binds x in e`.", "Écrivez `binds x in e`."));
            let &[names, scopes] = &line.split_at_lone("in")[..] else { return Err(usage()) };
            let hole = |word: Line, wants_name: bool| {
                let found = quote(word.text);
                let hole =
                    self.grammar.letters.resolve(word.text).and_then(|(_, name)| written.hole_named(&name));
                let hole = hole.ok_or_else(|| {
                    word.error(text!(
                        "This form has no hole {found}.",
                        "Cette forme n'a pas de trou {found}."
                    ))
                })?;
                let message = text!(
                    "Only a name can be bound, and the sort of {found} is not `names`.",
                    "Seul un nom peut être lié, et la sorte de {found} n'est pas `names`."
                );
                let is_name = self.grammar.sort(written.holes[hole]).is_names();
                if wants_name && !is_name { Err(word.error(message)) } else { Ok(hole) }
            };
            let mut pairs = Vec::new();
            for (name, scope) in
                names.split(" ").flat_map(|name| scopes.split(" ").map(move |scope| (name, scope)))
            {
                pairs.push((hole(name, true)?, hole(scope, false)?));
            }
            let binds = &mut self.grammar.forms[head.index()].binds;
            binds.extend(&pairs);
            binds.sort_unstable();
            binds.dedup();
            if pairs.is_empty()
                || binds.iter().any(|(binder, _)| binds.iter().any(|(_, scope)| scope == binder))
            {
                binds.clear();
                return Err(usage());
            }
            self.grammar.has_binders = true;
        }
        Ok(())
    }
}

fn is_operation(written: &Written, sort: SortId) -> bool {
    written.notation.symbols().count() == 3
        && matches!(written.holes[..], [left, operator, right] if [left, right] == [sort; 2] && operator != sort)
}

/// The place between a form that leaves a bracket open, and a later one that closes it.
fn bar_in_brackets(alternatives: &[Line]) -> Option<Span> {
    let balance =
        |it: &Line| it.text.matches(['(', '[', '{']).count().cmp(&it.text.matches([')', ']', '}']).count());
    let open = alternatives.iter().position(|it| balance(it).is_gt())?;
    alternatives[open..].iter().any(|it| balance(it).is_lt()).then_some(())?;
    Some(Span::new(alternatives[open].span().range().end, alternatives[open + 1].span().range().start))
}
