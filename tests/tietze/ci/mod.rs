//! Keeping a repository's certificates honest: a folder of problems, `verify --problems`, the shell
//! recipe and annotations.
#![cfg(unix)]

mod annotations;
mod folders;
mod recipe;
mod staleness;

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use tempfile::TempDir;

use crate::support::{Run, finish};

const PROVE: &str = "tietze prove problems -o certificates";

const CHECK: &str = "tietze verify certificates --problems problems --no-lean";

const BRAID: &str = "\
# The braid monoid on three strands.
monoid a b
given braid: aba = bab

goal shift: aaba = babb
goal not_commutative: ab != ba
";

/// A user's repository.
struct Repository(TempDir);

impl Repository {
    /// With these files in `problems/`.
    fn of(problems: &[(&str, &str)]) -> Self {
        let repository = Self(TempDir::new().unwrap());
        for (name, text) in problems {
            repository.write(&format!("problems/{name}"), text);
        }
        repository
    }

    /// The same, with their certificates.
    fn proved(problems: &[(&str, &str)]) -> Self {
        let repository = Self::of(problems);
        repository.run(PROVE).exits(0);
        repository
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    /// Replaces the first `old`, and gives its line.
    #[track_caller]
    fn edit(&self, file: &str, old: &str, new: &str) -> usize {
        let text = fs::read_to_string(self.path(file)).unwrap();
        self.write(file, &text.replacen(old, new, 1));
        text[..text.find(old).unwrap()].matches('\n').count() + 1
    }

    fn shell(&self, line: &str) -> Command {
        let binaries = Path::new(env!("CARGO_BIN_EXE_tietze")).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-c", line]).env("PATH", path).current_dir(self.0.path());
        shell.env_remove("GITHUB_ACTIONS");
        shell
    }

    fn run(&self, line: &str) -> Run {
        finish(&mut self.shell(line))
    }

    fn run_on_github(&self, line: &str) -> Run {
        let mut shell = self.shell(line);
        finish(shell.env("GITHUB_ACTIONS", "true").env("GITHUB_WORKSPACE", self.0.path()))
    }

    /// Each finding of a check with this status, as `kind file:line`.
    #[track_caller]
    fn findings(&self, status: i32) -> Vec<String> {
        let json = self.run(&format!("{CHECK} --json")).exits(status).json();
        assert_eq!(json["ok"], status == 0);
        let findings = json["findings"].as_array().unwrap().iter();
        let line = |it: &serde_json::Value| format!("{} {}:{}", it["kind"], it["file"], it["line"]);
        findings.map(|it| line(it).replace('"', "").replace(":null", "")).collect()
    }

    /// Runs the command that the check advises, after which it must pass.
    #[track_caller]
    fn mend(&self) {
        let text = self.run(CHECK).exits(1).stdout;
        self.run(text.lines().find_map(|line| line.strip_prefix("to mend: ")).unwrap()).exits(0);
        self.run(CHECK).exits(0);
    }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "`{part}` is not in\n{text}");
}
