//! Checking with the portable Lean, a WebAssembly build that runs under Node.

mod install;
mod packages;
mod schedule;

use std::fs::{self, File};
use std::num::NonZeroUsize;
use std::path::Path;
use std::process::Stdio;

use sha2::{Digest, Sha256};

use super::comparison::{Message, Unit, Workspace, write_file};
use super::outcome::{at, last_lines};
use super::{Checker, Error, Event, Fault, Progress};
use crate::lean::skeleton::module_path;
use crate::output::hex;
use install::Installation;

/// The version of Lean in the pinned package.
const VERSION: &str = "4.28.0-pre";

/// Each start can take 2 GB.
const DEFAULT_JOBS: usize = 2;

/// The files that Lean writes for a module.
const PRODUCTS: [&str; 4] = ["olean", "olean.server", "olean.private", "ir"];

/// Before this line the build prints debugging output, with a piece of the user's file in it.
const START_OF_MESSAGES: &str = "[DEBUG:G] Now calling lean_shell_main...\n";

/// The last line that `run.js` prints if Lean ends by itself, before the number.
const EXIT_STATUS: &str = "exit status: ";

pub(super) fn check(
    workspace: &Workspace,
    jobs: Option<NonZeroUsize>,
    progress: &Progress,
) -> Result<(Checker, Vec<Fault>), Error> {
    let installation = Installation::get(progress)?;
    let scratch = workspace.write()?;
    write_file(&scratch.path().join("run.cjs"), include_str!("run.js"))?;
    let build = Build { installation, workspace, folder: scratch.path(), keys: keys(workspace) };
    let units = &workspace.units;
    let announce = |index: usize| {
        if !build.cache_entry(index).is_some_and(|entry| entry.exists()) {
            let (name, count) = (&units[index].name, units.len());
            progress(&Event::Checking(format!("{name} ({} of {count})", index + 1)));
        }
    };
    let jobs = jobs.map_or(DEFAULT_JOBS, NonZeroUsize::get);
    let faults = schedule::run(units, jobs, announce, |index| build.check(index))?;
    Ok((Checker::Portable(VERSION.to_owned()), faults))
}

/// For each unit, a hash of all that decides what Lean makes of it.
fn keys(workspace: &Workspace) -> Vec<String> {
    let mut keys: Vec<String> = Vec::new();
    for unit in &workspace.units {
        let imports: Vec<&String> = unit.imports.iter().map(|&import| &keys[import]).collect();
        let inputs = serde_json::json!([arguments(workspace, unit), unit.text, imports]);
        keys.push(hex(&Sha256::digest(inputs.to_string())));
    }
    keys
}

/// Lean's command line for a unit.
fn arguments(workspace: &Workspace, unit: &Unit) -> Vec<String> {
    let mut options = workspace.lakefile.options(&unit.name);
    options.extend(["Elab.async=false", "warningAsError=true"].map(str::to_owned));
    let files = ["--json", "-j1", "-o", &product(unit, "olean"), &module_path(&unit.name)];
    options.iter().map(|option| format!("-D{option}")).chain(files.map(str::to_owned)).collect()
}

/// The path of a build product, relative to the folder.
fn product(unit: &Unit, extension: &str) -> String {
    format!(".olean/{}.{extension}", unit.name.replace('.', "/"))
}

struct Build<'a> {
    installation: Installation,
    workspace: &'a Workspace,
    folder: &'a Path,
    keys: Vec<String>,
}

impl Build<'_> {
    /// Where a unit's products are kept between runs. Only the library's are: certificates are
    /// checked anew each time.
    fn cache_entry(&self, index: usize) -> Option<std::path::PathBuf> {
        let is_library = self.workspace.units[index].name.split('.').any(|part| part == "Tietze");
        is_library.then(|| self.installation.modules().join(&self.keys[index]))
    }

    /// Checks a unit whose imports have been accepted.
    fn check(&self, index: usize) -> Result<Vec<Fault>, Error> {
        let unit = &self.workspace.units[index];
        let olean = self.folder.join(product(unit, "olean"));
        fs::create_dir_all(olean.parent().unwrap_or(self.folder)).map_err(at(&olean))?;
        let Some(entry) = self.cache_entry(index) else { return self.run_lean(unit) };
        // The lock only saves two processes from doing the same work, so it is fine to lack it.
        let _lock = File::create(entry.with_extension("lock")).inspect(|file| _ = file.lock());
        let built = |extension| self.folder.join(product(unit, extension));
        if PRODUCTS.iter().all(|name| fs::copy(entry.join(name), built(name)).is_ok()) {
            return Ok(Vec::new());
        }
        let faults = self.run_lean(unit)?;
        if faults.is_empty() {
            // A cache that cannot be written to costs time, and nothing else.
            let _ = crate::output::Staged::new(&entry).map(|mut staged| {
                let mut add =
                    |name| fs::read(built(name)).is_ok_and(|bytes| staged.add(name, bytes).is_ok());
                PRODUCTS.into_iter().all(&mut add).then(|| staged.commit())
            });
        }
        Ok(faults)
    }

    fn run_lean(&self, unit: &Unit) -> Result<Vec<Fault>, Error> {
        // Files, since Node's synchronous writes fail on a pipe that is full.
        let [out, err] = ["out", "err"].map(|extension| self.folder.join(product(unit, extension)));
        let mut command = self.installation.node();
        command.args(["--wasm-lazy-validation", "--stack-size=7000", "run.cjs"]);
        command.arg(self.installation.home()).args(arguments(self.workspace, unit));
        command.current_dir(self.folder).stdin(Stdio::null());
        command.stdout(File::create(&out).map_err(at(&out))?);
        command.stderr(File::create(&err).map_err(at(&err))?);
        let status =
            command.status().map_err(|cause| self.broken(&format!("did not start: {cause}")))?;
        let read = |path: &Path| {
            Ok(String::from_utf8_lossy(&fs::read(path).map_err(at(path))?).into_owned())
        };
        let (output, errors) = (read(&out)?, read(&err)?);
        let printed = output.rsplit_once(START_OF_MESSAGES).map_or("", |(_, messages)| messages);
        let messages = printed.lines().filter_map(|line| serde_json::from_str(line).ok());
        let faults = unit.faults(&messages.collect::<Vec<Message>>())?;
        let ending = output.lines().next_back().filter(|line| line.starts_with(EXIT_STATUS));
        let is_success = ending.is_some_and(|line| &line[EXIT_STATUS.len()..] == "0");
        if !faults.is_empty() || is_success && self.folder.join(product(unit, "olean")).exists() {
            return Ok(faults);
        }
        let status = ending.map_or_else(|| status.to_string(), str::to_owned);
        let file = module_path(&unit.name);
        Err(self.broken(&format!(
            "crashed or ran out of memory on {file} ({status}){}",
            last_lines(&errors)
        )))
    }

    fn broken(&self, what: &str) -> Error {
        Error::Broken(format!(
            "the portable Lean {what}\nIt has 2 GB of memory and a small stack, and Lake has neither \
             limit. If it fails on every project, delete {} to have it installed anew.",
            self.installation.home().display()
        ))
    }
}
