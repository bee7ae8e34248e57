//! Commands that cannot be run as they stand, held against `--help`.

use crate::support::tietze;

/// `FILE`, `[GOAL]` or `EXPR…`.
pub fn is_placeholder(word: &str) -> bool {
    let name = word.trim_matches(['[', ']', '…']);
    word.ends_with('…')
        || !name.is_empty() && name != "QQ" && name.bytes().all(|byte| byte.is_ascii_uppercase())
}

fn help(path: &[&str]) -> String {
    tietze(&[path, &["--help"]].concat()).exits(0).stdout
}

fn lists(help: &str, command: &str) -> bool {
    let lines = help.lines().skip_while(|line| *line != "Commands:");
    lines.take_while(|line| !line.is_empty()).any(|line| line.starts_with(&format!("  {command} ")))
}

pub fn is_command(word: &str) -> bool {
    static HELP: std::sync::LazyLock<String> = std::sync::LazyLock::new(|| help(&[]));
    !word.is_empty() && lists(&HELP, word)
}

/// Checks the subcommands and flags among the arguments of `tietze`, and says whether they are a
/// whole command: one with an operand and no placeholder. The others only name a command.
pub fn check(arguments: &str) -> Result<bool, String> {
    let words = shlex::split(arguments).ok_or("a quote is left open")?;
    let words = Vec::from_iter(words.iter().map(String::as_str).take_while(|word| *word != ">"));
    let (mut depth, mut text) = (0, help(&[]));
    while let Some(&word) = words.get(depth).filter(|_| text.contains("\nCommands:\n")) {
        if word.starts_with('-') || is_placeholder(word) {
            break;
        } else if !lists(&text, word) {
            return Err(format!("`{word}` is no command, in `{arguments}`"));
        }
        depth += 1;
        text = help(&words[..depth]);
    }
    // An option's own line is indented less than the text that describes it.
    let entries =
        text.lines().filter(|line| line.starts_with("  -") || line.starts_with("      -"));
    let flags = Vec::from_iter(entries.flat_map(|line| line.trim().split([' ', ',']).take(3)));
    let rest = words[depth..].iter().map(|word| word.trim_matches(['[', ']']));
    let is_flag = |word: &&str| word.starts_with('-') && !word.trim_matches('-').is_empty();
    if let Some(flag) = rest.clone().filter(is_flag).find(|flag| !flags.contains(flag)) {
        return Err(format!("there is no `{flag}`, in `{arguments}`"));
    }
    Ok(!rest.clone().all(|word| is_flag(&word)) && !words.iter().any(|word| is_placeholder(word)))
}
