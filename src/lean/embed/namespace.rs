//! The name under which a set of certificates lives in somebody else's project.

use std::fmt;
use std::str::FromStr;

use crate::lean::keywords::is_keyword;
use crate::lean::names::{is_plain_name, is_reserved};

/// Lean looks for a module only in the first package that has its root, so these would be hidden.
const TAKEN_ROOTS: &str = "\
    Aesop Batteries Cli ImportGraph Init Lake Lean LeanSearchClient Mathlib Plausible \
    ProofWidgets Qq Std lakefile";

/// Within a namespace of such a name, a proof's names could mean something else.
const CORE: &str = "\
    And Array BitVec Bool Char Classical Decidable Eq Exists False Fin Function HEq Iff Int Lean \
    Magma Not Option Or PUnit Prod Quot Quotient Rat String Subtype Sum True Unit WellFounded";

/// With room for `.olean.private.hash` in the 255 bytes of a file's name.
const LONGEST_PART: usize = 200;

/// A dotted name such as `My.Proofs`, fit to be a namespace, a module and a path on any system.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Namespace(String);

/// Text that is no [`Namespace`]. It displays as the reason.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct NamespaceError(String);

impl Namespace {
    pub(super) fn parts(&self) -> Vec<&str> {
        self.0.split('.').collect()
    }

    pub(super) fn as_str(&self) -> &str {
        &self.0
    }

    /// Its folder within a source folder.
    pub(in crate::lean) fn folder(&self) -> String {
        self.0.replace('.', "/")
    }
}

impl FromStr for Namespace {
    type Err = NamespaceError;

    fn from_str(text: &str) -> Result<Self, NamespaceError> {
        for (index, part) in text.split('.').enumerate() {
            let why = if !is_plain_name(part) {
                return Err(NamespaceError(
                    "expected a name such as `My.Proofs`, each part of which is an ASCII letter \
                     and then letters, digits or `_`"
                        .to_owned(),
                ));
            } else if part.len() > LONGEST_PART {
                "is too long for the name of a file"
            } else if index == 0 && TAKEN_ROOTS.split(' ').any(|it| it.eq_ignore_ascii_case(part)) {
                "belongs to Lean, Lake, Mathlib or a package that Mathlib needs"
            } else if is_keyword(part) {
                "is a keyword in Lean"
            } else if is_reserved(part) || CORE.split(' ').any(|name| name == part) {
                "is a name that certificates need"
            } else if is_device(part) {
                "cannot name a file on Windows"
            } else {
                continue;
            };
            return Err(NamespaceError(format!("`{part}` {why}")));
        }
        Ok(Self(text.to_owned()))
    }
}

fn is_device(part: &str) -> bool {
    matches!(
        part.to_ascii_uppercase().as_bytes(),
        b"AUX"
            | b"CON"
            | b"NUL"
            | b"PRN"
            | [b'C', b'O', b'M', b'1'..=b'9']
            | [b'L', b'P', b'T', b'1'..=b'9']
    )
}

impl fmt::Display for Namespace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0)
    }
}
