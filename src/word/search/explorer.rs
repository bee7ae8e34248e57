//! Racing strategies: many get a short trial, and the most promising ever longer ones.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::attempt::Attempt;
use super::factors::{Additions, sample_factors};
use super::random::Random;
use super::sampler::{Proposal, Sampler};
use crate::problem::Problem;
use crate::word::engine::Stage;
use crate::word::strategy::Strategy;

/// The most work of a trial, for each letter that its left sides may have. Few trials need it: a
/// run that diverges soon has too many letters, and one that ends on a small system soon ends.
const TRIAL_WORK: u64 = 300;
/// How many letters that is in a typical trial, beyond those for the givens.
const TYPICAL_SIZE: usize = 100;
/// What it costs to propose a strategy and to set its run up.
const OVERHEAD: u64 = 1_500;
/// Each heat gives a run this many times the work of the one before.
const GROWTH: u64 = 6;
/// How many strategies may wait for a heat.
const WAITING: usize = 256;

/// The strategies that wait for a longer run, and the work spent on such runs.
#[derive(Debug, Default)]
struct Heat {
    /// By how fast their systems grew, then by arrival. A run that is near its end spends
    /// its work on pairs that join, and stays small.
    waiting: BTreeMap<(u64, u64), Strategy>,
    spent: u64,
}

/// What is kept of a run that has had its turn.
struct Outcome {
    work: u64,
    /// If it could go on: how fast it has grown, and its strategy.
    stalled: Option<(u64, Strategy)>,
    news: Option<Box<Attempt>>,
}

impl Outcome {
    fn of(attempt: Attempt) -> Self {
        let completion = &attempt.completion;
        let work = completion.work();
        let growth = 1024 * completion.backlog() as u64 / (work.isqrt() + 1);
        let stalled =
            (completion.stage() == Stage::Running).then(|| (growth, completion.strategy.clone()));
        Self { work, stalled, news: attempt.has_news().then(|| Box::new(attempt)) }
    }
}

#[derive(Debug)]
pub(super) struct Explorer {
    sampler: Sampler,
    /// The letters that every trial is allowed for the givens.
    base_size: usize,
    /// The most work of a typical trial.
    trial: u64,
    /// How many times the work of the heats the trials get.
    share: u64,
    /// Work owed to trials.
    credit: i64,
    heats: Vec<Heat>,
    /// The longer run in progress, with its heat.
    runner: Option<(usize, Attempt)>,
    arrivals: u64,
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
        Self {
            sampler,
            base_size: 2 * letters,
            trial: TRIAL_WORK * (TYPICAL_SIZE + 2 * letters) as u64,
            // The larger the presentation, the less likely that a small system is there to be found.
            share: (72 / letters.max(1) as u64).clamp(1, 6),
            credit: 0,
            heats: Vec::new(),
            runner: None,
            arrivals: 0,
            memory,
            tried: 0,
        }
    }

    pub(super) fn family_count(&self) -> usize {
        self.sampler.family_count()
    }

    /// Spends about this much work on heats, and its share on trials. Returns the runs with news.
    pub(super) fn advance(&mut self, problem: &Problem, open: &[usize], work: u64) -> Vec<Attempt> {
        self.credit += (self.share * work) as i64;
        let count = self.credit.max(0) as u64 / (self.trial / 6);
        self.credit -= (count * OVERHEAD) as i64;
        let candidates: Vec<_> = (0..count).filter_map(|_| self.sampler.propose(problem)).collect();
        self.tried += candidates.len();
        // Trials of one batch do not see each other, so the order in which they end does not matter.
        let (base_size, memory) = (self.base_size, self.memory);
        let run_trial = |Proposal { additions, strategy, size, random }| {
            let (mut attempt, size) = (Attempt::new(problem, strategy, memory), base_size + size);
            attempt.advance_within(problem, open, TRIAL_WORK * size as u64, size);
            (additions, sample_factors(random, problem, &attempt.completion), Outcome::of(attempt))
        };
        let (mut news, trials) = rayon::join(
            || self.run_heats(problem, open, work),
            || candidates.into_par_iter().map(run_trial).collect::<Vec<_>>(),
        );
        for (additions, factors, outcome) in trials {
            self.credit -= outcome.work as i64;
            self.sampler.learn(additions, factors);
            news.extend(self.promote(outcome, 0));
        }
        self.credit = self.credit.min((self.share * work).max(self.trial) as i64);
        news
    }

    fn run_heats(&mut self, problem: &Problem, open: &[usize], mut work: u64) -> Vec<Attempt> {
        let mut news = Vec::new();
        while work > 0 && news.is_empty() {
            let Some((heat, mut attempt)) =
                self.runner.take().or_else(|| self.next_runner(problem))
            else {
                break;
            };
            let before = attempt.completion.work();
            attempt.advance(problem, open, work.min(self.allowance(heat).saturating_sub(before)));
            let done = attempt.completion.work();
            self.heats[heat].spent += done - before;
            work = work.saturating_sub((done - before).max(1));
            let is_over =
                done >= self.allowance(heat) || attempt.completion.stage() != Stage::Running;
            if is_over || attempt.has_news() {
                news.extend(self.promote(Outcome::of(attempt), heat + 1));
            } else {
                self.runner = Some((heat, attempt));
            }
        }
        news
    }

    /// Heats get equal shares of the work, so a long one opens only when it can be afforded.
    fn next_runner(&mut self, problem: &Problem) -> Option<(usize, Attempt)> {
        let ready = (0..self.heats.len()).filter(|&heat| !self.heats[heat].waiting.is_empty());
        let heat = ready
            .min_by_key(|&heat| self.heats[heat].spent.saturating_add(self.allowance(heat)))?;
        let (_, strategy) = self.heats[heat].waiting.pop_first()?;
        Some((heat, Attempt::new(problem, strategy, self.memory)))
    }

    fn allowance(&self, heat: usize) -> u64 {
        self.trial.saturating_mul(GROWTH.saturating_pow(heat as u32 + 1))
    }

    /// Enters a stalled run's strategy for a heat, and hands the run back if it has news.
    fn promote(&mut self, outcome: Outcome, heat: usize) -> Option<Attempt> {
        if let Some((growth, strategy)) = outcome.stalled {
            if heat == self.heats.len() {
                self.heats.push(Heat::default());
            }
            self.arrivals += 1;
            let waiting = &mut self.heats[heat].waiting;
            waiting.insert((growth, self.arrivals), strategy);
            if waiting.len() > WAITING {
                waiting.pop_last();
            }
        }
        outcome.news.map(|attempt| *attempt)
    }
}
