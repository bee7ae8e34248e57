//! Removing from a trace the steps and lemmas that get a derivation nowhere.

mod detours;
mod loops;

use std::borrow::Cow;
use std::collections::HashMap;

use super::{CheckedTrace, Evidence, Lemma, LemmaId, Origin, Rejection, Source, Step, Trace};
use crate::problem::{Letter, Word};

/// Removing a detour can close a loop and the other way round, but seldom for long.
const MOST_PASSES: usize = 16;

/// What stands for a lemma where it is used.
#[derive(Clone, Copy)]
enum Substitute {
    /// Its two sides are the same word.
    Nothing,
    /// This step, whose position is counted from the start of the lemma's left side.
    Step(Step),
}

impl CheckedTrace {
    /// The same lemmas, with no loop or detour in their steps. A trace from one of tietze's own
    /// searches has none to begin with.
    ///
    /// # Errors
    ///
    /// The result is replayed, and a rejection means a fault in tietze.
    pub fn without_detours(self) -> Result<Self, Rejection> {
        let straighten = |(index, lemma): (usize, &Lemma)| {
            let steps = self.straighten(&lemma.lhs, lemma.steps.clone());
            (steps.len() < lemma.steps.len()).then_some((index, steps))
        };
        let shorter: Vec<_> = self.lemmas.iter().enumerate().filter_map(straighten).collect();
        if shorter.is_empty() {
            return Ok(self);
        }
        let mut trace = self.into_unchecked();
        for (index, steps) in shorter {
            trace.lemmas[index].steps = steps;
        }
        trace.check()
    }
}

impl Trace {
    /// Removes loops and detours from every lemma, and the uses of lemmas that restate another
    /// equation. Every lemma keeps its number and its sides, so [`Trace::prune`] should follow.
    ///
    /// The steps must be sound. The cost is about that of replaying them.
    pub(crate) fn tidy(&mut self) {
        let mut known: HashMap<[Word; 2], Source> = HashMap::new();
        for axiom in self.axioms() {
            known.entry(self.exchange(whole(axiom)).map(Cow::into_owned)).or_insert(axiom);
        }
        let mut substitutes = Vec::with_capacity(self.lemmas.len());
        for index in 0..self.lemmas.len() {
            let recorded = std::mem::take(&mut self.lemmas[index].steps);
            let lemma = &self.lemmas[index];
            let sides = [lemma.lhs.clone(), lemma.rhs.clone()];
            let steps = match restated(&known, &sides) {
                Some(step) => vec![step],
                None => {
                    let steps = recorded.iter().filter_map(|&step| substituted(&substitutes, step));
                    self.straighten(&lemma.lhs, steps.collect())
                }
            };
            let own = Source::Lemma(LemmaId::new(index));
            substitutes.push(match steps[..] {
                [] => Substitute::Nothing,
                [step] => Substitute::Step(step),
                _ => Substitute::Step(whole(*known.entry(sides).or_insert(own))),
            });
            self.lemmas[index].origin = self.rename(lemma.origin, &substitutes);
            self.lemmas[index].steps = steps;
        }
        self.tidy_roots();
    }

    /// A derivation between the same two words, with no loop or detour.
    pub(crate) fn straighten(&self, start: &[Letter], mut steps: Vec<Step>) -> Vec<Step> {
        for _ in 0..MOST_PASSES {
            if steps.len() < 2 {
                break;
            }
            steps = loops::remove(self, start, &steps);
            let before = steps.len();
            steps = detours::remove(self, &steps);
            if steps.len() == before {
                break;
            }
        }
        steps
    }

    /// The side that a sound step takes out, and the side that it puts in.
    fn exchange(&self, step: Step) -> [Cow<'_, [Letter]>; 2] {
        let [lhs, rhs] = self.sides(step.by).expect("a sound step names an equation of its trace");
        if step.reverse { [rhs, lhs] } else { [lhs, rhs] }
    }

    /// The same origin, in terms of the equations that its lemmas restate.
    fn rename(&self, origin: Origin, substitutes: &[Substitute]) -> Origin {
        let rename = |source: Source| {
            let is_whole = |step: &Step| self.exchange(*step) == self.exchange(whole(source));
            substituted(substitutes, whole(source)).filter(is_whole).unwrap_or(whole(source))
        };
        match origin {
            Origin::Simplified(source) => Origin::Simplified(rename(source).by),
            Origin::Overlap { first, second, at, reverse } => {
                let [first, second] = [first, second].map(rename);
                let reverse = [reverse[0] != first.reverse, reverse[1] != second.reverse];
                Origin::Overlap { first: first.by, second: second.by, at, reverse }
            }
            Origin::Unstated | Origin::Goal => origin,
        }
    }

    /// A goal or a rule needs a lemma with exactly its sides, even if that takes one step. Where the
    /// step is by such a lemma, that one serves. Where it is the only use of a lemma, the two merge.
    fn tidy_roots(&mut self) {
        let mut uses = vec![0usize; self.lemmas.len()];
        let needed = self.needed_by(self.roots());
        let steps = self.lemmas.iter().zip(needed).filter(|(_, needed)| *needed);
        for step in steps.flat_map(|(lemma, _)| &lemma.steps) {
            if let Source::Lemma(used) = step.by {
                uses[used.index()] += 1;
            }
        }
        for root in self.roots() {
            uses[root.index()] += 1;
        }
        let mut replaced = HashMap::new();
        for root in self.roots() {
            let [step @ Step { by: Source::Lemma(used), .. }] = self.lemmas[root.index()].steps[..]
            else {
                continue;
            };
            let (outer, inner) = (&self.lemmas[root.index()], &self.lemmas[used.index()]);
            if (&outer.lhs, &outer.rhs) == (&inner.lhs, &inner.rhs) {
                replaced.insert(root, used);
            } else if uses[used.index()] == 1 {
                let is_flipped = (&outer.lhs, &outer.rhs) == (&inner.rhs, &inner.lhs);
                let origin = if is_flipped { inner.origin } else { outer.origin };
                let mut steps: Vec<Step> = inner.steps.iter().map(|s| s.within(step)).collect();
                if step.reverse {
                    steps.reverse();
                    steps = self.straighten(&outer.lhs, steps);
                }
                let outer = &mut self.lemmas[root.index()];
                (outer.origin, outer.steps) = (origin, steps);
            }
        }
        let proofs = self.results.iter_mut().filter_map(|evidence| match evidence {
            Evidence::Lemma(id) => Some(id),
            _ => None,
        });
        for root in proofs.chain(self.system.iter_mut().flat_map(|system| &mut system.rules)) {
            *root = replaced.get(root).copied().unwrap_or(*root);
        }
    }
}

/// The step from an equation's left side to its right.
fn whole(by: Source) -> Step {
    Step { by, at: 0, reverse: false }
}

/// The one step between these sides, if they are those of a known equation, either way round.
fn restated(known: &HashMap<[Word; 2], Source>, sides: &[Word; 2]) -> Option<Step> {
    let flipped = || known.get(&[sides[1].clone(), sides[0].clone()]);
    let step = known.get(sides).map(|&by| whole(by));
    step.or_else(|| flipped().map(|&by| whole(by).undone())).filter(|_| sides[0] != sides[1])
}

fn substituted(substitutes: &[Substitute], step: Step) -> Option<Step> {
    let Source::Lemma(id) = step.by else { return Some(step) };
    match substitutes[id.index()] {
        Substitute::Nothing => None,
        Substitute::Step(inner) => Some(inner.within(step)),
    }
}

#[cfg(test)]
mod tests;
