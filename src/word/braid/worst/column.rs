//! Reversing that only counts, for searches through very many short words.

use crate::word::reversing::Signed;

/// A generator, from 0.
pub(super) type Index = u8;

/// The complexities L1 and L2, or what a part of a word adds to them.
pub(super) type Cost = [u64; 2];

/// Reverses `D⁻¹t` again and again, in buffers that it keeps.
#[derive(Default)]
pub(super) struct Column {
    /// The positive letters that wait, last first, each with how many inverses stand after it.
    waiting: Vec<(Index, u32)>,
    cells: Vec<Index>,
    spare: Vec<Index>,
}

impl Column {
    pub(super) fn measure(&mut self, word: &[Signed]) -> Cost {
        let mut denominator = Vec::with_capacity(4 * word.len());
        let costs = word.iter().map(|&letter| self.append(&mut denominator, letter));
        let [l1, l2] = costs.fold([0; 2], |[l1, l2], more| [l1 + more[0], l2 + more[1]]);
        [l1 + denominator.len() as u64, l2]
    }

    /// Multiplies a fraction by a letter. Returns what its numerator gains, and the steps.
    pub(super) fn append(&mut self, denominator: &mut Vec<Index>, letter: Signed) -> Cost {
        let index = letter.generator().index() as Index;
        if !letter.is_positive() {
            denominator.push(index);
            return [0; 2];
        }
        let (from, mut emitted) =
            (std::mem::replace(denominator, std::mem::take(&mut self.spare)), 0);
        let steps = self.push(&from, index, denominator, |_| emitted += 1);
        self.spare = from;
        [emitted, steps]
    }

    /// Reverses `D⁻¹t` to `N E⁻¹`, and returns the steps. `D` and `E` are last letter first, as
    /// they stand in the word. `N` goes to `emit`.
    #[inline]
    pub(super) fn push(
        &mut self,
        from: &[Index],
        mut t: Index,
        to: &mut Vec<Index>,
        mut emit: impl FnMut(Index),
    ) -> u64 {
        // `to` is the inverses before `t`, and `cells` those after it, last first.
        to.clear();
        to.extend_from_slice(from);
        self.cells.clear();
        let mut steps = 0;
        loop {
            let met = loop {
                let Some(s) = to.pop() else { break None };
                steps += 1;
                if s.abs_diff(t) <= 1 {
                    break Some(s);
                }
                self.cells.push(s);
            };
            match met {
                None => emit(t),
                Some(s) if s == t => {}
                Some(s) => {
                    self.cells.extend([s, t]);
                    self.waiting.push((s, self.cells.len() as u32));
                    continue;
                }
            }
            let next = self.waiting.pop();
            to.extend(self.cells.drain(next.map_or(0, |(_, after)| after as usize)..).rev());
            let Some((letter, _)) = next else { return steps };
            t = letter;
        }
    }
}
