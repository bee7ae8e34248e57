//! Countermodels that act on a few points, by backtracking with propagation.

use std::collections::HashMap;

use super::Relations;
use crate::problem::{Letter, Word};
use crate::trace::Model;

const UNDEFINED: u8 = u8::MAX;
const MOST_POINTS: usize = 200;

/// A cell of the table, and the value to give it next.
#[derive(Debug)]
struct Choice {
    cell: usize,
    value: usize,
    /// The length of the trail and the points in use before the choice.
    trail: usize,
    used: usize,
}

/// Looks for an action in which two words send point 0 to different points, on 2 points, then on
/// 3, and so on. Points are numbered as they are reached, so no action is tried twice.
#[derive(Debug)]
pub(super) struct ActionSearch {
    goal: [Word; 2],
    letter_count: usize,
    points: usize,
    used: usize,
    /// The image of each point under each letter.
    table: Vec<u8>,
    /// The cells defined so far.
    trail: Vec<usize>,
    choices: Vec<Choice>,
    work: u64,
}

impl ActionSearch {
    pub(super) fn new(letter_count: usize, goal: [Word; 2]) -> Self {
        let (table, trail, choices) = Default::default();
        Self { goal, letter_count, points: 1, used: 1, table, trail, choices, work: 0 }
    }

    /// No action on this many points or fewer separates the words.
    pub(super) fn points_exhausted(&self) -> usize {
        self.points - usize::from(!self.choices.is_empty())
    }

    /// Goes on for about this much work. An action is the image of each point under each letter.
    pub(super) fn advance(&mut self, relations: &Relations, work: u64) -> Option<Vec<Vec<u32>>> {
        let until = self.work + work;
        while self.work < until {
            let is_consistent = match self.choices.last_mut() {
                None if self.points == MOST_POINTS => return None,
                None => {
                    (self.points, self.used) = (self.points + 1, 1);
                    self.table = vec![UNDEFINED; self.points * self.letter_count];
                    self.trail.clear();
                    self.propagate(relations)
                }
                Some(choice) if choice.value > choice.used.min(self.points - 1) => {
                    self.choices.pop();
                    continue;
                }
                Some(choice) => {
                    let (cell, value) = (choice.cell, choice.value);
                    choice.value += 1;
                    self.used = choice.used.max(value + 1);
                    for cell in self.trail.drain(choice.trail..) {
                        self.table[cell] = UNDEFINED;
                    }
                    self.define(relations, cell, value as u8) && self.propagate(relations)
                }
            };
            self.work += 8;
            if is_consistent && !self.branch() {
                let image = |letter| {
                    (0..self.used)
                        .map(|point| u32::from(self.table[point * self.letter_count + letter]))
                        .collect()
                };
                return Some((0..self.letter_count).map(image).collect());
            }
        }
        None
    }

    /// Opens a choice on the next undefined cell, the goal's first. False if the action is whole.
    fn branch(&mut self) -> bool {
        let ends = [0, 1].map(|side| self.follow(0, &self.goal[side]));
        self.work += (self.goal[0].len() + self.goal[1].len()) as u64;
        let on_goal = (0..2).find_map(|side| {
            let (point, read) = ends[side];
            Some(self.cell(point, *self.goal[side].get(read)?))
        });
        if on_goal.is_none() && ends[0].0 == ends[1].0 {
            return true;
        }
        let in_use = &self.table[..self.used * self.letter_count];
        let Some(cell) = on_goal.or_else(|| in_use.iter().position(|&image| image == UNDEFINED))
        else {
            return false;
        };
        self.choices.push(Choice { cell, value: 0, trail: self.trail.len(), used: self.used });
        true
    }

    /// Defines what the relations force. False if they cannot hold.
    fn propagate(&mut self, relations: &Relations) -> bool {
        loop {
            let known = self.trail.len();
            for point in 0..self.used as u8 {
                if !relations.equations.iter().all(|sides| self.enforce(relations, point, sides)) {
                    return false;
                }
            }
            if self.trail.len() == known {
                return true;
            }
        }
    }

    fn enforce(&mut self, relations: &Relations, point: u8, sides: &[Word; 2]) -> bool {
        let ends = [0, 1].map(|side| self.follow(point, &sides[side]));
        self.work += 2 * (4 + ends[0].1 + ends[1].1) as u64;
        let Some(whole) = (0..2).find(|&side| ends[side].1 == sides[side].len()) else {
            return true;
        };
        let (from, read) = ends[1 - whole];
        let (mut to, mut gap) = (ends[whole].0, &sides[1 - whole][read..]);
        while let [rest @ .., last] = gap
            && let Some(inverse) = relations.inverses[last.index()]
            && self.table[self.cell(to, inverse)] != UNDEFINED
        {
            (to, gap) = (self.table[self.cell(to, inverse)], rest);
        }
        match gap {
            [] => from == to,
            [letter] => self.define(relations, self.cell(from, *letter), to),
            _ => true,
        }
    }

    /// Sets a cell, and the cell of the inverse letter. False if one has another value.
    fn define(&mut self, relations: &Relations, cell: usize, image: u8) -> bool {
        let (point, letter) = (cell / self.letter_count, cell % self.letter_count);
        let back =
            relations.inverses[letter].map(|inverse| (self.cell(image, inverse), point as u8));
        [(cell, image)].into_iter().chain(back).all(|(cell, image)| {
            if self.table[cell] == UNDEFINED {
                self.table[cell] = image;
                self.trail.push(cell);
            }
            self.table[cell] == image
        })
    }

    /// The point reached by the longest prefix whose action is defined, and that prefix's length.
    fn follow(&self, mut point: u8, word: &[Letter]) -> (u8, usize) {
        for (read, &letter) in word.iter().enumerate() {
            match self.table[self.cell(point, letter)] {
                UNDEFINED => return (point, read),
                image => point = image,
            }
        }
        (point, word.len())
    }

    fn cell(&self, point: u8, letter: Letter) -> usize {
        usize::from(point) * self.letter_count + letter.index()
    }
}

/// Turns an action of the mirrored presentation into one of the presentation itself, by taking
/// preimages of sets of points. It separates `word` from all that the mirrored action did at point 0.
pub(super) fn from_mirrored(
    images: &[Vec<u32>],
    word: &[Letter],
    most_points: usize,
) -> Option<Model> {
    let count = images.first()?.len() as u32;
    let end = word.iter().rev().fold(0, |point, letter| images[letter.index()][point as usize]);
    let mut sets: Vec<Vec<bool>> = vec![(0..count).map(|point| point == end).collect()];
    let mut numbers = HashMap::from([(sets[0].clone(), 0)]);
    let mut action = vec![Vec::new(); images.len()];
    let mut done = 0;
    while done < sets.len() {
        for (map, row) in images.iter().zip(&mut action) {
            let preimage: Vec<bool> = map.iter().map(|&image| sets[done][image as usize]).collect();
            row.push(*numbers.entry(preimage).or_insert_with_key(|set| {
                sets.push(set.clone());
                sets.len() as u32 - 1
            }));
        }
        done += 1;
        if sets.len() > most_points {
            return None;
        }
    }
    Some(Model::Action { points: done as u32, images: action })
}
