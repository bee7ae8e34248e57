//! Whether a folder of certificates is as tietze wrote it.
//!
//! The manifest tells which file was edited. But it can be edited too, so each file is also held
//! against what the traces give.

use std::collections::BTreeMap;
use std::path::Path;

use itertools::Itertools;
use sha2::{Digest, Sha256};

use super::finding::shell_word;
use super::{Finding, Kind};
use crate::audit::Error;
use crate::audit::diff::files::{Files, STYLES, is_of_certificate, project, read};
use crate::audit::folder::read_text;
use crate::census::is_census;
use crate::lean::embed::is_set;
use crate::lean::{Options, Project, Style, styles_in};
use crate::output::{MANIFEST, hex};
use crate::trace::{AnyCheckedTrace, AnyTrace, ReadError};

/// The files of a project, with its traces replayed.
pub(super) struct Folder<'a> {
    path: &'a Path,
    files: Files,
    /// The hash of each file when it was written, if there is a sound manifest.
    hashes: Option<BTreeMap<String, String>>,
    /// Each trace by its file, or else the line at fault and the reason.
    traces: BTreeMap<String, Result<AnyCheckedTrace, (Option<usize>, String)>>,
}

impl<'a> Folder<'a> {
    pub(super) fn read(path: &'a Path) -> Result<Self, Error> {
        if is_census(path) {
            return Err(Error::unreadable(path, "it is a census, which has no problem files"));
        }
        if is_set(path) {
            return Err(Error::Unsuitable(format!(
                "{} is part of a Lake project; --problems takes a folder that `prove -o` wrote, \
                 which `tietze emit --into PROJECT --namespace NAME --check` holds this one against",
                path.display()
            )));
        }
        let files = read(path, |file| is_of_certificate(file) || trace_name(file).is_some())?;
        let hashes = read_text(&path.join(MANIFEST)).ok().and_then(|manifest| {
            let entries = manifest.lines().map(|line| line.split_once("  "));
            entries.map(|entry| entry.map(|(hash, file)| (file.into(), hash.into()))).collect()
        });
        let traces = files.iter().filter(|(file, _)| trace_name(file).is_some());
        let traces = traces.map(|(file, text)| (file.clone(), replay(text))).collect();
        Ok(Self { path, files, hashes, traces })
    }

    /// By its name, each trace's file, and the trace unless it is edited or wrong.
    pub(super) fn traces(
        &self,
    ) -> impl Iterator<Item = (Option<&str>, (&str, Option<&AnyCheckedTrace>))> {
        self.traces.iter().filter_map(|(file, trace)| {
            let sound = trace.as_ref().ok().filter(|_| !self.is_edited(file));
            Some((trace_name(file)?, (file.as_str(), sound)))
        })
    }

    /// The options that the folder was written with, and the files that are not as they should be.
    pub(super) fn compare(&self) -> (Options, Vec<Finding>) {
        let (options, project) = self.nearest_project();
        if self.traces.is_empty() {
            return (options, Vec::new());
        }
        let fresh: BTreeMap<&str, &str> = project.iter().flat_map(Project::files).collect();
        // What a damaged trace gives says nothing of the other files.
        let is_sound = self.traces().all(|(_, (_, trace))| trace.is_some());
        let mut findings = Vec::new();
        let mut add = |kind, file: &str, line, message: &str| {
            findings.push(Finding::new(kind, &self.path.join(file), message).at(line));
        };
        for (file, text) in &self.files {
            let wanted = fresh.get(file.as_str());
            let line = wanted.and_then(|wanted| first_difference(text, wanted));
            if let Some(Err((line, why))) = self.traces.get(file) {
                add(Kind::Edited, file, *line, &format!("it does not replay: {why}"));
            } else if self.is_edited(file) {
                add(Kind::Edited, file, line, "it was edited after tietze wrote it");
            } else if self.is_foreign(file) {
                add(Kind::Orphan, file, None, "tietze did not write it");
            } else if is_sound && wanted.is_none() {
                add(Kind::Orphan, file, None, "the traces do not give this file");
            } else if is_sound && line.is_some() {
                let message = "it is not what this release of tietze writes from the traces";
                add(Kind::Outdated, file, line, message);
            }
        }
        for file in fresh.keys().filter(|&&file| is_sound && !self.files.contains_key(file)) {
            add(Kind::Missing, file, None, "it is missing");
        }
        if self.hashes.is_none() {
            add(Kind::Missing, MANIFEST, None, "it is missing or damaged; commit it with the rest");
        }
        (options, findings)
    }

    /// The command that takes away what `prove` would refuse to replace, if there is any such.
    pub(super) fn clearing(&self) -> Option<String> {
        if self.hashes.is_none() && !self.traces.is_empty() {
            let folder = shell_word(self.path.components().as_path());
            return Some(format!("mv {folder} {folder}.old"));
        }
        // A folder with no trace may be the wrong one, and full of the user's own Lean.
        let files = self.files.keys().filter(|_| !self.traces.is_empty());
        let files = files.filter(|file| self.is_edited(file) || self.is_foreign(file));
        let words = files.map(|file| shell_word(&self.path.join(file))).join(" ");
        (!words.is_empty()).then(|| format!("rm {words}"))
    }

    fn is_edited(&self, file: &str) -> bool {
        let written = self.hashes.as_ref().and_then(|hashes| hashes.get(file));
        let pair = written.zip(self.files.get(file));
        pair.is_some_and(|(hash, text)| *hash != hex(&Sha256::digest(text)))
    }

    fn is_foreign(&self, file: &str) -> bool {
        self.hashes.as_ref().is_some_and(|hashes| !hashes.contains_key(file))
    }

    /// The project of the traces that replay, in the style that gives the most of these files.
    /// If none replays, there is no project, and the style is that of the Lean files.
    fn nearest_project(&self) -> (Options, Option<Project>) {
        let traces = self.traces.iter();
        let traces = traces.filter_map(|(file, it)| Some((trace_name(file)?, it.as_ref().ok()?)));
        let traces = traces.sorted_by_key(|&(name, _)| name).collect_vec();
        let toolchain = self.files.get("lean-toolchain").and_then(|it| it.trim().parse().ok());
        let base = Options { toolchain: toolchain.unwrap_or_default(), ..Options::default() };
        let untraced = Options { style: self.written_style(), ..base.clone() };
        let (mut nearest, mut least) = ((untraced, None), usize::MAX);
        for style in STYLES {
            let options = Options { style, ..base.clone() };
            let Ok(project) = project(&traces, &options) else { continue };
            let distance = project.files().map(|(file, text)| self.distance(file, text)).sum();
            if distance < least {
                (nearest, least) = ((options, Some(project)), distance);
            }
            if least == 0 {
                break;
            }
        }
        nearest
    }

    /// The style of the proofs in the Lean files, if they all have the same.
    fn written_style(&self) -> Option<Style> {
        let modules = self.files.iter().filter(|(file, _)| file.starts_with("Certificate"));
        modules.flat_map(|(_, source)| styles_in(source)).all_equal_value().ok()
    }

    /// 0 if the file has this text or had it when it was written.
    fn distance(&self, file: &str, text: &str) -> usize {
        let written = self.hashes.as_ref().and_then(|hashes| hashes.get(file));
        let is_same = self.files.get(file).is_some_and(|found| found == text)
            || written.is_some_and(|hash| *hash == hex(&Sha256::digest(text)));
        usize::from(!is_same)
    }
}

/// If the file is a trace, its name or that it has none.
fn trace_name(file: &str) -> Option<Option<&str>> {
    let name = file.strip_prefix("traces/").and_then(|name| name.strip_suffix(".json"));
    if file == "trace.json" { Some(None) } else { name.map(Some) }
}

fn replay(text: &str) -> Result<AnyCheckedTrace, (Option<usize>, String)> {
    let trace = AnyTrace::from_json(text.as_bytes()).map_err(|error: ReadError| {
        let why = error.to_string();
        let place = why.rsplit_once(" at line ").and_then(|(_, place)| place.split(' ').next());
        (place.and_then(|line| line.parse().ok()), why)
    })?;
    trace.check().map_err(|rejection| {
        // As tietze writes a trace, each lemma has a line.
        let list = text.lines().position(|line| line == "\"lemmas\": [");
        (list.zip(rejection.lemma()).map(|(list, lemma)| list + lemma + 2), rejection.to_string())
    })
}

/// The first line of `found` that is not as wanted.
fn first_difference(found: &str, wanted: &str) -> Option<usize> {
    let pairs = found.split_inclusive('\n').zip(wanted.split_inclusive('\n'));
    let same = pairs.take_while(|(found, wanted)| found == wanted).count();
    (found != wanted).then(|| (same + 1).min(found.lines().count().max(1)))
}
