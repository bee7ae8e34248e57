//! Which sources of models there are, and what share of the work each one gets.

use itertools::iproduct;

use super::cover::Covers;
use super::linear::{Extensions, LinearSearch, RingKind};
use super::source::{Question, Source};
use super::table::{Shape, TableSearch};
use super::twist::Twists;

/// No table is larger than the largest ring's.
const LARGEST_TABLE: usize = 81;

/// A source of models that is not yet set up.
#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Tables(Shape),
    Linear(RingKind),
    Extensions,
    Twists,
    Covers,
}

impl Method {
    pub(super) fn start(self, question: &Question) -> Box<dyn Source> {
        match self {
            Self::Tables(shape) => Box::new(TableSearch::new(question, shape)),
            Self::Linear(kind) => Box::new(LinearSearch::new(question, kind)),
            Self::Extensions => Box::new(Extensions::default()),
            Self::Covers => Box::new(Covers::default()),
            Self::Twists => Box::new(Twists::default()),
        }
    }

    /// About how much work [`Self::start`] is.
    pub(super) fn setup(self, question: &Question) -> u64 {
        match self {
            Self::Tables(shape) => shape.setup(question),
            Self::Linear(kind) => kind.setup(),
            Self::Extensions | Self::Twists | Self::Covers => 10_000,
        }
    }

    /// About how many bytes the source may come to hold.
    pub(super) fn memory(self, question: &Question) -> usize {
        let learnt = if matches!(self, Self::Tables(_) | Self::Covers) { 2 << 20 } else { 0 };
        learnt + 16 * self.setup(question) as usize
    }

    /// The size that it covers, if it misses no countermodel that the smaller sizes miss.
    pub(super) fn exhaustive_size(self) -> Option<usize> {
        match self {
            Self::Tables(shape) if shape == Shape::any(shape.size()) => Some(shape.size()),
            _ => None,
        }
    }
}

/// The methods that suit a problem, each with a cost: its share of the work is inverse to that.
/// The exhaustive ones come in the order of their sizes.
pub(super) fn plan(question: &Question) -> Vec<(Method, u64)> {
    let admitted = (2..=LARGEST_TABLE).take_while(|&size| question.admits_table(size));
    let largest = admitted.last().unwrap_or(1);
    let shapes =
        plain_shapes().chain(symmetric_shapes()).filter(|(shape, _)| shape.size() <= largest);
    let mut methods: Vec<_> = shapes.map(|(shape, cost)| (Method::Tables(shape), cost)).collect();
    for kind in RingKind::all() {
        if matches!(kind, RingKind::Integers(_)) || kind.size() <= largest {
            methods.push((Method::Linear(kind), 8 + kind.size() as u64));
        }
    }
    if largest >= 4 {
        methods.extend([(Method::Extensions, 16), (Method::Covers, 16)]);
        methods.extend((question.arities == [2]).then_some((Method::Twists, 32)));
    }
    methods
}

/// Tables of size 2 and up with no assumption.
fn plain_shapes() -> impl Iterator<Item = (Shape, u64)> {
    let costs = [1, 2, 4, 6, 8, 12, 12, 32, 64, 64, 96, 96, 256, 256, 256];
    (2..).map(Shape::any).zip(costs)
}

/// The fewer orbits a group has, the fewer cells there are to fill, and the more work it gets.
fn symmetric_shapes() -> impl Iterator<Item = (Shape, u64)> {
    let powers = [(2, 2), (2, 3), (3, 2), (2, 4), (4, 2), (5, 2), (3, 3), (2, 5)];
    let groups = (2..=32).map(|order| (order, 1)).chain(powers);
    iproduct!(groups, 1..=6, 0..=4).filter_map(|((order, rank), copies, fixed)| {
        let (shape, orbits) = (Shape::symmetric(order, rank, copies, fixed), copies + fixed);
        let largest = if orbits <= 2 {
            32
        } else if orbits <= 4 {
            21
        } else {
            13
        };
        let cost = (8 * shape.size() * orbits) as u64;
        (6..=largest).contains(&shape.size()).then_some((shape, cost))
    })
}
