//! Rings, free algebras and rigs.
mod audit;
mod checking;
mod input;
