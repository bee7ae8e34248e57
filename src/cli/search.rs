//! What the commands that search have in common: their limits, their progress and their reports.

use std::fmt::Write;
use std::time::Duration;

use indicatif::ProgressBar;

use super::process::{self, Interrupt};
use crate::audit::counted;
use crate::trace::AnyCheckedTrace;
use crate::{Budget, Effort, Stop};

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
    #[command(flatten)]
    jobs: Jobs,
    /// Keep the search's data within about this much
    #[arg(long, value_name = "MB", default_value_t = 2048, value_parser = clap::value_parser!(u32).range(1..))]
    memory: u32,
}

#[derive(clap::Args)]
pub struct Jobs {
    /// How many threads to use [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
}

impl Jobs {
    pub fn count(&self) -> Option<usize> {
        self.jobs.map(usize::from)
    }

    pub fn budget(&self) -> Budget {
        self.count().into_iter().fold(Budget::default(), Budget::jobs)
    }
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
        self.jobs.count()
    }

    pub fn budget(&self) -> Budget {
        self.jobs.budget().memory((self.memory as usize).saturating_mul(1 << 20))
    }
}

impl Limits {
    pub fn budget(&self, interrupt: &Interrupt) -> Budget {
        self.machine.budget().timeout(self.timeout).cancel_on(interrupt.flag())
    }

    /// Runs a search on words, with its progress on the terminal.
    pub fn run<T>(&self, interrupt: &Interrupt, search: impl FnOnce(&Budget) -> T) -> T {
        self.run_on(About::Words, interrupt, search)
    }

    /// The same for any theory.
    pub fn run_on<T>(
        &self,
        about: About,
        interrupt: &Interrupt,
        search: impl FnOnce(&Budget) -> T,
    ) -> T {
        let budget = self.budget(interrupt);
        let spinner = process::shown(ProgressBar::new_spinner());
        if spinner.is_hidden() {
            return search(&budget);
        }
        let shown = spinner.clone();
        let result = search(&budget.on_progress(move |effort| {
            if shown.elapsed() > QUIET_START {
                shown.set_message(format!(
                    "{} s: {}",
                    shown.elapsed().as_secs(),
                    about.tried(effort)
                ));
            }
        }));
        spinner.finish_and_clear();
        result
    }
}

/// `out of time`, and the flag that would help.
pub fn reason(stop: Stop) -> &'static str {
    match stop {
        Stop::Timeout => "out of time (--timeout)",
        Stop::Memory => "out of memory (--memory)",
        Stop::GaveUp => "nothing left to try within the limits on terms",
        Stop::Cancelled => "interrupted",
    }
}

/// The theory of a search, which decides how its effort is told.
#[derive(Clone, Copy)]
pub enum About {
    Words,
    Terms,
    Polynomials,
}

impl About {
    pub fn of(trace: &AnyCheckedTrace) -> Self {
        match trace {
            AnyCheckedTrace::Words(_) => Self::Words,
            AnyCheckedTrace::Polynomials(_) => Self::Polynomials,
            AnyCheckedTrace::Terms(_) => Self::Terms,
        }
    }

    fn tried(self, effort: &Effort) -> String {
        let (rules, points) = (counted(effort.rules, "rule"), effort.points);
        let mut text = match (self, effort.strategies) {
            (Self::Polynomials, _) => {
                format!("one order, which reached {}", counted(effort.rules, "polynomial"))
            }
            (_, 1) => format!("one order, which reached {rules}"),
            (Self::Words, count) => format!(
                "{count} orders on {}, of which the first reached {rules}",
                counted(effort.generator_sets, "generating set")
            ),
            (Self::Terms, count) => {
                format!("{count} strategies, of which the first reached {rules}")
            }
        };
        let _ = match self {
            _ if points <= 1 => Ok(()),
            Self::Words => write!(text, "; letter counts; every action on up to {points} points"),
            Self::Terms => write!(text, "; every table up to size {points}"),
            Self::Polynomials => Ok(()),
        };
        if effort.quotients > 0 {
            let _ = write!(text, "; {}", counted(effort.quotients, "quotient"));
        }
        if effort.reversing_steps > 0 {
            let _ = write!(text, "; {} of reversing", counted(effort.reversing_steps, "step"));
        }
        text
    }

    /// As [`reason`], in the words of the theory.
    pub fn reason(self, stop: Stop) -> &'static str {
        match (self, stop) {
            (Self::Polynomials, Stop::GaveUp) => "nothing left to try within the limits on degrees",
            _ => reason(stop),
        }
    }

    /// Says why a search gave up and what it tried, if it gave up.
    pub fn describe_effort(self, text: &mut String, effort: &Effort) {
        if let Some(stop) = effort.stopped {
            let _ = writeln!(text, "{}; tried {}", self.reason(stop), self.tried(effort));
        }
    }
}

/// Gives the lines that repeat a strategy.
pub fn describe_strategy(text: &mut String, lines: &[String]) {
    text.push_str("strategy (add these lines to the file to repeat it):\n");
    text.extend(lines.iter().flat_map(|line| ["  ", line, "\n"]));
}
