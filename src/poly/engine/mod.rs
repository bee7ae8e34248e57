//! One run of Buchberger's algorithm that records every step, for any theory and coefficients.

mod agenda;
mod arithmetic;
mod buchberger;
mod elements;
mod export;
mod families;
mod log;
mod monomials;
mod overlaps;
mod pairs;
mod reduce;
mod shape;

use dashu_int::UBig;

use crate::budget::{Meter, Stop};
use crate::problem::poly::{Number, PolyRing, Polynomial};
use crate::trace::poly::{PolyTrace, System};
use crate::trace::{Evidence, LemmaId};
use crate::word::Keep;
use arithmetic::{Arithmetic, Integers, Small, Wide};
use buchberger::Buchberger;
use log::{Cause, EntryId};

/// How far a completion has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Running,
    /// The basis is the reduced Gröbner basis.
    Complete,
    Stopped(Stop),
}

/// The derivation of a goal, in the log of the completion that found it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Proof(EntryId);

/// A completion, whatever its coefficients are.
pub(super) trait Completion: Send + Sync {
    /// Does tasks until the basis has changed and this much work is done, or four times as much.
    fn advance(&mut self, work: u64) -> Status;

    fn status(&self) -> Status;

    /// The counted work so far.
    fn work(&self) -> u64;

    /// A number that grows whenever the basis gains a leading term.
    fn version(&self) -> u32;

    /// How many polynomials the basis has.
    fn len(&self) -> usize;

    /// With homogeneous givens, the basis is complete below this degree.
    fn degree_reached(&self) -> u64;

    /// The first `count` polynomials of the basis, the smallest first, without fractions.
    fn basis(&self, count: usize) -> Vec<Polynomial>;

    /// Continues under another clock.
    fn set_meter(&mut self, meter: Meter);

    /// What is left of a polynomial when no element reduces any of its terms.
    fn remainder(&mut self, polynomial: &Polynomial) -> Result<Polynomial, Stop>;

    /// The derivation of a polynomial, if it reduces to 0.
    fn prove(&mut self, polynomial: &Polynomial) -> Result<Option<Proof>, Stop>;

    /// Adds the lemmas for these proofs, one place for each goal, to a trace of the same givens.
    /// With `with_basis` it adds those of the basis too, and returns them.
    fn add_lemmas(
        &self,
        trace: &mut PolyTrace,
        proofs: &[Option<Proof>],
        with_basis: bool,
        keep: Keep,
    ) -> System;
}

/// A completion of these polynomials, which keeps within about `memory` bytes.
pub(super) fn start(
    ring: &PolyRing,
    givens: &[&Polynomial],
    meter: &Meter,
    memory: usize,
) -> Box<dyn Completion> {
    let (coefficients, meter) = (&ring.coefficients, meter.clone());
    let Some((modulus, prime)) = coefficients.modulus().zip(coefficients.prime()) else {
        return Box::new(Buchberger::new(Integers, ring, givens, meter, memory));
    };
    let wide = Wide { modulus: modulus.clone().into(), prime: prime.clone() };
    match Small::new(&wide) {
        Some(small) => Box::new(Buchberger::new(small, ring, givens, meter, memory)),
        None => Box::new(Buchberger::new(wide, ring, givens, meter, memory)),
    }
}

impl<A: Arithmetic> Completion for Buchberger<A> {
    fn advance(&mut self, work: u64) -> Status {
        let (start, version) = (self.work(), self.version());
        while self.status == Status::Running {
            self.step();
            let patience = if self.version() == version { 4 } else { 1 };
            if self.work() - start >= work.saturating_mul(patience) {
                break;
            }
        }
        self.status
    }

    fn status(&self) -> Status {
        self.status
    }

    fn work(&self) -> u64 {
        self.reducer.work
    }

    fn version(&self) -> u32 {
        self.reducer.elements.version()
    }

    fn len(&self) -> usize {
        self.reducer.elements.active().len()
    }

    fn degree_reached(&self) -> u64 {
        let is_sound = self.status == Status::Running && !self.has_dropped;
        self.agenda.degree().filter(|_| is_sound).unwrap_or(0)
    }

    fn basis(&self, count: usize) -> Vec<Polynomial> {
        let entries = self.sorted().into_iter().map(|id| self.reducer.elements.get(id).entry);
        let polynomial = |entry| self.polynomial(&self.reducer.log.get(entry).terms, &UBig::ONE);
        entries.take(count).map(polynomial).collect()
    }

    fn set_meter(&mut self, meter: Meter) {
        self.reducer.allowance = self.reducer.allowance.saturating_add(meter.budget.memory / 4);
        self.reducer.meter = meter;
    }

    fn remainder(&mut self, polynomial: &Polynomial) -> Result<Polynomial, Stop> {
        let (terms, denominator) = self.import(polynomial)?;
        self.reducer.clear();
        self.reducer.load(&terms);
        self.reducer.reduce()?;
        Ok(self.polynomial(&self.reducer.remainder, &(denominator * self.reducer.total_scale())))
    }

    fn prove(&mut self, polynomial: &Polynomial) -> Result<Option<Proof>, Stop> {
        // The steps that take its negative to 0 add up to it.
        let (terms, _) = self.import(&self.ring.scale(&Number::NEG_ONE, polynomial))?;
        self.reducer.clear();
        self.reducer.load(&terms);
        self.reducer.reduce()?;
        if !self.reducer.remainder.monomials.is_empty() {
            return Ok(None);
        }
        let ((terms, _), scale) = (self.import(polynomial)?, self.reducer.total_scale());
        Ok(Some(Proof(self.reducer.record(terms, Cause::Goal, scale))))
    }

    fn add_lemmas(
        &self,
        trace: &mut PolyTrace,
        proofs: &[Option<Proof>],
        with_basis: bool,
        keep: Keep,
    ) -> System {
        let basis = if with_basis { self.sorted() } else { Vec::new() };
        let rules = basis.iter().map(|&id| self.reducer.elements.get(id).entry);
        let roots: Vec<EntryId> = rules.chain(proofs.iter().flatten().map(|it| it.0)).collect();
        let mut rules: Vec<LemmaId> = self.export(&roots, keep == Keep::All, &mut trace.lemmas);
        let proved = proofs.iter().enumerate().filter(|(_, proof)| proof.is_some());
        for ((place, _), id) in proved.zip(rules.split_off(basis.len())) {
            // The entry has the goal's denominators cleared.
            let (lemma, goal) = (&mut trace.lemmas[id.index()], &trace.problem.goals[place]);
            let stated = goal.relation.polynomial.clone();
            if let Some((cleared, own)) = lemma.polynomial.terms.first().zip(stated.terms.first()) {
                lemma.divisor *= &cleared.0 / &own.0;
            }
            (lemma.polynomial, trace.results[place]) = (stated, Evidence::Lemma(id));
        }
        System { rules }
    }
}
