//! The one picture of a trace about polynomials: its lemmas.

use super::{Depict, Drawing, Kind, Picture, lemmas};
use crate::audit::{Error, Subject};
use crate::trace::poly::CheckedPolyTrace;

impl Depict for CheckedPolyTrace {
    fn depict(&self, subjects: &[Subject], drawing: &Drawing) -> Result<Picture, Error> {
        match drawing.kind.unwrap_or(Kind::Lemmas) {
            kind @ Kind::Lemmas => {
                Ok(Picture { kind, text: lemmas::draw(self, subjects, drawing)? })
            }
            _ => Err(Error::Unsuitable(
                "polynomials have no such picture; of them there is only `lemmas`".into(),
            )),
        }
    }
}
