//! What it costs the kernel to test laws in a finite model, and how that is divided.
//!
//! The kernel keeps every value that it has worked out until the end of a `decide`, so the sum of
//! all of them has to fit in memory.

use std::collections::HashMap;

use itertools::Itertools;
use serde_json::json;

use super::model::Finite;
use crate::lean::templates::render;
use crate::problem::terms::{Equation, Symbol, Term};

/// The bytes that the kernel may hold during one `decide`. The portable Lean has 2 GB for all.
const MOST_MEMORY: u64 = 900 << 20;

/// What the kernel keeps of a round, apart from planes.
const BYTES_OF_ROUND: u64 = 3_000;

/// The rounds of all parts together, which is what the time goes by.
const MOST_ROUNDS: u64 = 2_000_000;

/// A law is tested in at most 2 to this many parts.
const MOST_SPLIT: u32 = 4;

/// How the kernel tests a list of laws.
pub(super) struct Schedule {
    /// Each law is tested by itself, with its assignments in 2 to this many parts. With none, all
    /// laws are tested at once.
    splits: Vec<u32>,
    /// The rounds of all tests together.
    pub(super) rounds: u64,
}

/// An estimate from above.
#[derive(Default)]
struct Cost {
    /// Gates of circuits, entries of truth tables and values of terms. Each part repeats them.
    rounds: u64,
    /// The bytes of all planes, which the parts share out.
    planes: u64,
}

impl Schedule {
    /// The one with the fewest parts, unless the laws cost too much in any.
    pub(super) fn new(model: Finite, laws: &[&Equation]) -> Option<Self> {
        let mut circuits = HashMap::new();
        let whole = Cost::new(model, laws, &mut circuits);
        if whole.fits(0) {
            return Some(Self { splits: Vec::new(), rounds: whole.rounds });
        }
        let (mut splits, mut rounds) = (Vec::new(), 0);
        for law in laws {
            let cost = Cost::new(model, &[law], &mut circuits);
            let split = (0..=MOST_SPLIT).find(|&split| cost.fits(split))?;
            splits.push(split);
            rounds += cost.rounds << split;
        }
        (rounds <= MOST_ROUNDS).then_some(Self { splits, rounds })
    }

    pub(super) fn is_at_once(&self) -> bool {
        self.splits.is_empty()
    }

    /// A proof of `Tietze.Finite.Satisfies` for the laws.
    pub(super) fn proof(&self) -> String {
        let law = |split: &u32| json!({"split": split, "parts": vec![(); 1 << split]});
        let laws = self.splits.iter().map(law).collect_vec();
        render("lean/terms/satisfies", &json!({"laws": laws}))
    }
}

impl Cost {
    /// `circuits` keeps the gates of each operation that has been met.
    fn new(model: Finite, laws: &[&Equation], circuits: &mut HashMap<Symbol, u64>) -> Self {
        let width = model.width();
        let (mut cost, mut truths) = (Self::default(), HashMap::new());
        for law in laws {
            let count = law.variable_count() as u32;
            let terms = law.lhs.subterms().chain(law.rhs.subterms());
            if !model.is_table() {
                cost.rounds += terms.count() as u64 * u64::from(count + 1);
                continue;
            }
            // The comparison of the sides is a circuit too, and so is each digit of a variable.
            let mut gates = (3 << width) + u64::from(2 * width * count);
            for term in terms.unique() {
                gates += match term {
                    Term::Variable(_) => u64::from(width) << width,
                    Term::Apply(symbol, arguments) => {
                        let inputs = width * arguments.len() as u32;
                        truths.insert(*symbol, u64::from(width) << inputs);
                        *circuits.entry(*symbol).or_insert_with(|| circuit_size(model, *symbol))
                    }
                };
            }
            let plane = 1_u64 << (width * count).saturating_sub(3).min(40);
            cost.planes = cost.planes.saturating_add(gates.saturating_mul(3 * plane));
            cost.rounds += gates + (1 << (2 * width).min(40));
        }
        cost.rounds += truths.values().sum::<u64>();
        cost
    }

    fn fits(&self, split: u32) -> bool {
        self.rounds.saturating_mul(BYTES_OF_ROUND).saturating_add(self.planes >> split)
            <= MOST_MEMORY
    }
}

/// The gates of an operation's circuit, which goes by cases on each input in turn. The kernel shares
/// the gates of equal pieces of its truth tables.
fn circuit_size(model: Finite, symbol: Symbol) -> u64 {
    let entries = model.padded(symbol).collect_vec();
    let truth = |digit| entries.iter().map(move |entry| entry >> digit & 1 == 1);
    let truths = (0..model.width()).flat_map(truth).collect_vec();
    let pieces = |inputs: u32| truths.chunks(1_usize << inputs).unique().count() as u64;
    (1..=entries.len().ilog2()).map(pieces).sum()
}
