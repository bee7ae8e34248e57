//! The census of equations between words: its families, and how a row is found and read.
//!
//! The evidence for a row is an ordinary trace. Its cells are not stored: they follow from the
//! values that the trace's system or models give to the few words that the family uses.

mod borrow;
mod bounds;
mod census;
mod columns;
mod family;
mod file;
mod list;
mod pair;
mod row;
mod run;
mod solve;
mod symmetry;
mod up_to;

pub use bounds::Bounds;
pub use census::Census;
pub use family::Family;
pub(crate) use row::Record;
pub(crate) use symmetry::Symmetry;
pub use up_to::UpTo;

use crate::problem::Word;

/// The two sides of one equation between words.
pub(crate) type Relation = [Word; 2];

/// A member of a family: one relation or several, which hold together.
pub(crate) type Relations = Vec<Relation>;

/// The one way to write these relations that ignores their order and the order of their sides.
fn normalised(relations: &[Relation]) -> Relations {
    let mut relations = relations.to_vec();
    for sides in &mut relations {
        sides.sort_by(|u, v| (u.len(), u).cmp(&(v.len(), v)));
    }
    relations.sort_by(|one, other| rank(one).cmp(&rank(other)));
    relations.dedup();
    relations
}

/// Orders normalised relations by their longer side first, so that a census begins with the one of
/// the length before.
fn rank(relation: &Relation) -> (usize, usize, &Relation) {
    (relation[1].len(), relation[0].len(), relation)
}
