//! The cube condition on the closure of the letters under complements.
//!
//! In a complemented presentation `u⁻¹v` reverses to at most one fraction, `(u\v)(v\u)⁻¹`. On a set
//! that is closed under `\`, a whole reversing is one look in a table.

use foldhash::HashMap;
use itertools::iproduct;

use super::cube::CubeFailure;
use super::fuel::{Fuel, Halt};
use super::presentation::Presentation;
use super::reversal::End;
use super::signed::{Side, Signed};
use crate::problem::{Word, letters};

/// How many words besides the letters a closure may have. The test is cubic in their number.
const MOST_WORDS: usize = 500;
/// How many steps the table may take.
const MOST_STEPS: u64 = 1 << 21;
/// How many words are tested of a set that is not seen to close, where only a failure would tell.
const FIRST_WORDS: usize = 64;
/// So many looks in the table count as a step.
const LOOKS_PER_STEP: usize = 16;

/// What the closure tells.
pub(super) enum Closure {
    /// It has this many words, the empty one included, and the cube condition holds on them.
    Passes(usize),
    Fails(CubeFailure),
    /// It was not seen to be finite, and the first part of it passes.
    Open,
}

/// Words by their places, of which the first is empty.
#[derive(Default)]
struct Table {
    words: Vec<Word>,
    places: HashMap<Word, usize>,
    /// For each of the first words, and each `v` up to that word `u`: `u\v` and `v\u` if they exist.
    rows: Vec<Vec<Option<[usize; 2]>>>,
}

impl Table {
    fn place(&mut self, word: Word) -> usize {
        *self.places.entry(word).or_insert_with_key(|word| {
            self.words.push(word.clone());
            self.words.len() - 1
        })
    }

    /// Fills rows until the words are closed, or too many.
    fn fill(&mut self, presentation: &Presentation, fuel: &mut Fuel) -> Result<(), Halt> {
        let most = self.words.len() + MOST_WORDS;
        while self.rows.len() < self.words.len() && self.words.len() <= most {
            let (u, mut row) = (self.rows.len(), Vec::new());
            for v in 0..=u {
                let word = Signed::quotient(&self.words[u], &self.words[v]);
                fuel.spend(word.len() as u64)?;
                row.push(match presentation.reverse(&word, Side::Right, fuel).end {
                    End::Fraction(it) => {
                        Some([it.numerator, it.denominator].map(|it| self.place(it)))
                    }
                    End::Halted(halt) => return Err(halt),
                    _ => None,
                });
            }
            self.rows.push(row);
        }
        Ok(())
    }

    /// `u\v` if the table tells, which may be that it does not exist.
    fn under(&self, u: usize, v: usize) -> Option<Option<usize>> {
        Some(self.rows.get(u.max(v))?[u.min(v)].map(|both| both[usize::from(u < v)]))
    }

    /// Whether `(w\u)\(w\v)` exists, though `(u\w)\(u\v)` does not or fails to absorb it. The strong
    /// cube condition at `u, w, v` rules that out. If it happens at no triple of a closed set, `\`
    /// is well defined on its words up to reversing, and satisfies the cube law there exactly.
    fn is_defect(&self, [u, w, v]: [usize; 3]) -> Option<bool> {
        let corner = |x, y| match (self.under(x, y)?, self.under(x, v)?) {
            (Some(one), Some(other)) => self.under(one, other),
            _ => Some(None),
        };
        let Some(around) = corner(w, u)? else { return Some(false) };
        let Some(direct) = corner(u, w)? else { return Some(true) };
        Some(self.under(direct, around)? != Some(0) || self.under(around, direct)? != Some(0))
    }
}

impl Presentation {
    /// For a presentation that is complemented on the right.
    pub(super) fn test_closure(&self, fuel: &mut Fuel) -> Result<Closure, Halt> {
        let mut table = Table::default();
        table.place(Word::new());
        letters(self.generator_count()).for_each(|letter| _ = table.place(vec![letter]));
        fuel.attempt(MOST_STEPS, |fuel| table.fill(self, fuel))?;
        let mut is_sound = table.rows.len() == table.words.len();
        let count = if is_sound { table.rows.len() } else { table.rows.len().min(FIRST_WORDS) };
        for (u, w) in iproduct!(1..count, 1..count) {
            fuel.spend(count.div_ceil(LOOKS_PER_STEP) as u64)?;
            for v in (1..count).filter(|&v| table.is_defect([u, w, v]) == Some(true)) {
                is_sound = false;
                let triple = [u, w, v].map(|place| &table.words[place][..]);
                if let Some(failure) = self.failure_at(triple, fuel)? {
                    return Ok(Closure::Fails(failure));
                }
            }
        }
        Ok(if is_sound { Closure::Passes(count) } else { Closure::Open })
    }
}
