//! Decides whether equations imply an equation, and hands back evidence that a stranger can check.
//!
//! A [`Problem`](problem::Problem) is read from text. The searches in [`word`] turn it into a
//! [`CheckedTrace`](trace::CheckedTrace), from which [`lean`] writes a Lake project. [`term`] does
//! the same for laws with variables, and [`poly`] for polynomials.
//!
//! ```
//! use tietze::internals::lean::{Options, Project};
//! use tietze::internals::problem::Problem;
//! use tietze::internals::trace::{Trace, Verdict};
//! use tietze::internals::word::{self, Keep};
//!
//! let problem: Problem = "
//!     group r s
//!     given r^6 = s^2 = (sr)^2 = 1
//!     goal central: [r^3, s] = 1
//!     goal not_abelian: rs != sr"
//!     .parse()?;
//! let budget = tietze::Budget::default();
//!
//! let trace = word::prove(&problem, &budget, Keep::Needed)?.trace;
//! assert_eq!(trace.verdicts(), [Verdict::Proved, Verdict::Refuted]);
//!
//! // Anyone can replay the trace from its text, or have Lean check its theorems.
//! Trace::from_json(trace.to_json().as_bytes())?.check()?;
//! let project = Project::of_any(&trace, &Options::default())?;
//! assert_eq!(project.certificates()[0].goals()[0].theorem(), Some("Certificate.central"));
//!
//! // A convergent system decides every equation.
//! let system = word::complete(&problem, &budget, Keep::Needed);
//! assert_eq!(system.size().map(|size| size.to_string()).as_deref(), Some("12"));
//! assert_eq!(system.reduce(&problem.parse_word("s r^7 s r")?), Ok(vec![]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]
#![forbid(unsafe_code)]

mod audit;
mod budget;
mod census;
pub mod cli;
mod input;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod lean;
mod limits;
mod output;
mod poly;
mod problem;
mod scratch;
mod term;
mod trace;
mod word;

pub use budget::{Budget, Effort, Stop};
