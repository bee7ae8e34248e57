//! Finite countermodels for laws over any signature.
//!
//! A [`Finder`] shares its work among many sources of models: searches for tables of one size and
//! shape, affine maps over one ring, and constructions from smaller models.

mod cover;
mod finder;
mod linear;
mod magmas;
mod plan;
mod program;
mod source;
mod table;
mod tester;
#[cfg(test)]
mod tests;
mod twist;

pub(crate) use finder::Finder;
pub(crate) use magmas::{affine_magmas, small_magmas};
pub(crate) use tester::Tester;
