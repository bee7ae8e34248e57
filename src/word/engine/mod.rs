//! Knuth-Bendix completion that records every step.

mod agenda;
mod automaton;
mod completion;
mod count;
mod equation;
mod log;
mod order;
mod rewrite;
mod rules;

pub(crate) use completion::{Completion, Stage};
pub(crate) use log::{Cause, EntryId, Log};
pub(crate) use order::Comparator;
pub(crate) use rewrite::{Path, Rewriter};
pub(crate) use rules::Rules;
