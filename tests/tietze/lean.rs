//! Having Lean judge a project. All tests share the user's cache, and run at most two Leans at once.

use std::fs::{self, File};
use std::path::Path;
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;
use tietze::internals::lean::{Options, Project, Style};
use tietze::internals::trace::AnyCheckedTrace;

use crate::support::{Run, text, tietze};

/// The locks are files, so that they hold between the processes of `cargo nextest` too.
fn slots() -> [File; 2] {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    ["lean-1.lock", "lean-2.lock"].map(|name| File::create(folder.join(name)).unwrap())
}

/// Runs something that starts one Lean at a time.
pub fn in_turn<T>(action: impl FnOnce() -> T) -> T {
    let slots = slots();
    while !slots.iter().any(|slot| slot.try_lock().is_ok()) {
        std::thread::sleep(Duration::from_millis(50));
    }
    action()
}

/// Runs something that may start two Leans at a time, such as `prove --verify`.
pub fn exclusively<T>(action: impl FnOnce() -> T) -> T {
    let slots = slots();
    slots.iter().for_each(|slot| slot.lock().unwrap());
    action()
}

/// Runs `tietze verify --json`, whatever comes of it.
pub fn verify(folder: &Path) -> Run {
    in_turn(|| tietze(&["verify", text(folder), "--json", "--jobs", "1"]))
}

/// Asserts that `tietze verify` accepts the folder.
#[track_caller]
pub fn accepts(folder: &Path) -> Run {
    let run = verify(folder).exits(0);
    assert!(run.json()["ok"] == true && run.json()["checker"].is_string(), "{run:?}");
    run
}

/// Asserts that Lean itself finds an error: not the replay checker, nor the guard on sources.
#[track_caller]
pub fn rejects(folder: &Path) -> Run {
    let run = verify(folder).exits(1);
    assert_eq!(run.json()["faults"][0]["kind"], "lean", "{run:?}");
    run
}

pub fn options(style: Style) -> Options {
    Options { style: Some(style), ..Options::default() }
}

/// A project in a temporary folder.
pub struct Folder(TempDir);

impl Folder {
    pub fn of(project: &Project) -> Self {
        let folder = TempDir::new().unwrap();
        tietze::internals::output::write(folder.path(), project.files()).unwrap();
        Self(folder)
    }

    /// All in the module `Certificate`, in the namespaces `T0`, `T1`, ….
    pub fn of_all(traces: &[AnyCheckedTrace], style: Style) -> Self {
        let names: Vec<_> = (0..traces.len()).map(|index| format!("T{index}")).collect();
        let named: Vec<_> = names.iter().map(String::as_str).zip(traces).collect();
        Self::of(&Project::in_one_module(&named, &options(style)).unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn read(&self, file: &str) -> String {
        fs::read_to_string(self.0.path().join(file)).unwrap()
    }

    /// Replaces the first `old` that comes after `mark`.
    #[track_caller]
    pub fn edit(&self, file: &str, mark: &str, old: &str, new: &str) {
        let source = self.read(file);
        let (before, after) = source.split_at(source.find(mark).expect(mark));
        assert!(after.contains(old), "no {old} in {after}");
        fs::write(self.0.path().join(file), before.to_owned() + &after.replacen(old, new, 1))
            .unwrap();
    }

    pub fn verified(&self) -> Vec<Value> {
        accepts(self.0.path()).json()["theorems"].as_array().unwrap().clone()
    }

    pub fn faults(&self) -> Vec<Value> {
        verify(self.0.path()).exits(1).json()["faults"].as_array().unwrap().clone()
    }

    /// The kind of the first fault, which is found before Lean runs.
    pub fn refusal(&self) -> Value {
        let report = tietze(&["verify", text(self.0.path()), "--json"]).exits(1).json();
        assert!(report["checker"].is_null(), "{report:#}");
        report["faults"][0]["kind"].clone()
    }

    /// The namespace of `Certificate.lean` that a fault is in.
    pub fn namespace(&self, fault: &Value) -> String {
        let source = self.read("Certificate.lean");
        let lines = source.lines().take(fault["line"].as_u64().unwrap() as usize);
        lines.filter_map(|line| line.strip_prefix("namespace Certificate.")).last().unwrap().into()
    }
}

pub fn source(trace: &AnyCheckedTrace, style: Style) -> String {
    Folder::of(&Project::of_any(trace, &options(style)).unwrap()).read("Certificate.lean")
}
