//! The form of a statement, and what `verify` expects of a certificate, in every theory.

use serde::Serialize;

use super::templates::render;

/// The namespace of a project's only trace, or of the one with this name.
pub(super) fn namespace(name: Option<&str>) -> String {
    name.map_or("Certificate".to_owned(), |name| format!("Certificate.{name}"))
}

/// A theorem that a certificate must hold.
pub(super) struct Expected {
    /// The place of its goal in the problem. The decision theorem has none, nor has a rule of a basis.
    pub(super) goal: Option<usize>,
    /// Its fully qualified name.
    pub(super) theorem: String,
    /// What it states, as a closed term in the universe `u`.
    pub(super) proposition: String,
    /// A proof of `proposition`: the theorem itself, with the definitions that it is about.
    pub(super) evidence: String,
}

/// A theorem without its proof.
#[derive(Serialize)]
pub(super) struct Statement {
    pub(super) name: String,
    /// None where the section's variables provide it.
    pub(super) structure: Option<String>,
    pub(super) binders: Vec<String>,
    pub(super) conclusion: String,
}

impl Statement {
    /// What it states, as a closed term.
    pub(super) fn proposition(&self) -> String {
        render("lean/proposition", self)
    }

    /// The theorem up to its `:=`.
    pub(super) fn declaration(&self) -> String {
        render("lean/declaration", self)
    }
}
