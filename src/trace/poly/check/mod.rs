//! The replay checker for polynomials. It shares no code with the engine, and prefers plain to
//! clever.

mod compositions;
mod criterion;
mod families;
mod fault;
mod pending;
mod rules;
mod shape;
#[cfg(test)]
mod tests;

use std::ops::Deref;

use super::{Lemma, PolyTrace, Source};
use crate::budget::Meter;
use crate::problem::poly::{PolyProblem, PolyRing, PolyTheory, Polynomial, Relation};
use crate::trace::{Evidence, LemmaId, Rejection};
pub(crate) use compositions::{Composition, compositions};
pub(crate) use fault::Fault;
use fault::quote;
pub(crate) use pending::Pending;
use rules::Rules;

/// A trace about polynomials whose every step and verdict has been replayed. Only
/// [`PolyTrace::check`] makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedPolyTrace(PolyTrace);

impl Deref for CheckedPolyTrace {
    type Target = PolyTrace;

    fn deref(&self) -> &PolyTrace {
        &self.0
    }
}

impl CheckedPolyTrace {
    /// Gives up the guarantee, so that the trace can be changed.
    pub(crate) fn into_unchecked(self) -> PolyTrace {
        self.0
    }
}

impl PolyTrace {
    /// Replays every lemma, and confirms the system, the models and each goal's evidence.
    ///
    /// A step costs a product for each term of the polynomial that it uses. A basis costs a
    /// division for each composition that no criterion spares.
    pub fn check(mut self) -> Result<CheckedPolyTrace, Rejection> {
        shape::normalize(&mut self)?;
        for (index, lemma) in self.lemmas.iter().enumerate() {
            self.check_lemma(LemmaId::new(index), lemma)
                .map_err(|(step, reason)| Rejection::in_lemma(index, step, &reason))?;
        }
        self.check_results()?;
        Ok(CheckedPolyTrace(self))
    }

    fn check_lemma(&self, id: LemmaId, lemma: &Lemma) -> Result<(), (Option<usize>, String)> {
        let ring = &self.problem.ring;
        let earlier = |source: Source| match source {
            Source::Lemma(used) if used >= id => None,
            _ => self.polynomial(source),
        };
        if { lemma.origin }.sources_mut().into_iter().any(|source| earlier(*source).is_none()) {
            return Err((None, "its origin names no earlier polynomial".to_owned()));
        }
        let mut difference = Pending::new(ring);
        let stated = difference.add_multiple(&-&lemma.divisor, &ring.identity(), &lemma.polynomial);
        stated.map_err(|fault| (None, fault.describe(ring)))?;
        for (index, step) in lemma.steps.iter().enumerate() {
            let by = earlier(step.by)
                .ok_or_else(|| (Some(index), "it names no earlier polynomial".to_owned()))?;
            let added = difference.add_multiple(&step.coefficient, &step.cofactor, by);
            added.map_err(|fault| (Some(index), fault.describe(ring)))?;
        }
        let Some((coefficient, monomial)) = difference.pop() else { return Ok(()) };
        let term = Polynomial { terms: vec![difference.term(coefficient, monomial)] };
        let reason = format!("the steps do not add up to it: {} is left over", quote(ring, &term));
        Err((Some(lemma.steps.len()), reason))
    }

    fn check_results(&self) -> Result<(), Rejection> {
        let problem = &self.problem;
        // The rules are lemmas, so they generate no more than the givens do.
        let system = self.system.as_ref().map(|system| {
            let rules = system.rules.iter().map(|&id| {
                let rule = self.polynomial(Source::Lemma(id)).cloned();
                rule.ok_or_else(|| format!("there is no lemma {}", id.0))
            });
            confirmed(problem, &problem.ring, &rules.collect::<Result<Vec<_>, _>>()?, None, None)
        });
        let system = system.transpose().map_err(|reason| Rejection::of("system", reason))?;
        let mut models = Vec::new();
        for (index, model) in self.models.iter().enumerate() {
            let rules =
                confirmed(problem, &model.ring(&problem.ring), &model.basis, model.degree, None);
            models.push(rules.map_err(|reason| Rejection::of(&format!("model {index}"), reason))?);
        }
        for (goal, evidence) in problem.goals.iter().zip(&self.results) {
            let goal = &goal.relation;
            let outcome = match *evidence {
                Evidence::Unknown => Ok(()),
                Evidence::Lemma(id) => match self.polynomial(Source::Lemma(id)) {
                    Some(lemma) if *lemma == goal.polynomial => Ok(()),
                    _ => Err(format!("lemma {} does not state it", id.0)),
                },
                Evidence::System => fails_in(system.as_ref(), "the system", goal),
                Evidence::Model(index) => {
                    fails_in(models.get(index as usize), &format!("model {index}"), goal)
                }
            };
            outcome.map_err(|fault| Rejection::of(&format!("goal {}", goal.name), fault))?;
        }
        Ok(())
    }
}

fn fails_in(rules: Option<&Rules>, name: &str, goal: &Relation) -> Result<(), String> {
    let rules = rules.ok_or_else(|| format!("{name} is not in the trace"))?;
    if goal.polynomial.terms.iter().any(|term| rules.is_beyond(term.1.degree())) {
        return Err(format!("its degree is past that of {name}"));
    }
    if rules.holds(&goal.polynomial)? { Err(format!("it holds in {name}")) } else { Ok(()) }
}

/// Confirms that these polynomials are a Gröbner basis by which the givens reduce to 0, or says
/// why not. With a degree, all are homogeneous, and nothing above it is looked at.
///
/// It also fails if the meter stops, or if a bounded search does not settle an infinite family of
/// compositions.
pub(crate) fn confirm(
    problem: &PolyProblem,
    basis: &[Polynomial],
    degree: Option<u64>,
    meter: Option<&Meter>,
) -> Result<(), String> {
    confirmed(problem, &problem.ring, basis, degree, meter).map(drop)
}

fn confirmed<'a>(
    problem: &PolyProblem,
    ring: &PolyRing,
    basis: &[Polynomial],
    degree: Option<u64>,
    meter: Option<&'a Meter>,
) -> Result<Rules<'a>, String> {
    if degree.is_some() {
        if ring.theory == PolyTheory::Rig {
            return Err("a basis of a rig cannot be cut off at a degree".to_owned());
        }
        let givens = problem.givens.iter().map(|given| &given.polynomial);
        if let Some(mixed) = givens.chain(basis).find(|each| !each.is_homogeneous()) {
            return Err(format!("it has a degree, but {} is not homogeneous", quote(ring, mixed)));
        }
    }
    let rules = Rules::new(ring, basis, degree, meter).map_err(|fault| fault.describe(ring))?;
    for given in &problem.givens {
        let is_beyond = given.polynomial.terms.iter().all(|term| rules.is_beyond(term.1.degree()));
        if !is_beyond && !rules.holds(&given.polynomial)? {
            return Err(format!("the given {} does not hold in it", given.name));
        }
    }
    rules.check().map_err(|fault| fault.describe(ring))?;
    Ok(rules)
}

/// Finds a reason why these polynomials are no Gröbner basis of their own ideal, if there is one.
pub(crate) fn check_basis(
    ring: &PolyRing,
    basis: &[Polynomial],
    meter: &Meter,
) -> Result<(), Fault> {
    Rules::new(ring, basis, None, Some(meter))?.check()
}

/// The normal form of a polynomial modulo a Gröbner basis. It fails only past the limits.
///
/// Where the basis has `p^a` times a divisor of a monomial, its coefficient ends up below `p^a`.
pub(crate) fn remainder(
    ring: &PolyRing,
    basis: &[Polynomial],
    polynomial: &Polynomial,
) -> Result<Polynomial, String> {
    let remainder = Rules::new(ring, basis, None, None)
        .and_then(|rules| rules.remainder(Pending::of(&rules.ring, polynomial)?));
    remainder.map_err(|fault| fault.describe(ring))
}
