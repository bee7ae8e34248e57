//! What the commands that settle goals have in common: writing certificates, and having them checked.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::embed;
use super::emit::LeanArguments;
use super::process::Interrupt;
use super::report::notice;
use super::search::Machine;
use super::verify::{LeanChoice, hint, verify};
use super::{Report, Status};
use crate::api::check_destination;
use crate::lean::{Certificate, Omission, Project};
use crate::output::{self, Temporary};
use crate::trace::{AnyCheckedTrace, Keep};

#[derive(clap::Args)]
#[command(next_help_heading = "Certificates")]
pub struct Certify {
    /// Write the trace and a Lake project to this folder
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Have Lean check the project
    #[arg(long, conflicts_with_all = ["into", "namespace", "src_dir"])]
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

    pub fn folder(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    /// Whether a project is to be written, if only to be checked.
    pub fn is_wanted(&self) -> bool {
        self.output.is_some() || self.verify || self.project.embedding.is_wanted()
    }

    /// Fails before a search whose result could not be written.
    pub fn check_destination(&self) -> anyhow::Result<()> {
        if let Some(destination) = self.project.embedding.destination()? {
            destination.check()?;
        }
        Ok(self.output.as_deref().map_or(Ok(()), check_destination)?)
    }

    /// The project of a trace, if one is wanted.
    pub fn project_of(&self, trace: &AnyCheckedTrace) -> anyhow::Result<Option<Project>> {
        Ok(self.is_wanted().then(|| Project::of_any(trace, &self.project.options())).transpose()?)
    }

    /// Writes and verifies the project, as far as was asked, and adds that to the report. If that
    /// cannot be done, the verdicts are still reported, with the status of an error.
    pub fn deliver(
        &self,
        project: Option<Project>,
        mut report: Report,
        machine: &Machine,
        interrupt: Interrupt,
    ) -> anyhow::Result<Report> {
        let Some(project) = &project else { return Ok(report) };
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
        if let Some(destination) = self.project.embedding.destination()? {
            return embed::write(&destination, project, report);
        }
        let Some(folder) = &self.output else { return Ok(()) };
        output::write(folder, project.files())?;
        let hint = if self.verify { String::new() } else { hint(folder) };
        let folder = folder.display().to_string();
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

/// Adds the theorem that a convergent system decides the word problem, if the trace has a system.
/// A Gröbner basis has no such theorem, but one for each rule.
pub fn report_decision(certificate: &Certificate, report: &mut Report) {
    let decision = certificate.decision();
    let theorem = decision.and_then(|decision| decision.theorem());
    let _ = match (decision, theorem) {
        (None, _) => Ok(()),
        _ if certificate.basis().is_some() => report_basis(certificate, report),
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

fn report_basis(certificate: &Certificate, report: &mut Report) -> std::fmt::Result {
    let rules = certificate.basis().unwrap_or_default();
    let theorems: Vec<&str> = rules.iter().filter_map(|rule| rule.theorem()).collect();
    report.json["basis_theorems"] = json!(theorems);
    let text = &mut report.text;
    match theorems[..] {
        [] if rules.is_empty() => {}
        [] => {
            writeln!(text, "the rules follow from the givens (replayed; {})", Omission::TooLarge)?
        }
        [only] => writeln!(text, "the rule follows from the givens (theorem {only})")?,
        [first, .., last] => {
            writeln!(text, "the rules follow from the givens (theorems {first} to {last})")?;
        }
    }
    writeln!(text, "the rules decide membership in the ideal (replayed; {})", Omission::Basis)
}
