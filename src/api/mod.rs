//! The library's public types, which the crate's root exports. They are thin, and give nothing
//! away of the modules behind them, since whatever is public must keep working.

mod equation;
mod error;
mod goal;
mod problem;
mod project;
mod trace;

pub use equation::{Equation, Role, Step};
pub use error::{Error, ErrorKind};
pub use goal::Goal;
pub use problem::{Decision, Problem};
pub(crate) use project::check_destination;
pub use project::{Project, Verified, verify};
pub use trace::Trace;

use crate::limits;

/// Runs a job on a stack that is deep enough for the deepest input, whatever the caller's is.
pub(crate) fn on_own_stack<T: Send>(
    job: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
        let running = thread.spawn_scoped(scope, job).map_err(|cause| {
            Error::new(ErrorKind::Environment, format!("cannot start a thread: {cause}"))
        })?;
        running.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
