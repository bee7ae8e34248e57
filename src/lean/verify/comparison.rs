//! The copy of a project that Lean checks, in which each theorem meets its expected statement.
//!
//! A statement must be read where the project has no say in what it means. As a rule that is the
//! head of its theorem's module, before the first command, which costs no further start of Lean.
//! If an import could have declared instances, it is a module of its own that imports nothing
//! but the [vocabulary](super::vocabulary).
//! The rest of the module is wrapped in a section, so that none of its `open` or `variable`
//! commands reaches the comparisons at its end.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;
use serde_json::json;

use super::claims::Claim;
use super::lakefile::Lakefile;
use super::modules::{Module, Modules};
use super::outcome::at;
use super::{Error, Fault, FaultKind, lexer};
use crate::lean::library;
use crate::lean::skeleton::module_path;
use crate::lean::templates::render;
use crate::scratch::Scratch;

/// The section, namespace and module of what is added. A project may not use this name.
pub(super) const PRIVATE_NAME: &str = "TietzeVerify";

/// A message as `lean --json` prints it.
#[derive(Deserialize)]
pub(super) struct Message {
    pub(super) severity: String,
    pub(super) pos: Position,
    pub(super) data: String,
}

/// Lean counts lines from 1 and columns from 0.
#[derive(Deserialize)]
pub(super) struct Position {
    pub(super) line: usize,
    pub(super) column: usize,
}

/// A module as Lean is given it.
#[derive(Default)]
pub(super) struct Unit {
    pub(super) name: String,
    pub(super) text: String,
    /// Its imports from the project, as places in [`Workspace::units`].
    pub(super) imports: Vec<usize>,
    /// The lines that were added after the imports.
    head: Range<usize>,
    /// The first line that was added at the end, if any was.
    tail: Option<usize>,
    pub(super) comparisons: Vec<Comparison>,
}

/// A line at the end of a unit, which holds only if a theorem states what it should.
pub(super) struct Comparison {
    /// Tells its declarations from those of the others.
    pub(super) number: usize,
    pub(super) theorem: String,
    /// What to report, at the theorem's name, if Lean refuses the line.
    pub(super) fault: Fault,
}

pub(super) struct Workspace {
    pub(super) lakefile: Lakefile,
    /// Each after its imports.
    pub(super) units: Vec<Unit>,
}

/// A claim with its number, and the place of its theorem's name.
type Placed<'a> = (usize, &'a Claim, usize);

impl Workspace {
    /// Adds a fault for each theorem that is not there to compare. The first `pinned` modules are
    /// the vocabulary.
    pub(super) fn new(
        modules: Modules,
        pinned: usize,
        claims: &[Claim],
        faults: &mut Vec<Fault>,
    ) -> Self {
        let mut placed = place(&modules, claims, faults);
        let (mut units, mut apart) = (Vec::<Unit>::new(), Vec::new());
        // For each module so far, its unit and whether it brings instances other than the library's.
        let mut seen: HashMap<&str, (usize, bool)> = HashMap::new();
        for (index, module) in modules.built.iter().enumerate() {
            let imports = module.outline.imports.iter().filter_map(|(name, _)| seen.get(&**name));
            let (imports, tainted): (Vec<usize>, Vec<bool>) = imports.copied().unzip();
            let (is_tainted, claims) = (tainted.contains(&true), placed.remove(&index));
            let taints =
                module.outline.has_instances && !library::holds(&module.name, &module.source);
            seen.insert(&module.name, (index, is_tainted || taints));
            let unit = match claims {
                Some(claims) if is_tainted => {
                    apart.push((index, claims.clone()));
                    Unit::compared(module, &claims, true)
                }
                Some(claims) => Unit::compared(module, &claims, false),
                None => Unit { text: module.source.clone(), ..Unit::default() },
            };
            units.push(Unit { name: module.name.clone(), imports, ..unit });
        }
        let mut workspace = Self { lakefile: modules.lakefile, units };
        if !apart.is_empty() {
            workspace.add_statement_module(pinned, &apart);
        }
        workspace
    }

    /// Puts the statements of these units' claims in a unit just after the vocabulary.
    fn add_statement_module(&mut self, pinned: usize, apart: &[(usize, Vec<Placed>)]) {
        let imports = self.units.iter_mut().flat_map(|unit| &mut unit.imports);
        imports.filter(|import| **import >= pinned).for_each(|import| *import += 1);
        apart.iter().for_each(|(index, _)| self.units[*index].imports.push(pinned));
        let statements = statements(apart.iter().flat_map(|(_, claims)| claims));
        let imports: Vec<_> = self.units[..pinned].iter().map(|unit| &unit.name).collect();
        let data = json!({"imports": imports, "statements": statements});
        let (name, text) = (PRIVATE_NAME.to_owned(), render("verify/statement_module", &data));
        let unit = Unit { name, text, imports: (0..pinned).collect(), ..Unit::default() };
        self.units.insert(pinned, unit);
    }

    /// Writes the units to a new temporary folder.
    pub(super) fn write(&self) -> Result<Scratch, Error> {
        let parent = std::env::temp_dir();
        let scratch = Scratch::new(&parent, "tietze-verify-").map_err(at(&parent))?;
        for unit in &self.units {
            write_file(&scratch.path().join(module_path(&unit.name)), &unit.text)?;
        }
        Ok(scratch)
    }
}

pub(super) fn write_file(path: &Path, text: &str) -> Result<(), Error> {
    let parent = path.parent().unwrap_or(path);
    std::fs::create_dir_all(parent).and_then(|()| std::fs::write(path, text)).map_err(at(path))
}

/// The claims of each built module that has any.
fn place<'a>(
    modules: &Modules,
    claims: &'a [Claim],
    faults: &mut Vec<Fault>,
) -> BTreeMap<usize, Vec<Placed<'a>>> {
    let mut declared = HashMap::new();
    for (index, module) in modules.built.iter().chain(&modules.unbuilt).enumerate() {
        for (name, offset) in &module.outline.theorems {
            declared.entry(name).or_insert((index, module, *offset));
        }
    }
    // A file that could not be read may well hold the theorem, and has a fault already.
    let all_were_read = faults.iter().all(|fault| fault.kind == FaultKind::Trace);
    let mut placed = BTreeMap::<_, Vec<_>>::new();
    for (number, claim) in claims.iter().enumerate() {
        let name: Vec<String> = lexer::components(&claim.theorem).map(str::to_owned).collect();
        let about =
            |what: &str| format!("the theorem `{}` for {} {what}", claim.theorem, claim.purpose);
        match declared.get(&name) {
            Some(&(index, module, offset)) if index >= modules.built.len() => {
                let message = about("is in a module that the default targets do not reach");
                faults.push(module.fault(FaultKind::Statement, offset, message));
            }
            Some(&(_, module, offset)) if !module.outline.is_module => {
                let message = about("is in a file that does not begin with `module`");
                faults.push(module.fault(FaultKind::Statement, offset, message));
            }
            Some(&(index, module, offset)) => {
                let imports = &module.outline.imports;
                let is_lacking = |name: &&&str| imports.iter().all(|(import, _)| import != **name);
                if let Some(name) = claim.vocabulary.iter().find(is_lacking) {
                    let message = about(&format!("is in a module that does not import `{name}`"));
                    faults.push(module.fault(FaultKind::Statement, offset, message));
                }
                placed.entry(index).or_default().push((number, claim, offset));
            }
            None if all_were_read => {
                faults.push(Fault::new(FaultKind::Statement, &claim.origin, about("is missing")));
            }
            None => {}
        }
    }
    placed
}

fn statements<'a>(claims: impl IntoIterator<Item = &'a Placed<'a>>) -> String {
    let entry = |(number, Claim { pieces, proposition, .. }, _): &Placed| json!({"number": number, "pieces": pieces, "proposition": proposition});
    let claims: Vec<_> = claims.into_iter().map(entry).collect();
    render("verify/statements", &json!({"private": PRIVATE_NAME, "claims": claims}))
}

/// As much of a proposition as a message can hold.
fn beginning(proposition: &str) -> String {
    const SHOWN: usize = 2_000;
    match proposition.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{} …", &proposition[..end]),
        None => proposition.to_owned(),
    }
}

fn line_count(text: &str) -> usize {
    text.split('\n').count()
}

impl Unit {
    /// The module with comparisons for its claims. Their statements are imported if `apart`.
    fn compared(module: &Module, claims: &[Placed], apart: bool) -> Self {
        let comparison = |&(number, claim, offset): &Placed| {
            let message = format!(
                "`{}` is not a public theorem that states {}, which in {} is\n{}",
                claim.theorem,
                claim.purpose,
                claim.origin,
                beginning(&claim.proposition)
            );
            let fault = module.fault(FaultKind::Statement, offset, message);
            Comparison { number, theorem: claim.theorem.clone(), fault }
        };
        let statements = (!apart).then(|| statements(claims));
        let head =
            render("verify/head", &json!({"private": PRIVATE_NAME, "statements": statements}));
        let scopes: Vec<_> = module.outline.scopes.iter().rev().map(|scope| &scope.name).collect();
        let entry =
            |(number, claim, _): &Placed| json!({"number": number, "evidence": claim.evidence});
        let entries: Vec<_> = claims.iter().map(entry).collect();
        let tail = json!({"private": PRIVATE_NAME, "scopes": scopes, "claims": entries});
        let (header, body) = module.source.split_at(module.outline.header_end);
        let text = format!("{header}\n{head}\n{body}");
        let start = line_count(header) + 1;
        Self {
            head: start..start + line_count(&head),
            tail: Some(line_count(&text) + 1),
            text: format!("{text}\n{}", render("verify/tail", &tail)),
            comparisons: claims.iter().map(comparison).collect(),
            ..Self::default()
        }
    }

    /// Lean's errors and warnings, at their places in the user's file.
    pub(super) fn faults<'a>(
        &self,
        messages: impl IntoIterator<Item = &'a Message>,
    ) -> Result<Vec<Fault>, Error> {
        let file = module_path(&self.name);
        // The comparisons are the last lines, one each.
        let first_comparison = line_count(&self.text) + 1 - self.comparisons.len();
        let (mut own, mut added) = (Vec::new(), Vec::new());
        for Message { severity, pos, data } in messages {
            if !matches!(&**severity, "error" | "warning") {
                continue;
            }
            if ["out of memory", "excessive memory consumption"]
                .iter()
                .any(|sign| data.trim_start_matches("(kernel) ").starts_with(sign))
            {
                return Err(Error::Broken(format!("Lean ran out of memory on {file}")));
            }
            let fault = Fault::new(FaultKind::Lean, &file, data.trim());
            let compared = pos.line.checked_sub(first_comparison);
            if let Some(comparison) = compared.and_then(|index| self.comparisons.get(index)) {
                added.push(comparison.fault.clone());
            } else if self.head.contains(&pos.line)
                || self.tail.is_some_and(|tail| pos.line >= tail)
            {
                let message = format!("cannot compare the statements: {}", fault.message);
                added.push(Fault { message, ..fault });
            } else {
                let is_shifted = !self.head.is_empty() && pos.line >= self.head.end;
                let shift = if is_shifted { self.head.len() + 1 } else { 0 };
                own.push(fault.at(pos.line - shift, pos.column + 1));
            }
        }
        // A theorem that Lean has refused says nothing of use in a comparison.
        let mut faults = if own.is_empty() { added } else { own };
        faults.dedup();
        Ok(faults)
    }
}
