//! Completing a set of laws, and what can be read off the result.

use std::fmt;

use rayon::prelude::*;

use super::{Prover, Status, Strategy, normal_forms};
use crate::budget::{Budget, Effort, Meter, Stop};
use crate::limits;
use crate::problem::terms::{Equation, Term, TermOrder, TermProblem};
use crate::trace::terms::{CheckedModel, CheckedTermTrace, TermTrace};
use crate::trace::{Evidence, Keep, Rejection};

/// The work of each order in a round.
const TURN: u64 = 200_000;

/// The rules that a completion ended with. They follow from the givens, complete or not.
pub struct RewritingSystem {
    problem: TermProblem,
    prover: Prover,
    keep: Keep,
    effort: Effort,
}

/// A law of a [`RewritingSystem`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    /// What it says.
    pub equation: Equation,
    /// Whether it always goes from left to right. Otherwise each instance goes the way that makes
    /// a term smaller.
    pub is_oriented: bool,
}

/// Searches for a finite convergent system, until one is found or the budget ends.
///
/// If the problem fixes no order, several are tried. Some laws have no such system under any.
pub fn complete(problem: &TermProblem, budget: &Budget, keep: Keep) -> RewritingSystem {
    let (meter, strategies) = (budget.start(), Strategy::for_systems(problem));
    let start = |strategy| Prover::new(problem, strategy, budget.memory / strategies.len());
    let mut provers: Vec<Prover> =
        strategies.iter().map(start).map(Prover::wanting_system).collect();
    let winner = meter.on_threads(|| race(&mut provers, problem, &meter));
    let lacked_memory = provers.iter().any(|prover| prover.status() == Status::Exhausted);
    let cause = if lacked_memory { Stop::Memory } else { Stop::GaveUp };
    let stopped = winner.is_none().then(|| meter.stop().unwrap_or(cause));
    let (strategies, rules) = (provers.len(), provers[0].rule_count());
    let effort = Effort { strategies, rules, stopped, ..Effort::default() };
    let prover = provers.swap_remove(winner.unwrap_or(0));
    RewritingSystem { problem: problem.clone(), prover, keep, effort }
}

/// The first prover whose saturation the checker confirms. Within a round, one with fewer
/// unoriented rules goes first.
fn race(provers: &mut [Prover], problem: &TermProblem, meter: &Meter) -> Option<usize> {
    let mut running: Vec<(usize, &mut Prover)> = provers.iter_mut().enumerate().collect();
    let strategies = running.len();
    while !running.is_empty() && meter.stop().is_none() {
        running.par_iter_mut().for_each(|(_, prover)| _ = prover.advance(TURN, meter));
        let rules = running[0].1.rule_count();
        meter.report(|| Effort { strategies, rules, ..Effort::default() });
        let mut ended: Vec<_> =
            running.extract_if(.., |each| each.1.status() != Status::Running).collect();
        ended.sort_by_cached_key(|each| each.1.rules().iter().filter(|rule| !rule.1).count());
        if let Some((place, _)) = ended.iter().find(|each| is_confirmed(each.1, problem, meter)) {
            return Some(*place);
        }
    }
    None
}

fn is_confirmed(prover: &Prover, problem: &TermProblem, meter: &Meter) -> bool {
    prover.saturation().is_some_and(|model| model.of_givens(problem, meter).is_some())
}

impl fmt::Debug for RewritingSystem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("RewritingSystem");
        fields.field("is_complete", &self.is_complete()).field("effort", &self.effort);
        fields.finish_non_exhaustive()
    }
}

impl RewritingSystem {
    /// Whether terms that the laws make equal have the same normal form.
    pub fn is_complete(&self) -> bool {
        self.effort.stopped.is_none()
    }

    /// The order of the rules.
    pub fn order(&self) -> &TermOrder {
        self.prover.order()
    }

    /// What was tried.
    pub fn effort(&self) -> &Effort {
        &self.effort
    }

    /// The rules, the smallest first.
    pub fn rules(&self) -> Vec<Rule> {
        let rules = self.prover.rules().into_iter();
        rules.map(|(equation, is_oriented)| Rule { equation, is_oriented }).collect()
    }

    /// How many normal forms the terms without variables have, if the system is complete and they
    /// are few enough to list: a few hundred, with an operation of two arguments.
    pub fn size(&mut self) -> Option<u64> {
        self.is_complete()
            .then(|| normal_forms::count(&mut self.prover, &self.problem.signature))?
    }

    /// An irreducible term equal to this one, which is its normal form if the system is complete.
    /// Variables are read as constants. Where any term would do, as for `y` under `x * y = x * z`,
    /// the form has variable 0. A term of another signature is returned as it is.
    ///
    /// # Errors
    ///
    /// [`Stop::GaveUp`] if the reduction goes beyond the [limits](crate::limits) on terms, or takes
    /// more than some million steps.
    pub fn reduce(&mut self, term: &Term) -> Result<Term, Stop> {
        let operations = self.problem.signature.operations();
        let is_own = term.subterms().all(|each| match each {
            Term::Variable(variable) => (*variable as usize) < limits::VARIABLES,
            Term::Apply(symbol, arguments) => operations
                .get(symbol.index())
                .is_some_and(|it| it.arity as usize == arguments.len()),
        });
        if is_own { self.prover.reduce(term).ok_or(Stop::GaveUp) } else { Ok(term.clone()) }
    }

    /// The proofs of the rules, and the verdict that they give on each goal.
    ///
    /// # Errors
    ///
    /// The trace is replayed before it is returned. A rejection means a fault in the search.
    pub fn trace(&self) -> Result<CheckedTermTrace, Rejection> {
        let mut trace = TermTrace::new(self.problem.clone());
        let system = self.prover.add_rules(&mut trace, self.keep);
        let saturation = self.prover.saturation().filter(|_| self.is_complete());
        let signature = &self.problem.signature;
        if let Some(Ok(model)) = saturation.as_ref().map(|it| CheckedModel::new(signature, it)) {
            for (goal, evidence) in self.problem.goals.iter().zip(&mut trace.results) {
                if !goal.exists && model.satisfies(&goal.law.equation) == Ok(false) {
                    *evidence = Evidence::System;
                }
            }
            trace.system = Some(system);
        }
        trace.check()
    }
}
