//! How long `explain` takes on a trace of a million steps, and to prove a derivation least.
//!
//! `cargo bench --bench explain [-- STEPS]`

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/tietze/certificates/traces.rs"]
mod traces;

use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use tietze::internals::lean::{Options, Project};
use wait4::Wait4;

/// Each figure is that of the quickest of this many runs.
const RUNS: usize = 3;

fn main() -> Result<()> {
    let steps = std::env::args().find_map(|word| word.parse().ok()).unwrap_or(1_000_000);
    let scratch = tempfile::tempdir()?;
    println!("{:<44} {:>8} {:>8}", "", "CPU s", "clock s");
    for (shape, draft) in [("lemmas", traces::long_proof(steps)), ("one lemma", bubble_sort(steps))]
    {
        let (trace, folder) = (draft.checked(), scratch.path().join(shape));
        drop(draft);
        tietze::internals::output::write(
            &folder,
            Project::of_any(&trace, &Options::default())?.files(),
        )?;
        let alone = scratch.path().join("alone.json");
        std::fs::copy(folder.join("trace.json"), &alone)?;
        println!("{} steps in {} lemmas", trace.step_count(), trace.lemma_count());
        measure("  explain FILE", &alone, &[])?;
        measure("  explain FOLDER, with places in Lean", &folder, &[])?;
        measure("  explain FOLDER --depth all", &folder, &["--depth", "all"])?;
    }
    let powers = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/auditing/powers.json");
    measure("explain --shortest, for a^8 = a^10", &powers, &["--shortest"])
}

/// One lemma that moves each `b` of `bⁿaⁿ` past each `a`.
fn bubble_sort(steps: usize) -> traces::Draft {
    let length = steps.isqrt();
    let mut draft = traces::Draft::new("monoid", &["a", "b"]);
    let commute = draft.given("commute", &[1, 0], &[0, 1]);
    let moves =
        (0..length).rev().flat_map(|start| (start..start + length).map(|at| commute.at(at)));
    draft.prove("sorted", &[vec![1; length], vec![0; length]].concat(), &moves.collect::<Vec<_>>());
    draft
}

fn measure(title: &str, path: &Path, flags: &[&str]) -> Result<()> {
    let mut runs = Vec::new();
    for _ in 0..RUNS {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tietze"));
        command.args([OsStr::new("explain"), path.as_os_str()]).args(flags).stdout(Stdio::null());
        let start = Instant::now();
        let run = command.spawn()?.wait4()?;
        ensure!(run.status.success(), "{command:?} failed");
        runs.push((run.rusage.utime + run.rusage.stime, start.elapsed()));
    }
    let (cpu, clock) = runs.into_iter().min().unwrap_or_default();
    println!("{title:<44} {:>8.2} {:>8.2}", cpu.as_secs_f64(), clock.as_secs_f64());
    Ok(())
}
