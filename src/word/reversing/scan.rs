//! One pass over the triples of letters, in search of failures of the strong cube condition.
//!
//! Reversing `s⁻¹r r⁻¹t` begins with two relations `s… = rx` and `ry = t…`, and goes on with
//! `x⁻¹y`. Deleting `s⁻¹r` or `r⁻¹t` instead only gives a relation back. So the pass is over the
//! pairs of sides with the same first letter, each pair in one order.

use std::ops::ControlFlow;

use fixedbitset::FixedBitSet;

use super::derivation::Rewrite;
use super::fuel::{Fuel, Halt};
use super::joins::Joins;
use super::presentation::Presentation;
use super::pseudolength::weigh;
use super::search::Aim;
use super::signed::{Fraction, Side, Signed};
use crate::problem::{Letter, Word};

/// Two equal words that come of a triple, and whose quotient does not reverse to the empty word.
#[derive(Clone, Debug)]
pub(super) struct Obstruction {
    /// The letter `r`. The words begin with `s` and `t`.
    pub(super) middle: Letter,
    pub(super) sides: [Word; 2],
    pub(super) proof: Vec<Rewrite>,
}

/// How far a pass goes.
#[derive(Clone, Copy, Debug)]
pub(super) enum Reach {
    /// To every result up to this weight. The weights must balance the relations.
    Weight(u64),
    /// This many steps from each pair.
    Steps(u64),
    /// The same, but only until something fails or is left open.
    Glance(u64),
}

/// What a pass found.
#[derive(Debug)]
pub(super) struct Findings {
    /// The lightest obstructions that it met.
    pub(super) obstructions: Vec<Obstruction>,
    /// What their heavier sides weigh, or else the most that was looked for.
    pub(super) weight: u64,
    /// Whether some pair needed more steps.
    pub(super) is_cut: bool,
    bytes: usize,
}

/// A relation, seen from one side.
#[derive(Clone, Copy)]
struct Spoke<'a> {
    near: &'a [Letter],
    far: &'a [Letter],
    /// From the near side to the far one.
    rewrite: Rewrite,
}

impl Spoke<'_> {
    fn is_commutation(&self) -> bool {
        matches!((self.near, self.far), ([a, b], [c, d]) if a == d && b == c)
    }
}

/// Which pairs need a test. Without a choice of relations, a repeated letter cannot fail, nor can
/// three that commute.
struct Pairing {
    /// For each letter, those that it has a relation with, and those that it commutes with. Empty
    /// where there is a choice.
    neighbors: Vec<[FixedBitSet; 2]>,
}

impl Pairing {
    fn new(all: &[Vec<Spoke<'_>>], is_complemented: bool) -> Self {
        let neighbors = all.iter().filter(|_| is_complemented).map(|spokes| {
            [false, true].map(|must_commute| {
                let wanted = spokes.iter().filter(|spoke| !must_commute || spoke.is_commutation());
                let mut letters = FixedBitSet::with_capacity(all.len());
                letters.extend(wanted.map(|spoke| spoke.far[0].index()));
                letters
            })
        });
        Self { neighbors: neighbors.collect() }
    }

    /// The places of the spokes that go with the one at this place, and do not stand before it.
    fn partners(&self, spokes: &[Spoke<'_>], place: usize) -> Vec<usize> {
        let [r, s] = [spokes[place].near[0].index(), spokes[place].far[0].index()];
        match self.neighbors.get(r) {
            None => (place..spokes.len()).collect(),
            Some([related, commuting]) if commuting.contains(s) => {
                let mut trivial = commuting.clone();
                trivial.intersect_with(&self.neighbors[s][1]);
                let later = related.difference(&trivial).filter(|&t| t > s);
                later.map(|t| spokes.partition_point(|spoke| spoke.far[0].index() < t)).collect()
            }
            Some(_) => (place + 1..spokes.len()).collect(),
        }
    }
}

/// The words that are equal if the rests of the near sides reverse to this fraction.
fn far_sides([first, second]: [&Spoke<'_>; 2], fraction: &Fraction) -> [Word; 2] {
    [[first.far, &fraction.numerator].concat(), [second.far, &fraction.denominator].concat()]
}

pub(super) struct Scan<'a> {
    pub(super) presentation: &'a Presentation,
    pub(super) weights: &'a [u64],
    /// Results up to this weight are known to pass.
    pub(super) floor: u64,
    pub(super) reach: Reach,
}

impl Scan<'_> {
    pub(super) fn run(&self, fuel: &mut Fuel) -> Result<Findings, Halt> {
        let weight = if let Reach::Weight(weight) = self.reach { weight } else { u64::MAX };
        let mut findings = Findings { obstructions: Vec::new(), weight, is_cut: false, bytes: 0 };
        let spokes = self.spokes();
        let pairing = Pairing::new(&spokes, self.presentation.is_complemented(Side::Right));
        for spokes in &spokes {
            for (place, first) in spokes.iter().enumerate() {
                fuel.spend(1)?;
                for second in pairing.partners(spokes, place) {
                    self.try_pair([first, &spokes[second]], &mut findings, fuel)?;
                    let has_seen = findings.is_cut || !findings.obstructions.is_empty();
                    if has_seen && matches!(self.reach, Reach::Glance(_)) {
                        return Ok(findings);
                    }
                }
            }
        }
        Ok(findings)
    }

    /// Whether the results pass that all others are multiples of. In a homogeneous presentation the
    /// others then pass too.
    pub(super) fn passes_at_joins(&self, fuel: &mut Fuel) -> Result<bool, Halt> {
        let mut joins = Joins::new(self.presentation);
        for spokes in self.spokes() {
            for (place, first) in spokes.iter().enumerate() {
                for second in &spokes[place..] {
                    for fraction in joins.of(&first.near[1..], &second.near[1..], fuel)? {
                        let [lhs, rhs] = far_sides([first, second], fraction);
                        if !self.presentation.vanishes(&lhs, &rhs, fuel)? {
                            return Ok(false);
                        }
                    }
                }
            }
        }
        Ok(true)
    }

    /// The relations at each first letter, by the first letters of their far sides.
    fn spokes(&self) -> Vec<Vec<Spoke<'_>>> {
        let mut spokes = vec![Vec::new(); self.presentation.generator_count()];
        for relation in 0..self.presentation.relations().len() as u32 {
            for rewrite in [false, true].map(|reverse| Rewrite { relation, at: 0, reverse }) {
                let [near, far] = self.presentation.exchange(rewrite);
                spokes[near[0].index()].push(Spoke { near, far, rewrite });
            }
        }
        spokes.iter_mut().for_each(|spokes| spokes.sort_by_key(|spoke| spoke.far[0]));
        spokes
    }

    fn try_pair(
        &self,
        pair: [&Spoke<'_>; 2],
        findings: &mut Findings,
        fuel: &mut Fuel,
    ) -> Result<(), Halt> {
        let [first, second] = pair.map(|spoke| weigh(self.weights, spoke.far));
        fuel.spend(
            1 + pair.iter().map(|it| it.far.len() + it.near.len()).sum::<usize>() as u64 / 16,
        )?;
        if first.max(second) > findings.weight {
            return Ok(());
        }
        match self.reach {
            Reach::Weight(_) => {
                let aim = Aim::Below { weights: self.weights, numerator: findings.weight - first };
                self.try_results(pair, aim, findings, fuel)
            }
            Reach::Steps(steps) | Reach::Glance(steps) => {
                let ended =
                    fuel.attempt(steps, |it| self.try_results(pair, Aim::Any, findings, it))?;
                findings.is_cut |= ended.is_none();
                Ok(())
            }
        }
    }

    fn try_results(
        &self,
        [first, second]: [&Spoke<'_>; 2],
        aim: Aim<'_>,
        findings: &mut Findings,
        fuel: &mut Fuel,
    ) -> Result<(), Halt> {
        let presentation = self.presentation;
        let middle = Signed::quotient(&first.near[1..], &second.near[1..]);
        presentation.each_fraction(&middle, aim, fuel, |reversal, fraction, fuel| {
            let [lhs, rhs] = far_sides([first, second], fraction);
            let weight = weigh(self.weights, &lhs).max(weigh(self.weights, &rhs));
            if weight <= self.floor || weight > findings.weight {
                return Ok(ControlFlow::Continue(()));
            }
            // One test that never ends must not hide the other results.
            let vanishes = match self.reach {
                Reach::Steps(_) => {
                    fuel.attempt(fuel.left() / 2, |it| presentation.vanishes(&lhs, &rhs, it))?
                }
                _ => Some(presentation.vanishes(&lhs, &rhs, fuel)?),
            };
            findings.is_cut |= vanishes.is_none();
            if vanishes == Some(false) {
                let inner = presentation.derivation(reversal).into_iter().map(|it| it.shifted(1));
                let proof =
                    [first.rewrite.undone()].into_iter().chain(inner).chain([second.rewrite]);
                let (middle, sides) = (first.near[0], [lhs, rhs]);
                findings.record(Obstruction { middle, sides, proof: proof.collect() }, weight);
                fuel.hold(findings.bytes)?;
            }
            Ok(ControlFlow::Continue(()))
        })
    }
}

impl Findings {
    fn record(&mut self, obstruction: Obstruction, weight: u64) {
        if weight < self.weight {
            (self.weight, self.bytes) = (weight, 0);
            self.obstructions.clear();
        }
        let Obstruction { sides: [lhs, rhs], proof, .. } = &obstruction;
        self.bytes += 2 * size_of::<Obstruction>() + size_of_val(&proof[..]);
        self.bytes += size_of_val(&lhs[..]) + size_of_val(&rhs[..]);
        self.obstructions.push(obstruction);
    }
}
