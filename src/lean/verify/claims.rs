//! Which theorems a folder must hold. The rest of `verify` knows nothing of traces.

use std::path::Path;

use super::comparison::PRIVATE_NAME;
use super::outcome::at;
use super::{Error, Fault, FaultKind, Subject};
use crate::census::{self, Census, is_census};
use crate::lean::{self, statement};
use crate::trace::{CheckedTrace, Trace};

/// A theorem that must be there.
pub(super) struct Claim {
    /// The file that calls for it, relative to the folder.
    pub(super) origin: String,
    /// What it is for, in words: ``goal `shift` ``.
    pub(super) purpose: String,
    /// Its full name, as Lean source.
    pub(super) theorem: String,
    /// Definitions that the proposition uses, which are read in the same place as it is.
    pub(super) pieces: String,
    /// What it states: a closed term in the vocabulary of Lean's core, which may use the universe `u`.
    pub(super) proposition: String,
    /// A proof of the proposition that does no more than name the theorem and what it is about.
    pub(super) evidence: String,
}

/// All that the traces of a folder call for.
#[derive(Default)]
pub(super) struct Claims {
    pub(super) claims: Vec<Claim>,
    pub(super) subjects: Vec<Subject>,
    /// The traces that do not replay.
    pub(super) faults: Vec<Fault>,
    /// What a census claims beyond its theorems. It does not keep Lean from checking those.
    pub(super) gaps: Vec<Fault>,
}

impl Claims {
    /// Replays `trace.json` and each `traces/NAME.json`.
    pub(super) fn of_folder(folder: &Path) -> Result<Self, Error> {
        let mut names: Vec<Option<String>> = named_traces(folder)?.into_iter().map(Some).collect();
        if folder.join("trace.json").exists() {
            names.insert(0, None);
        }
        if names.is_empty() {
            return Err(Error::NoProject(folder.to_owned()));
        }
        let mut all = Self::default();
        for name in names.iter().map(Option::as_deref) {
            let file = name.map_or("trace.json".to_owned(), |name| format!("traces/{name}.json"));
            if !name.is_none_or(super::modules::is_plain_name) {
                let message = "a trace's name is a letter followed by letters, digits and `_`";
                all.faults.push(Fault::new(FaultKind::Project, &file, message));
                continue;
            }
            if name.is_none() && is_census(folder) {
                all.add_census(folder, &file)?;
                continue;
            }
            match Trace::read(&folder.join(&file)).map(Trace::check) {
                Ok(Ok(trace)) => all.add(&file, name, &trace),
                Ok(Err(why)) => {
                    all.faults.push(Fault::new(FaultKind::Trace, &file, why.to_string()))
                }
                Err(cause) => return Err(Error::Trace { file, cause }),
            }
        }
        Ok(all)
    }

    fn add_census(&mut self, folder: &Path, file: &str) -> Result<(), Error> {
        let census = match Census::read(folder) {
            Ok(census) => census,
            Err(census::Error::Rejected(why)) => {
                let why = why.to_string();
                let named = why.split_once(": ").filter(|(part, _)| census::is_derived(part));
                let (file, message) = named.unwrap_or((file, &why));
                self.faults.push(Fault::new(FaultKind::Trace, file, message));
                return Ok(());
            }
            Err(other) => return Err(Error::Census(other)),
        };
        let expected = lean::census::expected(&census, PRIVATE_NAME);
        self.subjects.extend(expected.theorems.into_iter().map(|theorem| Subject {
            trace: file.to_owned(),
            goal: None,
            verdict: None,
            theorem: Some(theorem),
        }));
        self.gaps.extend(expected.gaps.into_iter().map(|(row, count)| {
            let message = format!(
                "no theorem covers {count} of this line's cells, since their evidence is too large \
                 for Lean; `tietze check` replays it"
            );
            Fault::new(FaultKind::Statement, "matrix.txt", message).at(row + 1, 1)
        }));
        self.claims.push(Claim {
            origin: file.to_owned(),
            purpose: "the census (with `row_N` for each line, and the definitions they use)".into(),
            theorem: lean::census::DIAGONAL.to_owned(),
            pieces: expected.pieces,
            proposition: expected.proposition,
            evidence: expected.evidence,
        });
        Ok(())
    }

    fn add(&mut self, file: &str, name: Option<&str>, trace: &CheckedTrace) {
        let (goals, first) = (trace.problem().goals(), self.subjects.len());
        self.subjects.extend(goals.iter().zip(trace.verdicts()).map(|(goal, verdict)| Subject {
            trace: file.to_owned(),
            goal: Some(goal.name().to_owned()),
            verdict: Some(verdict),
            theorem: None,
        }));
        // The system's subject stands after those of the goals.
        if trace.system.is_some() {
            let trace = file.to_owned();
            self.subjects.push(Subject { trace, goal: None, verdict: None, theorem: None });
        }
        for expected in statement::expected(trace, name) {
            let subject = first + expected.goal.unwrap_or(goals.len());
            self.subjects[subject].theorem = Some(expected.theorem.clone());
            let purpose = match expected.goal {
                Some(goal) => format!("goal `{}`", goals[goal].name()),
                None => "the decision of the word problem".to_owned(),
            };
            self.claims.push(Claim {
                origin: file.to_owned(),
                purpose,
                theorem: expected.theorem,
                pieces: String::new(),
                proposition: expected.proposition,
                evidence: expected.evidence,
            });
        }
    }
}

/// The names of the files `traces/NAME.json`, sorted.
pub(crate) fn named_traces(folder: &Path) -> Result<Vec<String>, Error> {
    let traces = folder.join("traces");
    let mut names = Vec::new();
    if traces.is_dir() {
        for entry in traces.read_dir().map_err(at(&traces))? {
            let file = entry.map_err(at(&traces))?.file_name().to_string_lossy().into_owned();
            let name = file.strip_suffix(".json").filter(|name| !name.starts_with('.'));
            names.extend(name.map(str::to_owned));
        }
    }
    names.sort();
    Ok(names)
}
