//! The page on which a reader explores a census.

use std::ops::Range;

use rayon::prelude::*;
use serde::Serialize;

use super::page::{self, Block, Parts, WORDS, sources};
use super::trace::PageTrace;
use crate::census::words::Relation;
use crate::census::{Census, Summary};
use crate::problem::Letter;

pub(super) const STYLES: &[&str] =
    sources!("explorer": "explorer.css", "overview.css", "diagram.css");

/// The views of a census of any theory.
pub(super) const VIEWS: &[&str] = sources!("explorer":
    "census.js", "order.js", "filter.js", "search.js", "pair.js", "layers.js", "drawing.js",
    "figure.js", "hasse.js", "neighbours.js", "member.js", "browse.js", "matrix.js", "overview.js",
    "views.js",
);

const PARTS: Parts = Parts {
    styles: &[STYLES],
    scripts: &[
        WORDS,
        VIEWS,
        sources!("explorer/words": "spelling.js", "evidence.js", "pair.js", "census.js", "main.js"),
    ],
};

/// The script unpacks a block when one of its rows is wanted. Rows compress better in company.
const ROWS_IN_BLOCK: usize = 32;

/// `CensusJson` of `census.js`, and `WordsJson` of `words/census.js`.
#[derive(Serialize)]
struct Data<'a> {
    title: &'a str,
    generators: &'a [String],
    renamings: Vec<&'a [Letter]>,
    members: Vec<Member<'a>>,
    classes: &'a [Vec<usize>],
    summary: &'a Summary,
    rows_in_block: usize,
}

/// `MemberJson` of `words/census.js`.
#[derive(Serialize)]
struct Member<'a> {
    relations: &'a [Relation],
    implied: Vec<[usize; 2]>,
    unknown: Vec<[usize; 2]>,
    mirror: Option<usize>,
    homogeneous: bool,
    strategy: Option<usize>,
    rules: Option<usize>,
}

/// A page on which to search a census, walk its Hasse diagram and read the evidence for any cell.
///
/// It holds each row's trace, and costs as much to make as the census does to check. To the page of
/// a shard, the rows of the other shards are not searched.
pub fn explorer(census: &Census) -> String {
    let (family, summary) = (census.family(), census.summary());
    let (members, rows): (Vec<Vec<Member>>, Vec<Block>) = (0..family.len())
        .into_par_iter()
        .step_by(ROWS_IN_BLOCK)
        .map(|start| block(census, &summary, start..family.len().min(start + ROWS_IN_BLOCK)))
        .unzip();
    let title = format!("Census of {}", family.describe());
    let data = Data {
        title: &title,
        generators: family.generators(),
        renamings: family.renamings().iter().map(|renaming| &renaming.letters[..]).collect(),
        members: members.into_iter().flatten().collect(),
        classes: census.graph().classes(),
        summary: &summary,
        rows_in_block: ROWS_IN_BLOCK,
    };
    let blocks: Vec<Block> = std::iter::once(Block::of(&data)).chain(rows).collect();
    page::render(&title, &PARTS, &blocks)
}

/// What the page knows at once about some rows, and their traces.
fn block<'a>(
    census: &'a Census,
    summary: &Summary,
    rows: Range<usize>,
) -> (Vec<Member<'a>>, Block) {
    let (family, matrix) = (census.family(), census.matrix());
    let traces: Vec<_> = rows.clone().map(|index| census.row(index)).collect();
    let members = rows.zip(&traces).map(|(index, trace)| Member {
        relations: family.relations(index),
        implied: ranges(matrix.implied_by(index)),
        unknown: ranges(matrix.unknown_in(index)),
        mirror: family.mirror(index),
        homogeneous: family.is_homogeneous(index),
        strategy: census.strategy_place(summary, index),
        rules: trace.as_ref().and_then(|trace| Some(trace.system.as_ref()?.rules.len())),
    });
    let packed: Vec<_> = traces.iter().map(|trace| trace.as_deref().map(PageTrace::new)).collect();
    (members.collect(), Block::of(&packed))
}

/// Ascending numbers as half-open ranges, none of which touch.
pub(super) fn ranges(numbers: impl Iterator<Item = usize>) -> Vec<[usize; 2]> {
    let mut ranges: Vec<[usize; 2]> = Vec::new();
    for number in numbers {
        match ranges.last_mut() {
            Some([_, end]) if *end == number => *end += 1,
            _ => ranges.push([number, number + 1]),
        }
    }
    ranges
}
