//! A project's Lean files: reading them, and finding those that `lake build` would build.

use std::collections::{BTreeMap, BTreeSet};
use std::io::ErrorKind;
use std::path::Path;

use super::comparison::PRIVATE_NAME;
use super::lakefile::{self, Lakefile};
use super::lexer::{self, Problem};
use super::outcome::at;
use super::outline::Outline;
use super::{Error, Fault, FaultKind, guard};
use crate::lean::names::is_plain_name;
use crate::lean::skeleton::module_path;

/// The roots that Lean or `verify` has a use for. A module under one could hide theirs.
const TAKEN_ROOTS: [&str; 5] = ["Init", "Std", "Lean", "Lake", PRIVATE_NAME];

/// No more faults than this are reported for one file.
const MOST_FAULTS: usize = 20;

pub(super) struct Module {
    pub(super) name: String,
    pub(super) source: String,
    pub(super) outline: Outline,
    /// What in it is not allowed.
    problems: Vec<Problem>,
}

#[derive(Default)]
pub(super) struct Modules {
    pub(super) lakefile: Lakefile,
    /// The modules that the default targets reach, each after its imports.
    pub(super) built: Vec<Module>,
    pub(super) unbuilt: Vec<Module>,
}

impl Modules {
    /// Reads the folder, and adds a fault for each thing in it that is not allowed.
    pub(super) fn read(folder: &Path, faults: &mut Vec<Fault>) -> Result<Self, Error> {
        let lakefile = match read_lakefile(folder)? {
            Ok(lakefile) => lakefile,
            Err(fault) => {
                faults.push(fault);
                return Ok(Self::default());
            }
        };
        let mut found = BTreeMap::new();
        read_modules(folder, "", &mut found)?;
        let order = build_order(&lakefile, &found, faults);
        let built: Vec<Module> = order.iter().filter_map(|name| found.remove(name)).collect();
        for module in &built {
            let problems = module.problems.iter().take(MOST_FAULTS);
            faults.extend(
                problems.map(|(offset, why)| module.fault(FaultKind::Source, *offset, why)),
            );
        }
        Ok(Self { lakefile, built, unbuilt: found.into_values().collect() })
    }

    pub(super) fn unbuilt_files(&self) -> Vec<String> {
        self.unbuilt.iter().map(|module| module_path(&module.name)).collect()
    }
}

impl Module {
    fn new(name: String, bytes: Vec<u8>) -> Self {
        let source = String::from_utf8_lossy(&bytes).into_owned();
        let read = std::str::from_utf8(&bytes)
            .map_err(|error| (error.valid_up_to(), "the file is not UTF-8".to_owned()))
            .and_then(lexer::tokens)
            .and_then(|tokens| Ok((Outline::new(&tokens)?, guard::problems(&source, &tokens))));
        let (outline, problems) =
            read.unwrap_or_else(|problem| (Outline::default(), vec![problem]));
        Self { name, source, outline, problems }
    }

    pub(super) fn fault(
        &self,
        kind: FaultKind,
        offset: usize,
        message: impl Into<String>,
    ) -> Fault {
        Fault::new(kind, &module_path(&self.name), message).at_offset(&self.source, offset)
    }
}

fn read_lakefile(folder: &Path) -> Result<Result<Lakefile, Fault>, Error> {
    let fault = |file, message| Ok(Err(Fault::new(FaultKind::Project, file, message)));
    if folder.join("lakefile.lean").exists() {
        return fault(
            "lakefile.lean",
            "a lakefile that is a program is not allowed in a certificate",
        );
    }
    let path = folder.join(lakefile::FILE);
    match std::fs::read(&path) {
        Ok(bytes) => Ok(Lakefile::parse(&String::from_utf8_lossy(&bytes))),
        Err(error) if error.kind() == ErrorKind::NotFound => {
            fault(lakefile::FILE, "the file is missing; `tietze emit` makes a project from a trace")
        }
        Err(error) => Err(at(&path)(error)),
    }
}

/// Reads the modules in `folder`, whose names begin with `prefix`. Links to folders are not followed.
fn read_modules(
    folder: &Path,
    prefix: &str,
    found: &mut BTreeMap<String, Module>,
) -> Result<(), Error> {
    for entry in folder.read_dir().map_err(at(folder))? {
        let entry = entry.map_err(at(folder))?;
        let (path, file) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
        if entry.file_type().map_err(at(&path))?.is_dir() {
            if is_plain_name(&file) {
                read_modules(&path, &format!("{prefix}{file}."), found)?;
            }
        } else if let Some(stem) = file.strip_suffix(".lean")
            && !stem.contains('.')
            && path.is_file()
        {
            let name = format!("{prefix}{stem}");
            found.insert(name.clone(), Module::new(name, std::fs::read(&path).map_err(at(&path))?));
        }
    }
    Ok(())
}

/// The modules that the default targets reach, each after its imports.
fn build_order(
    lakefile: &Lakefile,
    found: &BTreeMap<String, Module>,
    faults: &mut Vec<Fault>,
) -> Vec<String> {
    let (mut order, mut entered, mut finished) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    // Each entry is a module and how many of its imports have been followed.
    let mut stack: Vec<(&Module, usize)> =
        targets(lakefile, found, faults).into_iter().rev().map(|module| (module, 0)).collect();
    while let Some((module, followed)) = stack.pop() {
        if followed == 0 && !entered.insert(&module.name) {
            continue;
        }
        let Some((import, offset)) = module.outline.imports.get(followed) else {
            faults.extend(misnamed(&module.name));
            finished.insert(&module.name);
            order.push(module.name.clone());
            continue;
        };
        stack.push((module, followed + 1));
        let mut refuse = |why: &str| {
            faults.push(module.fault(FaultKind::Project, *offset, format!("`{import}` {why}")));
        };
        match found.get(import) {
            Some(_) if !lakefile.can_build(import) => refuse("is in no library of the lakefile"),
            Some(_) if entered.contains(import) && !finished.contains(import) => {
                refuse("imports this module in turn");
            }
            Some(imported) => stack.push((imported, 0)),
            None if guard::allows_import(import) => {}
            None => refuse("is no module of this project, nor in `Init` or `Std.Data`"),
        }
    }
    order
}

/// The modules that the default targets name.
fn targets<'a>(
    lakefile: &Lakefile,
    found: &'a BTreeMap<String, Module>,
    faults: &mut Vec<Fault>,
) -> Vec<&'a Module> {
    let globs: Vec<&String> = lakefile.default_globs().collect();
    let is_target =
        |module: &&Module| globs.iter().any(|glob| lakefile::matches(glob, &module.name));
    let targets: Vec<&Module> = found.values().filter(is_target).collect();
    let mut fault = |message| faults.push(Fault::new(FaultKind::Project, lakefile::FILE, message));
    if globs.is_empty() {
        fault("the default targets reach no module".to_owned());
    }
    for glob in globs.iter().filter(|glob| !lakefile::is_satisfied(glob, found.keys())) {
        fault(format!("`{glob}` selects modules that are missing"));
    }
    targets
}

fn misnamed(module: &str) -> Option<Fault> {
    let root = module.split('.').next().unwrap_or(module);
    let message = if TAKEN_ROOTS.iter().any(|taken| taken.eq_ignore_ascii_case(root)) {
        format!("the name `{root}` is taken")
    } else if !module.split('.').all(is_plain_name) {
        "a module's name is a letter followed by letters, digits and `_`".to_owned()
    } else {
        return None;
    };
    Some(Fault::new(FaultKind::Project, &module_path(module), message))
}
