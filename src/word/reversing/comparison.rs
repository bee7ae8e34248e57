//! The R-completion of a presentation beside its reduced Gröbner basis, as sets of relations.

use std::collections::HashSet;

use serde::Serialize;

use super::completion::Completion;
use super::fuel::{Fuel, Halt};
use super::obstructions::rank;
use super::presentation::Presentation;
use super::signed::{Side, Signed};
use crate::problem::{Given, Letter, Order, Problem, RankedLetter, Theory, Word, letters};
use crate::trace::Keep;
use crate::word::{RewritingSystem, complete_within};

/// The steps in which one rule may be shown to follow by reversing.
const MOST_STEPS: u64 = 1 << 16;

/// Both completions of one presentation.
#[derive(Debug)]
pub struct Comparison {
    /// The R-completion, as far as it came.
    pub reversing: Completion,
    /// The Gröbner completion of the monoid, as far as it came.
    pub groebner: RewritingSystem,
    /// The relations of both, the shortest first. Of an unfinished Gröbner basis only the first.
    pub rows: Vec<ComparedRelation>,
    /// What the rows show, unless too many of them are open.
    pub divergence: Option<Divergence>,
    /// `None` if the equality, inclusion or incomparability is proved, and else the length of
    /// relations up to which it was seen. That a completion never ends is not proved in either case.
    pub seen_up_to: Option<usize>,
}

/// A relation of one completion or of both.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComparedRelation {
    /// Its sides, as the rule has them if it is one.
    pub sides: [Word; 2],
    /// Whether the R-completion has it. `None` if it may yet be added.
    pub in_reversing: Option<bool>,
    /// Whether it is a rule of the Gröbner completion. `None` if it may yet become one.
    pub in_groebner: Option<bool>,
}

/// How the R-completion `R` and the reduced Gröbner basis `G` lie to one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum Divergence {
    /// They have the same relations.
    #[serde(rename = "equal")]
    Equal,
    /// `R` is a proper part of `G`, which did not end.
    #[serde(rename = "1")]
    One,
    /// `R` is a proper part of `G`, which is finite.
    #[serde(rename = "1'")]
    OnePrime,
    /// `G` is a proper part of `R`, which did not end.
    #[serde(rename = "2")]
    Two,
    /// `G` is a proper part of `R`, which is finite.
    #[serde(rename = "2'")]
    TwoPrime,
    /// Each has a relation that the other lacks.
    #[serde(rename = "3")]
    Three,
}

impl Presentation {
    /// Runs R-completion, which may add `most` relations, and Knuth-Bendix completion of the monoid
    /// under the problem's order or else shortlex, without new generators. Each of them, and the
    /// comparison, gets a third of the steps.
    pub fn compare(&self, side: Side, most: usize, fuel: &mut Fuel) -> Comparison {
        let share = fuel.left() / 3;
        let reversing = fuel.within(share, |fuel| self.complete(side, most, fuel));
        let groebner =
            complete_within(&self.ordered_monoid(), fuel.meter().clone(), Keep::Needed, share);
        let mut comparison = Comparison {
            reversing,
            groebner,
            rows: Vec::new(),
            divergence: None,
            seen_up_to: None,
        };
        fuel.within(share, |fuel| {
            comparison.list(self.relations().len().saturating_add(most), fuel);
            comparison.judge(self, fuel);
        });
        comparison
    }

    /// The monoid with these relations, and what the problem's order says of its generators.
    fn ordered_monoid(&self) -> Problem {
        let source = &self.source;
        let mut monoid = Problem::new(Theory::Monoid, source.generators.clone());
        monoid.givens.extend(self.relations().iter().zip(1..).map(|(relation, number)| Given {
            name: format!("relation_{number}"),
            lhs: relation.lhs.clone(),
            rhs: relation.rhs.clone(),
            comment: None,
        }));
        let restrict = |ranked: &RankedLetter| {
            let signed = Signed(ranked.letter);
            let letter = match source.theory {
                Theory::Monoid => ranked.letter,
                Theory::Group => signed.is_positive().then(|| signed.generator())?,
            };
            (letter.index() < self.generator_count()).then_some(RankedLetter { letter, ..*ranked })
        };
        monoid.order = Some(match &source.order {
            Some(order) => Order {
                letters: order.letters.iter().filter_map(restrict).collect(),
                mirrored: order.mirrored,
            },
            None => Order::shortlex(letters(self.generator_count())),
        });
        monoid
    }
}

impl ComparedRelation {
    fn length(&self) -> usize {
        self.sides[0].len().max(self.sides[1].len())
    }
}

impl Comparison {
    /// Fills the rows. An unfinished basis gets at most this many of its own.
    fn list(&mut self, most: usize, fuel: &mut Fuel) {
        let Completion { presentation, side, .. } = &self.reversing;
        let unordered = |[u, v]: [&[Letter]; 2]| [u.min(v).to_vec(), u.max(v).to_vec()];
        let relations = presentation.relations().iter().map(|it| [&it.lhs[..], &it.rhs]);
        let mut unmatched: HashSet<_> = relations.clone().map(unordered).collect();
        let (facing, mut rows, mut own) = (presentation.facing(*side), Vec::new(), 0);
        let mut add = |sides: [&[Letter]; 2], in_reversing, in_groebner| {
            rows.push(ComparedRelation { sides: sides.map(Vec::from), in_reversing, in_groebner });
        };
        for rule in self.groebner.rules() {
            if unmatched.remove(&unordered(rule)) {
                add(rule, Some(true), Some(true));
            } else if own < most || self.groebner.is_complete() {
                // What reversing already shows is never added.
                let [u, v] = rule.map(|word| side.turn(word));
                let is_shown = self.reversing.criterion().is_some()
                    || fuel.within(MOST_STEPS, |fuel| facing.vanishes(&u, &v, fuel)) == Ok(true);
                add(rule, is_shown.then_some(false), Some(true));
                own += 1;
            }
        }
        for sides @ [u, v] in relations.filter(|sides| unmatched.contains(&unordered(*sides))) {
            let may_be_rule = |[lhs, rhs]: [&[Letter]; 2]| {
                let is_reducible = |word| self.groebner.reduce(word).is_ok_and(|it| it != word);
                !normal_parts([lhs, rhs]).into_iter().any(is_reducible)
            };
            let is_open =
                !self.groebner.is_complete() && (may_be_rule([u, v]) || may_be_rule([v, u]));
            add(sides, Some(true), (!is_open).then_some(false));
        }
        rows.sort_by(|one, other| rank(&one.sides).cmp(&rank(&other.sides)));
        self.rows = rows;
    }

    fn judge(&mut self, given: &Presentation, fuel: &mut Fuel) {
        let rows = || self.rows.iter();
        let lacked = || rows().filter(|row| row.in_reversing == Some(false));
        let has_more =
            [rows().any(|row| row.in_groebner == Some(false)), lacked().next().is_some()];
        let ends = [self.reversing.criterion().is_some(), self.groebner.is_complete()];
        let mut stays = |row: &ComparedRelation| self.is_final(row, given, fuel) == Ok(true);
        let (divergence, is_proved) = match has_more {
            [true, true] => (Divergence::Three, lacked().any(stays)),
            [false, true] => (
                if ends[1] { Divergence::OnePrime } else { Divergence::One },
                ends[0]
                    && lacked().any(&mut stays)
                    && rows().filter(|row| row.in_reversing == Some(true)).all(stays),
            ),
            [true, false] => (
                if ends[0] { Divergence::TwoPrime } else { Divergence::Two },
                ends[1] && rows().all(|row| row.in_reversing == Some(true)),
            ),
            [false, false] => (Divergence::Equal, ends == [true, true]),
        };
        let longest = |has: fn(&&ComparedRelation) -> bool| {
            rows().filter(has).map(ComparedRelation::length).max().unwrap_or(0)
        };
        let reached = [
            longest(|it| it.in_reversing == Some(true)),
            longest(|it| it.in_groebner == Some(true)),
        ];
        let unfinished =
            reached.into_iter().zip(ends).filter_map(|(it, ends)| (!ends).then_some(it));
        let open = rows().filter(|row| row.in_reversing.is_none() || row.in_groebner.is_none());
        let seen = open.map(|row| row.length() - 1).chain(unfinished).min().unwrap_or(0);
        // That the givens are in both shows nothing yet.
        let sides = given.relations().iter().flat_map(|it| [it.lhs.len(), it.rhs.len()]);
        let is_telling = is_proved || has_more == [true, true] || Some(seen) > sides.max();
        self.divergence = is_telling.then_some(divergence);
        self.seen_up_to = (!is_proved).then_some(seen);
    }

    /// Whether the row is a rule that no later one can replace. An irreducible word is the least of
    /// its class if the whole class reduces to it.
    fn is_final(
        &self,
        row: &ComparedRelation,
        given: &Presentation,
        fuel: &mut Fuel,
    ) -> Result<bool, Halt> {
        if row.in_groebner != Some(true) || self.groebner.is_complete() {
            return Ok(row.in_groebner == Some(true));
        }
        for word in normal_parts([&row.sides[0], &row.sides[1]]) {
            let reduces = |other: &Word| self.groebner.reduce(other).is_ok_and(|it| it == word);
            if !given.class(word, fuel)?.is_some_and(|class| class.iter().all(reduces)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A rule is in the reduced basis exactly if these are normal forms.
fn normal_parts([lhs, rhs]: [&[Letter]; 2]) -> [&[Letter]; 3] {
    [rhs, &lhs[1..], &lhs[..lhs.len() - 1]]
}
