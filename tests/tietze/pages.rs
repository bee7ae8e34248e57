//! The HTML pages, driven in headless Chromium by the scripts of `tests/browser`.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use crate::support::root;

#[track_caller]
fn succeed(command: &mut Command) {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let printed = [output.stdout, output.stderr].concat();
    assert!(output.status.success(), "{command:?}:\n{}", String::from_utf8_lossy(&printed));
}

fn program(name: &str) -> Command {
    Command::new(which::which(name).unwrap_or_else(|_| {
        panic!("the tests of the pages need `{name}`: install Node.js 20 or later, with npm")
    }))
}

/// Installs what the scripts import, unless that was done for this lock file.
fn install(folder: &Path) {
    let wanted = fs::read(folder.join("package-lock.json")).unwrap();
    let stamp = folder.join("node_modules/.installed");
    if fs::read(&stamp).ok().as_ref() != Some(&wanted) {
        let arguments = ["ci", "--ignore-scripts", "--no-audit", "--no-fund"];
        succeed(program("npm").args(arguments).current_dir(folder));
        fs::write(stamp, wanted).unwrap();
    }
}

/// Runs one script at a time. The lock is a file, so that it holds under `cargo nextest` too.
#[track_caller]
fn drive(script: &str) {
    let (folder, cache) = (root().join("tests/browser"), Path::new(env!("CARGO_TARGET_TMPDIR")));
    let lock = File::create(cache.join("browser.lock")).unwrap();
    lock.lock().unwrap();
    install(&folder);
    let variables = [("TIETZE", Path::new(env!("CARGO_BIN_EXE_tietze"))), ("BROWSER_CACHE", cache)];
    succeed(program("node").arg("--test-reporter=spec").arg(folder.join(script)).envs(variables));
}

#[test]
fn a_reader_steps_through_an_explanation() {
    drive("explanation.test.js");
}

#[test]
fn a_reader_explores_a_census() {
    drive("explorer.test.js");
}

#[test]
fn the_explorer_takes_any_census() {
    drive("families.test.js");
}

#[test]
fn the_explorer_agrees_with_the_matrix() {
    drive("evidence.test.js");
}

#[test]
fn a_reader_steps_through_terms() {
    drive("terms.test.js");
}

#[test]
fn a_reader_explores_the_laws_of_magmas() {
    drive("magmas.test.js");
}
