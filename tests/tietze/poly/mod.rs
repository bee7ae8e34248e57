//! Rings, free algebras and rigs.
mod audit;
mod certificates;
mod checking;
mod commands;
mod division;
mod engine;
mod input;
mod lift;
mod papers;
