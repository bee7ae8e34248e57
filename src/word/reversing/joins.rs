//! Enough of the fractions of `u⁻¹v` that every other is a multiple of one: `(Nz, Dz)` of `(N, D)`.
//!
//! A reversing with choices can have endless branches and infinitely many results. Here each
//! quotient that it meets is solved once, for all that wait on it, and results that are multiples
//! of known ones are dropped. That often ends. By induction on a pseudolength it loses nothing, so
//! this is for homogeneous presentations.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use foldhash::HashMap;

use super::fuel::{Fuel, Halt};
use super::presentation::Presentation;
use super::search::Aim;
use super::signed::{Fraction, Signed};
use crate::problem::{Letter, Word};

/// The bytes that an entry takes besides its letters, and how many bytes count as a step.
const OVERHEAD: usize = 128;
const BYTES_PER_STEP: usize = 32;

/// What a result `N D⁻¹` of one part means for the quotient that waits on it.
#[derive(Clone)]
enum Sequel {
    /// These letters follow it.
    Followed(Word),
    /// The inverse of this word stands before it.
    Preceded(Word),
    /// With this word before `N`, it is a result.
    Numerator(Word),
    /// With this word before `D`, it is a result.
    Denominator(Word),
}

#[derive(Default)]
struct Quotient {
    results: Vec<Fraction>,
    waiting: Vec<(usize, Sequel)>,
}

pub(super) struct Joins<'a> {
    presentation: &'a Presentation,
    places: HashMap<[Word; 2], usize>,
    quotients: Vec<Quotient>,
    /// Parts that a quotient is yet to wait on.
    requests: Vec<([Word; 2], usize, Sequel)>,
    /// Results that are yet to be kept or dropped, the shortest first.
    offers: BinaryHeap<Reverse<(usize, usize, [Word; 2])>>,
    bytes: usize,
    paid: usize,
}

impl<'a> Joins<'a> {
    pub(super) fn new(presentation: &'a Presentation) -> Self {
        let (places, quotients, requests, offers) = Default::default();
        Self { presentation, places, quotients, requests, offers, bytes: 0, paid: 0 }
    }

    /// The fractions for `u⁻¹v`. After a halt there are no more answers.
    pub(super) fn of(
        &mut self,
        u: &[Letter],
        v: &[Letter],
        fuel: &mut Fuel,
    ) -> Result<&[Fraction], Halt> {
        let root = self.open([u.to_vec(), v.to_vec()]);
        loop {
            fuel.spend(1 + ((self.bytes - self.paid) / BYTES_PER_STEP) as u64)?;
            fuel.hold(self.bytes)?;
            self.paid = self.bytes;
            if let Some((words, whole, sequel)) = self.requests.pop() {
                let part = self.open(words);
                for result in self.quotients[part].results.clone() {
                    self.pass_on(&result, whole, &sequel);
                }
                self.quotients[part].waiting.push((whole, sequel));
            } else if let Some(Reverse((_, place, [numerator, denominator]))) = self.offers.pop() {
                let result = Fraction { numerator, denominator };
                if !self.is_covered(place, &result, fuel)? {
                    for (whole, sequel) in self.quotients[place].waiting.clone() {
                        self.pass_on(&result, whole, &sequel);
                    }
                    self.quotients[place].results.push(result);
                }
            } else {
                return Ok(&self.quotients[root].results);
            }
        }
    }

    fn open(&mut self, words: [Word; 2]) -> usize {
        if let Some(&place) = self.places.get(&words) {
            return place;
        }
        let (place, presentation) = (self.quotients.len(), self.presentation);
        match [&words[0][..], &words[1][..]] {
            [u @ [], v] | [u, v @ []] => self.offer(place, [v.to_vec(), u.to_vec()]),
            [&[s], &[t]] => {
                for tile in presentation.choices(s, t).iter().map(|&id| presentation.tile(id)) {
                    self.offer(place, [tile.across.clone(), tile.down.clone()]);
                }
            }
            [[s, rest @ ..], t @ [_]] => {
                self.request([&[*s], t], place, Sequel::Preceded(rest.to_vec()))
            }
            [u, [t, rest @ ..]] => self.request([u, &[*t]], place, Sequel::Followed(rest.to_vec())),
        }
        self.count(&words);
        self.quotients.push(Quotient::default());
        self.places.insert(words, place);
        place
    }

    fn pass_on(&mut self, result: &Fraction, whole: usize, sequel: &Sequel) {
        let Fraction { numerator, denominator } = result;
        match sequel {
            Sequel::Followed(rest) => {
                self.request([denominator, rest], whole, Sequel::Numerator(numerator.clone()))
            }
            Sequel::Preceded(rest) => {
                self.request([rest, numerator], whole, Sequel::Denominator(denominator.clone()))
            }
            Sequel::Numerator(start) => {
                self.offer(whole, [[&start[..], numerator].concat(), denominator.clone()])
            }
            Sequel::Denominator(start) => {
                self.offer(whole, [numerator.clone(), [&start[..], denominator].concat()])
            }
        }
    }

    fn request(&mut self, part: [&[Letter]; 2], whole: usize, sequel: Sequel) {
        let (Sequel::Followed(word)
        | Sequel::Preceded(word)
        | Sequel::Numerator(word)
        | Sequel::Denominator(word)) = &sequel;
        self.count(&[part[0], part[1], word]);
        self.requests.push((part.map(Vec::from), whole, sequel));
    }

    fn offer(&mut self, place: usize, words: [Word; 2]) {
        self.count(&words);
        self.offers.push(Reverse((words[0].len() + words[1].len(), place, words)));
    }

    fn count(&mut self, words: &[impl AsRef<[Letter]>]) {
        self.bytes += OVERHEAD + words.iter().map(|word| size_of_val(word.as_ref())).sum::<usize>();
    }

    /// Whether reversing shows that this is a multiple of a result that is kept.
    fn is_covered(&self, place: usize, result: &Fraction, fuel: &mut Fuel) -> Result<bool, Halt> {
        let presentation = self.presentation;
        for kept in &self.quotients[place].results {
            let mut is_multiple = false;
            let word = Signed::quotient(&result.numerator, &kept.numerator);
            presentation.each_fraction(&word, Aim::Inverses, fuel, |_, rest, fuel| {
                let longer = [&kept.denominator[..], &rest.denominator].concat();
                is_multiple = presentation.vanishes(&longer, &result.denominator, fuel)?;
                Ok(if is_multiple { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            })?;
            if is_multiple {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
