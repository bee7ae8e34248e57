//! Coxeter, Hurwitz and Fibonacci groups of growing size, as KBMAG records.

/// Further relators of Hurwitz groups, as powers of words in `x = ab` and `y = aB`. Those of
/// PSL(2, p) are the shortest such powers that hold of one generating pair of matrices.
const HURWITZ: [(&str, &[(&str, usize)]); 8] = [
    ("6", &[("xy", 6)]),
    ("7", &[("xy", 7)]),
    ("8", &[("xy", 8)]),
    ("psl29", &[("xxyy", 5), ("xxyxyxxyxyyxy", 2), ("xxyxxyxxyyxxyy", 2)]),
    ("psl41", &[("xy", 10), ("xxy", 10), ("xxyxxyy", 5)]),
    ("psl43", &[("xy", 11), ("xxy", 11), ("xxyxxyxyxxyy", 3)]),
    ("psl71", &[("xxyxyxy", 4), ("xxyxxyxy", 4), ("xxyxyxyxyyxyxy", 3)]),
    ("j1", &[("xxyxyxy", 5), ("xxyxyxyxyxyxyxxyy", 2)]),
];

/// Names and records.
pub fn all() -> Vec<(String, String)> {
    let path = |rank: usize| (1..rank).map(|node| (node, node + 1, 3)).collect::<Vec<_>>();
    let mut cases = Vec::new();
    for rank in [20, 40, 60] {
        cases.push((format!("coxeter_a{rank}"), coxeter(rank, &path(rank))));
    }
    for rank in [20, 40, 60] {
        let edges = [path(rank - 1), vec![(rank - 1, rank, 4)]].concat();
        cases.push((format!("coxeter_b{rank}"), coxeter(rank, &edges)));
    }
    for rank in [12, 20, 28] {
        let edges = [path(rank - 1), vec![(rank - 2, rank, 3)]].concat();
        cases.push((format!("coxeter_d{rank}"), coxeter(rank, &edges)));
    }
    let branch = [path(5), vec![(3, 6, 3), (6, 7, 3)]].concat();
    cases.push(("coxeter_e6~".to_owned(), coxeter(7, &branch)));
    for (name, relators) in HURWITZ {
        cases.push((format!("hurwitz_{name}"), hurwitz(relators)));
    }
    for (summands, count) in
        [(2, 7), (3, 6), (5, 4), (6, 5), (9, 4), (13, 4), (17, 4), (11, 5), (7, 6)]
    {
        cases.push((format!("fibonacci_{summands}_{count}"), fibonacci(summands, count)));
    }
    cases
}

/// Generators that no edge joins commute.
fn coxeter(rank: usize, edges: &[(usize, usize, usize)]) -> String {
    let letters: Vec<String> = (1..=rank).map(|node| format!("s{node}")).collect();
    let alternate = |first: usize, second: usize, length: usize| {
        let word: Vec<String> =
            [first, second].iter().cycle().take(length).map(|node| format!("s{node}")).collect();
        word.join("*")
    };
    let mut equations = Vec::new();
    for high in 1..=rank {
        for low in 1..high {
            let length =
                edges.iter().find(|edge| (edge.0, edge.1) == (low, high)).map_or(2, |edge| edge.2);
            equations.push([alternate(high, low, length), alternate(low, high, length)]);
        }
    }
    record(&letters, &letters, &equations)
}

/// A quotient of the (2, 3, 7) triangle group.
fn hurwitz(powers: &[(&str, usize)]) -> String {
    let power = |&(word, exponent): &(&str, usize)| {
        let factors: Vec<_> = word.chars().map(|x| if x == 'x' { "a*b" } else { "a*B" }).collect();
        format!("({})^{exponent}", factors.join("*"))
    };
    let relators = ["b^3".to_owned(), power(&("x", 7))].into_iter().chain(powers.iter().map(power));
    let equations: Vec<_> = relators.map(|relator| [relator, "IdWord".to_owned()]).collect();
    let [letters, inverses] =
        [["a", "b", "B"], ["a", "B", "b"]].map(|names| names.map(str::to_owned));
    record(&letters, &inverses, &equations)
}

/// Each of `count` generators is the product of the `summands` before it, cyclically.
fn fibonacci(summands: usize, count: usize) -> String {
    let name = |index: usize| format!("x{}", index % count);
    let pairs = || (0..count).map(|index| [name(index), name(index).to_uppercase()]);
    let letters: Vec<String> = pairs().flatten().collect();
    let inverses: Vec<String> = pairs().flat_map(|[letter, inverse]| [inverse, letter]).collect();
    let product = |start: usize| (start..start + summands).map(name).collect::<Vec<_>>().join("*");
    let equations: Vec<_> =
        (0..count).map(|start| [product(start), name(start + summands)]).collect();
    record(&letters, &inverses, &equations)
}

/// The limits are raised so that `kbprog` does not give up early.
fn record(letters: &[String], inverses: &[String], equations: &[[String; 2]]) -> String {
    let equations: Vec<String> =
        equations.iter().map(|[lhs, rhs]| format!("    [{lhs}, {rhs}]")).collect();
    format!(
        "_RWS := rec(\n  isRWS := true,\n  maxeqns := 1000000,\n  ordering := \"shortlex\",\n  \
         generatorOrder := [{}],\n  inverses := [{}],\n  equations := [\n{}\n  ]\n);\n",
        letters.join(","),
        inverses.join(","),
        equations.join(",\n")
    )
}
