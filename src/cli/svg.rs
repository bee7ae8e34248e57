//! The flag `--svg`, by which a command draws its result too.

use std::path::{Path, PathBuf};

use anyhow::bail;
use serde_json::json;

use super::Report;
use super::certify::Certify;
use crate::audit::Picture;

#[derive(clap::Args)]
pub struct Svg {
    /// Draw the diagram in this file, which must be new or an earlier picture; with -, print it in place of the text
    #[arg(long, value_name = "FILE", value_parser = parse_file)]
    svg: Option<PathBuf>,
}

/// Refuses a name that promises another format.
pub fn parse_file(text: &str) -> anyhow::Result<PathBuf> {
    let extension = Path::new(text).extension().map(|it| it.to_string_lossy().to_lowercase());
    match extension.as_deref() {
        Some(format) if super::draw::CONVERTED.contains(&format) => {
            bail!("this picture is SVG; for .{format}, convert that")
        }
        Some("dot" | "gv") => bail!("this picture is drawn as SVG only"),
        _ => Ok(text.into()),
    }
}

impl Svg {
    /// Refuses to print the picture where lines about a certificate would follow it.
    pub fn check_beside(&self, certify: &Certify) -> anyhow::Result<()> {
        if certify.is_wanted() && self.svg.as_deref() == Some(Path::new("-")) {
            bail!("with a certificate there is more to print than the picture; give --svg a file");
        }
        Ok(())
    }

    /// Draws the picture if it is wanted, and adds it or its file's name to the report.
    pub fn add_to(
        &self,
        report: &mut Report,
        draw: impl FnOnce() -> anyhow::Result<Picture>,
    ) -> anyhow::Result<()> {
        self.svg.as_deref().map_or(Ok(()), |file| deliver(&draw()?, file, report))
    }
}

/// The file `-` is standard output, which then holds nothing but the picture.
pub fn deliver(picture: &Picture, file: &Path, report: &mut Report) -> anyhow::Result<()> {
    if file == Path::new("-") {
        report.json["picture"] = json!(picture.text);
        report.text.clone_from(&picture.text);
    } else {
        picture.write(file)?;
        report.json["output"] = json!(file.display().to_string());
        report.text += &format!("wrote {}\n", file.display());
    }
    Ok(())
}
