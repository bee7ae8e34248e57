//! Dividing a census among machines.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize, Serializer};

use super::Error;

/// Part `I` of `N`, written `I/N`, with `I` from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// Fails unless `index` is between 1 and `count`.
    pub fn new(index: usize, count: usize) -> Result<Self, Error> {
        match (1..=count).contains(&index) {
            true => Ok(Self { index, count }),
            false => Err(Self::misspelled()),
        }
    }

    /// The shard's jobs, or with no shard all of them. They are dealt out in turn, since neighbours
    /// tend to be equally hard.
    pub(super) fn select<T>(shard: Option<Self>, jobs: Vec<T>) -> Vec<T> {
        let Self { index, count } = shard.unwrap_or(Self { index: 1, count: 1 });
        jobs.into_iter().skip(index - 1).step_by(count).collect()
    }

    /// The rows of the shard's jobs, in order.
    pub(super) fn rows(shard: Option<Self>, orbits: Vec<Vec<usize>>) -> Vec<usize> {
        let mut rows = Self::select(shard, orbits).concat();
        rows.sort_unstable();
        rows
    }

    /// Says what keeps these from being each part of one division, once.
    pub(super) fn check_whole(shards: &[Self]) -> Result<(), String> {
        const LISTED: usize = 10;
        let first = shards.first().ok_or("there are no shards")?;
        if let Some(other) = shards.iter().find(|other| other.count != first.count) {
            return Err(format!("shards {first} and {other} are of different divisions"));
        }
        let mut seen = std::collections::HashSet::new();
        if let Some(repeated) = shards.iter().find(|shard| !seen.insert(shard.index)) {
            return Err(format!("shard {repeated} is repeated"));
        }
        let missing = (1..=first.count).filter(|index| !seen.contains(index));
        let listed: Vec<String> =
            missing.take(LISTED).map(|index| Self { index, ..*first }.to_string()).collect();
        match first.count - shards.len() {
            0 => Ok(()),
            1 => Err(format!("shard {} is missing", listed[0])),
            count => {
                let more = if count > LISTED { ", …" } else { "" };
                Err(format!("{count} shards are missing: {}{more}", listed.join(", ")))
            }
        }
    }

    fn misspelled() -> Error {
        Error::Request("expected I/N with I between 1 and N, such as 2/8".to_owned())
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index), Ok(count))) => Self::new(index, count),
            _ => Err(Self::misspelled()),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        text.parse()
    }
}

impl Serialize for Shard {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
