//! Why a basis is not confirmed.

use super::Composition;
use crate::budget::Stop;
use crate::limits;
use crate::problem::poly::{Overflow, PolyRing, Polynomial};

/// Why a basis is not confirmed. Polynomials are counted by their place in it, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// This composition leaves this remainder, so it is no Gröbner basis.
    Remainder(Box<Composition>, Polynomial),
    /// These two have infinitely many compositions, and no proof was found that all reduce to 0.
    Unsettled([usize; 2]),
    /// A monomial or a polynomial would be past the limits.
    TooLarge,
    /// A leading coefficient has no inverse, though the modulus passed for a power of a prime.
    Composite,
    Stopped(Stop),
}

impl From<Overflow> for Fault {
    fn from(_: Overflow) -> Self {
        Self::TooLarge
    }
}

impl Fault {
    pub(crate) fn describe(&self, ring: &PolyRing) -> String {
        match self {
            Self::Remainder(composition, remainder) => {
                let (first, remainder) = (composition.first.0, quote(ring, remainder));
                let subject = match &composition.second {
                    Some((second, _)) => {
                        format!("a composition of its polynomials {first} and {second}")
                    }
                    None => format!("the annihilator multiple of its polynomial {first}"),
                };
                format!("{subject} reduces to {remainder}, not to 0")
            }
            Self::Unsettled([first, second]) => format!(
                "its polynomials {first} and {second} have infinitely many compositions, and not \
                 all could be shown to reduce to 0"
            ),
            Self::TooLarge => format!(
                "it needs a monomial of a degree past {}, or a polynomial of more than {} letters",
                limits::WORD_LENGTH,
                limits::TOTAL_LENGTH
            ),
            Self::Composite => "the modulus is no power of a prime".to_owned(),
            Self::Stopped(_) => "the budget ran out before it was confirmed".to_owned(),
        }
    }
}

/// A polynomial for a message, cut short if it is long.
pub(super) fn quote(ring: &PolyRing, polynomial: &Polynomial) -> String {
    const SHOWN: usize = 120;
    let start = Polynomial { terms: polynomial.terms.iter().take(SHOWN).cloned().collect() };
    let text = ring.show(&start);
    let more = if text.chars().nth(SHOWN).is_some() { "…" } else { "" };
    format!("`{}{more}`", text.chars().take(SHOWN).collect::<String>())
}
