//! A rewriting system in which no left side contains another.

use super::FIRST_CAPACITY;
use super::automaton::{Automaton, Bounds, ROOT, State, Target};
use super::log::{Cause, EntryId, Log};
use crate::problem::Letter;

/// The place of a rule among all that the system has ever had.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct RuleId(pub(super) u32);

#[derive(Clone, Copy, Debug)]
pub(super) struct Rule {
    /// The rule as it stands now: a simpler right side makes a new entry.
    pub(super) entry: EntryId,
    /// Where the entry's sides lie in the log.
    pub(super) bounds: [u32; 3],
    /// The length of its longer side when it was made.
    pub(super) size: u32,
    /// How many rounds had begun when it was made.
    pub(super) round: u32,
    /// The state of its left side less the last letter, while the rule is in the system.
    prefix: State,
    /// The first letter of its right side, if there is one. Rewriting need not wait for the log.
    pub(super) head: Letter,
    pub(super) role: Role,
    is_live: bool,
}

/// The part that a rule has in deductions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// It turned two letters into one or none when it was made.
    Short,
    /// Its overlaps with all older short rules became tasks when it was made.
    Followed,
}

impl Rule {
    #[inline]
    pub(super) fn lhs_length(&self) -> usize {
        (self.bounds[1] - self.bounds[0]) as usize
    }

    pub(super) fn is_live(&self) -> bool {
        self.is_live
    }
}

#[derive(Debug)]
pub(crate) struct Rules {
    pub(crate) log: Log,
    pub(super) automaton: Automaton,
    rules: Vec<Rule>,
    /// Every live rule, and some that have been removed since the last `tidy`.
    listed: Vec<RuleId>,
    live_count: usize,
    /// The total length of the live rules' left sides.
    live_letters: usize,
    /// The same for the rules removed since the automaton was built.
    removed_letters: usize,
    /// Counted work: about one unit for each letter read.
    pub(crate) work: u64,
}

impl Rules {
    pub(crate) fn new(letter_count: usize) -> Self {
        Self {
            log: Log::new(),
            automaton: Automaton::new(letter_count),
            rules: Vec::with_capacity(FIRST_CAPACITY),
            listed: Vec::with_capacity(FIRST_CAPACITY),
            live_count: 0,
            live_letters: 0,
            removed_letters: 0,
            work: 0,
        }
    }

    #[inline]
    pub(super) fn get(&self, id: RuleId) -> &Rule {
        &self.rules[id.0 as usize]
    }

    #[inline]
    pub(super) fn sides(&self, id: RuleId) -> [&[Letter]; 2] {
        self.log.between(self.get(id).bounds)
    }

    pub(super) fn live(&self) -> impl DoubleEndedIterator<Item = RuleId> {
        self.listed.iter().copied().filter(|&id| self.get(id).is_live())
    }

    /// The entries of the live rules.
    pub(crate) fn entries(&self) -> impl Iterator<Item = EntryId> {
        self.live().map(|id| self.get(id).entry)
    }

    pub(crate) fn len(&self) -> usize {
        self.live_count
    }

    /// The total length of the left sides.
    pub(crate) fn letter_total(&self) -> usize {
        self.live_letters
    }

    pub(crate) fn is_reducible(&self, word: &[Letter]) -> bool {
        self.automaton.find(word).is_some()
    }

    /// Bytes in use, if a left side of this length were added.
    pub(crate) fn memory_with(&self, length: usize) -> usize {
        let states = (self.automaton.state_count() + length) * self.automaton.state_memory();
        states + self.log.memory() + size_of_val(&self.rules[..])
    }

    /// Makes a rule of an entry whose left side is irreducible and not empty. The rules that it
    /// makes reducible leave the system, for `displaced`.
    pub(super) fn add(
        &mut self,
        entry: EntryId,
        round: u32,
        role: Role,
        displaced: &mut Vec<RuleId>,
    ) -> RuleId {
        let [lhs, rhs] = self.log.sides(entry);
        let id = RuleId(self.rules.len() as u32);
        let size = lhs.len().max(rhs.len()) as u32;
        let (bounds, head) = (self.log.bounds(entry), head_of(rhs));
        self.rules.push(Rule {
            entry,
            bounds,
            size,
            round,
            prefix: ROOT,
            head,
            role,
            is_live: true,
        });
        self.listed.push(id);
        self.live_count += 1;
        self.live_letters += lhs.len();
        let known = displaced.len();
        self.index(id, displaced);
        for removed in &displaced[known..] {
            let rule = &mut self.rules[removed.0 as usize];
            rule.is_live = false;
            self.live_count -= 1;
            self.live_letters -= rule.lhs_length();
            self.removed_letters += rule.lhs_length();
        }
        id
    }

    /// Adds a rule with no derivation, unless its left side is empty or reducible already.
    pub(crate) fn add_if_irreducible(&mut self, sides @ [lhs, _]: [&[Letter]; 2]) {
        if !lhs.is_empty() && !self.is_reducible(lhs) {
            let entry = self.log.push(sides, Cause::Goal, []);
            self.add(entry, 0, Role::Plain, &mut Vec::new());
        }
    }

    /// Gives a rule another entry with the same left side.
    pub(super) fn restate(&mut self, id: RuleId, entry: EntryId) {
        let rule = &mut self.rules[id.0 as usize];
        (rule.entry, rule.bounds) = (entry, self.log.bounds(entry));
        rule.head = head_of(self.log.sides(entry)[1]);
    }

    /// The longest proper suffix of a live rule's left side that is a state.
    pub(super) fn suffix_state(&self, id: RuleId) -> State {
        let Rule { prefix, bounds, .. } = *self.get(id);
        if prefix == ROOT {
            return ROOT;
        }
        let last = self.log.letters()[bounds[1] as usize - 1];
        match self.automaton.read(self.automaton.node(prefix).fallback, last) {
            Target::State(state) => state,
            Target::Rule(_) => unreachable!("no left side contains another"),
        }
    }

    /// Lists the live rules smallest first, and builds the automaton anew if it is mostly waste.
    pub(super) fn tidy(&mut self) {
        let rules = &self.rules;
        self.listed.retain(|id| rules[id.0 as usize].is_live());
        self.listed.sort_by_key(|id| rules[id.0 as usize].size);
        self.work += 2 * self.listed.len() as u64;
        if self.removed_letters > 2 * self.live_letters + 256 {
            self.removed_letters = 0;
            self.automaton.clear();
            for place in 0..self.listed.len() {
                self.index(self.listed[place], &mut Vec::new());
            }
        }
    }

    fn index(&mut self, id: RuleId, displaced: &mut Vec<RuleId>) {
        let Rule { bounds, size, round, .. } = *self.get(id);
        let [lhs, _] = self.log.between(bounds);
        let (&last, prefix) = lhs.split_last().expect("the empty word is the least");
        let bounds = Bounds { latest_round: round, least_size: size, greatest_size: size };
        let rules = &self.rules;
        // The new rule's own transitions must not pass for those of a displaced one.
        let length_of =
            |other: RuleId| if other == id { 0 } else { rules[other.0 as usize].lhs_length() };
        let (state, work) =
            self.automaton.insert((prefix, last), (id, bounds), length_of, displaced);
        self.rules[id.0 as usize].prefix = state;
        self.work += work;
    }
}

fn head_of(word: &[Letter]) -> Letter {
    word.first().copied().unwrap_or(Letter::new(0))
}
