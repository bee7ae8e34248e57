//! Having Lean judge a project. All tests share the user's cache, and run at most two Leans at once.

use std::fs::File;
use std::path::Path;
use std::time::Duration;

use crate::support::{Run, text, tietze};

/// The locks are files, so that they hold between the processes of `cargo nextest` too.
fn slots() -> [File; 2] {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    ["lean-1.lock", "lean-2.lock"].map(|name| File::create(folder.join(name)).unwrap())
}

/// Runs something that starts one Lean at a time.
pub fn in_turn<T>(action: impl FnOnce() -> T) -> T {
    let slots = slots();
    while !slots.iter().any(|slot| slot.try_lock().is_ok()) {
        std::thread::sleep(Duration::from_millis(50));
    }
    action()
}

/// Runs something that may start two Leans at a time, such as `prove --verify`.
pub fn exclusively<T>(action: impl FnOnce() -> T) -> T {
    let slots = slots();
    slots.iter().for_each(|slot| slot.lock().unwrap());
    action()
}

/// Runs `tietze verify --json`, whatever comes of it.
pub fn verify(folder: &Path) -> Run {
    in_turn(|| tietze(&["verify", text(folder), "--json", "--jobs", "1"]))
}

/// Asserts that `tietze verify` accepts the folder.
#[track_caller]
pub fn accepts(folder: &Path) -> Run {
    let run = verify(folder).exits(0);
    assert!(run.json()["ok"] == true && run.json()["checker"].is_string(), "{run:?}");
    run
}

/// Asserts that Lean itself finds an error: not the replay checker, nor the guard on sources.
#[track_caller]
pub fn rejects(folder: &Path) -> Run {
    let run = verify(folder).exits(1);
    assert_eq!(run.json()["faults"][0]["kind"], "lean", "{run:?}");
    run
}
