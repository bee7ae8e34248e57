//! A set of words of one length, packed and numbered in the order in which they came.

use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;

use crate::problem::Letter;

pub(super) struct Store {
    bits: usize,
    /// How many limbs a word takes.
    stride: usize,
    limbs: Vec<u64>,
    table: HashTable<u32>,
    /// The word that is being looked up.
    key: Vec<u64>,
}

impl Store {
    /// For the words of the same positive braid as this.
    pub(super) fn like(word: &[Letter]) -> Self {
        let bits =
            word.iter().map(|letter| letter.0).max().unwrap_or(0).max(1).ilog2() as usize + 1;
        let stride = word.len().div_ceil(64 / bits).max(1);
        Self { bits, stride, limbs: Vec::new(), table: HashTable::new(), key: vec![0; stride] }
    }

    pub(super) fn len(&self) -> usize {
        self.table.len()
    }

    /// With room for its vectors to double. It is full before its numbers run out.
    pub(super) fn bytes(&self) -> usize {
        if self.len() >= 1 << 31 { usize::MAX / 2 } else { self.len() * (16 * self.stride + 16) }
    }

    fn pack(&mut self, word: &[Letter]) -> u64 {
        for (limb, letters) in self.key.iter_mut().zip(word.chunks(64 / self.bits)) {
            *limb = letters.iter().fold(0, |limb, letter| limb << self.bits | u64::from(letter.0));
        }
        hash(&self.key)
    }

    fn number(&self, hash: u64) -> Option<usize> {
        let is_key = |&number: &u32| {
            self.limbs[number as usize * self.stride..].iter().zip(&self.key).all(|(x, y)| x == y)
        };
        self.table.find(hash, is_key).map(|&number| number as usize)
    }

    pub(super) fn find(&mut self, word: &[Letter]) -> Option<usize> {
        let hash = self.pack(word);
        self.number(hash)
    }

    /// The word's number, which is the next one if it is new.
    pub(super) fn add(&mut self, word: &[Letter]) -> usize {
        let key = self.pack(word);
        self.number(key).unwrap_or_else(|| {
            let (number, stride) = (self.len(), self.stride);
            self.limbs.extend_from_slice(&self.key);
            let rehash = |&number: &u32| hash(&self.limbs[number as usize * stride..][..stride]);
            self.table.insert_unique(key, number as u32, rehash);
            number
        })
    }
}

fn hash(limbs: &[u64]) -> u64 {
    limbs.iter().fold(0, |hash, &limb| FixedState::default().hash_one((hash, limb)))
}
