//! Laws of magmas, and of any other signature.

mod input;
mod numbering;
