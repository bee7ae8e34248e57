//! Folders of problems, and `tietze verify --problems`.

use std::fmt::Write;
use std::path::Path;

use itertools::Itertools;
use serde_json::json;

use super::report::notice;
use super::{Report, Status, github};
use crate::audit::suite::{EXTENSIONS, Kind, Suite};
use crate::audit::{counted, printable};

/// Reads the problems, and tells of files that may have been meant for problems too.
pub fn read_suite(path: &Path) -> anyhow::Result<Suite> {
    let suite = Suite::read(path)?;
    let is_known = |file: &&_| Path::extension(file).is_some_and(|end| end == "md" || end == "ax");
    let others = suite.passed_over().iter().map(|file| file.as_path());
    if let [first, rest @ ..] = &others.filter(|file| !is_known(file)).collect_vec()[..] {
        let more = match rest.len() {
            0 => String::new(),
            count => format!(" and {}", counted(count, "other file")),
        };
        notice(&format!(
            "note: passed over {}{more}; a problem's name ends in .{}",
            printable(&first.display().to_string()),
            EXTENSIONS.join(", .")
        ));
    }
    Ok(suite)
}

/// Holds the certificates against the problems. If they are fresh, `lean` may then check them.
pub fn check(
    problems: &Path,
    certificates: &Path,
    lean: Option<impl FnOnce() -> anyhow::Result<Report>>,
) -> anyhow::Result<Report> {
    let suite = read_suite(problems)?;
    let findings = suite.check(certificates)?;
    let is_fresh = findings.iter().all(|it| matches!(it.kind, Kind::WrongClaim | Kind::Undecided));
    let mut text = String::new();
    for finding in &findings {
        github::annotate_finding(finding);
        writeln!(text, "{finding}")?;
    }
    for command in findings.iter().filter_map(|finding| finding.mend.as_deref()).unique() {
        writeln!(text, "to mend: {}", printable(command))?;
    }
    let folder = printable(&certificates.display().to_string());
    let count = counted(suite.members().len(), "problem");
    let state = if is_fresh { "up to date" } else { "not up to date" };
    let lean = lean.filter(|_| is_fresh);
    let skipped = if lean.is_some() { "" } else { "; Lean did not run" };
    writeln!(text, "{folder} is {state} with {count}{skipped}")?;
    let mut report = match lean {
        Some(lean) => lean()?,
        None => {
            let json = json!({"ok": true, "checker": null, "theorems": [], "faults": []});
            Report { status: Status::Holds, text: String::new(), json }
        }
    };
    report.text.insert_str(0, &text);
    if is_fresh && !findings.is_empty() {
        writeln!(report.text, "failed: {} not confirmed", counted(findings.len(), "claim"))?;
    }
    let statuses =
        findings.iter().map(|it| Status::of((it.kind != Kind::Undecided).then_some(false)));
    report.status = Status::worst(statuses.chain([report.status]));
    report.json["ok"] = json!(report.status == Status::Holds);
    report.json["fresh"] = json!(is_fresh);
    report.json["findings"] = json!(findings);
    Ok(report)
}
