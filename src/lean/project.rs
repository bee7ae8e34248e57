//! A Lake project with the certificates of one trace or of many.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::draft::Certified;
use super::names::{is_plain_name, is_reserved};
use super::options::Style;
use super::skeleton::{self, Files};
use super::statement::namespace;
use super::text::Text;
use super::{Certificate, Options, Toolchain, embed, terms, words};
use crate::census::Census;
use crate::census::magmas::MagmaCensus;

/// Up to this many traces about terms have a module each.
const FEW_TRACES: usize = 8;

/// More than those share modules, this many to each. Lean starts once for each module.
const TRACES_IN_MODULE: usize = 125;

/// The files of a Lake project that stands alone: the traces, their certificates, the library
/// modules that those import, and Lake's configuration. Equal traces give equal files.
///
/// With [`Options::namespace`] they are instead the files to [embed] in another project.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Project {
    files: Files,
    certificates: Vec<Certificate>,
    large_stack: bool,
}

/// Why a project cannot be made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProjectError {
    /// A project of many traces was given none.
    #[error("there is no trace to certify")]
    NoTraces,
    /// A trace's name cannot be that of a module.
    #[error(
        "`{0}` cannot name a certificate: use a letter and then letters, digits or `_`, and no \
         name that certificates need, such as `Nat` or `Steps`"
    )]
    BadName(String),
    /// Two traces have one name. Case does not tell them apart, since some file systems ignore it.
    #[error("two certificates are named `{0}`")]
    RepeatedName(String),
    /// The style `calc` was asked for, and the proof is far too long for it.
    #[error(
        "in the style calc this proof would spell out {letters} letters: use the style compact"
    )]
    TooLongForCalc {
        /// The lengths of all its words, added up.
        letters: usize,
    },
}

impl Project {
    /// The project with `trace.json`, and its theorems in the module and namespace `Certificate`.
    ///
    /// In the style `compact` the size is linear in the trace's. In the style `calc` each step
    /// costs the length of its word.
    pub fn of_any<'a>(
        trace: impl Into<Certified<'a>>,
        options: &Options,
    ) -> Result<Self, ProjectError> {
        Self::of_modules(&[(None, vec![(None, trace.into())])], options)
    }

    /// The project with `traces/NAME.json` for each named trace, and its theorems in the module and
    /// namespace `Certificate.NAME`. If more than 8 are about terms, the traces share the modules
    /// `Certificate.Part1`, `Certificate.Part2`, …, 125 to each.
    pub fn of_many<'a>(
        traces: &[(&'a str, impl Into<Certified<'a>> + Copy)],
        options: &Options,
    ) -> Result<Self, ProjectError> {
        let entries = named(traces)?;
        let about_terms = entries.iter().filter(|(_, trace)| matches!(trace, Certified::Terms(_)));
        let modules: Vec<Module> = if about_terms.count() <= FEW_TRACES {
            entries.into_iter().map(|entry| (entry.0.map(str::to_owned), vec![entry])).collect()
        } else {
            let parts = entries.chunks(TRACES_IN_MODULE).zip(1..);
            parts.map(|(part, number)| (Some(format!("Part{number}")), part.to_vec())).collect()
        };
        Self::of_modules(&modules, options)
    }

    /// Like [`Project::of_many`], but with all namespaces in the one module `Certificate`. Lean
    /// starts once for each module, which is most of the time that a test's certificate takes.
    #[cfg(feature = "internals")]
    pub fn in_one_module<'a>(
        traces: &[(&'a str, impl Into<Certified<'a>> + Copy)],
        options: &Options,
    ) -> Result<Self, ProjectError> {
        Self::of_modules(&[(None, named(traces)?)], options)
    }

    /// All files of the folder of a census of magmas but the explorer: a definition and a theorem of
    /// duality for each law, and a theorem for each generating implication and each finite model.
    pub fn of_magma_census(census: &MagmaCensus, toolchain: &Toolchain) -> Self {
        let mut files = terms::census::Plan::new(census).lake_project(toolchain);
        files.extend(census.files().map(|(name, contents)| (name.to_owned(), contents)));
        Self { files, certificates: Vec::new(), large_stack: false }
    }

    /// All files of a census folder, with a theorem `Certificate.row_N` for each row that was
    /// searched. It has no [`Certificate`]: [`Census::pair`] gives the trace of one cell.
    pub fn of_census(census: &Census, toolchain: &Toolchain) -> Self {
        let mut files = words::census::lake_project(census, toolchain);
        files.extend(census.files().map(|(name, contents)| (name.to_owned(), contents)));
        Self { files, certificates: Vec::new(), large_stack: false }
    }

    /// Each file's path from the project's root, with `/` between its parts, and its contents.
    pub fn files(&self) -> impl Iterator<Item = (&str, &str)> {
        self.files.iter().map(|(path, contents)| (path.as_str(), contents.as_str()))
    }

    /// The certificate of each trace, in the order given.
    pub fn certificates(&self) -> &[Certificate] {
        &self.certificates
    }

    /// Whether its terms are so long that Lean needs a larger stack, and it has no lakefile of its
    /// own to ask for one.
    pub fn needs_large_stack(&self) -> bool {
        self.large_stack
    }

    fn of_modules(modules: &[Module], options: &Options) -> Result<Self, ProjectError> {
        let mut sources = BTreeMap::new();
        let mut certificates = Vec::new();
        let mut depth = 0;
        for (name, entries) in modules {
            let (source, written, own_depth) =
                write_module(name.as_deref(), entries, options.style)?;
            sources.insert(namespace(name.as_deref()), source);
            certificates.extend(written);
            depth = depth.max(own_depth);
        }
        let (mut files, folder) = match &options.namespace {
            None => (skeleton::lake_project(sources, depth, &options.toolchain), String::new()),
            Some(namespace) => {
                (embed::relocate(&sources, &mut certificates, namespace)?, namespace.folder() + "/")
            }
        };
        for (name, trace) in modules.iter().flat_map(|(_, entries)| entries) {
            files.insert(folder.clone() + &skeleton::trace_path(*name), trace.to_json());
        }
        let large_stack = options.namespace.is_some() && depth > skeleton::DEPTH_FOR_DEFAULT_STACK;
        Ok(Self { files, certificates, large_stack })
    }
}

/// The source of a module, its certificates, and how deep its terms nest.
pub(crate) fn write_module(
    name: Option<&str>,
    entries: &[Entry],
    style: Option<Style>,
) -> Result<(String, Vec<Certificate>, usize), ProjectError> {
    let drafts = entries.iter().map(|&(name, trace)| trace.draft(name, style));
    let drafts = drafts.collect::<Result<Vec<_>, _>>()?;
    let module = namespace(name);
    let imports: BTreeSet<&str> = drafts.iter().flat_map(|draft| draft.imports()).collect();
    let depth = drafts.iter().map(|draft| draft.depth()).max().unwrap_or(0);
    let mut text = Text::module(&imports, imports.contains(terms::MAGMA));
    let certificates = drafts.iter().map(|draft| draft.write(&module, &mut text)).collect();
    Ok((text.into_source(), certificates, depth))
}

/// A trace, with its name unless it is the project's only one.
type Entry<'a> = (Option<&'a str>, Certified<'a>);

/// The name of a module below `Certificate`, if it is not that one itself, and its traces.
type Module<'a> = (Option<String>, Vec<Entry<'a>>);

/// Checks that the names can be those of files, modules and namespaces.
fn named<'a>(
    traces: &[(&'a str, impl Into<Certified<'a>> + Copy)],
) -> Result<Vec<Entry<'a>>, ProjectError> {
    if traces.is_empty() {
        return Err(ProjectError::NoTraces);
    }
    let mut seen = HashSet::new();
    for &(name, _) in traces {
        if !is_plain_name(name) || is_reserved(name) {
            return Err(ProjectError::BadName(name.to_owned()));
        }
        if !seen.insert(name.to_ascii_lowercase()) {
            return Err(ProjectError::RepeatedName(name.to_owned()));
        }
    }
    Ok(traces.iter().map(|&(name, trace)| (Some(name), trace.into())).collect())
}
