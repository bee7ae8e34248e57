//! The Lake project of a whole census.
//!
//! `Certificate.Equations` lists the equations, `Certificate.RowsN` hold the evidence, and
//! `Certificate` has the definitions that a reader must trust and a theorem for each row.

mod columns;
mod row;

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde_json::json;

use crate::census::Census;
use crate::lean::Toolchain;
use crate::lean::draft::recursion_depth;
use crate::lean::names::comment_lines;
use crate::lean::skeleton::{self, Files};
use crate::lean::templates::render;
use crate::lean::text::Text;
use crate::trace::Verdict;
use columns::Columns;
use row::{Row, Stated};

const IMPORT: &str = "Tietze.Census";
const ROOT: &str = "Certificate";
const EQUATIONS: &str = "Certificate.Equations";

/// Lean starts once for each module, and checks several modules at a time.
const ROWS_IN_MODULE: usize = 64;

/// The comment on a row's theorem names this many of the equations that follow.
const NAMED: usize = 8;

/// The theorem that every census has, whichever of its rows were searched.
pub(in crate::lean) const DIAGONAL: &str = "Certificate.diagonal";

/// What the project of a census must prove.
pub(in crate::lean) struct Expected {
    /// The full names of its theorems.
    pub(in crate::lean) theorems: Vec<String>,
    /// Definitions of parts of the proposition, since Lean is slow on one very long command.
    pub(in crate::lean) pieces: String,
    /// The theorems' conjunction, with the definitions that they use, in the vocabulary of Lean's core.
    pub(in crate::lean) proposition: String,
    /// A proof of that from the theorems.
    pub(in crate::lean) evidence: String,
    /// Each row whose evidence is too large for Lean, with the number of verdicts that its theorem
    /// therefore lacks.
    pub(in crate::lean) gaps: Vec<(usize, usize)>,
}

/// The Lean modules and Lake's files.
pub(in crate::lean) fn lake_project(census: &Census, toolchain: &Toolchain) -> Files {
    let columns = Columns::new(census.family());
    let written = for_rows(census, &columns, |row| (row.stated(), row.write(), row.depth()));
    let depth = written.iter().map(|(_, _, depth)| *depth).fold(columns.depth(), usize::max);
    let limits = render("lean/census_limits", &json!({"recursion_depth": recursion_depth(depth)}));
    let mut modules = BTreeMap::from([(EQUATIONS.to_owned(), columns.module(&limits))]);
    let mut imports = vec![IMPORT.to_owned(), EQUATIONS.to_owned()];
    for (rows, number) in written.chunks(ROWS_IN_MODULE).zip(1..) {
        let mut source = Text::module([IMPORT, EQUATIONS], false).into_source() + &limits + "\n";
        source.extend(rows.iter().map(|(_, source, _)| source.as_str()));
        let name = format!("{ROOT}.Rows{number}");
        imports.push(name.clone());
        modules.insert(name, source);
    }
    let theorem = |(stated, _, _): &(Stated, _, _)| {
        json!({
            "comment": comment_lines(&comment(census, stated.index)),
            "number": stated.index + 1,
            "hypothesis": stated.hypothesis,
            "line": stated.line.replace('?', "0"),
            "unknown": stated.line.contains('?').then(|| stated.line.replace('1', "0").replace('?', "1")),
        })
    };
    let mut root = Text::module(imports, false);
    let data = json!({
        "title": comment_lines(&format!("The census of {}.", census.family().describe())).concat(),
        "limits": limits,
        "implies": render("lean/census_implies", &()),
        "digits": digits(census, ".{u}"),
        "width": census.family().len(),
        "letters": census.family().generators().len(),
        "rows": written.iter().map(theorem).collect::<Vec<_>>(),
    });
    root.add("lean/census_matrix", &data);
    modules.insert(ROOT.to_owned(), root.into_source());
    skeleton::lake_project(modules, depth, toolchain)
}

/// What `verify` holds the project to. It is one proposition, so that Lean reads the equations once.
/// Its pieces are named within the namespace `private`.
pub(in crate::lean) fn expected(census: &Census, private: &str) -> Expected {
    let columns = Columns::new(census.family());
    let rows = for_rows(census, &columns, |row| row.stated());
    let (mut theorems, mut arguments, mut gaps) = (Vec::new(), Vec::new(), Vec::new());
    for row in &rows {
        let [line, unknown] = row.literals();
        theorems.push(format!("{ROOT}.row_{}", row.index + 1));
        arguments.push(format!("{} {line} {unknown}", row.hypothesis));
        let lacking = row.line.matches('?').count() - census.matrix().unknown_in(row.index).count();
        gaps.extend((lacking > 0).then_some((row.index, lacking)));
    }
    let mut data = columns.data();
    data["private"] = json!(private);
    data["implies"] = json!(render("lean/census_implies", &()));
    data["digits"] = json!(digits(census, ""));
    data["groups"] = json!(arguments.chunks(ROWS_IN_MODULE).collect::<Vec<_>>());
    let proofs: Vec<_> = theorems.chunks(ROWS_IN_MODULE).collect();
    let evidence = render("lean/census_evidence", &proofs);
    theorems.insert(0, DIAGONAL.to_owned());
    Expected {
        theorems,
        pieces: render("lean/census_pieces", &data),
        proposition: render("lean/census_proposition", &data),
        evidence,
        gaps,
    }
}

/// What `action` makes of each row that was searched, in order.
fn for_rows<T: Send>(
    census: &Census,
    columns: &Columns,
    action: impl Fn(&Row) -> T + Sync,
) -> Vec<T> {
    let of_row = |index| {
        let trace = census.row(index)?;
        Some(action(&Row::new(census, columns, index, &trace)))
    };
    (0..census.family().len()).into_par_iter().filter_map(of_row).collect()
}

/// The body of `Row`.
fn digits(census: &Census, universe: &str) -> String {
    render("lean/census_digits", &json!({"width": census.family().len(), "universe": universe}))
}

/// The row in words, for whoever reads its theorem.
fn comment(census: &Census, index: usize) -> String {
    let (equations, matrix) = (census.family().equations(), census.matrix());
    let others = (0..equations.len()).filter(|&other| other != index);
    let implied: Vec<usize> =
        others.filter(|&other| matrix.get(index, other) == Verdict::Proved).collect();
    let mut comment = format!("{}, on line {}", equations[index], index + 1);
    for &other in implied.iter().take(NAMED) {
        comment += &format!("\n  implies {}, on line {}", equations[other], other + 1);
    }
    if implied.len() > NAMED {
        comment += &format!("\n  and {} more", implied.len() - NAMED);
    }
    comment
}
