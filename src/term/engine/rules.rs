//! The active rules, and the equations that are known to be redundant.

use super::bank::{Bank, Head, Id};
use super::index::Index;
use super::log::EntryId;

/// A rule, by the time at which it was added.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RuleId(pub(super) u32);

/// When a rule applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Always.
    Oriented,
    /// Whenever it changes the term, as `x * y → x * least` does.
    Weak,
    /// To the instances that it makes smaller. It is one direction of an equation.
    Unoriented,
    /// Never. It is a pair of terms to unify, and its right side is the instance of an existential
    /// goal that would follow. `second` is for the second terms what `entry` is for the first.
    Query { goal: usize, second: EntryId },
}

/// A subterm that is no variable.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) term: Id,
    pub(super) head: Head,
    pub(super) shape: u64,
    /// How many symbols come before its first occurrence.
    pub(super) offset: u32,
}

/// Its variables are numbered as they first occur. Unless it is a query, all are on the left.
pub(super) struct Rule {
    pub(super) sides: [Id; 2],
    pub(super) kind: Kind,
    pub(super) entry: EntryId,
    /// Whether its left side is the entry's second.
    pub(super) reverse: bool,
    /// How many overlaps it is away from the givens.
    pub(super) generation: u32,
    /// For each side, its distinct subterms.
    pub(super) places: [Vec<Place>; 2],
    pub(super) is_live: bool,
}

impl Rule {
    pub(super) fn new(bank: &mut Bank, sides: [Id; 2], kind: Kind, entry: EntryId) -> Self {
        let sides = bank.renumber(sides);
        let places = sides.map(|side| places(bank, side));
        Self { sides, kind, entry, reverse: false, generation: 0, places, is_live: true }
    }

    pub(super) fn is_query(&self) -> bool {
        matches!(self.kind, Kind::Query { .. })
    }
}

/// A second occurrence of a subterm needs no overlap of its own: rewriting both connects its
/// critical pair to that of the first.
pub(super) fn places(bank: &mut Bank, side: Id) -> Vec<Place> {
    let (mut places, mut pending, mut offset) = (Vec::new(), vec![side], 0);
    bank.start_walk();
    while let Some(term) = pending.pop() {
        if term.as_variable().is_none() && bank.visit(term) {
            places.push(Place { term, head: bank[term].head, shape: bank[term].shape, offset });
            pending.extend(bank.arguments(term).iter().rev());
            offset += 1;
        } else {
            offset += bank[term].size;
        }
    }
    places
}

pub(super) struct Rules {
    all: Vec<Rule>,
    /// In order of age, with the queries.
    live: Vec<RuleId>,
    /// The rules that apply without a comparison, by left side.
    pub(super) oriented: Index<RuleId>,
    pub(super) unoriented: Index<RuleId>,
    /// Equations of which all instances without variables are joinable, in both directions.
    pub(super) joinable: Index<[Id; 2]>,
    places: usize,
}

impl std::ops::Index<RuleId> for Rules {
    type Output = Rule;

    fn index(&self, id: RuleId) -> &Rule {
        &self.all[id.0 as usize]
    }
}

impl Rules {
    pub(super) fn new() -> Self {
        let (oriented, unoriented, joinable) = (Index::new(), Index::new(), Index::new());
        Self { all: Vec::new(), live: Vec::new(), oriented, unoriented, joinable, places: 0 }
    }

    pub(super) fn live(&self) -> &[RuleId] {
        &self.live
    }

    pub(super) fn has_unoriented(&self) -> bool {
        !self.unoriented.is_empty()
    }

    fn index_of(&mut self, kind: Kind) -> Option<&mut Index<RuleId>> {
        match kind {
            Kind::Oriented | Kind::Weak => Some(&mut self.oriented),
            Kind::Unoriented => Some(&mut self.unoriented),
            Kind::Query { .. } => None,
        }
    }

    pub(super) fn add(&mut self, bank: &mut Bank, rule: Rule) -> RuleId {
        let id = RuleId(self.all.len() as u32);
        if let Some(index) = self.index_of(rule.kind) {
            index.insert(bank, rule.sides[0], id);
            bank.forget_normal_forms();
        }
        self.places += rule.places[0].len() + rule.places[1].len();
        self.live.push(id);
        self.all.push(rule);
        id
    }

    pub(super) fn remove(&mut self, bank: &mut Bank, id: RuleId) {
        let Ok(place) = self.live.binary_search(&id) else { return };
        self.live.remove(place);
        let rule = &mut self.all[id.0 as usize];
        rule.is_live = false;
        self.places -= std::mem::take(&mut rule.places).iter().map(Vec::len).sum::<usize>();
        let (kind, lhs) = (rule.kind, rule.sides[0]);
        if let Some(index) = self.index_of(kind) {
            index.remove(bank, lhs, id);
            bank.forget_normal_forms();
        }
    }

    /// The other direction of an unoriented rule, unless its equation is symmetric.
    pub(super) fn twin(&self, id: RuleId) -> Option<RuleId> {
        let neighbours = [id.0.wrapping_sub(1), id.0 + 1].into_iter();
        let is_twin = |rule: &Rule| rule.entry == self[id].entry && rule.kind == Kind::Unoriented;
        neighbours.map(RuleId).find(|other| self.all.get(other.0 as usize).is_some_and(is_twin))
    }

    /// Gives an oriented rule a smaller right side. Its critical pairs stay in the queue.
    pub(super) fn shorten(&mut self, bank: &mut Bank, id: RuleId, rhs: Id, entry: EntryId) {
        let rule = &mut self.all[id.0 as usize];
        self.places -= rule.places[1].len();
        (rule.sides[1], rule.entry, rule.reverse) = (rhs, entry, false);
        rule.places[1] = places(bank, rhs);
        self.places += rule.places[1].len();
        bank.forget_normal_forms();
    }

    pub(super) fn memory(&self) -> usize {
        let indexes = self.oriented.memory() + self.unoriented.memory() + self.joinable.memory();
        self.all.capacity() * size_of::<Rule>() + self.places * size_of::<Place>() * 2 + indexes
    }
}
