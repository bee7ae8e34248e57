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
use goals::{Goals, State};
use index::Index;
use log::{EntryId, Log, Reason};
use passive::Passive;
use rewrite::Rewriter;
use rules::RuleId;
pub(crate) use score::Scoring;
use symbols::Symbols;
use unify::Unifier;

/// How many of the bank's ticks make a unit of work, which takes about 10 ns.
const TICKS: u64 = 5;

/// The clock is read after this many ticks.
const LOOK_PERIOD: u64 = 500_000;

/// Loose terms are dropped when there are this many, so that they stay in the processor's cache.
const MOST_LOOSE: usize = 8192;

/// How far a prover has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    /// More work may prove more.
    Running,
    /// It has goals, and none of them is open.
    Done,
    /// No critical pair is left.
    Saturated,
    /// It cannot go on within its memory, or within the limits on terms.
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
    /// The first rule that has not met all older ones, and how many of those it has met.
    unmet: (RuleId, usize),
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
            unmet: (RuleId(0), 0),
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
        self.rewriter.bank.ticks += 10;
        if self.rewriter.bank.loose() > MOST_LOOSE {
            self.rewriter.bank.discard();
        }
        if self.goals.are_settled() && !self.wants_system {
            return Status::Done;
        } else if self.goals.is_due(self.rewriter.bank.ticks) {
            self.rewrite_goals();
        } else if let Some(Reverse((_, entry, generation))) = self.pending.pop() {
            self.consider(Candidate::Logged { entry, generation });
            return self.status_by_memory();
        } else if !self.meet_next() {
            return self.select();
        }
        Status::Running
    }

    /// Overlaps one more pair of rules, if any is left. No rule comes or goes while a rule is
    /// between its first partner and its last.
    fn meet_next(&mut self) -> bool {
        let (live, (first, met)) = (self.rewriter.rules.live(), self.unmet);
        let Some(&new) = live.get(live.partition_point(|&id| id < first)) else { return false };
        let old = live[met];
        self.unmet = if old == new { (RuleId(new.0 + 1), 0) } else { (new, met + 1) };
        self.meet(new, old);
        true
    }

    fn select(&mut self) -> Status {
        let Some(overlap) = self.passive.pop(&self.rewriter.rules) else {
            self.rewrite_goals();
            return match self.passive.is_whole() && !self.rewriter.bank.has_overflowed {
                _ if self.goals.are_settled() && !self.wants_system => Status::Done,
                true => Status::Saturated,
                false => Status::Exhausted,
            };
        };
        self.rewriter.bank.ticks += 100;
        self.rewriter.set_hasty(false);
        let added = match self.rewriter.rules[overlap.outer].is_query() {
            true => self.narrow(overlap),
            false => self.consider(Candidate::Pair(overlap)),
        };
        if added.is_some() {
            self.passive.end_turn();
        }
        self.status_by_memory()
    }

    fn status_by_memory(&self) -> Status {
        let Rewriter { bank, rules, .. } = &self.rewriter;
        let memory = bank.memory() + rules.memory() + self.log.memory() + self.queries.memory();
        if memory > self.memory { Status::Exhausted } else { Status::Running }
    }
}
