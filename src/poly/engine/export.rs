//! Polynomials into the engine, and its log out as the lemmas of a trace.

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};

use super::arithmetic::Arithmetic;
use super::buchberger::Buchberger;
use super::log::{Cause, EntryId, Step, Terms};
use crate::budget::Stop;
use crate::problem::poly::{Number, Polynomial, Term};
use crate::trace::LemmaId;
use crate::trace::poly::{self as trace, Lemma, Origin, Source};

impl<A: Arithmetic> Buchberger<A> {
    /// The terms of a polynomial times its common denominator, and that denominator.
    pub(super) fn import(&mut self, from: &Polynomial) -> Result<(Terms<A::Number>, UBig), Stop> {
        let common = from.denominator();
        let (mut terms, monomials) = (Terms::default(), &mut self.reducer.monomials);
        for Term(number, monomial) in &from.terms {
            let integer = number.numerator() * (&common / number.denominator());
            let monomial = monomials.intern(&monomials.shape.encode(monomial))?;
            terms.push(monomial, self.reducer.arithmetic.import(&integer));
        }
        Ok((terms, common))
    }

    /// The terms, each divided by `denominator`.
    pub(super) fn polynomial(&self, terms: &Terms<A::Number>, denominator: &UBig) -> Polynomial {
        let monomials = &self.reducer.monomials;
        let term = |(&monomial, number)| {
            let number =
                Number::from_parts(self.reducer.arithmetic.export(number), denominator.clone());
            Term(number, monomials.shape.decode(monomials.code(monomial)))
        };
        Polynomial { terms: terms.monomials.iter().zip(&terms.numbers).map(term).collect() }
    }

    /// Appends lemmas for these entries and all that they use, or for the whole log, and returns
    /// those of the roots.
    pub(super) fn export(
        &self,
        roots: &[EntryId],
        is_whole: bool,
        lemmas: &mut Vec<Lemma>,
    ) -> Vec<LemmaId> {
        let log = &self.reducer.log;
        let mut is_needed = vec![is_whole; log.len()];
        roots.iter().for_each(|root| is_needed[root.0 as usize] = true);
        for index in (0..log.len()).rev() {
            for step in log.get(EntryId(index as u32)).steps.iter() {
                if let (Step::Add((used, _), _), true) = (step, is_needed[index]) {
                    is_needed[used.0 as usize] = true;
                }
            }
        }
        let mut sources: Vec<Option<Source>> = Vec::with_capacity(log.len());
        for (id, is_needed) in (0..).map(EntryId).zip(is_needed) {
            sources.push(match log.get(id).cause {
                Cause::Given => Some(Source::Given(id.0)),
                _ if is_needed => Some(Source::Lemma(append(lemmas, self.lemma(id, &sources)))),
                _ => None,
            });
        }
        let lemma_of = |&root: &EntryId| match sources[root.0 as usize] {
            Some(Source::Lemma(id)) => id,
            _ => append(lemmas, self.restated(root)),
        };
        roots.iter().map(lemma_of).collect()
    }

    fn lemma(&self, id: EntryId, sources: &[Option<Source>]) -> Lemma {
        let (log, arithmetic) = (&self.reducer.log, &self.reducer.arithmetic);
        let (entry, source) = (log.get(id), |id: EntryId| sources[id.0 as usize]);
        let (mut scale, mut steps) = (arithmetic.import(&IBig::ONE), Vec::new());
        for step in entry.steps.iter().rev() {
            match step {
                Step::Scale(factor) => scale = arithmetic.product(&scale, factor),
                Step::Add((used, multiplier), factor) => {
                    let mut coefficient = arithmetic.export(&arithmetic.product(&scale, factor));
                    if let Cause::Given = log.get(*used).cause {
                        coefficient *= &log.get(*used).divisor;
                    }
                    let by = source(*used).expect("what a needed entry uses is needed");
                    steps.push((by, coefficient, multiplier));
                }
            }
        }
        let common = steps.iter().fold(entry.divisor.clone(), |common, (_, coefficient, _)| {
            if common.is_one() { common } else { common.gcd(coefficient) }
        });
        let steps = steps.into_iter().rev().map(|(by, coefficient, multiplier)| trace::Step {
            by,
            coefficient: (coefficient / &common).into(),
            cofactor: self.reducer.monomials.shape.decode_multiplier(multiplier),
        });
        let origin = match entry.cause {
            Cause::Given | Cause::Asked => None,
            Cause::Simplified(of) => source(of).map(Origin::Simplified),
            Cause::Annihilator(of) => source(of).map(Origin::Annihilator),
            Cause::Overlap([first, second]) => (source(first).zip(source(second)))
                .map(|(first, second)| Origin::Overlap { first, second }),
        };
        Lemma {
            polynomial: self.polynomial(&entry.terms, &UBig::ONE),
            divisor: (&entry.divisor / &common).into(),
            origin: origin.unwrap_or_default(),
            steps: steps.collect(),
        }
    }

    /// A lemma for a given that is in the basis as it stands.
    fn restated(&self, id: EntryId) -> Lemma {
        let (entry, by) = (self.reducer.log.get(id), Source::Given(id.0));
        let coefficient = entry.divisor.clone().into();
        Lemma {
            polynomial: self.polynomial(&entry.terms, &UBig::ONE),
            divisor: Number::ONE,
            origin: Origin::Simplified(by),
            steps: vec![trace::Step { by, coefficient, cofactor: self.ring.identity() }],
        }
    }
}

fn append(lemmas: &mut Vec<Lemma>, lemma: Lemma) -> LemmaId {
    lemmas.push(lemma);
    LemmaId::new(lemmas.len() - 1)
}
