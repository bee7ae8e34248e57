//! Lex bases of a ring, by way of the grevlex basis.
//!
//! Buchberger's algorithm in lex order meets huge degrees even on small ideals. Here every proof is
//! a reduction by the grevlex basis, so the lex basis may be found by any means.

use itertools::Itertools;

use super::engine::{self, Completion, Incremental, Proof, Run, Status};
use super::{fglm, size};
use crate::budget::{Meter, Stop};
use crate::problem::Size;
use crate::problem::poly::{BaseOrder, Monomial, PolyRing, PolyTheory, Polynomial, Term};
use crate::trace::poly::Lemma;
use crate::trace::{Keep, LemmaId};

/// The work for a direct attempt, which suits givens that nearly are a lex basis.
const DIRECT_WORK: u64 = 400_000;

/// Linear algebra costs the cube of the quotient's dimension, so it is used up to this one.
const MOST_DIMENSION: u32 = 1_000;

/// A completion of these polynomials within about `memory` bytes, in an order that decides
/// membership soon. That order comes with it, if it is not the ring's.
pub(super) fn start_in_any_order(
    ring: &PolyRing,
    givens: &[&Polynomial],
    meter: &Meter,
    memory: usize,
) -> (Box<dyn Incremental>, Option<BaseOrder>) {
    if ring.theory != PolyTheory::Ring || ring.order.base != BaseOrder::Lex {
        return (engine::start(ring, givens, meter, memory), None);
    }
    let direct = engine::start_as(Run::Within(DIRECT_WORK), ring, givens, meter, memory);
    if direct.status() == Status::Complete {
        return (direct, None);
    }
    let graded = ring.in_order(BaseOrder::Grevlex);
    let givens = givens.iter().map(|given| resorted(&graded, given)).collect_vec();
    let completion = engine::start(&graded, &givens.iter().collect_vec(), meter, memory / 2);
    (completion, Some(BaseOrder::Grevlex))
}

/// The same in the ring's own order.
pub(super) fn start(
    ring: &PolyRing,
    givens: &[&Polynomial],
    meter: &Meter,
    memory: usize,
) -> Box<dyn Completion> {
    let (graded, order) = start_in_any_order(ring, givens, meter, memory);
    let Some(order) = order else { return graded };
    let (graded_ring, ring, meter) = (ring.in_order(order), ring.clone(), meter.clone());
    Box::new(Conversion { ring, graded_ring, graded, stage: Stage::Graded, meter, memory })
}

struct Conversion {
    ring: PolyRing,
    graded_ring: PolyRing,
    graded: Box<dyn Completion>,
    stage: Stage,
    meter: Meter,
    memory: usize,
}

enum Stage {
    Graded,
    /// With one more variable that makes the ideal homogeneous, grlex amounts to lex.
    Homogeneous(Box<dyn Completion>),
    /// The lex basis, and the proof of each of its polynomials.
    Done(Box<dyn Completion>, Vec<Proof>),
    Stopped(Stop),
}

fn resorted(ring: &PolyRing, polynomial: &Polynomial) -> Polynomial {
    ring.sum(polynomial.terms.iter().cloned())
}

/// The polynomial of `ring` whose exponents are those of another, changed.
fn with_powers(ring: &PolyRing, from: &Polynomial, change: impl Fn(&mut Vec<u32>)) -> Polynomial {
    ring.sum(from.terms.iter().cloned().map(|mut term| {
        if let Term(_, Monomial::Powers(powers)) = &mut term {
            change(powers);
        }
        term
    }))
}

impl Conversion {
    fn after_graded(&mut self) -> Result<Stage, Stop> {
        let basis = self.graded.basis(usize::MAX);
        let is_small = |Size(size)| size.is_some_and(|size| size <= MOST_DIMENSION.into());
        if self.ring.coefficients.is_field()
            && size::of_quotient(&self.graded_ring, &basis, &self.meter).is_some_and(is_small)
        {
            let basis = fglm::convert(&self.ring, &mut *self.graded, &self.meter)?;
            return self.adopt(&basis);
        }
        let mut wider = self.ring.in_order(BaseOrder::Grlex);
        wider.variables.push(String::new());
        let homogeneous = basis.iter().map(|each| {
            let degree = each.degree() as u32;
            with_powers(&wider, each, |powers| powers.push(degree - powers.iter().sum::<u32>()))
        });
        let givens = homogeneous.collect_vec();
        let givens = givens.iter().collect_vec();
        // The homogenised graded basis is a basis too, with the same leading monomials.
        let is_field = self.ring.coefficients.is_field();
        let run = if is_field { Run::Guided(size::corners(&basis)) } else { Run::Later };
        Ok(Stage::Homogeneous(engine::start_as(run, &wider, &givens, &self.meter, self.memory / 2)))
    }

    /// Reduces a lex basis, and proves its polynomials.
    fn adopt(&mut self, basis: &[Polynomial]) -> Result<Stage, Stop> {
        let basis = basis.iter().map(|each| self.ring.monic(each)).collect_vec();
        let basis = basis.iter().collect_vec();
        let lex = engine::start_as(Run::Basis, &self.ring, &basis, &self.meter, self.memory / 2);
        if let Status::Stopped(stop) = lex.status() {
            return Err(stop);
        }
        let basis = lex.basis(usize::MAX);
        let proofs = basis.iter().map(|each| self.prove(each)?.ok_or(Stop::GaveUp));
        Ok(Stage::Done(lex, proofs.collect::<Result<_, _>>()?))
    }

    fn next_stage(&mut self, work: u64) -> Result<Option<Stage>, Stop> {
        let running = match &mut self.stage {
            Stage::Graded if self.graded.status() == Status::Complete => {
                return self.after_graded().map(Some);
            }
            Stage::Graded => &mut self.graded,
            Stage::Homogeneous(homogeneous) => homogeneous,
            Stage::Done(..) | Stage::Stopped(_) => return Ok(None),
        };
        match (running.advance(work), &self.stage) {
            (Status::Stopped(stop), _) => Err(stop),
            (Status::Complete, Stage::Homogeneous(homogeneous)) => {
                let plain = |each| with_powers(&self.ring, each, |powers| _ = powers.pop());
                let basis = homogeneous.basis(usize::MAX).iter().map(plain).collect_vec();
                self.adopt(&basis).map(Some)
            }
            _ => Ok(None),
        }
    }
}

impl Completion for Conversion {
    fn advance(&mut self, work: u64) -> Status {
        if let Some(stage) = self.next_stage(work).unwrap_or_else(|stop| Some(Stage::Stopped(stop)))
        {
            self.stage = stage;
        }
        self.status()
    }

    fn status(&self) -> Status {
        match self.stage {
            Stage::Graded | Stage::Homogeneous(_) => Status::Running,
            Stage::Done(..) => Status::Complete,
            Stage::Stopped(stop) => Status::Stopped(stop),
        }
    }

    fn len(&self) -> usize {
        match &self.stage {
            Stage::Done(lex, _) => lex.len(),
            _ => self.graded.len(),
        }
    }

    fn basis(&self, count: usize) -> Vec<Polynomial> {
        match &self.stage {
            Stage::Done(lex, _) => lex.basis(count),
            _ => self.graded.basis(count).iter().map(|each| resorted(&self.ring, each)).collect(),
        }
    }

    fn set_meter(&mut self, meter: Meter) {
        if let Stage::Done(lex, _) = &mut self.stage {
            lex.set_meter(meter.clone());
        }
        self.graded.set_meter(meter);
    }

    fn remainder(&mut self, polynomial: &Polynomial) -> Result<Polynomial, Stop> {
        match &mut self.stage {
            Stage::Done(lex, _) => lex.remainder(polynomial),
            _ => Ok(resorted(&self.ring, &self.graded.remainder(polynomial)?)),
        }
    }

    fn prove(&mut self, polynomial: &Polynomial) -> Result<Option<Proof>, Stop> {
        self.graded.prove(polynomial)
    }

    fn basis_proofs(&self) -> Vec<Proof> {
        match &self.stage {
            Stage::Done(_, proofs) => proofs.clone(),
            _ => self.graded.basis_proofs(),
        }
    }

    fn add_lemmas(&self, proofs: &[Proof], keep: Keep, lemmas: &mut Vec<Lemma>) -> Vec<LemmaId> {
        self.graded.add_lemmas(proofs, keep, lemmas)
    }
}
