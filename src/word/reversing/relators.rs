//! Writing a group's givens without inverses, as `ab = ba` for `[a, b] = 1`.

use super::free::{Walk, inverse, reduced};
use super::signed::{Signed, positive_word};
use crate::problem::{Given, Letter, Theory, Word};
use crate::trace::{Source, Step};

/// Two non-empty positive words whose equality says the same as the given, or a word twice if it
/// says nothing.
pub(in crate::word) fn positive_form(theory: Theory, given: &Given) -> Option<[Word; 2]> {
    let form = match [&given.lhs, &given.rhs].map(|side| positive_word(theory, side)) {
        [Some(lhs), Some(rhs)] => [lhs, rhs],
        _ => {
            let (relator, _) = turned(&given.lhs, &given.rhs);
            let (head, tail) =
                relator.split_at(relator.iter().take_while(|x| is_positive(x)).count());
            [positive_word(theory, head)?, positive_word(theory, &inverse(tail))?]
        }
    };
    Some(form).filter(|[lhs, rhs]| lhs == rhs || !(lhs.is_empty() || rhs.is_empty()))
}

/// Steps from `lhs` to `rhs`, which are the given's positive form in the group's letters.
pub(super) fn rearrange(index: usize, given: &Given, lhs: &[Letter], rhs: &[Letter]) -> Vec<Step> {
    let (relator, _) = turned(&given.lhs, &given.rhs);
    let reverse = relator != [lhs, &inverse(rhs)].concat();
    let (from, to) = if reverse { (&given.rhs, &given.lhs) } else { (&given.lhs, &given.rhs) };
    let (_, conjugator) = turned(from, to);
    let around = |middle: &[Letter]| {
        [&inverse(&conjugator)[..], middle, &inverse(to), &conjugator, rhs].concat()
    };
    let mut walk = Walk::default();
    walk.freely(0, lhs, &around(from));
    walk.steps.push(Step { by: Source::Given(index as u32), at: conjugator.len() as u32, reverse });
    walk.freely(0, &around(to), rhs);
    walk.steps
}

/// `g⁻¹ (lhs rhs⁻¹) g`, cyclically reduced and beginning where a run of generators does, and `g`.
fn turned(lhs: &[Letter], rhs: &[Letter]) -> (Word, Word) {
    let word = reduced(&[lhs, &inverse(rhs)].concat());
    let ends = word.iter().zip(word.iter().rev());
    let margin = ends.take_while(|(first, last)| first.inverse() == **last).count();
    let mut core = word[margin..word.len() - margin].to_vec();
    let begins_run = |&at: &usize| {
        is_positive(&core[at]) && !is_positive(&core[(at + core.len() - 1) % core.len()])
    };
    let start = (0..core.len()).find(begins_run).unwrap_or(0);
    core.rotate_left(start);
    (core, word[..margin + start].to_vec())
}

fn is_positive(letter: &Letter) -> bool {
    Signed(*letter).is_positive()
}
