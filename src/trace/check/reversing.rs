//! Monoids and groups whose word problem is solved by reversing.
//!
//! If `u⁻¹v` reverses to the empty word, `u = v` follows from the relations. The converse is called
//! completeness, and is what has to be established here. docs/trace.md gives the theorems.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use itertools::iproduct;

use super::shape::{LONGEST_WORD, check_letters};
use crate::problem::{Letter, Problem, Theory, Word, letters};
use crate::trace::{Completeness, Reversible};

/// The most steps for the completeness of one side, and for one equation.
const MOST_STEPS: u64 = 1_000_000_000;

/// A generator, and whether it stands as itself rather than as its inverse.
type Signed = (Letter, bool);

/// Relations that are known to be complete, for all words or up to a weight.
pub(super) struct Reversing {
    /// For `s` and `t`, each `v u⁻¹` that may replace `s⁻¹t`.
    tiles: HashMap<[Letter; 2], Vec<Vec<Signed>>>,
    /// By letter. All 0 where there are none.
    weights: Vec<i128>,
    up_to: i128,
    is_group: bool,
    is_mirrored: bool,
    steps: Cell<u64>,
}

impl Reversing {
    pub(super) fn new(problem: &Problem, model: &Reversible) -> Result<Self, String> {
        let reversing =
            Self::complete(problem, &model.relations, &model.completeness, model.mirrored)?;
        if problem.theory == Theory::Group {
            reversing.check_embedding(problem, model)?;
        }
        Ok(reversing)
    }

    fn complete(
        problem: &Problem,
        relations: &[(Word, Word)],
        completeness: &Completeness,
        is_mirrored: bool,
    ) -> Result<Self, String> {
        let mut reversing = Self {
            tiles: generators(problem).map(|s| ([s, s], vec![Vec::new()])).collect(),
            weights: vec![0; problem.letter_count()],
            up_to: i128::MAX,
            is_group: problem.theory == Theory::Group,
            is_mirrored,
            steps: Cell::new(0),
        };
        for (lhs, rhs) in relations {
            let [lhs, rhs] = [reversing.positive(lhs)?, reversing.positive(rhs)?];
            for (from, to) in [(&lhs, &rhs), (&rhs, &lhs)] {
                let tile = signed(&from[1..]).chain(inverse(&to[1..])).collect();
                reversing.tiles.entry([from[0], to[0]]).or_default().push(tile);
            }
        }
        match completeness {
            Completeness::TwoGenerators if problem.generators.len() > 2 => {
                return Err("it has more than two generators".to_owned());
            }
            Completeness::TwoGenerators => reversing.check_complemented()?,
            Completeness::Homogeneous { weights, up_to } => {
                if weights.len() != problem.generators.len() || weights.contains(&0) {
                    return Err("it needs a positive weight for each generator".to_owned());
                }
                for (generator, &weight) in generators(problem).zip(weights) {
                    reversing.weights[generator.index()] = weight.into();
                }
                let weigh = |word| reversing.weigh(word);
                if relations.iter().any(|(lhs, rhs)| weigh(lhs) != weigh(rhs)) {
                    return Err("the weights do not balance every relation".to_owned());
                }
                reversing.up_to = up_to.map_or(i128::MAX, i128::from);
                reversing.check_cubes(problem)?;
            }
        }
        Ok(reversing)
    }

    fn check_complemented(&self) -> Result<(), String> {
        match self.tiles.values().all(|tiles| tiles.len() == 1) {
            true => Ok(()),
            false => Err("its relations are not complemented".to_owned()),
        }
    }

    /// Wherever `s⁻¹r r⁻¹t` reverses to `N D⁻¹`, `(sN)⁻¹(tD)` must reverse to the empty word.
    /// Exchanging `s` and `t` only inverts every word.
    fn check_cubes(&self, problem: &Problem) -> Result<(), String> {
        let all = || generators(problem);
        for (s, t, r) in iproduct!(all(), all(), all()).filter(|(s, t, _)| s <= t) {
            let word = vec![(s, false), (r, true), (r, false), (t, true)];
            let fault = match self.passes(s, t, word) {
                Ok(true) => continue,
                Ok(false) => "fails".to_owned(),
                Err(reason) => format!("is not settled, since {reason},"),
            };
            let [s, r, t] = [s, r, t].map(Letter::index);
            return Err(format!("the cube condition {fault} at the letters {s}, {r}, {t}"));
        }
        Ok(())
    }

    fn passes(&self, s: Letter, t: Letter, word: Vec<Signed>) -> Result<bool, String> {
        for [numerator, denominator] in self.fractions(word, self.up_to - self.weigh(&[s]))? {
            if !self.meet(&[&[s], &numerator[..]].concat(), &[&[t], &denominator[..]].concat())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Ore's conditions. Complete and complemented on a side, the monoid cancels there. And if each
    /// generator `s` divides `Δ`, and `Δ` divides `sΔ`, every word divides a power of `Δ`.
    fn check_embedding(&self, problem: &Problem, model: &Reversible) -> Result<(), String> {
        let Some(multiple) = model.multiple.as_ref().filter(|_| self.up_to == i128::MAX) else {
            return Err("a group needs a common multiple, and no limit on the weight".to_owned());
        };
        self.check_complemented()?;
        let others = model.opposite.as_ref().unwrap_or(&model.relations);
        let opposite = Self::complete(problem, others, &model.completeness, !self.is_mirrored)?;
        opposite.check_complemented()?;
        for (reversing, relations) in [(self, others), (&opposite, &model.relations)] {
            for (lhs, rhs) in relations {
                if !reversing.meet(&reversing.oriented(lhs), &reversing.oriented(rhs))? {
                    return Err("its opposite relations present another monoid".to_owned());
                }
            }
        }
        let multiple = self.positive(multiple)?;
        for s in generators(problem) {
            let longer = [&[s], &multiple[..]].concat();
            for (divisor, word) in [(&[s][..], &multiple), (&multiple, &longer)] {
                let fractions =
                    self.fractions(inverse(divisor).chain(signed(word)).collect(), i128::MAX)?;
                if !fractions.iter().any(|[_, denominator]| denominator.is_empty()) {
                    return Err(format!("its common multiple fails at letter {}", s.index()));
                }
            }
        }
        Ok(())
    }

    /// Whether two words over the problem's letters are equal.
    pub(super) fn equates(&self, lhs: &[Letter], rhs: &[Letter]) -> Result<bool, String> {
        self.steps.set(0);
        let [lhs, rhs] = [lhs, rhs].map(|word| self.oriented(word));
        if self.is_group {
            let word = lhs.iter().rev().map(|letter| letter.inverse()).chain(rhs);
            let word =
                word.map(|x| if x.index() % 2 == 0 { (x, true) } else { (x.inverse(), false) });
            let fractions = self.fractions(word.collect(), i128::MAX)?;
            let [numerator, denominator] = fractions.first().ok_or("reversing is stuck")?;
            return self.meet(denominator, numerator);
        }
        match self.meet(&lhs, &rhs)? {
            false if self.weigh(&lhs) > self.up_to => {
                Err(format!("it is complete only up to the weight {}", self.up_to))
            }
            is_equal => Ok(is_equal),
        }
    }

    /// Whether `u⁻¹v` reverses to the empty word.
    fn meet(&self, u: &[Letter], v: &[Letter]) -> Result<bool, String> {
        // A generator at the start of a word stays there, and so does an inverse at its end.
        let is_lost = |done: &[Signed], rest: &[Signed], _| {
            done.first().is_some_and(|first| first.1) || rest.first().is_some_and(|last| !last.1)
        };
        let words = self.reverse(inverse(u).chain(signed(v)).collect(), is_lost)?;
        Ok(words.iter().any(Vec::is_empty))
    }

    /// Each `[N, D]` that the word reverses to, in which `N` weighs at most this. No prefix of a word
    /// on the way there weighs more than `N`, with inverses counted against it.
    fn fractions(&self, word: Vec<Signed>, heaviest: i128) -> Result<Vec<[Word; 2]>, String> {
        let words = self.reverse(word, |_, _, weight| weight > heaviest)?;
        let split = |word: Vec<Signed>| {
            let numerator = word.iter().filter(|x| x.1).map(|x| x.0).collect();
            [numerator, word.iter().rev().filter(|x| !x.1).map(|x| x.0).collect()]
        };
        Ok(words.into_iter().map(split).collect())
    }

    /// Tries every relation at the first `s⁻¹t`, again and again, and returns the words that have
    /// none left. `is_lost` sees the word up to there, the rest from its end, and the former's weight.
    fn reverse(
        &self,
        mut word: Vec<Signed>,
        is_lost: impl Fn(&[Signed], &[Signed], i128) -> bool,
    ) -> Result<Vec<Vec<Signed>>, String> {
        word.reverse();
        let mut branches = vec![(Vec::<Signed>::new(), word, 0)];
        let (mut seen, mut ends) = (HashSet::new(), Vec::new());
        while let Some((mut done, mut rest, mut weight)) = branches.pop() {
            while !is_lost(&done, &rest, weight) {
                let Some((t, is_positive)) = rest.pop() else {
                    ends.push(done);
                    break;
                };
                let Some((s, _)) = done.pop_if(|last| is_positive && !last.1) else {
                    done.push((t, is_positive));
                    weight += self.weights[t.index()] * if is_positive { 1 } else { -1 };
                    continue;
                };
                weight += self.weights[s.index()];
                self.spend(1, done.len() + rest.len())?;
                let tiles = self.tiles.get(&[s, t]).map_or(&[][..], Vec::as_slice);
                if let [tile] = tiles {
                    rest.extend(tile.iter().rev());
                    continue;
                }
                for tile in tiles {
                    let rest: Vec<Signed> = rest.iter().chain(tile.iter().rev()).copied().collect();
                    self.spend(4 * (8 + done.len() + rest.len()), 0)?;
                    if seen.insert((done.clone(), rest.clone())) {
                        branches.push((done.clone(), rest, weight));
                    }
                }
                break;
            }
        }
        Ok(ends)
    }

    fn spend(&self, steps: usize, length: usize) -> Result<(), String> {
        self.steps.set(self.steps.get() + steps as u64);
        match self.steps.get() > MOST_STEPS || length > LONGEST_WORD {
            true => {
                Err(format!("reversing takes over {MOST_STEPS} steps or {LONGEST_WORD} letters"))
            }
            false => Ok(()),
        }
    }

    fn positive(&self, word: &Word) -> Result<Word, String> {
        check_letters([word], self.weights.len())?;
        match word.is_empty() || self.is_group && word.iter().any(|x| x.index() % 2 == 1) {
            true => Err("its words must be non-empty and without inverses".to_owned()),
            false => Ok(self.oriented(word)),
        }
    }

    fn oriented(&self, word: &[Letter]) -> Word {
        if self.is_mirrored { word.iter().rev().copied().collect() } else { word.to_vec() }
    }

    fn weigh(&self, word: &[Letter]) -> i128 {
        word.iter().map(|letter| self.weights[letter.index()]).sum()
    }
}

fn generators(problem: &Problem) -> impl Iterator<Item = Letter> + Clone + use<> {
    letters(problem.letter_count()).step_by(if problem.theory == Theory::Group { 2 } else { 1 })
}

fn signed(word: &[Letter]) -> impl Iterator<Item = Signed> {
    word.iter().map(|&letter| (letter, true))
}

fn inverse(word: &[Letter]) -> impl Iterator<Item = Signed> {
    word.iter().rev().map(|&letter| (letter, false))
}
