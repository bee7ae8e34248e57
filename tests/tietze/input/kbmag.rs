//! KBMAG's records, read and written.

use serde_json::json;
use tietze::internals::input::to_kbmag;
use tietze::internals::problem::{Definition, Order, Problem};

use super::{one_line, parse, refused, restated};
use crate::support::tietze_on;

fn record(fields: &str) -> String {
    format!("_RWS := rec(isRWS := true,\n{fields});")
}

#[test]
fn a_record_is_a_monoid_with_its_inverse_laws() {
    let text = record(
        "tidyint := 20, maxstoredlen := [15,15], # tuning
         generatorOrder := [H, g.10, g.1, t], inverses := [, g.1, g.10, t],
         equations := [[(g.10*t)^2, IdWord], [H*
           g.10^-1, H]]",
    );
    let mut problem = parse(&text);
    problem.add_equations(&[""; 0], &["t^-1 = g.1⁻¹"]).unwrap();
    assert_eq!(
        one_line(&problem),
        "monoid H g.10 g.1 t; order shortlex H g.10 g.1 t; given inverse_g.10: g.10*g.1 = 1; \
         given inverse_g.1: g.1*g.10 = 1; given inverse_t: t*t = 1; \
         given h1: g.10*t*g.10*t = 1; given h2: H*g.1 = H; goal goal1: t = g.10"
    );
    assert!(problem.add_equations(&[""; 0], &["H^-1 = 1"]).is_err());
}

#[test]
fn an_inverse_may_be_listed_as_a_power() {
    let text = record("generatorOrder := [x,x^-1], inverses := [x^-1,x], equations := [[x^-2,x]]");
    assert!(restated(&text).starts_with("monoid x X;"));
    assert!(restated(&text).ends_with("given h1: XX = x"));
}

const ORDERS: [(&str, &str); 5] = [
    (r#""shortlex""#, "shortlex a b c"),
    (r#""recursive""#, "wreath a << b << c"),
    (r#""rt_recursive""#, "mirrored wreath a << b << c"),
    (r#""wtlex", weight := [2,1,5]"#, "weighted a:2 b:1 c:5"),
    (r#""wreathprod", level := [7,2,7]"#, "wreath b << a c"),
];

#[test]
fn all_five_orders_are_read() {
    for (ordering, order) in ORDERS {
        let text =
            record(&format!("generatorOrder := [a,b,c], ordering := {ordering}, equations := []"));
        assert_eq!(restated(&text), format!("monoid a b c; order {order}"));
    }
}

/// The symmetric group on three points. The expected rules are those that `kbprog` prints.
#[test]
fn each_order_gives_the_rules_of_kbprog() {
    for (ordering, expected) in [
        (r#""shortlex""#, "aa 1, ab c, ac b, ba cc, bb 1, bc ca, cb a, cca b, ccc 1"),
        (r#""recursive""#, "aa 1, b ac, ca acc, ccc 1"),
        (r#""rt_recursive""#, "aa 1, ac cca, b cca, ccc 1"),
        (r#""wtlex", weight := [1,4,2]"#, "a cb, bb 1, bcb cc, bcc cb, cbc b, ccb bc, ccc 1"),
        (r#""wreathprod", level := [2,1,1]"#, "aa 1, bab aba, bb 1, c ab"),
    ] {
        let text = record(&format!(
            "generatorOrder := [c,a,b], ordering := {ordering}, inverses := [,a,b],
             equations := [[a*b,c], [c^3,IdWord]]"
        ));
        let written = tietze_on(text.clone(), &["complete", "-", "--kbmag"]).exits(0).stdout;
        for input in [text, written] {
            let json = tietze_on(input, &["complete", "-", "--json"]).exits(0).json();
            let rules: Vec<[String; 2]> = serde_json::from_value(json["rules"].clone()).unwrap();
            let mut rules: Vec<String> = rules.iter().map(|rule| rule.join(" ")).collect();
            rules.sort();
            assert_eq!(rules.join(", "), expected, "{ordering}");
        }
    }
}

/// The problem's own order and definitions, and one rule, as a record.
fn written(text: &str, rule: [&str; 2]) -> Result<String, String> {
    let problem = parse(text);
    let fields = json!(problem);
    let order: Order = serde_json::from_value(fields["order"].clone()).unwrap();
    let definitions: Vec<Definition> =
        serde_json::from_value(fields["definitions"].clone()).unwrap_or_default();
    let rules = [rule.map(|side| problem.parse_word(side).unwrap())];
    to_kbmag(&problem, &definitions, &order, &rules, false).map_err(|error| error.to_string())
}

#[test]
fn all_five_orders_are_written() {
    for (_, order) in ORDERS {
        let text = written(&format!("monoid a b c\norder {order}"), ["ca", "1"]).unwrap();
        assert!(restated(&text).ends_with(&format!("order {order}; given h1: ca = 1")), "{text}");
    }
    for order in ["mirrored shortlex a b c", "wreath a << b:2 c"] {
        let error = written(&format!("monoid a b c\norder {order}"), ["a", "1"]).unwrap_err();
        assert!(error.contains("KBMAG cannot state this order"), "{error}");
    }
}

#[test]
fn a_written_record_has_names_that_kbmag_reads() {
    let text = "# Two.\ngroup s σ\ndefine c = sσ\norder shortlex c s σ";
    let expected = "\
# Two.
# c stands for s*g1
_RWS := rec(
  isRWS := true,
  isConfluent := false,
  ordering := \"shortlex\",
  generatorOrder := [c,s,s^-1,g1,g2],
  inverses := [,s^-1,s,g2,g1],
  equations := [
    [c*g2,s],
    [s*g1,c]
  ]
);
";
    assert_eq!(written(text, ["cσ⁻¹", "s"]).unwrap(), expected);
    assert!(expected.parse::<Problem>().is_ok());
}

#[test]
fn mistakes() {
    for (fields, column, cause) in [
        ("equation := [[a,b]]", 1, "unknown field `equation`"),
        ("equations := [], equation := [[a,b]]", 18, "unknown field `equation`"),
        ("ordreing := \"recursive\", equations := []", 1, "has the field `ordering`"),
        ("tidyint := 5 equations := []", 24, "a comma is missing"),
        ("inverses := [b], equations := []", 14, "`a` is not that of `b`"),
        ("inverses := [c], equations := []", 14, "not in `generatorOrder`"),
        ("inverses := [a,b,a], equations := []", 18, "more inverses"),
        ("equations := [[a b, a]]", 18, "expected `*` or `,`"),
        ("equations := [a*b]", 15, "a pair"),
        ("equations := [[a^-1, b]]", 16, "list inverses"),
        ("equations := [], equations := []", 18, "set twice"),
        ("ordering := \"lex\", equations := []", 14, "unknown ordering"),
        ("ordering := \"wtlex\", equations := []", 14, "needs a `weight`"),
        ("level := [1], ordering := \"wreathprod\", equations := []", 1, "for each of 2"),
    ] {
        refused(&record(&format!("generatorOrder := [a,b],\n{fields}")), (3, column), cause);
    }
}
