//! Proposing orders: one on the problem's letters first, then a place in it for each new letter.

use crate::problem::{Letter, Order, Problem, RankedLetter, Word, letters};
use crate::word::engine::Comparator;
use crate::word::model::gradings;
use crate::word::random::Random;

/// Levels are drawn this far apart, so that new letters find room between them.
const LEVEL_GAP: u16 = 2;
/// Heavier letters would behave as a level of their own.
const HEAVIEST: u32 = 1 << 16;

/// How much a new letter weighs, against the word that it stands for.
#[derive(Clone, Copy)]
pub(super) enum Fit {
    /// As much, so that it changes the comparison of other words least.
    Equal,
    Lighter,
    /// As little as a letter of the word's level can.
    Unit,
    /// Less than any letter of that level.
    Below,
}

#[derive(Debug)]
pub(super) struct Orders {
    /// Letters that usually stay next to each other: a generator and its inverse.
    blocks: Vec<Word>,
    /// Weights for the problem's letters under which both sides of each given weigh the same.
    gradings: Vec<Vec<u32>>,
    /// The letters of each generator that some given expresses by the others.
    removable: Vec<Word>,
}

impl Orders {
    pub(super) fn new(problem: &Problem) -> Self {
        let base = problem.letter_count();
        let width = problem.theory.width();
        let own: Word = letters(base + problem.definitions.len()).collect();
        let blocks: Vec<Word> =
            own[..base].chunks(width).chain(own[base..].chunks(1)).map(Vec::from).collect();
        let mut removable = Vec::new();
        for given in &problem.givens {
            let mut used: Vec<usize> =
                given.lhs.iter().chain(&given.rhs).map(|x| x.index() / width).collect();
            used.sort_unstable();
            removable
                .extend(used.chunk_by(usize::eq).filter(|run| run.len() == 1).map(|run| run[0]));
        }
        removable.sort_unstable();
        removable.dedup();
        let removable = removable.into_iter().map(|generator| blocks[generator].clone()).collect();
        Self { blocks, gradings: gradings(problem), removable }
    }

    /// An order on the problem's letters and on new ones, which stand for the words of `added` in
    /// turn. Those of one block of `added` go next to each other.
    ///
    /// Each is placed by one of the `fits`. A letter that comes out greater than its word would be
    /// rewritten away and change nothing, so then there is no result.
    pub(super) fn draw(
        &self,
        random: &mut Random,
        is_plain: bool,
        added: &[&[Word]],
        fits: &[Fit],
    ) -> Option<Order> {
        let mut order = self.draw_base(random, is_plain);
        let mut standing = order.letters.clone();
        standing.sort_by_key(|ranked| ranked.letter);
        for block in added {
            let fit = *random.pick(fits)?;
            let ranks = block[0].iter().map(|letter| standing[letter.index()]);
            let top = ranks.clone().map(|ranked| ranked.level).max()?;
            let full =
                ranks.filter(|x| x.level == top).map(|x| x.weight).sum::<u32>().min(HEAVIEST);
            let (level, weight) = match fit {
                Fit::Equal => (top, full),
                Fit::Lighter => (top, 1 + random.below(full as usize) as u32),
                Fit::Unit => (top, 1),
                Fit::Below => (random.below(usize::from(top)) as u16, 1),
            };
            let ranking = &mut order.letters;
            let first = ranking.partition_point(|ranked| ranked.level < level);
            let place =
                first + random.below(ranking[first..].partition_point(|x| x.level == level) + 1);
            for _ in *block {
                let letter = Letter::new(ranking.len());
                ranking.insert(place, RankedLetter { letter, weight, level });
            }
        }
        let comparator = Comparator::new(&order);
        let mut words = added.iter().copied().flatten().zip(standing.len()..);
        let is_useful =
            words.all(|(word, letter)| comparator.compare(word, &[Letter::new(letter)]).is_gt());
        is_useful.then(|| normalised(order))
    }

    fn draw_base(&self, random: &mut Random, is_plain: bool) -> Order {
        let blocks = match random.chance(25) {
            true => self.blocks.concat().chunks(1).map(Vec::from).collect(),
            false => self.blocks.clone(),
        };
        let mut order = random.order(blocks);
        let ranking = &mut order.letters;
        if is_plain {
            for ranked in ranking.iter_mut() {
                (ranked.level, ranked.weight) = (0, 1);
            }
        } else if let Some(degrees) = random.pick(&self.gradings).filter(|_| random.chance(30)) {
            // Letters of degree 0 cannot weigh nothing, so they get a level below the rest.
            for ranked in ranking.iter_mut() {
                let degree = degrees.get(ranked.letter.index()).copied().unwrap_or(0);
                (ranked.level, ranked.weight) = (u16::from(degree > 0), degree.max(1));
            }
        }
        if let Some(removed) = random.pick(&self.removable).filter(|_| random.chance(25)) {
            let top = ranking.iter().map(|ranked| ranked.level).max().unwrap_or(0);
            for ranked in ranking.iter_mut().filter(|ranked| removed.contains(&ranked.letter)) {
                ranked.level = top.saturating_add(1);
            }
        }
        ranking.sort_by_key(|ranked| ranked.level);
        for ranked in ranking {
            ranked.level = ranked.level.saturating_mul(LEVEL_GAP).saturating_add(1);
        }
        order
    }
}

/// The same order with its levels numbered from 0, and unit weights on each level where all agree.
pub(super) fn normalised(mut order: Order) -> Order {
    for (level, number) in order.letters.chunk_by_mut(|x, y| x.level == y.level).zip(0..) {
        let is_even = level.iter().all(|ranked| ranked.weight == level[0].weight);
        for ranked in level {
            (ranked.level, ranked.weight) = (number, if is_even { 1 } else { ranked.weight });
        }
    }
    order
}
