//! The van Kampen diagram of a derivation.

use itertools::{Itertools, izip};
use num_bigint::BigUint;

use super::layout::{self, Embedding};
use super::map::Map;
use super::scene::{BLACK, GREY, Pen, Sample, Scene, WHITE, ink, tint, width};
use super::{Drawing, Format, Kind, WORD_END, braids, dot, separatrices, spell_out};
use crate::audit::outline::Outline;
use crate::audit::text::{abridged, counted};
use crate::audit::unfold::Tally;
use crate::audit::{Error, Subject};
use crate::problem::{Alphabet, Letter, Word};
use crate::trace::derivation;
use crate::trace::{CheckedTrace, LemmaId, Source};

/// For each cell that the limit allows, there may be this many edges.
const EDGES_PER_CELL: usize = 20;

/// And this many steps in all, of which cancellations and definitions leave no cell.
const STEPS_PER_CELL: usize = 100;

/// If not all lemmas can be opened, no greater depth than this is tried.
const DEEPEST: usize = 32;

/// The legend lists this many cells of a rule.
const LISTED: usize = 12;

pub(super) fn draw(
    trace: &CheckedTrace,
    subjects: &[Subject],
    drawing: &Drawing,
) -> Result<String, Error> {
    let derived = subjects.iter().find_map(|&subject| Some((subject, subject.derivation(trace)?)));
    let Some((subject, id)) = derived else {
        let reason = "only a proved goal or a lemma has a van Kampen diagram";
        return Err(Error::Unsuitable(reason.to_owned()));
    };
    let spellings = spell_out(trace)?;
    let diagram = Diagram { trace, subject, id, drawing, alphabet: trace.alphabet(), spellings };
    if diagram.has_separatrices() {
        braids::strands(trace)?;
        // Counting the cells exactly may cost too much.
        return match Tally::fits(trace, id, diagram.most_steps()) {
            true => diagram.at_depth(usize::MAX),
            false => Err(drawing.too_large("the diagram has too many cells")),
        };
    }
    if let Some(depth) = drawing.depth {
        return diagram.at_depth(depth);
    }
    let fits = |&depth: &usize| diagram.check_size(depth).is_ok();
    let all = Tally::fits(trace, id, diagram.most_steps()).then_some(usize::MAX);
    let deepest = (1..DEEPEST.min(trace.lemmas.len())).take_while(fits).last().unwrap_or(0);
    let mut depths = all.into_iter().chain((1..=deepest).rev());
    depths.find_map(|depth| diagram.at_depth(depth).ok()).map_or_else(|| diagram.at_depth(0), Ok)
}

struct Diagram<'a> {
    trace: &'a CheckedTrace,
    subject: Subject,
    id: LemmaId,
    drawing: &'a Drawing,
    alphabet: Alphabet,
    spellings: Vec<Word>,
}

impl Diagram<'_> {
    fn has_separatrices(&self) -> bool {
        self.drawing.kind == Some(Kind::Separatrices)
    }

    fn most_steps(&self) -> usize {
        self.drawing.most().max(1).saturating_mul(STEPS_PER_CELL)
    }

    fn check_size(&self, depth: usize) -> Result<(), Error> {
        let tally = Tally::of(self.trace, &[self.id], depth);
        let is_cell = |(by, _): &(&Source, _)| matches!(by, Source::Given(_) | Source::Lemma(_));
        let cells: BigUint = tally.steps.iter().filter(is_cell).map(|(_, count)| count).sum();
        let most = self.drawing.most();
        if cells > most.into() {
            Err(self.drawing.too_large(&format!("the diagram has {}", counted(cells, "cell"))))
        } else if !tally.is_within(self.most_steps()) {
            Err(self.too_many(STEPS_PER_CELL, "steps"))
        } else {
            Ok(())
        }
    }

    fn too_many(&self, share: usize, parts: &str) -> Error {
        let finding = format!("the diagram has more than {share} {parts} for each cell allowed");
        self.drawing.too_large(&finding)
    }

    fn at_depth(&self, depth: usize) -> Result<String, Error> {
        self.check_size(depth)?;
        let most_edges = self.drawing.most().saturating_mul(EDGES_PER_CELL);
        let map = Map::of(self.trace, self.id, depth, &self.spellings, most_edges)
            .ok_or_else(|| self.too_many(EDGES_PER_CELL, "edges"))?;
        let lemma = &self.trace.lemmas[self.id.index()];
        let [lhs, rhs] = [&lemma.lhs, &lemma.rhs].map(|side| self.show(side));
        let cells = counted(map.faces.len() - 1, "cell");
        let title = format!("{}: {lhs} = {rhs}, in {cells}", self.subject.name(self.trace));
        if self.has_separatrices() {
            let letters = (self.trace.problem.theory, &self.alphabet);
            return separatrices::draw(&map, letters, &title);
        }
        let notes = self.notes(&map, depth);
        if self.drawing.format == Format::Dot {
            return Ok(self.graph(&map, [vec![title], notes].concat()).to_dot());
        }
        let embedding = layout::embed(&map).ok_or_else(|| {
            let remedy = "use a smaller --depth, or --format dot";
            Error::TooLarge(format!("the diagram's cells nest too deeply to be drawn: {remedy}"))
        })?;
        let rules: Vec<Source> =
            map.faces[1..].iter().map(|face| face.by).sorted().dedup().collect();
        let mut legend = vec![
            (Sample::Line(boundary_pen(0)), format!("left side: {lhs}")),
            (Sample::Line(boundary_pen(1)), format!("right side: {rhs}")),
        ];
        for (&by, index) in rules.iter().zip(0..) {
            let cells: Vec<usize> = map.faces.iter().positions(|face| face.by == by).collect();
            let more = if cells.len() > LISTED { ", …" } else { "" };
            let numbers = cells.iter().take(LISTED).join(", ");
            let noun = if cells.len() == 1 { "cell" } else { "cells" };
            legend.push((
                Sample::Area(tint(index)),
                format!("{} ({noun} {numbers}{more})", self.rule(by)),
            ));
        }
        Ok(self.scene(&map, &embedding, &rules).into_svg(&title, &legend, &notes))
    }

    /// A word with its added generators spelled out. It is one that fits in the diagram.
    fn show(&self, word: &[Letter]) -> String {
        let word: Word = word.iter().flat_map(|x| &self.spellings[x.index()]).copied().collect();
        abridged(&self.alphabet.show(&word), WORD_END)
    }

    fn rule(&self, by: Source) -> String {
        let [lhs, rhs] = derivation::sides(self.trace, by).map(|side| self.show(&side));
        format!("{}: {lhs} = {rhs}", self.trace.source_name(by))
    }

    fn notes(&self, map: &Map, depth: usize) -> Vec<String> {
        let mut notes = Vec::new();
        if !map.is_directed {
            notes.push("Both sides are read from the ringed vertex.".to_owned());
        }
        if depth < usize::MAX
            && map.faces[1..].iter().any(|face| matches!(face.by, Source::Lemma(_)))
        {
            notes.push(format!("Lemmas are opened to depth {depth}."));
        }
        if map.dropped > 0 {
            notes.push(format!("Left out: {} that cancel out.", counted(map.dropped, "cell")));
        }
        notes
    }

    fn graph(&self, map: &Map, caption: Vec<String>) -> dot::Graph {
        let sides = boundary_sides(map);
        let edges = map.edges.iter().zip(sides).map(|(edge, sides)| dot::Edge {
            from: edge.from,
            to: edge.to,
            label: self.alphabet.name(edge.letter).to_owned(),
            color: sides.iter().position(|&is_on| is_on).map_or(BLACK, ink),
        });
        let node = |vertex| {
            let fill = Some(if vertex == map.ends[0] { WHITE } else { BLACK });
            dot::Node { fill, ..dot::Node::default() }
        };
        let nodes = (0..map.vertices).map(node).collect();
        dot::Graph { caption, sideways: true, shape: "point", nodes, edges: edges.collect() }
    }

    fn scene(&self, map: &Map, embedding: &Embedding, rules: &[Source]) -> Scene {
        let mut scene = Scene::default();
        for ((face, &center), number) in map.faces[1..].iter().zip(&embedding.cells).zip(1..) {
            let fill = tint(rules.partition_point(|&rule| rule < face.by));
            scene.area(
                &embedding.outline(face),
                fill,
                &format!("{number}. {}", self.rule(face.by)),
            );
            scene.bold_label(center, &format!("{number}"), GREY);
        }
        let (sides, rooms) = (boundary_sides(map), rooms(map));
        for (edge, curves, sides, [left, right]) in
            izip!(&map.edges, &embedding.edges, sides, rooms)
        {
            let pen =
                sides.iter().position(|&is_on| is_on).map_or(Pen::new(BLACK, 1.1), boundary_pen);
            scene.line(curves, pen);
            if sides == [true, true] {
                scene.line(curves, Pen { dashes: Some("6 6"), ..boundary_pen(1) });
            }
            let middle = curves[curves.len() / 2];
            let (at, direction) = (middle.at(0.5), middle.direction(0.5));
            scene.arrow(at + direction * 4.0, direction, pen.color);
            let name = abridged(self.alphabet.name(edge.letter), 4);
            let aside = direction.turned() * if right > left { 1.0 } else { -1.0 };
            let distance = 11.0 + aside.x.abs() * (width(&name) / 2.0 - 4.0);
            scene.label(at + aside * distance, &name, pen.color);
        }
        for (vertex, &at) in embedding.vertices.iter().enumerate() {
            if vertex == map.ends[0] {
                scene.dot(at, 7.0, WHITE);
            }
            scene.dot(at, if map.ends.contains(&vertex) { 3.5 } else { 2.0 }, BLACK);
        }
        scene
    }
}

/// The pen for the equation's left side, or for its right.
fn boundary_pen(side: usize) -> Pen {
    Pen::new(ink(side), 2.6)
}

/// For each edge, whether the equation's left side passes it, and whether its right side does.
fn boundary_sides(map: &Map) -> Vec<[bool; 2]> {
    let mut sides = vec![[false; 2]; map.edges.len()];
    for (place, dart) in map.faces[0].darts.iter().enumerate() {
        sides[dart.edge][usize::from(place < map.faces[0].old)] = true;
    }
    sides
}

/// For each edge, how much room its letter would have on its left and on its right. Lanes have room
/// everywhere, and keep their letters on one side unless the other is the outside.
fn rooms(map: &Map) -> Vec<[usize; 2]> {
    let mut rooms = vec![[0; 2]; map.edges.len()];
    for (index, face) in map.faces.iter().enumerate() {
        let inside = if map.is_directed { 0 } else { face.darts.len() };
        for dart in &face.darts {
            rooms[dart.edge][usize::from(dart.is_along)] =
                if index == 0 { usize::MAX } else { inside };
        }
    }
    rooms
}
