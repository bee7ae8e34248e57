//! The checker's overlaps and normal forms, for showing to readers. No verdict rests on this file.

use super::{Case, LEAST, Saturated, Sure, instance, shape, unify};
use crate::problem::terms::{Equation, Signature, Term, TermOrder};

/// What ordered rewriting makes of an equation.
pub(crate) struct Reduction {
    /// Of each side, with the variables read as constants.
    pub(crate) normal_forms: [Term; 2],
    /// For each law that has a greater side, whether that is the right one.
    pub(crate) reversed: Vec<Option<bool>>,
}

/// Reduces the sides of a goal as the checker does, by laws that it has confirmed.
pub(crate) fn reduce(
    signature: &Signature,
    order: &TermOrder,
    laws: &[&Equation],
    goal: &Equation,
) -> Option<Reduction> {
    let system = Saturated::unconfirmed(signature, order, laws.to_vec()).ok()?;
    let [lhs, rhs] = goal.sides(false).map(|side| {
        let form = system.normal_form(&side.substitute(&[Term::Variable(LEAST)]), Case::Constants);
        Some(form.ok()?.map_variables(&mut |x| Term::Variable(if x == LEAST { 0 } else { x })))
    });
    let decreases = |[from, to]: [&Term; 2]| {
        system.comparison.compare(from, to, Case::ANY, &mut 0) == Sure::Greater
    };
    let direction = |law: &&Equation| [false, true].into_iter().find(|&x| decreases(law.sides(x)));
    Some(Reduction { normal_forms: [lhs?, rhs?], reversed: laws.iter().map(direction).collect() })
}

/// The most general instance of a side of the first equation that has one of a side of the second
/// at a position, if there is any.
pub(crate) fn overlap(equations: [&Equation; 2], reverse: [bool; 2], at: &[u32]) -> Option<Term> {
    let [outer, inner] = [0, 1].map(|index| equations[index].sides(reverse[index])[0]);
    let [shift, more] = equations.map(Equation::variable_count);
    let inner = inner.map_variables(&mut |variable| Term::Variable(variable + shift as u32));
    let values = unify(outer.at(at)?, &inner, shift + more).ok()??;
    instance(outer, &values).ok().filter(|term| shape::check_limits(term).is_ok())
}
