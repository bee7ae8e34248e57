//! Running a census of words, whole or in shards, and merging shards.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use super::borrow::borrow;
use super::file::{StoredProblem, StoredRow};
use super::solve::Solver;
use super::{Census, Family, Record};
use crate::budget::{Budget, Meter};
use crate::census::journal::{self, Journal};
use crate::census::settings::{Observer, UNIT};
use crate::census::{Error, Progress, Results, Settings, Shard, schedule};

/// Every row is tried with this effort before any gets the whole limit.
const EARLY_EFFORT: u64 = 2;

impl Family {
    /// A path for the journal of its census beside an output folder, which differs with the family,
    /// the effort, the shard and the release.
    pub fn journal_beside(&self, settings: &Settings, folder: &Path) -> PathBuf {
        journal::path_beside(folder, &settings.fingerprint(&StoredProblem::of(self)))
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
        let (journal, saved) = settings.open_journal(&StoredProblem::of(family))?;
        let replay = |rows: Vec<StoredRow>| {
            let indices: Vec<usize> = rows.iter().map(|row| row.row).collect();
            orbits.binary_search(&indices).ok()?;
            rows.into_iter().map(|row| row.check(family).ok()).collect::<Option<Vec<_>>>()
        };
        let saved: Vec<_> = saved.into_par_iter().filter_map(replay).collect();
        let mut records = vec![None; family.len()];
        for (index, record) in saved.into_iter().flatten() {
            records[index] = Some(record);
        }
        let (done, total) = (records.iter().flatten().count(), orbits.iter().flatten().count());
        let progress = Progress { done, resumed: done, total };
        let observer = settings.observer();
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
    /// [`Results::stopped`] says why. Its memory is not used: a row has a fixed allowance, so that
    /// results are the same on every machine.
    pub fn run(family: &Family, settings: &Settings, budget: &Budget) -> Result<Self, Error> {
        let meter = budget.start();
        meter.on_threads(|| {
            let (records, is_finished) = search_rows(family, settings, &meter)?;
            let mut census =
                Self::assemble(family.clone(), settings.effort, settings.shard, records)?;
            if !is_finished {
                census.results.stopped = meter.stop();
            } else if settings.shard.is_none() {
                census = census.with_transitivity()?;
            }
            Ok(census)
        })
    }

    /// Joins the shards of a census into what one run of it gives. Their order does not matter.
    pub fn merge(shards: Vec<Self>) -> Result<Self, Error> {
        let origins = shards.iter().map(|shard| (&shard.results, shard.effort, &shard.family));
        Results::check_shards(&origins.collect::<Vec<_>>())?;
        let (family, effort) = (shards[0].family.clone(), shards[0].effort);
        let mut records = vec![None; family.len()];
        for mut shard in shards {
            for &row in &shard.results.rows {
                records[row] = shard.records[row].take();
            }
        }
        Self::assemble(family, effort, None, records)?.with_transitivity()
    }

    /// Settles open cells from other rows. It waits for all rows, so that shards change nothing.
    fn with_transitivity(mut self) -> Result<Self, Error> {
        if !borrow(&self.family, &mut self.records, &mut self.results.matrix)? {
            return Ok(self);
        }
        Ok(Self::with_matrix(self.family, self.effort, None, self.records, self.results.matrix))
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
        let solver = Solver { family, meter, work: effort.saturating_mul(UNIT) };
        let records = match solver.complete(orbit)? {
            None if effort == settings.effort => solver.settle(orbit)?,
            records => records,
        };
        let Some(records) = records else { return Ok(false) };
        schedule::lock(&ledger).add(orbit, records).map(|()| true)
    })?;
    let Ledger { records, progress, .. } =
        ledger.into_inner().unwrap_or_else(PoisonError::into_inner);
    Ok((records, progress.done == progress.total))
}
