//! `tietze diff`

use std::path::PathBuf;

use serde_json::json;

use super::explain::Color;
use super::{Report, Status};
use crate::audit;

/// Compare two traces, certificate folders or censuses; the status is 1 if they differ
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze diff yesterday today")]
pub struct Arguments {
    /// A trace file, or a folder that tietze wrote
    old: PathBuf,
    /// Another
    new: PathBuf,
    #[command(flatten)]
    color: Color,
}

pub fn run(Arguments { old, new, color }: &Arguments) -> anyhow::Result<Report> {
    let diff = audit::diff(old, new)?;
    let same_meaning = diff.has_same_meaning();
    let text = match (diff.is_empty(), same_meaning) {
        (true, _) => "no difference\n".to_owned(),
        (false, true) => format!("The meaning is the same.\n\n{}", diff.to_text(color.marks())),
        (false, false) => diff.to_text(color.marks()),
    };
    let json = json!({
        "same": diff.is_empty(),
        "same_meaning": same_meaning,
        "differences": diff.differences,
    });
    Ok(Report { status: Status::of(Some(diff.is_empty())), text, json })
}
