//! `tietze lcm`

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Context;
use serde_json::json;

use super::criteria::{self, Additions, fewer_steps};
use super::process::Interrupt;
use super::steps::{Steps, halt_json, halt_reason};
use super::{Report, Status, source};
use crate::word::reversing::{Multiples, Side};

/// Find the least common multiple of two positive words, or their minimal ones
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze lcm B4+ ab cb
  echo '<a,b,c | ab = bac, ac = ca, bc = cb>' | tietze lcm - a c --left

The multiples are Ux = Vy, or with --left xU = yV. The status is 0 if the least one or all
the minimal ones are found, 1 if there is none, and 3 if that is unknown.")]
#[command(mut_arg("steps", fewer_steps))]
pub struct Arguments {
    /// The problem file, - for standard input, B8+ for the braids on 8 strands, or '<a,b | aba = bab>'
    file: PathBuf,
    /// A word without inverses
    u: String,
    /// Another
    v: String,
    #[command(flatten)]
    steps: Steps,
    #[command(flatten)]
    additions: Additions,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let presentation = criteria::monoid_of(source::read_any(&arguments.file)?)?;
    let [u, v] = [&arguments.u, &arguments.v].map(|it| criteria::positive_word(&presentation, it));
    let (u, v, interrupt) = (u?, v?, Interrupt::catch());
    let (side, mut fuel) = (arguments.steps.side(), arguments.steps.fuel(&interrupt));
    let completion = presentation.complete(side, arguments.additions.most, &mut fuel.clone());
    let found = completion.multiples(&u, &v, &mut fuel).context("unknown letter")?;
    let (multiples, halt, is_settled) = match &found {
        Multiples::Minimal(all) => (&all[..], None, true),
        Multiples::Partial(one, halt) => (one.as_slice(), *halt, false),
    };
    let (status, heading) = match (is_settled, multiples.len()) {
        (true, 0) => ("none", "no common multiple".to_owned()),
        (true, 1) => ("least", "least common multiple".to_owned()),
        (true, _) => ("minimal", "minimal common multiple".to_owned()),
        (false, 0) => ("unknown", "unknown: no common multiple was found".to_owned()),
        (false, _) => ("common", "a common multiple".to_owned()),
    };
    let mut text = if multiples.is_empty() { format!("{heading}\n") } else { String::new() };
    let mut objects = Vec::new();
    for multiple in multiples {
        let word = presentation.show(&multiple.word);
        let cofactors = multiple.cofactors.each_ref().map(|it| presentation.show(it));
        writeln!(text, "{heading}: {word}")?;
        for (factor, cofactor) in [&u, &v].map(|it| presentation.show(it)).iter().zip(&cofactors) {
            let (first, second) =
                if side == Side::Left { (cofactor, factor) } else { (factor, cofactor) };
            writeln!(text, "  = {first} · {second}")?;
        }
        objects.push(json!({"multiple": word, "cofactors": cofactors}));
    }
    let (end, added) =
        (criteria::describe_end(&presentation, &completion.end), completion.added().len());
    match completion.criterion() {
        Some(_) => writeln!(
            text,
            "{side} reversing is complete{}\n  {end}",
            criteria::after_adding(added)
        )?,
        None => writeln!(text, "{side} reversing is not known to be complete\n  {end}")?,
    }
    if let Some(halt) = halt {
        writeln!(text, "not every way of reversing was followed: {}", halt_reason(halt))?;
    }
    let json = json!({
        "side": side,
        "status": status,
        "multiples": objects,
        "criterion": criteria::criterion_json(completion.criterion()),
        "stopped": halt.map_or(criteria::end_json(&completion.end), |it| halt_json(Some(it))),
    });
    Ok(Report { status: Status::of(is_settled.then_some(!multiples.is_empty())), text, json })
}
