//! Writing what reversing has derived as the lemmas of a trace.

use super::derivation::Rewrite;
use super::presentation::{Ground, Presentation};
use super::relators::rearrange;
use super::signed::spell;
use crate::problem::{Claim, Goal, Letter, Word};
use crate::trace::{
    CheckedTrace, Evidence, Lemma, LemmaId, Origin, Rejection, Source, Step, Trace,
};

/// An equation between positive words, with the steps from its left side to its right.
#[derive(Clone, Debug)]
pub(crate) struct Derived {
    pub(crate) name: String,
    pub(crate) sides: [Word; 2],
    pub(crate) steps: Vec<Rewrite>,
}

/// A trace about a presentation's problem, in which each relation is a given or a lemma.
pub(super) struct Lemmas {
    trace: Trace,
    relations: Vec<Source>,
}

impl Lemmas {
    pub(super) fn new(presentation: &Presentation) -> Self {
        let problem = &presentation.source;
        let mut lemmas = Self { trace: Trace::new(problem.clone()), relations: Vec::new() };
        for relation in presentation.relations() {
            let [lhs, rhs] = [&relation.lhs, &relation.rhs].map(|side| lemmas.spell(side));
            let source = match relation.ground {
                Ground::Given(index) => {
                    let (given, source) = (&problem.givens[index], Source::Given(index as u32));
                    if (&given.lhs, &given.rhs) == (&lhs, &rhs) {
                        source
                    } else {
                        let steps = rearrange(index, given, &lhs, &rhs);
                        Source::Lemma(lemmas.add([lhs, rhs], Origin::Simplified(source), steps))
                    }
                }
                Ground::Derived(ref proof) => {
                    let steps = proof.iter().map(|step| lemmas.step(*step)).collect();
                    Source::Lemma(lemmas.add([lhs, rhs], Origin::Unstated, steps))
                }
            };
            lemmas.relations.push(source);
        }
        lemmas
    }

    fn spell(&self, word: &[Letter]) -> Word {
        spell(self.trace.problem.theory, word)
    }

    /// The lemmas that these steps use, and last the goal's own.
    pub(super) fn conclude(mut self, goal: &Goal, steps: Vec<Step>) -> Vec<Lemma> {
        let lemma = self.add([goal.lhs.clone(), goal.rhs.clone()], Origin::Goal, steps);
        self.trace.results = vec![Evidence::Lemma(lemma)];
        self.trace.prune();
        self.trace.lemmas
    }

    pub(super) fn add_goal(&mut self, name: String, [lhs, rhs]: [Word; 2], steps: Vec<Step>) {
        let lemma = self.add([lhs.clone(), rhs.clone()], Origin::Goal, steps);
        self.trace.problem.goals.push(Goal {
            name,
            lhs,
            rhs,
            claim: Claim::Follows,
            comment: None,
        });
        self.trace.results.push(Evidence::Lemma(lemma));
    }

    pub(super) fn checked(self) -> Result<CheckedTrace, Rejection> {
        // Tidying takes sound steps for granted.
        let mut trace = self.trace.check()?.into_unchecked();
        trace.tidy();
        trace.prune();
        trace.check()
    }

    pub(super) fn step(&self, Rewrite { relation, at, reverse }: Rewrite) -> Step {
        Step { by: self.relations[relation as usize], at, reverse }
    }

    pub(super) fn add(
        &mut self,
        [lhs, rhs]: [Word; 2],
        origin: Origin,
        steps: Vec<Step>,
    ) -> LemmaId {
        self.trace.lemmas.push(Lemma { lhs, rhs, origin, steps });
        LemmaId::new(self.trace.lemmas.len() - 1)
    }
}

impl Presentation {
    /// A trace about its problem, with these equations as its goals. Their names must differ.
    pub(crate) fn certify(&self, equations: Vec<Derived>) -> Result<CheckedTrace, Rejection> {
        let mut lemmas = Lemmas::new(self);
        for Derived { name, sides, steps } in equations {
            let steps = steps.into_iter().map(|step| lemmas.step(step)).collect();
            lemmas.add_goal(name, sides.map(|side| lemmas.spell(&side)), steps);
        }
        lemmas.checked()
    }
}
