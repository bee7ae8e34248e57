//! Putting certificates into a Lake project of one's own.

mod files;
mod lakefiles;
mod using;

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::support::{Run, text, tietze};

const BRAID: &str = "lean/traces/Braid.json";

/// What `lake new my lib` writes.
const LAKEFILE: &str = "name = 'my'\ndefaultTargets = ['My']\n[[lean_lib]]\nname = 'My'\n";

/// A user's project.
struct Host(TempDir);

impl Host {
    fn new(lakefile: &str) -> Self {
        let host = Self(TempDir::new().unwrap());
        host.write("lakefile.toml", lakefile);
        host
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn join(&self, file: &str) -> PathBuf {
        self.path().join(file)
    }

    fn write(&self, file: &str, contents: &str) {
        fs::create_dir_all(self.join(file).parent().unwrap()).unwrap();
        fs::write(self.join(file), contents).unwrap();
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.join(file)).unwrap()
    }

    /// Runs a command with `--into` this project.
    fn run(&self, arguments: &[&str], namespace: &str) -> Run {
        let flags = ["--into", text(self.path()), "--namespace", namespace, "--json"];
        tietze(&[arguments, &flags].concat())
    }

    fn emit(&self, path: &str, namespace: &str) -> Run {
        self.run(&["emit", path], namespace)
    }
}
