//! The files that make Lean modules into a Lake project which stands alone.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::json;

use super::templates::render;
use super::{Toolchain, library};

const PACKAGE: &str = "certificate";

pub(super) const DEPTH_FOR_DEFAULT_STACK: usize = 500;

/// Relative paths, with `/` between their parts, and the files' contents.
pub(super) type Files = BTreeMap<String, String>;

/// The file of a module.
pub(super) fn module_path(module: &str) -> String {
    format!("{}.lean", module.replace('.', "/"))
}

/// The file of a project's only trace, or of the one with this name.
pub(crate) fn trace_path(name: Option<&str>) -> String {
    name.map_or("trace.json".to_owned(), |name| format!("traces/{name}.json"))
}

/// A project of these modules, given by name and source, with the library modules that they import.
/// `depth` is how deep their terms nest.
pub(super) fn lake_project(
    mut modules: BTreeMap<String, String>,
    depth: usize,
    toolchain: &Toolchain,
) -> Files {
    let needed: BTreeMap<_, _> =
        modules.values().flat_map(|source| library::needed_by(source)).collect();
    modules.extend(needed.into_iter().map(|(name, source)| (name.to_owned(), source.to_owned())));
    let data = json!({
        "package": PACKAGE,
        "libraries": libraries(modules.keys()),
        "large_stack": depth > DEPTH_FOR_DEFAULT_STACK,
    });
    let mut files: Files =
        modules.into_iter().map(|(name, source)| (module_path(&name), source)).collect();
    for name in ["lakefile.toml", "lake-manifest.json"] {
        files.insert(name.to_owned(), render(&format!("lake/{name}"), &data) + "\n");
    }
    files.insert("lean-toolchain".to_owned(), format!("{toolchain}\n"));
    files
}

/// A Lake library for each root, with globs that reach all of its modules. Lake fails on a glob
/// whose file or folder is missing, so `X` (one module) and `X.+` (those below it) are told apart.
fn libraries<'a>(modules: impl Iterator<Item = &'a String>) -> Vec<serde_json::Value> {
    let mut globs: BTreeMap<&str, BTreeSet<String>> = BTreeMap::new();
    for module in modules {
        let (root, glob) = match module.split_once('.') {
            Some((root, _)) => (root, format!("{root}.+")),
            None => (module.as_str(), module.clone()),
        };
        globs.entry(root).or_default().insert(glob);
    }
    globs.into_iter().map(|(name, globs)| json!({"name": name, "globs": globs})).collect()
}
