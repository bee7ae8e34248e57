//! A folder of problems, and whether a folder of certificates still belongs to it.
//!
//! ```
//! use tietze::internals::audit::suite::{Kind, Suite};
//! use tietze::internals::input::AnyProblem;
//! use tietze::internals::lean::Project;
//! use tietze::internals::word;
//! use tietze::internals::trace::Keep;
//!
//! let (problems, certificates) = (tempfile::tempdir()?, tempfile::tempdir()?);
//! let file = problems.path().join("two-letters.tz");
//! std::fs::write(&file, "monoid a b\ngiven ab = ba\ngoal aab = baa")?;
//!
//! let suite = Suite::read(problems.path())?;
//! let member = &suite.members()[0];
//! assert_eq!(member.name(), Some("TwoLetters"));
//! let AnyProblem::Words(problem) = member.problem() else { unreachable!() };
//! let trace = word::prove(problem, &Default::default(), Keep::Needed)?.trace;
//! let project = Project::of_many(&[("TwoLetters", &trace)], &Default::default())?;
//! tietze::internals::output::write(certificates.path(), project.files())?;
//! assert!(suite.check(certificates.path())?.is_empty());
//!
//! std::fs::write(&file, "monoid a b\ngiven ab = ba\ngoal abb = bba")?;
//! let findings = Suite::read(problems.path())?.check(certificates.path())?;
//! assert_eq!((findings[0].kind, findings[0].line), (Kind::Stale, Some(3)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod changes;
mod check;
mod files;
mod finding;
mod lines;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

pub(crate) use finding::shell_word;
pub use finding::{Finding, Kind, Refused};

use crate::input::{AnyProblem, Input, InputError, Question};
use crate::lean::is_reserved;
use crate::output::MANIFEST;

/// How the names of a folder's problem files end.
pub const EXTENSIONS: &[&str] = &["tz", "p", "g", "gap", "kbmag", "rws"];

/// The problems of a folder, or the one of a file.
#[derive(Clone, Debug)]
pub struct Suite {
    path: PathBuf,
    members: Vec<Member>,
    passed_over: Vec<PathBuf>,
}

/// One problem of a [`Suite`].
#[derive(Clone, Debug)]
pub struct Member {
    name: Option<String>,
    file: PathBuf,
    problem: AnyProblem,
    question: Option<Question>,
}

impl Suite {
    /// Reads a problem file, or each file below a folder that has one of the [`EXTENSIONS`]. Hidden
    /// files, links to folders and folders that tietze wrote are left out.
    ///
    /// The error has every file that cannot be read, has no goal, or cannot name a certificate.
    pub fn read(path: &Path) -> Result<Self, Refused> {
        let mut suite = Self { path: path.into(), members: Vec::new(), passed_over: Vec::new() };
        if !path.is_dir() {
            suite.members.push(Member::read(None, path)?);
            return Ok(suite);
        }
        let mut files = Vec::new();
        list(path, &mut files)?;
        let (mut findings, mut owners) = (Vec::new(), HashMap::new());
        for file in files {
            if !file.extension().is_some_and(|end| EXTENSIONS.iter().any(|it| end == *it)) {
                suite.passed_over.push(file);
                continue;
            }
            let member = name_of(&file, path).and_then(|name| {
                // Some file systems ignore case.
                match owners.insert(name.to_ascii_lowercase(), file.clone()) {
                    None => Member::read(Some(name), &file),
                    Some(other) => Err(Finding::input(
                        &file,
                        format!(
                            "its certificate would be named {name}, as would that of {}; rename one",
                            other.display()
                        ),
                    )),
                }
            });
            match member {
                Ok(member) => suite.members.push(member),
                Err(finding) => findings.push(finding),
            }
        }
        if findings.is_empty() && suite.members.is_empty() {
            let ends = EXTENSIONS.join(", .");
            let message = format!("it holds no problem file, whose name would end in .{ends}");
            findings.push(Finding::input(path, message));
        }
        suite.members.sort_by(|first, second| first.name.cmp(&second.name));
        if findings.is_empty() { Ok(suite) } else { Err(Refused { findings }) }
    }

    /// The problems, in the order of their names: at least one.
    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The files that have none of the [`EXTENSIONS`].
    pub fn passed_over(&self) -> &[PathBuf] {
        &self.passed_over
    }
}

impl Member {
    fn read(name: Option<String>, file: &Path) -> Result<Self, Finding> {
        let refuse = |error: InputError| Finding::of_input(&error, file);
        let (problem, question) = match Input::read(file).map_err(refuse)? {
            Input::Tptp(problem, question) => (AnyProblem::Terms(problem), Some(question)),
            input => (input.into_problem().map_err(refuse)?, None),
        };
        if question.is_none() && !problem.has_goal() {
            return Err(Finding::input(file, "there is no goal: add a line `goal u = v`"));
        }
        Ok(Self { name, file: file.into(), problem, question })
    }

    /// The name of its trace and namespace: `GroupsDihedral6` for a folder's `groups/dihedral-6.tz`.
    /// The problem of a suite that is one file has none.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// Its file.
    pub fn file(&self) -> &Path {
        &self.file
    }

    /// What the file holds.
    pub fn problem(&self) -> &AnyProblem {
        &self.problem
    }

    /// What it asks of its goals together, if it is in TPTP.
    pub fn question(&self) -> Option<&Question> {
        self.question.as_ref()
    }
}

/// Adds the files below a folder, in the order of their paths.
fn list(folder: &Path, files: &mut Vec<PathBuf>) -> Result<(), Finding> {
    let entries = folder.read_dir().and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let mut entries =
        entries.map_err(|cause| Finding::input(folder, format!("cannot read it: {cause}")))?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(|entry| entry.file_name());
    for entry in entries {
        let path = entry.path();
        if !entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            // Reading a pipe need not end, while a broken link should be heard of.
            files.extend((path.is_file() || !path.exists()).then_some(path));
        } else if !path.join(MANIFEST).exists() {
            list(&path, files)?;
        }
    }
    Ok(())
}

fn name_of(file: &Path, folder: &Path) -> Result<String, Finding> {
    let stem = file.strip_prefix(folder).unwrap_or(file).with_extension("");
    let stem = stem.to_string_lossy();
    if !stem.is_ascii() {
        return Err(Finding::input(file, "its path names a Lean module; rename it in ASCII"));
    }
    let words = stem.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name: String = words.map(|word| word[..1].to_ascii_uppercase() + &word[1..]).collect();
    let is_fit = name.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_reserved(&name);
    Ok(if is_fit { name } else { format!("Problem{name}") })
}
