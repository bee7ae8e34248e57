//! Reduction by the basis, with every step recorded.
//!
//! The polynomial is spread over one cell for each monomial, so a step costs a multiplication for
//! each term of the reducer and nothing for the rest. The multiple that cancels a monomial is kept
//! as a row, since most reductions meet the same monomials.

use std::sync::Arc;

use dashu_int::UBig;

use super::arithmetic::{Arithmetic, Cancellation};
use super::elements::{ElementId, Elements, LONG_WORD};
use super::log::{Cause, EntryId, Log, Step, Terms};
use super::monomials::{MonomialId, Monomials, Queue};
use super::shape::{Multiplier, Shape};
use crate::budget::{Meter, Stop};

/// The work between two looks at the clock.
const CLOCK_INTERVAL: u64 = 200_000;

/// The work of multiplying a monomial, where that of adding a small term is 1.
const PRODUCT_WORK: u64 = 12;

/// A multiple of an entry. Its numbers are the entry's.
struct Row {
    entry: EntryId,
    multiplier: Multiplier,
    monomials: Box<[MonomialId]>,
}

/// What is known of a monomial's divisors.
#[derive(Clone, Default)]
struct Cached {
    /// No element before this one is better than the row's.
    searched: u32,
    row: Option<(ElementId, Arc<Row>)>,
}

pub(super) struct Reducer<A: Arithmetic> {
    pub(super) arithmetic: A,
    pub(super) monomials: Monomials,
    pub(super) log: Log<A>,
    pub(super) elements: Elements,
    pub(super) meter: Meter,
    /// Counted work: about one unit for each product of two machine words.
    pub(super) work: u64,
    /// Past this work it stops as if its time had run out.
    pub(super) most_work: u64,
    /// The bytes that it may use.
    pub(super) allowance: usize,
    /// The sugar of the polynomial at hand. In a ring, no term after the first is reduced in a way
    /// that raises it, which keeps the large coefficients of late elements out of early ones.
    pub(super) sugar: u64,
    /// Its terms that no element reduces.
    pub(super) remainder: Terms<A::Number>,
    /// Its other terms. A monomial that is not queued has 0 in its cell.
    cells: Vec<A::Cell>,
    queue: Queue,
    steps: Vec<Step<Arc<Row>, A::Number>>,
    /// The bytes of its steps and, roughly, of its cells.
    passing_memory: usize,
    cache: Vec<Cached>,
    cache_memory: usize,
    next_look: u64,
}

impl<A: Arithmetic> Reducer<A> {
    pub(super) fn new(arithmetic: A, shape: Shape, meter: Meter, allowance: usize) -> Self {
        Self {
            arithmetic,
            monomials: Monomials::new(shape),
            log: Log::new(),
            elements: Elements::default(),
            meter,
            work: 0,
            most_work: u64::MAX,
            allowance,
            sugar: 0,
            remainder: Terms::default(),
            cells: Vec::new(),
            queue: Queue::default(),
            steps: Vec::new(),
            passing_memory: 0,
            cache: Vec::new(),
            cache_memory: 0,
            next_look: 0,
        }
    }

    /// The bytes that are left of the allowance.
    pub(super) fn room(&self) -> usize {
        let tables = self.monomials.len() * (size_of::<Cached>() + size_of::<A::Cell>());
        let kept = self.monomials.memory() + self.log.memory() + self.elements.memory();
        self.allowance.saturating_sub(tables + kept + self.cache_memory + self.passing_memory)
    }

    /// Counts work, and fails if the budget has ended.
    #[inline]
    pub(super) fn spend(&mut self, work: u64) -> Result<(), Stop> {
        self.work += work;
        if self.work < self.next_look {
            return Ok(());
        }
        if self.work > self.most_work {
            return Err(Stop::Timeout);
        }
        if self.cache_memory > self.allowance / 4 {
            self.forget_rows();
        }
        self.meter.stop().or((self.room() == 0).then_some(Stop::Memory)).map_or(Ok(()), Err)?;
        self.next_look = self.work + CLOCK_INTERVAL;
        Ok(())
    }

    pub(super) fn forget_rows(&mut self) {
        self.cache.fill(Cached::default());
        self.cache_memory = 0;
    }

    /// Starts on the polynomial 0, with no limit by its sugar.
    pub(super) fn clear(&mut self) {
        while let Some(monomial) = self.queue.pop(&self.monomials) {
            self.cells[monomial.index()] = A::Cell::default();
        }
        self.remainder.monomials.clear();
        self.remainder.numbers.clear();
        self.steps.clear();
        (self.sugar, self.passing_memory) = (u64::MAX, 0);
    }

    /// Adds terms that are not from the log, and so in no step.
    pub(super) fn load(&mut self, terms: &Terms<A::Number>) {
        let one = self.arithmetic.import(&1.into());
        self.cells.resize(self.monomials.len(), A::Cell::default());
        self.queue.extend(&terms.monomials, &self.monomials);
        self.arithmetic.add_multiple(&mut self.cells, &one, &terms.monomials, &terms.numbers);
    }

    /// Adds `factor * multiplier(entry)`.
    pub(super) fn add(
        &mut self,
        entry: EntryId,
        multiplier: Multiplier,
        factor: A::Number,
    ) -> Result<(), Stop> {
        let row = self.row(entry, multiplier)?;
        self.add_row(row, factor, 0)
    }

    /// Takes the largest term into the remainder as it is.
    pub(super) fn keep_leading(&mut self) {
        if let Some(monomial) = self.queue.pop(&self.monomials)
            && let Some(value) = self.arithmetic.take(&mut self.cells[monomial.index()])
        {
            self.remainder.push(monomial, value);
        }
    }

    /// Reduces every term, into the remainder.
    pub(super) fn reduce(&mut self) -> Result<(), Stop> {
        while let Some(monomial) = self.queue.pop(&self.monomials) {
            self.work += PRODUCT_WORK;
            let Some(value) = self.arithmetic.take(&mut self.cells[monomial.index()]) else {
                continue;
            };
            let found = self.reducer_of(monomial)?;
            let cancellation = found.as_ref().and_then(|(_, row)| self.cancel(&value, row));
            let (Some((element, row)), Some(cancellation)) = (found, cancellation) else {
                self.remainder.push(monomial, value);
                continue;
            };
            let element = self.elements.get(element);
            let excess = element.sugar - self.monomials.degree(element.leading);
            let sugar = self.monomials.degree(monomial) + excess;
            if self.remainder.monomials.is_empty() {
                self.sugar = self.sugar.max(sugar);
            } else if sugar > self.sugar && self.monomials.shape.commutes() {
                self.remainder.push(monomial, value);
                continue;
            }
            let Cancellation { scale, factor, rest } = cancellation;
            scale.map_or(Ok(()), |scale| self.scale(scale))?;
            rest.into_iter().for_each(|rest| self.remainder.push(monomial, rest));
            self.add_row(row, factor, 1)?;
        }
        Ok(())
    }

    /// Whether some element makes a term of the entry smaller, other than its first.
    pub(super) fn has_reducible_tail(&mut self, entry: EntryId) -> Result<bool, Stop> {
        for place in 1..self.log.get(entry).terms.monomials.len() {
            self.work += 1;
            if let Some((_, row)) = self.reducer_of(self.log.get(entry).terms.monomials[place])?
                && self.cancel(&self.log.get(entry).terms.numbers[place], &row).is_some()
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn cancel(&self, value: &A::Number, row: &Row) -> Option<Cancellation<A::Number>> {
        self.arithmetic.cancel(value, &self.log.get(row.entry).terms.numbers[0])
    }

    fn reducer_of(&mut self, id: MonomialId) -> Result<Option<(ElementId, Arc<Row>)>, Stop> {
        self.cache.resize(self.monomials.len(), Cached::default());
        let (cached, version) = (&self.cache[id.index()], self.elements.version());
        let since = match &cached.row {
            Some((element, row)) => {
                let element = self.elements.get(*element);
                let is_best = element.valuation == 0 || cached.searched == version;
                let reduces = element.is_active || self.monomials.shape.commutes();
                if is_best && reduces && element.entry == row.entry {
                    return Ok(cached.row.clone());
                }
                0
            }
            None if cached.searched == version => return Ok(None),
            None => cached.searched,
        };
        let code = self.monomials.code(id);
        let found = self.elements.divisor(code, ElementId(since), &self.monomials, &self.meter);
        if code.len() > LONG_WORD {
            self.meter.stop().map_or(Ok(()), Err)?;
        }
        self.spend(PRODUCT_WORK * code.len() as u64)?;
        let mut row = None;
        if let Some((element, multiplier)) = found {
            let new = self.row(self.elements.get(element).entry, multiplier)?;
            self.cache_memory += new.memory();
            row = Some((element, new));
        }
        let cached = Cached { searched: version, row: row.clone() };
        if let Some((_, old)) = std::mem::replace(&mut self.cache[id.index()], cached).row {
            self.cache_memory -= old.memory();
        }
        Ok(row)
    }

    fn row(&mut self, entry: EntryId, multiplier: Multiplier) -> Result<Arc<Row>, Stop> {
        let (room, factors) = (self.room(), &self.log.get(entry).terms.monomials);
        let monomials = self.monomials.multiply(&multiplier, factors, room)?;
        self.work += (monomials.len() * multiplier.memory() / 8) as u64;
        Ok(Arc::new(Row { entry, multiplier, monomials }))
    }

    /// Adds a multiple of a row without its first `skipped` terms, which the caller has cancelled.
    #[inline]
    fn add_row(&mut self, row: Arc<Row>, factor: A::Number, skipped: usize) -> Result<(), Stop> {
        let entry = self.log.get(row.entry);
        let (monomials, numbers) = (&row.monomials[skipped..], &entry.terms.numbers[skipped..]);
        self.cells.resize(self.monomials.len(), A::Cell::default());
        self.queue.extend(monomials, &self.monomials);
        self.arithmetic.add_multiple(&mut self.cells, &factor, monomials, numbers);
        let work = entry.length * A::length(&factor);
        self.passing_memory += row.memory() + 16 * A::length(&factor);
        self.steps.push(Step::Add(row, factor));
        self.spend(work as u64)
    }

    fn scale(&mut self, scale: A::Number) -> Result<(), Stop> {
        for monomial in self.queue.members() {
            self.arithmetic.scale_cell(&mut self.cells[monomial.index()], &scale);
        }
        for number in &mut self.remainder.numbers {
            *number = self.arithmetic.product(number, &scale);
        }
        let (count, length) =
            (self.queue.members().len() + self.remainder.numbers.len(), A::length(&scale));
        self.passing_memory += 8 * count * length;
        self.steps.push(Step::Scale(scale));
        self.spend((count * length * length) as u64)
    }

    /// Logs the remainder, which is not 0, in its standard multiple.
    pub(super) fn keep(&mut self, cause: Cause) -> EntryId {
        let mut terms = std::mem::take(&mut self.remainder);
        let normalisation = self.arithmetic.normalise(&mut terms.numbers);
        self.steps.extend(normalisation.scale.map(Step::Scale));
        match cause {
            Cause::Simplified(same) if self.steps.len() == 1 && normalisation.divisor.is_one() => {
                same
            }
            _ => self.record(terms, cause, normalisation.divisor),
        }
    }

    /// Logs the steps so far as the derivation of `divisor * terms`.
    pub(super) fn record(
        &mut self,
        terms: Terms<A::Number>,
        cause: Cause,
        divisor: UBig,
    ) -> EntryId {
        let own = |step: Step<Arc<Row>, A::Number>| match step {
            Step::Add(row, factor) => Step::Add((row.entry, row.multiplier.clone()), factor),
            Step::Scale(scale) => Step::Scale(scale),
        };
        let steps = self.steps.drain(..).map(own).collect();
        self.log.push(terms, cause, steps, divisor)
    }

    /// By how much the loaded terms have been multiplied.
    pub(super) fn total_scale(&self) -> UBig {
        let scales = self.steps.iter().filter_map(|step| match step {
            Step::Scale(scale) => Some(self.arithmetic.export(scale).into_parts().1),
            Step::Add(..) => None,
        });
        scales.product()
    }
}

impl Row {
    fn memory(&self) -> usize {
        64 + self.multiplier.memory() + size_of_val(&self.monomials[..])
    }
}
