//! Which sources of models there are, and what share of the work each one gets.

use super::linear::{Extensions, LinearSearch, RingKind};
use super::source::{Question, Source};
use super::table::{Shape, TableSearch};
use super::twist::Twists;

/// A source of models that is not yet set up.
#[derive(Clone, Copy, Debug)]
pub(super) enum Method {
    Tables(Shape),
    Linear(RingKind),
    Extensions,
    Twists,
}

impl Method {
    pub(super) fn start(self, question: &Question) -> Box<dyn Source> {
        match self {
            Self::Tables(shape) => Box::new(TableSearch::new(question, shape)),
            Self::Linear(kind) => Box::new(LinearSearch::new(question, kind)),
            Self::Extensions => Box::new(Extensions::default()),
            Self::Twists => Box::new(Twists::default()),
        }
    }

    /// About how much work [`Self::start`] is.
    pub(super) fn setup(self, question: &Question) -> u64 {
        match self {
            Self::Tables(shape) => shape.setup(question),
            Self::Linear(kind) => kind.setup(),
            Self::Extensions | Self::Twists => 10_000,
        }
    }

    /// About how many bytes the source may come to hold.
    pub(super) fn memory(self, question: &Question) -> usize {
        let learnt = if matches!(self, Self::Tables(_)) { 2 << 20 } else { 0 };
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
    let admitted: Vec<bool> = (0..=128).map(|size| question.admits_table(size)).collect();
    let mut methods = Vec::new();
    for (shape, cost) in shapes() {
        methods.extend(admitted[shape.size()].then_some((Method::Tables(shape), cost)));
    }
    for kind in RingKind::all() {
        if matches!(kind, RingKind::Integers(_)) || admitted[kind.size()] {
            methods.push((Method::Linear(kind), 8 + kind.size() as u64));
        }
    }
    if admitted[4] {
        methods.push((Method::Extensions, 16));
        methods.extend((question.arities == [2]).then_some((Method::Twists, 32)));
    }
    methods
}

fn shapes() -> Vec<(Shape, u64)> {
    let mut shapes = Vec::new();
    for size in 2..=16_usize {
        let cost = [1, 2, 4, 8, 12, 16, 24, 48, 64, 128, 128, 256, 256, 256, 256][size - 2];
        shapes.push((Shape::any(size), cost));
    }
    for size in 5..=16 {
        shapes.push((Shape::any(size).latin(), 16 * size as u64));
    }
    for order in 2..=32 {
        for copies in 1..=6 {
            for fixed in 0..=2 {
                let shape = Shape::symmetric(order, 1, copies, fixed);
                if shape.size() >= 6 && shape.size() <= 32 && (copies <= 3 || shape.size() <= 13) {
                    shapes.push((shape, (8 * shape.size() * (copies + fixed)) as u64));
                }
            }
        }
    }
    for (order, rank) in [(2, 2), (2, 3), (3, 2), (2, 4), (4, 2), (5, 2), (3, 3), (2, 5)] {
        for copies in 1..=3 {
            let shape = Shape::symmetric(order, rank, copies, 0);
            if shape.size() >= 6 && shape.size() <= 32 {
                shapes.push((shape, (8 * shape.size() * copies) as u64));
            }
        }
    }
    shapes
}
