//! The check of the manual, on pages that are wrong.

use std::fs;

use tempfile::TempDir;

use super::{faults_of, pages_in};

const PROVE: &str = "tietze prove --given 'h: a = b' --goal 'same: b = a'";

fn faults(page: &str) -> String {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("page.md"), page).unwrap();
    faults_of(&folder.path().join("page.md"), &[], false).join("\n")
}

#[test]
fn a_true_page_has_no_fault() {
    let page = format!(
        "# A `page`, true\n\n[Up](#a-page-true), `tietze prove FILE --json`, `emit --check`\n\n\
         ```tietze file=p.tz\nmonoid a b\ngoal a = b\n```\n\n\
         ```sh\n{PROVE} -o out\ntietze prove p.tz # status 1\ncargo bench --bench scaling\n```\n\n\
         ```lean\ntheorem same {{M : Type u}}\n```\n\n`cargo test`, `tietze check out`\n"
    );
    assert_eq!(faults(&page), "");
}

#[test]
fn a_command_that_nothing_runs_is_a_fault() {
    for (page, fault) in [
        ("```sh\ncargo bench --bench nothing\n```", "nor CI runs"),
        ("```sh\ncargo bench --bench scaling -- 7\n```", "nor CI runs"),
        ("```sh\ntrue && lake exe cache get\n```", "nor CI runs"),
        ("```yaml\n- run: cargo publish\n```", "nor CI runs"),
        ("| How |\n| --- |\n| `cargo install --force tietze` |", "nor CI runs"),
        ("`RUST_LOG=1 cargo clean`", "nor CI runs"),
        ("`cargo test --test tietze no_such_test`", "nor CI runs"),
        ("`benches/run.sh nothing`", "nor CI runs"),
        ("```console\n$ cargo test\n```", "no test runs"),
        ("```\ntietze check out\n```", "nothing runs"),
        ("```text\ncd here && tietze check out\n```", "nothing runs"),
        ("`echo nothing | tietze check -`", "has status 2"),
        ("```sh test=support\nfalse\n```", "there is no test"),
        ("```text\n$ ls\n```", "nothing runs"),
        ("Indented:\n\n    cargo test", "nothing runs"),
        ("```rust\nlet x = 1;\n```", "nothing runs"),
        ("```bash\ntietze check out\n```", "nothing checks"),
        ("```sh test=no_such_test\nfalse\n```", "there is no test"),
    ] {
        assert!(faults(page).contains(fault), "{page}\n{}", faults(page));
    }
}

#[test]
fn what_is_shown_wrongly_is_a_fault() {
    for (page, fault) in [
        (&*format!("```console\n$ {PROVE}\nsame: refuted\n```"), "prints\nsame: proved"),
        (&format!("```sh\n{PROVE} # status 1\n```"), "has status 0"),
        ("```sh\ntietze check nothing | cat\n```", "has status 2"),
        ("- In a list:\n\n  ```sh\n  tietze check nothing\n  ```", "page.md:3: "),
        ("```yaml\n- run: tietze check nothing\n```", "has status 2"),
        ("| How |\n| --- |\n| `tietze check nothing` |", "has status 2"),
        ("`tietze disprove FILE`", "`disprove` is no command"),
        ("`tietze braid comb WORD`", "`comb` is no command"),
        ("`tietze check PATH --verify`", "no `--verify`"),
        ("`emit --chec`", "no `--chec`"),
        ("```tietze\nmonoid a\ngiven a = b\n```", "expected a generator"),
        (&format!("`{PROVE} -o out`\n```lean\ntheorem other\n```"), "no command above"),
        ("`src/gone.rs`", "there is no src/gone.rs"),
        ("[Gone](gone.md)", "leads nowhere"),
        ("# Here\n\n[There](page.md#there)", "leads nowhere"),
        ("![A picture](page/a.svg)", "no command draws a.svg"),
    ] {
        assert!(faults(page).contains(fault), "{page}\n{}", faults(page));
    }
}

#[test]
fn a_new_page_is_found_and_a_refresh_mends_its_output_and_its_picture() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("deep/new.md");
    fs::create_dir(file.parent().unwrap()).unwrap();
    let page = |shown| {
        format!("Draw:\n\n```console\n$ tietze braid draw ab -o b.svg\n{shown}```\n\n![b](b.svg)\n")
    };
    fs::write(&file, page("old\n")).unwrap();
    fs::write(file.with_file_name("b.svg"), "<svg>old</svg>").unwrap();
    assert_eq!(pages_in(folder.path()), std::slice::from_ref(&file));
    assert_eq!(faults_of(&file, &[], false).len(), 2);
    assert_eq!(faults_of(&file, &[], true), [""; 0]);
    assert_eq!(fs::read_to_string(&file).unwrap(), page("wrote b.svg\n"));
    assert_eq!(faults_of(&file, &[], false), [""; 0]);
}
