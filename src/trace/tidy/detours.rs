//! Detours: a step that is undone later, while the steps in between leave its result alone.

use std::collections::HashMap;

use crate::trace::{Source, Step, Trace};

/// Each step may look back over this many others, and what it does not use is saved for later ones.
/// That keeps the cost linear.
const LOOK_BACK: usize = 64;

/// What is saved at the start. No detour escapes in a derivation of up to a thousand steps.
const FIRST_SAVINGS: usize = 1 << 19;

/// A step with the lengths of what it takes out and puts in.
#[derive(Clone, Copy)]
struct Move {
    step: Step,
    removed: u32,
    inserted: u32,
}

pub(super) fn remove(trace: &Trace, steps: &[Step]) -> Vec<Step> {
    let mut kept: Vec<Move> = Vec::new();
    let mut counts: HashMap<(Source, bool), usize> = HashMap::new();
    let mut savings = FIRST_SAVINGS;
    let mut to_shift = Vec::new();
    for &step in steps {
        let [removed, inserted] = trace.exchange(step).map(|side| side.len() as u32);
        let next = Move { step, removed, inserted };
        savings += LOOK_BACK;
        let opposites = counts.get_mut(&(step.by, !step.reverse)).filter(|count| **count > 0);
        if let Some(count) = opposites
            && let Some(undone) = find_undone(&kept, next, &mut savings, &mut to_shift)
        {
            *count -= 1;
            for &index in &to_shift {
                kept[index].step.at = kept[index].step.at - removed + inserted;
            }
            kept.remove(undone);
        } else {
            *counts.entry((step.by, step.reverse)).or_default() += 1;
            kept.push(next);
        }
    }
    kept.into_iter().map(|kept| kept.step).collect()
}

/// Moves `next` back past the steps that it commutes with, until it meets the one that it undoes.
/// Leaves in `to_shift` those that it passed which work to its right.
fn find_undone(
    kept: &[Move],
    mut next: Move,
    savings: &mut usize,
    to_shift: &mut Vec<usize>,
) -> Option<usize> {
    to_shift.clear();
    for (index, earlier) in kept.iter().enumerate().rev() {
        *savings = savings.checked_sub(1)?;
        if earlier.step == next.step.undone() {
            return Some(index);
        } else if next.step.at + next.removed <= earlier.step.at {
            to_shift.push(index);
        } else if next.step.at >= earlier.step.at + earlier.inserted {
            next.step.at = next.step.at - earlier.inserted + earlier.removed;
        } else {
            break;
        }
    }
    None
}
