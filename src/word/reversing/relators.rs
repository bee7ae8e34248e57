//! Writing a group's givens without inverses, as `ab = ba` for `[a, b] = 1`.

use super::signed::positive_word;
use crate::problem::{Given, Letter, Theory, Word};
use crate::trace::{Source, Step};
use crate::word::free::{as_fraction, freely, inverse, relator};

/// Two non-empty positive words whose equality says the same as the given, or a word twice if it
/// says nothing.
pub(in crate::word) fn positive_form(theory: Theory, given: &Given) -> Option<[Word; 2]> {
    let form = match [&given.lhs, &given.rhs].map(|side| positive_word(theory, side)) {
        [Some(lhs), Some(rhs)] => [lhs, rhs],
        _ => {
            let [lhs, rhs] = as_fraction(&relator(&given.lhs, &given.rhs).0)?;
            [positive_word(theory, &lhs)?, positive_word(theory, &rhs)?]
        }
    };
    Some(form).filter(|[lhs, rhs]| lhs == rhs || !(lhs.is_empty() || rhs.is_empty()))
}

/// Steps from `lhs` to `rhs`, which are the given's positive form in the group's letters.
pub(super) fn rearrange(index: usize, given: &Given, lhs: &[Letter], rhs: &[Letter]) -> Vec<Step> {
    let reverse = relator(&given.lhs, &given.rhs).0 != [lhs, &inverse(rhs)].concat();
    let (from, to) = if reverse { (&given.rhs, &given.lhs) } else { (&given.lhs, &given.rhs) };
    let (_, conjugator) = relator(from, to);
    let around = |middle: &[Letter]| {
        [&inverse(&conjugator)[..], middle, &inverse(to), &conjugator, rhs].concat()
    };
    let step = Step { by: Source::Given(index as u32), at: conjugator.len() as u32, reverse };
    freely(0, lhs, &around(from)).chain([step]).chain(freely(0, &around(to), rhs)).collect()
}
