//! The commands on words, as a user types them.

mod complete;
mod convergence;
mod equivalent;
mod prove;
mod reduce;
mod running;
mod search;

use serde_json::Value;

use crate::support::{Run, tietze_on};

/// Under this order its completion never ends.
const ENDLESS: &str = "monoid a b\ngiven aba = bab\norder shortlex a b\n";

/// Runs a command on a problem that comes from standard input.
pub fn run(command: &str, problem: &str, more: &[&str]) -> Run {
    tietze_on(problem, &[&[command, "-"], more].concat())
}

/// The same with `--json`, which must end with this status.
#[track_caller]
pub fn report(command: &str, problem: &str, more: &[&str], status: i32) -> Value {
    run(command, problem, &[more, &["--json"]].concat()).exits(status).json()
}

/// One field of each goal in a report.
pub fn of_goals(report: &Value, key: &str) -> Value {
    report["goals"].as_array().unwrap().iter().map(|goal| goal[key].clone()).collect()
}

/// The lines that a report's text asks to have added to the file.
pub fn pasted(text: &str) -> String {
    let after = text.lines().skip_while(|line| !line.starts_with("strategy")).skip(1);
    after.take_while(|line| line.starts_with(' ')).flat_map(|line| [line, "\n"]).collect()
}
