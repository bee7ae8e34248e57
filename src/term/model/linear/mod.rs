//! Models in which every operation is affine: `f(x, y) = Ax + By + c` over a finite ring.

mod extension;
mod kernel;
mod ring;

use std::sync::Arc;

pub(super) use extension::Extensions;
use ring::Ring;
pub(super) use ring::RingKind;

use super::program::{Program, tabulate};
use super::source::{Outcome, Question, Source, Turn};
use crate::trace::terms::Model;

/// An affine map for each operation.
#[derive(Clone)]
struct Affine {
    ring: Arc<Ring>,
    /// The map of each argument of each operation, and then the constant of each operation.
    numbers: Vec<usize>,
    /// Where the maps of each operation start in `numbers`, and then where the constants do.
    starts: Vec<usize>,
}

impl Affine {
    fn maps(&self, symbol: usize) -> &[usize] {
        &self.numbers[self.starts[symbol]..self.starts[symbol + 1]]
    }

    fn constants(&self) -> &[usize] {
        &self.numbers[self.starts[self.starts.len() - 1]..]
    }

    /// The value of an operation, without its constant.
    fn apply(&self, symbol: usize, arguments: impl Iterator<Item = usize>) -> usize {
        let terms = self.maps(symbol).iter().zip(arguments);
        terms.fold(0, |sum, (&map, each)| self.ring.add(sum, self.ring.apply(map, each)))
    }

    /// The two sides of a law, where `extra` gives each variable's slot its value, and each whole
    /// step's slot its constant.
    fn sides(
        &self,
        law: &Program,
        slots: &mut Vec<usize>,
        extra: impl Fn(usize) -> usize,
    ) -> [usize; 2] {
        let ring = &*self.ring;
        slots.clear();
        slots.push(0);
        slots.extend((1..=law.variables).map(&extra));
        for (slot, step) in law.numbered() {
            let maps = &self.numbers[self.starts[step.symbol]..];
            let left = if step.taken == 2 {
                ring.apply(maps[0], slots[step.left])
            } else {
                slots[step.left]
            };
            let sum = match step.taken {
                0 => 0,
                taken => ring.add(left, ring.apply(maps[taken - 1], slots[step.right])),
            };
            slots.push(if step.is_whole { ring.add(sum, extra(slot)) } else { sum });
        }
        law.sides.map(|side| slots[side])
    }

    /// Whether each variable has the same coefficient on both sides.
    fn has_equal_maps(&self, law: &Program, slots: &mut Vec<usize>, turn: &mut Turn) -> bool {
        // Over a commutative ring, a map is known by its image of 1.
        let is_commutative = !matches!(self.ring.kind, RingKind::Matrices(..));
        let units = if is_commutative { &self.ring.basis[..1] } else { &self.ring.basis };
        (1..=law.variables).all(|variable| {
            units.iter().all(|&unit| {
                turn.spend(1 + law.slot_count() / 3);
                let [left, right] =
                    self.sides(law, slots, |slot| if slot == variable { unit } else { 0 });
                left == right
            })
        })
    }

    /// Whether the sides are equal when all variables are 0.
    fn has_equal_constants(&self, law: &Program, slots: &mut Vec<usize>, turn: &mut Turn) -> bool {
        turn.spend(1 + law.slot_count() / 3);
        let step = |slot: usize| slot.checked_sub(1 + law.variables).map(|step| law.steps[step]);
        let constant = |slot| step(slot).map_or(0, |step| self.constants()[step.symbol]);
        let [left, right] = self.sides(law, slots, constant);
        left == right
    }

    fn tables(&self) -> Vec<Vec<u32>> {
        let table = |(symbol, &constant)| {
            tabulate(self.ring.size, self.maps(symbol).len(), |arguments| {
                self.ring.add(constant, self.apply(symbol, arguments.iter().copied()))
            })
        };
        self.constants().iter().enumerate().map(table).collect()
    }

    fn model(&self) -> Model {
        let size = self.ring.size as u32;
        if !matches!(self.ring.kind, RingKind::Integers(_)) {
            return Model::Table { size, tables: self.tables() };
        }
        let list = |(symbol, constant)| {
            self.maps(symbol).iter().chain([constant]).map(|&each| each as u32).collect()
        };
        let coefficients = self.constants().iter().enumerate().map(list).collect();
        Model::Affine { modulus: size, coefficients }
    }
}

/// Goes through the affine models over one ring. It sets the numbers one by one, and tests each
/// given as soon as it can.
pub(super) struct LinearSearch {
    affine: Affine,
    /// For each of the numbers, how many values it has had since an earlier one changed.
    tried: Vec<usize>,
    /// For each count of numbers that are set, the givens whose maps can then be compared, and
    /// those whose constants can.
    due: Vec<[Vec<usize>; 2]>,
    /// The number to change next, or `None` at the end.
    place: Option<usize>,
    slots: Vec<usize>,
}

impl LinearSearch {
    pub(super) fn new(question: &Question, kind: RingKind) -> Self {
        let mut starts = vec![0];
        for arity in &question.arities {
            starts.push(starts[starts.len() - 1] + arity);
        }
        let maps = starts[starts.len() - 1];
        let count = maps + question.arities.len();
        let mut due = vec![[Vec::new(), Vec::new()]; count + 2];
        for (index, law) in question.givens.iter().enumerate() {
            let symbols = law.steps.iter().map(|step| step.symbol + 1).max().unwrap_or(0);
            due[starts[symbols].max(1)][0].push(index);
            due[(maps + symbols).max(1)][1].push(index);
        }
        let affine = Affine { ring: Arc::new(Ring::new(kind)), numbers: vec![0; count], starts };
        Self {
            affine,
            tried: vec![0; count],
            due,
            place: (count > 0).then_some(0),
            slots: Vec::new(),
        }
    }

    /// The next value of the number at `place`, up to isomorphism.
    fn next_value(&self, place: usize) -> Option<usize> {
        let (ring, tried) = (&self.affine.ring, self.tried[place]);
        match place.checked_sub(self.affine.starts[self.affine.starts.len() - 1]) {
            None if place == 0 => ring.leading_maps.get(tried).copied(),
            None => (tried < ring.map_count()).then_some(tried),
            Some(symbol) if self.affine.constants()[..symbol].iter().all(|&each| each == 0) => {
                ring.leading_vectors.get(tried).copied()
            }
            Some(_) => (tried < ring.size).then_some(tried),
        }
    }

    /// Stops when `self.affine` is the next model of the givens.
    fn next_model(&mut self, turn: &mut Turn) -> Outcome<()> {
        let givens = &turn.question.givens;
        while !turn.is_over() {
            let Some(place) = self.place else { return Outcome::Finished };
            turn.spend(1);
            let Some(value) = self.next_value(place) else {
                self.tried[place] = 0;
                self.place = place.checked_sub(1);
                continue;
            };
            self.tried[place] += 1;
            self.affine.numbers[place] = value;
            let ([maps, constants], affine, slots) =
                (&self.due[place + 1], &self.affine, &mut self.slots);
            if maps.iter().all(|&law| affine.has_equal_maps(&givens[law], slots, turn))
                && constants
                    .iter()
                    .all(|&law| affine.has_equal_constants(&givens[law], slots, turn))
            {
                if place + 1 == self.tried.len() {
                    return Outcome::Found(());
                }
                self.place = Some(place + 1);
            }
        }
        Outcome::Paused
    }
}

impl Source for LinearSearch {
    fn resume(&mut self, turn: &mut Turn) -> Outcome {
        loop {
            match self.next_model(turn) {
                Outcome::Found(()) => {}
                Outcome::Paused => return Outcome::Paused,
                Outcome::Finished => return Outcome::Finished,
            }
            let (affine, slots, question) = (&self.affine, &mut self.slots, turn.question);
            // Maps that were compared with all constants 0 need not be compared again.
            let is_linear = affine.constants().iter().all(|&each| each == 0);
            let may_fail = turn.open.iter().map(|&goal| &question.goals[goal]).any(|goal| {
                if is_linear {
                    !goal.exists && !affine.has_equal_maps(goal.program(), slots, turn)
                } else {
                    !affine.has_equal_constants(goal.program(), slots, turn)
                }
            });
            if may_fail {
                let is_table = !matches!(affine.ring.kind, RingKind::Integers(_));
                turn.spend(if is_table {
                    4 * question.entries(affine.ring.size) as usize
                } else {
                    10
                });
                return Outcome::Found(affine.model());
            }
        }
    }
}
