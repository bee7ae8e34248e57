//! The style `compact`: the polynomials and their steps as data, for `Tietze/Ideal.lean`.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use dashu_int::{IBig, UBig};
use itertools::Itertools;
use serde_json::json;

use super::derivation::{Derivation, Entry, work};
use super::formula::Formula;
use super::packing::{Layout, cofactor_size, literal, monomial_size};
use super::statement::{Equation, Scalars};
use crate::lean::bits::width;
use crate::lean::pages::balanced;
use crate::lean::templates::render;
use crate::lean::text::Text;
use crate::limits;
use crate::problem::poly::{Cofactor, Polynomial, Sum};
use crate::trace::LemmaId;
use crate::trace::poly::Source;

pub(in crate::lean) const IMPORT: &str = "Tietze.Ideal";

/// The [`work`] of one theorem. The kernel keeps every term that it meets until a theorem ends.
const PART_WORK: usize = 20_000;

/// The place of its source in the table, its coefficient and its cofactor.
type Step = (usize, IBig, Cofactor);

/// A polynomial of the table, and how it follows from earlier ones.
struct Row<'a> {
    polynomial: Cow<'a, Polynomial>,
    divisor: UBig,
    steps: Vec<Step>,
    /// The theorem that checks it. The givens are in part 0.
    part: usize,
}

/// A theorem of `Steps`.
struct Part {
    is_rational: bool,
    work: usize,
}

pub(super) struct Table<'a> {
    derivation: &'a Derivation<'a>,
    /// The givens that the proofs use.
    givens: BTreeSet<u32>,
    rows: Vec<Row<'a>>,
    parts: Vec<Part>,
    places: BTreeMap<Source, usize>,
    /// The place of each conclusion.
    conclusions: Vec<usize>,
}

impl<'a> Table<'a> {
    pub(super) fn new(derivation: &'a Derivation<'a>) -> Self {
        let Derivation { entries, conclusions, .. } = derivation;
        let all = entries.values().chain(conclusions.iter().map(|conclusion| &conclusion.entry));
        let givens = all.flat_map(|entry| &entry.summands).filter_map(|summand| match summand.by {
            Source::Given(index) => Some(index),
            Source::Lemma(_) => None,
        });
        let givens: BTreeSet<u32> = givens.collect();
        let divides = givens.iter().any(|&index| entries[&Source::Given(index)].is_rational);
        let mut table = Self {
            derivation,
            givens: givens.clone(),
            rows: Vec::new(),
            parts: vec![Part { is_rational: divides, work: PART_WORK }],
            places: BTreeMap::new(),
            conclusions: vec![0; conclusions.len()],
        };
        for source in givens.into_iter().map(Source::Given) {
            table.places.insert(source, table.rows.len());
            let polynomial = Cow::Borrowed(&entries[&source].polynomial);
            table.rows.push(Row { polynomial, divisor: UBig::ONE, steps: Vec::new(), part: 0 });
        }
        // What needs no division comes first, for the theorems that have none.
        for is_rational in [false, true] {
            let is_due = |entry: &Entry| (divides || entry.is_rational) == is_rational;
            for (id, entry) in derivation.lemmas().filter(|(_, entry)| is_due(entry)) {
                let place = table.add(entry, is_rational);
                table.places.insert(Source::Lemma(id), place);
            }
            for (index, conclusion) in conclusions.iter().enumerate() {
                if is_due(&conclusion.entry) {
                    table.conclusions[index] = table.add(&conclusion.entry, is_rational);
                }
            }
        }
        table
    }

    /// Adds an entry, and returns its place. If it is too much for one theorem, partial sums of its
    /// steps come before it.
    fn add(&mut self, entry: &'a Entry, is_rational: bool) -> usize {
        let ring = self.derivation.setting.ring;
        let (mut steps, mut cost) = (Vec::<Step>::new(), 0);
        for summand in &entry.summands {
            if cost > PART_WORK {
                let mut sum = Sum::new(ring);
                for (place, coefficient, cofactor) in &steps {
                    let polynomial = &self.rows[*place].polynomial;
                    sum.add_multiple(&coefficient.clone().into(), cofactor, polynomial)
                        .expect("a checked step is within the limit");
                }
                let place = self.push(Cow::Owned(sum.finish()), UBig::ONE, steps, is_rational);
                (steps, cost) = (vec![(place, IBig::ONE, ring.identity())], 0);
            }
            let place = self.places[&summand.by];
            cost += work(&self.rows[place].polynomial, &summand.coefficient);
            steps.push((place, summand.coefficient.clone(), summand.cofactor.clone()));
        }
        self.push(Cow::Borrowed(&entry.polynomial), entry.divisor.clone(), steps, is_rational)
    }

    fn push(
        &mut self,
        polynomial: Cow<'a, Polynomial>,
        divisor: UBig,
        steps: Vec<Step>,
        is_rational: bool,
    ) -> usize {
        let costs = steps.iter().map(|(place, by, _)| work(&self.rows[*place].polynomial, by));
        let work = costs.sum::<usize>() + work(&polynomial, &divisor.clone().into());
        match self.parts.last_mut() {
            Some(part) if part.is_rational == is_rational && part.work + work <= PART_WORK => {
                part.work += work;
            }
            _ => self.parts.push(Part { is_rational, work }),
        }
        self.rows.push(Row { polynomial, divisor, steps, part: self.parts.len() - 1 });
        self.rows.len() - 1
    }

    fn scalars(&self, part: usize) -> Scalars<'a> {
        Scalars::of(self.derivation.setting.ring, self.parts[part].is_rational)
    }

    /// The theorem of a part, as a proof for these scalars.
    fn progress(&self, prefix: &str, part: usize, scalars: Scalars) -> String {
        let wider = (scalars != self.scalars(part)).then(|| scalars.spell(false));
        render(
            "lean/poly/compact_progress",
            &json!({"prefix": prefix, "part": part, "wider": wider}),
        )
    }

    fn layout(&self) -> Layout<'a> {
        let Derivation { setting, conclusions, .. } = self.derivation;
        let terms = self.rows.iter().flat_map(|row| &row.polynomial.terms);
        let cofactors = self.rows.iter().flat_map(|row| &row.steps).map(|step| &step.2);
        let equations = setting.givens.iter().chain(conclusions.iter().map(|it| &it.equation));
        // The sides have been multiplied out within the limit, whatever their bound says.
        let sides = equations.flat_map(|equation| &equation.sides).map(Formula::degree);
        let sizes = (terms.map(|term| monomial_size(&term.1)))
            .chain(cofactors.map(cofactor_size))
            .chain(sides.map(|degree| degree.min(limits::WORD_LENGTH as u64)));
        Layout {
            ring: setting.ring,
            size_bits: width(sizes.max().unwrap_or(0)),
            place_bits: width(self.rows.len() as u64),
        }
    }

    /// Writes the table and the theorems that check it, and returns the line of each lemma's.
    pub(super) fn write(&self, text: &mut Text) -> BTreeMap<LemmaId, usize> {
        let (Derivation { setting, entries, .. }, layout) = (self.derivation, self.layout());
        let given =
            |&index: &u32| claim(&setting.givens[index as usize], &entries[&Source::Given(index)]);
        let tree = balanced(self.rows.iter().map(|row| layout.polynomial(&row.polynomial)));
        let data = json!({
            "monomials": layout.monomials(),
            "givens": self.givens.iter().map(given).collect_vec(),
            "place_bits": layout.place_bits,
            "tree": tree,
            "scalars": self.scalars(0).spell(false),
            "count": self.givens.len(),
        });
        let mut lines = vec![text.add("lean/poly/compact_begin", &data)];
        let mut count = self.givens.len();
        for rows in self.rows[count..].chunk_by(|a, b| a.part == b.part) {
            let recipe = |row: &Row| {
                let steps = row.steps.iter().map(|(place, by, cofactor)| (*place, by, cofactor));
                json!({"divisor": literal(&row.divisor), "blocks": layout.steps(steps)})
            };
            let (part, scalars) = (rows[0].part, self.scalars(rows[0].part));
            count += rows.len();
            let data = json!({
                "part": part,
                "scalars": scalars.spell(false),
                "count": count,
                "previous": self.progress("", part - 1, scalars),
                "recipes": rows.iter().map(recipe).collect_vec(),
            });
            lines.push(text.add("lean/poly/compact_part", &data));
        }
        text.end("Steps");
        let line = |id| (id, lines[self.rows[self.places[&Source::Lemma(id)]].part]);
        self.derivation.lemmas().map(|(id, _)| line(id)).collect()
    }

    /// The proof of the conclusion at this place.
    pub(super) fn proof(&self, index: usize) -> String {
        let (setting, conclusion) = (&self.derivation.setting, &self.derivation.conclusions[index]);
        let (names, place) = (&setting.names, self.conclusions[index]);
        let data = json!({
            "theory": setting.theory(),
            "progress": self.progress("Steps.", self.rows[place].part, conclusion.scalars),
            "domain": conclusion.scalars.spell(true),
            "w": setting.is_rig().then_some(&names.w),
            "values": super::list(names.variables.iter()),
            "givens": self.givens.iter().map(|&at| names.source(Source::Given(at))).collect_vec(),
            "place": place,
            "claim": claim(&conclusion.equation, &conclusion.entry),
        });
        render("lean/poly/compact_proof", &data)
    }
}

/// A `Tietze.Poly.Claim`, without brackets.
fn claim(equation: &Equation, entry: &Entry) -> String {
    let [lhs, rhs] = equation.sides.each_ref().map(Formula::data);
    format!(".mk {lhs} {rhs} {}", literal(&entry.factor))
}
