//! The choices that a caller has about a project.

use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use super::embed::Namespace;

/// How a project is written.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The style of the proofs. With none, small proofs get `calc` and the others `compact`.
    pub style: Option<Style>,
    /// The Lean that the project asks for.
    pub toolchain: Toolchain,
    /// Takes the place of `Certificate`, and holds the library and the traces too. The project then
    /// has no configuration of Lake's, and is for a [`Destination`](super::embed::Destination).
    pub namespace: Option<Namespace>,
}

/// How proofs are written. The statements are the same in every style.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Style {
    /// For reading: a lemma for each derived rule, and a line for each step.
    Calc,
    /// For size and speed: the trace as data, which Lean's kernel runs through a proved checker.
    Compact,
}

/// The contents of `lean-toolchain`, such as `leanprover/lean4:v4.28.0`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Toolchain(String);

/// Text that names no [`Toolchain`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected the name of a toolchain, such as `{}`", Toolchain::default())]
pub struct ToolchainError;

impl fmt::Display for Style {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Calc => "calc",
            Self::Compact => "compact",
        })
    }
}

impl Default for Toolchain {
    /// The toolchain that the library is developed with.
    fn default() -> Self {
        Self(include_str!("../../lean/lean-toolchain").trim().to_owned())
    }
}

impl FromStr for Toolchain {
    type Err = ToolchainError;

    fn from_str(text: &str) -> Result<Self, ToolchainError> {
        let allowed = |c: char| c.is_ascii_alphanumeric() || "/:._-+".contains(c);
        if text.starts_with(|c: char| c.is_ascii_alphanumeric()) && text.chars().all(allowed) {
            Ok(Self(text.to_owned()))
        } else {
            Err(ToolchainError)
        }
    }
}

impl fmt::Display for Toolchain {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.0)
    }
}
