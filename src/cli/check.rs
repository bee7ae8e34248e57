//! `tietze check`

use std::fmt::Write;
use std::path::{Path, PathBuf};

use serde_json::json;
use tietze::census::is_census;
use tietze::trace::Trace;

use super::census::{read, summarise};
use super::report::counted;
use super::{Report, Status};

/// Replay a trace or a census, without Lean
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze check out")]
pub struct Arguments {
    /// A trace file, or a folder that tietze wrote
    path: PathBuf,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    if is_census(&arguments.path) {
        return check_census(&arguments.path);
    }
    let trace = Trace::read(&arguments.path)?.check()?;
    let (lemmas, steps) = (trace.lemma_count(), trace.step_count());
    let mut text =
        format!("ok: replayed {} with {}\n", counted(lemmas, "lemma"), counted(steps, "step"));
    let mut goals = Vec::new();
    for (goal, verdict) in trace.problem().goals().iter().zip(trace.verdicts()) {
        writeln!(text, "{}: {verdict}", goal.name())?;
        goals.push(json!({"name": goal.name(), "verdict": verdict}));
    }
    let json = json!({"ok": true, "lemmas": lemmas, "steps": steps, "goals": goals});
    Ok(Report { status: Status::Holds, text, json })
}

/// Unknown cells are no fault: the census does not claim them.
fn check_census(path: &Path) -> anyhow::Result<Report> {
    let Report { text, mut json, .. } = summarise(&read(path)?);
    let files = if path.is_dir() { "; the matrix and the results agree with it" } else { "" };
    json["ok"] = json!(true);
    let text = format!("ok: replayed the evidence for every row{files}\n{text}");
    Ok(Report { status: Status::Holds, text, json })
}
