//! Larger ideals of an algebra or a rig. One with a finite basis refutes the goals that it lacks.

use itertools::Itertools;

use super::engine::{self, Incremental, Status};
use super::evidence;
use crate::budget::Meter;
use crate::problem::poly::{Monomial, Number, PolyProblem, PolyRing, PolyTheory, Polynomial, Term};
use crate::problem::{Letter, Word, letters};
use crate::trace::poly::Model;

/// No more polynomials than this are added to the givens.
const MOST_ADDED: usize = 2_000;

/// The powers of the variables that are set to something go up to this one.
const HIGHEST_POWER: usize = 8;

/// How many quotients are completed side by side.
const MOST_RUNNING: usize = 8;

/// A quotient that takes more work than this makes way for the next.
const MOST_WORK: u64 = 30_000_000;

/// Words that are made equal to others, or to 0.
type Addition = Vec<(Word, Option<Word>)>;

pub(super) struct Quotients<'a> {
    problem: &'a PolyProblem,
    memory: usize,
    untried: std::iter::Peekable<Box<dyn Iterator<Item = Addition>>>,
    running: Vec<Box<dyn Incremental>>,
    tried: usize,
    is_exhausted: bool,
}

/// The additions that are tried, the coarsest first.
fn additions(variables: usize) -> impl Iterator<Item = Addition> {
    let all = move || letters(variables);
    let commutators =
        move || all().array_combinations().map(|[x, y]| (vec![x, y], Some(vec![y, x])));
    let powers = move |exponent, value: fn(Letter) -> Option<Word>| {
        all().map(move |x| (vec![x; exponent], value(x)))
    };
    let values: [fn(Letter) -> Option<Word>; 3] =
        [|_| None, |_| Some(Word::new()), |x| Some(vec![x])];
    let limited = |relations: &mut dyn Iterator<Item = _>| relations.take(MOST_ADDED + 1).collect();
    let of_exponent = move |exponent: usize| {
        let words = std::iter::repeat_n(all(), exponent).multi_cartesian_product();
        let mut additions: Vec<Addition> = vec![limited(&mut words.map(|word| (word, None)))];
        for value in values.into_iter().take(1 + exponent) {
            additions.push(limited(&mut powers(exponent, value).chain(commutators())));
            if exponent > 1 {
                additions.push(limited(&mut powers(exponent, value)));
            }
        }
        additions
    };
    let of_letter = move |x| [vec![(vec![x], None)], vec![(vec![x], Some(Word::new()))]];
    (std::iter::once_with(move || limited(&mut commutators())))
        .chain((1..=3).flat_map(of_exponent))
        .chain(all().take(HIGHEST_POWER).flat_map(of_letter))
        .chain((4..=HIGHEST_POWER).flat_map(of_exponent))
        .filter(|addition| (1..=MOST_ADDED).contains(&addition.len()))
}

fn difference(ring: &PolyRing, (word, value): (Word, Option<Word>)) -> Polynomial {
    let terms = [(Number::ONE, Some(word)), (Number::NEG_ONE, value)].into_iter();
    ring.sum(terms.filter_map(|(sign, word)| Some(Term(sign, Monomial::Words(vec![word?])))))
}

impl<'a> Quotients<'a> {
    pub(super) fn new(problem: &'a PolyProblem, memory: usize) -> Self {
        // A ring's own basis is finite.
        let is_exhausted = problem.ring.theory == PolyTheory::Ring;
        let untried: Box<dyn Iterator<Item = _>> =
            Box::new(additions(problem.ring.variables.len()));
        let untried = untried.peekable();
        Self { problem, memory, untried, running: Vec::new(), tried: 0, is_exhausted }
    }

    pub(super) fn tried(&self) -> usize {
        self.tried
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    /// Works on the quotients, and returns the first that refutes some of these goals, with those.
    pub(super) fn advance(
        &mut self,
        work: u64,
        open: &[usize],
        meter: &Meter,
    ) -> Option<(Model, Vec<usize>)> {
        if self.is_exhausted || open.is_empty() {
            return None;
        }
        let ring = &self.problem.ring;
        if let Some(addition) = self.untried.next_if(|_| self.running.len() < MOST_RUNNING) {
            let added: Vec<_> = addition.into_iter().map(|each| difference(ring, each)).collect();
            let givens: Vec<_> = added.iter().chain(self.problem.polynomials()).collect();
            self.running.push(engine::start(ring, &givens, meter, self.memory / MOST_RUNNING));
            self.tried += 1;
        }
        let share = work / self.running.len().max(1) as u64;
        self.running.retain_mut(|quotient| match quotient.advance(share) {
            Status::Running => quotient.work() < MOST_WORK,
            status => status == Status::Complete,
        });
        self.is_exhausted = self.running.is_empty() && self.untried.peek().is_none();
        let place = self.running.iter().position(|each| each.status() == Status::Complete)?;
        let mut quotient = self.running.remove(place);
        let is_refuted = |goal: &usize| {
            let remainder = quotient.remainder(&self.problem.goals[*goal].relation.polynomial);
            remainder.is_ok_and(|remainder| !remainder.is_zero())
        };
        let refuted: Vec<usize> = open.iter().copied().filter(is_refuted).collect();
        (!refuted.is_empty() && evidence::shortfall(self.problem, &*quotient, meter).is_none())
            .then(|| {
                (Model { basis: quotient.basis(usize::MAX), degree: None, order: None }, refuted)
            })
    }
}
