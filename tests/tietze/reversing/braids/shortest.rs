//! `--shortest` where the givens are braid relations.

use itertools::Itertools;
use tietze::internals::audit::{Audit, Shortest, Subject};
use tietze::internals::trace::Keep;
use tietze::internals::word;

use super::{LOOSE, braids, budget, distance, half_twist, random_positive, wander};

/// The braid relations on these generators, each written as the function says.
fn givens(strands: u8, equation: impl Fn(String, String) -> String) -> String {
    let pairs =
        (b'a'..b'a' + strands - 1).map(char::from).collect_vec().into_iter().combinations(2);
    let given = |pair: Vec<char>| match (pair[0], pair[1]) {
        (s, t) if s as u8 + 1 == t as u8 => equation(format!("{s}{t}{s}"), format!("{t}{s}{t}")),
        (s, t) => equation(format!("{t}{s}"), format!("{s}{t}")),
    };
    pairs.map(|pair| format!("given {}\n", given(pair))).collect()
}

fn plainly(lhs: String, rhs: String) -> String {
    format!("{lhs} = {rhs}")
}

#[track_caller]
fn least(heading: &str, givens: &str, goal: &str) -> usize {
    let problem = format!("{heading}\n{givens}goal {goal}").parse().unwrap();
    let trace = word::prove(&problem, &budget(), Keep::Needed).unwrap().trace;
    let shortened = trace.shorten(&[Subject::Goal(0)], &budget()).unwrap();
    let Shortest { length, least, .. } = shortened.finding(Subject::Goal(0)).unwrap();
    assert!(least, "{goal}");
    length.unwrap()
}

#[test]
fn the_bound_serves_with_the_generators_in_any_order() {
    let mut random = fastrand::Rng::with_seed(5);
    for heading in ["monoid a b c d e f", "monoid d a f c e b", "monoid f e d c b a"] {
        let [u, v] = [(); 2].map(|()| wander(&mut random, &half_twist(7), 5000));
        let steps = distance(&braids(7), &u, &v, &budget()).derivation.len();
        assert_eq!(least(heading, &givens(7, plainly), &format!("{u} = {v}")), steps);
    }
}

#[test]
fn in_a_group_the_bound_serves_for_any_arrangement_of_a_positive_equation() {
    let (u, v) = (half_twist(6), "edcbaedcbedcede");
    let relators = givens(6, |lhs, rhs| format!("{lhs} ({rhs})^-1 = 1"));
    let goals = [
        format!("{u} = {v}"),
        format!("({u})^-1 = ({v})^-1"),
        format!("aC {u} ({v})^-1 = aC"),
        format!("({v})^-1 {u} = 1"),
    ];
    for (goal, givens) in goals.iter().cartesian_product([givens(6, plainly), relators]) {
        assert_eq!(least("group c a b e d", &givens, goal), 20 + 45);
    }
}

/// A generator that is in no given hides the braids, and changes no distance and no area.
#[test]
fn the_lengths_are_those_that_the_plain_searches_find() {
    let mut random = fastrand::Rng::with_seed(6);
    let mut goals = vec![LOOSE.join(" = ")];
    for _ in 0..6 {
        let u = random_positive(&mut random, 4, 2) + "abacba";
        goals.push(format!("{u} = {}", wander(&mut random, &u, 9)));
    }
    for (goal, theory) in goals.iter().cartesian_product(["monoid", "group"]) {
        let [guided, plain] = ["", "z"]
            .map(|more| least(&format!("{theory} b c a {more}"), &givens(4, plainly), goal));
        assert_eq!(guided, plain, "{theory} {goal}");
    }
}

#[test]
fn other_artin_monoids_are_not_taken_for_braids() {
    let circle = "given aba = bab\ngiven bcb = cbc\ngiven aca = cac\n";
    assert_eq!(least("monoid a b c", circle, "abaca = babca"), 1);
    assert_eq!(least("monoid a b c", circle, "babca = abcac"), 2);
    let more = givens(4, plainly) + "given abacba = cbacbc\n";
    assert_eq!(least("monoid a b c", &more, "abacba = cbacbc"), 1);
    let two_rows = "given aba = bab\ngiven ac = ca\ngiven bc = cb\n";
    assert_eq!(least("monoid a c b", two_rows, "abacc = ccbab"), 7);
}
