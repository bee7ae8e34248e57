//! Finding traces in what tietze wrote, and the equations in them that a name stands for.

use std::path::{Path, PathBuf};

use super::subject::list;
use super::{Audit, Error, Pair, Subject};
use crate::census::{AnyCensus, is_census};
use crate::lean::{Certificate, Style, embed, trace_path, verify, write_module};
use crate::trace::{AnyCheckedTrace, AnyTrace};

/// A trace, and some of its equations.
#[derive(Clone, Debug)]
pub struct Selection {
    /// The trace.
    pub trace: AnyCheckedTrace,
    /// Its name, if it is a `traces/NAME.json`.
    pub name: Option<String>,
    /// The equations.
    pub subjects: Vec<Subject>,
    /// The cell of a census that the trace was drawn out for, if it was.
    pub pair: Option<Pair>,
    /// The project that the trace may belong to.
    folder: Option<PathBuf>,
}

/// Where a trace is kept.
struct TraceFile {
    name: Option<String>,
    path: PathBuf,
    folder: Option<PathBuf>,
}

/// Reads and replays the traces at a path, as far as `wanted` needs them.
///
/// The path is a trace file, `-` for standard input, or a folder with `trace.json` or
/// `traces/NAME.json`. `wanted` is what [`Audit::subject`] takes; among several traces it is `NAME`
/// or `NAME.GOAL`. With none, every goal is meant. Of a census, it is a pair `E => F`, or for
/// words one equation, for the evidence of its row.
pub fn select(path: &Path, wanted: Option<&str>) -> Result<Vec<Selection>, Error> {
    // Asking first whether it is a census would read a long trace twice.
    match select_in_traces(path, wanted) {
        Err(Error::Read(_)) if is_census(path) => Ok(vec![select_in_census(path, wanted)?]),
        selections => selections,
    }
}

fn select_in_census(path: &Path, wanted: Option<&str>) -> Result<Selection, Error> {
    let unsuitable = |kind: &str| {
        let path = path.display();
        Error::Unsuitable(format!("{path} is {kind}: name a pair, as in 'E => F'"))
    };
    let wanted = wanted.ok_or_else(|| unsuitable("a census"))?;
    let census = AnyCensus::read(path)?;
    let (trace, pair) = match &census {
        _ if wanted.contains(['>', '⇒', '⟹', '→']) => {
            let (row, column) = census.find_pair(wanted)?;
            (census.pair(row, column)?, Some(Pair::of(&census, row, column)))
        }
        AnyCensus::Words(census) => {
            let (row, equations) = (census.family().find(wanted)?, census.family().equations());
            let unsearched =
                || Error::NotFound(format!("the row of {} was not searched", equations[row]));
            (census.row(row).ok_or_else(unsearched)?.into_owned().into(), None)
        }
        AnyCensus::Magmas(_) => {
            return Err(unsuitable("a census of magmas, where a row has no trace"));
        }
    };
    Ok(Selection { subjects: subjects_of(&trace, None)?, trace, name: None, pair, folder: None })
}

fn select_in_traces(path: &Path, wanted: Option<&str>) -> Result<Vec<Selection>, Error> {
    let files = TraceFile::list(path)?;
    let Some(wanted) = wanted else { return files.iter().map(|file| file.select(None)).collect() };
    select_among(path, &files, wanted).or_else(|error| match wanted.strip_prefix("Certificate.") {
        // `prove` prints the name of a goal's theorem.
        Some(rest) if matches!(error, Error::NotFound(_)) => select_among(path, &files, rest),
        _ => Err(error),
    })
}

fn select_among(path: &Path, files: &[TraceFile], wanted: &str) -> Result<Vec<Selection>, Error> {
    let (name, rest) =
        wanted.split_once('.').map_or((wanted, None), |(name, rest)| (name, Some(rest)));
    let named = files.iter().find(|file| path.is_dir() && file.name.as_deref() == Some(name));
    let selection = match (named, files) {
        (Some(file), _) => file.select(rest)?,
        (None, [only]) => only.select(Some(wanted))?,
        (None, [first, ..]) if first.name.is_none() => first.select(Some(wanted))?,
        (None, _) => {
            let names = list(files.iter().map(|file| file.name.as_deref().unwrap_or_default()));
            return Err(Error::NotFound(format!(
                "there is no trace `{name}`; say NAME or NAME.GOAL, where NAME is one of {names}"
            )));
        }
    };
    Ok(vec![selection])
}

impl TraceFile {
    /// The traces at a path: at least one, and the unnamed one first.
    fn list(path: &Path) -> Result<Vec<Self>, Error> {
        if !path.is_dir() {
            return Ok(vec![Self::at(path)]);
        }
        let names = verify::named_traces(path).map_err(|cause| Error::unreadable(path, cause))?;
        let named = names.iter().map(|name| path.join(trace_path(Some(name))));
        let unnamed =
            Some(path.join("trace.json")).filter(|file| file.exists() || names.is_empty());
        Ok(unnamed.into_iter().chain(named).map(|file| Self::at(&file)).collect())
    }

    fn at(path: &Path) -> Self {
        let parent = path.parent();
        let (name, folder) = if parent.is_some_and(|parent| parent.ends_with("traces")) {
            let name = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
            (name, parent.and_then(Path::parent))
        } else {
            (None, parent.filter(|_| path.ends_with("trace.json")))
        };
        Self { name, path: path.to_owned(), folder: folder.map(Path::to_owned) }
    }

    fn read(&self) -> Result<AnyCheckedTrace, Error> {
        let trace = if self.path == Path::new("-") {
            AnyTrace::from_reader(std::io::stdin().lock(), "<stdin>")?
        } else {
            AnyTrace::read(&self.path)?
        };
        Ok(trace.check().map_err(|rejection| rejection.in_trace(self.name.as_deref()))?)
    }

    fn select(&self, wanted: Option<&str>) -> Result<Selection, Error> {
        let trace = self.read()?;
        let subjects = subjects_of(&trace, wanted)?;
        Ok(Selection {
            trace,
            name: self.name.clone(),
            subjects,
            pair: None,
            folder: self.folder.clone(),
        })
    }
}

fn subjects_of(trace: &AnyCheckedTrace, wanted: Option<&str>) -> Result<Vec<Subject>, Error> {
    match trace {
        AnyCheckedTrace::Words(trace) => subjects(trace, wanted),
        AnyCheckedTrace::Polynomials(trace) => subjects(trace, wanted),
        AnyCheckedTrace::Terms(trace) => subjects(trace, wanted),
    }
}

fn subjects(trace: &impl Audit, wanted: Option<&str>) -> Result<Vec<Subject>, Error> {
    match wanted {
        Some(wanted) => Ok(vec![trace.subject(wanted)?]),
        None => Ok(trace.subjects()),
    }
}

impl Selection {
    /// The trace's certificate, if the folder that it came from holds that as tietze writes it, so
    /// that its line numbers are right. A trace that shares its module with others has none. Costs
    /// as much as writing the certificate.
    pub fn certificate(&self) -> Option<Certificate> {
        let folder = Path::new(".").join(self.folder.as_ref()?).canonicalize().ok()?;
        let is_embedded = embed::is_set(&folder);
        let root = if is_embedded { folder } else { folder.join("Certificate") };
        let file = match &self.name {
            Some(name) => root.join(format!("{name}.lean")),
            None => root.with_extension("lean"),
        };
        let written = read_text(&file).ok()?;
        let steps = match &self.trace {
            AnyCheckedTrace::Words(trace) => proving_steps(trace),
            AnyCheckedTrace::Polynomials(trace) => proving_steps(trace),
            AnyCheckedTrace::Terms(trace) => proving_steps(trace),
        };
        // In `calc` each step has a line.
        let calc = (steps <= written.lines().count()).then_some(Style::Calc);
        let name = self.name.as_deref();
        calc.into_iter().chain([Style::Compact]).find_map(|style| {
            let (source, mut certificates, _) =
                write_module(name, &[(name, (&self.trace).into())], Some(style)).ok()?;
            if is_embedded {
                return embed::recognize(&source, certificates.pop()?, &written);
            }
            certificates.pop().filter(|_| source == written)
        })
    }
}

/// How many steps the proved goals rest on.
fn proving_steps(trace: &impl Audit) -> usize {
    let goals: Vec<_> = trace.subjects().iter().filter_map(|goal| goal.derivation(trace)).collect();
    trace.needed(&goals).iter().map(|&id| trace.sources(id).len()).sum()
}

/// A file's text, with the line ends that git may have changed changed back.
pub(super) fn read_text(path: &Path) -> std::io::Result<String> {
    Ok(String::from_utf8_lossy(&std::fs::read(path)?).replace("\r\n", "\n"))
}
