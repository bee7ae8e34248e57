//! Reducing the tails of the basis, on the way and at the end.

use dashu_int::IBig;

use super::arithmetic::Arithmetic;
use super::buchberger::Buchberger;
use super::elements::{Element, ElementId};
use super::log::{Cause, EntryId};
use super::reduce::Reducer;
use super::shape::Multiplier;
use crate::budget::Stop;

impl<A: Arithmetic> Buchberger<A> {
    /// Makes the reduced basis of givens that are a Gröbner basis already. Under a modulus, their
    /// leading coefficients are powers of the prime.
    pub(super) fn adopt_givens(&mut self) -> Result<(), Stop> {
        let Reducer { arithmetic, elements, log, monomials, meter, .. } = &mut self.reducer;
        let element = |entry| {
            let terms = &log.get(entry).terms;
            let (leading, valuation) =
                (*terms.monomials.first()?, arithmetic.valuation(&terms.numbers[0]));
            Some(Element {
                entry,
                leading,
                valuation,
                sugar: monomials.degree(leading),
                is_active: true,
            })
        };
        let mut givens: Vec<Element> =
            (0..log.len() as u32).map(EntryId).filter_map(element).collect();
        // A divisor comes before its multiples, and so the smallest is the one that reduces.
        givens.sort_by(|a, b| {
            a.valuation.cmp(&b.valuation).then_with(|| monomials.compare(a.leading, b.leading))
        });
        for given in givens {
            if elements
                .divisor(monomials.code(given.leading), ElementId(0), monomials, meter)
                .is_none()
            {
                elements.add(given, monomials);
            }
        }
        for id in self.sorted() {
            self.reduce_tail(id, u64::MAX)?;
        }
        Ok(())
    }

    /// Reduced tails make shorter reductions and smaller numbers. New elements come in bursts, so
    /// the tails wait for a task that gives none, and for work enough to pay for them.
    pub(super) fn tidy_if_due(&mut self) -> Result<(), Stop> {
        let (version, work) = self.tidied;
        let is_paid = self.reducer.work - work >= self.tidying_work;
        if version != self.reducer.elements.version() && is_paid {
            self.tidy(false)
        } else {
            Ok(())
        }
    }

    /// Reduces the tail of every element, the smallest first: fully, or as far as its sugar allows.
    pub(super) fn tidy(&mut self, is_final: bool) -> Result<(), Stop> {
        let start = self.reducer.work;
        for id in self.sorted() {
            let Element { entry, sugar, .. } = *self.reducer.elements.get(id);
            if self.reducer.has_reducible_tail(entry)? {
                self.reduce_tail(id, if is_final { u64::MAX } else { sugar })?;
            }
        }
        self.tidied = (self.reducer.elements.version(), self.reducer.work);
        self.tidying_work = self.reducer.work - start;
        Ok(())
    }

    fn reduce_tail(&mut self, id: ElementId, sugar: u64) -> Result<(), Stop> {
        let entry = self.reducer.elements.get(id).entry;
        self.reducer.clear();
        self.reducer.add(entry, Multiplier::default(), self.number(IBig::ONE))?;
        self.reducer.sugar = sugar;
        self.reducer.keep_leading();
        self.reducer.reduce()?;
        let reduced = self.reducer.keep(Cause::Simplified(entry));
        self.reducer.elements.restate(id, reduced);
        Ok(())
    }

    /// The active elements, the smallest first.
    pub(super) fn sorted(&self) -> Vec<ElementId> {
        let Reducer { elements, monomials, .. } = &self.reducer;
        let mut ids: Vec<ElementId> = elements.active().collect();
        ids.sort_by(|&a, &b| monomials.compare(elements.get(a).leading, elements.get(b).leading));
        ids
    }
}
