//! Unfailing completion (Bachmair, Dershowitz and Plaisted, 1989) under one strategy.
//!
//! Only the active rules rewrite and overlap. All else waits, and is simplified again when its
//! turn comes.

mod activate;
mod bank;
mod export;
mod goals;
mod index;
mod log;
mod narrowing;
mod order;
mod overlap;
mod passive;
mod redundancy;
mod results;
mod rewrite;
mod rules;
mod score;
mod steering;
mod substitute;
mod symbols;
#[cfg(test)]
mod tests;
mod unify;

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Strategy;
use crate::budget::Meter;
use crate::problem::terms::TermProblem;
use activate::Candidate;
pub(super) use export::Exported;
use goals::{Goals, State};
use index::Index;
use log::{EntryId, Log, Reason};
use overlap::Meeting;
use passive::Passive;
use rewrite::{GLANCE, Rewriter};
pub(crate) use score::Scoring;
use symbols::Symbols;
use unify::Unifier;

/// How many of the bank's ticks make a unit of work, which takes about 10 ns.
const TICKS: u64 = 5;

/// The clock is read after this many ticks.
const LOOK_PERIOD: u64 = 500_000;

/// Loose terms are dropped when there are this many, so that they stay in the processor's cache.
const MOST_LOOSE: usize = 8192;

/// No normal form may take more ticks than this, since the clock is not read meanwhile.
const MOST_PATIENCE: u64 = 200_000_000;

/// Narrowing need never end. It holds back a saturation that is of use for this many ticks.
const NARROWING_GRACE: u64 = 5_000_000;

/// How far a prover has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// More work may prove more.
    Running,
    /// It has goals, and none of them is open.
    Done,
    /// No critical pair is left.
    Saturated,
    /// No critical pair is left, but some were beyond the limits on terms.
    Stuck,
    /// It cannot go on within its memory.
    Exhausted,
}

/// A resumable completion. What it finds depends only on its arguments and on those of the calls.
pub(crate) struct Prover {
    strategy: Strategy,
    symbols: Symbols,
    rewriter: Rewriter,
    unifier: Unifier,
    log: Log,
    /// Equations that go before all critical pairs, by size, with their generations.
    pending: BinaryHeap<Reverse<(u32, EntryId, u32)>>,
    passive: Passive,
    /// The overlaps into queries, which take turns with the critical pairs.
    narrowings: Passive,
    is_narrowing_next: bool,
    /// The ticks at which it ran out of critical pairs.
    saturated_at: Option<u64>,
    meeting: Meeting,
    goals: Goals,
    /// Every query so far, with its goal.
    queries: Index<usize>,
    /// Whether it goes on when no goal is open.
    wants_system: bool,
    /// The bytes for all but the critical pairs.
    memory: usize,
    /// The ticks that it has been given so far. What one call overdraws, the next has less.
    allowance: u64,
    status: Status,
}

impl Prover {
    /// With no goal in the problem, it runs until it is saturated.
    pub(crate) fn new(problem: &TermProblem, strategy: &Strategy, memory: usize) -> Self {
        let (symbols, bank, order) = Symbols::new(&strategy.order);
        let mut prover = Self {
            strategy: strategy.clone(),
            symbols,
            rewriter: Rewriter::new(bank, order),
            unifier: Unifier::new(),
            log: Log::default(),
            pending: BinaryHeap::new(),
            passive: Passive::new(strategy.age_period, memory / 3),
            narrowings: Passive::new(strategy.age_period, memory / 12),
            is_narrowing_next: false,
            saturated_at: None,
            meeting: Meeting::default(),
            goals: Goals::default(),
            queries: Index::new(),
            wants_system: problem.goals.is_empty(),
            memory: memory / 2,
            allowance: 0,
            status: Status::Running,
        };
        for (index, given) in (0..).zip(&problem.givens) {
            let intern = |side| prover.symbols.intern(&mut prover.rewriter.bank, side, false);
            let sides = given.equation.sides(false).map(intern);
            let entry = prover.log.add(sides, Reason::Given(index), Vec::new());
            prover.enqueue(entry, 0);
        }
        prover.add_goals(problem);
        prover.rewriter.bank.keep();
        prover
    }

    /// Makes it run until it is saturated, whatever becomes of the goals.
    pub(crate) fn wanting_system(self) -> Self {
        Self { wants_system: true, ..self }
    }

    /// Spends no more work on a goal.
    pub(crate) fn close(&mut self, goal: usize) {
        self.goals.settle(goal, State::Closed);
    }

    pub(crate) fn status(&self) -> Status {
        self.status
    }

    /// Goes on for about this much work, or until the meter stops.
    pub(crate) fn advance(&mut self, work: u64, meter: &Meter) -> Status {
        if self.allowance == 0 {
            self.allowance = self.rewriter.bank.ticks;
            if self.strategy.names_goal_terms {
                self.name_goal_terms();
            }
        }
        self.allowance = self.allowance.saturating_add(work.saturating_mul(TICKS));
        let mut next_look = self.rewriter.bank.ticks;
        while self.status == Status::Running && self.rewriter.bank.ticks < self.allowance {
            if self.rewriter.bank.ticks >= next_look {
                next_look = self.rewriter.bank.ticks + LOOK_PERIOD;
                if meter.stop().is_some() {
                    break;
                }
            }
            self.status = self.step();
        }
        self.status
    }

    /// Does the most urgent small thing.
    fn step(&mut self) -> Status {
        self.rewriter.bank.ticks += 6;
        if self.rewriter.bank.loose() > MOST_LOOSE {
            self.rewriter.bank.discard();
        }
        if self.goals.are_settled() && !self.wants_system {
            return Status::Done;
        } else if self.goals.is_due(self.rewriter.bank.ticks) {
            self.rewrite_goals(self.rewriter.bank.ticks.min(self.most_patience()));
            return self.status_by_memory();
        } else if let Some(Reverse((_, entry, generation))) = self.pending.pop() {
            self.consider(Candidate::Logged { entry, generation });
            return self.status_by_memory();
        } else if !self.meet_next() {
            return self.select();
        }
        Status::Running
    }

    /// The ticks for a normal form that is to be kept. One step at most doubles the work so far.
    fn patience(&self) -> u64 {
        self.rewriter.bank.ticks.clamp(GLANCE, self.most_patience())
    }

    /// A tick makes at most a few bytes of terms and moves.
    fn most_patience(&self) -> u64 {
        (self.memory as u64 / 2).clamp(GLANCE, MOST_PATIENCE)
    }

    fn select(&mut self) -> Status {
        self.rewriter.bank.ticks += 100;
        if self.is_narrowing_next || self.saturated_at.is_some() {
            match self.narrowings.pop(&self.rewriter.rules).filter(|_| self.goes_on_narrowing()) {
                Some(overlap) if self.aside(|prover| prover.narrow(overlap)).is_none() => {}
                Some(_) => {
                    self.narrowings.end_turn();
                    self.is_narrowing_next = false;
                }
                None if self.saturated_at.is_some() => return self.conclude(),
                None => self.is_narrowing_next = false,
            }
        } else if let Some(overlap) = self.passive.pop(&self.rewriter.rules) {
            if self.consider(Candidate::Pair(overlap)).is_some() {
                self.passive.end_turn();
                self.is_narrowing_next = true;
            }
        } else {
            self.rewrite_goals(self.most_patience());
            self.saturated_at = Some(self.rewriter.bank.ticks);
        }
        self.status_by_memory()
    }

    fn goes_on_narrowing(&self) -> bool {
        let is_late = |ticks| self.rewriter.bank.ticks > ticks + NARROWING_GRACE;
        let refutes = || !self.strategy.is_steered() && self.goals.open_laws().next().is_some();
        self.goals.open_existentials().next().is_some()
            && !(self.saturated_at.is_some_and(is_late) && (self.wants_system || refutes()))
    }

    fn conclude(&self) -> Status {
        match self.rewriter.bank.has_overflowed {
            _ if !self.passive.is_whole() => Status::Exhausted,
            true => Status::Stuck,
            false => Status::Saturated,
        }
    }

    fn status_by_memory(&self) -> Status {
        let Rewriter { bank, rules, .. } = &self.rewriter;
        let memory = bank.memory() + rules.memory() + self.log.memory() + self.queries.memory();
        if memory > self.memory { Status::Exhausted } else { Status::Running }
    }
}
