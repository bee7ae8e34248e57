//! A perfect discrimination tree, which finds the patterns that a term is an instance of.

use super::bank::{Bank, Id, VARIABLES, Values};

/// A key has at most this many symbols, which bounds the recursion. The rest of a longer pattern
/// is matched at the leaf.
const KEY_LENGTH: usize = 96;

/// In a label: the first occurrence of a variable, or a later one. Otherwise it is a head.
const BIND: u32 = 1 << 31;
const COMPARE: u32 = 1 << 30;

/// No branch is the child or sibling of the root, so its place can end a list.
const NONE: u32 = 0;

#[derive(Clone, Copy)]
struct Branch {
    /// The bits of shape that all patterns below have.
    shape: u64,
    label: u32,
    sibling: u32,
    /// Its first child, or at the end of a key its place in `leaves`.
    child: u32,
    is_leaf: bool,
}

pub(super) struct Index<T> {
    branches: Vec<Branch>,
    leaves: Vec<Vec<(Id, T)>>,
}

/// The room that a search works in.
pub(super) struct Cursor {
    /// The subterms that are still to be read, the next one last.
    pending: Vec<Id>,
    values: Values,
}

impl Cursor {
    pub(super) fn new() -> Self {
        Self { pending: vec![Id::default(); 16], values: [Id::default(); VARIABLES] }
    }
}

fn key(bank: &Bank, pattern: Id) -> Vec<u32> {
    let (mut key, mut pending, mut seen) = (Vec::new(), vec![pattern], 0);
    while let Some(term) = pending.pop().filter(|_| key.len() < KEY_LENGTH) {
        key.push(match term.as_variable() {
            Some(variable) if seen & bank[term].variables == 0 => BIND | variable as u32,
            Some(variable) => COMPARE | variable as u32,
            None => bank[term].head.0,
        });
        seen |= term.as_variable().map_or(0, |variable| 1 << variable);
        pending.extend(bank.arguments(term).iter().rev());
    }
    key
}

impl<T: Copy + PartialEq> Index<T> {
    pub(super) fn new() -> Self {
        let root = Branch { shape: 0, label: 0, sibling: NONE, child: NONE, is_leaf: false };
        Self { branches: vec![root], leaves: Vec::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.branches[0].child == NONE
    }

    fn children(&self, parent: usize) -> impl Iterator<Item = usize> {
        let link = |place: u32| (place != NONE).then_some(place as usize);
        let next = move |&place: &usize| link(self.branches[place].sibling);
        std::iter::successors(link(self.branches[parent].child), next)
    }

    fn child(&self, parent: usize, label: u32) -> Option<usize> {
        self.children(parent).find(|&child| self.branches[child].label == label)
    }

    /// Patterns share the most if their variables are numbered as they first occur.
    pub(super) fn insert(&mut self, bank: &Bank, pattern: Id, entry: T) {
        let (mut place, shape) = (0, bank[pattern].shape);
        for label in key(bank, pattern) {
            place = self.child(place, label).unwrap_or_else(|| {
                // Older patterns stay in front: they tend to be smaller, and to match more.
                let new = self.branches.len();
                match self.children(place).last() {
                    Some(last) => self.branches[last].sibling = new as u32,
                    None => self.branches[place].child = new as u32,
                }
                self.branches.push(Branch {
                    shape,
                    label,
                    sibling: NONE,
                    child: NONE,
                    is_leaf: false,
                });
                new
            });
            self.branches[place].shape &= shape;
        }
        let end = &mut self.branches[place];
        if !std::mem::replace(&mut end.is_leaf, true) {
            end.child = self.leaves.len() as u32;
            self.leaves.push(Vec::new());
        }
        self.leaves[end.child as usize].push((pattern, entry));
    }

    pub(super) fn remove(&mut self, bank: &Bank, pattern: Id, entry: T) {
        let mut path = vec![0];
        for label in key(bank, pattern) {
            let Some(child) = self.child(path[path.len() - 1], label) else { return };
            path.push(child);
        }
        let leaf = &mut self.leaves[self.branches[path[path.len() - 1]].child as usize];
        leaf.retain(|&(_, each)| each != entry);
        let mut is_empty = leaf.is_empty();
        for pair in path.windows(2).rev() {
            let (parent, child) = (pair[0], pair[1]);
            if is_empty {
                let after = self.branches[child].sibling;
                let is_before = |&each: &usize| self.branches[each].sibling == child as u32;
                let before = self.children(parent).find(is_before);
                match before {
                    Some(before) => self.branches[before].sibling = after,
                    None => self.branches[parent].child = after,
                }
                is_empty = self.branches[parent].child == NONE;
            }
            let shapes = self.children(parent).map(|each| self.branches[each].shape);
            self.branches[parent].shape = shapes.fold(u64::MAX, |all, shape| all & shape);
        }
    }

    /// Offers each entry whose pattern matches, with the values of the pattern's variables, until
    /// one is accepted. `accept` may change the values of other variables.
    #[inline]
    pub(super) fn find<R>(
        &self,
        bank: &mut Bank,
        cursor: &mut Cursor,
        term: Id,
        accept: impl FnMut(&mut Bank, T, &mut Values) -> Option<R>,
    ) -> Option<R> {
        cursor.pending[0] = term;
        let lacks = !bank[term].shape;
        let mut search = Search { index: self, bank, cursor, term, lacks, accept, found: None };
        search.among(self.branches[0].child, 0);
        search.found
    }

    pub(super) fn memory(&self) -> usize {
        self.branches.capacity() * size_of::<Branch>() + self.leaves.capacity() * 64
    }
}

struct Search<'a, T, R, F> {
    index: &'a Index<T>,
    bank: &'a mut Bank,
    cursor: &'a mut Cursor,
    term: Id,
    /// The bits of shape that the term does not have.
    lacks: u64,
    accept: F,
    found: Option<R>,
}

impl<T: Copy, R, F: FnMut(&mut Bank, T, &mut Values) -> Option<R>> Search<'_, T, R, F> {
    /// Reads `pending[top]` along a branch and its siblings. After a failure, `pending[..=top]` is
    /// as it was.
    fn among(&mut self, mut place: u32, top: usize) -> bool {
        let term = self.cursor.pending[top];
        while place != NONE {
            let branch = &self.index.branches[place as usize];
            place = branch.sibling;
            self.bank.ticks += 2;
            if branch.shape & self.lacks != 0 {
                continue;
            }
            let (variable, mut count) = (branch.label as usize % VARIABLES, top);
            if branch.label & BIND != 0 {
                self.cursor.values[variable] = term;
            } else if branch.label & COMPARE != 0 {
                if self.cursor.values[variable] != term {
                    continue;
                }
            } else if branch.label == self.bank[term].head.0 {
                count += self.open(term, top);
            } else {
                continue;
            }
            let is_found = match branch.is_leaf {
                true => self.offer(branch.child, count == 0),
                false => self.among(branch.child, count - 1),
            };
            if is_found {
                return true;
            }
            self.cursor.pending[top] = term;
        }
        false
    }

    /// Puts its arguments in a term's place, and counts them.
    #[inline]
    fn open(&mut self, term: Id, top: usize) -> usize {
        let (arguments, pending) = (self.bank.arguments(term), &mut self.cursor.pending);
        if pending.len() < top + arguments.len() {
            pending.resize(top + arguments.len(), term);
        }
        match *arguments {
            [left, right] => (pending[top], pending[top + 1]) = (right, left),
            _ => pending[top..]
                .iter_mut()
                .zip(arguments.iter().rev())
                .for_each(|(to, &from)| *to = from),
        }
        arguments.len()
    }

    fn offer(&mut self, leaf: u32, is_matched: bool) -> bool {
        self.index.leaves[leaf as usize].iter().any(|&(pattern, entry)| {
            let values = &mut self.cursor.values;
            if is_matched || self.bank.matches(pattern, self.term, values, &mut 0) {
                self.found = (self.accept)(self.bank, entry, values);
            }
            self.found.is_some()
        })
    }
}
