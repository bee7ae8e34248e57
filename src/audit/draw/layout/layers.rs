//! A graph with no cycle, in rows from top to bottom, after Sugiyama.
//!
//! The arrows that leave one box share a trunk, which has a place of its own in each row it passes.

use itertools::Itertools;

use super::line::{Gap, place};
use super::{Curve, Point, point};

/// The space between two rows.
const BETWEEN: f64 = 56.0;

/// The space beside a box, and beside a trunk.
const CLEARANCE: [f64; 2] = [12.0, 5.0];

/// How often the rows are sorted, downwards and upwards in turn.
const SWEEPS: usize = 16;

pub struct Layers {
    pub centers: Vec<Point>,
    pub links: Vec<Link>,
}

/// A part of an arrow, from one row to the next.
pub struct Link {
    /// The box that the arrow leaves.
    pub source: usize,
    pub curves: Vec<Curve>,
    /// Where it meets a box, if it does.
    pub tip: Option<Point>,
}

/// Boxes, and after them the places of trunks.
struct Slots {
    rows: Vec<usize>,
    /// From a slot to one in the next row, and the box that this is an arrow of.
    links: Vec<([usize; 2], usize)>,
}

/// Every arrow must lead to a later box, and they must be sorted by that box.
pub fn layers(widths: &[f64], height: f64, arrows: &[[usize; 2]]) -> Layers {
    let slots = Slots::new(widths.len(), arrows);
    let room =
        |slot: usize| widths.get(slot).map_or(CLEARANCE[1], |width| width / 2.0 + CLEARANCE[0]);
    let rows = slots.sorted_rows();
    let neighbors = rows.iter().flat_map(|row| row.windows(2));
    let gaps: Vec<Gap> = neighbors.map(|x| ([x[0], x[1]], room(x[0]) + room(x[1]))).collect();
    let springs = slots.links.iter().map(|(ends, _)| *ends).collect_vec();
    let columns = place(slots.rows.len(), &gaps, &springs);
    // A wide picture has long links, which can be told apart only if they are steep enough.
    let longest = springs.iter().map(|&[x, y]| (columns[x] - columns[y]).abs()).fold(0.0, f64::max);
    let between = BETWEEN.max(longest / 10.0);
    let center = |slot: usize| point(columns[slot], slots.rows[slot] as f64 * (height + between));
    let (half, bend) = (point(0.0, height / 2.0), point(0.0, between * 0.55));
    let mut links = Vec::new();
    for (target, arriving) in
        &slots.links.iter().sorted_by_key(|([_, to], _)| *to).chunk_by(|x| x.0[1])
    {
        let arriving = arriving.sorted_by(|x, y| columns[x.0[0]].total_cmp(&columns[y.0[0]]));
        let count = arriving.len() as f64;
        let spacing = widths.get(target).map_or(0.0, |width| (width / (count + 1.0)).min(18.0));
        for (&([from, _], source), index) in arriving.zip(0..) {
            let aside = point((f64::from(index) - (count - 1.0) / 2.0) * spacing, 0.0);
            let (start, end) = (center(from) + half, center(target) - half + aside);
            let tip = (target < widths.len()).then_some(end);
            let joint = end - point(0.0, if tip.is_some() { 8.0 } else { 0.0 });
            let last =
                Curve::straight(joint, if tip.is_some() { end } else { center(target) + half });
            let curves = vec![Curve([start, start + bend, joint - bend, joint]), last];
            links.push(Link { source, curves, tip });
        }
    }
    Layers { centers: (0..widths.len()).map(center).collect(), links }
}

impl Slots {
    fn new(boxes: usize, arrows: &[[usize; 2]]) -> Self {
        let mut slots = Self { rows: vec![0; boxes], links: Vec::new() };
        for &[from, to] in arrows {
            slots.rows[to] = slots.rows[to].max(slots.rows[from] + 1);
        }
        // A box that nothing points at moves down to where it is first needed.
        let mut lowest: Vec<Option<usize>> = vec![None; boxes];
        for &[from, to] in arrows.iter().filter(|[from, _]| slots.rows[*from] == 0) {
            lowest[from] = Some(lowest[from].unwrap_or(usize::MAX).min(slots.rows[to] - 1));
        }
        slots.rows.iter_mut().zip(lowest).for_each(|(row, lowest)| *row = lowest.unwrap_or(*row));
        let mut trunks: Vec<Vec<usize>> = (0..boxes).map(|slot| vec![slot]).collect();
        for &[from, to] in arrows {
            let (trunk, span) = (&mut trunks[from], slots.rows[to] - slots.rows[from]);
            while trunk.len() < span {
                slots.links.push(([trunk[trunk.len() - 1], slots.rows.len()], from));
                slots.rows.push(slots.rows[from] + trunk.len());
                trunk.push(slots.rows.len() - 1);
            }
            slots.links.push(([trunk[span - 1], to], from));
        }
        slots
    }

    /// The slots of each row from left to right. Each goes near the mean of its neighbours in the
    /// row before, and the sweep with the least slant wins.
    fn sorted_rows(&self) -> Vec<Vec<usize>> {
        let mut rows = vec![Vec::new(); self.rows.iter().max().map_or(0, |last| last + 1)];
        self.rows.iter().enumerate().for_each(|(slot, &row)| rows[row].push(slot));
        let mut neighbors = vec![[Vec::new(), Vec::new()]; self.rows.len()];
        for &([from, to], _) in &self.links {
            neighbors[to][0].push(from);
            neighbors[from][1].push(to);
        }
        let mut ranks = vec![0.0; self.rows.len()];
        let mut best = (f64::INFINITY, Vec::new());
        for upwards in [0, 1].into_iter().cycle().take(SWEEPS) {
            for index in 0..rows.len() {
                let index = if upwards == 1 { rows.len() - 1 - index } else { index };
                let wish = |&slot: &usize| match &neighbors[slot][upwards][..] {
                    [] => ranks[slot],
                    all => all.iter().map(|&other| ranks[other]).sum::<f64>() / all.len() as f64,
                };
                rows[index].sort_by(|one, other| wish(one).total_cmp(&wish(other)));
                for (rank, &slot) in rows[index].iter().enumerate() {
                    ranks[slot] = rank as f64 - rows[index].len() as f64 / 2.0;
                }
            }
            let slant = self.links.iter().map(|&([x, y], _)| (ranks[x] - ranks[y]).abs()).sum();
            if slant < best.0 {
                best = (slant, rows.clone());
            }
        }
        best.1
    }
}
