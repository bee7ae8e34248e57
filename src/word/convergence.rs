//! Whether the givens, read as rules from left to right, are convergent as they stand.

use std::collections::HashSet;

use super::engine::{Comparator, Path, Rewriter, Rules};
use super::strategy::Strategy;
use crate::budget::{Budget, Meter, Stop};
use crate::problem::{Letter, Order, Problem, Size, Word, letters};
use crate::trace::Source;
use crate::word::random::Random;

/// A reduction that takes more work than this is given up.
const FUEL: u64 = 1 << 22;
/// How many changes the search for an order tries, and how many before it starts afresh.
const ORDER_STEPS: usize = 200_000;
const RESTART: usize = 4_000;
/// The search for a loop writes about this many letters for each rule.
const LOOP_LETTERS: usize = 10_000;
/// What a failed critical pair takes in a caller's report, in bytes: in all, and for each letter.
const FAILURE_BYTES: (usize, usize) = (2_000, 16);

/// What is known of a list of rules.
#[derive(Clone, Debug)]
pub struct Convergence {
    /// The rules: a group's cancellation laws, the definitions from word to letter, and the givens.
    pub rules: Vec<NamedRule>,
    /// An order under which every rule decreases, which proves termination.
    pub order: Option<Order>,
    /// A rule whose left side rewrites to a word that contains it, by its place. That disproves
    /// termination.
    pub looping: Option<usize>,
    /// How many critical pairs were examined.
    pub pairs: usize,
    /// The critical pairs that do not join.
    pub failures: Vec<CriticalPair>,
    /// Whether every critical pair was examined, and both of its reductions ended.
    pub exhaustive: bool,
    /// Why the test ended early, if it did.
    pub stopped: Option<Stop>,
    /// The number of elements, if the rules are convergent.
    pub size: Option<Size>,
}

/// A rule under test.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedRule {
    /// The name of its given, or its left side.
    pub name: String,
    /// Its left and right side.
    pub sides: [Word; 2],
}

/// A word that rewrites to two different irreducible words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CriticalPair {
    /// The two rules whose left sides make up the word, by their places.
    pub rules: [usize; 2],
    /// The word.
    pub overlap: Word,
    /// Where rewriting ends after each of the two rules.
    pub normal_forms: [Word; 2],
}

impl Convergence {
    /// Whether the rules are terminating and confluent, if that is known.
    pub fn holds(&self) -> Option<bool> {
        if self.looping.is_some() || !self.failures.is_empty() {
            return Some(false);
        }
        (self.exhaustive && self.order.is_some()).then_some(true)
    }

    /// The problem with the order that was found, if the rules are convergent. Its completion is
    /// then the same rules, less the redundant ones, and [`complete`](super::complete) certifies it.
    pub fn ordered(&self, problem: &Problem) -> Option<Problem> {
        (self.holds() == Some(true))
            .then(|| Problem { order: self.order.clone(), ..problem.clone() })
    }
}

/// Tests the givens as oriented rules, and changes none of them. Costs a reduction for each pair of
/// overlapping left sides.
///
/// Termination is shown by the problem's order or by one that is searched for. It stays unknown
/// for rules that no shortlex, weighted or wreath order fits, unless a short loop disproves it.
pub fn test_convergence(problem: &Problem, budget: &Budget) -> Convergence {
    let meter = budget.start();
    let rules = rules_of(problem);
    let looping = rules
        .iter()
        .position(|NamedRule { sides: [lhs, rhs], .. }| occurrences(lhs, rhs).next().is_some());
    let mut result = Convergence {
        rules,
        order: None,
        looping,
        pairs: 0,
        failures: Vec::new(),
        exhaustive: false,
        stopped: None,
        size: None,
    };
    if looping.is_some() {
        return result;
    }
    let first = Strategy::first(problem).order;
    let index = index_of(&result.rules, first.letters.len());
    result.stopped = result.examine_pairs(&index, &meter).err();
    // After a pair that does not join, no order can change the answer.
    let may_search = problem.order.is_none() && result.failures.is_empty();
    result.order = find_order(&result.rules, first, may_search, &meter);
    if result.order.is_none() {
        let mut rules = result.rules.iter().take_while(|_| meter.stop().is_none());
        result.looping = rules.position(|rule| comes_back(rule, &result.rules));
    }
    match result.holds() {
        Some(true) => result.size = Some(Size(index.count_irreducible())),
        Some(false) => {}
        None => result.stopped = result.stopped.or(meter.stop()),
    }
    result
}

fn occurrences(part: &[Letter], word: &[Letter]) -> impl Iterator<Item = usize> {
    (0..=word.len()).filter(move |&at| word[at..].starts_with(part))
}

/// Whether a short search rewrites the rule's right side to a word that contains its left.
fn comes_back(NamedRule { sides: [start, first], .. }: &NamedRule, rules: &[NamedRule]) -> bool {
    let (mut reached, mut seen) = (vec![first.clone()], HashSet::from([first.clone()]));
    let (mut visited, mut written) = (0, 0);
    while let Some(word) = reached.get(visited).cloned() {
        visited += 1;
        for NamedRule { sides: [lhs, rhs], .. } in rules {
            for at in occurrences(lhs, &word) {
                let next = [&word[..at], rhs, &word[at + lhs.len()..]].concat();
                if occurrences(start, &next).next().is_some() {
                    return true;
                }
                written += next.len() + 1;
                if written > LOOP_LETTERS {
                    return false;
                }
                if seen.insert(next.clone()) {
                    reached.push(next);
                }
            }
        }
    }
    false
}

fn rules_of(problem: &Problem) -> Vec<NamedRule> {
    let alphabet = problem.alphabet();
    let named = |(source, [lhs, rhs]): (Source, [Word; 2])| match source {
        Source::Given(index) => {
            NamedRule { name: problem.givens[index as usize].name.clone(), sides: [lhs, rhs] }
        }
        Source::Definition(_) => NamedRule { name: alphabet.show(&rhs), sides: [rhs, lhs] },
        _ => NamedRule { name: alphabet.show(&lhs), sides: [lhs, rhs] },
    };
    super::strategy::axioms(problem, &problem.definitions).into_iter().map(named).collect()
}

/// The rules whose left sides contain no other. They have the same irreducible words as all.
fn index_of(rules: &[NamedRule], letter_count: usize) -> Rules {
    let mut index = Rules::new(letter_count);
    let mut by_length: Vec<&[Word; 2]> = rules.iter().map(|rule| &rule.sides).collect();
    by_length.sort_by_key(|[lhs, _]| lhs.len());
    for [lhs, rhs] in by_length {
        index.add_if_irreducible([lhs, rhs]);
    }
    index
}

impl Convergence {
    fn examine_pairs(&mut self, index: &Rules, meter: &Meter) -> Result<(), Stop> {
        let mut rewriter = Rewriter::default();
        let mut normal_form = |word: Word| {
            let mut path = Path { word, moves: Vec::new() };
            rewriter.reduce(index, &mut path, FUEL).ok().map(|()| path.word)
        };
        let (mut all_ended, mut bytes) = (true, 0);
        let go_on = |bytes: usize| {
            let stop = meter.stop().or((bytes > meter.budget.memory).then_some(Stop::Memory));
            stop.map_or(Ok(()), Err)
        };
        for (first, one) in self.rules.iter().enumerate() {
            go_on(bytes)?;
            for (second, other) in self.rules.iter().enumerate() {
                for (overlap, reducts) in overlaps(&one.sides, &other.sides, first < second) {
                    go_on(bytes)?;
                    self.pairs += 1;
                    match reducts.map(&mut normal_form) {
                        [Some(u), Some(v)] if u == v => {}
                        [Some(u), Some(v)] => {
                            let letters = overlap.len() + u.len() + v.len();
                            bytes += FAILURE_BYTES.0 + FAILURE_BYTES.1 * letters;
                            self.failures.push(CriticalPair {
                                rules: [first, second],
                                overlap,
                                normal_forms: [u, v],
                            });
                        }
                        _ => all_ended = false,
                    }
                }
            }
        }
        self.exhaustive = all_ended;
        Ok(())
    }
}

/// The words in which the second left side begins inside the first, with their two reducts.
/// Left sides that are equal count only if `is_earlier`, so that they make one pair.
fn overlaps<'a>(
    [lhs, rhs]: &'a [Word; 2],
    [other_lhs, other_rhs]: &'a [Word; 2],
    is_earlier: bool,
) -> impl Iterator<Item = (Word, [Word; 2])> + 'a {
    let start =
        usize::from(other_lhs.len() > lhs.len() || (other_lhs.len() == lhs.len() && !is_earlier));
    (start..lhs.len()).filter_map(move |at| {
        let shared = other_lhs.len().min(lhs.len() - at);
        let (head, tail, rest) = (&lhs[..at], &other_lhs[shared..], &lhs[at + shared..]);
        (lhs[at..at + shared] == other_lhs[..shared]).then(|| {
            ([lhs, tail].concat(), [[rhs, tail].concat(), [head, other_rhs, rest].concat()])
        })
    })
}

/// Starts from `first` and, if `may_search`, makes small changes that turn no more rules the wrong way.
fn find_order(rules: &[NamedRule], first: Order, may_search: bool, meter: &Meter) -> Option<Order> {
    let misfits = |order: &Order| {
        let comparator = Comparator::new(order);
        rules
            .iter()
            .filter(|NamedRule { sides: [lhs, rhs], .. }| comparator.compare(lhs, rhs).is_le())
            .count()
    };
    let mut random = Random::default();
    let mut best = (misfits(&first), first);
    for step in 1..if may_search { ORDER_STEPS } else { 0 } {
        if best.0 == 0 || meter.stop().is_some() {
            break;
        }
        let order = match step % RESTART {
            0 => random
                .order(letters(best.1.letters.len()).map(|letter: Letter| vec![letter]).collect()),
            _ => random.neighbour(&best.1),
        };
        let count = misfits(&order);
        if count <= best.0 || step % RESTART == 0 {
            best = (count, order);
        }
    }
    (best.0 == 0).then_some(best.1)
}
