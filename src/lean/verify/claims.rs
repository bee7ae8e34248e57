//! Which theorems a folder must hold. The rest of `verify` knows nothing of traces.

use std::path::Path;

use itertools::Itertools;

use super::comparison::PRIVATE_NAME;
use super::outcome::at;
use super::{Error, Fault, FaultKind, Subject};
use crate::census::magmas::MagmaCensus;
use crate::census::{self, AnyCensus, Census, is_census};
use crate::lean::draft::Certified;
use crate::lean::names::is_plain_name;
use crate::lean::skeleton::trace_path;
use crate::lean::templates::render;
use crate::lean::terms::MAGMA;
use crate::lean::terms::census::{EQUATIONS, Plan, Theorem};
use crate::lean::{Omission, library, words};
use crate::problem::terms::TermTheory;
use crate::trace::{AnyCheckedTrace, AnyTrace};

/// A claim costs Lean two declarations, so the theorems of a census of magmas share them.
const THEOREMS_IN_CLAIM: usize = 16;

/// A theorem that must be there.
pub(super) struct Claim {
    /// The file that calls for it, relative to the folder.
    pub(super) origin: String,
    /// What it is for, in words: ``goal `shift` ``.
    pub(super) purpose: String,
    /// Its full name, as Lean source.
    pub(super) theorem: String,
    /// The modules of [`Claims::vocabulary`] that the proposition uses.
    pub(super) vocabulary: Vec<&'static str>,
    /// Definitions that the proposition uses, which are read in the same place as it is.
    pub(super) pieces: String,
    /// What it states: a closed term in the words of Lean's core and of `vocabulary`. It may use the universe `u`.
    pub(super) proposition: String,
    /// A proof of the proposition that does no more than name the theorem and what it is about.
    pub(super) evidence: String,
}

/// All that the traces of a folder call for.
#[derive(Default)]
pub(super) struct Claims {
    pub(super) claims: Vec<Claim>,
    /// The modules whose definitions statements are made of, each after its imports, with the source
    /// that it must have.
    pub(super) vocabulary: Vec<(&'static str, String)>,
    pub(super) subjects: Vec<Subject>,
    /// The traces that do not replay.
    pub(super) faults: Vec<Fault>,
    /// What a census claims beyond its theorems. It does not keep Lean from checking those.
    pub(super) gaps: Vec<Fault>,
}

impl Claims {
    /// Replays `trace.json` and each `traces/NAME.json`.
    pub(super) fn of_folder(folder: &Path) -> Result<Self, Error> {
        let mut names: Vec<Option<String>> = named_traces(folder)?.into_iter().map(Some).collect();
        if folder.join("trace.json").exists() {
            names.insert(0, None);
        }
        if names.is_empty() {
            return Err(Error::NoProject(folder.to_owned()));
        }
        let mut all = Self::default();
        for name in names.iter().map(Option::as_deref) {
            let file = trace_path(name);
            if !name.is_none_or(is_plain_name) {
                let message = "a trace's name is a letter followed by letters, digits and `_`";
                all.faults.push(Fault::new(FaultKind::Project, &file, message));
                continue;
            }
            if name.is_none() && is_census(folder) {
                all.add_census(folder, &file)?;
                continue;
            }
            match AnyTrace::read(&folder.join(&file)).map(AnyTrace::check) {
                Ok(Ok(trace)) => all.add(&file, name, &trace),
                Ok(Err(why)) => {
                    all.faults.push(Fault::new(FaultKind::Trace, &file, why.to_string()))
                }
                Err(cause) => return Err(Error::Trace { file, cause }),
            }
        }
        Ok(all)
    }

    fn add_census(&mut self, folder: &Path, file: &str) -> Result<(), Error> {
        let census = match AnyCensus::read(folder) {
            Ok(census) => census,
            Err(census::Error::Rejected(why)) => {
                let why = why.to_string();
                let named = why.split_once(": ").filter(|(part, _)| census::is_derived(part));
                let (file, message) = named.unwrap_or((file, &why));
                self.faults.push(Fault::new(FaultKind::Trace, file, message));
                return Ok(());
            }
            Err(other) => return Err(Error::Census(other)),
        };
        match census {
            AnyCensus::Words(census) => self.add_word_census(&census, file),
            AnyCensus::Magmas(census) => self.add_magma_census(&census, file),
        }
        Ok(())
    }

    fn add_magma_census(&mut self, census: &MagmaCensus, file: &str) {
        let plan = Plan::new(census);
        self.pin_magma();
        self.vocabulary.push((EQUATIONS, plan.equations()));
        for theorems in plan.theorems() {
            for group in theorems.chunks(THEOREMS_IN_CLAIM) {
                let propositions = group.iter().map(|theorem| &theorem.proposition).collect_vec();
                let last = &group[group.len() - 1].name;
                let names = group.iter().map(|theorem| &theorem.name);
                self.claims.push(Claim {
                    origin: file.to_owned(),
                    purpose: format!("the census (with the theorems after it, up to `{last}`)"),
                    theorem: group[0].name.clone(),
                    vocabulary: vec![MAGMA, EQUATIONS],
                    pieces: String::new(),
                    proposition: render("verify/conjunction", &propositions),
                    evidence: format!("⟨@{}, True.intro⟩", names.format(", @")),
                });
            }
            let subject = |theorem: Theorem| Subject::other(file, Some(theorem.name));
            self.subjects.extend(theorems.into_iter().map(subject));
        }
        self.subjects.extend(
            plan.omitted.iter().map(|&omission| Subject {
                omission: Some(omission),
                ..Subject::other(file, None)
            }),
        );
    }

    fn pin_magma(&mut self) {
        if self.vocabulary.is_empty() {
            self.vocabulary.extend(library::source(MAGMA).map(|source| (MAGMA, source.to_owned())));
        }
    }

    fn add_word_census(&mut self, census: &Census, file: &str) {
        let expected = words::census::expected(census, PRIVATE_NAME);
        self.subjects
            .extend(expected.theorems.into_iter().map(|name| Subject::other(file, Some(name))));
        self.gaps.extend(expected.gaps.into_iter().map(|(row, count)| {
            let message = format!(
                "no theorem covers {count} of this line's cells, since their evidence is too large \
                 for Lean; `tietze check` replays it"
            );
            Fault::new(FaultKind::Statement, "matrix.txt", message).at(row + 1, 1)
        }));
        self.claims.push(Claim {
            origin: file.to_owned(),
            purpose: "the census (with `row_N` for each line, and the definitions they use)".into(),
            theorem: words::census::DIAGONAL.to_owned(),
            vocabulary: Vec::new(),
            pieces: expected.pieces,
            proposition: expected.proposition,
            evidence: expected.evidence,
        });
    }

    fn add(&mut self, file: &str, name: Option<&str>, trace: &AnyCheckedTrace) {
        let (goals, first) = (trace.goal_names(), self.subjects.len());
        let results = itertools::izip!(&goals, trace.verdicts(), trace.confirmations());
        self.subjects.extend(results.map(|(goal, verdict, holds)| Subject {
            holds,
            goal: Some((*goal).to_owned()),
            verdict: Some(verdict),
            ..Subject::other(file, None)
        }));
        // The system's subject stands after those of the goals.
        let is_polynomial = matches!(trace, AnyCheckedTrace::Polynomials(_));
        if trace.rule_count().is_some() {
            let omission = is_polynomial.then_some(Omission::Basis);
            self.subjects.push(Subject { omission, ..Subject::other(file, None) });
        }
        let is_magma = matches!(trace, AnyCheckedTrace::Terms(trace) if trace.problem().theory() == TermTheory::Magma);
        if is_magma {
            self.pin_magma();
        }
        for expected in Certified::from(trace).expected(name) {
            let (subject, purpose) = match expected.goal {
                Some(goal) => (first + goal, format!("goal `{}`", goals[goal])),
                None if is_polynomial => {
                    self.subjects.push(Subject::other(file, None));
                    (self.subjects.len() - 1, "a rule of the basis".to_owned())
                }
                None => (first + goals.len(), "the decision of the word problem".to_owned()),
            };
            self.subjects[subject].theorem = Some(expected.theorem.clone());
            self.claims.push(Claim {
                origin: file.to_owned(),
                purpose,
                theorem: expected.theorem,
                vocabulary: is_magma.then_some(MAGMA).into_iter().collect(),
                pieces: String::new(),
                proposition: expected.proposition,
                evidence: expected.evidence,
            });
        }
    }
}

/// The names of the files `traces/NAME.json`, sorted.
pub(crate) fn named_traces(folder: &Path) -> Result<Vec<String>, Error> {
    let traces = folder.join("traces");
    let mut names = Vec::new();
    if traces.is_dir() {
        for entry in traces.read_dir().map_err(at(&traces))? {
            let file = entry.map_err(at(&traces))?.file_name().to_string_lossy().into_owned();
            let name = file.strip_suffix(".json").filter(|name| !name.starts_with('.'));
            names.extend(name.map(str::to_owned));
        }
    }
    names.sort();
    Ok(names)
}
