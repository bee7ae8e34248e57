//! Laws of magmas, and of any other signature.

mod checking;
mod commands;
mod input;
mod numbering;
