//! `tietze complete` beside Singular: the same reduced bases, and the time that they take.
//!
//! `cargo bench --bench singular -- [--ideals N] [--seed N] [--timeout SECONDS] [FAMILY…]`
//!
//! Both run on one thread. The time of `tietze` is that of the whole command, which reads the file,
//! records every step and prints the basis. Singular's is that of the one call, by its own timer.

#[path = "support/ideals.rs"]
mod ideals;
#[path = "support/measure.rs"]
mod measure;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use ideals::Ideal;
use itertools::Itertools;
use tietze::Budget;
use tietze::internals::poly;
use tietze::internals::problem::poly::{PolyProblem, Polynomial};
use tietze::internals::trace::Keep;

/// Singular's name for the characteristic, and ours for the field.
const FIELDS: [(u32, &str); 2] = [(0, "QQ"), (32003, "ZZ/32003")];

/// Singular's name for each order, and ours.
const ORDERS: [(&str, &str); 3] = [("dp", "grevlex"), ("Dp", "grlex"), ("lp", "lex")];

#[derive(Parser)]
struct Arguments {
    /// The ideals to time
    #[arg(default_values = ["cyclic-6", "katsura-6", "katsura-7"])]
    families: Vec<String>,
    /// How many random ideals to compare, each over both fields
    #[arg(long, default_value_t = 200)]
    ideals: usize,
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The seconds for each run. One of Singular's that does not end counts with this time
    #[arg(long, default_value_t = 60)]
    timeout: u64,
    #[arg(long, default_value = "Singular")]
    singular: PathBuf,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<()> {
    if measure::serve()? {
        return Ok(());
    }
    let (arguments, scratch) = (Arguments::parse(), tempfile::tempdir()?);
    if Command::new(&arguments.singular).arg("--dump-versiontuple").output().is_err() {
        println!("skipped: this benchmark needs Singular");
        return Ok(());
    }
    compare_bases(&arguments, scratch.path())?;
    compare_times(&arguments, scratch.path())
}

fn singular_ring(ideal: &Ideal, characteristic: u32, order: &str) -> String {
    let (variables, givens) = (ideal.variables.join(","), ideal.givens.join(","));
    format!("ring r = {characteristic},({variables}),{order}; short = 0; ideal i = {givens};\n")
}

/// What a script prints, or None if it takes too long.
fn singular(script: &str, arguments: &Arguments, scratch: &Path) -> Result<Option<String>> {
    let file = scratch.join("script.sing");
    std::fs::write(&file, format!("{script}\nquit;\n"))?;
    let mut command = Command::new("timeout");
    command.args(["--signal=KILL", &arguments.timeout.to_string()]).arg(&arguments.singular);
    let output = command.args(["--quiet", "--no-tty"]).arg(file).output()?;
    let printed = String::from_utf8(output.stdout)?;
    ensure!(!printed.contains('?'), "Singular failed: {printed}");
    Ok(output.status.success().then_some(printed))
}

/// Random ideals, in each order in turn. A basis or a dimension that differs is an error.
fn compare_bases(arguments: &Arguments, scratch: &Path) -> Result<()> {
    let mut random = fastrand::Rng::with_seed(arguments.seed);
    let budget = Budget::default().timeout(Duration::from_secs(arguments.timeout));
    let (mut sizes, mut unfinished) = (Vec::new(), 0);
    for (their_order, order) in ORDERS.iter().cycle().take(arguments.ideals) {
        let ideal = Ideal::random(&mut random);
        for (characteristic, field) in FIELDS {
            let script = singular_ring(&ideal, characteristic, their_order)
                + "option(redSB); ideal g = groebner(i); vdim(g); string(g);";
            let Some(printed) = singular(&script, arguments, scratch)? else {
                unfinished += 1;
                continue;
            };
            let (dimension, listed) = printed.trim().split_once('\n').context("no basis")?;
            let text = ideal.problem(field, order);
            let problem: PolyProblem = text.parse()?;
            let read = |each| Ok(problem.ring().monic(&problem.ring().parse(each)?));
            let mut theirs: Vec<Polynomial> = listed.split(',').map(read).collect::<Result<_>>()?;
            theirs.retain(|each| !each.is_zero());
            let mut basis = poly::complete(&problem, &budget, Keep::Needed);
            let ours = basis.polynomials();
            let is_same = ours.len() == theirs.len() && ours.iter().all(|it| theirs.contains(it));
            if !basis.is_complete() {
                println!("tietze did not finish\n{text}");
                continue;
            }
            ensure!(is_same, "the bases differ for\n{text}");
            let size = basis.size().map(|size| size.to_string().replace("infinite", "-1"));
            ensure!(size.as_deref() == Some(dimension), "the dimensions differ for\n{text}");
            basis.trace()?;
            sizes.push(ours.len());
        }
    }
    let (count, larger) = (sizes.len(), sizes.iter().filter(|&&size| size > 1).count());
    let largest = sizes.iter().max().unwrap_or(&0);
    println!("{count} bases agree and replay: {larger} of several polynomials, up to {largest}");
    println!("{unfinished} were not finished by Singular");
    Ok(())
}

/// The least seconds of a call that is repeated for about two seconds, or None if it does not end.
fn time_call(ring: &str, call: &str, arguments: &Arguments, scratch: &Path) -> Result<Option<f64>> {
    let script = format!(
        "system(\"--ticks-per-sec\", 1000000); {ring} ideal g; matrix t; int start; int n;
        int begun = rtimer;
        for (n = 0; n < 25 && rtimer - begun < 2000000; n++) {{
            start = rtimer; g = {call}; print(rtimer - start);
        }}"
    );
    let Some(printed) = singular(&script, arguments, scratch)? else { return Ok(None) };
    let times: Vec<f64> = printed.lines().map(|line| line.trim().parse()).try_collect()?;
    Ok(times.into_iter().reduce(f64::min).map(|microseconds| microseconds / 1e6))
}

fn compare_times(arguments: &Arguments, scratch: &Path) -> Result<()> {
    let (file, output) = (scratch.join("problem.tz"), scratch.join("output"));
    let (limit, mut ratios) = (Duration::from_secs(arguments.timeout), [Vec::new(), Vec::new()]);
    println!("{:<20} {:>9} {:>5} {:>9} {:>9}", "seconds", "tietze", "MB", "std", "liftstd");
    for (family, (characteristic, field)) in arguments.families.iter().cartesian_product(FIELDS) {
        let ideal = Ideal::named(family).context("expected cyclic-N or katsura-N")?;
        std::fs::write(&file, ideal.problem(field, "grevlex"))?;
        let tietze = env!("CARGO_BIN_EXE_tietze");
        let cost = measure::measure(&[&tietze, &"complete", &file, &"-j", &"1"], &output, limit)?;
        ensure!(cost.status == Some(0), "{family} over {field} was not completed");
        let ours = cost.clock.as_secs_f64();
        print!("{:<20} {ours:>9.4} {:>5.0}", format!("{family} {field}"), cost.megabytes);
        for (call, ratios) in ["std(i)", "liftstd(i, t)"].iter().zip(&mut ratios) {
            let ring = singular_ring(&ideal, characteristic, "dp");
            let theirs = time_call(&ring, call, arguments, scratch)?;
            print!(
                " {:>9}",
                theirs.map_or(format!("> {}", arguments.timeout), |it| format!("{it:.4}"))
            );
            ratios.push(ours / theirs.unwrap_or(limit.as_secs_f64()));
        }
        println!();
    }
    let [plain, lifted] =
        ratios.map(|all| (all.iter().map(|it| it.ln()).sum::<f64>() / all.len() as f64).exp());
    println!("geometric mean: {plain:.3} of std, {lifted:.4} of liftstd");
    Ok(())
}
