//! Presentations as they are typed into GAP.

use super::{refused, restated};

#[test]
fn the_usual_ways_to_write_a_group() {
    for text in [
        r#"F := FreeGroup("a", "b");; G := F / [F.1^2, F.1^-1 * F.2^-1 * F.1 * F.2];"#,
        r#"f := FreeGroup(["a", "b"]); AssignGeneratorVariables(f); g := f/[a*a, Comm(a, b)]"#,
        r#"F := FreeGroup(2); a := F.1; b := F.2; rels := [a^2, a^-1 * a^b]; G := F / rels;"#,
        r#"F := FreeGroup("a", "b"); x := GeneratorsOfGroup(F); n := 3;
           rels := []; same := rels; Add(same, x[1]^(n - 1)); Append(rels, [Inverse(b*a)*F.a*F.(2)]);
           Print(Size(F / rels), "\n");"#,
        r#"LoadPackage("kbmag", false); F := FreeGroup("a", "b");
           G := F / Concatenation([a^2], [One(F)/a/b*a*b]); Size(G) / 2; List([1..3], i -> i);"#,
        r#"F := FreeGroup("a", "b"); G := F / ParseRelators(F, "a^2 = 1, [a,b]");"#,
        r#"F := FreeGroup("a", "b"); G := F / Concatenation([a^2], ParseRelators(F, "a-1Bab"));"#,
        r#"F := FreeGroup("a", "b"); G := F / ParseRelators(F, "a2, (ba)-1ab");"#,
        r#"F := FreeGroup("a", "b"); G := F / [a^2, Comm(a, b)];
           x := G.1 / G.2; Print(Size(G) / Size(Subgroup(G, [x])));
           order := Order (x);"#,
        "gap> F := FreeGroup(\"a\", \"b\");\n<free group on the generators [ a, b ]>\n\
         gap> G := F / [ a^2,\n> Comm(a, b) ];\n<fp group on the generators [ a, b ]>\n",
    ] {
        assert_eq!(restated(text), "group a b; given h1: aa = 1; given h2: ABab = 1", "{text}");
    }
}

#[test]
fn monoids_are_presented_by_pairs() {
    assert_eq!(
        restated("M := FreeMonoid(2); Q := M / [[M.1^2, One(M)], [M.2*M.1, M.1]];"),
        "monoid m1 m2; given h1: m1*m1 = 1; given h2: m2*m1 = m1"
    );
}

#[test]
fn with_no_quotient_the_group_is_free() {
    assert_eq!(restated("F := FreeGroup(2);"), "group f1 f2");
    assert_eq!(restated("F := FreeGroup(2, \"x\");"), "group x1 x2");
}

#[test]
fn what_might_change_the_relations_is_never_skipped() {
    for (rest, column, cause) in [
        ("rels := [a^2];", 9, "never imposed"),
        ("G := F/[a^2]; H := F/[b^2];", 21, "unclear which is meant"),
        ("G := F/[a^2]/[b^2];", 6, "unclear which is meant"),
        ("r := [a, b]; Remove(r); G := F/r;", 14, "`Remove` is not supported"),
        ("for i in [1..3] do Add(r, a^i); od;", 1, "`for` is not supported"),
        ("G := F/List([1..3], i -> a^i);", 8, "`List` is not supported"),
        ("G := F/[a^2 = b];", 13, "as `u/v`"),
        ("G := F/[a^2, [a, b]];", 6, "`Comm(a, b)`"),
        ("G := F/[a^2]; H := G; K := H/[G.1];", 29, "unclear which is meant"),
        ("G := F/[a^2]; H := G/Centre(G);", 21, "unclear which is meant"),
        ("b := F.1; a := F.2; G := F/[a^2];", 1, "rename the variable"),
        ("G := F/[ab];", 9, "a product needs `*`"),
        ("G := F/[F.3];", 9, "no such generator"),
        ("G := F/[a^2] b^2];", 14, "expected `;`"),
    ] {
        refused(&format!("F := FreeGroup(\"a\", \"b\");\n{rest}"), (2, column), cause);
    }
    refused("M := FreeMonoid(1);\nQ := M/[M.1^2];", (2, 6), "pairs of words");
    refused("S := FreeSemigroup(1);", (1, 6), "state it as a monoid");
}

#[test]
fn a_small_letter_is_the_inverse_of_a_capital_in_parse_relators() {
    let group =
        |relators: &str| restated(&format!("F := FreeGroup(\"X\", \"Y\"); F / {relators};"));
    assert_eq!(group("ParseRelators(F, \"(xY)2\")"), group("[(X^-1 * Y)^2]"));
}

#[test]
fn lines_of_a_problem_file_may_follow() {
    let lines = "\n  define c = ab\n  order shortlex c b a\ngoal a = b\n";
    let expected = restated(&format!("group a b\ngiven aa = 1{lines}"));
    for statements in [
        "F := FreeGroup(\"a\", \"b\");\nG := F / [a^2];",
        "gap> F := FreeGroup(2);; a := F.1;; b := F.2;; G := F / [a^2];\n<fp group>",
    ] {
        assert_eq!(restated(&format!("{statements}{lines}")), expected);
    }
}
