//! What the commands that reverse words have in common: the side, and the budget of steps.

use serde_json::{Value, json};

use super::process::Interrupt;
use super::search::{Limits, reason};
use crate::word::reversing::{Fuel, Halt, Side};

#[derive(clap::Args)]
pub struct Steps {
    /// Reverse to the left: s t^-1 becomes u^-1 v, where us = vt
    #[arg(long)]
    left: bool,
    /// Give up after this many steps of reversing, such as 1000 or 1e9; `inf` for never
    #[arg(long, value_name = "N", default_value = "1e8", value_parser = parse_steps, help_heading = "Limits")]
    steps: u64,
    #[command(flatten)]
    pub limits: Limits,
}

fn parse_steps(text: &str) -> Result<u64, String> {
    text.parse().or_else(|_| match text.parse::<f64>() {
        Ok(steps) if steps >= 0.0 && steps.floor() == steps => Ok(steps as u64),
        _ => Err("expected a number of steps, such as 1000 or 1e9".to_owned()),
    })
}

impl Steps {
    pub fn side(&self) -> Side {
        if self.left { Side::Left } else { Side::Right }
    }

    /// Starts the clock.
    pub fn fuel(&self, interrupt: &Interrupt) -> Fuel {
        Fuel::new(&self.limits.budget(interrupt), self.steps)
    }
}

/// `out of steps`, and the flag that would help.
pub fn halt_reason(halt: Halt) -> &'static str {
    match halt {
        Halt::Stopped(stop) => reason(stop),
        Halt::Steps => "out of steps (--steps)",
    }
}

/// The value of the key `stopped`.
pub fn halt_json(halt: Option<Halt>) -> Value {
    match halt {
        None => Value::Null,
        Some(Halt::Stopped(stop)) => json!(stop),
        Some(Halt::Steps) => json!("steps"),
    }
}
