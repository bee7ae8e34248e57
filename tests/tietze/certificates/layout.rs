//! What a project holds, and what its theorems state.

use tietze::internals::lean::{Assurance, Options, Project, ProjectError, Style};

use super::traces::{By, Draft, every_source, long_proof, shift};
use super::{STYLES, file, options};

fn project(draft: &Draft, style: Style) -> Project {
    Project::of_any(&draft.checked(), &options(style)).unwrap()
}

fn paths(project: &Project) -> Vec<&str> {
    project.files().map(|(path, _)| path).collect()
}

#[test]
fn both_styles_state_a_goal_in_the_vocabulary_of_core() {
    let monoid = "
theorem shift {M : Type u} [Mul M] [One M]
    [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1]
    (a b : M) (braid : a * b * a = b * a * b) :
    a * a * b * a = b * a * b * b :=
";
    let group = "
theorem third {M : Type u} [Mul M] [One M]
    [Std.Associative (α := M) (· * ·)] [Std.LawfulIdentity (α := M) (· * ·) 1] [Inv M]
    (inv_mul : ∀ x : M, x⁻¹ * x = 1) (mul_inv : ∀ x : M, x * x⁻¹ = 1) (a b : M)
    (unused : a * a = 1) (braid : a * b * a = b * a * b) :
    a * b * a⁻¹ * a = a * b :=
";
    for style in STYLES {
        for (draft, statement) in [(shift(), monoid), (every_source(), group)] {
            let project = project(&draft, style);
            let source = file(&project, "Certificate.lean");
            assert!(source.contains(statement), "{source}");
        }
    }
}

#[test]
fn a_calc_lemma_tells_its_origin_and_takes_only_what_it_needs() {
    let project = project(&every_source(), Style::Calc);
    let lemma = "
-- From the overlap of c_def and braid in c * b * a.
theorem lemma_0
    (a b c : M) (braid : a * b * a = b * a * b) (c_def : c = a * b) :
    c * a = b * c :=
  calc c * a
    _ = a * b * a := Tietze.step [] [c] [a, b] [a] c_def
    _ = b * a * b := braid
    _ = b * c := Tietze.step [b] [a, b] [c] [] c_def.symm
";
    let source = file(&project, "Certificate.lean");
    assert!(source.contains(lemma), "{source}");
}

#[test]
fn a_project_has_only_the_library_modules_that_it_needs() {
    let rest = ["lake-manifest.json", "lakefile.toml", "lean-toolchain", "trace.json"];
    let with = |modules: &[&'static str]| [&["Certificate.lean"], modules, &rest].concat();
    assert_eq!(paths(&project(&shift(), Style::Calc)), with(&["Tietze/Word.lean"]));
    assert_eq!(
        paths(&project(&shift(), Style::Compact)),
        with(&["Tietze/Derivation.lean", "Tietze/Kernel.lean", "Tietze/Word.lean"])
    );
    let mut open = Draft::new("monoid", &["a"]);
    open.leave_unknown("question", &[0], &[]);
    let project = project(&open, Style::Compact);
    assert_eq!(paths(&project), with(&[]));
    let goal = &project.certificates()[0].goals()[0];
    assert_eq!((goal.theorem(), goal.module(), goal.assurance()), (None, None, None));
}

#[test]
fn named_traces_get_a_namespace_each() {
    let (first, second) = (shift().checked(), every_source().checked());
    let traces = [("Braid", &first), ("Other", &second)];
    let apart = Project::of_many(&traces, &Options::default()).unwrap();
    let together = Project::in_one_module(&traces, &Options::default()).unwrap();
    for (project, module) in [(&apart, "Certificate.Braid"), (&together, "Certificate")] {
        let goal = &project.certificates()[0].goals()[0];
        assert_eq!(goal.theorem(), Some("Certificate.Braid.shift"));
        assert_eq!((goal.module(), goal.assurance()), (Some(module), Some(Assurance::Lean)));
        assert_eq!(file(project, "traces/Other.json"), second.to_json());
    }
    assert!(file(&apart, "lakefile.toml").contains(r#"globs = ["Certificate.+"]"#));
    assert!(file(&together, "lakefile.toml").contains(r#"globs = ["Certificate"]"#));
}

#[test]
fn a_trace_name_must_be_fit_for_a_module() {
    let trace = shift().checked();
    let error = |names: &[&str]| {
        let traces: Vec<_> = names.iter().map(|&name| (name, &trace)).collect();
        Project::of_many(&traces, &Options::default()).unwrap_err()
    };
    for name in ["", "../up", "A.B", "1st", "Steps", "é"] {
        assert_eq!(error(&[name]), ProjectError::BadName(name.to_owned()));
    }
    assert_eq!(error(&["Braid", "braid"]), ProjectError::RepeatedName("braid".to_owned()));
    assert_eq!(error(&[]), ProjectError::NoTraces);
}

#[test]
fn a_name_changes_only_where_it_must() {
    let mut draft = Draft::new("monoid", &["a"]);
    for name in ["a", "end", "x.y", "Nat", "Nat'", "a»b", "a_b", "σ₁"] {
        draft.prove(name, &[0], &[]);
    }
    let project = project(&draft, Style::Calc);
    let goals = project.certificates()[0].goals().iter();
    let names: Vec<_> =
        goals.filter_map(|goal| goal.theorem()?.strip_prefix("Certificate.")).collect();
    assert_eq!(names, ["a", "«end»", "«x.y»", "Nat''", "Nat'", "a_b'", "a_b", "σ₁"]);
}

#[test]
fn the_default_style_goes_by_size() {
    let style = |draft: Draft| {
        Project::of_any(&draft.checked(), &Options::default()).unwrap().certificates()[0].style()
    };
    assert_eq!(style(long_proof(100)), Style::Calc);
    assert_eq!(style(long_proof(1000)), Style::Compact);
}

#[test]
fn a_compact_certificate_grows_in_step_with_its_trace() {
    let size = |steps| file(&project(&long_proof(steps), Style::Compact), "Certificate.lean").len();
    let (small, large) = (size(5_000), size(20_000));
    assert!(large < small * 9 / 2 && large < 8 * 20_000, "{small} and {large} bytes");
}

#[test]
fn a_proof_too_long_to_spell_out_is_refused_in_the_style_calc_alone() {
    let mut draft = Draft::new("monoid", &["a"]);
    let grow = draft.given("grow", &[], &[0; 100]);
    let steps = [vec![grow.at(0); 800], vec![grow.back_at(0); 800]].concat();
    draft.prove("there_and_back", &[], &steps);
    let trace = draft.checked();
    let refused = Project::of_any(&trace, &options(Style::Calc));
    assert!(matches!(refused, Err(ProjectError::TooLongForCalc { .. })));
    assert!(Project::of_any(&trace, &Options::default()).is_ok());
}

#[test]
fn each_lemma_is_where_the_certificate_says() {
    let mut draft = shift();
    draft.lemma(&[0, 1, 0], &[By::Given(0).at(0)]);
    let expected = [
        (Style::Calc, ["-- From braid, with both sides rewritten.", "theorem shift "]),
        (Style::Compact, ["theorem checked ", "theorem checked "]),
    ];
    for (style, beginnings) in expected {
        let project = project(&draft, style);
        let certificate = &project.certificates()[0];
        let line = |location: Option<tietze::internals::lean::Location>| {
            let location = location.unwrap();
            file(&project, &location.file).lines().nth(location.line - 1).unwrap()
        };
        for (lemma, beginning) in beginnings.iter().enumerate() {
            assert!(line(certificate.lemma_location(lemma)).starts_with(beginning));
        }
        assert!(line(certificate.goals()[0].location()).starts_with("theorem shift "));
        assert_eq!(certificate.lemma_location(2), None, "no goal needs it");
    }
}
