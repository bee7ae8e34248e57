//! Shared terms: each exists once, so equal terms have equal ids.
//!
//! Nearly all terms are made only to score a critical pair. They lie above a mark, and are dropped
//! together.

use crate::limits;

/// How many variables a term can have. Their ids are their numbers.
pub(super) const VARIABLES: usize = 64;

/// The end of a chain of the hash table.
const NONE: u32 = u32::MAX;

/// A term of a [`Bank`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Id(u32);

impl Id {
    pub(super) fn variable(number: usize) -> Self {
        debug_assert!(number < VARIABLES);
        Self(number as u32)
    }

    pub(super) fn as_variable(self) -> Option<usize> {
        Some(self.0 as usize).filter(|&number| number < VARIABLES)
    }
}

/// A symbol of the problem, under its own number, or one that the search adds after those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Head(pub(super) u32);

impl Head {
    /// What a variable has in place of a symbol.
    pub(super) const VARIABLE: Self = Self(u32::MAX >> 2);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A value for each variable.
pub(super) type Values = [Id; VARIABLES];

pub(super) struct Node {
    pub(super) head: Head,
    pub(super) arity: u8,
    /// Whether it holds a constant that the search added.
    pub(super) has_fresh: bool,
    pub(super) depth: u16,
    /// Up to two arguments, or else the place of all of them in `spilled`.
    inline: [Id; 2],
    pub(super) size: u32,
    pub(super) weight: u32,
    /// A bit for each variable that occurs.
    pub(super) variables: u64,
    /// A bit for each position with a symbol, among the top six levels of first and second
    /// arguments. An instance has all bits of its pattern.
    pub(super) shape: u64,
    next: u32,
    /// `normal` is its normal form while this is the bank's epoch.
    epoch: u32,
    normal: Id,
    visit: u32,
}

pub(super) struct Bank {
    nodes: Vec<Node>,
    spilled: Vec<Id>,
    /// The newest node of each hash value. A node is dropped only when it is first in its chain.
    buckets: Vec<u32>,
    /// By head.
    weights: Vec<u32>,
    first_fresh: Head,
    /// How many nodes are kept for good.
    kept: usize,
    epoch: u32,
    visit: u32,
    /// The greatest size and depth that a trace is sure to hold.
    pub(super) most_size: usize,
    most_depth: usize,
    /// Counts all that is done with terms, in units of about 2 ns.
    pub(super) ticks: u64,
    /// Whether something was left out because it was beyond a limit.
    pub(super) has_overflowed: bool,
}

impl std::ops::Index<Id> for Bank {
    type Output = Node;

    fn index(&self, term: Id) -> &Node {
        &self.nodes[term.0 as usize]
    }
}

impl Bank {
    pub(super) fn new(weights: Vec<u32>, first_fresh: Head) -> Self {
        let variable =
            |number: usize| Node { variables: 1_u64 << number, ..Node::leaf(Head::VARIABLE, 1) };
        Self {
            nodes: (0..VARIABLES).map(variable).collect(),
            spilled: Vec::new(),
            buckets: vec![NONE; 1024],
            weights,
            first_fresh,
            kept: VARIABLES,
            epoch: 1,
            visit: 0,
            most_size: limits::TERM_SIZE,
            most_depth: limits::TERM_DEPTH,
            ticks: 0,
            has_overflowed: false,
        }
    }

    #[inline]
    pub(super) fn arguments(&self, term: Id) -> &[Id] {
        let node = &self[term];
        match usize::from(node.arity) {
            arity @ ..=2 => &node.inline[..arity],
            arity => &self.spilled[node.inline[0].0 as usize..][..arity],
        }
    }

    /// The one term with this head and these arguments.
    #[inline]
    pub(super) fn apply(&mut self, head: Head, arguments: &[Id]) -> Id {
        self.ticks += 4;
        let bucket = self.bucket(head, arguments);
        let mut place = self.buckets[bucket];
        while place != NONE {
            let node = &self[Id(place)];
            if node.head == head && self.arguments(Id(place)).iter().eq(arguments) {
                return Id(place);
            }
            place = node.next;
        }
        self.add(head, arguments, bucket)
    }

    #[inline]
    fn bucket(&self, head: Head, arguments: &[Id]) -> usize {
        let mix = |hash: u64, id: &Id| {
            (hash.rotate_left(26) ^ u64::from(id.0)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let hash = arguments.iter().fold(mix(0, &Id(head.0)), mix);
        (hash >> 32) as usize & (self.buckets.len() - 1)
    }

    fn add(&mut self, head: Head, arguments: &[Id], bucket: usize) -> Id {
        self.ticks += 8;
        let mut node = Node::leaf(head, self.weights[head.index()]);
        (node.arity, node.shape, node.next) = (arguments.len() as u8, 1, self.buckets[bucket]);
        node.has_fresh = head.0 >= self.first_fresh.0;
        for (index, &argument) in arguments.iter().enumerate() {
            let below = &self[argument];
            node.has_fresh |= below.has_fresh;
            node.depth = node.depth.max(below.depth.saturating_add(1));
            node.size = node.size.saturating_add(below.size);
            node.weight = node.weight.saturating_add(below.weight);
            node.variables |= below.variables;
            if index < 2 {
                node.inline[index] = argument;
                node.shape |= spread(below.shape) << (index + 1);
            }
        }
        if arguments.len() > 2 {
            node.inline[0] = Id(self.spilled.len() as u32);
            self.spilled.extend(arguments);
        }
        let id = Id(self.nodes.len() as u32);
        self.buckets[bucket] = id.0;
        self.nodes.push(node);
        if self.nodes.len() * 2 > self.buckets.len() {
            self.grow();
        }
        id
    }

    #[cold]
    fn grow(&mut self) {
        self.buckets = vec![NONE; self.buckets.len() * 2];
        for id in (VARIABLES as u32..self.nodes.len() as u32).map(Id) {
            let bucket = self.bucket(self[id].head, self.arguments(id));
            self.nodes[id.0 as usize].next = std::mem::replace(&mut self.buckets[bucket], id.0);
        }
    }

    /// Passes on whether a limit is kept, and remembers if it is not.
    pub(super) fn allows(&mut self, is_kept: bool) -> bool {
        self.has_overflowed |= !is_kept;
        is_kept
    }

    /// Whether a trace could hold it. Something is left out if not.
    pub(super) fn admits(&mut self, term: Id) -> bool {
        self.allows(self.fits(term, 0))
    }

    /// Whether a trace could hold it at the end of a path of this length.
    pub(super) fn fits(&self, term: Id, above: usize) -> bool {
        let node = &self[term];
        node.size as usize <= self.most_size && above + usize::from(node.depth) <= self.most_depth
    }

    /// Lowers the limits, so that a trace can have this term in place of any constant.
    pub(super) fn leave_room_for(&mut self, term: Id) {
        self.most_size = self.most_size.min(limits::TERM_SIZE / self[term].size as usize);
        self.most_depth = self.most_depth.min(limits::TERM_DEPTH - usize::from(self[term].depth));
    }

    /// Keeps all present terms for good.
    pub(super) fn keep(&mut self) {
        self.kept = self.nodes.len();
    }

    /// How many terms [`Bank::discard`] would drop.
    pub(super) fn loose(&self) -> usize {
        self.nodes.len() - self.kept
    }

    /// Drops the terms that were made since the last [`Bank::keep`].
    pub(super) fn discard(&mut self) {
        for id in (self.kept as u32..self.nodes.len() as u32).rev().map(Id) {
            let bucket = self.bucket(self[id].head, self.arguments(id));
            self.buckets[bucket] = self[id].next;
            if self[id].arity > 2 {
                self.spilled.truncate(self[id].inline[0].0 as usize);
            }
        }
        self.nodes.truncate(self.kept);
        self.forget_normal_forms();
    }

    pub(super) fn forget_normal_forms(&mut self) {
        if self.epoch == u32::MAX {
            self.nodes.iter_mut().for_each(|node| node.epoch = 0);
            self.epoch = 0;
        }
        self.epoch += 1;
    }

    pub(super) fn normal_form(&self, term: Id) -> Option<Id> {
        Some(self[term].normal).filter(|_| self[term].epoch == self.epoch)
    }

    pub(super) fn set_normal_form(&mut self, term: Id, normal: Id) {
        let node = &mut self.nodes[term.0 as usize];
        (node.epoch, node.normal) = (self.epoch, normal);
    }

    /// Starts a walk in which no term has been visited.
    pub(super) fn start_walk(&mut self) {
        if self.visit == u32::MAX {
            self.nodes.iter_mut().for_each(|node| node.visit = 0);
            self.visit = 0;
        }
        self.visit += 1;
    }

    /// Whether this is the walk's first visit to the term.
    pub(super) fn visit(&mut self, term: Id) -> bool {
        std::mem::replace(&mut self.nodes[term.0 as usize].visit, self.visit) != self.visit
    }

    pub(super) fn memory(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>() + (self.buckets.len() + self.spilled.len()) * 4
    }
}

impl Node {
    fn leaf(head: Head, weight: u32) -> Self {
        Self {
            head,
            arity: 0,
            has_fresh: false,
            depth: 1,
            inline: [Id(0); 2],
            size: 1,
            weight,
            variables: 0,
            shape: 0,
            next: NONE,
            epoch: 0,
            normal: Id(0),
            visit: 0,
        }
    }
}

/// Moves bit `p` to bit `2p`, for the 31 positions of the top five levels.
fn spread(shape: u64) -> u64 {
    let mut bits = shape & 0x7fff_ffff;
    bits = (bits | bits << 16) & 0x0000_ffff_0000_ffff;
    bits = (bits | bits << 8) & 0x00ff_00ff_00ff_00ff;
    bits = (bits | bits << 4) & 0x0f0f_0f0f_0f0f_0f0f;
    bits = (bits | bits << 2) & 0x3333_3333_3333_3333;
    (bits | bits << 1) & 0x5555_5555_5555_5555
}

/// The numbers of the bits that are set, from the lowest.
pub(super) fn members(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let member = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        member
    })
}
