//! `--into`, for every command that writes certificates.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::report::notice;
use super::{Report, Status};
use crate::audit::printable;
use crate::lean::embed::{Destination, Namespace, Reach};
use crate::lean::{Project, Toolchain};

/// The flags that put certificates into a project of the user's.
#[derive(clap::Args)]
pub struct Embedding {
    /// Put the certificates into this Lake project, and touch none of its files
    #[arg(long, value_name = "PROJECT", requires = "namespace")]
    #[arg(conflicts_with_all = ["output", "toolchain"])]
    into: Option<PathBuf>,
    /// With --into: the namespace of the theorems and the module to import, such as My.Proofs
    #[arg(long, value_name = "NAME", requires = "into", conflicts_with = "output")]
    pub namespace: Option<Namespace>,
    /// With --into: the source folder within PROJECT [default: as lakefile.toml says]
    #[arg(long, value_name = "DIR", requires = "into", conflicts_with = "output")]
    src_dir: Option<PathBuf>,
}

impl Embedding {
    pub fn is_wanted(&self) -> bool {
        self.into.is_some()
    }

    /// Where the certificates go, if into a project.
    pub fn destination(&self) -> anyhow::Result<Option<Destination>> {
        let Some((project, namespace)) = self.into.as_ref().zip(self.namespace.clone()) else {
            return Ok(None);
        };
        Ok(Some(Destination::new(project, namespace, self.src_dir.as_deref())?))
    }
}

fn shown(path: &Path) -> String {
    printable(&path.display().to_string()).to_string()
}

/// Writes the set, and tells the user what is left for them to do.
pub fn write(to: &Destination, project: &Project, report: &mut Report) -> anyhow::Result<()> {
    to.write(project)?;
    let import = format!("import {}", to.namespace());
    let (root, folder, text) = (to.root_module(), to.folder(), &mut report.text);
    writeln!(text, "wrote {} and {}; to use the theorems:", shown(&root), shown(&folder))?;
    writeln!(text, "  {import}")?;
    let (built, library) = match to.reach(project) {
        Reach::Built => ("always", None),
        Reach::Skipped { library, name, .. } => {
            writeln!(
                text,
                "no library of the project builds these modules: add \"{name}\" to \
                 `defaultTargets` in lakefile.toml, and this at its end:"
            )?;
            ("never", Some(library))
        }
        Reach::Unknown { library, .. } => {
            writeln!(
                text,
                "tietze cannot read the libraries of lakefile.lean; if none of them holds {}, add:",
                to.namespace()
            )?;
            ("unknown", Some(library))
        }
        Reach::IfImported => {
            writeln!(
                text,
                "`lake build` checks them only if a module that it builds has that line"
            )?;
            ("if_imported", None)
        }
    };
    for line in library.iter().flat_map(|library| library.lines()) {
        writeln!(text, "  {line}")?;
    }
    let warnings = warnings(to, project);
    for warning in &warnings {
        notice(&format!("warning: {warning}"));
    }
    report.json["output"] = json!(folder.display().to_string());
    report.json["embedding"] = json!({
        "root_module": root.display().to_string(),
        "import": import,
        "built": built,
        "lean_lib": library,
        "warnings": warnings,
    });
    Ok(())
}

fn warnings(destination: &Destination, project: &Project) -> Vec<String> {
    let toolchain = destination.older_toolchain().map(|older| {
        format!("the project has {older}, and certificates need {} or later", Toolchain::default())
    });
    let stack = project.needs_large_stack().then(|| {
        "some terms are so long that Lean may need a larger stack: add \"--tstack=262144\" to \
         `weakLeanArgs` in the lakefile"
            .to_owned()
    });
    toolchain.into_iter().chain(stack).collect()
}

/// Whether the set is what [`write()`] would write.
pub fn check(destination: &Destination, project: &Project) -> anyhow::Result<Report> {
    let (stale, namespace) = (destination.stale_files(project)?, destination.namespace());
    let mut text = String::new();
    for file in &stale {
        writeln!(text, "{}: {}", shown(file), if file.exists() { "differs" } else { "missing" })?;
    }
    if stale.is_empty() {
        writeln!(text, "{namespace} is up to date")?;
    } else {
        writeln!(text, "{namespace} is stale: it is not what would be written without --check")?;
    }
    let files: Vec<_> = stale.iter().map(|file| file.display().to_string()).collect();
    let folder = destination.folder().display().to_string();
    let json = json!({"output": folder, "fresh": stale.is_empty(), "stale_files": files});
    Ok(Report { status: Status::of(Some(stale.is_empty())), text, json })
}
