//! Pages for a browser. Each is one file, which needs no network and no server.
//!
//! A page holds checked traces and a script that replays them, so that its size is that of the
//! traces and not of everything that can be shown.

mod explanation;
mod explorer;
mod magmas;
mod page;
mod trace;

pub use explanation::explanation;
pub(super) use explanation::{Paged, page_of};
pub use explorer::explorer;
pub use magmas::magma_explorer;
