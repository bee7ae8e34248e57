//! The size of a compact certificate, and the time that Lean takes to check it.
//!
//! `cargo bench --bench certificate [-- STEPS…]`

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/tietze/certificates/traces.rs"]
mod traces;

use std::time::Instant;

use anyhow::{Result, ensure};
use tietze::internals::lean::verify::Verifier;
use tietze::internals::lean::{Options, Project, Style};

fn main() -> Result<()> {
    let mut sizes: Vec<usize> = std::env::args().filter_map(|word| word.parse().ok()).collect();
    if sizes.is_empty() {
        sizes = vec![25_000, 50_000, 100_000];
    }
    // The first run may install Lean and compile the library, so it is not counted.
    let checker = measure(1)?.checker;
    println!("checked by {checker}");
    println!(
        "{:>9} {:>9} {:>10} {:>11} {:>9}",
        "steps", "lemmas", "bytes", "bytes/step", "seconds"
    );
    for size in [1].into_iter().chain(sizes) {
        let Measurement { steps, lemmas, bytes, seconds, .. } = measure(size)?;
        let density = bytes as f64 / steps as f64;
        println!("{steps:>9} {lemmas:>9} {bytes:>10} {density:>11.1} {seconds:>9.1}");
    }
    Ok(())
}

struct Measurement {
    steps: usize,
    lemmas: usize,
    /// The size of `Certificate.lean`.
    bytes: u64,
    /// All of `verify`, Lean's start included.
    seconds: f64,
    checker: String,
}

fn measure(steps: usize) -> Result<Measurement> {
    let trace = traces::long_proof(steps).checked();
    let options = Options { style: Some(Style::Compact), ..Options::default() };
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path().join("project");
    tietze::internals::output::write(&folder, Project::of_any(&trace, &options)?.files())?;
    let start = Instant::now();
    let outcome = Verifier::new().verify(&folder)?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(outcome.is_accepted(), "the certificate is rejected: {outcome:#?}");
    Ok(Measurement {
        steps: trace.step_count(),
        lemmas: trace.lemma_count(),
        bytes: folder.join("Certificate.lean").metadata()?.len(),
        seconds,
        checker: outcome.checker().map(ToString::to_string).unwrap_or_default(),
    })
}
