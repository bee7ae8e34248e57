//! Moving the modules of certificates, and the library that they need, under one namespace.
//!
//! Only imports and the lines that open and close namespaces change. Within `N`, Lean reads
//! `Tietze.step` as `N.Tietze.step`, so every proof stays as it is. A user's text never begins a
//! line of a certificate, so it is never taken for one of those lines.

use std::collections::BTreeMap;

use serde_json::json;

use super::Namespace;
use crate::lean::skeleton::{Files, module_path};
use crate::lean::templates::render;
use crate::lean::{Certificate, ProjectError, library, statement, terms};

/// The line of every module that ends its header.
const SECTION: &str = "@[expose] public section";

/// What Lean and the library declare within the class `Magma`.
const IN_MAGMA: [&str; 8] =
    ["casesOn", "ctorIdx", "mk", "noConfusion", "noConfusionType", "op", "opposite", "recOn"];

/// The files of these modules, given by name and source, under `namespace`. The certificates are
/// made to point there.
pub(in crate::lean) fn relocate(
    modules: &BTreeMap<String, String>,
    certificates: &mut [Certificate],
    namespace: &Namespace,
) -> Result<Files, ProjectError> {
    let mut files = Files::new();
    let needed: BTreeMap<_, _> = modules.values().flat_map(|it| library::needed_by(it)).collect();
    if needed.contains_key(terms::MAGMA) && certificates.iter().any(declares_in_magma) {
        return Err(ProjectError::BadName("Magma".to_owned()));
    }
    for (name, source) in needed {
        let source = rewrite(source, namespace, true) + &format!("\nend {namespace}\n");
        files.insert(module_path(&moved(name, namespace)), source);
    }
    let mut added_lines = BTreeMap::new();
    for (name, source) in modules {
        let rewritten = rewrite(source, namespace, false);
        added_lines.insert(name, rewritten.lines().count() - source.lines().count());
        files.insert(module_path(&moved(name, namespace)), rewritten);
    }
    files.entry(module_path(namespace.as_str())).or_insert_with(|| {
        let imports: Vec<_> = modules.keys().map(|name| moved(name, namespace)).collect();
        render("lean/embedded_root", &json!({"imports": imports})) + "\n"
    });
    for certificate in certificates {
        let added = added_lines[&certificate.module];
        certificate.relocate(|name| moved(name, namespace), added);
    }
    Ok(files)
}

/// The certificate of a module with one trace, if `written` is that module under some namespace.
pub(crate) fn recognize(
    source: &str,
    mut certificate: Certificate,
    written: &str,
) -> Option<Certificate> {
    let own = written.lines().next_back()?.strip_prefix("end ")?;
    let namespace = own.strip_suffix(within_certificate(&certificate.namespace)?)?.parse().ok()?;
    (rewrite(source, &namespace, false) == written).then(|| {
        let added = written.lines().count() - source.lines().count();
        certificate.relocate(|name| moved(name, &namespace), added);
        certificate
    })
}

/// Whether a trace named `Magma` has a theorem whose name the class has taken.
fn declares_in_magma(certificate: &Certificate) -> bool {
    let prefix = statement::namespace(Some("Magma")) + ".";
    let mut names = certificate.goals().iter().filter_map(|it| it.theorem()?.strip_prefix(&prefix));
    names.any(|name| name == "rec" || IN_MAGMA.contains(&name))
}

/// What follows `Certificate` in a name that begins with that part.
fn within_certificate(name: &str) -> Option<&str> {
    let rest = name.strip_prefix(&statement::namespace(None))?;
    (rest.is_empty() || rest.starts_with('.')).then_some(rest)
}

/// The new name of a module or a declaration of ours.
fn moved(name: &str, namespace: &Namespace) -> String {
    match within_certificate(name) {
        Some(rest) => format!("{namespace}{rest}"),
        None => format!("{namespace}.{name}"),
    }
}

/// A library module is left with `namespace` open at its end.
fn rewrite(source: &str, namespace: &Namespace, is_library: bool) -> String {
    let mut rewritten = String::with_capacity(source.len());
    let is_ours = |name| library::source(name).is_some() || within_certificate(name).is_some();
    // The notation is declared before the namespace begins, and has to find the class.
    let opens = !is_library && source.lines().any(|line| line.starts_with("local infix"));
    for line in source.lines() {
        match line.rsplit_once(' ') {
            _ if line == SECTION => {
                let data =
                    json!({"namespace": namespace.as_str(), "library": is_library, "opens": opens});
                rewritten += &render("lean/embedded_section", &data);
            }
            Some((command @ ("public import" | "import"), name)) if is_ours(name) => {
                rewritten += &format!("{command} {}", moved(name, namespace));
            }
            Some((command @ ("namespace" | "end"), name)) if within_certificate(name).is_some() => {
                rewritten += &format!("{command} {}", moved(name, namespace));
            }
            _ => rewritten += line,
        }
        rewritten.push('\n');
    }
    rewritten
}
