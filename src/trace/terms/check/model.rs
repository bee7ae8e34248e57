//! Whether a law holds in a model.

use num_integer::Integer;

use super::saturation::Saturated;
use super::shape;
use crate::limits;
use crate::problem::terms::{Equation, Signature, Term, TermOrder};
use crate::trace::terms::Model;

/// A model that is known to be a structure of its signature. It says nothing yet of any law.
pub(crate) struct CheckedModel<'a>(Kind<'a>);

enum Kind<'a> {
    Table { size: u32, tables: &'a [Vec<u32>] },
    Affine { modulus: u64, coefficients: &'a [Vec<u32>] },
    Saturated(Saturated<'a>),
}

impl<'a> CheckedModel<'a> {
    pub(crate) fn new(signature: &'a Signature, model: &'a Model) -> Result<Self, String> {
        Self::unless_stopped(signature, model, &|| false)
    }

    /// A saturation can take long to confirm, so a search may give up on it.
    pub(crate) fn unless_stopped(
        signature: &'a Signature,
        model: &'a Model,
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<Self, String> {
        Ok(Self(match model {
            Model::Table { size, tables } => {
                check_lists(signature, tables, *size, |arity| (*size as usize).checked_pow(arity))?;
                Kind::Table { size: *size, tables }
            }
            Model::Affine { modulus, coefficients } => {
                check_lists(signature, coefficients, *modulus, |arity| Some(arity as usize + 1))?;
                Kind::Affine { modulus: u64::from(*modulus), coefficients }
            }
            Model::Saturated { order, equations } => {
                equations.iter().try_for_each(|each| shape::check_equation(signature, each))?;
                Kind::Saturated(Saturated::new(
                    signature,
                    order,
                    equations.iter().collect(),
                    is_stopped,
                )?)
            }
        }))
    }

    pub(super) fn saturated(
        signature: &'a Signature,
        order: &'a TermOrder,
        equations: Vec<&'a Equation>,
    ) -> Result<Self, String> {
        Saturated::new(signature, order, equations, &|| false)
            .map(|system| Self(Kind::Saturated(system)))
    }

    /// Whether a well-formed equation holds for all values of its variables.
    pub(crate) fn satisfies(&self, equation: &Equation) -> Result<bool, String> {
        match &self.0 {
            Kind::Table { size, tables } => Ok(!is_ever(false, *size, tables, equation)?),
            Kind::Affine { modulus, coefficients } => {
                Ok(difference(*modulus, coefficients, equation).iter().all(|&each| each == 0))
            }
            Kind::Saturated(system) => system.joins(equation),
        }
    }

    /// Whether it holds for some values of its variables.
    pub(crate) fn solves(&self, equation: &Equation) -> Result<bool, String> {
        match &self.0 {
            Kind::Table { size, tables } => is_ever(true, *size, tables, equation),
            Kind::Affine { modulus, coefficients } => {
                let mut form = difference(*modulus, coefficients, equation);
                let constant = form.pop().unwrap_or(0);
                Ok(constant.is_multiple_of(form.iter().fold(*modulus, |gcd, each| gcd.gcd(each))))
            }
            Kind::Saturated(_) => Err("normal forms cannot refute an existential goal".to_owned()),
        }
    }
}

/// Each operation has a list of the right length, of numbers below `size`.
fn check_lists(
    signature: &Signature,
    lists: &[Vec<u32>],
    size: u32,
    length: impl Fn(u32) -> Option<usize>,
) -> Result<(), String> {
    if size == 0 {
        return Err("it has no element".to_owned());
    }
    if lists.len() != signature.operations().len() {
        return Err("it does not have a list for each operation".to_owned());
    }
    for (operation, list) in signature.operations().iter().zip(lists) {
        if Some(list.len()) != length(operation.arity) {
            return Err(format!("the list for {} has the wrong length", operation.name));
        }
        if list.iter().any(|&entry| entry >= size) {
            return Err(format!(
                "the list for {} has a number beyond {}",
                operation.name,
                size - 1
            ));
        }
    }
    Ok(())
}

/// Whether the sides are equal (or, if `equal` is false, differ) for some values of the variables.
fn is_ever(
    equal: bool,
    size: u32,
    tables: &[Vec<u32>],
    equation: &Equation,
) -> Result<bool, String> {
    let Equation { lhs, rhs } = equation;
    let mut values = vec![0; equation.variable_count()];
    for _ in 0..limits::EVALUATIONS / (lhs.size() + rhs.size()) as u64 {
        if (value(lhs, size, tables, &values) == value(rhs, size, tables, &values)) == equal {
            return Ok(true);
        }
        let Some(place) = values.iter().position(|&each| each + 1 < size) else { return Ok(false) };
        values[..place].fill(0);
        values[place] += 1;
    }
    Err(format!("a law takes more than {} evaluations in it", limits::EVALUATIONS))
}

fn value(term: &Term, size: u32, tables: &[Vec<u32>], values: &[u32]) -> u32 {
    match term {
        Term::Variable(variable) => values[*variable as usize],
        Term::Apply(symbol, arguments) => {
            let digits = arguments.iter().map(|each| value(each, size, tables, values) as usize);
            tables[symbol.index()][digits.fold(0, |index, digit| index * size as usize + digit)]
        }
    }
}

/// The left side less the right: a coefficient for each variable, and then the constant.
fn difference(modulus: u64, coefficients: &[Vec<u32>], equation: &Equation) -> Vec<u64> {
    let mut form = vec![0; equation.variable_count() + 1];
    let mut pending = vec![(&equation.lhs, 1 % modulus), (&equation.rhs, modulus - 1)];
    while let Some((term, factor)) = pending.pop() {
        let (place, amount) = match term {
            Term::Variable(variable) => (*variable as usize, factor),
            Term::Apply(symbol, arguments) => {
                let list = &coefficients[symbol.index()];
                let times = |coefficient: &u32| u64::from(*coefficient) * factor % modulus;
                pending.extend(arguments.iter().zip(list.iter().map(times)));
                (form.len() - 1, times(&list[arguments.len()]))
            }
        };
        form[place] = (form[place] + amount) % modulus;
    }
    form
}
