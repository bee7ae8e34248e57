//! Counting irreducible words, as paths in the automaton.

use num_bigint::BigUint;

use super::automaton::{ROOT, Target};
use super::rules::Rules;

impl Rules {
    /// How many words are irreducible, or `None` if infinitely many are.
    pub(crate) fn count_irreducible(&self) -> Option<BigUint> {
        let automaton = &self.automaton;
        let successors = |state| {
            automaton.row(state).iter().filter_map(|transition| match transition.target() {
                Target::State(next) => Some(next),
                Target::Rule(_) => None,
            })
        };
        // The number of paths from each state whose search has ended.
        let mut paths: Vec<Option<BigUint>> = vec![None; automaton.state_count()];
        let mut entered = vec![false; automaton.state_count()];
        let mut stack = vec![(ROOT, successors(ROOT))];
        entered[0] = true;
        while let Some((state, rest)) = stack.last_mut() {
            if let Some(next) = rest.find(|&next| paths[automaton.number(next)].is_none()) {
                if std::mem::replace(&mut entered[automaton.number(next)], true) {
                    return None;
                }
                stack.push((next, successors(next)));
            } else {
                let longer =
                    successors(*state).filter_map(|next| paths[automaton.number(next)].as_ref());
                paths[automaton.number(*state)] = Some(longer.sum::<BigUint>() + 1u8);
                stack.pop();
            }
        }
        paths.swap_remove(0)
    }
}
