//! Finite rings, as maps of the abelian groups on which they act.

use itertools::Itertools;

use crate::term::model::program::{arguments_at, place_of};

const LARGEST_MODULUS: usize = 128;

const FIELDS: [(usize, usize); 10] =
    [(2, 2), (2, 3), (3, 2), (2, 4), (5, 2), (3, 3), (2, 5), (7, 2), (2, 6), (3, 4)];

const MATRICES: [(usize, usize); 8] =
    [(2, 2), (2, 3), (3, 2), (2, 4), (4, 2), (5, 2), (3, 3), (7, 2)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::term::model) enum RingKind {
    /// The integers modulo this.
    Integers(usize),
    /// The field with a prime and a degree, acting on itself.
    Field(usize, usize),
    /// The matrices with a modulus and a dimension, acting on vectors.
    Matrices(usize, usize),
}

impl RingKind {
    /// Moduli are prime powers only: a product refutes nothing that none of its factors does.
    pub(in crate::term::model) fn all() -> impl Iterator<Item = Self> {
        let moduli = (2..=LARGEST_MODULUS).filter(|&modulus| {
            let prime = least_factor(modulus);
            prime.pow(modulus.ilog(prime)) == modulus
        });
        let fields = FIELDS.map(|(prime, degree)| Self::Field(prime, degree));
        let matrices = MATRICES.map(|(modulus, dimension)| Self::Matrices(modulus, dimension));
        moduli.map(Self::Integers).chain(fields).chain(matrices)
    }

    /// It acts on the vectors of this modulus and dimension.
    pub(super) fn space(self) -> (usize, usize) {
        match self {
            Self::Integers(modulus) => (modulus, 1),
            Self::Field(modulus, dimension) | Self::Matrices(modulus, dimension) => {
                (modulus, dimension)
            }
        }
    }

    /// The number of vectors.
    pub(in crate::term::model) fn size(self) -> usize {
        self.space().0.pow(self.space().1 as u32)
    }

    /// About how much work [`Ring::new`] is.
    pub(in crate::term::model) fn setup(self) -> u64 {
        let maps = match self {
            Self::Matrices(_, dimension) => self.size().pow(dimension as u32),
            _ => self.size(),
        };
        ((maps + self.size()) * (self.size() + 10) / 2) as u64
    }

    pub(super) fn has_prime_modulus(self) -> bool {
        least_factor(self.space().0) == self.space().0
    }
}

fn least_factor(number: usize) -> usize {
    let mut small = (2..).take_while(|factor| factor * factor <= number);
    small.find(|&factor| number.is_multiple_of(factor)).unwrap_or(number)
}

/// A vector is the number that has its coordinates as digits. A map is known by its place in a list.
pub(super) struct Ring {
    pub(super) kind: RingKind,
    pub(super) size: usize,
    /// The unit vectors.
    pub(super) basis: Vec<usize>,
    sums: Vec<u8>,
    /// For each map, the image of each vector.
    images: Vec<u8>,
    /// Every map is conjugate to one of these.
    pub(super) leading_maps: Vec<usize>,
    /// Every vector goes to one of these under an automorphism that commutes with the ring.
    pub(super) leading_vectors: Vec<usize>,
}

impl Ring {
    pub(super) fn new(kind: RingKind) -> Self {
        let ((modulus, dimension), size) = (kind.space(), kind.size());
        let vectors: Vec<_> =
            (0..size).map(|each| arguments_at(each, modulus, dimension)).collect();
        let sum = |(a, b): (&Vec<usize>, &Vec<usize>)| {
            let digits = a.iter().zip(b).map(|(a, b)| a + b);
            place_of(digits.map(|sum| if sum < modulus { sum } else { sum - modulus }), modulus)
                as u8
        };
        let mut ring = Self {
            kind,
            size,
            basis: (0..dimension).map(|place| modulus.pow(place as u32)).collect(),
            sums: itertools::iproduct!(&vectors, &vectors).map(sum).collect(),
            images: Vec::new(),
            leading_maps: (0..size).collect(),
            leading_vectors: vec![0, 1],
        };
        match kind {
            RingKind::Integers(_) => {
                (0..size).for_each(|factor| ring.add_map(&[factor]));
                ring.leading_vectors.extend((2..size).filter(|&each| size.is_multiple_of(each)));
            }
            RingKind::Field(..) => ring.add_field(),
            RingKind::Matrices(..) => {
                for code in 0..size.pow(dimension as u32) {
                    ring.add_map(&arguments_at(code, size, dimension));
                }
                ring.leading_maps = ring.block_companions();
                ring.leading_vectors = (0..size).collect();
            }
        }
        ring
    }

    /// Adds the linear map with these images of the basis.
    fn add_map(&mut self, columns: &[usize]) {
        let start = self.images.len();
        self.images.push(0);
        for (&unit, &column) in self.basis.iter().zip(columns) {
            for earlier in 0..unit * (self.kind.space().0 - 1) {
                self.images.push(self.add(self.images[start + earlier].into(), column) as u8);
            }
        }
    }

    /// Adds 0 and the powers of a companion matrix that runs through all other vectors.
    fn add_field(&mut self) {
        for last in 1..self.size {
            self.images.clear();
            self.add_map(&[&self.basis[1..], &[last]].concat());
            let orbit = std::iter::successors(Some(1), |&each| Some(self.apply(0, each)));
            let orbit: Vec<usize> = orbit.take(self.size + self.basis.len()).collect();
            if orbit[self.size - 1] == 1 && !orbit[1..self.size - 1].contains(&1) {
                self.images = vec![0; self.size];
                let powers = orbit.windows(self.basis.len()).take(self.size - 1);
                return powers.for_each(|columns| self.add_map(columns));
            }
        }
    }

    /// The matrices that are sums of companion blocks, largest first, among which are all rational
    /// canonical forms. Modulo a number that is no prime, they miss some conjugacy classes.
    fn block_companions(&self) -> Vec<usize> {
        let (modulus, dimension) = self.kind.space();
        let mut found = Vec::new();
        let mut pending = vec![(Vec::new(), dimension)];
        while let Some((columns, longest)) = pending.pop() {
            let start = columns.len();
            if start == dimension {
                found.push(place_of(columns, self.size));
                continue;
            }
            for length in 1..=longest.min(dimension - start) {
                for last in 0..modulus.pow(length as u32) {
                    let shifts = &self.basis[start + 1..start + length];
                    pending
                        .push(([&columns, shifts, &[last * self.basis[start]]].concat(), length));
                }
            }
        }
        // Conjugate maps have polynomials in them with kernels of the same size, and conversely.
        found.into_iter().unique_by(|&map| self.kernel_sizes(map)).collect()
    }

    /// The size of the kernel of each monic polynomial in a map, up to the degree of the dimension.
    fn kernel_sizes(&self, map: usize) -> Vec<usize> {
        let (modulus, dimension) = self.kind.space();
        let (mut sizes, mut pending) = (Vec::new(), vec![((0..self.size).collect_vec(), 0)]);
        while let Some((images, degree)) = pending.pop() {
            sizes.push(images.iter().filter(|&&image| image == 0).count());
            let mut next = images.iter().map(|&image| self.apply(map, image)).collect_vec();
            for _ in 0..if degree < dimension { modulus } else { 0 } {
                pending.push((next.clone(), degree + 1));
                (0..).zip(&mut next).for_each(|(vector, image)| *image = self.add(*image, vector));
            }
        }
        sizes
    }

    pub(super) fn map_count(&self) -> usize {
        self.images.len() / self.size
    }

    pub(super) fn add(&self, a: usize, b: usize) -> usize {
        self.sums[a * self.size + b].into()
    }

    pub(super) fn apply(&self, map: usize, vector: usize) -> usize {
        self.images[map * self.size + vector].into()
    }
}
