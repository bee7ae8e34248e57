//! The search for a derivation with few detours: depth first, and never failing twice at one word.
//!
//! Each step lowers the bound by one or, as a detour, raises it by one. So a derivation with `k`
//! detours has `2k` steps more than the bound.

use super::names::{Named, Target, tile_width};
use super::shadows::Shadows;
use super::store::Store;
use crate::budget::Meter;
use crate::problem::Letter;

/// The clock is read after this much work, in letters looked at.
const STRIDE: u64 = 1 << 18;

/// What a search with some number of detours came to.
pub(super) enum Outcome {
    /// The places of the relations.
    Found(Vec<u32>),
    Impossible,
    OutOfWork,
    /// The time or the memory has run out.
    Stopped,
}

pub(super) struct Descent {
    target: Target,
    start: Named,
    bound: u64,
    shadows: Shadows,
    /// The words from which the search has failed, and how many detours each is known to need.
    failed: Store,
    needs: Vec<u16>,
}

impl Descent {
    /// Between two words for one braid, with their bound.
    pub(super) fn new([from, to]: [&[Letter]; 2], bound: u64) -> Self {
        let (target, failed) = (Target::new(to), Store::like(to));
        let (start, shadows) = (target.name(from), Shadows::default());
        Self { target, start, bound, shadows, failed, needs: Vec::new() }
    }

    /// Spends about this much on seeing detours sooner. Returns how many are certain.
    pub(super) fn foresee(&mut self, work: u64, memory: usize, meter: &Meter) -> usize {
        let work = usize::try_from(work).unwrap_or(usize::MAX);
        self.shadows.extend(&self.target, &self.start, [work, memory / 2], meter);
        self.shadows.restart();
        self.shadows.detours()
    }

    /// Looks for a derivation with at most this many detours, and takes what it does from `work`.
    /// What it learns is kept, so that another call soon is where this one ended.
    pub(super) fn search(
        &mut self,
        mut detours: usize,
        work: &mut u64,
        memory: usize,
        meter: &Meter,
    ) -> Outcome {
        let (mut word, mut bound) = (self.start.clone(), self.bound);
        let (length, memory) = (word.letters.len(), memory.saturating_sub(self.shadows.bytes()));
        self.shadows.restart();
        // Choice `at` is to approach at that place, and `length + at` to make a detour there.
        let (mut trail, mut choice) = (Vec::<usize>::new(), 0);
        let mut done = 0;
        while bound > 0 {
            if done >= STRIDE.min(*work) {
                *work = work.saturating_sub(std::mem::take(&mut done));
                let is_full = self.failed.bytes() + 2 * size_of_val(&trail[..]) > memory;
                if is_full || meter.stop().is_some() {
                    return Outcome::Stopped;
                } else if *work == 0 {
                    return Outcome::OutOfWork;
                }
            }
            let choices = if detours > 0 { 2 * length } else { length };
            // In a long word the hexagons alone take long enough to need the clock.
            let mut is_paused = false;
            let is_next = |&choice: &usize| {
                let at = if choice < length { choice } else { choice - length };
                tile_width(&word.letters, at).is_some_and(|width| {
                    is_paused = done >= 2 * STRIDE;
                    done += if width == 3 { at as u64 } else { 0 };
                    is_paused || self.target.is_approached(&word, at, width) == (choice < length)
                })
            };
            if let Some(next) = (choice..choices).find(is_next) {
                if is_paused {
                    choice = next;
                    continue;
                }
                let is_detour = next >= length;
                done += self.step(&mut word, next);
                if self.is_hopeless(&word, detours - usize::from(is_detour)) {
                    done += self.step(&mut word, next);
                    choice = next + 1;
                } else {
                    detours -= usize::from(is_detour);
                    bound = if is_detour { bound + 1 } else { bound - 1 };
                    trail.push(next);
                    choice = 0;
                }
            } else {
                self.remember(&word, detours + 1);
                let Some(last) = trail.pop() else {
                    *work = work.saturating_sub(done);
                    return Outcome::Impossible;
                };
                done += self.step(&mut word, last);
                detours += usize::from(last >= length);
                bound = if last >= length { bound - 1 } else { bound + 1 };
                choice = last + 1;
            }
        }
        *work = work.saturating_sub(done);
        Outcome::Found(trail.into_iter().map(|choice| (choice % length) as u32).collect())
    }

    /// Makes or undoes a choice. Returns the work that goes with it.
    #[inline]
    fn step(&mut self, word: &mut Named, choice: usize) -> u64 {
        let at = choice.checked_sub(word.names.len()).unwrap_or(choice);
        let work = self.shadows.follow(&self.target, [word.names[at], word.names[at + 1]]);
        word.flip(at);
        (work + word.names.len()) as u64
    }

    #[inline]
    fn is_hopeless(&mut self, word: &Named, detours: usize) -> bool {
        let is_known = |number: usize| usize::from(self.needs[number]) > detours;
        self.shadows.detours() > detours
            || (self.failed.len() > 0 && self.failed.find(&word.letters).is_some_and(is_known))
    }

    fn remember(&mut self, word: &Named, need: usize) {
        let number = self.failed.add(&word.letters);
        self.needs.resize(self.failed.len(), 0);
        self.needs[number] = self.needs[number].max(need.try_into().unwrap_or(u16::MAX));
    }
}
