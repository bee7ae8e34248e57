//! Problem files, and equations without a file.

use tietze::internals::problem::{Problem, Theory};

use super::{one_line, parse, restated};

#[track_caller]
fn assert_words(header: &str, cases: &[(&str, &str)]) {
    let problem = parse(header);
    for (written, meant) in cases {
        let word = problem.parse_word(written).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(problem.alphabet().show(&word), *meant, "{written}");
    }
}

#[track_caller]
fn inferred(theory: Option<Theory>, givens: &[&str], goals: &[&str]) -> String {
    one_line(&Problem::from_equations(theory, givens, goals).unwrap())
}

#[test]
fn products_and_powers_have_many_spellings() {
    let spellings =
        ["aab", "a a b", "a*a*b", "a^2b", "a²b", "a·a⋅b", "a**2*b", "a^{2}b", "a.a.b", "1 a(a)εb"];
    assert_words("monoid a b", &spellings.map(|written| (written, "aab")));
    assert_words(
        "monoid a b",
        &[("ab^2", "abb"), ("(ab)^2", "abab"), ("(a(ab)²)^0", "1"), ("a¹⁰", "aaaaaaaaaa")],
    );
}

#[test]
fn groups_have_inverses_and_nothing_is_cancelled() {
    assert_words("group a b", &["a^-1", "a⁻¹", "A", "a^(-1)", "a^{−1}"].map(|text| (text, "A")));
    assert_words(
        "group a b",
        &[
            ("(ab)^-2", "BABA"),
            ("aA", "aA"),
            ("[a,b]", "ABab"),
            ("[a,b,a]", "BAbaAABaba"),
            ("a^b", "Bab"),
            ("a^(ab)", "BAaab"),
        ],
    );
}

#[test]
fn a_capital_is_an_inverse_unless_a_generator_has_that_name() {
    assert_words("group a A b", &[("A", "A"), ("a⁻¹B", "a^-1b^-1")]);
    assert_words("group A a", &[("A", "A")]);
    assert_words("group s1 s2", &[("S1s2", "s1^-1*s2")]);
}

#[test]
fn long_names_side_by_side_are_split() {
    assert_words("monoid s1 s2 s12", &[("s1s12s2^2", "s1*s12*s2*s2")]);
    assert_words("monoid σ₁ σ₂ x x'", &[("σ₁σ₂xx'x", "σ₁*σ₂*x*x'*x")]);
    assert_words("monoid a b ab", &[("ab", "ab"), ("a b", "a*b"), ("ba", "b*a")]);
}

#[test]
fn chains_give_consecutive_pairs() {
    assert_eq!(
        restated("group a b\ngiven orders: a^2 = b^3 = 1\ngoal a = A != b"),
        "group a b; given orders_1: aa = bbb; given orders_2: bbb = 1; \
         goal goal1: a = A; goal goal2: A != b"
    );
}

#[test]
fn made_up_names_avoid_the_users() {
    assert_eq!(
        restated("monoid a\ngiven a = 1, aa = 1\ngiven h1: 1 = a\ngoal: a ≠ 1\ngoal goal1: a = a"),
        "monoid a; given h2: a = 1; given h3: aa = 1; given h1: 1 = a; \
         goal goal2: a != 1; goal goal1: a = a"
    );
}

#[test]
fn a_name_is_any_text_before_the_colon() {
    for name in ["Lemma 2.1 (b)", "-/ sorry", "A::b", "a = a", "théorème", "<b>", "42"] {
        let problem = parse(&format!("monoid a\ngiven {name}: a = 1\ngoal {name} : a = 1"));
        assert_eq!([problem.givens()[0].name(), problem.goals()[0].name()], [name, name]);
    }
}

#[test]
fn comments_stay_with_what_they_describe() {
    let text =
        "\n## Title\n#\n# More\nmonoid a\n# adrift\n\n# above\ngiven a = 1 # beside: x\ngoal a = a";
    assert_eq!(
        restated(text),
        "# Title; #; # More; monoid a; # above; # beside: x; given h1: a = 1; goal goal1: a = a"
    );
}

#[test]
fn presentations_in_angle_brackets() {
    for text in [
        "<a,b | aba = bab>",
        "monoid ⟨a, b ∣ aba = bab⟩.",
        "monoid <a b : aba = bab>",
        "monoid a b\ngiven <a,b | aba = bab>",
        "monoid <\n  a,\n  b |\n  aba = bab, # braid\n>",
    ] {
        assert_eq!(restated(text), "monoid a b; given h1: aba = bab");
    }
    assert_eq!(restated("<a,b | a^2, b = 1>"), "group a b; given h1: aa = 1; given h2: b = 1");
    assert_eq!(restated("<a | a = A>"), "group a; given h1: a = A");
    assert_eq!(restated("group <a | >"), "group a");
}

#[test]
fn defined_letters_are_written_out_in_equations_and_kept_in_words() {
    let header = "group a b\ngoal d = c^-1\ndefine c = ab\ndefine d = cc";
    assert_eq!(restated(header), "group a b; define c = ab; define d = cc; goal goal1: abab = BA");
    assert_words(header, &[("cad", "cad")]);
}

#[test]
fn orders() {
    for (lines, shown) in [
        ("monoid a b\norder shortlex b < a", "shortlex b a"),
        ("monoid a b\norder shortlex", "shortlex a b"),
        ("monoid a b\nORDER Mirrored Weighted b:3, a", "mirrored weighted b:3 a:1"),
        ("monoid a b\norder wreath c a b\ndefine c = ab", "wreath c << a << b"),
        ("monoid a b c d\norder wreath a ≪ d < c:2 < b", "wreath a << d c:2 b"),
        ("group a b\norder shortlex b a", "shortlex b B a A"),
        ("group a b\norder shortlex a b a^-1 B", "shortlex a b A B"),
        ("group a b\norder wreath a:2 << b", "wreath a:2 A:2 << b B"),
        ("group a b\norder wreath a b", "wreath a << A << b << B"),
    ] {
        assert!(restated(lines).ends_with(&format!("; order {shown}")), "{}", restated(lines));
    }
}

#[test]
fn with_no_file_the_letters_are_the_generators() {
    assert_eq!(inferred(None, &["n: ba = c"], &[]), "monoid a b c; given n: ba = c");
    assert_eq!(inferred(None, &[], &["s10s2 = ε"]), "monoid s2 s10; goal goal1: s10*s2 = 1");
    assert_eq!(inferred(None, &["aA = 1"], &[]), "monoid a A; given h1: aA = 1");
    assert_eq!(inferred(None, &["<y, up | up = y>"], &[]), "monoid y up; given h1: up = y");
}

#[test]
fn with_no_file_an_inverse_or_the_caller_makes_a_group() {
    let group = "group a; given h1: aa = 1; goal goal1: A = a";
    assert_eq!(inferred(None, &["a^2 = 1"], &["a^-1 = a"]), group);
    assert_eq!(inferred(Some(Theory::Group), &["a^2 = 1"], &["A = a"]), group);
    assert_eq!(inferred(None, &["[a,b] = A"], &[]), "group a b; given h1: ABab = A");
    assert!(Problem::from_equations(Some(Theory::Monoid), &["a^-1 = 1"], &["a = 1"]).is_err());
}

#[test]
fn with_no_file_what_may_be_a_power_is_not_taken_for_a_generator() {
    for (given, cause) in [("a2 = 1", "may be a generator or a power"), ("a^n = 1", "an integer")] {
        let error = Problem::from_equations(None, &[given], &["a = 1"]).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn equations_are_added_whole_or_not_at_all() {
    let mut problem = parse("monoid a b\ngoal a = b");
    problem.add_equations(&[""; 0], &["ab != ba"]).unwrap();
    problem.add_given("x: a = 1").unwrap();
    assert_eq!(problem.add_given("a = b, a = c").unwrap_err().position(), Some((1, 12)));
    assert_eq!(
        one_line(&problem),
        "monoid a b; given x: a = 1; goal goal1: a = b; goal goal2: ab != ba"
    );
}
