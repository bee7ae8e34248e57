//! How a census of any theory is run.

use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use super::journal::Journal;
use super::{Error, Progress, Shard};
use crate::output::hex;

/// The work in one unit of effort.
pub(super) const UNIT: u64 = 1_000_000;

pub(super) type Observer = dyn Fn(Progress) + Send + Sync;

/// How a census is run, beyond its [`Budget`](crate::Budget).
#[derive(Clone)]
pub struct Settings {
    pub(super) effort: u64,
    pub(super) shard: Option<Shard>,
    journal: Option<PathBuf>,
    observer: Option<Arc<Observer>>,
}

impl Default for Settings {
    /// All rows, with [`Settings::DEFAULT_EFFORT`], and nothing saved on the way.
    fn default() -> Self {
        Self { effort: Self::DEFAULT_EFFORT, shard: None, journal: None, observer: None }
    }
}

impl std::fmt::Debug for Settings {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = formatter.debug_struct("Settings");
        fields.field("effort", &self.effort).field("shard", &self.shard);
        fields.field("journal", &self.journal).finish_non_exhaustive()
    }
}

impl Settings {
    /// The effort of a run that sets none.
    pub const DEFAULT_EFFORT: u64 = 100;

    /// Limits the counted work that a row gets. The clock plays no part, so every run gives the
    /// same bytes.
    #[must_use]
    pub fn effort(self, effort: u64) -> Self {
        Self { effort: effort.max(1), ..self }
    }

    /// Does only this part of the rows, for [`AnyCensus::merge`](super::AnyCensus::merge).
    #[must_use]
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// Saves each finished row in this file, and starts from those that it holds. The caller
    /// deletes the file when the census is stored.
    #[must_use]
    pub fn journal(self, path: impl Into<PathBuf>) -> Self {
        Self { journal: Some(path.into()), ..self }
    }

    /// Calls this at the start and after each finished row, from any thread.
    #[must_use]
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// A hash of all that the rows of this problem depend on.
    pub(super) fn fingerprint(&self, problem: &impl Serialize) -> String {
        let run = (env!("CARGO_PKG_VERSION"), problem, self.effort, self.shard);
        hex(&Sha256::digest(super::file::line(&run)))
    }

    /// The journal, if there is to be one, and what it has saved.
    pub(super) fn open_journal<Entry: DeserializeOwned>(
        &self,
        problem: &impl Serialize,
    ) -> Result<(Option<Journal>, Vec<Entry>), Error> {
        let open = |path| Journal::open(path, &self.fingerprint(problem));
        let (journal, saved) = self.journal.as_deref().map(open).transpose()?.unzip();
        Ok((journal, saved.unwrap_or_default()))
    }

    pub(super) fn observer(&self) -> &Observer {
        self.observer.as_deref().unwrap_or(&|_| ())
    }
}
