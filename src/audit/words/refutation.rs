//! Why an equation fails: both of its sides, evaluated where the givens hold.

use serde::Serialize;

use super::FailedReversing;
use super::normal_form::Rules;
use crate::problem::{Alphabet, Definition, Goal, Letter, Order, letters};
use crate::trace::{CheckedTrace, Evidence, Model};

/// A monoid in which the givens hold and an equation does not. Each pair has an entry for the
/// equation's left side and one for its right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Refutation {
    /// Letters are maps of the points `0..points`, applied from left to right.
    Action {
        /// How many points there are.
        points: u32,
        /// The map of each letter.
        maps: Vec<LetterMap>,
        /// The points that each side passes through. They start at the same one and end apart.
        paths: [Vec<u32>; 2],
    },
    /// A word is worth the sum of its letters' weights.
    Counting {
        /// Sums are taken modulo this, or in the integers if it is 0.
        modulus: u64,
        /// The weight of each letter.
        weights: Vec<LetterWeight>,
        /// What each side is worth, in decimal.
        values: [String; 2],
    },
    /// The presented monoid itself, by rules that follow from the givens.
    System(Reduction),
    /// A monoid given by rules that need not follow from the givens.
    Quotient(Reduction),
    /// A monoid or group given by relations for which reversing finds every equality.
    Reversing(FailedReversing),
    /// Letters are square matrices modulo a number, applied to column vectors from left to right.
    Matrices {
        /// Entries are taken modulo this.
        modulus: u32,
        /// How many rows and columns a matrix has.
        size: u32,
        /// The matrix of each letter.
        matrices: Vec<LetterMatrix>,
        /// The place of the 1 in a unit vector that the sides send to different vectors.
        start: u32,
        /// Where each side sends it.
        images: [Vec<u32>; 2],
    },
}

/// A letter's part in a model by matrices.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct LetterMatrix {
    /// The letter.
    pub letter: String,
    /// Each row that is not the identity's: its number, and the column and value of its entries.
    pub rows: Vec<(u32, Vec<(u32, u32)>)>,
}

/// A letter's part in an action.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct LetterMap {
    /// The letter.
    pub letter: String,
    /// Where it sends each point.
    pub images: Vec<u32>,
}

/// A letter's part in a count.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct LetterWeight {
    /// The letter.
    pub letter: String,
    /// What it adds.
    pub weight: i64,
}

/// A convergent system, and the different normal forms of an equation's sides in it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Reduction {
    /// The order in which every rule decreases, as a line of a problem file.
    pub order: String,
    /// The left and right side of each rule.
    pub rules: Vec<[String; 2]>,
    /// How many overlaps the left sides have. Each gives a critical pair that joins.
    pub overlaps: usize,
    /// The normal form of each side.
    pub normal_forms: [String; 2],
    /// How many rewriting steps lead to each.
    pub steps: [u64; 2],
}

impl Refutation {
    pub(in crate::audit) fn of(
        trace: &CheckedTrace,
        goal: &Goal,
        evidence: Evidence,
    ) -> Option<Self> {
        let sides = [&goal.lhs[..], &goal.rhs[..]];
        let model = match evidence {
            Evidence::Lemma(_) | Evidence::Unknown => return None,
            Evidence::System => {
                let system = trace.system.as_ref()?;
                let rules = Rules::of_system(trace, system);
                return Some(Self::System(reduce(&rules, &system.order, &trace.alphabet(), sides)));
            }
            Evidence::Model(index) => &trace.models[index as usize],
        };
        let alphabet = trace.alphabet();
        let names = letters(trace.problem.letter_count()).map(|x| alphabet.name(x).to_owned());
        Some(match model {
            Model::Action { points, images } => {
                let paths = |start| sides.map(|side| path(images, start, side));
                let paths = (0..*points).map(paths).find(|[lhs, rhs]| lhs.last() != rhs.last())?;
                let maps =
                    names.zip(images.clone()).map(|(letter, images)| LetterMap { letter, images });
                Self::Action { points: *points, maps: maps.collect(), paths }
            }
            Model::Counting { modulus, weights } => {
                let values = sides.map(|side| {
                    let sum: i128 = side.iter().map(|x| i128::from(weights[x.index()])).sum();
                    sum.checked_rem_euclid(i128::from(*modulus)).unwrap_or(sum).to_string()
                });
                let weights =
                    names.zip(weights).map(|(letter, &weight)| LetterWeight { letter, weight });
                Self::Counting { modulus: *modulus, weights: weights.collect(), values }
            }
            Model::Rewriting { order, rules } => {
                let rules =
                    Rules::new(rules.iter().map(|(lhs, rhs)| [&lhs[..], &rhs[..]]).collect());
                Self::Quotient(reduce(&rules, order, &quotient_alphabet(trace, order), sides))
            }
            Model::Matrices(model) => {
                let start = model.parting(&goal.lhs, &goal.rhs)?;
                let matrices = names.zip(model.rows.clone());
                Self::Matrices {
                    modulus: model.modulus,
                    size: model.size,
                    matrices: matrices
                        .map(|(letter, rows)| LetterMatrix { letter, rows })
                        .collect(),
                    start,
                    images: sides.map(|side| model.image(side, model.unit(start))),
                }
            }
            Model::Reversing(model) => {
                Self::Reversing(FailedReversing::new(&trace.problem, model, sides))
            }
        })
    }
}

fn path(images: &[Vec<u32>], start: u32, word: &[Letter]) -> Vec<u32> {
    let later = word.iter().scan(start, |point, letter| {
        *point = images[letter.index()][*point as usize];
        Some(*point)
    });
    [start].into_iter().chain(later).collect()
}

fn reduce(rules: &Rules, order: &Order, alphabet: &Alphabet, sides: [&[Letter]; 2]) -> Reduction {
    // The checker has reduced the same words.
    let reduced = sides.map(|side| rules.reduce(&[], side, u64::MAX).unwrap_or_default());
    Reduction {
        order: alphabet.show_order(order),
        rules: rules.sides.iter().map(|rule| rule.map(|side| alphabet.show(side))).collect(),
        overlaps: rules.overlaps(),
        normal_forms: reduced.each_ref().map(|(word, _)| alphabet.show(word)),
        steps: reduced.map(|(_, steps)| steps),
    }
}

/// The trace does not name a quotient's own letters, so they get names that are free.
fn quotient_alphabet(trace: &CheckedTrace, order: &Order) -> Alphabet {
    let mut own: Vec<Definition> = Vec::new();
    for _ in trace.problem.letter_count()..order.letters.len() {
        let name = crate::word::fresh_name(&trace.problem, &own);
        own.push(Definition { name, word: Vec::new() });
    }
    Alphabet::new(&trace.problem, &own)
}
