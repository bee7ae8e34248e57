//! The budget of steps, without which reversing need not end.

use crate::budget::{Budget, Meter, Stop};

/// The clock is read once in this many steps.
pub(super) const STRIDE: u64 = 1 << 14;

/// A number of steps and a running clock, which any number of reversings can share.
#[derive(Clone, Debug)]
pub struct Fuel {
    meter: Meter,
    spent: u64,
    limit: u64,
    next_reading: u64,
}

/// Why a computation was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// The steps ran out.
    Steps,
    /// The time or the memory ran out, or the caller cancelled it.
    Stopped(Stop),
}

impl Fuel {
    /// Starts the budget's clock, and allows this many steps.
    pub fn new(budget: &Budget, steps: u64) -> Self {
        Self::on(&budget.start(), steps)
    }

    pub(crate) fn on(meter: &Meter, steps: u64) -> Self {
        Self { meter: meter.clone(), spent: 0, limit: steps, next_reading: STRIDE }
    }

    /// How many steps have been taken.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    pub(super) fn meter(&self) -> &Meter {
        &self.meter
    }

    pub(crate) fn left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    /// Counts these steps, unless there are not that many left or the clock has run out.
    pub(crate) fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        if steps > self.left() {
            return Err(Halt::Steps);
        }
        self.spent += steps;
        if self.spent >= self.next_reading {
            self.meter.stop().map_or(Ok(()), |stop| Err(Halt::Stopped(stop)))?;
            self.next_reading = self.spent.saturating_add(STRIDE);
        }
        Ok(())
    }

    /// Whether a structure of this size is within the budget. Vectors grow by doubling.
    pub(crate) fn hold(&self, bytes: usize) -> Result<(), Halt> {
        if bytes > self.meter.budget.memory / 2 { Err(Halt::Stopped(Stop::Memory)) } else { Ok(()) }
    }

    /// Lets a job take at most this many of the steps that are left.
    pub(crate) fn within<T>(&mut self, steps: u64, job: impl FnOnce(&mut Self) -> T) -> T {
        let limit = self.limit;
        self.limit = limit.min(self.spent.saturating_add(steps));
        let result = job(self);
        self.limit = limit;
        result
    }

    /// Gives a job at most this many steps. `None` if it needs more, and more are left.
    pub(super) fn attempt<T>(
        &mut self,
        steps: u64,
        job: impl FnOnce(&mut Self) -> Result<T, Halt>,
    ) -> Result<Option<T>, Halt> {
        let has_more = self.left() > steps;
        match self.within(steps, job) {
            Err(Halt::Steps) if has_more => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}
