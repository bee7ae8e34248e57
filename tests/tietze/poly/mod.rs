//! Rings, free algebras and rigs.
mod audit;
mod checking;
mod division;
mod input;
mod lift;
mod papers;
