//! The time and memory of whole censuses, and of Lean on them.
//!
//! `cargo bench --bench census [-- LENGTH… [--relations K] [--jobs N] [--lean]]`
//!
//! `cargo bench --bench census -- --magmas [OPERATIONS…] [--etp DIR] [--jobs N] [--lean]`

#[path = "support/etp.rs"]
mod etp;

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use serde_json::Value;
use wait4::Wait4;

#[derive(Parser)]
struct Arguments {
    /// The greatest length of a side, or number of operations, for each census [default: 3 to 6,
    /// and for magmas 2 to 4]
    sizes: Vec<String>,
    /// Take the census of magmas
    #[arg(long)]
    magmas: bool,
    /// Score it against the Equational Theories Project's equations.txt and implications.bits.xz
    /// in this folder. It needs `xz`
    #[arg(long, value_name = "DIR", requires = "magmas")]
    etp: Option<PathBuf>,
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
    let Arguments { mut sizes, magmas, etp, relations, jobs, lean, .. } = Arguments::parse();
    if sizes.is_empty() {
        sizes.extend(if magmas { 2..=4 } else { 3..=6 }.map(|size| size.to_string()));
    }
    let scratch = tempfile::tempdir()?;
    let folder = scratch.path().join("census");
    let folder = folder.to_str().context("the temporary folder's name is not UTF-8")?;
    if lean {
        // The first run may install Lean and compile the library, so it is not counted.
        measure(&["census", "words", "--max-len", "1", "--verify"])?;
    }
    println!("{:>6} {:<7} {:>9} {:>9} {:>6}  result", "size", "command", "seconds", "CPU", "MB");
    for size in &sizes {
        let family = match magmas {
            true => vec!["census", "magmas", "--max-ops", size],
            false => vec!["census", "words", "--max-len", size, "--relations", &relations],
        };
        let (cost, json) = measure(&[&family[..], &["--jobs", &jobs, "-o", folder]].concat())?;
        let keys = ["equations", "completed", "implications", "unknown"];
        let counts = keys.map(|key| format!("{} {key}", json[key]));
        println!("{size:>6} census  {cost}  {}", counts.join(", "));
        if magmas {
            println!("{size:>6} evidence  {}", json["evidence"]);
        }
        if let Some(answers) = &etp {
            println!("{size:>6} score  {}", score(folder.as_ref(), answers)?);
        }
        let (cost, json) = measure(&["check", folder])?;
        println!("{size:>6} check   {cost}  ok: {}", json["ok"]);
        if lean {
            let (cost, json) = measure(&["verify", folder, "--jobs", &jobs])?;
            println!("{size:>6} verify  {cost}  accepted by {}", json["checker"]);
        }
    }
    Ok(())
}

/// Compares a census of magmas with the answers. A wrong cell is an error.
fn score(folder: &Path, answers: &Path) -> Result<String> {
    let (answers, read) =
        (etp::Answers::read(answers)?, |name| std::fs::read_to_string(folder.join(name)));
    let laws = Vec::from_iter(read("equations.txt")?.lines().map(str::to_owned));
    ensure!(answers.laws.starts_with(&laws), "equations.txt differs");
    let mut open = [0; 2];
    for (row, line) in read("matrix.txt")?.lines().enumerate() {
        for (column, cell) in line.bytes().enumerate() {
            let answer = u8::from(answers.implies(row, column));
            match cell {
                b'?' => open[usize::from(answer)] += 1,
                _ => ensure!(cell == b'0' + answer, "{} => {} is wrong", row + 1, column + 1),
            }
        }
    }
    Ok(format!("the same laws, no wrong cell; unknown: {} true, {} false", open[1], open[0]))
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
