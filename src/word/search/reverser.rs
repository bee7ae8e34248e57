//! The turns of word reversing in a search.

use super::HEAD_START;
use crate::budget::Meter;
use crate::problem::Problem;
use crate::trace::{Model, Reversible};
use crate::word::export::TraceBuilder;
use crate::word::reversing::{Finding, Prover};

/// After reversing has refuted a goal, the other searches have this much more work to find a
/// refutation that Lean can check.
const GRACE: u64 = 10_000_000;

#[derive(Debug)]
pub(super) struct Reverser<'a> {
    problem: &'a Problem,
    /// Made at the first turn, which most searches do not reach.
    prover: Option<Prover<'a>>,
    /// Each turn starts afresh, so the work doubles between them.
    next_turn: u64,
    /// Refutations that are held back, each with its goals, and the work at which the last was found.
    held: Vec<(Reversible, Vec<usize>)>,
    held_since: u64,
}

impl<'a> Reverser<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        Self { problem, prover: None, next_turn: HEAD_START, held: Vec::new(), held_since: 0 }
    }

    pub(super) fn steps(&self) -> u64 {
        self.prover.as_ref().map_or(0, |prover| prover.steps)
    }

    /// Takes a turn if one is due, now that each of the other searches has had this much work.
    pub(super) fn advance(
        &mut self,
        meter: &Meter,
        work: u64,
        open: &mut Vec<usize>,
        builder: &mut TraceBuilder,
    ) {
        if work >= self.next_turn && !open.is_empty() {
            self.next_turn = work.saturating_mul(2);
            let goals = self.undecided(open);
            let prover = self.prover.get_or_insert_with(|| Prover::new(self.problem, meter));
            for (goal, finding) in prover.advance(&goals, work) {
                match finding {
                    Finding::Proof(lemmas) => builder.add_lemmas(lemmas, goal),
                    Finding::Refutation(model) => {
                        match self.held.iter_mut().find(|(other, _)| *other == model) {
                            Some((_, goals)) => goals.push(goal),
                            None => self.held.push((model, vec![goal])),
                        }
                        self.held_since = work;
                    }
                }
            }
            open.retain(|&goal| builder.is_open(goal));
        }
        if !self.held.is_empty()
            && work >= self.held_since + GRACE
            && self.undecided(open).is_empty()
        {
            self.settle(open, builder);
        }
    }

    /// Records the refutations that nothing better has replaced.
    pub(super) fn settle(&mut self, open: &mut Vec<usize>, builder: &mut TraceBuilder) {
        for (model, mut goals) in self.held.drain(..) {
            goals.retain(|&goal| builder.is_open(goal));
            if !goals.is_empty() {
                builder.add_model(Model::Reversing(model), &goals);
            }
        }
        open.retain(|&goal| builder.is_open(goal));
    }

    fn undecided(&self, open: &[usize]) -> Vec<usize> {
        let mut is_held = vec![false; self.problem.goals.len()];
        self.held.iter().flat_map(|(_, goals)| goals).for_each(|&goal| is_held[goal] = true);
        open.iter().copied().filter(|&goal| !is_held[goal]).collect()
    }
}
