//! Positive solutions of homogeneous linear equations, by the simplex method in exact arithmetic.

use std::collections::BTreeMap;

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::UBig;
use dashu_ratio::RBig;

use super::fuel::{Fuel, Halt};
use crate::problem::poly::common_denominator;

/// The coefficient of each unknown that occurs in a sum, which is to be zero.
pub(super) type Equation = Vec<(usize, i128)>;

/// An operation on small fractions takes about as long as this many steps of reversing.
const STEPS_PER_ENTRY: usize = 4;

/// `Σ terms = value`, with no zero among the terms.
#[derive(Clone, Default)]
struct Row {
    terms: BTreeMap<usize, RBig>,
    value: RBig,
}

impl Row {
    /// Removes an unknown by subtracting a multiple of the row in which its coefficient is 1.
    fn eliminate(&mut self, unknown: usize, by: &Self, fuel: &mut Fuel) -> Result<(), Halt> {
        let Some(factor) = self.terms.get(&unknown).cloned() else { return Ok(()) };
        let size = 1 + (factor.denominator().bit_len() + factor.numerator().bit_len()) / 16;
        fuel.spend((by.terms.len() * STEPS_PER_ENTRY * size) as u64)?;
        for (&other, coefficient) in &by.terms {
            let entry = self.terms.entry(other).or_default();
            *entry -= &factor * coefficient;
            if entry.is_zero() {
                self.terms.remove(&other);
            }
        }
        self.value -= &factor * &by.value;
        Ok(())
    }
}

/// Each row by the unknown that it is solved for, which no other row has.
#[derive(Default)]
struct Tableau(BTreeMap<usize, Row>);

impl Tableau {
    fn solve_for(&mut self, unknown: usize, mut row: Row, fuel: &mut Fuel) -> Result<(), Halt> {
        let pivot = row.terms[&unknown].clone();
        row.terms.values_mut().chain([&mut row.value]).for_each(|entry| *entry /= &pivot);
        fuel.spend((self.0.len() + row.terms.len()) as u64)?;
        for other in self.0.values_mut() {
            other.eliminate(unknown, &row, fuel)?;
        }
        self.0.insert(unknown, row);
        fuel.hold(self.0.values().map(|row| 4 * size_of::<RBig>() * row.terms.len()).sum())
    }
}

/// Natural numbers without a common factor that solve the equations, of which the first `positive`
/// are not zero. `None` proves that there are none.
pub(super) fn solve(
    equations: impl IntoIterator<Item = Equation>,
    unknowns: usize,
    positive: usize,
    fuel: &mut Fuel,
) -> Result<Option<Vec<UBig>>, Halt> {
    // The rows are about how far each unknown lies above its least value.
    let least = |unknown: usize| i128::from(unknown < positive);
    let mut tableau = Tableau::default();
    for equation in equations {
        let mut row = Row {
            terms: equation.iter().map(|&(unknown, factor)| (unknown, factor.into())).collect(),
            value: equation.iter().map(|&(it, factor)| -factor * least(it)).sum::<i128>().into(),
        };
        for (unknown, _) in &equation {
            tableau.0.get(unknown).map_or(Ok(()), |by| row.eliminate(*unknown, by, fuel))?;
        }
        match row.terms.keys().next_back() {
            Some(&unknown) => tableau.solve_for(unknown, row, fuel)?,
            None if row.value.is_zero() => {}
            None => return Ok(None),
        }
    }
    // Taking the first unknown each time is Bland's rule, which never cycles.
    while let Some((&leaving, row)) = tableau.0.iter().find(|(_, row)| row.value < RBig::ZERO) {
        let Some((&entering, _)) = row.terms.iter().find(|(_, it)| **it < RBig::ZERO) else {
            return Ok(None);
        };
        let row = tableau.0.remove(&leaving).unwrap_or_default();
        tableau.solve_for(entering, row, fuel)?;
    }
    let above = |unknown| tableau.0.get(&unknown).map_or(RBig::ZERO, |row| row.value.clone());
    let values: Vec<RBig> = (0..unknowns).map(|it| above(it) + RBig::from(least(it))).collect();
    Ok(Some(integers(&values)))
}

/// The least natural numbers in the same proportion.
fn integers(values: &[RBig]) -> Vec<UBig> {
    let scale = common_denominator(values);
    let scaled = |it: &RBig| it.numerator().unsigned_abs() * (&scale / it.denominator());
    let divisor = values.iter().map(scaled).fold(scale.clone(), |divisor, it| divisor.gcd(it));
    values.iter().map(|value| scaled(value) / &divisor).collect()
}
