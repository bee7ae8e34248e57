//! Knuth-Bendix completion that records every step.

mod agenda;
mod automaton;
mod completion;
mod count;
mod deductions;
mod equation;
mod log;
mod order;
mod overlaps;
mod queries;
mod rewrite;
mod rules;
mod sieve;
mod task;
#[cfg(test)]
mod tests;

pub(crate) use completion::{Completion, Stage};
pub(crate) use log::{Cause, EntryId, Log};
pub(crate) use order::Comparator;
pub(crate) use rewrite::{Path, Rewriter};
pub(crate) use rules::Rules;

/// Arrays start with room for about this many rules, which is all that most completions need.
const FIRST_CAPACITY: usize = 32;
