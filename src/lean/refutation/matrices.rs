//! How much work Lean's kernel has with a model by matrices, in the units of [`super::work`].

use itertools::Itertools;

use super::work::LARGEST_THEOREM;
use crate::problem::Letter;
use crate::trace::Matrices;

/// Applying a letter, one of its rows, or one entry of that, to a vector.
const STEP: u64 = 2;

/// Making a unit vector, and comparing its two images.
const VECTOR: u64 = 10;

/// Elaborating a letter, a row or an entry.
const ENTRY: u64 = 60;

/// All the givens may be this much work. The kernel checks each apart, so this only bounds the time.
const MOST_WORK: u64 = 1_600_000;

/// Whether Lean can be expected to compare the first word with the second, the third with the fourth,
/// and so on. The replay checker must have done so.
pub(super) fn can_compare<'w>(
    matrices: &Matrices,
    words: impl IntoIterator<Item = &'w [Letter]>,
) -> bool {
    let weights = matrices.weights();
    let mut largest = ENTRY * weights.iter().sum::<u64>();
    let (mut total, mut cancelling) = (0, 0);
    for (lhs, rhs) in words.into_iter().tuples() {
        // The kernel tries the unit vectors in order, until one parts the words.
        let vectors = matrices.parting(lhs, rhs).map_or(matrices.size, |place| place + 1);
        let steps: u64 = lhs.iter().chain(rhs).map(|letter| weights[letter.index()]).sum();
        let work = u64::from(vectors) * (VECTOR + STEP * steps);
        total += work;
        // A group's cancellation laws share one theorem.
        cancelling += if lhs.len() == 2 && rhs.is_empty() { work } else { 0 };
        largest = largest.max(work).max(cancelling);
    }
    largest <= LARGEST_THEOREM as u64 && total <= MOST_WORK
}

/// How deep its lists nest.
pub(super) fn depth(matrices: &Matrices) -> usize {
    let of_matrix = |rows: &Vec<(u32, Vec<_>)>| {
        rows.len() + rows.iter().map(|(_, entries)| entries.len()).max().unwrap_or(0)
    };
    matrices.size as usize + matrices.rows.iter().map(of_matrix).max().unwrap_or(0)
}
