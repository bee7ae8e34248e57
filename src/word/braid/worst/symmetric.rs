//! The search through the words `u⁻¹v` in which `v` is `u` turned over.
//!
//! Their diagrams are symmetric about the diagonal, so only one half is laid. Words that begin
//! alike share the corner of their diagrams.

use itertools::Itertools;
use rayon::prelude::*;

use super::column::{Column, Index};
use super::{Worst, quartic_word};
use crate::budget::Meter;
use crate::problem::{Letter, Word};
use crate::word::reversing::Signed;

struct Search<'a> {
    /// The last generator, which the first becomes when it is turned over.
    last: Index,
    column: Column,
    spare: Vec<Vec<Index>>,
    /// The letters of `v`: those that have been chosen, and then the rest.
    v: Vec<Index>,
    worst: Worst,
    meter: &'a Meter,
}

pub(super) fn search(length: usize, meter: &Meter) -> Worst {
    let known = Worst::of(quartic_word(length, length));
    let odd = (0..length as Index).step_by(2);
    let openings = odd.clone().permutations(2.min(length / 2)).collect_vec();
    let parts = openings.into_par_iter().map(|opening| {
        let rest = odd.clone().filter(|letter| !opening.contains(letter));
        let v = opening.iter().copied().chain(rest).collect();
        let (column, spare, worst) = (Column::default(), Vec::new(), known.clone());
        let mut search = Search { last: length as Index - 1, column, spare, v, worst, meter };
        let mut denominator = Vec::new();
        let steps = opening.iter().map(|&letter| search.border(&mut denominator, letter)).sum();
        search.choose(opening.len(), &denominator, steps);
        search.worst
    });
    parts.reduce(|| known.clone(), Worst::merged)
}

impl Search<'_> {
    /// Tries every order of the letters of `v` from this place on.
    fn choose(&mut self, place: usize, denominator: &[Index], steps: u64) {
        if place == self.v.len() {
            return self.worst.offer([2 * denominator.len() as u64, steps], |_| {
                let v: Word = self.v.iter().map(|&it| Letter::new(it.into())).collect();
                let u: Word =
                    self.v.iter().map(|it| Letter::new((self.last - it).into())).collect();
                Signed::quotient(&u, &v)
            });
        }
        let mut next = self.spare.pop().unwrap_or_default();
        for chosen in place..self.v.len() {
            self.worst.stopped = self.meter.stop();
            if self.worst.stopped.is_some() {
                break;
            }
            self.v.swap(place, chosen);
            denominator.clone_into(&mut next);
            let more = self.border(&mut next, self.v[place]);
            self.choose(place + 1, &next, steps + more);
            self.v.swap(place, chosen);
        }
        self.spare.push(next);
    }

    /// Adds a column for `t` to a symmetric diagram, and the row that mirrors it. Where they meet
    /// is a symmetric diagram again. Returns the steps.
    fn border(&mut self, denominator: &mut Vec<Index>, t: Index) -> u64 {
        if denominator.is_empty() {
            let s = self.last - t;
            denominator.extend((s.abs_diff(t) == 1).then_some(t).into_iter().chain([s]));
            return 1;
        }
        let [mut side, mut corner] = [(); 2].map(|()| self.spare.pop().unwrap_or_default());
        corner.clear();
        let mut steps =
            2 * self.column.push(denominator, t, &mut side, |letter| corner.push(letter));
        denominator.clear();
        for &letter in &corner {
            steps += self.border(denominator, letter);
        }
        denominator.extend_from_slice(&side);
        self.spare.extend([side, corner]);
        steps
    }
}
