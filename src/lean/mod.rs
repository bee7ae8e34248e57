//! Turning checked traces into Lean 4 projects, and having Lean check them.
//!
//! [`Project::of_any`] makes a Lake project that stands alone, with a theorem for each goal that the
//! trace settles. The theorems are stated in the vocabulary of Lean's core, and those about magmas in
//! that of the Equational Theories Project.

mod bits;
mod certificate;
mod draft;
pub mod embed;
mod keywords;
mod library;
mod names;
mod options;
mod pages;
mod poly;
mod project;
mod skeleton;
mod statement;
mod templates;
mod terms;
mod text;
pub mod verify;
mod words;

pub use certificate::{Assurance, Certificate, Location, Omission};
pub(crate) use draft::styles_in;
pub(crate) use names::{is_invisible, is_reserved};
pub use options::{Options, Style, Toolchain};
pub(crate) use project::write_module;
pub use project::{Project, ProjectError};
pub(crate) use skeleton::trace_path;
