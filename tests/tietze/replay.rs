//! Handing the checker a trace of any theory that is written as JSON.

use serde_json::Value;
use tietze::internals::trace::{AnyCheckedTrace, AnyTrace, Rejection};

#[track_caller]
pub fn check(trace: &Value) -> Result<AnyCheckedTrace, Rejection> {
    AnyTrace::from_json(trace.to_string().as_bytes()).unwrap().check()
}

#[track_caller]
pub fn rejects(trace: &Value, reason: &str) {
    let rejection = check(trace).expect_err(&trace.to_string()).to_string();
    assert!(rejection.contains(reason), "`{rejection}` lacks `{reason}`");
}

/// The trace passes, and fails for the reason given after each change at a JSON pointer.
#[track_caller]
pub fn rejects_each(trace: &Value, changes: &[(&str, Value, &str)]) {
    check(trace).unwrap();
    for (place, value, reason) in changes {
        let mut changed = trace.clone();
        *changed.pointer_mut(place).unwrap() = value.clone();
        rejects(&changed, reason);
    }
}
