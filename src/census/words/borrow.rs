//! Settling open cells by transitivity.
//!
//! If G implies E, each model of G is one of E, and so is G's convergent system. If E implies G, each
//! proof from G is one from E. Either is copied into the trace of E, which thus stands alone.

use itertools::iproduct;

use super::pair::{decide, find_stated};
use super::row::{check_row, derive_row, row_trace};
use super::solve::keep_proved;
use super::symmetry::redirect;
use super::{Family, Record};
use crate::census::Matrix;
use crate::problem::{Definition, Letter, Problem, Word};
use crate::trace::{CheckedTrace, Evidence, LemmaId, Model, Rejection, Source, Trace, Verdict};
use crate::word::fresh_name;

/// A row with open cells.
struct Borrower<'a> {
    family: &'a Family,
    trace: Trace,
    /// The pairs of words on which it has no verdict.
    open: Vec<usize>,
}

/// Adds to rows what other rows show, until nothing is left to add. Says whether anything was.
pub(super) fn borrow(
    family: &Family,
    records: &mut [Option<Record>],
    matrix: &mut Matrix,
) -> Result<bool, Rejection> {
    let mut has_changed = false;
    let mut is_settled = false;
    while !std::mem::replace(&mut is_settled, true) {
        for index in 0..family.len() {
            if let Some(trace) = improve(family, records, matrix, index)? {
                matrix.set(index, derive_row(family, index, &trace)?);
                records[index] = Some(Record::Searched(trace));
                (has_changed, is_settled) = (true, false);
            }
        }
    }
    Ok(has_changed)
}

/// The trace of an open row with more pairs settled, if other rows settle any.
fn improve(
    family: &Family,
    records: &[Option<Record>],
    matrix: &Matrix,
    index: usize,
) -> Result<Option<CheckedTrace>, Rejection> {
    let (Some(Record::Searched(trace)), Some(_)) =
        (&records[index], matrix.unknown_in(index).next())
    else {
        return Ok(None);
    };
    let verdicts = family.columns.judge(trace)?;
    let open: Vec<_> =
        (0..verdicts.len()).filter(|&pair| verdicts[pair] == Verdict::Unknown).collect();
    let open_before = open.len();
    let mut borrower = Borrower { family, trace: trace.clone().into_unchecked(), open };
    let may_lend_models = |other| matrix.get(other, index) != Verdict::Refuted;
    let may_lend_proofs = |other| matrix.get(index, other) == Verdict::Proved;
    let lenders = (0..family.len())
        .filter(|&other| other != index && (may_lend_models(other) || may_lend_proofs(other)));
    for (other, renaming) in iproduct!(lenders, family.renamings()) {
        if borrower.open.is_empty() {
            break;
        }
        let Some(row) = row_trace(family, records, other)? else { continue };
        let spelling = family.presentation(&renaming.apply_to_all(family.relations(other)));
        let Some(lender) = renaming.carry(&row, spelling) else { continue };
        if may_lend_models(other) {
            borrower.take_models(&lender)?;
        }
        if may_lend_proofs(other) {
            borrower.take_proofs(lender)?;
        }
    }
    let has_gained = borrower.open.len() < open_before;
    has_gained.then(|| check_row(family, index, keep_proved(borrower.trace))).transpose()
}

impl Borrower<'_> {
    /// Takes each model in which the row's relations hold and some open pair does not.
    fn take_models(&mut self, lender: &Trace) -> Result<(), Rejection> {
        let columns = &self.family.columns;
        for model in lender.models.iter().cloned().chain(quotient(lender)) {
            let mut trial = Trace::new(Problem { goals: Vec::new(), ..self.trace.problem.clone() });
            trial.models.push(model);
            let Ok(trial) = trial.check() else { continue };
            let (classes, open_before) =
                (trial.classes_in_models(&columns.words)?, self.open.len());
            self.open.retain(|&pair| {
                let [u, v] = columns.pairs[pair];
                classes[0][u] == classes[0][v]
            });
            if self.open.len() < open_before {
                self.trace.models.append(&mut trial.into_unchecked().models);
            }
        }
        Ok(())
    }

    /// Takes the proofs of open pairs, if the row has proved the lender's givens.
    fn take_proofs(&mut self, lender: Trace) -> Result<(), Rejection> {
        let stated = lender
            .problem
            .givens
            .iter()
            .map(|given| find_stated(&self.trace, &given.lhs, &given.rhs));
        let Some(givens) = stated.collect::<Option<Vec<_>>>() else { return Ok(()) };
        let (lender, columns) = (lender.check()?, &self.family.columns);
        let verdicts = columns.judge(&lender)?;
        let gained = self.open.extract_if(.., |pair| verdicts[*pair] == Verdict::Proved);
        let gained: Vec<_> = gained.map(|pair| columns.relation(pair)).collect();
        if !gained.is_empty() {
            graft(&mut self.trace, decide(&lender, gained)?, &givens);
        }
        Ok(())
    }
}

/// The monoid of a trace's convergent system, as a model.
fn quotient(trace: &Trace) -> Option<Model> {
    let system = trace.system.as_ref()?;
    let lemmas = system.rules.iter().map(|id| &trace.lemmas[id.index()]);
    let rules = lemmas.map(|lemma| (lemma.lhs.clone(), lemma.rhs.clone())).collect();
    Some(Model::Rewriting { order: system.order.clone(), rules })
}

/// Appends the definitions, lemmas and proved goals of `scion`. `givens` has, for each of its
/// givens, the equation of `stock` that states it and whether that is turned round.
fn graft(stock: &mut Trace, scion: Trace, givens: &[(Source, bool)]) {
    let base = stock.problem.letter_count();
    let (definitions, lemmas) = (stock.definitions.len(), stock.lemmas.len());
    let shift = |word: &mut Word| {
        for letter in word.iter_mut().filter(|letter| letter.index() >= base) {
            *letter = Letter::new(letter.index() + definitions);
        }
    };
    for Definition { mut word, .. } in scion.definitions {
        shift(&mut word);
        let name = fresh_name(&stock.problem, &stock.definitions);
        stock.definitions.push(Definition { name, word });
    }
    let moved = |id: LemmaId| LemmaId::new(id.index() + lemmas);
    for mut lemma in scion.lemmas {
        shift(&mut lemma.lhs);
        shift(&mut lemma.rhs);
        redirect(&mut lemma, |source| match source {
            Source::Given(index) => givens[index as usize],
            Source::Definition(index) => (Source::Definition(index + definitions as u32), false),
            Source::Lemma(id) => (Source::Lemma(moved(id)), false),
            Source::Cancel(_) => (source, false),
        });
        stock.lemmas.push(lemma);
    }
    for (goal, evidence) in scion.problem.goals.into_iter().zip(scion.results) {
        if let Evidence::Lemma(id) = evidence {
            stock.problem.goals.push(goal);
            stock.results.push(Evidence::Lemma(moved(id)));
        }
    }
}
