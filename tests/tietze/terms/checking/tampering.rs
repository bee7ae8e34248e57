//! A right trace with one thing changed.

use serde_json::{Value, json};
use tietze::internals::trace::{AnyTrace, ReadError};

use super::{check, rejects, stored};

fn changed(name: &str, pointer: &str, value: Value) -> Value {
    let mut trace: Value = serde_json::from_str(&stored(name)).unwrap();
    match trace.pointer_mut(pointer) {
        Some(place) => *place = value,
        None => {
            let (object, key) = pointer.rsplit_once('/').unwrap();
            trace.pointer_mut(object).unwrap()[key] = value;
        }
    }
    trace
}

#[track_caller]
fn assert_all_rejected<const N: usize>(name: &str, changes: [(&str, Value, &str); N]) {
    for (pointer, value, cause) in changes {
        rejects(&changed(name, pointer, value), cause);
    }
}

#[test]
fn a_wrong_step_is_rejected_and_named() {
    let trace = changed("finite", "/lemmas/2/steps/1/at", json!([0]));
    let rejection = check(&trace).unwrap_err();
    assert_eq!((rejection.lemma(), rejection.step()), (Some(2), Some(1)));
    assert_eq!(
        rejection.to_string(),
        "lemma 2, step 1: `e` is not at position [0] of `i(i(x)) * e`"
    );
    let changes = [
        ("/lemmas/2/steps/1/at", json!([1, 0]), "is not at position"),
        ("/lemmas/2/steps/1/reverse", json!(false), "is not at position"),
        ("/lemmas/2/steps/1/with", json!([]), "0 values for an equation with 1"),
        ("/lemmas/2/steps/1/with", json!(["x0", "x0"]), "2 values for an equation with 1"),
        ("/lemmas/2/steps/1/with", json!(["x1"]), "x1 is in neither side"),
        ("/lemmas/2/steps/1/with", json!(["f1"]), "no operation f1 of arity 0"),
        ("/lemmas/2/steps/1/with", json!(["f2"]), "lemma 2, step 2"),
        ("/lemmas/2/steps/1/by", json!({"given": 3}), "no earlier equation"),
        ("/lemmas/2/steps", json!([]), "the steps end at `x * e`, not at `x`"),
        ("/lemmas/2/rhs", json!("f2"), "the steps end at `x`, not at `e`"),
        ("/lemmas/2/rhs", json!("x2"), "gap"),
        ("/lemmas/2/origin", json!({"simplified": {"lemma": 2}}), "its origin"),
    ];
    assert_all_rejected("finite", changes);
}

#[test]
fn a_lemma_cannot_rest_on_itself_or_a_later_one() {
    let by = |lemma: u32, with| json!([{"by": {"lemma": lemma}, "at": [], "with": with}]);
    let changes = [
        ("/lemmas/2/steps", by(2, json!(["x0"])), "no earlier equation"),
        ("/lemmas/2/steps", by(3, json!([])), "no earlier equation"),
    ];
    assert_all_rejected("finite", changes);
}

#[test]
fn evidence_must_be_about_its_goal() {
    let changes = [
        ("/results/0", json!({"lemma": 1}), "goal right_unit: lemma 1 does not state it"),
        ("/results/0", json!({"lemma": 4}), "does not state it"),
        // An instance proves an existential goal, and no other.
        ("/results/0", json!({"lemma": 3}), "does not state it"),
        ("/problem/goals/1/exists", json!(false), "goal root: lemma 3 does not state it"),
        ("/problem/goals/1/lhs", json!("f0(x0,f1(x0))"), "goal root: lemma 3 does not state it"),
        ("/problem/goals/0/exists", json!(true), "goal right_unit: lemma 2 does not state it"),
        ("/problem/goals/2/exists", json!(true), "goal trivial: it holds in model 0"),
        ("/results/3", json!({"model": 0}), "goal involution: it holds in model 0"),
        ("/results/4", json!({"model": 1}), "goal open: it holds in model 1"),
        ("/results/4", json!({"model": 2}), "model 2 is not in the trace"),
        ("/results/4", json!("system"), "the system is not in the trace"),
        ("/results", json!([]), "5 goals and 0 results"),
    ];
    assert_all_rejected("finite", changes);
}

#[test]
fn a_model_must_be_a_structure_in_which_the_givens_hold() {
    let changes = [
        ("/models/0/table/size", json!(0), "no element"),
        ("/models/0/table/size", json!(u32::MAX), "wrong length"),
        ("/models/0/table/tables", json!([[0, 1, 1, 0]]), "a list for each operation"),
        ("/models/0/table/tables/2/0", json!(2), "beyond 1"),
        ("/models/0/table/tables/2/0", json!(1), "model 0: the given unit does not hold"),
        ("/models/1/affine/modulus", json!(0), "no element"),
        ("/models/1/affine/modulus", json!(4), "model 1: the given inverse does not hold"),
        ("/models/1/affine/coefficients/1", json!([2]), "wrong length"),
        ("/models/1/affine/coefficients/1/1", json!(1), "the given inverse does not hold"),
    ];
    assert_all_rejected("finite", changes);
}

#[test]
fn a_system_must_be_ordered_and_imply_the_givens() {
    let changes = [
        ("/system/rules", json!([]), "system: the given swap does not hold"),
        ("/system/rules", json!([2]), "there is no lemma 2"),
        ("/system/order/kbo/precedence", json!([0, 0]), "each operation once"),
        ("/system/order/kbo/precedence", json!([1]), "each operation once"),
        ("/system/order/kbo/weights", json!([]), "each operation a weight"),
        ("/results/0", json!("system"), "goal around: it holds in the system"),
        ("/results/1", json!({"model": 0}), "goal associative: it holds in model 0"),
        ("/models/0/saturated/equations", json!([]), "model 0: the given swap does not hold"),
        ("/models/0/saturated/equations/0/rhs", json!("f0(x2)"), "no operation f0 of arity 1"),
        // This number is the checker's own name for the least term.
        ("/models/0/saturated/equations/0/rhs", json!("x4294967295"), "gap"),
    ];
    assert_all_rejected("saturated", changes);
}

#[test]
fn the_problem_must_be_well_formed() {
    let changes = [
        ("/problem/theory", json!("magma"), "a magma has the one operation"),
        ("/problem/operations/1/name", json!("e"), "two operations are named e"),
        ("/problem/operations/1/arity", json!(65), "more than 64 arguments"),
        ("/problem/operations/2/arity", json!(1), "no operation f2 of arity 0"),
        ("/problem/givens/1/name", json!("assoc"), "two givens are named assoc"),
        ("/problem/goals/1/name", json!(""), "one of the goals has no name"),
        ("/problem/givens/0/variables", json!(["x", "y"]), "a name for each variable"),
        ("/problem/givens/0/variables/2", json!("x"), "two variables are named x"),
        ("/problem/order", json!({"lpo": {"precedence": [0]}}), "each operation once"),
    ];
    assert_all_rejected("finite", changes);
    let trace = changed("saturated", "/problem/goals/1/exists", json!(true));
    rejects(&trace, "needs a constant");
}

#[test]
fn what_is_no_trace_is_not_read() {
    let read = |pointer, value| {
        AnyTrace::from_json(changed("finite", pointer, value).to_string().as_bytes()).unwrap_err()
    };
    let deep = format!("{}x0{}", "f1(".repeat(100_000), ")".repeat(100_000));
    for term in ["", "x", "f0(", "f0()", "f0(x0,)", "x0(x1)", "f2 ", "x4294967296", "é", &deep] {
        assert!(matches!(read("/lemmas/0/lhs", json!(term)), ReadError::Malformed(_)));
    }
    assert!(matches!(read("/lemmas/0/steps/0/reversed", json!(true)), ReadError::Malformed(_)));
    assert!(matches!(read("/format", json!(2)), ReadError::UnknownFormat(2)));
}

/// The pointer to every value in a JSON value.
fn pointers(value: &Value) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(list) => list.iter().enumerate().map(|(at, x)| (at.to_string(), x)).collect(),
        Value::Object(map) => map.iter().map(|(key, x)| (key.clone(), x)).collect(),
        _ => Vec::new(),
    };
    let below = |(key, child): (String, &Value)| {
        let paths = pointers(child).into_iter().chain([String::new()]);
        paths.map(move |path| format!("/{key}{path}"))
    };
    children.into_iter().flat_map(below).collect()
}

#[test]
fn no_change_of_one_value_outside_the_problem_reverses_a_verdict_and_none_panics() {
    let values = json!([
        0, 1, 2, 3, u32::MAX, true, null, [], [0], [1, 0], "", "x0", "x1", "x4294967295", "f2",
        "f9", "f0(x0,x0)", "system", {"lemma": 0}, {"lemma": 1}, {"model": 0}, {"given": 0},
    ]);
    for name in ["finite", "saturated"] {
        let original: Value = serde_json::from_str(&stored(name)).unwrap();
        let (verdicts, mut rejected) = (check(&original).unwrap(), 0);
        for (pointer, value) in
            itertools::iproduct!(pointers(&original), values.as_array().unwrap())
        {
            let mut trace = original.clone();
            *trace.pointer_mut(&pointer).unwrap() = value.clone();
            let Ok(trace) = AnyTrace::from_json(trace.to_string().as_bytes()) else { continue };
            match trace.check() {
                Ok(_) if pointer.starts_with("/problem") => {}
                Ok(trace) => assert_eq!(trace.verdicts(), verdicts, "{pointer} = {value}"),
                Err(_) => rejected += 1,
            }
        }
        assert!(rejected > 300, "{rejected}");
    }
}
