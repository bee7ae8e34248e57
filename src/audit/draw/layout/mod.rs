//! Where things go in a picture. Coordinates are in pixels, with `y` growing downwards.

mod foam;
mod geometry;
mod lanes;
mod layers;
mod line;
mod mesh;
mod spread;

pub(super) use geometry::{Curve, Point, point};
pub(super) use layers::layers;
pub(super) use line::centered;
pub(super) use spread::spread;

use super::map::{Face, Map};

/// A map in the plane, with no crossing.
pub(super) struct Embedding {
    pub(super) vertices: Vec<Point>,
    /// An odd number of curves for each edge, in its direction.
    pub(super) edges: Vec<Vec<Curve>>,
    /// A point well inside each face but the outside.
    pub(super) cells: Vec<Point>,
}

impl Embedding {
    pub(super) fn scaled(mut self, factor: f64) -> Self {
        let controls = self.edges.iter_mut().flatten().flat_map(|curve| &mut curve.0);
        let points = controls.chain(&mut self.vertices).chain(&mut self.cells);
        points.for_each(|at| *at = *at * factor);
        self
    }

    /// The curves round a face.
    pub(super) fn outline(&self, face: &Face) -> Vec<Curve> {
        let sides = face.darts.iter().map(|dart| {
            let curves = self.edges[dart.edge].iter().copied();
            match dart.is_along {
                true => curves.collect::<Vec<_>>(),
                false => curves.rev().map(Curve::reversed).collect(),
            }
        });
        sides.flatten().collect()
    }
}

/// Fails only if cells lie so deep inside each other that floating point cannot tell them apart.
pub(super) fn embed(map: &Map) -> Option<Embedding> {
    if map.edges.is_empty() {
        Some(Embedding { vertices: vec![Point::default()], edges: Vec::new(), cells: Vec::new() })
    } else if map.is_directed {
        Some(lanes::embed(map))
    } else {
        foam::embed(map)
    }
}
