//! What the traces of all theories have in common.
//!
//! Their fields have the same names but types of their own, and a trace about words has one more.
//! So each theory spells out its struct, as the file has it, and takes the methods from here.

use serde::Serialize;

use super::Rejection;

/// A checked trace of any theory.
pub(crate) trait Prune: Sized {
    /// The trace without the lemmas that nothing needs, replayed.
    fn pruned(self) -> Result<Self, Rejection>;
}

/// Gives a theory's trace, checked trace and lemma the methods that are the same in all. `lists`
/// names the fields that stand between the problem and the lemmas.
macro_rules! common_methods {
    (
        $Trace:ident, $Checked:ident, $Problem:ident, $Lemma:ident
        $(, lists: $($list:ident),+)?
    ) => {
        impl $Trace {
            /// A trace in which every goal is still unknown.
            pub(crate) fn new(problem: $Problem) -> Self {
                Self {
                    format: $crate::trace::FORMAT,
                    $($($list: Vec::new(),)+)?
                    lemmas: Vec::new(),
                    system: None,
                    models: Vec::new(),
                    results: vec![$crate::trace::Evidence::Unknown; problem.goals.len()],
                    problem,
                }
            }

            /// The problem that the trace is about.
            pub fn problem(&self) -> &$Problem {
                &self.problem
            }

            /// How many lemmas it holds.
            pub fn lemma_count(&self) -> usize {
                self.lemmas.len()
            }

            /// How many steps its lemmas have in all.
            pub fn step_count(&self) -> usize {
                self.lemmas.iter().map(|lemma| lemma.steps.len()).sum()
            }

            /// The contents of `trace.json`. Equal traces give equal text.
            pub fn to_json(&self) -> String {
                $crate::trace::common::Object::default()
                    .line("format", &self.format)
                    .line("problem", &self.problem)
                    $($(.list(stringify!($list), &self.$list))+)?
                    .list("lemmas", &self.lemmas)
                    .line("system", &self.system)
                    .list("models", &self.models)
                    .line("results", &self.results)
                    .finish()
            }

            /// Drops the lemmas that neither a result nor the system needs, and renumbers the rest.
            pub(crate) fn prune(&mut self) {
                let rules = self.system.as_mut().map_or(&mut [][..], |system| &mut system.rules);
                $crate::trace::graph::prune(&mut self.lemmas, &mut self.results, rules);
            }
        }

        impl $Checked {
            /// The verdict on each of the problem's goals, in their order.
            pub fn verdicts(&self) -> Vec<$crate::trace::Verdict> {
                self.results.iter().map(|evidence| evidence.verdict()).collect()
            }

            /// For each goal, how many recorded steps its verdict rests on, each lemma counted once.
            pub fn steps_by_goal(&self) -> Vec<usize> {
                let rules = self.system.as_ref().map_or(&[][..], |system| &system.rules);
                $crate::trace::graph::steps_by_goal(&self.lemmas, &self.results, rules)
            }

            /// How many rules its convergent system or Gröbner basis has, if it has one.
            pub fn rule_count(&self) -> Option<usize> {
                self.system.as_ref().map(|system| system.rules.len())
            }
        }

        impl $crate::trace::Prune for $Checked {
            fn pruned(self) -> Result<Self, $crate::trace::Rejection> {
                let mut trace = self.into_unchecked();
                trace.prune();
                trace.check()
            }
        }

        impl $crate::trace::graph::Node for $Lemma {
            fn uses(&self) -> impl ExactSizeIterator<Item = Option<$crate::trace::LemmaId>> {
                self.steps.iter().map(|step| { step.by }.lemma_mut().copied())
            }

            fn renumber(&mut self, renumber: impl Fn(&mut $crate::trace::LemmaId) -> bool) {
                for id in self.steps.iter_mut().filter_map(|step| step.by.lemma_mut()) {
                    renumber(id);
                }
                let named = self.origin.sources_mut().into_iter();
                if !named.filter_map(|source| source.lemma_mut()).all(renumber) {
                    self.origin = Default::default();
                }
            }
        }
    };
}
pub(super) use common_methods;

/// The text of a JSON object in which each key begins a line.
#[derive(Default)]
pub(super) struct Object(String);

impl Object {
    pub(super) fn line(self, key: &str, value: &impl Serialize) -> Self {
        Self(self.key(key) + &json(value))
    }

    /// Puts each item on a line of its own.
    pub(super) fn list(self, key: &str, items: &[impl Serialize]) -> Self {
        let mut text = self.key(key) + "[";
        for (index, item) in items.iter().enumerate() {
            text.push_str(if index == 0 { "\n" } else { ",\n" });
            text.push_str(&json(item));
        }
        Self(text + if items.is_empty() { "]" } else { "\n]" })
    }

    pub(super) fn finish(self) -> String {
        self.0 + "\n}\n"
    }

    fn key(self, key: &str) -> String {
        let before = if self.0.is_empty() { '{' } else { ',' };
        self.0 + &format!("{before}\n\"{key}\": ")
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("a trace holds no map, so it always has a JSON form")
}
