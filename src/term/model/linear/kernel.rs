//! The solutions of sparse homogeneous linear equations modulo a small prime.

/// A sum of unknowns, each with its coefficient.
pub(super) type Form = [(usize, u16)];

/// A basis of the solutions of the equations so far.
pub(super) struct Kernel {
    prime: u16,
    /// Each basis vector has a value for each unknown.
    basis: Vec<Vec<u16>>,
    pub(super) work: usize,
}

impl Kernel {
    /// The prime is below 256.
    pub(super) fn new(prime: usize, unknowns: usize) -> Self {
        let unit = |place| (0..unknowns).map(|each| u16::from(each == place)).collect();
        let basis = (0..unknowns).map(unit).collect();
        Self { prime: prime as u16, basis, work: unknowns * (4 + unknowns / 16) }
    }

    fn value(&self, form: &Form, vector: &[u16]) -> u16 {
        let terms = form.iter().map(|&(unknown, factor)| u64::from(factor * vector[unknown]));
        (terms.sum::<u64>() % u64::from(self.prime)) as u16
    }

    /// The place in the basis of a solution at which a form is not 0.
    fn violator(&mut self, form: &Form) -> Option<usize> {
        self.work += 1 + self.basis.len() * (2 + form.len()) / 8;
        self.basis.iter().position(|vector| self.value(form, vector) != 0)
    }

    /// A solution at which a form is not 0.
    pub(super) fn violating(&mut self, form: &Form) -> Option<Vec<u16>> {
        self.violator(form).map(|place| self.basis[place].clone())
    }

    /// Adds the equation that a form is 0.
    pub(super) fn restrict(&mut self, form: &Form) {
        let Some(place) = self.violator(form) else { return };
        let (pivot, prime) = (self.basis.swap_remove(place), self.prime);
        let value = self.value(form, &pivot);
        let cancelling = (1..prime).find(|each| each * value % prime == prime - 1);
        let cancelling = cancelling.expect("the modulus is prime");
        let support: Vec<usize> = (0..pivot.len()).filter(|&each| pivot[each] != 0).collect();
        self.work += 10 + pivot.len() / 8;
        for place in place..self.basis.len() {
            let factor = self.value(form, &self.basis[place]) * cancelling % prime;
            if factor != 0 {
                let vector = &mut self.basis[place];
                support
                    .iter()
                    .for_each(|&at| vector[at] = (vector[at] + factor * pivot[at]) % prime);
                self.work += support.len() / 3;
            }
        }
    }
}
