//! `tietze check`

use std::fmt::Write;
use std::path::PathBuf;

use serde_json::json;
use tietze::trace::Trace;

use super::report::counted;
use super::{Report, Status};

/// Replay a trace, without Lean
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze check out")]
pub struct Arguments {
    /// A trace file, or a folder that tietze wrote
    path: PathBuf,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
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
