//! Two representations of Artin groups, with numbers in place of their parameters.

use std::collections::BTreeMap;

use itertools::Itertools;
use num_integer::Integer;

use super::artin::Graph;
use super::field::{Field, row};
use crate::problem::Theory;
use crate::trace::{Matrices, MatrixRow};
use crate::word::random::Random;

/// With more strands than this, Lawrence-Krammer matrices are too large to be worth trying.
const MOST_STRANDS: usize = 20;

/// The roots of unity of at most this order lie in many fields of 32 bits.
const HIGHEST_ORDER: u64 = 1 << 20;

/// A field, and a value in it that is not 0 for the parameter `q`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parameters {
    pub(super) field: Field,
    pub(super) q: u32,
}

#[derive(Debug)]
pub(super) enum Representation {
    /// The generalised Burau representation: that by reflections, with the eigenvalue `-q` for `-1`.
    Burau,
    /// It is faithful on braids, while Burau's is not from 5 strands on. Each vertex is a crossing.
    LawrenceKrammer { crossings: Vec<usize>, strands: usize },
}

/// For each vertex, its matrix and the inverse of that.
type Pairs = Vec<[Vec<MatrixRow>; 2]>;

impl Representation {
    /// Those that suit the graph, the smallest first.
    pub(super) fn all(graph: &Graph) -> impl Iterator<Item = Self> + use<> {
        let for_braids = graph.crossings().and_then(|crossings| {
            let strands = crossings.iter().max()? + 2;
            let is_modest = (4..=MOST_STRANDS).contains(&strands);
            is_modest.then_some(Self::LawrenceKrammer { crossings, strands })
        });
        [Self::Burau].into_iter().chain(for_braids)
    }

    /// `None` if the field lacks a number that some relation needs.
    pub(super) fn at(&self, at: Parameters, graph: &Graph, theory: Theory) -> Option<Matrices> {
        let (size, pairs) = match self {
            Self::Burau => (graph.lengths.len(), burau(at, &graph.lengths)?),
            Self::LawrenceKrammer { crossings, strands } => {
                (strands * (strands - 1) / 2, lawrence_krammer(at, crossings, *strands))
            }
        };
        let rows = graph.vertices.iter().flat_map(|&vertex| &pairs[vertex][..theory.width()]);
        Some(Matrices { modulus: at.field.0, size: size as u32, rows: rows.cloned().collect() })
    }
}

/// The order of the roots of unity that the graph's relations ask for, as far as one field has them.
pub(super) fn order_of_roots(graph: &Graph) -> u32 {
    let lengths = graph.lengths.iter().flatten().filter(|length| ![0, 3, 4, 6].contains(length));
    let widen = |order: u64, &length: &u32| {
        Some(order.lcm(&length.into())).filter(|&it| it <= HIGHEST_ORDER).unwrap_or(order)
    };
    lengths.fold(2, widen) as u32
}

/// `4 cos²(π/m)` for the length `m` of a relation, or else for a divisor, whose relation implies it.
fn squared_cosine(field: Field, length: u32) -> Option<u32> {
    let rational = [(6, 3), (4, 2), (3, 1), (2, 0)];
    let rational = rational.into_iter().find(|(divisor, _)| length.is_multiple_of(*divisor));
    let order = length.gcd(&(field.0 - 1));
    if order <= rational.map_or(2, |(divisor, _)| divisor) {
        return rational.map(|(_, value)| value);
    }
    let root = field.root_of_unity(order)?;
    Some(field.add(2, field.add(root, field.inverse(root))))
}

/// Vertex `s` replaces `x[s]` by `-q x[s] + Σ c[s][t] x[t]`. A relation of length `m` then holds if
/// `c[s][t] c[t][s] = 4q cos²(π/m)`, where for `m = 2` both factors are 0.
fn burau(Parameters { field, q }: Parameters, lengths: &[Vec<u32>]) -> Option<Pairs> {
    let distinct = lengths.iter().flatten().copied().filter(|&length| length != 0).unique();
    let cosines = distinct.map(|length| Some((length, squared_cosine(field, length)?)));
    let cosines: BTreeMap<u32, u32> = cosines.collect::<Option<_>>()?;
    let mut random = Random::seeded(q.into());
    let mut any = || 1 + random.below(field.0 as usize - 1) as u32;
    let mut rows = (0..lengths.len()).map(|_| Vec::new()).collect_vec();
    for (s, t) in (0..lengths.len()).flat_map(|s| (0..s).map(move |t| (s, t))) {
        let factors = match cosines.get(&lengths[s][t]) {
            None => [any(), any()],
            Some(0) => continue,
            Some(&cosine) => {
                // How the product is split matters only where the graph has a cycle.
                let share = any();
                [share, field.mul(field.mul(q, cosine), field.inverse(share))]
            }
        };
        rows[s].push((t, factors[0]));
        rows[t].push((s, factors[1]));
    }
    let by_q = field.inverse(q);
    let pair = |(s, others): (usize, &Vec<(usize, u32)>)| {
        [(1, q), (by_q, by_q)].map(|(scale, own)| {
            let others = others.iter().map(|&(t, factor)| (t, field.mul(scale, factor)));
            vec![row(s, others.chain([(s, field.sub(0, own))]))]
        })
    };
    Some(rows.iter().enumerate().map(pair).collect())
}

/// There is a coordinate for each two strands. A crossing scales that of its own two, `both`. With
/// any third strand they have the coordinates `first` and `second`, which it mixes as Burau's does.
fn lawrence_krammer(at: Parameters, crossings: &[usize], strands: usize) -> Pairs {
    let Parameters { field, q } = at;
    let t = 2 + Random::seeded(q.into()).below(field.0 as usize - 2) as u32;
    let place = |a: usize, b: usize| a.max(b) * (a.max(b) - 1) / 2 + a.min(b);
    let scale = field.sub(0, field.mul(t, field.mul(q, q)));
    let (by_q, by_scale) = (field.inverse(q), field.inverse(scale));
    let pair = |&crossing: &usize| {
        let both = place(crossing, crossing + 1);
        let mut pair = [scale, by_scale].map(|scale| vec![row(both, [(both, scale)])]);
        for third in (0..crossing).chain(crossing + 2..strands) {
            let (first, second) = (place(crossing, third), place(crossing + 1, third));
            let side = if third < crossing { field.sub(0, t) } else { 1 };
            let share = field.mul(side, field.sub(q, 1));
            pair[0].push(row(first, [(second, 1)]));
            let mixed = [(first, q), (second, field.sub(1, q)), (both, field.mul(share, q))];
            pair[0].push(row(second, mixed));
            let back = field.sub(0, field.mul(share, by_scale));
            pair[1].push(row(first, [(first, field.sub(1, by_q)), (second, by_q), (both, back)]));
            pair[1].push(row(second, [(first, 1)]));
        }
        pair.map(|rows| rows.into_iter().sorted().collect())
    };
    crossings.iter().map(pair).collect()
}
