//! `tietze equivalent`

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::ensure;
use serde_json::json;
use tietze::lean::Project;
use tietze::word::EquivalenceError;

use super::certify::{Certify, report_goals};
use super::search::{Interrupt, Limits, describe_effort};
use super::{Report, Status, source};

/// Decide whether two presentations on the same generators imply each other
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze equivalent old.tz new.tz -o out --verify")]
pub struct Arguments {
    /// A problem file; its goals are ignored
    first: PathBuf,
    /// Another, with the same generators in any order
    second: PathBuf,
    #[command(flatten)]
    certify: Certify,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(Arguments { first, second, certify, limits }: &Arguments) -> anyhow::Result<Report> {
    ensure!(
        [first, second].iter().any(|path| path.as_os_str() != "-"),
        "only one of the two presentations can come from standard input"
    );
    let problems = [source::read(first)?, source::read(second)?];
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let compare =
        |budget: &_| tietze::word::equivalent(&problems[0], &problems[1], budget, certify.keep());
    let compared = limits.run(&interrupt, compare).map_err(|error| match error {
        EquivalenceError::Rejected(rejection) => anyhow::Error::from(rejection),
        error => error.into(),
    })?;
    let traces = [("Forward", &compared.forward.trace), ("Backward", &compared.backward.trace)];
    let project =
        certify.is_wanted().then(|| Project::of_many(&traces, &certify.project.options()));
    let project = project.transpose()?;
    let (mut text, mut json) = (String::new(), json!({"equivalent": compared.holds()}));
    let directions = [
        ("forward", &compared.forward, first, second),
        ("backward", &compared.backward, second, first),
    ];
    for (index, (key, decision, from, to)) in directions.into_iter().enumerate() {
        let certificate = project.as_ref().map(|project| &project.certificates()[index]);
        let (_, mut lines, goals) = report_goals(&decision.trace, certificate);
        if goals.is_empty() {
            lines.push_str("there are none\n");
        }
        describe_effort(&mut lines, &decision.effort);
        writeln!(text, "the givens of {} from those of {}:", to.display(), from.display())?;
        lines.lines().try_for_each(|line| writeln!(text, "  {line}"))?;
        json[key] = json!({"goals": goals, "tried": decision.effort});
    }
    text.push_str(match compared.holds() {
        Some(true) => "equivalent\n",
        Some(false) => "not equivalent\n",
        None => "unknown\n",
    });
    let report = Report { status: Status::of(compared.holds()), text, json };
    match project {
        Some(project) => certify.deliver(&project, report, &limits.machine, interrupt),
        None => Ok(report),
    }
}
