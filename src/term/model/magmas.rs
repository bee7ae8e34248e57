//! Lists of all magmas of a kind.

use itertools::{Itertools, iproduct};

use super::program::arguments_at;
use crate::trace::terms::Model;

/// One magma of each isomorphism class: 10 of size 2, and 3,330 of size 3.
///
/// It goes through all tables, so larger sizes are out of its reach.
pub(crate) fn small_magmas(size: u32) -> impl Iterator<Item = Model> {
    let points = size as usize;
    let cells = points * points;
    let renamings: Vec<Vec<usize>> = (0..points).permutations(points).collect();
    let is_least = move |table: &Vec<usize>| {
        renamings.iter().all(|new| {
            let mut renamed = vec![0; cells];
            for (x, y) in iproduct!(0..points, 0..points) {
                renamed[new[x] * points + new[y]] = new[table[x * points + y]];
            }
            *table <= renamed
        })
    };
    let tables =
        (0..points.saturating_pow(cells as u32)).map(move |code| arguments_at(code, points, cells));
    tables.filter(is_least).map(move |table| Model::Table {
        size,
        tables: vec![table.into_iter().map(|entry| entry as u32).collect()],
    })
}

/// The magmas `x ◇ y = ax + by + c` modulo `modulus`. Multiplying by a unit is an isomorphism, so
/// `c` is only 0 or a divisor of the modulus.
pub(crate) fn affine_magmas(modulus: u32) -> impl Iterator<Item = Model> {
    let constants = (0..modulus).filter(move |&c| c == 0 || modulus.is_multiple_of(c));
    iproduct!(constants, 0..modulus, 0..modulus)
        .map(move |(c, a, b)| Model::Affine { modulus, coefficients: vec![vec![a, b, c]] })
}
