//! A lower bound and a best derivation between two braid words, closing in on each other.

use super::Derivation;
use super::descent::{Descent, Outcome};
use super::names::{Target, flip, tile_width};
use crate::budget::{Meter, Stop};
use crate::problem::{Letter, Word};

/// The work of the first round, in letters looked at. It doubles in each round.
const FIRST_ALLOWANCE: u64 = 1 << 16;

/// Shorter stretches of a derivation are not searched on their own.
const SHORTEST_STRETCH: usize = 8;

pub(crate) struct Narrowing {
    ends: [Word; 2],
    /// The bound from the names of crossings.
    bound: u64,
    /// Every derivation has this many detours.
    detours: usize,
    /// The places of the relations in the best derivation so far.
    best: Vec<u32>,
    /// From each end towards the other, unless that has filled its memory. Often one is far easier.
    descents: [Option<Descent>; 2],
    memory: usize,
    rounds: usize,
    pub(crate) stopped: Option<Stop>,
}

impl Narrowing {
    pub(super) fn new(ends: [Word; 2], bound: u64, best: Vec<u32>, memory: usize) -> Self {
        let [u, v] = &ends;
        let descents = [[&u[..], v], [v, u]].map(|ends| Some(Descent::new(ends, bound)));
        Self { ends, bound, detours: 0, best, descents, memory, rounds: 0, stopped: None }
    }

    /// No derivation in the monoid is shorter.
    pub(crate) fn lower_bound(&self) -> u64 {
        self.bound + 2 * self.detours as u64
    }

    /// No derivation in the group is shorter. What the search adds is not known to hold there.
    pub(crate) fn lower_bound_in_group(&self) -> u64 {
        self.bound
    }

    pub(crate) fn best(&self) -> Derivation {
        Derivation { start: self.ends[0].clone(), places: self.best.clone() }
    }

    pub(crate) fn is_open(&self) -> bool {
        self.stopped.is_none() && self.lower_bound() < self.best.len() as u64
    }

    /// Goes on until it has ended, or has a derivation with fewer steps than `enough`.
    pub(super) fn run(&mut self, enough: usize, meter: &Meter) {
        meter.on_threads(|| {
            let mut allowance = FIRST_ALLOWANCE;
            while self.is_open() && self.best.len() >= enough {
                self.round(allowance, meter);
                allowance = allowance.saturating_mul(2);
            }
        });
    }

    /// Spends a few times the allowance, in letters looked at.
    pub(crate) fn round(&mut self, allowance: u64, meter: &Meter) {
        let detours = self.detours..(self.best.len() - self.bound as usize) / 2;
        let memory = self.memory / 2;
        let deepen = |descent: &mut Option<Descent>| {
            deepen(descent, detours.clone(), allowance, memory, meter)
        };
        let [forward, backward] = &mut self.descents;
        let (forward, mut backward) = rayon::join(|| deepen(forward), || deepen(backward));
        backward.1.iter_mut().for_each(|places| places.reverse());
        self.detours = forward.0.max(backward.0);
        if let Some(found) = forward.1.or(backward.1) {
            self.best = found;
        }
        self.rounds += 1;
        self.straighten(allowance, meter);
        if self.is_open() {
            let is_full = self.descents.iter().all(Option::is_none);
            self.stopped = meter.stop().or(is_full.then_some(Stop::Memory));
        }
    }

    /// Replaces stretches of the best derivation by shorter ones, short stretches first.
    fn straighten(&mut self, allowance: u64, meter: &Meter) {
        let mut width = SHORTEST_STRETCH + self.rounds % SHORTEST_STRETCH;
        let per_width = allowance / u64::from(self.best.len().max(2).ilog2());
        while width < 2 * self.best.len() && self.is_open() {
            let work = per_width / (2 * self.best.len() / width) as u64;
            if work < (4 * width * self.ends[0].len()) as u64 {
                return;
            }
            let (mut word, old) = (self.ends[0].clone(), std::mem::take(&mut self.best));
            let (mut stretch, mut rest) = (Vec::new(), &old[..]);
            while !rest.is_empty() && meter.stop().is_none() {
                let taken = (width - stretch.len()).min(rest.len());
                stretch.extend(rest.split_off(..taken).unwrap_or_default());
                if let Some(shorter) = shortcut(&word, &stretch, work, self.memory / 4, meter) {
                    stretch = shorter;
                }
                for at in stretch.drain(..stretch.len().saturating_sub(width / 2)) {
                    flip(&mut word, at as usize);
                    self.best.push(at);
                }
            }
            self.best.extend(stretch.iter().chain(rest));
            width *= 2;
        }
    }
}

/// Rules out one number of detours after another. Returns how many are needed, and a derivation
/// with that many if it finds one.
fn deepen(
    slot: &mut Option<Descent>,
    detours: std::ops::Range<usize>,
    mut work: u64,
    memory: usize,
    meter: &Meter,
) -> (usize, Option<Vec<u32>>) {
    let Some(descent) = slot else { return (detours.start, None) };
    let mut needed = descent.foresee(work, memory, meter).max(detours.start);
    while needed < detours.end {
        match descent.search(needed, &mut work, memory, meter) {
            Outcome::Found(places) => return (needed, Some(places)),
            Outcome::Impossible => needed += 1,
            Outcome::OutOfWork => break,
            Outcome::Stopped => {
                *slot = None;
                break;
            }
        }
    }
    (needed, None)
}

/// A shorter derivation with the same ends, if one is soon found.
fn shortcut(
    from: &[Letter],
    places: &[u32],
    work: u64,
    memory: usize,
    meter: &Meter,
) -> Option<Vec<u32>> {
    let mut to = from.to_vec();
    places.iter().for_each(|&at| _ = flip(&mut to, at as usize));
    let target = Target::new(&to);
    let (mut word, mut detours) = (target.name(from), 0);
    for at in places.iter().map(|&at| at as usize) {
        detours += usize::from(!target.is_approached(&word, at, tile_width(&word.letters, at)?));
        word.flip(at);
    }
    let bound = (places.len() - 2 * detours) as u64;
    let mut descents = [[from, &to], [&to, from]].map(|ends| Descent::new(ends, bound));
    // With more detours to spare a derivation is sooner found, so the least is not insisted on.
    for allowed in 0..detours {
        for (side, descent) in descents.iter_mut().enumerate() {
            let mut work = work / 2 / (allowed as u64 + 2).min(detours as u64);
            match descent.search(allowed, &mut work, memory / 2, meter) {
                Outcome::Found(mut places) => {
                    if side == 1 {
                        places.reverse();
                    }
                    return Some(places);
                }
                Outcome::Impossible => break,
                _ => {}
            }
        }
    }
    None
}
