//! Failures as annotations, under GitHub Actions.
//!
//! The runner reads commands from both streams. Annotations go to standard error, so that standard
//! output stays the result alone.

use std::io::Write;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use crate::audit::printable;
use crate::audit::suite::{Finding, Refused};
use crate::input::InputError;

fn is_on() -> bool {
    super::process::is_ours()
        && std::env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true")
}

/// Marks a line of a file, a file, or the whole run.
pub fn annotate(file: Option<&Path>, line: Option<usize>, message: &str) {
    if !is_on() {
        return;
    }
    let mut properties = vec!["title=tietze".to_owned()];
    let mut message = message.to_owned();
    match file.map(|file| (file, in_workspace(file))) {
        Some((_, Some(path))) => {
            let path = escaped(&path).replace(':', "%3A").replace(',', "%2C");
            properties.splice(0..0, line.map(|line| format!("line={line}")));
            properties.insert(0, format!("file={path}"));
        }
        Some((file, None)) => message = format!("{}: {message}", file.display()),
        None => {}
    }
    let message = escaped(&message.split('\n').map(printable).join("\n"));
    let _ = writeln!(std::io::stderr(), "::error {}::{message}", properties.join(","));
}

pub fn annotate_finding(finding: &Finding) {
    let mend = finding.mend.as_ref().map(|command| format!("\nto mend it: {command}"));
    let message = format!("{}{}", finding.message, mend.unwrap_or_default());
    annotate(Some(finding.file.as_ref()), finding.line, &message);
}

pub fn annotate_error(error: &anyhow::Error) {
    if let Some(refused) = error.downcast_ref::<Refused>() {
        return refused.findings.iter().for_each(annotate_finding);
    }
    let input = error.downcast_ref::<InputError>();
    let file = input.and_then(InputError::origin).map(Path::new).filter(|file| file.is_file());
    let line = input.and_then(InputError::position).map(|(line, _)| line);
    annotate(file, line, &format!("{error:#}"));
}

/// Text for the log, in which a user's names and lines are no commands. The runner obeys `::` at
/// the start of a line, and its older `##[` anywhere.
pub fn defused(text: String) -> String {
    if !is_on() {
        return text;
    }
    let lines = text.split_inclusive(['\n', '\r']);
    let lines =
        lines.flat_map(|it| [if it.trim_start().starts_with("::") { "\\" } else { "" }, it]);
    lines.collect::<String>().replace("##[", "##\\[")
}

/// The same for JSON, whose value stays as it is: `##[` can only be in a string.
pub fn defused_json(json: String) -> String {
    if is_on() { json.replace("##[", "##\\u005b") } else { json }
}

fn escaped(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A").replace("##[", "##\\[")
}

/// The path from the repository's root with `/` between its parts, if the file is below that.
fn in_workspace(file: &Path) -> Option<String> {
    let workspace = std::env::var_os("GITHUB_WORKSPACE").map_or(".".into(), PathBuf::from);
    let file = std::path::absolute(file).ok()?;
    // The file itself may be missing, or a link.
    let folder = file.ancestors().skip(1).find(|folder| folder.exists())?;
    let real = folder.canonicalize().ok()?.join(file.strip_prefix(folder).ok()?);
    let inside = real.strip_prefix(workspace.canonicalize().ok()?).ok()?;
    Some(inside.iter().map(|part| part.to_string_lossy()).join("/"))
}
