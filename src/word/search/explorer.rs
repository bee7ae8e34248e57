//! Racing strategies: many get a short trial, and the most promising ever longer ones.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::attempt::Attempt;
use super::sampler::{Additions, Sampler, frequent_factors};
use crate::problem::Problem;
use crate::word::engine::Stage;
use crate::word::strategy::Strategy;

/// The least work of a trial.
const TRIAL: u64 = 15_000;
/// Each heat gives a run this many times the work of the one before.
const GROWTH: u64 = 6;
/// How many strategies may wait for a heat.
const WAITING: usize = 256;

/// The strategies that wait for a longer run, and the work spent on such runs.
#[derive(Debug, Default)]
struct Heat {
    /// By the size of their stalled systems, then by arrival. A run that is near its end spends
    /// its work on pairs that join, and stays small.
    waiting: BTreeMap<(usize, u64), Strategy>,
    spent: u64,
}

#[derive(Debug)]
pub(super) struct Explorer {
    sampler: Sampler,
    trial: u64,
    /// Work owed to trials.
    credit: u64,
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
        let mut sampler = Sampler::default();
        sampler.learn(Additions::new(), frequent_factors(problem, &first.completion));
        let given: usize =
            problem.givens.iter().map(|given| given.lhs.len() + given.rhs.len()).sum();
        let trial = TRIAL.max(200 * (given + problem.letter_count()) as u64);
        Self {
            sampler,
            trial,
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

    /// Spends about this much work on trials, and as much on heats. Returns the runs with news.
    pub(super) fn advance(&mut self, problem: &Problem, open: &[usize], work: u64) -> Vec<Attempt> {
        self.credit += work;
        let count = self.credit / self.trial;
        self.credit %= self.trial;
        let candidates: Vec<_> = (0..count).map(|_| self.sampler.propose(problem)).collect();
        self.tried += candidates.len();
        // Trials of one batch do not see each other, so the order in which they end does not matter.
        let wanted: Vec<bool> =
            candidates.iter().map(|(additions, _)| self.sampler.wants_factors(additions)).collect();
        let (trial, memory) = (self.trial, self.memory);
        let run_trial = |((additions, strategy), wanted): ((Additions, Strategy), bool)| {
            let mut attempt = Attempt::new(problem, strategy, memory);
            attempt.advance(problem, open, trial);
            let factors =
                wanted.then(|| (additions, frequent_factors(problem, &attempt.completion)));
            (attempt, factors)
        };
        let (mut news, trials) = rayon::join(
            || self.run_heats(problem, open, work),
            || candidates.into_par_iter().zip(wanted).map(run_trial).collect::<Vec<_>>(),
        );
        for (attempt, factors) in trials {
            if let Some((additions, factors)) = factors {
                self.sampler.learn(additions, factors);
            }
            news.extend(self.promote(attempt, 0));
        }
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
                news.extend(self.promote(attempt, heat + 1));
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

    /// Enters a run's strategy for a heat, and hands the run back if it has news.
    fn promote(&mut self, attempt: Attempt, heat: usize) -> Option<Attempt> {
        let completion = &attempt.completion;
        if completion.stage() == Stage::Running {
            if heat == self.heats.len() {
                self.heats.push(Heat::default());
            }
            self.arrivals += 1;
            let waiting = &mut self.heats[heat].waiting;
            waiting.insert((completion.backlog(), self.arrivals), completion.strategy.clone());
            if waiting.len() > WAITING {
                waiting.pop_last();
            }
        }
        attempt.has_news().then_some(attempt)
    }
}
