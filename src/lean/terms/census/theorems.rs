//! The statements and proofs of a census of magmas.

use itertools::Itertools;
use num_bigint::BigUint;
use serde_json::json;

use super::{Item, Plan};
use crate::census::magmas::{Countermodel, Proof};
use crate::lean::draft::roots;
use crate::lean::names::comment_lines;
use crate::lean::statement::Statement;
use crate::lean::templates::render;
use crate::lean::terms::compact::{Derivations, Labels};
use crate::lean::terms::derivation::{self, Size};
use crate::lean::terms::names::{Spelling, definition};
use crate::lean::terms::statement;
use crate::lean::text::{Text, fill};
use crate::problem::terms::{Equation, Term};

impl Plan<'_> {
    /// Writes an item, and returns how deep its terms nest.
    pub(super) fn write(&self, item: &Item, text: &mut Text) -> usize {
        match item {
            Item::Implications(proof, place) => write_implications(proof, *place, text),
            Item::Model(model, name, refuted) => {
                let (finite, schedule) = self.finite(model).expect("the plan holds no other model");
                let witness = |&law: &usize| finite.witness(&self.laws.all()[law]);
                let witnesses = refuted.iter().map(witness).collect_vec();
                let width = witnesses.iter().map(BigUint::bits).max().unwrap_or(0);
                let packed = witnesses.iter().rfold(BigUint::ZERO, |all, one| (all << width) + one);
                let list = |laws: &[usize]| {
                    let mut names = laws.iter().map(|&law| format!("law_{}", law + 1));
                    fill(names.join(", ").split(' ').map(str::to_owned))
                };
                let data = json!({
                    "comment": comment_lines(&finite.describe().join("\n")),
                    "name": name,
                    "proposition": facts(model, refuted),
                    "literal": finite.literal(),
                    "lists": [list(model.satisfies()), list(refuted)],
                    "proof": schedule.proof(),
                    "width": width,
                    "witnesses": format!("{packed:#x}"),
                });
                text.add("lean/magmas/model", &data);
                model.satisfies().len() + refuted.len()
            }
            Item::Dual(law) => {
                self.write_dual(*law, text);
                0
            }
        }
    }

    pub(super) fn duality(&self, law: usize) -> Statement {
        let [own, dual] = [law, self.laws.dual(law)].map(number);
        let mut stated = statement::implication(format!("{}_dual", definition(own)), [own, dual]);
        stated.conclusion = render("lean/magmas/opposite", &definition(dual));
        stated
    }

    /// In the opposite magma the dual is the law itself, but for its names and the order of its sides.
    fn write_dual(&self, law: usize, text: &mut Text) {
        let [own, dual] = [law, self.laws.dual(law)].map(|law| &self.laws.all()[law]);
        let variables = self.signature.variable_names(dual.variable_count());
        let renaming = |reverse: bool| {
            let [lhs, rhs] = dual.sides(reverse).map(Term::mirrored);
            let values = own.values_for(&lhs, &rhs)?.into_iter();
            let values = values.map(|value| Spelling::Diamond.argument(value, &variables));
            Some((values.collect_vec(), reverse))
        };
        let (values, reverse) =
            renaming(false).or_else(|| renaming(true)).expect("a dual is a mirror image");
        let data = json!({
            "declaration": self.duality(law).declaration(),
            "variables": variables,
            "values": values,
            "reverse": reverse,
        });
        text.add("lean/magmas/dual", &data);
    }

    pub(super) fn law_data(&self, law: usize) -> serde_json::Value {
        fn data(term: &Term) -> String {
            match term {
                Term::Variable(variable) => format!("(var (nat_lit {variable}))"),
                Term::Apply(_, factors) => format!("(op {})", factors.iter().map(data).join(" ")),
            }
        }
        let equation: &Equation = &self.laws.all()[law];
        let (count, sides) = (equation.variable_count(), equation.sides(false).map(data));
        json!({"number": number(law), "count": count, "sides": sides})
    }
}

/// The number of the law at a place.
fn number(law: usize) -> u32 {
    law as u32 + 1
}

pub(super) fn implication(hypothesis: usize, conclusion: usize) -> Statement {
    let numbers = [hypothesis, conclusion].map(number);
    statement::implication(numbers.map(definition).join("_implies_"), numbers)
}

/// Writes the theorems of a proof, and returns how deep its terms nest.
fn write_implications(proof: &Proof, place: usize, text: &mut Text) -> usize {
    let (trace, hypothesis) = (proof.trace(), proof.hypothesis());
    let lemmas = derivation::needed(trace);
    let (derivations, size) = (Derivations::new(trace, &[0], &lemmas), Size::of(trace, &lemmas));
    let prefix = format!("Steps.Proof{place}.");
    let axioms = format!("[law_{}.{{u}}.law]", number(hypothesis));
    derivations.write(&Labels { prefix: &prefix, axioms: &axioms }, size.largest, text);
    for (&conclusion, root) in proof.conclusions().iter().zip(roots(&trace.results)) {
        let data = json!({
            "declaration": implication(hypothesis, conclusion).declaration(),
            "prefix": prefix,
            "hypothesis": number(hypothesis),
            "conclusion": number(conclusion),
            "place": derivations.place(root),
        });
        text.add("lean/magmas/implication", &data);
    }
    size.largest
}

/// That some magma satisfies what a model does, and refutes these laws.
pub(super) fn facts(model: &Countermodel, refuted: &[usize]) -> String {
    let holds = |&law: &usize| format!("{} G", definition(number(law)));
    let refuted = refuted.iter().map(|law| format!("¬ {}", holds(law)));
    let facts = model.satisfies().iter().map(holds).chain(refuted).join(" ∧\n");
    let facts = fill(facts.lines().map(str::to_owned));
    render("lean/terms/existence", &json!({"magma": true, "operations": [], "facts": facts}))
}
