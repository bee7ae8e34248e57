//! Pages for a browser. Each is one file, which needs no network and no server.
//!
//! A page holds checked traces and a script that replays them, so that its size is that of the
//! traces and not of everything that can be shown. That of polynomials lists the trace, and has no
//! script.

mod explanation;
mod explorer;
mod magmas;
mod page;
mod polynomials;
mod trace;

pub(super) use explanation::Paged;
pub use explorer::explorer;
pub use magmas::magma_explorer;
