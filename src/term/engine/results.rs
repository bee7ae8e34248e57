//! What can be read off a prover: proofs, rules and normal forms.

use itertools::Itertools;

use super::Prover;
use super::export::{Exported, push, step};
use super::goals::State;
use super::log::EntryId;
use super::rules::{Kind, Rule};
use crate::problem::terms::{Equation, Term, TermOrder};
use crate::trace::Evidence;
use crate::trace::Keep;
use crate::trace::terms::{Lemma, Model, Origin, Source, System, TermTrace};

impl Prover {
    pub(crate) fn is_proved(&self, goal: usize) -> bool {
        matches!(self.goals.state(goal), State::Proved(_))
    }

    pub(crate) fn order(&self) -> &TermOrder {
        &self.strategy.order
    }

    pub(crate) fn rule_count(&self) -> usize {
        let rules = &self.rewriter.rules;
        rules.live().iter().filter(|&&id| !rules[id].is_query()).count()
    }

    /// Makes the proofs of these goals their evidence in a trace of the prover's problem.
    pub(crate) fn add_proofs(&self, trace: &mut TermTrace, goals: &[usize]) {
        self.add_entries(trace, goals, Vec::new(), &mut Exported::new());
    }

    /// The same, with all else that it has derived since the call that left `exported`.
    pub(crate) fn add_log(&self, trace: &mut TermTrace, goals: &[usize], exported: &mut Exported) {
        self.add_entries(trace, goals, self.log.ids().collect(), exported);
    }

    fn add_entries(
        &self,
        trace: &mut TermTrace,
        goals: &[usize],
        mut roots: Vec<EntryId>,
        sources: &mut Exported,
    ) {
        let proofs = goals.iter().filter_map(|&goal| match self.goals.state(goal) {
            State::Proved(entry) => Some((goal, entry)),
            State::Open | State::Closed => None,
        });
        roots.extend(proofs.clone().map(|(_, entry)| entry));
        self.export(trace, &roots, sources);
        for (goal, entry) in proofs {
            if let Some(Source::Lemma(id)) = sources[entry.index()] {
                trace.results[goal] = Evidence::Lemma(id);
            }
        }
    }

    /// The rules as laws, each equation once, the smallest first.
    fn laws(&self) -> Vec<(Equation, &Rule)> {
        let rules = self.rewriter.rules.live().iter().map(|&id| &self.rewriter.rules[id]);
        let rules = rules.filter(|rule| !rule.is_query()).unique_by(|rule| rule.entry.index());
        let laws = rules.map(|rule| (self.spell_equation(rule.sides).renumbered().0, rule));
        let mut laws = laws.filter(|(law, _)| law.lhs != law.rhs).collect_vec();
        laws.sort_by_cached_key(|(law, _)| (law.lhs.size(), law.rhs.size(), law.clone()));
        laws.dedup_by(|first, second| first.0 == second.0);
        laws
    }

    /// Each rule, and whether all its instances go from left to right.
    pub(crate) fn rules(&self) -> Vec<(Equation, bool)> {
        let is_oriented = |rule: &Rule| {
            let has_fresh = rule.sides.map(|side| self.rewriter.bank[side].has_fresh);
            rule.kind == Kind::Oriented && !has_fresh[1]
        };
        self.laws().into_iter().map(|(law, rule)| (law, is_oriented(rule))).collect()
    }

    /// The rules as a model, if no critical pair is left. Only the checker can confirm it.
    pub(crate) fn saturation(&self) -> Option<Model> {
        (self.status == super::Status::Saturated).then(|| {
            let equations = self.laws().into_iter().map(|(law, _)| law).collect();
            Model::Saturated { order: self.order().clone(), equations }
        })
    }

    /// Adds the proofs of the rules and of all proved goals to a trace, and names the rules.
    pub(crate) fn add_rules(&self, trace: &mut TermTrace, keep: Keep) -> System {
        let (laws, goals) = (self.laws(), (0..trace.results.len()).collect_vec());
        let roots = match keep {
            Keep::Needed => laws.iter().map(|(_, rule)| rule.entry).collect(),
            Keep::All => self.log.ids().collect(),
        };
        let mut sources = Exported::new();
        self.add_entries(trace, &goals, roots, &mut sources);
        let lemma_of = |(equation, rule): (Equation, &Rule)| {
            let mut source = sources[rule.entry.index()]?;
            if matches!(source, Source::Given(_)) || trace.equation(source) != Some(&equation) {
                let steps =
                    step(trace, source, Vec::new(), equation.sides(false)).into_iter().collect();
                source = push(trace, Lemma { equation, origin: Origin::Simplified(source), steps });
            }
            match source {
                Source::Lemma(id) => Some(id),
                Source::Given(_) => None,
            }
        };
        System {
            order: self.order().clone(),
            rules: laws.into_iter().filter_map(lemma_of).collect(),
        }
    }

    /// The normal form of a term whose variables are read as constants, unless it is beyond the
    /// limits.
    pub(crate) fn reduce(&mut self, term: &Term) -> Option<Term> {
        let term = self.symbols.intern(&mut self.rewriter.bank, term, true);
        self.rewriter.set_hasty(false);
        let normal =
            self.rewriter.normalize(term, self.most_patience()).map(|normal| self.spell(normal));
        self.rewriter.bank.discard();
        normal
    }
}
