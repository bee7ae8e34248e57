//! Auditing a derivation: `explain`, `diff`, `draw` and `emit --check`.
//!
//! The traces in `traces/` are stored, so that no snapshot depends on what the search chooses.

mod diff;
pub mod draw;
mod explain;
mod magmas;
mod shortest;
mod stale;
mod terms;
mod walks;

use serde_json::Value;
use tempfile::TempDir;
use tietze::Budget;
use tietze::internals::trace::{CheckedTrace, Keep};
use tietze::internals::word;

use crate::certificates::traces::Draft;
use crate::support::{root, text};

/// The path of a stored trace, from the project's root.
fn stored(name: &str) -> String {
    format!("tests/tietze/audit/traces/{name}.json")
}

fn stored_json(name: &str) -> Value {
    serde_json::from_slice(&std::fs::read(root().join(stored(name))).unwrap()).unwrap()
}

fn proved(problem: &str) -> CheckedTrace {
    word::prove(&problem.parse().unwrap(), &Budget::default(), Keep::Needed).unwrap().trace
}

/// A trace of `a = b` whose lemmas each use the one before three times.
fn tripling(lemmas: usize) -> Draft {
    let mut draft = Draft::new("monoid", &["a", "b"]);
    let mut last = draft.given("same", &[0], &[1]);
    for _ in 0..lemmas {
        last = draft.lemma(&[0], &[last.at(0), last.back_at(0), last.at(0)]);
    }
    draft.goal("again", last);
    draft
}

/// A temporary folder whose paths are arguments.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> String {
        text(&self.0.path().join(name)).to_owned()
    }

    fn file(&self, name: &str, contents: impl ToString) -> String {
        std::fs::write(self.path(name), contents.to_string()).unwrap();
        self.path(name)
    }
}
