//! The commands of `docs/completeness.md` print what it shows.

use crate::support::{root, tietze};

#[test]
fn the_page_on_completeness_is_true() {
    let page = std::fs::read_to_string(root().join("docs/completeness.md")).unwrap();
    let blocks = page.split("```console\n").skip(1).map(|part| part.split_once("```").unwrap().0);
    let entries = Vec::from_iter(blocks.flat_map(|block| block.split("$ tietze ").skip(1)));
    assert!(entries.len() >= 6);
    for (line, shown) in entries.into_iter().map(|entry| entry.split_once('\n').unwrap()) {
        assert_eq!(tietze(&Vec::from_iter(line.split(' '))).stdout, shown, "{line}");
    }
}
