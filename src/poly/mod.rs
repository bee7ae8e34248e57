//! Rings, free algebras and rigs: Gröbner and Gröbner-Shirshov bases, and membership in an ideal.

mod complete;
mod engine;
mod equivalence;
mod evidence;
mod integral;
mod prove;
mod quotients;
mod search;
mod size;

pub use crate::word::{Keep, Size};
pub use complete::{Basis, complete};
pub use equivalence::{Equivalence, equivalent};
pub use prove::{Decision, prove};
