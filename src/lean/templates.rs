//! The Handlebars templates of `templates/`, embedded.

use std::sync::LazyLock;

use handlebars::Handlebars;
use serde::Serialize;

macro_rules! templates {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../templates/", $name, ".hbs")))),*]
    };
}

const TEMPLATES: &[(&str, &str)] = templates![
    "lake/lake-manifest.json",
    "lake/lakefile.toml",
    "lake/library.lean",
    "lake/library.toml",
    "lean/action",
    "lean/calc_begin",
    "lean/calc_lemma",
    "lean/calc_proof",
    "lean/calc_reference",
    "lean/census_by_cells",
    "lean/census_by_system",
    "lean/census_digits",
    "lean/census_equations",
    "lean/census_evidence",
    "lean/census_implies",
    "lean/census_limits",
    "lean/census_matrix",
    "lean/census_pieces",
    "lean/census_proposition",
    "lean/census_relations",
    "lean/census_row",
    "lean/certificate_begin",
    "lean/compact_hypotheses",
    "lean/compact_hypothesis",
    "lean/compact_part",
    "lean/compact_proof",
    "lean/compact_table",
    "lean/compact_values",
    "lean/counting",
    "lean/decision",
    "lean/decision_evidence",
    "lean/decision_proposition",
    "lean/decision_statement",
    "lean/declaration",
    "lean/embedded_root",
    "lean/embedded_section",
    "lean/existence",
    "lean/given_holds",
    "lean/goal",
    "lean/law",
    "lean/magmas/begin",
    "lean/magmas/dual",
    "lean/magmas/implication",
    "lean/magmas/laws",
    "lean/magmas/model",
    "lean/magmas/opposite",
    "lean/matrices",
    "lean/module",
    "lean/namespace_begin",
    "lean/namespace_end",
    "lean/normal_form",
    "lean/normal_form_statement",
    "lean/poly/basis",
    "lean/poly/calc_begin",
    "lean/poly/calc_lemma",
    "lean/poly/calc_proof",
    "lean/poly/compact_begin",
    "lean/poly/compact_part",
    "lean/poly/compact_progress",
    "lean/poly/compact_proof",
    "lean/poly/equation",
    "lean/poly/goal",
    "lean/poly/refuted",
    "lean/poly/scalars",
    "lean/poly/structure",
    "lean/proposition",
    "lean/realization",
    "lean/refutation",
    "lean/rules",
    "lean/structure",
    "lean/system",
    "lean/terms/calc_lemma",
    "lean/terms/calc_proof",
    "lean/terms/compact_begin",
    "lean/terms/compact_operation",
    "lean/terms/compact_part",
    "lean/terms/compact_proof",
    "lean/terms/compact_table",
    "lean/terms/definitions",
    "lean/terms/evidence",
    "lean/terms/existence",
    "lean/terms/goal",
    "lean/terms/models",
    "lean/terms/operation",
    "lean/terms/proposition",
    "lean/terms/refutation",
    "lean/terms/satisfies",
    "lean/terms/structure",
    "lean/undecided",
    "lean/unproved",
    "verify/axioms",
    "verify/conjunction",
    "verify/head",
    "verify/statement_module",
    "verify/statements",
    "verify/tail",
];

static REGISTRY: LazyLock<Handlebars<'static>> = LazyLock::new(|| {
    let mut registry = Handlebars::new();
    // What reaches a template is Lean already: `names` has dealt with the user's text.
    registry.register_escape_fn(handlebars::no_escape);
    registry.set_strict_mode(true);
    for (name, source) in TEMPLATES {
        registry.register_template_string(name, source).expect("the templates are well formed");
    }
    registry
});

/// Fills in a template, named by its path without `.hbs`. The result has no final line break.
pub(super) fn render(name: &str, data: &impl Serialize) -> String {
    let mut text = REGISTRY.render(name, data).expect("each template is given the data it uses");
    text.truncate(text.trim_end().len());
    text
}
