//! Reading and writing census folders.

use std::path::{Path, PathBuf};

use serde_json::json;

use crate::audit::html;
use crate::census::{AnyCensus, Results, View};
use crate::cli::Report;
use crate::cli::certify::add_verification;
use crate::cli::verify::{LeanChoice, hint, verify};
use crate::lean::{Project, Toolchain};
use crate::output::{self, Staged, Temporary};

const EXPLORER: &str = "explorer.html";

/// The flags of the commands that make a census.
#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Certificates")]
pub struct Delivery {
    /// Write the matrix, the results, the evidence, a web page and a Lake project to this folder
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// Have Lean check the project
    #[arg(long)]
    verify: bool,
    /// The Lean that the project asks for
    #[arg(long, value_name = "NAME", default_value_t)]
    toolchain: Toolchain,
    #[command(flatten)]
    lean: LeanChoice,
}

impl Delivery {
    pub fn folder(&self) -> Option<&Path> {
        self.output.as_deref()
    }

    /// Fails before a search whose result could not be written.
    pub fn check_destination(&self) -> anyhow::Result<()> {
        Ok(self.folder().map_or(Ok(()), output::check_destination)?)
    }

    /// The same with no folder, if the run stopped early and the folder has more verdicts than it.
    pub fn sparing(&self, census: &Results, report: &mut Report) -> Self {
        let verdicts = |matrix: &str| matrix.bytes().filter(u8::is_ascii_digit).count();
        let is_better = |folder: &&Path| {
            std::fs::read_to_string(folder.join("matrix.txt"))
                .is_ok_and(|old| verdicts(&old) > verdicts(&census.text(View::Matrix)))
        };
        match census.stopped().and(self.folder()).filter(is_better) {
            Some(folder) => {
                let folder = folder.display();
                report.text += &format!("kept {folder}, which has more verdicts than this run\n");
                Self { output: None, ..self.clone() }
            }
            None => self.clone(),
        }
    }

    /// Writes the folder, if one was asked for, and adds that to the report.
    pub fn write(&self, census: &AnyCensus, report: &mut Report) -> anyhow::Result<()> {
        if let Some(folder) = self.folder() {
            write_folder(census, folder, &self.toolchain)?;
            let hint = if self.verify { String::new() } else { hint(folder) };
            report.text += &format!("wrote {}{hint}\n", folder.display());
            if census.results().shard().is_none() {
                report.text +=
                    &format!("to explore it, open {}\n", folder.join(EXPLORER).display());
            }
            report.json["output"] = json!(folder.display().to_string());
        }
        Ok(())
    }

    /// Has Lean check the census, if that was asked for, and adds that to the report.
    pub fn verify(
        &self,
        census: &AnyCensus,
        jobs: Option<usize>,
        report: &mut Report,
    ) -> anyhow::Result<()> {
        let verified = match self.folder() {
            _ if !self.verify => return Ok(()),
            Some(folder) => verify(folder, &self.lean, jobs)?,
            None => {
                let temporary = Temporary::new()?;
                write_folder(census, &temporary.path(), &self.toolchain)?;
                verify(&temporary.path(), &self.lean, jobs)?
            }
        };
        add_verification(report, verified);
        Ok(())
    }
}

/// Writes all that a census folder holds, whole or not at all.
pub fn write_folder(
    census: &AnyCensus,
    folder: &Path,
    toolchain: &Toolchain,
) -> anyhow::Result<()> {
    let mut staged = Staged::new(folder)?;
    match census {
        AnyCensus::Words(census) => {
            for (name, contents) in Project::of_census(census, toolchain).files() {
                staged.add(name, contents)?;
            }
            if census.results().shard().is_none() {
                staged.add(EXPLORER, html::explorer(census))?;
            }
        }
        AnyCensus::Magmas(census) => {
            for (name, contents) in Project::of_magma_census(census, toolchain).files() {
                staged.add(name, contents)?;
            }
            if census.results().shard().is_none() {
                staged.add(EXPLORER, html::magma_explorer(census))?;
            }
        }
    }
    Ok(staged.commit()?)
}
