//! The modules whose definitions statements are made of: `Magma`, and the laws of a census.
//!
//! Such a module must be the one that `tietze` writes, token for token. A module that imports it
//! can then mean nothing else by its names, since Lean refuses to import a name twice.

use itertools::{EitherOrBoth, Itertools};

use super::lexer;
use super::modules::Modules;
use super::{Fault, FaultKind};
use crate::lean::skeleton::module_path;

/// Adds a fault for each of these modules that is missing or changed, and moves the others to the
/// front. Returns how many there are.
pub(super) fn pin(
    modules: &mut Modules,
    vocabulary: &[(&str, String)],
    faults: &mut Vec<Fault>,
) -> usize {
    let mut pinned = 0;
    for (name, source) in vocabulary {
        let Some(place) = modules.built.iter().position(|module| module.name == *name) else {
            let message = "the statements need this module, and it is not built";
            faults.push(Fault::new(FaultKind::Statement, &module_path(name), message));
            continue;
        };
        let module = &modules.built[place];
        match first_difference(&module.source, source) {
            Some((offset, wanted)) => {
                let message = format!(
                    "the statements rest on these definitions, which have been changed: expected {wanted}"
                );
                faults.push(module.fault(FaultKind::Statement, offset, message));
            }
            None => {
                modules.built[pinned..=place].rotate_right(1);
                pinned += 1;
            }
        }
    }
    pinned
}

/// Where `source` first departs from `expected`, comments aside, and what should be there.
fn first_difference(source: &str, expected: &str) -> Option<(usize, String)> {
    let [found, wanted] = [source, expected].map(|text| lexer::tokens(text).unwrap_or_default());
    found.iter().zip_longest(&wanted).find_map(|pair| match pair {
        EitherOrBoth::Both(found, wanted) if found.text == wanted.text => None,
        EitherOrBoth::Both(found, wanted) => Some((found.offset, format!("`{}`", wanted.text))),
        EitherOrBoth::Left(found) => Some((found.offset, "the end of the file".to_owned())),
        EitherOrBoth::Right(wanted) => Some((source.len(), format!("`{}`", wanted.text))),
    })
}
