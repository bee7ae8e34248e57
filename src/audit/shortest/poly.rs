//! A polynomial as a sum of single multiples of the givens.
//!
//! Nothing is searched for. The trace's cofactors are expanded and like terms merged, and plain
//! division by the givens is taken instead where it needs fewer.

use std::collections::BTreeMap;

use foldhash::HashMap;
use itertools::Itertools;

use super::{Findings, Shorten, Shortest};
use crate::audit::Error;
use crate::audit::poly::multiple::{polynomial, subtract, whole, within};
use crate::budget::{Meter, Stop};
use crate::poly::bytes;
use crate::problem::poly::{Coefficients, Cofactor, Number, Polynomial, Term, common_denominator};
use crate::trace::LemmaId;
use crate::trace::poly::{CheckedPolyTrace, Lemma, PolyTrace, Source, Step};

/// The most multiples that are held at a time, of givens and of lemmas that are still to be opened.
const MOST_MULTIPLES: usize = 100_000;

/// The most steps of a plain division, and the most terms that it may add to the dividend.
const LONGEST_DIVISION: usize = 1000;

impl Shorten for CheckedPolyTrace {
    fn search(&self, lemmas: &[LemmaId], meter: &Meter) -> Result<(Self, Findings), Error> {
        let mut shortened = PolyTrace::clone(self);
        let mut findings = Vec::new();
        for &id in lemmas {
            let lemma = &mut shortened.lemmas[id.index()];
            let lower_bound = lower_bound(self, &lemma.polynomial);
            let is_least = |steps: &Vec<Step>| steps.len() == lower_bound;
            let mut best = divide(self, &lemma.polynomial, meter);
            let mut stopped = None;
            if !best.as_ref().is_some_and(is_least) {
                let memory = meter.budget.memory / 2 / lemmas.len();
                let expanded = expand(self, id, meter, memory).map_err(|stop| stopped = stop).ok();
                best = best.into_iter().chain(expanded).min_by_key(Vec::len);
            }
            let (length, least) =
                (best.as_ref().map(Vec::len), best.as_ref().is_some_and(is_least));
            findings.push((id, Shortest { length, least, lower_bound, stopped }));
            best.into_iter().for_each(|steps| replace_steps(lemma, steps));
        }
        Ok((shortened.check()?, findings))
    }
}

/// A multiple has no more terms than its given.
fn lower_bound(trace: &CheckedPolyTrace, polynomial: &Polynomial) -> usize {
    let lengths = trace.problem.givens.iter().map(|given| given.polynomial.term_count());
    polynomial.term_count().div_ceil(lengths.max().unwrap_or(0).max(1))
}

/// The steps of a division by the givens, if it soon leaves 0. Each leaves as few terms as it can.
fn divide(trace: &CheckedPolyTrace, dividend: &Polynomial, meter: &Meter) -> Option<Vec<Step>> {
    let (mut rest, mut steps) = (dividend.clone(), Vec::new());
    while let Some(Term(number, monomial)) = rest.terms.first() {
        let givens = trace.problem.givens.iter().zip(0..);
        let choices = givens.take_while(|_| meter.stop().is_none()).filter_map(|(given, index)| {
            let Term(divisor, leading) = given.polynomial.terms.first()?;
            let cofactor = monomial.over(leading)?;
            let coefficient = trace.problem.ring.coefficients.quotient(number, divisor)?;
            let step = Step { by: Source::Given(index), coefficient, cofactor };
            Some((subtract(trace, rest.clone(), &step)?, step))
        });
        let (left, step) = choices.min_by_key(|(left, _)| left.term_count())?;
        if steps.len() == LONGEST_DIVISION
            || left.term_count() > dividend.term_count() + LONGEST_DIVISION
        {
            return None;
        }
        rest = left;
        steps.push(step);
    }
    Some(steps)
}

/// Multiples of polynomials, with like terms merged.
#[derive(Default)]
struct Multiples {
    /// By the number of a lemma, or with none of a given. So the last lemma comes last.
    by_source: BTreeMap<(Option<LemmaId>, u32), HashMap<Cofactor, Number>>,
    count: usize,
    bytes: usize,
}

impl Multiples {
    fn add(&mut self, Step { by, coefficient, cofactor }: Step, coefficients: &Coefficients) {
        let key = match by {
            Source::Given(index) => (None, index),
            Source::Lemma(id) => (Some(id), 0),
        };
        let mut sum = coefficient;
        if let Some(old) = self.by_source.entry(key).or_default().remove(&cofactor) {
            self.forget(&cofactor, &old);
            sum = coefficients.wrap(sum + old);
        }
        if !sum.is_zero() {
            (self.count, self.bytes) =
                (self.count + 1, self.bytes + bytes::of_step(&cofactor, &sum));
            self.by_source.entry(key).or_default().insert(cofactor, sum);
        }
    }

    fn forget(&mut self, cofactor: &Cofactor, coefficient: &Number) {
        (self.count, self.bytes) =
            (self.count - 1, self.bytes - bytes::of_step(cofactor, coefficient));
    }
}

/// Opens the lemmas from the last to the first, so that each is opened once, after all its uses
/// have been merged. It fails with no reason if the result is past a limit.
fn expand(
    trace: &CheckedPolyTrace,
    id: LemmaId,
    meter: &Meter,
    memory: usize,
) -> Result<Vec<Step>, Option<Stop>> {
    let coefficients = &trace.problem.ring.coefficients;
    let (mut multiples, mut steps) = (Multiples::default(), Vec::new());
    multiples.add(whole(trace, id), coefficients);
    while let Some(((lemma, given), uses)) = multiples.by_source.pop_last() {
        let by = lemma.map_or(Source::Given(given), Source::Lemma);
        // The order of a hash map must not decide whether a limit is passed.
        for (cofactor, coefficient) in uses.into_iter().sorted_by(|a, b| key(&a.0).cmp(&key(&b.0)))
        {
            let outer = Step { by, coefficient, cofactor };
            let Some(id) = lemma else {
                steps.push(outer);
                continue;
            };
            multiples.forget(&outer.cofactor, &outer.coefficient);
            for step in &trace.lemmas[id.index()].steps {
                multiples.add(within(trace, step, &outer).ok_or(None)?, coefficients);
                let stop = meter.stop().or((multiples.bytes > memory).then_some(Stop::Memory));
                if stop.is_some() || multiples.count > MOST_MULTIPLES {
                    return Err(stop);
                }
            }
        }
    }
    in_order_of_division(trace, steps).ok_or(None)
}

fn key(cofactor: &Cofactor) -> impl Ord {
    match cofactor {
        Cofactor::Powers(powers) => (Some(powers), None),
        Cofactor::Context { left, right, beside } => (None, Some((left, right, beside))),
    }
}

/// Sorts multiples by their leading monomials, the largest first, and drops those that are 0. Fails
/// if one is past the limit on degree.
fn in_order_of_division(trace: &CheckedPolyTrace, steps: Vec<Step>) -> Option<Vec<Step>> {
    let ring = &trace.problem.ring;
    let mut led = Vec::new();
    for step in steps.into_iter().rev() {
        let multiple = ring.scale(&step.coefficient, polynomial(trace, step.by));
        let monomials = multiple.terms.iter().map(|term| step.cofactor.apply(&term.1).ok());
        let leading = monomials.collect::<Option<Vec<_>>>()?.into_iter().next();
        led.extend(leading.map(|leading| (leading, step)));
    }
    led.sort_by(|a, b| ring.compare(&b.0, &a.0));
    Some(led.into_iter().map(|(_, step)| step).collect())
}

/// Gives a lemma these steps, with their common denominator as its divisor.
fn replace_steps(lemma: &mut Lemma, mut steps: Vec<Step>) {
    lemma.divisor = common_denominator(steps.iter().map(|step| &step.coefficient)).into();
    steps.iter_mut().for_each(|step| step.coefficient *= &lemma.divisor);
    lemma.steps = steps;
}
