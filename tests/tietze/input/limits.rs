//! Input past a stated limit is refused, and input within it is read.

use serde_json::json;
use tietze::internals::input::Input;
use tietze::internals::limits;
use tietze::internals::problem::Problem;

use super::parse;
use crate::support::{text, tietze};

#[track_caller]
fn assert_past_limit(text: &str) {
    let error = text.parse::<Problem>().map(drop).expect_err("the input was accepted");
    assert!(error.message().contains("limit"), "{error}");
}

/// A problem in each format that holds this word over `a`.
fn in_each_format(word: &str) -> [String; 3] {
    [
        format!("group a\ngiven {word} = 1"),
        format!("_RWS := rec(generatorOrder := [a], equations := [[{word}, IdWord]]);"),
        format!("F := FreeGroup(\"a\"); G := F / [{word}];"),
    ]
}

fn nested(depth: usize) -> String {
    format!("{}a{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn long_words_and_deep_brackets() {
    let huge = format!("a^{}", "9".repeat(100));
    let longest = format!("a^{}", limits::WORD_LENGTH);
    let past = ["a^99999999999", &huge, "((a^9999)^9999)^9999", &format!("{longest}*a")];
    for word in past.into_iter().chain([&*nested(1_000_000)]) {
        in_each_format(word).iter().for_each(|text| assert_past_limit(text));
    }
    for text in [longest, nested(limits::NESTING - 1)].iter().flat_map(|word| in_each_format(word))
    {
        assert_eq!(parse(&text).givens().len(), 1);
    }
}

#[test]
fn small_inputs_that_expand_without_end() {
    let doubling = |base: &str| {
        let lines = (1..80).map(|n| format!("define x{n} = x{0} x{0}\n", n - 1));
        format!("monoid a\ndefine x0 = {base}\n{}", lines.collect::<String>())
    };
    assert_past_limit(&doubling("a"));
    assert_past_limit(&doubling("1"));
    assert_past_limit(&format!("group a b\ngoal [a{}] = 1", ",b".repeat(80)));
    assert_past_limit(&format!("monoid a\n{}", "goal (a^9999999)^0 = 1\n".repeat(1_000)));
    assert_past_limit(&format!("l := [1];{}", "Append(l, l);".repeat(80)));
    assert_past_limit("F := FreeGroup(99999999999);");
}

#[test]
fn too_many_letters_equations_or_bytes() {
    let names = |count: usize| (0..count).map(|n| format!(" x{n}")).collect::<String>();
    assert_eq!(parse(&format!("monoid{}", names(limits::LETTERS))).generators().len(), 65_535);
    assert_past_limit(&format!("monoid{}", names(limits::LETTERS + 1)));
    assert_past_limit(&format!("group{}", names(limits::LETTERS / 2 + 1)));
    assert_past_limit(&format!("monoid {}", "x".repeat(limits::NAME_LENGTH + 1)));
    assert_past_limit(&format!("monoid a\ngiven a{}", "=a".repeat(limits::EQUATIONS + 1)));
    let endless = Input::from_reader(std::io::repeat(b' '), "a pipe").unwrap_err();
    assert_eq!(endless.message(), "a pipe is larger than the limit of 64 MiB");
}

#[test]
fn traces_have_limits_too() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("trace.json");
    let refusal = || tietze(&["check", text(&path)]).exits(2).stderr;
    let doubling = |count: usize| {
        let defined = (0..count).map(|n| json!({"name": format!("x{n}"), "word": [n, n]}));
        let definitions: Vec<_> = defined.collect();
        let problem = parse("monoid a");
        json!({"format": 1, "problem": problem, "definitions": definitions, "lemmas": [], "results": []})
            .to_string()
    };
    std::fs::write(&path, doubling(20)).unwrap();
    tietze(&["check", text(&path)]).exits(0);
    std::fs::write(&path, doubling(80)).unwrap();
    assert!(refusal().contains("longer than the limit"));
    std::fs::write(&path, format!("{{\"note\": {}", "[".repeat(1_000_000))).unwrap();
    assert!(refusal().contains("deeper than the limit"));
    std::fs::File::create(&path).unwrap().set_len(limits::TRACE_BYTES + 1).unwrap();
    assert!(refusal().contains("larger than the limit"));
}
