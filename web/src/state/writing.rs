//! The reader's rule files, and what she does to them. None of it loses a text.

#[cfg(test)]
mod tests;

use std::ops::Range;
use std::rc::Rc;

use petitpas_core::internal::{RuleFile, rule_text};
use petitpas_core::{Language, Semantics, Text};

use super::program::READ_AT_ONCE;
use super::{Draft, FileAction, OwnFile, ProgramAction, State, View};

#[derive(Clone, Default)]
pub struct Files {
    /// In the order of their names.
    pub all: Rc<Vec<Rc<OwnFile>>>,
    /// The id of the one that Write shows.
    open: Option<u64>,
    /// The last one deleted, which can be put back.
    pub deleted: Option<Rc<OwnFile>>,
    /// Storage has refused the last change.
    pub is_unsaved: bool,
    pub shows_manual: bool,
    /// The bytes that the editor should go to. Each request is a new `Rc`.
    pub jump: Option<Rc<Range<usize>>>,
}

impl Files {
    pub fn get(&self, id: u64) -> Option<&Rc<OwnFile>> {
        self.all.iter().find(|file| file.id == id)
    }

    pub fn open(&self) -> Option<&Rc<OwnFile>> {
        self.get(self.open?)
    }

    /// The file that a semantics is a run of.
    pub fn owner(&self, semantics: Semantics) -> Option<&Rc<OwnFile>> {
        self.all.iter().find(|file| semantics.is_users() && file.name_of(semantics).is_some())
    }

    /// `wanted`, with a number if another file of hers has that name.
    fn free_name(&self, id: u64, wanted: &str) -> Rc<str> {
        let wanted = OwnFile::short_name(wanted);
        let is_free =
            |name: &String| self.all.iter().all(|it| it.id == id || it.is_from_link || *it.name != **name);
        let numbered = (2..).map(|number| format!("{wanted} ({number})"));
        [wanted.clone()].into_iter().chain(numbered).find(is_free).unwrap_or_default().into()
    }
}

impl State {
    /// Takes the stored files, the one that was open, and whether its rules were those running.
    pub fn restore_files(&mut self, files: Vec<OwnFile>, open: Option<(u64, bool)>) {
        files.into_iter().for_each(|file| self.put(file));
        self.files.open = open.map(|(id, _)| id);
        if let Some((id, true)) = open {
            self.choose_file(id);
        }
    }

    pub(super) fn change_files(&mut self, action: FileAction) {
        match action {
            FileAction::Type(text) => self.edit(|file| (file.text, file.is_read) = (text, false)),
            FileAction::Read => self.files.open.into_iter().for_each(|id| self.read_file(id)),
            FileAction::Keep => self.edit(|_| {}),
            FileAction::Add(name, text) => self.add(OwnFile::new(&name, &text)),
            FileAction::Choose(id) => self.choose_file(id),
            FileAction::Change(rule) => self.change_rules(rule.as_deref()),
            FileAction::Delete(id) => self.files.deleted = self.remove(id),
            FileAction::Undelete => {
                let Some(file) = self.files.deleted.take().map(Rc::unwrap_or_clone) else { return };
                self.put(OwnFile {
                    name: self.files.free_name(file.id, &file.name),
                    edits: file.edits + 1,
                    ..file
                });
            }
            FileAction::Stored(id, None) => drop(self.remove(id)),
            FileAction::Stored(id, Some(stored)) => {
                let known = self.files.get(id).map_or(&*stored, |known| known);
                let (name, text) = (stored.name.clone(), stored.text.clone());
                let was_read = known.is_read;
                self.put(OwnFile { name, text, is_from_link: false, is_read: false, ..known.clone() });
                was_read.then(|| self.read_file(id));
            }
            FileAction::Saved(is_saved) => self.files.is_unsaved = !is_saved,
            FileAction::Manual(is_shown) => self.files.shows_manual = is_shown,
            FileAction::Jump(range) => self.files.jump = Some(Rc::new(range)),
        }
    }

    /// Keeps Write on the file whose rules are running, and the program in Write under the file on show.
    pub(super) fn follow_file(&mut self) {
        let running = self.files.owner(self.draft.semantics).map(|file| file.id);
        if self.view != View::Write {
            self.files.open = running.or(self.files.open);
        } else if let Some(file) = self.files.open().or(self.files.all.first())
            && running != Some(file.id)
            && (file.good.is_some() || self.files.open().is_none() || (!file.is_read && file.edits == 0))
        {
            self.choose_file(file.id);
        }
    }

    /// Takes in the rules of a link, beside any of the reader's that have their name.
    pub(super) fn receive(&mut self, file: OwnFile) {
        let known = self.files.all.iter().find(|known| known.is_from_link && known.text == file.text);
        let id = known.map(|known| known.id).unwrap_or_else(|| self.new_draft_id());
        self.put(OwnFile { id, ..file });
        self.files.open = Some(id);
        self.notice = Some(Text::new(
            "These rules came with the link. They are not petitpas's own, and none of your files has changed.",
            "Ces règles sont arrivées avec le lien. Ce ne sont pas celles de petitpas, et aucun de vos fichiers n'a changé.",
        ));
    }

    /// Changes the open file. One that came with a link becomes hers.
    fn edit(&mut self, change: impl FnOnce(&mut OwnFile)) {
        let Some(mut file) = self.files.open().map(|file| OwnFile::clone(file)) else { return };
        change(&mut file);
        if std::mem::take(&mut file.is_from_link) {
            (self.notice, self.follows_link) = (None, false);
        }
        (file.name, file.edits) = (self.name_for(&file), file.edits + 1);
        if file.text.len() <= READ_AT_ONCE {
            file.read();
        }
        self.put(file);
    }

    /// A file goes by its title, if it has one.
    fn name_for(&self, file: &OwnFile) -> Rc<str> {
        let title = RuleFile::title_in(&file.text);
        self.files.free_name(file.id, title.as_ref().map_or(&file.name, |title| title.get(self.locale())))
    }

    fn add(&mut self, mut file: OwnFile) {
        file.id = self.new_draft_id();
        (file.name, self.view) = (self.name_for(&file), View::Write);
        let id = file.id;
        self.put(file);
        self.choose_file(id);
    }

    fn read_file(&mut self, id: u64) {
        if let Some(mut file) =
            self.files.get(id).filter(|file| !file.is_read).map(|file| OwnFile::clone(file))
        {
            file.read();
            self.put(file);
        }
    }

    /// Runs a file's rules or, if it has none that load, shows why in Write.
    fn choose_file(&mut self, id: u64) {
        self.read_file(id);
        let Some(file) = self.files.get(id).cloned() else { return };
        (self.files.open, self.files.jump, self.dialog) = (Some(id), None, None);
        let drafts = [&self.draft].into_iter().chain(&self.other_drafts);
        let last = drafts.map(|draft| draft.semantics).find(|&semantics| file.name_of(semantics).is_some());
        match last.or_else(|| Some(file.first_draft()?.semantics)) {
            Some(semantics) => self.change_program(ProgramAction::Choose(semantics)),
            None => self.show(View::Write),
        }
    }

    /// Adds a file, or replaces the one with its id. What ran under that one's rules goes on under the new.
    fn put(&mut self, file: OwnFile) {
        let (old, file) = (self.files.get(file.id).cloned(), Rc::new(file));
        let example = old.as_ref().and_then(|old| self.rank_of_example(old));
        let all = Rc::make_mut(&mut self.files.all);
        all.retain(|other| other.id != file.id);
        all.insert(
            all.partition_point(|other| other.name.to_lowercase() <= file.name.to_lowercase()),
            file.clone(),
        );
        let Some(old) = old.filter(|old| old.good != file.good) else { return };
        let is_running = old.name_of(self.draft.semantics).is_some();
        let drafts = self.other_drafts.iter_mut().chain(&mut self.replaced).chain([&mut self.draft]);
        for semantics in drafts.map(|draft| &mut draft.semantics).chain([&mut self.versus]) {
            *semantics = old.name_of(*semantics).and_then(|name| file.run(name)).unwrap_or(*semantics);
        }
        if is_running {
            // An example that is being tried follows its text in the file.
            let examples = file.good.iter().flat_map(|good| good.examples(self.draft.semantics));
            if let Some(example) = example.and_then(|rank| examples.into_iter().nth(rank)) {
                self.draft = Draft { id: self.draft.id, ..Draft::new(self.draft.semantics, &example.source) };
            }
            (self.example, self.follows_link) = (self.example_of(&self.draft), false);
            self.set_semantics(self.draft.semantics);
            self.read();
        }
    }

    /// Which of a file's examples the program is. No program at all stands for the first.
    fn rank_of_example(&self, file: &OwnFile) -> Option<usize> {
        let examples = file.good.as_ref()?.examples(self.draft.semantics);
        let rank = examples.iter().position(|example| {
            *example.source.program == *self.draft.program && *example.source.state == *self.draft.state
        });
        rank.or(self.draft.program.is_empty().then_some(0))
    }

    fn remove(&mut self, id: u64) -> Option<Rc<OwnFile>> {
        let file = self.files.get(id)?.clone();
        let is_under = |draft: &Draft| file.name_of(draft.semantics).is_some();
        if is_under(&self.draft) {
            let ours = self.other_drafts.iter().map(|draft| draft.semantics).rfind(|it| !it.is_users());
            self.change_program(ProgramAction::Choose(ours.unwrap_or(Language::Imp.default_semantics())));
        }
        let tried = self.other_drafts.iter().find(|draft| is_under(draft));
        let tried = tried.and_then(|draft| Some(draft.to_json_as(file.name_of(draft.semantics)?, 0).into()));
        self.other_drafts.retain(|draft| !is_under(draft));
        self.replaced.take_if(|draft| is_under(draft));
        Rc::make_mut(&mut self.files.all).retain(|other| other.id != id);
        Some(Rc::new(OwnFile { tried: tried.or(file.tried.clone()), ..OwnFile::clone(&file) }))
    }

    /// Opens a file that builds on the semantics on show, with a copy of one of its rules if one is named.
    fn change_rules(&mut self, rule: Option<&str>) {
        let semantics = self.draft.semantics;
        let extends = |file: &&Rc<OwnFile>| {
            !file.is_from_link && file.good.as_ref().and_then(RuleFile::base) == Some(semantics)
        };
        match self.files.owner(semantics).or(self.files.open().filter(extends)) {
            Some(file) => {
                self.choose_file(file.id);
                self.show(View::Write);
            }
            None => {
                let tried = Some(self.draft.to_json_as("", 0).into());
                self.add(OwnFile { tried, ..OwnFile::new("", &self.extension_of(semantics)) });
            }
        }
        let Some((file, rule)) = self.files.open().cloned().zip(rule) else { return };
        let start = match file
            .good
            .as_ref()
            .filter(|good| *good.text() == file.text)
            .and_then(|it| it.place_of(self.draft.semantics, rule))
        {
            Some(place) => place.range().start,
            None => {
                let Some(copy) = rule_text(semantics, rule) else { return };
                let before = format!("{}\n\n", file.text.trim_end());
                self.change_files(FileAction::Type(format!("{before}{copy}\n").into()));
                before.len()
            }
        };
        self.files.jump = Some(Rc::new(start..start));
    }

    /// The text of a file that extends one of ours, and changes nothing yet.
    pub fn extension_of(&self, semantics: Semantics) -> String {
        let (locale, about, id) = (self.locale(), semantics.about(), semantics.id());
        let title = format!("{}, {}", semantics.language().name(), about.title.get(locale));
        locale.pick(
            format!(
                "format 1\ntitle {title}, changed\nextends {id}\n\n\
                 # A rule with a known id replaces it, and `drop ID` removes one.\n\
                 # The Reference can copy any of them here.\n"
            ),
            format!(
                "format 1\ntitle {title}, variante\nextends {id}\n\n\
                 # Une règle remplace celle de même nom. `drop NOM` en retire une.\n\
                 # La Référence peut copier ici chacune d'elles.\n"
            ),
        )
    }
}
