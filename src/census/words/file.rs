//! The `trace.json` of a census of words: its equations, and the evidence for each row on a line.

use std::borrow::Cow;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::row::check_row;
use super::{Bounds, Census, Family, Record, Relations, Symmetry, UpTo};
use crate::census::file::{self, Document, line};
use crate::census::{Error, Shard};
use crate::problem::Theory;
use crate::trace::{Rejection, Trace};

#[derive(Deserialize)]
struct Stored {
    census: Run,
    problem: StoredProblem<'static>,
    rows: Vec<StoredRow<'static>>,
}

#[derive(Serialize, Deserialize)]
struct Run {
    effort: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    shard: Option<Shard>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredProblem<'a> {
    theory: Theory,
    generators: Cow<'a, [String]>,
    up_to: UpTo,
    /// None for a user's list.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    bounds: Option<StoredBounds>,
    equations: Cow<'a, [Relations]>,
}

#[derive(Serialize, Deserialize)]
struct StoredBounds {
    max_len: usize,
    empty_word: bool,
    relations: usize,
}

/// It has a `trace`, or else `image_of` and `symmetry`.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredRow<'a> {
    pub(super) row: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    trace: Option<Cow<'a, Trace>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    image_of: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    symmetry: Option<Symmetry>,
}

impl<'a> StoredProblem<'a> {
    pub(super) fn of(family: &'a Family) -> Self {
        let bounds = family.bounds().map(|&Bounds { max_len, empty_word, relations, .. }| {
            StoredBounds { max_len, empty_word, relations }
        });
        Self {
            theory: Theory::Monoid,
            generators: family.generators().into(),
            up_to: family.up_to(),
            bounds,
            equations: family.members().into(),
        }
    }

    /// Bounds are a claim like any other: that no equation is left out.
    fn check(self) -> Result<Family, Error> {
        let reject = |reason: &str| Error::from(Rejection::of("problem", reason.to_owned()));
        let Self { theory, generators, up_to, bounds, equations } = self;
        if theory != Theory::Monoid {
            return Err(reject("its theory is not `monoid`"));
        }
        let letters = generators.into_owned();
        let family = match bounds {
            None => Family::of_members(letters, up_to, equations.to_vec()),
            Some(StoredBounds { max_len, empty_word, relations }) => {
                Family::words(&Bounds { max_len, letters, empty_word, up_to, relations })
            }
        };
        let family = family.map_err(|error| reject(&error.to_string()))?;
        match family.members() == &*equations {
            true => Ok(family),
            false => Err(reject("its equations are not those that its bounds give")),
        }
    }
}

impl<'a> StoredRow<'a> {
    pub(super) fn of(row: usize, record: &'a Record) -> Self {
        let blank = Self { row, trace: None, image_of: None, symmetry: None };
        match record {
            Record::Searched(trace) => Self { trace: Some(Cow::Borrowed(trace)), ..blank },
            Record::Image { of, symmetry } => {
                Self { image_of: Some(*of), symmetry: Some(symmetry.clone()), ..blank }
            }
        }
    }

    /// Replays its trace. An image is replayed when the matrix is derived.
    pub(super) fn check(self, family: &Family) -> Result<(usize, Record), Rejection> {
        let reject = |reason: &str| Rejection::of("rows", format!("entry {} {reason}", self.row));
        if self.row >= family.len() {
            return Err(reject("is for no equation"));
        }
        let record = match (self.trace, self.image_of, self.symmetry) {
            (Some(trace), None, None) => {
                trace
                    .check_readable()
                    .map_err(|error| reject(&format!("cannot be read: {error}")))?;
                Record::Searched(check_row(family, self.row, trace.into_owned())?)
            }
            (None, Some(of), Some(symmetry)) => Record::Image { of, symmetry },
            _ => return Err(reject("needs `trace`, or else `image_of` and `symmetry`")),
        };
        Ok((self.row, record))
    }
}

impl Census {
    /// Replays a `trace.json`.
    pub(in crate::census) fn replay(document: Document) -> Result<Self, Error> {
        let Stored { census: run, problem, rows } = document.parse()?;
        drop(document);
        let family = problem.check()?;
        let checked: Vec<_> = rows.into_par_iter().map(|row| row.check(&family)).collect();
        let mut records = vec![None; family.len()];
        for outcome in checked {
            let (row, record) = outcome?;
            if records[row].replace(record).is_some() {
                return Err(Rejection::of("rows", format!("entry {row} is repeated")).into());
            }
        }
        Self::assemble(family, run.effort, run.shard, records)
    }

    /// The contents of `trace.json`. Equal censuses give equal text.
    pub(super) fn to_json(&self) -> String {
        let run = Run { effort: self.effort, shard: self.results.shard };
        let entry = |row| Some(line(&StoredRow::of(row, self.record(row)?)));
        let rows = (0..self.records.len()).filter_map(entry).collect();
        file::write(&run, &StoredProblem::of(&self.family), [("rows", rows)])
    }
}
