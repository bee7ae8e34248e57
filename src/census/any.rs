//! A census of whichever theory a folder turns out to hold.

use std::path::Path;

use itertools::{Either, Itertools};

use super::file::Document;
use super::magmas::MagmaCensus;
use super::{Census, Error, Results};
use crate::trace::AnyCheckedTrace;

/// A census whose evidence has been replayed, of any theory.
#[derive(Clone, Debug)]
pub enum AnyCensus {
    /// Of equations between words.
    Words(Box<Census>),
    /// Of the laws of a magma.
    Magmas(Box<MagmaCensus>),
}

impl AnyCensus {
    /// Reads a census folder, or its `trace.json` alone, and replays all of its evidence.
    ///
    /// A folder is rejected if its equations, matrix, results or drawings differ from what that
    /// evidence gives.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let document = Document::read(path)?;
        let census: Self = match document.is_about_magmas() {
            true => MagmaCensus::replay(document)?.into(),
            false => Census::replay(document)?.into(),
        };
        census.results().compare_files(path).map(|()| census)
    }

    /// Joins the shards of a census into what one run of it gives. Their order does not matter.
    pub fn merge(shards: Vec<Self>) -> Result<Self, Error> {
        let (words, magmas): (Vec<_>, Vec<_>) =
            shards.into_iter().partition_map(|shard| match shard {
                Self::Words(census) => Either::Left(*census),
                Self::Magmas(census) => Either::Right(*census),
            });
        match (words.is_empty(), magmas.is_empty()) {
            (_, true) => Census::merge(words).map(Self::from),
            (true, false) => MagmaCensus::merge(magmas).map(Self::from),
            _ => Err(Error::Shards("some shards are about words, and some about magmas".into())),
        }
    }

    /// Its equations and verdicts.
    pub fn results(&self) -> &Results {
        match self {
            Self::Words(census) => census.results(),
            Self::Magmas(census) => census.results(),
        }
    }

    /// The hypothesis and the conclusion of `E => F`: two equations, or their line numbers.
    pub fn find_pair(&self, text: &str) -> Result<(usize, usize), Error> {
        match self {
            Self::Words(census) => census.family().find_pair(text),
            Self::Magmas(census) => census.laws().find_pair(text),
        }
    }

    /// One cell as an ordinary trace, whose givens are the hypothesis.
    pub fn pair(&self, hypothesis: usize, conclusion: usize) -> Result<AnyCheckedTrace, Error> {
        match self {
            Self::Words(census) => census.pair(hypothesis, conclusion).map(Into::into),
            Self::Magmas(census) => census.pair(hypothesis, conclusion).map(Into::into),
        }
    }
}

impl From<Census> for AnyCensus {
    fn from(census: Census) -> Self {
        Self::Words(Box::new(census))
    }
}

impl From<MagmaCensus> for AnyCensus {
    fn from(census: MagmaCensus) -> Self {
        Self::Magmas(Box::new(census))
    }
}
