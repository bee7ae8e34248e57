//! Turning traces into Lake projects, with `emit` and with the library.

mod command;
mod decisions;
mod examples;
mod layout;
mod proofs;
mod refutations;
pub mod traces;

use tempfile::TempDir;
use tietze::internals::lean::{Options, Project, Style};

const STYLES: [Style; 2] = [Style::Calc, Style::Compact];

fn options(style: Style) -> Options {
    Options { style: Some(style), ..Options::default() }
}

#[track_caller]
fn file<'a>(project: &'a Project, path: &str) -> &'a str {
    project.files().find(|(name, _)| *name == path).unwrap_or_else(|| panic!("no {path}")).1
}

fn written(project: &Project) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (path, contents) in project.files() {
        let path = folder.path().join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }
    folder
}
