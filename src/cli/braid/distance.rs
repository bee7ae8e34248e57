//! `tietze braid distance`

use std::fmt::Write;

use anyhow::{Context, ensure};
use itertools::Itertools;
use serde_json::json;

use super::{Strands, crossing_bound, draw, optimality, tiles};
use crate::audit::Kind;
use crate::cli::certify::Certify;
use crate::cli::goals::add_goals;
use crate::cli::process::Interrupt;
use crate::cli::search::{Limits, reason};
use crate::cli::svg::Svg;
use crate::cli::{Report, Status};
use crate::word::braid::{Braids, Derivation, Distance};

/// The words of a derivation that is shown have at most this many letters in all.
const MOST_SHOWN: usize = 10_000_000;

/// Find the fewest braid relations that lead from one positive word to another
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze braid distance abacba cbcabc --show")]
pub struct Arguments {
    /// A positive word, such as `aba`, `s1 s2 s1` or `σ1σ2σ1`
    u: String,
    /// Another
    v: String,
    #[command(flatten)]
    strands: Strands,
    /// Print the derivation, with the crossings that each step exchanges
    #[arg(long)]
    show: bool,
    #[command(flatten)]
    svg: Svg,
    #[command(flatten)]
    certify: Certify,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(
    Arguments { u, v, strands, show, svg, certify, limits }: &Arguments,
) -> anyhow::Result<Report> {
    let (braids, words) = strands.read([u, v])?;
    let u = braids.positive(&words[0]).context("the first word")?;
    let v = braids.positive(&words[1]).context("the second word")?;
    svg.check_beside(certify)?;
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let Some(distance) = braids.distance(&u, &v, &limits.budget(&interrupt))? else {
        let hint = if certify.is_wanted() { "; `tietze prove` certifies refutations" } else { "" };
        let text = format!("the words are different braids{hint}\n");
        let json = json!({"strands": braids.strands(), "equal": false});
        return Ok(Report { status: Status::Wrong, text, json });
    };
    let mut report = describe(&braids, &distance);
    if *show {
        list(&braids, &distance.derivation, &mut report)?;
    }
    svg.add_to(&mut report, || draw::picture(&braids, &distance.derivation, Kind::Separatrices))?;
    if !certify.is_wanted() {
        return Ok(report);
    }
    let trace = braids.certify("equal", &distance.derivation)?.into();
    let project = certify.project_of(&trace)?;
    add_goals(&mut report, &trace, project.as_ref());
    certify.deliver(project, report, &limits.machine, interrupt)
}

fn describe(braids: &Braids, distance: &Distance) -> Report {
    let Distance { derivation, lower_bound, stopped, reversing, .. } = distance;
    let (length, bound) = (derivation.len(), reversing.optimality.bound);
    let first = match stopped {
        Some(stop) => format!("from {lower_bound} to {length}; {}", reason(*stop)),
        None if bound.total() == *lower_bound => format!("{length}, proved least by the bound"),
        None => format!("{length}, proved least by search"),
    };
    let (tiles, tiles_json) = tiles(&reversing.complexity);
    let (verdict, verdict_json) =
        optimality("reversing", &reversing.optimality, distance.is_reversing_optimal());
    let (bound, bound_json) = crossing_bound(bound);
    let text = format!(
        "distance: {first}\n{bound}reversing distance: {}, with {tiles}\n{verdict}",
        reversing.derivation.len(),
    );
    let json = json!({
        "strands": braids.strands(),
        "equal": true,
        "distance": length,
        "least": distance.is_least(),
        "lower_bound": lower_bound,
        "stopped": stopped,
        "crossing_bound": bound_json,
        "reversing_distance": reversing.derivation.len(),
        "tiles": tiles_json,
        "optimality": verdict_json,
    });
    Report { status: Status::of(distance.is_least().then_some(true)), text, json }
}

/// Puts the steps before the report.
fn list(braids: &Braids, derivation: &Derivation, report: &mut Report) -> anyhow::Result<()> {
    ensure!(
        derivation.len() * derivation.start().len() <= MOST_SHOWN,
        "the derivation has {} steps, too many to show; -o writes it",
        derivation.len()
    );
    let presentation = braids.presentation();
    let (mut text, mut steps) = (String::new(), Vec::new());
    let digits = derivation.len().to_string().len();
    let links = derivation.words().tuple_windows().zip(derivation.places()).zip(derivation.tiles());
    for (number, (((from, to), &at), tile)) in (1..).zip(links) {
        let side = at as usize..at as usize + tile.len();
        let [before, after] = [&from, &to].map(|word| {
            let mut names = word.iter().enumerate().map(|(place, &letter)| {
                let open = if place == side.start { "[" } else { "" };
                let close = if place + 1 == side.end { "]" } else { "" };
                format!("{open}{}{close}", presentation.show(&[letter]))
            });
            names.join(if braids.strands() > 27 { " " } else { "" })
        });
        writeln!(text, "{number:>digits$}  {before} = {after}  {}", tile.iter().join(" "))?;
        let [from, to] = [from, to].map(|word| presentation.show(&word));
        steps.push(json!({"from": from, "to": to, "at": at, "crossings": tile}));
    }
    report.text.insert_str(0, &if derivation.is_empty() { text } else { text + "\n" });
    report.json["steps"] = json!(steps);
    Ok(())
}
