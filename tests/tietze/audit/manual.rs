//! The commands of a page in `docs/` print what it shows, and draw its pictures.
#![cfg(unix)]

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use itertools::Itertools;
use tempfile::TempDir;

use crate::lean;
use crate::support::{finish, root};

const REFRESH: &str = "To refresh the page: TIETZE_REFRESH=1 cargo test the_page_on";

/// Stands for output that depends on the machine.
const ELIDED: &str = "…\n";

/// The text without its numbers after `marker`.
fn without_numbers(text: &str, marker: &str) -> String {
    text.split(marker)
        .map(|part| part.trim_start_matches(|c: char| c.is_ascii_digit()))
        .join(marker)
}

fn run(line: &str, folder: &Path) -> (i32, String) {
    let binaries = Path::new(env!("CARGO_BIN_EXE_tietze")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", line]).env("PATH", path).current_dir(folder);
    let needs_lean = line.contains("verify");
    let run =
        if needs_lean { lean::exclusively(|| finish(&mut shell)) } else { finish(&mut shell) };
    (run.status, run.stderr + &run.stdout)
}

#[test]
fn the_page_on_auditing_is_true() {
    let [commands, pictures] = check_page("auditing");
    assert!(commands >= 10 && pictures >= 2);
}

#[test]
fn the_page_on_pictures_is_true() {
    assert_eq!(check_page("pictures"), [3, 3]);
}

#[test]
fn the_page_on_reversing_is_true() {
    assert_eq!(check_page("reversing"), [6, 0]);
}

#[test]
fn the_page_on_installing_is_true() {
    assert_eq!(check_page("install"), [5, 0]);
}

#[test]
fn the_page_on_ci_is_true() {
    assert_eq!(check_page("ci"), [6, 0]);
}

#[test]
fn the_page_on_embedding_is_true() {
    assert_eq!(check_page("embedding"), [9, 0]);
}

/// How many commands and pictures the page has. The pictures are in a folder of the same name.
fn check_page(topic: &str) -> [usize; 2] {
    let file = root().join(format!("docs/{topic}.md"));
    let scratch = TempDir::new().unwrap();
    for folder in ["docs", "examples"] {
        std::os::unix::fs::symlink(root().join(folder), scratch.path().join(folder)).unwrap();
    }
    let is_refresh = std::env::var_os("TIETZE_REFRESH").is_some();
    let page = fs::read_to_string(&file).unwrap();
    let mut parts = page.split("```console\n");
    let (mut fresh, mut commands) = (parts.next().unwrap().to_owned(), 0);
    for part in parts {
        let (block, prose) = part.split_once("```").unwrap();
        fresh += "```console\n";
        for entry in block.strip_prefix("$ ").unwrap().replace("\n$ ", "\n\0").split('\0') {
            let (line, shown) = entry.split_once('\n').unwrap();
            let (status, printed) = run(line, scratch.path());
            let expected = line.split_once("# status ").map_or(0, |(_, it)| it.parse().unwrap());
            assert_eq!(status, expected, "{line}\n{printed}");
            let printed = if shown == ELIDED { shown } else { &printed };
            // Lines of Lean move whenever a template does, and have a test of their own.
            let [shown, actual] = [shown, printed].map(|text| without_numbers(text, ".lean:"));
            assert!(is_refresh || shown == actual, "`{line}` prints\n{printed}\n{REFRESH}");
            fresh += &format!("$ {line}\n{printed}");
            commands += 1;
        }
        fresh += &format!("```{prose}");
    }
    let link = format!("]({topic}/");
    let pictures = page.split(&link).skip(1).map(|rest| rest.split_once(')').unwrap().0);
    let pictures = pictures.filter(|name| name.ends_with(".svg")).collect_vec();
    for name in &pictures {
        let (drawn, committed) =
            (scratch.path().join(name), root().join("docs").join(topic).join(name));
        if is_refresh {
            fs::copy(&drawn, &committed).unwrap();
        }
        // Coordinates may differ in their last digit, with the platform's sine and cosine.
        let [drawn, committed] = [drawn, committed].map(|file| {
            let svg = fs::read_to_string(file).unwrap();
            let document = roxmltree::Document::parse(&svg).unwrap();
            document.descendants().filter_map(|node| node.text()).collect::<String>()
        });
        assert!(drawn == committed, "{name} is stale. {REFRESH}");
    }
    if is_refresh {
        fs::write(file, fresh).unwrap();
    }
    [commands, pictures.len()]
}
