//! `tietze verify`

mod guard;
#[cfg(unix)]
mod lake;
#[cfg(unix)]
mod portable;
mod statements;

use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::lean;
use crate::replay::parse_words;
use crate::support::{files_in, root, text, tietze};

/// A trace that proves `shift` in two steps, and leaves the goal `open` unknown.
const TRACE: &str = "tests/tietze/verify/braid.json";

/// A generated project, for a test to change.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self::of_trace(&fs::read_to_string(root().join(TRACE)).unwrap())
    }

    fn of_trace(json: &str) -> Self {
        let trace = parse_words(json);
        Self::of(&tietze::internals::lean::Project::of_any(&trace, &Default::default()).unwrap())
    }

    fn of(project: &tietze::internals::lean::Project) -> Self {
        let folder = Self(TempDir::new().unwrap());
        project.files().for_each(|(file, contents)| folder.write(file, contents));
        folder
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path().join(file)).unwrap()
    }

    fn write(&self, file: &str, contents: impl AsRef<[u8]>) {
        let path = self.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    fn append(&self, file: &str, more: &str) {
        self.write(file, self.read(file) + more);
    }

    #[track_caller]
    fn replace(&self, file: &str, old: &str, new: &str) {
        let contents = self.read(file);
        assert!(contents.contains(old), "no `{old}` in\n{contents}");
        self.write(file, contents.replacen(old, new, 1));
    }

    /// The number of the first line with this text in it.
    fn line_of(&self, file: &str, part: &str) -> usize {
        self.read(file).lines().position(|line| line.contains(part)).unwrap() + 1
    }

    /// The first fault of a project that is rejected with no need for Lean.
    #[track_caller]
    fn refusal(&self) -> Value {
        let report = tietze(&["verify", text(self.path()), "--json"]).exits(1).json();
        assert_eq!([&report["ok"], &report["checker"]], [&json!(false), &Value::Null], "{report}");
        assert_eq!(report["theorems"], json!([]));
        report["faults"][0].clone()
    }
}

#[track_caller]
fn assert_says(text: &(impl ToString + ?Sized), part: &str) {
    assert!(text.to_string().contains(part), "no `{part}` in\n{}", text.to_string());
}

/// A program that does as it is told. See `mock.sh`.
#[cfg(unix)]
struct Mock(Folder);

#[cfg(unix)]
impl Mock {
    fn new(name: &str) -> Self {
        let mock = Self(Folder(TempDir::new().unwrap()));
        Self::link(&mock.0.path().join(name));
        mock
    }

    /// A link, since a script that one thread has just written may be busy when another runs it.
    fn link(path: &Path) {
        std::os::unix::fs::symlink(root().join("tests/tietze/verify/mock.sh"), path).unwrap();
    }

    /// `tietze verify` with this program first on the `PATH`.
    fn verify(&self, folder: &Folder) -> assert_cmd::Command {
        let path = format!("{}:{}", text(self.0.path()), std::env::var("PATH").unwrap());
        let mut command = crate::support::command();
        command.env("PATH", path).args(["verify", text(folder.path())]);
        command
    }
}

#[test]
fn a_tidied_proof_is_accepted_and_nothing_is_left_behind() {
    let folder = Folder::new();
    let source = folder.read("Certificate.lean");
    let (start, end) = (source.find("theorem shift").unwrap(), source.rfind("end Cert").unwrap());
    let tidied = r#"/-- No sorry, /- nor axiom -/ nor native_decide. -/
theorem shift {N : Type u} [Mul N] [One N] [Std.Associative (α := N) (· * ·)]
    [Std.LawfulIdentity (α := N) (· * ·) 1] («sorry» y : N) -- #exit
    (h : «sorry» * y * «sorry» = y * «sorry» * y) :
    «sorry» * «sorry» * y * «sorry» = y * «sorry» * y * y := by
  have : «sorry» * «sorry» * y * «sorry» = «sorry» * («sorry» * y * «sorry») := by ac_rfl
  rw [this, h]
  conv => rhs; rw [← h]
  ac_rfl
noncomputable def remark := "sorry -- \" axiom"
"#;
    folder.replace("Certificate.lean", &source[start..end], tidied);
    folder.write("Notes.lean", "example : False := sorry");
    let (before, temporary) = (files_in(folder.path()), TempDir::new().unwrap());
    let mut command = crate::support::command();
    command.env("TMPDIR", temporary.path()).args(["verify", text(folder.path()), "--jobs", "1"]);
    let run = lean::in_turn(|| crate::support::finish(&mut command)).exits(0);
    assert_says(&run.stdout, "not checked: Notes.lean");
    assert_says(&run.stdout, "not checked: goal open, which is unknown");
    assert_says(&run.stdout, "verified: 1 theorem accepted by ");
    assert_eq!(files_in(folder.path()), before);
    assert!(
        temporary
            .path()
            .read_dir()
            .unwrap()
            .all(|entry| { !entry.unwrap().file_name().to_string_lossy().starts_with("tietze") })
    );
}

#[test]
fn names_that_look_like_cheating_stay_names() {
    let trace = fs::read_to_string(root().join(TRACE)).unwrap();
    let trace = (trace.replace(r#"["a", "b"]"#, r#"["axiom", "native_decide"]"#))
        .replace(r#""braid""#, r#""sorryAx", "comment": "sorry -/ #exit /- «""#)
        .replace(r#""shift""#, r#""sorry""#);
    let report = lean::accepts(Folder::of_trace(&trace).path()).json();
    assert_eq!(report["theorems"], json!(["Certificate.«sorry»"]));
}

#[test]
fn what_lean_rejects_is_reported_at_its_place() {
    let folder = Folder::new();
    folder.replace("Certificate.lean", "_ = a * b * a * b :=", "_ = b * b * a * b :=");
    folder.append("Certificate.lean", "\ntheorem hole : False := sorryAx _ false\n");
    let report = lean::rejects(folder.path()).json();
    assert!(report["checker"].is_string());
    let faults = report["faults"].as_array().unwrap();
    let places =
        [&faults[0], faults.last().unwrap()].map(|fault| json!([fault["file"], fault["line"]]));
    let expected = ["_ = b * b * a * b", "theorem hole"]
        .map(|part| json!(["Certificate.lean", folder.line_of("Certificate.lean", part)]));
    assert_eq!(places, expected, "{report:#}");
    assert_eq!(faults.last().unwrap()["column"], "theorem h".len());
}

#[test]
fn a_trace_that_does_not_replay_is_rejected() {
    let folder = Folder::new();
    folder.replace("trace.json", r#""at":1"#, r#""at":0"#);
    let fault = folder.refusal();
    assert_eq!([&fault["kind"], &fault["file"]], ["trace", "trace.json"]);
    assert_says(&fault["message"], "lemma 0, step 0");
}

#[test]
fn what_is_no_project_is_an_error() {
    let folder = Folder::new();
    let error = |path: &Path| tietze(&["verify", text(path)]).exits(2).stderr;
    assert_says(&error(&folder.path().join("missing")), "missing");
    assert_says(&error(&folder.path().join("trace.json")), "is not a folder with a trace.json");
    assert_says(&error(&folder.path().join("Tietze")), "is not a folder with a trace.json");
    folder.write("trace.json", "{");
    assert_says(&error(folder.path()), "trace.json: not a trace");
}
