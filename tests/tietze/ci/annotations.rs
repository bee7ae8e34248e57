//! What GitHub's runner is told.

use super::{BRAID, CHECK, PROVE, Repository, assert_has};
use crate::support::Run;

/// The lines that the runner would obey.
fn commands(run: &Run) -> Vec<&str> {
    let lines = [&run.stdout, &run.stderr].into_iter().flat_map(|text| text.split(['\n', '\r']));
    lines.filter(|line| line.trim_start().starts_with("::") || line.contains("##[")).collect()
}

#[test]
fn a_finding_is_annotated_by_its_path_in_the_workspace_and_json_stays_json() {
    let repository = Repository::proved(&[("a,b:100%.tz", BRAID)]);
    repository.edit("problems/a,b:100%.tz", "shift", "twist");
    assert!(commands(&repository.run(CHECK).exits(1)).is_empty());
    let line = "cd problems && tietze verify ../certificates --problems . --no-lean --json";
    let run = repository.run_on_github(line).exits(1);
    let expected = "::error file=problems/a%2Cb%3A100%25.tz,line=5,title=tietze::stale certificate: \
                    goal twist was named shift%0Ato mend it: tietze prove . -o ../certificates";
    assert_eq!(commands(&run), [expected]);
    assert_eq!(run.json()["findings"][0]["file"], "a,b:100%.tz");
}

#[test]
fn parse_errors_and_wrong_claims_are_annotated() {
    let repository = Repository::of(&[("braid.tz", &BRAID.replace("!=", "="))]);
    let run = repository.run_on_github(PROVE).exits(1);
    assert_has(commands(&run)[0], "::error file=problems/braid.tz,line=6,title=tietze::goal not_c");
    repository.edit("problems/braid.tz", "aba = bab", "aba = bcb ##[group]");
    for command in [PROVE, CHECK, "tietze prove problems/braid.tz"] {
        let run = repository.run_on_github(command).exits(2);
        let [only] = commands(&run)[..] else { panic!("{run:?}") };
        assert!(only.starts_with("::error file=problems/braid.tz,line=3,"), "{only}");
    }
}

#[test]
fn a_users_names_are_no_commands() {
    let file = "##[group]\n::group::.tz";
    let repository = Repository::of(&[(file, &BRAID.replace("shift", "::group::name"))]);
    for command in [PROVE, "tietze prove problems/*", &format!("{PROVE} --json")] {
        assert_eq!(commands(&repository.run_on_github(command).exits(0)), [""; 0]);
    }
    let json = repository.run_on_github(&format!("{PROVE} --json")).json();
    assert_eq!(json["problems"][0]["file"], format!("problems/{file}"));
    repository.edit(&format!("problems/{file}"), "aaba", "aabab");
    let run = repository.run_on_github(CHECK).exits(1);
    let [only] = commands(&run)[..] else { panic!("{run:?}") };
    assert!(only.starts_with("::error file=problems/") && !only.contains("##["), "{only}");
}
