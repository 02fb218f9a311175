//! Links: what follows the `#` of the page's address. docs/lecturers.md describes the format, which
//! every later release must read.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::TINFLStatus;
use petitpas_core::internal::{Assignment, Path, RuleFile};
use petitpas_core::{Locale, Semantics, Source, Text, limits};

use super::place::Place;
use super::request::Request;
use super::{Console, Draft, OwnFile, View};

const VERSION: &str = "1";
/// Stands for the link's own rules in place of an id. A colon and the name of a run may follow.
const CUSTOM: &str = "custom";

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub semantics: Option<Semantics>,
    pub draft: Option<Draft>,
    pub versus: Option<Semantics>,
    /// A rule file, of which `semantics` and `versus` may be runs.
    pub rules: Option<OwnFile>,
    pub view: View,
    pub step: usize,
    pub path: Path,
    pub shows_graph: bool,
    pub is_embedded: bool,
    pub locale: Option<Locale>,
    pub study: Request,
}

impl Link {
    /// The fragment, without its `#`.
    pub fn write(&self) -> String {
        let mut fragment = form_urlencoded::Serializer::new(String::new());
        fragment.append_pair("v", VERSION);
        fragment.extend_pairs(self.semantics.map(|semantics| ("semantics", self.name(semantics))));
        fragment.extend_pairs(self.versus.map(|versus| ("versus", self.name(versus))));
        fragment.extend_pairs((self.view != View::Step).then_some(("view", self.view.id())));
        fragment.extend_pairs((self.step > 0).then(|| ("step", self.step.to_string())));
        fragment.extend_pairs((!self.path.is_empty()).then(|| ("path", self.path.to_string())));
        fragment.extend_pairs(self.shows_graph.then_some(("graph", "1")));
        fragment.extend_pairs(self.is_embedded.then_some(("embed", "1")));
        fragment.extend_pairs(self.locale.map(|locale| ("lang", locale.tag())));
        fragment.extend_pairs(self.study.pairs());
        if let Some(file) = &self.rules {
            fragment.append_pair("name", &file.name).append_pair("zrulefile", &pack(&file.text));
        }
        if let Some(draft) = &self.draft {
            fragment.extend_pairs((!draft.state.is_empty()).then_some(("state", &*draft.state)));
            fragment.extend_pairs(draft.console.to_pairs());
            fragment.extend_pairs(draft.expression.map(|rank| ("expression", (rank + 1).to_string())));
            // Last, so that a link cut short is noticed.
            fragment.append_pair("z", &pack(&draft.program));
        }
        fragment.finish()
    }

    fn name(&self, semantics: Semantics) -> String {
        match self.rules.as_ref().and_then(|file| file.name_of(semantics)) {
            Some(run) if !run.is_empty() => format!("{CUSTOM}:{run}"),
            _ => semantics.id().to_owned(),
        }
    }

    /// The exercise that its rules are. The link then opens on that, and on nothing that would show the solution.
    pub fn assignment(&self) -> Option<Assignment> {
        assignment(self.rules.as_ref())
    }

    pub fn place(&self) -> Place {
        Place::new(self.view, self.study.lesson.clone(), self.study.exercise)
    }

    /// `None` for a fragment that is no link at all.
    pub fn read(fragment: &str) -> Option<Result<Link, Text>> {
        let pairs: Vec<_> =
            form_urlencoded::parse(fragment.trim_start_matches('#').as_bytes()).into_owned().collect();
        let is_ours = |(key, _): &(String, String)| {
            matches!(
                key.as_str(),
                "v" | "semantics" | "program" | "z" | "view" | "exercise" | "rulefile" | "zrulefile"
            )
        };
        pairs.iter().any(is_ours).then(|| from_pairs(&pairs))
    }
}

fn from_pairs(pairs: &[(String, String)]) -> Result<Link, Text> {
    let get = |wanted: &str| pairs.iter().find(|(key, _)| key == wanted).map(|(_, value)| value.as_str());
    if get("v").is_some_and(|version| version != VERSION) {
        return Err(Text::new(
            "This link is damaged, or comes from a newer petitpas than this one.",
            "Ce lien est abîmé, ou vient d'une version de petitpas plus récente que celle-ci.",
        ));
    }
    let mut rules = rule_file(&get)?;
    let find = |key: &str| match (get(key).map(|id| id.split_once(':').unwrap_or((id, ""))), &rules) {
        (Some((CUSTOM, run)), Some(file)) => Ok(file.run(run)),
        (None, Some(file)) if key == "semantics" => Ok(file.run("")),
        (None, _) => Ok(None),
        _ => get(key).and_then(Semantics::find).map(Some).ok_or_else(|| damaged(key)),
    };
    let (semantics, versus) = (find("semantics")?, find("versus")?);
    let program = match (get("z"), get("program")) {
        (Some(packed), _) => Some(unpack("z", packed)?),
        (None, Some(plain)) if plain.len() > limits::PROGRAM_BYTES => return Err(too_large("z")),
        // Only links that the page wrote have a version, and they always end with their program or their exercise.
        (None, None)
            if get("v").is_some() && get("exercise").is_none() && assignment(rules.as_ref()).is_none() =>
        {
            return Err(damaged("z"));
        }
        (None, plain) => plain.map(str::to_owned),
    };
    let console = Console::from_pairs(pairs).ok_or_else(|| damaged("bits"))?;
    let source =
        program.map(|program| console.give_to(Source::new(program).with_state(get("state").unwrap_or(""))));
    let view = get("view")
        .map(|id| View::ALL.into_iter().find(|view| view.id() == id).ok_or_else(|| damaged("view")));
    let mut view = view.transpose()?.unwrap_or(if versus.is_some() { View::Compare } else { View::Step });
    let mut draft = source.map(|source| {
        let draft =
            Draft::new(semantics.unwrap_or(petitpas_core::Language::Imp.default_semantics()), &source);
        Draft {
            expression: get("expression").and_then(|rank| rank.parse::<usize>().ok()?.checked_sub(1)),
            ..draft
        }
    });
    // Rules that do not load open in Write, and their program waits until they do.
    if let Some(file) = rules.as_mut().filter(|file| file.good.is_none()) {
        let run = get("semantics").and_then(|id| id.split_once(':')).map_or("", |(_, run)| run);
        (file.tried, view) = (draft.take().map(|draft| draft.to_json_as(run, 0).into()), View::Write);
    }
    Ok(Link {
        semantics,
        draft,
        versus,
        rules,
        view,
        step: get("step")
            .map_or(Ok(0), str::parse::<u64>)
            .map_err(|_| damaged("step"))?
            .try_into()
            .unwrap_or(usize::MAX),
        path: Path::read(get("path").unwrap_or("")).ok_or_else(|| damaged("path"))?,
        shows_graph: get("graph").is_some_and(|flag| flag != "0"),
        is_embedded: get("embed").is_some_and(|flag| flag != "0"),
        locale: get("lang").map(Locale::from_tag),
        study: Request::read(&get).map_err(damaged)?,
    })
}

fn assignment(rules: Option<&OwnFile>) -> Option<Assignment> {
    Assignment::of(rules?.good.as_ref()?)
}

fn rule_file<'a>(get: &dyn Fn(&str) -> Option<&'a str>) -> Result<Option<OwnFile>, Text> {
    let text = match (get("zrulefile"), get("rulefile")) {
        (Some(packed), _) => unpack("zrulefile", packed)?,
        (None, Some(plain)) if plain.len() > limits::PROGRAM_BYTES => return Err(too_large("zrulefile")),
        (None, Some(plain)) => plain.to_owned(),
        (None, None) => return Ok(None),
    };
    let title = RuleFile::title_in(&text).map(|title| title.get(Locale::En).to_owned());
    let name = get("name").or(title.as_deref()).unwrap_or(CUSTOM);
    let mut file = OwnFile { is_from_link: true, ..OwnFile::new(&OwnFile::short_name(name), &text) };
    file.read();
    Ok(Some(file))
}

/// Deflated, with zlib's checksum, in letters that an address can hold.
fn pack(text: &str) -> String {
    URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 9))
}

fn unpack(key: &str, packed: &str) -> Result<String, Text> {
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged(key))?;
    match miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&bytes, limits::PROGRAM_BYTES) {
        Ok(text) => String::from_utf8(text).map_err(|_| damaged(key)),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => Err(too_large(key)),
        Err(_) => Err(damaged(key)),
    }
}

fn damaged(key: &str) -> Text {
    let (en, fr) = match key {
        "z" => ("its program".to_owned(), "son programme".to_owned()),
        "zrulefile" => ("its rule file".to_owned(), "son fichier de règles".to_owned()),
        _ => (format!("its `{key}`"), format!("son champ `{key}`")),
    };
    Text::new(
        format!("This link is damaged: {en} cannot be read. It may have been cut short when it was copied."),
        format!("Ce lien est abîmé : {fr} est illisible. Il a peut-être été tronqué lors de la copie."),
    )
}

fn too_large(key: &str) -> Text {
    let (en, fr) = if key == "z" { ("program", "programme") } else { ("rule file", "fichier de règles") };
    let megabytes = limits::PROGRAM_BYTES / 1_000_000;
    Text::new(
        format!("The {en} in this link is larger than {megabytes} MB, so it was not opened."),
        format!("Le {fr} de ce lien dépasse {megabytes} Mo : il n'a pas été ouvert."),
    )
}
