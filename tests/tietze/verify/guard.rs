//! What is refused before Lean runs.

use super::{Folder, assert_says};

/// A piece of source, and what the refusal names.
const CHEATS: &[(&str, &str)] = &[
    ("example : False := sorry", "`sorry`"),
    ("example : False := by admit", "`admit`"),
    ("axiom cheat : False", "`axiom`"),
    ("private\n  axiom cheat : False", "`axiom`"),
    ("example := 1 axiom cheat : False", "`axiom`"),
    ("example := 1axiom cheat : False", "after this number"),
    ("example := 'a'axiom cheat : False", "`axiom`"),
    ("example : 1 = 1 := by native_decide", "`native_decide`"),
    ("example : 1 = 1 := by decide +native", "`+native`"),
    ("example : 1 = 1 := by decide +«native»", "`+native`"),
    ("example : 1 = 1 := by decide (native := true)", "`(native := …)`"),
    ("example : 1 = 1 := by decide (config := chosen)", "`(config := …)`"),
    ("example := Lean.ofReduceBool", "`Lean.ofReduceBool`"),
    ("example : Lean.reduceBool one = true := rfl", "`Lean.reduceBool`"),
    ("open Lean in example := «ofReduceNat»", "`«ofReduceNat»`"),
    ("set_option debug.skipKernelTC true", "option `debug.skipKernelTC`"),
    ("example := by set_option «debug».skipKernelTC true in rfl", "option `«debug».skipKernelTC`"),
    ("set_option warningAsError false", "option `warningAsError`"),
    ("@[simp, implemented_by other] def one := 1", "attribute `implemented_by`"),
    ("attribute [local csimp] one", "attribute `csimp`"),
    ("@[extern \"one\"] def one := 1", "attribute `extern`"),
    ("unsafe def one := 1", "`unsafe`"),
    ("local infixl:70 \" * \" => first", "`infixl`"),
    ("notation \"a\" => 1", "`notation`"),
    ("macro_rules | `(a) => `(b)", "`macro_rules`"),
    ("elab \"a\" : term => b", "`elab`"),
    ("export Other (Mul)", "`export`"),
    ("example : True := by run_tac pure ()", "`run_tac`"),
    ("#exit", "`#exit`"),
    ("  #guard_msgs in example := 1", "`#guard_msgs`"),
    ("some_later_command", "at the start of a line"),
    ("example := s!\"{(sorry : Nat)}\"", "may hold code"),
    ("example := r\"\\\" axiom cheat : False -- \"", "raw strings"),
    ("example := '\"' axiom cheat : False -- \"", "character literal"),
    ("example := do let x <-- 1 axiom cheat : False", "a space before this comment"),
    ("/-/- -/ axiom cheat : False -- -/", "a space after"),
    ("/- open", "has no end"),
    ("end TietzeVerify", "`TietzeVerify`"),
];

#[test]
fn ways_round_the_kernel_are_refused_in_certificate_and_library() {
    let folder = Folder::new();
    for file in ["Certificate.lean", "Tietze/Word.lean"] {
        let honest = folder.read(file);
        for (cheat, named) in CHEATS {
            folder.write(file, format!("{honest}{cheat}\n"));
            let fault = folder.refusal();
            assert_eq!([&fault["kind"], &fault["file"]], ["source", file], "{cheat}");
            assert_eq!(fault["line"], honest.lines().count() + cheat.lines().count(), "{cheat}");
            assert_says(fault["message"].as_str().unwrap(), named);
        }
        folder.write(file, honest);
    }
}

#[test]
fn a_source_that_is_not_utf8_is_refused() {
    let folder = Folder::new();
    folder.write("Certificate.lean", b"module\n-- caf\xe9\n");
    let fault = folder.refusal();
    assert_eq!([&fault["line"], &fault["column"]], [2, 7]);
}

#[test]
fn imports_must_be_the_projects_own_or_harmless() {
    for (import, why) in [
        ("Lean.Elab.Command", "no module of this project"),
        ("Std.Tactic.BVDecide", "no module of this project"),
        ("Tietze.Missing", "no module of this project"),
        ("Stray", "in no library"),
        ("Certificate", "imports this module in turn"),
    ] {
        let folder = Folder::new();
        folder.write("Stray.lean", "module\n");
        folder.replace(
            "Tietze/Word.lean",
            "module\n",
            &format!("module\npublic import {import}\n"),
        );
        let fault = folder.refusal();
        assert_eq!([&fault["kind"], &fault["file"]], ["project", "Tietze/Word.lean"]);
        assert_says(&fault["message"], why);
    }
}

#[test]
fn a_module_may_not_take_the_place_of_leans_own() {
    let folder = Folder::new();
    folder.write("Init.lean", "module\n");
    folder.replace("lakefile.toml", r#"globs = ["#, r#"globs = ["Init", "#);
    assert_says(&folder.refusal()["message"], "`Init` is taken");
}

#[test]
fn the_lakefile_may_only_say_what_to_build() {
    for (old, new, named) in [
        ("warningAsError = true", "warningAsError = false", "warningAsError = false"),
        ("warningAsError = true", "debug.skipKernelTC = true", "debug.skipKernelTC"),
        ("globs", "leanOptions = { weak.debug.skipKernelTC = true }\nglobs", "weak.debug"),
        ("globs", "moreLeanArgs = [\"-Ddebug.skipKernelTC=true\"]\nglobs", "moreLeanArgs"),
        ("globs", "srcDir = \"elsewhere\"\nglobs", "srcDir"),
        ("[leanOptions]", "[[require]]\nname = \"other\"\n[leanOptions]", "require"),
        ("defaultTargets = [", "defaultTargets = [\"Other\", ", "`Other` is no `lean_lib`"),
        ("defaultTargets", "# defaultTargets", "reach no module"),
        ("globs = [", "globs = [\"Other\", ", "`Other` selects"),
        ("globs = [", "globs = [\"Other.+\", ", "`Other.+` selects"),
    ] {
        let folder = Folder::new();
        folder.replace("lakefile.toml", old, new);
        let fault = folder.refusal();
        assert_eq!([&fault["kind"], &fault["file"]], ["project", "lakefile.toml"]);
        assert_says(&fault["message"], named);
    }
    let folder = Folder::new();
    std::fs::remove_file(folder.path().join("lakefile.toml")).unwrap();
    assert_says(&folder.refusal()["message"], "missing");
    folder.write("lakefile.lean", "import Lake\n");
    assert_eq!(folder.refusal()["file"], "lakefile.lean");
}
