//! `tietze braid optimality`

use std::fmt::Write;

use anyhow::bail;
use serde_json::json;

use super::{Strands, crossing_bound, optimality};
use crate::audit::counted;
use crate::cli::goals::brief;
use crate::cli::process::Interrupt;
use crate::cli::search::{Limits, reason};
use crate::cli::{Report, Status};
use crate::word::braid::BraidError;

/// Test whether a derivation of your own uses as few braid relations as any
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze braid optimality abacba 0 2 4 1 2 0")]
pub struct Arguments {
    /// The positive word that it starts from, such as `aba` or `s1 s2 s1`
    word: String,
    /// For each step, how many letters stand before the relation that it applies
    places: Vec<u32>,
    #[command(flatten)]
    strands: Strands,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(Arguments { word, places, strands, limits }: &Arguments) -> anyhow::Result<Report> {
    let (braids, [word]) = strands.read([word])?;
    let word = braids.positive(&word)?;
    let derivation = match braids.derivation(&word, places) {
        Err(error @ BraidError::NoRelation(step)) => {
            let reached =
                braids.presentation().show(&braids.derivation(&word, &places[..step])?.end());
            bail!("{error}: that is place {} of {}", places[step], brief(&reached))
        }
        derivation => derivation?,
    };
    let interrupt = Interrupt::catch();
    let found = braids.appraise(&derivation, &limits.budget(&interrupt))?;
    let end = braids.presentation().show(&derivation.end());
    let (bound, bound_json) = crossing_bound(found.optimality.bound);
    let (verdict, verdict_json) = optimality("it", &found.optimality, found.is_optimal());
    let steps = counted(derivation.len(), "step");
    let mut text = format!("derivation: {steps} to {}\n{bound}{verdict}", brief(&end));
    if let Some(shorter) = found.shorter {
        writeln!(text, "another has {}", counted(shorter, "step"))?;
    } else if let Some(stop) = found.stopped {
        writeln!(text, "the search ended: {}", reason(stop))?;
    }
    let json = json!({
        "strands": braids.strands(),
        "length": derivation.len(),
        "end": end,
        "crossing_bound": bound_json,
        "optimality": verdict_json,
        "shorter": found.shorter,
        "stopped": found.stopped,
    });
    Ok(Report { status: Status::of(found.is_optimal()), text, json })
}
