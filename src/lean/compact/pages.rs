//! The sides of all equations, laid out as `Tietze.Pages`.

use std::borrow::Cow;

use serde::Serialize;

use super::bits::{self, Bits};
use crate::problem::Letter;

/// Sides in a page. A look-up copies part of one page and descends a tree over all pages, and each
/// page costs Lean two literals to read.
pub(super) const PAGE_SIZE: usize = 128;

/// A page, in its place in the tree's written form.
#[derive(Serialize)]
pub(super) struct Page {
    /// An entry for each fork that opens before it.
    forks: Vec<()>,
    offsets: String,
    text: String,
    /// An entry for each fork that closes after it.
    ends: Vec<()>,
}

type Side<'a> = Cow<'a, [Letter]>;

/// The width of an offset, and the pages from left to right. There is at least one side.
pub(super) fn lay_out(sides: &[Side], letter_bits: u32) -> (u32, Vec<Page>) {
    let contents: Vec<&[Side]> = sides.chunks(PAGE_SIZE).collect();
    let longest = contents.iter().filter_map(|sides| offsets(sides).last()).max();
    let offset_bits = bits::width(longest.unwrap_or(0));
    let page = |sides: &[Side]| Page {
        forks: Vec::new(),
        offsets: Bits::of(offsets(sides), offset_bits).literal(),
        text: Bits::of_word(sides.iter().flat_map(|side| side.iter()), letter_bits).literal(),
        ends: Vec::new(),
    };
    (offset_bits, tree(contents.into_iter().map(page).collect()))
}

/// Where each side begins, and where the last one ends.
fn offsets(sides: &[Side]) -> impl Iterator<Item = u64> {
    let ends = sides.iter().scan(0, |end, side| {
        *end += side.len() as u64;
        Some(*end)
    });
    [0].into_iter().chain(ends)
}

/// Puts the even pages in the left branch and the odd pages in the right, at every level.
fn tree(pages: Vec<Page>) -> Vec<Page> {
    if pages.len() <= 1 {
        return pages;
    }
    let mut branches = [Vec::new(), Vec::new()];
    for (index, page) in pages.into_iter().enumerate() {
        branches[index % 2].push(page);
    }
    let mut pages: Vec<Page> = branches.into_iter().flat_map(tree).collect();
    if let [first, .., last] = &mut pages[..] {
        first.forks.push(());
        last.ends.push(());
    }
    pages
}
