//! Lake projects: making one from a trace, writing it, and having Lean check it.

use std::fmt;
use std::path::Path;

use itertools::Itertools;

use super::{Error, ErrorKind, Trace, on_own_stack};
use crate::census::is_census;
use crate::lean::verify::Verifier;
use crate::lean::{self, Options, Style};
use crate::output;

/// A Lake project that stands alone, with a trace and a Lean theorem for its verdicts. It has the
/// files that `tietze emit` writes.
///
/// ```
/// use tietze::{Budget, Problem, Project, Style};
///
/// let problem = Problem::parse("monoid a b\ngiven aba = bab\ngoal shift: aaba = babb")?;
/// let trace = problem.prove(&Budget::default())?.trace;
/// let project = Project::with_style(&trace, Style::Calc)?;
/// assert_eq!(project.theorem("shift"), Some("Certificate.shift"));
///
/// # let scratch = tempfile::tempdir()?;
/// # let folder = scratch.path().join("out");
/// project.write(&folder)?;
/// assert!(std::fs::read_to_string(folder.join("Certificate.lean"))?.contains("theorem shift"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Project {
    project: lean::Project,
    goals: Vec<String>,
}

/// What Lean has accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The Lean that did, such as `portable Lean 4.28.0`.
    pub checker: String,
    /// The full names of the theorems. Each states its goal's verdict, whatever the goal claims.
    pub theorems: Vec<String>,
    /// The names of the goals that have no theorem, about which Lean says nothing.
    pub unchecked: Vec<String>,
}

impl Project {
    /// The project of a trace, in the style `calc` if the proof is short, and else `compact`.
    ///
    /// # Errors
    ///
    /// Loops are taken out of the derivations, which are then replayed. A rejection means a fault
    /// in tietze.
    pub fn new(trace: &Trace) -> Result<Self, Error> {
        Self::of(trace, None)
    }

    /// The project of a trace, with its proofs in this style.
    ///
    /// # Errors
    ///
    /// As for [`Project::new`], or the proof is far too long for [`Style::Calc`].
    pub fn with_style(trace: &Trace, style: Style) -> Result<Self, Error> {
        Self::of(trace, Some(style))
    }

    fn of(trace: &Trace, style: Option<Style>) -> Result<Self, Error> {
        on_own_stack(|| {
            let trace = trace.checked.clone().without_detours().map_err(Error::rejected)?;
            let options = Options { style, ..Options::default() };
            let project = lean::Project::of_any(&trace, &options).map_err(Error::uncertifiable)?;
            Ok(Self { project, goals: trace.goal_names().into_iter().map_into().collect() })
        })
    }

    /// The full name in Lean of the theorem about the goal of this name. An unknown goal has none,
    /// nor has a refutation that only the replay checker can confirm.
    pub fn theorem(&self, goal: &str) -> Option<&str> {
        let index = self.goals.iter().position(|name| name == goal)?;
        self.project.certificates()[0].goals()[index].theorem()
    }

    /// Each file's path from the project's root, with `/` between its parts, and its contents.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.project.files()
    }

    /// Writes the project to a folder, which appears whole or not at all.
    ///
    /// # Errors
    ///
    /// The folder cannot be written, or holds a census, or a file that tietze did not write or that
    /// was edited since. It is then as it was.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<(), Error> {
        check_destination(folder.as_ref())?;
        output::write(folder.as_ref(), self.files()).map_err(Error::output)
    }
}

impl fmt::Debug for Project {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let paths = self.files().map(|(path, _)| path).collect_vec();
        formatter.debug_struct("Project").field("files", &paths).finish_non_exhaustive()
    }
}

/// Fails unless a certificate can go to this folder. It does not replace a census, which may have
/// taken hours.
pub(crate) fn check_destination(folder: &Path) -> Result<(), Error> {
    output::check_destination(folder).map_err(Error::output)?;
    if is_census(folder) {
        let reason = format!("{} holds a census; name another folder", folder.display());
        return Err(Error::new(ErrorKind::Output, reason));
    }
    Ok(())
}

/// Has Lean check the project in a folder, and that its theorems state the goals of its traces.
///
/// It runs Lake if that is on the `PATH`, and else the portable Lean, which the first call installs
/// through npm. It takes as long as Lean does, with no limit.
///
/// ```no_run
/// let verified = tietze::verify("out")?;
/// println!("{} accepted {:?}", verified.checker, verified.theorems);
/// # Ok::<(), tietze::Error>(())
/// ```
///
/// # Errors
///
/// The project is [`Rejected`](ErrorKind::Rejected), with a line for each fault, or the folder holds
/// none, or Lean could not be run.
pub fn verify(folder: impl AsRef<Path>) -> Result<Verified, Error> {
    let folder = folder.as_ref();
    let outcome = on_own_stack(|| Verifier::new().verify(folder).map_err(Error::unverifiable))?;
    match outcome.checker().filter(|_| outcome.is_accepted()) {
        Some(checker) => {
            let theorems = outcome.subjects().iter().filter_map(|subject| subject.theorem.clone());
            Ok(Verified {
                checker: checker.to_string(),
                theorems: theorems.collect(),
                unchecked: outcome.goals_with_no_theorem().map_into().collect(),
            })
        }
        None => Err(Error::new(ErrorKind::Rejected, outcome.faults().iter().join("\n"))),
    }
}
