//! The search: small magmas, and then rounds of growing work on the rows that are still open.
//!
//! A round takes its rows in batches. The rows of a batch see only what was known before it, and
//! their findings are added in order, so threads change nothing.

mod round;
mod row;

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, OnceLock};

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::evidence::{Findings, StoredFindings};
use super::file::{Run, StoredProblem};
use super::knowledge::Knowledge;
use super::shards::Parts;
use super::{Laws, MagmaCensus};
use crate::budget::{Budget, Meter};
use crate::census::journal::Journal;
use crate::census::schedule::{self, lock};
use crate::census::{Error, Progress, Settings, Shard};
use crate::term::model::{affine_magmas, small_magmas};
use round::Round;

/// Every affine magma up to this modulus is tried on all laws. Rows look for larger ones.
const AFFINE_MODULUS: u32 = 7;

/// The bytes that the search of one row may hold.
const MEMORY: usize = 512 << 20;

/// What one row gave in one round, as the journal has it.
#[derive(Serialize, Deserialize)]
struct Entry {
    round: usize,
    row: usize,
    found: StoredFindings,
}

struct Search<'a> {
    laws: &'a Laws,
    settings: &'a Settings,
    meter: &'a Meter,
    knowledge: Knowledge<'a>,
    /// The rows that the run is for.
    own: Vec<usize>,
    journal: Mutex<Option<Journal>>,
    /// By round and row.
    saved: Mutex<HashMap<[usize; 2], StoredFindings>>,
    progress: Mutex<Progress>,
}

impl MagmaCensus {
    /// Decides every pair that it can, within the settings' effort for each row.
    ///
    /// If the budget's time runs out or it is cancelled, the census has what was found so far and
    /// [`Results::stopped`](crate::census::Results::stopped) says why. Its memory is not used: a
    /// row has a fixed allowance, so that results are the same on every machine.
    pub fn run(laws: &Laws, settings: &Settings, budget: &Budget) -> Result<Self, Error> {
        let meter = budget.clone().memory(MEMORY).start();
        meter.on_threads(|| {
            let (parts, is_finished) = Search::open(laws, settings, &meter)?.run()?;
            let run = Run { effort: settings.effort, shard: settings.shard, stopped: !is_finished };
            let mut census = Self::join(laws.clone(), run, parts)?;
            census.results.stopped = meter.stop().filter(|_| !is_finished);
            Ok(census)
        })
    }
}

impl<'a> Search<'a> {
    fn open(laws: &'a Laws, settings: &'a Settings, meter: &'a Meter) -> Result<Self, Error> {
        let (journal, saved) = settings.open_journal::<Entry>(&StoredProblem::of(laws))?;
        let own = Shard::rows(settings.shard, laws.orbits());
        let begun =
            saved.iter().map(|entry| entry.row).filter(|row| own.binary_search(row).is_ok());
        let resumed = begun.flat_map(|row| [row, laws.dual(row)]).unique().count();
        let progress = Progress { done: 0, resumed, total: own.len() };
        settings.observer()(progress);
        let saved = saved.into_iter().map(|entry| ([entry.round, entry.row], entry.found));
        Ok(Self {
            laws,
            settings,
            meter,
            knowledge: Knowledge::new(laws),
            own,
            journal: Mutex::new(journal),
            saved: Mutex::new(saved.collect()),
            progress: Mutex::new(progress),
        })
    }

    /// What was found, and whether the last round came to its end.
    fn run(mut self) -> Result<(Parts, bool), Error> {
        let affine = (4..=AFFINE_MODULUS).flat_map(affine_magmas);
        for models in &small_magmas(2).chain(small_magmas(3)).chain(affine).chunks(1024) {
            if self.meter.stop().is_none() {
                self.knowledge.add_finite(models.collect());
            }
        }
        let (early, last) = Round::all(self.settings.effort);
        early.iter().try_for_each(|round| self.run_early(round))?;
        let common = self.knowledge.generators()?;
        let mut rows = self.open_rows(&last);
        rows.retain(|row| self.own.binary_search(row).is_ok());
        // The dearest rows come first, so that the threads end together.
        rows.reverse();
        let is_common_whole = self.meter.stop().is_none();
        let found = self.search_rows(&last, &rows)?;
        let is_finished = is_common_whole && found.len() == rows.len();
        if is_finished {
            self.report(|progress| progress.done = progress.total);
        }
        Ok((Parts { common, rows: BTreeMap::from_iter(found) }, is_finished))
    }

    fn run_early(&mut self, round: &Round) -> Result<(), Error> {
        let mut rows = self.open_rows(round).into_iter();
        while self.meter.stop().is_none() {
            let still_open = rows.by_ref().filter(|&row| round.takes(&self.knowledge, row));
            let batch: Vec<usize> = still_open.take(round.batch).collect();
            if batch.is_empty() {
                break;
            }
            let mut findings = Findings::default();
            self.search_rows(round, &batch)?.into_iter().for_each(|row| findings.extend(row.1));
            self.knowledge.add(findings);
            let done = self.own.iter().filter(|&&row| self.knowledge.open(row).is_clear()).count();
            self.report(|progress| progress.done = done);
        }
        Ok(())
    }

    /// The weakest laws come first: what they imply need not be proved again for stronger ones.
    fn open_rows(&self, round: &Round) -> Vec<usize> {
        let rows = (0..self.laws.len()).filter(|&row| round.takes(&self.knowledge, row));
        rows.sorted_by_cached_key(|&row| self.knowledge.open(row).count_ones(..)).collect()
    }

    /// The findings of each row that was searched before the meter stopped, in order.
    fn search_rows(&self, round: &Round, rows: &[usize]) -> Result<Vec<(usize, Findings)>, Error> {
        let jobs: Vec<_> = rows.iter().map(|&row| (row, OnceLock::new())).collect();
        schedule::in_passes(jobs.iter().collect(), &[round.work], self.meter, |(row, slot), _| {
            let found = self.search_row(round, *row)?;
            if round.is_last && found.is_some() {
                let rows = self.knowledge.stood_for(*row);
                let own = self.own.iter().filter(|&&law| rows[law]).count();
                self.report(|progress| progress.done += own);
            }
            Ok(found.is_some_and(|found| slot.set(found).is_ok()))
        })?;
        Ok(jobs.into_iter().filter_map(|(row, slot)| Some((row, slot.into_inner()?))).collect())
    }

    /// What the journal has saved, if that replays, and otherwise what a search finds.
    fn search_row(&self, round: &Round, row: usize) -> Result<Option<Findings>, Error> {
        let saved = lock(&self.saved).remove(&[round.number, row]);
        if let Some(Ok(findings)) = saved.map(|saved| saved.check(self.laws)) {
            return Ok(Some(findings));
        }
        let findings = row::search(&self.knowledge, round, row, self.meter)?;
        if self.meter.stop().is_some() {
            return Ok(None);
        }
        if let Some(journal) = &mut *lock(&self.journal) {
            journal.append(&Entry { round: round.number, row, found: findings.stored() })?;
        }
        Ok(Some(findings))
    }

    fn report(&self, change: impl FnOnce(&mut Progress)) {
        let mut progress = lock(&self.progress);
        change(&mut progress);
        self.settings.observer()(*progress);
    }
}
