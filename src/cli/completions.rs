//! `tietze completions`

use clap_complete::Shell;
use serde_json::json;

use super::{Report, Status};

/// Print a script with which a shell completes commands and options
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze completions bash > tietze.bash
  tietze completions zsh > _tietze
  tietze completions fish > tietze.fish")]
pub struct Arguments {
    /// The shell that will read the script
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut program: clap::Command) -> anyhow::Result<Report> {
    let (name, mut script) = (program.get_name().to_owned(), Vec::new());
    clap_complete::generate(arguments.shell, &mut program, name, &mut script);
    let text = String::from_utf8(script)?;
    let json = json!({"shell": arguments.shell.to_string(), "script": text});
    Ok(Report { status: Status::Holds, text, json })
}
