//! The graph of lemmas, which is the same in every theory: each lemma uses earlier ones.

use super::{Evidence, LemmaId};

/// A lemma, as far as the graph is concerned.
pub(crate) trait Node {
    /// For each of its steps, the lemma that the step applies, if it is not an axiom.
    fn uses(&self) -> impl ExactSizeIterator<Item = Option<LemmaId>>;

    /// Changes each mention of a lemma. `renumber` is false for one that is gone, which only the
    /// origin can name.
    fn renumber(&mut self, renumber: impl Fn(&mut LemmaId) -> bool);
}

/// Marks the roots and every lemma that their steps use, directly or not.
pub(crate) fn needed_by(
    lemmas: &[impl Node],
    roots: impl IntoIterator<Item = LemmaId>,
) -> Vec<bool> {
    let mut needed = vec![false; lemmas.len()];
    for root in roots {
        needed[root.index()] = true;
    }
    for (index, lemma) in lemmas.iter().enumerate().rev() {
        if needed[index] {
            lemma.uses().flatten().for_each(|used| needed[used.index()] = true);
        }
    }
    needed
}

/// The same lemmas as a list, in the trace's order.
pub(crate) fn needed(
    lemmas: &[impl Node],
    roots: impl IntoIterator<Item = LemmaId>,
) -> Vec<LemmaId> {
    let marks = needed_by(lemmas, roots);
    (0..marks.len()).filter(|&index| marks[index]).map(LemmaId::new).collect()
}

/// Drops the lemmas that neither a result nor a rule needs, and renumbers the rest.
pub(super) fn prune(lemmas: &mut Vec<impl Node>, results: &mut [Evidence], rules: &mut [LemmaId]) {
    let proofs = results.iter_mut().filter_map(|evidence| match evidence {
        Evidence::Lemma(id) => Some(id),
        _ => None,
    });
    let roots: Vec<&mut LemmaId> = proofs.chain(rules).collect();
    let mut kept = 0..;
    let renumbered: Vec<Option<LemmaId>> = needed_by(lemmas, roots.iter().map(|root| **root))
        .into_iter()
        .map(|needed| if needed { kept.next().map(LemmaId) } else { None })
        .collect();
    let renumber = |id: &mut LemmaId| renumbered[id.index()].map(|new| *id = new).is_some();
    let mut places = renumbered.iter();
    lemmas.retain(|_| places.next().is_some_and(Option::is_some));
    lemmas.iter_mut().for_each(|lemma| lemma.renumber(renumber));
    for root in roots {
        renumber(root);
    }
}

/// For each result, how many recorded steps it rests on, each lemma counted once.
pub(super) fn steps_by_goal(
    lemmas: &[impl Node],
    results: &[Evidence],
    rules: &[LemmaId],
) -> Vec<usize> {
    // Each walk has a number of its own, so that it costs only the lemmas that it meets.
    let (mut met_in, mut walk) = (vec![0_usize; lemmas.len()], 0);
    let mut steps_under = |mut to_visit: Vec<LemmaId>| {
        walk += 1;
        let mut total = 0;
        while let Some(id) = to_visit.pop() {
            if std::mem::replace(&mut met_in[id.index()], walk) != walk {
                let uses = lemmas[id.index()].uses();
                total += uses.len();
                to_visit.extend(uses.flatten());
            }
        }
        total
    };
    let of_system = steps_under(rules.to_vec());
    let steps = |evidence: &Evidence| match evidence {
        Evidence::Lemma(id) => steps_under(vec![*id]),
        Evidence::System => of_system,
        Evidence::Model(_) | Evidence::Unknown => 0,
    };
    results.iter().map(steps).collect()
}
