//! Buchberger's loop, which is the same for rings, algebras and rigs but for their compositions.

use dashu_int::IBig;

use super::agenda::{Agenda, Task};
use super::arithmetic::Arithmetic;
use super::elements::{Element, ElementId, quotient};
use super::families::Family;
use super::hilbert::Numerator;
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
    /// The Hilbert series that the basis will have, if that is known.
    pub(super) series: Option<Numerator>,
    memory: usize,
    /// The version of the basis, and the work, when the tails were last reduced.
    pub(super) tidied: (u32, u64),
    /// The work that this took.
    pub(super) tidying_work: u64,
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
            series: None,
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

    pub(super) fn number(&self, integer: IBig) -> A::Number {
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
            self.skip_finished_degrees();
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

    fn skip_finished_degrees(&mut self) {
        let Some(series) = &self.series else { return };
        let Reducer { elements, monomials, .. } = &self.reducer;
        let leading = elements.active().map(|id| monomials.code(elements.get(id).leading).to_vec());
        let Some(reached) = Numerator::of(leading.collect()) else {
            self.series = None;
            return;
        };
        let unfinished = series.first_difference(&reached);
        while self.agenda.degree().is_some_and(|degree| degree < unfinished) {
            self.agenda.pop();
        }
    }
}
