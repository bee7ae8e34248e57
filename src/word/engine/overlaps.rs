//! Finding overlaps of left sides, by walking on from the end of one in the automaton.

use super::automaton::{ROOT, State, Target};
use super::rules::{Role, RuleId, Rules};
use super::task::{Selection, Task};

/// Which pairs have been seen: those whose cost is within the reach of both of their rules.
#[derive(Debug, Default)]
pub(super) struct Reach {
    /// By the number of rounds that had begun when a rule was made. It never increases.
    by_round: Vec<u32>,
}

impl Reach {
    pub(super) fn rounds(&self) -> u32 {
        self.by_round.len() as u32
    }

    pub(super) fn begin_round(&mut self) {
        self.by_round.push(0);
    }

    /// The rules from before this round have now seen all pairs among them up to this cost.
    pub(super) fn end_round(&mut self, limit: u32) {
        for reach in self.by_round.iter_mut().rev().take_while(|reach| **reach < limit) {
            *reach = limit;
        }
    }

    /// `None` for the rules that this round has made, which wait for the next.
    fn of(&self, round: u32) -> Option<u32> {
        self.by_round.get(round as usize).copied()
    }
}

/// A word that goes on from the end of a left side, and has no left side in its interior.
#[derive(Clone, Copy, Debug)]
struct Walk {
    /// The state after the whole word less its first letter.
    state: State,
    /// The state after the added letters alone. Where the two lead to different targets, a left
    /// side that begins within the first one is being read.
    outside: State,
    added: u32,
}

#[derive(Debug, Default)]
pub(super) struct Scan {
    walks: Vec<Walk>,
    pub(super) work: u64,
}

impl Scan {
    /// Offers the unseen pairs of these first rules, from the last, until the selection holds
    /// `most_tasks` or `most_work` is done. Says how many rules it has dealt with.
    pub(super) fn run(
        &mut self,
        rules: &Rules,
        reach: &Reach,
        firsts: &[RuleId],
        selection: &mut Selection,
        (most_tasks, most_work): (usize, u64),
    ) -> usize {
        for (&first, done) in firsts.iter().rev().zip(1..) {
            if rules.get(first).is_live() && rules.get(first).size < selection.limit() {
                self.overlaps_of(first, rules, reach, selection);
            }
            if selection.len() >= most_tasks || self.work >= most_work {
                return done;
            }
        }
        firsts.len()
    }

    /// An overlap with a reducible interior is left out: the third rule splits it into two shorter
    /// ones (Kapur, Musser and Narendran).
    fn overlaps_of(
        &mut self,
        first: RuleId,
        rules: &Rules,
        reach: &Reach,
        selection: &mut Selection,
    ) {
        let (automaton, rule) = (&rules.automaton, rules.get(first));
        let first_reach = reach.of(rule.round).unwrap_or(0);
        let row_work = 4 + automaton.row(ROOT).len() as u64 / 4;
        self.work += 6;
        self.walks.push(Walk { state: rules.suffix_state(first), outside: ROOT, added: 0 });
        while let Some(Walk { state, outside, added }) = self.walks.pop() {
            let (mut prefix, limit) = (state, selection.limit());
            // The walk ends unless a left side that it is reading can give an unseen, cheap pair.
            while prefix != outside {
                let node = automaton.node(prefix);
                let (base, bounds) = (rule.size + added - node.depth, node.bounds);
                let seen = first_reach.min(reach.of(bounds.latest_round).unwrap_or(0));
                let cheapest = (base + bounds.least_size).max(seen.saturating_add(1));
                if cheapest <= limit.min(base + bounds.greatest_size) {
                    break;
                }
                prefix = node.fallback;
                self.work += 2;
            }
            self.work += 3;
            if prefix == outside {
                continue;
            }
            self.work += row_work;
            let added = added + 1;
            automaton.differences([state, outside], |target, other| match (target, other) {
                (Target::State(state), Target::State(outside)) if rule.size + added < limit => {
                    self.walks.push(Walk { state, outside, added });
                }
                (Target::State(_), _) => {}
                (Target::Rule(second), _) => {
                    self.work += 3;
                    let partner = rules.get(second);
                    let shared = partner.lhs_length() as u32 - added;
                    let cost = rule.size + partner.size - shared;
                    let roles = if first < second {
                        [rule.role, partner.role]
                    } else {
                        [partner.role, rule.role]
                    };
                    if reach.of(partner.round).is_some_and(|seen| cost > seen.min(first_reach))
                        && roles != [Role::Short, Role::Followed]
                    {
                        let at = rule.lhs_length() as u32 - shared;
                        selection.offer(cost, Task::Overlap { first, second, at });
                    }
                }
            });
        }
    }
}
