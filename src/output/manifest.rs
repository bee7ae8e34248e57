//! Telling the files that tietze wrote, and may replace, from all others.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use sha2::{Digest, Sha256};

use super::{Error, at, entries, hash_file, hex, is_carried_over};

/// Lists each written file with its SHA-256, in the format of `sha256sum`.
pub(crate) const MANIFEST: &str = ".tietze-manifest";

/// Whether tietze wrote this folder.
pub(crate) fn is_output(folder: &Path) -> bool {
    folder.join(MANIFEST).is_file()
}

/// Whether tietze wrote this folder together with a file beside it.
pub(crate) fn has_companion(folder: &Path) -> bool {
    let manifest = fs::read_to_string(folder.join(MANIFEST)).unwrap_or_default();
    manifest.lines().any(|line| line.split_once("  ").is_some_and(|(_, it)| it.starts_with("../")))
}

/// Fails unless the output that is there has a companion just if the new one does, and any file in
/// the companion's place is as tietze wrote it.
pub(super) fn check_companion(
    shown: &Path,
    target: &Path,
    companion: Option<&str>,
) -> Result<(), Error> {
    if is_output(target) && has_companion(target) != companion.is_some() {
        let kind = if companion.is_some() { "to stand alone" } else { "into a Lake project" };
        return Err(Error::OtherKind(shown.to_owned(), kind));
    }
    let Some(name) = companion else { return Ok(()) };
    let path = target.with_file_name(name);
    let Ok(metadata) = path.symlink_metadata() else { return Ok(()) };
    let manifest = fs::read_to_string(target.join(MANIFEST)).unwrap_or_default();
    let (folder, file) = (shown.to_owned(), shown.with_file_name(name));
    let entry = format!("  ../{name}");
    let Some(hash) = manifest.lines().find_map(|line| line.strip_suffix(&entry)) else {
        return Err(Error::Foreign { folder, file });
    };
    if !metadata.is_file() || !is_as_written(&path, hash).map_err(at(&path))? {
        return Err(Error::Edited { folder, file });
    }
    Ok(())
}

/// Fails unless everything that replacing `target` would remove is as tietze wrote it.
pub(super) fn check_replaceable(shown: &Path, target: &Path) -> Result<(), Error> {
    if !target.exists() {
        return Ok(());
    }
    let manifest = fs::read_to_string(target.join(MANIFEST)).unwrap_or_default();
    let hashes: BTreeMap<&str, &str> = (manifest.lines())
        .filter_map(|line| line.split_once("  ").map(|(hash, name)| (name, hash)))
        .collect();
    let is_well_formed = hashes.len() == manifest.lines().count();
    let is_exempt = |name: &OsString| is_carried_over(name) || (name == MANIFEST && is_well_formed);
    let top = entries(target).map_err(at(shown))?.into_iter().rev();
    let mut pending: Vec<PathBuf> = top.filter(|name| !is_exempt(name)).map(Into::into).collect();
    while let Some(file) = pending.pop() {
        let (path, folder) = (target.join(&file), shown.to_owned());
        let kind = path.symlink_metadata().map_err(at(&path))?.file_type();
        let name = manifest_name(&file).unwrap_or_default();
        let inside = format!("{name}/");
        let first_inside = hashes.range(inside.as_str()..).next();
        if kind.is_dir() && first_inside.is_some_and(|(name, _)| name.starts_with(&inside)) {
            let names = entries(&path).map_err(at(&path))?;
            pending.extend(
                names.iter().rev().filter(|name| *name != ".DS_Store").map(|name| file.join(name)),
            );
            continue;
        }
        let Some(&hash) = hashes.get(name.as_str()) else {
            return Err(Error::Foreign { folder, file });
        };
        if !kind.is_file() || !is_as_written(&path, hash).map_err(at(&path))? {
            return Err(Error::Edited { folder, file });
        }
    }
    Ok(())
}

/// Whether a file has this hash, or had before git gave it the line ends of Windows.
fn is_as_written(path: &Path, hash: &str) -> io::Result<bool> {
    if hash_file::<Sha256>(path)? == hash {
        return Ok(true);
    }
    let text = String::from_utf8(fs::read(path)?);
    Ok(text.is_ok_and(|text| hex(&Sha256::digest(text.replace("\r\n", "\n"))) == hash))
}

/// A relative path with `/` between its parts, if it stays inside the folder and fits on a line.
pub(super) fn manifest_name(path: &Path) -> Option<String> {
    let parts = path.components().map(|component| match component {
        Component::Normal(part) => part.to_str().filter(|part| !part.contains(['\n', '\r'])),
        _ => None,
    });
    Some(parts.collect::<Option<Vec<_>>>()?.join("/"))
}
