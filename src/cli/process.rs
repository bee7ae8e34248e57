//! Whether the commands have the process to themselves. In a caller's process they leave its
//! signals, its terminal and its CI log alone.

use std::io::IsTerminal;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish};
use signal_hook::consts::SIGINT;

static IS_OURS: AtomicBool = AtomicBool::new(false);

pub fn claim() {
    IS_OURS.store(true, Ordering::Relaxed);
}

pub fn is_ours() -> bool {
    IS_OURS.load(Ordering::Relaxed)
}

/// Whether results go to a terminal on which the user wants colour.
pub fn wants_color() -> bool {
    is_ours()
        && std::io::stdout().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// The bar, which is hidden unless standard error is our terminal, and is gone once it is dropped.
pub fn shown(bar: ProgressBar) -> ProgressBar {
    if !is_ours() {
        bar.set_draw_target(ProgressDrawTarget::hidden());
    }
    bar.with_finish(ProgressFinish::AndClear)
}

/// While this lives, a first Ctrl-C only ends the search, so that what it has found is reported
/// and written. A second, or one that comes later, ends the program.
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    pub fn catch() -> Self {
        let flag = Arc::new(AtomicBool::new(false));
        if is_ours() {
            // Where no handler can be set, Ctrl-C ends the program as usual.
            let _ = signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&flag))
                .and_then(|_| signal_hook::flag::register(SIGINT, Arc::clone(&flag)));
        }
        Self(flag)
    }

    pub fn flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.0)
    }
}

impl Drop for Interrupt {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}
