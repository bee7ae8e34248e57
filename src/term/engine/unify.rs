//! Unifying terms of two rules, whose variables are told apart without renaming them.

use super::bank::{Bank, Id, VARIABLES, members};

/// Unification can take time exponential in the number of variables. It gives up after this many
/// steps, as the instances would be too large anyway.
const MOST_STEPS: u32 = 1 << 18;

/// Bindings can nest far deeper than any term, and than the stack allows.
const MOST_DEPTH: usize = crate::limits::TERM_DEPTH + 2 * VARIABLES;

/// Which of the two rules a term's variables belong to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Side {
    #[default]
    Outer,
    Inner,
}

type Sided = (Id, Side);

pub(super) struct Unifier {
    /// By side and variable.
    bindings: [[Sided; VARIABLES]; 2],
    bound: [u64; 2],
    /// The finished value of each variable in `built`.
    values: [[Id; VARIABLES]; 2],
    built: [u64; 2],
    /// How many variables the instances have so far.
    variables: usize,
    steps: u32,
    depth: usize,
}

impl Unifier {
    pub(super) fn new() -> Self {
        Self {
            bindings: [[Sided::default(); VARIABLES]; 2],
            bound: [0; 2],
            values: [[Id::default(); VARIABLES]; 2],
            built: [0; 2],
            variables: 0,
            steps: 0,
            depth: 0,
        }
    }

    /// Finds the most general unifier, in place of the one that it had.
    pub(super) fn unify(&mut self, bank: &mut Bank, first: Sided, second: Sided) -> bool {
        (self.bound, self.built, self.variables, self.steps) = ([0; 2], [0; 2], 0, 0);
        let is_unified = self.extend(bank, first, second, 0);
        bank.ticks += 2 + 5 * u64::from(self.steps);
        bank.allows(self.steps < MOST_STEPS) && is_unified
    }

    fn resolve(&self, (mut term, mut side): Sided) -> Sided {
        while let Some(variable) = term.as_variable()
            && self.bound[side as usize] & 1 << variable != 0
        {
            (term, side) = self.bindings[side as usize][variable];
        }
        (term, side)
    }

    fn extend(&mut self, bank: &Bank, first: Sided, second: Sided, depth: usize) -> bool {
        self.steps = if depth > MOST_DEPTH { MOST_STEPS } else { self.steps + 1 };
        let (first, second) = (self.resolve(first), self.resolve(second));
        if first == second {
            return true;
        }
        match (first.0.as_variable(), second.0.as_variable()) {
            (_, Some(variable)) => self.bind(bank, variable, second.1, first),
            (Some(variable), _) => self.bind(bank, variable, first.1, second),
            _ => {
                let mut pairs = bank.arguments(first.0).iter().zip(bank.arguments(second.0));
                bank[first.0].head == bank[second.0].head
                    && self.steps < MOST_STEPS
                    && pairs
                        .all(|(&s, &t)| self.extend(bank, (s, first.1), (t, second.1), depth + 1))
            }
        }
    }

    /// Fails if the variable is among those that the value leads to through the bindings.
    fn bind(&mut self, bank: &Bank, variable: usize, side: Side, value: Sided) -> bool {
        let (mut reached, mut followed) = ([0_u64; 2], [0_u64; 2]);
        reached[value.1 as usize] = bank[value.0].variables;
        loop {
            if reached[side as usize] & 1 << variable != 0 {
                return false;
            }
            let next = [0, 1].map(|each| reached[each] & self.bound[each] & !followed[each]);
            if next == [0, 0] {
                break;
            }
            for each in 0..2 {
                followed[each] |= next[each];
                for (term, side) in members(next[each]).map(|other| self.bindings[each][other]) {
                    reached[side as usize] |= bank[term].variables;
                }
            }
        }
        self.bindings[side as usize][variable] = value;
        self.bound[side as usize] |= 1 << variable;
        true
    }

    /// The instance of a term, unless it is too deep or takes too many variables. Those are
    /// numbered as they are first asked for.
    pub(super) fn instance(&mut self, bank: &mut Bank, term: Id, side: Side) -> Option<Id> {
        self.depth += 1;
        let instance =
            if bank.allows(self.depth <= MOST_DEPTH) { self.build(bank, term, side) } else { None };
        self.depth -= 1;
        instance
    }

    #[inline]
    fn build(&mut self, bank: &mut Bank, term: Id, side: Side) -> Option<Id> {
        let Some(variable) = term.as_variable() else {
            if bank[term].variables == 0 {
                return Some(term);
            }
            return bank.try_map(term, |bank, _, argument| self.instance(bank, argument, side));
        };
        let (place, bit) = (side as usize, 1 << variable);
        if self.built[place] & bit == 0 {
            self.values[place][variable] = if self.bound[place] & bit != 0 {
                let (term, side) = self.bindings[place][variable];
                self.instance(bank, term, side)?
            } else {
                self.variables += 1;
                bank.allows(self.variables <= VARIABLES)
                    .then(|| Id::variable(self.variables - 1))?
            };
            self.built[place] |= bit;
        }
        Some(self.values[place][variable])
    }

    /// The instance of an outer term, with `new` in place of the subterm at an offset.
    pub(super) fn replacing(
        &mut self,
        bank: &mut Bank,
        term: Id,
        offset: u32,
        new: Id,
    ) -> Option<Id> {
        if offset == 0 {
            return Some(new);
        }
        let (place, rest) = bank.argument_at(term, offset);
        bank.try_map(term, |bank, index, argument| match index == place {
            true => self.replacing(bank, argument, rest, new),
            false => self.instance(bank, argument, Side::Outer),
        })
    }
}
