//! Throwing out, on all threads, the pairs that the rules already resolve.
//!
//! Late in a completion nearly every pair is of that kind. A batch is tested against rules that
//! stand still, and the pairs that are left are then done one by one. Batches are chosen by counted
//! work, and one thread makes them too, so the number of threads changes nothing but the time.

use rayon::prelude::*;

use super::equation::Equation;
use super::rules::Rules;
use super::task::Task;

/// A pair that is left gets rewritten twice, so it cancels the credit of this many resolved ones.
const PENALTY: u64 = 8;

/// A batch of less work is not worth waking a thread for.
const LEAST_BATCH: u64 = if cfg!(test) { 1 << 8 } else { 1 << 16 };
const MOST_BATCH: u64 = 1 << 20;

/// A batch is shared out in about this many pieces.
const PIECES: usize = 32;

#[derive(Debug, Default)]
pub(super) struct Sieve {
    /// The work lately spent on resolved pairs, less penalties. The next batch is about as large.
    credit: u64,
    /// The work of a pair, as a running mean in sixteenths.
    mean: u64,
    /// How many of the next tasks are to be done one by one.
    left_over: usize,
}

impl Sieve {
    pub(super) fn is_due(&self) -> bool {
        self.left_over == 0 && self.credit >= LEAST_BATCH
    }

    /// Learns from a task that was done by itself.
    pub(super) fn note(&mut self, is_resolved: bool, work: u64) {
        if self.left_over > 0 {
            self.left_over -= 1;
        } else if is_resolved {
            self.mean = self.mean - self.mean / 16 + work;
            self.credit += work;
        } else {
            self.credit = self.credit.saturating_sub(PENALTY * self.mean / 16);
        }
    }

    /// Removes the resolved pairs from among the last tasks, and returns the work done.
    pub(super) fn sift(&mut self, rules: &Rules, tasks: &mut Vec<(u32, Task)>, fuel: u64) -> u64 {
        let mean = self.mean / 16 + 1;
        let fuel = fuel.min(16 * mean + 1_000);
        let count = ((self.credit / mean) as usize).clamp(1, tasks.len());
        let start = tasks.len() - count;
        let sift_piece = |piece: &[(u32, Task)]| {
            let mut equation = Equation::default();
            let is_left = |&(_, task): &(u32, Task)| {
                task.is_live(rules) && !matches!(equation.resolves(rules, task, fuel), Ok(true))
            };
            (piece.iter().copied().filter(is_left).collect::<Vec<_>>(), equation.work())
        };
        let length = count.div_ceil(PIECES).max((LEAST_BATCH / 8 / mean) as usize);
        let pieces: Vec<_> = tasks[start..].par_chunks(length).map(sift_piece).collect();
        tasks.truncate(start);
        tasks.extend(pieces.iter().flat_map(|(left, _)| left));
        let work: u64 = pieces.iter().map(|(_, work)| work).sum();
        self.left_over = tasks.len() - start;
        self.mean = (16 * work / count as u64).max(self.mean / 2);
        let penalty = PENALTY * self.left_over as u64 * (self.mean / 16);
        self.credit = (self.credit + work).saturating_sub(penalty).min(MOST_BATCH);
        work
    }
}
