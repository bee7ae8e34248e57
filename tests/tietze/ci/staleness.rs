//! What `verify --problems` finds without Lean, and that its advice works.

use std::fs;

use super::{BRAID, CHECK, PROVE, Repository, assert_has};
use crate::support::files_in;

const LEAN: &str = "certificates/Certificate/Braid.lean";

const TRACE: &str = "certificates/traces/Braid.json";

#[test]
fn a_changed_problem_is_stale_at_the_line_that_changed() {
    let chain =
        "group r s\ngiven r^6 = s^2 = 1\ngiven c^2 = 1\ndefine c = sr\ngoal r^7 = r\ngoal s^3 = s";
    let laws = "terms x\norder kbo f g\ngiven f(x) = x\ngiven g(x) = x\ngoal f(g(x)) = x";
    let ring = "ring QQ x y\norder lex\ngiven x = y\n\ngoal x^2 = y^2";
    let tptp = "cnf(a, axiom, f(X) = X).\ncnf(b, negated_conjecture, f(f(c)) != c).";
    let repository = Repository::proved(&[
        ("braid.tz", BRAID),
        ("chain.tz", chain),
        ("laws.tz", laws),
        ("ring.tz", ring),
        ("tptp.p", tptp),
    ]);
    let edits = [
        ("braid.tz", "aba = bab", "abab = baba"),
        ("braid.tz", "ab != ba", "ab = ba"),
        ("braid.tz", "monoid a b", "monoid b a"),
        ("braid.tz", "monoid", "group"),
        ("braid.tz", "three", "3"),
        ("braid.tz", "goal shift", "goal aa = aa\ngoal shift"),
        ("chain.tz", "s^2", "s^4"),
        ("chain.tz", "c^2", "c^4"),
        ("chain.tz", "goal s^3", "goal r = r\ngoal s^3"),
        ("laws.tz", "given g(x) = x", "given g(x) = f(x)"),
        ("laws.tz", "f g", "g f"),
        ("ring.tz", "QQ", "ZZ/7"),
        ("ring.tz", "y^2", "xy"),
        ("ring.tz", "lex", "grlex"),
        ("tptp.p", "f(f(c))", "f(c)"),
    ];
    for (file, old, new) in edits {
        let file = format!("problems/{file}");
        let line = repository.edit(&file, old, new);
        assert_eq!(repository.findings(1), [format!("stale {file}:{line}")], "{new}");
        repository.edit(&file, new, old);
    }
    repository.edit("problems/braid.tz", "aaba = babb", "a^2 b a  =  b a b²\n");
    repository.run(CHECK).exits(0);
}

#[test]
fn a_problem_or_a_certificate_on_its_own_is_found() {
    let repository = Repository::of(&[("braid.tz", BRAID)]);
    assert_eq!(repository.findings(1), ["missing problems/braid.tz"]);
    repository.mend();
    repository.run("mv problems/braid.tz problems/other.tz").exits(0);
    assert_eq!(repository.findings(1), ["missing problems/other.tz", &format!("orphan {TRACE}")]);
    repository.mend();
}

#[test]
fn wrong_and_undecided_claims_are_found_at_their_goals() {
    let repository = Repository::of(&[("braid.tz", &BRAID.replace("!=", "="))]);
    repository.run(PROVE).exits(1);
    assert_eq!(repository.findings(1), ["wrong_claim problems/braid.tz:6"]);
    repository.write("problems/braid.tz", "group a b\ngiven a^2 = b^3 = (ab)^7 = 1\ngoal ab != ba");
    repository.run(&format!("{PROVE} --timeout 0")).exits(3);
    assert_eq!(repository.findings(3), ["undecided problems/braid.tz:3"]);
    assert_has(&repository.run(CHECK).stdout, "--timeout");
}

#[test]
fn edited_missing_and_stray_files_are_found_and_mended_in_the_same_style() {
    let repository = Repository::of(&[("braid.tz", BRAID), ("other.tz", BRAID)]);
    repository
        .run(&format!("{PROVE} --style compact --toolchain leanprover/lean4:v4.29.0"))
        .exits(0);
    let written = files_in(&repository.path("certificates"));
    let found = |expected: String| {
        assert_eq!(repository.findings(1), [expected]);
        repository.mend();
        assert!(files_in(&repository.path("certificates")) == written);
    };
    found(format!("edited {LEAN}:{}", repository.edit(LEAN, "theorem shift", "theorem other")));
    found(format!("edited {TRACE}:{}", repository.edit(TRACE, "\"lemmas\":", "\"lemmas\"")));
    repository.edit(TRACE, "\"shift\"", "\"other\"");
    found(format!("edited {TRACE}"));
    fs::remove_file(repository.path(LEAN)).unwrap();
    found(format!("missing {LEAN}"));
    repository.write("certificates/Certificate/it's mine.lean", "");
    found("orphan certificates/Certificate/it's mine.lean".to_owned());
    fs::remove_file(repository.path("certificates/.tietze-manifest")).unwrap();
    found("missing certificates/.tietze-manifest".to_owned());
}

#[test]
fn the_style_is_kept_when_no_trace_replays() {
    let problems = [
        BRAID,
        "magma\ngiven Equation4\ngoal Equation8",
        "ring QQ x y\ngiven x = y\ngoal x^2 = y^2",
    ];
    for (problem, style) in itertools::iproduct!(problems, ["compact", "calc"]) {
        let repository = Repository::of(&[("braid.tz", problem)]);
        let prove = format!("{PROVE} --style {style}");
        repository.run(&prove).exits(0);
        let written = files_in(&repository.path("certificates"));
        repository.edit(TRACE, "\"lemmas\":", "\"lemmas\"");
        assert_has(&repository.run(CHECK).stdout, &prove);
        repository.mend();
        assert!(files_in(&repository.path("certificates")) == written);
    }
}

#[test]
fn a_manifest_that_agrees_with_an_edit_does_not_hide_it() {
    let repository = Repository::proved(&[("braid.tz", BRAID)]);
    let line = repository.edit(LEAN, "theorem shift", "theorem other");
    let folder = repository.path("certificates");
    let mut files = files_in(&folder);
    files.retain(|file, _| !file.ends_with(".tietze-manifest"));
    fs::remove_dir_all(&folder).unwrap();
    tietze::internals::output::write(&folder, files).unwrap();
    assert_eq!(repository.findings(1), [format!("outdated {LEAN}:{line}")]);
    repository.mend();
}

#[test]
fn the_line_ends_of_windows_are_no_edit() {
    let repository = Repository::proved(&[("braid.tz", BRAID)]);
    for (file, bytes) in files_in(&repository.path("")) {
        let text = String::from_utf8(bytes).unwrap().replace('\n', "\r\n");
        repository.write(file.to_str().unwrap(), &text);
    }
    repository.run(CHECK).exits(0);
    repository.edit("problems/braid.tz", "shift", "twist");
    assert_eq!(repository.findings(1), ["stale problems/braid.tz:5"]);
    repository.mend();
}
