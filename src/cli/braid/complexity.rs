//! `tietze braid complexity`

use std::fmt::Write;

use serde_json::json;

use super::{Strands, optimality, tiles};
use crate::Stop;
use crate::cli::goals::brief;
use crate::cli::process::Interrupt;
use crate::cli::search::Limits;
use crate::cli::{Report, Status};
use crate::word::braid::BraidError;
use crate::word::reversing::{Side, Signed};

/// Measure the right reversing of a word: L1 is the length of the result, L2 the number of steps
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze braid complexity '(s4 s2)^-1 s1 s3'")]
pub struct Arguments {
    /// A word, such as `BDac` or `(s4 s2)^-1 s1 s3`
    word: String,
    #[command(flatten)]
    strands: Strands,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(Arguments { word, strands, limits }: &Arguments) -> anyhow::Result<Report> {
    let (braids, [word]) = strands.read([word])?;
    let interrupt = Interrupt::catch();
    let budget = limits.budget(&interrupt);
    let diagram = match Signed::as_quotient(&word).map(|[u, v]| braids.diagram(&u, &v, &budget)) {
        // The counts alone take less memory than the test of the diagram.
        Some(Err(BraidError::Stopped(Stop::Memory))) => None,
        diagram => diagram.transpose()?,
    };
    let complexity = match &diagram {
        Some(diagram) => diagram.complexity.clone(),
        None => braids.complexity(&word, &budget)?,
    };
    let (presentation, fraction) = (braids.presentation(), &complexity.fraction);
    let (l1, l2, (tiles, tiles_json)) = (complexity.l1(), complexity.l2(), tiles(&complexity));
    let result = presentation.show_signed(&fraction.word(Side::Right));
    let mut text = format!("L1: {l1}, the length of {}\n", brief(&result));
    writeln!(text, "L2: {l2}, with {tiles}")?;
    let mut json = json!({
        "strands": braids.strands(),
        "l1": l1,
        "l2": l2,
        "numerator": presentation.show(&fraction.numerator),
        "denominator": presentation.show(&fraction.denominator),
        "tiles": tiles_json,
        "optimality": null,
    });
    if let Some(diagram) = &diagram {
        let test = &diagram.optimality;
        let (line, verdict) = optimality("reversing", test, test.criterion.map(|_| true));
        text.push_str(&line);
        json["optimality"] = verdict;
    }
    Ok(Report { status: Status::Holds, text, json })
}
