//! The modules of each crate depend one way. Cargo sees to that between crates.
//!
//! A module counts as one with its children: `a::x` using `b::y` is `a` using `b`. A child may use its
//! parent, of which it is a part. Tests may use anything.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};

/// A module or an item, from the root of its crate.
type Name = Vec<String>;

#[test]
fn no_modules_form_a_cycle() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let crates = fs::read_dir(root.join("crates")).unwrap().map(|entry| entry.unwrap().path());
    let mut cycles = Vec::new();
    for folder in crates.chain([root.join("web")]) {
        let mut sources = BTreeMap::new();
        gather(&folder.join("src"), &[], &mut sources);
        assert!(sources.len() > 1, "{folder:?}");
        let name = folder.file_name().unwrap().display();
        cycles.extend(circular_uses(&sources).iter().map(|edge| format!("{name}: {edge}")));
    }
    assert!(cycles.is_empty(), "{}", cycles.join("\n"));
}

#[test]
fn a_cycle_is_found_through_children_and_re_exports() {
    let sources = [
        ("", "pub use b::Thing;"),
        ("a", ""),
        ("a/x", "use crate::{c, Thing};"),
        ("b", "fn f() { super::a::x::g(); }"),
        ("c", "// use crate::a;\nmod tests { use crate::a; }"),
    ];
    let name = |path: &str| path.split_terminator('/').map(String::from).collect();
    let sources = sources.iter().map(|(path, text)| (name(path), text.to_string())).collect();
    assert_eq!(circular_uses(&sources), ["a uses b", "b uses a"]);
}

/// Reads each module under a folder, but for those of tests.
fn gather(folder: &Path, parent: &[String], sources: &mut BTreeMap<Name, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let is_parent = matches!(&*stem, "mod" | "lib" | "main");
        let name = if is_parent { parent.to_vec() } else { [parent, std::slice::from_ref(&stem)].concat() };
        if stem.ends_with("tests") {
            continue;
        } else if path.is_dir() {
            gather(&path, &name, sources);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            sources.insert(name, fs::read_to_string(&path).unwrap());
        }
    }
}

/// The uses of one sibling by another that lie on a cycle.
fn circular_uses(sources: &BTreeMap<Name, String>) -> Vec<String> {
    let paths_in = |select: fn(TokenStream) -> TokenStream| -> BTreeMap<Name, Vec<Name>> {
        let of_module = |(module, text): (&Name, &String)| {
            let mut paths = Vec::new();
            find_paths(select(text.parse().unwrap()), &[], &mut paths);
            (module.clone(), paths.iter().filter_map(|path| absolute(sources, module, path)).collect())
        };
        sources.iter().map(of_module).collect()
    };
    let (mentions, imports) = (paths_in(|all| all), paths_in(use_declarations));
    let mut edges = BTreeSet::new();
    for (user, items) in &mentions {
        for used in items.iter().map(|item| home(&imports, item)) {
            let shared = user.iter().zip(&used).take_while(|(left, right)| left == right).count();
            if let (Some(from), Some(to)) = (user.get(..=shared), used.get(..=shared)) {
                edges.insert((from.join("::"), to.join("::")));
            }
        }
    }
    let leads = |from: &String, to: &String| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
        while let Some(module) = pending.pop() {
            pending.extend(
                edges.iter().filter(|edge| edge.0 == *module && seen.insert(&edge.1)).map(|edge| &edge.1),
            );
        }
        seen.contains(to)
    };
    edges.iter().filter(|(from, to)| leads(to, from)).map(|(from, to)| format!("{from} uses {to}")).collect()
}

/// Every `a::b::c` among the tokens, with `a::{b, c}` as two.
fn find_paths(tokens: TokenStream, prefix: &[String], paths: &mut Vec<Name>) {
    let (mut path, mut goes_on) = (prefix.to_vec(), !prefix.is_empty());
    for token in tokens {
        match token {
            TokenTree::Punct(sign) if sign.as_char() == ':' => {
                goes_on |= sign.spacing() == proc_macro2::Spacing::Joint;
                continue;
            }
            TokenTree::Ident(word) if goes_on => path.push(word.to_string()),
            TokenTree::Group(group) if goes_on => find_paths(group.stream(), &path, paths),
            TokenTree::Group(_) if path == ["tests"] => {}
            other => {
                paths.push(std::mem::replace(&mut path, prefix.to_vec()));
                match other {
                    TokenTree::Ident(word) => path.push(word.to_string()),
                    TokenTree::Group(group) => find_paths(group.stream(), &[], paths),
                    _ => {}
                }
            }
        }
        goes_on = false;
    }
    paths.push(path);
}

/// A path as written in a module, from the root of the crate. `None` if it leads out of the crate.
fn absolute(sources: &BTreeMap<Name, String>, module: &[String], path: &[String]) -> Option<Name> {
    let levels = path.iter().take_while(|part| *part == "super").count();
    match path {
        [first, rest @ ..] if first == "crate" => Some(rest.to_vec()),
        _ if levels > 0 => Some([&module[..module.len().checked_sub(levels)?], &path[levels..]].concat()),
        [_, _, ..] if sources.contains_key(&[module, &path[..1]].concat()) => Some([module, path].concat()),
        _ => None,
    }
}

/// The module that defines an item, which may be re-exported by another.
fn home(imports: &BTreeMap<Name, Vec<Name>>, item: &[String]) -> Name {
    let depth = (1..=item.len()).take_while(|&depth| imports.contains_key(&item[..depth])).count();
    let (module, name) = (&item[..depth], item.get(depth));
    let import = imports[module].iter().find(|path| name.is_some() && path.last() == name);
    import.map_or_else(|| module.to_vec(), |path| home(imports, path))
}

fn use_declarations(tokens: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let statements =
        tokens.split_inclusive(|token| matches!(token, TokenTree::Punct(sign) if sign.as_char() == ';'));
    statements
        .flat_map(|statement| {
            statement.iter().skip_while(|token| !matches!(token, TokenTree::Ident(word) if word == "use"))
        })
        .cloned()
        .collect()
}
