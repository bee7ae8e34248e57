//! The givens with values for their variables. Each waits at the empty cell that stops its evaluation.

use super::clauses::Literal;
use super::grid::{EMPTY, Grid};
use super::shape::Shape;
use super::solver::{Conflict, Solver};
use crate::term::model::program::Program;

/// Marks the slot of a side whose own cell is empty. The rest of the slot is that cell.
const WAITING: usize = 1 << 30;

#[derive(Clone, Copy)]
struct Instance {
    law: u32,
    /// The values of the variables, with [`Instances::bits`] for each.
    values: u32,
}

/// A step of a [`Program`], with what is needed here at hand.
struct Lookup {
    /// The first cell of its table.
    start: usize,
    left: usize,
    right: usize,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// It only gathers arguments.
    Partial,
    Inner,
    /// An inner one, after which only sides come.
    LastInner,
    /// A side that is no part of the other.
    Side,
}

struct Law {
    variables: usize,
    lookups: Vec<Lookup>,
    sides: [usize; 2],
}

impl Law {
    fn new(program: &Program, grid: &Grid) -> Self {
        let mut is_used = vec![false; program.slot_count()];
        for step in &program.steps {
            (is_used[step.left], is_used[step.right]) = (true, true);
        }
        let lookups = program.numbered().map(|(slot, step)| Lookup {
            start: grid.starts[step.symbol],
            left: step.left,
            right: step.right,
            role: match (step.is_whole, is_used[slot]) {
                (false, _) => Role::Partial,
                (true, true) => Role::Inner,
                (true, false) => Role::Side,
            },
        });
        let mut lookups: Vec<Lookup> = lookups.collect();
        let last = lookups.iter_mut().rfind(|lookup| lookup.role != Role::Side);
        if let Some(last) = last.filter(|last| last.role == Role::Inner) {
            last.role = Role::LastInner;
        }
        Self { variables: program.variables, lookups, sides: program.sides }
    }
}

pub(super) struct Instances {
    laws: Vec<Law>,
    bits: u32,
    /// For each cell, those that wait for it. The last list is of those that were never looked at.
    waiting: Vec<Vec<Instance>>,
    /// The cells whose lists have grown, in order, so that backtracking can undo it.
    grown: Vec<u32>,
    /// How many of the grid's filled cells have had their lists looked at.
    served: usize,
    /// For each decision, `grown.len()` and `served` before it.
    levels: Vec<(usize, usize)>,
    slots: Vec<usize>,
    reason: Vec<Literal>,
}

impl Instances {
    /// An automorphism maps instances to instances, so the first variable takes one value an orbit.
    pub(super) fn new(programs: &[Program], grid: &Grid, shape: Shape) -> Self {
        let bits = grid.size.next_power_of_two().ilog2();
        let mut slots = vec![0; programs.iter().map(Program::slot_count).max().unwrap_or(0)];
        let mut fresh = Vec::new();
        for (law, program) in (0..).zip(programs) {
            assert!(program.variables as u32 * bits <= u32::BITS, "the size is not admitted");
            loop {
                let values = &slots[1..=program.variables];
                if values.first().is_none_or(|&first| shape.is_leading(first)) {
                    let values = values.iter().rfold(0, |all, &each| all << bits | each as u32);
                    fresh.push(Instance { law, values });
                }
                if !program.next_assignment(grid.size, &mut slots) {
                    break;
                }
            }
        }
        let mut waiting = vec![Vec::new(); grid.values.len()];
        waiting.push(fresh);
        Self {
            laws: programs.iter().map(|program| Law::new(program, grid)).collect(),
            bits,
            waiting,
            grown: Vec::new(),
            served: 0,
            levels: Vec::new(),
            slots,
            reason: Vec::new(),
        }
    }

    /// Draws all consequences of the solver's trail.
    pub(super) fn propagate(
        &mut self,
        grid: &mut Grid,
        solver: &mut Solver,
    ) -> Result<(), Conflict> {
        for instance in std::mem::take(&mut self.waiting[grid.values.len()]) {
            self.visit(instance, grid, solver)?;
        }
        loop {
            solver.propagate()?;
            grid.catch_up(solver);
            let known = solver.trail.len();
            while solver.trail.len() == known {
                let Some(&cell) = grid.filled.get(self.served) else { return Ok(()) };
                self.served += 1;
                for place in 0..self.waiting[cell as usize].len() {
                    self.visit(self.waiting[cell as usize][place], grid, solver)?;
                }
            }
        }
    }

    fn visit(
        &mut self,
        instance: Instance,
        grid: &Grid,
        solver: &mut Solver,
    ) -> Result<(), Conflict> {
        let (law, slots) = (&self.laws[instance.law as usize], &mut self.slots[..]);
        let mut values = instance.values as usize;
        for slot in &mut slots[1..=law.variables] {
            (*slot, values) = (values & ((1 << self.bits) - 1), values >> self.bits);
        }
        solver.effort += 4 + law.lookups.len();
        let mut wait = |cell: usize| {
            self.waiting[cell].push(instance);
            self.grown.push(cell as u32);
        };
        for (slot, lookup) in (1 + law.variables..).zip(&law.lookups) {
            let place = slots[lookup.left] * grid.size + slots[lookup.right];
            if lookup.role == Role::Partial {
                slots[slot] = place;
                continue;
            }
            let cell = lookup.start + place;
            slots[slot] = match (grid.values[cell], lookup.role) {
                (EMPTY, Role::Side) => WAITING | cell,
                (EMPTY, role) => {
                    wait(cell);
                    if role == Role::LastInner {
                        return law.rule_out(slot, cell, slots, &mut self.reason, grid, solver);
                    }
                    return Ok(());
                }
                (value, _) => value.into(),
            };
        }
        let [left, right] = law.sides.map(|side| slots[side]);
        let (low, high) = (left.min(right), left.max(right));
        if low == high {
            Ok(())
        } else if low >= WAITING {
            wait(low - WAITING);
            wait(high - WAITING);
            Ok(())
        } else if high >= WAITING {
            law.explain(slots, None, &mut self.reason, grid);
            solver.imply(grid.literal(high - WAITING, low), &self.reason)
        } else {
            law.explain(slots, None, &mut self.reason, grid);
            Err(solver.fail(&self.reason))
        }
    }

    /// Called before each decision.
    pub(super) fn mark(&mut self) {
        self.levels.push((self.grown.len(), self.served));
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let Some(&(grown, served)) = self.levels.get(level) else { return };
        for cell in self.grown.drain(grown..) {
            self.waiting[cell as usize].pop();
        }
        self.served = served;
        self.levels.truncate(level);
    }
}

impl Law {
    /// Lists the negation of each entry that the evaluation has read, but for that of one slot.
    fn explain(&self, slots: &[usize], but: Option<usize>, reason: &mut Vec<Literal>, grid: &Grid) {
        reason.clear();
        for (slot, lookup) in (1 + self.variables..).zip(&self.lookups) {
            if lookup.role != Role::Partial && slots[slot] < WAITING && but != Some(slot) {
                let cell = lookup.start + slots[lookup.left] * grid.size + slots[lookup.right];
                reason.push(!grid.literal(cell, slots[slot]));
            }
        }
    }

    /// Denies the empty `cell`, of the last inner `slot`, each value that would part the two sides.
    fn rule_out(
        &self,
        slot: usize,
        cell: usize,
        slots: &mut [usize],
        reason: &mut Vec<Literal>,
        grid: &Grid,
        solver: &mut Solver,
    ) -> Result<(), Conflict> {
        solver.effort += 2 * grid.size;
        for (value, &literal) in grid.literals(cell).iter().enumerate() {
            if solver.is_false(literal) {
                continue;
            }
            slots[slot] = value;
            for (side, lookup) in (slot + 1..).zip(&self.lookups[slot - self.variables..]) {
                let cell = lookup.start + slots[lookup.left] * grid.size + slots[lookup.right];
                let value = grid.values[cell];
                slots[side] = if value == EMPTY { WAITING | cell } else { value.into() };
            }
            let [left, right] = self.sides.map(|side| slots[side]);
            let (low, high) = (left.min(right), left.max(right));
            if low == high || low >= WAITING {
                continue;
            }
            let needed = (high >= WAITING).then(|| grid.literal(high - WAITING, low));
            if needed.is_none_or(|needed| solver.is_false(needed)) {
                solver.effort += 8;
                self.explain(slots, Some(slot), reason, grid);
                reason.extend(needed);
                solver.imply(!literal, reason)?;
            }
        }
        Ok(())
    }
}
