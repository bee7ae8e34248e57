//! Steering a search by giving each compound part of a goal a constant. Pairs that speak of those
//! parts become small, and so go first (Smallbone, 2021).

use super::Prover;
use super::bank::Id;
use super::log::Reason;
use super::rules::places;
use super::symbols::DEFINITIONS;

/// A trace has the parts written out, so naming a large one would leave little room for terms.
const LARGEST_PART: u32 = 100;

impl Prover {
    /// Steers the search towards the laws that are open.
    pub(super) fn name_goal_terms(&mut self) {
        for sides in self.goals.open_laws().take(DEFINITIONS).collect::<Vec<_>>() {
            let unknowns = self.spell_equation(sides).variable_count();
            self.symbols.constants_in_rules = self.symbols.constants_in_rules.max(unknowns);
            sides.into_iter().for_each(|side| self.name_parts(side));
        }
        self.rewriter.bank.keep();
    }

    fn name_parts(&mut self, side: Id) {
        let bank = &mut self.rewriter.bank;
        let mut parts: Vec<Id> = places(bank, side).iter().map(|place| place.term).collect();
        parts.retain(|&part| (2..=LARGEST_PART).contains(&bank[part].size));
        parts.sort_by_key(|&part| bank[part].size);
        for part in parts {
            if let Some(name) = self.symbols.define(&mut self.rewriter.bank, part) {
                self.rewriter.bank.leave_room_for(part);
                let entry = self.log.add([part, name], Reason::Definition, Vec::new());
                self.enqueue(entry, 0);
            }
        }
    }
}
