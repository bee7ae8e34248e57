//! Reading one derivation: explaining it, shortening it, comparing it and drawing it.
//!
//! The trait [`Audit`] does each of these with a checked trace of any theory.
//!
//! ```
//! use tietze::internals::audit::{Audit, Marks, Subject, View};
//! use tietze::internals::word;
//! use tietze::internals::trace::Keep;
//!
//! let problem = "monoid a b\ngiven braid: aba = bab\ngoal aaba = babb".parse()?;
//! let trace = word::prove(&problem, &tietze::Budget::default(), Keep::Needed)?.trace;
//! let explanation = trace.explain(Subject::Goal(0), &View::default())?;
//! assert!(explanation.to_text(Marks::Plain).contains("a[aba] = a[bab]"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod diff;
mod draw;
mod error;
mod explain;
mod explanation;
mod folder;
pub mod html;
mod language;
mod outline;
mod pair;
pub mod poly;
mod shortest;
mod subject;
pub mod suite;
pub mod terms;
mod text;
mod unfold;
mod walk;
pub mod words;

pub use diff::{Diff, Difference, Topic, diff, stale_files};
pub use draw::{
    Drawing, Format, Kind, Picture, draw_braid, draw_reversal, draw_reversal_with_separatrices,
};
pub use error::Error;
pub use explain::View;
pub use explanation::{
    AddedGenerator, Binding, ExplainedLemma, ExplainedStep, Explanation, GivenUse, Rule, RuleKind,
};
pub use folder::{Selection, select};
pub use language::{Audit, Language};
pub use pair::Pair;
pub use shortest::{Shortened, Shortest};
pub use subject::Subject;
pub use text::{Marks, printable};
pub(crate) use text::{abridged, counted};
pub(crate) use walk::{SpelledStep, Spellings, Walk};
