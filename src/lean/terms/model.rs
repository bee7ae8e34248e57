//! Tables and affine models as `Tietze.Finite`, and whether the kernel can afford them.

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::lean::Omission;
use crate::lean::compact::bits::{self, Bits};
use crate::problem::terms::{Equation, Signature, Term};
use crate::trace::Evidence;
use crate::trace::terms::{CheckedTermTrace, Model};

pub(super) const IMPORT: &str = "Tietze.Finite";

/// The bytes that the kernel may hold during one theorem. The portable Lean has 2 GB for all.
const MOST_MEMORY: u64 = 900 << 20;

/// What the kernel keeps of a gate of a circuit, an entry of a truth table or a value of a term,
/// apart from planes.
const BYTES_OF_ROUND: u64 = 3_000;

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
    /// The model, if the kernel can test these laws in it for all values of their variables.
    pub(super) fn new<'b>(
        signature: &'a Signature,
        model: &'a Model,
        tested: impl Iterator<Item = &'b Equation>,
    ) -> Result<Self, Omission> {
        let (size, lists, is_table) = match model {
            Model::Table { size, tables } => (*size, &tables[..], true),
            Model::Affine { modulus, coefficients } => (*modulus, &coefficients[..], false),
            Model::Saturated { .. } => return Err(Omission::Saturation),
        };
        let finite = Self { signature, size, lists, is_table };
        let fits = |(_, arity): (_, usize)| arity as u32 * finite.width() <= MOST_INDEX_BITS;
        let is_affordable =
            (!is_table || signature.arities().all(fits)) && finite.memory(tested) <= MOST_MEMORY;
        if is_affordable { Ok(finite) } else { Err(Omission::TooLarge) }
    }

    /// The binary digits of an element.
    pub(super) fn width(&self) -> u32 {
        bits::width(u64::from(self.size) - 1)
    }

    /// An estimate from above of the bytes that testing the laws takes.
    pub(super) fn memory<'b>(&self, laws: impl Iterator<Item = &'b Equation>) -> u64 {
        let width = self.width();
        let (mut bytes, mut operations) = (0_u64, Vec::new());
        for law in laws {
            let count = law.variable_count() as u32;
            let terms = law.lhs.subterms().chain(law.rhs.subterms());
            if !self.is_table {
                bytes += terms.count() as u64 * u64::from(count + 1) * BYTES_OF_ROUND;
                continue;
            }
            let plane = 1_u64 << (width * count).saturating_sub(3).min(40);
            // The comparison of the sides is a circuit too, and each digit of a variable a plane.
            let mut gates = (3 << width) + u64::from(width * count);
            for term in terms.unique() {
                let arity = term.arguments().len() as u32;
                gates += match term {
                    Term::Variable(_) => circuit_size(width, width),
                    Term::Apply(symbol, _) => {
                        operations.push((*symbol, arity));
                        circuit_size(width * arity, width)
                    }
                };
            }
            bytes = bytes.saturating_add(gates.saturating_mul(3 * plane + BYTES_OF_ROUND));
            bytes = bytes.saturating_add(BYTES_OF_ROUND << (2 * width).min(40));
        }
        let truths = operations.into_iter().unique().map(|(_, arity)| 1_u64 << (width * arity));
        bytes.saturating_add(truths.sum::<u64>() * u64::from(width) * BYTES_OF_ROUND)
    }

    /// The model as a literal `Tietze.Finite`.
    pub(super) fn literal(&self) -> String {
        let last = self.size - 1;
        if !self.is_table {
            let list = |list: &Vec<u32>| format!("[{}]", list.iter().join(", "));
            return format!(".affine {last} [{}]", self.lists.iter().map(list).join(", "));
        }
        let mut tables = (self.signature.arities())
            .map(|(symbol, arity)| self.packed(&self.lists[symbol.index()], arity as u32));
        format!(".table {last} {} [{}]", self.width(), tables.join(", "))
    }

    /// A table, padded so that each argument takes whole binary digits of the index.
    fn packed(&self, table: &[u32], arity: u32) -> String {
        let (width, size, mut bits) = (self.width(), self.size as usize, Bits::default());
        for index in 0..1_usize << (width * arity) {
            let mut digits = (0..arity).rev().map(|at| (index >> (width * at)) % (1 << width));
            let place = digits.try_fold(0, |at, digit| (digit < size).then_some(at * size + digit));
            bits.push(place.map_or(0, |place| u64::from(table[place])), width);
        }
        bits.literal()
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

/// The gates of a circuit by cases on each input in turn, in which equal parts are shared.
fn circuit_size(inputs: u32, outputs: u32) -> u64 {
    let functions = |left: u32| if left < 5 { 1 << (1 << left) } else { u64::MAX };
    (0..inputs).map(|level| (u64::from(outputs) << level).min(functions(inputs - level))).sum()
}

/// Which goals of a trace are refuted in Lean.
pub(super) struct Refutations<'a> {
    trace: &'a CheckedTermTrace,
    models: Vec<Result<Finite<'a>, Omission>>,
}

impl<'a> Refutations<'a> {
    pub(super) fn new(trace: &'a CheckedTermTrace) -> Self {
        let givens = || trace.problem.givens.iter().map(|given| &given.equation);
        let finite = |model| Finite::new(&trace.problem.signature, model, givens());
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
        Some(self.models[number as usize].and_then(|model| {
            let tested = goal.exists.then_some(&goal.law.equation);
            let is_affordable = model.memory(tested.into_iter()) <= MOST_MEMORY;
            if is_affordable { Ok((number, model)) } else { Err(Omission::TooLarge) }
        }))
    }

    /// The model of a goal whose refutation has a theorem.
    pub(super) fn model_of(&self, goal: usize) -> Option<(u32, Finite<'a>)> {
        self.of_goal(goal)?.ok()
    }
}
