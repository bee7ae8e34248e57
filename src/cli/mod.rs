//! The commands: arguments in, text or JSON out.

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
mod prove;
mod quotients;
mod r_completion;
mod reduce;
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
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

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

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let Arguments { command, json } = Arguments::parse();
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
    report::finish(report, json)
}
