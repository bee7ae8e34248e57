//! The README and every page under `docs/` are true. `docs/manual.md` gives the rules.
#![cfg(unix)]

mod faults;
mod links;
mod page;
mod reader;
mod scripts;
mod synopsis;

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use rayon::prelude::*;

use self::page::{Item, Page};
use self::reader::Reader;
use crate::support::{files_in, finish, root};

const REFRESH: &str = "To refresh the manual: TIETZE_REFRESH=1 cargo test --test tietze manual";

/// Every page at any depth.
fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let files = files_in(folder).into_keys().map(|name| folder.join(name));
    files.filter(|file| file.extension().is_some_and(|it| it == "md")).collect()
}

/// Whether the crate includes the page in its documentation, which makes tests of its Rust.
fn is_in_rustdoc(page: &Path) -> bool {
    let included = format!("/{}\")]", page.file_name().unwrap().display());
    let mut sources = files_in(&root().join("src")).into_values();
    sources.any(|source| String::from_utf8_lossy(&source).contains(&included))
}

/// What is wrong with a page whose commands see these folders of the repository.
fn faults_of(file: &Path, visible: &[&str], is_refresh: bool) -> Vec<String> {
    let text = fs::read_to_string(file).unwrap();
    let Reader { folder, fresh, mut faults, stale } = Reader::follow(&text, visible);
    // A command that fails leaves the rest of its block out of the fresh page.
    if !is_refresh || !faults.is_empty() {
        faults.extend(stale);
    } else if fresh != text {
        fs::write(file, fresh).unwrap();
    }
    for (line, item) in Page::parse(&text).items {
        let checked = match item {
            Item::Link(link) if link.ends_with(".svg") => {
                links::check_picture(&file.with_file_name(link), folder.path(), is_refresh)
            }
            Item::Link(link) => links::check(file, &link),
            Item::Block(block) if block.language() == "rust" && !is_in_rustdoc(file) => {
                Err("nothing runs this Rust: no `include_str!` has the page".to_owned())
            }
            Item::Block(_) => Ok(()),
            Item::Span(code) => links::check_path(&code),
        };
        faults.extend(checked.err().map(|fault| (line, fault)));
    }
    faults.iter().sorted().map(|(line, it)| format!("{}:{line}: {it}", file.display())).collect()
}

fn assert_true(pages: &[PathBuf], visible: &[&str]) {
    let is_refresh = std::env::var_os("TIETZE_REFRESH").is_some();
    let faults = pages.par_iter().flat_map(|page| faults_of(page, visible, is_refresh));
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n\n"));
}

#[test]
fn the_readme_is_true_in_an_empty_folder() {
    assert_true(&[root().join("README.md")], &[]);
}

#[test]
fn every_page_is_true() {
    assert_true(&pages_in(&root().join("docs")), &["docs", "examples"]);
}

#[test]
fn the_readme_links_to_every_page() {
    let readme = fs::read_to_string(root().join("README.md")).unwrap();
    for page in pages_in(&root().join("docs")) {
        let name = page.strip_prefix(root()).unwrap().display();
        assert!(readme.contains(&format!("]({name})")), "{name}");
    }
}

#[test]
fn the_benchmark_script_says_what_it_lacks_before_it_runs_anything() {
    let script = |arguments: &[&str]| {
        let mut script = assert_cmd::Command::new(root().join("benches/run.sh"));
        finish(script.args(arguments).env_remove("SAIR").env("TIETZE", "false"))
    };
    let source = fs::read_to_string(root().join("benches/run.sh")).unwrap();
    let defined = source.lines().filter_map(|it| it.strip_prefix("section_")?.strip_suffix("() {"));
    let list = script(&[]).exits(0).stdout;
    let listed = list.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    assert_eq!(listed.collect_vec(), defined.collect_vec());
    let run = script(&["braids", "sair"]).exits(2);
    assert!(run.stderr.contains("SAIR") && run.stdout.is_empty(), "{run:?}");
    assert!(script(&["nothing"]).exits(2).stderr.contains("no section"));
    let run = script(&["braids"]).exits(1);
    assert!(run.stderr.contains("failed: braids") && !run.stdout.contains("--length"), "{run:?}");
    fs::remove_dir_all(run.stdout.split_once("The files are in ").unwrap().1.trim()).unwrap();
}
