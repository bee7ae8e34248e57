//! `tietze man`

use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};
use serde_json::json;

use super::{Report, Status};

/// Print the man page, which covers every command
#[derive(clap::Args)]
#[command(after_help = "Examples:
  tietze man > tietze.1
  tietze man | man -l -")]
pub struct Arguments {}

pub fn run(program: Command) -> anyhow::Result<Report> {
    let mut program = program.disable_help_subcommand(true);
    program.build();
    let (man, mut page) = (Man::new(program.clone()), Vec::new());
    man.render_title(&mut page)?;
    man.render_name_section(&mut page)?;
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let mut text = String::from_utf8(page)? + &closing_help(&program, "SH");
    for command in with_subcommands(&program).into_iter().skip(1) {
        text += &section(command)?;
    }
    Ok(Report { status: Status::Holds, json: json!({"page": text}), text })
}

/// A command and all those below it, in the order of the help.
pub(super) fn with_subcommands(command: &Command) -> Vec<&Command> {
    std::iter::once(command).chain(command.get_subcommands().flat_map(with_subcommands)).collect()
}

/// What would be a command's own page, as a section of the one page.
fn section(command: &Command) -> anyhow::Result<String> {
    let (man, mut page) = (Man::new(command.clone()), Vec::new());
    man.render_synopsis_section(&mut page)?;
    man.render_description_section(&mut page)?;
    man.render_options_section(&mut page)?;
    let title = command.get_bin_name().unwrap_or_default().to_uppercase();
    let heading = Roff::new().control("SH", [title.as_str()]).to_roff();
    let body = String::from_utf8(page)?.replace("\n.SH ", "\n.SS ");
    Ok(heading + &body + &closing_help(command, "SS"))
}

/// The text below the options. `clap_mangen` would fill the lines of the examples into a paragraph.
fn closing_help(command: &Command, heading: &str) -> String {
    let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let mut roff = Roff::new();
    for paragraph in help.split("\n\n") {
        if let Some((title, lines)) = paragraph.split_once(":\n  ") {
            roff.control(heading, [title.to_uppercase().as_str()]).control("nf", []);
            for line in lines.lines() {
                roff.text([roman(line.trim_start())]);
            }
            roff.control("fi", []);
        } else {
            roff.control("PP", []).text([roman(paragraph)]);
        }
    }
    roff.render()
}
