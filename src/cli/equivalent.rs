//! `tietze equivalent`

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{bail, ensure};
use serde_json::json;

use super::certify::Certify;
use super::goals::report_goals;
use super::process::Interrupt;
use super::search::{About, Limits};
use super::{Report, Status, source};
use crate::input::AnyProblem;
use crate::lean::Project;
use crate::trace::{Equivalence, Keep};
use crate::{poly, term, word};

/// The names of its two traces.
pub const DIRECTIONS: [&str; 2] = ["Forward", "Backward"];

/// Decide whether two presentations on the same generators, two sets of laws or two ideals are the same
#[derive(clap::Args)]
#[command(after_help = "Example:\n  tietze equivalent old.tz new.tz -o out --verify")]
pub struct Arguments {
    /// A problem file; its goals are ignored
    first: PathBuf,
    /// Another, with the same generators or variables in any order, or with laws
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
    let problems = [source::read_any(first)?, source::read_any(second)?];
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let both = compare(&problems, certify.keep(), limits, &interrupt)?;
    let (holds, Equivalence { forward, backward }) = (both.holds(), both);
    let traces = [(DIRECTIONS[0], &forward.0), (DIRECTIONS[1], &backward.0)];
    let project =
        certify.is_wanted().then(|| Project::of_many(&traces, &certify.project.options()));
    let project = project.transpose()?;
    let (mut text, mut json) = (String::new(), json!({"equivalent": holds}));
    let directions = [("forward", &forward, first, second), ("backward", &backward, second, first)];
    for (index, (key, (trace, effort), from, to)) in directions.into_iter().enumerate() {
        let certificate = project.as_ref().map(|project| &project.certificates()[index]);
        let (_, mut lines, goals) = report_goals(trace, certificate);
        if goals.is_empty() {
            lines.push_str("there are none\n");
        }
        About::of(trace).describe_effort(&mut lines, effort);
        writeln!(text, "the givens of {} from those of {}:", to.display(), from.display())?;
        lines.lines().try_for_each(|line| writeln!(text, "  {line}"))?;
        json[key] = json!({"goals": goals, "tried": effort});
    }
    text.push_str(match holds {
        Some(true) => "equivalent\n",
        Some(false) => "not equivalent\n",
        None => "unknown\n",
    });
    let report = Report { status: Status::of(holds), text, json };
    certify.deliver(project, report, &limits.machine, interrupt)
}

fn compare(
    problems: &[AnyProblem; 2],
    keep: Keep,
    limits: &Limits,
    interrupt: &Interrupt,
) -> anyhow::Result<Equivalence> {
    Ok(match problems {
        [AnyProblem::Words(first), AnyProblem::Words(second)] => {
            limits.run(interrupt, |budget| word::equivalent(first, second, budget, keep))?
        }
        [AnyProblem::Terms(first), AnyProblem::Terms(second)] => {
            let compare = |budget: &_| term::equivalent(first, second, budget, keep);
            limits.run_on(About::Terms, interrupt, compare)?
        }
        [AnyProblem::Polynomials(first), AnyProblem::Polynomials(second)] => {
            let compare = |budget: &_| poly::equivalent(first, second, budget, keep);
            limits.run_on(About::Polynomials, interrupt, compare)?
        }
        _ => {
            let mut theories = problems.each_ref().map(|problem| match problem {
                AnyProblem::Words(_) => "words",
                AnyProblem::Terms(_) => "terms",
                AnyProblem::Polynomials(_) => "polynomials",
            });
            theories.sort_unstable();
            bail!("one problem is about {} and the other about {}", theories[1], theories[0])
        }
    })
}
