//! The symbols of a search: the problem's, and those that it adds.
//!
//! The added constants weigh 1 and come before all of the problem's symbols, as the checker has it.

use super::bank::{Bank, Head, Id};
use super::order::Order;
use crate::limits;
use crate::problem::terms::{Symbol, Term, TermOrder};

/// How many parts of goals can get a constant of their own.
pub(super) const DEFINITIONS: usize = 64;

/// What a head stands for.
pub(super) enum Meaning {
    Symbol(Symbol),
    /// A goal's variable of this number. The first is the least term.
    Unknown(usize),
    /// This part of a goal.
    Defined(Id),
}

pub(super) struct Symbols {
    /// How many the problem has.
    own: u32,
    definitions: Vec<Id>,
    /// How many of the goals' variables a rule can stand on.
    pub(super) constants_in_rules: usize,
}

impl Symbols {
    /// The heads that are added: the unknowns, the definitions, and the pair.
    const ADDED: u32 = (limits::VARIABLES + DEFINITIONS + 1) as u32;

    pub(super) fn new(order: &TermOrder) -> (Self, Bank, Order) {
        let own = order.precedence().len();
        let mut ranks: Vec<u32> = vec![0; own].into_iter().chain(0..Self::ADDED).collect();
        for (rank, symbol) in (Self::ADDED..).zip(order.precedence()) {
            ranks[symbol.index()] = rank;
        }
        let (mut weights, is_weighted) = match order {
            TermOrder::Kbo { weights, .. } => (weights.clone(), true),
            TermOrder::Lpo { .. } => (Vec::new(), false),
        };
        weights.resize(ranks.len(), 1);
        let symbols = Self { own: own as u32, definitions: Vec::new(), constants_in_rules: 1 };
        let mut bank = Bank::new(weights, Head(symbols.own));
        let least = symbols.unknown(&mut bank, 0);
        (symbols, bank, Order { ranks, is_weighted, least })
    }

    fn unknown(&self, bank: &mut Bank, number: u32) -> Id {
        bank.apply(Head(self.own + number), &[])
    }

    /// The head that holds the two terms of a query together.
    pub(super) fn pair(&self) -> Head {
        Head(self.own + Self::ADDED - 1)
    }

    /// A new constant for a term, unless it has one or none is left.
    pub(super) fn define(&mut self, bank: &mut Bank, term: Id) -> Option<Id> {
        let number = self.definitions.len();
        (number < DEFINITIONS && !self.definitions.contains(&term)).then(|| {
            self.definitions.push(term);
            self.unknown(bank, (limits::VARIABLES + number) as u32)
        })
    }

    pub(super) fn meaning(&self, head: Head) -> Meaning {
        match head.0.checked_sub(self.own).map(|added| added as usize) {
            None => Meaning::Symbol(Symbol(head.0)),
            Some(number @ ..limits::VARIABLES) => Meaning::Unknown(number),
            Some(number) => Meaning::Defined(self.definitions[number - limits::VARIABLES]),
        }
    }

    /// The shared form of a term. With `is_fixed`, its variables become the unknowns.
    pub(super) fn intern(&self, bank: &mut Bank, term: &Term, is_fixed: bool) -> Id {
        match term {
            Term::Variable(number) if is_fixed => self.unknown(bank, *number),
            Term::Variable(number) => Id::variable(*number as usize),
            Term::Apply(symbol, arguments) => {
                let each = arguments.iter().map(|argument| self.intern(bank, argument, is_fixed));
                let arguments: Vec<Id> = each.collect();
                bank.apply(Head(symbol.0), &arguments)
            }
        }
    }
}
