//! The problem of a trace, whose equations are stored as a problem file spells them.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::problem::poly::PolyProblem;

impl Serialize for PolyProblem {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_str(&self.ring.heading())
    }
}

impl<'de> Deserialize<'de> for PolyProblem {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Err(serde::de::Error::custom("polynomials cannot be read yet"))
    }
}
