//! `census magmas`, and the other commands on its folder.

mod folders;
mod oracle;
mod pairs;
mod runs;
mod theorems;

use std::path::Path;
use std::sync::LazyLock;

use serde_json::Value;
use tietze::internals::census::AnyCensus;
use tietze::internals::census::magmas::MagmaCensus;

use super::Folder;
use crate::support::{Run, tietze};

fn arguments(flags: &str) -> Vec<&str> {
    ["census", "magmas"].into_iter().chain(flags.split_whitespace()).collect()
}

fn read(path: &Path) -> MagmaCensus {
    let AnyCensus::Magmas(census) = AnyCensus::read(path).unwrap() else { panic!("about words") };
    *census
}

impl Folder {
    fn run_magmas(&self, flags: &str) -> Run {
        tietze(&[&arguments(flags)[..], &["-o", self.name()]].concat())
    }

    /// The folder of a census of magmas that has no unknown cell.
    #[track_caller]
    fn of_magmas(flags: &str) -> Self {
        let folder = Self::new();
        folder.run_magmas(flags).exits(0);
        folder
    }
}

/// With so little effort the last round, which shards divide, has work to do.
const THREE_FLAGS: &str = "--max-ops 3 --effort 1";

/// One run of the census of three operations, which several tests look at.
struct Three {
    census: MagmaCensus,
    summary: Value,
    files: super::Files,
}

static THREE: LazyLock<Three> = LazyLock::new(|| {
    let folder = Folder::new();
    let summary = folder.run_magmas(&format!("{THREE_FLAGS} --jobs 1 --json")).json();
    let census = read(&folder.path);
    Three { census, summary, files: crate::support::files_in(&folder.path) }
});

/// The counts are those of the Equational Theories Project, among its first laws.
#[test]
fn the_smallest_censuses_have_the_known_counts() {
    for (operations, counts) in [(0, [2, 1, 2]), (1, [7, 23, 5]), (2, [46, 829, 23])] {
        let json = tietze(&arguments(&format!("--max-ops {operations} --json"))).exits(0).json();
        assert_eq!(
            ["equations", "implications", "classes"].map(|key| &json[key]),
            counts.each_ref()
        );
    }
}

#[test]
fn three_operations_have_the_known_counts() {
    let counts = ["equations", "implications", "classes"].map(|key| THREE.summary[key].as_u64());
    assert_eq!(counts, [410, 64_716, 146].map(Some));
}

#[test]
fn the_kinds_of_evidence_add_up() {
    let (summary, evidence) = (&THREE.summary, &THREE.summary["evidence"]);
    let proved = ["proved_directly", "by_duality", "by_transitivity"];
    let proved = proved.map(|key| evidence[key].as_u64().unwrap());
    assert_eq!(summary["implications"], proved.iter().sum::<u64>());
    assert!(proved[1] <= proved[0] && proved[0] < proved[2] / 20, "{proved:?}");
    let models = evidence["models"].as_array().unwrap();
    let refuted = models.iter().map(|count| count["pairs"].as_u64().unwrap());
    assert_eq!(summary["non_implications"], refuted.sum::<u64>());
}

#[test]
fn too_many_operations_are_refused() {
    for operations in ["5", "4000000000"] {
        let run = tietze(&["census", "magmas", "--max-ops", operations]).exits(2);
        assert!(run.stderr.contains("at most 4 operations"), "{run:?}");
    }
}

#[test]
fn views_show_laws_and_their_duals() {
    let show = |view| tietze(&arguments(&format!("--max-ops 1 --show {view}"))).exits(0).stdout;
    assert!(show("classes").contains("x = y <=> x = y ◇ y <=> x = y ◇ z\n"));
    assert!(show("mirror").contains("x = x ◇ y | x = y ◇ x\n"));
    assert!(show("hasse").contains("x = x ◇ y => x = x ◇ x\n"));
}
