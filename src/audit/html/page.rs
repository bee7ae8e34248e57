//! Putting a page together from `templates/html`.

use std::io::BufWriter;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;
use handlebars::Handlebars;
use serde::Serialize;
use serde_json::json;
use sha2::{Digest, Sha256};

/// The contents of some files in a folder of `templates/html`.
macro_rules! sources {
    ($folder:literal: $($name:literal),* $(,)?) => {
        &[$(include_str!(concat!("../../../templates/html/", $folder, "/", $name))),*]
    };
}
pub(super) use sources;

/// Styles and scripts in groups, each after those that it builds on.
pub(crate) struct Parts {
    pub(super) styles: &'static [&'static [&'static str]],
    pub(super) scripts: &'static [&'static [&'static str]],
}

const TEMPLATE: &str = include_str!("../../../templates/html/page.hbs");

pub(super) const BASE_STYLE: &str = include_str!("../../../templates/html/shared/page.css");

const SHARED: Parts = Parts {
    styles: &[&[BASE_STYLE], sources!("shared": "viewer.css", "refutation.css")],
    scripts: &[sources!("shared":
        "dom.js", "fragment.js", "page.js", "words.js", "trace.js", "rewriting.js", "unfold.js",
        "stepper.js", "viewer.js", "system.js",
    )],
};

/// What every page about words needs beyond the shared scripts.
pub(super) const WORDS: &[&str] =
    sources!("shared": "matrices.js", "reversing.js", "refutation.js");

/// The same for terms.
pub(super) const TERMS: &[&str] =
    sources!("terms": "notation.js", "trace.js", "saturation.js", "models.js");

pub(super) const TERM_STYLES: &[&str] = sources!("terms": "terms.css");

/// Data as a page holds it: JSON, compressed, in base 64. Nothing in that can end an element.
#[derive(Serialize)]
pub(super) struct Block(String);

impl Block {
    pub(super) fn of(data: &impl Serialize) -> Self {
        let compress = || -> std::io::Result<Vec<u8>> {
            let mut writer = BufWriter::new(GzEncoder::new(Vec::new(), Compression::default()));
            serde_json::to_writer(&mut writer, data)?;
            writer.into_inner()?.finish()
        };
        Self(STANDARD.encode(compress().expect("the data has a JSON form, and memory takes it")))
    }
}

/// The page with the shared parts and these. Its policy lets no other script run and nothing load.
pub(super) fn render(title: &str, own: &Parts, blocks: &[Block]) -> String {
    let script: String =
        SHARED.scripts.iter().chain(own.scripts).copied().flatten().map(|s| unlinked(s)).collect();
    let data = json!({
        "title": title,
        "style": ([SHARED.styles, own.styles].concat().concat().join("\n")),
        "script_hash": STANDARD.encode(Sha256::digest(&script)),
        "script": script,
        "blocks": blocks,
    });
    fill(TEMPLATE, &data)
}

pub(super) fn fill(template: &str, data: &impl Serialize) -> String {
    let mut registry = Handlebars::new();
    registry.set_strict_mode(true);
    registry.render_template(template, data).expect("the template is given the data it uses")
}

/// A module without its imports. A page's modules are joined into one, since a file cannot import
/// from itself; so their top-level names must all differ.
fn unlinked(module: &str) -> String {
    let mut text = String::new();
    let mut is_import = false;
    for line in module.lines() {
        is_import |= line.starts_with("import ");
        if !is_import {
            text.extend([line, "\n"]);
        }
        is_import &= !line.ends_with(';');
    }
    text + "\n"
}
