//! A fixed sequence of choices: the same on every machine, and with every version of every crate.

use crate::problem::{Letter, Order, RankedLetter};

/// SplitMix64.
#[derive(Debug, Default)]
pub(crate) struct Random(u64);

impl Random {
    pub(crate) fn seeded(seed: u64) -> Self {
        Self(seed)
    }

    /// A number in `0..bound`.
    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((u128::from(bits ^ (bits >> 31)) * bound as u128) >> 64) as usize
    }

    pub(crate) fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }

    pub(crate) fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len()))
    }

    /// A number in `0..bound`, with a likelihood that falls as its reciprocal.
    pub(crate) fn early(&mut self, bound: usize) -> usize {
        let span = 2 << self.below(bound.ilog2() as usize + 1);
        self.below(bound.min(span))
    }

    pub(crate) fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// A shortlex, weighted or wreath order. The letters of a block stay next to each other.
    pub(crate) fn order(&mut self, mut blocks: Vec<Vec<Letter>>) -> Order {
        self.shuffle(&mut blocks);
        let (heaviest, new_level) = match self.below(10) {
            0..3 => (1, 0),
            3..5 => (4, 0),
            5..8 => (1, 50),
            8 => (1, 100),
            _ => (3, 40),
        };
        let (mut letters, mut level) = (Vec::new(), 0);
        for mut block in blocks {
            self.shuffle(&mut block);
            let weight = 1 + self.below(heaviest) as u32;
            for (place, letter) in block.into_iter().enumerate() {
                let is_boundary = self.chance(if place == 0 { new_level } else { new_level / 2 });
                level += u16::from(is_boundary && !letters.is_empty());
                letters.push(RankedLetter { letter, weight, level });
            }
        }
        Order { letters, mirrored: self.chance(50) }
    }

    /// The order, which has some letter, with one small change.
    pub(crate) fn neighbour(&mut self, order: &Order) -> Order {
        let mut order = order.clone();
        let letters = &mut order.letters;
        let (place, other) = (self.below(letters.len()), self.below(letters.len()));
        match self.below(8) {
            0 => order.mirrored ^= true,
            1 => letters[place].weight += 1 << self.below(4),
            2 => letters[place].weight = letters[place].weight.div_ceil(2),
            3 if place > 0 => {
                let (below, above) = (letters[place - 1].level, letters[place].level);
                for ranked in &mut letters[place..] {
                    ranked.level = if above == below {
                        ranked.level + 1
                    } else {
                        ranked.level - (above - below)
                    };
                }
            }
            _ => {
                let levels: Vec<u16> = letters.iter().map(|ranked| ranked.level).collect();
                let moved = letters.remove(place);
                letters.insert(other, moved);
                for (ranked, level) in letters.iter_mut().zip(levels) {
                    ranked.level = level;
                }
            }
        }
        order
    }
}
