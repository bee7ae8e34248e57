//! Every equation that a completion has held, with its derivation, in flat arrays.

use super::FIRST_CAPACITY;
use crate::problem::Letter;
use crate::trace::Source;

/// Unused letters at the start of the log, so that a block of this many can be read backwards
/// from the end of any word.
pub(super) const PADDING: usize = 16;

/// The place of an equation in the log.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct EntryId(u32);

impl EntryId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One application of an entry's equation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    /// The entry, and in the lowest bit whether its right side is replaced by its left.
    by: u32,
    pub(crate) at: u32,
}

impl Move {
    pub(super) fn new(by: EntryId, at: usize) -> Self {
        Self { by: by.0 << 1, at: at as u32 }
    }

    pub(super) fn undone(self) -> Self {
        Self { by: self.by ^ 1, ..self }
    }

    pub(crate) fn by(self) -> EntryId {
        EntryId(self.by >> 1)
    }

    pub(crate) fn is_reverse(self) -> bool {
        self.by & 1 == 1
    }
}

/// Where an entry came from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cause {
    /// It needs no moves. A definition is numbered as in the completion's own strategy.
    Axiom(Source),
    Simplified(EntryId),
    Overlap {
        first: EntryId,
        second: EntryId,
        at: u32,
    },
    Goal,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    /// The left side lies between the first two of these, and the right between the last two.
    bounds: [u32; 3],
    /// Its moves begin where those of the entry before it end.
    moves_end: u32,
    cause: Cause,
}

/// Offsets are 32 bits wide: the completion stops long before its memory could outgrow them.
#[derive(Debug)]
pub(crate) struct Log {
    letters: Vec<Letter>,
    moves: Vec<Move>,
    entries: Vec<Entry>,
}

impl Log {
    pub(crate) fn new() -> Self {
        let mut letters = Vec::with_capacity(16 * FIRST_CAPACITY);
        letters.resize(PADDING, Letter::new(0));
        let moves = Vec::with_capacity(4 * FIRST_CAPACITY);
        Self { letters, moves, entries: Vec::with_capacity(FIRST_CAPACITY) }
    }

    /// Records an equation whose moves lead from `lhs` to `rhs`.
    pub(crate) fn push(
        &mut self,
        [lhs, rhs]: [&[Letter]; 2],
        cause: Cause,
        moves: impl IntoIterator<Item = Move>,
    ) -> EntryId {
        let start = self.letters.len();
        self.letters.extend_from_slice(lhs);
        self.letters.extend_from_slice(rhs);
        self.moves.extend(moves);
        let bounds = [start, start + lhs.len(), self.letters.len()].map(|bound| bound as u32);
        self.entries.push(Entry { bounds, moves_end: self.moves.len() as u32, cause });
        EntryId(self.entries.len() as u32 - 1)
    }

    /// All entries, oldest first. An entry's moves use older entries only.
    pub(crate) fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = EntryId> + ExactSizeIterator + use<> {
        (0..self.entries.len() as u32).map(EntryId)
    }

    pub(crate) fn sides(&self, id: EntryId) -> [&[Letter]; 2] {
        self.between(self.bounds(id))
    }

    pub(crate) fn cause(&self, id: EntryId) -> Cause {
        self.entries[id.index()].cause
    }

    pub(crate) fn moves(&self, id: EntryId) -> &[Move] {
        let start = id.index().checked_sub(1).map_or(0, |before| self.entries[before].moves_end);
        &self.moves[start as usize..self.entries[id.index()].moves_end as usize]
    }

    /// Where the entry's sides lie in [`Log::letters`].
    pub(super) fn bounds(&self, id: EntryId) -> [u32; 3] {
        self.entries[id.index()].bounds
    }

    pub(super) fn between(&self, bounds: [u32; 3]) -> [&[Letter]; 2] {
        let [start, middle, end] = bounds.map(|bound| bound as usize);
        [&self.letters[start..middle], &self.letters[middle..end]]
    }

    pub(super) fn letters(&self) -> &[Letter] {
        &self.letters
    }

    /// Bytes in use.
    pub(super) fn memory(&self) -> usize {
        size_of_val(&self.letters[..])
            + size_of_val(&self.moves[..])
            + size_of_val(&self.entries[..])
    }
}
