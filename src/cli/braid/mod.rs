//! `tietze braid`

mod complexity;
mod distance;
mod draw;
mod optimality;
mod worst;

use std::fmt::Write;

use anyhow::Context;
use itertools::Itertools;
use serde_json::{Value, json};

use super::search::reason;
use super::{Report, Status};
use crate::audit::counted;
use crate::limits::STRANDS;
use crate::problem::{Problem, Theory};
use crate::word::braid::{Bound, BraidError, Braids, Complexity, Optimality, Repeat};
use crate::word::reversing::SignedWord;

/// Measure and draw braid words: distances, and the cost of reversing
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze braid distance abacba cbcabc
  tietze braid draw aBaB -o knot.svg")]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Distance(distance::Arguments),
    Optimality(optimality::Arguments),
    Complexity(complexity::Arguments),
    Worst(worst::Arguments),
    Table(worst::TableArguments),
    Draw(draw::Arguments),
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let report = match &arguments.command {
        Command::Distance(arguments) => distance::run(arguments),
        Command::Optimality(arguments) => optimality::run(arguments),
        Command::Complexity(arguments) => complexity::run(arguments),
        Command::Worst(arguments) => worst::run(arguments),
        Command::Table(arguments) => worst::table(arguments),
        Command::Draw(arguments) => draw::run(arguments),
    };
    report.or_else(|error| match error.downcast_ref() {
        Some(&BraidError::Stopped(stop)) => Ok(Report {
            status: Status::Undecided,
            text: format!("unknown: {}\n", reason(stop)),
            json: json!({"stopped": stop}),
        }),
        _ => Err(error),
    })
}

#[derive(clap::Args)]
struct Strands {
    /// How many strands there are [default: the fewest that the words need]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(2..=STRANDS as i64))]
    strands: Option<u16>,
}

impl Strands {
    /// The braids that these words are in, and the words.
    fn read<const N: usize>(&self, texts: [&str; N]) -> anyhow::Result<(Braids, [SignedWord; N])> {
        let braids = braids_on(match self.strands {
            Some(strands) => strands.into(),
            None => Braids::new(&Problem::braids_for(Theory::Group, &texts)?)?.strands(),
        })?;
        let mut words = texts.map(|_| SignedWord::new());
        for (word, text) in words.iter_mut().zip(texts) {
            *word = braids.presentation().parse(text)?;
        }
        Ok((braids, words))
    }
}

fn braids_on(strands: usize) -> anyhow::Result<Braids> {
    let problem = Problem::braids(Theory::Monoid, strands);
    Ok(Braids::new(&problem.with_context(|| format!("braids have 2 to {STRANDS} strands"))?)?)
}

/// `4 hexagons, 4 squares, 6 digons (2 when compact)`, and the same as JSON.
fn tiles(complexity: &Complexity) -> (String, Value) {
    let &Complexity { hexagons, squares, digons, compact_digons, .. } = complexity;
    let kinds = [(hexagons, "hexagon"), (squares, "square"), (digons, "digon")];
    let mut text = kinds.iter().map(|&(count, kind)| counted(count, kind)).join(", ");
    if compact_digons < digons {
        let _ = write!(text, " ({compact_digons} when compact)");
    }
    let json = json!({
        "hexagons": hexagons,
        "squares": squares,
        "digons": digons,
        "compact_digons": compact_digons,
    });
    (text, json)
}

/// A line on the bound from the names of crossings, and the same as JSON.
fn crossing_bound(bound: Bound) -> (String, Value) {
    let (total, Bound { hexagons, squares }) = (bound.total(), bound);
    let kinds = [counted(hexagons as usize, "hexagon"), counted(squares as usize, "square")];
    let json = json!({"total": total, "hexagons": hexagons, "squares": squares});
    (format!("lower bound: {total} ({})\n", kinds.join(", ")), json)
}

/// A line on whether a derivation is optimal and why, and the same as JSON.
fn optimality(subject: &str, test: &Optimality, is_optimal: Option<bool>) -> (String, Value) {
    let verdict = match is_optimal {
        Some(true) => "optimal",
        Some(false) => "not optimal",
        None => "not known to be optimal",
    };
    let twice = |repeat: &Repeat| {
        format!("the separatrices {} cross twice", repeat.crossings.iter().join(" and "))
    };
    let reasons = test.criterion.map(|it| it.to_string()).into_iter();
    let mut reasons = reasons.chain(test.double_crossing.as_ref().map(twice));
    let json = json!({
        "optimal": is_optimal,
        "criterion": test.criterion,
        "double_crossing": test.double_crossing,
        "repeated_tile": test.repeated_tile,
    });
    (format!("{subject} is {verdict}: {}\n", reasons.join(", though ")), json)
}
