//! The JSON Schema of a trace agrees with the reader.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::PathBuf;

use itertools::Itertools;
use serde_json::{Value, json};
use tempfile::TempDir;
use tietze::internals::trace::{AnyTrace, SCHEMA};

use crate::support::{files_in, root, text, tietze};

/// The folders of traces that are never regenerated, by their prefix in the schema.
const STORED: [(&str, &str); 3] = [
    ("word", "tests/tietze/checking/stored"),
    ("term", "tests/tietze/terms/checking/stored"),
    ("polynomial", "tests/tietze/poly/checking/stored"),
];

fn schema() -> Value {
    serde_json::from_str(SCHEMA).unwrap()
}

/// Compiling also tests the schema against that of its draft.
fn validator() -> impl Fn(&Value) -> Result<(), String> {
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("urn:trace", schema()).unwrap();
    let index = compiler.compile("urn:trace", &mut schemas).unwrap();
    move |trace| schemas.validate(trace, index).map_err(|error| format!("{error:#}"))
}

/// The traces below a folder. A census has a format of its own.
fn traces_in(folder: &str) -> BTreeMap<PathBuf, Value> {
    let files = files_in(&root().join(folder)).into_iter();
    files
        .filter(|(path, _)| path.extension().is_some_and(|it| it == "json"))
        .filter(|(path, _)| !path.starts_with("census"))
        .map(|(path, bytes)| (path, serde_json::from_slice::<Value>(&bytes).unwrap()))
        .filter(|(_, json)| json.get("problem").is_some())
        .collect()
}

#[test]
fn the_command_prints_the_committed_schema() {
    let file = fs::read_to_string(root().join("schema/trace.schema.json")).unwrap();
    assert_eq!(tietze(&["schema"]).exits(0).stdout, file);
    assert_eq!(tietze(&["schema", "--json"]).exits(0).json(), schema());
}

#[test]
fn committed_traces_and_those_of_the_manual_are_valid() {
    let validate = validator();
    let traces = ["docs", "lean/traces", "tests/tietze"].into_iter().flat_map(traces_in);
    let traces = traces.collect_vec();
    assert!(traces.len() >= 34, "{}", traces.len());
    for (path, trace) in traces {
        validate(&trace).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    }
    let page = fs::read_to_string(root().join("docs/trace.md")).unwrap();
    let blocks = page.split("```").filter_map(|block| block.strip_prefix("json")?.split_once('\n'));
    let verdicts = blocks.map(|(_, block)| validate(&serde_json::from_str(block).unwrap()));
    assert_eq!(verdicts.collect_vec(), [Ok(()), Ok(()), Ok(())]);
}

#[test]
fn fresh_traces_of_each_theory_are_valid() {
    let (validate, folder) = (validator(), TempDir::new().unwrap());
    let mut theories = BTreeSet::new();
    for example in [
        "braid",
        "dihedral",
        "new_generator",
        "central_groupoid",
        "group_axioms",
        "circle",
        "modulo8",
        "weyl",
        "seven_trees",
    ] {
        let (file, out) = (format!("examples/{example}.tz"), folder.path().join(example));
        tietze(&["prove", &file, "--full-trace", "-o", text(&out)]).exits(0);
        let trace = serde_json::from_slice(&fs::read(out.join("trace.json")).unwrap()).unwrap();
        validate(&trace).unwrap_or_else(|error| panic!("{example}: {error}"));
        theories.insert(trace["problem"]["theory"].to_string());
    }
    assert_eq!(theories.len(), 7, "{theories:?}");
}

/// Each value inside `value`, with its JSON pointer, and that pointer without its indices.
fn places<'a>(value: &'a Value, pointer: &str, kind: &str) -> Vec<(String, String, &'a Value)> {
    let mut found = vec![(pointer.to_owned(), kind.to_owned(), value)];
    for (index, item) in value.as_array().into_iter().flatten().enumerate() {
        found.extend(places(item, &format!("{pointer}/{index}"), &format!("{kind}/*")));
    }
    for (key, item) in value.as_object().into_iter().flatten() {
        found.extend(places(item, &format!("{pointer}/{key}"), &format!("{kind}/{key}")));
    }
    found
}

/// Values of other types and sizes, and this one with a key or an item more or less.
fn damaged(value: &Value) -> Vec<Value> {
    let others = json!([null, true, "?", -1, 0.5, 70_000, 1_u64 << 32, [null], {}]);
    let mut others = others.as_array().unwrap().clone();
    if let Some(object) = value.as_object() {
        for key in object.keys() {
            let mut fewer = object.clone();
            fewer.remove(key);
            others.push(fewer.into());
        }
        others.push(object.clone().into_iter().chain([("extra".into(), json!(0))]).collect());
    }
    if let Some([first, rest @ ..]) = value.as_array().map(Vec::as_slice) {
        others.push(rest.into());
        others.push([first, first].into_iter().chain(rest).cloned().collect());
    }
    others
}

#[test]
fn the_schema_and_the_reader_agree_on_damaged_traces() {
    let (validate, mut faults, mut refused) = (validator(), Vec::new(), 0);
    for (prefix, folder) in STORED {
        let mut seen = BTreeSet::new();
        for (path, original) in traces_in(folder) {
            for (pointer, kind, value) in places(&original, "", "") {
                if !seen.insert((kind, value.is_string(), value.is_array())) {
                    continue;
                }
                for other in damaged(value) {
                    let mut trace = original.clone();
                    *trace.pointer_mut(&pointer).unwrap() = other.clone();
                    // Reading a problem about polynomials parses its text and compares its names.
                    let is_text = prefix == "polynomial"
                        && pointer.starts_with("/problem/")
                        && (value.is_string() && other.is_string()
                            || value.is_array() && other.is_array());
                    let read = AnyTrace::from_json(trace.to_string().as_bytes());
                    refused += usize::from(read.is_err());
                    let fault = match (validate(&trace), read) {
                        (Ok(()), Err(error)) if !is_text => Some(format!("valid, but {error}")),
                        (Err(error), Ok(read)) => read.check().is_ok().then_some(error),
                        _ => None,
                    };
                    let place = format!("{} with {other} at {pointer}", path.display());
                    faults.extend(fault.map(|fault| format!("{place}: {fault}")));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(refused > 1000, "{refused}");
}

#[test]
fn malformed_terms_and_numbers_are_refused_by_both() {
    let validate = validator();
    for ((_, folder), pointer, texts) in [
        (STORED[1], "/lemmas/0/lhs", &["", "x", "y0", "f0()", "x0(x1)", "f0(x0, x1)"][..]),
        (STORED[2], "/lemmas/0/steps/0/coefficient", &["", "1/0", "1/-2", "1.5", "1 ", "x"]),
    ] {
        let (_, mut trace) = traces_in(folder).pop_first().unwrap();
        for text in texts {
            *trace.pointer_mut(pointer).unwrap() = json!(text);
            assert!(validate(&trace).is_err(), "{text}");
            assert!(AnyTrace::from_json(trace.to_string().as_bytes()).is_err(), "{text}");
        }
    }
}

/// The strings and the keys that a part of the schema offers.
fn choices(definition: &Value) -> Vec<&str> {
    let strings = definition["then"]["enum"].as_array().into_iter().flatten();
    let keys = definition.get("else").unwrap_or(definition)["properties"].as_object().unwrap();
    strings.filter_map(Value::as_str).chain(keys.keys().map(String::as_str)).collect()
}

#[test]
fn each_theory_and_kind_of_evidence_has_a_stored_trace_that_still_passes() {
    let (schema, mut theories, mut missing) = (schema(), Vec::new(), Vec::new());
    for (prefix, folder) in STORED {
        let mut present = BTreeSet::new();
        for (path, trace) in traces_in(folder) {
            tietze(&["check", text(&root().join(folder).join(path))]).exits(0);
            theories.push(trace["problem"]["theory"].clone());
            for (_, kind, value) in places(&trace, "", "") {
                present.extend(value.as_str().map(|name| format!("{kind}/{name}")));
                present.insert(kind);
            }
        }
        let model = format!("{prefix}_model");
        let mut parts = vec![("result", "/results/*"), (&model, "/models/*")];
        if prefix == "word" {
            parts.push(("completeness", "/models/*/reversing/completeness"));
        }
        for (name, place) in parts {
            let kinds = choices(&schema["$defs"][name]).into_iter();
            let kinds = kinds.map(|kind| format!("{place}/{kind}"));
            missing.extend(kinds.filter(|it| !present.contains(it)).map(|it| (folder, it)));
        }
    }
    assert_eq!(missing, []);
    let known = schema["properties"]["problem"]["properties"]["theory"]["enum"].as_array().unwrap();
    assert!(known.iter().all(|theory| theories.contains(theory)), "{theories:?}");
}
