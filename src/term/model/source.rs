//! What the sources of models have in common.

use std::sync::OnceLock;

use super::program::Program;
use crate::problem::terms::{Equation, Signature, TermProblem};
use crate::trace::terms::Model;

/// No table is proposed in which a given has more assignments, since Lean's kernel tries them all.
const MOST_ASSIGNMENTS: u64 = 300_000;

/// Nor one with more entries than this, over all its operations.
const MOST_ENTRIES: u64 = 20_000;

/// A problem, in the form in which models are sought for it.
pub(super) struct Question {
    pub(super) signature: Signature,
    pub(super) arities: Vec<usize>,
    pub(super) equations: Vec<Equation>,
    pub(super) givens: Vec<Program>,
    pub(super) goals: Vec<Goal>,
}

pub(super) struct Goal {
    pub(super) equation: Equation,
    pub(super) exists: bool,
    program: OnceLock<Program>,
}

impl Goal {
    pub(super) fn program(&self) -> &Program {
        self.program.get_or_init(|| Program::new(&self.equation))
    }
}

impl Question {
    pub(super) fn new(problem: &TermProblem) -> Self {
        let equations: Vec<_> = problem.givens.iter().map(|law| law.equation.clone()).collect();
        let goals = problem.goals.iter().map(|goal| Goal {
            equation: goal.law.equation.clone(),
            exists: goal.exists,
            program: OnceLock::new(),
        });
        Self {
            signature: problem.signature.clone(),
            arities: problem.signature.arities().map(|(_, arity)| arity).collect(),
            givens: equations.iter().map(Program::new).collect(),
            equations,
            goals: goals.collect(),
        }
    }

    /// The entries of all tables of a model of this size.
    pub(super) fn entries(&self, size: usize) -> u64 {
        let each = self.arities.iter().map(|&arity| (size as u64).saturating_pow(arity as u32));
        each.fold(0, u64::saturating_add)
    }

    /// The steps that it takes to test all givens in a table of this size.
    pub(super) fn evaluations(&self, size: usize) -> u64 {
        let steps = |law: &Program| law.assignments(size).saturating_mul(law.slot_count() as u64);
        self.givens.iter().map(steps).fold(0, u64::saturating_add)
    }

    /// Whether a table of this size is small enough to be written down and checked.
    pub(super) fn admits_table(&self, size: usize) -> bool {
        self.entries(size) <= MOST_ENTRIES
            && self.givens.iter().all(|law| law.assignments(size) <= MOST_ASSIGNMENTS)
            && self.evaluations(size) <= 50 * MOST_ASSIGNMENTS
    }
}

/// One turn of a source.
pub(super) struct Turn<'a> {
    pub(super) question: &'a Question,
    /// The goals that are still to be refuted, in order. None is ever added.
    pub(super) open: &'a [usize],
    /// The work that is left. A source may overdraw it by one indivisible step.
    pub(super) fuel: i64,
}

impl Turn<'_> {
    pub(super) fn spend(&mut self, work: usize) {
        self.fuel -= work as i64;
    }

    pub(super) fn is_over(&self) -> bool {
        self.fuel <= 0
    }
}

/// How a turn ended.
pub(super) enum Outcome<T = Model> {
    /// The givens hold in this. It need not refute a goal.
    Found(T),
    Paused,
    Finished,
}

/// A resumable search for models of the givens.
pub(super) trait Source: Send {
    fn resume(&mut self, turn: &mut Turn) -> Outcome;
}

/// A fixed sequence of well-mixed numbers.
#[derive(Default)]
pub(super) struct Dice(u64);

impl Dice {
    pub(super) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(0x9e37_79b9_7f4a_7c15);
        (((self.0 >> 32) * bound as u64) >> 32) as usize
    }
}
