//! An elastic sheet of triangles in a fixed frame.
//!
//! By Tutte's theorem no triangles overlap if each corner is at the mean of its neighbours and the
//! frame is convex. From there the sheet relaxes. A triangle's energy grows without bound as it
//! flattens, so it stays free of overlaps.

use std::collections::VecDeque;

use super::Point;

/// How many times a triangle's energy is worked out in all, about.
const WORK: usize = 20_000_000;

/// The most steps of relaxing, and the fewest that a large mesh gets.
const STEPS: [usize; 2] = [3000, 200];

/// How many earlier steps tell the next about the energy's curvature.
const MEMORY: usize = 6;

/// How much a rod resists stretching, and how much bending.
const ROD: [f64; 2] = [0.3, 0.5];

pub(super) struct Mesh {
    count: usize,
    triangles: Vec<Triangle>,
    rods: Vec<([usize; 4], f64)>,
}

struct Triangle {
    corners: [usize; 3],
    /// At rest, the gradient of the linear function that is 1 at one corner and 0 at the others.
    slopes: [Point; 3],
    /// Twice its area at rest, with the sign of its orientation.
    area: f64,
    weight: f64,
}

/// The energy at some places, with its derivatives by each corner.
struct State {
    places: Vec<Point>,
    energy: f64,
    gradient: Vec<Point>,
    /// An estimate of the second derivative.
    stiffness: Vec<f64>,
}

impl Mesh {
    pub(super) fn new(count: usize) -> Self {
        Self { count, triangles: Vec::new(), rods: Vec::new() }
    }

    pub(super) fn add_corners(&mut self, count: usize) -> Vec<usize> {
        self.count += count;
        (self.count - count..self.count).collect()
    }

    /// A triangle, by its corners and where they are when it is at rest.
    pub(super) fn add_triangle(&mut self, corners: [(usize, Point); 3], stiffness: f64) {
        let rest = corners.map(|(_, at)| at);
        let area = (rest[1] - rest[0]).cross(rest[2] - rest[0]);
        let slopes = opposite_sides(rest).map(|side| side.turned() * (1.0 / area));
        let (corners, weight) = (corners.map(|(corner, _)| corner), stiffness * area.abs());
        self.triangles.push(Triangle { corners, slopes, area, weight });
    }

    /// Four corners that would like to be in a straight line, this far apart.
    pub(super) fn add_rod(&mut self, corners: [usize; 4], spacing: f64) {
        self.rods.push((corners, spacing));
    }

    /// The place of each corner, unless the first places cannot be told apart. The frame's corners
    /// are the last.
    pub(super) fn solve(&self, frame: &[(usize, Point)]) -> Option<Vec<Point>> {
        let sides = self
            .triangles
            .iter()
            .flat_map(|Triangle { corners: [a, b, c], .. }| [[*a, *b], [*b, *c], [*c, *a]]);
        let places = barycentric(self.count, &sides.collect::<Vec<_>>(), frame);
        let free = self.count - frame.len();
        Some(self.relax(self.state(places, free)?, free))
    }

    /// For each corner, a distance within which there are only the triangles that meet at it.
    pub(super) fn clearances(&self, places: &[Point]) -> Vec<f64> {
        let mut clearances = vec![f64::INFINITY; self.count];
        for Triangle { corners, .. } in &self.triangles {
            let sides = opposite_sides(corners.map(|corner| places[corner]));
            for (&corner, side) in corners.iter().zip(sides) {
                let height = sides[0].cross(sides[1]).abs() / side.length();
                clearances[corner] = clearances[corner].min(height);
            }
        }
        clearances
    }

    /// The method of Broyden, Fletcher, Goldfarb and Shanno, with limited memory.
    fn relax(&self, mut state: State, free: usize) -> Vec<Point> {
        let mut history: VecDeque<(Vec<Point>, Vec<Point>, f64)> = VecDeque::new();
        for _ in 0..(WORK / self.triangles.len()).clamp(STEPS[1], STEPS[0]) {
            let mut way = state.gradient.clone();
            let mut shares = Vec::new();
            for (moved, changed, product) in history.iter().rev() {
                shares.push(dot(moved, &way) / product);
                add(&mut way, changed, -shares[shares.len() - 1]);
            }
            for (way, stiffness) in way.iter_mut().zip(&state.stiffness) {
                *way = *way * (1.0 / stiffness);
            }
            for ((moved, changed, product), share) in history.iter().zip(shares.iter().rev()) {
                let correction = share - dot(changed, &way) / product;
                add(&mut way, moved, correction);
            }
            let better = (0..30).find_map(|halvings| {
                let mut places = state.places.clone();
                add(&mut places, &way, -(0.5_f64.powi(halvings)));
                self.state(places, free).filter(|next| next.energy < state.energy)
            });
            let Some(next) = better else {
                if std::mem::take(&mut history).is_empty() {
                    break;
                }
                continue;
            };
            let (mut moved, mut changed) = (next.places.clone(), next.gradient.clone());
            add(&mut moved, &state.places, -1.0);
            add(&mut changed, &state.gradient, -1.0);
            let product = dot(&moved, &changed);
            history.extend((product > 0.0).then_some((moved, changed, product)));
            history.drain(..history.len().saturating_sub(MEMORY));
            let is_settled = state.energy - next.energy < 1e-10 * next.energy;
            state = next;
            if is_settled {
                break;
            }
        }
        state.places
    }

    /// A triangle that is deformed by `J` has the energy `|J|² / 2 + 1 / det J`, which is least for
    /// a rotation. There is no state in which one is folded over.
    fn state(&self, places: Vec<Point>, free: usize) -> Option<State> {
        let (gradient, stiffness) = (vec![Point::default(); self.count], vec![0.0; self.count]);
        let mut state = State { places, energy: 0.0, gradient, stiffness };
        for &Triangle { corners, slopes, area, weight } in &self.triangles {
            let at = corners.map(|corner| state.places[corner]);
            let (first, second) = (at[1] - at[0], at[2] - at[0]);
            let pressure = area / first.cross(second);
            if !(pressure > 0.0 && pressure.is_finite()) {
                return None;
            }
            let across = first * slopes[1].x + second * slopes[2].x;
            let down = first * slopes[1].y + second * slopes[2].y;
            state.energy += weight * ((across.dot(across) + down.dot(down)) / 2.0 + pressure);
            for ((corner, slope), side) in corners.into_iter().zip(slopes).zip(opposite_sides(at)) {
                let push = side.turned() * (pressure / area);
                state.gradient[corner] +=
                    (across * slope.x + down * slope.y - push * pressure) * weight;
                state.stiffness[corner] +=
                    weight * (slope.dot(slope) + 2.0 * pressure * push.dot(push));
            }
        }
        self.rods.iter().for_each(|&(corners, spacing)| state.add_rod(corners, spacing));
        state.gradient[free..].fill(Point::default());
        Some(state)
    }
}

impl State {
    fn add_rod(&mut self, corners: [usize; 4], spacing: f64) {
        let [stretching, bending] = ROD;
        for pair in corners.windows(2) {
            let piece = self.places[pair[1]] - self.places[pair[0]];
            self.add_spring(pair, &[-1.0, 1.0], piece - piece.unit() * spacing, stretching);
        }
        for triple in corners.windows(3) {
            let [before, middle, after] = [0, 1, 2].map(|index| self.places[triple[index]]);
            self.add_spring(triple, &[1.0, -2.0, 1.0], before + after - middle * 2.0, bending);
        }
    }

    /// The energy of an error that changes by these factors with the places of these corners.
    fn add_spring(&mut self, corners: &[usize], factors: &[f64], error: Point, weight: f64) {
        self.energy += weight * error.dot(error) / 2.0;
        for (&corner, factor) in corners.iter().zip(factors) {
            self.gradient[corner] += error * (weight * factor);
            self.stiffness[corner] += weight * factor * factor;
        }
    }
}

/// Places at which each node that is not fixed is at the mean of its neighbours, by conjugate
/// gradients. Every node must be connected to a fixed one.
pub(super) fn barycentric(
    count: usize,
    links: &[[usize; 2]],
    fixed: &[(usize, Point)],
) -> Vec<Point> {
    let pull = |places: &[Point]| {
        let mut forces = vec![Point::default(); count];
        for &[one, other] in links {
            forces[one] += places[other] - places[one];
            forces[other] += places[one] - places[other];
        }
        fixed.iter().for_each(|&(node, _)| forces[node] = Point::default());
        forces
    };
    let mut places = vec![Point::default(); count];
    fixed.iter().for_each(|&(node, at)| places[node] = at);
    let mut residual = pull(&places);
    let (mut way, mut error) = (residual.clone(), dot(&residual, &residual));
    for _ in 0..(2 * count).min(10 * WORK / links.len().max(1)) {
        if error < 1e-28 {
            break;
        }
        let response = pull(&way);
        let step = -error / dot(&way, &response);
        add(&mut places, &way, step);
        add(&mut residual, &response, step);
        let before = std::mem::replace(&mut error, dot(&residual, &residual));
        for (way, &residual) in way.iter_mut().zip(&residual) {
            *way = residual + *way * (error / before);
        }
    }
    places
}

fn opposite_sides([a, b, c]: [Point; 3]) -> [Point; 3] {
    [c - b, a - c, b - a]
}

fn dot(one: &[Point], other: &[Point]) -> f64 {
    one.iter().zip(other).map(|(x, y)| x.dot(*y)).sum()
}

fn add(target: &mut [Point], other: &[Point], factor: f64) {
    target.iter_mut().zip(other).for_each(|(x, y)| *x += *y * factor);
}
