//! What is wrong with a suite or its certificates, and where.

use std::fmt;
use std::path::Path;

use itertools::Itertools;
use serde::Serialize;

use crate::audit::printable;
use crate::input::InputError;

/// What a [`Finding`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// A problem file cannot be used.
    Input,
    /// The problem of a trace is not that of its file.
    Stale,
    /// A problem has no certificate, or the project lacks a file.
    Missing,
    /// A trace has no problem file, or a Lean file no trace.
    Orphan,
    /// A file was changed after tietze wrote it, or a trace does not replay.
    Edited,
    /// A file is not what this release writes from the traces.
    Outdated,
    /// A goal's verdict is against its claim.
    WrongClaim,
    /// A goal has no verdict.
    Undecided,
}

/// One thing to mend. It displays as `file:line: message`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Finding {
    /// What it is about.
    pub kind: Kind,
    /// The file, starting with the folder as the caller spelled it.
    pub file: String,
    /// The line, counted from 1, where that can be told.
    pub line: Option<usize>,
    /// What is wrong.
    pub message: String,
    /// A command for a POSIX shell that mends it, if one can.
    pub mend: Option<String>,
}

impl Finding {
    pub(super) fn new(kind: Kind, file: &Path, message: impl Into<String>) -> Self {
        let file = file.strip_prefix(".").ok().filter(|it| *it != Path::new("")).unwrap_or(file);
        let file = file.display().to_string();
        Self { kind, file, line: None, message: message.into(), mend: None }
    }

    pub(super) fn input(file: &Path, message: impl Into<String>) -> Self {
        Self::new(Kind::Input, file, message)
    }

    /// The error may be in another file, which this one includes.
    pub(super) fn of_input(error: &InputError, file: &Path) -> Self {
        Self::input(error.origin().map_or(file, Path::new), error.to_string())
            .at(error.position().map(|(line, _)| line))
    }

    pub(super) fn at(self, line: Option<usize>) -> Self {
        Self { line, ..self }
    }

    pub(super) fn mended_by(self, command: String) -> Self {
        Self { mend: Some(command), ..self }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        // A parser's message may name the file itself, and has several lines.
        let is_input = self.kind == Kind::Input;
        let is_placed = self.line.is_some() || self.message.contains(&format!(" {}: ", self.file));
        if !(is_input && is_placed) {
            write!(formatter, "{}{line}: ", printable(&self.file))?;
        }
        let lines = self.message.split(|c| is_input && c == '\n');
        formatter.write_str(&lines.map(printable).join("\n"))
    }
}

/// Why a suite could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", findings.iter().join("\n\n"))]
pub struct Refused {
    /// One for each file at fault.
    pub findings: Vec<Finding>,
}

impl From<Finding> for Refused {
    fn from(finding: Finding) -> Self {
        Self { findings: vec![finding] }
    }
}

/// A path as one word of a shell command, and no option.
pub(crate) fn shell_word(path: &Path) -> String {
    let text = path.display().to_string();
    let text = if text.starts_with('-') { format!("./{text}") } else { text };
    if text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-+".contains(c)) {
        return text;
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
