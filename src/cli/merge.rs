//! `tietze merge`

use std::path::PathBuf;

use anyhow::Context;

use super::Report;
use super::census::{Delivery, Display, summarise};
use super::search::Jobs;
use crate::census::AnyCensus;

/// Join the shards of a census
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze merge shard1 shard2 shard3 -o census6")]
pub struct Arguments {
    /// The folders that `tietze census --shard` wrote, in any order
    #[arg(value_name = "DIR", required = true)]
    shards: Vec<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    #[command(flatten)]
    display: Display,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(Arguments { shards, jobs, display, delivery }: &Arguments) -> anyhow::Result<Report> {
    display.check()?;
    delivery.check_destination()?;
    jobs.budget().start().on_threads(|| merge(shards, jobs.count(), display, delivery))
}

fn merge(
    shards: &[PathBuf],
    jobs: Option<usize>,
    display: &Display,
    delivery: &Delivery,
) -> anyhow::Result<Report> {
    let read_shard = |path: &PathBuf| {
        let census = AnyCensus::read(path)
            .inspect_err(|_| super::report::notice(&format!("in {}:", path.display())))?;
        let whole = || format!("cannot merge: {} is a whole census, not a shard", path.display());
        census.results().shard().with_context(whole).map(|_| census)
    };
    let shards = shards.iter().map(read_shard).collect::<anyhow::Result<_>>()?;
    let census = AnyCensus::merge(shards)?;
    let mut report = summarise(census.results());
    delivery.write(&census, &mut report)?;
    delivery.verify(&census, jobs, &mut report)?;
    display.apply(census.results(), report)
}
