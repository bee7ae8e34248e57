//! One budget for proofs, countermodels and completion.
//!
//! The search goes in rounds. In each, the first strategy, the race of other strategies and the
//! model search get fixed amounts of counted work and run side by side; their findings are then
//! taken in a fixed order. So the result is the same with any number of threads.

mod attempt;
mod explorer;
mod factors;
mod heats;
mod orders;
mod random_orders;
mod reverser;
mod sampler;
mod simplify;

use attempt::Attempt;
use explorer::Explorer;
use reverser::Reverser;
use simplify::simplify;

use super::engine::{Completion, Stage};
use super::export::TraceBuilder;
use super::model::ModelSearch;
use super::strategy::Strategy;
use crate::budget::{Effort, Meter, Stop};
use crate::problem::Problem;

/// The first strategy is the one that users expect, so it has this much work to itself.
const HEAD_START: u64 = 200_000;
const FIRST_ROUND: u64 = 50_000;
/// Some milliseconds: the clock is read between rounds.
const LONGEST_ROUND: u64 = 3_000_000;

/// When a search is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Aim {
    /// Every goal is settled.
    Goals,
    /// A completion has finished, which settles the goals too, unless their reduction is too long.
    System,
}

#[derive(Debug)]
pub(crate) struct Search<'a> {
    problem: &'a Problem,
    aim: Aim,
    /// The unsettled goals.
    open: Vec<usize>,
    builder: TraceBuilder,
    /// The run of the first strategy, until another finishes and takes its place.
    first: Attempt,
    explorer: Option<Explorer>,
    models: ModelSearch,
    reverser: Option<Reverser<'a>>,
    /// The strategy that settled a goal last.
    winner: Option<Strategy>,
    memory: usize,
    /// The work that each part got in the last round.
    round: u64,
    /// The work that each part has had in all rounds.
    work: u64,
    stopped: Option<Stop>,
}

/// What a search leaves.
#[derive(Debug)]
pub(crate) struct Findings {
    /// Holds the evidence for every settled goal.
    pub(crate) builder: TraceBuilder,
    /// The completion that finished, or else that of the first strategy.
    pub(crate) completion: Completion,
    pub(crate) winner: Option<Strategy>,
    pub(crate) effort: Effort,
}

impl<'a> Search<'a> {
    pub(crate) fn new(problem: &'a Problem, aim: Aim, full_trace: bool, memory: usize) -> Self {
        // Vectors grow by doubling, and a second long run may be going on beside the first.
        let memory = if problem.order.is_some() { memory / 2 } else { memory / 3 };
        Self {
            problem,
            aim,
            open: (0..problem.goals.len()).collect(),
            builder: TraceBuilder::new(problem, full_trace),
            first: Attempt::new(problem, Strategy::first(problem), memory),
            explorer: None,
            models: ModelSearch::default(),
            reverser: None,
            winner: None,
            memory,
            round: 0,
            work: 0,
            stopped: None,
        }
    }

    /// Lets word reversing take part, whose refutations Lean cannot check.
    pub(crate) fn with_reversing(self) -> Self {
        Self { reverser: Some(Reverser::new(self.problem)), ..self }
    }

    /// Leaves matrices out of the models that it seeks. A census evaluates each of its models on
    /// every word, and carries it along symmetries.
    pub(crate) fn without_matrices(mut self) -> Self {
        self.models.give_up_matrices();
        self
    }

    /// Goes on until it is done, the meter stops it, or each part has had `work` since the start.
    pub(crate) fn run(&mut self, meter: &Meter, work: u64) {
        while !self.is_over() && self.work < work {
            self.advance();
            if let Some(reverser) = &mut self.reverser {
                reverser.advance(meter, self.work, &mut self.open, &mut self.builder);
            }
            if !self.is_over() {
                self.stopped = meter.stop();
                meter.report(|| self.effort());
            }
        }
    }

    pub(crate) fn is_over(&self) -> bool {
        let is_done = match self.aim {
            Aim::Goals => self.open.is_empty(),
            Aim::System => self.is_complete(),
        };
        is_done || self.stopped.is_some()
    }

    /// Once it is, only a model can settle a goal whose reduction was too long.
    fn is_complete(&self) -> bool {
        self.first.completion.stage() == Stage::Complete
    }

    pub(crate) fn has_refutation(&self) -> bool {
        self.builder.has_refutation()
    }

    pub(crate) fn finish(mut self) -> Findings {
        if let Some(reverser) = &mut self.reverser {
            reverser.settle(&mut self.open, &mut self.builder);
            self.stopped = self.stopped.filter(|_| !self.open.is_empty());
        }
        let effort = self.effort();
        self.builder.add_remainder(&self.first.completion);
        Findings {
            builder: self.builder,
            completion: self.first.completion,
            winner: self.winner,
            effort,
        }
    }

    fn effort(&self) -> Effort {
        let explorer = self.explorer.as_ref();
        Effort {
            strategies: 1 + explorer.map_or(0, |explorer| explorer.tried),
            generator_sets: explorer.map_or(1, Explorer::family_count),
            rules: self.first.completion.rules.len(),
            points: self.models.points_exhausted(&self.open),
            quotients: self.models.quotients_tried(),
            reversing_steps: self.reverser.as_ref().map_or(0, Reverser::steps),
            stopped: self.stopped,
        }
    }

    fn advance(&mut self) {
        self.round = (self.round + self.round / 2).clamp(FIRST_ROUND, LONGEST_ROUND);
        let (problem, work) = (self.problem, self.round);
        if problem.order.is_none() && self.work >= HEAD_START && self.explorer.is_none() {
            self.explorer = Some(Explorer::new(problem, &self.first, self.memory / 2));
        }
        self.work += work;
        let is_complete = self.is_complete();
        let open = &self.open;
        let seeks_models = self.aim == Aim::Goals;
        let mut run_first = || {
            if self.first.completion.stage() == Stage::Running {
                self.first.advance(problem, open, work);
            }
        };
        let mut run_others = || {
            rayon::join(
                || {
                    self.explorer
                        .as_mut()
                        .filter(|_| !is_complete)
                        .map_or_else(Vec::new, |explorer| explorer.advance(problem, open, work))
                },
                || {
                    if seeks_models {
                        self.models.advance(problem, open, work / 2)
                    } else {
                        Vec::new()
                    }
                },
            )
        };
        let ((), (mut news, models)) = rayon::join(&mut run_first, &mut run_others);
        // A model makes a smaller certificate than a system does.
        for (model, refuted) in models {
            self.open.retain(|goal| !refuted.contains(goal));
            self.builder.add_model(model, &refuted);
        }
        news.sort_by_key(|Attempt { completion, .. }| {
            (completion.strategy.definitions.len(), completion.rules.letter_total())
        });
        self.collect(&mut news);
        if self.first.completion.stage() == Stage::Full && problem.order.is_some() && !seeks_models
        {
            self.stopped = Some(Stop::Memory);
        }
    }

    /// Takes the proofs and the finished system, if any, from the first strategy and then the others.
    fn collect(&mut self, news: &mut Vec<Attempt>) {
        let is_finished = |attempt: &Attempt| attempt.completion.stage() == Stage::Complete;
        if !is_finished(&self.first)
            && let Some(place) = news.iter().position(is_finished)
        {
            let finished = simplify(self.problem, &self.open, news.remove(place), self.memory / 2);
            let stalled = std::mem::replace(&mut self.first, finished);
            news.insert(0, stalled);
        }
        for attempt in [&mut self.first].into_iter().chain(news) {
            let mut proofs = std::mem::take(&mut attempt.proofs);
            let mut refuted = std::mem::take(&mut attempt.refuted);
            proofs.retain(|(goal, _)| self.open.binary_search(goal).is_ok());
            refuted.retain(|goal| self.open.binary_search(goal).is_ok());
            if !proofs.is_empty() {
                self.builder.add_proofs(&attempt.completion, &proofs);
            }
            if !refuted.is_empty() {
                self.builder.add_system(&attempt.completion, &refuted);
            }
            if !(proofs.is_empty() && refuted.is_empty()) {
                self.open.retain(|&goal| self.builder.is_open(goal));
                self.winner = Some(attempt.completion.strategy.clone());
            }
        }
    }
}
