//! Literals, and clauses that are watched at two of theirs.

/// That a choice is taken, or that it is not.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Literal(u32);

impl Literal {
    pub(super) fn taken(choice: usize) -> Self {
        Self(2 * choice as u32)
    }

    pub(super) fn choice(self) -> usize {
        self.index() / 2
    }

    pub(super) fn is_taken(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl std::ops::Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// A stretch of a list of literals.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    start: u32,
    length: u32,
}

impl Span {
    /// Puts literals at the end of a list.
    pub(super) fn append(list: &mut Vec<Literal>, literals: &[Literal]) -> Self {
        let span = Self { start: list.len() as u32, length: literals.len() as u32 };
        list.extend_from_slice(literals);
        span
    }

    pub(super) fn range(self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.length) as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct Watch {
    pub(super) clause: Span,
    /// Another literal of the clause. While that is true, the clause need not be read.
    pub(super) blocker: Literal,
}

/// Clauses of at least two literals, of which the first two are watched.
#[derive(Default)]
pub(super) struct Clauses {
    pub(super) literals: Vec<Literal>,
    /// For each literal, the clauses to look at when it becomes false.
    pub(super) watches: Vec<Vec<Watch>>,
    /// Each clause with its glue: on how many levels it was when it was learnt. 0 if it must stay.
    all: Vec<(Span, usize)>,
    /// How many literals there were after clauses were last forgotten.
    kept: usize,
    rounds: usize,
}

impl Clauses {
    pub(super) fn add(&mut self, literals: &[Literal], glue: usize) -> Span {
        let clause = Span::append(&mut self.literals, literals);
        self.watches[literals[0].index()].push(Watch { clause, blocker: literals[1] });
        self.watches[literals[1].index()].push(Watch { clause, blocker: literals[0] });
        self.all.push((clause, glue));
        clause
    }

    pub(super) fn is_crowded(&self) -> bool {
        self.literals.len() > self.kept + 30_000 + 2_000 * self.rounds.min(50)
    }

    /// Drops the worse half of the learnt clauses, and those that are true for good. `truth` must
    /// be that of the lowest level, with nothing left to propagate.
    pub(super) fn forget(&mut self, truth: &[i8]) {
        let (old, mut all) = (std::mem::take(&mut self.literals), std::mem::take(&mut self.all));
        self.watches.iter_mut().for_each(|list| *list = Vec::new());
        all.sort_unstable_by_key(|&(span, glue)| (glue, std::cmp::Reverse(span.start)));
        let lasting = all.iter().take_while(|&&(_, glue)| glue == 0);
        let room = (old.len() + lasting.map(|(span, _)| span.range().len()).sum::<usize>()) / 2;
        let mut open = Vec::new();
        for (span, glue) in all {
            let literals = &old[span.range()];
            let fits = glue == 0 || self.literals.len() < room;
            if fits && literals.iter().all(|literal| truth[literal.index()] <= 0) {
                open.clear();
                open.extend(literals.iter().filter(|literal| truth[literal.index()] == 0));
                self.add(&open, glue);
            }
        }
        self.kept = self.literals.len();
        self.rounds += 1;
    }
}
