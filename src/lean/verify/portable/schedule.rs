//! Checking several modules at a time, each after its imports.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc;

use crate::lean::verify::comparison::Unit;
use crate::lean::verify::{Error, Fault};

/// Checks each unit whose imports are accepted, and gives the faults in the order of the units.
/// They are the same for any number of `jobs`.
pub(super) fn run(
    units: &[Unit],
    jobs: usize,
    announce: impl Fn(usize),
    check: impl Fn(usize) -> Result<Vec<Fault>, Error> + Sync,
) -> Result<Vec<Fault>, Error> {
    let mut waiting: Vec<usize> = (0..units.len()).collect();
    let mut results: Vec<Option<Vec<Fault>>> = vec![None; units.len()];
    let (sender, receiver) = mpsc::channel();
    std::thread::scope(|scope| {
        let mut running = 0;
        loop {
            let is_accepted = |import: &usize| results[*import].as_ref().is_some_and(Vec::is_empty);
            let ready =
                waiting.iter().position(|&index| units[index].imports.iter().all(is_accepted));
            if let Some(place) = ready.filter(|_| running < jobs) {
                let (index, sender, check) = (waiting.remove(place), sender.clone(), &check);
                announce(index);
                scope.spawn(move || {
                    _ = sender.send((index, catch_unwind(AssertUnwindSafe(|| check(index)))))
                });
                running += 1;
            } else if running > 0
                && let Ok((index, result)) = receiver.recv()
            {
                results[index] = Some(result.unwrap_or_else(|panic| resume_unwind(panic))?);
                running -= 1;
            } else {
                return Ok(results.into_iter().flatten().flatten().collect());
            }
        }
    })
}
