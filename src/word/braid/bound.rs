//! The lower bound on the distance, which each relation changes by exactly one.
//!
//! A square exchanges two crossings on four different strands, and nothing else changes the order
//! of those two. A hexagon is a relation in what is left of the braid on its own three strands, and
//! changes nothing on any other three. So the squares are at least the exchanged pairs, and the
//! hexagons at least the sum of the distances on each three strands.
//!
//! Those distances are known exactly. The Cayley complex of three strands is a tree times a line.
//! The hexagons at `xΔᵏ` cut it in two, and `y` lies on the side of the first letter of the normal
//! form of `x⁻¹y`. A word changes sides at the height of the hexagon at `x` only by crossing it.
//!
//! Both counts are of cells with a sign, so they also bound the area of a diagram in the group.

use std::collections::{BTreeMap, VecDeque};

use serde::Serialize;

use super::names::{Named, Target};
use crate::budget::{Meter, Stop};
use crate::problem::Letter;

/// How many relations of each kind every derivation between two words uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Bound {
    /// Those like `aba = bab`.
    pub hexagons: u64,
    /// Those like `ac = ca`.
    pub squares: u64,
}

impl Bound {
    /// Both kinds together. The length of any derivation differs from this by an even number.
    pub fn total(self) -> u64 {
        self.hexagons + self.squares
    }
}

/// A braid on three strands: a positive word without `aba` or `bab`, times a power of `Δ`.
#[derive(Default)]
struct NormalForm {
    /// Each letter is to be exchanged for the other if `is_turned`.
    letters: VecDeque<bool>,
    is_turned: bool,
    is_power_odd: bool,
}

impl NormalForm {
    fn append(&mut self, letter: Letter) {
        let (s, length) =
            ((letter.0 == 1) ^ self.is_power_odd ^ self.is_turned, self.letters.len());
        if length >= 2 && self.letters[length - 1] != s && self.letters[length - 2] == s {
            self.letters.truncate(length - 2);
            self.is_power_odd ^= true;
        } else {
            self.letters.push_back(s);
        }
    }

    /// Multiplies by `s⁻¹` on the left, which is `Δ⁻¹st`.
    fn divide(&mut self, letter: Letter) {
        for s in [letter.0 == 0, letter.0 == 1] {
            let s = s ^ self.is_turned;
            if self.letters.len() >= 2 && self.letters[0] != s && self.letters[1] == s {
                self.letters.drain(..2);
                self.turn();
            } else {
                self.letters.push_front(s);
            }
        }
        self.turn();
    }

    /// Multiplies by `Δ` or its inverse on the left.
    fn turn(&mut self) {
        self.is_turned ^= true;
        self.is_power_odd ^= true;
    }

    /// How many hexagons lie between two prefixes of one length, of which this is the quotient.
    fn hexagons(&self) -> u64 {
        let places = (2..self.letters.len()).step_by(3);
        places.filter(|&at| self.letters[at - 1] == self.letters[at]).count() as u64
    }
}

impl Target {
    /// Whether the relation of this width at this place lowers the bound. If not, it raises it.
    #[inline]
    pub(super) fn is_approached(&self, word: &Named, at: usize, width: usize) -> bool {
        let names = &word.names[at..at + width];
        if width == 2 {
            names[0] > names[1]
        } else if names.iter().all(|&name| self.crossings[name as usize].occurrence == 1) {
            names[0] > names[1].min(names[2])
        } else {
            self.is_beyond(&word.names[..=at], names[1])
        }
    }

    /// Whether the target passes on the other side of the hexagon at which this prefix ends.
    fn is_beyond(&self, prefix: &[u32], middle: u32) -> bool {
        let ([p, q], [r, s]) = (self.strands(prefix[prefix.len() - 1]), self.strands(middle));
        let mut three = [p, q, if r == p || r == q { s } else { r }];
        three.sort_unstable();
        let mut quotient = NormalForm::default();
        let mut last = None;
        let own = self.project(prefix.iter().copied(), three);
        for ((_, own), (_, wanted)) in own.zip(self.project(self.names(), three)) {
            if let Some(earlier) = last.replace(own) {
                quotient.divide(earlier);
            }
            quotient.append(wanted);
        }
        Some(quotient.letters[0] ^ quotient.is_turned) != last.map(|letter| letter.0 == 1)
    }

    /// The bound for a word that is the same braid. It takes time at most quadratic in the length.
    pub(super) fn bound(&self, word: &Named, meter: &Meter) -> Result<Bound, Stop> {
        Ok(Bound { hexagons: self.hexagons(word, meter)?, squares: self.squares(word, meter)? })
    }

    /// Sorts by insertion, so that the time goes by how far the words differ.
    fn squares(&self, word: &Named, meter: &Meter) -> Result<u64, Stop> {
        let (mut sorted, mut count) = (Vec::with_capacity(word.names.len()), 0);
        for &name in &word.names {
            let (place, [p, q]) = (sorted.partition_point(|&it| it < name), self.strands(name));
            if sorted.len() % 256 == 255 {
                meter.stop().map_or(Ok(()), Err)?;
            }
            let passed = sorted[place..].iter().map(|&other| self.strands(other));
            count += passed.filter(|other| !other.contains(&p) && !other.contains(&q)).count();
            sorted.insert(place, name);
        }
        Ok(count as u64)
    }

    fn hexagons(&self, word: &Named, meter: &Meter) -> Result<u64, Stop> {
        // The two words have the crossings of one pair of strands in the same order.
        let mut places = BTreeMap::<[u16; 2], Vec<(usize, u32)>>::new();
        for (at, &name) in word.names.iter().enumerate() {
            places.entry(self.strands(name)).or_default().push((at, name));
        }
        let mut count = 0;
        for (&[p, q], first) in &places {
            meter.stop().map_or(Ok(()), Err)?;
            for (&[_, r], second) in places.range([p, q + 1]..[p + 1, 0]) {
                let Some(third) = places.get(&[q, r]) else { continue };
                let mut own = [&first[..], second, third].concat();
                let mut wanted: Vec<u32> = own.iter().map(|&(_, name)| name).collect();
                own.sort();
                wanted.sort();
                let own = self.project(own.into_iter().map(|(_, name)| name), [p, q, r]);
                let mut quotient = NormalForm::default();
                for ((_, own), (name, wanted)) in own.zip(self.project(wanted, [p, q, r])) {
                    quotient.divide(own);
                    quotient.append(wanted);
                    count += quotient.hexagons();
                    if quotient.letters.len() > 1000 || name % 4096 == 4095 {
                        meter.stop().map_or(Ok(()), Err)?;
                    }
                }
            }
        }
        Ok(count)
    }
}
