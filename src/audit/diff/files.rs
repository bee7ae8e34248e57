//! The files of certificates: whether they are stale, and how those of two folders differ.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::Path;

use super::{Diff, Difference, Facts, Topic, Traces};
use crate::audit::Error;
use crate::audit::folder::read_text;
use crate::census::AnyCensus;
use crate::lean::{Options, Project, ProjectError, Style};
use crate::trace::AnyCheckedTrace;

/// The text of each file, by its path in the folder.
pub(crate) type Files = BTreeMap<String, String>;

/// The files of a project that are neither Lean nor traces.
const CONFIGURATION: [&str; 3] = ["lakefile.toml", "lake-manifest.json", "lean-toolchain"];

/// What a project may have been written with, likeliest first.
pub(crate) const STYLES: [Option<Style>; 3] = [None, Some(Style::Compact), Some(Style::Calc)];

/// Compares a folder with a fresh one: file by file, and if they differ, in meaning too.
///
/// A Lean file or a trace that the fresh one lacks is stale; other such files are passed over. Line
/// ends may be those of Windows. A folder that is missing counts as empty.
pub fn stale_files(folder: &Path, fresh: &Path) -> Result<Diff, Error> {
    let wanted = read(fresh, |_| true)?;
    let found = read(folder, |path| {
        let is_trace = path.starts_with("traces/") && path.ends_with(".json");
        wanted.contains_key(path) || is_of_certificate(path) || is_trace
    })?;
    let mut differences = facts(found).compare(facts(wanted));
    // If the old traces cannot be read, the files have said so.
    if !differences.is_empty()
        && let Ok(diff) = super::diff(folder, fresh)
    {
        differences.extend(diff.differences.into_iter().filter(|each| each.topic != Topic::File));
    }
    Ok(Diff::new(differences))
}

/// Lean files that are just what their traces give can differ only by the traces and the options,
/// and their lemmas' numbers would be noise. Any others are compared as text.
pub(super) fn diff_certificates<Evidence>(
    sides: [(&Path, &Evidence); 2],
    options: fn(&Files, &Evidence) -> Option<Facts>,
) -> Result<Vec<Difference>, Error> {
    if !sides.iter().all(|(folder, _)| folder.join(CONFIGURATION[0]).is_file()) {
        return Ok(Vec::new());
    }
    let (old, new) = (read(sides[0].0, is_of_certificate)?, read(sides[1].0, is_of_certificate)?);
    Ok(match options(&old, sides[0].1).zip(options(&new, sides[1].1)) {
        Some((old, new)) => old.compare(new),
        None => facts(old).compare(facts(new)),
    })
}

/// The options with which the traces give exactly these files, if any do.
pub(super) fn options(files: &Files, traces: &Traces) -> Option<Facts> {
    let toolchain = files.get("lean-toolchain")?.trim();
    let traces: Vec<_> = traces.iter().map(|(name, trace)| (name.as_deref(), trace)).collect();
    let project = STYLES.into_iter().find_map(|style| {
        let options = Options { style, toolchain: toolchain.parse().ok()?, namespace: None };
        project(&traces, &options).ok().filter(|project| gives(project, files))
    })?;
    let mut styles: Vec<_> =
        project.certificates().iter().map(|each| each.style().to_string()).collect();
    styles.sort_unstable();
    styles.dedup();
    let mut facts = Facts::default();
    facts.add(Topic::Option, "style", styles.join(" and "));
    facts.add(Topic::Option, "toolchain", toolchain);
    Some(facts)
}

/// The toolchain with which the census gives exactly these files, if any does.
pub(super) fn census_options(files: &Files, census: &AnyCensus) -> Option<Facts> {
    let toolchain = files.get("lean-toolchain")?.trim();
    let mut facts = Facts::default();
    facts.add(Topic::Option, "toolchain", toolchain);
    let project = match census {
        AnyCensus::Words(census) => Project::of_census(census, &toolchain.parse().ok()?),
        AnyCensus::Magmas(census) => Project::of_magma_census(census, &toolchain.parse().ok()?),
    };
    gives(&project, files).then_some(facts)
}

fn gives(project: &Project, files: &Files) -> bool {
    let files = files.iter().map(|(path, text)| (path.as_str(), text.as_str()));
    project.files().filter(|(path, _)| is_of_certificate(path)).eq(files)
}

/// The project of one unnamed trace, or of named ones.
pub(crate) fn project(
    traces: &[(Option<&str>, &AnyCheckedTrace)],
    options: &Options,
) -> Result<Project, ProjectError> {
    if let [(None, trace)] = *traces {
        return Project::of_any(trace, options);
    }
    let named = traces.iter().map(|&(name, trace)| (name.unwrap_or("trace.json"), trace));
    Project::of_many(&named.collect::<Vec<_>>(), options)
}

pub(crate) fn is_of_certificate(path: &str) -> bool {
    path.ends_with(".lean") || CONFIGURATION.contains(&path)
}

fn facts(files: Files) -> Facts {
    Facts(files.into_iter().map(|(path, text)| ((Topic::File, path), text)).collect())
}

/// The wanted files below a folder, apart from hidden ones. A folder that is missing has none.
pub(crate) fn read(folder: &Path, is_wanted: impl Fn(&str) -> bool) -> Result<Files, Error> {
    let mut files = BTreeMap::new();
    let mut pending = vec![String::new()];
    while let Some(prefix) = pending.pop() {
        let entries = match folder.join(&prefix).read_dir() {
            Err(cause) if cause.kind() == ErrorKind::NotFound => continue,
            entries => entries.and_then(Iterator::collect::<Result<Vec<_>, _>>),
        };
        for entry in entries.map_err(|cause| Error::unreadable(folder.join(&prefix), cause))? {
            let name = entry.file_name().to_string_lossy().into_owned();
            let path = format!("{prefix}{name}");
            if name.starts_with('.') {
                continue;
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push(path + "/");
            } else if is_wanted(&path) {
                let text = read_text(&entry.path());
                files.insert(path, text.map_err(|cause| Error::unreadable(entry.path(), cause))?);
            }
        }
    }
    Ok(files)
}
