//! Countermodels that count letters: the abelianised presentation, diagonalised.

use crate::problem::{Letter, Problem, Word};
use crate::trace::Model;
use crate::word::random::Random;
use crate::word::strategy::axioms;

/// Larger matrices are not worth the cubic time.
const MOST_CELLS: usize = 250_000;

/// Weightings under which the relations hold, such that every equation that fails under any
/// weighting fails under one of these. Empty if the numbers grow too large.
pub(super) fn characters(letter_count: usize, relations: &[[Word; 2]]) -> Vec<Model> {
    if letter_count * (letter_count + relations.len()) > MOST_CELLS {
        return Vec::new();
    }
    let count = |word: &Word, letter: usize| {
        word.iter().filter(|&&x| x == Letter::new(letter)).count() as i64
    };
    let column = |letter| Column {
        sums: relations.iter().map(|[lhs, rhs]| count(lhs, letter) - count(rhs, letter)).collect(),
        weights: (0..letter_count).map(|other| i64::from(other == letter)).collect(),
    };
    diagonalise((0..letter_count).map(column).collect()).unwrap_or_default()
}

/// Some small weightings without a negative weight, nor all zero, under which the givens hold.
pub(in crate::word) fn gradings(problem: &Problem) -> Vec<Vec<u32>> {
    let relations: Vec<_> = axioms(problem, &[]).into_iter().map(|(_, sides)| sides).collect();
    let basis: Vec<Vec<i64>> = (characters(problem.letter_count(), &relations).into_iter())
        .filter_map(|model| match model {
            Model::Counting { modulus: 0, weights } => Some(weights),
            _ => None,
        })
        .collect();
    let mut random = Random::default();
    let mut combine = || {
        let mut sum = vec![0_i64; basis.first()?.len()];
        let sign = if random.chance(50) { 1 } else { -1 };
        for weights in &basis {
            let factor = if basis.len() == 1 { sign } else { sign * random.below(3) as i64 };
            for (total, weight) in sum.iter_mut().zip(weights) {
                *total = total.checked_add(weight.checked_mul(factor)?)?;
            }
        }
        let degrees = sum.into_iter().map(|total| u8::try_from(total).ok().map(u32::from));
        degrees.collect::<Option<Vec<u32>>>().filter(|degrees| degrees.iter().any(|&x| x > 0))
    };
    (0..32).filter_map(|_| combine()).collect()
}

/// A weighting of the letters, and by how much it unbalances each relation.
struct Column {
    sums: Vec<i64>,
    weights: Vec<i64>,
}

/// Isolates one entry at a time by Euclid's algorithm on rows and columns.
fn diagonalise(mut columns: Vec<Column>) -> Option<Vec<Model>> {
    let mut models = Vec::new();
    while let Some((_, place, row)) = least_entry(&columns) {
        let mut pivot = columns.swap_remove(place);
        let divisor = pivot.sums[row];
        for column in &mut columns {
            let quotient = column.sums[row].checked_div(divisor)?;
            let targets = column.sums.iter_mut().chain(&mut column.weights);
            for (target, source) in targets.zip(pivot.sums.iter().chain(&pivot.weights)) {
                *target = target.checked_sub(source.checked_mul(quotient)?)?;
            }
        }
        // Once the rest of its row is zero, subtracting that row from others changes one column.
        if columns.iter().all(|column| column.sums[row] == 0) {
            for (_, sum) in pivot.sums.iter_mut().enumerate().filter(|(other, _)| *other != row) {
                *sum = sum.checked_rem(divisor)?;
            }
            if pivot.sums.iter().filter(|sum| **sum != 0).count() == 1 {
                let modulus = divisor.checked_abs()?;
                let weights =
                    pivot.weights.iter().map(|weight| weight.rem_euclid(modulus)).collect();
                models.extend(
                    (modulus > 1).then_some(Model::Counting { modulus: modulus as u64, weights }),
                );
                continue;
            }
        }
        columns.push(pivot);
    }
    let free =
        columns.into_iter().map(|column| Model::Counting { modulus: 0, weights: column.weights });
    Some(free.chain(models).collect())
}

/// The magnitude, column and row of the smallest entry that is not zero.
fn least_entry(columns: &[Column]) -> Option<(u64, usize, usize)> {
    let entries = columns.iter().enumerate().flat_map(|(place, column)| {
        column.sums.iter().enumerate().map(move |(row, sum)| (sum.unsigned_abs(), place, row))
    });
    entries.filter(|(magnitude, ..)| *magnitude != 0).min()
}
