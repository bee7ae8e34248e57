//! Proposing strategies: an order at random, and new generators from what stalled runs produce.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::random::Random;
use crate::problem::{Definition, Letter, Problem, RankedLetter, Theory, Word, letters};
use crate::word::engine::Completion;
use crate::word::strategy::{Strategy, expand, fresh_name};

/// How many stalled runs of each family are studied.
const STUDIED_RUNS: usize = 6;
/// How many left sides of a run, and how much of each.
const STUDIED_RULES: usize = 24;
const STUDIED_LETTERS: usize = 24;
const LONGEST_FACTOR: usize = 6;
/// How many factors a family keeps as candidates.
const CANDIDATES: usize = 48;
/// The sampler forgets what it has proposed when that is this much, to stay in bounded memory.
const REMEMBERED: usize = 1 << 20;
const MOST_FAMILIES: usize = 1 << 14;

/// The words, over the problem's letters, that a strategy gives names to. Sorted.
pub(super) type Additions = Vec<Word>;

/// What is known of the strategies with the same new generators.
#[derive(Debug, Default)]
struct Family {
    studied: usize,
    /// Factors of their left sides with scores, the most frequent first.
    factors: Vec<(Word, usize)>,
}

#[derive(Debug, Default)]
pub(super) struct Sampler {
    random: Random,
    families: HashMap<Additions, Family>,
    /// Fingerprints of the strategies proposed.
    proposed: HashSet<u64>,
}

impl Sampler {
    pub(super) fn family_count(&self) -> usize {
        self.families.len()
    }

    /// A strategy, new if one turns up in a few draws.
    pub(super) fn propose(&mut self, problem: &Problem) -> (Additions, Strategy) {
        if self.proposed.len() > REMEMBERED {
            self.proposed.clear();
        }
        let mut draws = 0;
        loop {
            let additions = self.choose_additions(problem);
            let strategy = self.choose_strategy(problem, &additions);
            draws += 1;
            if self.proposed.insert(fingerprint(&strategy)) || draws == 16 {
                return (additions, strategy);
            }
        }
    }

    pub(super) fn wants_factors(&self, additions: &Additions) -> bool {
        match self.families.get(additions) {
            Some(family) => family.studied < STUDIED_RUNS,
            None => self.families.len() < MOST_FAMILIES,
        }
    }

    /// Takes note of the [`frequent_factors`] of a stalled run.
    pub(super) fn learn(&mut self, additions: Additions, factors: Vec<(Word, usize)>) {
        let is_new = |(word, _): &(Word, usize)| !additions.contains(word);
        let factors: Vec<_> = factors.into_iter().filter(is_new).collect();
        let family = self.families.entry(additions).or_default();
        family.studied += 1;
        family.factors = best_of(family.factors.drain(..).chain(factors));
    }

    /// Walks from the bare presentation, each time adding a frequent factor of the family reached.
    fn choose_additions(&mut self, problem: &Problem) -> Additions {
        let mut additions = Additions::new();
        let has_room = problem.letter_count() + problem.definitions.len() + 64 < Letter::LIMIT;
        while let Some(family) = self.families.get(&additions).filter(|_| has_room) {
            let go_on = [85, 70, 40, 30, 30, 30].get(additions.len()).copied().unwrap_or(0);
            if family.factors.is_empty() || !self.random.chance(go_on) {
                break;
            }
            additions.push(family.factors[self.random.early(family.factors.len())].0.clone());
            additions.sort();
        }
        additions
    }

    fn choose_strategy(&mut self, problem: &Problem, additions: &Additions) -> Strategy {
        let base = problem.letter_count();
        let is_group = problem.theory == Theory::Group;
        let mut definitions = problem.definitions.clone();
        let own: Word = letters(base + definitions.len()).collect();
        let mut blocks: Vec<Word> =
            own[..base].chunks(if is_group { 2 } else { 1 }).map(Vec::from).collect();
        blocks.extend(own[base..].chunks(1).map(Vec::from));
        for word in additions {
            let inverse = is_group.then(|| word.iter().rev().map(|x| x.inverse()).collect());
            let define = |word| {
                definitions.push(Definition { name: fresh_name(problem, &definitions), word });
                Letter::new(base + definitions.len() - 1)
            };
            blocks.push([word.clone()].into_iter().chain(inverse).map(define).collect());
        }
        if is_group && self.random.chance(25) {
            blocks = blocks.concat().chunks(1).map(Vec::from).collect();
        }
        let mut strategy = Strategy { definitions, order: self.random.order(blocks) };
        if self.random.chance(25) {
            self.eliminate(problem, &mut strategy);
        }
        strategy
    }

    /// Removes a generator that some given expresses by the others, by putting it above them all.
    fn eliminate(&mut self, problem: &Problem, strategy: &mut Strategy) {
        let Some(given) = problem.givens.get(self.random.below(problem.givens.len())) else {
            return;
        };
        let generator =
            |x: &Letter| if problem.theory == Theory::Group { x.index() / 2 } else { x.index() };
        let mut counts = BTreeMap::new();
        for letter in given.lhs.iter().chain(&given.rhs) {
            *counts.entry(generator(letter)).or_insert(0) += 1;
        }
        let lone: Vec<usize> =
            counts.into_iter().filter(|(_, count)| *count == 1).map(|(x, _)| x).collect();
        let Some(&removed) = lone.get(self.random.below(lone.len())) else {
            return;
        };
        let is_removed = |ranked: &RankedLetter| {
            ranked.letter.index() < problem.letter_count() && generator(&ranked.letter) == removed
        };
        let ranking = &mut strategy.order.letters;
        ranking.sort_by_key(is_removed);
        let top = ranking.iter().map(|ranked| ranked.level).max().unwrap_or(0);
        for ranked in ranking.iter_mut().filter(|ranked| is_removed(ranked)) {
            ranked.level = top + 1;
        }
    }
}

/// The factors that occur in most of a run's left sides and in the givens, over the problem's letters.
pub(super) fn frequent_factors(problem: &Problem, completion: &Completion) -> Vec<(Word, usize)> {
    let rules = &completion.rules;
    let left_sides =
        rules.entries().take(STUDIED_RULES).map(|entry| (rules.log.sides(entry)[0], 1));
    let sides =
        problem.givens.iter().take(STUDIED_RULES).flat_map(|given| [&given.lhs, &given.rhs]);
    let mut counts: BTreeMap<&[Letter], usize> = BTreeMap::new();
    for (word, weight) in left_sides.chain(sides.map(|side| (side.as_slice(), 4))) {
        let word = &word[..word.len().min(STUDIED_LETTERS)];
        let mut factors: Vec<&[Letter]> =
            (2..=LONGEST_FACTOR).flat_map(|length| word.windows(length)).collect();
        factors.sort_unstable();
        factors.dedup();
        for factor in factors {
            *counts.entry(factor).or_default() += weight;
        }
    }
    // The user's own definitions may nest to any length, so factors that hold them are passed over.
    let (base, definitions) = (problem.letter_count(), &completion.strategy.definitions);
    let is_own = |x: &Letter| (base..base + problem.definitions.len()).contains(&x.index());
    let plain = counts.into_iter().filter(|(factor, _)| !factor.iter().any(is_own));
    best_of(plain.map(|(factor, count)| (expand(factor, base, definitions), count)))
}

/// Adds up the scores of each word, and keeps the best, counting length against a word.
fn best_of(scores: impl Iterator<Item = (Word, usize)>) -> Vec<(Word, usize)> {
    let mut totals: BTreeMap<Word, usize> = BTreeMap::new();
    for (word, score) in scores {
        *totals.entry(word).or_default() += score;
    }
    let mut best: Vec<_> = totals.into_iter().collect();
    best.sort_by_key(|(word, score)| std::cmp::Reverse(score * 64 / (word.len() + 2)));
    best.truncate(CANDIDATES);
    best
}

/// FNV-1a. Levels count only by where they change, and a weight only among letters of one level.
fn fingerprint(strategy: &Strategy) -> u64 {
    let ranking = &strategy.order.letters;
    let levels = ranking.chunk_by(|x, y| x.level == y.level).flat_map(|level| {
        let is_even = level.iter().all(|ranked| ranked.weight == level[0].weight);
        let weight =
            move |ranked: &RankedLetter| if is_even { 1 } else { u64::from(ranked.weight) };
        level
            .iter()
            .map(move |ranked| ranked.letter.index() as u64 | weight(ranked) << 16)
            .chain([u64::MAX])
    });
    let words = strategy.definitions.iter().map(|definition| &definition.word);
    let words = words.flat_map(|word| word.iter().map(|x| x.index() as u64).chain([u64::MAX]));
    (levels.chain(words).chain([u64::from(strategy.order.mirrored)]))
        .fold(0xCBF2_9CE4_8422_2325, |hash, item| {
            (hash ^ item).wrapping_mul(0x0100_0000_01B3).rotate_left(23)
        })
}
