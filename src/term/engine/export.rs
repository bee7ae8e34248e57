//! From the log to the lemmas of a trace.
//!
//! No given mentions a constant that the search added. So a defined one is written out, and any
//! other becomes a variable.

use super::Prover;
use super::bank::Id;
use super::log::{Entry, EntryId, Move, Reason};
use super::symbols::Meaning;
use crate::problem::terms::{Equation, Symbol, Term};
use crate::trace::LemmaId;
use crate::trace::terms::{Lemma, Origin, Source, Step, TermTrace};

/// Before they are renumbered, variables come after all unknowns.
const FIRST_VARIABLE: u32 = crate::limits::VARIABLES as u32;

/// What each entry of a log has become in a trace. One that says nothing once it is written out
/// becomes nothing.
pub(crate) type Exported = Vec<Option<Source>>;

impl Prover {
    /// The term with unknown `n` as variable `n`.
    pub(super) fn spell(&self, term: Id) -> Term {
        let bank = &self.rewriter.bank;
        if let Some(variable) = term.as_variable() {
            return Term::Variable(FIRST_VARIABLE + variable as u32);
        }
        match self.symbols.meaning(bank[term].head) {
            Meaning::Unknown(number) => Term::Variable(number as u32),
            Meaning::Defined(part) => self.spell(part),
            Meaning::Symbol(symbol) => Term::Apply(
                symbol,
                bank.arguments(term).iter().map(|&each| self.spell(each)).collect(),
            ),
        }
    }

    pub(super) fn spell_equation(&self, [lhs, rhs]: [Id; 2]) -> Equation {
        Equation::new(self.spell(lhs), self.spell(rhs))
    }

    /// Appends these entries and all that they use, and notes what each has become. `sources` has
    /// the first entries of the log, which the trace holds already.
    pub(super) fn export(&self, trace: &mut TermTrace, roots: &[EntryId], sources: &mut Exported) {
        let mut is_needed = vec![false; self.log.ids().len()];
        roots.iter().for_each(|root| is_needed[root.index()] = true);
        for id in self.log.ids().rev() {
            if is_needed[id.index()] {
                self.log[id].moves.iter().for_each(|each| is_needed[each.by.index()] = true);
            }
        }
        let held = sources.len();
        sources.resize(is_needed.len(), None);
        for id in self.log.ids().skip(held).filter(|id| is_needed[id.index()]) {
            sources[id.index()] = match self.log[id].reason {
                Reason::Given(index) => Some(Source::Given(index)),
                _ => self.lemma(&self.log[id], trace, sources).map(|lemma| push(trace, lemma)),
            };
        }
    }

    fn lemma(&self, entry: &Entry, trace: &TermTrace, sources: &[Option<Source>]) -> Option<Lemma> {
        let spelled = self.spell_equation(entry.sides);
        let kept: Vec<u32> = match entry.reason {
            Reason::Goal(goal) if trace.problem.goals[goal].exists => Vec::new(),
            Reason::Goal(_) => (0..spelled.variable_count() as u32).collect(),
            _ if spelled.lhs == spelled.rhs => return None,
            _ => spelled.renumbered().1,
        };
        // A variable that only passes through the proof can have any value.
        let filler = match kept.is_empty() {
            true => Term::Apply(first_constant(trace)?, Vec::new()),
            false => Term::Variable(0),
        };
        let mut rename = |old: u32| match kept.iter().position(|&each| each == old) {
            Some(new) => Term::Variable(new as u32),
            None => filler.clone(),
        };
        let mut write = |term: Id| self.spell(term).map_variables(&mut rename);
        let equation = Equation::new(write(entry.sides[0]), write(entry.sides[1]));
        let step = |each: &Move| {
            let at = each.at.iter().map(|&index| u32::from(index)).collect();
            step(trace, sources[each.by.index()]?, at, [&write(each.from), &write(each.to)])
        };
        let steps = entry.moves.iter().filter_map(step).collect();
        Some(Lemma { equation, origin: origin(&entry.reason, sources).unwrap_or_default(), steps })
    }
}

fn first_constant(trace: &TermTrace) -> Option<Symbol> {
    trace.problem.signature.arities().find(|&(_, arity)| arity == 0).map(|(symbol, _)| symbol)
}

fn origin(reason: &Reason, sources: &[Option<Source>]) -> Option<Origin> {
    Some(match *reason {
        Reason::Simplified(entry) => Origin::Simplified(sources[entry.index()]?),
        Reason::Overlap { outer, inner, ref at, reverse } => Origin::Overlap {
            first: sources[outer.index()]?,
            second: sources[inner.index()]?,
            at: at.iter().map(|&index| u32::from(index)).collect(),
            reverse,
        },
        Reason::Goal(_) => Origin::Goal,
        Reason::Given(_) | Reason::Definition | Reason::Narrowed => return None,
    })
}

/// The step that makes a replacement, unless that changes nothing. If none does, the checker will
/// find the gap.
pub(super) fn step(
    trace: &TermTrace,
    by: Source,
    at: Vec<u32>,
    [from, to]: [&Term; 2],
) -> Option<Step> {
    let equation = trace.equation(by).filter(|_| from != to)?;
    let forward = equation.values_for(from, to).map(|values| (values, false));
    let (values, reverse) = forward.or_else(|| Some((equation.values_for(to, from)?, true)))?;
    Some(Step { by, at, with: values.into_iter().cloned().collect(), reverse })
}

pub(super) fn push(trace: &mut TermTrace, lemma: Lemma) -> Source {
    trace.lemmas.push(lemma);
    Source::Lemma(LemmaId::new(trace.lemmas.len() - 1))
}
