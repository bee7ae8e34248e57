//! Telling whether a modulus is a power of a prime.

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use sha2::{Digest, Sha256};

/// With these bases the Miller-Rabin test is exact below 3 · 10²⁴.
const BASES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// Above that, this many more bases come from a hash of the number, so that no composite can be
/// made to pass. Each lets one through with a chance of at most 1/4.
const HASHED_BASES: u8 = 32;

/// The prime of which the number is a power, if there is one.
pub(super) fn as_prime_power(number: &UBig) -> Option<UBig> {
    let root = (1..number.bit_len()).rev().find_map(|exponent| {
        Some(number.nth_root(exponent)).filter(|root| root.pow(exponent) == *number)
    });
    root.filter(is_prime)
}

/// The number is at least 2.
fn is_prime(number: &UBig) -> bool {
    if let Some(&base) = BASES.iter().find(|&&base| number % base == 0) {
        return *number == UBig::from(base);
    }
    let below = number - UBig::ONE;
    let twos = below.trailing_zeros().unwrap_or(0);
    let ring = ConstDivisor::new(number.clone());
    let (odd, minus_one) = (&below >> twos, ring.reduce(below));
    let hashed = (0..if number.bit_len() > 81 { HASHED_BASES } else { 0 }).map(|round| {
        let hash =
            Sha256::new().chain_update([round]).chain_update(number.to_le_bytes()).finalize();
        UBig::from_le_bytes(&hash) % (number - UBig::ONE) + UBig::ONE
    });
    BASES.into_iter().map(UBig::from).chain(hashed).all(|base| {
        let first = ring.reduce(base).pow(&odd);
        let is_one = first.residue().is_one();
        let squares = std::iter::successors(Some(first), |power| Some(power.sqr()));
        is_one || squares.take(twos).any(|power| power == minus_one)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for number in 0..3000_u32 {
            let least = (2..=number).find(|divisor| number % divisor == 0);
            let is_power = |&prime: &u32| (1..12).any(|n| prime.checked_pow(n) == Some(number));
            assert_eq!(as_prime_power(&number.into()), least.filter(is_power).map(UBig::from));
        }
    }

    #[test]
    fn knows_large_primes_from_pseudoprimes() {
        let prime = (UBig::ONE << 255) - UBig::from(19_u8);
        assert_eq!(as_prime_power(&prime.pow(3)), Some(prime));
        // 149491 · 747451 · 34233211 passes the test to every base up to 31.
        assert_eq!(as_prime_power(&3_825_123_056_546_413_051_u64.into()), None);
        // And this product to every base up to 41.
        assert_eq!(as_prime_power(&(1_287_836_182_261_u128 * 2_575_672_364_521).into()), None);
    }
}
