//! The rationals, and the integers modulo a prime power.

use std::borrow::Borrow;
use std::fmt;

use dashu_base::{ExtendedGcd, Gcd, RemEuclid};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::prime::as_prime_power;

/// A coefficient. Modulo `m` it is an integer from 0 to `m - 1`.
pub(crate) type Number = RBig;

/// The least common multiple of the numbers' denominators.
pub(crate) fn common_denominator(numbers: impl IntoIterator<Item = impl Borrow<Number>>) -> UBig {
    let fractions = numbers.into_iter().filter(|number| !number.borrow().is_int());
    fractions.fold(UBig::ONE, |common, fraction| {
        let denominator = fraction.borrow().denominator();
        denominator / denominator.gcd(&common) * common
    })
}

/// The ring of coefficients: `QQ`, or `ZZ/p^n`. Of any two of its elements, one divides the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coefficients(Option<PrimePower>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct PrimePower {
    modulus: UBig,
    prime: UBig,
}

impl Coefficients {
    /// The rationals.
    pub(crate) const RATIONALS: Self = Self(None);

    /// The integers modulo this number, if it is a power of a prime.
    pub(crate) fn modulo(modulus: UBig) -> Option<Self> {
        as_prime_power(&modulus).map(|prime| Self(Some(PrimePower { modulus, prime })))
    }

    /// Whether every element but 0 has an inverse.
    pub fn is_field(&self) -> bool {
        self.0.as_ref().is_none_or(|power| power.modulus == power.prime)
    }

    /// The modulus, unless these are the rationals.
    pub(crate) fn modulus(&self) -> Option<&UBig> {
        self.0.as_ref().map(|power| &power.modulus)
    }

    /// The prime of which the modulus is a power.
    pub(crate) fn prime(&self) -> Option<&UBig> {
        self.0.as_ref().map(|power| &power.prime)
    }

    /// The element that a rational number stands for, unless its denominator has no inverse.
    pub(crate) fn element(&self, number: Number) -> Option<Number> {
        let Some(modulus) = self.modulus() else { return Some(number) };
        let (numerator, denominator) = number.into_parts();
        if denominator.is_one() {
            return Some(self.wrap(numerator.into()));
        }
        let (common, inverse, _) = denominator.gcd_ext(modulus);
        common.is_one().then(|| self.wrap((numerator * inverse).into()))
    }

    /// The element for a sum, difference or product of elements.
    pub(crate) fn wrap(&self, number: Number) -> Number {
        match self.modulus() {
            Some(modulus) => number.into_parts().0.rem_euclid(IBig::from(modulus.clone())).into(),
            None => number,
        }
    }

    /// The representative of an element that is nearest to 0; of two, the positive one.
    pub(crate) fn balanced(&self, element: &Number) -> Number {
        match self.modulus().map(|modulus| RBig::from(modulus.clone())) {
            Some(modulus) if element + element > modulus => element - modulus,
            _ => element.clone(),
        }
    }

    /// An element other than 0, as a unit times a power of the prime: `(unit, power)`.
    pub(crate) fn split(&self, element: &Number) -> (Number, UBig) {
        let Some(prime) = self.prime() else { return (element.clone(), UBig::ONE) };
        let (_, mut unit) = element.numerator().clone().into_parts();
        let exponent = unit.remove(prime).unwrap_or(0);
        (unit.into(), prime.pow(exponent))
    }

    /// Some `q` with `q * divisor = element`, if there is one. The divisor is not 0.
    pub(crate) fn quotient(&self, element: &Number, divisor: &Number) -> Option<Number> {
        // In lowest terms, the prime stays in the denominator exactly if there is none.
        self.element(element / divisor)
    }

    /// A generator of the elements whose product with this one is 0. It is 0 for a unit.
    pub(crate) fn annihilator(&self, element: &Number) -> Number {
        let cofactor = self.modulus().map(|modulus| modulus / self.split(element).1);
        self.wrap(cofactor.unwrap_or_default().into())
    }
}

impl fmt::Display for Coefficients {
    /// As a problem file has it: `QQ` or `ZZ/8`.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.modulus() {
            Some(modulus) => write!(formatter, "ZZ/{modulus}"),
            None => formatter.write_str("QQ"),
        }
    }
}

/// A number in JSON is a string such as `"-3/2"`, since readers of JSON round large numbers.
pub(crate) mod decimal {
    use dashu_int::{IBig, UBig};
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};

    use super::Number;

    pub(crate) fn serialize<S: Serializer>(number: &Number, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(number)
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Number, D::Error> {
        let text = String::deserialize(from)?;
        let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
        match (numerator.parse::<IBig>(), denominator.parse::<UBig>()) {
            (Ok(numerator), Ok(denominator)) if !denominator.is_zero() => {
                Ok(Number::from_parts(numerator, denominator))
            }
            _ => Err(D::Error::custom("expected a number such as \"-3/2\"")),
        }
    }
}
