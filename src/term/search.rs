//! The race between the provers and the search for finite models.
//!
//! It goes in rounds of counted work. Findings are taken up between rounds and in a fixed order, so
//! threads change nothing.

use rayon::prelude::*;

use super::engine::Exported;
use super::model::Finder;
use super::{Decision, Prover, Status, Strategy};
use crate::budget::{Effort, Meter, Stop};
use crate::problem::terms::{Law, TermOrder, TermProblem};
use crate::trace::terms::{CheckedModel, Model, TermTrace};
use crate::trace::{Evidence, Keep, Rejection, Verdict};

/// The work of each prover in the first round, and the most that this doubles to.
const TURN: (u64, u64) = (20_000, 1_000_000);

/// Rounds with turns below this are over before threads would have started.
const THREADED_TURN: u64 = 300_000;

/// The first strategy proves most of what any does. Its turns are this many times as long, until it
/// has had this much work.
const HEAD_START: (u64, u64) = (16, 60_000_000);

/// After a saturation, the finder has this much work to find a model that Lean can check.
const GRACE: u64 = 100_000_000;

pub(super) struct Search<'a> {
    problem: &'a TermProblem,
    keep: Keep,
    trace: TermTrace,
    strategies: Vec<Strategy>,
    /// One for each strategy that has started, until it stops.
    provers: Vec<Option<Prover>>,
    /// For each strategy, how much of its log a full trace has.
    exported: Vec<Exported>,
    /// The bytes of each prover.
    memory: usize,
    finder: Finder,
    /// A saturation with the goals that it refutes, and the work that is left to do better.
    fallback: Option<(Model, Vec<usize>, u64)>,
    turn: u64,
    /// What is left of the first strategy's head start.
    head_start: u64,
    order: Option<TermOrder>,
    rules: usize,
    /// Whether a prover stopped for want of memory.
    lacked_memory: bool,
}

impl<'a> Search<'a> {
    /// The finder has a third of the meter's memory, and `memory` is for all else as well.
    pub(super) fn new(problem: &'a TermProblem, keep: Keep, memory: usize) -> Self {
        let strategies = Strategy::portfolio(problem);
        Self {
            problem,
            keep,
            trace: TermTrace::new(problem.clone()),
            provers: Vec::new(),
            exported: vec![Exported::new(); strategies.len()],
            memory: memory / 3 * 2 / strategies.len(),
            strategies,
            finder: Finder::new(problem),
            fallback: None,
            turn: TURN.0,
            head_start: HEAD_START.1,
            order: None,
            rules: 0,
            lacked_memory: false,
        }
    }

    pub(super) fn verdicts(&self) -> Vec<Verdict> {
        self.trace.results.iter().map(|evidence| evidence.verdict()).collect()
    }

    fn open(&self) -> Vec<bool> {
        self.trace.results.iter().map(|&evidence| evidence == Evidence::Unknown).collect()
    }

    /// Whether every goal is settled, or nothing is left to try.
    pub(super) fn is_over(&self) -> bool {
        let is_spent = self.provers.len() == self.strategies.len()
            && self.provers.iter().all(Option::is_none)
            && self.finder.is_exhausted();
        is_spent || !self.trace.results.contains(&Evidence::Unknown)
    }

    /// Whether the next round is long enough to gain from threads.
    pub(super) fn wants_threads(&self) -> bool {
        self.turn >= THREADED_TURN
    }

    /// Without threads the finder goes last, and has no turn if a prover leaves it nothing to do.
    /// That shows in the effort, so `is_threaded` must not depend on how many threads there are.
    pub(super) fn run_round(&mut self, meter: &Meter, is_threaded: bool) {
        self.start_provers();
        let (turn, open) = (self.turn, self.open());
        let running = self.provers.iter().flatten().count() as u64;
        let finder_turn = turn * (running * 2).div_ceil(3).max(1);
        let first_turn = self.first_turn();
        let mut find = || self.finder.advance(&open, finder_turn, meter);
        let advance = |(place, prover): (usize, &mut Option<Prover>)| {
            let work = if place == 0 { first_turn } else { turn };
            prover.iter_mut().for_each(|prover| _ = prover.advance(work, meter));
        };
        let models = if is_threaded {
            let prove = || self.provers.par_iter_mut().enumerate().for_each(advance);
            rayon::join(find, prove).0
        } else {
            self.provers.iter_mut().enumerate().for_each(advance);
            let is_done = self.provers.iter().flatten().any(|it| it.status() == Status::Done);
            if is_done { Vec::new() } else { find() }
        };
        self.take_proofs();
        models.into_iter().for_each(|(model, goals)| self.add_model(model, &goals));
        self.retire_provers(meter);
        self.wait_for_finder(finder_turn);
        self.turn = (turn * 2).min(TURN.1);
        meter.report(|| self.effort(None));
    }

    fn first_turn(&mut self) -> u64 {
        let is_racing = self.provers.len() > 1 && self.head_start > 0;
        let work = self.turn * if is_racing { HEAD_START.0 } else { 1 };
        self.head_start = self.head_start.saturating_sub(work);
        work
    }

    /// The first round has the first strategy alone, which settles most problems.
    fn start_provers(&mut self) {
        let count = if self.provers.is_empty() { 1 } else { self.strategies.len() };
        for strategy in &self.strategies[self.provers.len()..count] {
            let is_needed = self.fallback.is_none();
            self.provers.push(is_needed.then(|| Prover::new(self.problem, strategy, self.memory)));
        }
        for (goal, _) in self.open().into_iter().enumerate().filter(|(_, is_open)| !is_open) {
            self.provers.iter_mut().flatten().for_each(|prover| prover.close(goal));
        }
    }

    fn take_proofs(&mut self) {
        for (prover, exported) in self.provers.iter().zip(&mut self.exported) {
            let Some(prover) = prover else { continue };
            let results = &self.trace.results;
            let is_new =
                |&goal: &usize| results[goal] == Evidence::Unknown && prover.is_proved(goal);
            let goals: Vec<usize> = (0..results.len()).filter(is_new).collect();
            if !goals.is_empty() {
                match self.keep {
                    Keep::Needed => prover.add_proofs(&mut self.trace, &goals),
                    Keep::All => prover.add_log(&mut self.trace, &goals, exported),
                }
                self.order = Some(prover.order().clone());
            }
        }
        self.rules = self.provers[0].as_ref().map_or(self.rules, Prover::rule_count);
    }

    fn add_model(&mut self, model: Model, goals: &[usize]) {
        let evidence = Evidence::Model(self.trace.models.len() as u32);
        let mut is_used = false;
        for &goal in goals {
            if self.trace.results[goal] == Evidence::Unknown {
                (self.trace.results[goal], is_used) = (evidence, true);
            }
        }
        self.trace.models.extend(is_used.then_some(model));
    }

    fn retire_provers(&mut self, meter: &Meter) {
        self.lacked_memory |=
            self.provers.iter().flatten().any(|it| it.status() == Status::Exhausted);
        for place in 0..self.provers.len() {
            let has_stopped = |prover: &mut Prover| prover.status() != Status::Running;
            if let Some(prover) = self.provers[place].take_if(has_stopped)
                && !self.strategies[place].is_steered()
                && self.fallback.is_none()
            {
                self.fallback = prover.saturation().and_then(|model| self.confirm(model, meter));
            }
        }
        let Some((_, refuted, _)) = &self.fallback else { return };
        for prover in self.provers.iter_mut().flatten() {
            refuted.iter().for_each(|&goal| prover.close(goal));
        }
    }

    /// Asks the checker which open goals a saturation refutes.
    fn confirm(&self, model: Model, meter: &Meter) -> Option<(Model, Vec<usize>, u64)> {
        let (problem, open) = (self.problem, self.open());
        let laws = || (0..open.len()).filter(|&goal| open[goal] && !problem.goals[goal].exists);
        laws().next()?;
        let checked = model.of_givens(problem, meter)?;
        let fails =
            |&goal: &usize| checked.satisfies(&problem.goals[goal].law.equation) == Ok(false);
        let refuted: Vec<usize> = laws().filter(fails).collect();
        drop(checked);
        (!refuted.is_empty()).then_some((model, refuted, GRACE))
    }

    fn wait_for_finder(&mut self, work: u64) {
        let Some((_, _, left)) = &mut self.fallback else { return };
        *left = left.saturating_sub(work);
        if *left == 0 || self.finder.is_exhausted() {
            self.use_fallback();
        }
    }

    fn use_fallback(&mut self) {
        if let Some((model, refuted, _)) = self.fallback.take() {
            self.add_model(model, &refuted);
        }
    }

    fn effort(&self, stopped: Option<Stop>) -> Effort {
        let (strategies, points) = (self.provers.len(), self.finder.sizes_done());
        Effort { strategies, rules: self.rules, points, stopped, ..Effort::default() }
    }

    /// Replays what was found.
    pub(super) fn finish(mut self, meter: &Meter) -> Result<Decision, Rejection> {
        self.use_fallback();
        let is_open = self.trace.results.contains(&Evidence::Unknown);
        let cause = if self.lacked_memory { Stop::Memory } else { Stop::GaveUp };
        let stopped = meter.stop().or(self.is_over().then_some(cause)).filter(|_| is_open);
        let effort = self.effort(stopped);
        Ok(Decision { trace: self.trace.check()?, strategy: self.order, effort })
    }
}

impl Model {
    /// The checker's reading of it, if that confirms it as a model of the problem's givens.
    pub(crate) fn of_givens<'a>(
        &'a self,
        problem: &'a TermProblem,
        meter: &Meter,
    ) -> Option<CheckedModel<'a>> {
        let checked =
            CheckedModel::unless_stopped(&problem.signature, self, &|| meter.stop().is_some())
                .ok()?;
        let holds = |given: &Law| checked.satisfies(&given.equation) == Ok(true);
        problem.givens.iter().all(holds).then_some(checked)
    }
}
