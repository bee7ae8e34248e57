//! `tietze draw`

use std::collections::BTreeMap;

use insta::assert_snapshot;
use itertools::Itertools;
use proptest::prelude::*;
use roxmltree::Document;
use tietze::internals::audit::{Audit, Drawing, Format, Subject};

use super::walks::{choices, presentations, walk, words};
use super::{Desk, stored, tripling};
use crate::certificates::traces::Draft;
use crate::support::{tietze, tietze_on};

pub type Point = [f64; 2];

#[track_caller]
fn draw(arguments: &[&str]) -> String {
    tietze(&[&["draw"], arguments].concat()).exits(0).stdout
}

/// An attribute of each shape of a class.
pub fn shapes(svg: &str, class: &str, attribute: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let shapes = document.descendants().filter(|node| node.attribute("class") == Some(class));
    shapes.map(|shape| shape.attribute(attribute).unwrap().to_owned()).collect()
}

/// Points along a path of cubic curves.
pub fn polyline(path: &str) -> Vec<Point> {
    let numbers = path.split(['M', 'C', 'Z', ' ', ',']).filter(|text| !text.is_empty());
    let numbers = numbers.map(|text| text.parse::<f64>().unwrap()).collect_vec();
    assert!(numbers.iter().all(|number| number.is_finite()), "{path}");
    let at = |curve: &[f64], t: f64| {
        let s = 1.0 - t;
        let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
        [0, 1].map(|axis| (0..4).map(|index| weights[index] * curve[2 * index + axis]).sum())
    };
    let curves = numbers.windows(8).step_by(6);
    curves.flat_map(|curve| (0..=6).map(move |sixth| at(curve, f64::from(sixth) / 6.0))).collect()
}

pub fn crossings(svg: &str) -> usize {
    let paths = shapes(svg, "line", "d").into_iter().unique();
    let lines = paths.map(|path| polyline(&path)).collect_vec();
    let turn = |a: Point, b: Point, c: Point| {
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    let parts = |x: &[Point], y: &[Point]| turn(x[0], x[1], y[0]) * turn(x[0], x[1], y[1]) < -1e-6;
    let pieces = lines.iter().flat_map(|line| line.windows(2));
    pieces.array_combinations().filter(|[x, y]| parts(x, y) && parts(y, x)).count()
}

/// The edges of a graph in DOT: from where, to where, and the label.
fn edges(dot: &str) -> Vec<(usize, usize, String)> {
    let edge = |line: &str| {
        let (from, rest) = line.trim().split_once(" -> ")?;
        let (to, rest) = rest.split_once(" [label=\"")?;
        Some((from.parse().ok()?, to.parse().ok()?, rest.split_once('"')?.0.to_owned()))
    };
    dot.lines().filter_map(edge).collect()
}

#[test]
fn the_powers_have_fifteen_cells_and_no_crossing() {
    let svg = draw(&[&stored("powers")]);
    assert_eq!((shapes(&svg, "cell", "d").len(), crossings(&svg)), (15, 0));
    assert_eq!(shapes(&draw(&[&stored("powers"), "--depth", "1"]), "cell", "d").len(), 5);
}

#[test]
fn a_commutator_of_powers_is_a_grid() {
    let desk = Desk::new();
    let out = desk.path("out");
    tietze(&["prove", "--given", "ab = ba", "--goal", "[a^3, b^3] = 1", "-o", &out]).exits(0);
    let svg = draw(&[&out, "--shortest"]);
    let counts = ["cell", "line"].map(|class| shapes(&svg, class, "d").len());
    assert_eq!((counts, crossings(&svg)), ([9, 24], 0));
}

#[test]
fn graphs_for_graphviz() {
    let dot = |arguments: &[&str]| draw(&[arguments, &["--format", "dot"]].concat());
    assert_snapshot!("diagram", dot(&[&stored("powers"), "lemma_0"]));
    assert_snapshot!("lemma_graph", dot(&[&stored("dihedral"), "conjugate", "--kind", "lemmas"]));
    assert_snapshot!("action", dot(&[&stored("dihedral"), "not_abelian"]));
    assert_snapshot!("cayley_graph", dot(&["examples/dihedral.tz", "--kind", "cayley"]));
}

#[test]
fn the_cayley_graph_of_a_prism_is_drawn_flat() {
    let svg = draw(&["examples/dihedral.tz", "--kind", "cayley"]);
    assert_eq!((shapes(&svg, "node", "x").len(), crossings(&svg)), (12, 0));
}

#[test]
fn a_cayley_graph_needs_no_file() {
    let svg = draw(&["<a | a^5 = 1>", "--kind", "cayley"]);
    assert_eq!(shapes(&svg, "node", "x").len(), 5);
    let piped = |input| tietze_on(input, &["draw", "-", "--kind", "cayley"]).exits(0).stdout;
    assert_eq!(piped("<a | a^5 = 1>".to_owned()), svg);
    let trace = tietze::Problem::parse("<a | a^5 = 1>").unwrap().prove(&Default::default());
    assert_eq!(piped(trace.unwrap().trace.to_json()), svg);
    let later = tietze_on(r#"{"format": 9}"#, &["draw", "-", "--kind", "cayley"]);
    assert!(later.exits(2).stderr.contains("has format 9"));
    let refused = |path| tietze(&["draw", path, "--kind", "cayley"]).exits(2).stderr;
    assert!(refused("B2").contains("infinitely many"));
    assert!(refused("missing.tz").contains("cannot read missing.tz"));
}

#[test]
fn products_that_take_exponentially_many_steps_are_given_up() {
    // One of its rules is `ca → aac`.
    let trace = "tests/tietze/checking/stored/system.json";
    let refused = tietze(&["draw", trace, "--kind", "cayley"]).exits(2).stderr;
    assert!(refused.contains("steps to reduce"), "{refused}");
    assert!(draw(&[trace]).contains("The lemmas behind goal1"));
}

#[test]
fn too_large_a_picture_is_folded_or_refused_with_its_size() {
    let desk = Desk::new();
    let trace = desk.file("trace.json", tripling(300).json);
    let svg = draw(&[&trace]);
    assert!(svg.contains("in 81 cells") && svg.contains("opened to depth 3"), "{svg}");
    let svg = draw(&[&trace, "--kind", "lemmas", "--limit", "10"]);
    assert!(shapes(&svg, "node", "x").len() == 10 && svg.contains("291 equations"), "{svg}");
    let refused = |arguments: &[&str]| tietze(&[&["draw"], arguments].concat()).exits(2).stderr;
    assert!(refused(&[&trace, "--depth", "9"]).contains("59049 cells, and the limit is 200"));
    assert!(refused(&["examples/braid.tz", "--kind", "cayley"]).contains("infinitely many"));
    assert!(refused(&["examples/dihedral.tz", "--kind", "cayley", "--limit", "11"]).contains("11"));
    assert!(
        refused(&[&stored("dihedral"), "not_abelian", "--kind", "van-kampen"]).contains("proved")
    );
}

#[test]
fn a_file_is_replaced_only_if_it_is_a_picture() {
    let desk = Desk::new();
    let (picture, notes) = (desk.path("picture.dot"), desk.file("notes.svg", "<svg/>"));
    for _ in 0..2 {
        draw(&[&stored("powers"), "-o", &picture]);
        assert!(std::fs::read_to_string(&picture).unwrap().contains("digraph"));
    }
    tietze(&["draw", &stored("powers"), "-o", &notes]).exits(2);
    assert_eq!(std::fs::read_to_string(&notes).unwrap(), "<svg/>");
}

#[test]
fn names_stay_text() {
    let (generator, name) = ("<script>", "\"]; x -> y [a=\"&lt;\\");
    let mut draft = Draft::new("monoid", &[generator]);
    let given = draft.given(name, &[0, 0], &[0]);
    draft.prove("</text><script>\u{0}", &[0, 0], &[given.at(0)]);
    let desk = Desk::new();
    let trace = desk.file("trace.json", draft.json);
    for kind in ["van-kampen", "lemmas", "cayley"] {
        let svg = draw(&[&trace, "--kind", kind]);
        let document = Document::parse(&svg).unwrap();
        assert!(!document.descendants().any(|node| node.has_tag_name("script")));
        let text: String = document.descendants().filter_map(|node| node.text()).collect();
        assert!(text.contains(generator) && (kind == "cayley" || text.contains(name)), "{text}");
        let dot = draw(&[&trace, "--kind", kind, "--format", "dot"]);
        let unescaped = dot.replace("\\\\", "").replace("\\\"", "");
        let syntax: String = unescaped.split('"').step_by(2).collect();
        assert!(dot.contains(generator) && !syntax.contains(['<', '&', '\\']), "{dot}");
        assert!(
            !syntax.contains("x -> y") && !dot.contains("&lt;") && !dot.contains('\0'),
            "{dot}"
        );
    }
}

proptest! {
    #[test]
    fn a_diagram_is_planar_and_both_sides_can_be_read_in_it(
        (theory, givens, start) in prop_oneof![Just(("monoid", 2)), Just(("group", 4))]
            .prop_flat_map(|(theory, letters)| (Just(theory), presentations(letters), words(letters, 5))),
        choices in choices(8),
    ) {
        let (draft, end) = walk(theory, &givens, &start, &choices);
        let (trace, mut drawing) = (draft.checked(), Drawing::default());
        let svg = trace.draw(&[Subject::Goal(0)], &drawing).unwrap().text;
        drawing.format = Format::Dot;
        let dot = trace.draw(&[Subject::Goal(0)], &drawing).unwrap().text;
        let (edges, cells) = (edges(&dot), shapes(&svg, "cell", "d").len());
        let vertices = dot.matches("fillcolor").count();
        prop_assert_eq!(vertices + cells, edges.len() + 1, "Euler's formula");
        prop_assert_eq!(crossings(&svg), 0);

        let mut onward: BTreeMap<(usize, usize), Vec<usize>> = BTreeMap::new();
        for (from, to, name) in edges {
            let letter = usize::from(name == "b") * if theory == "group" { 2 } else { 1 };
            onward.entry((from, letter)).or_default().push(to);
            if theory == "group" {
                onward.entry((to, letter + 1)).or_default().push(from);
            }
        }
        let ringed = dot.lines().filter(|line| line.contains("fillcolor")).position(|line| line.contains("#ffffff"));
        let [left, right] = [start, end].map(|word| {
            word.iter().fold(vec![ringed.unwrap()], |reached, &letter| {
                reached.iter().filter_map(|&at| onward.get(&(at, letter))).flatten().copied().unique().collect()
            })
        });
        prop_assert!(left.iter().any(|vertex| right.contains(vertex)));
    }
}
