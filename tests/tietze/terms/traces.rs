//! Traces about terms that are written out here, so that they do not change with the search.

use serde_json::{Value, json};
use tietze::internals::problem::terms::TermProblem;
use tietze::internals::trace::{AnyCheckedTrace, AnyTrace};

pub fn problem(source: &str) -> Value {
    serde_json::to_value(source.parse::<TermProblem>().unwrap()).unwrap()
}

pub fn checked(problem: Value, lemmas: Value, models: Value, results: Value) -> AnyCheckedTrace {
    let trace = json!({"format": 1, "problem": problem, "lemmas": lemmas, "models": models, "results": results});
    AnyTrace::from_json(trace.to_string().as_bytes()).unwrap().check().unwrap()
}

/// The lemma that is a goal's equation.
fn lemma(problem: &Value, goal: usize, steps: Value) -> Value {
    let goal = &problem["goals"][goal];
    json!({"lhs": goal["lhs"], "rhs": goal["rhs"], "steps": steps})
}

fn table(size: u32, product: impl Fn(u32, u32) -> u32) -> Value {
    let entries: Vec<u32> = (0..size * size).map(|at| product(at / size, at % size)).collect();
    json!({"table": {"size": size, "tables": [entries]}})
}

/// Equation 4, `x = x ◇ y`, with goals that have numbers and goals that have none.
pub fn left_projection() -> AnyCheckedTrace {
    let problem = problem(
        "magma\ngiven x = x ◇ y\ngoal x = x ◇ (x ◇ x)\ngoal not Equation43\n\
         goal idempotent: x = x ◇ x\ngoal x ◇ x = x\ngoal y ◇ x != x\ngoal x = x",
    );
    let given = json!({"by": {"given": 0}, "at": [], "with": ["x0", "x0"]});
    let by_lemma = |at: Value| json!({"by": {"lemma": 0}, "at": at, "with": ["x0"]});
    let back = json!({"by": {"lemma": 0}, "at": [], "with": ["x0"], "reverse": true});
    let lemmas = json!([
        lemma(&problem, 2, json!([given])),
        lemma(&problem, 0, json!([by_lemma(json!([])), by_lemma(json!([1]))])),
        lemma(&problem, 3, json!([back])),
        lemma(&problem, 5, json!([])),
    ]);
    let results =
        json!([{"lemma": 1}, {"model": 0}, {"lemma": 0}, {"lemma": 2}, {"model": 0}, {"lemma": 3}]);
    checked(problem, lemmas, json!([table(3, |left, _| left)]), results)
}

/// Operations of three arities, with goals of every kind. `names` has the operations, the givens, the
/// goals and the variables, in that order.
pub fn mixed(names: Option<&[&str]>) -> AnyCheckedTrace {
    let mut problem = problem(
        "terms x y z\ngiven first: f(x, y, z) = x\ngiven twice: g(g(x)) = x\ngiven fixed: g(c) = c\n\
         goal nested: f(g(g(x)), y, c) = x\ngoal solvable: exists x, g(x) = c\n\
         goal ground: g(c) = c\ngoal not_identity: g(x) != x\n\
         goal unsolvable: not exists x, g(x) = k(x)\ngoal apart: k(x) != x\n\
         goal never: not exists x, k(x) = x",
    );
    let symbol = |name: &str| {
        let mut operations = problem["operations"].as_array().unwrap().iter();
        operations.position(|operation| operation["name"] == name).unwrap()
    };
    let [f, g, c, k] = ["f", "g", "c", "k"].map(symbol);
    let arranged = |lists: [Value; 4]| {
        let mut lists: Vec<_> = [f, g, c, k].into_iter().zip(lists).collect();
        lists.sort_by_key(|(symbol, _)| *symbol);
        lists.into_iter().map(|(_, list)| list).collect::<Vec<_>>()
    };
    let nested = json!([
        {"by": {"given": 1}, "at": [0], "with": ["x0"]},
        {"by": {"given": 0}, "at": [], "with": ["x0", "x1", format!("f{c}")]},
    ]);
    let ground = json!([{"by": {"given": 2}, "at": [], "with": []}]);
    let lemmas = json!([lemma(&problem, 0, nested), lemma(&problem, 2, ground)]);
    let first: Vec<u32> = (0..27).map(|index| index / 9).collect();
    let tables = arranged([json!(first), json!([0, 2, 1]), json!([0]), json!([1, 2, 0])]);
    let modulus = 4_000_000_002_u32;
    let coefficients =
        arranged([json!([1, 0, 0, 0]), json!([modulus - 1, 0]), json!([0]), json!([1, 1])]);
    let models = json!([
        {"table": {"size": 3, "tables": tables}},
        {"affine": {"modulus": modulus, "coefficients": coefficients}},
    ]);
    let results = json!([
        {"lemma": 0}, {"lemma": 1}, {"lemma": 1},
        {"model": 0}, {"model": 1}, {"model": 1}, {"model": 0},
    ]);
    if let Some(names) = names {
        rename(&mut problem, names);
    }
    checked(problem, lemmas, models, results)
}

/// Gives every kind of thing the same names, so that each could hide any other.
fn rename(problem: &mut Value, names: &[&str]) {
    for list in ["operations", "givens", "goals"] {
        for (entry, name) in problem[list].as_array_mut().unwrap().iter_mut().zip(names) {
            entry["name"] = json!(name);
            let variables = entry.get_mut("variables").and_then(Value::as_array_mut);
            for (variable, name) in variables.into_iter().flatten().zip(names.iter().rev()) {
                *variable = json!(name);
            }
        }
    }
}

/// Addition modulo `size` satisfies the law, and is not idempotent.
pub fn cyclic(size: u32, law: &str) -> AnyCheckedTrace {
    let problem = problem(&format!("magma\ngiven {law}\ngoal x ◇ x != x"));
    let models = json!([table(size, |left, right| (left + right) % size)]);
    checked(problem, json!([]), models, json!([{"model": 0}]))
}

/// One lemma, which commutes a product back and forth this many times.
pub fn long(rounds: usize) -> AnyCheckedTrace {
    let problem = problem("magma\ngiven x ◇ y = y ◇ x\ngoal x ◇ (y ◇ z) = x ◇ (z ◇ y)");
    let step = |index: usize| {
        let with = if index.is_multiple_of(2) { ["x1", "x2"] } else { ["x2", "x1"] };
        json!({"by": {"given": 0}, "at": [1], "with": with})
    };
    let lemmas = json!([lemma(&problem, 0, (0..=2 * rounds).map(step).collect())]);
    checked(problem, lemmas, json!([]), json!([{"lemma": 0}]))
}

/// Idempotence does not give commutativity, by normal forms.
pub fn saturated() -> AnyCheckedTrace {
    let problem = problem("magma\ngiven x ◇ x = x\ngoal x ◇ y != y ◇ x");
    let order = json!({"lpo": {"precedence": [0]}});
    let equations = json!([{"lhs": "f0(x0,x0)", "rhs": "x0"}]);
    let models = json!([{"saturated": {"order": order, "equations": equations}}]);
    checked(problem, json!([]), models, json!([{"model": 0}]))
}

/// Lists of operations, of givens, of arguments and of variables that Lean would cut into pieces.
pub fn broad() -> AnyCheckedTrace {
    const COUNT: usize = 66;
    let variables: Vec<_> = (0..60).map(|index| format!("v{index}")).collect();
    let chain: String = (0..COUNT).map(|at| format!("given c{at} = c{}\n", at + 1)).collect();
    let problem = problem(&format!(
        "terms {}\n{chain}given f({}, c0, c0, c0, c0) = v0\ngoal c0 = c{COUNT}\ngoal v0 != c0",
        variables.join(" "),
        variables.join(", "),
    ));
    let step = |index| json!({"by": {"given": index}, "at": [], "with": []});
    let lemmas = json!([lemma(&problem, 0, (0..COUNT).map(step).collect())]);
    let mut coefficients = vec![vec![u32::MAX - 1]; COUNT + 1];
    coefficients.push((0..=64).map(|place| u32::from(place == 0)).collect());
    let models = json!([{"affine": {"modulus": u32::MAX, "coefficients": coefficients}}]);
    checked(problem, lemmas, models, json!([{"lemma": 0}, {"model": 0}]))
}
