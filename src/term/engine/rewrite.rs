//! Ordered rewriting to normal form, innermost first.

use super::bank::{Bank, Id, Values};
use super::index::Cursor;
use super::log::Move;
use super::order::{Chain, Order, Sure};
use super::rules::{Kind, Rule, RuleId, Rules};

/// The ticks that a normal form may take if it is only wanted for a score or a test. Few take a
/// hundredth of that, and some would take years.
pub(super) const GLANCE: u64 = 200_000;

/// The rules with all that it takes to apply them.
pub(super) struct Rewriter {
    pub(super) bank: Bank,
    pub(super) order: Order,
    pub(super) rules: Rules,
    pub(super) cursor: Cursor,
    /// Whether the unoriented rules are left out, which makes rewriting much cheaper.
    is_hasty: bool,
}

/// The moves of a reduction so far.
struct Record<'a> {
    moves: &'a mut Vec<Move>,
    path: Vec<u8>,
    /// Of the whole term, which a trace must be able to hold after each move.
    size: usize,
}

struct Reduction<'a> {
    order: &'a Order,
    rules: &'a Rules,
    cursor: &'a mut Cursor,
    is_hasty: bool,
    chain: Chain<'a>,
    record: Option<Record<'a>>,
    /// In ticks.
    deadline: u64,
}

/// What a rule makes of an instance of its left side, unless that may be no smaller.
#[inline]
pub(super) fn apply(
    bank: &mut Bank,
    order: &Order,
    rule: &Rule,
    (term, values): (Id, &Values),
    chain: Chain,
) -> Option<Id> {
    let result = bank.substitute(rule.sides[1], values);
    let is_step = result != term
        && (rule.kind != Kind::Unoriented
            || order.compare(bank, term, result, chain) != Sure::Nothing);
    is_step.then_some(result)
}

impl Rewriter {
    pub(super) fn new(bank: Bank, order: Order) -> Self {
        Self { bank, order, rules: Rules::new(), cursor: Cursor::new(), is_hasty: false }
    }

    pub(super) fn set_hasty(&mut self, is_hasty: bool) {
        if std::mem::replace(&mut self.is_hasty, is_hasty) != is_hasty
            && self.rules.has_unoriented()
        {
            self.bank.forget_normal_forms();
        }
    }

    /// None if that leads beyond the limits on terms, or takes more than `patience` ticks.
    pub(super) fn normalize(&mut self, term: Id, patience: u64) -> Option<Id> {
        self.reduce(term, &[], None, patience)
    }

    /// The bank remembers normal forms, so it has to forget them whenever the chain changes.
    pub(super) fn normalize_assuming(&mut self, term: Id, chain: Chain) -> Option<Id> {
        self.reduce(term, chain, None, GLANCE)
    }

    /// Also appends the moves, if it succeeds.
    pub(super) fn normalize_recording(
        &mut self,
        term: Id,
        moves: &mut Vec<Move>,
        patience: u64,
    ) -> Option<Id> {
        let (before, size) = (moves.len(), self.bank[term].size as usize);
        let record = Record { moves, path: Vec::new(), size };
        let normal = self.reduce(term, &[], Some(record), patience);
        if normal.is_none() {
            moves.truncate(before);
        }
        normal
    }

    fn reduce(
        &mut self,
        term: Id,
        chain: Chain,
        record: Option<Record>,
        patience: u64,
    ) -> Option<Id> {
        let &mut Self { ref mut bank, ref order, ref rules, ref mut cursor, is_hasty } = self;
        if !bank.fits(term, 0) {
            return None;
        }
        let deadline = bank.ticks + patience;
        Reduction { order, rules, cursor, is_hasty, chain, record, deadline }
            .normalize(bank, term, 0)
    }

    /// Whether a rule applies somewhere below the root.
    pub(super) fn has_reducible_argument(&mut self, term: Id) -> bool {
        (0..usize::from(self.bank[term].arity)).any(|index| {
            let argument = self.bank.arguments(term)[index];
            self.is_reducible(argument)
        })
    }

    fn is_reducible(&mut self, term: Id) -> bool {
        if let Some(normal) = self.bank.normal_form(term) {
            return normal != term;
        }
        if self.has_reducible_argument(term) {
            return true;
        }
        let &mut Self { ref mut bank, ref order, ref rules, ref mut cursor, is_hasty } = self;
        let mut reduction = Reduction {
            order,
            rules,
            cursor,
            is_hasty,
            chain: &[],
            record: None,
            deadline: u64::MAX,
        };
        let is_reducible = reduction.step(bank, term).is_some();
        if !is_reducible {
            bank.set_normal_form(term, term);
        }
        is_reducible
    }
}

impl Reduction<'_> {
    #[inline]
    fn known(&self, bank: &Bank, term: Id) -> Option<Id> {
        bank.normal_form(term).filter(|&normal| normal == term || self.record.is_none())
    }

    #[inline]
    fn normalize(&mut self, bank: &mut Bank, term: Id, above: usize) -> Option<Id> {
        self.known(bank, term).or_else(|| self.work_out(bank, term, above))
    }

    /// `above` is the length of the path to the term.
    fn work_out(&mut self, bank: &mut Bank, start: Id, above: usize) -> Option<Id> {
        let mut term = start;
        let normal = loop {
            bank.ticks += 4;
            term = bank.try_map(term, |bank, index, argument| {
                self.record.iter_mut().for_each(|record| record.path.push(index as u8));
                let normal = self.normalize(bank, argument, above + 1);
                self.record.iter_mut().for_each(|record| _ = record.path.pop());
                normal
            })?;
            if !bank.fits(term, above) {
                return None;
            }
            if let Some(normal) = self.known(bank, term) {
                break normal;
            }
            let Some((rule, result)) = self.step(bank, term) else {
                bank.set_normal_form(term, term);
                break term;
            };
            self.note(bank, rule, [term, result], above)?;
            term = result;
            if let Some(normal) = self.known(bank, term) {
                break normal;
            }
        };
        bank.set_normal_form(start, normal);
        Some(normal)
    }

    #[inline]
    fn step(&mut self, bank: &mut Bank, term: Id) -> Option<(RuleId, Id)> {
        let Self { order, rules, chain, .. } = *self;
        let accept = |bank: &mut Bank, id, values: &mut Values| {
            Some((id, apply(bank, order, &rules[id], (term, values), chain)?))
        };
        let oriented = rules.oriented.find(bank, self.cursor, term, accept);
        if oriented.is_some() || self.is_hasty {
            return oriented;
        } else if self.record.is_none() || bank[term].variables != 0 {
            return rules.unoriented.find(bank, self.cursor, term, accept);
        }
        // In a goal the least result is worth looking for. Taking the first can make sorting a
        // product, and so its proof, exponentially long.
        let mut best: Option<(RuleId, Id)> = None;
        rules.unoriented.find(bank, self.cursor, term, |bank, id, values| {
            let found = accept(bank, id, values)?;
            if best.is_none_or(|best| !order.is_at_least(bank, found.1, best.1)) {
                best = Some(found);
            }
            None::<()>
        });
        best
    }

    /// Records a step, unless it goes beyond a limit.
    fn note(
        &mut self,
        bank: &mut Bank,
        rule: RuleId,
        [from, to]: [Id; 2],
        above: usize,
    ) -> Option<()> {
        if let Some(Record { moves, path, size }) = &mut self.record {
            *size = *size + bank[to].size as usize - bank[from].size as usize;
            bank.ticks += 10 + path.len() as u64 / 4;
            moves.push(Move { by: self.rules[rule].entry, at: path[..].into(), from, to });
            if *size > bank.most_size {
                return None;
            }
        }
        (bank.ticks <= self.deadline && bank.fits(to, above)).then_some(())
    }
}
