//! The public Rust API, as a program outside the crate uses it.

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use tempfile::TempDir;
use tietze::{
    Budget, Decision, Equation, Error, ErrorKind, Goal, Problem, Project, Role, Step, Stop, Style,
    Trace, Verdict, cli,
};

use crate::lean;
use crate::support::{files_in, root, text, tietze};

const BRAID: &str =
    "monoid a b\ngiven braid: aba = bab\ngoal shift: aaba = babb\ngoal apart: ab != ba";

fn proved(text: &str) -> Trace {
    Problem::parse(text).unwrap().prove(&Budget::default()).unwrap().trace
}

/// The traces of every theory that earlier releases wrote.
fn stored() -> Vec<Trace> {
    let folders = ["checking", "terms/checking", "poly/checking"];
    let folders = folders.map(|name| root().join("tests/tietze").join(name).join("stored"));
    let files = folders.iter().flat_map(|folder| fs::read_dir(folder).unwrap());
    files.map(|file| Trace::read(file.unwrap().path()).unwrap()).collect()
}

#[test]
fn a_problem_of_each_theory_is_built_and_decided() {
    for [heading, given, follows, fails] in [
        ["monoid a b", "aba = bab", "aaba = babb", "ab != ba"],
        ["group r s", "r^3 = s^2 = (rs)^2 = 1", "s r s = R", "r != s"],
        ["magma", "x ◇ y = y", "Equation4512", "not Equation43"],
        ["terms x", "f(f(x)) = x", "f(f(f(a))) = f(a)", "f(x) != x"],
        ["ring ZZ/8 x", "2x = 4", "4x = 0", "x != 2"],
        ["algebra QQ d x", "[d, x] = 1", "[d, x^2] = 2x", "d x != x d"],
        ["rig QQ x", "x = 1 ∘ x^2", "x^7 = x", "x^6 != 1"],
    ] {
        let mut problem: Problem = heading.parse().unwrap();
        problem.add_given(given).unwrap();
        problem.add_goal(follows).unwrap();
        problem.add_goal(&format!("other: {fails}")).unwrap();
        let whole = format!("{heading}\ngiven {given}\ngoal {follows}\ngoal other: {fails}");
        assert_eq!(problem, Problem::parse(&whole).unwrap());

        let Decision { trace, effort, .. } = problem.prove(&Budget::default()).unwrap();
        let (first, other) = (trace.goals().next().unwrap(), trace.goal("other").unwrap());
        assert_eq!([first.verdict(), other.verdict()], [Verdict::Proved, Verdict::Refuted]);
        assert_eq!([first.holds(), other.holds()], [Some(true); 2], "{whole}");
        assert!(first.proof().is_some() && first.refutation().is_none());
        assert!(other.proof().is_none() && other.refutation().is_some());
        assert_eq!(effort.stopped, None);
    }
}

#[test]
fn a_wrong_claim_is_a_verdict_and_no_error() {
    let trace = proved("monoid a b\ngiven ab = ba\ngoal aab != baa");
    let goal = trace.goal("goal1").unwrap();
    assert_eq!((goal.verdict(), goal.holds()), (Verdict::Proved, Some(false)));
    assert_eq!(goal.sides(), ["aab", "baa"]);
    assert!(trace.goal("goal2").is_none());
}

#[test]
fn a_goal_may_ask_for_some_values() {
    let trace = proved("fof(h, axiom, f(a) = b). fof(c, conjecture, ?[X]: f(X) = b).");
    assert!(trace.goals().all(|goal| goal.is_existential() && goal.proof().is_some()));
    assert!(!proved(BRAID).goals().any(|goal| goal.is_existential()));
}

#[test]
fn a_bad_equation_leaves_the_problem_as_it_was() {
    let mut problem = Problem::parse(BRAID).unwrap();
    let error = problem.add_given("ab = b\nab = c").unwrap_err();
    assert_eq!((error.kind(), error.position()), (ErrorKind::Input, Some((2, 6))));
    assert_eq!(problem, Problem::parse(BRAID).unwrap());
    assert_eq!(Problem::read("no such file").unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(Trace::from_json("{}").unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn the_steps_of_every_lemma_lead_from_its_left_side_to_its_right() {
    let (mut steps, mut roles) = (0, Vec::new());
    let examples = ["powers", "new_generator", "group_axioms", "seven_trees", "weyl", "modulo8"];
    let texts = examples.map(|name| fs::read_to_string(root().join(format!("examples/{name}.tz"))));
    for trace in texts.into_iter().map(|text| proved(&text.unwrap())).chain(stored()) {
        let json: serde_json::Value = serde_json::from_str(&trace.to_json()).unwrap();
        for (number, lemma) in trace.lemmas().enumerate() {
            assert_eq!(lemma.role(), Role::Lemma(number));
            let recorded = json["lemmas"][number]["steps"].as_array().unwrap();
            assert_eq!(lemma.steps().count(), recorded.len());
            let [mut current, end] = lemma.sides();
            for step in lemma.steps() {
                assert_eq!(step.from(), current);
                current = step.to().to_owned();
                assert!(!matches!(step.by().role(), Role::Lemma(used) if used >= number));
                roles.push(step.by().role());
                steps += 1;
            }
            assert_eq!(current, end);
        }
        assert!(trace.givens().all(|it| it.role() == Role::Given && it.steps().next().is_none()));
    }
    assert!(steps > 100);
    for role in [Role::Given, Role::Lemma(0), Role::Definition, Role::Cancellation] {
        assert!(roles.contains(&role), "{role:?}");
    }
}

#[test]
fn a_step_says_where_and_which_way_it_applies() {
    let trace = proved(BRAID);
    let steps = trace.goal("shift").unwrap().proof().unwrap().steps();
    assert_eq!(steps.count(), 2);
    for step in trace.lemmas().flat_map(|lemma| lemma.steps()) {
        let ([before, after], mut sides) = (step.context(), step.by().sides());
        sides.rotate_left(step.is_reversed().into());
        assert_eq!(sides.map(|side| format!("{before}{side}{after}")), [step.from(), step.to()]);
        assert_eq!(step.substitution().count(), 0);
    }
    let trace = proved("algebra QQ x y z\ngiven x = 0\ngoal 2 y x z = 0");
    let step = trace.goal("goal1").unwrap().proof().unwrap().steps().next().unwrap();
    assert_eq!([step.from(), step.to()], ["2*y*x*z", "0"]);
    assert_eq!(step.context(), ["2*y*", "*z"]);
}

#[test]
fn a_project_has_the_files_that_emit_writes() {
    let scratch = TempDir::new().unwrap();
    let [file, ours, theirs] = ["trace.json", "ours", "theirs"].map(|it| scratch.path().join(it));
    for trace in stored() {
        fs::write(&file, trace.to_json()).unwrap();
        let project = Project::with_style(&trace, Style::Compact).unwrap();
        project.write(&ours).unwrap();
        tietze(&["emit", text(&file), "-o", text(&theirs), "--style", "compact"]).exits(0);
        let written = files_in(&ours);
        assert!(files_in(&theirs) == written);
        assert!(project.files().all(|(path, it)| written[&PathBuf::from(path)] == it.as_bytes()));
    }
}

#[test]
fn writing_costs_the_user_no_file_and_no_census() {
    let (project, folder) = (Project::new(&proved(BRAID)).unwrap(), TempDir::new().unwrap());
    cli::run(["census", "words", "--max-len", "2", "-o", text(folder.path())]).unwrap();
    let census = files_in(folder.path());
    assert_eq!(project.write(&folder).unwrap_err().kind(), ErrorKind::Output);
    assert_eq!(files_in(folder.path()), census);

    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("notes.txt"), "mine").unwrap();
    assert_eq!(project.write(&folder).unwrap_err().kind(), ErrorKind::Output);
    let file = root().join("examples/braid.tz");
    let error = cli::run(["prove", text(&file), "-o", text(folder.path())]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Output);
    assert_eq!(files_in(folder.path()).len(), 1);
}

#[test]
fn lean_accepts_a_project_and_a_rejection_is_an_error() {
    let (project, folder) = (Project::new(&proved(BRAID)).unwrap(), TempDir::new().unwrap());
    assert_eq!(tietze::verify(&folder).unwrap_err().kind(), ErrorKind::Input);
    project.write(&folder).unwrap();
    let verified = lean::exclusively(|| tietze::verify(&folder)).unwrap();
    assert!(verified.checker.contains("Lean") && verified.unchecked.is_empty());
    assert_eq!(verified.theorems, ["shift", "apart"].map(|goal| project.theorem(goal).unwrap()));

    let file = folder.path().join("Certificate.lean");
    fs::write(&file, fs::read_to_string(&file).unwrap() + "axiom bad : False\n").unwrap();
    let error = tietze::verify(&folder).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Rejected);
    assert!(error.to_string().starts_with("Certificate.lean:"), "{error}");
}

#[test]
fn a_running_search_is_cancelled_and_keeps_its_verdicts() {
    let mut problem = Problem::read(root().join("examples/fibonacci.tz")).unwrap();
    problem.add_goal("easy: a = a").unwrap();
    let cancel = Arc::new(AtomicBool::new(false));
    let budget = Budget::default().timeout(Duration::MAX).cancel_on(Arc::clone(&cancel));
    let budget = budget.on_progress(move |_| cancel.store(true, Ordering::Relaxed));
    let Decision { trace, effort, .. } = problem.prove(&budget.jobs(1).memory(1 << 30)).unwrap();
    assert_eq!(effort.stopped, Some(Stop::Cancelled));
    assert_eq!(Vec::from_iter(trace.goals().map(|goal| goal.holds())), [None, Some(true)]);
    assert_eq!(Project::new(&trace).unwrap().theorem("order"), None);
}

#[test]
fn deep_input_needs_little_of_the_callers_stack() {
    let nested = |depth| format!("monoid a\ngoal {}a{} = a", "(".repeat(depth), ")".repeat(depth));
    let caller = std::thread::Builder::new().stack_size(64 << 10).spawn(move || {
        assert_eq!(proved(&nested(199)).goal("goal1").unwrap().holds(), Some(true));
        assert_eq!(Problem::parse(&nested(100_000)).unwrap_err().kind(), ErrorKind::Input);
    });
    caller.unwrap().join().unwrap();
}

#[test]
fn a_command_gives_what_the_program_prints() {
    let scratch = TempDir::new().unwrap();
    let [one, two] = ["one", "two"].map(|name| scratch.path().join(name));
    for (shard, folder) in [("1/2", &one), ("2/2", &two)] {
        let census = ["census", "words", "--max-len", "2", "--shard", shard, "-o", text(folder)];
        assert_eq!(cli::run(census).unwrap().status, 0);
    }
    let forged = scratch.path().join("forged.json");
    fs::write(&forged, proved(BRAID).to_json().replace(r#""at":1"#, r#""at":0"#)).unwrap();
    for (arguments, status) in [
        (&["merge", text(&one), text(&two), "--jobs", "1"][..], 0),
        (&["merge", text(&two), text(&one), "--json"], 0),
        (&["prove", "--given", "ab = ba", "--goal", "a = b", "--json"], 1),
        (&["check", text(&forged)], 1),
        (&["--version"], 0),
    ] {
        let output = cli::run(arguments).unwrap();
        assert_eq!(output.status, status);
        assert_eq!(output.text, tietze(arguments).exits(status.into()).stdout);
    }
    assert_eq!(cli::run(["no-such-command"]).unwrap_err().kind(), ErrorKind::Input);
    assert_eq!(cli::run(["prove", "--goal", "a = ("]).unwrap_err().position(), Some((1, 6)));
}

/// A caller may rely on these, and a private field could take them away unseen.
const _: () = {
    const fn crosses_threads<T: Clone + std::fmt::Debug + Send + Sync>() {}
    crosses_threads::<(Problem, Budget, Decision, Trace, Project, Error, cli::Output)>();
    crosses_threads::<(Goal, Equation, Step, tietze::Verified)>();
};
