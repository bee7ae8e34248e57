//! The braid words of some length and width that are hardest to reverse.

mod climb;
mod column;
mod halves;
mod symmetric;

use std::cmp::Reverse;

use super::BraidError;
use crate::budget::{Budget, Meter, Stop};
use crate::limits::WORST_CASE_LENGTH;
use crate::problem::Letter;
use crate::word::reversing::{Signed, SignedWord};
use column::{Column, Cost};

/// The greatest value of a complexity, and a word that has it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record {
    /// The complexity.
    pub value: u64,
    /// The word. It is the same on any number of threads.
    pub word: SignedWord,
}

/// The worst cases in a set of words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worst {
    /// The longest fraction.
    pub l1: Record,
    /// The most steps.
    pub l2: Record,
    /// Why not all words were tried, if so. The values are then lower bounds.
    pub stopped: Option<Stop>,
}

/// What is known of the words of one even length, on as many generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The length, `2ℓ`.
    pub length: usize,
    /// L1 and L2 of `(σ₂ₗ … σ₄σ₂)⁻¹ σ₁σ₃ … σ₂ₗ₋₁`, whose L2 grows as the fourth power.
    pub quartic: [u64; 2],
    /// See [`worst_symmetric_case`].
    pub symmetric: Worst,
    /// See [`worst_case`], if it was asked for.
    pub all: Option<Worst>,
}

/// Searches all words of this length in the first `width` generators and their inverses. The time
/// is exponential in the length. A width above `2 * length - 1` changes nothing.
pub fn worst_case(length: usize, width: usize, budget: &Budget) -> Result<Worst, BraidError> {
    if !(1..=WORST_CASE_LENGTH).contains(&length) || width == 0 {
        return Err(BraidError::Size);
    }
    let meter = budget.start();
    Ok(meter.on_threads(|| among_all(length, width.min(2 * length - 1), &meter)))
}

/// Searches the `ℓ!` words `u⁻¹v` of length `2ℓ` in which `u` has each of `σ₂, σ₄, …, σ₂ₗ` once, and
/// `v` is `u` turned over, with `σ₂ₗ₊₁₋ᵢ` for `σᵢ`. Autord conjectures that no word has a greater L2.
pub fn worst_symmetric_case(length: usize, budget: &Budget) -> Result<Worst, BraidError> {
    admit_even(length)?;
    let meter = budget.start();
    Ok(meter.on_threads(|| symmetric::search(length, &meter)))
}

/// A row for each even length up to `longest`, with all words searched up to `exhaustive`. The
/// table ends with the row in which the time does.
pub fn table(longest: usize, exhaustive: usize, budget: &Budget) -> Result<Vec<Row>, BraidError> {
    admit_even(longest)?;
    let meter = budget.start();
    let lengths = (2..=longest).step_by(2).take_while(|&it| it == 2 || meter.stop().is_none());
    let row = |length| Row {
        length,
        quartic: Column::default().measure(&quartic_word(length, length)),
        symmetric: symmetric::search(length, &meter),
        all: (length <= exhaustive).then(|| among_all(length, length, &meter)),
    };
    Ok(meter.on_threads(|| lengths.map(row).collect()))
}

fn admit_even(length: usize) -> Result<(), BraidError> {
    if !(1..=WORST_CASE_LENGTH).contains(&length) {
        return Err(BraidError::Size);
    }
    length.is_multiple_of(2).then_some(()).ok_or(BraidError::OddLength)
}

fn among_all(length: usize, width: usize, meter: &Meter) -> Worst {
    let known = climb::search(length, width, meter);
    halves::search(length, width, known, meter)
}

/// Even generators and then odd ones, begun again where the width ends.
fn quartic_word(length: usize, width: usize) -> SignedWord {
    let u = (0..length / 2).rev().map(|index| Letter::new((2 * index + 1) % width));
    let v = (0..length.div_ceil(2)).map(|index| Letter::new(2 * index % width));
    Signed::quotient(&u.collect::<Vec<_>>(), &v.collect::<Vec<_>>())
}

impl Record {
    /// Keeps the greater value, and of two words with that the first in a fixed order.
    #[inline]
    fn offer(&mut self, value: u64, word: impl FnOnce() -> SignedWord) {
        if value >= self.value {
            let word = word();
            if (value, Reverse(&word)) > (self.value, Reverse(&self.word)) {
                *self = Self { value, word };
            }
        }
    }
}

impl Worst {
    fn of(word: SignedWord) -> Self {
        let [l1, l2] =
            Column::default().measure(&word).map(|value| Record { value, word: word.clone() });
        Self { l1, l2, stopped: None }
    }

    #[inline]
    fn offer(&mut self, [l1, l2]: Cost, word: impl Fn(usize) -> SignedWord) {
        self.l1.offer(l1, || word(0));
        self.l2.offer(l2, || word(1));
    }

    fn merged(mut self, other: Self) -> Self {
        self.offer([other.l1.value, other.l2.value], |measure| other.word(measure).clone());
        Self { stopped: self.stopped.or(other.stopped), ..self }
    }

    fn word(&self, measure: usize) -> &SignedWord {
        [&self.l1.word, &self.l2.word][measure]
    }
}
