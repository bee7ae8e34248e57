//! `tietze complete` beside KBMAG's `kbprog`: the same rules, and the ratios of time and memory.
//!
//! `cargo bench --bench kbmag -- KBPROG [FOLDER] [OPTIONS]`
//!
//! FOLDER holds KBMAG records. Without it, our own families are run. `--help` lists the options.

#[path = "support/families.rs"]
mod families;
#[path = "support/measure.rs"]
mod measure;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, ensure};
use clap::Parser;
use measure::{Measure, measure};
use tietze::internals::input::AnyProblem;

const TIETZE: &str = env!("CARGO_BIN_EXE_tietze");

/// Quicker cases measure the start of a process, and are left out of the mean.
const SHORTEST: Duration = Duration::from_millis(5);

#[derive(Parser)]
struct Arguments {
    kbprog: PathBuf,
    folder: Option<PathBuf>,
    /// The threads of tietze
    #[arg(long, default_value = "1")]
    jobs: String,
    /// Seconds for each program on each case
    #[arg(long, default_value_t = 120)]
    timeout: u64,
    /// Run only the cases whose names begin with this
    #[arg(long)]
    only: Vec<String>,
    /// The megabytes of tietze's memory budget
    #[arg(long, default_value = "2048")]
    memory: String,
    /// Compare processor time, not the clock, as suits a busy machine
    #[arg(long)]
    cpu: bool,
    /// Also write the trace of each finished system, untimed, and replay it
    #[arg(long)]
    check: bool,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

type Rules = BTreeSet<[String; 2]>;

fn main() -> anyhow::Result<()> {
    if measure::serve()? {
        return Ok(());
    }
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
    if ratios.is_empty() {
        return Ok(());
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
    let theirs = measure(&[&arguments.kbprog, &"-silent", &input], &output, limit)?;
    let Arguments { jobs, memory, timeout, .. } = arguments;
    let [jobs, memory, timeout] =
        [format!("--jobs={jobs}"), format!("--memory={memory}"), format!("--timeout={timeout}")];
    let ours = measure(
        &[&TIETZE, &"complete", &"--kbmag", &jobs, &memory, &timeout, &input],
        &output,
        3 * limit,
    )?;
    ensure!(matches!(ours.status, Some(0 | 3)), "tietze ended with the status {:?}", ours.status);
    let has_finished = |run: &Measure| run.status == Some(0);
    let our_rules = has_finished(&ours).then(|| rules_in(&output)).transpose()?;
    if let Some(our_rules) = our_rules.as_ref().filter(|_| has_finished(&theirs)) {
        ensure!(*our_rules == rules_in(&input.with_extension("kbprog"))?, "the rules differ");
    }
    if arguments.check && has_finished(&ours) {
        check_trace(&input)?;
    }
    let count = our_rules.map_or("-".to_owned(), |rules| rules.len().to_string());
    let time = |run: &Measure| if arguments.cpu { run.processor } else { run.clock };
    let [their_time, our_time] = [&theirs, &ours].map(|run| {
        format!("{:.1}{}", time(run).as_secs_f64() * 1e3, if has_finished(run) { "" } else { "!" })
    });
    let ratio = time(&ours).div_duration_f64(time(&theirs));
    let (their_memory, our_memory) = (theirs.megabytes, ours.megabytes);
    let remark =
        if has_finished(&theirs) && has_finished(&ours) { "" } else { "  (! did not finish)" };
    println!(
        "{name:<16}{count:>8}{their_time:>12}{our_time:>12}{ratio:>8.2}{their_memory:>11.1}{our_memory:>11.1}{:>8.2}{remark}",
        our_memory / their_memory
    );
    Ok((has_finished(&theirs) && time(&theirs) >= SHORTEST).then_some(ratio))
}

fn check_trace(input: &Path) -> anyhow::Result<()> {
    let folder = input.with_extension("project");
    let [mut write, mut check] = [TIETZE; 2].map(Command::new);
    write.args(["complete", "--timeout=inf"]).arg(input).arg("-o").arg(&folder);
    check.arg("check").arg(&folder);
    for mut command in [write, check] {
        let output = command.output()?;
        ensure!(output.status.success(), "{command:?} failed: {output:?}");
    }
    Ok(())
}

/// The equations of a record, without the laws that the reader adds for its `inverses`.
fn rules_in(path: &Path) -> anyhow::Result<Rules> {
    let AnyProblem::Words(problem) = AnyProblem::read(path)? else {
        anyhow::bail!("{} is no KBMAG record", path.display());
    };
    let rules = problem.givens().iter().filter(|given| !given.name().starts_with("inverse_"));
    Ok(rules.map(|rule| rule.show(&problem.alphabet())).collect())
}
