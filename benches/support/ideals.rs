//! Commutative ideals, spelled so that both `tietze` and Singular read them.

use itertools::Itertools;

pub struct Ideal {
    pub variables: Vec<String>,
    pub givens: Vec<String>,
}

fn variables(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("x{index}")).collect()
}

impl Ideal {
    /// `cyclic-N`, in N variables, or `katsura-N`, in N + 1.
    pub fn named(name: &str) -> Option<Self> {
        let (family, size) = name.split_once('-')?;
        let size = size.parse().ok().filter(|&size| size > 0)?;
        match family {
            "cyclic" => Some(Self::cyclic(size)),
            "katsura" => Some(Self::katsura(size)),
            _ => None,
        }
    }

    fn cyclic(size: usize) -> Self {
        let variables = variables(size);
        let run = |start, length| (start..start + length).map(|i| &variables[i % size]).join("*");
        let sums = (1..size).map(|length| (0..size).map(|start| run(start, length)).join("+"));
        Self { givens: sums.chain([run(0, size) + "-1"]).collect(), variables }
    }

    fn katsura(size: usize) -> Self {
        let (variables, size) = (variables(size + 1), size as isize);
        let at = |index: isize| variables.get(index.unsigned_abs());
        let convolution = |m| {
            let product = |i| Some(format!("{}*{}", at(i)?, at(m - i)?));
            format!("{}-x{m}", (-size..=size).filter_map(product).join("+"))
        };
        let linear = (-size..=size).filter_map(at).join("+") + "-1";
        Self { givens: [linear].into_iter().chain((0..size).map(convolution)).collect(), variables }
    }

    /// Two to four variables, and as many polynomials or one more or fewer, of two to four terms.
    pub fn random(random: &mut fastrand::Rng) -> Self {
        let variables = variables(random.usize(2..=4));
        let term = |random: &mut fastrand::Rng| {
            let coefficient = random.i32(1..=9) * if random.bool() { 1 } else { -1 };
            let factors = (0..random.usize(0..=4)).map(|_| random.usize(..variables.len()));
            format!("({coefficient}){}", factors.map(|index| format!("*x{index}")).join(""))
        };
        let count = random.usize((variables.len() - 1).max(2)..=variables.len() + 1);
        let polynomial = |_| (0..random.usize(2..=4)).map(|_| term(random)).join("+");
        Self { givens: (0..count).map(polynomial).collect(), variables }
    }

    /// The problem file.
    pub fn problem(&self, coefficients: &str, order: &str) -> String {
        let givens = self.givens.iter().map(|given| format!("given {given}\n")).join("");
        format!("ring {coefficients} {}\norder {order}\n{givens}", self.variables.join(" "))
    }
}
