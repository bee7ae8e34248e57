//! Decides whether equations imply an equation, and hands back evidence that a stranger can check.

#![warn(missing_docs)]
#![forbid(unsafe_code)]

pub mod input;
pub mod lean;
pub mod output;
pub mod problem;
pub mod trace;
