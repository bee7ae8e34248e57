//! The search through all words, as pairs of halves.
//!
//! If `x` reverses to `N D⁻¹` and `y` to `M E⁻¹`, all that is left to do in `xy` is `D⁻¹M`. So of
//! the first halves with one denominator only the worst counts, and the second halves are their
//! inverses. Turning a word over changes neither complexity, nor does inverting it.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::column::{Column, Index};
use super::{Record, Worst};
use crate::budget::{Meter, Stop};
use crate::problem::letters;
use crate::word::reversing::Signed;

/// What a half takes beyond its letters.
const HALF_BYTES: usize = 256;

/// For each denominator, last letter first, the words with the longest numerator and the most steps.
type Halves = BTreeMap<Vec<Index>, Worst>;

/// A second half.
struct Ending<'a> {
    numerator: Vec<Index>,
    /// The place among the endings of it or of itself turned over, whichever is first.
    rank: usize,
    inverse: &'a Worst,
}

pub(super) fn search(length: usize, width: usize, known: Worst, meter: &Meter) -> Worst {
    let pairs = || {
        let empty = Worst { l1: Record::default(), l2: Record::default(), stopped: None };
        let mut halves = Halves::from([(Vec::new(), empty)]);
        for _ in 0..length / 2 {
            halves = lengthen(&halves, width, meter)?;
        }
        let longer = (length % 2 == 1).then(|| lengthen(&halves, width, meter)).transpose()?;
        let seconds = endings(&halves, width);
        let longer = longer.as_ref().map(|halves| endings(halves, width));
        let firsts = longer.as_ref().unwrap_or(&seconds).par_iter().enumerate();
        let rows = firsts.filter(|(place, first)| first.rank == *place).map(|(place, first)| {
            // Between halves of one length, the inverse of the word stands in for it.
            let least = if longer.is_some() { 0 } else { place };
            let seconds = seconds[least..].iter().filter(|second| second.rank >= least);
            row(first, seconds, known.clone(), meter)
        });
        Ok(rows.reduce(|| known.clone(), Worst::merged))
    };
    pairs().unwrap_or_else(|stop| Worst { stopped: Some(stop), ..known.clone() })
}

fn lengthen(halves: &Halves, width: usize, meter: &Meter) -> Result<Halves, Stop> {
    let (mut longer, mut column, mut bytes) = (Halves::new(), Column::default(), 0);
    for (denominator, half) in halves {
        // The shorter halves are still there, and then the endings.
        let is_full = bytes > meter.budget.memory / 3;
        meter.stop().or(is_full.then_some(Stop::Memory)).map_or(Ok(()), Err)?;
        for letter in letters(width).flat_map(|it| [Signed::positive(it), Signed::negative(it)]) {
            let mut next = denominator.clone();
            let [l1, l2] = column.append(&mut next, letter);
            let record = |record: &Record, gain| Record {
                value: record.value + gain,
                word: [&record.word[..], &[letter]].concat(),
            };
            let mut half =
                Worst { l1: record(&half.l1, l1), l2: record(&half.l2, l2), stopped: None };
            match longer.remove(&next) {
                Some(other) => half = half.merged(other),
                None => bytes += HALF_BYTES + next.capacity() + 4 * half.l1.word.len(),
            }
            longer.insert(next, half);
        }
    }
    Ok(longer)
}

/// Sorted, so that neighbours begin alike.
fn endings(halves: &Halves, width: usize) -> Vec<Ending<'_>> {
    let ending = |(denominator, inverse): (&Vec<Index>, _)| Ending {
        numerator: denominator.iter().rev().copied().collect(),
        rank: 0,
        inverse,
    };
    let mut endings: Vec<Ending> = halves.iter().map(ending).collect();
    endings.par_sort_unstable_by(|x, y| x.numerator.cmp(&y.numerator));
    for place in 0..endings.len() {
        let turned = endings[place].numerator.iter().map(|letter| (width - 1) as Index - letter);
        let turned: Vec<Index> = turned.collect();
        endings[place].rank = endings[..place].partition_point(|it| it.numerator < turned);
    }
    endings
}

/// Tries the inverse of one ending before each of the others.
fn row<'a>(
    first: &Ending,
    seconds: impl Iterator<Item = &'a Ending<'a>>,
    mut worst: Worst,
    meter: &Meter,
) -> Worst {
    let (mut column, head) = (Column::default(), first.inverse);
    // The denominator and the cost after each prefix of the last numerator.
    let denominator: Vec<Index> = first.numerator.iter().rev().copied().collect();
    let mut levels = vec![(denominator, [head.l1.value, head.l2.value])];
    let mut last: &[Index] = &[];
    for (count, Ending { numerator, inverse: tail, .. }) in seconds.enumerate() {
        if count % 1024 == 0 {
            worst.stopped = meter.stop();
            if worst.stopped.is_some() {
                break;
            }
        }
        levels.resize_with(levels.len().max(numerator.len() + 1), Default::default);
        let shared = last.iter().zip(numerator).take_while(|(x, y)| x == y).count();
        for (depth, &letter) in numerator.iter().enumerate().skip(shared) {
            let [(from, [l1, l2]), (to, cost), ..] = &mut levels[depth..] else { unreachable!() };
            let mut emitted = 0;
            let steps = column.push(from, letter, to, |_| emitted += 1);
            *cost = [*l1 + emitted, *l2 + steps];
        }
        last = numerator;
        let (denominator, [l1, l2]) = &levels[numerator.len()];
        let cost = [l1 + denominator.len() as u64 + tail.l1.value, l2 + tail.l2.value];
        worst.offer(cost, |measure| {
            let tail = tail.word(measure).iter().rev().map(|letter| letter.inverse());
            head.word(measure).iter().copied().chain(tail).collect()
        });
    }
    worst
}
