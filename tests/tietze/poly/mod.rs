//! Rings, free algebras and rigs.
mod audit;
mod input;
