//! `prove` on a folder.

use super::{BRAID, CHECK, PROVE, Repository, assert_has};

#[test]
fn problems_of_all_theories_become_one_project_named_by_their_paths() {
    let repository = Repository::of(&[
        ("braid.tz", BRAID),
        ("laws/left-zero.tz", "magma\ngiven x ◇ y = x\ngoal idempotent: x ◇ x = x"),
        ("01_ring.tz", "ring QQ x y\ngiven x = y\ngoal squares: x^2 = y^2"),
        ("nat.p", "cnf(a, axiom, f(X) = X).\ncnf(twice, negated_conjecture, f(f(c)) != c)."),
        ("notes.txt", "Not a problem."),
        (".hidden.tz", "Nor this."),
    ]);
    let run = repository.run(&format!("{PROVE} --json")).exits(0);
    assert_has(&run.stderr, "passed over problems/notes.txt;");
    let json = run.json();
    let theorems: Vec<_> =
        json["goals"].as_array().unwrap().iter().map(|it| &it["theorem"]).collect();
    let expected = [
        "Certificate.Braid.shift",
        "Certificate.Braid.not_commutative",
        "Certificate.LawsLeftZero.idempotent",
        "Certificate.Problem01Ring.squares",
        "Certificate.ProblemNat.twice",
    ];
    assert_eq!(theorems, expected);
    assert_eq!(json["goals"][2]["module"], "Certificate.LawsLeftZero");
    assert_eq!(json["problems"][3]["szs_status"], "Unsatisfiable");
    repository.run(CHECK).exits(0);
    repository.run("tietze emit certificates --check").exits(0);
}

#[test]
fn every_file_that_cannot_be_used_is_told_of_and_nothing_is_written() {
    let repository = Repository::of(&[
        ("a-b.tz", BRAID),
        ("a_b.tz", BRAID),
        ("broken.tz", "monoid a\ngoal a = c"),
        ("goalless.tz", "monoid a"),
        ("βraid.tz", BRAID),
    ]);
    for command in [PROVE, CHECK] {
        let run = repository.run(command).exits(2);
        let clash =
            "problems/a_b.tz: its certificate would be named AB, as would that of problems/a-b.tz";
        for part in [clash, "problems/broken.tz:2:10", "goalless.tz: there is no goal", "in ASCII"]
        {
            assert_has(&run.stderr, part);
        }
        assert!(run.stdout.is_empty() && !repository.path("certificates").exists());
    }
    assert_has(&repository.run("mkdir none; tietze prove none").exits(2).stderr, "no problem file");
    assert_has(&repository.run("tietze prove problems --goal a=a").exits(2).stderr, "a folder");
}

#[test]
fn the_certificates_may_be_inside_the_folder_of_problems() {
    let repository = Repository::of(&[("braid.tz", BRAID)]);
    let both = "cd problems && tietze prove . -o out && tietze verify out --problems . --no-lean";
    assert_eq!(repository.run(both).exits(0).stderr, "");
}

#[test]
fn one_file_is_held_against_its_own_certificate() {
    let repository = Repository::of(&[("braid.tz", BRAID)]);
    repository.run("tietze prove problems/braid.tz -o out").exits(0);
    let check = "tietze verify out --problems problems/braid.tz --no-lean";
    repository.run(check).exits(0);
    repository.edit("problems/braid.tz", "shift", "twist");
    assert_has(
        &repository.run(check).exits(1).stdout,
        ":5: stale certificate: goal twist was named",
    );
}

#[test]
fn a_set_in_the_users_project_is_checked_through_the_folder_that_stands_alone() {
    let repository = Repository::proved(&[("braid.tz", BRAID), ("other.tz", BRAID)]);
    repository.write("lakefile.toml", "name = \"mine\"\n[[lean_lib]]\nname = \"Mine\"\n");
    repository.run("tietze prove problems --into . --namespace Mine.Proofs").exits(0);
    let check = "tietze emit certificates --into . --namespace Mine.Proofs --check";
    repository.run(check).exits(0);
    let run = repository.run("tietze verify Mine/Proofs --problems problems").exits(2);
    assert_has(&run.stderr, "is part of a Lake project");
    repository.edit("problems/braid.tz", "shift", "twist");
    repository.mend();
    repository.run(check).exits(1);
}

#[test]
fn one_problem_does_not_replace_the_certificates_of_many() {
    let repository = Repository::proved(&[("one.tz", BRAID), ("two.tz", BRAID)]);
    for line in [
        "tietze prove problems/one.tz -o certificates",
        "tietze verify certificates --problems problems/one.tz",
    ] {
        let refusal = repository.run(line).exits(2).stderr;
        assert!(refusal.contains("holds the certificates of 2 problems"), "{refusal}");
    }
    repository.run(CHECK).exits(0);
    repository.run("tietze equivalent problems/one.tz problems/two.tz -o out").exits(0);
    repository.run("tietze prove problems/one.tz -o out").exits(0);
}

#[test]
fn a_search_that_is_cut_short_keeps_the_stored_verdicts_of_an_unchanged_problem() {
    let hard = std::fs::read_to_string(crate::support::root().join("examples/fibonacci.tz"));
    let repository = Repository::proved(&[("hard.tz", &hard.unwrap())]);
    repository.write("certificates/.gitignore", ".lake\n");
    let again = repository.run(&format!("{PROVE} --timeout 0")).exits(0);
    assert!(again.stderr.contains("kept the stored trace of problems/hard.tz"), "{again:?}");
    repository.run(CHECK).exits(0);
    assert!(repository.path("certificates/.gitignore").exists());
    repository.edit("problems/hard.tz", "a^29", "b^29");
    repository.run(&format!("{PROVE} --timeout 0")).exits(3);
    repository.run(CHECK).exits(3);
}

#[test]
fn a_goal_is_explained_by_the_name_of_its_theorem() {
    let repository = Repository::proved(&[("one.tz", BRAID), ("two.tz", BRAID)]);
    let explain = |goal| repository.run(&format!("tietze explain certificates {goal}"));
    let by_theorem = explain("Certificate.Two.shift").exits(0).stdout;
    assert_eq!(by_theorem, explain("Two.shift").exits(0).stdout);
    explain("Certificate.Three.shift").exits(2);
}

#[test]
fn verify_tells_of_wrong_claims_and_of_goals_with_no_theorem() {
    let repository = Repository::of(&[("ring.tz", "ring QQ x\ngiven x^2 = 1\ngoal wrong: x = 1")]);
    repository.run(PROVE).exits(1);
    let said = crate::lean::exclusively(|| repository.run("tietze verify certificates"));
    let said = said.exits(0).stdout;
    assert!(said.contains("against the claim: goal wrong is refuted\n"), "{said}");
    assert!(said.ends_with("; 1 goal not checked\n"), "{said}");
}
