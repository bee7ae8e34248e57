//! Arithmetic in a model by matrices. Only a model that [`Matrices::check_shape`] accepts may be used.

use std::cell::Cell;
use std::collections::BTreeSet;

use crate::limits::{MATRIX_PRODUCTS, MATRIX_SIZE};
use crate::problem::Letter;
use crate::trace::Matrices;

/// A vector that is kept counts as this many, so that the limit on work bounds the memory too.
const KEPT: usize = 16;

impl Matrices {
    pub(super) fn check_shape(&self, letter_count: usize) -> Result<(), String> {
        let &Self { modulus, size, ref rows } = self;
        let entries = || rows.iter().flatten().flat_map(|(_, entries)| entries);
        let in_order = |matrix: &Vec<_>| matrix.is_sorted_by(|(a, _), (b, _)| a < b);
        Err(if modulus < 2 {
            "its modulus must be at least 2".to_owned()
        } else if !(1..=MATRIX_SIZE).contains(&(size as usize)) {
            format!("its size must be from 1 to {MATRIX_SIZE}")
        } else if rows.len() != letter_count {
            "it needs a matrix for each letter".to_owned()
        } else if !rows.iter().all(in_order) {
            "a matrix must list its rows in order, each once".to_owned()
        } else if rows.iter().flatten().any(|(row, _)| *row >= size)
            || entries().any(|(column, _)| *column >= size)
        {
            "a row or a column lies beyond its size".to_owned()
        } else if entries().any(|(_, value)| *value >= modulus) {
            "an entry is not below its modulus".to_owned()
        } else {
            return Ok(());
        })
    }

    /// The vector with 1 at this place, and 0 elsewhere.
    pub(crate) fn unit(&self, place: u32) -> Vec<u32> {
        (0..self.size).map(|other| u32::from(other == place)).collect()
    }

    /// Where a word sends a vector.
    pub(crate) fn image(&self, word: &[Letter], mut vector: Vec<u32>) -> Vec<u32> {
        let mut sums = Vec::new();
        for letter in word {
            let matrix = &self.rows[letter.index()];
            // With three numbers of 32 bits, `a + bc` fits in 64.
            let add = |sum: u64, &(column, value): &(u32, u32)| {
                let product = u64::from(value) * u64::from(vector[column as usize]);
                (sum + product) % u64::from(self.modulus)
            };
            sums.extend(matrix.iter().map(|(_, entries)| entries.iter().fold(0, add) as u32));
            for ((row, _), sum) in matrix.iter().zip(sums.drain(..)) {
                vector[*row as usize] = sum;
            }
        }
        vector
    }

    /// The first unit vector that the words send to different vectors. With none, they are equal.
    pub(crate) fn parting(&self, lhs: &[Letter], rhs: &[Letter]) -> Option<u32> {
        let parts = |&at: &u32| self.image(lhs, self.unit(at)) != self.image(rhs, self.unit(at));
        self.places(lhs, rhs).into_iter().find(parts)
    }

    /// The rows and columns that the letters of these words list. They fix every other unit vector.
    fn places(&self, lhs: &[Letter], rhs: &[Letter]) -> BTreeSet<u32> {
        let letters: BTreeSet<&Letter> = lhs.iter().chain(rhs).collect();
        let rows = letters.into_iter().flat_map(|letter| &self.rows[letter.index()]);
        rows.flat_map(|(row, entries)| entries.iter().map(|entry| entry.0).chain([*row])).collect()
    }

    /// For each letter, one more than the rows and entries that it lists.
    pub(crate) fn weights(&self) -> Vec<u64> {
        let of_row = |(_, entries): &(u32, Vec<_>)| 1 + entries.len() as u64;
        self.rows.iter().map(|matrix| 1 + matrix.iter().map(of_row).sum::<u64>()).collect()
    }
}

/// Compares words in a model, until that has taken [`MATRIX_PRODUCTS`] in all.
pub(crate) struct Evaluator<'a> {
    matrices: &'a Matrices,
    weights: Vec<u64>,
    spent: Cell<u64>,
}

impl<'a> Evaluator<'a> {
    pub(crate) fn new(matrices: &'a Matrices) -> Self {
        Self { matrices, weights: matrices.weights(), spent: Cell::new(0) }
    }

    /// The work so far.
    pub(crate) fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Whether the words have the same matrix.
    pub(crate) fn equal(&self, lhs: &[Letter], rhs: &[Letter]) -> Result<bool, String> {
        self.spend(self.matrices.places(lhs, rhs).len(), lhs.iter().chain(rhs))?;
        Ok(self.matrices.parting(lhs, rhs).is_none())
    }

    /// The columns of a word's matrix.
    pub(super) fn columns(&self, word: &[Letter]) -> Result<Vec<Vec<u32>>, String> {
        let matrices = self.matrices;
        self.spend(KEPT * matrices.size as usize, word.iter())?;
        Ok((0..matrices.size).map(|place| matrices.image(word, matrices.unit(place))).collect())
    }

    fn spend<'w>(
        &self,
        vectors: usize,
        letters: impl Iterator<Item = &'w Letter>,
    ) -> Result<(), String> {
        let weights = letters.map(|letter| self.weights[letter.index()]);
        let of_vector = weights.fold(u64::from(self.matrices.size), u64::saturating_add);
        let spent = of_vector.saturating_mul(vectors as u64).saturating_add(self.spent());
        if spent > MATRIX_PRODUCTS {
            return Err(format!("its matrices take more than {MATRIX_PRODUCTS} products"));
        }
        self.spent.set(spent);
        Ok(())
    }
}
