//! A directed diagram, with every word running from left to right.
//!
//! Each edge has a horizontal lane, and each cell keeps the lanes of its old side above those of its
//! new. Any two edges are then either on one path, and so apart from left to right, or on either
//! side of a stack of cells. So none cross.

use super::line::{Gap, place};
use super::{Curve, Embedding, Point, point};
use crate::audit::draw::map::{Dart, Map};

/// The least width of an edge.
const EDGE: f64 = 72.0;

/// The least height of a cell.
const CELL: f64 = 50.0;

pub(super) fn embed(map: &Map) -> Embedding {
    let ends: Vec<[usize; 2]> = map.edges.iter().map(|edge| [edge.from, edge.to]).collect();
    let gaps: Vec<Gap> = ends.iter().map(|&ends| (ends, EDGE)).collect();
    let columns = place(map.vertices, &gaps, &ends);
    let lanes = lanes(map);
    // A vertex stays between the lanes of its edges.
    let mut heights = vec![(0.0, 0.0); map.vertices];
    for (ends, lane) in ends.iter().zip(&lanes) {
        for &end in ends {
            heights[end] = (heights[end].0 + lane, heights[end].1 + 1.0);
        }
    }
    let vertices: Vec<Point> =
        columns.iter().zip(heights).map(|(&x, (sum, count))| point(x, sum / count)).collect();
    let edges = ends.iter().zip(&lanes).map(|(&[from, to], &lane)| {
        let [leaving, arriving] = [(from, 1.0), (to, -1.0)].map(|(end, way)| {
            let (vertex, turn) = (vertices[end], way * EDGE * 0.49);
            let joint = point(vertex.x + turn, lane);
            let control = point(vertex.x + turn * 0.4, lane);
            Curve([vertex, vertex.toward(control, 0.5), control, joint])
        });
        vec![leaving, Curve::straight(leaving.0[3], arriving.0[3]), arriving.reversed()]
    });
    let cells = map.faces[1..].iter().map(|face| {
        let (old, new) = face.darts.split_at(face.old);
        let lane = |dart: &Dart| lanes[dart.edge];
        let top = old.iter().map(lane).fold(f64::MIN, f64::max);
        let bottom = new.iter().map(lane).fold(f64::MAX, f64::min);
        let [left, right] = [old[0], new[0]].map(|dart| columns[map.tail(dart)]);
        // The letters of the new side stand above their edges.
        point(left.midpoint(right), top.midpoint(bottom) - 5.0)
    });
    Embedding { edges: edges.collect(), cells: cells.collect(), vertices }
}

/// The height of each edge. Cells and vertices are placed with them, and numbered after them.
fn lanes(map: &Map) -> Vec<f64> {
    let (first_cell, first_vertex) = (map.edges.len(), map.edges.len() + map.faces.len());
    let mut gaps = Vec::new();
    for (face, cell) in map.faces[1..].iter().zip(first_cell..) {
        for &Dart { edge, is_along } in &face.darts {
            gaps.push((if is_along { [edge, cell] } else { [cell, edge] }, CELL / 2.0));
        }
    }
    let springs = map.edges.iter().enumerate().flat_map(|(index, edge)| {
        [edge.from, edge.to].map(|vertex| [index, first_vertex + vertex])
    });
    let mut places = place(first_vertex + map.vertices, &gaps, &springs.collect::<Vec<_>>());
    places.truncate(map.edges.len());
    places
}
