//! What a user's Lake project says of where its modules are, and which of them it builds.

use std::fs;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};

use serde::Deserialize;
use serde_json::json;

use super::{Error, Namespace, Reach};
use crate::lean::Toolchain;
use crate::lean::templates::render;
use crate::lean::verify::lakefile::{can_build, matches};

/// The keys of `lakefile.toml` that bear on modules. The others are passed over.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Package {
    #[serde(default)]
    src_dir: PathBuf,
    #[serde(default)]
    default_targets: Vec<String>,
    #[serde(default, rename = "lean_lib")]
    libraries: Vec<Library>,
    #[serde(default, rename = "lean_exe")]
    programs: Vec<Named>,
    #[serde(default)]
    require: Vec<Named>,
}

#[derive(Clone, Debug, Deserialize)]
struct Named {
    name: String,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Library {
    name: String,
    #[serde(default)]
    src_dir: PathBuf,
    roots: Option<Vec<String>>,
    globs: Option<Globs>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, expecting = "expected a glob or a list of globs")]
enum Globs {
    One(String),
    Many(Vec<String>),
}

/// A project's configuration.
#[derive(Clone, Debug)]
pub(super) enum Lakefile {
    Toml(Package),
    /// A `lakefile.lean`, which only Lake can evaluate.
    Program {
        sets_source: bool,
    },
}

impl Lakefile {
    pub(super) fn read(project: &Path) -> Result<Self, Error> {
        // Where there are both, Lake takes this one.
        if let Some(text) = read(&project.join("lakefile.lean"))? {
            return Ok(Self::Program { sets_source: text.contains("srcDir") });
        }
        let path = project.join("lakefile.toml");
        let text = read(&path)?.ok_or_else(|| Error::NoProject(project.to_owned()))?;
        let package = toml::from_str(&text).map_err(|error: toml::de::Error| {
            Error::Unreadable { path, reason: error.to_string().trim_end().to_owned() }
        })?;
        Ok(Self::Toml(package))
    }

    /// The folder, relative to the project, in which Lake looks for the namespace's modules.
    pub(super) fn source(&self, namespace: &Namespace) -> Result<PathBuf, Error> {
        match self {
            Self::Program { sets_source: true } => Err(Error::UnknownSource),
            Self::Program { sets_source: false } => Ok(PathBuf::new()),
            Self::Toml(package) => {
                let own = package.owner(namespace).map(|library| library.src_dir.as_path());
                Ok(package.src_dir.join(own.unwrap_or(Path::new(""))))
            }
        }
    }

    /// The dependency whose modules probably have the namespace's root.
    pub(super) fn rival(&self, namespace: &Namespace) -> Option<&str> {
        let Self::Toml(package) = self else { return None };
        let mut names = package.require.iter().map(|dependency| dependency.name.as_str());
        let rival = names.find(|name| name.eq_ignore_ascii_case(namespace.parts()[0]));
        rival.filter(|_| package.owner(namespace).is_none())
    }

    /// What `lake build` does with these modules, all of which the namespace's own imports.
    pub(super) fn reach(&self, namespace: &Namespace, modules: &[String]) -> Reach {
        let root = namespace.as_str();
        let mut name = namespace.parts().concat();
        let Self::Toml(package) = self else {
            let library = render("lake/library.lean", &json!({"name": name, "root": root}));
            return Reach::Unknown { library };
        };
        let libraries = || package.libraries.iter();
        if modules.iter().all(|module| libraries().any(|library| library.can_build(module))) {
            let mut defaults = libraries().filter(|it| package.default_targets.contains(&it.name));
            let is_target = defaults.any(|library| library.selects(root));
            return if is_target { Reach::Built } else { Reach::IfImported };
        }
        let programs = package.programs.iter().map(|program| &program.name);
        let taken: Vec<_> = libraries().map(|library| &library.name).chain(programs).collect();
        while taken.contains(&&name) {
            name += "Certificates";
        }
        let source = package.owner(namespace).map(|library| library.src_dir.to_string_lossy());
        let source =
            source.filter(|it| !it.is_empty()).map(|it| toml::Value::from(&*it).to_string());
        let data = json!({"name": name, "root": root, "source": source});
        Reach::Skipped { library: render("lake/library.toml", &data), name }
    }
}

impl Package {
    /// The library that builds the namespace's module, or else one that has a claim on its name.
    /// Of several, Lake takes the last.
    fn owner(&self, namespace: &Namespace) -> Option<&Library> {
        let (module, inside) = (namespace.as_str(), format!("{namespace}.Tietze"));
        let is_near = |library: &&Library| {
            let mut roots = library.roots().into_iter();
            library.selects(&inside) || roots.any(|root| matches(&format!("{root}.*"), module))
        };
        let libraries = || self.libraries.iter();
        libraries().rfind(|it| it.can_build(module)).or_else(|| libraries().rfind(is_near))
    }
}

impl Library {
    fn roots(&self) -> Vec<String> {
        unquoted(self.roots.as_deref().unwrap_or(std::slice::from_ref(&self.name)))
    }

    fn globs(&self) -> Vec<String> {
        match &self.globs {
            None => self.roots(),
            Some(Globs::One(glob)) => unquoted(std::slice::from_ref(glob)),
            Some(Globs::Many(globs)) => unquoted(globs),
        }
    }

    fn selects(&self, module: &str) -> bool {
        self.globs().iter().any(|glob| matches(glob, module))
    }

    fn can_build(&self, module: &str) -> bool {
        can_build(&self.roots(), &self.globs(), module)
    }
}

fn unquoted(names: &[String]) -> Vec<String> {
    names.iter().map(|name| name.replace(['«', '»'], "")).collect()
}

/// The project's toolchain, if it is a release before the one that certificates are written for.
pub(super) fn older_toolchain(project: &Path) -> Option<Toolchain> {
    let version = |toolchain: &Toolchain| {
        let name = toolchain.to_string();
        let mut numbers = name.rsplit(':').next()?.trim_start_matches('v').split('.');
        Some([numbers.next()?.parse::<u32>().ok()?, numbers.next()?.parse().ok()?])
    };
    let toolchain = read(&project.join("lean-toolchain")).ok()??.trim().parse().ok()?;
    (version(&toolchain)? < version(&Toolchain::default())?).then_some(toolchain)
}

/// The path without its `.` parts.
pub(super) fn tidy(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

/// A file's text, if it exists, with the line ends that git may have changed changed back.
pub(super) fn read(path: &Path) -> Result<Option<String>, Error> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(&bytes).replace("\r\n", "\n"))),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            Ok(None)
        }
        Err(error) => Err(Error::Unreadable { path: path.to_owned(), reason: error.to_string() }),
    }
}
