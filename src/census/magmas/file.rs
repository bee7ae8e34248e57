//! The `trace.json` of a census of magmas: its laws, and a proof or a model on each line.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::evidence::{Countermodel, StoredFindings, StoredProof};
use super::shards::{Parts, StoredPart};
use super::{Laws, MagmaCensus};
use crate::census::file::{self, Document, line};
use crate::census::{Error, Settings, Shard, journal};
use crate::problem::terms::TermTheory;
use crate::trace::Rejection;

#[derive(Deserialize)]
struct Stored {
    census: Run,
    problem: StoredProblem<'static>,
    proofs: Vec<StoredProof>,
    models: Vec<Countermodel>,
    #[serde(default)]
    parts: Vec<StoredPart>,
}

/// How a census was searched.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Run {
    pub(super) effort: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) shard: Option<Shard>,
    /// Whether it ended before its last round did.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) stopped: bool,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredProblem<'a> {
    theory: TermTheory,
    max_ops: usize,
    equations: Cow<'a, [String]>,
}

impl<'a> StoredProblem<'a> {
    pub(super) fn of(laws: &'a Laws) -> Self {
        let (max_ops, equations) = (laws.max_operations(), laws.equations().into());
        Self { theory: TermTheory::Magma, max_ops, equations }
    }

    fn check(self) -> Result<Laws, Rejection> {
        let reject = |reason: String| Rejection::of("problem", reason);
        let laws = Laws::new(self.max_ops).map_err(|error| reject(error.to_string()))?;
        match laws.equations() == &*self.equations {
            true => Ok(laws),
            false => Err(reject("its equations are not those that `max_ops` gives".to_owned())),
        }
    }
}

impl Laws {
    /// A path for the journal of their census beside an output folder, which differs with the
    /// laws, the effort, the shard and the release.
    pub fn journal_beside(&self, settings: &Settings, folder: &Path) -> PathBuf {
        journal::path_beside(folder, &settings.fingerprint(&StoredProblem::of(self)))
    }
}

impl MagmaCensus {
    /// Replays a `trace.json` whose theory is `magma`.
    pub(in crate::census) fn replay(document: Document) -> Result<Self, Error> {
        let Stored { census: run, problem, proofs, models, parts } = document.parse()?;
        drop(document);
        let laws = problem.check()?;
        if !proofs.is_sorted_by(|one, next| one.hypothesis < next.hypothesis) {
            return Err(Rejection::of("proofs", "their hypotheses do not ascend".into()).into());
        }
        let findings = StoredFindings { proofs, models }.check(&laws)?;
        let parts = Parts::check(&laws, parts)?;
        Ok(Self::assemble(laws, run, findings, parts)?)
    }

    /// The contents of `trace.json`. Equal censuses give equal text.
    pub(super) fn to_json(&self) -> String {
        let proofs = self.proofs().iter().map(|proof| line(&proof.stored())).collect();
        let lists = [("proofs", proofs), ("models", self.models().iter().map(line).collect())];
        let parts = self.parts.iter().map(|parts| parts.stored().map(|part| line(&part)).collect());
        let lists = lists.into_iter().chain(parts.map(|parts| ("parts", parts)));
        file::write(&self.run, &StoredProblem::of(&self.laws), lists)
    }
}
