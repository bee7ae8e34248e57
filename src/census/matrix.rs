//! The verdicts on all ordered pairs.

use fixedbitset::FixedBitSet;

use crate::trace::Verdict;

/// Row `i`, column `j` says whether equation `i` implies equation `j`. A cell takes two bits.
///
/// An index beyond the matrix has no cells, and every verdict on it is unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    rows: Vec<Row>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Row {
    proved: FixedBitSet,
    unknown: FixedBitSet,
}

impl Row {
    pub(super) fn new(verdicts: impl ExactSizeIterator<Item = Verdict>) -> Self {
        let blank = FixedBitSet::with_capacity(verdicts.len());
        let mut row = Self { proved: blank.clone(), unknown: blank };
        for (column, verdict) in verdicts.enumerate() {
            match verdict {
                Verdict::Proved => row.proved.insert(column),
                Verdict::Unknown => row.unknown.insert(column),
                Verdict::Refuted => {}
            }
        }
        row
    }

    /// The two sets have the width of the matrix, and no column in common.
    pub(super) fn of_sets(proved: FixedBitSet, refuted: &FixedBitSet) -> Self {
        let mut unknown = &proved | refuted;
        unknown.toggle_range(..);
        Self { proved, unknown }
    }

    /// All that is known without a search: the equation implies itself.
    pub(super) fn unsearched(index: usize, width: usize) -> Self {
        let verdict = |column| if column == index { Verdict::Proved } else { Verdict::Unknown };
        Self::new((0..width).map(verdict))
    }

    /// `1`, `0` or `?` for each column.
    pub(super) fn line(&self) -> String {
        let symbol = |column| match (self.proved[column], self.unknown[column]) {
            (true, _) => '1',
            (false, true) => '?',
            (false, false) => '0',
        };
        (0..self.proved.len()).map(symbol).collect()
    }
}

impl Matrix {
    pub(super) fn new(rows: Vec<Row>) -> Self {
        Self { rows }
    }

    /// The number of rows, and of columns.
    pub(crate) fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether the hypothesis implies the conclusion.
    pub fn get(&self, hypothesis: usize, conclusion: usize) -> Verdict {
        match self.rows.get(hypothesis).filter(|_| conclusion < self.len()) {
            Some(row) if row.proved[conclusion] => Verdict::Proved,
            Some(row) if !row.unknown[conclusion] => Verdict::Refuted,
            _ => Verdict::Unknown,
        }
    }

    /// The equations that this one is known to imply, itself included, in order.
    pub fn implied_by(&self, hypothesis: usize) -> impl Iterator<Item = usize> {
        self.rows.get(hypothesis).into_iter().flat_map(|row| row.proved.ones())
    }

    /// The columns in which a row is undecided, in order.
    pub fn unknown_in(&self, hypothesis: usize) -> impl Iterator<Item = usize> {
        self.rows.get(hypothesis).into_iter().flat_map(|row| row.unknown.ones())
    }

    /// A row as `matrix.txt` has it: `1`, `0` or `?` for each column.
    pub fn line(&self, hypothesis: usize) -> String {
        self.rows.get(hypothesis).map_or_else(|| "?".repeat(self.len()), Row::line)
    }

    pub(super) fn set(&mut self, index: usize, row: Row) {
        self.rows[index] = row;
    }

    pub(super) fn proved(&self, hypothesis: usize) -> &FixedBitSet {
        &self.rows[hypothesis].proved
    }
}
