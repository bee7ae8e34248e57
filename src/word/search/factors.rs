//! New generators from what stalled runs keep producing.

use std::collections::HashMap;

use crate::problem::{Letter, Problem, Word};
use crate::word::engine::Completion;
use crate::word::random::Random;
use crate::word::strategy::expand;

/// The chance in a hundred of one more new generator, by how many there are already.
const GO_ON: [usize; Additions::MOST] = [80, 75, 45, 40, 30, 30];
/// How many factors a stalled run offers, by the number of its new letters. Families with few have
/// few runs, and are drawn from most.
const OFFERED: [usize; 3] = [128, 12, 3];
/// A run offers factors of this many rules, and a family keeps those of about this many runs.
const STUDIED_RULES: usize = 64;
const STUDIED_RUNS: usize = 24;
/// In the letters of the stalled run, and spelled out in the problem's.
const LONGEST_FACTOR: usize = 7;
const LONGEST_WORD: usize = 16;
const MOST_FAMILIES: usize = 1 << 14;

/// The words, over the problem's letters, that a strategy gives names to.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Additions(Vec<Word>);

impl Additions {
    pub(super) const MOST: usize = 6;

    /// Sorted, so that a set has one spelling.
    pub(super) fn words(&self) -> &[Word] {
        &self.0
    }

    pub(super) fn insert(&mut self, word: &[Letter]) {
        if let Err(place) = self.0.binary_search_by(|other| other[..].cmp(word)) {
            self.0.insert(place, word.to_vec());
        }
    }
}

/// For the strategies with the same new generators, factors of their left sides. They were drawn at
/// random, so one stands here as often as the runs produce it.
#[derive(Debug, Default)]
pub(super) struct Families(HashMap<Additions, Vec<Word>>);

impl Families {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Takes note of the [`sample_factors`] of a stalled run.
    pub(super) fn learn(&mut self, random: &mut Random, additions: Additions, factors: Vec<Word>) {
        if self.len() == MOST_FAMILIES && !self.0.contains_key(&additions) {
            return;
        }
        let kept = self.0.entry(additions).or_default();
        let room = STUDIED_RUNS * factors.len();
        for factor in factors {
            if kept.len() >= room {
                kept.swap_remove(random.below(kept.len()));
            }
            kept.push(factor);
        }
    }

    /// Walks from the bare presentation. Each step adds a factor of a given, or one from the last
    /// family on the way that has been tried.
    pub(super) fn draw(&self, random: &mut Random, problem: &Problem) -> Additions {
        let (mut additions, mut factors) = (Additions::default(), &[][..]);
        for go_on in GO_ON {
            if !random.chance(go_on) {
                break;
            }
            factors = self.0.get(&additions).map_or(factors, Vec::as_slice);
            let word = match draw_side(random, problem).filter(|_| random.chance(35)) {
                Some(side) if side.len() <= LONGEST_WORD && random.chance(20) => Some(side),
                Some(side) => draw_factor(random, side),
                None => random.pick(factors).map(Vec::as_slice),
            };
            if let Some(word) = word.filter(|word| word.len() > 1) {
                additions.insert(word);
            }
        }
        additions
    }
}

/// Several factors of the givens, most of them one letter longer or shorter than the last. Each is
/// then a product of two generators, and the rules have a chance of staying as short.
pub(super) fn draw_chain(random: &mut Random, problem: &Problem) -> Additions {
    let mut additions = Additions::default();
    let count = *random.pick(&[2, 3, 3, 3, 4, 4, 4, 5, Additions::MOST]).unwrap_or(&0);
    let (mut side, mut span, mut direction) = (&[][..], 0..0, 0);
    for _ in 0..8 * count {
        if additions.0.len() == count {
            break;
        }
        if random.chance(50) {
            direction = random.below(4);
        }
        if span.is_empty() || random.chance(30) {
            side = draw_side(random, problem).unwrap_or_default();
            span = draw_span(random, side.len()).unwrap_or_default();
        } else {
            match direction {
                0 if span.start > 0 => span.start -= 1,
                1 if span.end < side.len() => span.end += 1,
                2 if span.len() > 2 => span.start += 1,
                3 if span.len() > 2 => span.end -= 1,
                _ => direction = random.below(4),
            }
        }
        if !span.is_empty() {
            additions.insert(&side[span.clone()]);
        }
    }
    additions
}

/// A few factors of a run's left sides, over the problem's letters.
pub(super) fn sample_factors(
    mut random: Random,
    problem: &Problem,
    completion: &Completion,
) -> Vec<Word> {
    let rules = &completion.rules;
    let left_sides: Vec<_> =
        rules.entries().take(STUDIED_RULES).map(|entry| rules.log.sides(entry)[0]).collect();
    // The user's own definitions may nest to any length, so factors that hold them are passed over.
    let (base, definitions) = (problem.letter_count(), &completion.strategy.definitions);
    let is_own = |x: &Letter| (base..base + problem.definitions.len()).contains(&x.index());
    let draw = |_| {
        let side = random.pick(&left_sides)?;
        let factor = draw_factor(&mut random, side).filter(|factor| !factor.iter().any(is_own))?;
        Some(expand(factor, base, definitions)).filter(|word| word.len() <= LONGEST_WORD)
    };
    let added = definitions.len() - problem.definitions.len();
    (0..OFFERED[added.min(OFFERED.len() - 1)]).filter_map(draw).collect()
}

/// A side of a given, more likely the longer.
fn draw_side<'a>(random: &mut Random, problem: &'a Problem) -> Option<&'a [Letter]> {
    let given = random.pick(&problem.givens)?;
    let is_left = random.below(given.lhs.len() + given.rhs.len()) < given.lhs.len();
    Some(if is_left { &given.lhs } else { &given.rhs })
}

fn draw_factor<'a>(random: &mut Random, word: &'a [Letter]) -> Option<&'a [Letter]> {
    draw_span(random, word.len()).map(|span| &word[span])
}

/// The place of at least two letters in a word of this length, more likely of few.
fn draw_span(random: &mut Random, length: usize) -> Option<std::ops::Range<usize>> {
    let choices = length.min(LONGEST_FACTOR).checked_sub(1).filter(|&count| count > 0)?;
    let width = 2 + random.early(choices);
    let start = random.below(length - width + 1);
    Some(start..start + width)
}
