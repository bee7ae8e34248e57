//! A side of an equation as the user wrote it, which is how theorems state it.

use dashu_base::Sign;
use dashu_int::UBig;
use itertools::Itertools;

use super::{Monomial, PolyRing, Polynomial, Term};
use crate::problem::Letter;

/// A polynomial that is not yet expanded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expression {
    Number(UBig),
    Variable(Letter),
    /// In a rig, the identity of `∘`.
    Theta,
    /// One or more summands, each with its sign. `-x` is a sum of one.
    Sum(Vec<(Sign, Expression)>),
    /// Two or more factors.
    Product(Vec<Expression>),
    /// In a rig, two or more operands of `∘`.
    Join(Vec<Expression>),
    /// The divisor is a unit of the coefficients. `3x/2y` is the product of `3x/2` and `y`.
    Quotient(Box<Expression>, UBig),
    Power(Box<Expression>, u32),
}

impl Expression {
    pub(crate) const ZERO: Self = Self::Number(UBig::ZERO);

    /// A polynomial, term by term.
    pub(crate) fn of(polynomial: &Polynomial, ring: &PolyRing) -> Self {
        let mut terms: Vec<_> = polynomial.terms.iter().map(|term| of_term(term, ring)).collect();
        match terms[..] {
            [] => Self::ZERO,
            [(Sign::Positive, _)] => terms.remove(0).1,
            _ => Self::Sum(terms),
        }
    }

    fn product(mut factors: Vec<Self>) -> Self {
        match factors.len() {
            0 => Self::Number(UBig::ONE),
            1 => factors.remove(0),
            _ => Self::Product(factors),
        }
    }
}

fn of_term(Term(coefficient, monomial): &Term, ring: &PolyRing) -> (Sign, Expression) {
    let (numerator, denominator) = ring.coefficients.balanced(coefficient).into_parts();
    let (sign, numerator) = numerator.into_parts();
    let power = |(exponent, letter): (usize, Letter)| match exponent {
        1 => Expression::Variable(letter),
        _ => Expression::Power(Box::new(Expression::Variable(letter)), exponent as u32),
    };
    let mut operands: Vec<Vec<Expression>> = match monomial {
        Monomial::Powers(powers) => {
            let powers = powers.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
            vec![powers.map(|(i, &exponent)| power((exponent as usize, Letter::new(i)))).collect()]
        }
        Monomial::Words(words) if words.is_empty() => vec![vec![Expression::Theta]],
        Monomial::Words(words) => (words.iter().rev())
            .map(|word| word.iter().copied().dedup_with_count().map(power).collect())
            .collect(),
    };
    if !denominator.is_one() {
        let number = Box::new(Expression::Number(numerator));
        operands[0].insert(0, Expression::Quotient(number, denominator));
    } else if !numerator.is_one() {
        operands[0].insert(0, Expression::Number(numerator));
    }
    let mut operands: Vec<_> = operands.into_iter().map(Expression::product).collect();
    (sign, if operands.len() == 1 { operands.remove(0) } else { Expression::Join(operands) })
}
