//! `tietze braid draw`

use std::path::PathBuf;

use anyhow::Context;
use serde_json::json;

use super::Strands;
use crate::audit::{self, Audit, Drawing, Kind, Picture, Subject};
use crate::cli::process::Interrupt;
use crate::cli::report::notice;
use crate::cli::search::{Limits, reason};
use crate::cli::{Report, Status, svg};
use crate::word::braid::{Braids, Derivation};

/// Draw a braid word, or a shortest derivation between two positive words as a row of braids
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze braid draw aBaB -o knot.svg
  tietze braid draw 'Δ^2' --strands 4 --names > twist.svg
  tietze braid draw abacba cbcabc -o steps.svg")]
pub struct Arguments {
    /// A word, such as `aBa` or `s1 s2^-1 s1`
    word: String,
    /// The word that the derivation ends in
    to: Option<String>,
    #[command(flatten)]
    strands: Strands,
    /// Write the name of each crossing of a positive word
    #[arg(long, conflicts_with = "to")]
    names: bool,
    /// Write the SVG to this file, which must be new or an earlier picture
    #[arg(short, long, visible_alias = "svg", value_name = "FILE", default_value = "-", value_parser = svg::parse_file)]
    output: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(
    Arguments { word, to, strands, names, output, limits }: &Arguments,
) -> anyhow::Result<Report> {
    let (braids, words) = strands.read([word, to.as_deref().unwrap_or("1")])?;
    let json = json!({"strands": braids.strands()});
    let mut report = Report { status: Status::Holds, text: String::new(), json };
    if to.is_none() {
        svg::deliver(&audit::draw_braid(&braids, &words[0], *names)?, output, &mut report)?;
        return Ok(report);
    }
    let u = braids.positive(&words[0]).context("the first word")?;
    let v = braids.positive(&words[1]).context("the second word")?;
    let distance = braids.distance(&u, &v, &limits.budget(&Interrupt::catch()))?;
    report.json["equal"] = json!(distance.is_some());
    let Some(distance) = distance else {
        notice("the words are different braids, so there is no derivation to draw");
        return Ok(Report { status: Status::Wrong, ..report });
    };
    if let Some(stop) = distance.stopped {
        notice(&format!("note: there may be a shorter derivation: {}", reason(stop)));
    }
    svg::deliver(&picture(&braids, &distance.derivation, Kind::BraidSteps)?, output, &mut report)?;
    Ok(report)
}

pub fn picture(braids: &Braids, derivation: &Derivation, kind: Kind) -> anyhow::Result<Picture> {
    let drawing = Drawing { kind: Some(kind), limit: usize::MAX, ..Drawing::default() };
    Ok(braids.certify("equal", derivation)?.draw(&[Subject::Goal(0)], &drawing)?)
}
