//! About how much memory the parts of polynomials take.

use dashu_base::BitTest;

use crate::problem::Word;
use crate::problem::poly::{Cofactor, Monomial, Number, Term};
use crate::trace::poly::Step;

/// What a term costs beside its digits and letters.
const TERM: usize = 200;

pub(super) fn of_term(Term(coefficient, monomial): &Term) -> usize {
    let letters = match monomial {
        Monomial::Powers(powers) => size_of_val(&powers[..]),
        Monomial::Words(words) => of_words(words),
    };
    TERM + of_digits(coefficient) + letters
}

/// Of a step with these parts, in a table that may be half empty.
pub(crate) fn of_step(cofactor: &Cofactor, coefficient: &Number) -> usize {
    let letters = match cofactor {
        Cofactor::Powers(powers) => size_of_val(&powers[..]),
        Cofactor::Context { left, right, beside } => of_words(beside.iter().chain([left, right])),
    };
    2 * size_of::<Step>() + of_digits(coefficient) + letters
}

fn of_digits(number: &Number) -> usize {
    (number.numerator().bit_len() + number.denominator().bit_len()) / 8
}

fn of_words<'a>(words: impl IntoIterator<Item = &'a Word>) -> usize {
    words.into_iter().map(|word| size_of::<Word>() + size_of_val(&word[..])).sum()
}
