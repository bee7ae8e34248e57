//! `tietze schema`

use super::{Report, Status};
use crate::trace::SCHEMA;

/// Print the JSON Schema of a trace
#[derive(clap::Args)]
#[command(after_help = "Example:
  tietze schema > trace.schema.json

The schema describes the shape of a trace. Whether its evidence holds is for `check` to say.")]
pub struct Arguments {}

pub fn run() -> anyhow::Result<Report> {
    let json = serde_json::from_str(SCHEMA)?;
    Ok(Report { status: Status::Holds, text: SCHEMA.to_owned(), json })
}
