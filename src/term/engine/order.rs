//! The Knuth-Bendix order and the lexicographic path order on shared terms.
//!
//! A comparison says what holds for all values of the variables. There is a least term, so one
//! term can be at least another without being greater or the same.

use super::bank::{Bank, Id, VARIABLES, members};

/// What is sure of one term beside another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sure {
    Nothing,
    AtLeast,
    Greater,
}

/// Variables whose values are assumed to increase strictly, from above the least term.
pub(super) type Chain<'a> = &'a [Id];

pub(super) struct Order {
    /// By head.
    pub(super) ranks: Vec<u32>,
    /// Whether it is the Knuth-Bendix order, with the bank's weights.
    pub(super) is_weighted: bool,
    pub(super) least: Id,
}

struct Comparison<'a> {
    order: &'a Order,
    bank: &'a Bank,
    chain: Chain<'a>,
    steps: u64,
}

impl Order {
    pub(super) fn compare(&self, bank: &mut Bank, s: Id, t: Id, chain: Chain) -> Sure {
        let mut comparison = Comparison { order: self, bank, chain, steps: 0 };
        let outcome = comparison.compare(s, t);
        bank.ticks += 3 * comparison.steps;
        outcome
    }

    /// Whether no instance of `s` is less than that of `t`.
    pub(super) fn is_at_least(&self, bank: &mut Bank, s: Id, t: Id) -> bool {
        self.compare(bank, s, t, &[]) != Sure::Nothing
    }
}

fn greater_if(condition: bool) -> Sure {
    if condition { Sure::Greater } else { Sure::Nothing }
}

impl Comparison<'_> {
    /// The path order can be slow on large terms, and knowing nothing is always safe.
    const MOST_STEPS: u64 = 1 << 22;

    fn compare(&mut self, s: Id, t: Id) -> Sure {
        self.steps += 1;
        if s == t {
            return Sure::AtLeast;
        }
        let (left, right) = (&self.bank[s], &self.bank[t]);
        if t == self.order.least {
            let may_be_least = s.as_variable().is_some() && !self.chain.contains(&s);
            return if may_be_least { Sure::AtLeast } else { Sure::Greater };
        }
        if right.variables & !self.covered(left.variables) != 0 {
            return Sure::Nothing;
        }
        if t.as_variable().is_some() || s.as_variable().is_some() {
            return greater_if(t.as_variable().is_some());
        }
        let is_higher = self.order.ranks[left.head.index()] > self.order.ranks[right.head.index()];
        if !self.order.is_weighted {
            return self.by_paths(s, t, is_higher);
        }
        let outcome = match left.weight.cmp(&right.weight) {
            std::cmp::Ordering::Less => Sure::Nothing,
            std::cmp::Ordering::Greater => Sure::Greater,
            _ if left.head == right.head => self.by_arguments(s, t).0,
            _ => greater_if(is_higher),
        };
        if outcome == Sure::Nothing || self.has_the_variables(s, t) {
            outcome
        } else {
            Sure::Nothing
        }
    }

    /// These variables, and those that the chain puts below one of them.
    fn covered(&self, variables: u64) -> u64 {
        let bits = self.chain.iter().rev().map(|&variable| self.bank[variable].variables);
        bits.skip_while(|bit| variables & bit == 0).fold(variables, |all, bit| all | bit)
    }

    /// The first outcome that is not `AtLeast`, and the place after it.
    fn by_arguments(&mut self, s: Id, t: Id) -> (Sure, usize) {
        let pairs = self.bank.arguments(s).iter().zip(self.bank.arguments(t));
        let mut outcomes = pairs.map(|(&s, &t)| self.compare(s, t)).zip(1..);
        outcomes.find(|(outcome, _)| *outcome != Sure::AtLeast).unwrap_or((Sure::AtLeast, 0))
    }

    fn by_paths(&mut self, s: Id, t: Id, is_higher: bool) -> Sure {
        let bank = self.bank;
        if self.steps > Self::MOST_STEPS {
            return Sure::Nothing;
        }
        let (by_head, rest) = match bank[s].head == bank[t].head {
            true => self.by_arguments(s, t),
            false => (greater_if(is_higher), 0),
        };
        match by_head {
            Sure::AtLeast => Sure::AtLeast,
            Sure::Greater => {
                let mut others = bank.arguments(t)[rest..].iter();
                greater_if(others.all(|&each| self.compare(s, each) == Sure::Greater))
            }
            Sure::Nothing => {
                let mut others = bank.arguments(s)[rest..].iter();
                greater_if(others.any(|&each| self.compare(each, t) != Sure::Nothing))
            }
        }
    }

    /// Whether `s` gains at least as much weight as `t` from any values of the variables.
    fn has_the_variables(&mut self, s: Id, t: Id) -> bool {
        let variables = self.bank[t].variables;
        if variables == 0 {
            return true;
        }
        let mut excess = [0; VARIABLES];
        self.count(s, 1, &mut excess);
        self.count(t, -1, &mut excess);
        // A variable of the chain grows only if all that come after it do.
        let mut from_here = 0;
        for variable in self.chain.iter().rev().filter_map(|variable| variable.as_variable()) {
            from_here += excess[variable];
            excess[variable] = from_here;
        }
        members(variables).all(|variable| excess[variable] >= 0)
    }

    fn count(&mut self, term: Id, sign: i32, excess: &mut [i32; VARIABLES]) {
        self.steps += 1;
        if let Some(variable) = term.as_variable() {
            excess[variable] += sign;
        } else if self.bank[term].variables != 0 {
            self.bank.arguments(term).iter().for_each(|&each| self.count(each, sign, excess));
        }
    }
}
