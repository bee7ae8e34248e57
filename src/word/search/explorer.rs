//! Racing strategies: many get a short trial, and those that stall go on to the heats.

use rayon::prelude::*;

use super::attempt::Attempt;
use super::factors::{Additions, sample_factors};
use super::heats::{Heats, Outcome};
use super::sampler::{Proposal, Sampler};
use crate::problem::Problem;
use crate::word::random::Random;

/// The most work of a trial, for each letter that its left sides may have. Few trials need it: a
/// run that diverges soon has too many letters, and one that ends on a small system soon ends.
const TRIAL_WORK: u64 = 300;
/// How many letters that is in a typical trial, beyond those for the givens.
const TYPICAL_SIZE: usize = 100;
/// What it costs to propose a strategy and to set its run up.
const OVERHEAD: u64 = 1_500;

#[derive(Debug)]
pub(super) struct Explorer {
    sampler: Sampler,
    heats: Heats,
    /// The letters that every trial is allowed for the givens.
    base_size: usize,
    /// The most work of a typical trial.
    trial: u64,
    /// How many times the work of the first strategy the trials get. The heats get a third of that.
    share: u64,
    /// Work owed to trials.
    credit: i64,
    memory: usize,
    pub(super) tried: usize,
}

impl Explorer {
    /// Starts from what the first strategy has produced. No run will use more than `memory`.
    pub(super) fn new(problem: &Problem, first: &Attempt, memory: usize) -> Self {
        let mut sampler = Sampler::new(problem);
        let factors = sample_factors(Random::default(), problem, &first.completion);
        sampler.learn(Additions::default(), factors);
        let given: usize =
            problem.givens.iter().map(|given| given.lhs.len() + given.rhs.len()).sum();
        let letters = given + problem.letter_count();
        let trial = TRIAL_WORK * (TYPICAL_SIZE + 2 * letters) as u64;
        Self {
            sampler,
            heats: Heats::new((trial, TYPICAL_SIZE + 2 * letters), memory),
            base_size: 2 * letters,
            trial,
            // The larger the presentation, the less likely that a small system is there to be found.
            share: (72 / letters.max(1) as u64).clamp(1, 6),
            credit: 0,
            memory,
            tried: 0,
        }
    }

    pub(super) fn family_count(&self) -> usize {
        self.sampler.family_count()
    }

    /// Spends its shares of a round of this much work. Returns the runs with news.
    pub(super) fn advance(&mut self, problem: &Problem, open: &[usize], work: u64) -> Vec<Attempt> {
        self.credit += (self.share * work) as i64;
        let count = self.credit.max(0) as u64 / (self.trial / 6);
        self.credit -= (count * OVERHEAD) as i64;
        let (base_size, memory) = (self.base_size, self.memory);
        let run_trial = |Proposal { additions, strategy, size, random }| {
            let (mut attempt, size) = (Attempt::new(problem, strategy, memory), base_size + size);
            attempt.advance_within(problem, open, TRIAL_WORK * size as u64, size);
            (additions, sample_factors(random, problem, &attempt.completion), Outcome::of(attempt))
        };
        // Trials of one batch do not see each other, so the order in which they end does not matter.
        let run_trials = || {
            let batch: Vec<_> = (0..count).filter_map(|_| self.sampler.propose(problem)).collect();
            batch.into_par_iter().map(run_trial).collect::<Vec<_>>()
        };
        let run_heats = || self.heats.advance(problem, open, self.share.div_ceil(3) * work);
        let (trials, news) = rayon::join(run_trials, run_heats);
        self.tried += trials.len();
        let mut news = Vec::from_iter(news);
        for (additions, factors, outcome) in trials {
            self.credit -= outcome.work as i64;
            self.sampler.learn(additions, factors);
            news.extend(self.heats.enter(outcome, 0));
        }
        self.credit = self.credit.min((self.share * work).max(self.trial) as i64);
        news
    }
}
