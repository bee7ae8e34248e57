//! What a search may spend.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use serde::Serialize;

const MOST_THREADS: usize = 1024;

/// Limits on a search, which otherwise need not end.
///
/// A search divides its effort by counted work, so its result depends neither on the clock nor on
/// the number of threads, unless the time runs out or it is cancelled.
#[derive(Clone)]
pub struct Budget {
    timeout: Duration,
    jobs: Option<usize>,
    pub(crate) memory: usize,
    cancel: Option<Arc<AtomicBool>>,
    progress: Option<Arc<Observer>>,
}

type Observer = dyn Fn(&Effort) + Send + Sync;

/// Why a search ended without its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stop {
    /// The time ran out.
    Timeout,
    /// Everything that was left to try needed more memory.
    Memory,
    /// The caller cancelled it.
    Cancelled,
    /// Nothing is left to try within the limits on terms or degrees.
    GaveUp,
}

/// What a search has tried. Serialized, it is the `tried` of the commands, which says more.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Effort {
    /// How many strategies were tried.
    pub strategies: usize,
    /// How many sets of new generators they had among them.
    pub(crate) generator_sets: usize,
    /// How many rules the first strategy holds.
    pub rules: usize,
    /// No action on this many points or fewer refutes an open goal.
    pub(crate) points: usize,
    /// How many quotients were tried as countermodels.
    pub(crate) quotients: usize,
    /// How many steps of word reversing were taken.
    #[serde(skip_serializing_if = "is_zero")]
    pub(crate) reversing_steps: u64,
    /// Why it ended early, if it did.
    pub stopped: Option<Stop>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

impl Default for Budget {
    /// A minute, all cores, and 2 GB.
    fn default() -> Self {
        Self {
            timeout: Duration::from_secs(60),
            jobs: None,
            memory: 2 << 30,
            cancel: None,
            progress: None,
        }
    }
}

impl std::fmt::Debug for Budget {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = formatter.debug_struct("Budget");
        fields.field("timeout", &self.timeout).field("jobs", &self.jobs);
        fields.field("memory", &self.memory).finish_non_exhaustive()
    }
}

impl Budget {
    /// Ends the search after this long. [`Duration::MAX`] is no limit.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// Uses at most this many threads.
    pub fn jobs(self, jobs: usize) -> Self {
        Self { jobs: Some(jobs.max(1)), ..self }
    }

    /// Keeps the search's own data within about this many bytes.
    pub fn memory(self, bytes: usize) -> Self {
        Self { memory: bytes, ..self }
    }

    /// Ends the search soon after the flag is set, from any thread.
    pub fn cancel_on(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls this several times a second while the search runs.
    pub fn on_progress(self, observer: impl Fn(&Effort) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(observer)), ..self }
    }

    /// Starts the clock.
    pub(crate) fn start(&self) -> Meter {
        Meter { budget: self.clone(), deadline: Instant::now().checked_add(self.timeout) }
    }
}

/// A budget whose clock is running.
#[derive(Clone, Debug)]
pub(crate) struct Meter {
    pub(crate) budget: Budget,
    deadline: Option<Instant>,
}

impl Meter {
    pub(crate) fn stop(&self) -> Option<Stop> {
        if self.budget.cancel.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Some(Stop::Cancelled);
        }
        self.deadline.filter(|&deadline| Instant::now() >= deadline).map(|_| Stop::Timeout)
    }

    pub(crate) fn report(&self, effort: impl FnOnce() -> Effort) {
        if let Some(observer) = &self.budget.progress {
            observer(&effort());
        }
    }

    pub(crate) fn threads(&self) -> usize {
        match self.budget.jobs {
            Some(jobs) => jobs.min(MOST_THREADS),
            None => std::thread::available_parallelism().map_or(1, usize::from),
        }
    }

    /// Runs a job whose parallel parts keep to the budget's threads.
    pub(crate) fn on_threads<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        let pool = rayon::ThreadPoolBuilder::new().stack_size(crate::limits::STACK_BYTES);
        match pool.num_threads(self.threads()).build() {
            // A worker of the caller's pool would take on more of its tasks while it waits, each of
            // which may come here again, until its stack is full.
            Ok(pool) if rayon::current_thread_index().is_some() => {
                let outcome = std::thread::scope(|scope| scope.spawn(|| pool.install(job)).join());
                outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }
            Ok(pool) => pool.install(job),
            Err(_) => job(),
        }
    }
}
