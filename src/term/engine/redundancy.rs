//! Equations that add nothing to the rules, though their sides have different normal forms.

use super::bank::{Id, members};
use super::rewrite::Rewriter;
use super::substitute::identity;

/// The test of ground joinability gives up after this many ticks, or when it has made this many
/// terms.
const MOST: (u64, usize) = (20_000_000, 100_000);

impl Rewriter {
    /// Whether the terms differ only by instances of unoriented or joinable equations, in separate
    /// places.
    pub(super) fn is_subsumed(&mut self, s: Id, t: Id) -> bool {
        if s == t {
            return true;
        }
        let Self { bank, rules, cursor, .. } = self;
        let by_rule = rules.unoriented.find(bank, cursor, s, |bank, id, values| {
            bank.matches(rules[id].sides[1], t, values, &mut { u64::MAX }).then_some(())
        });
        let is_instance = by_rule.or_else(|| {
            rules.joinable.find(bank, cursor, s, |bank, [lhs, rhs], values| {
                bank.matches(rhs, t, values, &mut { bank[lhs].variables }).then_some(())
            })
        });
        is_instance.is_some()
            || s.as_variable().is_none()
                && bank[s].head == bank[t].head
                && (0..usize::from(bank[s].arity)).all(|index| {
                    self.is_subsumed(self.bank.arguments(s)[index], self.bank.arguments(t)[index])
                })
    }

    /// Whether the terms are seen to be joinable however their variables compare (Martin and
    /// Nipkow, 1990).
    pub(super) fn is_ground_joinable(&mut self, sides: [Id; 2]) -> bool {
        // Nearly all equations fail in any case at all, so two whole cases come first.
        let rising: Vec<Id> = members(self.variables(sides)).map(Id::variable).collect();
        let falling: Vec<Id> = rising.iter().rev().copied().collect();
        let is_joinable = [rising, falling].iter().all(|chain| {
            self.normalize_both(sides, chain).is_some_and(|[s, t]| self.is_subsumed(s, t))
        }) && self.joins_in_all_cases(sides, &[], self.bank.ticks + MOST.0);
        self.bank.forget_normal_forms();
        is_joinable
    }

    /// Whether the terms are `x * (y * z)` and `y * (x * z)`. Rotations can make that law
    /// redundant, but they take exponentially many steps to sort a product without it.
    pub(super) fn is_left_commutativity(&self, sides: [Id; 2]) -> bool {
        let factors = |term: Id| {
            let &[first, rest] = self.bank.arguments(term) else { return None };
            let &[second, third] = self.bank.arguments(rest) else { return None };
            (self.bank[term].size == 5).then_some([first, second, third])
        };
        matches!(sides.map(factors), [Some([x, y, z]), Some(other)] if other == [y, x, z])
            && self.variables(sides).count_ones() == 3
    }

    pub(super) fn variables(&self, [s, t]: [Id; 2]) -> u64 {
        self.bank[s].variables | self.bank[t].variables
    }

    fn normalize_both(&mut self, [s, t]: [Id; 2], chain: &[Id]) -> Option<[Id; 2]> {
        self.bank.forget_normal_forms();
        Some([self.normalize_assuming(s, chain)?, self.normalize_assuming(t, chain)?])
    }

    /// Takes a variable that is not in the chain, and tries each place for it: above or equal to
    /// the least term, and to each variable of the chain.
    fn joins_in_all_cases(&mut self, sides: [Id; 2], chain: &[Id], deadline: u64) -> bool {
        self.bank.ticks += 100;
        if self.bank.ticks > deadline || self.bank.loose() > MOST.1 {
            return false;
        }
        let Some(sides @ [s, t]) = self.normalize_both(sides, chain) else { return false };
        if self.is_subsumed(s, t) {
            return true;
        }
        let is_open = |&variable: &usize| !chain.contains(&Id::variable(variable));
        let Some(open) = members(self.variables(sides)).find(is_open) else { return false };
        (0..=chain.len()).all(|place| {
            let above = [&chain[..place], &[Id::variable(open)], &chain[place..]].concat();
            let mut values = identity();
            values[open] = place.checked_sub(1).map_or(self.order.least, |below| chain[below]);
            let merged = sides.map(|side| self.bank.substitute(side, &values));
            self.joins_in_all_cases(sides, &above, deadline)
                && self.joins_in_all_cases(merged, chain, deadline)
        })
    }
}
