//! The equations of a census as Lean data, and how a row's check is cut into theorems.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use crate::census::Family;
use crate::lean::names::{comment_lines, numbers};
use crate::lean::templates::render;
use crate::lean::text::{Text, fill};
use crate::lean::words::derivation;
use crate::problem::{Letter, Word};

/// Equations in one definition.
const PAGE_SIZE: usize = 32;

/// Testing one renaming of one relation, apart from reading its letters.
const RELATION: usize = 10;

/// A theorem is given pages up to this much work, since the kernel frees memory only at its end.
const PART: usize = 200_000;

/// The columns that every row goes through.
pub(super) struct Columns<'a> {
    family: &'a Family,
    pub(super) parts: Vec<Part>,
}

/// The pages that one theorem tests.
#[derive(Default)]
pub(super) struct Part {
    pub(super) pages: usize,
    /// The sides of their relations, in every spelling.
    pub(super) words: BTreeSet<Word>,
}

impl<'a> Columns<'a> {
    pub(super) fn new(family: &'a Family) -> Self {
        let (mut parts, mut part, mut work) = (Vec::new(), Part::default(), 0);
        for page in family.members().chunks(PAGE_SIZE) {
            let relations = || page.iter().flatten();
            let of_page: usize = relations().map(|[u, v]| RELATION + u.len() + v.len()).sum();
            let of_page = of_page * family.renamings().len();
            if work > 0 && work + of_page > PART {
                parts.push(std::mem::take(&mut part));
                work = 0;
            }
            for renaming in family.renamings() {
                part.words.extend(relations().flatten().map(|side| renaming.apply(side)));
            }
            (part.pages, work) = (part.pages + 1, work + of_page);
        }
        parts.push(part);
        Self { family, parts }
    }

    /// How deep its terms nest: along a word, and along each kind of list.
    pub(super) fn depth(&self) -> usize {
        let members = self.family.members();
        let longest = members.iter().flatten().flatten().map(Vec::len).max().unwrap_or(0);
        let relations = members.iter().map(Vec::len).max().unwrap_or(0);
        let lists = members.len() / PAGE_SIZE + PAGE_SIZE + self.family.renamings().len();
        longest + relations + lists + self.family.generators().len()
    }

    /// The source of `Certificate.Equations`, which imports nothing.
    pub(super) fn module(&self, limits: &str) -> String {
        let count = self.family.len().div_ceil(PAGE_SIZE);
        let name = |number| format!("page_{number}{}", if number < count { "," } else { "" });
        let letter = |(number, name)| comment_lines(&format!("{number}: {name}")).concat();
        let legend = self.family.generators().iter().enumerate().map(letter);
        let mut data = self.data();
        data["limits"] = json!(limits);
        data["names"] = json!(fill((1..=count).map(name)));
        data["legend"] = legend.map(|line| line.trim_start().to_owned()).collect();
        let mut text = Text::module([""; 0], false);
        text.add("lean/census_equations", &data);
        text.into_source()
    }

    /// The renamings and the pages, for templates.
    pub(super) fn data(&self) -> Value {
        let family = self.family;
        let column = |index: usize| {
            json!({
                "term": format!("({}, {})", index + 1, relations(family.relations(index))),
                "comment": comment_lines(&family.equations()[index]).concat(),
            })
        };
        let page = |first: usize| {
            let columns: Vec<Value> = (first..family.len()).take(PAGE_SIZE).map(column).collect();
            json!({"number": first / PAGE_SIZE + 1, "columns": columns})
        };
        let renamings = family.renamings().iter().map(|it| format!("[{}]", numbers(&it.letters)));
        json!({
            "renamings": format!("[{}]", renamings.collect::<Vec<_>>().join(", ")),
            "pages": (0..family.len()).step_by(PAGE_SIZE).map(page).collect::<Vec<_>>(),
        })
    }
}

/// A list of equations as a Lean term.
pub(super) fn relations(relations: &[[impl AsRef<[Letter]>; 2]]) -> String {
    let literals: Vec<Value> =
        relations.iter().map(|sides| derivation::literal(sides.each_ref())).collect();
    render("lean/census_relations", &literals)
}
