//! Rings, free algebras and rigs.
mod input;
