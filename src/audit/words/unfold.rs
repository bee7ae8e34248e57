//! Opening lemmas about words where they are used, and spelling out added generators.

use crate::audit::unfold::{Leaf, leaves};
use crate::problem::{Word, letters};
use crate::trace::{CheckedTrace, LemmaId, Source, Step};

/// The steps of a lemma, with the lemmas that they use opened to a depth.
pub(in crate::audit) fn unfold(
    trace: &CheckedTrace,
    id: LemmaId,
    depth: usize,
) -> impl Iterator<Item = Leaf<Step>> {
    let whole = Step { by: Source::Lemma(id), at: 0, reverse: false };
    let steps = |id: LemmaId| &trace.lemmas[id.index()].steps[..];
    leaves(
        whole,
        depth,
        steps,
        |step| (step.by, step.reverse),
        |step, outer| Some(step.within(*outer)),
    )
}

/// Each letter as a word in the problem's own letters, unless those words have more than `most`
/// letters in all.
pub(in crate::audit) fn spellings(trace: &CheckedTrace, most: usize) -> Option<Vec<Word>> {
    let mut spellings: Vec<Word> = letters(trace.problem.letter_count()).map(|x| vec![x]).collect();
    let mut room = most;
    for definition in &trace.definitions {
        let parts = || definition.word.iter().map(|letter| &spellings[letter.index()]);
        room = room.checked_sub(parts().map(Vec::len).sum())?;
        spellings.push(parts().flatten().copied().collect());
    }
    Some(spellings)
}
