//! The replay checker for terms. It shares no code with the engine, and prefers plain to clever.

mod model;
mod order;
mod saturation;
mod shape;

use std::ops::Deref;

use super::{Lemma, Source, Step, System, TermTrace};
use crate::limits;
use crate::problem::terms::{Equation, Signature, Term, TermGoal};
use crate::trace::{Evidence, LemmaId, Rejection};
pub(crate) use model::CheckedModel;
pub(crate) use saturation::reading::{Reduction, overlap, reduce};

/// A trace about terms whose every step and verdict has been replayed. Only [`TermTrace::check`]
/// makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedTermTrace(TermTrace);

impl Deref for CheckedTermTrace {
    type Target = TermTrace;

    fn deref(&self) -> &TermTrace {
        &self.0
    }
}

impl CheckedTermTrace {
    /// Gives up the guarantee, so that the trace can be changed.
    pub(crate) fn into_unchecked(self) -> TermTrace {
        self.0
    }
}

impl TermTrace {
    /// Replays every lemma, and confirms the system, the models and each goal's evidence.
    ///
    /// A step costs the size of its term. A table costs a value for each assignment of each given,
    /// and a system a reduction for each case of each critical pair.
    pub fn check(self) -> Result<CheckedTermTrace, Rejection> {
        shape::check(&self).map_err(|reason| Rejection::of("problem", reason))?;
        for (index, lemma) in self.lemmas.iter().enumerate() {
            self.check_lemma(LemmaId::new(index), lemma)
                .map_err(|(step, reason)| Rejection::in_lemma(index, step, &reason))?;
        }
        self.check_results()?;
        Ok(CheckedTermTrace(self))
    }

    fn check_lemma(&self, id: LemmaId, lemma: &Lemma) -> Result<(), (Option<usize>, String)> {
        let signature = &self.problem.signature;
        let Equation { lhs, rhs } = &lemma.equation;
        shape::check_equation(signature, &lemma.equation).map_err(|reason| (None, reason))?;
        let earlier = |source: Source| match source {
            Source::Lemma(used) if used >= id => None,
            _ => self.equation(source),
        };
        if lemma.origin.clone().sources_mut().into_iter().any(|source| earlier(*source).is_none()) {
            return Err((None, "its origin names no earlier equation".to_owned()));
        }
        let (mut term, variables) = (lhs.clone(), lemma.equation.variable_count());
        for (index, step) in lemma.steps.iter().enumerate() {
            let fault = |reason: String| (Some(index), reason);
            let by =
                earlier(step.by).ok_or_else(|| fault("it names no earlier equation".into()))?;
            for value in &step.with {
                shape::check_term(signature, value, variables).map_err(fault)?;
            }
            replay(signature, &mut term, by, step).map_err(fault)?;
        }
        if term != *rhs {
            let [end, rhs] = [&term, rhs].map(|side| quote(signature, side));
            return Err((Some(lemma.steps.len()), format!("the steps end at {end}, not at {rhs}")));
        }
        Ok(())
    }

    fn check_results(&self) -> Result<(), Rejection> {
        let system = self.system.as_ref().map(|system| self.check_system(system)).transpose();
        let system = system.map_err(|reason| Rejection::of("system", reason))?;
        let mut models = Vec::new();
        for (index, model) in self.models.iter().enumerate() {
            let checked = CheckedModel::new(&self.problem.signature, model);
            let checked = checked.and_then(|model| self.check_givens(model));
            models
                .push(checked.map_err(|reason| Rejection::of(&format!("model {index}"), reason))?);
        }
        for (goal, evidence) in self.problem.goals.iter().zip(&self.results) {
            let outcome = match *evidence {
                Evidence::Unknown => Ok(()),
                Evidence::Lemma(id) => match self.equation(Source::Lemma(id)) {
                    Some(lemma) if states(lemma, goal) => Ok(()),
                    _ => Err(format!("lemma {} does not state it", id.0)),
                },
                Evidence::System => fails_in(system.as_ref(), "the system", goal),
                Evidence::Model(index) => {
                    fails_in(models.get(index as usize), &format!("model {index}"), goal)
                }
            };
            outcome.map_err(|fault| Rejection::of(&format!("goal {}", goal.law.name), fault))?;
        }
        Ok(())
    }

    /// The rules are lemmas, so they follow from the givens. It remains to see that they are
    /// saturated, and that the givens follow from them.
    fn check_system<'a>(&'a self, system: &'a System) -> Result<CheckedModel<'a>, String> {
        let rules = system.rules.iter().map(|&id| {
            self.equation(Source::Lemma(id)).ok_or_else(|| format!("there is no lemma {}", id.0))
        });
        let rules = rules.collect::<Result<_, _>>()?;
        self.check_givens(CheckedModel::saturated(&self.problem.signature, &system.order, rules)?)
    }

    fn check_givens<'a>(&self, model: CheckedModel<'a>) -> Result<CheckedModel<'a>, String> {
        for given in &self.problem.givens {
            if !model.satisfies(&given.equation)? {
                return Err(format!("the given {} does not hold in it", given.name));
            }
        }
        Ok(model)
    }
}

fn states(lemma: &Equation, goal: &TermGoal) -> bool {
    let goal_equation = &goal.law.equation;
    if goal.exists {
        lemma.variable_count() == 0 && goal_equation.values_for(&lemma.lhs, &lemma.rhs).is_some()
    } else {
        lemma == goal_equation
    }
}

fn fails_in(model: Option<&CheckedModel>, name: &str, goal: &TermGoal) -> Result<(), String> {
    let model = model.ok_or_else(|| format!("{name} is not in the trace"))?;
    let equation = &goal.law.equation;
    let holds = if goal.exists { model.solves(equation)? } else { model.satisfies(equation)? };
    if holds { Err(format!("it holds in {name}")) } else { Ok(()) }
}

/// Takes one step, which applies the equation `by`, or says why it does not apply.
pub(crate) fn replay(
    signature: &Signature,
    term: &mut Term,
    by: &Equation,
    step: &Step,
) -> Result<(), String> {
    let (expected, found) = (by.variable_count(), step.with.len());
    if found != expected {
        return Err(format!("it has {found} values for an equation with {expected} variables"));
    }
    let [from, to] = by.sides(step.reverse);
    let (from, to) = (instance(from, &step.with)?, instance(to, &step.with)?);
    match term.at_mut(&step.at) {
        Some(place) if *place == from => *place = to,
        _ => {
            let [from, term] = [&from, &*term].map(|each| quote(signature, each));
            return Err(format!("{from} is not at position {:?} of {term}", step.at));
        }
    }
    shape::check_limits(term)
}

/// A substitution can square the size, so that is worked out before the term is made.
fn instance(pattern: &Term, values: &[Term]) -> Result<Term, String> {
    let sizes: Vec<usize> = values.iter().map(Term::size).collect();
    let added: usize = pattern.variables().map(|variable| sizes[variable as usize] - 1).sum();
    if pattern.size() + added > limits::TERM_SIZE {
        return Err(shape::too_large());
    }
    Ok(pattern.substitute(values))
}

/// A term for a message, cut short if it is long.
fn quote(signature: &Signature, term: &Term) -> String {
    const SHOWN: usize = 120;
    let text = signature.show(term, &signature.variable_names(limits::VARIABLES));
    let more = if text.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("`{}{more}`", text.chars().take(SHOWN).collect::<String>())
}
