//! The circles of a Cayley graph. Several layouts are tried, and the tidiest is kept.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::Point;
use super::mesh::barycentric;

/// The least distance between two circles, and between two that an arrow joins.
const APART: [f64; 2] = [24.0, 46.0];

/// How many of the generators are tried in a leading part.
const LEADING: usize = 3;

/// Layouts are compared only up to this many links, since that costs their square.
const MOST_COMPARED: usize = 1000;

const ROUNDS: usize = 150;

/// A centre for each element. `products` has each element's product with each generator.
pub fn spread(products: &[Vec<usize>], radius: f64) -> Vec<Point> {
    let arrows =
        products.iter().enumerate().flat_map(|(from, row)| row.iter().map(move |&to| [from, to]));
    let links = arrows.filter(|[x, y]| x != y).map(|[x, y]| [x.min(y), x.max(y)]);
    let links = links.sorted().dedup().collect_vec();
    let leading = 0..products[0].len().min(LEADING);
    let mut layouts = vec![by_stress(&distances(products, None), 2, 0)];
    if links.len() <= MOST_COMPARED {
        for short in [None].into_iter().chain(leading.clone().map(Some)) {
            let distances = distances(products, short);
            layouts.extend(
                [(2, 1), (3, 2), (4, 3)].map(|(power, seed)| by_stress(&distances, power, seed)),
            );
        }
        let pairs = leading.clone().combinations(2);
        for word in leading.map(|generator| vec![generator]).chain(pairs) {
            layouts.extend(inside_cycle(products, &links, &word));
        }
    }
    let circle =
        (0..products.len()).map(|at| Point::polar(TAU * at as f64 / products.len() as f64));
    layouts.push(circle.collect());
    let scaled = layouts.into_iter().filter_map(|layout| scaled(layout, &links, radius));
    let rated = scaled.map(|layout| (untidiness(&layout, &links, radius), layout));
    rated.min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, best)| best).unwrap_or_default()
}

/// How far apart any two elements are along arrows, of which one generator's may be shorter.
fn distances(products: &[Vec<usize>], short: Option<usize>) -> Vec<Vec<f64>> {
    let mut distances = vec![vec![f64::INFINITY; products.len()]; products.len()];
    for (from, row) in products.iter().enumerate() {
        for (generator, &to) in row.iter().enumerate() {
            let length = distances[from][to].min(if short == Some(generator) { 0.55 } else { 1.0 });
            (distances[from][to], distances[to][from]) = (length, length);
        }
        distances[from][from] = 0.0;
    }
    for middle in 0..products.len() {
        let onward = distances[middle].clone();
        for row in &mut distances {
            let first = row[middle];
            row.iter_mut().zip(&onward).for_each(|(best, rest)| *best = best.min(first + rest));
        }
    }
    distances
}

/// Places whose distances are close to these, by majorisation. With a higher power, near pairs
/// count for more.
fn by_stress(distances: &[Vec<f64>], power: i32, seed: u32) -> Vec<Point> {
    // The golden angle, or a multiple, scatters the first places with no two on a line.
    let start = |index: u32| {
        Point::polar(f64::from(index * (seed + 1)) * 2.399_963) * f64::from(index + 1).sqrt()
    };
    let mut places = (0..distances.len() as u32).map(start).collect_vec();
    for round in 0..ROUNDS {
        // Far pairs settle the whole before near ones settle the parts.
        let power = if round < ROUNDS / 3 { 1 } else { power };
        for (node, row) in distances.iter().enumerate().filter(|_| distances.len() > 1) {
            let (mut sum, mut total) = (Point::default(), 0.0);
            for (&other, &distance) in
                places.iter().zip(row).filter(|(_, distance)| **distance > 0.0)
            {
                let weight = 1.0 / distance.powi(power);
                sum += (other + (places[node] - other).unit() * distance) * weight;
                total += weight;
            }
            places[node] = sum * (1.0 / total);
        }
    }
    places
}

/// The cycle that the powers of a word go round, with all else inside it. If the graph is that of a
/// polyhedron and the cycle is a face, nothing crosses.
fn inside_cycle(products: &[Vec<usize>], links: &[[usize; 2]], word: &[usize]) -> Vec<Vec<Point>> {
    let walk = word.iter().cycle().scan(0, |at: &mut usize, &generator| {
        Some(std::mem::replace(at, products[*at][generator]))
    });
    let mut cycle = Vec::new();
    for element in walk {
        if let Some(first) = cycle.iter().position(|&seen| seen == element) {
            cycle.drain(..first);
            break;
        }
        cycle.push(element);
    }
    if cycle.len() < 3 {
        return Vec::new();
    }
    let corner = |index: u32| Point::polar(TAU * (f64::from(index) / cycle.len() as f64 - 0.25));
    let fixed = cycle.iter().copied().zip((0..).map(corner)).collect_vec();
    let places = barycentric(products.len(), links, &fixed);
    // The middle is crowded, so it is blown up, by each of these degrees.
    let blown_up =
        |power: f64| places.iter().map(|at| at.unit() * at.length().powf(power)).collect();
    [1.0, 0.8, 0.65, 0.5, 0.4].map(blown_up).into()
}

/// The layout at the least size at which circles keep apart, unless two are in one place.
fn scaled(places: Vec<Point>, links: &[[usize; 2]], radius: f64) -> Option<Vec<Point>> {
    let pairs = (0..places.len()).array_combinations().map(|pair| (pair, APART[0]));
    let mut needs = pairs.chain(links.iter().map(|&link| (link, APART[1])));
    let scale = needs.try_fold(0.0_f64, |scale, ([x, y], gap)| {
        let distance = (places[x] - places[y]).length();
        (distance > 1e-6).then(|| scale.max((2.0 * radius + gap) / distance))
    })?;
    Some(places.into_iter().map(|at| at * scale).collect())
}

/// Grows with the picture's area, its crossings, and above all the arrows that run into a circle.
fn untidiness(places: &[Point], links: &[[usize; 2]], radius: f64) -> f64 {
    let lines =
        links.iter().take(MOST_COMPARED).map(|link| link.map(|end| places[end])).collect_vec();
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        (b - a).cross(c - a) * (b - a).cross(d - a) < -1e-3
    };
    let crossings =
        lines.iter().array_combinations().filter(|&[&x, &y]| parts(x, y) && parts(y, x));
    let grazes = lines.iter().cartesian_product(places).filter(|&(&[from, to], &center)| {
        let part = (center - from).dot(to - from) / (to - from).dot(to - from);
        (0.01..0.99).contains(&part) && (from.toward(to, part) - center).length() < radius + 6.0
    });
    let extent = |axis: fn(&Point) -> f64| {
        let range = places.iter().map(axis).minmax().into_option();
        range.map_or(0.0, |(low, high)| high - low) + 2.0 * radius
    };
    let area = extent(|at| at.x) * extent(|at| at.y);
    (1 + crossings.count() + 8 * grazes.count()) as f64 * area.powf(0.75)
}
