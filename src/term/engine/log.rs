//! The derivation of every equation that was kept.
//!
//! A step names neither its direction nor its substitution. Matching recovers both, and is done
//! only for the few steps that a trace needs.

use super::bank::Id;

/// An entry of the [`Log`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct EntryId(u32);

impl EntryId {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One replacement, of `from` at a position by `to`.
#[derive(Clone, Debug)]
pub(super) struct Move {
    pub(super) by: EntryId,
    pub(super) at: Box<[u8]>,
    pub(super) from: Id,
    pub(super) to: Id,
}

impl Move {
    pub(super) fn at_root(by: EntryId, from: Id, to: Id) -> Self {
        Self { by, at: Box::default(), from, to }
    }
}

/// The way back from where these moves lead.
pub(super) fn undo(moves: Vec<Move>) -> impl Iterator<Item = Move> {
    moves.into_iter().rev().map(|each| Move { from: each.to, to: each.from, ..each })
}

#[derive(Clone, Debug)]
pub(super) enum Reason {
    /// The given at this place in the problem.
    Given(u32),
    /// A new constant stands for the other side.
    Definition,
    Simplified(EntryId),
    Overlap {
        outer: EntryId,
        inner: EntryId,
        at: Box<[u8]>,
        reverse: [bool; 2],
    },
    /// The goal at this place in the problem, or an instance of it.
    Goal(usize),
    /// A side of an instance of an existential goal, and what that was rewritten to.
    Narrowed,
}

/// An equation, and the moves that lead from its first side to its second.
#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub(super) sides: [Id; 2],
    pub(super) reason: Reason,
    pub(super) moves: Vec<Move>,
}

#[derive(Default)]
pub(super) struct Log {
    entries: Vec<Entry>,
    memory: usize,
}

impl std::ops::Index<EntryId> for Log {
    type Output = Entry;

    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.index()]
    }
}

impl Log {
    /// The bank must keep the entry's terms.
    pub(super) fn add(&mut self, sides: [Id; 2], reason: Reason, moves: Vec<Move>) -> EntryId {
        let paths: usize = moves.iter().map(|each| each.at.len() + 16).sum();
        self.memory += size_of::<Entry>() + moves.capacity() * size_of::<Move>() + paths;
        self.entries.push(Entry { sides, reason, moves });
        EntryId(self.entries.len() as u32 - 1)
    }

    /// All entries, the oldest first.
    pub(super) fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = EntryId> + ExactSizeIterator + use<> {
        (0..self.entries.len() as u32).map(EntryId)
    }

    pub(super) fn memory(&self) -> usize {
        self.memory
    }
}
