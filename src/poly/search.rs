//! The search behind `prove`: one completion, and beside it quotients that may refute a goal.

use super::engine::{Incremental, Proof, Status};
use super::quotients::Quotients;
use super::{Decision, evidence, integral, lex};
use crate::budget::{Effort, Meter, Stop};
use crate::problem::poly::{BaseOrder, PolyProblem, PolyTheory};
use crate::trace::poly::{Model, PolyTrace};
use crate::trace::{Evidence, Keep, Rejection};

/// Until it has done this much work, the completion is waited for: it is the plainest evidence.
const HEAD_START: u64 = 1_000_000;

/// The longest turn, unless the goals take longer to reduce.
const LONGEST_TURN: u64 = 2_000_000;

pub(super) struct Search<'a> {
    problem: &'a PolyProblem,
    meter: Meter,
    completion: Box<dyn Incremental>,
    /// The order of the completion, if it is not the problem's.
    order: Option<BaseOrder>,
    quotients: Quotients<'a>,
    /// Whether a basis up to some degree decides the goals up to that degree.
    is_graded: bool,
    /// The verdicts that have no lemma, and the models.
    trace: PolyTrace,
    proofs: Vec<Option<Proof>>,
    /// The goals that are not yet settled.
    open: Vec<usize>,
    /// The version of the basis by which they were last reduced, and the work that this took.
    tested: Option<(u32, u64)>,
    /// Those of them whose reduction did not end, and why.
    unreduced: Vec<(usize, Stop)>,
    /// Why the completion cannot go on.
    stopped: Option<Stop>,
}

impl<'a> Search<'a> {
    pub(super) fn new(problem: &'a PolyProblem, meter: Meter) -> Self {
        let (ring, givens, memory) = (&problem.ring, problem.polynomials(), meter.budget.memory);
        let spared = if ring.theory == PolyTheory::Ring { 0 } else { memory / 4 };
        let (completion, order) = lex::start_in_any_order(ring, &givens, &meter, memory - spared);
        Self {
            problem,
            completion,
            order,
            quotients: Quotients::new(problem, spared),
            is_graded: ring.theory != PolyTheory::Rig
                && givens.iter().all(|it| it.is_homogeneous()),
            trace: PolyTrace::new(problem.clone()),
            proofs: vec![None; problem.goals.len()],
            open: (0..problem.goals.len()).collect(),
            tested: None,
            unreduced: Vec::new(),
            stopped: None,
            meter,
        }
    }

    pub(super) fn is_over(&self) -> bool {
        self.open.is_empty()
            || self.meter.stop().is_some()
            || self.stopped.is_some() && self.quotients.is_exhausted()
    }

    pub(super) fn has_refutation(&self) -> bool {
        self.trace.results.iter().any(|evidence| *evidence != Evidence::Unknown)
    }

    /// The work of the completion so far.
    pub(super) fn work(&self) -> u64 {
        self.completion.work()
    }

    pub(super) fn run_round(&mut self) {
        let before = self.completion.work();
        if self.stopped.is_none() {
            self.advance();
        }
        if self.completion.work() >= HEAD_START || self.stopped.is_some() {
            self.refute_by_degree();
            let work = (self.completion.work() - before).max(LONGEST_TURN / 4) / 2;
            if let Some((model, refuted)) = self.quotients.advance(work, &self.open, &self.meter) {
                self.add_model(model, &refuted);
            }
        }
        self.meter.report(|| self.effort());
    }

    fn advance(&mut self) {
        // Short turns at first, so that a small goal gets a small proof.
        if let Some((_, testing)) = self.tested {
            self.completion
                .advance((self.completion.work() / 16).min(LONGEST_TURN).max(2 * testing));
        }
        if self.tested.is_none_or(|(version, _)| version != self.completion.version()) {
            self.test_goals();
        }
        if self.completion.status() == Status::Running || self.open.is_empty() {
            return;
        }
        self.stopped = evidence::shortfall(self.problem, &*self.completion, &self.meter);
        if self.stopped.is_some() {
            return;
        }
        // A goal that is still open after this could not be reduced.
        self.stopped = Some(self.unreduced.first().map_or(Stop::GaveUp, |&(_, stop)| stop));
        let refuted = self.reduced_goals();
        if self.order.is_none() {
            self.settle(&refuted, Evidence::System);
        } else if !refuted.is_empty() {
            let basis = self.completion.basis(usize::MAX);
            self.add_model(Model { basis, degree: None, order: self.order }, &refuted);
        }
    }

    fn test_goals(&mut self) {
        let before = self.completion.work();
        self.unreduced.clear();
        for &goal in &self.open {
            match self.completion.prove(&self.problem.goals[goal].relation.polynomial) {
                Ok(proof) => self.proofs[goal] = proof,
                Err(stop) => self.unreduced.push((goal, stop)),
            }
        }
        self.open.retain(|&goal| self.proofs[goal].is_none());
        self.tested = Some((self.completion.version(), self.completion.work() - before));
    }

    /// The open goals that leave a remainder.
    fn reduced_goals(&self) -> Vec<usize> {
        self.open
            .iter()
            .copied()
            .filter(|goal| self.unreduced.binary_search_by_key(goal, |each| each.0).is_err())
            .collect()
    }

    /// With homogeneous givens, compositions of a higher degree have no bearing on a goal.
    fn refute_by_degree(&mut self) {
        let of_goal = |goal: &usize| self.problem.goals[*goal].relation.polynomial.degree();
        let mut refuted = if self.is_graded { self.reduced_goals() } else { Vec::new() };
        refuted.retain(|goal| of_goal(goal) < self.completion.degree_reached());
        let Some(highest) = refuted.iter().map(of_goal).max() else { return };
        let mut basis = self.completion.basis(usize::MAX);
        basis.retain(|each| each.degree() <= highest);
        if evidence::is_acceptable(self.problem, || basis.clone(), Some(highest), &self.meter) {
            self.add_model(Model { basis, degree: Some(highest), order: self.order }, &refuted);
        } else {
            self.is_graded = false;
        }
    }

    fn add_model(&mut self, model: Model, refuted: &[usize]) {
        self.settle(refuted, Evidence::Model(self.trace.models.len() as u32));
        self.trace.models.push(model);
    }

    fn settle(&mut self, refuted: &[usize], evidence: Evidence) {
        refuted.iter().for_each(|&goal| self.trace.results[goal] = evidence);
        self.open.retain(|&goal| self.trace.results[goal] == Evidence::Unknown);
    }

    fn effort(&self) -> Effort {
        let (rules, quotients) = (self.completion.len(), self.quotients.tried());
        Effort { strategies: 1, rules, quotients, ..Effort::default() }
    }

    pub(super) fn finish(self, keep: Keep) -> Result<Decision, Rejection> {
        let stopped = self.meter.stop().or(self.stopped).filter(|_| !self.open.is_empty());
        let (effort, mut trace) = (Effort { stopped, ..self.effort() }, self.trace);
        let has_system = trace.results.contains(&Evidence::System);
        evidence::add(&mut trace, &*self.completion, &self.proofs, has_system, keep);
        integral::avoid_division(&mut trace);
        Ok(Decision { trace: trace.check()?, strategy: Some(self.problem.ring.order), effort })
    }
}
