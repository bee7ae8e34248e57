//! Shares work among the sources of models, and tries what they find on the open goals.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::plan::{Method, plan};
use super::source::{Outcome, Question, Source, Turn};
use super::tester::Tester;
use crate::budget::Meter;
use crate::problem::terms::TermProblem;
use crate::trace::terms::Model;

/// The bounds on a turn. Between them it grows with the work that its source has had.
const TURN: (u64, u64) = (2_000, 500_000);

/// The finder keeps to this fraction of the budget's memory, since provers run beside it.
const MEMORY_SHARE: usize = 3;

/// A resumable search for finite models of the givens in which goals fail.
///
/// What it finds depends only on the problem and on the arguments of the calls.
pub(crate) struct Finder {
    question: Question,
    open: Vec<usize>,
    tasks: Vec<Task>,
    /// The unfinished tasks, by their work times their cost. The least goes next.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    is_planned: bool,
    /// The bytes that are set aside for the running tasks.
    memory: usize,
}

struct Task {
    method: Method,
    /// How much a unit of its work counts against it.
    cost: u64,
    source: Option<Box<dyn Source>>,
    spent: u64,
    is_finished: bool,
    /// Whether one of its models was too costly to test on some goal.
    has_gaps: bool,
}

impl Finder {
    pub(crate) fn new(problem: &TermProblem) -> Self {
        Self {
            question: Question::new(problem),
            open: (0..problem.goals.len()).collect(),
            tasks: Vec::new(),
            queue: BinaryHeap::new(),
            is_planned: false,
            memory: 0,
        }
    }

    /// Searches for about this much work, or until it has a model, which comes with the open goals
    /// that it refutes. A goal that was once refuted, or not open, is never taken up again.
    pub(crate) fn advance(
        &mut self,
        open: &[bool],
        work: u64,
        meter: &Meter,
    ) -> Vec<(Model, Vec<usize>)> {
        self.open.retain(|&goal| open[goal]);
        if !std::mem::replace(&mut self.is_planned, true) {
            self.make_tasks();
        }
        let mut left = work;
        while left > 0 && !self.open.is_empty() && meter.stop().is_none() {
            let Some(Reverse((due, index))) = self.queue.pop() else { break };
            let before = self.tasks[index].spent;
            let found = self.run(index, (before / 4).clamp(TURN.0, TURN.1).min(left), meter);
            let task = &self.tasks[index];
            left = left.saturating_sub(task.spent - before);
            if task.source.is_some() {
                self.queue.push(Reverse((due + (task.spent - before) * task.cost, index)));
            }
            if let Some((model, refuted)) = found {
                self.open.retain(|goal| refuted.binary_search(goal).is_err());
                return vec![(model, refuted)];
            }
        }
        Vec::new()
    }

    /// Whether more work would find nothing.
    pub(crate) fn is_exhausted(&self) -> bool {
        self.open.is_empty() || self.is_planned && self.queue.is_empty()
    }

    /// No table of this size or less refutes a goal that is still open.
    pub(crate) fn sizes_done(&self) -> usize {
        let done = self.tasks.iter().filter(|task| task.is_finished && !task.has_gaps);
        let sizes = done.filter_map(|task| task.method.exhaustive_size());
        sizes.fold(1, |done, size| if size == done + 1 { size } else { done })
    }

    fn make_tasks(&mut self) {
        for (method, cost) in plan(&self.question) {
            // Setting up cannot be interrupted, so a task waits until it has earned that work.
            let due = (TURN.0 + method.setup(&self.question)) * cost;
            self.queue.push(Reverse((due, self.tasks.len())));
            let (is_finished, has_gaps) = (false, false);
            self.tasks.push(Task { method, cost, source: None, spent: 0, is_finished, has_gaps });
        }
    }

    /// Gives a task a turn. It is left without a source if it is finished, or does not fit in memory.
    fn run(&mut self, index: usize, work: u64, meter: &Meter) -> Option<(Model, Vec<usize>)> {
        let (task, question) = (&mut self.tasks[index], &self.question);
        if task.source.is_none() {
            let memory = self.memory + task.method.memory(question);
            if memory > meter.budget.memory / MEMORY_SHARE {
                return None;
            }
            self.memory = memory;
            task.spent += task.method.setup(question);
        }
        let source = task.source.get_or_insert_with(|| task.method.start(question));
        let mut turn = Turn { question, open: &self.open, fuel: work as i64 };
        let mut found = None;
        while found.is_none() && !task.is_finished && !turn.is_over() {
            match source.resume(&mut turn) {
                Outcome::Found(model) => {
                    let refuted = refuted_by(&model, &mut turn, &mut task.has_gaps, meter);
                    found = (!refuted.is_empty()).then_some((model, refuted));
                }
                Outcome::Paused => break,
                Outcome::Finished => task.is_finished = true,
            }
        }
        task.spent += (work as i64 - turn.fuel).max(1) as u64;
        if task.is_finished {
            task.source = None;
            self.memory -= task.method.memory(question);
        }
        found
    }
}

/// The open goals that fail in a model. Sets `has_gaps` if that is not known of some goal.
fn refuted_by(model: &Model, turn: &mut Turn, has_gaps: &mut bool, meter: &Meter) -> Vec<usize> {
    let tester = Tester::new(&turn.question.signature, model).expect("sources build whole models");
    let (mut refuted, mut work, mut next_look) = (Vec::new(), 50, TURN.1 as usize);
    for &goal in turn.open {
        match tester.refutes(&turn.question.goals[goal], &mut work) {
            Some(fails) => refuted.extend(fails.then_some(goal)),
            None => *has_gaps = true,
        }
        if work >= next_look {
            next_look = work + TURN.1 as usize;
            if meter.stop().is_some() {
                *has_gaps = true;
                break;
            }
        }
    }
    turn.spend(work);
    refuted
}
