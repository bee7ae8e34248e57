//! Showing that a reversing never ends: a factor `u⁻¹t` reverses to a word that contains it.

use super::machine::Machine;
use super::presentation::{Presentation, TileId};
use super::signed::{Signed, SignedWord};
use crate::problem::{Letter, Word};

/// The most inverses in a factor, and the most steps since it was last seen that are still open.
const REACH: usize = 32;
/// How many letters the word may gain meanwhile.
const GROWTH: usize = 1 << 20;

/// A step whose replacement is still being reversed.
struct Open {
    letter: Letter,
    /// The last inverses before the letter, and how many there were in all.
    inverses: Word,
    depth: usize,
    /// How many of them no step has touched since.
    untouched: usize,
    /// How many letters stood after the letter.
    behind: usize,
}

/// Takes at most this many steps in a complemented presentation, looking for such a factor.
pub(super) fn recurring_factor(
    presentation: &Presentation,
    machine: &Machine,
    steps: u64,
) -> Option<SignedWord> {
    let mut machine = machine.clone();
    let longest = machine.len() + GROWTH;
    let mut open: Vec<Open> = Vec::new();
    for _ in 0..steps {
        let [s, letter] = machine.seek()?;
        let (depth, behind) = (machine.passed.len(), machine.ahead.len() - 1);
        while open.pop_if(|step| step.behind > behind).is_some() {}
        if open.len() > REACH {
            open.remove(0);
        }
        for step in &mut open {
            let touched = step.inverses.len().checked_sub(step.depth - step.untouched);
            if let Some(inverses) = touched.map(|start| &step.inverses[start..])
                && step.letter == letter
                && depth >= step.depth
                && machine.passed.ends_with(inverses)
            {
                let inverses = inverses.iter().copied().map(Signed::negative);
                return Some(inverses.chain([Signed::positive(letter)]).collect());
            }
            step.untouched = step.untouched.min(depth - 1);
        }
        let inverses = machine.passed[depth.saturating_sub(REACH)..].to_vec();
        open.push(Open { letter, inverses, depth, untouched: depth - 1, behind });
        let id = Some(presentation.only(s, letter)).filter(|id| *id != TileId::NONE)?;
        machine.apply(presentation.tile(id));
        if machine.len() > longest {
            break;
        }
    }
    None
}
