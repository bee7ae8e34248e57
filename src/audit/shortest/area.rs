//! The least area of a van Kampen diagram, which is the least length of a derivation in a group.
//!
//! Take any edge on the boundary of a least diagram. Either it borders a cell, and without that cell
//! the diagram has one fewer; or the boundary passes it twice, and it joins two diagrams. Trying
//! both for one edge leaves out no diagram, however long its words.

use std::collections::HashMap;

use super::Path;
use super::meet::{End, Outcome};
use super::moves::Relators;
use crate::budget::Meter;
use crate::problem::{Letter, Problem, Theory, Word};
use crate::trace::Keep;
use crate::word::free::{cyclic_core, inverse, product};
use crate::word::{RewritingSystem, complete_within};

/// The search recurses once for each cell, and this many fit on a thread's stack.
const LARGEST_AREA: usize = 1000;

/// What an entry of the memo takes beyond its letters, with room for the table to double.
const ENTRY_BYTES: usize = 128;

/// Visiting a word costs as much as writing this many times its letters.
const VISIT_WORK: u64 = 16;

/// A completion gets this small a part of a round's allowance.
const COMPLETION_SHARE: u64 = 16;

/// A convergent system, if one is easily found. It tells at once which words bound no diagram.
#[derive(Default)]
pub(super) struct WordProblem(Option<RewritingSystem>);

impl WordProblem {
    pub(super) fn attempt(&mut self, problem: &Problem, meter: &Meter, allowance: u64) {
        if self.0.is_none() && problem.theory == Theory::Group {
            let work = allowance / COMPLETION_SHARE;
            let system =
                complete_within(&problem.without_goals(), meter.clone(), Keep::Needed, work);
            self.0 = system.is_complete().then_some(system);
        }
    }

    fn may_be_trivial(&self, word: &[Letter]) -> bool {
        let normal_form = self.0.as_ref().and_then(|system| system.reduce(word).ok());
        normal_form.is_none_or(|normal_form| normal_form.is_empty())
    }
}

/// What is known of the areas of words.
pub(super) struct Areas<'a> {
    relators: &'a Relators,
    /// For each sum of exponents, what one cell can do to it.
    effects: Vec<Effect>,
    /// Lower bounds for cyclic words, each kept in the rotation that [`Areas::rotation`] picks.
    lower_bounds: HashMap<Word, usize>,
    /// How many more bytes those may take. The search goes on without remembering more.
    room: usize,
}

#[derive(Clone, Copy, Default)]
struct Effect {
    largest: usize,
    common_divisor: usize,
}

/// One round's search.
struct Descent<'a, 'r> {
    areas: &'a mut Areas<'r>,
    word_problem: &'a WordProblem,
    meter: &'a Meter,
    allowance: u64,
}

struct OutOfWork;

impl<'a> Areas<'a> {
    pub(super) fn new(relators: &'a Relators, room: usize) -> Self {
        let mut effects = Vec::new();
        for cycle in &relators.cycles {
            let sums = exponent_sums(cycle);
            effects.resize(effects.len().max(sums.len()), Effect::default());
            for (effect, sum) in effects.iter_mut().zip(sums) {
                effect.largest = effect.largest.max(sum);
                effect.common_divisor = num_integer::gcd(effect.common_divisor, sum);
            }
        }
        Self { relators, effects, lower_bounds: HashMap::new(), room }
    }

    /// Tries each area below `below` in turn, for a diagram between two freely reduced words.
    pub(super) fn search(
        &mut self,
        [from, to]: &[Word; 2],
        below: usize,
        allowance: u64,
        word_problem: &WordProblem,
        meter: &Meter,
    ) -> Outcome {
        let boundary = product(&[from, &inverse(to)]);
        let mut lower_bound = self.bound_by_exponents(&boundary).unwrap_or(0);
        let mut descent = Descent { areas: self, word_problem, meter, allowance };
        let (end, path) = loop {
            if lower_bound >= below {
                break (End::Finished, None);
            } else if lower_bound > LARGEST_AREA {
                break (End::OutOfMemory, None);
            }
            match descent.fill(&boundary, lower_bound) {
                Ok(None) => lower_bound += 1,
                Ok(path) => break (End::Finished, path),
                Err(OutOfWork) => break (End::OutOfWork, None),
            }
        };
        let path = path.map(|path| between(&[], path, to));
        Outcome { path, lower_bound, end, work: allowance - descent.allowance }
    }

    /// How many cells it takes to bring each sum of exponents to 0, unless none can.
    fn bound_by_exponents(&self, word: &[Letter]) -> Option<usize> {
        let mut bound = usize::from(!word.is_empty());
        for (index, sum) in exponent_sums(word).into_iter().enumerate().filter(|(_, sum)| *sum > 0)
        {
            let effect = self.effects.get(index)?;
            sum.checked_rem(effect.common_divisor).filter(|&remainder| remainder == 0)?;
            bound = bound.max(sum.div_ceil(effect.largest));
        }
        Some(bound)
    }

    /// Where a cyclic word is to begin: at an edge that few cells have, and the same edge however
    /// the word is rotated.
    fn rotation(&self, cycle: &[Letter]) -> usize {
        let cells = |letter: &&Letter| (self.relators.ways_around(**letter).len(), **letter);
        let rarest = cycle.iter().min_by_key(cells);
        let from = |at: usize| cycle[at..].iter().chain(&cycle[..at]);
        let starts = (0..cycle.len()).filter(|&at| Some(&cycle[at]) == rarest);
        starts.min_by(|&one, &other| from(one).cmp(from(other))).unwrap_or(0)
    }

    fn remember(&mut self, cycle: Word, lower_bound: usize) {
        if let Some(known) = self.lower_bounds.get_mut(&cycle) {
            *known = lower_bound.max(*known);
        } else if let Some(room) = self.room.checked_sub(ENTRY_BYTES + size_of_val(&cycle[..])) {
            self.room = room;
            self.lower_bounds.insert(cycle, lower_bound);
        }
    }
}

impl Descent<'_, '_> {
    /// A path of at most `area` steps from a freely reduced word to the empty one.
    fn fill(&mut self, word: &[Letter], area: usize) -> Result<Option<Path>, OutOfWork> {
        if word.is_empty() {
            return Ok(Some(vec![Word::new()]));
        }
        let work = VISIT_WORK * (word.len() as u64 + 1);
        let left = self.allowance.checked_sub(work).filter(|_| self.meter.stop().is_none());
        self.allowance = left.ok_or(OutOfWork)?;
        if self.areas.bound_by_exponents(word).is_none_or(|bound| bound > area) {
            return Ok(None);
        }
        let (stem, core) = cyclic_core(word);
        let (head, tail) = core.split_at(self.areas.rotation(core));
        let cycle = [tail, head].concat();
        if self.areas.lower_bounds.get(&cycle).is_some_and(|&bound| bound > area) {
            return Ok(None);
        }
        let path = match self.remove_cell(&cycle, area)? {
            None => self.cut_bridge(&cycle, area)?,
            found => found,
        };
        if path.is_none() {
            self.areas.remember(cycle, area + 1);
        }
        let conjugator = [stem, head].concat();
        Ok(path.map(|path| between(&conjugator, path, &inverse(&conjugator))))
    }

    /// The case that the first edge borders a cell.
    fn remove_cell(&mut self, cycle: &[Letter], area: usize) -> Result<Option<Path>, OutOfWork> {
        let relators = self.areas.relators;
        for [first, second] in relators.ways_around(cycle[0]) {
            if let Some(mut path) = self.fill(&product(&[first, second, &cycle[1..]]), area - 1)? {
                path.insert(0, cycle.to_vec());
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    /// The case that the word is `x u x⁻¹ v`, where `u` and `v` each bound a diagram.
    fn cut_bridge(&mut self, cycle: &[Letter], area: usize) -> Result<Option<Path>, OutOfWork> {
        for at in (1..cycle.len()).filter(|&at| area > 1 && cycle[at] == cycle[0].inverse()) {
            let (inner, outer) = (&cycle[1..at], &cycle[at + 1..]);
            let is_swapped = inner.len() > outer.len();
            let (short, long) = if is_swapped { (outer, inner) } else { (inner, outer) };
            let Some(reserved) = self.areas.bound_by_exponents(long) else { continue };
            if reserved >= area || !self.word_problem.may_be_trivial(short) {
                continue;
            }
            let Some(one) = self.fill_least(short, area - reserved)? else { continue };
            let Some(other) = self.fill(long, area + 1 - one.len())? else { continue };
            let (inner, outer) = if is_swapped { (other, one) } else { (one, other) };
            let mut path = between(&cycle[..1], inner, &cycle[at..]);
            path.extend(outer.into_iter().skip(1));
            return Ok(Some(path));
        }
        Ok(None)
    }

    fn fill_least(&mut self, word: &[Letter], most: usize) -> Result<Option<Path>, OutOfWork> {
        (1..=most).find_map(|area| self.fill(word, area).transpose()).transpose()
    }
}

/// The same path, inside a longer word.
fn between(before: &[Letter], path: Path, after: &[Letter]) -> Path {
    path.iter().map(|word| product(&[before, word, after])).collect()
}

/// Without its sign, the sum of all exponents, and then that of each generator up to the last used.
fn exponent_sums(word: &[Letter]) -> Vec<usize> {
    let generators = word.iter().max().map_or(0, |letter| letter.index() / 2 + 1);
    let mut sums = vec![0isize; 1 + generators];
    for letter in word {
        let exponent = if letter.index() % 2 == 0 { 1 } else { -1 };
        sums[0] += exponent;
        sums[1 + letter.index() / 2] += exponent;
    }
    sums.into_iter().map(isize::unsigned_abs).collect()
}
