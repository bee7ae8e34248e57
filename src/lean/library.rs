//! The sources of the Lean library `Tietze`, embedded from `lean/`.

use std::collections::BTreeMap;

const MODULES: &[(&str, &str)] = &[
    ("Tietze.Automaton", include_str!("../../lean/Tietze/Automaton.lean")),
    ("Tietze.Census", include_str!("../../lean/Tietze/Census.lean")),
    ("Tietze.Combination", include_str!("../../lean/Tietze/Combination.lean")),
    ("Tietze.Convergence", include_str!("../../lean/Tietze/Convergence.lean")),
    ("Tietze.Decision", include_str!("../../lean/Tietze/Decision.lean")),
    ("Tietze.Derivation", include_str!("../../lean/Tietze/Derivation.lean")),
    ("Tietze.Finite", include_str!("../../lean/Tietze/Finite.lean")),
    ("Tietze.Ideal", include_str!("../../lean/Tietze/Ideal.lean")),
    ("Tietze.Kernel", include_str!("../../lean/Tietze/Kernel.lean")),
    ("Tietze.Magma", include_str!("../../lean/Tietze/Magma.lean")),
    ("Tietze.Matrices", include_str!("../../lean/Tietze/Matrices.lean")),
    ("Tietze.Model", include_str!("../../lean/Tietze/Model.lean")),
    ("Tietze.Monomial", include_str!("../../lean/Tietze/Monomial.lean")),
    ("Tietze.Numbered", include_str!("../../lean/Tietze/Numbered.lean")),
    ("Tietze.Order", include_str!("../../lean/Tietze/Order.lean")),
    ("Tietze.Polynomial", include_str!("../../lean/Tietze/Polynomial.lean")),
    ("Tietze.Reduction", include_str!("../../lean/Tietze/Reduction.lean")),
    ("Tietze.Replay", include_str!("../../lean/Tietze/Replay.lean")),
    ("Tietze.Rewriting", include_str!("../../lean/Tietze/Rewriting.lean")),
    ("Tietze.Term", include_str!("../../lean/Tietze/Term.lean")),
    ("Tietze.Word", include_str!("../../lean/Tietze/Word.lean")),
];

/// The name and source of each library module that `source` imports, directly or not.
pub(super) fn needed_by(source: &str) -> BTreeMap<&'static str, &'static str> {
    let mut needed = BTreeMap::new();
    let mut pending = vec![source];
    while let Some(source) = pending.pop() {
        for import in imports(source) {
            if let Some(&(name, source)) = MODULES.iter().find(|(name, _)| *name == import)
                && needed.insert(name, source).is_none()
            {
                pending.push(source);
            }
        }
    }
    needed
}

/// The source of a module of the library.
pub(super) fn source(name: &str) -> Option<&'static str> {
    MODULES.iter().find(|(known, _)| *known == name).map(|(_, source)| *source)
}

/// Whether this is a module of the library, as this release has it.
pub(super) fn holds(name: &str, source: &str) -> bool {
    MODULES.contains(&(name, source))
}

/// The imports of a module of ours. They have a line each, before the module's documentation.
fn imports(source: &str) -> impl Iterator<Item = &str> {
    (source.lines().take_while(|line| !line.starts_with("/-!")))
        .filter_map(|line| line.trim_start_matches("public ").strip_prefix("import "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_module_that_the_root_reaches_is_embedded() {
        let root = include_str!("../../lean/Tietze.lean");
        let needed = needed_by(root);
        for import in needed.values().chain([&root]).flat_map(|source| imports(source)) {
            assert!(needed.contains_key(import) || !import.starts_with("Tietze"), "{import}");
        }
        assert_eq!(needed.len(), MODULES.len());
    }
}
