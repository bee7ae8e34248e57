//! Why a law fails: both of its sides, evaluated where the givens hold.

use itertools::Itertools;

use super::{Failure, Formula, Refutation, Saturation, Table};
use crate::audit::Binding;
use crate::problem::terms::{Equation, Law, Signature, Symbol, Term, TermOrder};
use crate::trace::Evidence;
use crate::trace::terms::{CheckedTermTrace, Model, Reduction, reduce};

/// An evaluation shows at most this many stages before the value.
const STAGES: usize = 6;

/// Why the goal at this place fails, if it is refuted.
pub(in crate::audit) fn refutation(trace: &CheckedTermTrace, index: usize) -> Option<Refutation> {
    let (goal, signature) = (&trace.problem.goals[index], &trace.problem.signature);
    let model = match trace.results[index] {
        Evidence::Lemma(_) | Evidence::Unknown => return None,
        Evidence::System => {
            let system = trace.system.as_ref()?;
            let laws = system.rules.iter().map(|id| &trace.lemmas[id.index()].equation).collect();
            return saturation(signature, &system.order, laws, &goal.law).map(Refutation::System);
        }
        Evidence::Model(model) => &trace.models[model as usize],
    };
    let (law, count) =
        (Some(&goal.law).filter(|_| !goal.exists), goal.law.equation.variable_count());
    Some(match model {
        Model::Table { size, tables } => {
            let operate = |symbol: Symbol, arguments: &[u32]| {
                let place = |place, &digit| place * *size as usize + digit as usize;
                tables[symbol.index()][arguments.iter().fold(0, place)]
            };
            let failure =
                law.and_then(|law| failure(signature, law, odometer(*size, count), &operate));
            let tables =
                signature.operations().iter().zip(tables).map(|(operation, values)| Table {
                    operation: operation.name.clone(),
                    arity: operation.arity,
                    values: values.clone(),
                });
            Refutation::Table { size: *size, tables: tables.collect(), failure }
        }
        Model::Affine { modulus, coefficients } => {
            let operate = |symbol: Symbol, arguments: &[u32]| {
                let factors = coefficients[symbol.index()].iter().zip(arguments.iter().chain(&[1]));
                let sum: u128 = factors.map(|(&x, &y)| u128::from(x) * u128::from(y)).sum();
                (sum % u128::from(*modulus)) as u32
            };
            // Affine maps that differ do so at zero or at a unit vector.
            let points = (0..=count).map(|one| (1..=count).map(|x| u32::from(x == one)).collect());
            let failure = law.and_then(|law| failure(signature, law, points, &operate));
            let formulas = signature.arities().zip(coefficients);
            let formulas = formulas.map(|((symbol, _), list)| formula(signature, symbol, list));
            Refutation::Affine { modulus: *modulus, formulas: formulas.collect(), failure }
        }
        Model::Saturated { order, equations } => Refutation::Saturated(saturation(
            signature,
            order,
            equations.iter().collect(),
            &goal.law,
        )?),
    })
}

/// All assignments, in the order in which the checker came to one that fails.
fn odometer(size: u32, count: usize) -> impl Iterator<Item = Vec<u32>> {
    std::iter::successors(Some(vec![0; count]), move |values| {
        let place = values.iter().position(|&value| value + 1 < size)?;
        let mut next = values.clone();
        next[..place].fill(0);
        next[place] += 1;
        Some(next)
    })
}

fn failure(
    signature: &Signature,
    law: &Law,
    mut assignments: impl Iterator<Item = Vec<u32>>,
    operate: &impl Fn(Symbol, &[u32]) -> u32,
) -> Option<Failure> {
    let sides = law.equation.sides(false);
    let values = |assignment: &[u32]| sides.map(|side| value(side, assignment, operate));
    let assignment = assignments.find(|each| !values(each).iter().all_equal())?;
    // Each stage has numbers in place of the subterms up to a depth.
    let stage = |side: &Term, depth: usize| {
        let mut numbers = Vec::new();
        let rest = worked_out(side, depth, &mut |term| {
            numbers.push(value(term, &assignment, operate).to_string());
            Term::Variable(numbers.len() as u32 - 1)
        });
        signature.show(&rest, &numbers)
    };
    let stages = |side: &Term| {
        let depths = (1..side.depth()).take(STAGES).chain([side.depth()]);
        depths.map(|depth| stage(side, depth)).collect()
    };
    Some(Failure {
        assignment: Binding::list(&law.variables, assignment.iter().map(u32::to_string)),
        evaluations: sides.map(stages),
        values: values(&assignment),
    })
}

fn value(term: &Term, assignment: &[u32], operate: &impl Fn(Symbol, &[u32]) -> u32) -> u32 {
    match term {
        Term::Variable(variable) => assignment[*variable as usize],
        Term::Apply(symbol, arguments) => {
            let values = arguments.iter().map(|each| value(each, assignment, operate));
            operate(*symbol, &values.collect_vec())
        }
    }
}

fn worked_out(term: &Term, depth: usize, replace: &mut impl FnMut(&Term) -> Term) -> Term {
    match term {
        Term::Apply(symbol, arguments) if term.depth() > depth => {
            Term::Apply(*symbol, arguments.iter().map(|x| worked_out(x, depth, replace)).collect())
        }
        _ => replace(term),
    }
}

fn formula(signature: &Signature, symbol: Symbol, coefficients: &[u32]) -> Formula {
    let arity = coefficients.len() - 1;
    let names = signature.variable_names(arity);
    let applied = Term::Apply(symbol, (0..arity as u32).map(Term::Variable).collect());
    let summands = coefficients.iter().zip(names.iter().map(String::as_str).chain([""]));
    let sum = summands
        .filter(|(coefficient, _)| **coefficient != 0)
        .map(|(coefficient, name)| match coefficient {
            1 if !name.is_empty() => name.to_owned(),
            _ => format!("{coefficient}{name}"),
        })
        .join(" + ");
    let sum = if sum.is_empty() { "0" } else { &sum };
    Formula {
        operation: signature.operations()[symbol.index()].name.clone(),
        coefficients: coefficients.to_vec(),
        definition: format!("{} = {sum}", signature.show(&applied, &names)),
    }
}

fn saturation(
    signature: &Signature,
    order: &TermOrder,
    laws: Vec<&Equation>,
    goal: &Law,
) -> Option<Saturation> {
    let Reduction { normal_forms, reversed } = reduce(signature, order, &laws, &goal.equation)?;
    let (mut rules, mut equations) = (Vec::new(), Vec::new());
    for (law, reversed) in laws.into_iter().zip(reversed) {
        let [lhs, rhs] = law.sides(reversed == Some(true)).map(Term::clone);
        let list = if reversed.is_some() { &mut rules } else { &mut equations };
        list.push(signature.show_equation(&Equation::new(lhs, rhs).renumbered().0));
    }
    // A normal form may have the least constant even if the goal has no variable.
    let names =
        if goal.variables.is_empty() { &signature.variable_names(1) } else { &goal.variables };
    let normal_forms = normal_forms.map(|form| signature.show(&form, names));
    Some(Saturation { order: order.line(signature), rules, equations, normal_forms })
}
