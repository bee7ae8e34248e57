//! What the commands that search have in common: their limits, their progress and their reports.

use std::fmt::Write;
use std::io::IsTerminal;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use indicatif::ProgressBar;
use serde_json::{Value, json};
use signal_hook::consts::SIGINT;
use tietze::problem::Problem;
use tietze::word::Strategy;
use tietze::{Budget, Effort, Stop};

use super::report::counted;

/// A quicker search shows no progress.
const QUIET_START: Duration = Duration::from_millis(500);

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// Give up after this long; `inf` for never
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = parse_seconds)]
    timeout: Duration,
    #[command(flatten)]
    pub machine: Machine,
}

/// The share of the machine that a command may use.
#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct Machine {
    /// How many threads to use [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
    /// Keep the search's data within about this much
    #[arg(long, value_name = "MB", default_value_t = 2048, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
}

pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("expected a number of seconds, such as 10 or 0.5".to_owned()),
    }
}

impl Machine {
    pub fn jobs(&self) -> Option<usize> {
        self.jobs.map(usize::from)
    }

    pub fn budget(&self) -> Budget {
        let budget = Budget::default().memory((self.memory as usize).saturating_mul(1 << 20));
        self.jobs().into_iter().fold(budget, Budget::jobs)
    }
}

impl Limits {
    /// Runs a search, with its progress on the terminal.
    pub fn run<T>(&self, interrupt: &Interrupt, search: impl FnOnce(&Budget) -> T) -> T {
        let budget = self.machine.budget().timeout(self.timeout).cancel_on(interrupt.flag());
        if !std::io::stderr().is_terminal() {
            return search(&budget);
        }
        let spinner = ProgressBar::new_spinner();
        let shown = spinner.clone();
        let result = search(&budget.on_progress(move |effort| {
            if shown.elapsed() > QUIET_START {
                shown.set_message(format!("{} s: {}", shown.elapsed().as_secs(), tried(effort)));
            }
        }));
        spinner.finish_and_clear();
        result
    }
}

/// While this lives, a first Ctrl-C only ends the search, so that what it has found is reported
/// and written. A second, or one that comes later, ends the program.
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub fn catch() -> Self {
        let flag = Arc::new(AtomicBool::new(false));
        // Where no handler can be set, Ctrl-C ends the program as usual.
        let _ = signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&flag))
            .and_then(|_| signal_hook::flag::register(SIGINT, Arc::clone(&flag)));
        Self(flag)
    }

    pub fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.0)
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// `out of time`, and the flag that would help.
pub fn reason(stop: Stop) -> &'static str {
    match stop {
        Stop::Timeout => "out of time (--timeout)",
        Stop::Memory => "out of memory (--memory)",
        _ => "interrupted",
    }
}

fn tried(effort: &Effort) -> String {
    let rules = counted(effort.rules, "rule");
    let mut text = match effort.strategies {
        1 => format!("one order, which reached {rules}"),
        count => format!(
            "{count} orders on {}, of which the first reached {rules}",
            counted(effort.generator_sets, "generating set")
        ),
    };
    if effort.points > 1 {
        let _ = write!(text, "; letter counts; every action on up to {} points", effort.points);
    }
    if effort.quotients > 0 {
        let _ = write!(text, "; {}", counted(effort.quotients, "quotient"));
    }
    text
}

/// Says why a search gave up and what it tried, if it gave up.
pub fn describe_effort(text: &mut String, effort: &Effort) {
    if let Some(stop) = effort.stopped {
        let _ = writeln!(text, "{}; tried {}", reason(stop), tried(effort));
    }
}

/// Gives the lines that repeat a strategy, unless the problem fixed it.
pub fn describe_strategy(text: &mut String, strategy: &Strategy, problem: &Problem) {
    if !problem.fixes_order() {
        text.push_str("strategy (add these lines to the file to repeat it):\n");
        for line in strategy.lines(problem) {
            let _ = writeln!(text, "  {line}");
        }
    }
}

pub fn strategy_json(strategy: Option<&Strategy>, problem: &Problem) -> Value {
    json!(strategy.map(|strategy| strategy.lines(problem)))
}
