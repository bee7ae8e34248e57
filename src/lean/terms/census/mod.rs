//! The Lake project of a census of magmas.
//!
//! `Certificate.Equations` defines the laws, and is all that a reader must trust. `Certificate.LawsN`
//! hold them as data, and `Certificate.{Implications,Models,Duals}N` the theorems.

mod theorems;

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use rayon::prelude::*;
use serde_json::json;

use super::compact::Derivations;
use super::derivation;
use super::model::Finite;
use super::names::{Spelling, definition};
use super::testing::Schedule;
use super::{MAGMA, statement};
use crate::census::magmas::{Countermodel, Laws, MagmaCensus, Proof};
use crate::lean::draft::recursion_depth;
use crate::lean::skeleton::{self, Files};
use crate::lean::statement::Statement;
use crate::lean::text::Text;
use crate::lean::{Omission, Toolchain};
use crate::problem::terms::Signature;
use theorems::{facts, implication};

/// The module that defines the laws.
pub(in crate::lean) const EQUATIONS: &str = "Certificate.Equations";

const IMPORT: &str = "Tietze.Numbered";

// Costs are rough milliseconds of the portable Lean. They only decide where a module ends.

/// A start of Lean is a small part of this, and two cores still finish at about the same time.
const MODULE_COST: usize = 60_000;

const THEOREM_COST: usize = 16;

/// A law in the statement about a model.
const FACT_COST: usize = 5;

/// The symbols of rules that the kernel goes through in a millisecond.
const SYMBOLS_IN_COST: usize = 8;

/// The rounds of a model's tests that the kernel does in a millisecond.
const ROUNDS_IN_COST: u64 = 8;

/// Lean recurses along a conjunction, so a model with more refuted laws has several theorems.
const MOST_REFUTED: usize = 100;

/// A theorem of the project.
pub(in crate::lean) struct Theorem {
    /// Its full name.
    pub(in crate::lean) name: String,
    /// What it states, where the namespace `Certificate` is open.
    pub(in crate::lean) proposition: String,
}

/// Some theorems and their evidence, which belong in one module.
enum Item<'a> {
    Implications(&'a Proof, usize),
    /// A model, the name of its theorem, and the refuted laws that the theorem states.
    Model(&'a Countermodel, String, &'a [usize]),
    Dual(usize),
}

/// What the project of a census holds.
pub(in crate::lean) struct Plan<'a> {
    laws: &'a Laws,
    signature: Signature,
    modules: Vec<(String, Vec<Item<'a>>)>,
    /// For each model that has no theorem, the reason.
    pub(in crate::lean) omitted: Vec<Omission>,
}

impl<'a> Plan<'a> {
    pub(in crate::lean) fn new(census: &'a MagmaCensus) -> Self {
        let (laws, signature) = (census.laws(), Signature::magma());
        let mut plan = Self { laws, signature, modules: Vec::new(), omitted: Vec::new() };
        // Two proofs from one law would share the names of their evidence, but for their places.
        let proofs =
            census.proofs().iter().zip(1..).map(|(proof, at)| Item::Implications(proof, at));
        plan.add_modules("Implications", proofs.collect());
        let mut models = Vec::new();
        for (place, model) in census.models().iter().enumerate() {
            if let Err(omission) = plan.finite(model) {
                plan.omitted.push(omission);
                continue;
            }
            for (refuted, part) in model.refutes().chunks(MOST_REFUTED).zip(1..) {
                let suffix = if part == 1 { String::new() } else { format!("_{part}") };
                models.push(Item::Model(model, format!("model_{place}{suffix}"), refuted));
            }
        }
        plan.add_modules("Models", models);
        plan.add_modules("Duals", (0..laws.len()).map(Item::Dual).collect());
        plan
    }

    /// The Lean modules and Lake's files.
    pub(in crate::lean) fn lake_project(&self, toolchain: &Toolchain) -> Files {
        let items = || self.modules.iter().flat_map(|(_, items)| items);
        let used: BTreeSet<usize> = items().flat_map(Item::laws_as_data).collect();
        let mut modules = BTreeMap::from([(EQUATIONS.to_owned(), self.equations())]);
        let mut imports = vec![IMPORT.to_owned(), EQUATIONS.to_owned()];
        let used = used.into_iter().collect_vec();
        let count = (used.len() * THEOREM_COST).div_ceil(MODULE_COST).max(1);
        for (laws, number) in used.chunks(used.len().div_ceil(count).max(1)).zip(1..) {
            let name = format!("Certificate.Laws{number}");
            let laws = laws.iter().map(|&law| self.law_data(law)).collect_vec();
            let source = module(&imports[..2], 0, |text| _ = text.add("lean/magmas/laws", &laws));
            modules.insert(name.clone(), source);
            imports.push(name);
        }
        let write = |(name, items): &(String, Vec<Item>)| {
            let is_dual = matches!(items[0], Item::Dual(_));
            let imports = if is_dual { &imports[1..2] } else { &imports[..] };
            let mut body = Text::default();
            let depth = items.iter().map(|item| self.write(item, &mut body)).max().unwrap_or(0);
            (name.clone(), module(imports, depth, |text| text.append(body)), depth)
        };
        let written: Vec<_> = self.modules.par_iter().map(write).collect();
        let depth = written.iter().map(|(_, _, depth)| *depth).max().unwrap_or(0);
        modules.extend(written.into_iter().map(|(name, source, _)| (name, source)));
        skeleton::lake_project(modules, depth, toolchain)
    }

    /// The source of [`EQUATIONS`].
    pub(in crate::lean) fn equations(&self) -> String {
        let laws = self.laws.all().iter().zip(1..).map(|(law, number)| {
            let law = statement::numbered_law(law, Spelling::Diamond);
            json!({"name": definition(number), "law": law})
        });
        let mut text = Text::module([MAGMA], true);
        text.add("lean/magmas/begin", &json!({"recursion_depth": null}));
        text.add("lean/terms/definitions", &laws.collect_vec());
        text.end("Certificate");
        text.into_source()
    }

    /// The theorems of each module.
    pub(in crate::lean) fn theorems(&self) -> impl Iterator<Item = Vec<Theorem>> {
        let theorem =
            |name: &str, proposition| Theorem { name: format!("Certificate.{name}"), proposition };
        let of_statement =
            move |statement: Statement| theorem(&statement.name, statement.proposition());
        let of_item = move |item: &Item| match item {
            Item::Implications(proof, _) => (proof.conclusions().iter())
                .map(|&conclusion| of_statement(implication(proof.hypothesis(), conclusion)))
                .collect(),
            Item::Model(model, name, refuted) => vec![theorem(name, facts(model, refuted))],
            Item::Dual(law) => vec![of_statement(self.duality(*law))],
        };
        self.modules.iter().map(move |(_, items)| items.iter().flat_map(of_item).collect())
    }

    /// Deals the items into modules of about equal cost.
    fn add_modules(&mut self, kind: &str, items: Vec<Item<'a>>) {
        let costs: Vec<usize> = items.par_iter().map(|item| self.cost(item)).collect();
        let total: usize = costs.iter().sum();
        let share = total.div_ceil(total.div_ceil(MODULE_COST).max(1));
        let (mut spent, mut count) = (0, 0);
        for (item, cost) in items.into_iter().zip(costs) {
            if spent >= count * share {
                count += 1;
                self.modules.push((format!("Certificate.{kind}{count}"), Vec::new()));
            }
            spent += cost;
            self.modules.last_mut().expect("the first item begins a module").1.push(item);
        }
    }

    fn cost(&self, item: &Item) -> usize {
        match item {
            Item::Implications(proof, _) => {
                let lemmas = derivation::needed(proof.trace());
                (proof.conclusions().len() + 2) * THEOREM_COST
                    + Derivations::new(proof.trace(), &[0], &lemmas).work() / SYMBOLS_IN_COST
            }
            Item::Model(model, _, refuted) => {
                let rounds = self.finite(model).map_or(0, |(_, schedule)| schedule.rounds);
                let facts = model.satisfies().len() + refuted.len();
                THEOREM_COST + facts * FACT_COST + (rounds / ROUNDS_IN_COST) as usize
            }
            Item::Dual(_) => THEOREM_COST,
        }
    }

    fn finite<'b>(&'b self, model: &'b Countermodel) -> Result<(Finite<'b>, Schedule), Omission> {
        let satisfied = model.satisfies().iter().map(|&law| &self.laws.all()[law]);
        Finite::new(&self.signature, model.model(), &satisfied.collect_vec())
    }
}

impl Item<'_> {
    /// The laws that its proofs need as data.
    fn laws_as_data(&self) -> Vec<usize> {
        match self {
            Self::Implications(proof, _) => [proof.conclusions(), &[proof.hypothesis()]].concat(),
            Self::Model(model, _, refuted) => [model.satisfies(), refuted].concat(),
            Self::Dual(_) => Vec::new(),
        }
    }
}

fn module(imports: &[String], depth: usize, write: impl FnOnce(&mut Text)) -> String {
    let imports = [MAGMA].into_iter().chain(imports.iter().map(String::as_str)).collect_vec();
    let mut text = Text::module(imports, false);
    text.add("lean/magmas/begin", &json!({"recursion_depth": recursion_depth(depth)}));
    write(&mut text);
    text.end("Certificate");
    text.into_source()
}
