//! Holding each problem against its trace, with no search and no Lean.

use std::collections::BTreeMap;
use std::path::Path;

use super::changes::{self, Role, equations};
use super::files::Folder;
use super::finding::shell_word;
use super::lines::Lines;
use super::{Finding, Kind, Member, Suite};
use crate::audit::Error;
use crate::input::AnyProblem;
use crate::lean::{Options, Toolchain, trace_path};
use crate::problem::Claim;
use crate::trace::{AnyCheckedTrace, AnyTrace};

impl Suite {
    /// All that keeps a folder from being the certificates of these problems, with every claim
    /// confirmed. A folder that is missing counts as empty, and line ends may be those of Windows.
    ///
    /// It replays each trace and writes its Lean again in memory. Whether Lean accepts that is for
    /// [`Verifier`](crate::lean::verify::Verifier) to say.
    pub fn check(&self, certificates: &Path) -> Result<Vec<Finding>, Error> {
        let folder = Folder::read(certificates)?;
        let (options, about_files) = folder.compare();
        let prove = self.command(certificates, &options);
        let mut traces: BTreeMap<_, _> = folder.traces().collect();
        if !self.path.is_dir() && traces.len() > 1 {
            return Err(Error::Unsuitable(format!(
                "{} holds the certificates of {} problems: name their folder with --problems",
                certificates.display(),
                traces.len()
            )));
        }
        let mut findings = Vec::new();
        for member in &self.members {
            match traces.remove(&member.name()) {
                None => {
                    let message = "it has no certificate";
                    findings.push(Finding::new(Kind::Missing, &member.file, message));
                }
                // An edited trace is the one at fault, and is reported among the files.
                Some((_, None)) => {}
                Some((_, Some(trace))) => findings.extend(member.check(trace)),
            }
        }
        for (file, _) in traces.into_values() {
            let message = format!("it has no problem file in {}", self.path.display());
            findings.push(Finding::new(Kind::Orphan, &certificates.join(file), message));
        }
        findings.extend(about_files);
        let prove = folder.clearing().map_or(prove.clone(), |first| format!("{first} && {prove}"));
        let mend = |finding: Finding| match finding.kind {
            Kind::Undecided => finding.mended_by(format!("{prove} --timeout 600")),
            _ => finding.mended_by(prove.clone()),
        };
        Ok(findings.into_iter().map(mend).collect())
    }

    /// The command that writes the folder again, with the options that it has now.
    fn command(&self, certificates: &Path, options: &Options) -> String {
        let (problems, certificates) = (shell_word(&self.path), shell_word(certificates));
        let mut command = format!("tietze prove {problems} -o {certificates}");
        command.extend(options.style.map(|style| format!(" --style {style}")));
        if options.toolchain != Toolchain::default() {
            command += &format!(" --toolchain {}", options.toolchain);
        }
        command
    }
}

impl Member {
    /// What keeps this trace from confirming the file: how their problems differ, or else each
    /// goal that is undecided or claimed wrongly. The findings have no `mend`.
    pub fn check(&self, trace: &AnyCheckedTrace) -> Vec<Finding> {
        let lines = Lines::of(&self.file);
        let changes = changes::between(&problem_of(trace), &self.problem, &lines);
        if changes.is_empty() {
            return self.claims(trace, &lines);
        }
        let stale = |(line, what)| {
            Finding::new(Kind::Stale, &self.file, format!("stale certificate: {what}")).at(line)
        };
        changes.into_iter().map(stale).collect()
    }

    /// Its trace in a folder of certificates, if that replays and is about today's problem.
    pub fn stored_in(&self, certificates: &Path) -> Option<AnyCheckedTrace> {
        let file = certificates.join(trace_path(self.name()));
        let trace = AnyTrace::read(&file).ok()?.check().ok()?;
        changes::are_alike(&problem_of(&trace), &self.problem).then_some(trace)
    }

    fn claims(&self, trace: &AnyCheckedTrace, lines: &Lines) -> Vec<Finding> {
        let verdicts = trace.verdicts();
        // In TPTP the claim is about all goals together.
        let follows = verdicts.iter().map(|verdict| verdict.confirms(Claim::Follows));
        let whole = self.question.as_ref().map(|question| question.holds(follows));
        let mut findings = Vec::new();
        for (at, goal) in equations(&self.problem, Role::Goal).iter().enumerate() {
            let holds = verdicts[at].confirms(goal.claim);
            let (kind, what) = match holds {
                _ if whole.is_some_and(|whole| whole != holds) => continue,
                Some(true) => continue,
                Some(false) => (
                    Kind::WrongClaim,
                    format!("is wrong: the equation is {}; change the claim first", verdicts[at]),
                ),
                None => (Kind::Undecided, "is undecided".to_owned()),
            };
            let message = format!("goal {}, {}, {what}", goal.name, goal.quoted());
            let line = lines.equation(Role::Goal, at, goal.name);
            findings.push(Finding::new(kind, &self.file, message).at(line));
        }
        if let Some(whole @ (None | Some(false))) = whole.filter(|_| findings.is_empty()) {
            findings.push(match whole {
                None => Finding::new(Kind::Undecided, &self.file, "the problem is undecided"),
                _ => Finding::new(Kind::WrongClaim, &self.file, "the problem has a countermodel"),
            });
        }
        findings
    }
}

fn problem_of(trace: &AnyCheckedTrace) -> AnyProblem {
    match trace {
        AnyCheckedTrace::Words(trace) => AnyProblem::Words(trace.problem().clone()),
        AnyCheckedTrace::Terms(trace) => AnyProblem::Terms(trace.problem().clone()),
        AnyCheckedTrace::Polynomials(trace) => AnyProblem::Polynomials(trace.problem().clone()),
    }
}
