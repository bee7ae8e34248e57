//! Handing the checker a trace of any theory from JSON or from a file.

use std::path::Path;

use serde_json::Value;
use tietze::internals::trace::{AnyCheckedTrace, AnyTrace, CheckedTrace, Rejection};

/// The trace about words in a file or a folder, replayed.
#[track_caller]
pub fn read_words(path: &Path) -> CheckedTrace {
    about_words(AnyTrace::read(path).unwrap().check().unwrap())
}

/// The same from the text of a file.
#[track_caller]
pub fn parse_words(json: &str) -> CheckedTrace {
    about_words(AnyTrace::from_json(json.as_bytes()).unwrap().check().unwrap())
}

#[track_caller]
pub fn about_words(trace: AnyCheckedTrace) -> CheckedTrace {
    let AnyCheckedTrace::Words(trace) = trace else { panic!("not about words: {trace:?}") };
    trace
}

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
