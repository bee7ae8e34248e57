//! One run of Buchberger's algorithm that records every step, for any theory and coefficients.

mod agenda;
mod arithmetic;
mod buchberger;
mod elements;
mod export;
mod families;
mod hilbert;
mod log;
mod matching;
mod monomials;
mod overlaps;
mod pairs;
mod reduce;
mod shape;
mod tails;
#[cfg(test)]
mod tests;

use dashu_int::UBig;

use crate::budget::{Meter, Stop};
use crate::problem::poly::{Number, PolyRing, Polynomial};
use crate::trace::poly::Lemma;
use crate::trace::{Keep, LemmaId};
use arithmetic::{Arithmetic, Integers, Small, Wide};
use buchberger::Buchberger;
use hilbert::Numerator;
use log::{Cause, EntryId};

/// How far a completion has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Status {
    Running,
    /// The basis is the reduced Gröbner basis.
    Complete,
    Stopped(Stop),
}

/// The derivation of a polynomial, with its denominators cleared, in the log of the completion that
/// found it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Proof(EntryId);

/// A completion, whatever its coefficients are.
pub(super) trait Completion: Send + Sync {
    /// Does tasks until the basis has changed and this much work is done, or four times as much.
    fn advance(&mut self, work: u64) -> Status;

    fn status(&self) -> Status;

    /// How many polynomials the basis has.
    fn len(&self) -> usize;

    /// The first `count` polynomials of the basis, the smallest first, without fractions.
    fn basis(&self, count: usize) -> Vec<Polynomial>;

    /// Continues under another clock.
    fn set_meter(&mut self, meter: Meter);

    /// What is left of a polynomial when no element reduces any of its terms.
    fn remainder(&mut self, polynomial: &Polynomial) -> Result<Polynomial, Stop>;

    /// The derivation of a polynomial, if it reduces to 0.
    fn prove(&mut self, polynomial: &Polynomial) -> Result<Option<Proof>, Stop>;

    /// The derivation of each polynomial of the basis, the smallest first.
    fn basis_proofs(&self) -> Vec<Proof>;

    /// Appends the lemmas that these proofs need, and returns the one of each proof.
    fn add_lemmas(&self, proofs: &[Proof], keep: Keep, lemmas: &mut Vec<Lemma>) -> Vec<LemmaId>;
}

/// A completion that grows one basis, so that a search can use that before it is finished.
pub(super) trait Incremental: Completion {
    /// The counted work so far.
    fn work(&self) -> u64;

    /// A number that grows whenever the basis gains a leading term.
    fn version(&self) -> u32;

    /// With homogeneous givens, the basis is complete below this degree.
    fn degree_reached(&self) -> u64;
}

/// A completion of these polynomials, which keeps within about `memory` bytes.
pub(super) fn start(
    ring: &PolyRing,
    givens: &[&Polynomial],
    meter: &Meter,
    memory: usize,
) -> Box<dyn Incremental> {
    start_as(Run::Later, ring, givens, meter, memory)
}

/// What a completion does at its start.
pub(super) enum Run {
    /// Nothing: the caller advances it.
    Later,
    /// Nothing. The givens are homogeneous over a field, and in some order their ideal has leading
    /// monomials with these exponents.
    Guided(Vec<Vec<u32>>),
    /// It runs to its end, unless that takes more than this work.
    Within(u64),
    /// It only reduces the givens, which are known to be a Gröbner basis.
    Basis,
}

/// [`start`], with some work done at once.
pub(super) fn start_as(
    run: Run,
    ring: &PolyRing,
    givens: &[&Polynomial],
    meter: &Meter,
    memory: usize,
) -> Box<dyn Incremental> {
    let (coefficients, meter) = (&ring.coefficients, meter.clone());
    let Some((modulus, prime)) = coefficients.modulus().zip(coefficients.prime()) else {
        return Buchberger::new(Integers, ring, givens, meter, memory).run(run);
    };
    let wide = Wide { modulus: modulus.clone().into(), prime: prime.clone() };
    match Small::new(&wide) {
        Some(small) => Buchberger::new(small, ring, givens, meter, memory).run(run),
        None => Buchberger::new(wide, ring, givens, meter, memory).run(run),
    }
}

impl<A: Arithmetic> Buchberger<A> {
    fn run(mut self, run: Run) -> Box<dyn Incremental> {
        match run {
            Run::Within(work) => {
                self.reducer.most_work = work;
                self.advance(u64::MAX);
                self.reducer.most_work = u64::MAX;
            }
            Run::Basis if self.status == Status::Running => {
                self.status =
                    self.adopt_givens().map_or_else(Status::Stopped, |()| Status::Complete);
            }
            Run::Guided(leading) => self.series = Numerator::of(leading),
            Run::Basis | Run::Later => {}
        }
        Box::new(self)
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

    fn len(&self) -> usize {
        self.reducer.elements.active().len()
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
        Ok(Some(Proof(self.reducer.record(terms, Cause::Asked, scale))))
    }

    fn basis_proofs(&self) -> Vec<Proof> {
        self.sorted().into_iter().map(|id| Proof(self.reducer.elements.get(id).entry)).collect()
    }

    fn add_lemmas(&self, proofs: &[Proof], keep: Keep, lemmas: &mut Vec<Lemma>) -> Vec<LemmaId> {
        let roots: Vec<EntryId> = proofs.iter().map(|proof| proof.0).collect();
        self.export(&roots, keep == Keep::All, lemmas)
    }
}

impl<A: Arithmetic> Incremental for Buchberger<A> {
    fn work(&self) -> u64 {
        self.reducer.work
    }

    fn version(&self) -> u32 {
        self.reducer.elements.version()
    }

    fn degree_reached(&self) -> u64 {
        let is_sound = self.status == Status::Running && !self.has_dropped;
        self.agenda.degree().filter(|_| is_sound).unwrap_or(0)
    }
}
