//! The answers of the Equational Theories Project.

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub struct Answers {
    /// The lines of equations.txt.
    pub laws: Vec<String>,
    /// Bit `row * laws + column` is set for an implication, the lowest bit of a byte first.
    bits: Vec<u8>,
}

impl Answers {
    /// Reads equations.txt and implications.bits.xz, with `xz`.
    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join("equations.txt");
        let equations = std::fs::read_to_string(&path)
            .with_context(|| format!("cannot read {}", path.display()))?;
        let xz = Command::new("xz").arg("-dc").arg(folder.join("implications.bits.xz")).output();
        let (bits, laws) = (
            xz.context("cannot run xz")?.stdout,
            Vec::from_iter(equations.lines().map(str::to_owned)),
        );
        ensure!(
            bits.len() == laws.len().pow(2).div_ceil(8),
            "implications.bits.xz has the wrong size"
        );
        Ok(Self { laws, bits })
    }

    /// Laws are numbered from 0.
    pub fn implies(&self, row: usize, column: usize) -> bool {
        let place = row * self.laws.len() + column;
        self.bits[place / 8] >> (place % 8) & 1 == 1
    }
}
