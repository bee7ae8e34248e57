//! `tietze prove` on a file of many problems.

use std::fmt::Write;

use indicatif::ProgressBar;
use serde_json::json;

use crate::audit::counted;
use crate::cli::certify::Certify;
use crate::cli::goals::report_goals;
use crate::cli::process::Interrupt;
use crate::cli::search::{About, Limits};
use crate::cli::{Report, Status, process};
use crate::lean::{Options, Project, ProjectError};
use crate::problem::terms::TermProblem;
use crate::term;
use crate::trace::{AnyCheckedTrace, Verdict};

pub fn run(problems: &[TermProblem], certify: &Certify, limits: &Limits) -> anyhow::Result<Report> {
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let progress = process::shown(ProgressBar::new(problems.len() as u64));
    let decisions =
        term::prove_each(problems, &limits.budget(&interrupt), certify.keep(), || progress.inc(1));
    progress.finish_and_clear();
    let (traces, efforts): (Vec<AnyCheckedTrace>, Vec<_>) =
        decisions?.into_iter().map(|decision| (decision.trace.into(), decision.effort)).unzip();
    let project = certify.is_wanted().then(|| project_of(&traces, &certify.project.options()));
    let (project, places) = project.transpose()?.unzip();
    let (mut statuses, mut text, mut goals) = (Vec::new(), String::new(), Vec::new());
    for (index, (trace, effort)) in traces.iter().zip(efforts).enumerate() {
        let certificate = project
            .as_ref()
            .zip(places.as_ref())
            .map(|(project, places)| &project.certificates()[places[index]]);
        let (status, lines, objects) = report_goals(trace, certificate);
        statuses.push(status);
        text.push_str(&lines);
        let mut stop = String::new();
        About::Terms.describe_effort(&mut stop, &effort);
        stop.lines().try_for_each(|line| writeln!(text, "  {line}"))?;
        for mut object in objects {
            object["tried"] = json!(effort);
            goals.push(object);
        }
    }
    let verdicts: Vec<Verdict> = traces.iter().flat_map(AnyCheckedTrace::verdicts).collect();
    let [proved, refuted, unknown] = [Verdict::Proved, Verdict::Refuted, Verdict::Unknown]
        .map(|verdict| verdicts.iter().filter(|&&each| each == verdict).count());
    let wrong = statuses.iter().filter(|&&status| status == Status::Wrong).count();
    writeln!(
        text,
        "{}: {proved} proved, {refuted} refuted, {unknown} unknown; {wrong} against the claim",
        counted(problems.len(), "problem")
    )?;
    let json = json!({"goals": goals, "proved": proved, "refuted": refuted, "unknown": unknown});
    let report = Report { status: Status::worst(statuses), text, json };
    certify.deliver(project, report, &limits.machine, interrupt)
}

/// The project, and the place of each trace's certificate in it. The traces are named by their
/// goals, or else, if one of those cannot name a file, by number.
fn project_of(
    traces: &[AnyCheckedTrace],
    options: &Options,
) -> Result<(Project, Vec<usize>), ProjectError> {
    let named = |names: Vec<String>| {
        // `emit` reads a folder's traces by name, and must come to the same modules.
        let mut sorted: Vec<_> = names.iter().map(String::as_str).zip(traces).collect();
        sorted.sort_by_key(|&(name, _)| name);
        let places =
            names.iter().map(|name| sorted.partition_point(|(other, _)| *other < name.as_str()));
        Ok((Project::of_many(&sorted, options)?, places.collect()))
    };
    match named(traces.iter().map(|trace| trace.goal_names().concat()).collect()) {
        Err(ProjectError::BadName(_) | ProjectError::RepeatedName(_)) => {
            named((1..=traces.len()).map(|number| format!("problem{number}")).collect())
        }
        project => project,
    }
}
