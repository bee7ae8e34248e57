//! Magmas, and laws over any signature.

pub(crate) mod model;
