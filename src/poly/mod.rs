//! Rings, free algebras and rigs: Gröbner and Gröbner-Shirshov bases, and membership in an ideal.

pub(crate) mod bytes;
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

pub use complete::{Basis, complete};
#[cfg(feature = "internals")]
pub use criterion::Failure;
pub use criterion::{Criterion, test_basis};
pub use divide::{Division, Quotient, divide};
pub use equivalence::equivalent;
pub use lift::{Lift, LiftError, lift, lower};
pub use prove::{Decision, prove};
