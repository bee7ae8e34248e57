//! Seeded random ideals, on which the engine must agree with the checker and with the word engine.

use std::time::Duration;

use fastrand::Rng;
use itertools::Itertools;
use tietze::Budget;
use tietze::internals::poly;
use tietze::internals::problem::Problem;
use tietze::internals::problem::poly::PolyProblem;
use tietze::internals::trace::{Keep, Verdict};
use tietze::internals::word;

/// Memory, which is counted, ends an infinite basis long before the clock does.
fn budget() -> Budget {
    Budget::default().timeout(Duration::from_secs(30)).memory(400_000).jobs(1)
}

fn word_in(letters: &str, lengths: std::ops::RangeInclusive<usize>, random: &mut Rng) -> String {
    let length = random.usize(lengths);
    let word = (0..length).map(|_| random.choice(letters.as_bytes()).map_or('1', |&it| it.into()));
    if length == 0 { "1".to_owned() } else { word.collect() }
}

fn polynomial(kind: &str, letters: &str, random: &mut Rng) -> String {
    let term = |_| {
        let count = if kind == "rig" { random.usize(1..=2) } else { 1 };
        let words = (0..count).map(|_| word_in(letters, 0..=3, random)).join(" @ ");
        format!("({})*{words}", random.i32(-4..=4))
    };
    (0..3).map(term).skip(usize::from(kind != "ring")).join(" + ")
}

fn problem(kind: &str, coefficients: &str, letters: &str, order: &str, seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let givens = (0..2).map(|_| polynomial(kind, letters, random)).collect_vec();
    let [left, right] = [(); 2].map(|()| word_in(letters, 0..=2, random));
    format!(
        "{kind} {coefficients} {}\norder {order}\ngiven {}\ngiven {}\ngoal {left}*({}) - 3*({})*{right}\ngoal {}\n",
        letters.chars().join(" "),
        givens[0],
        givens[1],
        givens[0],
        givens[1],
        polynomial(kind, letters, random),
    )
}

/// Each trace is replayed, compositions included, and the two commands never contradict each other.
#[test]
fn bases_and_verdicts_are_confirmed_by_the_checker() {
    let kinds = [("ring", "xyz"), ("algebra", "xy"), ("rig", "x"), ("rig", "xy")];
    let rings = ["QQ", "ZZ/2", "ZZ/8", "ZZ/9", "ZZ/18446744073709551616"];
    for (kind, letters) in kinds {
        let mut completed = 0;
        let cases = rings.iter().cartesian_product(["lex", "grlex", "grevlex"]);
        for (seed, (coefficients, order)) in (0..45).zip(cases.cycle()) {
            let text = problem(kind, coefficients, letters, order, seed);
            let problem: PolyProblem = text.parse().unwrap();
            let mut basis = poly::complete(&problem, &budget(), Keep::All);
            let by_basis = basis.trace().unwrap_or_else(|fault| panic!("{fault} for\n{text}"));
            if !basis.is_complete() {
                continue;
            }
            completed += 1;
            let searched = poly::prove(&problem, &budget().memory(1 << 22), Keep::Needed).unwrap();
            assert_eq!(by_basis.verdicts()[0], Verdict::Proved, "{text}");
            assert_eq!(searched.trace.verdicts(), by_basis.verdicts(), "{text}");
        }
        assert!(completed >= 10, "{kind} {letters}: {completed}");
    }
}

/// It depends on the ideal alone, and not on the givens that generate it.
#[test]
fn the_reduced_basis_is_unique() {
    let cases = ["QQ", "ZZ/8", "ZZ/27"].into_iter().cartesian_product(["lex", "grlex", "grevlex"]);
    for (seed, (coefficients, order)) in (0..45).zip(cases.cycle()) {
        let random = &mut Rng::with_seed(seed);
        let [f, g, h] = [(); 3].map(|()| polynomial("ring", "xyz", random));
        let [first, second] =
            [format!("{f}\ngiven {g}"), format!("5*({g}) + ({h})*({f})\ngiven -({f})")]
                .map(|givens| format!("ring {coefficients} x y z\norder {order}\ngiven {givens}"))
                .map(|text| {
                    poly::complete(&text.parse().unwrap(), &budget().memory(1 << 28), Keep::Needed)
                });
        assert!(first.is_complete() && second.is_complete());
        assert_eq!(first.polynomials(), second.polynomials(), "seed {seed}");
    }
}

fn equations(letters: &str, count: usize, random: &mut Rng) -> String {
    let given = |_| {
        format!("given {} = {}\n", word_in(letters, 2..=4, random), word_in(letters, 0..=3, random))
    };
    (0..count).map(given).collect()
}

#[test]
fn binomials_of_a_free_algebra_give_the_rules_of_the_word_engine() {
    let mut compared = 0;
    for seed in 0..200 {
        let givens = equations("abc", 2 + seed as usize % 3, &mut Rng::with_seed(seed));
        let monoid: Problem =
            format!("monoid a b c\norder shortlex a b c\n{givens}").parse().unwrap();
        let algebra: PolyProblem = format!("algebra QQ c b a\n{givens}").parse().unwrap();
        let basis = poly::complete(&algebra, &budget(), Keep::Needed);
        if !basis.is_complete() {
            continue;
        }
        compared += 1;
        let system = word::complete(&monoid, &budget().memory(1 << 26), Keep::Needed);
        let binomial = |rule: &[&[_]; 2]| {
            let text = rule.map(|side| system.alphabet().show(side)).join(" - ");
            algebra.ring().parse(&text).unwrap()
        };
        let (rules, polynomials) = (system.rules(), basis.polynomials());
        assert_eq!(rules.len(), polynomials.len(), "{givens}");
        assert!(rules.iter().all(|rule| polynomials.contains(&binomial(rule))), "{givens}");
        assert_eq!(basis.size(), system.size(), "{givens}");
    }
    assert!(compared >= 100, "{compared}");
}

#[test]
fn a_binomial_ideal_has_the_elements_of_its_commutative_monoid() {
    for seed in 0..40 {
        let givens = "given a^5 = a^2\ngiven b^4 = 1\ngiven c^3 = c\n".to_owned()
            + &equations("abc", 1, &mut Rng::with_seed(seed));
        let commuting = "given ba = ab\ngiven ca = ac\ngiven cb = bc";
        let monoid: Problem = format!("monoid a b c\n{givens}{commuting}").parse().unwrap();
        let ring: PolyProblem = format!("ring QQ a b c\n{givens}").parse().unwrap();
        let budget = budget().memory(1 << 26);
        let size = poly::complete(&ring, &budget, Keep::Needed).size();
        assert!(size.is_some());
        assert_eq!(size, word::complete(&monoid, &budget, Keep::Needed).size(), "{givens}");
    }
}

/// If late elements reduce early ones, its coefficients double in length with each new element.
#[test]
fn coefficients_stay_small_on_the_way_to_the_unit_ideal() {
    let text = "ring QQ a b c d
        given ab^2d - 5acd - 5
        given a^2d - 2d + 8bd^2 - 2acd
        given 5 - 2cd - 5cd^2 + 3bd
        given 5a^2d + 5c^2 + 9b^3d - 2d
        given 2 + 2d + 4acd - 8b^2d^2";
    let basis = poly::complete(&text.parse().unwrap(), &budget().memory(1 << 24), Keep::Needed);
    assert_eq!(basis.size().map(|size| size.to_string()).as_deref(), Some("0"));
}
