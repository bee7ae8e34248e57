//! How promising an equation looks. The least score goes first.

use super::bank::{Bank, Id};

/// What each part of an equation costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scoring {
    pub(crate) symbol: u32,
    pub(crate) variable: u32,
    /// Whether a subterm that a side has had before costs as one symbol.
    pub(crate) shares: bool,
    /// How many times the larger side counts. The smaller counts once.
    pub(crate) larger: u32,
    /// Each overlap on the way from the givens.
    pub(crate) generation: u32,
}

impl Scoring {
    pub(super) fn score(&self, bank: &mut Bank, sides: [Id; 2], generation: u32) -> u32 {
        let [s, t] = sides.map(|side| {
            bank.start_walk();
            self.cost(bank, side)
        });
        (s.max(t) * self.larger + s.min(t))
            .saturating_add(generation.saturating_mul(self.generation))
    }

    fn cost(&self, bank: &mut Bank, term: Id) -> u32 {
        bank.ticks += 2;
        if term.as_variable().is_some() {
            return self.variable;
        }
        if self.shares && !bank.visit(term) {
            return self.symbol;
        }
        let places = 0..usize::from(bank[term].arity);
        places.fold(self.symbol, |sum, place| sum + self.cost(bank, bank.arguments(term)[place]))
    }
}
