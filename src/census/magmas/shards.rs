//! Joining what the last round of a search found, in one run or in shards.
//!
//! The early rounds are the same in every shard. In the last, each row sees only their outcome, so
//! it does not matter who searches it.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::evidence::{Findings, StoredFindings};
use super::file::Run;
use super::knowledge::Knowledge;
use super::{Laws, MagmaCensus};
use crate::census::{Error, Results};
use crate::trace::Rejection;

/// Findings by where they come from.
#[derive(Clone, Debug)]
pub(super) struct Parts {
    /// The generating set after the early rounds.
    pub(super) common: Findings,
    /// What each row added in the last.
    pub(super) rows: BTreeMap<usize, Findings>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredPart {
    /// None for the common part, which comes first.
    row: Option<usize>,
    #[serde(flatten)]
    findings: StoredFindings,
}

impl Parts {
    pub(super) fn stored(&self) -> impl Iterator<Item = StoredPart> {
        let rows = self.rows.iter().map(|(&row, findings)| (Some(row), findings));
        let all = [(None, &self.common)].into_iter().chain(rows);
        all.map(|(row, findings)| StoredPart { row, findings: findings.stored() })
    }

    pub(super) fn check(laws: &Laws, stored: Vec<StoredPart>) -> Result<Option<Self>, Rejection> {
        let mut parts: Option<Self> = None;
        for (place, StoredPart { row, findings }) in stored.into_iter().enumerate() {
            let name = format!("part {place}");
            let findings = findings.check(laws).map_err(|why| why.in_trace(Some(&name)))?;
            match (&mut parts, row) {
                (None, None) => parts = Some(Self { common: findings, rows: BTreeMap::new() }),
                (Some(Self { rows, .. }), Some(row)) if !rows.contains_key(&row) => {
                    rows.insert(row, findings);
                }
                _ => return Err(Rejection::of(&name, "it is out of place".to_owned())),
            }
        }
        Ok(parts)
    }
}

impl MagmaCensus {
    /// Joins the shards of a census into what one run of it gives. Their order does not matter.
    pub fn merge(shards: Vec<Self>) -> Result<Self, Error> {
        let stopped = shards.iter().find_map(|each| each.run.shard.filter(|_| each.run.stopped));
        if let Some(part) = stopped {
            return Err(Error::stopped_shard(part));
        }
        let origins = shards.iter().map(|shard| {
            let common = shard.parts.as_ref().map(|parts| &parts.common);
            (&shard.results, shard.run.effort, (&shard.laws, common))
        });
        Results::check_shards(&origins.collect::<Vec<_>>())?;
        let (laws, run) = (shards[0].laws.clone(), Run { shard: None, ..shards[0].run });
        let parts = shards.into_iter().filter_map(|shard| shard.parts).reduce(|mut all, next| {
            all.rows.extend(next.rows);
            all
        });
        let parts = parts.ok_or(Error::Shards("the shards have no `parts`".to_owned()))?;
        Ok(Self::join(laws, run, parts)?)
    }

    /// The census whose evidence is a generating set of all these findings.
    pub(super) fn join(laws: Laws, run: Run, parts: Parts) -> Result<Self, Rejection> {
        let mut all = parts.common.clone();
        parts.rows.values().for_each(|findings| all.extend(findings.clone()));
        let mut knowledge = Knowledge::new(&laws);
        knowledge.add(all);
        let findings = knowledge.generators()?;
        Self::assemble(laws, run, findings, run.shard.filter(|_| !run.stopped).map(|_| parts))
    }
}
