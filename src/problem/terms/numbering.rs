//! The numbers that the Equational Theories Project gives to the laws of a magma.
//!
//! Laws are ordered by their number of operations, then by the shapes of their two sides, then by
//! their variables from left to right. Of the laws that differ by a renaming or by swapping sides
//! only the first has a number, and of those with equal sides only `x = x`.

use std::sync::OnceLock;

use super::{Equation, Symbol, Term};

/// The most operations that a numbered law has. With more, the numbers outgrow a `u32`.
pub const MAX_OPERATIONS: usize = 8;

/// The variables of a law from left to right, numbered as they first occur, and then zeros.
type Pattern = [u8; MAX_OPERATIONS + 2];

/// The laws with at most this many operations, or [`MAX_OPERATIONS`]. Law 1 comes first.
///
/// There are 4,694 with up to 4 operations, and 62,576 with up to 5.
pub fn laws(max_operations: usize) -> Vec<Equation> {
    let blocks = (0..=max_operations.min(MAX_OPERATIONS)).flat_map(blocks);
    let spell = |block: &'static Block| block.patterns().map(move |pattern| block.law(&pattern));
    blocks.flat_map(spell).collect()
}

/// The law of this number, counted from 1. It skips whole shapes, so it lists few laws on its way.
pub fn law(number: u32) -> Option<Equation> {
    let mut skipped = number.checked_sub(1)? as usize;
    for block in (0..=MAX_OPERATIONS).flat_map(blocks) {
        match skipped.checked_sub(block.count) {
            Some(rest) => skipped = rest,
            None => return Some(block.law(&block.patterns().nth(skipped)?)),
        }
    }
    None
}

/// The number of a law of magmas, up to renaming its variables and swapping its sides.
///
/// A law has none if it is too long, or if its sides are the same product.
pub fn number(equation: &Equation) -> Option<u32> {
    let operations = (equation.lhs.size() + equation.rhs.size() - 2) / 2;
    if operations > MAX_OPERATIONS {
        return None;
    }
    let shapes = [shape(&equation.lhs)?, shape(&equation.rhs)?];
    let mut before = 0;
    for block in (0..=operations).flat_map(blocks) {
        let fits = |&reverse: &bool| {
            block.shapes[0] == shapes[usize::from(reverse)]
                && block.shapes[1] == shapes[usize::from(!reverse)]
        };
        let spelled =
            |reverse| pattern(equation.sides(reverse).into_iter().flat_map(Term::variables));
        if let Some(wanted) = [false, true].into_iter().filter(fits).map(spelled).min() {
            let place = block.patterns().position(|pattern| pattern == wanted)?;
            return u32::try_from(before + place + 1).ok();
        }
        before += block.count;
    }
    None
}

/// The laws whose sides have two given shapes.
struct Block {
    /// Terms in which every variable is the first.
    shapes: [Term; 2],
    operations: usize,
    count: usize,
}

impl Block {
    fn patterns(&self) -> impl Iterator<Item = Pattern> + use<> {
        patterns(self.operations + 2, self.shapes[0] == self.shapes[1])
    }

    fn law(&self, pattern: &Pattern) -> Equation {
        let mut place = 0;
        let mut next = |_| {
            place += 1;
            Term::Variable(pattern[place - 1].into())
        };
        let [lhs, rhs] = self.shapes.each_ref().map(|shape| shape.map_variables(&mut next));
        Equation::new(lhs, rhs)
    }
}

/// The blocks with exactly this many operations, in order.
fn blocks(operations: usize) -> &'static [Block] {
    static LISTS: [OnceLock<Vec<Block>>; MAX_OPERATIONS + 1] = [const { OnceLock::new() }; _];
    LISTS[operations].get_or_init(|| list_blocks(operations))
}

fn list_blocks(operations: usize) -> Vec<Block> {
    let mut counts = [None; 2];
    let mut blocks = Vec::new();
    for on_left in 0..=operations / 2 {
        let rights = shapes(operations - on_left);
        for (index, left) in shapes(on_left).iter().enumerate() {
            for right in &rights[if 2 * on_left == operations { index } else { 0 }..] {
                let is_symmetric = left == right;
                let count = *counts[usize::from(is_symmetric)]
                    .get_or_insert_with(|| patterns(operations + 2, is_symmetric).count());
                blocks.push(Block { shapes: [left.clone(), right.clone()], operations, count });
            }
        }
    }
    blocks
}

/// The ways to bracket this many operations, those with a small left factor first.
fn shapes(operations: usize) -> Vec<Term> {
    if operations == 0 {
        return vec![Term::Variable(0)];
    }
    let pairs = (0..operations).flat_map(|on_left| {
        itertools::iproduct!(shapes(on_left), shapes(operations - 1 - on_left))
    });
    pairs.map(|(left, right)| Term::product(left, right)).collect()
}

/// The term with every variable made the first, unless it has another operation than the product.
fn shape(term: &Term) -> Option<Term> {
    match (term, term.arguments()) {
        (Term::Variable(_), _) => Some(Term::Variable(0)),
        (Term::Apply(Symbol::PRODUCT, _), [left, right]) => {
            Some(Term::product(shape(left)?, shape(right)?))
        }
        _ => None,
    }
}

/// The patterns of this length in lexicographic order. Where both sides have one shape, a pattern
/// is left out unless swapping the sides gives the same law or a later one.
fn patterns(length: usize, is_symmetric: bool) -> impl Iterator<Item = Pattern> {
    let next = move |previous: &Pattern| {
        let is_repeated = |&place: &usize| previous[..place].contains(&previous[place]);
        let place = (1..length).rev().find(is_repeated)?;
        let mut pattern = *previous;
        pattern[place] += 1;
        pattern[place + 1..].fill(0);
        Some(pattern)
    };
    let is_listed = move |whole: &Pattern| {
        let (left, right) = whole[..length].split_at(length / 2);
        let swapped = right.iter().chain(left).map(|&variable| variable.into());
        (left != right || length == 2) && *whole <= pattern(swapped)
    };
    std::iter::successors(Some(Pattern::default()), next)
        .filter(move |whole| !is_symmetric || is_listed(whole))
}

fn pattern(variables: impl Iterator<Item = u32>) -> Pattern {
    let (mut pattern, mut seen) = (Pattern::default(), Vec::new());
    for (entry, variable) in pattern.iter_mut().zip(variables) {
        let known = seen.iter().position(|&each| each == variable);
        *entry = known.unwrap_or(seen.len()) as u8;
        seen.extend(known.is_none().then_some(variable));
    }
    pattern
}
