//! Any planar map, as a foam: each cell would like to be a disc with edges of one length.
//!
//! Faces are cut into triangles, and so is a ring around the whole, which keeps the boundary from
//! running into itself. The [`Mesh`] then moves the corners and never lets a triangle fold over.

use std::f64::consts::{PI, TAU};

use super::mesh::Mesh;
use super::{Curve, Embedding, Point};
use crate::audit::draw::map::{Face, Map};

/// The length of an edge that nothing presses on.
const EDGE: f64 = 70.0;

/// The picture grows until its shortest edge and its narrowest cell measure this,
const SMALLEST: f64 = 46.0;

/// but by no more than this factor.
const MOST_GROWTH: f64 = 2.5;

/// A cell with few edges is given this radius, in edges, to make room for its number.
const LEAST_RADIUS: f64 = 0.42;

/// How stiff the outside is, where a cell is 1.
const OUTSIDE: f64 = 0.04;

pub(super) fn embed(map: &Map) -> Option<Embedding> {
    let (mesh, centers, frame) = triangulate(map);
    let places = mesh.solve(&frame)?;
    let distance = |one: usize, other: usize| (places[one] - places[other]).length();
    let edges = || (0..map.edges.len()).map(|edge| corners(map, edge));
    let lengths = edges().map(|edge| edge.windows(2).map(|pair| distance(pair[0], pair[1])).sum());
    let widths = map.faces[1..].iter().zip(&centers).flat_map(|(face, &center)| {
        outline(map, face).into_iter().map(move |corner| 2.0 * distance(corner, center))
    });
    let smallest = lengths.chain(widths).fold(1.0, f64::min);
    let scale = (SMALLEST / smallest).clamp(EDGE, EDGE * MOST_GROWTH);
    let places: Vec<Point> = places.iter().map(|&at| at * scale).collect();
    let clearances = mesh.clearances(&places);
    Some(Embedding {
        vertices: places[..map.vertices].to_vec(),
        edges: edges().map(|edge| rounded(edge.map(|at| (places[at], clearances[at])))).collect(),
        cells: centers.iter().map(|&center| places[center]).collect(),
    })
}

/// The mesh, the corner in the middle of each cell, and the frame. The mesh's corners are the
/// vertices, then two inside each edge, and then the others.
fn triangulate(map: &Map) -> (Mesh, Vec<usize>, Vec<(usize, Point)>) {
    let mut mesh = Mesh::new(map.vertices + 2 * map.edges.len());
    let (mut centers, mut area) = (Vec::new(), 0.0);
    for face in &map.faces[1..] {
        let radius = radius(face).max(LEAST_RADIUS);
        let rim = circle(outline(map, face), radius, 1.0, 0.0);
        let ring = circle(mesh.add_corners(rim.len()), 0.6 * radius * inradius(&rim), 1.0, 0.5);
        let center = (mesh.add_corners(1)[0], Point::default());
        join(&mut mesh, &rim, &ring, 1.0);
        for (index, &corner) in ring.iter().enumerate() {
            mesh.add_triangle([corner, ring[(index + 1) % ring.len()], center], 1.0);
        }
        centers.push(center.0);
        area += PI * radius * radius;
    }
    let outside = &map.faces[0];
    let radius = radius(outside).max((area / PI).sqrt());
    let rim = circle(outline(map, outside), radius, -1.0, 0.0);
    let widening = 1.25 / inradius(&rim);
    let [ring, frame] = [1, 2].map(|turn| {
        circle(
            mesh.add_corners(rim.len()),
            radius * widening.powi(turn),
            -1.0,
            0.5 * f64::from(turn),
        )
    });
    join(&mut mesh, &rim, &ring, OUTSIDE);
    join(&mut mesh, &ring, &frame, OUTSIDE);
    for edge in 0..map.edges.len() {
        mesh.add_rod(corners(map, edge), 1.0 / 3.0);
    }
    (mesh, centers, frame)
}

/// The three pieces of an edge. Each bend keeps within half of its clearance, and so meets no other.
fn rounded([start, first, second, end]: [(Point, f64); 4]) -> Vec<Curve> {
    let bend = |before: Point, (corner, clearance): (Point, f64), after: Point| {
        let [from, to] =
            [before, after].map(|other| corner + (other - corner).unit() * (0.49 * clearance));
        Curve::around(from, corner, to)
    };
    let (one, other) = (bend(start.0, first, second.0), bend(first.0, second, end.0));
    let joints = [(start.0, one.0[0]), (one.0[3], other.0[0]), (other.0[3], end.0)];
    let [before, between, after] = joints.map(|(from, to)| Curve::straight(from, to));
    vec![before, one, between, other, after]
}

/// The radius, in edges, of a circle that is as long as the face's boundary.
fn radius(face: &Face) -> f64 {
    face.darts.len() as f64 / TAU
}

/// How far the sides of a regular polygon are from its centre, if its corners are at 1.
fn inradius<T>(polygon: &[T]) -> f64 {
    (PI / polygon.len() as f64).cos()
}

fn corners(map: &Map, edge: usize) -> [usize; 4] {
    let inside = map.vertices + 2 * edge;
    [map.edges[edge].from, inside, inside + 1, map.edges[edge].to]
}

/// The corners around a face.
fn outline(map: &Map, face: &Face) -> Vec<usize> {
    let thirds = face.darts.iter().flat_map(|dart| {
        let [from, first, second, to] = corners(map, dart.edge);
        if dart.is_along { [from, first, second] } else { [to, second, first] }
    });
    thirds.collect()
}

/// Corners at even steps on a circle, clockwise if `way` is 1, from `offset` steps past its left.
fn circle(corners: Vec<usize>, radius: f64, way: f64, offset: f64) -> Vec<(usize, Point)> {
    let step = way * TAU / corners.len() as f64;
    let at = |index: u32| Point::polar(PI + step * (f64::from(index) + offset)) * radius;
    corners.into_iter().zip((0..).map(at)).collect()
}

/// Fills the strip between two circles, of which the second is half a step ahead.
fn join(mesh: &mut Mesh, first: &[(usize, Point)], second: &[(usize, Point)], stiffness: f64) {
    for index in 0..first.len() {
        let next = (index + 1) % first.len();
        mesh.add_triangle([first[index], first[next], second[index]], stiffness);
        mesh.add_triangle([second[index], first[next], second[next]], stiffness);
    }
}
