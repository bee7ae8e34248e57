//! Multiplying out an expression. Each product is paid for before it is computed.

use dashu_base::{BitTest, Sign};
use dashu_int::UBig;
use foldhash::HashMap;
use itertools::Itertools;

use crate::input::arithmetic::Budget;
use crate::input::error::{Fault, Parsed, Span};
use crate::limits;
use crate::problem::poly::{Expression, Monomial, Number, Overflow, PolyRing, Polynomial, Term};
use crate::problem::{Letter, Word};

/// What it costs to make and sort one more term, in letters.
pub(super) const TERM_COST: usize = 24;
/// What each word of a monomial costs beside its letters.
const WORD_COST: usize = 8;
/// What a fraction costs beside its limbs, since it is cancelled after each operation.
const FRACTION_COST: usize = 16;

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Product,
    Join,
}

/// Expands expressions from one budget, and blames one span for any failure.
pub(super) struct Expander<'a> {
    pub(super) ring: &'a PolyRing,
    pub(super) budget: &'a mut Budget,
    pub(super) span: Span,
}

type Terms = HashMap<Monomial, Number>;

impl Expander<'_> {
    /// The left side minus the right.
    pub(super) fn difference(&mut self, [lhs, rhs]: &[Expression; 2]) -> Parsed<Polynomial> {
        self.sum([(Sign::Positive, lhs), (Sign::Negative, rhs)].into_iter())
    }

    pub(super) fn expand(&mut self, expression: &Expression) -> Parsed<Polynomial> {
        match expression {
            Expression::Number(number) => self.term(number.clone().into(), self.ring.one()),
            Expression::Theta => self.term(Number::ONE, Monomial::Words(Vec::new())),
            Expression::Sum(summands) => self.sum(summands.iter().map(|(sign, it)| (*sign, it))),
            Expression::Product(factors) => self.product(factors),
            Expression::Join(operands) => self.join(operands),
            Expression::Quotient(dividend, divisor) => self.quotient(dividend, divisor),
            Expression::Power(base, exponent) if as_power(expression).is_none() => {
                self.power(base, *exponent)
            }
            Expression::Power(..) | Expression::Variable(_) => {
                self.monomial(std::slice::from_ref(expression))
            }
        }
    }

    pub(super) fn spend(&mut self, work: usize) -> Parsed<()> {
        self.budget.spend(work, &self.span).map_err(|_| {
            let limit = limits::TOTAL_LENGTH;
            let message = format!("the input expands beyond the limit of {limit} units of work");
            Fault::new(self.span.clone(), message)
                .help("multiplied out, it has too many terms or too long numbers")
        })
    }

    fn overflow(&self) -> Fault {
        Fault::new(self.span.clone(), Overflow.to_string())
    }

    fn term(&mut self, coefficient: Number, monomial: Monomial) -> Parsed<Polynomial> {
        let term = Term(self.ring.coefficients.wrap(coefficient), monomial);
        let polynomial = Polynomial { terms: Vec::from_iter((!term.0.is_zero()).then_some(term)) };
        self.spend(Size::of(&polynomial).of_copy())?;
        Ok(polynomial)
    }

    /// The product of powers of variables, in time linear in their number.
    fn monomial(&mut self, factors: &[Expression]) -> Parsed<Polynomial> {
        let powers = factors.iter().filter_map(as_power);
        let degree: u64 = powers.clone().map(|(_, exponent)| u64::from(exponent)).sum();
        if degree > limits::WORD_LENGTH as u64 {
            return Err(self.overflow());
        }
        let mut monomial = self.ring.one();
        for (letter, exponent) in powers {
            match &mut monomial {
                Monomial::Powers(powers) => powers[letter.index()] += exponent,
                Monomial::Words(words) => {
                    words[0].extend(std::iter::repeat_n(letter, exponent as usize));
                }
            }
        }
        self.term(Number::ONE, monomial)
    }

    fn sum<'e>(
        &mut self,
        summands: impl Iterator<Item = (Sign, &'e Expression)>,
    ) -> Parsed<Polynomial> {
        let mut terms = Terms::default();
        for (sign, summand) in summands {
            let summand = self.expand(summand)?;
            self.spend(Size::of(&summand).of_copy())?;
            for Term(coefficient, monomial) in summand.terms {
                self.add(&mut terms, coefficient * sign, monomial)?;
            }
        }
        Ok(self.finish(terms))
    }

    /// A sum of fractions can grow far longer than any of them, so each addition is paid for.
    fn add(&mut self, terms: &mut Terms, coefficient: Number, monomial: Monomial) -> Parsed<()> {
        let sum = terms.entry(monomial).or_default();
        let (old, new) = (limbs(sum), limbs(&coefficient));
        let is_whole = sum.denominator().is_one() && coefficient.denominator().is_one();
        self.spend(old + if is_whole { 0 } else { product_cost(old, new) })?;
        *sum += coefficient;
        Ok(())
    }

    fn finish(&self, terms: Terms) -> Polynomial {
        self.ring.sum(terms.into_iter().map(|(monomial, sum)| Term(sum, monomial)))
    }

    fn product(&mut self, factors: &[Expression]) -> Parsed<Polynomial> {
        let mut product = None;
        for run in factors.chunk_by(|a, b| as_power(a).is_some() && as_power(b).is_some()) {
            let factor = if let [one] = run { self.expand(one)? } else { self.monomial(run)? };
            product = Some(match product {
                Some(product) => self.combine(Operation::Product, &product, &factor)?,
                None => factor,
            });
        }
        Ok(product.unwrap_or_default())
    }

    /// By halves, so that a monomial of many words is not copied once for each.
    fn join(&mut self, operands: &[Expression]) -> Parsed<Polynomial> {
        match operands {
            [] => self.expand(&Expression::Theta),
            [one] => self.expand(one),
            _ => {
                let (left, right) = operands.split_at(operands.len() / 2);
                let (left, right) = (self.join(left)?, self.join(right)?);
                self.combine(Operation::Join, &left, &right)
            }
        }
    }

    fn quotient(&mut self, dividend: &Expression, divisor: &UBig) -> Parsed<Polynomial> {
        let inverse = self.ring.coefficients.quotient(&Number::ONE, &divisor.clone().into());
        let inverse = inverse.expect("the divisor of an expression is a unit");
        let (dividend, inverse) = (self.expand(dividend)?, self.term(inverse, self.ring.one())?);
        self.combine(Operation::Product, &dividend, &inverse)
    }

    fn power(&mut self, base: &Expression, exponent: u32) -> Parsed<Polynomial> {
        let base = self.expand(base)?;
        let mut power = self.term(Number::ONE, self.ring.one())?;
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.combine(Operation::Product, &power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.combine(Operation::Product, &power, &base)?;
            }
        }
        Ok(power)
    }

    fn combine(&mut self, how: Operation, a: &Polynomial, b: &Polynomial) -> Parsed<Polynomial> {
        self.spend(Size::of(a).of_combination(how, &Size::of(b)))?;
        let mut terms = Terms::default();
        for (Term(c, u), Term(d, v)) in a.terms.iter().cartesian_product(&b.terms) {
            let monomial = combine(how, u, v).within_limit().map_err(|Overflow| self.overflow())?;
            self.add(&mut terms, c * d, monomial)?;
        }
        Ok(self.finish(terms))
    }
}

/// The variable and the exponent of `x` or `x^3`.
fn as_power(expression: &Expression) -> Option<(Letter, u32)> {
    let (base, exponent) = match expression {
        Expression::Power(base, exponent) => (&**base, *exponent),
        _ => (expression, 1),
    };
    if let Expression::Variable(letter) = base { Some((*letter, exponent)) } else { None }
}

/// In a rig the product distributes over `∘`, so it pairs each word of one with each of the other.
fn combine(how: Operation, a: &Monomial, b: &Monomial) -> Monomial {
    if let (Monomial::Powers(a), Monomial::Powers(b)) = (a, b) {
        return Monomial::Powers(a.iter().zip(b).map(|(a, b)| a + b).collect());
    }
    let concatenate = |(u, v): (&Word, &Word)| [&u[..], v].concat();
    Monomial::of_words(match how {
        Operation::Product => {
            a.words().iter().cartesian_product(b.words()).map(concatenate).collect()
        }
        Operation::Join => [a.words(), b.words()].concat(),
    })
}

fn limbs(number: &Number) -> usize {
    let overhead = if number.is_int() { 1 } else { FRACTION_COST };
    overhead + (number.numerator().bit_len() + number.denominator().bit_len()) / 64
}

/// What it costs to multiply or cancel numbers of these lengths in limbs.
pub(super) fn product_cost(a: usize, b: usize) -> usize {
    a.saturating_mul(b) / 16
}

/// How much a polynomial holds in all. The cost of a product is bilinear in these.
#[derive(Default)]
struct Size {
    terms: usize,
    limbs: usize,
    exponents: usize,
    words: usize,
    letters: usize,
}

impl Size {
    fn of(polynomial: &Polynomial) -> Self {
        let mut size = Self { terms: polynomial.terms.len(), ..Self::default() };
        for Term(coefficient, monomial) in &polynomial.terms {
            size.limbs += limbs(coefficient);
            size.words += monomial.words().len();
            size.letters += monomial.words().iter().map(Vec::len).sum::<usize>();
            if let Monomial::Powers(powers) = monomial {
                size.exponents += powers.len();
            }
        }
        size
    }

    /// The first term has no overhead, since the text has paid for it with its own length.
    fn of_copy(&self) -> usize {
        let overhead = self.terms.saturating_sub(1) * TERM_COST + self.words * WORD_COST;
        overhead + self.limbs + self.exponents + self.letters
    }

    fn of_combination(&self, how: Operation, other: &Self) -> usize {
        let cross = |a: fn(&Self) -> usize, b: fn(&Self) -> usize| {
            a(self).saturating_mul(b(other)).saturating_add(b(self).saturating_mul(a(other)))
        };
        let (words, letters) = match how {
            Operation::Product => {
                (self.words.saturating_mul(other.words), cross(|it| it.letters, |it| it.words))
            }
            Operation::Join => {
                (cross(|it| it.words, |it| it.terms), cross(|it| it.letters, |it| it.terms))
            }
        };
        let costs = [
            self.terms.saturating_mul(other.terms).saturating_sub(1).saturating_mul(TERM_COST),
            self.exponents.saturating_mul(other.terms),
            words.saturating_mul(WORD_COST),
            letters,
            cross(|it| it.limbs, |it| it.terms),
            product_cost(self.limbs, other.limbs),
        ];
        costs.into_iter().fold(0, usize::saturating_add)
    }
}
