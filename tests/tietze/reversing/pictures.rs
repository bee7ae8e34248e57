//! Reversing diagrams, braids and separatrices, read back from their SVG.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use roxmltree::Document;
use tietze::Budget;
use tietze::internals::audit::{self, Audit, Drawing, Kind, Subject};
use tietze::internals::problem::{Problem, Theory};
use tietze::internals::word::braid::Braids;
use tietze::internals::word::reversing::{Fuel, Presentation, Side};

use super::scramble::random_word;
use super::{inverse, monoid, reverse};
use crate::audit::draw::{Point, crossings, polyline, shapes};
use crate::certificates::traces::Draft;
use crate::support::{text, tietze};

/// The colours of the first word and of the last.
const INKS: [&str; 2] = ["#0072b2", "#d55e00"];

fn braids(strands: usize) -> Braids {
    Braids::new(&Problem::braids(Theory::Monoid, strands).unwrap()).unwrap()
}

/// The centred texts, with their places and colours.
fn labels(svg: &str) -> Vec<(Point, String, String)> {
    let document = Document::parse(svg).unwrap();
    let group = document.descendants().find(|node| node.has_attribute("text-anchor")).unwrap();
    let label = |node: roxmltree::Node| {
        let at = ["x", "y"].map(|axis| node.attribute(axis).unwrap().parse().unwrap());
        (at, node.text().unwrap().to_owned(), node.attribute("fill").unwrap().to_owned())
    };
    group.children().filter(|node| node.is_element()).map(label).collect()
}

/// The tooltip of each shape of a class.
fn tips(svg: &str, class: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let shapes = document.descendants().filter(|node| node.attribute("class") == Some(class));
    shapes.map(|shape| shape.first_child().unwrap().text().unwrap().to_owned()).collect()
}

fn lines(svg: &str, class: &str) -> Vec<Vec<Point>> {
    shapes(svg, class, "d").iter().map(|path| polyline(path)).collect()
}

/// How often a line crosses others, once it is moved off the points that it shares with them.
fn meetings(line: &[Point], others: &[Vec<Point>]) -> usize {
    let moved = line.iter().map(|at| [at[0] + 0.013, at[1] + 0.017]).collect_vec();
    let is_left = |x: &[Point], at: Point| {
        (x[1][0] - x[0][0]) * (at[1] - x[0][1]) < (x[1][1] - x[0][1]) * (at[0] - x[0][0])
    };
    let parts = |x: &[Point], y: &[Point]| is_left(x, y[0]) != is_left(x, y[1]);
    let pieces = others.iter().flat_map(|other| other.windows(2));
    pieces.map(|x| moved.windows(2).filter(|y| parts(x, y) && parts(y, x)).count()).sum()
}

#[track_caller]
fn assert_labels_are_apart(svg: &str) {
    for [(x, one, _), (y, other, _)] in labels(svg).iter().array_combinations() {
        let reach = 4.0 * (one.chars().count() + other.chars().count()) as f64;
        assert!((x[0] - y[0]).abs() >= reach || (x[1] - y[1]).abs() >= 13.0, "{one} {other} {svg}");
    }
}

/// The names of a positive word's crossings, by following its strands.
fn names(word: &str) -> Vec<String> {
    let (mut order, mut counts) = ((1..=27).collect_vec(), BTreeMap::new());
    let name = |letter: u8| {
        let at = usize::from(letter - b'a');
        order.swap(at, at + 1);
        let (p, q) = (order[at].min(order[at + 1]), order[at].max(order[at + 1]));
        let count = *counts.entry([p, q]).and_modify(|count| *count += 1).or_insert(1);
        format!("{{{p},{q}}}{}", if count > 1 { format!("#{count}") } else { String::new() })
    };
    word.bytes().map(name).collect()
}

#[test]
fn a_diagram_has_the_words_and_the_relations_of_its_reversal() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut endings = BTreeSet::new();
    for round in 0..150 {
        let mut side = || {
            let length = random.usize(1..4);
            random_word(&mut random, "abc", length)
        };
        let relations = (0..3).map(|_| [side(), side()]).collect_vec();
        let problem = if round % 3 == 0 { "braid 4".into() } else { monoid("abc", &relations) };
        let presentation = Presentation::new(&problem.parse().unwrap()).unwrap();
        let word = random_word(&mut random, "abcABC", 1 + round % 9);
        let side = if round % 2 == 0 { Side::Right } else { Side::Left };
        let mut fuel = Fuel::new(&Budget::default(), if round % 5 == 0 { 2 } else { 30 });
        let reversal = presentation.reverse(&presentation.parse(&word).unwrap(), side, &mut fuel);
        endings.insert(format!("{:?}", reversal.end)[..5].to_owned());
        let svg = audit::draw_reversal(&presentation, &reversal).unwrap().text;

        let words = reversal.words(&presentation).collect_vec();
        let (edges, labels) = (lines(&svg, "line"), labels(&svg));
        let added = words.windows(2).map(|step| step[1].len() + 2 - step[0].len());
        assert_eq!(edges.len(), word.len() + added.sum::<usize>(), "{problem} {word}");
        let shared = shapes(&svg, "shared", "d");
        let (paths, inks) = (shapes(&svg, "line", "d"), shapes(&svg, "line", "stroke"));
        for (ink, wanted) in INKS.into_iter().zip([&words[0], words.last().unwrap()]) {
            let path =
                (0..edges.len()).filter(|&it| inks[it] == ink || shared.contains(&paths[it]));
            let climb = |&it: &usize| (edges[it][3][0] - edges[it][3][1]) as i64;
            let letters = path.sorted_by_key(climb).map(|it| {
                let ([from, to], name) = ([edges[it][0], edges[it][6]], &labels[it].1);
                assert!(to[0] > from[0] || to[1] > from[1], "arrows point right or down");
                if to[0] > from[0] + 1.0 { name.clone() } else { name.to_uppercase() }
            });
            let wanted = presentation.show_signed(wanted).replace('1', "");
            assert_eq!(letters.collect::<String>(), wanted, "{problem} {word} {side}");
        }

        let tiles = tips(&svg, "cell");
        let sides = tiles.iter().map(|tile| tile.split_once(" = ").unwrap());
        let used = sides.filter(|(lhs, rhs)| lhs != rhs).collect_vec();
        assert_eq!(
            [tiles.len(), used.len()].map(|it| it as u64),
            [reversal.steps, reversal.relations]
        );
        let givens = presentation.relations().iter();
        let givens =
            givens.map(|it| [&it.lhs, &it.rhs].map(|side| presentation.show(side))).collect_vec();
        assert!(used.iter().all(|&(x, y)| givens.iter().any(|it| *it == [x, y] || *it == [y, x])));
        assert_eq!(crossings(&svg.replace("class=\"empty\"", "class=\"line\"")), 0);
        assert_labels_are_apart(&svg);
    }
    assert!(["Fract", "Stuck", "Halte"].iter().all(|it| endings.contains(*it)), "{endings:?}");
}

/// Each edge is crossed by one separatrix, and the picture calls the derivation shortest just when
/// it exchanges no more pairs of crossings than it must.
#[track_caller]
fn assert_separatrices(svg: &str, sides: [&str; 2]) {
    let [from, to] = sides.map(names);
    assert_eq!(tips(svg, "separatrix"), from);
    assert!(shapes(svg, "separatrix", "stroke").iter().all_unique());
    let separatrices = lines(svg, "separatrix");
    assert!(lines(svg, "line").iter().all(|edge| meetings(edge, &separatrices) == 1), "{svg}");
    assert!(lines(svg, "empty").iter().all(|edge| meetings(edge, &separatrices) == 0), "{svg}");
    let place = |name| to.iter().position(|it| it == name).unwrap();
    let needed = from.iter().array_combinations().filter(|&[x, y]| place(x) > place(y)).count();
    let pairs = |tile: &String| [0, 1, 3][tile.find(' ').unwrap() - 1];
    let exchanged: usize = tips(svg, "cell").iter().map(pairs).sum();
    assert_eq!(svg.contains("no derivation is shorter"), exchanged == needed, "{sides:?}");
    assert_eq!(shapes(svg, "cell", "fill").iter().all(|it| it == "#ffffff"), exchanged == needed);
    assert_labels_are_apart(svg);
}

#[test]
fn separatrices_cross_each_edge_once() {
    let (mut random, braids) = (fastrand::Rng::with_seed(2), braids(4));
    let presentation = braids.presentation();
    for round in 0..30 {
        let [u, v] = [round % 3 + 1, 3].map(|length| random_word(&mut random, "abc", length));
        for side in [Side::Right, Side::Left] {
            let word =
                if side == Side::Right { inverse(&u) + &v } else { v.clone() + &inverse(&u) };
            let mut fuel = Fuel::new(&Budget::default(), 1000);
            let reversal =
                presentation.reverse(&presentation.parse(&word).unwrap(), side, &mut fuel);
            let svg = audit::draw_reversal_with_separatrices(presentation, &reversal).unwrap().text;
            let fraction = reversal.fraction().unwrap();
            let [n, d] = [&fraction.numerator, &fraction.denominator]
                .map(|word| presentation.show(word).replace('1', ""));
            let sides = match side {
                Side::Right => [format!("{u}{n}"), format!("{v}{d}")],
                Side::Left => [n + &u, d + &v],
            };
            assert_separatrices(&svg, [&sides[0], &sides[1]]);

            let [x, y] = [0, 1].map(|it| presentation.parse(&sides[it]).unwrap());
            let [x, y] = [x, y].map(|word| braids.positive(&word).unwrap());
            let derivation = braids.diagram(&x, &y, &Budget::default()).unwrap().derivation;
            let (trace, mut drawing) =
                (braids.certify("g", &derivation).unwrap(), Drawing::default());
            drawing.kind = Some(Kind::Separatrices);
            let svg = trace.draw(&[Subject::Goal(0)], &drawing).unwrap().text;
            assert_separatrices(&svg, [&sides[0], &sides[1]]);
        }
    }
}

/// Figures IV.6 and IV.11.
#[test]
fn reversing_wastes_two_squares_on_the_half_twist() {
    let svg =
        reverse("braid 4", "(abacba)^-1 cbcabc", &["--svg", "-", "--separatrices"]).exits(0).stdout;
    assert!(
        svg.contains("{1,4} and {2,3} cross twice") || svg.contains("{2,3} and {1,4} cross twice")
    );
    let fills = shapes(&svg, "cell", "fill").into_iter().zip(tips(&svg, "cell"));
    let marked = fills.filter(|(fill, _)| fill != "#ffffff").map(|(_, tile)| tile.len());
    assert_eq!(marked.collect_vec(), ["ac = ca".len(); 2]);
    let svg = tietze(&["braid", "distance", "abacba", "cbcabc", "--svg", "-"]).exits(0).stdout;
    assert_eq!(tips(&svg, "cell").len(), 6);
    assert_separatrices(&svg, ["abacba", "cbcabc"]);
}

#[test]
fn the_word_can_be_read_from_the_breaks_in_the_strands() {
    let (mut random, braids) = (fastrand::Rng::with_seed(3), braids(5));
    for length in 1..20 {
        let word = random_word(&mut random, "abcdABCD", length);
        let parsed = braids.presentation().parse(&word).unwrap();
        let svg = audit::draw_braid(&braids, &parsed, false).unwrap().text;
        let pieces = lines(&svg, "strand");
        assert_eq!(shapes(&svg, "strand", "stroke").iter().unique().count(), 5);
        assert!((1..pieces.len()).all(|it| meetings(&pieces[it], &pieces[..it]) == 0));
        let ends = pieces.iter().map(|piece| [piece[piece.len() - 2], piece[piece.len() - 1]]);
        let breaks = ends.filter(|[before, end]| (before[1] - end[1]).abs() > 0.1);
        let letters = breaks.sorted_by_key(|[_, end]| end[0] as i64).map(|[before, end]| {
            let letter = char::from(b'a' + (-end[1] / 26.0) as u8);
            if end[1] < before[1] { letter } else { letter.to_ascii_uppercase() }
        });
        assert_eq!(letters.collect::<String>(), word);
    }
    let svg = tietze(&["braid", "draw", "abbacba", "--names"]).exits(0).stdout;
    let shown = labels(&svg).into_iter().map(|(_, text, _)| text).filter(|it| it.starts_with('{'));
    assert_eq!(shown.collect_vec(), names("abbacba"));
    assert_labels_are_apart(&svg);
}

#[test]
fn a_row_of_braids_has_each_word_of_the_derivation() {
    let letters = |svg: &str| labels(svg).into_iter().map(|(_, text, _)| text).join("");
    let svg = tietze(&["braid", "draw", "abac", "babc"]).exits(0).stdout;
    assert_eq!(letters(&svg), "abacbabc=");
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("out");
    let goals = ["--goal", "abca = babc", "--goal", "aB != Ba", "--goal", "abA = Bab"];
    tietze(&[&["prove", "B4", "-o", text(&out)], &goals[..]].concat()).exits(0);
    let draw = |arguments: &[&str]| tietze(&[&["draw", text(&out)], arguments].concat());
    let svg = draw(&["goal1", "--kind", "braid-steps", "--shortest"]).exits(0).stdout;
    assert_eq!((letters(&svg).as_str(), tips(&svg, "cell").len()), ("abcaabac=babc=", 2));
    assert_eq!(letters(&draw(&["goal2", "--kind", "braids"]).exits(0).stdout), "aBBa≠");
    assert_separatrices(&draw(&["goal1", "--separatrices"]).exits(0).stdout, ["abca", "babc"]);
    assert!(draw(&["goal3", "--separatrices"]).exits(2).stderr.contains("no inverse"));
    draw(&["goal2", "--kind", "braid-steps"]).exits(2);
    draw(&["goal1", "--separatrices", "--format", "dot"]).exits(2);
    assert!(draw(&["goal1", "--separatrices", "--limit", "1"]).exits(2).stderr.contains("limit"));
    assert!(tietze(&["braid", "draw", "ab", "ba"]).exits(1).stdout.is_empty());
}

#[test]
fn a_reversing_that_does_not_end_is_drawn_as_far_as_it_goes() {
    let endless =
        |flags: &[&str]| reverse("monoid a b\ngiven ba = aab", "Bab", flags).exits(3).stdout;
    assert_eq!(tips(&endless(&["--svg", "-", "--steps", "7"]), "cell").len(), 7);
    assert!(endless(&["--svg", "-"]).contains("never ends"));
    let stuck = reverse("monoid a b c\ngiven ab = ba", "Abc", &["--svg", "-"]).exits(1).stdout;
    assert!(
        stuck.contains("no relation is a… = c…") && labels(&stuck).iter().any(|it| it.1 == "?")
    );
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let refused = |arguments: &[&str]| tietze(arguments).exits(2).stderr;
    assert!(refused(&["reverse", "B4", "a^-40 c^40", "--svg", "-"]).contains("1600 tiles"));
    assert!(refused(&["reverse", "B4", "a^20000", "--svg", "-"]).contains("limit"));
    assert!(refused(&["reverse", "B4", "Ab", "--svg", "x.png"]).contains("convert"));
    assert!(refused(&["reverse", "B4", "aB", "--svg", "-", "--separatrices"]).contains("u^-1 v"));
    assert!(refused(&["braid", "draw", "a^30000"]).contains("limit"));
    assert!(refused(&["braid", "draw", "aB", "--names"]).contains("positive"));
    assert!(refused(&["reverse", "B4", "Ab", "--svg", "-", "--verify"]).contains("give --svg"));
    let powers = "tests/tietze/audit/traces/powers.json";
    assert!(refused(&["draw", powers, "--separatrices"]).contains("braids"));

    let (small, large) = (braids(3), braids(9));
    let word = large.presentation().parse("Hg").unwrap();
    let mut fuel = Fuel::new(&Budget::default(), 10);
    let reversal = large.presentation().reverse(&word, Side::Right, &mut fuel);
    assert!(audit::draw_reversal(small.presentation(), &reversal).is_err());
    assert!(audit::draw_braid(&small, &word, false).is_err());

    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("mine.svg");
    let run = || tietze(&["reverse", "B3", "Ab", "--svg", text(&file), "--json"]);
    (0..2).for_each(|_| assert_eq!(run().exits(0).json()["output"], text(&file)));
    std::fs::write(&file, "<svg/>").unwrap();
    run().exits(2);
    assert_eq!(std::fs::read_to_string(&file).unwrap(), "<svg/>");
}

#[test]
fn names_stay_text() {
    let mut draft = Draft::new("monoid", &["<a>", "&\"b"]);
    let given = draft.given("braid", &[0, 1, 0], &[1, 0, 1]);
    draft.prove("</text><script>", &[0, 1, 0], &[given.at(0)]);
    let trace = draft.checked();
    let braids = Braids::new(trace.problem()).unwrap();
    let (presentation, mut fuel) = (braids.presentation(), Fuel::new(&Budget::default(), 10));
    let word = presentation.parse("s1^-1 s2").unwrap();
    let reversal = presentation.reverse(&word, Side::Right, &mut fuel);
    let of_trace = [Kind::Separatrices, Kind::Braids, Kind::BraidSteps].map(|kind| {
        let drawing = Drawing { kind: Some(kind), ..Drawing::default() };
        trace.draw(&[Subject::Goal(0)], &drawing)
    });
    let others = [
        audit::draw_reversal(presentation, &reversal),
        audit::draw_reversal_with_separatrices(presentation, &reversal),
        audit::draw_braid(&braids, &word, false),
    ];
    for svg in of_trace.into_iter().chain(others).map(|picture| picture.unwrap().text) {
        assert!(labels(&svg).iter().any(|(_, text, _)| text == "&\"b"), "{svg}");
        assert!(!svg.contains("<a>") && !svg.contains("<script>"));
    }
}
