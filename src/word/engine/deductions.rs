//! The overlaps of a new rule with the short rules, which are done at once.
//!
//! In a group these give the rule's conjugates and inverses. They cost little, and until they are
//! rules, every other pair that needs one of them finds it again at greater length. Felsch's coset
//! enumeration treats its deductions in the same way.

use std::collections::VecDeque;

use super::automaton::{ROOT, Target};
use super::rules::{Role, RuleId, Rules};
use super::task::Task;
use crate::problem::{Letter, letters};

#[derive(Debug, Default)]
pub(super) struct Deductions {
    /// Oldest first, with the size of the rule that is being followed.
    tasks: VecDeque<(u32, Task)>,
    has_short_rules: bool,
}

impl Deductions {
    pub(super) fn pop(&mut self) -> Option<(u32, Task)> {
        self.tasks.pop_front()
    }

    pub(super) fn memory(&self) -> usize {
        self.tasks.len() * size_of::<(u32, Task)>()
    }

    /// Takes note of the newest rule.
    pub(super) fn note(&mut self, rules: &mut Rules, id: RuleId) {
        let rule = *rules.get(id);
        self.has_short_rules |= rule.role == Role::Short;
        let (Role::Followed, true, &[front, .., back]) =
            (rule.role, self.has_short_rules, rules.sides(id)[0])
        else {
            return;
        };
        let count = rules.automaton.row(ROOT).len();
        for letter in letters(count) {
            if let Some(second) = short_rule(rules, back, letter) {
                let at = rule.lhs_length() as u32 - 1;
                self.tasks.push_back((rule.size, Task::Overlap { first: id, second, at }));
            }
            if let Some(first) = short_rule(rules, letter, front) {
                self.tasks.push_back((rule.size, Task::Overlap { first, second: id, at: 1 }));
            }
        }
        rules.work += 2 * count as u64;
    }
}

fn short_rule(rules: &Rules, x: Letter, y: Letter) -> Option<RuleId> {
    let Target::State(state) = rules.automaton.read(ROOT, x) else {
        return None;
    };
    match rules.automaton.read(state, y) {
        Target::Rule(id) if rules.get(id).role == Role::Short => Some(id),
        _ => None,
    }
}
