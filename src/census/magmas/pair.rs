//! Why one cell has its verdict, and that cell as an ordinary trace.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::MagmaCensus;
use super::evidence::dual_model;
use super::laws::mirrored;
use crate::census::{Error, naming};
use crate::problem::Claim;
use crate::problem::terms::Equation;
use crate::trace::terms::{CheckedTermTrace, Lemma, Origin, Source, Step, TermTrace};
use crate::trace::{Evidence, LemmaId, Verdict};

/// How a cell follows from the generating set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// These implications lead from the hypothesis to the conclusion. A law needs none for itself.
    Chain(Vec<Link>),
    /// The hypothesis holds in a model, and the conclusion fails.
    Model {
        /// Its place in [`MagmaCensus::models`].
        index: usize,
        /// Whether its arguments are swapped.
        dual: bool,
    },
    /// The cell is undecided.
    Unknown,
}

/// A generating implication, or its mirror image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    /// The law that is assumed.
    pub hypothesis: usize,
    /// The law that follows.
    pub conclusion: usize,
    /// The place of its proof in [`MagmaCensus::proofs`].
    pub proof: usize,
    /// The place of its goal in that proof.
    pub goal: usize,
    /// Whether that proves the implication between the duals of the two laws.
    pub dual: bool,
    /// The steps that the goal rests on.
    pub steps: usize,
}

impl MagmaCensus {
    /// The generating implications, each followed by its mirror image.
    pub fn links(&self) -> Vec<Link> {
        let mut links = Vec::new();
        for (place, proof) in self.proofs().iter().enumerate() {
            for (goal, steps) in proof.trace.steps_by_goal().into_iter().enumerate() {
                links.extend([false, true].map(|dual| Link {
                    hypothesis: self.laws.image(proof.hypothesis, dual),
                    conclusion: self.laws.image(proof.conclusions[goal], dual),
                    proof: place,
                    goal,
                    dual,
                    steps,
                }));
            }
        }
        links
    }

    /// The chain with the fewest steps, or the first model that separates the two laws.
    pub fn reason(&self, hypothesis: usize, conclusion: usize) -> Reason {
        let found = match self.matrix().get(hypothesis, conclusion) {
            Verdict::Proved => self.chain(hypothesis, conclusion).map(Reason::Chain),
            Verdict::Refuted => self.theories.iter().enumerate().find_map(|(index, theory)| {
                let image = |law, dual| self.laws.image(law, dual);
                let fits = |&dual: &bool| {
                    theory.separates(image(hypothesis, dual), image(conclusion, dual))
                };
                [false, true].into_iter().find(fits).map(|dual| Reason::Model { index, dual })
            }),
            Verdict::Unknown => None,
        };
        found.unwrap_or(Reason::Unknown)
    }

    /// One cell as an ordinary trace, with one given and one goal that are named like `Equation43`.
    pub fn pair(&self, hypothesis: usize, conclusion: usize) -> Result<CheckedTermTrace, Error> {
        naming::line(hypothesis.max(conclusion).saturating_add(1), self.laws.len())?;
        let mut trace = TermTrace::new(self.laws.problem(hypothesis, &[conclusion]));
        match self.reason(hypothesis, conclusion) {
            Reason::Chain(links) => {
                let mut known = Source::Given(0);
                for link in links {
                    known = self.append(&mut trace, known, link);
                }
                let goal = &self.laws.all()[conclusion];
                trace.results[0] = Evidence::Lemma(match known {
                    Source::Lemma(id) if trace.equation(known) == Some(goal) => id,
                    _ => restate(&mut trace, known, goal),
                });
                trace.prune();
            }
            Reason::Model { index, dual } => {
                let model = self.models()[index].model();
                trace.models.push(if dual { dual_model(model) } else { model.clone() });
                trace.results[0] = Evidence::Model(0);
                trace.problem.goals[0].claim = Claim::DoesNotFollow;
            }
            Reason::Unknown => {}
        }
        Ok(trace.check()?)
    }

    /// Dijkstra's search, in which a link costs one more than its steps.
    fn chain(&self, hypothesis: usize, conclusion: usize) -> Option<Vec<Link>> {
        let links = self.links();
        let mut from = vec![Vec::new(); self.laws.len()];
        links.iter().enumerate().for_each(|(place, link)| from[link.hypothesis].push(place));
        let mut reached_by: Vec<Option<Option<usize>>> = vec![None; self.laws.len()];
        let mut pending = BinaryHeap::from([Reverse((0, hypothesis, None))]);
        while reached_by[conclusion].is_none() {
            let Reverse((cost, law, by)) = pending.pop()?;
            if reached_by[law].is_none() {
                reached_by[law] = Some(by);
                pending.extend(from[law].iter().map(|&place| {
                    Reverse((cost + links[place].steps + 1, links[place].conclusion, Some(place)))
                }));
            }
        }
        let into = |law: usize| reached_by[law].flatten().map(|place| links[place]);
        let backwards = std::iter::successors(into(conclusion), |link| into(link.hypothesis));
        Some(backwards.collect::<Vec<_>>().into_iter().rev().collect())
    }

    /// Adds the lemmas of a link, whose hypothesis is some spelling of `known`. Gives the lemma
    /// that spells its conclusion.
    fn append(&self, trace: &mut TermTrace, known: Source, link: Link) -> Source {
        let proof = &self.proofs()[link.proof].trace;
        let given = &proof.problem.givens[0].equation;
        let given = if link.dual { mirrored(given) } else { given.clone() };
        let given = match trace.equation(known) == Some(&given) {
            true => known,
            false => Source::Lemma(restate(trace, known, &given)),
        };
        let lemmas = proof.lemmas.iter().cloned();
        let lemmas = lemmas.map(|lemma| if link.dual { dual_lemma(lemma) } else { lemma });
        let first = splice(&mut trace.lemmas, lemmas, given);
        match proof.results[link.goal] {
            Evidence::Lemma(id) => Source::Lemma(LemmaId::new(first + id.index())),
            _ => unreachable!("every goal of a proof has been checked to have a lemma"),
        }
    }
}

/// Appends the lemmas of a trace with one given, for which `given` now stands. Gives the place of
/// the first.
pub(super) fn splice(
    lemmas: &mut Vec<Lemma>,
    added: impl IntoIterator<Item = Lemma>,
    given: Source,
) -> usize {
    let first = lemmas.len();
    for mut lemma in added {
        let steps = lemma.steps.iter_mut().map(|step| &mut step.by);
        for source in steps.chain(lemma.origin.sources_mut()) {
            *source = match *source {
                Source::Given(_) => given,
                Source::Lemma(id) => Source::Lemma(LemmaId::new(first + id.index())),
            };
        }
        lemmas.push(lemma);
    }
    first
}

/// Adds a lemma that is `known` with its variables renamed, and perhaps its sides swapped.
fn restate(trace: &mut TermTrace, known: Source, equation: &Equation) -> LemmaId {
    let step = |reverse: bool| {
        let [lhs, rhs] = equation.sides(reverse);
        let with = trace.equation(known)?.values_for(lhs, rhs)?.into_iter().cloned().collect();
        Some(Step { by: known, at: Vec::new(), with, reverse })
    };
    let steps = step(false).or_else(|| step(true)).into_iter().collect();
    let origin = Origin::Simplified(known);
    trace.lemmas.push(Lemma { equation: equation.clone(), origin, steps });
    LemmaId::new(trace.lemmas.len() - 1)
}

fn dual_lemma(mut lemma: Lemma) -> Lemma {
    let turn = |position: &mut Vec<u32>| position.iter_mut().for_each(|argument| *argument ^= 1);
    lemma.equation = mirrored(&lemma.equation);
    for step in &mut lemma.steps {
        turn(&mut step.at);
        step.with.iter_mut().for_each(|value| *value = value.mirrored());
    }
    if let Origin::Overlap { at, .. } = &mut lemma.origin {
        turn(at);
    }
    lemma
}
