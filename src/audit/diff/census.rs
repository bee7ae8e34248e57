//! The differences between two censuses.

use std::collections::HashMap;

use itertools::Itertools;

use super::{Diff, Difference, Facts, Topic};
use crate::census::magmas::MagmaCensus;
use crate::census::{Census, Family, Results};

/// With millions of cells, a list of all that differ might not fit in memory.
const LISTED_IN_ROW: usize = 100;

/// Compares the families, and the verdict on each pair of equations that both have. How a row was
/// settled is no difference.
pub(super) fn diff_censuses(old: &Census, new: &Census) -> Diff {
    let (old_places, new_places) =
        (places(old.family(), new.family()), places(new.family(), old.family()));
    let [before, after] = [(old, &old_places), (new, &new_places)].map(|(census, places)| {
        let mut facts = Facts::default();
        facts.add(
            Topic::Statement,
            "equations are taken up to",
            census.family().up_to().to_string(),
        );
        let equations = census.family().equations().iter().zip(places);
        for (equation, _) in equations.filter(|(_, place)| place.is_none()) {
            facts.add(Topic::Statement, format!("equation {equation}"), "");
        }
        facts
    });
    let mut differences = before.compare(after);
    let shared: Vec<[usize; 2]> =
        old_places.iter().zip(0..).filter_map(|(place, index)| Some([index, (*place)?])).collect();
    differences.extend(verdicts([old.results(), new.results()], &shared, usize::MAX));
    Diff::new(differences)
}

/// As [`diff_censuses`], for magmas. A row in which more than 100 cells differ is one difference,
/// which counts their verdicts.
pub(super) fn diff_magma_censuses(old: &MagmaCensus, new: &MagmaCensus) -> Diff {
    let [before, after] = [old, new].map(|census| {
        let mut facts = Facts::default();
        facts.add(Topic::Statement, "most operations", census.laws().max_operations().to_string());
        facts
    });
    // A law has the same number in every census.
    let shared: Vec<_> = (0..old.laws().len().min(new.laws().len())).map(|law| [law; 2]).collect();
    let mut differences = before.compare(after);
    differences.extend(verdicts([old.results(), new.results()], &shared, LISTED_IN_ROW));
    Diff::new(differences)
}

/// The cells that differ. `shared` has the places of an equation in the two censuses.
fn verdicts(censuses: [&Results; 2], shared: &[[usize; 2]], most: usize) -> Vec<Difference> {
    let equations = censuses[0].equations();
    let mut differences = Vec::new();
    for rows in shared {
        let mut add = |subject: String, [old, new]: [Option<String>; 2]| {
            differences.push(Difference { topic: Topic::Verdict, subject, old, new });
        };
        let whole_row = || format!("the verdicts in the row of {}", equations[rows[0]]);
        let is_searched = [0, 1].map(|side| censuses[side].is_searched(rows[side]));
        if is_searched[0] != is_searched[1] {
            add(whole_row(), is_searched.map(|is_searched| is_searched.then(String::new)));
            continue;
        }
        let cell = |columns: &[usize; 2]| {
            (columns[0], [0, 1].map(|side| censuses[side].matrix().get(rows[side], columns[side])))
        };
        let changed: Vec<_> =
            shared.iter().map(cell).filter(|(_, [old, new])| old != new).collect();
        if changed.len() > most {
            let counts = [0, 1].map(|side| {
                let verdicts = changed.iter().map(|(_, verdicts)| verdicts[side].to_string());
                let counts = verdicts.sorted().dedup_with_count();
                Some(counts.map(|(count, verdict)| format!("{count} {verdict}")).join(", "))
            });
            add(whole_row(), counts);
            continue;
        }
        for (column, verdicts) in changed {
            let subject = format!("{} => {}", equations[rows[0]], equations[column]);
            add(subject, verdicts.map(|verdict| Some(verdict.to_string())));
        }
    }
    differences
}

/// Where each equation of a family is in the other, in any spelling that both identify.
fn places(family: &Family, other: &Family) -> Vec<Option<usize>> {
    let spelled: HashMap<&String, usize> = other.equations().iter().zip(0..).collect();
    let respelled = |text: &str| other.find(text).ok().filter(|_| family.up_to() == other.up_to());
    let place = |text: &String| spelled.get(text).copied().or_else(|| respelled(text));
    family.equations().iter().map(place).collect()
}
