//! How much work Lean's kernel has with a model by matrices, in the units of [`super::work`].

use std::collections::HashSet;

use itertools::Itertools;

use super::work::LARGEST_THEOREM;
use crate::problem::Letter;
use crate::trace::Matrices;

/// Applying a letter, one of its rows, or one entry of that, to a vector. Its large numbers cost
/// more memory than time.
const STEP: u64 = 6;

/// Elaborating a letter, a row or an entry.
const ENTRY: u64 = 60;

/// All the givens may be this much work. The kernel checks each apart, so this only bounds the time.
const MOST_WORK: u64 = 3_000_000;

/// Whether Lean can be expected to compare the first word with the second, the third with the fourth,
/// and so on.
pub(super) fn can_compare<'w>(
    matrices: &Matrices,
    words: impl IntoIterator<Item = &'w [Letter]>,
) -> bool {
    let weights = matrices.weights();
    let (mut total, mut cancelling) = (0, 0);
    let fits = |(lhs, rhs): (&[Letter], &[Letter])| {
        let Some(work) = comparison(matrices, &weights, [lhs, rhs]) else { return false };
        total += work;
        // A group's cancellation laws share one theorem.
        cancelling += if lhs.len() == 2 && rhs.is_empty() { work } else { 0 };
        cancelling <= LARGEST_THEOREM as u64 && total <= MOST_WORK
    };
    ENTRY * weights.iter().sum::<u64>() <= LARGEST_THEOREM as u64
        && words.into_iter().tuples().all(fits)
}

/// The work of comparing two words, if it fits in a theorem. The kernel tries the unit vectors in
/// order until one parts them, and remembers where a letter has sent a vector.
fn comparison(matrices: &Matrices, weights: &[u64], sides: [&[Letter]; 2]) -> Option<u64> {
    let (mut work, mut known) = (0, HashSet::new());
    for place in 0..matrices.size {
        let mut image = |word: &[Letter]| {
            word.iter().try_fold(matrices.unit(place), |vector, &letter| {
                let is_new = known.insert((letter, vector.clone()));
                work += STEP * if is_new { weights[letter.index()] } else { 1 };
                (work <= LARGEST_THEOREM as u64).then(|| matrices.image(&[letter], vector))
            })
        };
        if image(sides[0])? != image(sides[1])? {
            break;
        }
    }
    Some(work)
}

/// How deep its lists nest.
pub(super) fn depth(matrices: &Matrices) -> usize {
    let of_matrix = |rows: &Vec<(u32, Vec<_>)>| {
        rows.len() + rows.iter().map(|(_, entries)| entries.len()).max().unwrap_or(0)
    };
    matrices.size as usize + matrices.rows.iter().map(of_matrix).max().unwrap_or(0)
}
