//! Where the links of a page lead.

use std::fs;
use std::path::Path;

use super::REFRESH;
use super::page::Page;
use crate::support::root;

const FOLDERS: [&str; 9] =
    [".ci", "benches", "examples", "lean", "schema", "scripts", "src", "templates", "tests"];

/// Fails unless the file and the heading exist.
pub fn check(page: &Path, link: &str) -> Result<(), String> {
    if link.contains("://") {
        return Ok(());
    }
    let (name, anchor) = link.split_once('#').map_or((link, None), |(name, it)| (name, Some(it)));
    let file = if name.is_empty() { page.to_owned() } else { page.with_file_name(name) };
    let has = |anchor| Page::parse(&fs::read_to_string(&file).unwrap()).anchors.contains(anchor);
    let resolves = file.exists() && anchor.is_none_or(has);
    resolves.then_some(()).ok_or(format!("the link to {link} leads nowhere"))
}

/// Fails if this code is a path into one of the repository's folders, and nothing is there.
pub fn check_path(code: &str) -> Result<(), String> {
    let is_path = !code.contains([' ', '…', '*'])
        && code.split_once('/').is_some_and(|(top, _)| FOLDERS.contains(&top));
    (!is_path || root().join(code).exists()).then_some(()).ok_or(format!("there is no {code}"))
}

/// Fails unless the picture is the one of its name that the page's commands drew in `folder`.
pub fn check_picture(committed: &Path, folder: &Path, is_refresh: bool) -> Result<(), String> {
    let name = committed.file_name().unwrap();
    let drawn = fs::read_to_string(folder.join(name));
    let drawn = drawn.map_err(|_| format!("no command draws {}", name.display()))?;
    if is_refresh {
        fs::write(committed, &drawn).unwrap();
    }
    // Coordinates may differ in their last digit, with the platform's sine and cosine.
    let labels = |svg: &str| {
        let document = roxmltree::Document::parse(svg).unwrap();
        document.descendants().filter_map(|node| node.text()).collect::<String>()
    };
    let is_fresh = fs::read_to_string(committed).is_ok_and(|svg| labels(&svg) == labels(&drawn));
    is_fresh.then_some(()).ok_or(format!("{} is stale. {REFRESH}", name.display()))
}
