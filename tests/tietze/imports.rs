//! The rules of `docs/architecture.md` on which module may import which.
//!
//! Sources are read as tokens, so paths in expressions and macros count, and comments do not.

use std::fs;
use std::path::Path;

use itertools::Itertools;
use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::support::{files_in, root};

/// What any module may use.
const SHARED: [&str; 4] = ["budget", "limits", "output", "scratch"];

/// What the crate's root exports from `budget`.
const OF_BUDGET: [&str; 3] = ["Budget", "Effort", "Stop"];

/// The parts of `trace` that change a trace or work for a search, and so are not trusted.
const UNTRUSTED: [&str; 4] = ["common", "derivation", "graph", "tidy"];

/// A path from the crate's root.
type Route = Vec<String>;

/// The modules in the manual's table, each of which may import those before it.
fn layers() -> Vec<String> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with("Modules")).unwrap();
    let names = section.lines().filter_map(|line| line.strip_prefix("| `")?.split_once('`'));
    names.map(|(name, _)| name.to_owned()).collect()
}

fn is_word(token: &TokenTree, words: &[&str]) -> bool {
    matches!(token, TokenTree::Ident(word) if words.iter().any(|it| word == it))
}

fn after_colons(tokens: &[TokenTree]) -> Option<&[TokenTree]> {
    let is_colon = |token: &TokenTree| matches!(token, TokenTree::Punct(it) if it.as_char() == ':');
    let (colons, rest) = tokens.split_at_checked(2)?;
    colons.iter().all(is_colon).then_some(rest)
}

/// Adds what the path or the tree of imports at the start of `tokens` leads to from `route`, and
/// gives the tokens after it.
fn follow<'a>(
    mut route: Route,
    tokens: &'a [TokenTree],
    found: &mut Vec<Route>,
) -> &'a [TokenTree] {
    match tokens {
        [TokenTree::Group(group), rest @ ..] => {
            let inside = group.stream().into_iter().collect_vec();
            let branches = inside.split(|token| token.to_string() == ",");
            for branch in branches.filter(|branch| !branch.is_empty()) {
                follow(route.clone(), branch, found);
            }
            rest
        }
        [TokenTree::Ident(name), rest @ ..] => {
            match name.to_string().as_str() {
                "crate" => route.clear(),
                "super" => drop(route.pop()),
                "self" => {}
                name => route.push(name.to_owned()),
            }
            if let Some(rest) = after_colons(rest) {
                return follow(route, rest, found);
            }
            found.push(route);
            rest
        }
        _ => {
            found.push(route);
            tokens
        }
    }
}

/// Adds every path into the crate that occurs in this code of `module`.
fn scan(module: &[String], code: TokenStream, found: &mut Vec<Route>) {
    let tokens = code.into_iter().collect_vec();
    let mut tokens = tokens.as_slice();
    while let [first, rest @ ..] = tokens {
        // A lone `crate` or `super` is a visibility, and a lone `self` is a value.
        let goes_on = after_colons(rest).is_some();
        let is_renamed = rest.first().is_some_and(|next| is_word(next, &["as"]));
        let is_path = is_word(first, &["crate", "super"]) && (goes_on || is_renamed)
            || is_word(first, &["self"]) && goes_on;
        tokens = match tokens {
            _ if is_path => follow(module.to_vec(), tokens, found),
            [_, TokenTree::Ident(name), TokenTree::Group(body), rest @ ..]
                if is_word(first, &["mod"]) && body.delimiter() == Delimiter::Brace =>
            {
                scan(&[module, &[name.to_string()]].concat(), body.stream(), found);
                rest
            }
            [TokenTree::Group(group), ..] => {
                scan(module, group.stream(), found);
                rest
            }
            _ => rest,
        };
    }
}

fn may_import(layers: &[String], module: &[String], route: &[String]) -> bool {
    // Under another name or through `*`, the crate's root would hide what is taken from it.
    let Some(target) = route.first() else { return false };
    let target = if OF_BUDGET.contains(&target.as_str()) { "budget" } else { target };
    if module[0] == "trace" && module.iter().any(|name| name == "check") {
        let is_trusted = !route.iter().any(|name| UNTRUSTED.contains(&name.as_str()));
        return is_trusted && ["problem", "trace", "budget", "limits"].contains(&target);
    }
    let rank = |name: &str| layers.iter().position(|layer| layer == name);
    SHARED.contains(&target) || rank(target).is_some_and(|it| Some(it) <= rank(&module[0]))
}

/// The forbidden paths in the source of this file below `src`.
fn violations(layers: &[String], file: &Path, source: &str) -> Vec<String> {
    let path = file.with_extension("");
    let names = path.iter().map(|name| name.to_str().unwrap().to_owned());
    let module = names.filter(|name| name != "mod").collect_vec();
    let is_placed = layers.contains(&module[0]) || SHARED.contains(&module[0].as_str());
    assert!(is_placed, "docs/architecture.md has no place for `{}`", module[0]);
    let mut found = Vec::new();
    scan(&module, source.parse().unwrap(), &mut found);
    let forbidden = found.iter().filter(|route| !may_import(layers, &module, route));
    forbidden.map(|route| route.join("::")).collect()
}

#[test]
fn imports_point_one_way() {
    let (layers, mut files) = (layers(), files_in(&root().join("src")));
    // These only list modules.
    files.retain(|file, _| {
        let is_root =
            ["lib.rs", "main.rs", "internals.rs"].iter().any(|name| file == Path::new(name));
        file.extension().is_some_and(|it| it == "rs") && !is_root
    });
    assert!(files.contains_key(Path::new("trace/check/mod.rs")));
    let faults = files.iter().flat_map(|(file, source)| {
        let paths = violations(&layers, file, str::from_utf8(source).unwrap());
        paths.into_iter().map(move |path| format!("src/{}: crate::{path}", file.display()))
    });
    let faults = faults.collect_vec();
    assert!(faults.is_empty(), "docs/architecture.md forbids:\n{}", faults.join("\n"));
}

#[test]
fn the_table_keeps_engines_from_lean_and_the_checker_from_engines() {
    let layers = layers();
    let forbids = |file: &str, target: &str| {
        violations(&layers, Path::new(file), &format!("use crate::{target};")) == [target]
    };
    for engine in ["word", "term", "poly", "census"] {
        for target in ["lean", "audit", "cli"] {
            assert!(forbids(&format!("{engine}/mod.rs"), target), "{engine} may use {target}");
        }
        assert!(forbids("trace/mod.rs", engine), "trace may use {engine}");
    }
}

#[test]
fn a_violation_is_found_however_it_is_written() {
    let layers = layers();
    for (file, source, expected) in [
        ("word/a.rs", "use crate::lean::Project;", &["lean::Project"][..]),
        ("word/a.rs", "use crate::{problem::X, audit::{a, b as c},};", &["audit::a", "audit::b"]),
        ("word/a.rs", "use {std::fmt, crate::lean::{self}};", &["lean"]),
        ("word/a.rs", "use super::super::lean::*;", &["lean"]),
        ("word/mod.rs", "pub(crate) use super::{Budget, term};", &["term"]),
        ("word/a/b.rs", "use self::super::{super::{super::cli, lean}};", &["cli"]),
        ("word/mod.rs", "mod a { use super::lean; use super::super::audit; }", &["audit"]),
        ("poly/a.rs", "fn f() { vec![crate::lean::g::<crate::cli::T>()] }", &["lean::g", "cli::T"]),
        ("poly/a.rs", "macro_rules! m { () => { $crate::audit::f() } }", &["audit::f"]),
        ("poly/mod.rs", "use crate as root; use super::*;", &["", ""]),
        ("limits.rs", "const N: usize = crate::problem::N;", &["problem::N"]),
        ("trace/check/a.rs", "use crate::word::engine;", &["word::engine"]),
        ("trace/check/mod.rs", "use super::{Lemma, tidy};", &["trace::tidy"]),
        ("trace/poly/check/a.rs", "use crate::{input, problem::poly};", &["input"]),
        ("word/a.rs", "// crate::lean\npub(super) const S: &str = \"crate::lean\";", &[]),
    ] {
        assert_eq!(violations(&layers, Path::new(file), source), expected, "{file}: {source}");
    }
}
