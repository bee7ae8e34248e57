//! Checking with the user's Lake.

use std::num::NonZeroUsize;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::json;

use super::comparison::{Comparison, Message, PRIVATE_NAME, Position, Workspace, write_file};
use super::outcome::last_lines;
use super::{Checker, Error, Event, Fault, FaultKind, Progress, lakefile};
use crate::lean::Toolchain;
use crate::lean::skeleton::module_path;
use crate::lean::templates::render;

/// The axioms of Lean's own logic.
const STANDARD_AXIOMS: [&str; 3] = ["propext", "Classical.choice", "Quot.sound"];

/// A file that is no `module`, since a `module` cannot print axioms.
const AXIOMS_FILE: &str = "TietzeVerifyAxioms.lean";

/// Builds a fresh copy of the project, so that no build product in `folder` is taken on trust.
pub(super) fn check(
    program: &Path,
    folder: &Path,
    workspace: &Workspace,
    jobs: Option<NonZeroUsize>,
    progress: &Progress,
) -> Result<(Checker, Vec<Fault>), Error> {
    let scratch = workspace.write()?;
    let lake = Lake { program, folder: scratch.path(), jobs };
    let toolchain = toolchain(folder)?;
    write_file(&lake.folder.join("lean-toolchain"), &format!("{toolchain}\n"))?;
    write_file(&lake.folder.join(lakefile::FILE), &workspace.lakefile.with_library(PRIVATE_NAME))?;
    progress(&Event::Checking(format!("with lake and {toolchain}")));
    let checker = Checker::Lake(lake.lean_version()?);
    let faults = lake.build(workspace)?;
    Ok((checker, if faults.is_empty() { lake.axiom_faults(workspace)? } else { faults }))
}

/// The project's toolchain. Given `owner/repository:tag`, elan would run a stranger's program.
fn toolchain(folder: &Path) -> Result<Toolchain, Error> {
    let Ok(text) = std::fs::read_to_string(folder.join("lean-toolchain")) else {
        return Ok(Toolchain::default());
    };
    let name = text.trim();
    let origins = ["leanprover/lean4:", "leanprover/lean4-nightly:"];
    let release = origins.iter().find_map(|origin| name.strip_prefix(origin)).unwrap_or(name);
    let toolchain = name.parse().ok().filter(|_| !release.contains(['/', ':']));
    toolchain.ok_or_else(|| Error::ForeignToolchain(name.to_owned()))
}

struct Lake<'a> {
    program: &'a Path,
    folder: &'a Path,
    jobs: Option<NonZeroUsize>,
}

impl Lake<'_> {
    /// Whether Lake succeeded, and all that it printed.
    fn run(&self, arguments: &[&str]) -> Result<(bool, String), Error> {
        let mut command = Command::new(self.program);
        command.args(arguments).current_dir(self.folder).stdin(Stdio::null());
        command.env_remove("LEAN_PATH").env("LAKE_ARTIFACT_CACHE", "false");
        command.envs(self.jobs.map(|jobs| ("LEAN_NUM_THREADS", jobs.to_string())));
        let output = command.output().map_err(|cause| {
            Error::Broken(format!("cannot run {}: {cause}", self.program.display()))
        })?;
        let printed = [output.stdout, output.stderr].join(&b'\n');
        Ok((output.status.success(), String::from_utf8_lossy(&printed).into_owned()))
    }

    /// The first call, in which elan fetches the toolchain if it has to.
    fn lean_version(&self) -> Result<String, Error> {
        let (succeeded, output) = self.run(&["--version"])?;
        let version =
            output.split_once("(Lean version ").and_then(|(_, rest)| rest.split_once(')'));
        let version = version.filter(|_| succeeded).map(|(version, _)| version.to_owned());
        version.ok_or_else(|| broken("`lake --version` failed, so no Lean can run", &output))
    }

    fn build(&self, workspace: &Workspace) -> Result<Vec<Fault>, Error> {
        let (succeeded, output) = self.run(&["build", "--wfail", "--no-ansi"])?;
        let logged = parse_log(&output);
        let mut faults = Vec::new();
        for unit in &workspace.units {
            let file = module_path(&unit.name);
            let messages = logged.iter().filter(|(path, _)| *path == file);
            faults.extend(unit.faults(messages.map(|(_, message)| message))?);
        }
        if !succeeded && faults.is_empty() {
            return Err(broken("`lake build` failed, but Lean rejected nothing", &output));
        }
        Ok(faults)
    }

    /// Asks Lean on which axioms each theorem depends.
    fn axiom_faults(&self, workspace: &Workspace) -> Result<Vec<Fault>, Error> {
        let units = workspace.units.iter().filter(|unit| !unit.comparisons.is_empty());
        let comparisons: Vec<&Comparison> =
            units.clone().flat_map(|unit| &unit.comparisons).collect();
        if comparisons.is_empty() {
            return Ok(Vec::new());
        }
        let imports: Vec<_> = units.map(|unit| &unit.name).collect();
        let numbers: Vec<_> = comparisons.iter().map(|comparison| comparison.number).collect();
        let data = json!({"private": PRIVATE_NAME, "imports": imports, "numbers": numbers});
        write_file(&self.folder.join(AXIOMS_FILE), &render("verify/axioms", &data))?;
        let (succeeded, output) = self.run(&["env", "lean", "--json", AXIOMS_FILE])?;
        let messages = output.lines().filter_map(|line| serde_json::from_str::<Message>(line).ok());
        let answers: Vec<_> = messages.filter_map(|message| parse_axioms(&message.data)).collect();
        if !succeeded || answers.len() != comparisons.len() {
            return Err(broken("Lean did not list the axioms of every theorem", &output));
        }
        let fault = |(comparison, mut axioms): (&Comparison, Vec<String>)| {
            axioms.retain(|axiom| !STANDARD_AXIOMS.contains(&axiom.as_str()));
            let message = format!("`{}` depends on {}", comparison.theorem, axioms.join(", "));
            let fault = Fault { kind: FaultKind::Axiom, message, ..comparison.fault.clone() };
            (!axioms.is_empty()).then_some(fault)
        };
        Ok(comparisons.into_iter().zip(answers).filter_map(fault).collect())
    }
}

fn broken(what: &str, output: &str) -> Error {
    Error::Broken(format!("{what}; `--lean portable` needs no Lake{}", last_lines(output)))
}

/// Lean's messages in Lake's log, with their files. Each is `LEVEL: FILE:LINE:COLUMN: TEXT`, and
/// runs on to the next entry.
fn parse_log(log: &str) -> Vec<(String, Message)> {
    const ENTRIES: [&str; 11] = [
        "error: ",
        "warning: ",
        "info: ",
        "trace: ",
        "✖ [",
        "⚠ [",
        "✔ [",
        "ℹ [",
        "Some required ",
        "Build completed ",
        "Build failed",
    ];
    let (mut messages, mut is_open) = (Vec::<(String, Message)>::new(), false);
    for line in log.lines() {
        if ENTRIES.iter().any(|start| line.starts_with(start)) {
            let entry = parse_entry(line);
            is_open = entry.is_some();
            messages.extend(entry);
        } else if let Some((_, message)) = messages.last_mut().filter(|_| is_open) {
            message.data.extend(["\n", line]);
        }
    }
    messages
}

fn parse_entry(line: &str) -> Option<(String, Message)> {
    let (severity, rest) = line.split_once(": ")?;
    let [file, line, column, data] = rest.splitn(4, ':').collect::<Vec<_>>()[..] else {
        return None;
    };
    let pos = Position { line: line.parse().ok()?, column: column.parse().ok()? };
    let file = file.replace('\\', "/").trim_start_matches("./").to_owned();
    Some((file, Message { severity: severity.to_owned(), pos, data: data.trim().to_owned() }))
}

/// The list in an answer to `#print axioms`.
fn parse_axioms(answer: &str) -> Option<Vec<String>> {
    if answer.trim_end().ends_with("' does not depend on any axioms") {
        return Some(Vec::new());
    }
    let list = answer.split_once("' depends on axioms: [")?.1.trim_end().strip_suffix(']')?;
    Some(list.split(',').map(|axiom| axiom.trim().to_owned()).collect())
}
