//! A completion that tries the goals as it runs.

use crate::problem::Problem;
use crate::word::engine::{Completion, EntryId, Stage};
use crate::word::strategy::Strategy;

/// The work up to the first test of the goals.
const FIRST_TEST: u64 = 500;

#[derive(Debug)]
pub(super) struct Attempt {
    pub(super) completion: Completion,
    /// Goals that it has proved, with their entries, until the search collects them.
    pub(super) proofs: Vec<(usize, EntryId)>,
    /// Goals whose sides have different normal forms in the finished system.
    pub(super) refuted: Vec<usize>,
    /// The work done when the goals were last tested.
    tested_at: u64,
}

impl Attempt {
    pub(super) fn new(problem: &Problem, strategy: Strategy, memory: usize) -> Self {
        let completion = Completion::new(problem, strategy, memory);
        Self { completion, proofs: Vec::new(), refuted: Vec::new(), tested_at: 0 }
    }

    /// Goes on for about this much work, or until it has proved all the open goals.
    pub(super) fn advance(&mut self, problem: &Problem, open: &[usize], work: u64) {
        self.advance_within(problem, open, work, usize::MAX);
    }

    /// The same, but it also stops soon after its left sides pass `size` letters in all.
    ///
    /// Tests come at growing intervals, and take no more work than the completion between them.
    pub(super) fn advance_within(
        &mut self,
        problem: &Problem,
        open: &[usize],
        work: u64,
        size: usize,
    ) {
        let sides = |goal: usize| [&problem.goals[goal].lhs[..], &problem.goals[goal].rhs[..]];
        let letters: usize =
            open.iter().flat_map(|&goal| sides(goal)).map(|side| side.len() + 8).sum();
        let until = self.completion.work() + work;
        let mut open = open.to_vec();
        loop {
            let interval = (self.tested_at / 4).max(FIRST_TEST).max(4 * letters as u64);
            let due = if open.is_empty() { u64::MAX } else { self.tested_at + interval };
            let stage = self
                .completion
                .advance_within(due.min(until).saturating_sub(self.completion.work()), size);
            if stage == Stage::Running && self.completion.work() < due {
                return;
            }
            self.tested_at = self.completion.work();
            let fuel = match stage {
                Stage::Running => 8 * interval / open.len() as u64,
                _ => u64::MAX,
            };
            open.retain(|&goal| match self.completion.join(sides(goal), fuel) {
                Ok(Some(entry)) => {
                    self.proofs.push((goal, entry));
                    false
                }
                Ok(None) if stage == Stage::Complete => {
                    self.refuted.push(goal);
                    false
                }
                _ => true,
            });
            if open.is_empty() || stage != Stage::Running {
                return;
            }
        }
    }

    pub(super) fn has_news(&self) -> bool {
        !self.proofs.is_empty() || self.completion.stage() == Stage::Complete
    }
}
