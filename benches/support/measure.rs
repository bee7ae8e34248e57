//! The time and the peak memory of a program.
//!
//! A process inherits its peak memory from the one that started it. So each is started by a fresh
//! copy of the benchmark, which has done nothing else.

use std::ffi::OsString;
use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use wait4::Wait4;

/// Holds the [`Job`] of a copy of the benchmark.
const JOB: &str = "TIETZE_BENCH_JOB";

/// A program is run again for about this long, and its best times count.
const REPEAT_FOR: Duration = Duration::from_secs(2);
const MOST_REPEATS: usize = 25;

#[derive(Serialize, Deserialize)]
struct Job {
    words: Vec<OsString>,
    output: OsString,
    limit: Duration,
}

#[derive(Serialize, Deserialize)]
pub struct Measure {
    pub clock: Duration,
    /// User and system time, on all threads.
    pub processor: Duration,
    pub megabytes: f64,
    /// `None` if a signal ended it, as one does at the limit.
    pub status: Option<i32>,
}

/// Runs a command line, with its standard output in a file, and kills it at the limit.
pub fn measure(
    words: &[&dyn AsRef<std::ffi::OsStr>],
    output: &Path,
    limit: Duration,
) -> Result<Measure> {
    let words = words.iter().map(|word| word.as_ref().to_owned()).collect();
    let job = serde_json::to_string(&Job { words, output: output.into(), limit })?;
    let copy = Command::new(std::env::current_exe()?).env(JOB, job).output()?;
    ensure!(copy.status.success(), "{}", String::from_utf8_lossy(&copy.stderr));
    Ok(serde_json::from_slice(&copy.stdout)?)
}

/// If this process is such a copy, does its job and says so.
pub fn serve() -> Result<bool> {
    let Ok(job) = std::env::var(JOB) else {
        return Ok(false);
    };
    let (job, start) = (serde_json::from_str(&job)?, Instant::now());
    let mut best = run(&job)?;
    for _ in (1..MOST_REPEATS).take_while(|_| start.elapsed() < REPEAT_FOR) {
        let Measure { clock, processor, megabytes, status } = run(&job)?;
        let (clock, processor) = (clock.min(best.clock), processor.min(best.processor));
        best = Measure { clock, processor, megabytes: megabytes.max(best.megabytes), status };
    }
    println!("{}", serde_json::to_string(&best)?);
    Ok(true)
}

fn run(Job { words, output, limit }: &Job) -> Result<Measure> {
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).stdout(File::create(output)?).stderr(Stdio::null());
    let (sender, receiver) = mpsc::channel::<u32>();
    let limit = *limit;
    let watchdog = std::thread::spawn(move || {
        if let Ok(process) = receiver.recv()
            && receiver.recv_timeout(limit) == Err(mpsc::RecvTimeoutError::Timeout)
        {
            let _ = Command::new("sh").args(["-c", &format!("kill -KILL {process}")]).status();
        }
    });
    let start = Instant::now();
    let mut child = command.spawn().with_context(|| format!("cannot run {command:?}"))?;
    sender.send(child.id())?;
    let ended = child.wait4()?;
    let clock = start.elapsed();
    drop(sender);
    let _ = watchdog.join();
    Ok(Measure {
        clock,
        processor: ended.rusage.utime + ended.rusage.stime,
        megabytes: ended.rusage.maxrss as f64 / 1e6,
        status: ended.status.code(),
    })
}
