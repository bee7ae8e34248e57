//! Running a census, whole or in shards, and merging shards.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::file::{StoredProblem, StoredRow};
use super::journal::{self, Journal};
use super::schedule::{self, Progress};
use super::{Census, Error, Family, Record, Shard, words};
use crate::budget::{Budget, Meter};
use crate::output::hex;

/// The work in one unit of effort.
const UNIT: u64 = 1_000_000;

/// Every row is tried with this effort before any gets the whole limit.
const EARLY_EFFORT: u64 = 2;

type Observer = dyn Fn(Progress) + Send + Sync;

/// How a census is run, beyond its [`Budget`].
#[derive(Clone)]
pub struct Settings {
    effort: u64,
    shard: Option<Shard>,
    journal: Option<PathBuf>,
    observer: Option<Arc<Observer>>,
}

impl Default for Settings {
    /// All rows, with [`Settings::DEFAULT_EFFORT`], and nothing saved on the way.
    fn default() -> Self {
        Self { effort: Self::DEFAULT_EFFORT, shard: None, journal: None, observer: None }
    }
}

impl std::fmt::Debug for Settings {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = formatter.debug_struct("Settings");
        fields.field("effort", &self.effort).field("shard", &self.shard);
        fields.field("journal", &self.journal).finish_non_exhaustive()
    }
}

impl Settings {
    /// The effort of a run that sets none.
    pub const DEFAULT_EFFORT: u64 = 100;

    /// Gives up on completing a row after this much counted work, and then gives as much to its
    /// single cells. The clock plays no part, so every run gives the same bytes.
    #[must_use]
    pub fn effort(self, effort: u64) -> Self {
        Self { effort: effort.max(1), ..self }
    }

    /// Does only this part of the rows, for [`Census::merge`].
    #[must_use]
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// Saves each finished row in this file, and starts from those that it holds. The caller
    /// deletes the file when the census is stored.
    #[must_use]
    pub fn journal(self, path: impl Into<PathBuf>) -> Self {
        Self { journal: Some(path.into()), ..self }
    }

    /// Calls this at the start and after each finished row, from any thread.
    #[must_use]
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// A path for the journal beside an output folder, which differs with the family, the effort,
    /// the shard and the release.
    pub fn journal_beside(&self, family: &Family, folder: &Path) -> PathBuf {
        journal::path_beside(folder, &self.fingerprint(family))
    }

    /// A hash of all that the rows depend on.
    fn fingerprint(&self, family: &Family) -> String {
        let run = (env!("CARGO_PKG_VERSION"), StoredProblem::of(family), self.effort, self.shard);
        hex(&Sha256::digest(super::file::line(&run)))
    }
}

/// The rows that are done.
struct Ledger<'a> {
    records: Vec<Option<Record>>,
    journal: Option<Journal>,
    progress: Progress,
    observer: &'a Observer,
}

impl<'a> Ledger<'a> {
    /// Starts from the saved orbits that replay.
    fn open(family: &Family, settings: &'a Settings, orbits: &[Vec<usize>]) -> Result<Self, Error> {
        let open = |path| Journal::open::<Vec<StoredRow>>(path, &settings.fingerprint(family));
        let (journal, saved) = settings.journal.as_deref().map(open).transpose()?.unzip();
        let replay = |rows: Vec<StoredRow>| {
            let indices: Vec<usize> = rows.iter().map(|row| row.row).collect();
            orbits.binary_search(&indices).ok()?;
            rows.into_iter().map(|row| row.check(family).ok()).collect::<Option<Vec<_>>>()
        };
        let saved: Vec<_> = saved.unwrap_or_default().into_par_iter().filter_map(replay).collect();
        let mut records = vec![None; family.len()];
        for (index, record) in saved.into_iter().flatten() {
            records[index] = Some(record);
        }
        let (done, total) = (records.iter().flatten().count(), orbits.iter().flatten().count());
        let progress = Progress { done, resumed: done, total };
        let observer = settings.observer.as_deref().unwrap_or(&|_| ());
        observer(progress);
        Ok(Self { records, journal, progress, observer })
    }

    fn add(&mut self, orbit: &[usize], records: Vec<Record>) -> Result<(), Error> {
        if let Some(journal) = &mut self.journal {
            let rows = orbit.iter().zip(&records).map(|(&row, record)| StoredRow::of(row, record));
            journal.append(&rows.collect::<Vec<_>>())?;
        }
        for (&index, record) in orbit.iter().zip(records) {
            self.records[index] = Some(record);
        }
        self.progress.done += orbit.len();
        (self.observer)(self.progress);
        Ok(())
    }
}

impl Census {
    /// Decides every pair that it can, within the settings' effort for each row.
    ///
    /// If the budget's time runs out or it is cancelled, the rows that were not done are unknown and
    /// [`Census::stopped`] says why. Its memory is not used: a row has a fixed allowance, so that
    /// results are the same on every machine.
    pub fn run(family: &Family, settings: &Settings, budget: &Budget) -> Result<Self, Error> {
        let meter = budget.start();
        meter.on_threads(|| {
            let (records, is_finished) = search_rows(family, settings, &meter)?;
            let mut census =
                Self::assemble(family.clone(), settings.effort, settings.shard, records)?;
            if !is_finished {
                census.stopped = meter.stop();
            } else if settings.shard.is_none() {
                census.use_transitivity()?;
            }
            Ok(census)
        })
    }

    /// Joins the shards of a census into what one run of it gives. Their order does not matter.
    pub fn merge(shards: Vec<Self>) -> Result<Self, Error> {
        let parts: Option<Vec<Shard>> = shards.iter().map(Self::shard).collect();
        let parts = parts.ok_or(Error::Shards("one of them is a whole census".to_owned()))?;
        let first = shards.first().ok_or(Error::Shards("there are no shards".to_owned()))?;
        for (shard, part) in shards.iter().zip(&parts) {
            if (&shard.family, shard.effort) != (&first.family, first.effort) {
                let [this, that] = [shard, first].map(|census| {
                    format!("{}, effort {}", census.family.describe(), census.effort)
                });
                return Err(Error::Shards(format!(
                    "shard {part} is from another census ({this}) than shard {} ({that})",
                    parts[0]
                )));
            }
            if shard.own_rows().into_iter().any(|row| shard.record(row).is_none()) {
                return Err(Error::Shards(format!(
                    "shard {part} was stopped before its end; run it again to resume it"
                )));
            }
        }
        Shard::check_whole(&parts).map_err(Error::Shards)?;
        let (family, effort) = (first.family.clone(), first.effort);
        let mut records = vec![None; family.len()];
        for mut shard in shards {
            for row in shard.own_rows() {
                records[row] = shard.records[row].take();
            }
        }
        let mut census = Self::assemble(family, effort, None, records)?;
        census.use_transitivity()?;
        Ok(census)
    }

    /// Settles open cells from other rows. It waits for all rows, so that shards change nothing.
    fn use_transitivity(&mut self) -> Result<(), Error> {
        if words::borrow(&self.family, &mut self.records, &mut self.matrix)? {
            self.graph = super::Graph::of(&self.matrix, |_| true);
        }
        Ok(())
    }
}

/// The record of each row that was searched, and whether those are all that were asked for.
fn search_rows(
    family: &Family,
    settings: &Settings,
    meter: &Meter,
) -> Result<(Vec<Option<Record>>, bool), Error> {
    let orbits = Shard::select(settings.shard, family.orbits());
    let ledger = Ledger::open(family, settings, &orbits)?;
    let jobs = orbits.iter().filter(|orbit| ledger.records[orbit[0]].is_none()).collect();
    let early = Some(EARLY_EFFORT).filter(|&effort| effort < settings.effort);
    let efforts: Vec<u64> = early.into_iter().chain([settings.effort]).collect();
    let ledger = Mutex::new(ledger);
    schedule::in_passes(jobs, &efforts, meter, |orbit, effort| {
        let solver = words::Solver { family, meter, work: effort.saturating_mul(UNIT) };
        let records = match solver.complete(orbit)? {
            None if effort == settings.effort => solver.settle(orbit)?,
            records => records,
        };
        let Some(records) = records else { return Ok(false) };
        ledger.lock().unwrap_or_else(PoisonError::into_inner).add(orbit, records).map(|()| true)
    })?;
    let Ledger { records, progress, .. } =
        ledger.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok((records, progress.done == progress.total))
}
