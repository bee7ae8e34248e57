//! The evidence for a row, and the way from evidence to cells. This is the checker of a census: it
//! uses the replay checker, and nothing of the search.

use std::borrow::Cow;

use rayon::prelude::*;

use super::{Family, Symmetry};
use crate::census::Matrix;
use crate::census::matrix::Row;
use crate::trace::{CheckedTrace, Rejection, Trace};

/// What is kept for a row.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "half of all records are traces")]
pub(crate) enum Record {
    /// Its givens are the row's relations.
    Searched(CheckedTrace),
    /// The symmetry takes the trace of row `of`, which has a convergent system, to this row's.
    Image { of: usize, symmetry: Symmetry },
}

fn rejection(family: &Family, index: usize, reason: impl ToString) -> Rejection {
    let row = format!("row {index}, for `{}` on line {}", family.equations()[index], index + 1);
    Rejection::of(&row, reason.to_string())
}

/// Replays a trace, and confirms that it is about this row.
pub(super) fn check_row(
    family: &Family,
    index: usize,
    trace: Trace,
) -> Result<CheckedTrace, Rejection> {
    let (found, expected) = (&trace.problem, family.problem(index));
    if (found.theory, &found.generators, &found.givens)
        != (expected.theory, &expected.generators, &expected.givens)
    {
        return Err(rejection(family, index, "its trace is about another presentation"));
    }
    trace.check().map_err(|cause| rejection(family, index, cause))
}

/// The trace of a row, unless it has no record. An image is spelled out and replayed.
pub(super) fn row_trace<'a>(
    family: &Family,
    records: &'a [Option<Record>],
    index: usize,
) -> Result<Option<Cow<'a, CheckedTrace>>, Rejection> {
    let (of, symmetry) = match records.get(index) {
        None | Some(None) => return Ok(None),
        Some(Some(Record::Searched(trace))) => return Ok(Some(Cow::Borrowed(trace))),
        Some(Some(Record::Image { of, symmetry })) => (*of, symmetry),
    };
    let reject = |reason| rejection(family, index, reason);
    let original = match records.get(of) {
        Some(Some(Record::Searched(trace))) if trace.system.is_some() => trace,
        _ => return Err(reject(format!("row {of} has no convergent system of its own"))),
    };
    let fits = symmetry.permutes(family.generators().len()) && family.is_image(of, symmetry, index);
    let image = fits.then(|| symmetry.carry(original, family.problem(index))).flatten();
    let image = image.ok_or_else(|| reject(format!("it is not that image of row {of}")))?;
    Ok(Some(Cow::Owned(check_row(family, index, image)?)))
}

/// The cells of a row that has this trace.
pub(super) fn derive_row(
    family: &Family,
    index: usize,
    trace: &CheckedTrace,
) -> Result<Row, Rejection> {
    let verdicts = family.columns.judge(trace).map_err(|cause| rejection(family, index, cause))?;
    Ok(family.columns.row(&verdicts))
}

impl Family {
    /// The line of the matrix that a row's trace gives with no system, and with only the models at
    /// the places that are kept.
    pub(crate) fn line_without_system(
        &self,
        trace: &CheckedTrace,
        is_kept: impl Fn(usize) -> bool,
    ) -> String {
        match self.columns.judge_by_cells(trace, is_kept) {
            Ok(verdicts) => self.columns.row(&verdicts).line(),
            Err(_) => "?".repeat(self.len()),
        }
    }
}

/// The matrix that the records give. Of several faults, that of the first row is reported.
pub(super) fn derive_matrix(
    family: &Family,
    records: &[Option<Record>],
) -> Result<Matrix, Rejection> {
    let derive = |index| match row_trace(family, records, index)? {
        Some(trace) => derive_row(family, index, &trace),
        None => Ok(Row::unsearched(index, family.len())),
    };
    let rows: Vec<_> = (0..family.len()).into_par_iter().map(derive).collect();
    Ok(Matrix::new(rows.into_iter().collect::<Result<_, _>>()?))
}

/// The number of new generators and the kind of order of a row's convergent system, if it has one.
pub(super) fn strategy_of(
    records: &[Option<Record>],
    index: usize,
) -> Option<(usize, &'static str)> {
    match records[index].as_ref()? {
        Record::Image { of, .. } => strategy_of(records, *of),
        Record::Searched(trace) => {
            let order = &trace.system.as_ref()?.order;
            Some((order.letters.len() - trace.problem.letter_count(), order.kind()))
        }
    }
}
