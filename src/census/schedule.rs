//! Working through jobs on all threads, the easy ones first.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Error;
use crate::budget::Meter;

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// How many rows are done.
    pub done: usize,
    /// How many rows an earlier run had saved. Rows of magmas are saved round by round, so they
    /// may not be done.
    pub resumed: usize,
    /// How many rows it is to do.
    pub total: usize,
}

/// Gives each job each amount of work in turn, until `attempt` says that the job is done. No job
/// gets an amount before all have had the one before it. Ends early if the meter says so.
///
/// Each thread of the current pool takes one job at a time, which bounds the memory in use. A
/// thread that has none left helps with the parallel parts of the others'.
pub(super) fn in_passes<Job: Sync>(
    mut jobs: Vec<&Job>,
    amounts: &[u64],
    meter: &Meter,
    attempt: impl Fn(&Job, u64) -> Result<bool, Error> + Sync,
) -> Result<(), Error> {
    for &amount in amounts {
        let (next, failed) = (AtomicUsize::new(0), AtomicBool::new(false));
        let take = || {
            let goes_on = meter.stop().is_none() && !failed.load(Ordering::Relaxed);
            Some(next.fetch_add(1, Ordering::Relaxed))
                .filter(|&place| goes_on && place < jobs.len())
        };
        let left_by_thread = rayon::broadcast(|_| {
            let mut left = Vec::new();
            while let Some(place) = take() {
                let outcome = attempt(jobs[place], amount);
                if !outcome.inspect_err(|_| failed.store(true, Ordering::Relaxed))? {
                    left.push(place);
                }
            }
            Ok(left)
        });
        let mut left = left_by_thread.into_iter().collect::<Result<Vec<_>, Error>>()?.concat();
        left.sort_unstable();
        jobs = left.into_iter().map(|place| jobs[place]).collect();
    }
    Ok(())
}

/// A panic in another job ends the run anyway, so poison is ignored.
pub(super) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
