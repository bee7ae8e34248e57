//! Tables and affine models as `Tietze.Finite`.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

use super::testing::Schedule;
use crate::lean::Omission;
use crate::lean::bits::{self, Bits};
use crate::problem::terms::{Equation, Signature, Symbol, Term};
use crate::trace::Evidence;
use crate::trace::terms::{CheckedTermTrace, Model};

pub(super) const IMPORT: &str = "Tietze.Finite";

/// The binary digits of an index of a table. Lean reads a literal in quadratic time.
const MOST_INDEX_BITS: u32 = 16;

/// A table or an affine model.
#[derive(Clone, Copy)]
pub(super) struct Finite<'a> {
    signature: &'a Signature,
    size: u32,
    /// For each operation, its entries or its coefficients.
    lists: &'a [Vec<u32>],
    is_table: bool,
}

impl<'a> Finite<'a> {
    /// The model and how the kernel tests these laws in it, if it can afford that.
    pub(super) fn new(
        signature: &'a Signature,
        model: &'a Model,
        tested: &[&Equation],
    ) -> Result<(Self, Schedule), Omission> {
        let (size, lists, is_table) = match model {
            Model::Table { size, tables } => (*size, &tables[..], true),
            Model::Affine { modulus, coefficients } => (*modulus, &coefficients[..], false),
            Model::Saturated { .. } => return Err(Omission::Saturation),
        };
        let finite = Self { signature, size, lists, is_table };
        let fits = |(_, arity): (_, usize)| arity as u32 * finite.width() <= MOST_INDEX_BITS;
        if is_table && !signature.arities().all(fits) {
            return Err(Omission::TooLarge);
        }
        Ok((finite, Schedule::new(finite, tested).ok_or(Omission::TooLarge)?))
    }

    pub(super) fn is_table(&self) -> bool {
        self.is_table
    }

    /// The binary digits of an element.
    pub(super) fn width(&self) -> u32 {
        bits::width(u64::from(self.size) - 1)
    }

    /// The model as a literal `Tietze.Finite`.
    pub(super) fn literal(&self) -> String {
        let last = self.size - 1;
        if !self.is_table {
            let list = |list: &Vec<u32>| format!("[{}]", list.iter().join(", "));
            return format!(".affine {last} [{}]", self.lists.iter().map(list).join(", "));
        }
        let mut tables = self.signature.arities().map(|(symbol, _)| {
            let mut bits = Bits::default();
            self.padded(symbol).for_each(|entry| bits.push(u64::from(entry), self.width()));
            bits.literal()
        });
        format!(".table {last} {} [{}]", self.width(), tables.join(", "))
    }

    /// A table, padded so that each argument takes whole binary digits of the index.
    pub(super) fn padded(&self, symbol: Symbol) -> impl Iterator<Item = u32> {
        let (width, size, table) = (self.width(), self.size as usize, &self.lists[symbol.index()]);
        let arity = self.signature.operations()[symbol.index()].arity;
        (0..1_usize << (width * arity)).map(move |index| {
            let mut digits = (0..arity).rev().map(|at| (index >> (width * at)) % (1 << width));
            let place = digits.try_fold(0, |at, digit| (digit < size).then_some(at * size + digit));
            place.map_or(0, |place| table[place])
        })
    }

    /// The model for a reader, a line for each row of a small table.
    pub(super) fn describe(&self) -> Vec<String> {
        const SHOWN: usize = 144;
        let size = self.size as usize;
        let mut lines = vec![match self.is_table {
            true => format!("A table on the numbers below {size}."),
            false => format!("Affine operations modulo {size}: the last coefficient is added."),
        }];
        for (operation, list) in self.signature.operations().iter().zip(self.lists) {
            if self.is_table && list.len() <= SHOWN {
                let rows = list.chunks(size).map(|row| row.iter().join(" ")).join(" | ");
                lines.push(format!("{}: {rows}", operation.name));
            }
        }
        lines
    }

    /// Values for which a law fails that is known to, as the digits of a number.
    pub(super) fn witness(&self, law: &Equation) -> BigUint {
        let mut values = vec![0; law.variable_count()];
        // An affine law that holds at 0 and at each unit vector holds everywhere.
        let mut units = 0..values.len();
        while self.value(&law.lhs, &values) == self.value(&law.rhs, &values) {
            let place = match self.is_table {
                true => values.iter().position(|&value| value + 1 < self.size),
                false => units.next(),
            };
            let place = place.expect("the checker has found the law to fail");
            values[..place].fill(0);
            values[place] += 1;
        }
        values.iter().rev().fold(BigUint::ZERO, |number, &digit| number * self.size + digit)
    }

    /// A divisor of an affine model's modulus, modulo which an equation without a solution has no
    /// variables. A table needs none.
    pub(super) fn divisor(&self, law: &Equation) -> u64 {
        let (modulus, count) = (u64::from(self.size), law.variable_count());
        let difference = |unit: usize| {
            let values: Vec<u32> = (0..count).map(|at| u32::from(at == unit) % self.size).collect();
            let [lhs, rhs] = law.sides(false).map(|side| self.value(side, &values));
            (modulus + lhs - rhs) % modulus
        };
        (0..count).fold(modulus, |gcd, unit| gcd.gcd(&difference(unit).abs_diff(difference(count))))
    }

    fn value(&self, term: &Term, values: &[u32]) -> u64 {
        let (symbol, arguments) = match term {
            Term::Variable(variable) => return u64::from(values[*variable as usize]),
            Term::Apply(symbol, arguments) => (symbol, arguments),
        };
        let (list, size) = (&self.lists[symbol.index()], u64::from(self.size));
        let arguments = arguments.iter().map(|argument| self.value(argument, values));
        if self.is_table {
            return u64::from(list[arguments.fold(0, |at, digit| at * size + digit) as usize]);
        }
        let products = arguments.chain([1]).zip(list).map(|(value, &by)| value * u64::from(by));
        products.fold(0, |sum, product| (sum + product % size) % size)
    }
}

/// Which goals of a trace are refuted in Lean.
pub(super) struct Refutations<'a> {
    trace: &'a CheckedTermTrace,
    models: Vec<Result<(Finite<'a>, Schedule), Omission>>,
}

impl<'a> Refutations<'a> {
    pub(super) fn new(trace: &'a CheckedTermTrace) -> Self {
        let givens = trace.problem.givens.iter().map(|given| &given.equation).collect_vec();
        let finite = |model| Finite::new(&trace.problem.signature, model, &givens);
        Self { trace, models: trace.models.iter().map(finite).collect() }
    }

    /// For a refuted goal, its model with that one's number, or why it has no theorem.
    pub(super) fn of_goal(&self, index: usize) -> Option<Result<(u32, Finite<'a>), Omission>> {
        let goal = &self.trace.problem.goals[index];
        let number = match self.trace.results[index] {
            Evidence::Lemma(_) | Evidence::Unknown => return None,
            Evidence::System => return Some(Err(Omission::Saturation)),
            Evidence::Model(number) => number,
        };
        let is_affordable = |model| {
            let schedule = || Schedule::new(model, &[&goal.law.equation]);
            !goal.exists || schedule().is_some_and(|schedule| schedule.is_at_once())
        };
        Some(match self.models[number as usize] {
            Ok((model, _)) if is_affordable(model) => Ok((number, model)),
            Ok(_) => Err(Omission::TooLarge),
            Err(omission) => Err(omission),
        })
    }

    /// How the givens are tested in a model, if it has a theorem.
    pub(super) fn schedule(&self, model: u32) -> Option<&Schedule> {
        self.models[model as usize].as_ref().ok().map(|(_, schedule)| schedule)
    }

    /// The model of a goal whose refutation has a theorem.
    pub(super) fn model_of(&self, goal: usize) -> Option<(u32, Finite<'a>)> {
        self.of_goal(goal)?.ok()
    }
}
