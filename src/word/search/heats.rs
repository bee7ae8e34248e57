//! Ever longer runs for the most promising of the strategies that stalled.

use std::collections::{BTreeMap, HashMap};

use super::attempt::Attempt;
use crate::problem::Problem;
use crate::word::engine::Stage;
use crate::word::strategy::Strategy;

/// Each heat allows a run this many times the work and the size of the one before.
const WORK_GROWTH: u64 = 5;
const SIZE_GROWTH: usize = 3;
/// How many strategies may wait for a heat, and how many letters they may rank in all.
const WAITING: usize = 2_048;
const WAITING_LETTERS: usize = 1 << 18;
/// A heat forgets the runs that it has seen when they are this many.
const REMEMBERED: usize = 1 << 16;

/// Two stalled runs that agree in this nearly always have the same rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Shape {
    added: usize,
    rules: usize,
    backlog: usize,
    work: u64,
}

impl Shape {
    /// A run that is near its end spends its work on pairs that join, so its rules stay few and short.
    fn growth(self) -> u64 {
        let (backlog, rules) = (self.backlog as f64, self.rules.max(1) as f64);
        let length = backlog / rules;
        (1024.0 * backlog * length * length / (self.work.max(1) as f64).sqrt()) as u64
    }
}

/// What is kept of a run that has had its turn.
pub(super) struct Outcome {
    pub(super) work: u64,
    /// If it could go on.
    stalled: Option<(Shape, Strategy)>,
    news: Option<Box<Attempt>>,
}

impl Outcome {
    pub(super) fn of(attempt: Attempt) -> Self {
        let completion = &attempt.completion;
        let (strategy, work) = (&completion.strategy, completion.work());
        let (added, rules) = (strategy.definitions.len(), completion.rules.len());
        let shape = Shape { added, rules, backlog: completion.backlog(), work };
        let stalled = (completion.stage() == Stage::Running).then(|| (shape, strategy.clone()));
        Self { work, stalled, news: attempt.has_news().then(|| Box::new(attempt)) }
    }
}

/// The place of a strategy in a queue, the least first.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Its new letters, and the runs before it that went the same way. Strategies with few letters
    /// are few, and a large system is worth looking for only under those.
    handicap: usize,
    growth: u64,
    arrival: u64,
}

/// The strategies that wait for a run of one length.
#[derive(Debug, Default)]
struct Heat {
    waiting: BTreeMap<Rank, Strategy>,
    seen: HashMap<Shape, usize>,
    spent: u64,
}

#[derive(Debug)]
pub(super) struct Heats {
    heats: Vec<Heat>,
    /// The run in progress, with its heat.
    runner: Option<(usize, Attempt)>,
    arrivals: u64,
    /// The work and the size allowed in the trials that feed the first heat.
    trial: (u64, usize),
    memory: usize,
}

impl Heats {
    pub(super) fn new(trial: (u64, usize), memory: usize) -> Self {
        Self { heats: Vec::new(), runner: None, arrivals: 0, trial, memory }
    }

    /// Spends about this much work, or less if there is news. Returns the run that has it.
    pub(super) fn advance(
        &mut self,
        problem: &Problem,
        open: &[usize],
        mut work: u64,
    ) -> Option<Attempt> {
        while work > 0 {
            let (heat, mut attempt) = self.runner.take().or_else(|| self.next_runner(problem))?;
            let before = attempt.completion.work();
            let (allowed, size) = self.allowance(heat);
            attempt.advance_within(problem, open, work.min(allowed.saturating_sub(before)), size);
            let done = attempt.completion.work();
            self.heats[heat].spent += done - before;
            work = work.saturating_sub((done - before).max(1));
            let is_over = done >= allowed
                || attempt.completion.rules.letter_total() > size
                || attempt.completion.stage() != Stage::Running;
            if !(is_over || attempt.has_news()) {
                self.runner = Some((heat, attempt));
            } else if let Some(news) = self.enter(Outcome::of(attempt), heat + 1) {
                return Some(news);
            }
        }
        None
    }

    /// Enters a stalled run's strategy for a heat, and hands the run back if it has news.
    pub(super) fn enter(&mut self, outcome: Outcome, heat: usize) -> Option<Attempt> {
        if let Some((shape, strategy)) = outcome.stalled {
            if heat == self.heats.len() {
                self.heats.push(Heat::default());
            }
            let Heat { waiting, seen, .. } = &mut self.heats[heat];
            if seen.len() == REMEMBERED {
                seen.clear();
            }
            let repeats = seen.entry(shape).or_default();
            let handicap = shape.added + *repeats;
            let room = WAITING.min(WAITING_LETTERS / (strategy.order.letters.len() + 1));
            waiting.insert(
                Rank { handicap, growth: shape.growth(), arrival: self.arrivals },
                strategy,
            );
            *repeats += 1;
            self.arrivals += 1;
            if waiting.len() > room {
                waiting.pop_last();
            }
        }
        outcome.news.map(|attempt| *attempt)
    }

    /// A later heat gets a smaller share of the work, so a long one opens when it can be afforded.
    fn next_runner(&mut self, problem: &Problem) -> Option<(usize, Attempt)> {
        let ready = (0..self.heats.len()).filter(|&heat| !self.heats[heat].waiting.is_empty());
        let cost = |&heat: &usize| {
            self.heats[heat]
                .spent
                .saturating_add(self.allowance(heat).0)
                .saturating_mul(heat as u64 + 1)
        };
        let heat = ready.min_by_key(cost)?;
        let (_, strategy) = self.heats[heat].waiting.pop_first()?;
        Some((heat, Attempt::new(problem, strategy, self.memory)))
    }

    fn allowance(&self, heat: usize) -> (u64, usize) {
        let ((work, size), times) = (self.trial, heat as u32 + 1);
        (
            work.saturating_mul(WORK_GROWTH.saturating_pow(times)),
            size.saturating_mul(SIZE_GROWTH.saturating_pow(times)),
        )
    }
}
