//! What verifying finds, and what can keep it from finding anything.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use serde::Serialize;

use crate::lean::Omission;
use crate::trace::{ReadError, Verdict};

/// Whether a project was accepted, and if not why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outcome {
    pub(super) checker: Option<Checker>,
    pub(super) faults: Vec<Fault>,
    pub(super) subjects: Vec<Subject>,
    pub(super) skipped: Vec<String>,
}

impl Outcome {
    /// Whether Lean ran and nothing is wrong.
    pub fn is_accepted(&self) -> bool {
        self.checker.is_some() && self.faults.is_empty()
    }

    /// The Lean that ran. None did if a fault was found before it was needed.
    pub fn checker(&self) -> Option<&Checker> {
        self.checker.as_ref()
    }

    /// The reasons for a rejection.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// What the traces say. Those with a theorem are verified if the project is accepted.
    pub fn subjects(&self) -> &[Subject] {
        &self.subjects
    }

    /// The names of the goals about which Lean has nothing to check.
    pub fn goals_with_no_theorem(&self) -> impl Iterator<Item = &str> {
        self.subjects.iter().filter(|it| it.theorem.is_none()).filter_map(|it| it.goal.as_deref())
    }

    /// The Lean files in the folder that the default targets do not reach, and Lean did not see.
    pub fn skipped(&self) -> &[String] {
        &self.skipped
    }
}

/// A goal of a trace, or something else of which a trace's certificate has a theorem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Subject {
    /// The trace's file, relative to the folder.
    pub trace: String,
    /// The goal's name.
    pub goal: Option<String>,
    /// The trace's verdict on the goal.
    pub verdict: Option<Verdict>,
    /// Whether that confirms the goal's claim.
    pub holds: Option<bool>,
    /// The theorem's full name in Lean. A goal that is `unknown` has none.
    pub theorem: Option<String>,
    /// Why a model of a census, or a Gröbner basis, has no theorem.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub omission: Option<Omission>,
}

impl Subject {
    /// Something of a trace that is no goal.
    pub(super) fn other(trace: &str, theorem: Option<String>) -> Self {
        Self {
            trace: trace.to_owned(),
            goal: None,
            verdict: None,
            holds: None,
            theorem,
            omission: None,
        }
    }
}

/// The Lean that checked a project.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Checker {
    /// The user's Lake, with this version of Lean.
    Lake(String),
    /// The WebAssembly build of this version of Lean.
    Portable(String),
}

impl fmt::Display for Checker {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lake(version) => write!(formatter, "lake with Lean {version}"),
            Self::Portable(version) => write!(formatter, "portable Lean {version}"),
        }
    }
}

/// The check that found a [`Fault`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum FaultKind {
    /// A trace does not replay.
    Trace,
    /// The lakefile is not allowed, or the modules do not fit together.
    Project,
    /// A source holds something that could get round the kernel or change a statement's meaning.
    Source,
    /// A theorem is missing, or states something other than its goal.
    Statement,
    /// Lean gave an error or a warning.
    Lean,
    /// A theorem depends on an axiom beyond Lean's standard three.
    Axiom,
}

/// A reason to reject a project. It displays as `file:line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Fault {
    /// The check that found it.
    pub kind: FaultKind,
    /// The file, relative to the folder.
    pub file: String,
    /// The line, counted from 1.
    pub line: Option<usize>,
    /// The column, counted in characters from 1.
    pub column: Option<usize>,
    /// What is wrong. It may have several lines.
    pub message: String,
}

impl Fault {
    pub(super) fn new(kind: FaultKind, file: &str, message: impl Into<String>) -> Self {
        Self { kind, file: file.to_owned(), line: None, column: None, message: message.into() }
    }

    pub(super) fn at(self, line: usize, column: usize) -> Self {
        Self { line: Some(line), column: Some(column), ..self }
    }

    /// Places the fault at a byte of its file's text.
    pub(super) fn at_offset(self, text: &str, offset: usize) -> Self {
        let lines = text.get(..offset).unwrap_or(text).split('\n');
        let column = lines.clone().next_back().map_or(0, |line| line.chars().count());
        self.at(lines.count(), column + 1)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.file)?;
        for number in [self.line, self.column].into_iter().flatten() {
            write!(formatter, ":{number}")?;
        }
        write!(formatter, ": {}", self.message)
    }
}

/// Why a project could be neither accepted nor rejected.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The path is not a folder with a trace in it.
    #[error(
        "{} is not a folder with a trace.json or traces/*.json; `tietze prove -o DIR` and \
         `tietze emit` write one",
        .0.display()
    )]
    NoProject(PathBuf),
    /// The folder is that of a set which was [embedded](crate::lean::embed) in a Lake project.
    #[error(
        "{} is part of a Lake project, whose `lake build` checks it; `tietze emit` with -o makes \
         of its traces a project that can be verified",
        .0.display()
    )]
    Embedded(PathBuf),
    /// A trace could not be read.
    #[error("{file}: {cause}")]
    Trace {
        /// The trace's file, relative to the folder.
        file: String,
        /// The reason.
        cause: ReadError,
    },
    /// A census could not be read.
    #[error(transparent)]
    Census(crate::census::Error),
    /// Lake was asked for, and is not installed.
    #[error("`lake` is not on the PATH; install Lean with elan, or use `--lean portable`")]
    NoLake,
    /// The project asks elan to fetch and run a toolchain that is not Lean's own.
    #[error(
        "lean-toolchain names `{0}`, which is not a release of Lean; if you trust it, give it a \
         name with `elan toolchain link` and put that in the file"
    )]
    ForeignToolchain(String),
    /// The portable Lean could not be installed.
    #[error("cannot install the portable Lean: {0}")]
    Install(String),
    /// Lean or Lake did not start, crashed or ran out of memory.
    #[error("{0}")]
    Broken(String),
    /// The system refused to read or write a file.
    #[error("cannot use {}: {cause}", path.display())]
    Io {
        /// The file or folder.
        path: PathBuf,
        /// The system's reason.
        cause: io::Error,
    },
}

pub(super) fn at(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::Io { path: path.to_owned(), cause }
}

/// The end of what a program printed, to show why it failed.
pub(super) fn last_lines(output: &str) -> String {
    let is_shown = |line: &&str| !line.trim().is_empty() && !line.starts_with("[DEBUG:");
    let lines: Vec<&str> = output.lines().filter(is_shown).collect();
    // Node quotes the line that threw, which in minified code is megabytes long.
    let shorten = |line: &&str| format!("\n  {}", line.chars().take(200).collect::<String>());
    lines[lines.len().saturating_sub(16)..].iter().map(shorten).collect()
}
