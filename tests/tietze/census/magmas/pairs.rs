//! Drawing one cell out of a census of magmas.

use std::collections::BTreeSet;

use itertools::Itertools;
use tietze::internals::census::magmas::{MagmaCensus, Reason};
use tietze::internals::trace::AnyTrace;

use super::folders::stored;
use super::{Folder, THREE};
use crate::support::{text, tietze};

/// Checks the trace of a cell, from its text, and says what kind of evidence it has.
fn draw(census: &MagmaCensus, hypothesis: usize, conclusion: usize) -> String {
    let (trace, laws) = (census.pair(hypothesis, conclusion).unwrap(), census.laws().all());
    assert_eq!(trace.problem().givens()[0].equation(), &laws[hypothesis]);
    assert_eq!(trace.problem().goals()[0].law.equation(), &laws[conclusion]);
    let read = AnyTrace::from_json(trace.to_json().as_bytes()).unwrap().check().unwrap();
    assert_eq!(read.verdicts(), [census.matrix().get(hypothesis, conclusion)]);
    let mirrored = |dual| if dual { "dual " } else { "" };
    match census.reason(hypothesis, conclusion) {
        Reason::Chain(links) => match links[..] {
            [] => "itself".to_owned(),
            [link] => format!("{}proof", mirrored(link.dual)),
            _ => "chain".to_owned(),
        },
        Reason::Model { index, dual } => {
            format!("{}{}", mirrored(dual), census.models()[index].kind())
        }
        Reason::Unknown => "unknown".to_owned(),
    }
}

#[test]
fn every_cell_of_a_stored_census_is_drawn_out() {
    let census = super::read(&stored());
    let cells = (0..census.laws().all().len()).cartesian_product(0..census.laws().all().len());
    let kinds: BTreeSet<String> = cells.map(|(row, column)| draw(&census, row, column)).collect();
    assert_eq!(
        kinds.iter().join(", "),
        "affine, chain, dual affine, dual proof, dual saturation, dual table, itself, proof, \
         saturation, table, unknown"
    );
}

#[test]
fn cells_of_three_operations_are_drawn_out() {
    let (census, laws) = (&THREE.census, THREE.census.laws());
    let stated = census.models().iter().map(|model| [model.satisfies()[0], model.refutes()[0]]);
    let spread = (0..laws.all().len()).map(|row| [row, row * 37 % laws.all().len()]);
    for [row, column] in stated.chain(spread) {
        draw(census, row, column);
        draw(census, laws.dual(row), laws.dual(column));
    }
    assert!(census.pair(0, laws.all().len()).is_err());
}

#[test]
fn emit_takes_a_pair_by_numbers_names_or_spellings() {
    let folder = Folder::of_magmas("--max-ops 2");
    let output = folder.beside("pair");
    let emit =
        |pair| tietze(&["emit", folder.name(), "--pair", pair, "-o", text(&output), "--json"]);
    for (pair, verdict, name) in [
        ("46 => 43", "proved", "Equation43"),
        ("Equation4 => Equation5", "refuted", "Equation5"),
        ("b * a = a => c = c ◇ c", "proved", "Equation3"),
    ] {
        let json = emit(pair).exits(0).json();
        assert_eq!([&json["goals"][0]["verdict"], &json["goals"][0]["name"]], [verdict, name]);
        tietze(&["check", text(&output)]).exits(0);
    }
    for pair in ["47 => 1", "0 => 1", "x = x ◇ (x ◇ (x ◇ x)) => 1", "x ◇ => 1", "43"] {
        emit(pair).exits(2);
    }
}
