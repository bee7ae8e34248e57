//! One cell of a census.

use serde::Serialize;

use crate::census::magmas::{MagmaCensus, Reason};
use crate::census::{AnyCensus, Census, UpTo};
use crate::trace::Verdict;

/// A cell of a census.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Pair {
    /// The equation that is assumed, as `equations.txt` has it.
    pub hypothesis: String,
    /// The equation that may follow. The trace's goals are spellings of it.
    pub conclusion: String,
    /// Whether some spelling of it follows.
    pub verdict: Verdict,
    /// Whether its spellings include those with the letters renamed.
    pub up_to_renaming: bool,
    /// For an implication between laws of a magma, the laws that its proof passes through, the two
    /// ends included. They are named like `Equation43`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub chain: Vec<String>,
}

impl Pair {
    /// The cell in this row and column, which the census must have.
    pub fn of(census: &AnyCensus, row: usize, column: usize) -> Self {
        match census {
            AnyCensus::Words(census) => Self::of_words(census, row, column),
            AnyCensus::Magmas(census) => Self::of_magmas(census, row, column),
        }
    }

    fn of_words(census: &Census, row: usize, column: usize) -> Self {
        let family = census.family();
        let [hypothesis, conclusion] = [row, column].map(|index| family.equations()[index].clone());
        let (verdict, up_to_renaming) =
            (census.matrix().get(row, column), family.up_to() == UpTo::Renaming);
        Self { hypothesis, conclusion, verdict, up_to_renaming, chain: Vec::new() }
    }

    fn of_magmas(census: &MagmaCensus, row: usize, column: usize) -> Self {
        let [hypothesis, conclusion] =
            [row, column].map(|law| census.laws().equations()[law].clone());
        let chain = match census.reason(row, column) {
            Reason::Chain(links) => {
                let laws = [row].into_iter().chain(links.iter().map(|link| link.conclusion));
                laws.map(|law| format!("Equation{}", law + 1)).collect()
            }
            Reason::Model { .. } | Reason::Unknown => Vec::new(),
        };
        let verdict = census.matrix().get(row, column);
        Self { hypothesis, conclusion, verdict, up_to_renaming: false, chain }
    }
}
