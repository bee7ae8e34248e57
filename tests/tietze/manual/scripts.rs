//! The commands that a test must not start, and the scripts that run them instead.

use std::fs;
use std::sync::LazyLock;

use itertools::Itertools;

use super::synopsis::is_placeholder;
use crate::support::{files_in, root};

const BENCHMARKS: &str = "benches/run.sh";
const CI: [&str; 3] = [".ci/run", ".ci/install.sh", ".github/workflows/ci.yml"];
/// These build, install or schedule, and may be missing.
const OUTSIDE: [&str; 10] =
    ["cargo", "rustup", "lake", "elan", "npm", "git", "parallel", "sbatch", CI[0], CI[1]];

/// The lines of a script, without comments and indentation.
fn lines_of(script: &str) -> Vec<String> {
    let text = fs::read_to_string(root().join(script)).unwrap();
    let lines = text.lines().map(|line| without_comment(line).trim().to_owned());
    lines.filter(|line| !line.starts_with('#')).collect()
}

pub fn without_comment(command: &str) -> &str {
    command.split(" # ").next().unwrap().trim_end()
}

/// The words of a command after any `NAME=value`.
fn words(command: &str) -> Vec<&str> {
    let words = without_comment(command).split_whitespace();
    words.skip_while(|word| word.contains('=') && !word.contains("$(")).collect()
}

pub fn program(command: &str) -> &str {
    words(command).first().map_or("", |word| word.rsplit("$(").next().unwrap())
}

/// The program of each part of a pipeline or a list.
pub fn programs(command: &str) -> impl Iterator<Item = &str> {
    without_comment(command).split("| ").flat_map(|part| part.split(['&', ';'])).map(program)
}

pub fn is_outside(command: &str) -> bool {
    programs(command).any(|program| OUTSIDE.contains(&program) || program == BENCHMARKS)
}

pub fn is_benchmarked(command: &str) -> bool {
    let command = without_comment(command);
    lines_of(BENCHMARKS).iter().any(|line| line.trim_start_matches("timed ") == command)
}

/// CI may add options to the command, and fills its placeholders.
fn is_in_ci(command: &str) -> bool {
    let shown = words(command);
    CI.into_iter().flat_map(lines_of).any(|line| {
        let line = line.split_whitespace().collect_vec();
        let fits = |(run, shown): (&&str, &&str)| run == shown || is_placeholder(shown);
        line.windows(shown.len()).any(|run| run.iter().zip(&shown).all(fits))
    })
}

static SOURCES: LazyLock<String> = LazyLock::new(|| {
    let files = files_in(&root().join("tests/tietze")).into_values();
    files.filter_map(|bytes| String::from_utf8(bytes).ok()).collect()
});

pub fn has_function(name: &str) -> bool {
    SOURCES.contains(&format!("#[test]\nfn {name}()"))
}

fn has_test(name: &str) -> bool {
    has_function(name) || SOURCES.contains(&format!("mod {name};"))
}

/// Fails unless some script runs this command of an outside program.
pub fn check(command: &str) -> Result<(), String> {
    let is_run = match words(command)[..] {
        // These are parts of the `cargo test` that CI runs.
        ["cargo", "test", "--test", "tietze", filter] => is_placeholder(filter) || has_test(filter),
        ["cargo", "test", "--doc" | "--lib"] => true,
        [BENCHMARKS, ref sections @ ..] => sections.iter().all(|name| {
            let function = format!("section_{name}() {{");
            *name == "all" || is_placeholder(name) || lines_of(BENCHMARKS).contains(&function)
        }),
        _ => is_benchmarked(command) || is_in_ci(command),
    };
    let fault = || format!("neither {BENCHMARKS} nor CI runs `{command}`");
    is_run.then_some(()).ok_or_else(fault)
}
