//! The examples in the help.

use clap::{CommandFactory, Parser};

use super::Arguments;
use super::man::with_subcommands;

/// The arguments of each call of `tietze` in the examples of a command.
fn examples(command: &clap::Command) -> Vec<Vec<String>> {
    let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let lines = help.lines().skip_while(|line| !line.starts_with("Example")).skip(1);
    let mut calls = Vec::new();
    for line in lines.take_while(|line| !line.is_empty()) {
        let words = shlex::split(line).unwrap_or_else(|| panic!("a quote is left open: {line}"));
        let parts = words.split(|word| ["|", ">", "&&"].contains(&word.as_str()));
        let before = calls.len();
        calls.extend(parts.filter(|part| part[0] == "tietze").map(<[String]>::to_vec));
        assert!(calls.len() > before, "this example does not call tietze: {line}");
    }
    calls
}

#[test]
fn every_command_has_examples_that_parse_and_need_no_checkout() {
    let mut program = Arguments::command().disable_help_subcommand(true);
    program.build();
    for command in with_subcommands(&program) {
        let name = command.get_bin_name().unwrap_or("tietze");
        let calls = examples(command);
        assert!(
            calls.iter().any(|call| call.join(" ").starts_with(name)),
            "the help of `{name}` has no example of it"
        );
        for call in calls {
            if let Err(error) = Arguments::try_parse_from(&call) {
                panic!("{call:?}: {error}");
            }
            let in_checkout = call.iter().find(|word| word.starts_with("examples/"));
            assert_eq!(in_checkout, None, "an installed `{name}` has no such file");
        }
    }
}
