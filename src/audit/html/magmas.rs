//! The page on which a reader explores a census of magmas.

use rayon::prelude::*;
use serde::Serialize;
use serde_json::json;

use super::explorer::{STYLES, VIEWS, ranges};
use super::page::{self, Block, Parts, TERM_STYLES, TERMS, sources};
use crate::census::magmas::{Countermodel, MagmaCensus, Proof};

const PARTS: Parts = Parts {
    styles: &[STYLES, TERM_STYLES, sources!("explorer/magmas": "magmas.css")],
    scripts: &[
        TERMS,
        VIEWS,
        sources!("explorer/magmas": "spelling.js", "evidence.js", "census.js", "main.js"),
    ],
};

/// The script unpacks a block when one of its proofs or models is wanted.
const ITEMS_IN_BLOCK: usize = 64;

/// As [`explorer`](super::explorer()), for a census of magmas.
///
/// It holds a row for each class, and the generating set. The script draws a pair's chain or
/// countermodel out of that, so the page does not grow with the number of cells.
pub fn magma_explorer(census: &MagmaCensus) -> String {
    let (laws, matrix, classes) = (census.laws(), census.matrix(), census.graph().classes());
    let row = |class: &Vec<usize>| {
        let [implied, unknown] =
            [ranges(matrix.implied_by(class[0])), ranges(matrix.unknown_in(class[0]))];
        json!({"implied": implied, "unknown": unknown})
    };
    let (title, summary) = (format!("Census of {}", laws.describe()), census.results().summary());
    // `CensusJson` of `census.js`, and `LawsJson` of `magmas/census.js`.
    let graph = json!({
        "title": title,
        "classes": classes,
        "summary": summary,
        "laws": laws.equations(),
        "duals": (0..laws.len()).map(|law| laws.dual(law)).collect::<Vec<_>>(),
        "rows": classes.iter().map(row).collect::<Vec<_>>(),
        "evidence": summary.evidence,
        "items_in_block": ITEMS_IN_BLOCK,
    });
    let proof = |proof: &Proof| {
        json!([proof.hypothesis(), proof.conclusions(), proof.trace().steps_by_goal()])
    };
    let model = |model: &Countermodel| json!([model.satisfies(), model.refutes()]);
    // `Generators` of `magmas/evidence.js`.
    let generators = json!({
        "proofs": census.proofs().iter().map(proof).collect::<Vec<_>>(),
        "models": census.models().iter().map(model).collect::<Vec<_>>(),
    });
    let mut blocks = vec![Block::of(&graph), Block::of(&generators)];
    blocks.extend(in_blocks(census.proofs().iter().map(|proof| &**proof.trace()).collect()));
    blocks.extend(in_blocks(census.models().iter().map(Countermodel::model).collect()));
    page::render(&title, &PARTS, &blocks)
}

fn in_blocks(items: Vec<impl Serialize + Sync>) -> Vec<Block> {
    items.par_chunks(ITEMS_IN_BLOCK).map(|chunk| Block::of(&chunk)).collect()
}
