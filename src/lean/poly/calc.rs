//! The style `calc`: a theorem for each lemma, with a line for each summand.

use std::collections::{BTreeMap, BTreeSet};

use itertools::Itertools;
use serde_json::{Value, json};

use super::derivation::{Conclusion, Derivation, Entry, Summand};
use super::formula::{Binding, Formula};
use super::statement::{Equation, Scalars};
use crate::lean::templates::render;
use crate::lean::text::Text;
use crate::problem::Letter;
use crate::problem::poly::{Cofactor, Monomial, Number, PolyTheory, Polynomial, Term};
use crate::trace::LemmaId;
use crate::trace::poly::{Origin, Source};

pub(in crate::lean) const IMPORT: &str = "Tietze.Combination";

/// A lemma's theorem.
struct Lemma {
    equation: Equation,
    /// The givens that it takes.
    givens: BTreeSet<u32>,
}

pub(super) struct Lemmas<'a> {
    derivation: &'a Derivation<'a>,
    lemmas: BTreeMap<LemmaId, Lemma>,
}

impl<'a> Lemmas<'a> {
    pub(super) fn new(derivation: &'a Derivation<'a>) -> Self {
        let mut lemmas = BTreeMap::<LemmaId, Lemma>::new();
        for (id, entry) in derivation.lemmas() {
            let mut givens = BTreeSet::new();
            for summand in &entry.summands {
                match summand.by {
                    Source::Given(index) => _ = givens.insert(index),
                    Source::Lemma(used) => givens.extend(&lemmas[&used].givens),
                }
            }
            let sides = [entry.polynomial.clone(), Polynomial::default()];
            let equation = Equation::between(&sides, derivation.setting.ring);
            lemmas.insert(id, Lemma { equation, givens });
        }
        Self { derivation, lemmas }
    }

    fn equation(&self, source: Source) -> &Equation {
        match source {
            Source::Given(index) => &self.derivation.setting.givens[index as usize],
            Source::Lemma(id) => &self.lemmas[&id].equation,
        }
    }

    fn entries(&self) -> impl Iterator<Item = &Entry> {
        let conclusions = self.derivation.conclusions.iter().map(|conclusion| &conclusion.entry);
        self.derivation.entries.values().chain(conclusions)
    }

    /// The lines of all proofs, and the symbols of the equations that Lean reads for them.
    pub(super) fn size(&self) -> (usize, usize) {
        let sizes: BTreeMap<Source, usize> =
            self.derivation.entries.keys().map(|&by| (by, self.equation(by).size())).collect();
        let summands = || self.entries().flat_map(|entry| &entry.summands);
        let conclusions = self.derivation.conclusions.iter().map(|it| it.equation.size());
        (summands().count(), summands().map(|it| sizes[&it.by]).chain(conclusions).sum())
    }

    /// How deep the lemmas and the proofs nest.
    pub(super) fn depth(&self) -> usize {
        let sides = self.lemmas.values().flat_map(|lemma| &lemma.equation.sides);
        let summands = self.entries().flat_map(|entry| &entry.summands);
        let cofactors = summands.flat_map(|summand| self.multipliers(summand));
        let formulas = sides.map(Formula::depth).chain(cofactors.map(|formula| formula.depth()));
        let lines = self.entries().map(|entry| entry.summands.len());
        formulas.max().unwrap_or(0) + lines.max().unwrap_or(0)
    }

    /// Writes the lemmas, and returns the line of each.
    pub(super) fn write(&self, text: &mut Text) -> BTreeMap<LemmaId, usize> {
        let setting = &self.derivation.setting;
        text.add("lean/poly/calc_begin", &!self.lemmas.is_empty());
        let mut lines = BTreeMap::new();
        for (id, entry) in self.derivation.lemmas() {
            let (lemma, name) = (&self.lemmas[&id], setting.names.source(Source::Lemma(id)));
            let scalars = Scalars::of(setting.ring, entry.is_rational);
            let givens = lemma.givens.iter().copied();
            let statement = setting.statement(name, scalars, givens, (&lemma.equation, true));
            let data = json!({
                "origin": self.origin(id),
                "declaration": statement.declaration(),
                "context": setting.is_rig().then_some(&setting.names.context),
                "proof": self.combination(entry, &lemma.equation, scalars, true),
            });
            lines.insert(id, text.add("lean/poly/calc_lemma", &data));
        }
        if !self.lemmas.is_empty() {
            text.end("Steps");
        }
        lines
    }

    pub(super) fn proof(&self, conclusion: &Conclusion) -> String {
        self.combination(&conclusion.entry, &conclusion.equation, conclusion.scalars, false)
    }

    /// How the search came to a lemma, unless that names one which the certificate leaves out.
    fn origin(&self, id: LemmaId) -> Option<Value> {
        let Derivation { trace, setting, entries, .. } = self.derivation;
        let name = |source| entries.contains_key(&source).then(|| setting.names.source(source));
        let (first, second, annihilated) = match trace.lemmas[id.index()].origin {
            Origin::Unstated | Origin::Goal => return None,
            Origin::Simplified(source) => (name(source)?, None, false),
            Origin::Annihilator(source) => (name(source)?, None, true),
            Origin::Overlap { first, second } => (name(first)?, Some(name(second)?), false),
        };
        Some(json!({"first": first, "second": second, "annihilated": annihilated}))
    }

    /// What stands to the left of a summand's equation, and in an algebra to its right.
    fn multipliers(&self, summand: &Summand) -> Vec<Formula> {
        let ring = self.derivation.setting.ring;
        let (left, right) = match &summand.cofactor {
            Cofactor::Powers(powers) => (Monomial::Powers(powers.clone()), None),
            Cofactor::Context { beside, .. } if ring.theory == PolyTheory::Rig => {
                (Monomial::of_words(beside.clone()), None)
            }
            Cofactor::Context { left, right, .. } => {
                let right = (!right.is_empty()).then(|| Monomial::Words(vec![right.clone()]));
                (Monomial::Words(vec![left.clone()]), right)
            }
        };
        let coefficient = &summand.coefficient * &self.derivation.entries[&summand.by].factor;
        let terms = [Term(coefficient.into(), left)].into_iter();
        let terms = terms.chain(right.map(|right| Term(Number::ONE, right)));
        terms.map(|term| Formula::expanded(&ring.sum([term]), ring)).collect()
    }

    /// The proof of an entry's equation. A lemma of a rig has its context in scope.
    fn combination(
        &self,
        entry: &Entry,
        equation: &Equation,
        scalars: Scalars,
        is_lemma: bool,
    ) -> String {
        let (setting, names) = (&self.derivation.setting, &self.derivation.setting.names);
        let in_context = is_lemma && setting.is_rig();
        let sources = entry.summands.iter().map(|summand| summand.by).unique();
        let equations = sources.map(|source| self.equation(source)).chain([equation]);
        let mut letters: BTreeSet<Letter> =
            equations.flat_map(|it| &it.sides).flat_map(Formula::letters).collect();
        let multipliers = entry.summands.iter().map(|it| self.multipliers(it)).collect_vec();
        let spelling = names.spelling(multipliers.iter().flatten()).in_context(in_context);
        let mut lines = Vec::new();
        for (summand, multipliers) in entry.summands.iter().zip(&multipliers) {
            letters.extend(multipliers.iter().flat_map(Formula::letters));
            if let Cofactor::Context { left, right, .. } = &summand.cofactor {
                letters.extend(left.iter().chain(right));
            }
            let spell = |it: &Formula| it.term(&spelling, Binding::Atom);
            lines.push(json!({
                "left": spell(&multipliers[0]),
                "right": multipliers.get(1).map(spell),
                "reason": self.reason(summand, is_lemma),
            }));
        }
        let context = names.context.iter().filter(|_| in_context);
        let values = letters.iter().map(|letter| &names.variables[letter.index()]);
        let data = json!({
            "theory": setting.theory(),
            "domain": scalars.spell(true),
            "count": (setting.ring.theory == PolyTheory::Ring).then(|| letters.len().to_string()),
            "w": setting.is_rig().then_some(&names.w),
            "values": super::list(context.chain(values)),
            "lines": lines,
            "divisor": (&entry.divisor * &entry.factor).to_string(),
        });
        render("lean/poly/calc_proof", &data)
    }

    /// The proof of the equation that a summand multiplies, as an argument.
    fn reason(&self, summand: &Summand, is_lemma: bool) -> String {
        let (setting, names) = (&self.derivation.setting, &self.derivation.setting.names);
        let mut words = vec![names.source(summand.by)];
        if let Source::Lemma(id) = summand.by {
            if !is_lemma {
                words[0].insert_str(0, "Steps.");
            }
            let givens = self.lemmas[&id].givens.iter().map(|&at| names.source(Source::Given(at)));
            words.extend(setting.is_rig().then(|| names.w.clone()));
            words.extend(names.variables.iter().cloned().chain(givens));
        }
        if let (true, Cofactor::Context { left, right, .. }) = (setting.is_rig(), &summand.cofactor)
        {
            words.push(names.product(left, [is_lemma, false]));
            words.push(names.product(right, [false, is_lemma]));
        }
        if words.len() == 1 { words.remove(0) } else { format!("({})", words.join(" ")) }
    }
}
