//! Laws of magmas, and of any other signature.

mod checking;
mod input;
mod numbering;
