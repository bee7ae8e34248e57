//! The sources of models against the checker, and against searches that try everything.

use itertools::{Itertools, iproduct};
use proptest::collection::vec;
use proptest::prelude::*;

use super::linear::RingKind;
use super::plan::Method;
use super::program::arguments_at;
use super::source::{Outcome, Question, Turn};
use super::table::Shape;
use super::*;
use crate::Budget;
use crate::problem::Claim;
use crate::problem::terms::{
    Equation, Law, Operation, Signature, Symbol, Term, TermGoal, TermProblem, TermTheory, numbering,
};
use crate::trace::terms::{CheckedModel, Model};

fn problem(arities: &[u32], givens: &[Equation], goals: &[Equation]) -> TermProblem {
    let operation = |(index, &arity)| Operation { name: format!("f{index}"), arity };
    let signature = Signature(arities.iter().enumerate().map(operation).collect());
    let law = |equation: &Equation| Law::new("law".to_owned(), equation.clone(), &signature);
    let goal = |equation| TermGoal { law: law(equation), claim: Claim::Follows, exists: false };
    let mut problem = TermProblem::new(TermTheory::Terms, signature.clone());
    problem.givens = givens.iter().map(law).collect();
    problem.goals = goals.iter().map(goal).collect();
    problem
}

/// Whether one law of the Equational Theories Project implies others.
fn implications(given: u32, goals: &[u32]) -> TermProblem {
    let law = |&number: &u32| numbering::law(number).unwrap();
    problem(&[2], &[law(&given)], &goals.iter().map(law).collect_vec())
}

fn equation(text: &str) -> Equation {
    let side = |side: &str| serde_json::from_value(side.into()).unwrap();
    let (lhs, rhs) = text.split_once(" = ").unwrap();
    Equation::new(side(lhs), side(rhs))
}

/// Whether a group is abelian.
fn groups() -> TermProblem {
    let axioms = ["f0(f0(x0,x1),x2) = f0(x0,f0(x1,x2))", "f0(f2,x0) = x0", "f0(f1(x0),x0) = f2"];
    problem(&[2, 1, 0], &axioms.map(equation), &[equation("f0(x0,x1) = f0(x1,x0)")])
}

fn size_of(model: &Model) -> u32 {
    match model {
        Model::Table { size, .. } | Model::Affine { modulus: size, .. } => *size,
        Model::Saturated { .. } => panic!("the model is not finite"),
    }
}

/// The goals that the checker finds refuted, or `None` if a given fails.
fn refuted(problem: &TermProblem, model: &Model) -> Option<Vec<usize>> {
    let model = CheckedModel::new(&problem.signature, model).unwrap();
    let fails = |goal: &TermGoal| match goal.exists {
        true => !model.solves(&goal.law.equation).unwrap(),
        false => !model.satisfies(&goal.law.equation).unwrap(),
    };
    let is_model = problem.givens.iter().all(|law| model.satisfies(&law.equation).unwrap());
    is_model.then(|| problem.goals.iter().positions(fails).collect())
}

/// Runs one method in short turns, and has the checker confirm each model. Gives the models, and
/// whether the method finished.
fn run(
    problem: &TermProblem,
    method: Method,
    open: &mut Vec<usize>,
    turns: usize,
) -> (Vec<Model>, bool) {
    let (question, had_goals) = (&Question::new(problem), !open.is_empty());
    let (mut source, mut models) = (method.start(question), Vec::new());
    for _ in 0..turns {
        match source.resume(&mut Turn { question, open, fuel: 1_000 }) {
            Outcome::Found(model) => {
                let closed = refuted(problem, &model).expect("the givens hold");
                open.retain(|goal| !closed.contains(goal));
                models.push(model);
                if had_goals && open.is_empty() {
                    return (models, true);
                }
            }
            Outcome::Paused => {}
            Outcome::Finished => return (models, true),
        }
    }
    (models, false)
}

/// The size of the countermodel that one method finds for the only goal.
fn found_by(method: Method, problem: &TermProblem) -> Option<u32> {
    let mut open = vec![0];
    let (models, _) = run(problem, method, &mut open, 100_000);
    models.last().filter(|_| open.is_empty()).map(size_of)
}

/// What a finder reports within this much work. The checker confirms all of it.
fn find(problem: &TermProblem, work: u64) -> (Finder, Vec<(Model, Vec<usize>)>) {
    let (mut finder, mut found) = (Finder::new(problem), Vec::new());
    let (mut open, meter) = (vec![true; problem.goals.len()], Budget::default().start());
    for _ in 0..work / 10_000 {
        for (model, goals) in finder.advance(&open, 10_000, &meter) {
            let mut expected = refuted(problem, &model).expect("the givens hold");
            expected.retain(|&goal| std::mem::take(&mut open[goal]));
            assert_eq!(goals, expected);
            found.push((model, goals));
        }
    }
    (finder, found)
}

/// Every list of numbers below `size`, cut into pieces of these lengths.
fn all_lists(size: usize, lengths: Vec<usize>) -> impl Iterator<Item = Vec<Vec<u32>>> {
    let total: usize = lengths.iter().sum();
    (0..size.pow(total as u32)).map(move |code| {
        let mut digits = arguments_at(code, size, total).into_iter().map(|digit| digit as u32);
        lengths.iter().map(|&length| digits.by_ref().take(length).collect()).collect()
    })
}

fn all_tables(arities: &[u32], size: u32) -> impl Iterator<Item = Model> {
    let lengths = arities.iter().map(|&arity| size.pow(arity) as usize).collect();
    all_lists(size as usize, lengths).map(move |tables| Model::Table { size, tables })
}

/// The goals that none of these structures refutes.
fn survivors(problem: &TermProblem, models: impl Iterator<Item = Model>) -> Vec<usize> {
    let closed: Vec<_> = models.filter_map(|model| refuted(problem, &model)).flatten().collect();
    (0..problem.goals.len()).filter(|goal| !closed.contains(goal)).collect()
}

fn equations(arities: &'static [u32]) -> impl Strategy<Value = Equation> {
    let term = || {
        (0..3_u32).prop_map(Term::Variable).prop_recursive(3, 8, 2, move |inner| {
            (0..arities.len(), vec(inner, 3)).prop_map(move |(symbol, mut arguments)| {
                arguments.truncate(arities[symbol] as usize);
                Term::Apply(Symbol(symbol as u32), arguments)
            })
        })
    };
    (term(), term()).prop_map(|(lhs, rhs)| Equation::new(lhs, rhs).renumbered().0)
}

/// Where the signature has a constant, the last goal is existential.
fn problems(arities: &'static [u32]) -> impl Strategy<Value = TermProblem> {
    (vec(equations(arities), 1..3), vec(equations(arities), 4)).prop_map(move |(givens, goals)| {
        let mut problem = problem(arities, &givens, &goals);
        problem.goals[3].exists = arities.contains(&0);
        problem
    })
}

fn arities_of(problem: &TermProblem) -> Vec<u32> {
    problem.signature.operations().iter().map(|operation| operation.arity).collect()
}

fn assert_exhaustive(problem: &TermProblem, largest: u32) {
    let (arities, mut open) = (arities_of(problem), (0..problem.goals.len()).collect());
    for size in 2..=largest {
        let method = Method::Tables(Shape::any(size as usize));
        assert!(run(problem, method, &mut open, 100_000).1);
        let tables = (2..=size).flat_map(|size| all_tables(&arities, size));
        assert_eq!(open, survivors(problem, tables));
        if open.is_empty() {
            break;
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn tables_of_magmas_miss_nothing(problem in problems(&[2])) {
        assert_exhaustive(&problem, 3);
    }

    #[test]
    fn tables_of_unary_operations_miss_nothing(problem in problems(&[1, 1, 0])) {
        assert_exhaustive(&problem, 3);
    }

    #[test]
    fn tables_of_mixed_arities_miss_nothing(problem in problems(&[3, 0, 1])) {
        assert_exhaustive(&problem, 2);
    }

    #[test]
    fn affine_models_miss_nothing(problem in problems(&[2, 0, 1]), modulus in 2..5_usize) {
        let mut open = (0..4).collect();
        prop_assert!(run(&problem, Method::Linear(RingKind::Integers(modulus)), &mut open, 10_000).1);
        let model = |coefficients| Model::Affine { modulus: modulus as u32, coefficients };
        prop_assert_eq!(open, survivors(&problem, all_lists(modulus, vec![3, 1, 2]).map(model)));
    }

    #[test]
    fn every_method_gives_models_of_the_givens(problem in prop_oneof![problems(&[2]), problems(&[3, 0, 1])]) {
        for method in [
            Method::Tables(Shape::any(4)),
            Method::Extensions,
            Method::Covers,
            Method::Tables(Shape::symmetric(2, 1, 2, 1)),
            Method::Tables(Shape::symmetric(2, 2, 1, 1)),
            Method::Linear(RingKind::Field(3, 2)),
            Method::Linear(RingKind::Matrices(2, 2)),
        ] {
            run(&problem, method, &mut (0..4).collect(), 30);
        }
        find(&problem, 200_000);
    }

    #[test]
    fn the_tester_agrees_with_the_checker(
        laws in vec(equations(&[3, 0, 2]), 20),
        entries in vec(prop_oneof![9 => Just(0_u32), 1 => 0..3_u32], 37),
    ) {
        let signature = problem(&[3, 0, 2], &[], &[]).signature;
        let cut = |a: usize, b: usize, end| [0..a, a..b, b..end].map(|part| entries[part].to_vec());
        let table = Model::Table { size: 3, tables: cut(27, 28, 37).into() };
        let affine = Model::Affine { modulus: 4, coefficients: cut(4, 5, 8).into() };
        for (model, law) in iproduct!([&table, &affine], &laws) {
            let expected = CheckedModel::new(&signature, model).unwrap().satisfies(law).ok();
            prop_assert_eq!(Tester::new(&signature, model).unwrap().holds(law), expected);
        }
    }
}

#[test]
fn laws_that_allow_division_lose_no_model() {
    let goals = (1..=4_694).step_by(97).collect_vec();
    for given in [14, 26, 63, 73, 115, 474, 677, 1_076, 1_286, 1_516, 2_744] {
        assert_exhaustive(&implications(given, &goals), 3);
    }
}

#[test]
fn a_search_with_an_automorphism_lists_just_the_tables_that_have_it() {
    let shapes =
        [(Shape::symmetric(3, 1, 1, 0), [1, 2, 0]), (Shape::symmetric(2, 1, 1, 1), [1, 0, 2])];
    for (given, (shape, map)) in iproduct!([1, 14, 43, 4_512], shapes) {
        let problem = implications(given, &[]);
        let is_kept = |model: &Model| {
            let Model::Table { tables, .. } = model else { return false };
            let product = |x: usize, y: usize| tables[0][3 * x + y] as usize;
            iproduct!(0..3, 0..3).all(|(x, y)| product(map[x], map[y]) == map[product(x, y)])
        };
        let all = all_tables(&[2], 3)
            .filter(|model| is_kept(model) && refuted(&problem, model).is_some());
        let (models, is_finished) = run(&problem, Method::Tables(shape), &mut Vec::new(), 10_000);
        assert!(is_finished);
        assert_eq!(models.into_iter().counts(), all.counts());
    }
}

#[test]
fn the_search_lists_all_188_semigroups_of_order_4() {
    let problem = implications(4_512, &[]);
    let (models, is_finished) =
        run(&problem, Method::Tables(Shape::any(4)), &mut Vec::new(), 100_000);
    let mut turn = Turn { question: &Question::new(&problem), open: &[], fuel: 0 };
    let classes = models.iter().filter_map(|model| match model {
        Model::Table { tables, .. } => Some(cover::least_renaming(4, tables, &mut turn)),
        _ => None,
    });
    assert!(is_finished);
    assert_eq!(classes.unique().count(), 188);
}

#[test]
fn the_least_group_that_is_not_abelian_has_six_elements() {
    for size in 2..=5 {
        assert!(run(&groups(), Method::Tables(Shape::any(size)), &mut vec![0], 10_000).1);
        assert_eq!(found_by(Method::Tables(Shape::any(size)), &groups()), None);
    }
    let (finder, found) = find(&groups(), 20_000_000);
    assert_eq!(found.iter().map(|(model, _)| size_of(model)).collect_vec(), [6]);
    assert!(finder.is_exhausted());
}

#[test]
fn an_existential_goal_needs_a_model_with_no_solution() {
    let mut problem = groups();
    problem.signature.0.push(Operation { name: "a".to_owned(), arity: 0 });
    problem.goals[0].exists = true;
    problem.goals[0].law.equation = equation("f0(x0,x0) = f3");
    assert_eq!(size_of(&find(&problem, 100_000).1[0].0), 2);
    problem.goals[0].law.equation = equation("f0(x0,f3) = f2");
    let (finder, found) = find(&problem, 1_000_000);
    assert!(found.is_empty() && finder.sizes_done() >= 3);
}

#[test]
fn a_linear_magma_of_order_11_parts_1286_from_3() {
    assert_eq!(
        found_by(Method::Linear(RingKind::Integers(11)), &implications(1_286, &[3])),
        Some(11)
    );
}

#[test]
fn a_twisted_power_parts_1485_from_151() {
    assert_eq!(found_by(Method::Twists, &implications(1_485, &[151])), Some(32));
}

#[test]
fn an_extension_parts_1110_from_1629() {
    assert!(found_by(Method::Extensions, &implications(1_110, &[1_629])).is_some());
}

#[test]
fn a_cover_parts_1685_from_3253() {
    assert!(found_by(Method::Covers, &implications(1_685, &[3_253])).is_some());
}

#[test]
fn a_finder_without_memory_claims_no_size() {
    let (mut finder, meter) = (Finder::new(&groups()), Budget::default().memory(0).start());
    assert_eq!(finder.advance(&[true], 1_000_000, &meter), []);
    assert!(finder.is_exhausted());
    assert_eq!(finder.sizes_done(), 1);
}

#[test]
fn the_same_calls_give_the_same_models() {
    let problem = implications(1_485, &(1..=400).collect_vec());
    let found = find(&problem, 1_000_000).1;
    assert!(found.len() > 1);
    assert_eq!(found, find(&problem, 1_000_000).1);
}

#[test]
fn laws_too_large_for_tables_still_get_affine_models() {
    let sum = |variables: Vec<u32>| {
        variables.into_iter().map(Term::Variable).reduce(Term::product).unwrap()
    };
    let given = Equation::new(sum((0..50).collect()), sum((0..50).rev().collect()));
    let wide = problem(&[2, 64], &[given], &[equation("f0(x0,x0) = x0")]);
    let (finder, found) = find(&wide, 100_000);
    assert!(matches!(found[..], [(Model::Affine { .. }, _)]));
    assert_eq!(finder.sizes_done(), 1);

    let zero = Model::Table { size: 2, tables: vec![vec![0; 4]] };
    let tester = Tester::new(&Signature::magma(), &zero).unwrap();
    assert_eq!(tester.holds(&wide.givens[0].equation), None);
    assert!(Tester::new(&wide.signature, &zero).is_none());
}

#[test]
fn a_problem_without_operations_has_a_model_of_two_elements() {
    assert_eq!(size_of(&find(&problem(&[], &[], &[equation("x0 = x1")]), 10_000).1[0].0), 2);
}

#[test]
fn lists_of_magmas_have_the_known_lengths() {
    assert_eq!([2, 3].map(|size| small_magmas(size).count()), [10, 3_330]);
    assert_eq!([5, 6].map(|modulus| affine_magmas(modulus).count()), [2 * 25, 4 * 36]);
}
