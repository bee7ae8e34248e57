//! The problem of a trace, whose equations are stored as a problem file spells them.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::input::Spelled;
use crate::problem::poly::PolyProblem;

impl Serialize for PolyProblem {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        Spelled::of(self).serialize(to)
    }
}

impl<'de> Deserialize<'de> for PolyProblem {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Spelled::deserialize(from)?.read().map_err(D::Error::custom)
    }
}
