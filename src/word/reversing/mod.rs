//! Word reversing: replacing `s⁻¹t` by `v u⁻¹` wherever `sv = tu` is a relation.
//!
//! ```
//! use tietze::Budget;
//! use tietze::internals::problem::{Problem, Theory};
//! use tietze::internals::word::reversing::{End, Fuel, Presentation, Side};
//!
//! let braids = Presentation::new(&Problem::braids(Theory::Monoid, 3).unwrap())?;
//! let mut fuel = Fuel::new(&Budget::default(), 1000);
//! let reversal = braids.reverse(&braids.parse("Abb")?, Side::Right, &mut fuel);
//! let End::Fraction(fraction) = &reversal.end else { panic!("braid words always reverse") };
//! assert_eq!(braids.show(&fraction.numerator), "baa");
//! assert_eq!(braids.show(&fraction.denominator), "ab");
//! assert_eq!(reversal.steps, 3);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Inside this module everything reverses to the right. Left reversing is the same on the mirror
//! image of the presentation and of the word.

mod cancellation;
mod certificate;
mod closure;
mod comparison;
mod completion;
mod criteria;
mod cube;
mod derivation;
mod endless;
mod fractions;
mod fuel;
mod grounds;
mod group;
mod iterate;
mod joins;
mod lemmas;
mod machine;
mod multiples;
mod obstructions;
mod presentation;
mod prover;
mod pseudolength;
mod relators;
mod reversal;
mod scan;
mod search;
mod signed;
mod simplex;

pub use cancellation::Cancellation;
pub use certificate::Uncertified;
pub use comparison::{Comparison, Divergence};
pub use completion::{Completion, CompletionEnd};
pub use criteria::{Completeness, Criterion, Examination};
pub use cube::{Cube, CubeFailure};
pub(crate) use derivation::Rewrite;
pub use fuel::{Fuel, Halt};
pub use iterate::{Equality, Iteration, IterationEnd};
pub(crate) use lemmas::Derived;
pub(crate) use machine::Move;
pub use multiples::Multiples;
pub use presentation::{Presentation, Relation};
pub(crate) use prover::{Finding, Prover};
pub use pseudolength::Pseudolength;
pub(super) use relators::positive_form;
pub use reversal::{End, Reversal};
pub use signed::{Fraction, Side, Signed, SignedWord};

#[cfg(test)]
mod tests;
