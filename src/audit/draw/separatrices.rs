//! Separatrices: the curves that join the edges which stand for the same crossing of two strands.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;

use super::layout::{Curve, Point, embed, point};
use super::map::Map;
use super::scene::{BLACK, GREY, Pen, Sample, Scene, WHITE, hue, width};
use crate::audit::Error;
use crate::audit::text::abridged;
use crate::problem::{Alphabet, Letter, Theory, Word};
use crate::word::braid::crossings;

/// The colour of a cell in which two separatrices cross that cross elsewhere too.
const MARKED: &str = "#fde3a7";

/// The notes list this many pairs.
const LISTED: usize = 8;

/// How far a separatrix stands out from the diagram.
const STUB: f64 = 22.0;

/// How much larger than a plain one a van Kampen diagram is, to make room for the separatrices.
const ENLARGED: f64 = 1.5;

/// The way of a separatrix through a cell, from one edge to another.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub(super) cell: usize,
    pub(super) edges: [usize; 2],
}

struct Separatrix {
    name: String,
    first: usize,
    passages: Vec<Passage>,
}

pub(super) struct Separatrices {
    all: Vec<Separatrix>,
    /// The pairs that cross more than once, and the cells where they do.
    repeated: BTreeMap<[usize; 2], Vec<usize>>,
    is_marked: Vec<bool>,
}

impl Separatrices {
    /// `path` is the side of the diagram that spells `word`. Each cell has its side that is nearer
    /// to that path, and its other.
    pub(super) fn new(
        word: &[Letter],
        path: &[usize],
        cells: impl ExactSizeIterator<Item = [Vec<usize>; 2]>,
    ) -> Self {
        let mut visitors = vec![Vec::new(); cells.len()];
        let mut onward = HashMap::new();
        for (cell, [old, new]) in cells.enumerate() {
            // Either kind of relation reverses the order of the crossings that it involves.
            let pairs = old.into_iter().zip(new.into_iter().rev());
            onward.extend(pairs.map(|(from, to)| (from, Passage { cell, edges: [from, to] })));
        }
        let mut all = Vec::new();
        for (crossing, &first) in crossings(word).into_iter().zip(path) {
            let after = |edge| onward.get(&edge).copied();
            let passages = std::iter::successors(after(first), |it| after(it.edges[1]));
            let passages = passages.inspect(|it| visitors[it.cell].push(all.len())).collect();
            all.push(Separatrix { name: crossing.to_string(), first, passages });
        }
        let mut repeated: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (cell, visitors) in visitors.iter().enumerate() {
            for pair in visitors.iter().copied().array_combinations() {
                repeated.entry(pair).or_default().push(cell);
            }
        }
        repeated.retain(|_, cells| cells.len() > 1);
        let mut is_marked = vec![false; visitors.len()];
        repeated.values().flatten().for_each(|&cell| is_marked[cell] = true);
        Self { all, repeated, is_marked }
    }

    pub(super) fn widest_name(&self) -> f64 {
        self.all.iter().map(|it| width(&it.name)).fold(0.0, f64::max)
    }

    pub(super) fn fill(&self, cell: usize) -> &'static str {
        if self.is_marked[cell] { MARKED } else { WHITE }
    }

    /// `gate` gives the point at which an edge is crossed, and the direction.
    pub(super) fn draw(
        &self,
        scene: &mut Scene,
        gate: impl Fn(usize) -> (Point, Point),
        fragment: impl Fn(Passage) -> Vec<Curve>,
    ) {
        for (index, Separatrix { name, first, passages }) in self.all.iter().enumerate() {
            let last = passages.last().map_or(*first, |passage| passage.edges[1]);
            let [entry, exit] = [(*first, -1.0), (last, 1.0)].map(|(edge, way)| {
                let (at, direction) = gate(edge);
                let outward = direction * way;
                let clearance = 10.0 + outward.x.abs() * (width(name) / 2.0 - 5.0);
                scene.bold_label(at + outward * (STUB + clearance), name, hue(index));
                Curve::straight(at, at + outward * STUB)
            });
            let inside = passages.iter().flat_map(|&passage| fragment(passage));
            let curves = [entry.reversed()].into_iter().chain(inside).chain([exit]).collect_vec();
            scene.line_of("separatrix", &curves, Pen::new(hue(index), 2.2), name);
        }
    }

    pub(super) fn key(&self) -> Option<(Sample, String)> {
        let text = "two separatrices that cross here cross again";
        (!self.repeated.is_empty()).then(|| (Sample::Area(MARKED), text.to_owned()))
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let note = |(pair, cells): (&[usize; 2], &Vec<usize>)| {
            let [one, other] = pair.map(|index| &self.all[index].name);
            match cells.len() {
                2 => format!("{one} and {other} cross twice."),
                count => format!("{one} and {other} cross {count} times."),
            }
        };
        let mut notes = self.repeated.iter().take(LISTED).map(note).collect_vec();
        match self.repeated.len() {
            0 => notes.push("No two separatrices cross twice, so no derivation is shorter.".into()),
            1..=LISTED => {}
            count => notes.push(format!("In all, {count} pairs cross more than once.")),
        }
        notes
    }
}

/// The van Kampen diagram of a map whose cells are braid relations.
pub(super) fn draw(
    map: &Map,
    (theory, alphabet): (Theory, &Alphabet),
    title: &str,
) -> Result<String, Error> {
    let is_positive = map.is_directed || map.edges.is_empty();
    let Some(embedding) = is_positive.then(|| embed(map)).flatten() else {
        let reason = "separatrices need a derivation with no inverse, as in the braid monoid";
        return Err(Error::Unsuitable(reason.to_owned()));
    };
    let embedding = embedding.scaled(ENLARGED);
    let sides = map.faces.iter().map(|face| {
        let (old, new) = face.darts.split_at(face.old);
        [old.iter().map(|it| it.edge).collect_vec(), new.iter().rev().map(|it| it.edge).collect()]
    });
    let sides = sides.collect_vec();
    let ([bottom, top], cells) = (&sides[0], &sides[1..]);
    let width_of_letter = if theory == Theory::Group { 2 } else { 1 };
    let generator = |&edge: &usize| Letter::new(map.edges[edge].letter.index() / width_of_letter);
    let word: Word = top.iter().map(generator).collect();
    let separatrices = Separatrices::new(&word, top, cells.iter().cloned());
    let mut scene = Scene::default();
    let spell = |side: &Vec<usize>| {
        alphabet.show(&side.iter().map(|&edge| map.edges[edge].letter).collect_vec())
    };
    for (cell, (face, sides)) in map.faces[1..].iter().zip(cells).enumerate() {
        let tip = sides.iter().map(spell).join(" = ");
        scene.area(&embedding.outline(face), separatrices.fill(cell), &tip);
    }
    let middle = |edge: usize| embedding.edges[edge][1].at(0.5);
    // A letter stands on the side of its separatrix from which that does not come.
    let mut ways = vec![-1.0; map.edges.len()];
    for (&from, &to) in cells.iter().flat_map(|[old, new]| old.iter().zip(new.iter().rev())) {
        ways[to] = if middle(from).x + 1.0 < middle(to).x { 1.0 } else { -1.0 };
    }
    for (edge, curves) in embedding.edges.iter().enumerate() {
        let is_outer = top.contains(&edge) || bottom.contains(&edge);
        let pen = if is_outer { Pen::new(BLACK, 1.8) } else { Pen::new(GREY, 1.1) };
        scene.line(curves, pen);
        scene.arrow(curves[2].at(0.6), curves[2].direction(0.5), pen.color);
        let name = abridged(alphabet.name(map.edges[edge].letter), 4);
        let aside = point(ways[edge] * (5.0 + width(&name) / 2.0), -11.0);
        scene.label(middle(edge) + aside, &name, BLACK);
    }
    embedding.vertices.iter().for_each(|&at| scene.dot(at, 2.0, BLACK));
    // The band between the lanes of a cell's two sides is inside the cell.
    let fragment = |Passage { cell, edges }| {
        let lanes = |side: usize| cells[cell][side].iter().map(|&edge| middle(edge).y);
        let (high, low) = (lanes(0).fold(f64::MIN, f64::max), lanes(1).fold(f64::MAX, f64::min));
        let [from, to] = edges.map(middle);
        let (start, end, half) =
            (point(from.x, high), point(to.x, low), point(0.0, low - high) * 0.6);
        let turn = Curve([start, start + half, end - half, end]);
        vec![Curve::straight(from, start), turn, Curve::straight(end, to)]
    };
    separatrices.draw(&mut scene, |edge| (middle(edge), point(0.0, 1.0)), fragment);
    Ok(scene.into_svg(title, &Vec::from_iter(separatrices.key()), &separatrices.notes()))
}
