//! Where a command's problem or trace comes from: a file, standard input, or the command line.

use std::path::{Path, PathBuf};

use anyhow::bail;
use tietze::audit;
use tietze::problem::{Problem, Theory};
use tietze::trace::{CheckedTrace, Trace};

use super::explain::lift;
use super::report::notice;

#[derive(clap::Args)]
pub struct Source {
    /// A problem file, a KBMAG record or a GAP presentation; `-` is standard input
    file: Option<PathBuf>,
    /// Assume an equation, such as 'aba = bab'. With no file, its letters are the generators
    #[arg(long, value_name = "EQUATION")]
    given: Vec<String>,
    /// Decide an equation; 'u != v' claims that it does not follow
    #[arg(long, value_name = "EQUATION")]
    goal: Vec<String>,
    /// With no file: the equations are about a group, where A is the inverse of a
    #[arg(long, conflicts_with_all = ["file", "monoid"])]
    group: bool,
    /// With no file: the equations are about a monoid [default, unless they use an inverse]
    #[arg(long, conflicts_with = "file")]
    monoid: bool,
}

impl Source {
    pub fn load(&self) -> anyhow::Result<Problem> {
        let Some(file) = &self.file else { return self.without_file() };
        let mut problem = read(file)?;
        problem.add_equations(&self.given, &self.goal)?;
        Ok(problem)
    }

    fn without_file(&self) -> anyhow::Result<Problem> {
        if self.given.is_empty() && self.goal.is_empty() {
            bail!("name a problem file (`-` is standard input), or use --given and --goal");
        }
        let theory = self.group.then_some(Theory::Group).or(self.monoid.then_some(Theory::Monoid));
        let problem = Problem::from_equations(theory, &self.given, &self.goal)?;
        if theory.is_none() && problem.theory() == Theory::Monoid {
            note_capital(&problem);
        }
        note_identity(&problem);
        Ok(problem)
    }
}

/// `aA = 1` is a fair equation about a monoid, but was probably meant for a group.
fn note_capital(problem: &Problem) {
    let mut neighbors = problem.generators().windows(2);
    if let Some([small, capital]) = neighbors.find(|pair| pair[0].to_uppercase() == pair[1]) {
        notice(&format!(
            "note: {small} and {capital} are two generators of a monoid; \
             with --group, {capital} is the inverse of {small}"
        ));
    }
}

/// An `e` that only ever stands alone, as in `a^2 = e`, was probably meant for the identity.
fn note_identity(problem: &Problem) {
    let alphabet = problem.alphabet();
    let givens = problem.givens().iter().flat_map(|given| given.show(&alphabet));
    let goals = problem.goals().iter().flat_map(|goal| goal.show(&alphabet));
    let uses: Vec<String> = givens.chain(goals).filter(|side| side.contains('e')).collect();
    if !uses.is_empty() && uses.iter().all(|side| side == "e") {
        notice("note: e is a generator here; the identity is written 1");
    }
}

/// Reads a problem from a file, or from standard input if the path is `-`.
pub fn read(path: &Path) -> anyhow::Result<Problem> {
    if path == Path::new("-") {
        return Ok(Problem::from_reader(std::io::stdin().lock(), "<stdin>")?);
    }
    if !path.exists() && path.to_string_lossy().contains('=') {
        bail!("there is no file {}; an equation goes after --given or --goal", path.display());
    }
    Ok(Problem::read(path)?)
}

/// A replayed trace, with its name if it is a folder's `traces/NAME.json`.
pub struct NamedTrace {
    pub name: Option<String>,
    pub trace: CheckedTrace,
}

impl NamedTrace {
    /// `NAME.GOAL`, as `explain` takes it, or the goal's name alone.
    pub fn qualify(&self, goal: &str) -> String {
        self.name.as_ref().map_or(goal.to_owned(), |name| format!("{name}.{goal}"))
    }
}

/// Reads and replays a trace file, standard input, or all the traces of a folder: at least one.
pub fn read_traces(path: &Path) -> anyhow::Result<Vec<NamedTrace>> {
    let trace = if path == Path::new("-") {
        Trace::from_reader(std::io::stdin().lock(), "<stdin>")?
    } else if path.is_dir() {
        let all = audit::select(path, None).map_err(lift)?.into_iter();
        return Ok(all.map(|each| NamedTrace { name: each.name, trace: each.trace }).collect());
    } else {
        Trace::read(path)?
    };
    Ok(vec![NamedTrace { name: None, trace: trace.check()? }])
}
