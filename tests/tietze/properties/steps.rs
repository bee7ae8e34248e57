//! A trace with any one step dropped or changed.

use serde_json::{Value, json};
use tietze::internals::trace::Keep;
use tietze::internals::word::complete;

use super::{budget, case, holds};
use crate::checking::check;

type Word = Vec<u64>;

fn word(letters: &Value) -> Word {
    serde_json::from_value(letters.clone()).unwrap()
}

/// The word after a step, as docs/trace.md defines it, if the step applies.
fn apply(trace: &Value, step: &Value, before: &Word) -> Option<Word> {
    let (kind, number) = step["by"].as_object().unwrap().iter().next().unwrap();
    let (number, index) = (number.as_u64().unwrap(), number.as_u64().unwrap() as usize);
    let problem = &trace["problem"];
    let width = if problem["theory"] == "group" { 2 } else { 1 };
    let letters = width * problem["generators"].as_array().unwrap().len() as u64;
    let sides = |equation: &Value| [word(&equation["lhs"]), word(&equation["rhs"])];
    let [mut old, mut new] = match kind.as_str() {
        "given" => sides(problem["givens"].get(index)?),
        "lemma" => sides(trace["lemmas"].get(index)?),
        "definition" => [vec![letters + number], word(&trace["definitions"].get(index)?["word"])],
        _ => (width == 2 && number < letters).then(|| [vec![number, number ^ 1], vec![]])?,
    };
    if step["reverse"] == true {
        std::mem::swap(&mut old, &mut new);
    }
    let (head, rest) = before.split_at_checked(step["at"].as_u64().unwrap() as usize)?;
    Some([head, &new, rest.strip_prefix(&old[..])?].concat())
}

/// The step moved, turned round, and by other equations that its lemma may use.
fn changes(step: &Value, lemma: usize) -> Vec<Value> {
    let at = step["at"].as_u64().unwrap();
    let mut edits = vec![("at", json!(at + 1)), ("reverse", json!(step["reverse"] != true))];
    edits.extend(at.checked_sub(1).map(|at| ("at", json!(at))));
    edits.extend(["given", "cancel", "definition"].map(|kind| ("by", json!({kind: lemma % 2}))));
    edits.extend(lemma.checked_sub(1).map(|earlier| ("by", json!({"lemma": earlier}))));
    let edited = |(key, value)| {
        let mut step = step.clone();
        step[key] = value;
        step
    };
    edits.into_iter().map(edited).collect()
}

/// Asserts that the trace fails at the first of these steps that does not apply, or at their end.
fn assert_fails(trace: &Value, lemma: usize, steps: Vec<Value>) {
    let mut reached = word(&trace["lemmas"][lemma]["lhs"]);
    let mut applies =
        |step: &&Value| apply(trace, step, &reached).map(|next| reached = next).is_some();
    let wrong = steps.iter().take_while(&mut applies).count();
    let mut changed = trace.clone();
    changed["lemmas"][lemma]["steps"] = json!(steps);
    let rejection = check(&changed).unwrap_err();
    assert_eq!((rejection.lemma(), rejection.step()), (Some(lemma), Some(wrong)));
    assert!(rejection.to_string().starts_with(&format!("lemma {lemma}, step {wrong}: ")));
}

#[test]
fn any_step_dropped_or_changed_fails_at_its_lemma() {
    holds(150, 50, case(), |case| {
        let system = complete(&case.problem(), &budget(), Keep::Needed);
        let trace = system.trace().unwrap();
        if !(1..60).contains(&trace.step_count()) {
            return false;
        }
        let trace: Value = serde_json::from_str(&trace.to_json()).unwrap();
        for (index, lemma) in trace["lemmas"].as_array().unwrap().iter().enumerate() {
            let steps = lemma["steps"].as_array().unwrap();
            let mut before = word(&lemma["lhs"]);
            for (place, step) in steps.iter().enumerate() {
                let after = apply(&trace, step, &before).unwrap();
                let with =
                    |middle: &[Value]| [&steps[..place], middle, &steps[place + 1..]].concat();
                assert_fails(&trace, index, with(&[]));
                // A change that leads to the same word, as one may within `aaa`, is as good a proof.
                for changed in changes(step, index) {
                    if apply(&trace, &changed, &before).as_ref() != Some(&after) {
                        assert_fails(&trace, index, with(&[changed]));
                    }
                }
                before = after;
            }
        }
        true
    });
}
