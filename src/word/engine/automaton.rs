//! The index of left sides: an Aho-Corasick automaton that is kept exact as rules come and go.
//!
//! A state is an irreducible proper prefix of a left side. Each state falls back on its longest
//! proper suffix that is a state. Those links form a tree, in which the subtree of a state holds
//! just the states that end in it: they are the only ones that a new left side can affect.

use super::FIRST_CAPACITY;
use super::rules::RuleId;
use crate::problem::Letter;

/// A state, as the offset of its row of transitions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct State(u32);

/// The empty word. It is in no list of dependents, so it also marks the end of one.
pub(super) const ROOT: State = State(0);

/// What reading a letter leads to.
pub(super) enum Target {
    State(State),
    /// The left side of this rule ends here.
    Rule(RuleId),
}

/// A [`Target`] in 32 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Transition(u32);

const RULE_BIT: u32 = 1 << 31;

impl Transition {
    #[inline]
    pub(super) fn target(self) -> Target {
        if self.0 & RULE_BIT == 0 {
            Target::State(State(self.0))
        } else {
            Target::Rule(RuleId(self.0 ^ RULE_BIT))
        }
    }
}

/// Bounds on the rules whose left sides begin with a state. Removing a rule leaves them loose.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    pub(super) latest_round: u32,
    pub(super) least_size: u32,
    pub(super) greatest_size: u32,
}

impl Bounds {
    fn widen(&mut self, other: Self) {
        self.latest_round = self.latest_round.max(other.latest_round);
        self.least_size = self.least_size.min(other.least_size);
        self.greatest_size = self.greatest_size.max(other.greatest_size);
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub(super) depth: u32,
    pub(super) fallback: State,
    pub(super) bounds: Bounds,
    /// The states that fall back on this one, as a doubly linked list.
    first_dependent: State,
    next: State,
    previous: State,
}

const EMPTY: Node = Node {
    depth: 0,
    fallback: ROOT,
    bounds: Bounds { latest_round: 0, least_size: u32::MAX, greatest_size: 0 },
    first_dependent: ROOT,
    next: ROOT,
    previous: ROOT,
};

#[derive(Debug)]
pub(super) struct Automaton {
    letter_count: usize,
    /// A row has `1 << shift` places.
    shift: u32,
    table: Vec<Transition>,
    nodes: Vec<Node>,
    /// Buffers of `insert`.
    to_visit: Vec<State>,
    affected: Vec<State>,
}

impl Automaton {
    pub(super) fn new(letter_count: usize) -> Self {
        let shift = letter_count.next_power_of_two().trailing_zeros();
        let mut automaton = Self {
            letter_count,
            shift,
            table: Vec::with_capacity(16 * FIRST_CAPACITY),
            nodes: Vec::with_capacity(4 * FIRST_CAPACITY),
            to_visit: Vec::with_capacity(FIRST_CAPACITY),
            affected: Vec::with_capacity(FIRST_CAPACITY),
        };
        automaton.clear();
        automaton
    }

    /// Forgets every left side, and keeps the memory.
    pub(super) fn clear(&mut self) {
        self.table.clear();
        self.table.resize(1 << self.shift, Transition(ROOT.0));
        self.nodes.clear();
        self.nodes.push(EMPTY);
    }

    #[inline]
    pub(super) fn read(&self, state: State, letter: Letter) -> Target {
        self.table[state.0 as usize + letter.index()].target()
    }

    /// The transitions of a state, by letter.
    #[inline]
    pub(super) fn row(&self, state: State) -> &[Transition] {
        &self.table[state.0 as usize..][..self.letter_count]
    }

    /// Calls `visit` with the two targets of each letter on which the states differ.
    #[inline]
    pub(super) fn differences(&self, states: [State; 2], mut visit: impl FnMut(Target, Target)) {
        let [one, other] = states.map(|state| self.row(state));
        for (one, other) in one.chunks(64).zip(other.chunks(64)) {
            // Gathered without a branch, since no processor can guess where rows differ.
            let bits = one.iter().zip(other).rev();
            let mut places = bits.fold(0, |places, (x, y)| 2 * places + u64::from(x != y));
            while places != 0 {
                let place = places.trailing_zeros() as usize;
                places &= places - 1;
                visit(one[place].target(), other[place].target());
            }
        }
    }

    #[inline]
    pub(super) fn node(&self, state: State) -> &Node {
        &self.nodes[self.number(state)]
    }

    /// The state's place among all states, below [`Automaton::state_count`].
    #[inline]
    pub(super) fn number(&self, state: State) -> usize {
        (state.0 >> self.shift) as usize
    }

    /// Counts the states that can no longer be reached too.
    pub(super) fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// How many bytes a state takes.
    pub(super) fn state_memory(&self) -> usize {
        size_of::<Node>() + (size_of::<Transition>() << self.shift)
    }

    /// The first rule whose left side occurs in the word.
    pub(super) fn find(&self, word: &[Letter]) -> Option<RuleId> {
        let mut state = ROOT;
        for &letter in word {
            match self.read(state, letter) {
                Target::State(next) => state = next,
                Target::Rule(rule) => return Some(rule),
            }
        }
        None
    }

    /// Adds an irreducible left side `prefix · last`, and moves the rules whose left sides contain
    /// it to `displaced`. Returns the state of `prefix` and the work done.
    pub(super) fn insert(
        &mut self,
        (prefix, last): (&[Letter], Letter),
        (rule, bounds): (RuleId, Bounds),
        length_of: impl Fn(RuleId) -> usize,
        displaced: &mut Vec<RuleId>,
    ) -> (State, u64) {
        let mut work = 0;
        let mut state = ROOT;
        for (&letter, depth) in prefix.iter().zip(1..) {
            state = match self.read(state, letter) {
                Target::State(next) if self.node(next).depth == depth => next,
                Target::State(fallback) => self.sprout(state, letter, fallback, &mut work),
                Target::Rule(_) => unreachable!("a new left side is irreducible"),
            };
            self.node_mut(state).bounds.widen(bounds);
        }
        let mut displace = |automaton: &mut Self, from: State, transition: Transition| {
            let length = automaton.node(from).depth as usize + 1;
            match transition.target() {
                Target::State(child) if automaton.node(child).depth as usize == length => {
                    automaton.affected.push(child);
                }
                Target::Rule(other) if length_of(other) == length => displaced.push(other),
                _ => {}
            }
        };
        self.to_visit.push(state);
        while let Some(ending) = self.to_visit.pop() {
            work += 4;
            let place = &mut self.table[ending.0 as usize + last.index()];
            let old = std::mem::replace(place, Transition(rule.0 | RULE_BIT));
            displace(self, ending, old);
            self.visit_dependents(ending);
        }
        while let Some(reducible) = self.affected.pop() {
            work += 4 + self.letter_count as u64;
            self.unlink(reducible);
            for letter in 0..self.letter_count {
                displace(self, reducible, self.row(reducible)[letter]);
            }
        }
        (state, work + prefix.len() as u64)
    }

    /// Makes the state `parent · letter`, which until now led to `fallback`.
    fn sprout(&mut self, parent: State, letter: Letter, fallback: State, work: &mut u64) -> State {
        let new = State(self.table.len() as u32);
        self.nodes.push(Node { depth: self.node(parent).depth + 1, ..EMPTY });
        self.to_visit.push(parent);
        while let Some(ending) = self.to_visit.pop() {
            *work += 4;
            match self.read(ending, letter) {
                Target::State(next) if next == fallback => {
                    self.table[ending.0 as usize + letter.index()] = Transition(new.0);
                    self.visit_dependents(ending);
                }
                Target::State(longer) => self.affected.push(longer),
                Target::Rule(_) => {}
            }
        }
        while let Some(longer) = self.affected.pop() {
            self.unlink(longer);
            self.link(longer, new);
        }
        self.link(new, fallback);
        let row = fallback.0 as usize;
        self.table.extend_from_within(row..row + (1 << self.shift));
        *work += 4 + (1 << self.shift) / 4;
        new
    }

    fn visit_dependents(&mut self, state: State) {
        let mut dependent = self.node(state).first_dependent;
        while dependent != ROOT {
            self.to_visit.push(dependent);
            dependent = self.node(dependent).next;
        }
    }

    fn link(&mut self, state: State, fallback: State) {
        let next = std::mem::replace(&mut self.node_mut(fallback).first_dependent, state);
        self.node_mut(next).previous = state;
        let node = self.node_mut(state);
        (node.fallback, node.next, node.previous) = (fallback, next, ROOT);
    }

    fn unlink(&mut self, state: State) {
        let Node { fallback, next, previous, .. } = *self.node(state);
        self.node_mut(next).previous = previous;
        if previous == ROOT {
            self.node_mut(fallback).first_dependent = next;
        } else {
            self.node_mut(previous).next = next;
        }
    }

    fn node_mut(&mut self, state: State) -> &mut Node {
        let number = self.number(state);
        &mut self.nodes[number]
    }
}
