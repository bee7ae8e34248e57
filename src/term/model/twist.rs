//! Twisted powers of tiny magmas: tuples, with `(x ◇ y)[i] = x[i + s] ◇ y[i + t]` around a cycle.
//!
//! A twist keeps only those laws in which all occurrences of a variable are shifted alike, so it
//! can part laws that every small magma holds together.

use super::magmas::small_magmas;
use super::program::{arguments_at, place_of};
use super::source::{Outcome, Source, Turn};
use super::tester::is_ever;
use crate::trace::terms::Model;

/// The size of the magma and the length of the tuples, in the order in which they are tried.
const POWERS: [(usize, usize); 7] = [(2, 2), (2, 3), (3, 2), (2, 4), (2, 5), (3, 3), (2, 6)];

#[derive(Default)]
pub(super) struct Twists {
    /// How many of [`POWERS`] have been begun.
    begun: usize,
    /// The tables and shifts that are left of the latest.
    pending: Vec<(Vec<u32>, [usize; 2])>,
}

impl Source for Twists {
    fn resume(&mut self, turn: &mut Turn) -> Outcome {
        while !turn.is_over() {
            let Some((table, shifts)) = self.pending.pop() else {
                let Some(&(base, length)) = POWERS.get(self.begun) else {
                    return Outcome::Finished;
                };
                self.begun += 1;
                if turn.question.admits_table(base.pow(length as u32)) {
                    self.begin(base, length, turn);
                }
                continue;
            };
            let (base, length) = POWERS[self.begun - 1];
            let size = base.pow(length as u32);
            let tables = vec![twisted(&table, base, length, shifts)];
            turn.spend(size * size * length / 2);
            if is_model(size, &tables, turn) {
                return Outcome::Found(Model::Table { size: size as u32, tables });
            }
        }
        Outcome::Paused
    }
}

impl Twists {
    /// The constant tuples are a copy of the tiny magma, so that must be a model itself.
    fn begin(&mut self, base: usize, length: usize, turn: &mut Turn) {
        turn.spend(10 * base.pow((base * base) as u32));
        for model in small_magmas(base as u32) {
            let Model::Table { tables, .. } = model else { continue };
            if is_model(base, &tables, turn) {
                let shifts = (1..length * length).map(|both| [both / length, both % length]);
                self.pending.extend(shifts.map(|shifts| (tables[0].clone(), shifts)));
            }
        }
    }
}

fn is_model(size: usize, tables: &[Vec<u32>], turn: &mut Turn) -> bool {
    let (givens, mut work) = (&turn.question.givens, 0);
    let holds = |law| is_ever(false, law, size, tables, u64::MAX, &mut work) == Some(false);
    let is_model = givens.iter().all(holds);
    turn.spend(work);
    is_model
}

fn twisted(table: &[u32], base: usize, length: usize, [left, right]: [usize; 2]) -> Vec<u32> {
    // Each tuple is written twice, so that a shift of it is a slice.
    let codes = 0..base.pow(length as u32);
    let tuples: Vec<_> = codes.map(|code| arguments_at(code, base, length).repeat(2)).collect();
    let product = |(x, y): (&Vec<usize>, &Vec<usize>)| {
        let entries = (0..length).map(|i| table[x[i + left] * base + y[i + right]] as usize);
        place_of(entries, base) as u32
    };
    itertools::iproduct!(&tuples, &tuples).map(product).collect()
}
