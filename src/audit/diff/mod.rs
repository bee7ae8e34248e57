//! What changed between two traces, certificate folders or censuses.
//!
//! Each side is turned into facts, each with a topic, a subject and a text, in which nothing depends
//! on how lemmas are numbered or added generators are named. A difference is a fact that they do
//! not share.

mod census;
pub(super) mod facts;
pub(super) mod files;

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use serde::Serialize;

use super::{Audit, Error};
use crate::census::{AnyCensus, is_census};
use crate::trace::AnyCheckedTrace;
use census::{diff_censuses, diff_magma_censuses};
pub use files::stale_files;

/// The differences between two things, those in meaning first. There are none if they agree.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Diff {
    /// Sorted by topic.
    pub differences: Vec<Difference>,
}

/// One thing that changed, came or went.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Difference {
    /// What kind of thing it is.
    pub topic: Topic,
    /// Which one it is, such as `goal shift`.
    pub subject: String,
    /// What the first side says of it, if it has it.
    pub old: Option<String>,
    /// What the second side says of it, if it has it.
    pub new: Option<String>,
}

/// The kinds of difference, in the order in which they are reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Topic {
    /// The verdict on a goal, or on a pair of a census.
    Verdict,
    /// The theory, the generators, a given, a goal, or the equations of a census.
    Statement,
    /// Which givens a proof rests on.
    GivensUsed,
    /// The convergent system: its order, its added generators and its rules.
    Rule,
    /// The steps of a goal or a lemma, or the model that refutes a goal.
    Steps,
    /// The style or the toolchain that a certificate was written with.
    Option,
    /// A file of a certificate.
    File,
}

/// Compares what is at two paths: trace files, folders that tietze wrote, or censuses. Both are
/// replayed first. Lean files are compared only if both paths are folders that have them.
pub fn diff(old: &Path, new: &Path) -> Result<Diff, Error> {
    match [old, new].map(is_census) {
        [true, true] => return diff_census_paths(old, new),
        [false, false] => {}
        [old_is_census, _] => {
            let (census, other) = if old_is_census { (old, new) } else { (new, old) };
            read(other)?;
            let (census, other) = (census.display(), other.display());
            return Err(Error::Unsuitable(format!("{census} is a census, and {other} is not")));
        }
    }
    let (before, after) = (read(old)?, read(new)?);
    let mut differences = Vec::new();
    if old.is_dir() && new.is_dir() || before.len() > 1 || after.len() > 1 {
        differences.extend(diff_named(&before, &after)?);
    } else {
        for (before, after) in before.values().zip(after.values()) {
            differences.extend(diff_any(before, after)?.differences);
        }
    }
    differences.extend(files::diff_certificates([(old, &before), (new, &after)], files::options)?);
    Ok(Diff::new(differences))
}

fn diff_census_paths(old: &Path, new: &Path) -> Result<Diff, Error> {
    let censuses = [AnyCensus::read(old)?, AnyCensus::read(new)?];
    let mut differences = match &censuses {
        [AnyCensus::Words(old), AnyCensus::Words(new)] => diff_censuses(old, new).differences,
        [AnyCensus::Magmas(old), AnyCensus::Magmas(new)] => {
            diff_magma_censuses(old, new).differences
        }
        _ => {
            return Ok(of_theories(censuses.map(|census| match census {
                AnyCensus::Words(_) => "words",
                AnyCensus::Magmas(_) => "magmas",
            })));
        }
    };
    let sides = [(old, &censuses[0]), (new, &censuses[1])];
    differences.extend(files::diff_certificates(sides, files::census_options)?);
    Ok(Diff::new(differences))
}

/// How a theory tells what changed between two of its traces.
pub(crate) trait Compare {
    fn compare(&self, new: &Self) -> Result<Diff, Error>;
}

/// Traces of different theories have nothing in common, so that is the one difference.
fn diff_any(old: &AnyCheckedTrace, new: &AnyCheckedTrace) -> Result<Diff, Error> {
    match (old, new) {
        (AnyCheckedTrace::Words(old), AnyCheckedTrace::Words(new)) => old.diff(new),
        (AnyCheckedTrace::Terms(old), AnyCheckedTrace::Terms(new)) => old.diff(new),
        (AnyCheckedTrace::Polynomials(old), AnyCheckedTrace::Polynomials(new)) => old.diff(new),
        _ => Ok(of_theories([old, new].map(|trace| match trace {
            AnyCheckedTrace::Words(_) => "words",
            AnyCheckedTrace::Terms(_) => "terms",
            AnyCheckedTrace::Polynomials(_) => "polynomials",
        }))),
    }
}

fn of_theories(theories: [&str; 2]) -> Diff {
    let [old, new] = theories.map(|theory| Some(theory.to_owned()));
    Diff::new(vec![Difference { topic: Topic::Statement, subject: "theory".to_owned(), old, new }])
}

/// The traces of a folder, by name.
type Traces = BTreeMap<Option<String>, AnyCheckedTrace>;

fn read(path: &Path) -> Result<Traces, Error> {
    Ok(super::select(path, None)?.into_iter().map(|each| (each.name, each.trace)).collect())
}

fn diff_named(old: &Traces, new: &Traces) -> Result<Vec<Difference>, Error> {
    let [before, after] = [old, new].map(|traces| {
        let mut facts = Facts::default();
        for name in traces.keys() {
            facts.add(
                Topic::Statement,
                format!("trace {}", name.as_deref().unwrap_or("trace.json")),
                "",
            );
        }
        facts
    });
    let mut differences = before.compare(after);
    for (name, before) in old {
        let Some(after) = new.get(name) else { continue };
        for mut difference in diff_any(before, after)?.differences {
            if let Some(name) = name {
                difference.subject = format!("in {name}, {}", difference.subject);
            }
            differences.push(difference);
        }
    }
    Ok(differences)
}

impl Diff {
    pub(super) fn new(mut differences: Vec<Difference>) -> Self {
        differences.sort_by_key(|difference| difference.topic);
        Self { differences }
    }

    /// Whether the two sides say the same, and differ at most in how they show it. A file that is
    /// not what its trace gives may say anything.
    pub fn has_same_meaning(&self) -> bool {
        self.differences.iter().all(|each| matches!(each.topic, Topic::Steps | Topic::Option))
    }

    /// Whether the two sides agree.
    pub fn is_empty(&self) -> bool {
        self.differences.is_empty()
    }
}

/// What one side says, in the order in which differences should be listed.
#[derive(Default)]
pub(super) struct Facts(Vec<((Topic, String), String)>);

impl Facts {
    pub(super) fn add(
        &mut self,
        topic: Topic,
        subject: impl Into<String>,
        text: impl Into<String>,
    ) {
        self.0.push(((topic, subject.into()), text.into()));
    }

    /// No two facts of a side may have the same topic and subject.
    pub(super) fn compare(self, new: Self) -> Vec<Difference> {
        let places: HashMap<_, _> = new.0.iter().map(|(key, _)| key.clone()).zip(0..).collect();
        let mut unmatched: Vec<_> = new.0.into_iter().map(Some).collect();
        let mut differences = Vec::new();
        for (key, old) in self.0 {
            let new = places.get(&key).and_then(|&place: &usize| unmatched[place].take());
            let ((topic, subject), old, new) = (key, Some(old), new.map(|(_, text)| text));
            if old != new {
                differences.push(Difference { topic, subject, old, new });
            }
        }
        for ((topic, subject), new) in unmatched.into_iter().flatten() {
            differences.push(Difference { topic, subject, old: None, new: Some(new) });
        }
        differences
    }
}
