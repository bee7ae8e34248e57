//! Rings, free algebras and rigs: Gröbner and Gröbner-Shirshov bases, and membership in an ideal.

mod complete;
mod criterion;
mod divide;
mod engine;
mod equivalence;
mod evidence;
mod fglm;
mod integral;
mod lex;
mod lift;
mod prove;
mod quotients;
mod search;
mod size;

pub use crate::word::{Keep, Size};
pub use complete::{Basis, complete};
pub use criterion::{Criterion, Failure, test_basis};
pub use divide::{Division, Multiple, Quotient, SpelledMultiple, divide};
pub use equivalence::{Equivalence, equivalent};
pub use lift::{Lift, LiftError, Lowering, Unbounded, lift, lower};
pub use prove::{Decision, prove};
