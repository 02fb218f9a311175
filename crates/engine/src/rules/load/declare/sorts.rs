//! The first line of `sort`, `subset` and `context`: which sorts there are, and their letters.

use super::{Declarations, levels};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::{Letters, SortId, SortKind};
use crate::parser::lexer::{Kind, Lexer};
use crate::rules::blocks::{Block, Line};
use crate::rules::load::flags::Flags;
use crate::rules::load::outline::Outline;
use crate::rules::load::report::{Done, Report, too_many, unexpected, unknown};
use crate::term::Head;
use crate::text::{Text, quote, text};

/// Stands for the forms that a sort already has.
pub(super) const OLD_FORMS: &str = "...";

const MOST_NAMED_SORTS: usize = 100;

/// One of those three directives.
pub(super) struct Declared<'a> {
    pub block: &'a Block<'a>,
    letters: Vec<Line<'a>>,
    /// What follows `of`.
    pub of: Option<Line<'a>>,
    /// What follows a colon, as in `integers`.
    built_in: Option<Line<'a>>,
    /// The lines of forms, the first without its `::=` and the others without their `|`.
    pub lines: Vec<Line<'a>>,
    pub sort: SortId,
}

impl<'a> Declared<'a> {
    fn read(block: &'a Block<'a>) -> Result<Declared<'a>, Diagnostic> {
        let (names, forms) = block.argument.cut("::=");
        let has_forms = block.argument.text.contains("::=");
        let (names, built_in) = names.cut(":");
        let parts = names.split_at_lone("of");
        let (letters, of): (Vec<Line>, _) = (parts[0].split(",").collect(), parts.get(1).copied());
        let directive = block.keyword.text;
        let is_word = |it: &Line| matches!(Lexer::PLAIN.tokens(it.text, 0).as_deref(), Ok([it]) if it.kind == Kind::Word);
        let is_built_in = !built_in.text.is_empty();
        if letters.is_empty()
            || !letters.iter().all(is_word)
            || (directive == "sort") == of.is_some()
            || (is_built_in && (has_forms || of.is_some()))
            || (!has_forms && !block.lines.is_empty())
        {
            let example = match directive {
                "sort" => "`sort n: integers`, `sort e ::= n | e1 + e2`",
                "subset" => "`subset v of e ::= n | fun x -> e`",
                _ => "`context E of e ::= [] | E + e`",
            };
            let message = text!(
                "This `{directive}` line cannot be read.",
                "Cette ligne `{directive}` ne peut pas être lue."
            );
            let hint = text!("It goes like this: {example}.", "Elle s'écrit ainsi : {example}.");
            return Err(
                Diagnostic::new(block.keyword.span().to(block.argument.span()), message).with_hint(hint)
            );
        }
        let mut lines: Vec<Line> = Some(forms).filter(|it| !it.text.is_empty()).into_iter().collect();
        for line in &block.lines {
            let message = text!(
                "A line of forms starts with `|` and a space.",
                "Une ligne de formes commence par `|` et une espace."
            );
            lines.push(
                line.after("|").or(lines.is_empty().then_some(*line)).ok_or_else(|| line.error(message))?,
            );
        }
        Ok(Declared {
            block,
            letters,
            of,
            built_in: is_built_in.then_some(built_in),
            lines,
            sort: SortId::ANY,
        })
    }

    /// Whether it adds letters or forms to a sort that is declared elsewhere.
    pub fn is_addition(&self) -> bool {
        let has_old =
            |line: &Line| line.split_at_lone("|").iter().any(|it| it.first_word().0.text == OLD_FORMS);
        self.built_in.is_none() && (self.lines.is_empty() || self.lines.iter().any(has_old))
    }
}

impl<'a> Declarations<'a> {
    /// Gives the directives that can be read, those that declare a sort before those that add to one.
    pub(super) fn sorts(
        &mut self,
        outline: &'a Outline<'a>,
        report: &mut Report,
    ) -> Option<Vec<Declared<'a>>> {
        let blocks = outline.each(&["sort", "subset", "context"]);
        let mut all: Vec<Declared> =
            blocks.filter_map(|block| report.check(block, Declared::read(block))).collect();
        all.sort_by_key(|declared| (declared.block.is_users(), declared.is_addition()));
        all.retain_mut(|declared| report.check(declared.block, self.name(declared)).is_some());
        let mut is_sound = true;
        for declared in &all {
            let kind = self.kind(declared);
            is_sound &= report.check(declared.block, kind).is_some() || declared.of.is_none();
        }
        is_sound.then_some(all)
    }

    fn name(&mut self, declared: &mut Declared) -> Done {
        let (first, block) = (declared.letters[0], declared.block);
        declared.sort = match declared.is_addition() {
            true => self.sort(first)?,
            false if self.grammar.sorts.len() > MOST_NAMED_SORTS => {
                return Err(too_many(first.span(), MOST_NAMED_SORTS, "sorts", "sortes"));
            }
            false => SortId(self.grammar.sorts.len()),
        };
        let is_taken =
            |letter: &&Line| self.grammar.letters.get(letter.text).is_some_and(|it| it != declared.sort);
        if let Some(letter) = declared.letters.iter().find(is_taken) {
            let (name, own) = (quote(letter.text), letter.text);
            let message =
                text!("{name} is the letter of a sort already.", "{name} est déjà la lettre d'une sorte.");
            let hint = text!(
                "Use that sort as it is, or choose another letter. To add forms to it, write `sort {own} ::= ... | FORM`.",
                "Utilisez cette sorte telle quelle, ou choisissez une autre lettre. Pour lui ajouter des formes, écrivez `sort {own} ::= ... | FORME`."
            );
            return Err(letter.error(message).with_hint(hint));
        }
        if !declared.is_addition() {
            self.add_sort(first.span(), SortKind::Forms)?;
            self.grammar.sorts[declared.sort.0].is_auxiliary = !block.is_public;
        }
        let sort = &mut self.grammar.sorts[declared.sort.0];
        for letter in declared.letters.iter().map(|letter| letter.text) {
            sort.letters
                .extend(self.grammar.letters.get(letter).is_none().then(|| Letters::spelling(letter)));
            self.grammar.letters.insert(letter, declared.sort);
            if !block.is_users() {
                self.our_letters.insert(letter, declared.sort);
            }
        }
        if let Some(description) = block.optional_text("")? {
            (sort.description, sort.is_auxiliary) = (Some(description), false);
        }
        Ok(())
    }

    fn kind(&mut self, declared: &Declared<'a>) -> Done {
        let own = declared.sort;
        if let Some(line) = declared.built_in {
            return self.built_in(declared, line);
        }
        let wider = declared.of.map(|of| self.sort(of)).transpose()?;
        let is_context = declared.block.keyword.text == "context";
        let Some(wider) = wider.filter(|_| !declared.is_addition()) else {
            let fits = match self.grammar.sort(own).kind {
                SortKind::Forms => wider.is_none() || !declared.block.is_public,
                SortKind::Subset(_) => wider.is_some() && !is_context,
                SortKind::Context(_) => is_context,
                SortKind::Leaves(_) | SortKind::Maps(_) => false,
            };
            let (name, directive) = (quote(declared.letters[0].text), declared.block.keyword.text);
            let message = text!(
                "{name} was not declared with `{directive}` and forms, so this line cannot add to it.",
                "{name} n'a pas été déclaré par `{directive}` avec des formes : cette ligne ne peut pas le compléter."
            );
            return if fits || declared.lines.is_empty() {
                Ok(())
            } else {
                Err(declared.letters[0].error(message))
            };
        };
        if self.grammar.root(wider) == own {
            return Err(includes_itself(declared.letters[0].span(), self.grammar.sort(own).letter()));
        }
        self.grammar.sorts[own.0].kind =
            if is_context { SortKind::Context(wider) } else { SortKind::Subset(wider) };
        Ok(())
    }

    /// `integers`, `names`, or `maps from x to n, default 0`.
    fn built_in(&mut self, declared: &Declared<'a>, line: Line<'a>) -> Done {
        const KINDS: [&str; 3] = ["integers", "names", "maps"];
        let (line, flags) = Flags::cut(declared.block, line, &[], &["prints"])?;
        if let Some(levels) = flags.get("prints") {
            self.grammar.negative_level = levels::printed(levels)?.own;
        }
        let (word, rest) = line.first_word();
        let (kind, description) = match word.text {
            "maps" => return self.maps(declared, rest),
            _ if !rest.text.is_empty() && KINDS.contains(&word.text) => return Err(unexpected(rest)),
            "integers" => (Head::INT, text!("an integer", "un entier")),
            "names" => (self.next_head(Head::NAME, word)?, text!("a name", "un nom")),
            "labels" if !declared.block.is_public => (Head::LABEL, Text::default()),
            "strings" if !declared.block.is_public => (Head::STRING, Text::default()),
            _ => {
                let found = quote(word.text);
                return Err(unknown(
                    word,
                    text!("{found} is no built-in sort.", "{found} n'est pas une sorte prédéfinie."),
                    &KINDS,
                ));
            }
        };
        self.set_built_in(declared, SortKind::Leaves(kind), kind, description);
        Ok(())
    }

    fn maps(&mut self, declared: &Declared<'a>, line: Line<'a>) -> Done {
        let (sorts, default) = line.cut(",");
        let default = if default.text.is_empty() { Some(None) } else { default.after("default").map(Some) };
        let (Some(&[key, value]), Some(default)) =
            (sorts.after("from").map(|it| it.split_at_lone("to")).as_deref(), default)
        else {
            return Err(declared.block.argument.error(text!(
                "Maps are declared as in `maps from x to n`, or `maps from x to n, default 0`.",
                "Des tables se déclarent ainsi : `maps from x to n`, ou `maps from x to n, default 0`."
            )));
        };
        let (holes, head) = (vec![self.sort(key)?, self.sort(value)?], self.next_head(Head::MAP, line)?);
        let [key, value] = [0, 1].map(|hole| quote(self.grammar.sort(holes[hole]).letter()));
        self.grammar.forms[head.index()].holes = holes;
        self.deferred.extend(default.map(|term| (head, declared.block, term)));
        let description = match default.map(|term| quote(term.text)) {
            Some(default) => text!(
                "a map from {key} to {value}, which is {default} by default",
                "une table de {key} vers {value}, qui vaut {default} par défaut"
            ),
            None => text!("a map from {key} to {value}", "une table de {key} vers {value}"),
        };
        self.set_built_in(declared, SortKind::Maps(head), head, description);
        Ok(())
    }

    fn set_built_in(&mut self, declared: &Declared, kind: SortKind, head: Head, description: Text) {
        let sort = &mut self.grammar.sorts[declared.sort.0];
        sort.kind = kind;
        sort.always.insert(head.index());
        sort.description = sort.description.take().or(declared.block.is_public.then_some(description));
    }

    /// The first head of a family that no sort has yet.
    fn next_head(&self, first: Head, line: Line) -> Result<Head, Diagnostic> {
        let is_free =
            |head: &Head| self.grammar.sorts.iter().skip(1).all(|sort| !sort.always.contains(head.index()));
        (first.0..first.0 + Head::FAMILY).map(Head).find(is_free).ok_or_else(|| {
            too_many(line.span(), Head::FAMILY.into(), "sorts of this kind", "sortes de ce genre")
        })
    }
}

pub(super) fn includes_itself(span: Span, letter: &str) -> Diagnostic {
    let name = quote(letter);
    let message = text!(
        "The sort {name} includes itself, so its terms could be read in endless ways.",
        "La sorte {name} s'inclut elle-même : ses termes se liraient d'une infinité de façons."
    );
    let hint = text!(
        "Remove one of the bare metavariables that lead back to it, or put a keyword beside it. A `|` of the language is written `\"|\"`.",
        "Retirez l'une des métavariables seules qui y ramènent, ou accompagnez-la d'un mot-clé. Un `|` du langage s'écrit `\"|\"`."
    );
    Diagnostic::new(span, message).with_hint(hint)
}
