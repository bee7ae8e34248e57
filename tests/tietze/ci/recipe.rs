//! The shell recipe on a user's repository, with the portable Lean.

use std::fs;

use super::{BRAID, Repository, assert_has};
use crate::lean;
use crate::support::root;

const LEAN: &str = "certificates/Certificate/Braid.lean";

fn recipe() -> String {
    fs::read_to_string(root().join("scripts/check-certificates.sh")).unwrap()
}

#[test]
fn the_recipe_passes_then_fails_after_an_edited_problem_and_after_an_edited_certificate() {
    let laws = "magma\ngiven x ◇ y = x\ngoal idempotent: x ◇ x = x";
    let repository = Repository::proved(&[("braid.tz", BRAID), ("left_zero.tz", laws)]);
    repository.write("check.sh", &recipe());
    let check = || repository.run_on_github("sh check.sh problems certificates portable");
    assert_has(&lean::exclusively(check).exits(0).stdout, "3 theorems accepted by portable Lean");

    repository.edit("problems/braid.tz", "aaba = babb", "abaa = bbab");
    let run = check().exits(1);
    assert_eq!(
        run.stdout,
        "problems/braid.tz:5: stale certificate: goal shift is `abaa = bbab`, and was `aaba = babb`\n\
         to mend: tietze prove problems -o certificates\n\
         certificates is not up to date with 2 problems; Lean did not run\n"
    );
    assert_has(&run.stderr, "::error file=problems/braid.tz,line=5,");
    repository.mend();
    repository.run("sh check.sh '' '' none").exits(0);

    let line = repository.edit(LEAN, "theorem shift", "theorem shift (cheat : False)");
    let run = check().exits(1);
    assert_has(&run.stdout, &format!("{LEAN}:{line}: it was edited after tietze wrote it"));
    assert_has(&run.stderr, &format!("::error file={LEAN},line={line},"));
}

#[test]
fn an_error_of_lean_is_annotated_at_its_line() {
    let repository = Repository::proved(&[("braid.tz", "monoid a b\ngiven h: a = b\ngoal a = b")]);
    let line = repository.edit(LEAN, "\nend ", "\nexample : 1 = 2 := rfl\nend ") + 1;
    let run = lean::in_turn(|| repository.run_on_github("tietze verify certificates -j1 --json"));
    assert_eq!(run.json()["faults"][0]["kind"], "lean");
    assert_has(&run.exits(1).stderr, &format!("::error file={LEAN},line={line},"));
}

#[test]
fn the_manual_shows_the_recipe_and_no_input_of_the_action_is_part_of_a_script() {
    assert_has(&fs::read_to_string(root().join("docs/ci.md")).unwrap(), &recipe());
    let action = fs::read_to_string(root().join("action.yml")).unwrap();
    let scripts = action.split("run: |\n").skip(1).map(|rest| rest.split("\n\n").next().unwrap());
    let scripts: Vec<_> = scripts.collect();
    assert!(scripts.iter().all(|script| !script.contains("${{")));
    assert_has(scripts.last().unwrap(), "/scripts/check-certificates.sh");
}
