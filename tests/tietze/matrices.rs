//! Refutations by matrices: finding them, showing them, and their theorems.

use serde_json::{Value, json};
use tietze::Budget;
use tietze::internals::lean::{Assurance, Omission, Options, Project, Style};
use tietze::internals::trace::{AnyCheckedTrace, CheckedTrace, Keep, Verdict};
use tietze::internals::word::prove;

use crate::checking::{check, draft};
use crate::lean;
use crate::support::{tietze, tietze_on};

const STORED: &str = "tests/tietze/checking/stored/matrices.json";

/// Bigelow's braid on 5 strands, which is not trivial although its Burau matrix is.
const BIGELOW: &str = "[(Cbaabdddcb)^-1 d (Cbaabdddcb), \
    (DcbAAbaabbaddddd)^-1 dcbaabcd (DcbAAbaabbaddddd)] != 1";

fn decided(problem: &str) -> CheckedTrace {
    let budget = Budget::default().timeout(std::time::Duration::from_secs(300));
    prove(&problem.parse().unwrap(), &budget, Keep::Needed).unwrap().trace
}

/// The size and the modulus of the matrices that refute the first goal. Dense products confirm them.
#[track_caller]
fn refuted(problem: &str) -> (usize, u64) {
    let trace: Value = serde_json::from_str(&decided(problem).to_json()).unwrap();
    let place = trace["results"][0]["model"].as_u64().expect(problem) as usize;
    let model = Dense::new(&trace["models"][place]["matrices"]).expect(problem);
    let holds = |it: &Value| model.of(&it["lhs"]) == model.of(&it["rhs"]);
    assert!(trace["problem"]["givens"].as_array().unwrap().iter().all(holds), "{problem}");
    assert!(!holds(&trace["problem"]["goals"][0]), "{problem}");
    (model.size, model.modulus)
}

type Matrix = Vec<Vec<u64>>;
type SparseMatrix = Vec<(usize, Vec<(usize, u64)>)>;

/// A model with its matrices written out, and multiplied as in school.
struct Dense {
    modulus: u64,
    size: usize,
    letters: Vec<Matrix>,
}

impl Dense {
    fn new(model: &Value) -> Option<Self> {
        let (modulus, size) = (model["modulus"].as_u64()?, model["size"].as_u64()? as usize);
        let letters: Vec<SparseMatrix> = serde_json::from_value(model["rows"].clone()).ok()?;
        let written_out = |rows: SparseMatrix| {
            let mut matrix = identity(size);
            for (row, entries) in rows {
                matrix[row].fill(0);
                entries.into_iter().for_each(|(column, value)| matrix[row][column] += value);
            }
            matrix
        };
        Some(Self { modulus, size, letters: letters.into_iter().map(written_out).collect() })
    }

    fn of(&self, word: &Value) -> Matrix {
        word.as_array().unwrap().iter().fold(identity(self.size), |earlier, letter| {
            let entry = |row: &[u64], column: usize| {
                let products =
                    row.iter().zip(&earlier).map(|(&a, b)| a as u128 * b[column] as u128);
                (products.sum::<u128>() % self.modulus as u128) as u64
            };
            let rows = self.letters[letter.as_u64().unwrap() as usize].iter();
            rows.map(|row| (0..self.size).map(|column| entry(row, column)).collect()).collect()
        })
    }
}

fn identity(size: usize) -> Matrix {
    (0..size).map(|row| (0..size).map(|column| u64::from(row == column)).collect()).collect()
}

/// Two different braids of this length, with the same permutation and the same letters.
fn nearly_equal(theory: &str, strands: usize, length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(9);
    let names: Vec<String> = (1..strands).map(|index| format!("s{index}")).collect();
    let mut letter = |_| {
        let sign = if theory == "group" && random.bool() { "^-1" } else { "" };
        format!("{}{sign} ", random.choice(&names).unwrap())
    };
    let [u, v] = [(); 2].map(|()| (0..length / 2 - 2).map(&mut letter).collect::<String>());
    let goal = format!("{u} s1^2 s2^2 {v} != {u} s2^2 s1^2 {v}");
    format!("braid {theory} {strands} {}\ngoal {goal}", names.join(" "))
}

#[test]
fn burau_matrices_with_small_entries_part_pure_braids() {
    assert_eq!(refuted("braid group 8\ngoal aabb != bbaa"), (7, 5));
    assert_eq!(refuted("braid group 8\ngoal ffgg != ggff"), (7, 5));
    assert_eq!(refuted(&nearly_equal("monoid", 10, 1000)), (9, 5));
    assert_eq!(refuted(&nearly_equal("group", 30, 40)), (29, 5));
}

#[test]
fn a_power_that_vanishes_in_every_small_field_gets_a_larger_one() {
    // In a field of p elements, the order of a crossing divides p - 1 or is p.
    let (size, modulus) = refuted("braid group 4\ngoal [a^60060, b] != 1");
    assert!(size == 3 && modulus > 13, "{size}, {modulus}");
}

#[test]
fn lawrence_krammer_matrices_part_what_burau_matrices_cannot() {
    assert_eq!(refuted(&format!("braid group 5\ngoal {BIGELOW}")).0, 10);
    // The generators are out of order, and there is a second braid beside the first.
    let far = ["a,c", "a,d", "b,d", "a,e", "b,e", "c,e", "d,e"];
    let far = far.map(|pair| format!("given [{pair}] = 1\n")).concat();
    let givens = format!("{far}given aba = bab\ngiven bcb = cbc\ngiven cdc = dcd");
    assert_eq!(refuted(&format!("group c e a d b\n{givens}\ngoal {BIGELOW}")).0, 21);
}

/// The goals hold when letters are counted, and in every action on at most 7 points.
#[test]
fn artin_relations_may_have_any_length_and_any_spelling() {
    let alternating = |pair: &str, length| pair.chars().cycle().take(length).collect::<String>();
    for length in [4, 5, 6, 8, 9, 35] {
        let (lhs, rhs) = (alternating("ab", length), alternating("ba", length));
        // Nothing relates a to d, and e is another name for c.
        let rest = "given bcbCBC = 1\ngiven [a, c] = 1\ngiven Dbd = b\ngiven c = e";
        let givens = format!("given {lhs} = {rhs}\n{rest}\ngiven (cd)^2 c = (dc)^2 d");
        for goal in ["[a^2520, b^2520]", "[a^2520, d^2520]", "[d^2520, e^2520]"] {
            let problem = format!("group a b c d e\n{givens}\ngoal {goal} != 1");
            assert_eq!(refuted(&problem).0, 4, "{problem}");
        }
    }
}

#[test]
fn other_givens_are_tested() {
    let (size, modulus) = refuted("braid group 8\ngiven a^5 = 1\ngoal aabb != bbaa");
    assert_eq!((size, modulus), (7, 5));
    // Burau matrices would part the sides, but fail the given.
    let trace = decided("braid group 8\ngiven [aa, bb] = 1\ngoal cddC aabb = cddC bbaa");
    assert_eq!(trace.verdicts(), [Verdict::Proved]);
}

#[test]
fn simpler_models_come_first() {
    let trace = decided("braid group 3\ngoal a != 1\ngoal ab != ba");
    assert_eq!(trace.refutation(0).unwrap(), "when letters are counted");
    assert_eq!(trace.refutation(1).unwrap(), "in an action on 3 points");
}

#[test]
fn the_checker_agrees_with_dense_products() {
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(9), 0);
    for _ in 0..600 {
        let (modulus, size) = (*random.choice(&[2, 4, u32::MAX]).unwrap(), random.usize(1..5));
        let mut matrix = || {
            let rows: Vec<usize> = (0..size).filter(|_| random.bool()).collect();
            let mut entry = |_| (random.usize(..size), modulus - 1 - random.u32(..2));
            Vec::from_iter(rows.into_iter().map(|row| (row, [0, 1].map(&mut entry))))
        };
        let model = json!({"modulus": modulus, "size": size, "rows": [matrix(), matrix()]});
        let mut word = || (0..random.usize(1..6)).map(|_| random.char('a'..='b')).collect();
        let [lhs, rhs]: [String; 2] = [word(), word()];
        let fields = json!({"models": [{"matrices": model}], "results": [{"model": 0}]});
        let trace = draft(&format!("monoid a b\ngoal {lhs} = {rhs}"), fields);
        let (dense, goal) = (Dense::new(&model).unwrap(), &trace["problem"]["goals"][0]);
        let differ = dense.of(&goal["lhs"]) != dense.of(&goal["rhs"]);
        assert_eq!(check(&trace).is_ok(), differ, "{trace}");
        accepted += usize::from(differ);
    }
    assert!((100..500).contains(&accepted), "{accepted}");
}

#[test]
fn lean_accepts_refutations_by_matrices() {
    // The largest modulus, a row of zeros, and two entries in one column.
    let top = u32::MAX - 1;
    let rows = json!([[[0, [[1, top], [1, top]]], [1, [[0, top]]]], [[0, []]]]);
    let model = json!({"matrices": {"modulus": u32::MAX, "size": 2, "rows": rows}});
    let fields = json!({"models": [model], "results": [{"model": 0}]});
    let traces = [
        decided(&nearly_equal("monoid", 10, 1000)),
        decided(&format!("braid group 5\ngoal {BIGELOW}")),
        check(&draft("monoid a b\ngiven bb = b\ngiven aab = baa\ngoal ab = ba", fields)).unwrap(),
    ];
    assert!(traces.iter().all(|it| it.refutation(0).unwrap().starts_with("in matrices")));
    let traces = traces.map(AnyCheckedTrace::from);
    assert_eq!(lean::Folder::of_all(&traces, Style::Calc).verified().len(), traces.len());
}

#[test]
fn matrices_that_are_too_much_for_lean_have_the_assurance_replay() {
    let goal = |problem: &str| {
        let project = Project::of_any(&decided(problem), &Options::default()).unwrap();
        let goal = &project.certificates()[0].goals()[0];
        (goal.assurance().unwrap(), goal.omission())
    };
    assert_eq!(goal(&nearly_equal("group", 30, 1000)), (Assurance::Lean, None));
    assert_eq!(goal(&format!("braid group 10\ngoal {BIGELOW}")), (Assurance::Lean, None));
    let long = BIGELOW.replace("!= 1", "(aBcDeFgHi)^200 != (aBcDeFgHi)^200");
    for large in [format!("16\ngoal {BIGELOW}"), format!("10\ngoal {long}")] {
        let found = goal(&format!("braid group {large}"));
        assert_eq!(found, (Assurance::Replay, Some(Omission::TooLarge)));
    }
}

#[test]
fn the_auditing_commands_show_the_matrices() {
    let summary = "fails in matrices of size 2 modulo 3";
    assert!(tietze(&["check", STORED]).exits(0).stdout.contains(summary));
    let told = tietze(&["explain", STORED]).exits(0).stdout;
    for line in [
        "  a sets x0 to x0 + x1\n",
        "  B sets x1 to x0 + x1\n",
        "from x0 = 1, with 0 elsewhere,\n  aabb leads to x0 = 1\n  bbaa leads to x0 = 0\n",
    ] {
        assert!(told.contains(line), "{told}");
    }
    let told = &tietze(&["explain", STORED, "--json"]).exits(0).json()["refutation"];
    assert_eq!((&told["kind"], &told["start"]), (&json!("matrices"), &json!(0)));
    assert_eq!(told["images"], json!([[1, 1], [0, 1]]));
    assert_eq!(told["matrices"][0], json!({"letter": "a", "rows": [[0, [[0, 1], [1, 1]]]]}));
    let stored = std::fs::read_to_string(crate::support::root().join(STORED)).unwrap();
    let drawn = tietze_on(stored.clone(), &["draw", "-"]).exits(0).stdout;
    assert!(drawn.contains("aabb takes 1,0 to 1,1") && drawn.contains(">2,2<"), "{drawn}");
    let other = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&other, stored.replace("\"size\":2", "\"size\":3")).unwrap();
    let compared = tietze(&["diff", STORED, crate::support::text(other.path())]).exits(1).stdout;
    assert!(compared.contains("fails in matrices of size [-2-]{+3+} modulo 3"), "{compared}");
}
