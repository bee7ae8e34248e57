//! Tables that map onto a tiny model, with the same number of elements over each of its own.
//!
//! The image of every entry is then known, so a cell has only a few values to choose from.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::program::{place_of, tabulate};
use super::source::{Outcome, Question, Source, Turn};
use super::table::{Shape, TableSearch};
use crate::trace::terms::Model;

const LARGEST_BASE: usize = 5;
const LARGEST_FIBRE: usize = 7;
const LARGEST_COVER: usize = 28;

/// The most models that are taken from one size, and the work that may go into listing them.
const BASES: usize = 40;
const LISTING: i64 = 300_000;

/// Tries each shape over each base for a while, and comes back to it with more patience.
#[derive(Default)]
pub(super) struct Covers {
    /// How many sizes of bases have been listed.
    listed: usize,
    /// The size and the tables of each.
    bases: Vec<(usize, Vec<Vec<u32>>)>,
    attempts: Vec<Attempt>,
    /// The attempts, by their allowance times their cost.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    /// The attempt under way, with the work that it has left.
    current: Option<(usize, TableSearch, i64)>,
}

struct Attempt {
    base: usize,
    shape: Shape,
    allowance: u64,
    cost: u64,
}

impl Source for Covers {
    fn resume(&mut self, turn: &mut Turn) -> Outcome {
        while !turn.is_over() {
            if self.listed + 2 <= LARGEST_BASE {
                self.list_bases(self.listed + 2, turn);
                self.listed += 1;
            } else if let Some((index, mut search, left)) = self.current.take() {
                let before = turn.fuel;
                let outcome = search.resume(turn);
                match (left - (before - turn.fuel), &outcome) {
                    (_, Outcome::Finished) => continue,
                    (left @ 1.., _) => self.current = Some((index, search, left)),
                    _ => {
                        self.attempts[index].allowance *= 3;
                        self.enqueue(index);
                    }
                }
                return outcome;
            } else {
                let Some(Reverse((_, index))) = self.queue.pop() else { return Outcome::Finished };
                let Attempt { base, shape, allowance, .. } = self.attempts[index];
                let ((size, tables), question) = (&self.bases[base], turn.question);
                let search = TableSearch::new(question, shape);
                let search = search.over(&question.arities, &shape.classes(*size), *size, tables);
                turn.spend(shape.setup(question) as usize);
                self.current = Some((index, search, allowance as i64));
            }
        }
        Outcome::Paused
    }
}

impl Covers {
    fn enqueue(&mut self, index: usize) {
        let Attempt { allowance, cost, .. } = self.attempts[index];
        self.queue.push(Reverse((allowance.saturating_mul(cost), index)));
    }

    fn list_bases(&mut self, size: usize, turn: &mut Turn) {
        let question = turn.question;
        if !question.admits_table(2 * size) {
            return;
        }
        let mut search = TableSearch::new(question, Shape::any(size));
        let mut inner = Turn { question, open: &[], fuel: LISTING };
        inner.spend(Shape::any(size).setup(question) as usize);
        let first = self.bases.len();
        while let Outcome::Found(Model::Table { tables, .. }) = search.resume(&mut inner) {
            let base = (size, least_renaming(size, &tables, &mut inner));
            if !self.bases[first..].contains(&base) {
                self.bases.push(base);
            }
            if self.bases.len() - first == BASES {
                break;
            }
        }
        turn.fuel -= LISTING - inner.fuel;
        // Where a size has many models, each gets less.
        let cost = (self.bases.len() - first) as u64;
        for (base, shape) in (first..self.bases.len()).cartesian_product(shapes(size, question)) {
            let allowance = 40 * shape.setup(question);
            self.attempts.push(Attempt { base, shape, allowance, cost });
            self.enqueue(self.attempts.len() - 1);
        }
    }
}

/// Each fibre has no symmetry, or is one cycle of an automorphism, or a cycle and a fixed element.
fn shapes(base: usize, question: &Question) -> Vec<Shape> {
    let shapes = (2..=LARGEST_FIBRE).flat_map(|fibre| {
        let pointed = (fibre > 2).then(|| Shape::symmetric(fibre - 1, 1, base, base));
        [Shape::any(base * fibre), Shape::symmetric(fibre, 1, base, 0)].into_iter().chain(pointed)
    });
    let is_wanted = |size| (8..=LARGEST_COVER).contains(&size) && question.admits_table(size);
    shapes.filter(|shape| is_wanted(shape.size())).collect()
}

/// The same tables for all models that are isomorphic.
pub(super) fn least_renaming(size: usize, tables: &[Vec<u32>], turn: &mut Turn) -> Vec<Vec<u32>> {
    let question = turn.question;
    let renamed = |old: Vec<usize>| {
        turn.spend(10 + 2 * question.entries(size) as usize);
        let table = |(table, &arity): (&Vec<u32>, &usize)| {
            tabulate(size, arity, |arguments| {
                let value = table[place_of(arguments.iter().map(|&each| old[each]), size)];
                old.iter().take_while(|&&each| each != value as usize).count()
            })
        };
        tables.iter().zip(&question.arities).map(table).collect()
    };
    (0..size).permutations(size).map(renamed).min().unwrap_or_default()
}
