//! The lemmas behind a certificate's theorems, with whole numbers in place of fractions.
//!
//! Both styles write these, so that a theorem asks the same of its ring in either.

use std::collections::BTreeMap;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use super::names::Names;
use super::statement::{Equation, Scalars, Setting};
use crate::lean::statement::Statement;
use crate::problem::poly::{Cofactor, Number, Polynomial, Term, common_denominator};
use crate::trace::graph::Node;
use crate::trace::poly::{CheckedPolyTrace, Source, Step};
use crate::trace::{Evidence, LemmaId, graph};

/// A basis has theorems if they are written with no more symbols than this, givens included.
const BASIS_SYMBOLS: usize = 60_000;

/// And if the kernel has no more [`work`] than this with their lemmas.
const BASIS_WORK: usize = 500_000;

/// `coefficient * cofactor(by)`, where `by` stands for its [`Entry::polynomial`].
#[derive(Clone)]
pub(super) struct Summand {
    pub(super) by: Source,
    pub(super) coefficient: IBig,
    pub(super) cofactor: Cofactor,
}

/// A member of the ideal, with whole coefficients.
pub(super) struct Entry {
    pub(super) polynomial: Polynomial,
    /// What the trace's polynomial was multiplied by.
    scale: Number,
    /// The polynomial is this many times the left side minus the right of its stated equation.
    pub(super) factor: UBig,
    /// The summands add up to the polynomial times this. A given has no summands.
    pub(super) divisor: UBig,
    pub(super) summands: Vec<Summand>,
    /// Whether it rests on dividing by a number.
    pub(super) is_rational: bool,
}

/// What it costs the kernel to add a multiple of a polynomial. A small term of a ring costs 1.
pub(super) fn work(polynomial: &Polynomial, coefficient: &IBig) -> usize {
    let terms = polynomial.terms.iter().map(|Term(factor, monomial)| {
        let letters: usize = monomial.words().iter().map(Vec::len).sum();
        let bits = factor.numerator().bit_len() + coefficient.bit_len() + 8 * letters;
        1 + 2 * monomial.words().len() + bits / 4096
    });
    2 + terms.sum::<usize>()
}

/// What a theorem is about.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Subject {
    Goal(usize),
    /// The element of the basis at this place.
    Rule(usize),
}

/// A theorem of the certificate itself, which is stated with every given.
pub(super) struct Conclusion<'a> {
    pub(super) subject: Subject,
    pub(super) root: LemmaId,
    pub(super) equation: Equation,
    pub(super) entry: Entry,
    pub(super) scalars: Scalars<'a>,
}

pub(super) struct Derivation<'a> {
    pub(super) trace: &'a CheckedPolyTrace,
    pub(super) setting: Setting<'a>,
    /// Every given, and the lemmas that the conclusions use.
    pub(super) entries: BTreeMap<Source, Entry>,
    /// The proved goals, and then the basis unless it is too large.
    pub(super) conclusions: Vec<Conclusion<'a>>,
}

impl<'a> Derivation<'a> {
    pub(super) fn new(trace: &'a CheckedPolyTrace) -> Self {
        let (problem, ring) = (&trace.problem, &trace.problem.ring);
        let givens = problem.givens.iter().map(|given| Equation::of(given, ring)).collect();
        let setting = Setting { ring, names: Names::new(problem), givens };
        let mut derivation =
            Self { trace, setting, entries: BTreeMap::new(), conclusions: Vec::new() };
        for (index, given) in problem.givens.iter().enumerate() {
            let equation = &derivation.setting.givens[index];
            let mut entry = derivation.entry(&given.polynomial, equation.multiple.clone().into());
            entry.is_rational = equation.divides();
            derivation.entries.insert(Source::Given(index as u32), entry);
        }
        let goals = trace.results.iter().enumerate().filter_map(|(index, evidence)| {
            let Evidence::Lemma(root) = *evidence else { return None };
            let equation = Equation::of(&problem.goals[index].relation, ring);
            Some((Subject::Goal(index), root, equation, Number::ONE))
        });
        let wanted: Vec<_> = goals.chain(derivation.basis()).collect();
        let used = wanted.iter().flat_map(|(_, root, ..)| trace.lemmas[root.index()].uses());
        let used = used.flatten();
        for id in graph::needed(&trace.lemmas, used) {
            // A lemma is stated as its entry.
            let entry = Entry { factor: UBig::ONE, ..derivation.derive(id, Number::ONE) };
            derivation.entries.insert(Source::Lemma(id), entry);
        }
        let has_fraction = derivation.setting.givens.iter().any(Equation::divides);
        for (subject, root, equation, unit) in wanted {
            let entry = derivation.derive(root, unit * &equation.multiple);
            let scalars =
                Scalars::of(ring, entry.is_rational || has_fraction || equation.divides());
            derivation.conclusions.push(Conclusion { subject, root, equation, entry, scalars });
        }
        derivation
    }

    /// The rules of the basis as `complete` prints them, each with the unit that makes its lemma so.
    /// There are none if they are too large for Lean.
    fn basis(&self) -> Vec<(Subject, LemmaId, Equation, Number)> {
        let (trace, ring) = (self.trace, self.setting.ring);
        let rules = trace.system.as_ref().map_or(&[][..], |system| &system.rules);
        let needed = graph::needed(&trace.lemmas, rules.iter().copied());
        let lemmas = needed.iter().map(|id| &trace.lemmas[id.index()]);
        let cost = |step: &Step| {
            let polynomial = trace.polynomial(step.by);
            polynomial.map_or(0, |it| work(it, step.coefficient.numerator()))
        };
        if lemmas.flat_map(|lemma| &lemma.steps).map(cost).sum::<usize>() > BASIS_WORK {
            return Vec::new();
        }
        let of_rule = |(index, &root): (usize, &LemmaId)| {
            let polynomial = &trace.lemmas[root.index()].polynomial;
            let sides = ring.rule(polynomial);
            let leading = sides[0].terms.first().zip(polynomial.terms.first());
            let unit = leading.and_then(|(new, old)| ring.coefficients.quotient(&new.0, &old.0));
            let equation = Equation::between(&sides, ring);
            (Subject::Rule(index), root, equation, unit.unwrap_or(Number::ONE))
        };
        let basis: Vec<_> = rules.iter().enumerate().map(of_rule).collect();
        let givens: usize = self.setting.givens.iter().map(Equation::size).sum();
        let symbols: usize = basis.iter().map(|(_, _, equation, _)| givens + equation.size()).sum();
        if symbols > BASIS_SYMBOLS { Vec::new() } else { basis }
    }

    /// `factor * polynomial`, times the least number that makes it whole.
    fn entry(&self, polynomial: &Polynomial, factor: Number) -> Entry {
        let ring = self.setting.ring;
        let multiple = ring.scale(&factor, polynomial);
        let denominator = multiple.denominator();
        Entry {
            polynomial: ring.scale(&denominator.clone().into(), &multiple),
            scale: factor * &denominator,
            factor: denominator,
            divisor: UBig::ONE,
            summands: Vec::new(),
            is_rational: false,
        }
    }

    /// The entry of a multiple of a lemma. If the lemma has an entry, that is the only summand.
    fn derive(&self, id: LemmaId, factor: Number) -> Entry {
        let (lemma, ring) = (&self.trace.lemmas[id.index()], self.setting.ring);
        let entry = self.entry(&lemma.polynomial, factor);
        let itself =
            [Step { by: Source::Lemma(id), coefficient: Number::ONE, cofactor: ring.identity() }];
        let (steps, scale) = match self.entries.contains_key(&Source::Lemma(id)) {
            true => (&itself[..], entry.scale.clone()),
            false => (&lemma.steps[..], &entry.scale / &lemma.divisor),
        };
        let rescaled = |step: &Step| {
            let coefficient = &step.coefficient * &scale / &self.entries[&step.by].scale;
            ring.coefficients.balanced(&ring.coefficients.wrap(coefficient))
        };
        let coefficients: Vec<Number> = steps.iter().map(rescaled).collect();
        let divisor = common_denominator(&coefficients);
        let summand = |(step, coefficient): (&Step, Number)| Summand {
            by: step.by,
            coefficient: (coefficient * &divisor).into_parts().0,
            cofactor: step.cofactor.clone(),
        };
        let summands = steps.iter().zip(coefficients).map(summand).collect();
        let is_rational =
            !divisor.is_one() || steps.iter().any(|step| self.entries[&step.by].is_rational);
        Entry { divisor, summands, is_rational, ..entry }
    }

    /// The lemmas that have an entry, in the trace's order.
    pub(super) fn lemmas(&self) -> impl Iterator<Item = (LemmaId, &Entry)> {
        self.entries.iter().filter_map(|(source, entry)| match source {
            Source::Lemma(id) => Some((*id, entry)),
            Source::Given(_) => None,
        })
    }

    pub(super) fn statement(&self, conclusion: &Conclusion) -> Statement {
        let name = match conclusion.subject {
            Subject::Goal(index) => self.setting.names.goals[index].clone(),
            Subject::Rule(index) => self.setting.names.rule(index),
        };
        let givens = 0..self.setting.givens.len() as u32;
        self.setting.statement(name, conclusion.scalars, givens, (&conclusion.equation, false))
    }
}
