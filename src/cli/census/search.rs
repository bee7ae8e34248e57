//! Running a census of any theory, with its limits, its progress and its journal.

use std::path::{Path, PathBuf};
use std::sync::Once;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::{Delivery, Display, summarise};
use crate::Budget;
use crate::census::{AnyCensus, Error, Progress, Settings, Shard};
use crate::cli::process::Interrupt;
use crate::cli::report::notice;
use crate::cli::search::{Jobs, parse_seconds};
use crate::cli::{Report, process};

/// The flags that every census takes.
#[derive(clap::Args)]
pub struct Search {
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
    #[command(flatten)]
    jobs: Jobs,
}

impl Search {
    /// Fails before the family is read if the flags make no sense.
    pub fn check(&self) -> anyhow::Result<()> {
        self.display.check()
    }

    /// Runs a census, writes it and reports on it.
    pub fn take_census(
        &self,
        journal_beside: impl Fn(&Settings, &Path) -> PathBuf,
        run: impl Fn(&Settings, &Budget) -> Result<AnyCensus, Error>,
    ) -> anyhow::Result<Report> {
        let Self { display, limits, delivery } = self;
        delivery.check_destination()?;
        let interrupt = Interrupt::catch();
        let budget = limits.jobs.budget().timeout(limits.timeout).cancel_on(interrupt.flag());
        let settings = Settings::default().effort(limits.effort);
        let settings = limits.shard.into_iter().fold(settings, Settings::shard);
        let journal = delivery.folder().map(|folder| journal_beside(&settings, folder));
        let census = search(settings, journal.as_deref(), |settings| run(settings, &budget))?;
        drop(interrupt);

        let mut report = summarise(census.results());
        let delivery = delivery.sparing(census.results(), &mut report);
        delivery.write(&census, &mut report)?;
        match journal.filter(|journal| journal.exists()) {
            Some(journal) if census.results().stopped().is_some() => {
                let journal = journal.display();
                report.text +=
                    &format!("the same command goes on from the rows saved in {journal}\n");
            }
            // Should it stay, it does no harm.
            Some(journal) => drop(std::fs::remove_file(journal)),
            None => {}
        }
        delivery.verify(&census, limits.jobs.count(), &mut report)?;
        display.apply(census.results(), report)
    }
}

/// Runs the census, with a bar if standard error is a terminal.
fn search(
    settings: Settings,
    journal: Option<&Path>,
    run: impl Fn(&Settings) -> Result<AnyCensus, Error>,
) -> anyhow::Result<AnyCensus> {
    let style = ProgressStyle::with_template("{wide_bar} {human_pos}/{human_len} rows {elapsed}")?;
    let bar = process::shown(ProgressBar::no_length().with_style(style));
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
    Ok(match run(&saving) {
        // The output folder may be the only place that the user can write to.
        Err(Error::Io { path, cause }) if !path.exists() => {
            notice(&format!("note: this run cannot be resumed: {}: {cause}", path.display()));
            run(&settings)
        }
        outcome => outcome,
    }?)
}
