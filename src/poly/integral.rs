//! Keeping a derivation over the rationals within the integers, so that its theorem holds in every
//! ring.
//!
//! The engine divides each polynomial by its content. From `2x - 2y` it thus takes the detour of
//! `x - y`, which a goal such as `2x² - 2y²` does not need.

use dashu_base::BitTest;
use dashu_int::UBig;

use crate::problem::poly::{Number, common_denominator};
use crate::trace::Evidence;
use crate::trace::poly::{Lemma, Origin, PolyTrace, Source, Step};

/// Where a lemma's multiple has more bits than this, the divisions are what keeps numbers small.
const MOST_BITS: usize = 64;

/// Replaces each lemma by its least multiple that needs no division, if that spares a goal from it.
pub(super) fn avoid_division(trace: &mut PolyTrace) {
    let mut multiples: Vec<UBig> = Vec::with_capacity(trace.lemmas.len());
    for lemma in &trace.lemmas {
        let multiple =
            common_denominator(lemma.steps.iter().map(|step| coefficient(lemma, step, &multiples)));
        if multiple.bit_len() > MOST_BITS {
            return;
        }
        multiples.push(multiple);
    }
    let is_spared = |evidence: &Evidence| match evidence {
        Evidence::Lemma(id) => multiples[id.index()].is_one(),
        _ => false,
    };
    if !trace.results.iter().any(is_spared) {
        return;
    }
    for (lemma, multiple) in trace.lemmas.iter_mut().zip(&multiples) {
        let multiple = Number::from(multiple.clone());
        for place in 0..lemma.steps.len() {
            lemma.steps[place].coefficient =
                coefficient(lemma, &lemma.steps[place], &multiples) * &multiple;
        }
        // No lemma uses that of a goal, which has to keep its polynomial.
        if lemma.origin == Origin::Goal {
            lemma.divisor = multiple;
        } else {
            lemma.polynomial = trace.problem.ring.scale(&multiple, &lemma.polynomial);
            lemma.divisor = Number::ONE;
        }
    }
}

/// How much of the multiple of a step's source goes into the lemma itself.
fn coefficient(lemma: &Lemma, step: &Step, multiples: &[UBig]) -> Number {
    let share = &step.coefficient / &lemma.divisor;
    match step.by {
        Source::Given(_) => share,
        Source::Lemma(id) => share / &multiples[id.index()],
    }
}
