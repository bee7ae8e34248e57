//! Traces written step by step, for shapes that the engine has no reason to make.

use serde_json::{Value, json};
use tietze::internals::trace::{AnyTrace, CheckedTrace};

pub type Word = Vec<usize>;

/// An equation that a step uses.
#[derive(Clone, Copy)]
pub enum By {
    Given(usize),
    Cancel(usize),
    Definition(usize),
    Lemma(usize),
}

#[derive(Clone, Copy)]
pub struct Step {
    by: By,
    at: usize,
    reverse: bool,
}

impl By {
    /// Replaces the left side by the right.
    pub fn at(self, at: usize) -> Step {
        Step { by: self, at, reverse: false }
    }

    /// Replaces the right side by the left.
    pub fn back_at(self, at: usize) -> Step {
        Step { by: self, at, reverse: true }
    }
}

/// A trace in its file format.
pub struct Draft {
    pub json: Value,
    letters: usize,
}

impl Draft {
    pub fn new(theory: &str, generators: &[impl AsRef<str>]) -> Self {
        let generators: Vec<&str> = generators.iter().map(AsRef::as_ref).collect();
        let json = json!({
            "format": 1,
            "problem": {"theory": theory, "generators": generators, "givens": [], "goals": []},
            "definitions": [],
            "lemmas": [],
            "models": [],
            "results": [],
        });
        Self { json, letters: generators.len() * if theory == "group" { 2 } else { 1 } }
    }

    pub fn given(&mut self, name: &str, lhs: &[usize], rhs: &[usize]) -> By {
        By::Given(self.push("/problem/givens", json!({"name": name, "lhs": lhs, "rhs": rhs})))
    }

    pub fn define(&mut self, name: &str, word: &[usize]) -> By {
        By::Definition(self.push("/definitions", json!({"name": name, "word": word})))
    }

    /// The lemma that `lhs` equals the word that the steps lead to.
    pub fn lemma(&mut self, lhs: &[usize], steps: &[Step]) -> By {
        let mut word = lhs.to_vec();
        let mut recorded = Vec::new();
        for &Step { by, at, reverse } in steps {
            let (source, [left, right]) = self.equation(by);
            let (old, new) = if reverse { (right, left) } else { (left, right) };
            word.splice(at..at + old.len(), new);
            recorded.push(json!({"by": source, "at": at, "reverse": reverse}));
        }
        By::Lemma(self.push("/lemmas", json!({"lhs": lhs, "rhs": word, "steps": recorded})))
    }

    /// A goal that states this lemma, and is proved by it.
    pub fn goal(&mut self, name: &str, lemma: By) {
        let (source, [lhs, rhs]) = self.equation(lemma);
        self.push_goal(name, &lhs, &rhs, source);
    }

    pub fn prove(&mut self, name: &str, lhs: &[usize], steps: &[Step]) {
        let lemma = self.lemma(lhs, steps);
        self.goal(name, lemma);
    }

    /// A goal that fails in this model.
    pub fn refute(&mut self, name: &str, lhs: &[usize], rhs: &[usize], model: Value) {
        let place = self.push("/models", model);
        self.push_goal(name, lhs, rhs, json!({"model": place}));
    }

    pub fn leave_unknown(&mut self, name: &str, lhs: &[usize], rhs: &[usize]) {
        self.push_goal(name, lhs, rhs, json!("unknown"));
    }

    #[track_caller]
    pub fn checked(&self) -> CheckedTrace {
        match AnyTrace::from_json(self.json.to_string().as_bytes()).unwrap() {
            AnyTrace::Words(trace) => trace.check().unwrap(),
            other => panic!("not about words: {other:?}"),
        }
    }

    fn push_goal(&mut self, name: &str, lhs: &[usize], rhs: &[usize], result: Value) {
        let goal = json!({"name": name, "lhs": lhs, "rhs": rhs, "claim": "follows"});
        self.push("/problem/goals", goal);
        self.push("/results", result);
    }

    fn push(&mut self, list: &str, item: Value) -> usize {
        let list = self.json.pointer_mut(list).unwrap().as_array_mut().unwrap();
        list.push(item);
        list.len() - 1
    }

    /// How a step names the equation, and its sides.
    fn equation(&self, by: By) -> (Value, [Word; 2]) {
        let word = |value: &Value| serde_json::from_value(value.clone()).unwrap();
        let sides = |equation: &Value| [word(&equation["lhs"]), word(&equation["rhs"])];
        match by {
            By::Given(i) => (json!({"given": i}), sides(&self.json["problem"]["givens"][i])),
            By::Cancel(letter) => (json!({"cancel": letter}), [vec![letter, letter ^ 1], vec![]]),
            By::Definition(i) => (
                json!({"definition": i}),
                [vec![self.letters + i], word(&self.json["definitions"][i]["word"])],
            ),
            By::Lemma(i) => (json!({"lemma": i}), sides(&self.json["lemmas"][i])),
        }
    }
}

/// A proof of at least `steps` steps, about ten to a lemma, that needs every one of its lemmas.
///
/// Each lemma erases a word of a trivial monoid, after inserting and erasing the word of the lemma
/// before it and those of two lemmas at random. That is harder on look-ups than a completion, which
/// keeps returning to a few rules.
pub fn long_proof(steps: usize) -> Draft {
    let generators = ["a", "b", "c", "d", "e", "f", "g"];
    let mut draft = Draft::new("monoid", &generators);
    for (letter, name) in generators.iter().enumerate() {
        draft.given(&format!("erase_{name}"), &[letter], &[]);
    }
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let mut last = draft.lemma(&[0], &[By::Given(0).at(0)]);
    let (mut lemmas, mut total) = (1, 1);
    while total < steps {
        let word: Word = (0..2 + below(5)).map(|_| below(generators.len())).collect();
        let mut derivation = Vec::new();
        for lemma in [last, By::Lemma(below(lemmas)), By::Lemma(below(lemmas))] {
            let at = below(word.len() + 1);
            derivation.extend([lemma.back_at(at), lemma.at(at)]);
        }
        derivation.extend(word.iter().map(|&letter| By::Given(letter).at(0)));
        last = draft.lemma(&word, &derivation);
        lemmas += 1;
        total += derivation.len();
    }
    draft.goal("long", last);
    draft
}

/// `aaba = babb` in the braid monoid, through one lemma.
pub fn shift() -> Draft {
    let mut draft = Draft::new("monoid", &["a", "b"]);
    let braid = draft.given("braid", &[0, 1, 0], &[1, 0, 1]);
    let lemma = draft.lemma(&[0, 1, 0, 1], &[braid.at(0)]);
    draft.json["lemmas"][0]["origin"] = json!({"simplified": {"given": 0}});
    draft.prove("shift", &[0, 0, 1, 0], &[braid.at(1), lemma.at(0)]);
    draft
}

/// A proof in a group that takes every kind of step in both directions. Its letters are a, a⁻¹, b,
/// b⁻¹, and then c = ab, d = ca⁻¹ and the empty e.
pub fn every_source() -> Draft {
    let mut draft = Draft::new("group", &["a", "b"]);
    draft.given("unused", &[0, 0], &[]);
    let braid = draft.given("braid", &[0, 2, 0], &[2, 0, 2]);
    let c = draft.define("c", &[0, 2]);
    let d = draft.define("d", &[4, 1]);
    let e = draft.define("e", &[]);
    let turn = draft.lemma(&[4, 0], &[c.at(0), braid.at(0), c.back_at(1)]);
    let origin = json!({"overlap": {"first": {"definition": 0}, "second": {"given": 1}, "at": 0}});
    draft.json["lemmas"][0]["origin"] = origin;
    let steps = [c.back_at(1), turn.at(1), turn.back_at(1), c.at(1), braid.at(1), braid.back_at(1)];
    draft.prove("round_trip", &[0, 0, 2, 0], &steps);
    for letter in 0..4 {
        let steps = [By::Cancel(letter).back_at(1), By::Cancel(letter ^ 1).at(0)];
        draft.prove(&format!("cancel_{letter}"), &[letter ^ 1], &steps);
    }
    let steps = [c.back_at(0), d.back_at(0), e.back_at(1), e.at(1), d.at(0), c.at(0)];
    let shared = draft.lemma(&[0, 2, 1], &steps);
    draft.goal("first", shared);
    draft.goal("second", shared);
    draft.prove("third", &[0, 2, 1, 0], &[shared.at(0), By::Cancel(1).at(2)]);
    draft
}
