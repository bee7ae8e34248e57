//! Putting certificates into an existing Lake project, under a namespace of their own.
//!
//! ```
//! use tietze::internals::lean::embed::{Destination, Namespace};
//! use tietze::internals::lean::{Options, Project};
//! # let scratch = tempfile::tempdir()?;
//! # let host = scratch.path();
//! # std::fs::write(host.join("lakefile.toml"), "name = 'my'\n[[lean_lib]]\nname = 'My'")?;
//! # let trace = tietze::internals::trace::AnyTrace::read("lean/traces/Braid.json".as_ref())?;
//! # let tietze::internals::trace::AnyCheckedTrace::Words(trace) = trace.check()? else { panic!() };
//!
//! let namespace: Namespace = "My.Proofs".parse()?;
//! let options = Options { namespace: Some(namespace.clone()), ..Options::default() };
//! let project = Project::of_any(&trace, &options)?;
//!
//! let destination = Destination::new(host, namespace, None)?;
//! destination.write(&project)?;
//! assert!(destination.stale_files(&project)?.is_empty());
//! assert_eq!(project.certificates()[0].goals()[0].theorem(), Some("My.Proofs.shift"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod host;
mod namespace;
mod relocate;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use host::Lakefile;
pub use namespace::Namespace;
pub(crate) use relocate::recognize;
pub(super) use relocate::relocate;

use super::{Project, Toolchain};
use crate::output::{self, Staged};

/// The place of one set of certificates in a Lake project: a root module, and a folder beside it.
#[derive(Clone, Debug)]
pub struct Destination {
    project: PathBuf,
    lakefile: Lakefile,
    namespace: Namespace,
    /// The folder from which module names are paths.
    source: PathBuf,
}

/// The paths within a set's folder, with the files' contents.
type Inside<'a> = Vec<(&'a str, &'a str)>;

/// What `lake build` does with a set's modules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reach {
    /// A default target names them.
    Built,
    /// A library holds them, and builds them only if a module that is built imports them.
    IfImported,
    /// No library holds them all.
    Skipped {
        /// A `lean_lib` for `lakefile.toml` that would.
        library: String,
        /// Its name, for `defaultTargets`.
        name: String,
    },
    /// The project has a `lakefile.lean`, which only Lake can read.
    Unknown {
        /// A `lean_lib` that would build them.
        library: String,
    },
}

/// Why a set cannot go into a project. Nothing was changed.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The folder has no lakefile.
    #[error("{} is no Lake project: it has no lakefile.toml or lakefile.lean", .0.display())]
    NoProject(PathBuf),
    /// A file cannot be read, or is malformed.
    #[error("cannot read {}: {reason}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What is wrong.
        reason: String,
    },
    /// A `lakefile.lean` moves its sources, and the caller did not say where to.
    #[error(
        "lakefile.lean sets `srcDir`, and only Lake can evaluate it: name the source folder with \
         --src-dir"
    )]
    UnknownSource,
    /// The namespace would clash with something in the project, which the text names.
    #[error("choose another namespace: {0}")]
    Clash(String),
    /// The project was not made with the destination's namespace in its options.
    #[error("the certificates were not written for the namespace {0}")]
    OtherNamespace(Namespace),
    /// The files cannot be written, or are not tietze's to replace.
    #[error(transparent)]
    Output(#[from] output::Error),
}

impl Destination {
    /// Reads the lakefile in `project`. `source`, relative to that folder, overrides what the
    /// lakefile says of where the namespace's modules are.
    pub fn new(project: &Path, namespace: Namespace, source: Option<&Path>) -> Result<Self, Error> {
        let lakefile = Lakefile::read(project)?;
        if let Some(package) = lakefile.rival(&namespace) {
            return Err(Error::Clash(format!("{namespace} would hide the dependency `{package}`")));
        }
        let source = source.map_or_else(|| lakefile.source(&namespace), |it| Ok(it.to_owned()))?;
        let source = host::tidy(&project.join(source));
        Ok(Self { project: project.to_owned(), lakefile, namespace, source })
    }

    /// The namespace of the theorems, which is also the module to import.
    pub fn namespace(&self) -> &Namespace {
        &self.namespace
    }

    /// The file of that module.
    pub fn root_module(&self) -> PathBuf {
        self.folder().with_extension("lean")
    }

    /// The folder with the traces and all other modules.
    pub fn folder(&self) -> PathBuf {
        self.source.join(self.namespace.folder())
    }

    /// Fails where [`Destination::write`] would for any reason but lack of space.
    pub fn check(&self) -> Result<(), Error> {
        self.stage().map(drop)
    }

    /// Writes the set, whole or not at all, in place of an earlier one that nobody has changed.
    pub fn write(&self, project: &Project) -> Result<(), Error> {
        let (root, inside) = self.files(project)?;
        let mut staged = self.stage()?;
        staged.add_companion(root)?;
        for (path, contents) in inside {
            staged.add(path, contents)?;
        }
        Ok(staged.commit()?)
    }

    /// The files that are missing, that differ from the project's, or that it does not have.
    /// Line ends may be those of Windows.
    pub fn stale_files(&self, project: &Project) -> Result<Vec<PathBuf>, Error> {
        let ((root, inside), folder) = (self.files(project)?, self.folder());
        let inside = inside.into_iter().map(|(path, contents)| (folder.join(path), contents));
        let wanted: BTreeMap<_, _> = inside.chain([(self.root_module(), root)]).collect();
        let (mut stale, mut pending) = (Vec::new(), vec![folder]);
        while let Some(folder) = pending.pop() {
            for name in names_in(&folder).iter().filter(|name| !name.starts_with('.')) {
                let path = folder.join(name);
                if path.is_dir() && !path.is_symlink() {
                    pending.push(path);
                } else if !wanted.contains_key(&path) {
                    stale.push(path);
                }
            }
        }
        for (path, contents) in wanted {
            if !path.is_file() || host::read(&path)?.as_deref() != Some(contents) {
                stale.push(path);
            }
        }
        stale.sort();
        Ok(stale)
    }

    /// What `lake build` does with the project's modules once they are here.
    pub fn reach(&self, project: &Project) -> Reach {
        let files = project.files().filter_map(|(path, _)| path.strip_suffix(".lean"));
        let modules: Vec<_> = files.map(|path| path.replace('/', ".")).collect();
        self.lakefile.reach(&self.namespace, &modules)
    }

    /// The host's toolchain, if it is a release of Lean before [`Toolchain::default`].
    pub fn older_toolchain(&self) -> Option<Toolchain> {
        host::older_toolchain(&self.project)
    }

    /// The root module's source, and the other files.
    fn files<'a>(&self, project: &'a Project) -> Result<(&'a str, Inside<'a>), Error> {
        let (folder, mut root, mut inside) = (self.namespace.folder(), None, Vec::new());
        let other = || Error::OtherNamespace(self.namespace.clone());
        for (path, contents) in project.files() {
            match path.strip_prefix(&folder).ok_or_else(other)? {
                ".lean" => root = Some(contents),
                rest => inside.push((rest.strip_prefix('/').ok_or_else(other)?, contents)),
            }
        }
        Ok((root.ok_or_else(other)?, inside))
    }

    fn stage(&self) -> Result<Staged, Error> {
        let (mut folder, parts) = (self.source.clone(), self.namespace.parts());
        for (index, part) in parts.iter().enumerate() {
            let wanted = [(*part).to_owned(), format!("{part}.lean")];
            let is_twin = |name: &&String| {
                wanted.iter().any(|wanted| wanted != *name && wanted.eq_ignore_ascii_case(name))
            };
            if let Some(twin) = names_in(&folder).iter().find(is_twin) {
                return Err(Error::Clash(format!(
                    "`{part}` differs from {} only in case, which some file systems ignore",
                    folder.join(twin).display()
                )));
            }
            folder.push(part);
            if index + 1 < parts.len() && output::is_output(&folder) {
                let outer = parts[..=index].join(".");
                return Err(Error::Clash(format!("all of {outer} belongs to another set")));
            }
        }
        Ok(Staged::with_companion(&folder, "lean")?)
    }
}

/// Whether the folder is that of a set within some Lake project.
pub fn is_set(folder: &Path) -> bool {
    output::has_companion(folder)
}

/// The names in a folder, which may be missing. The empty path is the working folder.
fn names_in(folder: &Path) -> Vec<String> {
    let entries = Path::new(".").join(folder).read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name().to_string_lossy().into_owned()).collect()
}
