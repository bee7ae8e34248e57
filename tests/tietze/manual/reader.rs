//! Following a page from top to bottom, in a folder of its own.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use itertools::Itertools;
use tempfile::TempDir;

use super::page::{Block, Item, Page};
use super::{REFRESH, scripts, synopsis};
use crate::lean;
use crate::support::{files_in, finish, root, tietze_on};

type Checked = Result<(), String>;

pub struct Reader {
    pub folder: TempDir,
    /// The page, with what its commands print today.
    pub fresh: String,
    pub faults: Vec<(usize, String)>,
    /// The output that differs from what is shown, which a refresh mends.
    pub stale: Vec<(usize, String)>,
}

impl Reader {
    /// Of the repository, the commands see only the folders in `visible`.
    pub fn follow(text: &str, visible: &[&str]) -> Self {
        let folder = TempDir::new().unwrap();
        for name in visible {
            std::os::unix::fs::symlink(root().join(name), folder.path().join(name)).unwrap();
        }
        let mut reader = Self { folder, fresh: String::new(), faults: vec![], stale: vec![] };
        let (page, mut copied) = (Page::parse(text), 0);
        let mut in_blocks = Vec::new();
        for (line, item) in &page.items {
            let checked = match item {
                Item::Block(block) if block.language() == "console" => {
                    reader.fresh += &text[copied..block.range.start];
                    copied = block.range.end;
                    in_blocks.extend(block.text.lines().filter_map(|it| it.strip_prefix("$ ")));
                    reader.console(*line, &block.text)
                }
                Item::Block(block) => reader.block(block),
                Item::Span(code) if in_blocks.contains(&code.as_str()) => Ok(()),
                Item::Span(code) => reader.span(code),
                Item::Link(_) => Ok(()),
            };
            reader.faults.extend(checked.err().map(|fault| (*line, fault)));
        }
        reader.fresh += &text[copied..];
        reader
    }

    /// Runs a command, and gives what it printed if it has the status that its comment names.
    fn run(&self, command: &str) -> Result<String, String> {
        let binaries = Path::new(env!("CARGO_BIN_EXE_tietze")).parent().unwrap();
        let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("bash");
        shell.args(["-e", "-o", "pipefail", "-c", command]).current_dir(&self.folder);
        shell.env("PATH", path).env_remove("GITHUB_ACTIONS");
        let needs_lean = command.contains("verify") && !command.contains("--no-lean");
        let run =
            if needs_lean { lean::exclusively(|| finish(&mut shell)) } else { finish(&mut shell) };
        let expected = command.split_once("# status ").map_or("0", |(_, rest)| &rest[..1]);
        if run.status.to_string() != expected {
            return Err(format!(
                "`{command}` has status {}\n{}{}",
                run.status, run.stderr, run.stdout
            ));
        }
        // Lean's progress depends on what is in the cache.
        Ok(if needs_lean { run.stdout } else { run.stderr + &run.stdout })
    }

    fn console(&mut self, line: usize, text: &str) -> Checked {
        let entries = text.strip_prefix("$ ").ok_or("a console block must begin with `$ `")?;
        for entry in entries.replace("\n$ ", "\n\0").split('\0') {
            let (command, shown) = entry.split_once('\n').unwrap();
            if scripts::is_outside(command) {
                return Err(format!("no test runs `{command}`: put it in an `sh` block"));
            }
            let printed = self.run(command)?;
            if comparable(&printed) != comparable(shown) {
                self.stale.push((line, format!("`{command}` prints\n{printed}{REFRESH}")));
            }
            self.fresh += &format!("$ {command}\n{printed}");
        }
        Ok(())
    }

    fn command(&self, command: &str) -> Checked {
        if scripts::is_outside(command) {
            scripts::check(command)
        } else if scripts::is_benchmarked(command) {
            Ok(())
        } else {
            self.run(command).map(drop)
        }
    }

    fn block(&self, block: &Block) -> Checked {
        if let Some(test) = block.attribute("test") {
            return scripts::has_function(test)
                .then_some(())
                .ok_or(format!("there is no test {test}"));
        }
        if let Some(name) = block.attribute("file") {
            let file = self.folder.path().join(name);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, &block.text).unwrap();
        }
        let mut lines = block.text.lines().map(str::trim).filter(|line| !line.is_empty());
        match block.language() {
            "sh" => lines.filter(|it| !it.starts_with('#')).try_for_each(|it| self.command(it)),
            "yaml" => lines
                .filter_map(|line| line.trim_start_matches("- ").strip_prefix("run: "))
                .try_for_each(|command| self.command(command)),
            "tietze" => {
                let run = tietze_on(block.text.as_str(), &["complete", "-", "--timeout", "0.01"]);
                if run.status == 2 { Err(run.stderr) } else { Ok(()) }
            }
            "lean" if block.attribute("file").is_none() => self.lean(&block.text),
            "" | "text" | "json" | "toml" | "rust" | "lean" => {
                let is_command = |line: &&str| {
                    line.starts_with("$ ")
                        || is_tietze(line) && !line.starts_with("tietze =")
                        || scripts::is_outside(line)
                };
                lines.find(is_command).map_or(Ok(()), |line| Err(format!("nothing runs `{line}`")))
            }
            other => Err(format!("nothing checks a block of `{other}`")),
        }
    }

    /// Each paragraph must be in a Lean file that the commands above have written.
    fn lean(&self, shown: &str) -> Checked {
        let files = files_in(self.folder.path()).into_iter();
        let files = files.filter(|(path, _)| path.extension().is_some_and(|it| it == "lean"));
        let written = files.map(|(_, bytes)| String::from_utf8(bytes).unwrap()).join("\n");
        let written = written.split_whitespace().join(" ");
        let mut paragraphs = shown.split("\n\n");
        let missing = paragraphs.find(|it| !written.contains(&it.split_whitespace().join(" ")));
        missing.map_or(Ok(()), |text| Err(format!("no command above has written\n{text}")))
    }

    fn span(&self, code: &str) -> Checked {
        if scripts::is_outside(code) {
            // A program alone is only a name, and so is `cargo add` with nothing to add.
            let is_name = !code.contains(' ') || code == "cargo add";
            return if is_name { Ok(()) } else { scripts::check(code) };
        }
        if is_tietze(code) {
            let calls = code.split(" | ").filter_map(|call| call.split_once("tietze "));
            let whole: Vec<_> = calls.map(|(_, it)| synopsis::check(it)).try_collect()?;
            return if whole.contains(&false) { Ok(()) } else { self.command(code) };
        }
        // The program's name is often left out, as in `emit --check`.
        if code.contains(" -") && synopsis::is_command(scripts::program(code)) {
            synopsis::check(code)?;
        }
        Ok(())
    }
}

fn is_tietze(code: &str) -> bool {
    scripts::programs(code).any(|program| program == "tietze") && code.contains("tietze ")
}

/// Lines of Lean move whenever a template does, and have a test of their own. Which Lean runs
/// depends on the machine.
fn comparable(output: &str) -> String {
    let parts = output.split(".lean:").enumerate().map(|(index, part)| {
        if index == 0 { part } else { part.trim_start_matches(|c: char| c.is_ascii_digit()) }
    });
    parts.format(".lean:").to_string().split('\n').map(without_checker).join("\n")
}

fn without_checker(line: &str) -> &str {
    line.split(" accepted by ").next().unwrap()
}
