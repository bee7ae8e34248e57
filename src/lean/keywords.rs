//! The words that Lean does not take as identifiers.

use std::collections::HashSet;
use std::sync::LazyLock;

/// The tokens of Lean's own syntax that look like identifiers.
const KEYWORDS: &str = "\
    Prop Sort StateRefT Type abbrev add_decl_doc assert! assert_not_exists assert_not_imported at \
    attribute axiom bif binder_predicate break builtin_cbv_simproc builtin_dsimproc \
    builtin_dsimproc_decl builtin_grind_propagator builtin_initialize builtin_simproc \
    builtin_simproc_decl by by? by_elab calc catch cbv_simproc class coinductive \
    coinductive_fixpoint continue dbg_trace debug_assert! declare_bitwise_int_theorems \
    declare_bitwise_uint_theorems declare_command_config_elab declare_config_elab \
    declare_config_getter declare_int_theorems declare_simp_like_tactic declare_sint_simprocs \
    declare_syntax_cat declare_uint_simprocs declare_uint_theorems decreasing_by def deriving do \
    docs_to_verso dsimproc dsimproc_decl elab elab_rules elab_stx_quot else end eval_prec \
    eval_prio example exists export extends finally for forall from fun generalizing \
    grind_annotated grind_pattern grind_propagator have haveI hiding idbg if import in include \
    include_str inductive inductive_fixpoint infix infixl infixr init_grind_norm init_quot \
    initialize instance leading_parser let letI let_delayed let_expr let_fun let_tmp local macro \
    macro_rules match match_expr matches max_prec meta mod_cast mut mutual namespace nat_lit \
    no_index nofun nomatch noncomputable nonrec norm_cast_add_elim notation omit opaque open \
    panic! partial partial_fixpoint postfix prefix println! private protected public \
    recommended_spelling register_error_explanation register_tactic_tag renaming repeat return \
    run_cmd run_elab run_meta scoped seal section set_option show show_term show_term_elab simproc \
    simproc_decl sorry structure suffices syntax tactic_alt tactic_extension tactic_name \
    tactic_tag termination_by termination_by? then theorem trailing_parser try unif_hint universe \
    unless unreachable! unsafe unseal until using variable where while with with_annotate_term \
    with_weak_namespace without_expected_type";

/// Words that Lean takes as identifiers, but that a reader, Mathlib or a check of the source for
/// ways round the kernel would not.
const MISLEADING: &str = "\
    admit alias bv_check bv_decide extern implemented_by lemma module native_decide prelude \
    run_tac to";

/// Whether a word has to be quoted to serve as a name.
pub(super) fn is_keyword(word: &str) -> bool {
    is_token(word) || MISLEADING.split(' ').any(|misleading| misleading == word)
}

/// Whether a word is part of Lean's syntax wherever it stands.
pub(super) fn is_token(word: &str) -> bool {
    static TOKENS: LazyLock<HashSet<&str>> = LazyLock::new(|| KEYWORDS.split(' ').collect());
    TOKENS.contains(word)
}
