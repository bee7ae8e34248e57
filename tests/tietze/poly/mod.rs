//! Rings, free algebras and rigs.
