#![doc = include_str!("../docs/library.md")]
#![warn(missing_docs)]
// A private type in a public signature would be part of the API unseen.
#![cfg_attr(not(feature = "internals"), warn(unnameable_types))]
#![forbid(unsafe_code)]

mod api;
mod audit;
mod budget;
mod census;
pub mod cli;
mod input;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod lean;
mod limits;
mod output;
mod poly;
mod problem;
mod scratch;
mod term;
mod trace;
mod word;

pub use api::{
    Decision, Equation, Error, ErrorKind, Goal, Problem, Project, Role, Step, Trace, Verified,
    verify,
};
pub use budget::{Budget, Effort, Stop};
pub use lean::Style;
pub use trace::Verdict;
