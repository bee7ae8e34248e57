//! `tietze census`

use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;

use anyhow::Context;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tietze::Budget;
use tietze::census::{Bounds, Census, Error, Family, Progress, Settings, Shard, UpTo};

pub use folder::{Delivery, read, with_status, write_folder};
pub use report::{Display, summarise};

use super::Report;
use super::report::notice;
use super::search::{Interrupt, parse_seconds};

mod folder;
mod report;

/// Decide every implication in a family of equations
#[derive(clap::Args)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Words(Box<Words>),
    Show(Show),
}

/// The census of equations between words
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze census words --max-len 4 -o census4
  tietze census words --max-len 3 --show hasse --dot | dot -Tsvg > hasse.svg
  tietze census words --equations mine.txt --show classes")]
struct Words {
    /// The greatest length of a side
    #[arg(long, value_name = "N", required_unless_present = "equations",
        value_parser = clap::value_parser!(u32).range(1..))]
    max_len: Option<u32>,
    /// The generators: how many, or the letters themselves, such as xyz
    #[arg(long, value_name = "N|LETTERS", default_value = "ab", value_parser = parse_letters)]
    letters: String,
    /// Let a side be the empty word
    #[arg(long)]
    empty_word: bool,
    /// Take presentations with up to this many relations
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    relations: u32,
    /// Take the equations of this file instead, one a line; `-` is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["max_len", "letters", "empty_word", "relations"])]
    equations: Option<PathBuf>,
    /// Which equations count as one [default: renaming, and nothing for --equations]
    #[arg(long, value_parser = PossibleValuesParser::new(["renaming", "nothing", "first-letter"])
        .try_map(|name| name.parse::<UpTo>()))]
    up_to: Option<UpTo>,
    #[command(flatten)]
    display: Display,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    delivery: Delivery,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
struct Limits {
    /// Do only part I of N of the rows, for `tietze merge`
    #[arg(long, value_name = "I/N", conflicts_with = "show")]
    shard: Option<Shard>,
    /// How much work a row may take; 1 is some hundredths of a second
    #[arg(long, value_name = "N", default_value_t = Settings::DEFAULT_EFFORT,
        value_parser = clap::value_parser!(u64).range(1..))]
    effort: u64,
    /// Stop the whole run after this long; with -o, the next run goes on from there
    #[arg(long, value_name = "SECONDS", default_value = "inf", value_parser = parse_seconds)]
    timeout: Duration,
    /// How many threads to use [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
}

/// Print the results of a census that was written before
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze census show census4 --show isolated")]
struct Show {
    /// A census folder, or its trace.json
    path: PathBuf,
    #[command(flatten)]
    display: Display,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    match &arguments.command {
        Command::Words(words) => take_census(words),
        Command::Show(Show { path, display }) => {
            display.check()?;
            let census = read(path)?;
            display.apply(&census, summarise(&census))
        }
    }
}

fn parse_letters(text: &str) -> Result<String, String> {
    match text.parse::<usize>() {
        Ok(count @ 1..=26) => Ok(('a'..='z').take(count).collect()),
        Ok(_) => Err("expected a number from 1 to 26, or letters".to_owned()),
        Err(_) => Ok(text.replace([',', ' '], "")),
    }
}

impl Words {
    fn family(&self) -> anyhow::Result<Family> {
        if let Some(path) = &self.equations {
            let (up_to, origin) = (self.up_to.unwrap_or(UpTo::Nothing), path.display().to_string());
            if origin == "-" {
                return Ok(Family::read_list(std::io::stdin().lock(), "<stdin>", up_to)?);
            }
            let file =
                std::fs::File::open(path).with_context(|| format!("cannot read {origin}"))?;
            return Ok(Family::read_list(file, &origin, up_to)?);
        }
        let mut bounds = Bounds::new(self.max_len.unwrap_or_default() as usize);
        bounds.letters = self.letters.chars().map(String::from).collect();
        bounds.empty_word = self.empty_word;
        bounds.up_to = self.up_to.unwrap_or_default();
        bounds.relations = self.relations as usize;
        Ok(Family::words(&bounds)?)
    }
}

fn take_census(arguments: &Words) -> anyhow::Result<Report> {
    let Words { display, limits, delivery, .. } = arguments;
    display.check()?;
    let family = arguments.family()?;
    delivery.check_destination()?;
    let jobs = limits.jobs.map(usize::from);
    let interrupt = Interrupt::catch();
    let budget = Budget::default().timeout(limits.timeout).cancel_on(interrupt.flag());
    let budget = jobs.into_iter().fold(budget, Budget::jobs);
    let settings = Settings::default().effort(limits.effort);
    let settings = limits.shard.into_iter().fold(settings, Settings::shard);
    let journal = delivery.folder().map(|folder| settings.journal_beside(&family, folder));
    let census = search(&family, settings, journal.as_deref(), &budget)?;
    drop(interrupt);

    let mut report = summarise(&census);
    let delivery = delivery.sparing(&census, &mut report);
    delivery.write(&census, &mut report)?;
    match journal.filter(|journal| journal.exists()) {
        Some(journal) if census.stopped().is_some() => {
            let journal = journal.display();
            report.text += &format!("the same command goes on from the rows saved in {journal}\n");
        }
        // Should it stay, it does no harm.
        Some(journal) => drop(std::fs::remove_file(journal)),
        None => {}
    }
    delivery.verify(&census, jobs, &mut report)?;
    display.apply(&census, report)
}

/// Runs the census, with a bar if standard error is a terminal.
fn search(
    family: &Family,
    settings: Settings,
    journal: Option<&Path>,
    budget: &Budget,
) -> anyhow::Result<Census> {
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} rows {elapsed}")?;
    let bar = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    let start = Once::new();
    let settings = settings.on_progress(move |Progress { done, resumed, total, .. }| {
        start.call_once(|| {
            if resumed > 0 {
                notice(&format!("resuming: {resumed} of {total} rows were saved"));
            }
            bar.set_length(total as u64);
            bar.enable_steady_tick(Duration::from_millis(500));
        });
        bar.set_position(done as u64);
    });
    let saving = journal.into_iter().fold(settings.clone(), Settings::journal);
    match Census::run(family, &saving, budget) {
        // The output folder may be the only place that the user can write to.
        Err(Error::Io { path, cause }) if !path.exists() => {
            notice(&format!("note: this run cannot be resumed: {}: {cause}", path.display()));
            Census::run(family, &settings, budget)
        }
        outcome => outcome,
    }
    .map_err(with_status)
}
