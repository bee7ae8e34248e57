//! Existential goals, by narrowing.
//!
//! A query is a pair of terms that are known to equal the sides of an instance of the goal. Rules
//! overlap into it as into any left side, and the goal is proved when the two terms unify.

use super::Prover;
use super::bank::Id;
use super::goals::State;
use super::log::{EntryId, Move, Reason};
use super::passive::Overlap;
use super::rewrite::GLANCE;
use super::rules::{Kind, Rule};
use super::unify::Side;

impl Prover {
    pub(super) fn halves(&self, pair: Id) -> [Id; 2] {
        [0, 1].map(|half| self.rewriter.bank.arguments(pair)[half])
    }

    pub(super) fn add_existential(&mut self, goal: usize, sides: [Id; 2]) {
        let entries = sides.map(|side| self.log.add([side, side], Reason::Narrowed, Vec::new()));
        self.aside(|prover| prover.add_query(goal, entries, 0));
    }

    /// Does something for a query. What that leaves out takes nothing from the rules.
    pub(super) fn aside<T>(&mut self, job: impl FnOnce(&mut Self) -> T) -> T {
        let has_overflowed = self.rewriter.bank.has_overflowed;
        let outcome = job(self);
        self.rewriter.bank.has_overflowed = has_overflowed;
        outcome
    }

    /// The entry says that all terms are equal. It has no symbol to overlap with.
    pub(super) fn solve_by_collapse(&mut self, entry: EntryId) {
        for (goal, sides @ [lhs, rhs]) in self.goals.open_existentials().collect::<Vec<_>>() {
            let proof =
                self.log.add(sides, Reason::Goal(goal), vec![Move::at_root(entry, lhs, rhs)]);
            self.goals.settle(goal, State::Proved(proof));
        }
    }

    /// Takes the step of an overlap into a query, unless an older query covers the result.
    pub(super) fn narrow(&mut self, overlap: Overlap) -> Option<()> {
        let Rule { kind: Kind::Query { goal, second }, entry, .. } =
            self.rewriter.rules[overlap.outer]
        else {
            return None;
        };
        if self.goals.state(goal) != State::Open {
            return None;
        }
        self.rewriter.bank.discard();
        self.rewriter.set_hasty(false);
        let (peak, path) = self.work_out(overlap)?;
        let summit = self.summit(overlap)?;
        let [instance, before, mut after] =
            [peak.results[0], summit, peak.results[1]].map(|pair| self.halves(pair));
        let mut moves = [0, 1]
            .map(|half| vec![Move::at_root([entry, second][half], instance[half], before[half])]);
        let (by, [from, to]) = (self.rewriter.rules[overlap.inner].entry, peak.inner);
        moves[usize::from(path[0])].push(Move { by, at: path[1..].into(), from, to });
        for half in 0..2 {
            after[half] = self
                .rewriter
                .normalize_recording(after[half], &mut moves[half], GLANCE)
                .unwrap_or(after[half]);
            let fits = self.rewriter.bank.admits(instance[half]);
            (fits && self.is_exportable([instance[half], after[half]])).then_some(())?;
        }
        let (bank, cursor) = (&mut self.rewriter.bank, &mut self.rewriter.cursor);
        let pair = bank.apply(self.symbols.pair(), &after);
        if self.queries.find(bank, cursor, pair, |_, of, _| (of == goal).then_some(())).is_some() {
            return None;
        }
        let entries = [0, 1].map(|half| {
            let moves = std::mem::take(&mut moves[half]);
            self.log.add([instance[half], after[half]], Reason::Narrowed, moves)
        });
        self.add_query(goal, entries, self.generation(overlap));
        self.rewriter.bank.keep();
        Some(())
    }

    /// Each entry leads from a side of the goal's instance to a term of the query.
    fn add_query(&mut self, goal: usize, entries: [EntryId; 2], generation: u32) {
        let [[lhs, s], [rhs, t]] = entries.map(|entry| self.log[entry].sides);
        if let Some([lhs, meeting, rhs]) = self.solve([lhs, s, t, rhs]) {
            let moves = vec![
                Move::at_root(entries[0], lhs, meeting),
                Move::at_root(entries[1], meeting, rhs),
            ];
            let entry = self.log.add([lhs, rhs], Reason::Goal(goal), moves);
            return self.goals.settle(goal, State::Proved(entry));
        }
        let bank = &mut self.rewriter.bank;
        let sides = [[s, t], [lhs, rhs]].map(|halves| bank.apply(self.symbols.pair(), &halves));
        let rule = Rule::new(bank, sides, Kind::Query { goal, second: entries[1] }, entries[0]);
        self.queries.insert(bank, rule.sides[0], goal);
        self.rewriter.rules.add(bank, Rule { generation, ..rule });
    }

    /// The instances of the sides and of the query's terms, if those unify.
    fn solve(&mut self, [lhs, s, t, rhs]: [Id; 4]) -> Option<[Id; 3]> {
        let (bank, unifier) = (&mut self.rewriter.bank, &mut self.unifier);
        if !unifier.unify(bank, (s, Side::Outer), (t, Side::Outer)) {
            return None;
        }
        let [lhs, meeting, rhs] = [lhs, s, rhs].map(|term| {
            unifier.instance(bank, term, Side::Outer).filter(|&term| bank.admits(term))
        });
        Some([lhs?, meeting?, rhs?])
    }
}
