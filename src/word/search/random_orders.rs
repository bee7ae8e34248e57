//! Orders on words, drawn at random.

use crate::problem::{Letter, Order, RankedLetter};
use crate::word::random::Random;

impl Random {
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
