//! The index of left sides that `Tietze.Automaton` reads.

use std::ops::Range;

use serde_json::{Value, json};

use crate::lean::bits::{self, Bits};
use crate::problem::Letter;

/// States in a literal, as `Tietze.Automaton.row` has it.
const PAGE_SIZE: usize = 32;

/// A left and a right side.
pub(in crate::lean::words) type Rule<'a> = [&'a [Letter]; 2];

/// A prefix of a left side. States are numbered by length, from the empty word at 0.
#[derive(Clone, Debug, Default)]
pub(super) struct State {
    parent: usize,
    pub(super) label: usize,
    pub(super) depth: usize,
    /// The longest proper suffix that is a state.
    pub(super) fallback: usize,
    /// The rules whose left sides begin with it.
    pub(super) rules: Range<usize>,
    /// The states that have one more letter.
    pub(super) children: Range<usize>,
    /// Whether it is a whole left side.
    pub(super) is_final: bool,
}

/// An Aho-Corasick automaton with every transition filled in.
pub(super) struct Automaton {
    pub(super) states: Vec<State>,
    pub(super) letters: usize,
    transitions: Vec<usize>,
}

impl Automaton {
    /// The rules must be sorted, with no left side in another and no letter from `letters` on.
    /// Gives up when there are more than `most` transitions.
    pub(super) fn new(rules: &[Rule], letters: usize, most: usize) -> Option<Self> {
        let root = State { rules: 0..rules.len(), ..State::default() };
        let mut automaton = Self { states: vec![root], letters, transitions: Vec::new() };
        let mut index = 0;
        while index < automaton.states.len() {
            if automaton.states.len() * letters > most {
                return None;
            }
            automaton.add_row(index, rules);
            index += 1;
        }
        Some(automaton)
    }

    /// A state's transitions are those of its fallback, but for the letters that lead to children.
    fn add_row(&mut self, parent: usize, rules: &[Rule]) {
        let State { depth, fallback, rules: through, is_final, .. } = self.states[parent].clone();
        let row = self.transitions.len();
        match parent {
            0 => self.transitions.resize(self.letters, 0),
            _ => self.transitions.extend_from_within(self.row(fallback)),
        }
        if is_final {
            return;
        }
        let (mut first, first_child) = (through.start, self.states.len());
        for group in rules[through].chunk_by(|[left, _], [right, _]| left[depth] == right[depth]) {
            let [lhs, _] = group[0];
            let label = lhs[depth].index();
            let fallback = std::mem::replace(&mut self.transitions[row + label], self.states.len());
            let (depth, rules) = (depth + 1, first..first + group.len());
            let is_final = lhs.len() == depth;
            let children = 0..0;
            self.states.push(State { parent, label, depth, fallback, rules, children, is_final });
            first += group.len();
        }
        self.states[parent].children = first_child..self.states.len();
    }

    fn row(&self, state: usize) -> Range<usize> {
        state * self.letters..(state + 1) * self.letters
    }

    pub(super) fn next(&self, state: usize, letter: Letter) -> usize {
        self.transitions[self.row(state)][letter.index()]
    }

    /// The fields of a state, in the order and encoding of `Tietze.Automaton`.
    fn fields(&self, index: usize) -> impl Iterator<Item = u64> {
        let state = &self.states[index];
        let between = |earlier: usize| index.saturating_sub(earlier + 1);
        let mark = if state.is_final { state.rules.start + 1 } else { 0 };
        let (fallback, parent) = (between(state.fallback), between(state.parent));
        [fallback, parent, state.label, state.depth, mark]
            .into_iter()
            .chain(self.transitions[self.row(index)].iter().copied())
            .map(|field| field as u64)
    }

    /// The data of the template `lean/system`.
    pub(super) fn to_data(&self) -> Value {
        let indices: Vec<usize> = (0..self.states.len()).collect();
        let largest = indices.iter().flat_map(|&index| self.fields(index)).max();
        let width = bits::width(largest.unwrap_or(0));
        let page = |indices: &[usize]| {
            let mut page = Bits::default();
            for field in indices.iter().flat_map(|&index| self.fields(index)) {
                page.push(field, width);
            }
            page.literal()
        };
        json!({
            "letters": self.letters,
            "last": self.states.len() - 1,
            "bits": width,
            "pages": indices.chunks(PAGE_SIZE).map(page).collect::<Vec<_>>(),
        })
    }
}
