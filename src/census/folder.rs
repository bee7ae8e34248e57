//! The files of a census folder. All but `trace.json` are derived from that one, and are checked by
//! deriving them again.

use std::io::ErrorKind;
use std::path::Path;

use itertools::{EitherOrBoth, Itertools};
use serde_json::{Map, Value, json};

use super::error::at;
use super::file::{self, without_mark};
use super::{Error, Results, View};
use crate::trace::Rejection;

const RESULTS: &str = "results.json";

/// The files that every folder has.
const TABLES: [(&str, View); 2] =
    [("equations.txt", View::Equations), ("matrix.txt", View::Matrix)];

const DRAWINGS: [(&str, View); 4] = [
    ("hasse.dot", View::Hasse),
    ("homogeneous.dot", View::Homogeneous),
    ("mirror.dot", View::Mirror),
    ("self-mirror.dot", View::SelfMirror),
];

/// Whether this is the name of a file that is checked against the evidence.
pub(crate) fn is_derived(name: &str) -> bool {
    name == RESULTS || TABLES.iter().chain(&DRAWINGS).any(|(file, _)| *file == name)
}

impl Results {
    /// The name and contents of each file of a folder, apart from the Lake project. They are made
    /// one at a time. A shard has no results and no drawings.
    pub(super) fn files(
        &self,
        evidence: impl FnOnce() -> String,
    ) -> impl Iterator<Item = (&'static str, String)> {
        let evidence = std::iter::once_with(|| (file::NAME, evidence()));
        let tables = TABLES.into_iter().map(|(name, view)| (name, self.text(view)));
        let results = std::iter::once_with(|| {
            let entry = |(key, value): (&String, &Value)| format!("\"{key}\": {value}");
            (RESULTS, format!("{{\n{}\n}}\n", self.entries().iter().map(entry).join(",\n")))
        });
        let drawings =
            DRAWINGS.into_iter().filter_map(|(name, view)| Some((name, self.dot(view)?)));
        let of_whole = self.shard.is_none().then(|| results.chain(drawings));
        evidence.chain(tables).chain(of_whole.into_iter().flatten())
    }

    fn entries(&self) -> Map<String, Value> {
        let views =
            View::ALL.iter().copied().filter(|view| !TABLES.iter().any(|table| table.1 == *view));
        let views = views.map(|view| (view.to_string(), self.json(view)));
        [("summary".to_owned(), json!(self.summary()))].into_iter().chain(views).collect()
    }

    /// Rejects a folder whose equations, matrix, results or drawings are other than these. A path
    /// that is no folder has none.
    pub(super) fn compare_files(&self, folder: &Path) -> Result<(), Error> {
        if !folder.is_dir() {
            return Ok(());
        }
        for (name, view) in TABLES {
            let found = read(folder, name)?;
            let found = found.ok_or_else(|| Rejection::of(name, "it is missing".to_owned()))?;
            compare_lines(&found, &self.text(view))
                .map_err(|reason| Rejection::of(name, reason))?;
        }
        if let Some(found) = read(folder, RESULTS)? {
            let expected = Value::Object(self.entries());
            let found = serde_json::from_str(&found).map_err(|error| error.to_string());
            let outcome = found.and_then(|found| compare_values(&found, &expected, ""));
            outcome.map_err(|reason| Rejection::of(RESULTS, reason))?;
        }
        for (name, view) in DRAWINGS {
            if let Some(found) = read(folder, name)? {
                let expected = self.dot(view).unwrap_or_default();
                compare_lines(&found, &expected).map_err(|reason| Rejection::of(name, reason))?;
            }
        }
        Ok(())
    }
}

fn read(folder: &Path, name: &str) -> Result<Option<String>, Error> {
    let path = folder.join(name);
    match file::read_bounded(&path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(without_mark(&bytes)).into_owned())),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(at(&path)(error)),
    }
}

/// Says where two texts first differ, whatever their line endings.
fn compare_lines(found: &str, expected: &str) -> Result<(), String> {
    for (lines, number) in found.lines().zip_longest(expected.lines()).zip(1..) {
        let (found, expected) = match lines {
            EitherOrBoth::Both(found, expected) if found == expected => continue,
            EitherOrBoth::Both(found, expected) => (found, expected),
            EitherOrBoth::Left(_) => return Err(format!("line {number} is one too many")),
            EitherOrBoth::Right(_) => return Err(format!("line {number} is missing")),
        };
        let same = found.chars().zip(expected.chars()).take_while(|(x, y)| x == y).count();
        let [found, expected] = [found, expected].map(|line| match line.chars().nth(same) {
            Some(character) => format!("`{}`", character.escape_debug()),
            None => "the end of the line".to_owned(),
        });
        let column = same + 1;
        return Err(format!(
            "line {number}, column {column} has {found}, but the evidence gives {expected}"
        ));
    }
    Ok(())
}

/// A key may be absent, so that a later release can add keys and still accept older folders.
fn compare_values(found: &Value, expected: &Value, place: &str) -> Result<(), String> {
    match found {
        Value::Object(entries) if expected.is_object() => {
            entries.iter().try_for_each(|(key, value)| {
                compare_values(value, &expected[key], &format!("{place}.{key}"))
            })
        }
        _ if found == expected => Ok(()),
        _ if place.is_empty() => Err("it is not an object".to_owned()),
        _ => Err(format!("`{place}` is not what the evidence gives")),
    }
}
