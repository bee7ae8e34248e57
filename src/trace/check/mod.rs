//! The replay checker. It uses no code of the engines, and prefers plain to clever.

mod classes;
mod cursor;
mod matrices;
mod model;
mod order;
mod reversing;
mod rewriting;
mod shape;

use std::ops::Deref;

use super::{Evidence, Lemma, LemmaId, Rejection, Source, System, Trace};
use crate::problem::{Letter, Word};
pub(crate) use cursor::Cursor;
pub(crate) use matrices::Evaluator;
#[cfg(test)]
pub(crate) use order::Comparison;
use rewriting::Rules;
pub(super) use shape::check_names;

/// A trace whose every step and verdict has been replayed. Only [`Trace::check`] makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckedTrace(Trace);

impl Deref for CheckedTrace {
    type Target = Trace;

    fn deref(&self) -> &Trace {
        &self.0
    }
}

impl CheckedTrace {
    /// For showing that Lean, too, rejects a wrong trace.
    #[cfg(test)]
    pub(crate) fn assumed(trace: Trace) -> Self {
        Self(trace)
    }

    /// Gives up the guarantee, so that the trace can be changed.
    pub(crate) fn into_unchecked(self) -> Trace {
        self.0
    }
}

impl Trace {
    /// Replays every lemma, and confirms the system, the models and each goal's evidence.
    ///
    /// A step costs the length of its equation, and its distance from the step before. A convergent
    /// system costs a reduction for each of its critical pairs.
    pub fn check(self) -> Result<CheckedTrace, Rejection> {
        shape::check(&self).map_err(|reason| Rejection::of("problem", reason))?;
        for (index, lemma) in self.lemmas.iter().enumerate() {
            self.check_lemma(LemmaId::new(index), lemma)
                .map_err(|(step, reason)| Rejection::in_lemma(index, step, &reason))?;
        }
        self.check_results()?;
        Ok(CheckedTrace(self))
    }

    fn check_lemma(&self, id: LemmaId, lemma: &Lemma) -> Result<(), (Option<usize>, String)> {
        let letter_count = self.problem.letter_count() + self.definitions.len();
        shape::check_letters([&lemma.lhs, &lemma.rhs], letter_count)
            .map_err(|reason| (None, reason))?;
        let earlier = |source: Source| match source {
            Source::Lemma(used) if used >= id => None,
            _ => self.sides(source),
        };
        if { lemma.origin }.sources_mut().into_iter().any(|source| earlier(*source).is_none()) {
            return Err((None, "its origin names no earlier equation".to_owned()));
        }
        let mut word = Cursor::new(&lemma.lhs);
        for (index, step) in lemma.steps.iter().enumerate() {
            let Some([lhs, rhs]) = earlier(step.by) else {
                return Err((Some(index), "it names no earlier equation".to_owned()));
            };
            let (from, to) = if step.reverse { (rhs, lhs) } else { (lhs, rhs) };
            let at = step.at as usize;
            if !word.replace(at, &from, &to) {
                let reason = format!(
                    "{} is not at position {at} of {}",
                    self.quote(&from),
                    self.quote(&word.word())
                );
                return Err((Some(index), reason));
            }
            if word.len() > shape::LONGEST_WORD {
                return Err((
                    Some(index),
                    format!("the word grows past {} letters", shape::LONGEST_WORD),
                ));
            }
        }
        let word = word.word();
        if word != lemma.rhs {
            let reason = format!(
                "the steps end at {}, not at {}",
                self.quote(&word),
                self.quote(&lemma.rhs)
            );
            return Err((Some(lemma.steps.len()), reason));
        }
        Ok(())
    }

    fn check_results(&self) -> Result<(), Rejection> {
        let system = self.system.as_ref().map(|system| self.check_system(system)).transpose();
        let system = system.map_err(|reason| Rejection::of("system", reason))?;
        let mut models = Vec::new();
        for (index, model) in self.models.iter().enumerate() {
            let checked = model::check(self, model);
            models
                .push(checked.map_err(|reason| Rejection::of(&format!("model {index}"), reason))?);
        }
        for (goal, evidence) in self.problem.goals.iter().zip(&self.results) {
            let fault = match *evidence {
                Evidence::Unknown => continue,
                Evidence::Lemma(id) => match self.lemmas.get(id.index()) {
                    Some(lemma) if lemma.lhs == goal.lhs && lemma.rhs == goal.rhs => continue,
                    _ => format!("lemma {} does not state it", id.0),
                },
                Evidence::System => {
                    match system.as_ref().map(|rules| rules.joins(&goal.lhs, &goal.rhs)) {
                        Some(Ok(false)) => continue,
                        Some(Ok(true)) => "its sides have the same normal form".to_owned(),
                        Some(Err(reason)) => reason,
                        None => "the trace has no system".to_owned(),
                    }
                }
                Evidence::Model(index) => {
                    match models
                        .get(index as usize)
                        .map(|model| model.satisfies(&goal.lhs, &goal.rhs))
                    {
                        Some(Ok(false)) => continue,
                        Some(Ok(true)) => format!("it holds in model {index}"),
                        Some(Err(reason)) => reason,
                        None => format!("the trace has no model {index}"),
                    }
                }
            };
            return Err(Rejection::of(&format!("goal {}", goal.name), fault));
        }
        Ok(())
    }

    /// The rules are lemmas, so they follow from the givens. It remains to see that they are
    /// convergent, and that the givens and the definitions of their letters follow from them.
    fn check_system(&self, system: &System) -> Result<Rules<'_>, String> {
        let mut sides: Vec<(&Word, &Word)> = Vec::new();
        for id in &system.rules {
            let lemma = self.lemmas.get(id.index()).ok_or(format!("there is no lemma {}", id.0))?;
            sides.push((&lemma.lhs, &lemma.rhs));
        }
        let base = self.problem.letter_count();
        let order = order::Comparison::new(&system.order, base, base + self.definitions.len())?;
        let rules = Rules::convergent(sides, &order)?;
        let in_use = |source: &Source| match *source {
            Source::Definition(index) => order.ranks(Letter::new(base + index as usize)),
            _ => true,
        };
        self.check_hold(self.axioms().filter(in_use), |lhs, rhs| rules.joins(lhs, rhs))?;
        Ok(rules)
    }

    fn check_hold(
        &self,
        sources: impl Iterator<Item = Source>,
        holds: impl Fn(&[Letter], &[Letter]) -> Result<bool, String>,
    ) -> Result<(), String> {
        for [lhs, rhs] in sources.filter_map(|source| self.sides(source)) {
            if !holds(&lhs, &rhs)? {
                return Err(format!(
                    "{} = {} does not hold in it",
                    self.quote(&lhs),
                    self.quote(&rhs)
                ));
            }
        }
        Ok(())
    }

    /// A word for a message, cut short if it is long.
    fn quote(&self, word: &[Letter]) -> String {
        const SHOWN: usize = 80;
        let more = if word.len() > SHOWN { "…" } else { "" };
        format!("`{}{more}`", self.alphabet().show(&word[..word.len().min(SHOWN)]))
    }
}
