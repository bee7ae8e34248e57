//! What is made of a project's configuration.

use std::fs;

use super::{BRAID, Host, LAKEFILE};

#[test]
fn the_source_folder_and_the_reach_follow_the_libraries() {
    for (libraries, folder, built) in [
        ("name = 'My'", "src", "if_imported"),
        ("name = '«My»'\nsrcDir = 'lib'", "src/lib", "if_imported"),
        ("name = 'My'\nglobs = 'My.+'", "src", "always"),
        ("name = 'Spare'\nglobs = ['My.*']\nsrcDir = 'lib'", "src/lib", "if_imported"),
        ("name = 'My'\nroots = ['My.Proofs']", "src", "always"),
        ("name = 'Other'\nsrcDir = 'lib'", "src", "never"),
        ("name = 'MyProofs'", "src", "never"),
        ("name = 'My'\nglobs = ['My.Basic']\nsrcDir = 'a \"b\"'", "src/a \"b\"", "never"),
        ("name = 'My'\nglobs = ['My.Proofs']", "src", "never"),
        ("name = 'My'\n[[lean_lib]]\nname = 'My.Proofs'\nsrcDir = 'b'", "src/b", "if_imported"),
    ] {
        let head = "name = 'my'\nsrcDir = 'src'\ndefaultTargets = ['My']\n[[lean_lib]]";
        let lakefile = format!("{head}\n{libraries}\n");
        let host = Host::new(&lakefile);
        let report = host.emit(BRAID, "My.Proofs").exits(0).json()["embedding"].clone();
        assert!(host.join(folder).join("My/Proofs.lean").is_file(), "{libraries}");
        assert_eq!(report["built"], built, "{libraries}");
        assert_eq!(report["lean_lib"].is_string(), built == "never");
        if let Some(library) = report["lean_lib"].as_str() {
            assert!(!lakefile.contains(&library.lines().nth(1).unwrap().replace('"', "'")));
            host.write("lakefile.toml", &format!("{lakefile}{library}"));
            let again = host.emit(BRAID, "My.Proofs").exits(0).json()["embedding"].clone();
            assert!(again["lean_lib"].is_null() && again["root_module"] == report["root_module"]);
        }
    }
}

#[test]
fn a_lakefile_in_lean_is_not_guessed_at() {
    let host = Host::new("srcDir = 'unused'");
    host.write("lakefile.lean", "import Lake\nopen Lake DSL\npackage my\n");
    assert_eq!(host.emit(BRAID, "A").exits(0).json()["embedding"]["built"], "unknown");
    assert!(host.join("A.lean").is_file());
    host.write("lakefile.lean", "package my where\n  srcDir := \"src\"\n");
    assert!(host.emit(BRAID, "B").exits(2).stderr.contains("--src-dir"));
    host.run(&["emit", BRAID, "--src-dir", "src"], "B").exits(0);
    assert!(host.join("src/B.lean").is_file());
}

#[test]
fn a_project_that_cannot_take_the_set_says_why() {
    let host = Host::new("[[require]]\nname = 'cslib'");
    assert!(host.emit(BRAID, "Cslib.P").exits(2).stderr.contains("dependency `cslib`"));
    host.write("lakefile.toml", "srcDir = 3");
    assert!(host.emit(BRAID, "P").exits(2).stderr.contains("line 1"));
    fs::remove_file(host.join("lakefile.toml")).unwrap();
    assert!(host.emit(BRAID, "P").exits(2).stderr.contains("no Lake project"));
    assert_eq!(host.path().read_dir().unwrap().count(), 0);
}

#[test]
fn an_old_toolchain_and_long_terms_get_warnings() {
    let host = Host::new(LAKEFILE);
    for (version, is_old) in
        [("v4.9.0", true), ("4.27.0-rc1", true), ("v4.100.0", false), ("nightly-2026-01-05", false)]
    {
        host.write("lean-toolchain", &format!("leanprover/lean4:{version}\n"));
        let run = host.emit(BRAID, "My.Proofs").exits(0);
        assert_eq!(run.stderr.contains("warning"), is_old, "{version}");
    }
    let run = host.run(&["prove", "--given", "a^600 = b", "--goal", "b = a^600"], "My.Long");
    assert!(run.exits(0).stderr.contains("--tstack"));
}
