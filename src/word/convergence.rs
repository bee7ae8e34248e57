//! Whether the givens, read as rules from left to right, are convergent as they stand.

use super::complete::Size;
use super::engine::{Comparator, Path, Rewriter, Rules};
use super::search::Random;
use super::strategy::Strategy;
use crate::budget::{Budget, Meter};
use crate::problem::{Letter, Order, Problem, Word, letters};
use crate::trace::Source;

/// A reduction that takes more work than this is given up.
const FUEL: u64 = 1 << 22;
/// How many changes the search for an order tries, and how many before it starts afresh.
const ORDER_STEPS: usize = 200_000;
const RESTART: usize = 4_000;

/// What is known of a list of rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Convergence {
    /// The rules: a group's cancellation laws, the definitions from word to letter, and the givens.
    pub rules: Vec<NamedRule>,
    /// An order under which every rule decreases, which proves termination.
    pub order: Option<Order>,
    /// A rule whose right side contains its left, by its place. That disproves termination.
    pub looping: Option<usize>,
    /// How many critical pairs were examined.
    pub pairs: usize,
    /// The critical pairs that do not join.
    pub failures: Vec<CriticalPair>,
    /// Whether every critical pair was examined, and both of its reductions ended.
    pub exhaustive: bool,
    /// The number of elements, if the rules are convergent.
    pub size: Option<Size>,
}

/// A rule under test.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NamedRule {
    /// The name of its given, or its left side.
    pub name: String,
    /// Its left and right side.
    pub sides: [Word; 2],
}

/// A word that rewrites to two different irreducible words.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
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
/// for rules that no shortlex, weighted or wreath order fits.
pub fn test_convergence(problem: &Problem, budget: &Budget) -> Convergence {
    let meter = budget.start();
    let rules = rules_of(problem);
    let loops = |NamedRule { sides: [lhs, rhs], .. }: &NamedRule| {
        lhs.is_empty() || rhs.windows(lhs.len()).any(|part| part == lhs)
    };
    let looping = rules.iter().position(loops);
    let mut result = Convergence {
        rules,
        order: None,
        looping,
        pairs: 0,
        failures: Vec::new(),
        exhaustive: false,
        size: None,
    };
    if looping.is_none() {
        let first = Strategy::first(problem).order;
        let index = index_of(&result.rules, first.letters.len());
        result.examine_pairs(&index, &meter);
        result.order = find_order(&result.rules, first, problem.order.is_none(), &meter);
        result.size = (result.holds() == Some(true)).then(|| Size(index.count_irreducible()));
    }
    result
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
    fn examine_pairs(&mut self, index: &Rules, meter: &Meter) {
        let mut rewriter = Rewriter::default();
        let mut normal_form = |word: Word| {
            let mut path = Path { word, moves: Vec::new() };
            rewriter.reduce(index, &mut path, FUEL).ok().map(|()| path.word)
        };
        self.exhaustive = true;
        for (first, one) in self.rules.iter().enumerate() {
            for (second, other) in self.rules.iter().enumerate() {
                for (overlap, reducts) in overlaps(&one.sides, &other.sides, first < second) {
                    if meter.stop().is_some() {
                        self.exhaustive = false;
                        return;
                    }
                    self.pairs += 1;
                    match reducts.map(&mut normal_form) {
                        [Some(u), Some(v)] if u == v => {}
                        [Some(u), Some(v)] => {
                            self.failures.push(CriticalPair {
                                rules: [first, second],
                                overlap,
                                normal_forms: [u, v],
                            });
                        }
                        _ => self.exhaustive = false,
                    }
                }
            }
        }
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
