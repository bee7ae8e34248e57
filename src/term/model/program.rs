//! Equations as straight-line programs, in which a repeated subterm is computed once.

use foldhash::{HashMap, HashMapExt};

use crate::problem::terms::{Equation, Term};

/// Takes in one more argument of an operation. With slots as numbers, `left * size + right` is the
/// place in the operation's table, or the leading digits of that place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Step {
    pub(super) symbol: usize,
    /// How many arguments it has taken in. Up to two are taken at once.
    pub(super) taken: usize,
    /// The slot of the first argument, or of the step before. [`ZERO`] if there is neither.
    pub(super) left: usize,
    /// The slot of the latest argument. [`ZERO`] for a constant.
    pub(super) right: usize,
    /// Whether it has all the arguments, so that its slot gets the operation's value.
    pub(super) is_whole: bool,
}

/// The slot that always holds 0.
pub(super) const ZERO: usize = 0;

/// An equation. Its slots are [`ZERO`], then one for each variable, then one for each step.
#[derive(Clone, Debug)]
pub(super) struct Program {
    pub(super) variables: usize,
    pub(super) steps: Vec<Step>,
    /// The slots of the two sides.
    pub(super) sides: [usize; 2],
}

impl Program {
    pub(super) fn new(equation: &Equation) -> Self {
        let variables = equation.variable_count();
        let mut program = Self { variables, steps: Vec::new(), sides: [ZERO; 2] };
        let mut known = HashMap::new();
        program.sides = equation.sides(false).map(|side| program.add(side, &mut known));
        program
    }

    fn add(&mut self, term: &Term, known: &mut HashMap<Step, usize>) -> usize {
        let (symbol, arguments) = match term {
            Term::Variable(variable) => return 1 + *variable as usize,
            Term::Apply(symbol, arguments) => (symbol.index(), arguments),
        };
        let mut left = if arguments.len() < 2 { ZERO } else { self.add(&arguments[0], known) };
        for taken in arguments.len().min(2)..=arguments.len() {
            let right = if taken == 0 { ZERO } else { self.add(&arguments[taken - 1], known) };
            let step = Step { symbol, taken, left, right, is_whole: taken == arguments.len() };
            left = *known.entry(step).or_insert_with(|| {
                self.steps.push(step);
                self.variables + self.steps.len()
            });
        }
        left
    }

    pub(super) fn slot_count(&self) -> usize {
        1 + self.variables + self.steps.len()
    }

    /// Each step with its slot.
    pub(super) fn numbered(&self) -> impl Iterator<Item = (usize, &Step)> {
        (1 + self.variables..).zip(&self.steps)
    }

    /// How many ways there are to give its variables values below `size`.
    pub(super) fn assignments(&self, size: usize) -> u64 {
        (size as u64).saturating_pow(self.variables as u32)
    }

    /// Fills the slots of the steps from those of the variables.
    pub(super) fn evaluate(&self, size: usize, tables: &[Vec<u32>], slots: &mut [usize]) {
        for (slot, step) in self.numbered() {
            slots[slot] = step.value(size, tables, slots);
        }
    }

    /// Moves the slots of the variables to the next assignment, the first variable fastest. After
    /// the last one they are all 0 again, and the result is false.
    pub(super) fn next_assignment(&self, size: usize, slots: &mut [usize]) -> bool {
        count_up(&mut slots[1..=self.variables], size).is_some()
    }
}

impl Step {
    pub(super) fn place(&self, size: usize, slots: &[usize]) -> usize {
        slots[self.left] * size + slots[self.right]
    }

    pub(super) fn value(&self, size: usize, tables: &[Vec<u32>], slots: &[usize]) -> usize {
        let place = self.place(size, slots);
        if self.is_whole { tables[self.symbol][place] as usize } else { place }
    }
}

/// Adds 1 to a number whose lowest digit comes first. Gives the place of the digit that rose.
pub(super) fn count_up(digits: &mut [usize], base: usize) -> Option<usize> {
    for (place, digit) in digits.iter_mut().enumerate() {
        *digit += 1;
        if *digit < base {
            return Some(place);
        }
        *digit = 0;
    }
    None
}

/// The arguments that belong to a place in a table.
pub(super) fn arguments_at(mut place: usize, size: usize, arity: usize) -> Vec<usize> {
    let mut arguments = vec![0; arity];
    for argument in arguments.iter_mut().rev() {
        (place, *argument) = (place / size, place % size);
    }
    arguments
}

/// The place in a table that belongs to these arguments.
pub(super) fn place_of(arguments: impl IntoIterator<Item = usize>, size: usize) -> usize {
    arguments.into_iter().fold(0, |place, argument| place * size + argument)
}

/// The table of an operation.
pub(super) fn tabulate(size: usize, arity: usize, value: impl Fn(&[usize]) -> usize) -> Vec<u32> {
    let places = 0..size.pow(arity as u32);
    places.map(|place| value(&arguments_at(place, size, arity)) as u32).collect()
}
