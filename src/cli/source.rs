//! Where a command's problem comes from: a file, standard input, or the command line.

use std::path::{Path, PathBuf};

use anyhow::bail;

use super::notes::{note_capital, note_identity, note_missing_theory, note_variables, noted};
use crate::input::{AnyProblem, Input, is_about_magmas};
use crate::problem::poly::{PolyProblem, PolyTheory};
use crate::problem::terms::TermProblem;
use crate::problem::{Problem, Theory};

#[derive(clap::Args)]
pub struct Source {
    /// A problem file, a KBMAG record, a GAP presentation, TPTP or SAIR's JSON lines; `-` is standard input, B8+ the
    /// braid monoid on 8 strands and B8 the group
    file: Option<PathBuf>,
    /// Assume an equation, such as 'aba = bab', 'x ◇ y = y ◇ x' or Equation43. With no file, a word's letters are the
    /// generators
    #[arg(long, value_name = "EQUATION", allow_hyphen_values = true)]
    given: Vec<String>,
    /// Decide an equation; 'u != v' or 'not Equation43' claims that it does not follow
    #[arg(long, value_name = "EQUATION", allow_hyphen_values = true)]
    goal: Vec<String>,
    /// With no file: the equations are about a group, where A is the inverse of a
    #[arg(long, conflicts_with_all = ["file", "monoid"])]
    group: bool,
    /// With no file: the equations are about a monoid [default, unless they use an inverse]
    #[arg(long, conflicts_with = "file")]
    monoid: bool,
    /// With no file: the equations are about the braids on this many strands, with generators a, b, c, … or s1, s2, …
    #[arg(long, value_name = "STRANDS", conflicts_with_all = ["file", "magma", "terms", "Polynomials", "order"])]
    braid: Option<usize>,
    /// With no file: the equations are laws of a magma [default, if they have ◇ or a law's number]
    #[arg(long, conflicts_with_all = ["file", "group", "monoid"])]
    magma: bool,
    /// With no file: the equations are laws in these variables, as in x,y,z; other names are operations
    #[arg(long, value_name = "VARIABLES", conflicts_with_all = ["file", "group", "monoid", "magma"])]
    terms: Option<String>,
    #[command(flatten)]
    polynomials: Polynomials,
    /// With --ring, --algebra or --rig: lex, grlex or grevlex, the first variable largest [default: grevlex]
    #[arg(long, requires = "Polynomials", conflicts_with_all = ["file", "group", "monoid", "magma", "terms"])]
    order: Option<String>,
}

#[derive(clap::Args)]
#[group(multiple = false, conflicts_with_all = ["file", "group", "monoid", "magma", "terms"])]
struct Polynomials {
    /// With no file: the equations are between polynomials, as in 'QQ x y' or ZZ/8; variables that are left out are
    /// the letters met
    #[arg(long, value_name = "RING")]
    ring: Option<String>,
    /// With no file: as --ring, with variables that do not commute
    #[arg(long, value_name = "RING")]
    algebra: Option<String>,
    /// With no file: as --algebra, with the second operation ∘ or @
    #[arg(long, value_name = "RING")]
    rig: Option<String>,
}

impl Polynomials {
    fn declaration(&self) -> Option<(PolyTheory, &str)> {
        let flags = [
            (PolyTheory::Ring, &self.ring),
            (PolyTheory::Algebra, &self.algebra),
            (PolyTheory::Rig, &self.rig),
        ];
        flags.into_iter().find_map(|(theory, text)| Some((theory, text.as_deref()?)))
    }
}

impl Source {
    /// All that the file holds. With equations added, that must be one problem.
    pub fn input(&self) -> anyhow::Result<Input> {
        self.assemble().map(noted)
    }

    fn assemble(&self) -> anyhow::Result<Input> {
        let Some(file) = &self.file else { return self.without_file().map(Input::Problem) };
        let input = read_input(file)?;
        if self.given.is_empty() && self.goal.is_empty() {
            return Ok(input);
        }
        let mut problem = input.into_problem()?;
        problem.add_equations(&self.given, &self.goal)?;
        Ok(Input::Problem(problem))
    }

    /// The folder of problems, if that is what was named.
    pub fn folder(&self) -> anyhow::Result<Option<&Path>> {
        let is_folder = |path: &&Path| path.is_dir() && named_braids(path).is_none();
        let folder = self.file.as_deref().filter(is_folder);
        if folder.is_some() && !(self.given.is_empty() && self.goal.is_empty()) {
            bail!("--given and --goal add to one problem, and a folder was named");
        }
        Ok(folder)
    }

    pub fn load(&self) -> anyhow::Result<AnyProblem> {
        Ok(self.input()?.into_problem()?)
    }

    /// The file's name without its folder and extension.
    pub fn name(&self) -> String {
        let stem =
            self.file.as_deref().filter(|file| *file != Path::new("-")).and_then(Path::file_stem);
        stem.map_or("stdin".to_owned(), |stem| stem.to_string_lossy().into_owned())
    }

    fn without_file(&self) -> anyhow::Result<AnyProblem> {
        let theory = self.group.then_some(Theory::Group).or(self.monoid.then_some(Theory::Monoid));
        if let Some(strands) = self.braid {
            let problem = Problem::braids_with(theory, strands, &self.given, &self.goal)?;
            return Ok(AnyProblem::Words(problem));
        }
        if self.given.is_empty() && self.goal.is_empty() {
            bail!("name a problem file (`-` is standard input), or use --given and --goal");
        }
        if let Some((theory, ring)) = self.polynomials.declaration() {
            let order = self.order.as_deref();
            let problem = PolyProblem::from_equations(theory, ring, order, &self.given, &self.goal);
            return Ok(AnyProblem::Polynomials(problem?));
        }
        let mut equations = self.given.iter().chain(&self.goal);
        let mut problem = match &self.terms {
            Some(variables) => TermProblem::with_variables(variables)?,
            None if self.magma || theory.is_none() && equations.any(|it| is_about_magmas(it)) => {
                TermProblem::magma()
            }
            None => return self.words(theory).map(AnyProblem::Words),
        };
        problem.add_equations(&self.given, &self.goal)?;
        Ok(AnyProblem::Terms(problem))
    }

    fn words(&self, theory: Option<Theory>) -> anyhow::Result<Problem> {
        let equations = Vec::from_iter(self.given.iter().chain(&self.goal).map(String::as_str));
        let problem = Problem::from_equations(theory, &self.given, &self.goal);
        if theory.is_none() && problem.is_err() {
            note_missing_theory(&equations);
        }
        let problem = problem?;
        if theory.is_none() && problem.theory() == Theory::Monoid {
            note_capital(&problem);
        }
        if !self.monoid {
            note_variables(&problem, &equations);
        }
        note_identity(&problem);
        Ok(problem)
    }
}

/// The braid monoid `B8+` or the group `B8`, unless a file has that name.
fn named_braids(path: &Path) -> Option<(Theory, usize)> {
    let name = path.to_str().filter(|_| !path.is_file())?.strip_prefix('B')?;
    let (theory, digits) =
        name.strip_suffix('+').map_or((Theory::Group, name), |digits| (Theory::Monoid, digits));
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then(|| (theory, digits.parse().unwrap_or(usize::MAX)))
}

/// Reads a file, or standard input if the path is `-`, or else takes the braids that it names.
fn read_input(path: &Path) -> anyhow::Result<Input> {
    if path == Path::new("-") {
        return Ok(Input::from_reader(std::io::stdin().lock(), "<stdin>")?);
    }
    if let Some((theory, strands)) = named_braids(path) {
        let none: &[&str] = &[];
        let problem = Problem::braids_with(Some(theory), strands, none, none)?;
        return Ok(Input::Problem(AnyProblem::Words(problem)));
    }
    if let Some(text) = path.to_str().filter(|text| text.starts_with('<') && !path.exists()) {
        return Ok(Input::from_reader(text.as_bytes(), "<argument>")?);
    }
    if !path.exists() && path.to_string_lossy().contains('=') {
        bail!("there is no file {}; an equation goes after --given or --goal", path.display());
    }
    Ok(Input::read(path)?)
}

/// Reads a file that holds one problem.
pub fn read_any(path: &Path) -> anyhow::Result<AnyProblem> {
    Ok(noted(read_input(path)?).into_problem()?)
}

/// Reads a file that holds a monoid or a group.
pub fn read(path: &Path) -> anyhow::Result<Problem> {
    match read_any(path)? {
        AnyProblem::Words(problem) => Ok(problem),
        AnyProblem::Polynomials(_) => {
            bail!("{} is about polynomials; this needs a monoid or a group", path.display())
        }
        AnyProblem::Terms(_) => {
            bail!("{} is about terms; this needs a monoid or a group", path.display())
        }
    }
}
