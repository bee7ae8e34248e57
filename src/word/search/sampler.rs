//! Proposing strategies that have not been tried.

use std::collections::HashSet;

use super::factors::{Additions, Families, draw_chain};
use super::orders::{Fit, Orders};
use crate::problem::{Definition, Letter, Problem, Theory, Word};
use crate::word::free::inverse;
use crate::word::random::Random;
use crate::word::strategy::{Strategy, fresh_name};

/// The sampler forgets what it has proposed when that is this much, to stay in bounded memory.
const REMEMBERED: usize = 1 << 20;

/// A kind of strategy.
struct Recipe {
    /// One of these lists serves all the new letters of a strategy.
    fits: &'static [&'static [Fit]],
    /// The chance in a hundred that the problem's own letters are ordered by plain shortlex.
    plain: usize,
    /// The letters in the left sides of a typical system, beyond those of the givens.
    size: usize,
}

const EQUAL: &[Fit] = &[Fit::Equal];
const UNIT: &[Fit] = &[Fit::Unit];
const LOW: &[Fit] = &[Fit::Unit, Fit::Below, Fit::Below];
const ANY: &[Fit] = &[Fit::Equal, Fit::Lighter, Fit::Unit, Fit::Below];

/// A few names for what keeps coming up, under any order.
const REPAIR: Recipe =
    Recipe { fits: &[EQUAL, EQUAL, EQUAL, UNIT, UNIT, LOW, ANY, ANY], plain: 0, size: 100 };
/// Many names for parts of the givens, for a system of short rules.
const CHAIN: Recipe =
    Recipe { fits: &[EQUAL, UNIT, UNIT, LOW, LOW, LOW, LOW, ANY], plain: 50, size: 50 };

/// A strategy for a trial.
#[derive(Debug)]
pub(super) struct Proposal {
    pub(super) additions: Additions,
    pub(super) strategy: Strategy,
    /// A run whose left sides get more letters than this, beyond the givens', is likely to diverge.
    pub(super) size: usize,
    /// For the trial's own choices.
    pub(super) random: Random,
}

#[derive(Debug)]
pub(super) struct Sampler {
    random: Random,
    orders: Orders,
    families: Families,
    /// Names for new letters, if there is room for them.
    names: Vec<String>,
    /// Fingerprints of the strategies proposed.
    proposed: HashSet<u64>,
}

impl Sampler {
    pub(super) fn new(problem: &Problem) -> Self {
        let mut named = Vec::new();
        let room = Letter::LIMIT.saturating_sub(problem.letter_count() + problem.definitions.len());
        for _ in 0..room.min(2 * Additions::MOST) {
            named.push(Definition { name: fresh_name(problem, &named), word: Word::new() });
        }
        Self {
            random: Random::default(),
            orders: Orders::new(problem),
            families: Families::default(),
            names: named.into_iter().map(|definition| definition.name).collect(),
            proposed: HashSet::new(),
        }
    }

    pub(super) fn family_count(&self) -> usize {
        self.families.len()
    }

    /// A new strategy, if one turns up in a few draws.
    pub(super) fn propose(&mut self, problem: &Problem) -> Option<Proposal> {
        if self.proposed.len() > REMEMBERED {
            self.proposed.clear();
        }
        // The few small repairs settle most presentations, so they come first.
        let is_chain = self.random.chance((self.proposed.len() / 4).min(70));
        (0..8).find_map(|_| {
            let (additions, recipe) = match is_chain {
                true => (draw_chain(&mut self.random, problem), &CHAIN),
                false => (self.families.draw(&mut self.random, problem), &REPAIR),
            };
            let strategy = self.draw_strategy(problem, &additions, recipe)?;
            let print = fingerprint(&strategy);
            let (size, random) = (recipe.size, Random::seeded(print));
            self.proposed.insert(print).then_some(Proposal { additions, strategy, size, random })
        })
    }

    /// Takes note of factors from a stalled run with these new generators.
    pub(super) fn learn(&mut self, additions: Additions, factors: Vec<Word>) {
        self.families.learn(&mut self.random, additions, factors);
    }

    /// In a group each new generator comes with its inverse.
    fn draw_strategy(
        &mut self,
        problem: &Problem,
        additions: &Additions,
        recipe: &Recipe,
    ) -> Option<Strategy> {
        let is_group = problem.theory == Theory::Group;
        let with_inverse =
            |word: &Word| [word.clone()].into_iter().chain(is_group.then(|| inverse(word)));
        let words: Vec<Word> = additions.words().iter().flat_map(with_inverse).collect();
        let names = self.names.get(..words.len())?;
        let blocks: Vec<&[Word]> = words.chunks(problem.theory.width()).collect();
        let (fits, is_plain) = (self.random.pick(recipe.fits)?, self.random.chance(recipe.plain));
        let order =
            (0..4).find_map(|_| self.orders.draw(&mut self.random, is_plain, &blocks, fits))?;
        let added = names.iter().cloned().zip(words).map(|(name, word)| Definition { name, word });
        let definitions = problem.definitions.iter().cloned().chain(added).collect();
        Some(Strategy { definitions, order })
    }
}

/// FNV-1a, on numbers and not on bytes.
fn fingerprint(strategy: &Strategy) -> u64 {
    let ranking = (strategy.order.letters.iter()).map(|ranked| {
        ranked.letter.index() as u64
            | u64::from(ranked.level) << 16
            | u64::from(ranked.weight) << 32
    });
    let words = strategy.definitions.iter().map(|definition| &definition.word);
    let words = words.flat_map(|word| word.iter().map(|x| x.index() as u64).chain([u64::MAX]));
    (ranking.chain(words).chain([u64::from(strategy.order.mirrored)]))
        .fold(0xCBF2_9CE4_8422_2325, |hash, item| {
            (hash ^ item).wrapping_mul(0x0100_0000_01B3).rotate_left(23)
        })
}
