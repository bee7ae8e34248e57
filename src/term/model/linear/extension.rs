//! Extensions of a small model by a linear one: `(x, s) ◇ (y, t) = (x ◇ y, As + Bt + f(x, y))`.
//!
//! Where both satisfy the givens, the extension does so exactly if `f` solves a linear system. A
//! goal that holds in both may still fail for some solution.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::kernel::{Form, Kernel};
use super::{Affine, LinearSearch, RingKind};
use crate::term::model::program::{Program, place_of, tabulate};
use crate::term::model::source::{Outcome, Question, Source, Turn};
use crate::term::model::table::{Shape, TableSearch};
use crate::trace::terms::Model;

const LARGEST_PART: usize = 16;
const LARGEST_SEARCHED_BASE: usize = 6;
const LARGEST_EXTENSION: usize = 100;
const MOST_UNKNOWNS: u64 = 400;

/// No law is tried at more assignments of the base than this.
const MOST_ASSIGNMENTS: u64 = 20_000;

/// The work after which an extension is tried on no further goal.
const TESTING: usize = 5_000_000;

/// The most parts that one ring or size gives, and the work that it may take.
const PARTS: usize = 30;
const GATHERING: i64 = 100_000;

struct Base {
    size: usize,
    tables: Vec<Vec<u32>>,
    /// How many came from the same ring or size before it.
    rank: usize,
}

/// Gathers parts, and then tries their pairs: the small first, and the first of each kind.
#[derive(Default)]
pub(in crate::term::model) struct Extensions {
    /// How many rings and sizes have given their parts.
    gathered: usize,
    bases: Vec<Base>,
    /// Each with its rank.
    fibres: Vec<(Affine, usize)>,
    rings: Option<Vec<RingKind>>,
    pairs: BinaryHeap<Reverse<(usize, usize, usize)>>,
    /// The pair that last gave a model, and how many goals were open then.
    last: Option<(usize, usize, usize)>,
}

impl Source for Extensions {
    fn resume(&mut self, turn: &mut Turn) -> Outcome {
        while !turn.is_over() {
            if self.gather(turn) {
                continue;
            }
            let Some(&Reverse((_, base, fibre))) = self.pairs.peek() else {
                return Outcome::Finished;
            };
            // A pair stays while it closes goals: its other solutions may refute other goals.
            let state = Some((base, fibre, turn.open.len()));
            match extend(&self.bases[base], &self.fibres[fibre].0, turn) {
                Some(model) if std::mem::replace(&mut self.last, state) != state => {
                    return Outcome::Found(model);
                }
                _ => self.pairs.pop(),
            };
        }
        Outcome::Paused
    }
}

impl Extensions {
    /// Takes the parts of one more ring or size. False if there is none left.
    fn gather(&mut self, turn: &mut Turn) -> bool {
        let question = turn.question;
        let is_small = |size| size <= LARGEST_PART && question.admits_table(2 * size);
        let rings = self.rings.get_or_insert_with(|| {
            RingKind::all()
                .filter(|kind| is_small(kind.size()) && kind.setup() < GATHERING as u64)
                .collect()
        });
        let mut sizes = (2..=LARGEST_SEARCHED_BASE).filter(|&size| is_small(size));
        let mut inner = Turn { question, open: &[], fuel: GATHERING };
        if let Some(&kind) = rings.get(self.gathered) {
            inner.spend(kind.setup() as usize);
            self.gather_linear(kind, &mut inner);
        } else if let Some(size) = sizes.nth(self.gathered - rings.len()) {
            let mut search = TableSearch::new(question, Shape::any(size));
            turn.spend(Shape::any(size).setup(question) as usize);
            for rank in 0..PARTS {
                let Outcome::Found(Model::Table { tables, .. }) = search.resume(&mut inner) else {
                    break;
                };
                self.add_base(Base { size, tables, rank }, question);
            }
        } else {
            return false;
        }
        self.gathered += 1;
        turn.fuel -= GATHERING - inner.fuel;
        true
    }

    fn gather_linear(&mut self, kind: RingKind, turn: &mut Turn) {
        let mut search = LinearSearch::new(turn.question, kind);
        for rank in 0..PARTS {
            let Outcome::Found(()) = search.next_model(turn) else { break };
            let affine = &search.affine;
            if kind.has_prime_modulus() && affine.constants().iter().all(|&each| each == 0) {
                self.fibres.push((affine.clone(), rank));
                (0..self.bases.len())
                    .for_each(|base| self.add_pair(base, self.fibres.len() - 1, turn.question));
            }
            turn.spend(4 * turn.question.entries(kind.size()) as usize);
            self.add_base(Base { size: kind.size(), tables: affine.tables(), rank }, turn.question);
        }
    }

    fn add_base(&mut self, base: Base, question: &Question) {
        if self.bases.iter().all(|known| known.tables != base.tables) {
            self.bases.push(base);
            (0..self.fibres.len())
                .for_each(|fibre| self.add_pair(self.bases.len() - 1, fibre, question));
        }
    }

    fn add_pair(&mut self, base: usize, fibre: usize, question: &Question) {
        let (Base { size, rank, .. }, (affine, fibre_rank)) =
            (&self.bases[base], &self.fibres[fibre]);
        let whole = size * affine.ring.size;
        if whole <= LARGEST_EXTENSION
            && question.entries(*size) * affine.ring.basis.len() as u64 <= MOST_UNKNOWNS
            && question.admits_table(whole)
            && question.givens.iter().all(|law| law.assignments(*size) <= MOST_ASSIGNMENTS)
        {
            self.pairs.push(Reverse((whole * size * (4 + rank) * (4 + fibre_rank), base, fibre)));
        }
    }
}

/// An extension in which an open goal fails.
fn extend(base: &Base, fibre: &Affine, turn: &mut Turn) -> Option<Model> {
    let (question, (prime, dimension)) = (turn.question, fibre.ring.kind.space());
    let mut starts = vec![0];
    for table in &base.tables {
        starts.push(starts[starts.len() - 1] + table.len());
    }
    let system = System { base, fibre, starts };
    let mut kernel = Kernel::new(prime, system.starts[base.tables.len()] * dimension);
    let mut work = 0;
    for law in &question.givens {
        system.find(law, &mut work, |form| {
            kernel.restrict(form);
            None::<()>
        });
    }
    let limit = work + kernel.work + TESTING;
    let goals = turn.open.iter().map(|&goal| &question.goals[goal]);
    let solution = goals
        .filter(|goal| !goal.exists && goal.program().assignments(base.size) <= MOST_ASSIGNMENTS)
        .map_while(|goal| {
            let is_in_time = work + kernel.work < limit;
            is_in_time
                .then(|| system.find(goal.program(), &mut work, |form| kernel.violating(form)))
        })
        .flatten()
        .next();
    turn.spend(work + kernel.work);
    solution.map(|solution| system.model(&solution))
}

/// The unknowns are the coordinates of `f` at each cell of the base.
struct System<'a> {
    base: &'a Base,
    fibre: &'a Affine,
    /// The first cell of each table.
    starts: Vec<usize>,
}

impl System<'_> {
    /// Goes through the forms that are all 0 if a law holds, until `visit` gives something.
    fn find<T>(
        &self,
        law: &Program,
        work: &mut usize,
        mut visit: impl FnMut(&Form) -> Option<T>,
    ) -> Option<T> {
        let ((prime, dimension), basis) = (self.fibre.ring.kind.space(), &self.fibre.ring.basis);
        // For each coordinate of the difference of the sides, what each step's `f` adds to it.
        let (mut rows, mut slots) = (vec![Vec::new(); dimension], Vec::new());
        for (slot, step) in law.numbered().filter(|(_, step)| step.is_whole) {
            for (coordinate, &unit) in basis.iter().enumerate() {
                let [left, right] =
                    self.fibre.sides(law, &mut slots, |each| if each == slot { unit } else { 0 });
                *work += law.slot_count();
                for (row, unit) in rows.iter_mut().zip(basis) {
                    let factor = (left / unit % prime + prime - right / unit % prime) % prime;
                    row.extend((factor != 0).then_some((step, coordinate, factor as u16)));
                }
            }
        }
        let (size, mut slots, mut form) = (self.base.size, vec![0; law.slot_count()], Vec::new());
        loop {
            law.evaluate(size, &self.base.tables, &mut slots);
            *work += (1 + dimension) * law.slot_count() / 4;
            for row in &rows {
                form.clear();
                form.extend(row.iter().map(|&(step, coordinate, factor)| {
                    let cell = self.starts[step.symbol] + step.place(size, &slots);
                    (cell * dimension + coordinate, factor)
                }));
                if let Some(found) = visit(&form) {
                    return Some(found);
                }
            }
            if !law.next_assignment(size, &mut slots) {
                return None;
            }
        }
    }

    /// The pair `(x, s)` is the element `x * fibre size + s`.
    fn model(&self, solution: &[u16]) -> Model {
        let ring = &self.fibre.ring;
        let size = self.base.size * ring.size;
        let table = |(symbol, below): (usize, &Vec<u32>)| {
            tabulate(size, self.fibre.maps(symbol).len(), |arguments| {
                let place = place_of(arguments.iter().map(|each| each / ring.size), self.base.size);
                let coordinates = &solution[(self.starts[symbol] + place) * ring.basis.len()..];
                let shift = ring
                    .basis
                    .iter()
                    .zip(coordinates)
                    .map(|(unit, &each)| unit * usize::from(each));
                let above = self.fibre.apply(symbol, arguments.iter().map(|each| each % ring.size));
                below[place] as usize * ring.size + ring.add(above, shift.sum())
            })
        };
        Model::Table {
            size: size as u32,
            tables: self.base.tables.iter().enumerate().map(table).collect(),
        }
    }
}
