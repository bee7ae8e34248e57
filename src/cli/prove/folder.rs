//! `tietze prove` on a folder of problems.

use std::fmt::Write;
use std::path::Path;

use anyhow::ensure;
use serde_json::json;

use super::{Arguments, Decided, decide, describe};
use crate::audit::suite::Member;
use crate::audit::{counted, printable};
use crate::budget::Effort;
use crate::cli::equivalent::DIRECTIONS;
use crate::cli::process::Interrupt;
use crate::cli::report::notice;
use crate::cli::suite::read_suite;
use crate::cli::{Report, Status, github};
use crate::lean::Project;
use crate::lean::verify::named_traces;
use crate::trace::{AnyCheckedTrace, Verdict};

pub fn run(folder: &Path, arguments: &Arguments) -> anyhow::Result<Report> {
    let Arguments { certify, limits, .. } = arguments;
    let suite = read_suite(folder)?;
    certify.check_destination()?;
    let interrupt = Interrupt::catch();
    let (mut named, mut decided) = (Vec::new(), Vec::new());
    for member in suite.members() {
        let found = decide(member.problem(), member.question(), arguments, &interrupt)?;
        decided.push(or_stored(found, member, certify.folder()));
    }
    for (member, decided) in suite.members().iter().zip(&decided) {
        named.push((member.name().unwrap_or_default(), &decided.trace));
    }
    let options = certify.project.options();
    let project = certify.is_wanted().then(|| Project::of_many(&named, &options)).transpose()?;
    let (mut text, mut goals, mut problems) = (String::new(), Vec::new(), Vec::new());
    let mut statuses = Vec::new();
    for (index, (member, decided)) in suite.members().iter().zip(&decided).enumerate() {
        let (name, file) = (named[index].0, member.file().display().to_string());
        let certificate = project.as_ref().map(|project| &project.certificates()[index]);
        let mut report = describe(decided, member.question(), certificate, name);
        writeln!(text, "{}", printable(&file))?;
        report.text.lines().try_for_each(|line| writeln!(text, "  {line}"))?;
        for mut goal in report.json["goals"].as_array().into_iter().flatten().cloned() {
            goal["name"] = json!(format!("{name}.{}", goal["name"].as_str().unwrap_or_default()));
            goal["file"] = json!(file);
            goals.push(goal);
        }
        report.json.as_object_mut().map(|object| object.shift_remove("goals"));
        (report.json["name"], report.json["file"]) = (json!(name), json!(file));
        problems.push(report.json);
        statuses.push(report.status);
        member.check(&decided.trace).iter().for_each(github::annotate_finding);
    }
    let count = |status| statuses.iter().filter(|&&each| each == status).count();
    writeln!(
        text,
        "{}: {} as claimed, {} against a claim, {} undecided",
        counted(problems.len(), "problem"),
        count(Status::Holds),
        count(Status::Wrong),
        count(Status::Undecided)
    )?;
    let json = json!({"goals": goals, "problems": problems});
    let report = Report { status: Status::worst(statuses), text, json };
    certify.deliver(project, report, &limits.machine, interrupt)
}

/// A search that was cut short does not cost the verdicts that the folder has from a longer one.
fn or_stored(found: Decided, member: &Member, folder: Option<&Path>) -> Decided {
    let open = |trace: &AnyCheckedTrace| {
        trace.verdicts().into_iter().filter(|&verdict| verdict == Verdict::Unknown).count()
    };
    let stored = found.effort.stopped.and(folder).and_then(|folder| member.stored_in(folder));
    let Some(trace) = stored.filter(|stored| open(stored) < open(&found.trace)) else {
        return found;
    };
    let file = printable(&member.file().display().to_string());
    notice(&format!(
        "note: kept the stored trace of {file}, which has more verdicts than this run"
    ));
    let effort =
        Effort { stopped: found.effort.stopped.filter(|_| open(&trace) > 0), ..found.effort };
    Decided { trace, effort, strategy: None, is_strategy_news: false, findings: Vec::new() }
}

/// Fails where the certificate of one problem would replace those of a folder of problems.
pub fn check_holds_no_others(folder: &Path) -> anyhow::Result<()> {
    let names = named_traces(folder).unwrap_or_default();
    let is_one_question = names.iter().all(|name| DIRECTIONS.contains(&name.as_str()));
    ensure!(
        names.len() < 2 || is_one_question,
        "{} holds the certificates of {} problems; prove their whole folder, or name another",
        folder.display(),
        names.len()
    );
    Ok(())
}
