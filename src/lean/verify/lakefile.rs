//! The part of `lakefile.toml` that a certificate may use, and what Lake builds from it.

use serde::{Deserialize, Serialize};
use toml::{Table, Value};

use super::{Fault, FaultKind, guard};

pub(super) const FILE: &str = "lakefile.toml";

/// Any other key is refused: among them are dependencies, plug-ins and arguments for Lean.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
pub(super) struct Lakefile {
    name: String,
    version: Option<String>,
    description: Option<String>,
    keywords: Option<Vec<String>>,
    homepage: Option<String>,
    license: Option<String>,
    #[serde(default)]
    default_targets: Vec<String>,
    /// Only the size of Lean's stack may be set.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    weak_lean_args: Vec<String>,
    #[serde(default)]
    lean_options: Table,
    #[serde(default, rename = "lean_lib")]
    libraries: Vec<Library>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase")]
struct Library {
    name: String,
    roots: Option<Vec<String>>,
    globs: Option<Vec<String>>,
    #[serde(default, skip_serializing_if = "Table::is_empty")]
    lean_options: Table,
}

impl Lakefile {
    pub(super) fn parse(text: &str) -> Result<Self, Fault> {
        let fault = |message: String| Fault::new(FaultKind::Project, FILE, message);
        let lakefile: Self = toml::from_str(text).map_err(|error: toml::de::Error| {
            let offset = error.span().map_or(0, |span| span.start);
            fault(format!("not a certificate's lakefile: {}", error.message()))
                .at_offset(text, offset)
        })?;
        let tables = lakefile.libraries.iter().map(|library| &library.lean_options);
        for (name, value) in tables.chain([&lakefile.lean_options]).flat_map(flatten) {
            if !guard::allows_option(&name) && (&*name, &*value) != ("warningAsError", "true") {
                return Err(fault(format!(
                    "option `{name} = {value}` is not allowed in a certificate"
                )));
            }
        }
        let sets_stack = |argument: &&String| {
            argument.strip_prefix("--tstack=").is_some_and(|size| size.parse::<u32>().is_ok())
        };
        if let Some(argument) = lakefile.weak_lean_args.iter().find(|arg| !sets_stack(arg)) {
            return Err(fault(format!(
                "`weakLeanArgs` may not hold `{argument}` in a certificate"
            )));
        }
        let is_library = |name: &&String| lakefile.libraries.iter().any(|lib| lib.name == **name);
        match lakefile.default_targets.iter().find(|name| !is_library(name)) {
            Some(name) => Err(fault(format!("the default target `{name}` is no `lean_lib`"))),
            None => Ok(lakefile),
        }
    }

    /// The globs of the libraries that a bare `lake build` builds.
    pub(super) fn default_globs(&self) -> impl Iterator<Item = &String> {
        let is_default = |library: &&Library| self.default_targets.contains(&library.name);
        self.libraries.iter().filter(is_default).flat_map(Library::globs)
    }

    /// Whether Lake would build this module if another imported it.
    pub(super) fn can_build(&self, module: &str) -> bool {
        self.libraries.iter().any(|library| library.can_build(module))
    }

    /// The options of a module, each as `name=value`. A later one overrides an earlier.
    pub(super) fn options(&self, module: &str) -> Vec<String> {
        let library = self.libraries.iter().rfind(|library| library.can_build(module));
        let tables = [&self.lean_options].into_iter().chain(library.map(|lib| &lib.lean_options));
        tables.flat_map(flatten).map(|(name, value)| format!("{name}={value}")).collect()
    }

    /// The text of this lakefile with one more library.
    pub(super) fn with_library(&self, name: &str) -> String {
        let mut lakefile = self.clone();
        lakefile.libraries.push(Library { name: name.to_owned(), ..Library::default() });
        toml::to_string(&lakefile).expect("what was read from TOML can be written as TOML")
    }
}

impl Library {
    fn roots(&self) -> &[String] {
        self.roots.as_deref().unwrap_or(std::slice::from_ref(&self.name))
    }

    fn globs(&self) -> &[String] {
        self.globs.as_deref().unwrap_or(self.roots())
    }

    fn can_build(&self, module: &str) -> bool {
        can_build(self.roots(), self.globs(), module)
    }
}

/// Whether a library with these roots and globs would build the module if another imported it.
pub(in crate::lean) fn can_build(roots: &[String], globs: &[String], module: &str) -> bool {
    let selects = |module: &str| globs.iter().any(|glob| matches(glob, module));
    selects(module) || roots.iter().any(|root| is_below(module, root) && selects(root))
}

/// `A` selects that module, `A.+` those below it, and `A.*` both.
pub(in crate::lean) fn matches(glob: &str, module: &str) -> bool {
    named_by(glob) == Some(module) || parent_of(glob).is_some_and(|parent| is_below(module, parent))
}

/// Whether what a glob names is among these modules. If not, Lake fails to find a file or a folder.
pub(super) fn is_satisfied<'a>(
    glob: &str,
    mut modules: impl Iterator<Item = &'a String> + Clone,
) -> bool {
    named_by(glob).is_none_or(|name| modules.clone().any(|module| module == name))
        && parent_of(glob).is_none_or(|parent| modules.any(|module| is_below(module, parent)))
}

fn parent_of(glob: &str) -> Option<&str> {
    glob.strip_suffix(".+").or(glob.strip_suffix(".*"))
}

fn named_by(glob: &str) -> Option<&str> {
    (!glob.ends_with(".+")).then(|| glob.strip_suffix(".*").unwrap_or(glob))
}

fn is_below(module: &str, parent: &str) -> bool {
    module.strip_prefix(parent).is_some_and(|rest| rest.starts_with('.'))
}

/// TOML reads a dotted option as nested tables.
fn flatten(table: &Table) -> Vec<(String, String)> {
    let entry = |(key, value): (&String, &Value)| match value {
        Value::Table(inner) => flatten(inner)
            .into_iter()
            .map(|(name, value)| (format!("{key}.{name}"), value))
            .collect(),
        Value::String(text) => vec![(key.clone(), text.clone())],
        _ => vec![(key.clone(), value.to_string())],
    };
    table.iter().flat_map(entry).collect()
}
