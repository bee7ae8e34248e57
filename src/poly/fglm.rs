//! The lex basis of an ideal with a finite-dimensional quotient, by linear algebra on the normal
//! forms under another basis (Faugère, Gianni, Lazard and Mora).

use std::collections::BTreeMap;

use dashu_base::{Gcd, RemEuclid};
use dashu_int::{IBig, UBig};
use foldhash::HashMap;

use super::engine::Completion;
use crate::budget::{Meter, Stop};
use crate::problem::poly::{Cofactor, Monomial, Number, Overflow, PolyRing, Polynomial, Term};

/// A combination of the standard monomials found so far, and its normal form, without fractions.
#[derive(Default)]
struct Row {
    /// By column.
    form: Vec<IBig>,
    /// By the place of the standard monomial.
    combination: Vec<IBig>,
}

impl Row {
    /// Cancels the entry in the column at which another row's form ends.
    fn eliminate(&mut self, other: &Self, modulus: Option<&IBig>) {
        let pivot = other.form.len() - 1;
        let Some(own) = self.form.get(pivot).filter(|own| !own.is_zero()) else { return };
        let common = own.gcd(&other.form[pivot]);
        let (scale, factor) = (&other.form[pivot] / &common, own / common);
        let parts = [(&mut self.form, &other.form), (&mut self.combination, &other.combination)];
        for (these, those) in parts {
            these.iter_mut().for_each(|entry| *entry *= &scale);
            these.iter_mut().zip(those).for_each(|(entry, other)| *entry -= &factor * other);
        }
        let entries = || self.form.iter().chain(&self.combination).filter(|it| !it.is_zero());
        let content = match modulus {
            Some(_) => UBig::ONE,
            None => entries().fold(UBig::ZERO, |content, entry| content.gcd(entry)),
        };
        for entry in self.form.iter_mut().chain(&mut self.combination) {
            *entry = modulus.map_or_else(|| &*entry / &content, |m| (&*entry).rem_euclid(m).into());
        }
    }

    fn memory(&self) -> usize {
        self.form
            .iter()
            .chain(&self.combination)
            .map(|it| 24 + 8 * it.as_sign_words().1.len())
            .sum()
    }
}

/// The reduced basis in `ring`, whose order is lex, of the ideal that `graded` has completed.
pub(super) fn convert(
    ring: &PolyRing,
    graded: &mut dyn Completion,
    meter: &Meter,
) -> Result<Vec<Polynomial>, Stop> {
    let modulus = ring.coefficients.modulus().cloned().map(IBig::from);
    let (mut basis, mut standard) = (Vec::<Polynomial>::new(), Vec::new());
    let (mut rows, mut columns) = (Vec::<Row>::new(), HashMap::<Monomial, usize>::default());
    let mut room = meter.budget.memory / 2;
    // Each monomial to visit, in lex order, with a polynomial that is equal to it in the quotient.
    let one = ring.sum([Term(Number::ONE, ring.one())]);
    let mut to_visit = BTreeMap::from([(vec![0_u32; ring.variables.len()], one)]);
    while let Some((powers, value)) = to_visit.pop_first() {
        let monomial = Monomial::Powers(powers.clone());
        if basis.iter().any(|found| monomial.over(&found.terms[0].1).is_some()) {
            continue;
        }
        let form = graded.remainder(&value)?;
        let (mut row, denominator) = (Row::default(), form.denominator());
        for Term(number, monomial) in &form.terms {
            let fresh = columns.len();
            let column = *columns.entry(monomial.clone()).or_insert(fresh);
            row.form.resize(columns.len(), IBig::ZERO);
            row.form[column] = number.numerator() * (&denominator / number.denominator());
        }
        row.combination.resize(standard.len(), IBig::ZERO);
        row.combination.push(denominator.into());
        for earlier in &rows {
            meter.stop().map_or(Ok(()), Err)?;
            row.eliminate(earlier, modulus.as_ref());
        }
        let Some(pivot) = row.form.iter().rposition(|entry| !entry.is_zero()) else {
            let terms = row.combination.into_iter().zip(standard.iter().chain([&monomial]));
            basis.push(ring.sum(terms.map(|(number, of)| Term(number.into(), of.clone()))));
            continue;
        };
        row.form.truncate(pivot + 1);
        room = room.checked_sub(row.memory()).ok_or(Stop::Memory)?;
        rows.push(row);
        standard.push(monomial);
        for variable in 0..powers.len() {
            let (mut larger, mut step) = (powers.clone(), vec![0; powers.len()]);
            larger[variable] += 1;
            step[variable] = 1;
            let step = Cofactor::Powers(step);
            let term = |Term(number, of): &Term| Ok(Term(number.clone(), step.apply(of)?));
            let terms = form.terms.iter().map(term).collect::<Result<_, Overflow>>();
            to_visit.insert(larger, Polynomial { terms: terms.map_err(|_| Stop::GaveUp)? });
        }
    }
    Ok(basis)
}
