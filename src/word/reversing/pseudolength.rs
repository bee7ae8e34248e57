//! Showing that a presentation is homogeneous, by counting letters and scattered subwords.

use std::collections::{BTreeMap, BTreeSet};

use super::fuel::{Fuel, Halt};
use super::presentation::{Presentation, Relation};
use super::signed::Side;
use super::simplex::{Equation, solve};
use crate::budget::Budget;
use crate::problem::{Letter, Word};

/// The longest subwords that are counted, and how many there may be of that length.
const LONGEST_PATTERN: u32 = 3;
const MOST_PATTERNS: usize = 1024;
/// The work that is spent on each system of equations.
const STEPS: u64 = 1 << 22;

/// A natural number for each word, which is the same for equal words and grows whenever a letter is
/// put at either end. A presentation that has one is homogeneous.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pseudolength {
    /// What each generator adds: at least 1.
    pub weights: Vec<u64>,
    /// What is added for each way to pick these letters from the word, in this order.
    pub patterns: Vec<(Word, u64)>,
}

impl Pseudolength {
    /// Whether it is the number of letters.
    pub fn is_length(&self) -> bool {
        self.patterns.is_empty() && self.weights.iter().all(|&weight| weight == 1)
    }

    /// The weights, if they balance the relations by themselves.
    pub(super) fn balanced_weights(&self) -> Option<&[u64]> {
        self.patterns.is_empty().then_some(&self.weights)
    }

    /// What a pseudolength of the presentation that faces this side says of the original.
    pub(super) fn turned(mut self, side: Side) -> Self {
        self.patterns.iter_mut().for_each(|(pattern, _)| *pattern = side.turn(pattern));
        self
    }
}

pub(super) fn weigh<'a>(weights: &[u64], word: impl IntoIterator<Item = &'a Letter>) -> u64 {
    word.into_iter().fold(0, |sum, letter| sum.saturating_add(weights[letter.index()]))
}

impl Presentation {
    /// Positive weights of the generators that balance every relation, all 1 if those do.
    ///
    /// `None` means that there are none, except where they need more than 32 bits or the equations
    /// are dense in hundreds of generators.
    pub(crate) fn weights(&self) -> Option<Vec<u64>> {
        let budget = Budget::default().timeout(std::time::Duration::MAX);
        Some(self.balance(1, &mut Fuel::new(&budget, STEPS)).ok()??.weights)
    }

    /// Searches for a pseudolength: the length, weights of the letters, and in a small alphabet
    /// weights of their pairs and triples too. A homogeneous presentation need not have such a one.
    pub fn pseudolength(&self, fuel: &mut Fuel) -> Result<Option<Pseudolength>, Halt> {
        let fits = |degree: &u32| self.generator_count().pow(*degree) <= MOST_PATTERNS;
        for degree in (1..=LONGEST_PATTERN).take_while(fits) {
            let steps = STEPS.min(fuel.left() / 4);
            if let Some(Some(found)) = fuel.attempt(steps, |fuel| self.balance(degree, fuel))? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// A pseudolength whose patterns have at most this many letters.
    fn balance(&self, degree: u32, fuel: &mut Fuel) -> Result<Option<Pseudolength>, Halt> {
        let count = self.generator_count();
        if self.relations().iter().all(|it| it.lhs.len() == it.rhs.len()) {
            return Ok(Some(Pseudolength { weights: vec![1; count], patterns: Vec::new() }));
        }
        let patterns = Patterns::new(count, degree as usize);
        let mut equations = BTreeSet::new();
        for relation in self.relations() {
            equations.extend(patterns.equations(relation, fuel)?);
        }
        let Some(values) = solve(equations, patterns.words.len() - 1, count, fuel)? else {
            return Ok(None);
        };
        let small = values.into_iter().map(|value| u32::try_from(value).ok().map(u64::from));
        Ok(small.collect::<Option<Vec<u64>>>().map(|mut weights| {
            let longer = patterns.words.into_iter().skip(1 + count).zip(weights.split_off(count));
            Pseudolength { weights, patterns: longer.filter(|(_, weight)| *weight > 0).collect() }
        }))
    }
}

/// The words up to some length in shortlex order. Each but the empty one has an unknown weight.
struct Patterns {
    words: Vec<Word>,
    letters: usize,
    degree: usize,
}

impl Patterns {
    fn new(letters: usize, degree: usize) -> Self {
        let (mut words, mut next) = (vec![Word::new()], 0);
        while let Some(word) = words.get(next).filter(|word| word.len() < degree).cloned() {
            words.extend((0..letters).map(|letter| [&word[..], &[Letter::new(letter)]].concat()));
            next += 1;
        }
        Self { words, letters, degree }
    }

    /// The place of a pattern with these letters after it.
    fn extended(&self, place: usize, by: &[Letter]) -> usize {
        by.iter().fold(place, |place, letter| place * self.letters + letter.index() + 1)
    }

    fn shorter_than(&self, length: usize) -> &[Word] {
        &self.words[..self.words.partition_point(|word| word.len() < length)]
    }

    /// How often each pattern occurs scattered in the word, by its place.
    fn counts(&self, word: &[Letter], fuel: &mut Fuel) -> Result<BTreeMap<usize, i128>, Halt> {
        let open = self.shorter_than(self.degree).len();
        fuel.spend((word.len() * (open - 1)) as u64)?;
        let mut counts = BTreeMap::from([(0, 1)]);
        for &letter in word {
            for place in (0..open).rev() {
                if let Some(&count) = counts.get(&place) {
                    *counts.entry(self.extended(place, &[letter])).or_default() += count;
                }
            }
        }
        Ok(counts)
    }

    /// What makes the sides count alike in every context: a pattern may take its first letters from
    /// before the relation and its last from after it, and each such pair gives an equation.
    fn equations(&self, relation: &Relation, fuel: &mut Fuel) -> Result<Vec<Equation>, Halt> {
        let mut excess = self.counts(&relation.lhs, fuel)?;
        for (place, count) in self.counts(&relation.rhs, fuel)? {
            *excess.entry(place).or_default() -= count;
        }
        excess.retain(|_, count| *count != 0);
        let mut equations = Vec::new();
        for (start, before) in self.shorter_than(self.degree).iter().enumerate() {
            for after in self.shorter_than(self.degree - before.len()) {
                let fitting = self.shorter_than(self.degree - before.len() - after.len() + 1).len();
                let equation = excess.range(..fitting).map(|(&place, &count)| {
                    (self.extended(self.extended(start, &self.words[place]), after) - 1, count)
                });
                let equation: Equation = equation.collect();
                fuel.spend(equation.len() as u64)?;
                equations.extend(Some(equation).filter(|it| !it.is_empty()));
            }
        }
        Ok(equations)
    }
}
