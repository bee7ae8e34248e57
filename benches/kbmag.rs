//! `tietze complete` beside KBMAG's `kbprog`: the same rules, and the ratios of time and memory.
//!
//! `cargo bench --bench kbmag -- KBPROG [FOLDER] [--jobs N] [--timeout SECONDS] [--only NAME]…`
//!
//! FOLDER holds KBMAG records. Without it, our own families are run.

#[path = "support/families.rs"]
mod families;

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use clap::Parser;
use tietze::problem::Problem;
use wait4::Wait4;

/// Quicker cases measure the start of a process, and are left out of the mean.
const SHORTEST: Duration = Duration::from_millis(5);
/// A case is repeated for about this long, and its best time counts.
const REPEAT_FOR: Duration = Duration::from_secs(2);
const MOST_REPEATS: usize = 15;

#[derive(Parser)]
struct Arguments {
    kbprog: PathBuf,
    folder: Option<PathBuf>,
    #[arg(long, default_value = "1")]
    jobs: String,
    #[arg(long, default_value_t = 120)]
    timeout: u64,
    /// Run only the cases whose names begin with this
    #[arg(long)]
    only: Vec<String>,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

struct Measure {
    time: Duration,
    megabytes: f64,
    succeeded: bool,
}

type Rules = BTreeSet<[String; 2]>;

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    let mut cases = match &arguments.folder {
        Some(folder) => records_in(folder)?,
        None => families::all(),
    };
    let only = &arguments.only;
    cases.retain(|(name, _)| only.is_empty() || only.iter().any(|start| name.starts_with(start)));
    println!(
        "{:<16}{:>8}{:>12}{:>12}{:>8}{:>11}{:>11}{:>8}",
        "case", "rules", "kbprog ms", "tietze ms", "ratio", "kbprog MB", "tietze MB", "ratio"
    );
    let mut ratios = Vec::new();
    for (name, record) in &cases {
        ratios.extend(compare(name, record, &arguments).with_context(|| format!("in {name}"))?);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let worst = ratios.iter().copied().fold(0.0, f64::max);
    println!(
        "{} cases that kbprog finishes in 5 ms or more: geometric mean {mean:.2}, worst {worst:.2}",
        ratios.len()
    );
    Ok(())
}

fn records_in(folder: &Path) -> anyhow::Result<Vec<(String, String)>> {
    let mut records = Vec::new();
    for entry in
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?
    {
        let entry = entry?;
        let text = fs::read_to_string(entry.path()).ok().filter(|text| text.contains("isRWS"));
        records.extend(text.map(|text| (entry.file_name().to_string_lossy().into_owned(), text)));
    }
    records.sort();
    Ok(records)
}

/// Prints the case's line, and returns its ratio of times if that counts.
fn compare(name: &str, record: &str, arguments: &Arguments) -> anyhow::Result<Option<f64>> {
    let scratch = tempfile::tempdir()?;
    let (input, output) = (scratch.path().join("case"), scratch.path().join("ours"));
    fs::write(&input, record)?;
    let limit = Duration::from_secs(arguments.timeout);
    let theirs = best_of(limit, || {
        let mut command = Command::new(&arguments.kbprog);
        command.arg("-silent").arg(&input).stdout(Stdio::null()).stderr(Stdio::null());
        Ok(command)
    })?;
    let ours = best_of(2 * limit, || {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tietze"));
        command.args(["complete", "--kbmag", "--jobs", &arguments.jobs, "--timeout"]);
        command.arg(arguments.timeout.to_string()).arg(&input).stdout(File::create(&output)?);
        Ok(command)
    })?;
    let our_rules = ours.succeeded.then(|| rules_in(&output)).transpose()?;
    if let Some(our_rules) = our_rules.as_ref().filter(|_| theirs.succeeded) {
        ensure!(*our_rules == rules_in(&input.with_extension("kbprog"))?, "the rules differ");
    }
    let count = our_rules.map_or("-".to_owned(), |rules| rules.len().to_string());
    let [their_time, our_time] = [&theirs, &ours].map(|run| {
        format!("{:.1}{}", run.time.as_secs_f64() * 1e3, if run.succeeded { "" } else { "!" })
    });
    let ratio = ours.time.div_duration_f64(theirs.time);
    let (their_memory, our_memory) = (theirs.megabytes, ours.megabytes);
    let remark = if theirs.succeeded && ours.succeeded { "" } else { "  (! did not finish)" };
    println!(
        "{name:<16}{count:>8}{their_time:>12}{our_time:>12}{ratio:>8.2}{their_memory:>11.1}{our_memory:>11.1}{:>8.2}{remark}",
        our_memory / their_memory
    );
    Ok((theirs.succeeded && theirs.time >= SHORTEST).then_some(ratio))
}

/// The rules of a record, with the inverse laws that they need not list.
fn rules_in(path: &Path) -> anyhow::Result<Rules> {
    let problem = Problem::read(path)?;
    Ok(problem.givens().iter().map(|given| given.show(&problem.alphabet())).collect())
}

fn best_of(
    limit: Duration,
    command: impl Fn() -> anyhow::Result<Command>,
) -> anyhow::Result<Measure> {
    let start = Instant::now();
    let mut best = measure(command()?, limit)?;
    for _ in (1..MOST_REPEATS).take_while(|_| start.elapsed() < REPEAT_FOR) {
        best = std::cmp::min_by_key(best, measure(command()?, limit)?, |run| run.time);
    }
    Ok(best)
}

fn measure(mut command: Command, limit: Duration) -> anyhow::Result<Measure> {
    let start = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
    let (done, waiting) = mpsc::channel::<()>();
    let process = child.id().to_string();
    let watchdog = std::thread::spawn(move || {
        if waiting.recv_timeout(limit) == Err(mpsc::RecvTimeoutError::Timeout) {
            let _ = Command::new("kill").args(["-KILL", &process]).status();
        }
    });
    let ended = child.wait4()?;
    let time = start.elapsed();
    drop(done);
    let _ = watchdog.join();
    Ok(Measure {
        time,
        megabytes: ended.rusage.maxrss as f64 / 1e6,
        succeeded: ended.status.success(),
    })
}
