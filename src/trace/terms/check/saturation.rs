//! Whether ordered rewriting with a set of laws gives every term without variables one normal form.
//!
//! It does if all such instances of each critical pair are joinable. That is tested by cases on how
//! the pair's variables compare (Martin and Nipkow, 1990), which is sound but may fail to see it.

pub(super) mod reading;
#[cfg(test)]
mod tests;

use std::cell::Cell;

use itertools::Itertools;

use super::order::{Case, Comparison, LEAST, Sure};
use super::{instance, quote, shape};
use crate::problem::terms::{Equation, Signature, Term, TermOrder};

/// The attempts to match, and the symbols made or compared, that one critical pair or law may take.
pub(super) const MOST_WORK: u64 = 100_000_000;

/// Laws whose critical pairs have been confirmed.
pub(super) struct Saturated<'a> {
    comparison: Comparison<'a>,
    rules: Vec<Rule<'a>>,
    work: Cell<u64>,
}

/// One direction of a law, unless that direction never makes a term smaller.
struct Rule<'a> {
    from: &'a Term,
    to: &'a Term,
    variables: usize,
    always_decreases: bool,
}

impl<'a> Saturated<'a> {
    fn unconfirmed(
        signature: &Signature,
        order: &'a TermOrder,
        equations: Vec<&'a Equation>,
    ) -> Result<Self, String> {
        let comparison = Comparison::new(signature, order)?;
        let mut rules = Vec::new();
        for (equation, reverse) in equations.into_iter().cartesian_product([false, true]) {
            let ([from, to], variables) = (equation.sides(reverse), equation.variable_count());
            let compare = |s, t| comparison.compare(s, t, Case::ANY, &mut 0);
            if compare(to, from) == Sure::Nothing {
                let always_decreases = compare(from, to) == Sure::Greater;
                rules.push(Rule { from, to, variables, always_decreases });
            }
        }
        Ok(Self { comparison, rules, work: Cell::new(0) })
    }

    pub(super) fn new(
        signature: &Signature,
        order: &'a TermOrder,
        equations: Vec<&'a Equation>,
        is_stopped: &dyn Fn() -> bool,
    ) -> Result<Self, String> {
        let system = Self::unconfirmed(signature, order, equations)?;
        for (outer, inner) in system.rules.iter().cartesian_product(&system.rules) {
            if is_stopped() {
                return Err("the check was stopped".to_owned());
            }
            system.confirm_overlaps(signature, outer, inner)?;
        }
        Ok(system)
    }

    /// Whether the laws imply this one: its variables are read as new constants, the first as the
    /// least, and the sides have one normal form.
    pub(super) fn joins(&self, equation: &Equation) -> Result<bool, String> {
        self.work.set(0);
        let [lhs, rhs] = (equation.sides(false)).map(|side| {
            self.normal_form(&side.substitute(&[Term::Variable(LEAST)]), Case::Constants)
        });
        Ok(lhs? == rhs?)
    }

    /// Joins the two results of each overlap of `inner` into `outer`, unless one of them is never
    /// smaller than the term that both come from.
    fn confirm_overlaps(
        &self,
        signature: &Signature,
        outer: &Rule,
        inner: &Rule,
    ) -> Result<(), String> {
        let shift = outer.variables as u32;
        let [from, to] = [inner.from, inner.to]
            .map(|side| side.map_variables(&mut |variable| Term::Variable(variable + shift)));
        let mut pending = vec![(outer.from, Vec::new())];
        while let Some((subterm, position)) = pending.pop() {
            let Term::Apply(_, arguments) = subterm else { continue };
            let below = |index: u32| [&position[..], &[index]].concat();
            pending.extend(arguments.iter().zip((0..).map(below)));
            let Some(values) = unify(subterm, &from, outer.variables + inner.variables)? else {
                continue;
            };
            let [peak, first, from, to] =
                [outer.from, outer.to, &from, &to].map(|term| instance(term, &values));
            let (mut second, first, from, to) = (peak?, first?, from?, to?);
            let at_least = |s, t| self.comparison.compare(s, t, Case::ANY, &mut 0) != Sure::Nothing;
            if at_least(&first, &second) || at_least(&to, &from) {
                continue;
            }
            *second.at_mut(&position).ok_or("an overlap has no position")? = to;
            shape::check_limits(&first).and_then(|()| shape::check_limits(&second))?;
            self.work.set(0);
            if !self.joins_in_all_cases(&first, &second, &[LEAST])? {
                let (pair, _) = Equation::new(first, second).renumbered();
                let [s, t] = pair.sides(false).map(|side| quote(signature, side));
                return Err(format!("the critical pair {s} = {t} is not seen to be joinable"));
            }
        }
        Ok(())
    }

    /// Takes a variable of which nothing is known, and tries each place in the chain for it.
    fn joins_in_all_cases(&self, s: &Term, t: &Term, chain: &[u32]) -> Result<bool, String> {
        let (s, t) =
            (self.normal_form(s, Case::Chain(chain))?, self.normal_form(t, Case::Chain(chain))?);
        if self.is_one_step(&s, &t) {
            return Ok(true);
        }
        let open = s.variables().chain(t.variables()).find(|variable| !chain.contains(variable));
        let Some(open) = open else { return Ok(false) };
        for (place, &known) in chain.iter().enumerate() {
            let above = [&chain[..=place], &[open], &chain[place + 1..]].concat();
            let mut merge = |each| Term::Variable(if each == open { known } else { each });
            let (equal_s, equal_t) = (s.map_variables(&mut merge), t.map_variables(&mut merge));
            if !self.joins_in_all_cases(&s, &t, &above)?
                || !self.joins_in_all_cases(&equal_s, &equal_t, chain)?
            {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether the terms are equal, or differ by instances of laws in separate places. The order
    /// is total, so each such instance is a step in one direction or the other.
    fn is_one_step(&self, s: &Term, t: &Term) -> bool {
        let is_instance = |rule: &Rule| {
            let mut values = vec![None; rule.variables];
            rule.from.matches(s, &mut values) && rule.to.matches(t, &mut values)
        };
        match (s, t) {
            _ if s == t || self.rules.iter().any(is_instance) => true,
            (Term::Apply(f, left), Term::Apply(g, right)) if f == g => {
                left.iter().zip(right).all(|(s, t)| self.is_one_step(s, t))
            }
            _ => false,
        }
    }

    fn normal_form(&self, term: &Term, case: Case) -> Result<Term, String> {
        let mut term = term.clone();
        while self.rewrite(&mut term, case)? {
            shape::check_limits(&term)?;
            self.work.update(|work| work + term.size() as u64);
        }
        Ok(term)
    }

    /// Rewrites in one place, if no instance of the term grows by that.
    fn rewrite(&self, term: &mut Term, case: Case) -> Result<bool, String> {
        if let Term::Apply(_, arguments) = term {
            for argument in arguments {
                if self.rewrite(argument, case)? {
                    return Ok(true);
                }
            }
        }
        let (mut work, mut found) = (self.work.get() + self.rules.len() as u64, None);
        let mut values = Vec::new();
        for rule in &self.rules {
            values.clear();
            values.resize(rule.variables, None);
            if !rule.from.matches(term, &mut values) {
                continue;
            }
            // If any value of a variable that only the other side has makes a step, the least does.
            let values = values.iter().map(|value| value.cloned().unwrap_or(Term::Variable(LEAST)));
            let result = instance(rule.to, &values.collect_vec())?;
            work += result.size() as u64;
            if rule.always_decreases
                || result != *term
                    && self.comparison.compare(term, &result, case, &mut work) != Sure::Nothing
            {
                found = Some(result);
                break;
            }
        }
        self.work.set(work);
        // A comparison that ran out of work may have missed a step, so this must be an error.
        if work > MOST_WORK {
            return Err(format!("a reduction takes more than {MOST_WORK} units of work"));
        }
        Ok(found.map(|result| *term = result).is_some())
    }
}

/// Whether the terms have different operations in some place. Most overlaps fail so.
fn clashes(s: &Term, t: &Term) -> bool {
    let (Term::Apply(f, left), Term::Apply(g, right)) = (s, t) else { return false };
    f != g || left.iter().zip(right).any(|(s, t)| clashes(s, t))
}

/// The most general values of the variables that make two terms equal, if there are any.
fn unify(s: &Term, t: &Term, variables: usize) -> Result<Option<Vec<Term>>, String> {
    if clashes(s, t) {
        return Ok(None);
    }
    let identity = || (0..variables as u32).map(Term::Variable).collect_vec();
    let (mut values, mut pending) = (identity(), vec![(s.clone(), t.clone())]);
    while let Some((s, t)) = pending.pop() {
        match (instance(&s, &values)?, instance(&t, &values)?) {
            (s, t) if s == t => {}
            (Term::Variable(variable), term) | (term, Term::Variable(variable)) => {
                if term.variables().contains(&variable) {
                    return Ok(None);
                }
                let mut binding = identity();
                binding[variable as usize] = term;
                values = values.iter().map(|value| instance(value, &binding)).try_collect()?;
                values.iter().try_for_each(shape::check_limits)?;
            }
            (Term::Apply(f, left), Term::Apply(g, right)) if f == g => {
                pending.extend(left.into_iter().zip(right));
            }
            _ => return Ok(None),
        }
    }
    Ok(Some(values))
}
