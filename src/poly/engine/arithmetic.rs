//! What the engine does with coefficients. It never divides, so the rationals are integers to it.

use dashu_base::{ExtendedGcd, Gcd, RemEuclid, Sign};
use dashu_int::{IBig, UBig};

use super::monomials::MonomialId;

/// How a multiple of a polynomial cancels a coefficient: `scale * value + factor * leading = rest`.
pub(super) struct Cancellation<N> {
    /// None stands for 1. Only the rationals need another.
    pub(super) scale: Option<N>,
    pub(super) factor: N,
    /// None stands for 0. Only a leading coefficient that is no unit leaves another.
    pub(super) rest: Option<N>,
}

/// How a polynomial was brought to its standard multiple: times `scale`, over `divisor`.
pub(super) struct Normalisation<N> {
    pub(super) scale: Option<N>,
    pub(super) divisor: UBig,
}

/// A ring of coefficients. A leading coefficient is always that of a normalised polynomial.
pub(super) trait Arithmetic: Send + Sync + 'static {
    type Number: Clone + PartialEq + Send + Sync;
    /// A sum of products. The default is 0.
    type Cell: Clone + Default + Send + Sync;

    fn import(&self, integer: &IBig) -> Self::Number;

    fn export(&self, number: &Self::Number) -> IBig;

    /// Its size in machine words, which is the measure of both work and memory.
    fn length(number: &Self::Number) -> usize;

    /// How often the prime divides a leading coefficient. It is 0 for a unit.
    fn valuation(&self, leading: &Self::Number) -> u32;

    /// Empties a cell. None if it held 0.
    fn take(&self, cell: &mut Self::Cell) -> Option<Self::Number>;

    /// Adds `factor` times each number to the cell of its monomial.
    fn add_multiple(
        &self,
        cells: &mut [Self::Cell],
        factor: &Self::Number,
        monomials: &[MonomialId],
        numbers: &[Self::Number],
    );

    /// None if the leading coefficient is too large to make the value any smaller.
    fn cancel(
        &self,
        value: &Self::Number,
        leading: &Self::Number,
    ) -> Option<Cancellation<Self::Number>>;

    fn scale_cell(&self, cell: &mut Self::Cell, scale: &Self::Number);

    fn product(&self, a: &Self::Number, b: &Self::Number) -> Self::Number;

    /// Makes the first number a power of the prime, or else positive and the numbers coprime.
    fn normalise(&self, numbers: &mut [Self::Number]) -> Normalisation<Self::Number>;
}

/// The integers modulo a prime power below 2³¹.
pub(super) struct Small {
    modulus: u32,
    wide: Wide,
}

impl Small {
    pub(super) fn new(wide: &Wide) -> Option<Self> {
        let modulus = u32::try_from(&wide.modulus).ok().filter(|&modulus| modulus < 1 << 31)?;
        Some(Self { modulus, wide: wide.clone() })
    }
}

impl Arithmetic for Small {
    type Number = u32;
    /// Below the square of the modulus, so that one more product fits.
    type Cell = u64;

    fn import(&self, integer: &IBig) -> u32 {
        u32::try_from(self.wide.import(integer)).expect("a residue is below the modulus")
    }

    fn export(&self, number: &u32) -> IBig {
        (*number).into()
    }

    fn length(_: &u32) -> usize {
        1
    }

    fn valuation(&self, leading: &u32) -> u32 {
        self.wide.valuation(&(*leading).into())
    }

    #[inline]
    fn take(&self, cell: &mut u64) -> Option<u32> {
        Some((std::mem::take(cell) % u64::from(self.modulus)) as u32).filter(|&value| value != 0)
    }

    #[inline]
    fn add_multiple(&self, cells: &mut [u64], factor: &u32, ids: &[MonomialId], numbers: &[u32]) {
        let square = u64::from(self.modulus).pow(2);
        for (id, &number) in ids.iter().zip(numbers) {
            let sum = cells[id.index()] + u64::from(*factor) * u64::from(number);
            cells[id.index()] = sum.min(sum.wrapping_sub(square));
        }
    }

    #[inline]
    fn cancel(&self, &value: &u32, &leading: &u32) -> Option<Cancellation<u32>> {
        (value >= leading).then(|| Cancellation {
            scale: None,
            factor: self.modulus - value / leading,
            rest: Some(value % leading).filter(|&rest| rest != 0),
        })
    }

    fn scale_cell(&self, cell: &mut u64, scale: &u32) {
        *cell = *cell % u64::from(self.modulus) * u64::from(*scale);
    }

    fn product(&self, a: &u32, b: &u32) -> u32 {
        (u64::from(*a) * u64::from(*b) % u64::from(self.modulus)) as u32
    }

    fn normalise(&self, numbers: &mut [u32]) -> Normalisation<u32> {
        let scale = self.wide.inverse_of_unit(&numbers[0].into()).map(|scale| self.import(&scale));
        if let Some(scale) = &scale {
            numbers.iter_mut().for_each(|number| *number = self.product(number, scale));
        }
        Normalisation { scale, divisor: UBig::ONE }
    }
}

/// The integers modulo any prime power.
#[derive(Clone)]
pub(super) struct Wide {
    pub(super) modulus: IBig,
    pub(super) prime: UBig,
}

impl Wide {
    /// The unit that takes a number to a power of the prime, unless it is one already.
    fn inverse_of_unit(&self, number: &IBig) -> Option<IBig> {
        let unit = number / self.prime.pow(self.valuation(number) as usize);
        (!unit.is_one()).then(|| self.import(&unit.gcd_ext(&self.modulus).1))
    }
}

impl Arithmetic for Wide {
    type Number = IBig;
    type Cell = IBig;

    fn import(&self, integer: &IBig) -> IBig {
        integer.rem_euclid(&self.modulus).into()
    }

    fn export(&self, number: &IBig) -> IBig {
        number.clone()
    }

    fn length(number: &IBig) -> usize {
        Integers::length(number)
    }

    fn valuation(&self, leading: &IBig) -> u32 {
        leading.clone().into_parts().1.remove(&self.prime).unwrap_or(0) as u32
    }

    fn take(&self, cell: &mut IBig) -> Option<IBig> {
        Some(self.import(&std::mem::take(cell))).filter(|value| !value.is_zero())
    }

    fn add_multiple(
        &self,
        cells: &mut [IBig],
        factor: &IBig,
        ids: &[MonomialId],
        numbers: &[IBig],
    ) {
        Integers.add_multiple(cells, factor, ids, numbers);
    }

    fn cancel(&self, value: &IBig, leading: &IBig) -> Option<Cancellation<IBig>> {
        (value >= leading).then(|| Cancellation {
            scale: None,
            factor: &self.modulus - value / leading,
            rest: Some(value % leading).filter(|rest| !rest.is_zero()),
        })
    }

    fn scale_cell(&self, cell: &mut IBig, scale: &IBig) {
        *cell *= scale;
    }

    fn product(&self, a: &IBig, b: &IBig) -> IBig {
        self.import(&(a * b))
    }

    fn normalise(&self, numbers: &mut [IBig]) -> Normalisation<IBig> {
        let scale = self.inverse_of_unit(&numbers[0]);
        if let Some(scale) = &scale {
            numbers.iter_mut().for_each(|number| *number = self.product(number, scale));
        }
        Normalisation { scale, divisor: UBig::ONE }
    }
}

/// The rationals, with each polynomial's denominators cleared.
pub(super) struct Integers;

impl Arithmetic for Integers {
    type Number = IBig;
    type Cell = IBig;

    fn import(&self, integer: &IBig) -> IBig {
        integer.clone()
    }

    fn export(&self, number: &IBig) -> IBig {
        number.clone()
    }

    fn length(number: &IBig) -> usize {
        number.as_sign_words().1.len() + 3
    }

    fn valuation(&self, _: &IBig) -> u32 {
        0
    }

    fn take(&self, cell: &mut IBig) -> Option<IBig> {
        Some(std::mem::take(cell)).filter(|value| !value.is_zero())
    }

    fn add_multiple(
        &self,
        cells: &mut [IBig],
        factor: &IBig,
        ids: &[MonomialId],
        numbers: &[IBig],
    ) {
        for (id, number) in ids.iter().zip(numbers) {
            cells[id.index()] += factor * number;
        }
    }

    fn cancel(&self, value: &IBig, leading: &IBig) -> Option<Cancellation<IBig>> {
        let common = value.gcd(leading);
        let scale = Some(leading / &common).filter(|scale| !scale.is_one());
        Some(Cancellation { scale, factor: -(value / common), rest: None })
    }

    fn scale_cell(&self, cell: &mut IBig, scale: &IBig) {
        *cell *= scale;
    }

    fn product(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn normalise(&self, numbers: &mut [IBig]) -> Normalisation<IBig> {
        let (sign, mut divisor) = numbers[0].clone().into_parts();
        for number in &numbers[1..] {
            if !divisor.is_one() {
                divisor = divisor.gcd(number);
            }
        }
        let signed = IBig::from_parts(sign, divisor.clone());
        if !signed.is_one() {
            numbers.iter_mut().for_each(|number| *number /= &signed);
        }
        Normalisation { scale: (sign == Sign::Negative).then_some(IBig::NEG_ONE), divisor }
    }
}
