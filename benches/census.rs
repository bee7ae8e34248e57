//! The time and memory of whole censuses, and of Lean on them.
//!
//! `cargo bench --bench census [-- LENGTH… [--relations K] [--jobs N] [--lean]]`

use std::io::Read;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use serde_json::Value;
use wait4::Wait4;

#[derive(Parser)]
struct Arguments {
    /// The greatest length of a side, for each census
    #[arg(default_values = ["3", "4", "5", "6"])]
    lengths: Vec<String>,
    #[arg(long, default_value = "1")]
    relations: String,
    #[arg(long, default_value = "2")]
    jobs: String,
    /// Also have Lean check each census. Its memory is that of the largest process
    #[arg(long)]
    lean: bool,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    let Arguments { lengths, relations, jobs, lean, .. } = Arguments::parse();
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path().join("census");
    let folder = folder.to_str().context("the temporary folder's name is not UTF-8")?;
    if lean {
        // The first run may install Lean and compile the library, so it is not counted.
        measure(&["census", "words", "--max-len", "1", "--verify"])?;
    }
    println!("{:>6} {:<7} {:>9} {:>9} {:>6}  result", "length", "command", "seconds", "CPU", "MB");
    for length in &lengths {
        let family = ["census", "words", "--max-len", length, "--relations", &relations];
        let (cost, json) = measure(&[&family[..], &["--jobs", &jobs, "-o", folder]].concat())?;
        let keys = ["equations", "completed", "implications", "unknown"];
        let counts = keys.map(|key| format!("{} {key}", json[key]));
        println!("{length:>6} census  {cost}  {}", counts.join(", "));
        let (cost, json) = measure(&["check", folder])?;
        println!("{length:>6} check   {cost}  ok: {}", json["ok"]);
        if lean {
            let (cost, json) = measure(&["verify", folder, "--jobs", &jobs])?;
            println!("{length:>6} verify  {cost}  accepted by {}", json["checker"]);
        }
    }
    Ok(())
}

/// Runs `tietze`, and gives the columns of its cost and what it printed. Unknown cells are allowed.
fn measure(arguments: &[&str]) -> Result<(String, Value)> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tietze"));
    command.args(arguments).arg("--json").stdout(Stdio::piped()).stderr(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn()?;
    let mut printed = String::new();
    child.stdout.take().context("no output")?.read_to_string(&mut printed)?;
    let ended = child.wait4()?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(matches!(ended.status.code(), Some(0 | 3)), "{arguments:?} failed: {printed}");
    let (cpu, megabytes) = (ended.rusage.utime.as_secs_f64(), ended.rusage.maxrss as f64 / 1e6);
    Ok((format!("{seconds:>9.2} {cpu:>9.2} {megabytes:>6.0}"), serde_json::from_str(&printed)?))
}
