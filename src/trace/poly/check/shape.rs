//! Whether a trace's parts are well formed, which all else may then assume.

use dashu_base::Sign;

use super::{Lemma, PolyTrace};
use crate::limits;
use crate::problem::poly::{
    Cofactor, Monomial, Number, Overflow, PolyRing, PolyTheory, Polynomial, Term,
};
use crate::problem::{Letter, Word};
use crate::trace::{FORMAT, Rejection};

/// Checks every polynomial and step, and puts their terms and words in order.
///
/// The problem's own are in order, since it is stored as text and read by the parser.
pub(super) fn normalize(trace: &mut PolyTrace) -> Result<(), Rejection> {
    let whole = |reason| Err(Rejection::of("problem", reason));
    if trace.format != FORMAT {
        return whole(format!("the format is {}, not {FORMAT}", trace.format));
    }
    let (goals, results) = (trace.problem.goals.len(), trace.results.len());
    if goals != results {
        return whole(format!("it has {results} results for {goals} goals"));
    }
    let ring = &trace.problem.ring;
    for (index, lemma) in trace.lemmas.iter_mut().enumerate() {
        normalize_lemma(ring, lemma)
            .map_err(|(step, reason)| Rejection::in_lemma(index, step, &reason))?;
    }
    for (index, model) in trace.models.iter_mut().enumerate() {
        let own = model.ring(ring);
        let outcome = match (model.order, ring.theory) {
            (Some(_), PolyTheory::Algebra | PolyTheory::Rig) => {
                Err("only a basis of a ring can have an order of its own".to_owned())
            }
            _ => model.basis.iter_mut().try_for_each(|each| normalize_polynomial(&own, each)),
        };
        outcome.map_err(|reason| Rejection::of(&format!("model {index}"), reason))?;
    }
    Ok(())
}

fn normalize_lemma(ring: &PolyRing, lemma: &mut Lemma) -> Result<(), (Option<usize>, String)> {
    normalize_polynomial(ring, &mut lemma.polynomial).map_err(|reason| (None, reason))?;
    let divisor = &lemma.divisor;
    if !divisor.is_int() || divisor.is_zero() || divisor.sign() == Sign::Negative {
        return Err((None, "its divisor is no positive integer".to_owned()));
    }
    if ring.coefficients.modulus().is_some() && !divisor.is_one() {
        return Err((None, "under a modulus its divisor must be 1".to_owned()));
    }
    for (index, step) in lemma.steps.iter_mut().enumerate() {
        normalize_number(ring, &mut step.coefficient)
            .and_then(|()| normalize_cofactor(ring, &mut step.cofactor))
            .map_err(|reason| (Some(index), reason))?;
    }
    Ok(())
}

fn normalize_polynomial(ring: &PolyRing, polynomial: &mut Polynomial) -> Result<(), String> {
    for Term(coefficient, monomial) in &mut polynomial.terms {
        normalize_number(ring, coefficient)?;
        match (ring.theory, &mut *monomial) {
            (PolyTheory::Ring, Monomial::Powers(powers)) => check_powers(ring, powers)?,
            (PolyTheory::Ring, _) => return Err("a monomial is no list of exponents".to_owned()),
            (_, Monomial::Powers(_)) => return Err("a monomial is no list of words".to_owned()),
            (PolyTheory::Algebra, Monomial::Words(words)) if words.len() != 1 => {
                return Err(format!("a monomial has {} words, not one", words.len()));
            }
            (_, Monomial::Words(words)) => normalize_words(ring, words)?,
        }
    }
    *polynomial = ring.sum(std::mem::take(&mut polynomial.terms));
    Ok(())
}

fn normalize_number(ring: &PolyRing, number: &mut Number) -> Result<(), String> {
    if ring.coefficients.modulus().is_some() && !number.is_int() {
        return Err("under a modulus a coefficient must be an integer".to_owned());
    }
    *number = ring.coefficients.wrap(std::mem::take(number));
    Ok(())
}

fn normalize_cofactor(ring: &PolyRing, cofactor: &mut Cofactor) -> Result<(), String> {
    match (ring.theory, cofactor) {
        (PolyTheory::Ring, Cofactor::Powers(powers)) => check_powers(ring, powers),
        (PolyTheory::Ring, _) => Err("its cofactor is no list of exponents".to_owned()),
        (_, Cofactor::Powers(_)) => Err("its cofactor is no context of words".to_owned()),
        (PolyTheory::Algebra, Cofactor::Context { beside, .. }) if !beside.is_empty() => {
            Err("only in a rig can a cofactor have words beside it".to_owned())
        }
        (_, Cofactor::Context { left, right, beside }) => {
            check_letters(ring, left)?;
            check_letters(ring, right)?;
            check_degree((left.len() + right.len()) as u64)?;
            normalize_words(ring, beside)
        }
    }
}

fn check_powers(ring: &PolyRing, powers: &[u32]) -> Result<(), String> {
    let (found, expected) = (powers.len(), ring.variables.len());
    if found != expected {
        return Err(format!("it has {found} exponents for {expected} variables"));
    }
    check_degree(powers.iter().copied().map(u64::from).sum())
}

fn normalize_words(ring: &PolyRing, words: &mut Vec<Word>) -> Result<(), String> {
    words.iter().try_for_each(|word| check_letters(ring, word))?;
    let monomial = Monomial::of_words(std::mem::take(words));
    check_degree(monomial.degree())?;
    *words = monomial.words().to_vec();
    Ok(())
}

fn check_letters(ring: &PolyRing, word: &[Letter]) -> Result<(), String> {
    match word.iter().find(|letter| letter.index() >= ring.variables.len()) {
        Some(letter) => Err(format!("there is no variable {}", letter.index())),
        None => Ok(()),
    }
}

fn check_degree(degree: u64) -> Result<(), String> {
    if degree > limits::WORD_LENGTH as u64 { Err(Overflow.to_string()) } else { Ok(()) }
}
