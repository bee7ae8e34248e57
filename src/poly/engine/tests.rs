//! The engine's monomials against the plain ones of `problem::poly`.

use fastrand::Rng;
use itertools::Itertools;

use super::elements::{divides, divides_words, mask};
use super::matching::places;
use super::monomials::{Monomials, Queue};
use super::shape::Shape;
use crate::problem::Letter;
use crate::problem::poly::{Monomial, PolyProblem, PolyRing, PolyTheory};

fn rings() -> impl Iterator<Item = PolyRing> {
    let orders = ["lex", "grlex", "grevlex"];
    let plain = ["ring", "algebra", "rig"].into_iter().cartesian_product(orders);
    let kinds = plain.chain([("algebra", "extended grlex"), ("algebra", "extended grevlex")]);
    kinds.cartesian_product([1, 3, 20]).map(|((kind, order), count)| {
        let variables = (0..count).map(|index| format!("x{index}")).join(" ");
        format!("{kind} QQ {variables}\norder {order}").parse::<PolyProblem>().unwrap().ring
    })
}

/// Some are large enough to fill the fields of a key.
fn monomial(ring: &PolyRing, random: &mut Rng) -> Monomial {
    let (count, most) = (ring.variables.len(), *random.choice(&[1, 3, 70, 1100]).unwrap());
    if ring.theory == PolyTheory::Ring {
        return Monomial::Powers((0..count).map(|_| random.u32(..=most)).collect());
    }
    let words = if ring.theory == PolyTheory::Rig { random.usize(..4) } else { 1 };
    let word = |_| (0..random.u32(..=most)).map(|_| Letter::new(random.usize(..count))).collect();
    Monomial::of_words((0..words).map(word).collect())
}

#[test]
fn the_queue_gives_monomials_in_the_order_of_their_ring() {
    for ring in rings() {
        let (random, shape) = (&mut Rng::with_seed(1), Shape::of(&ring));
        let plain = (0..200).map(|_| monomial(&ring, random)).collect_vec();
        let (mut monomials, mut queue) = (Monomials::new(shape), Queue::default());
        let ids = plain.iter().map(|it| monomials.intern(&shape.encode(it)).unwrap()).collect_vec();
        queue.extend(&ids, &monomials);
        let popped = std::iter::from_fn(|| queue.pop(&monomials));
        let expected = plain.iter().sorted_by(|a, b| ring.compare(b, a)).dedup().cloned();
        assert!(popped.map(|id| shape.decode(monomials.code(id))).eq(expected), "{ring:?}");
    }
}

#[test]
fn division_agrees_with_the_plain_one() {
    for ring in rings() {
        let (random, shape) = (&mut Rng::with_seed(2), Shape::of(&ring));
        for _ in 0..300 {
            let [divisor, multiple] = [(); 2].map(|()| monomial(&ring, random));
            let [a, b] = [&divisor, &multiple].map(|each| shape.encode(each));
            let found = match ring.theory {
                PolyTheory::Ring => mask(&a) & !mask(&b) == 0 && divides(&a, &b),
                _ => divides_words(&a, &b),
            };
            assert_eq!(found, multiple.over(&divisor).is_some(), "{divisor:?} {multiple:?}");
        }
    }
}

#[test]
fn places_are_those_from_which_the_words_agree() {
    let random = &mut Rng::with_seed(3);
    for _ in 0..3000 {
        let [word, part] =
            [9, 5].map(|most| (0..random.usize(..most)).map(|_| random.u32(..2)).collect_vec());
        let agrees = |&at: &usize| word[at..].iter().zip(&part).all(|(a, b)| a == b);
        assert_eq!(
            places(&word, &part),
            (0..=word.len()).filter(agrees).collect_vec(),
            "{word:?} {part:?}"
        );
    }
}
