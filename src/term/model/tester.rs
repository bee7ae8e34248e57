//! Tests many laws in one model.

use super::program::{Program, Step, count_up};
use super::source::{Dice, Goal};
use crate::limits;
use crate::problem::terms::{Equation, Signature, Term};
use crate::trace::terms::{CheckedModel, Model};

/// How many scattered assignments are tried before a law is compiled. Most laws fail at the first.
const PROBES: usize = 6;

/// The evaluations that are spent on a law whose assignments cannot all be tried.
const GLANCE: u64 = 20_000_000;

/// A table or an affine model, ready to test laws. Its answers are those of the checker.
pub(crate) struct Tester {
    signature: Signature,
    model: Model,
    probes: [[u32; 8]; PROBES],
}

impl Tester {
    /// `None` for a saturated system, and for what is no structure of this signature.
    pub(crate) fn new(signature: &Signature, model: &Model) -> Option<Self> {
        let (Model::Table { size, .. } | Model::Affine { modulus: size, .. }) = model else {
            return None;
        };
        CheckedModel::new(signature, model).ok()?;
        let mut dice = Dice::default();
        let probes = [[(); 8]; PROBES].map(|row| row.map(|()| dice.below(*size as usize) as u32));
        Some(Self { signature: signature.clone(), model: model.clone(), probes })
    }

    /// Whether a law holds for all values of its variables. `None` if the checker might give up.
    pub(crate) fn holds(&self, equation: &Equation) -> Option<bool> {
        let Model::Table { size, tables } = &self.model else {
            return CheckedModel::new(&self.signature, &self.model).ok()?.satisfies(equation).ok();
        };
        let size = *size as usize;
        let (length, variables) = measure(equation);
        let is_affordable = (size as u64).saturating_pow(variables) <= limits::EVALUATIONS / length;
        let differs = |values: &[u32; 8]| {
            value(&equation.lhs, size, tables, values) != value(&equation.rhs, size, tables, values)
        };
        if is_affordable && self.probes.iter().any(differs) {
            return Some(false);
        }
        let most = if is_affordable { u64::MAX } else { GLANCE / length };
        is_ever(false, &Program::new(equation), size, tables, most, &mut 0).map(|fails| !fails)
    }

    /// Whether a goal fails. `None` if that is not seen in a small fraction of a second.
    pub(super) fn refutes(&self, goal: &Goal, work: &mut usize) -> Option<bool> {
        let length = measure(&goal.equation).0;
        *work += 10 + length as usize;
        if let Model::Table { size, tables } = &self.model {
            let (size, most) = (*size as usize, GLANCE / length);
            let is_met = is_ever(goal.exists, goal.program(), size, tables, most, work)?;
            return Some(is_met != goal.exists);
        }
        let model = CheckedModel::new(&self.signature, &self.model).ok()?;
        let holds = if goal.exists {
            model.solves(&goal.equation)
        } else {
            model.satisfies(&goal.equation)
        };
        holds.ok().map(|holds| !holds)
    }
}

/// The symbols that an equation is written with, and the number of its variables.
fn measure(equation: &Equation) -> (u64, u32) {
    fn add(term: &Term, (length, variables): (u64, u32)) -> (u64, u32) {
        match term {
            Term::Variable(variable) => (length + 1, variables.max(variable + 1)),
            Term::Apply(_, arguments) => {
                arguments.iter().fold((length + 1, variables), |sum, each| add(each, sum))
            }
        }
    }
    add(&equation.rhs, add(&equation.lhs, (0, 0)))
}

fn value(term: &Term, size: usize, tables: &[Vec<u32>], values: &[u32; 8]) -> usize {
    match term {
        Term::Variable(variable) => values[*variable as usize % values.len()] as usize,
        Term::Apply(symbol, arguments) => {
            let digits = arguments.iter().map(|each| value(each, size, tables, values));
            tables[symbol.index()][digits.fold(0, |place, digit| place * size + digit)] as usize
        }
    }
}

/// Whether the sides are equal (or, if `equal` is false, differ) for some assignment. `None` if the
/// first `most` do not tell. They come in the checker's order, so it finds the same one as early.
pub(super) fn is_ever(
    equal: bool,
    program: &Program,
    size: usize,
    tables: &[Vec<u32>],
    most: u64,
    work: &mut usize,
) -> Option<bool> {
    // A step is repeated only when the fastest variable in it has changed.
    let mut fastest: Vec<usize> =
        (0..=program.variables).map(|slot| slot.wrapping_sub(1)).collect();
    for step in &program.steps {
        fastest.push(fastest[step.left].min(fastest[step.right]));
    }
    let mut steps: Vec<(usize, &Step)> = program.numbered().collect();
    steps.sort_by_key(|&(slot, _)| std::cmp::Reverse(fastest[slot]));
    let first_stale: Vec<usize> = (0..program.variables)
        .map(|changed| steps.partition_point(|&(slot, _)| fastest[slot] > changed))
        .collect();

    let (mut slots, mut stale) = (vec![0; program.slot_count()], &steps[..]);
    *work += 10 + steps.len();
    for _ in 0..most {
        for &(slot, step) in stale {
            slots[slot] = step.value(size, tables, &slots);
        }
        *work += 1 + stale.len() / 4;
        if (slots[program.sides[0]] == slots[program.sides[1]]) == equal {
            return Some(true);
        }
        match count_up(&mut slots[1..=program.variables], size) {
            Some(changed) => stale = &steps[first_stale[changed]..],
            None => return Some(false),
        }
    }
    None
}
