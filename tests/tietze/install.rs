//! What an installed binary offers beside the mathematics: completions, a man page, plain output.

use tempfile::TempDir;

use crate::support::{command, finish, tietze};

/// The commands that `--help` lists below this one.
fn listed(path: &[&str]) -> Vec<String> {
    let help = tietze(&[path, &["--help"]].concat()).exits(0).stdout;
    let lines = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let entries = lines.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    let names = entries.map(|line| line.split_whitespace().next().unwrap().to_owned());
    names.filter(|name| name != "help").collect()
}

#[test]
fn each_shell_gets_a_script_that_knows_every_command() {
    let commands = listed(&[]);
    assert!(commands.len() >= 20, "{commands:?}");
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = tietze(&["completions", shell]).exits(0).stdout;
        assert!(commands.iter().all(|name| script.contains(name)), "{shell}");
        assert_eq!(tietze(&["completions", shell, "--json"]).exits(0).json()["script"], script);
    }
    assert!(tietze(&["completions", "ksh"]).exits(2).stderr.contains("bash"));
}

#[cfg(unix)]
#[test]
fn bash_completes_an_option_of_a_subcommand() {
    let script = tietze(&["completions", "bash"]).exits(0).stdout
        + "\nCOMP_WORDS=(tietze census words --max); COMP_CWORD=3
        _tietze tietze --max words; echo \"${COMPREPLY[@]}\"";
    let run = finish(assert_cmd::Command::new("bash").write_stdin(script)).exits(0);
    assert_eq!(run.stdout, "--max-len\n");
}

#[test]
fn the_man_page_has_a_section_with_examples_for_every_command() {
    let page = tietze(&["man"]).exits(0).stdout;
    assert_eq!(page.matches("\n.TH tietze 1").count(), 1);
    assert!(page.contains(".SH \"EXIT STATUS\""));
    let mut paths = listed(&[]);
    for group in ["braid", "census"] {
        paths.extend(listed(&[group]).iter().map(|name| format!("{group} {name}")));
    }
    for path in paths {
        let heading = format!("\"TIETZE {}\"\n", path.to_uppercase());
        let section = page.split("\n.SH ").find(|section| section.starts_with(&heading));
        let section = section.unwrap_or_else(|| panic!("no section {heading}"));
        assert!(section.contains(".SS OPTIONS") && section.contains(".SS EXAMPLE"), "{section}");
    }
    assert_eq!(tietze(&["man", "--json"]).exits(0).json()["page"], page);
}

#[test]
fn no_color_turns_colour_off() {
    let help = |no_color| {
        let variables = [("CLICOLOR_FORCE", "1"), ("NO_COLOR", no_color)];
        finish(command().arg("--help").envs(variables)).exits(0).stdout
    };
    assert!(help("").contains('\x1b'));
    assert!(!help("1").contains('\x1b'));
}

#[test]
fn off_a_terminal_there_is_no_colour_and_no_progress_bar() {
    let folder = TempDir::new().unwrap();
    for (arguments, status) in [
        (&["prove", "--given", "aba = bab", "--goal", "aaba = babb", "-o", "out"][..], 0),
        (&["explain", "out"], 0),
        (&["census", "words", "--max-len", "2"], 0),
        (&["prove", "--goal", "a = ("], 2),
    ] {
        let mut command = command();
        command.args(arguments).current_dir(&folder).env("TERM", "xterm");
        let run = finish(command.env_remove("NO_COLOR")).exits(status);
        assert!(!(run.stdout + &run.stderr).contains(['\x1b', '\r']), "{arguments:?}");
    }
}
