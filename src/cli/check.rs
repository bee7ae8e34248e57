//! `tietze check`

use std::fmt::Write;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::census::summarise;
use super::goals::report_goals;
use super::traces::read_traces;
use super::{Report, Status};
use crate::audit::{counted, printable};
use crate::census::{AnyCensus, is_census};

/// Replay a trace or a census, without Lean
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze check out")]
pub struct Arguments {
    /// A trace file, or a folder that tietze wrote; `-` is standard input
    path: PathBuf,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    if is_census(&arguments.path) {
        return check_census(&arguments.path);
    }
    let traces = read_traces(&arguments.path)?;
    let lemmas: usize = traces.iter().map(|each| each.trace.lemma_count()).sum();
    let steps: usize = traces.iter().map(|each| each.trace.step_count()).sum();
    let mut text =
        format!("ok: replayed {} with {}\n", counted(lemmas, "lemma"), counted(steps, "step"));
    let (mut goals, mut systems) = (Vec::new(), Vec::new());
    for each in &traces {
        if let Some(rules) = each.trace.rule_count() {
            let name = printable(&each.qualify("system"));
            writeln!(text, "{name}: convergent, with {}", counted(rules, "rule"))?;
            systems.push(json!({"trace": each.name, "rules": rules}));
        }
        let (_, lines, objects) = report_goals(&each.trace, None);
        lines.lines().try_for_each(|line| writeln!(text, "{}", printable(&each.qualify(line))))?;
        for (mut object, name) in objects.into_iter().zip(each.trace.goal_names()) {
            object["name"] = json!(each.qualify(name));
            goals.push(object);
        }
    }
    let json =
        json!({"ok": true, "lemmas": lemmas, "steps": steps, "systems": systems, "goals": goals});
    Ok(Report { status: Status::Holds, text, json })
}

/// Unknown cells are no fault: the census does not claim them.
fn check_census(path: &Path) -> anyhow::Result<Report> {
    let Report { text, mut json, .. } = summarise(AnyCensus::read(path)?.results());
    let files = if path.is_dir() { "; the matrix and the results agree with it" } else { "" };
    json["ok"] = json!(true);
    let text = format!("ok: replayed the evidence for every row{files}\n{text}");
    Ok(Report { status: Status::Holds, text, json })
}
