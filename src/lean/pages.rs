//! The sides of all equations, laid out as `Tietze.Pages`.

use serde::Serialize;

use super::bits::{self, Bits};

/// Sides in a page. A look-up copies part of one page, and Lean reads a literal in time that is
/// quadratic in its length, but with fewer pages the kernel searches the tree less often.
pub(super) const PAGE_SIZE: usize = 256;

/// A page, in its place in the tree's written form.
#[derive(Serialize)]
pub(super) struct Page<Contents = String> {
    /// The forks that open before it, outermost first, each by the first page of its high branch.
    forks: Vec<usize>,
    contents: Contents,
    /// The forks that close after it.
    ends: Vec<usize>,
}

/// The width of an offset, and the pages in order. `number` gives the number of a letter.
pub(super) fn lay_out<L: Copy, Side: AsRef<[L]>>(
    sides: &[Side],
    letter_bits: u32,
    number: impl Fn(L) -> usize,
) -> (u32, Vec<Page>) {
    // An offset counts the offsets' own room too, which is at most this for any width.
    let bound = |sides: &[Side]| {
        (sides.len() + 1) * u64::BITS as usize
            + sides.iter().map(|side| side.as_ref().len()).sum::<usize>()
    };
    let offset_bits = bits::width(sides.chunks(PAGE_SIZE).map(bound).max().unwrap_or(0) as u64);
    let page = |sides| contents(sides, offset_bits, letter_bits, &number).literal();
    (offset_bits, balanced(sides.chunks(PAGE_SIZE).map(page)))
}

/// The pages with these contents, as the leaves of a balanced tree.
pub(super) fn balanced<C>(contents: impl Iterator<Item = C>) -> Vec<Page<C>> {
    let page = |contents| Page { forks: Vec::new(), contents, ends: Vec::new() };
    let mut pages: Vec<Page<C>> = contents.map(page).collect();
    add_forks(&mut pages, 0);
    pages
}

/// Where each side begins and where the last one ends, and from the next whole letter on, the sides.
fn contents<L: Copy>(
    sides: &[impl AsRef<[L]>],
    offset_bits: u32,
    letter_bits: u32,
    number: impl Fn(L) -> usize,
) -> Bits {
    let header_bits = (sides.len() as u32 + 1) * offset_bits;
    let first = header_bits.div_ceil(letter_bits);
    let mut bits = Bits::default();
    let mut offset = u64::from(first);
    for side in sides {
        bits.push(offset, offset_bits);
        offset += side.as_ref().len() as u64;
    }
    bits.push(offset, offset_bits);
    bits.push(0, first * letter_bits - header_bits);
    for &letter in sides.iter().flat_map(AsRef::as_ref) {
        bits.push(number(letter) as u64 + 1, letter_bits);
    }
    bits
}

/// Makes a balanced tree of the pages, which are numbered from `first`.
fn add_forks<C>(pages: &mut [Page<C>], first: usize) {
    let half = pages.len() / 2;
    if let [lowest, .., highest] = pages {
        lowest.forks.push(first + half);
        highest.ends.push(first + half);
        let (low, high) = pages.split_at_mut(half);
        add_forks(low, first);
        add_forks(high, first + half);
    }
}
