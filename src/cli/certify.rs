//! What the commands that settle goals have in common: writing certificates, and having them checked.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::ensure;
use serde_json::{Value, json};
use tietze::audit::printable;
use tietze::census::is_census;
use tietze::lean::{Assurance, Certificate, Project};
use tietze::output::{self, Temporary};
use tietze::trace::{CheckedTrace, Verdict};
use tietze::word::Keep;

use super::emit::LeanArguments;
use super::report::{counted, notice};
use super::search::{Interrupt, Machine};
use super::verify::{LeanChoice, verify};
use super::{Report, Status};

#[derive(clap::Args)]
#[command(next_help_heading = "Certificates")]
pub struct Certify {
    /// Write the trace and a Lake project to this folder
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Have Lean check the project
    #[arg(long)]
    verify: bool,
    /// Keep every lemma in the trace, needed or not
    #[arg(long)]
    full_trace: bool,
    #[command(flatten)]
    pub project: LeanArguments,
    #[command(flatten)]
    lean: LeanChoice,
}

impl Certify {
    pub fn keep(&self) -> Keep {
        if self.full_trace { Keep::All } else { Keep::Needed }
    }

    /// Whether a project is to be written, if only to be checked.
    pub fn is_wanted(&self) -> bool {
        self.output.is_some() || self.verify
    }

    /// Fails before a search whose result could not be written.
    pub fn check_destination(&self) -> anyhow::Result<()> {
        self.output.as_deref().map_or(Ok(()), check_destination)
    }

    /// Writes and verifies the project, as far as was asked, and adds that to the report. If that
    /// cannot be done, the verdicts are still reported, with the status of an error.
    pub fn deliver(
        &self,
        project: &Project,
        mut report: Report,
        machine: &Machine,
        interrupt: Interrupt,
    ) -> anyhow::Result<Report> {
        let written = self.write(project, &mut report);
        drop(interrupt);
        if let Err(error) = written.and_then(|()| self.verify(project, &mut report, machine)) {
            notice(&format!("error: {error:#}"));
            report.json["error"] = json!(format!("{error:#}"));
            report.status = Status::Error;
        }
        Ok(report)
    }

    fn write(&self, project: &Project, report: &mut Report) -> anyhow::Result<()> {
        let Some(folder) = &self.output else { return Ok(()) };
        output::write(folder, project.files())?;
        let folder = folder.display().to_string();
        let hint = if self.verify { "" } else { "; `tietze verify` has Lean check it" };
        report.json["output"] = json!(folder);
        Ok(writeln!(report.text, "wrote {folder}{hint}")?)
    }

    fn verify(
        &self,
        project: &Project,
        report: &mut Report,
        machine: &Machine,
    ) -> anyhow::Result<()> {
        let verified = match &self.output {
            _ if !self.verify => return Ok(()),
            Some(folder) => verify(folder, &self.lean, machine.jobs())?,
            None => {
                let temporary = Temporary::new()?;
                output::write(&temporary.path(), project.files())?;
                verify(&temporary.path(), &self.lean, machine.jobs())?
            }
        };
        add_verification(report, verified);
        Ok(())
    }
}

/// Adds what `verify` found to the report of the command that asked for it.
pub fn add_verification(report: &mut Report, verified: Report) {
    report.text.push_str(&verified.text);
    report.json["verified"] = json!(verified.status == Status::Holds);
    report.json["checker"] = verified.json["checker"].clone();
    report.json["verification"] = verified.json;
    if verified.status != Status::Holds {
        report.status = verified.status;
    }
}

/// A line and an object for each goal, and whether the claims hold. `certificate` is the one that
/// is written, if any is.
pub fn report_goals(
    trace: &CheckedTrace,
    certificate: Option<&Certificate>,
) -> (Status, String, Vec<Value>) {
    let (alphabet, goals) = (trace.alphabet(), trace.problem().goals());
    let (verdicts, steps) = (trace.verdicts(), trace.steps_by_goal());
    let (mut text, mut objects) = (String::new(), Vec::new());
    let mut confirmed = Vec::new();
    for (index, goal) in goals.iter().enumerate() {
        let (verdict, [lhs, rhs]) = (verdicts[index], goal.show(&alphabet));
        let written = certificate.map(|certificate| &certificate.goals()[index]);
        let theorem = written.and_then(|written| written.theorem());
        let assurance = match written {
            Some(written) => written.assurance(),
            None => (verdict != Verdict::Unknown).then_some(Assurance::Replay),
        };
        let holds = verdict.confirms(goal.claim());
        let finding = match (verdict, trace.refutation(index)) {
            (Verdict::Proved, _) => format!("follows in {}", counted(steps[index], "step")),
            (_, Some(reason)) => format!("fails {reason}"),
            _ => "is undecided".to_owned(),
        };
        let surprise = if holds == Some(false) { ", against the claim" } else { "" };
        let _ = write!(
            text,
            "{}: {verdict}{surprise}: {} = {} {finding}",
            printable(goal.name()),
            printable(&brief(&lhs)),
            printable(&brief(&rhs))
        );
        let _ = match theorem {
            Some(theorem) => writeln!(text, " (theorem {theorem})"),
            None if written.is_some() && holds.is_some() => {
                writeln!(text, " (replayed; too large for Lean)")
            }
            None => writeln!(text),
        };
        objects.push(json!({
            "name": goal.name(),
            "verdict": verdict,
            "steps": steps[index],
            "theorem": theorem,
            "module": written.and_then(|written| written.module()),
            "assurance": assurance,
            "lhs": lhs,
            "rhs": rhs,
            "claim": goal.claim(),
            "holds": holds,
        }));
        confirmed.push(holds);
    }
    let status = [Some(false), None].into_iter().find(|worst| confirmed.contains(worst));
    (Status::of(status.unwrap_or(Some(true))), text, objects)
}

/// Adds the theorem that a convergent system decides the word problem, if the trace has a system.
pub fn report_decision(certificate: &Certificate, report: &mut Report) {
    let decision = certificate.decision();
    let theorem = decision.and_then(|decision| decision.theorem());
    let _ = match (decision, theorem) {
        (None, _) => Ok(()),
        (_, Some(name)) => {
            writeln!(report.text, "the rules decide the word problem (theorem {name})")
        }
        (_, None) => {
            writeln!(
                report.text,
                "the rules decide the word problem (replayed; too large for Lean)"
            )
        }
    };
    report.json["theorem"] = json!(theorem);
    report.json["module"] = json!(decision.and_then(|decision| decision.module()));
    report.json["assurance"] = json!(decision.and_then(|decision| decision.assurance()));
}

/// A word for a line of text, without its middle if it is long.
fn brief(word: &str) -> String {
    const END: usize = 30;
    let length = word.chars().count();
    let part = |skipped| word.chars().skip(skipped).take(END).collect::<String>();
    if length > 2 * END + 1 {
        format!("{}…{}", part(0), part(length - END))
    } else {
        word.to_owned()
    }
}

/// Fails unless a certificate can go to this folder. It does not replace a census, which may have
/// taken hours.
pub fn check_destination(folder: &Path) -> anyhow::Result<()> {
    output::check_destination(folder)?;
    ensure!(!is_census(folder), "{} holds a census; name another folder", folder.display());
    Ok(())
}
