//! Reversing where there is a choice of relations: the shortest word so far goes on first.
//!
//! There are finitely many words of each length, so a search that meets none twice is fair.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use foldhash::HashSet;

use super::fuel::{Fuel, Halt};
use super::machine::Machine;
use super::presentation::{Presentation, Tile, TileId};
use super::pseudolength::weigh;
use super::reversal::{End, Reversal};
use super::signed::{Signed, SignedWord};
use crate::problem::Letter;

/// A branch goes on without a choice for this many steps, or as many as it has letters if that is
/// more, so that keeping its word costs no more than the steps do.
const STRETCH: usize = 64;
/// Keeping a word costs one step for this many letters.
const LETTERS_PER_STEP: usize = 16;

/// Which fractions are wanted.
#[derive(Clone, Copy, Debug)]
pub(super) enum Aim<'a> {
    Any,
    /// The empty word. The weights that balance the relations, if any, bound such a search.
    Empty,
    /// Those with an empty numerator. In a homogeneous presentation such a search is finite.
    Inverses,
    /// Those whose numerator weighs at most this, by positive weights that balance the relations.
    /// Such a search is finite.
    Below {
        weights: &'a [u64],
        numerator: u64,
    },
}

/// A word at which a branch waits.
struct Node {
    machine: Rc<Machine>,
    parent: Option<usize>,
    choice: Option<TileId>,
    steps: u64,
    relations: u64,
}

pub(super) struct Search<'a> {
    presentation: &'a Presentation,
    start: SignedWord,
    aim: Aim<'a>,
    nodes: Vec<Node>,
    seen: HashSet<Rc<Machine>>,
    /// By length, then the latest first, which follows one line where all are as long.
    waiting: BinaryHeap<(Reverse<usize>, usize)>,
    bytes: usize,
}

impl<'a> Search<'a> {
    pub(super) fn new(presentation: &'a Presentation, word: &[Signed], aim: Aim<'a>) -> Self {
        let (nodes, seen, waiting) = Default::default();
        let mut search =
            Self { presentation, start: word.to_vec(), aim, nodes, seen, waiting, bytes: 0 };
        let mut machine = Machine::new(word);
        machine.seek();
        search.keep(Node::first(machine));
        search
    }

    /// A reversal to a wanted fraction that has not come before, unless there are no more. After a
    /// halt the search cannot go on.
    pub(super) fn next(&mut self, fuel: &mut Fuel) -> Result<Option<Reversal>, Halt> {
        while let Some((_, index)) = self.waiting.pop() {
            let machine = Rc::clone(&self.nodes[index].machine);
            let (Some(&s), Some(t)) = (machine.passed.last(), machine.ahead.last()) else {
                return Ok(Some(self.reversal(index)));
            };
            let choices = self.presentation.choices(s, t.generator());
            for &choice in choices.iter().rev() {
                fuel.spend((machine.len() / LETTERS_PER_STEP) as u64)?;
                if let Some(node) = self.follow(index, choice, fuel)? {
                    self.keep(Node { choice: Some(choice).filter(|_| choices.len() > 1), ..node });
                }
            }
            fuel.hold(self.bytes)?;
        }
        Ok(None)
    }

    /// Takes this step and then those that leave no choice, unless the branch dies.
    fn follow(&self, index: usize, mut id: TileId, fuel: &mut Fuel) -> Result<Option<Node>, Halt> {
        let Node { machine, steps, relations, .. } = &self.nodes[index];
        let (mut machine, mut steps, mut relations) = (Machine::clone(machine), *steps, *relations);
        let mut height = self.aim.height(&machine);
        let stretch = STRETCH.max(machine.len());
        for _ in 0..stretch {
            fuel.spend(1)?;
            let tile = self.presentation.tile(id);
            if !self.aim.admits(&machine, height, tile) {
                return Ok(None);
            }
            (steps, relations) = (steps + 1, relations + u64::from(tile.rewrite.is_some()));
            let Some([s, t]) = self.aim.advance(&mut machine, &mut height, tile) else { break };
            id = self.presentation.only(s, t);
            if id == TileId::NONE || self.aim.is_missed(&machine) {
                return Ok(None);
            }
            if id == TileId::SEVERAL || machine.len() > 4 * stretch {
                break;
            }
        }
        Ok(Some(Node { parent: Some(index), steps, relations, ..Node::first(machine) }))
    }

    fn keep(&mut self, node: Node) {
        if !self.aim.is_missed(&node.machine) && self.seen.insert(Rc::clone(&node.machine)) {
            let length = node.machine.len();
            self.bytes += 2 * length * size_of::<Signed>() + 4 * size_of::<Node>();
            self.waiting.push((Reverse(length), self.nodes.len()));
            self.nodes.push(node);
        }
    }

    fn reversal(&self, index: usize) -> Reversal {
        let node @ Node { machine, steps, relations, .. } = &self.nodes[index];
        let line = std::iter::successors(Some(node), |node| Some(&self.nodes[node.parent?]));
        let mut choices: Vec<TileId> = line.filter_map(|node| node.choice).collect();
        choices.reverse();
        let end = End::Fraction(Machine::clone(machine).into_fraction());
        Reversal {
            steps: *steps,
            relations: *relations,
            choices,
            ..Reversal::new(&self.start, end)
        }
    }
}

impl Node {
    fn first(machine: Machine) -> Self {
        Self { machine: Rc::new(machine), parent: None, choice: None, steps: 0, relations: 0 }
    }
}

impl Aim<'_> {
    fn weigh<'a>(&self, word: impl IntoIterator<Item = &'a Letter>) -> i128 {
        let Self::Below { weights, .. } = self else { return 0 };
        weigh(weights, word).into()
    }

    /// How far above the start of the word its first `s⁻¹t` lies.
    fn height(&self, machine: &Machine) -> i128 {
        self.weigh(&machine.numerator) - self.weigh(&machine.passed)
    }

    /// No corner of a diagram lies above the end of its numerator.
    fn admits(&self, machine: &Machine, height: i128, tile: &Tile) -> bool {
        let Self::Below { numerator, .. } = self else { return true };
        height + self.weigh(machine.passed.last()) + self.weigh(&tile.across)
            <= i128::from(*numerator)
    }

    /// Takes the step, and moves on to the next `s⁻¹t`.
    fn advance(
        &self,
        machine: &mut Machine,
        height: &mut i128,
        tile: &Tile,
    ) -> Option<[Letter; 2]> {
        *height += self.weigh(machine.passed.last());
        machine.apply(tile);
        let (done, passed) = (machine.numerator.len(), machine.passed.len());
        let pair = machine.seek();
        *height += self.weigh(&machine.numerator[done..]) - self.weigh(&machine.passed[passed..]);
        pair
    }

    /// Letters at the start of the word stay there, and so do inverses at its end.
    fn is_missed(&self, machine: &Machine) -> bool {
        match self {
            Self::Any => false,
            Self::Inverses => !machine.numerator.is_empty(),
            Self::Empty => {
                let ends_well = machine.ahead.first().map(|last| last.is_positive());
                !machine.numerator.is_empty() || !ends_well.unwrap_or(machine.passed.is_empty())
            }
            Self::Below { numerator, .. } => {
                machine.ahead.is_empty() && self.weigh(&machine.numerator) > i128::from(*numerator)
            }
        }
    }
}
