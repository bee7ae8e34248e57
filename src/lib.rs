//! Decides whether equations imply an equation, and hands back evidence that a stranger can check.

#![warn(missing_docs)]
#![forbid(unsafe_code)]

pub mod audit;
mod budget;
pub mod census;
pub mod input;
pub mod lean;
pub mod limits;
pub mod output;
pub mod problem;
mod scratch;
pub mod trace;
pub mod word;

pub use budget::{Budget, Effort, Stop};
