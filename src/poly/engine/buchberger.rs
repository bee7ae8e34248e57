//! Buchberger's loop, which is the same for rings, algebras and rigs but for their compositions.

use dashu_int::IBig;

use super::agenda::{Agenda, Task};
use super::arithmetic::Arithmetic;
use super::elements::{Element, ElementId, quotient};
use super::families::Family;
use super::log::{Cause, EntryId};
use super::overlaps::{self, Contexts};
use super::reduce::Reducer;
use super::shape::{Multiplier, Shape};
use super::{Status, pairs};
use crate::budget::{Meter, Stop};
use crate::problem::poly::{PolyRing, PolyTheory, Polynomial};

pub(super) struct Buchberger<A: Arithmetic> {
    pub(super) ring: PolyRing,
    pub(super) reducer: Reducer<A>,
    pub(super) agenda: Agenda,
    pub(super) status: Status,
    /// Whether a task was dropped, since a monomial of it was past the limit on degrees.
    pub(super) has_dropped: bool,
    memory: usize,
    /// The version of the basis, and the work, when the tails were last reduced.
    tidied: (u32, u64),
    /// The work that this took.
    tidying_work: u64,
}

impl<A: Arithmetic> Buchberger<A> {
    pub(super) fn new(
        arithmetic: A,
        ring: &PolyRing,
        givens: &[&Polynomial],
        meter: Meter,
        memory: usize,
    ) -> Self {
        let mut this = Self {
            ring: ring.clone(),
            reducer: Reducer::new(arithmetic, Shape::of(ring), meter, memory),
            agenda: Agenda::default(),
            status: Status::Running,
            has_dropped: false,
            memory,
            tidied: (0, 0),
            tidying_work: 0,
        };
        if let Err(stop) = givens.iter().try_for_each(|given| this.assume(given)) {
            this.status = Status::Stopped(stop);
        }
        this
    }

    fn assume(&mut self, given: &Polynomial) -> Result<(), Stop> {
        let (terms, denominator) = self.import(given)?;
        let entry = self.reducer.log.push(terms, Cause::Given, Vec::new(), denominator);
        self.schedule(entry);
        Ok(())
    }

    fn schedule(&mut self, entry: EntryId) {
        if let Some(&leading) = self.reducer.log.get(entry).terms.monomials.first() {
            let monomials = &self.reducer.monomials;
            let key = if monomials.shape.commutes() { monomials.key(leading) } else { 0 };
            self.agenda.push(self.degree_of(entry), key, Task::Simplify(entry));
        }
    }

    fn degree_of(&self, entry: EntryId) -> u64 {
        let monomials = self.reducer.log.get(entry).terms.monomials.iter();
        monomials.map(|&monomial| self.reducer.monomials.degree(monomial)).max().unwrap_or(0)
    }

    /// Makes the reduced basis of givens that are a Gröbner basis already. Under a modulus, their
    /// leading coefficients are powers of the prime.
    pub(super) fn adopt_givens(&mut self) -> Result<(), Stop> {
        let Reducer { arithmetic, elements, log, monomials, .. } = &mut self.reducer;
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
        // A divisor comes after its multiples, and displaces them.
        givens.sort_by(|a, b| {
            monomials.compare(b.leading, a.leading).then(b.valuation.cmp(&a.valuation))
        });
        givens.into_iter().for_each(|given| _ = elements.add(given, monomials));
        elements.drop_displaced();
        for id in self.sorted() {
            self.reduce_tail(id, u64::MAX)?;
        }
        Ok(())
    }

    /// Does the next task.
    pub(super) fn step(&mut self) {
        self.reducer.allowance = self.memory.saturating_sub(self.agenda.memory());
        let outcome = match self.agenda.pop() {
            Some((degree, task)) => self.perform(degree, task),
            None => {
                self.reducer.elements.drop_displaced();
                self.reducer.forget_rows();
                self.status = match self.tidy(true) {
                    Ok(()) if self.has_dropped => Status::Stopped(Stop::GaveUp),
                    Ok(()) => Status::Complete,
                    Err(stop) => Status::Stopped(stop),
                };
                return;
            }
        };
        match outcome {
            Ok(()) => {}
            Err(Stop::GaveUp) => self.has_dropped = true,
            Err(stop) => self.status = Status::Stopped(stop),
        }
    }

    fn perform(&mut self, degree: u64, task: Task) -> Result<(), Stop> {
        self.reducer.spend(if self.ring.theory == PolyTheory::Ring {
            50
        } else {
            50 + 4 * degree
        })?;
        self.reducer.clear();
        let Reducer { elements, monomials, meter, .. } = &self.reducer;
        let are_active = |pair: &[ElementId]| pair.iter().all(|&id| elements.get(id).is_active);
        let leading = |id| monomials.code(elements.get(id).leading);
        let cause = match task {
            Task::Simplify(entry) => {
                self.reducer.add(entry, Multiplier::default(), self.number(IBig::ONE))?;
                Cause::Simplified(entry)
            }
            Task::Annihilator(id) => self.annihilate(id)?,
            Task::Pair { elements: pair, lcm, .. } => {
                self.compose(pair, pair.map(|id| quotient(monomials.code(lcm), leading(id))))?
            }
            Task::Overlap { elements: pair, words, offset } if are_active(&pair) => {
                let [u, v] = [0, 1].map(|i| overlaps::word_at(leading(pair[i]), words[i]));
                let contexts = overlaps::contexts(u, v, offset as usize);
                let valuation =
                    elements.get(pair[0]).valuation.max(elements.get(pair[1]).valuation);
                let is_proper = offset > 0 && !contexts[0][1].is_empty();
                let word = [u, &contexts[0][1]].concat();
                if is_proper && overlaps::is_composite(&word, valuation, elements, monomials, meter)
                {
                    return Ok(());
                }
                self.compose_in(pair, contexts)?
            }
            Task::Family(family) if are_active(&family.elements) => {
                let Some(cause) = self.explore(&family)? else { return Ok(()) };
                cause
            }
            Task::Overlap { .. } | Task::Family(_) => return Ok(()),
        };
        self.reducer.sugar = degree;
        self.reducer.reduce()?;
        if self.reducer.remainder.monomials.is_empty() {
            return self.tidy_if_due();
        }
        let entry = self.reducer.keep(cause);
        self.admit(entry)
    }

    fn number(&self, integer: IBig) -> A::Number {
        self.reducer.arithmetic.import(&integer)
    }

    fn annihilate(&mut self, id: ElementId) -> Result<Cause, Stop> {
        let entry = self.reducer.elements.get(id).entry;
        let leading = self.reducer.arithmetic.export(&self.reducer.log.get(entry).terms.numbers[0]);
        let annihilator = self.ring.coefficients.modulus().map(|modulus| modulus / leading);
        self.reducer.add(
            entry,
            Multiplier::default(),
            self.number(annihilator.unwrap_or_default()),
        )?;
        Ok(Cause::Annihilator(entry))
    }

    /// Loads the combination of two multiples with one leading monomial in which that cancels.
    fn compose(&mut self, pair: [ElementId; 2], by: [Multiplier; 2]) -> Result<Cause, Stop> {
        let [first, second] = pair.map(|id| *self.reducer.elements.get(id));
        let entries = [first.entry, second.entry];
        let Reducer { arithmetic, log, .. } = &self.reducer;
        let [a, b] = entries.map(|entry| arithmetic.export(&log.get(entry).terms.numbers[0]));
        let common = dashu_base::Gcd::gcd(&a, &b);
        let factors = [b / &common, -(a / common)];
        for ((entry, multiplier), factor) in entries.into_iter().zip(by).zip(factors) {
            self.reducer.add(entry, multiplier, self.number(factor))?;
        }
        Ok(Cause::Overlap(entries))
    }

    fn compose_in(&mut self, pair: [ElementId; 2], contexts: Contexts) -> Result<Cause, Stop> {
        let Reducer { elements, monomials, .. } = &self.reducer;
        let codes = pair.map(|id| monomials.code(elements.get(id).leading));
        self.compose(pair, overlaps::multipliers(codes, contexts).0)
    }

    /// Loads a family's first composition and schedules the others, unless none is needed.
    fn explore(&mut self, family: &Family) -> Result<Option<Cause>, Stop> {
        let Reducer { elements, monomials, log, meter, .. } = &self.reducer;
        let is_term = |&id: &ElementId| log.get(elements.get(id).entry).terms.numbers.len() == 1;
        if family.elements.iter().all(is_term) || family.is_composite(elements, monomials, meter) {
            return Ok(None);
        }
        if let Some(general) = family.generalised(elements, monomials) {
            self.compose_in(family.elements, general.contexts(elements, monomials))?;
            self.reducer.reduce()?;
            if self.reducer.remainder.monomials.is_empty() {
                return Ok(None);
            }
            self.reducer.clear();
        }
        let Reducer { elements, monomials, .. } = &self.reducer;
        for child in family.children(monomials) {
            self.agenda.push(child.degree(elements, monomials), 2, Task::Family(Box::new(child)));
        }
        self.compose_in(family.elements, family.contexts(elements, monomials)).map(Some)
    }

    /// Makes an element of an entry that no element reduces, and schedules its compositions.
    fn admit(&mut self, entry: EntryId) -> Result<(), Stop> {
        let terms = &self.reducer.log.get(entry).terms;
        let (leading, sugar) = (terms.monomials[0], self.reducer.sugar.max(self.degree_of(entry)));
        let valuation = self.reducer.arithmetic.valuation(&terms.numbers[0]);
        let Reducer { elements, monomials, .. } = &mut self.reducer;
        let (id, partners) = (ElementId(elements.version()), elements.active().collect::<Vec<_>>());
        let displaced =
            elements.add(Element { entry, leading, valuation, sugar, is_active: true }, monomials);
        if valuation > 0 {
            self.agenda.push(monomials.degree(leading), 0, Task::Annihilator(id));
        }
        let work = 20 * partners.len() * monomials.code(leading).len();
        if self.ring.theory == PolyTheory::Ring {
            if (valuation, monomials.degree(leading)) == (0, 0) {
                // The ideal holds 1.
                self.agenda = Agenda::default();
                return Ok(());
            }
            pairs::update(&mut self.agenda, id, &partners, elements, monomials)?;
            return self.reducer.spend((work + self.agenda.len()) as u64);
        }
        for old in elements.active() {
            overlaps::add(&mut self.agenda, [id, old], elements, monomials);
            if old != id {
                overlaps::add(&mut self.agenda, [old, id], elements, monomials);
            }
        }
        for old in displaced {
            self.schedule(self.reducer.elements.get(old).entry);
        }
        self.reducer.spend(work as u64)
    }

    /// Reduced tails make shorter reductions and smaller numbers. New elements come in bursts, so
    /// the tails wait for a task that gives none, and for work enough to pay for them.
    fn tidy_if_due(&mut self) -> Result<(), Stop> {
        let (version, work) = self.tidied;
        let is_paid = self.reducer.work - work >= self.tidying_work;
        if version != self.reducer.elements.version() && is_paid {
            self.tidy(false)
        } else {
            Ok(())
        }
    }

    /// Reduces the tail of every element, the smallest first: fully, or as far as its sugar allows.
    fn tidy(&mut self, is_final: bool) -> Result<(), Stop> {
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
