//! `tietze verify`

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use itertools::Itertools;
use serde_json::json;

use super::report::notice;
use super::{Report, Status, github, process, suite};
use crate::audit::suite::shell_word;
use crate::audit::{counted, printable};
use crate::lean::Omission;
use crate::lean::verify::{Checker, Choice, Event, Outcome, Verifier};

/// Have Lean check a project, and that its theorems state the trace's goals
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze verify out
  tietze verify out --lean portable
  tietze verify certificates --problems problems
  tietze verify certificates --problems problems --no-lean")]
pub struct Arguments {
    /// A folder that tietze wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// First make sure that DIR is up to date with this folder or file of problems, unedited, and confirms every claim
    #[arg(long, value_name = "PATH")]
    problems: Option<PathBuf>,
    /// Stop after that, for a quick check before a commit
    #[arg(long, requires = "problems", conflicts_with = "lean")]
    no_lean: bool,
    #[command(flatten)]
    lean: LeanChoice,
    /// How many modules to check at a time [default: 2, or as Lake decides]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
}

/// The flag of every command that runs Lean.
#[derive(Clone, clap::Args)]
pub struct LeanChoice {
    /// Which Lean checks the project
    #[arg(long, value_enum, default_value_t = Lean::Auto)]
    lean: Lean,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Lean {
    /// Lake if it is on the PATH, else the portable Lean
    Auto,
    /// Lake, or an error
    Lake,
    /// A WebAssembly build of Lean, installed through npm on first use
    Portable,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Report> {
    let Arguments { folder, problems, no_lean, lean, jobs } = arguments;
    let lean = || verify(folder, lean, jobs.map(usize::from));
    let report = match problems {
        Some(problems) => suite::check(problems, folder, (!no_lean).then_some(lean)),
        None => lean(),
    };
    report.map(Report::for_log)
}

/// What follows the news that a folder was written, and is not yet verified.
pub fn hint(folder: &Path) -> String {
    format!("; `tietze verify {}` has Lean check it", shell_word(folder))
}

/// Verifies a folder, with progress on standard error.
pub fn verify(folder: &Path, choice: &LeanChoice, jobs: Option<usize>) -> anyhow::Result<Report> {
    let choice = match choice.lean {
        Lean::Auto => Choice::Auto,
        Lean::Lake => Choice::Lake,
        Lean::Portable => Choice::Portable,
    };
    let style = ProgressStyle::with_template("{spinner} {wide_msg} {elapsed}")?;
    let spinner = process::shown(ProgressBar::new_spinner().with_style(style));
    let show = |event: &Event| {
        if spinner.is_hidden() || matches!(event, Event::Installing(_)) {
            spinner.suspend(|| notice(&event.to_string()));
        } else {
            spinner.set_message(event.to_string());
            spinner.enable_steady_tick(Duration::from_millis(200));
        }
    };
    let verifier = Verifier::new().lean(choice).jobs(jobs.unwrap_or(0)).on_progress(show);
    let outcome = verifier.verify(folder)?;
    for fault in outcome.faults() {
        github::annotate(Some(&folder.join(&fault.file)), fault.line, &fault.message);
    }
    let json = json!({
        "ok": outcome.is_accepted(),
        "checker": outcome.checker().map(Checker::to_string),
        "theorems": verified_theorems(&outcome),
        "goals": outcome.subjects().iter().filter(|subject| subject.goal.is_some()).collect::<Vec<_>>(),
        "faults": outcome.faults(),
        "skipped": outcome.skipped(),
    });
    let status = if outcome.is_accepted() { Status::Holds } else { Status::Wrong };
    Ok(Report { status, text: describe(&outcome)?, json })
}

fn verified_theorems(outcome: &Outcome) -> Vec<&str> {
    let subjects = if outcome.is_accepted() { outcome.subjects() } else { &[] };
    subjects.iter().filter_map(|subject| subject.theorem.as_deref()).collect()
}

fn describe(outcome: &Outcome) -> Result<String, std::fmt::Error> {
    let mut text = String::new();
    for fault in outcome.faults() {
        writeln!(text, "{}", fault.to_string().replace('\n', "\n  "))?;
    }
    for file in outcome.skipped() {
        writeln!(text, "not checked: {file}, which the default targets do not reach")?;
    }
    for subject in outcome.subjects().iter().filter(|_| outcome.is_accepted()) {
        let goal = subject.goal.as_deref().map(printable).zip(subject.verdict);
        if let Some((goal, verdict)) = goal.as_ref().filter(|_| subject.holds == Some(false)) {
            writeln!(text, "against the claim: goal {goal} is {verdict}")?;
        }
        match (&subject.theorem, goal) {
            (Some(_), _) => {}
            (None, _) if subject.omission == Some(Omission::Basis) => {
                let trace = &subject.trace;
                writeln!(text, "not checked: that the rules of {trace} are a Gröbner basis")?;
            }
            (None, _) if subject.omission.is_some() => {}
            (None, Some((goal, verdict))) => {
                writeln!(text, "not checked: goal {goal}, which is {verdict} and has no theorem")?;
            }
            (None, None) => {
                let trace = &subject.trace;
                writeln!(
                    text,
                    "not checked: the system of {trace}, which has no decision theorem"
                )?;
            }
        }
    }
    let omitted = outcome.subjects().iter().filter(|_| outcome.is_accepted());
    let omitted = omitted.filter_map(|subject| subject.omission);
    for (count, reason) in omitted.filter(|&reason| reason != Omission::Basis).dedup_with_count() {
        let models = counted(count, "model");
        writeln!(text, "not checked: {models} of the census (replayed; {reason})")?;
    }
    let count = verified_theorems(outcome).len();
    let theorems = counted(count, "theorem");
    match outcome.checker() {
        Some(checker) if outcome.is_accepted() && count == 0 => {
            writeln!(text, "replayed only: there is no theorem for {checker} to check")?
        }
        Some(checker) if outcome.is_accepted() => {
            let but = match outcome.goals_with_no_theorem().count() {
                0 => String::new(),
                count => format!("; {} not checked", counted(count, "goal")),
            };
            writeln!(text, "verified: {theorems} accepted by {checker}{but}")?
        }
        Some(checker) => writeln!(text, "rejected by {checker}")?,
        None => writeln!(text, "rejected before Lean ran")?,
    }
    Ok(text)
}
