//! Matching shared terms, and building their instances.

use super::bank::{Bank, Id, VARIABLES, Values};

/// The values that change nothing.
pub(super) fn identity() -> Values {
    std::array::from_fn(Id::variable)
}

impl Bank {
    /// The term with the same head, and each argument replaced. `change` gets its place too.
    #[inline]
    pub(super) fn try_map(
        &mut self,
        term: Id,
        mut change: impl FnMut(&mut Self, usize, Id) -> Option<Id>,
    ) -> Option<Id> {
        let head = self[term].head;
        Some(match *self.arguments(term) {
            [] => term,
            [only] => match change(self, 0, only)? {
                new if new == only => term,
                new => self.apply(head, &[new]),
            },
            [left, right] => match [change(self, 0, left)?, change(self, 1, right)?] {
                new if new == [left, right] => term,
                new => self.apply(head, &new),
            },
            ref arguments => {
                let mut arguments = arguments.to_vec();
                for (index, argument) in arguments.iter_mut().enumerate() {
                    *argument = change(self, index, *argument)?;
                }
                self.apply(head, &arguments)
            }
        })
    }

    pub(super) fn substitute(&mut self, term: Id, values: &Values) -> Id {
        match term.as_variable() {
            Some(variable) => values[variable],
            None if self[term].variables == 0 => term,
            None => {
                let each = |bank: &mut Self, _, argument| Some(bank.substitute(argument, values));
                self.try_map(term, each).unwrap_or(term)
            }
        }
    }

    /// Extends the values of the `bound` variables so that they turn the pattern into the term.
    pub(super) fn matches(
        &self,
        pattern: Id,
        term: Id,
        values: &mut Values,
        bound: &mut u64,
    ) -> bool {
        if let Some(variable) = pattern.as_variable() {
            if *bound & 1 << variable == 0 {
                *bound |= 1 << variable;
                values[variable] = term;
            }
            return values[variable] == term;
        }
        let (general, special) = (&self[pattern], &self[term]);
        if general.variables == 0 {
            return pattern == term;
        }
        let mut pairs = self.arguments(pattern).iter().zip(self.arguments(term));
        general.head == special.head
            && general.shape & !special.shape == 0
            && pairs.all(|(&pattern, &term)| self.matches(pattern, term, values, bound))
    }

    /// Whether one substitution turns both patterns into their terms.
    pub(super) fn matches_both(&self, patterns: [Id; 2], terms: [Id; 2]) -> bool {
        let (mut values, mut bound) = ([Id::default(); VARIABLES], 0);
        (0..2).all(|side| self.matches(patterns[side], terms[side], &mut values, &mut bound))
    }

    /// The same terms with their variables numbered as they first occur.
    pub(super) fn renumber(&mut self, terms: [Id; 2]) -> [Id; 2] {
        let (mut values, mut seen) = (identity(), 0_u64);
        let mut pending = vec![terms[1], terms[0]];
        while let Some(term) = pending.pop() {
            if self[term].variables & !seen == 0 {
                continue;
            }
            if let Some(variable) = term.as_variable() {
                values[variable] = Id::variable(seen.count_ones() as usize);
                seen |= 1 << variable;
            }
            pending.extend(self.arguments(term).iter().rev());
        }
        terms.map(|term| self.substitute(term, &values))
    }

    /// The arguments to take to come to the subterm that begins after `offset` symbols.
    pub(super) fn path_to(&self, mut term: Id, mut offset: u32) -> (Vec<u8>, Id) {
        let mut path = Vec::new();
        while offset > 0 {
            let index;
            (index, offset) = self.argument_at(term, offset);
            path.push(index as u8);
            term = self.arguments(term)[index];
        }
        (path, term)
    }

    /// Which argument holds the symbol at an offset above 0, and the offset within that argument.
    pub(super) fn argument_at(&self, term: Id, offset: u32) -> (usize, u32) {
        let (mut index, mut rest) = (0, offset - 1);
        while let Some(beyond) = rest.checked_sub(self[self.arguments(term)[index]].size) {
            (index, rest) = (index + 1, beyond);
        }
        (index, rest)
    }
}
