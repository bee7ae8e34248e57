//! The commands of the program `tietze`: arguments in, text or JSON out.

mod braid;
mod census;
mod certify;
mod check;
mod complete;
mod completions;
mod convergence;
mod criteria;
mod cube;
mod diff;
mod draw;
mod embed;
mod emit;
mod equivalent;
mod explain;
mod github;
mod goals;
mod lcm;
mod lift;
mod listing;
mod man;
mod merge;
mod notes;
mod process;
mod prove;
mod quotients;
mod r_completion;
mod reduce;
mod rejection;
mod report;
mod reverse;
mod schema;
mod search;
mod source;
mod steps;
mod suite;
mod svg;
#[cfg(test)]
mod tests;
mod traces;
mod verify;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::api::{Error, ErrorKind, on_own_stack};
use report::{Report, Status};

/// Decide whether equations imply an equation, and prove the answer in Lean 4.
#[derive(Parser)]
#[command(name = "tietze", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print the result as JSON
    #[arg(long, global = true)]
    json: bool,
}

const AFTER_HELP: &str = "\
Examples:
  tietze prove --given 'aba = bab' --goal 'aaba = babb' -o out --verify
  tietze explain out

Exit status:
  0  every claim holds
  1  a claim is shown wrong, or a trace or certificate is rejected
  2  bad usage, bad input or a broken environment
  3  undecided within the limits";

#[derive(Subcommand)]
enum Command {
    Prove(prove::Arguments),
    Complete(complete::Arguments),
    Reduce(reduce::Arguments),
    Equivalent(equivalent::Arguments),
    Braid(braid::Arguments),
    Lift(lift::Arguments),
    Reverse(reverse::Arguments),
    Cube(cube::Arguments),
    Lcm(lcm::Arguments),
    Census(census::Arguments),
    Merge(merge::Arguments),
    Check(check::Arguments),
    Emit(emit::Arguments),
    Verify(verify::Arguments),
    Explain(explain::Arguments),
    Diff(diff::Arguments),
    Draw(draw::Arguments),
    Schema(schema::Arguments),
    Completions(completions::Arguments),
    Man(man::Arguments),
}

/// What a command came to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output {
    /// Its exit status: 0 if every claim holds, 1 if one is wrong or evidence is rejected, and 3 if
    /// one is undecided. It is 2 if there is a result and then something went wrong.
    pub status: u8,
    /// What it would print on standard output, which with `--json` is JSON.
    pub text: String,
}

/// Runs a command, given by what follows `tietze` on a command line.
///
/// Notes go to standard error, and the file `-` is standard input. There are no progress bars, and
/// Ctrl-C is left to the caller: only `--timeout` ends a search early.
///
/// ```
/// let output = tietze::cli::run(["reduce", "<r, s | r^6 = s^2 = (sr)^2 = 1>", "s r^7 s r"])?;
/// assert_eq!((output.status, output.text.as_str()), (0, "1\n"));
/// # Ok::<(), tietze::Error>(())
/// ```
///
/// # Errors
///
/// The command has no result, where the program exits with status 2. The kind is
/// [`Input`](ErrorKind::Input) unless a folder was not written or Lean did not run.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Result<Output, Error> {
    let words = std::iter::once("tietze".into()).chain(arguments.into_iter().map(Into::into));
    let words: Vec<OsString> = words.collect();
    on_own_stack(|| match Arguments::try_parse_from(words) {
        Ok(Arguments { command, json }) => {
            let report = execute(command, json).map_err(Error::of_command)?;
            Ok(Output { status: report.status as u8, text: report.printed(json) })
        }
        Err(error) if error.use_stderr() => Err(Error::new(ErrorKind::Input, error)),
        Err(help) => Ok(Output { status: Status::Holds as u8, text: help.to_string() }),
    })
}

/// The whole program, for `main.rs` alone: it takes over Ctrl-C, and may end the process.
#[doc(hidden)]
pub fn main() -> ExitCode {
    process::claim();
    let Arguments { command, json } = Arguments::parse();
    report::finish(execute(command, json), json)
}

fn execute(command: Command, json: bool) -> anyhow::Result<Report> {
    let report = match command {
        Command::Prove(arguments) => prove::run(&arguments),
        Command::Complete(arguments) => complete::run(&arguments, json),
        Command::Reduce(arguments) => reduce::run(&arguments),
        Command::Equivalent(arguments) => equivalent::run(&arguments),
        Command::Braid(arguments) => braid::run(&arguments),
        Command::Lift(arguments) => lift::run(&arguments),
        Command::Reverse(arguments) => reverse::run(&arguments),
        Command::Cube(arguments) => cube::run(&arguments),
        Command::Lcm(arguments) => lcm::run(&arguments),
        Command::Census(arguments) => census::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Emit(arguments) => emit::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Diff(arguments) => diff::run(&arguments),
        Command::Draw(arguments) => draw::run(&arguments),
        Command::Schema(_) => schema::run(),
        Command::Completions(arguments) => completions::run(&arguments, Arguments::command()),
        Command::Man(_) => man::run(Arguments::command()),
    };
    report.or_else(|error| rejection::report(&error).ok_or(error))
}
