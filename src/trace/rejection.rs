//! Why a checker does not accept a trace.

/// What is wrong with a trace. Lemmas and steps count from 0, as their places in the file do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub struct Rejection {
    lemma: Option<usize>,
    step: Option<usize>,
    reason: String,
}

impl Rejection {
    /// The lemma that is wrong, if the fault is in a lemma.
    pub fn lemma(&self) -> Option<usize> {
        self.lemma
    }

    /// The step that does not apply. If the steps apply but end at the wrong place, their number.
    pub fn step(&self) -> Option<usize> {
        self.step
    }

    /// Says which of a folder's traces it is about, if that has a name.
    pub(crate) fn in_trace(self, name: Option<&str>) -> Self {
        match name {
            Some(name) => Self { reason: format!("{name}: {}", self.reason), ..self },
            None => self,
        }
    }

    pub(crate) fn in_lemma(lemma: usize, step: Option<usize>, reason: &str) -> Self {
        let place = step.map_or(String::new(), |step| format!(", step {step}"));
        Self { lemma: Some(lemma), step, reason: format!("lemma {lemma}{place}: {reason}") }
    }

    pub(crate) fn of(part: &str, reason: String) -> Self {
        Self { lemma: None, step: None, reason: format!("{part}: {reason}") }
    }
}
