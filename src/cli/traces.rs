//! Where a command's traces come from: a file, a folder or standard input.

use std::path::Path;

use crate::audit;
use crate::trace::{AnyCheckedTrace, AnyTrace};

/// A replayed trace, with its name if it is a folder's `traces/NAME.json`.
pub struct NamedTrace {
    pub name: Option<String>,
    pub trace: AnyCheckedTrace,
}

impl NamedTrace {
    /// `NAME.GOAL`, as `explain` takes it, or the goal's name alone.
    pub fn qualify(&self, goal: &str) -> String {
        self.name.as_ref().map_or(goal.to_owned(), |name| format!("{name}.{goal}"))
    }
}

/// Reads and replays a trace file, standard input, or all the traces of a folder: at least one.
pub fn read_traces(path: &Path) -> anyhow::Result<Vec<NamedTrace>> {
    let trace = if path == Path::new("-") {
        AnyTrace::from_reader(std::io::stdin().lock(), "<stdin>")?
    } else if path.is_dir() {
        let all = audit::select(path, None)?.into_iter();
        return Ok(all.map(|each| NamedTrace { name: each.name, trace: each.trace }).collect());
    } else {
        AnyTrace::read(path)?
    };
    Ok(vec![NamedTrace { name: None, trace: trace.check()? }])
}
