//! What every command hands back, and how it reaches the terminal.

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use serde_json::Value;

use super::github;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Holds = 0,
    Wrong = 1,
    Error = 2,
    Undecided = 3,
}

impl Status {
    /// The status of a claim that holds, does not, or is undecided.
    pub fn of(holds: Option<bool>) -> Self {
        match holds {
            Some(true) => Self::Holds,
            Some(false) => Self::Wrong,
            None => Self::Undecided,
        }
    }

    /// The status of several claims. A wrong one outweighs an undecided one.
    pub fn worst(statuses: impl IntoIterator<Item = Self>) -> Self {
        let rank = |status: &Self| {
            [Self::Undecided, Self::Wrong, Self::Error].iter().position(|it| it == status)
        };
        statuses.into_iter().max_by_key(rank).unwrap_or(Self::Holds)
    }
}

/// A command's result, both ways.
pub struct Report {
    pub status: Status,
    /// Whole lines.
    pub text: String,
    pub json: Value,
}

impl Report {
    /// What goes to standard output.
    pub fn printed(self, as_json: bool) -> String {
        if as_json { github::defused_json(format!("{:#}\n", self.json)) } else { self.text }
    }

    /// The same, with text that is safe in the log of a CI job.
    pub fn for_log(self) -> Self {
        Self { text: github::defused(self.text), ..self }
    }
}

/// Writes a line on standard error, which may be closed.
pub fn notice(line: &str) {
    let _ = writeln!(std::io::stderr(), "{}", github::defused(line.to_owned()));
}

/// Tells of bad input or a broken environment.
pub fn complain(error: &anyhow::Error) {
    notice(&format!("error: {error:#}"));
    github::annotate_error(error);
}

/// Prints the report or the error.
pub fn finish(outcome: anyhow::Result<Report>, as_json: bool) -> ExitCode {
    let status = match outcome {
        Ok(report) => print(report, as_json),
        Err(error) => {
            complain(&error);
            Status::Error
        }
    };
    ExitCode::from(status as u8)
}

fn print(report: Report, as_json: bool) -> Status {
    let (status, text) = (report.status, report.printed(as_json));
    let mut output = std::io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        // A reader that has seen enough, such as `head`, does not change the result.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            notice(&format!("error: cannot write the result: {error}"));
            Status::Error
        }
        _ => status,
    }
}
