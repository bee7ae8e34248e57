//! Laws of magmas, and of any other signature.

mod certificates;
mod checking;
mod commands;
mod input;
mod numbering;
mod proving;
mod traces;
