//! What a search asks of a completion's rules, finished or not.

use super::completion::{Completion, MOST_FUEL};
use super::equation::Equation;
use super::log::{Cause, EntryId};
use super::rewrite::OutOfFuel;
use crate::problem::Letter;

impl Completion {
    /// Rewrites two words with at most this much work each. If they meet, logs that they are equal.
    ///
    /// Where that is too little, the parts in which they differ may still meet.
    pub(crate) fn join(
        &mut self,
        [u, v]: [&[Letter]; 2],
        fuel: u64,
    ) -> Result<Option<EntryId>, OutOfFuel> {
        let mut equation = Equation::default();
        let mut meet = |front: usize, back: usize| {
            equation.left.reset([&u[front..u.len() - back], &[]], None);
            equation.right.reset([&v[front..v.len() - back], &[]], None);
            Ok(equation.joins(&self.rules, fuel.min(MOST_FUEL))?.then_some(front))
        };
        let found = meet(0, 0).or_else(|OutOfFuel| {
            let front = u.iter().zip(v).take_while(|(x, y)| x == y).count();
            let backwards = u[front..].iter().rev().zip(v[front..].iter().rev());
            let back = backwards.take_while(|(x, y)| x == y).count();
            let found = if front + back > 0 { meet(front, back)? } else { None };
            found.map(Some).ok_or(OutOfFuel)
        });
        let Some(front) = found? else { return Ok(None) };
        let back = equation.right.moves.iter().rev().map(|step| step.undone());
        let moves = equation.left.moves.iter().copied().chain(back).map(|mut step| {
            step.at += front as u32;
            step
        });
        Ok(Some(self.rules.log.push([u, v], Cause::Goal, moves)))
    }

    /// The entries of the rules, by their left sides in the strategy's order.
    pub(crate) fn sorted_rules(&self) -> Vec<EntryId> {
        self.least_rules(usize::MAX)
    }

    /// The first `count` of those, without sorting the others.
    pub(crate) fn least_rules(&self, count: usize) -> Vec<EntryId> {
        let lhs = |entry: &EntryId| self.rules.log.sides(*entry)[0];
        let compare = |x: &EntryId, y: &EntryId| self.order.compare(lhs(x), lhs(y));
        let mut entries: Vec<EntryId> = self.rules.entries().collect();
        if count < entries.len() {
            entries.select_nth_unstable_by(count, compare);
            entries.truncate(count);
        }
        entries.sort_unstable_by(compare);
        entries
    }
}
