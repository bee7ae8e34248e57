//! The size of what a problem presents.

use std::fmt;

use num_bigint::BigUint;

/// The number of elements of a monoid or group, or the size of a quotient ring. It is shown as
/// digits, or as `infinite`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Size(pub(crate) Option<BigUint>);

impl Size {
    /// Whether there are finitely many.
    pub fn is_finite(&self) -> bool {
        self.0.is_some()
    }
}

impl fmt::Display for Size {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Some(count) => count.fmt(formatter),
            None => formatter.pad("infinite"),
        }
    }
}
