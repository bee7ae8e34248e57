//! The differences between two censuses.

use std::collections::HashMap;

use super::{Diff, Difference, Facts, Topic};
use crate::census::{Census, Family};

/// Compares the families, and the verdict on each pair of equations that both have. How a row was
/// settled is no difference.
pub fn diff_censuses(old: &Census, new: &Census) -> Diff {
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
    let equations = old.family().equations();
    let shared: Vec<[usize; 2]> =
        old_places.iter().zip(0..).filter_map(|(place, index)| Some([index, (*place)?])).collect();
    for rows in &shared {
        let is_searched = [old.row(rows[0]).is_some(), new.row(rows[1]).is_some()];
        if is_searched[0] != is_searched[1] {
            let [old, new] = is_searched.map(|is_searched| is_searched.then(String::new));
            let subject = format!("the verdicts in the row of {}", equations[rows[0]]);
            differences.push(Difference { topic: Topic::Verdict, subject, old, new });
            continue;
        }
        for columns in &shared {
            let verdicts =
                [old.matrix().get(rows[0], columns[0]), new.matrix().get(rows[1], columns[1])];
            if verdicts[0] != verdicts[1] {
                let subject = format!("{} => {}", equations[rows[0]], equations[columns[0]]);
                let [old, new] = verdicts.map(|verdict| Some(verdict.to_string()));
                differences.push(Difference { topic: Topic::Verdict, subject, old, new });
            }
        }
    }
    Diff::new(differences)
}

/// Where each equation of a family is in the other, in any spelling that both identify.
fn places(family: &Family, other: &Family) -> Vec<Option<usize>> {
    let spelled: HashMap<&String, usize> = other.equations().iter().zip(0..).collect();
    let respelled = |text: &str| other.find(text).ok().filter(|_| family.up_to() == other.up_to());
    let place = |text: &String| spelled.get(text).copied().or_else(|| respelled(text));
    family.equations().iter().map(place).collect()
}
