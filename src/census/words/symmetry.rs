//! Renaming letters and reading words backwards, which carry evidence from one row to another.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{Relation, Relations};
use crate::problem::{Letter, Order, Problem, Word, letters};
use crate::trace::{Lemma, Model, Origin, Source, Trace};

/// A permutation of the generators, and perhaps a mirroring. Other letters stay as they are.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Symmetry {
    /// What each generator becomes.
    pub(crate) letters: Vec<Letter>,
    pub(crate) mirrored: bool,
}

impl Symmetry {
    /// Every renaming of this many letters, the identity first.
    pub(super) fn renamings(count: usize) -> impl Iterator<Item = Self> {
        letters(count).permutations(count).map(|letters| Self { letters, mirrored: false })
    }

    /// The same renaming, with a mirroring more.
    pub(super) fn and_mirror(&self) -> Self {
        Self { letters: self.letters.clone(), mirrored: !self.mirrored }
    }

    pub(super) fn permutes(&self, count: usize) -> bool {
        self.letters.iter().copied().sorted().eq(letters(count))
    }

    pub(crate) fn inverse(&self) -> Self {
        let letters = letters(self.letters.len()).sorted_by_key(|&letter| self.rename(letter));
        Self { letters: letters.collect(), mirrored: self.mirrored }
    }

    fn rename(&self, letter: Letter) -> Letter {
        self.letters.get(letter.index()).copied().unwrap_or(letter)
    }

    pub(crate) fn apply(&self, word: &[Letter]) -> Word {
        let mut image: Word = word.iter().map(|&letter| self.rename(letter)).collect();
        if self.mirrored {
            image.reverse();
        }
        image
    }

    pub(super) fn apply_to_all(&self, relations: &[Relation]) -> Relations {
        relations.iter().map(|sides| sides.each_ref().map(|side| self.apply(side))).collect()
    }

    /// The image of a checked trace, about the givens of `target`. Nothing rests on this being
    /// right, since the image is replayed like any other trace.
    ///
    /// There is none if a given's image is not among them, or an action would have to be mirrored.
    pub(super) fn carry(&self, trace: &Trace, target: Problem) -> Option<Trace> {
        let givens: Vec<(Source, bool)> = (trace.problem.givens.iter())
            .map(|given| find_given(&target, &self.apply(&given.lhs), &self.apply(&given.rhs)))
            .collect::<Option<_>>()?;
        let mut image = trace.clone();
        image.problem = Problem { goals: image.problem.goals, ..target };
        for goal in &mut image.problem.goals {
            (goal.lhs, goal.rhs) = (self.apply(&goal.lhs), self.apply(&goal.rhs));
        }
        for definition in &mut image.definitions {
            definition.word = self.apply(&definition.word);
        }
        for lemma in &mut image.lemmas {
            if self.mirrored {
                mirror_positions(trace, lemma)?;
            }
            (lemma.lhs, lemma.rhs) = (self.apply(&lemma.lhs), self.apply(&lemma.rhs));
            redirect(lemma, |source| match source {
                Source::Given(index) => givens[index as usize],
                _ => (source, false),
            });
        }
        if let Some(system) = &mut image.system {
            system.order = self.carry_order(&system.order);
        }
        let models = trace.models.iter().map(|model| self.carry_model(model));
        image.models = models.collect::<Option<_>>()?;
        Some(image)
    }

    fn carry_order(&self, order: &Order) -> Order {
        let mut order = order.clone();
        order.mirrored ^= self.mirrored;
        for ranked in &mut order.letters {
            ranked.letter = self.rename(ranked.letter);
        }
        order
    }

    fn carry_model(&self, model: &Model) -> Option<Model> {
        let sources = self.inverse().letters.into_iter().map(Letter::index);
        Some(match model {
            Model::Action { .. } if self.mirrored => return None,
            Model::Reversing(_) | Model::Matrices(_) => return None,
            Model::Action { points, images } => Model::Action {
                points: *points,
                images: sources.map(|source| images[source].clone()).collect(),
            },
            Model::Counting { modulus, weights } => Model::Counting {
                modulus: *modulus,
                weights: sources.map(|source| weights[source]).collect(),
            },
            Model::Rewriting { order, rules } => Model::Rewriting {
                order: self.carry_order(order),
                rules: rules.iter().map(|(lhs, rhs)| (self.apply(lhs), self.apply(rhs))).collect(),
            },
        })
    }
}

/// The given with these sides, and whether it has them the other way round.
pub(super) fn find_given(problem: &Problem, lhs: &Word, rhs: &Word) -> Option<(Source, bool)> {
    problem.givens.iter().zip(0..).find_map(|(given, index)| {
        Some((Source::Given(index), is_turned([&given.lhs, &given.rhs], [lhs, rhs])?))
    })
}

/// Whether one equation is the other turned round, if it is the other either way.
pub(super) fn is_turned(one: [&Word; 2], [lhs, rhs]: [&Word; 2]) -> Option<bool> {
    [[lhs, rhs], [rhs, lhs]].iter().position(|other| *other == one).map(|place| place == 1)
}

/// Makes a lemma use other equations: `replace` gives each one's successor, and whether that has
/// its sides the other way round.
pub(super) fn redirect(lemma: &mut Lemma, replace: impl Fn(Source) -> (Source, bool)) {
    for step in &mut lemma.steps {
        let (source, is_turned) = replace(step.by);
        (step.by, step.reverse) = (source, step.reverse != is_turned);
    }
    match &mut lemma.origin {
        Origin::Simplified(source) => *source = replace(*source).0,
        Origin::Overlap { first, second, reverse, .. } => {
            for (source, reverse) in [first, second].into_iter().zip(reverse) {
                let (new, is_turned) = replace(*source);
                (*source, *reverse) = (new, *reverse != is_turned);
            }
        }
        Origin::Unstated | Origin::Goal => {}
    }
}

/// Counts a lemma's positions from the other end of its words.
fn mirror_positions(trace: &Trace, lemma: &mut Lemma) -> Option<()> {
    let lengths = |source, reverse: bool| {
        let [lhs, rhs] = trace.sides(source)?.map(|side| side.len() as u32);
        Some(if reverse { [rhs, lhs] } else { [lhs, rhs] })
    };
    let mut length = lemma.lhs.len() as u32;
    for step in &mut lemma.steps {
        let [from, to] = lengths(step.by, step.reverse)?;
        step.at = length - step.at - from;
        length = length - from + to;
    }
    if let Origin::Overlap { first, second, at, reverse } = &mut lemma.origin {
        let first_end = lengths(*first, reverse[0])?[0];
        let second_end = at.saturating_add(lengths(*second, reverse[1])?[0]);
        *at = first_end.abs_diff(second_end);
        if second_end > first_end {
            std::mem::swap(first, second);
            reverse.reverse();
        }
    }
    Some(())
}
