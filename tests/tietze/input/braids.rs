//! Naming the braids on some strands.

use tietze::internals::input::InputError;
use tietze::internals::problem::{Problem, Theory};
use tietze::internals::word::reversing::Presentation;

use crate::support::{command, finish, tietze};

fn read(text: &str) -> Problem {
    text.parse().unwrap_or_else(|error| panic!("{error}"))
}

fn spelled(problem: &Problem, word: &str) -> Result<String, InputError> {
    Ok(problem.alphabet().show(&problem.parse_word(word)?))
}

#[test]
fn the_first_line_names_the_presentation() {
    let written = "monoid a b c\ngiven braid_ab: aba = bab\ngiven commute_ac: ac = ca\n\
                   given braid_bc: bcb = cbc";
    for line in ["braid monoid 4", "braid 4", "Braid Monoid: 4 # four", "braid 4 a, b, c"] {
        assert_eq!(read(line), read(written), "{line}");
    }
    assert_eq!(Some(read("braid group 30")), Problem::braids(Theory::Group, 30));
    let named = read("braid group 3 x y\ngiven s1^2 = 1\ngoal σ₂σ₂ = 1");
    assert_eq!(named, read("group x y\ngiven braid_xy: xyx = yxy\ngiven xx = 1\ngoal yy = 1"));
    assert_eq!(spelled(&named, "Δ").unwrap(), "xyx");
    let clashing = read("braid 5 a a_b b_c c");
    assert_eq!(read(&clashing.to_string()), clashing);
}

#[test]
fn generators_go_by_their_numbers_too() {
    let group = read("braid group 4");
    for (word, meant) in [
        ("s1 σ2 σ₃ σ_1 s_2", "abcab"),
        ("s1s2^2", "abb"),
        ("aσ₂c^2", "abcc"),
        ("σ₁⁻¹S2Σ₃", "ABC"),
        ("bΔ^-1", "bABCABA"),
        ("Deltaa", "abacbaa"),
    ] {
        assert_eq!(spelled(&group, word).unwrap(), meant, "{word}");
    }
    assert_eq!(spelled(&read("braid 21"), "ss1s19s20").unwrap(), "sast");
    assert_eq!(spelled(&read("braid 30"), "σ₂₉s1s12").unwrap(), "s29*s1*s12");
    for theory in ["monoid", "group"] {
        let braids = Presentation::new(&read(&format!("braid {theory} 4"))).unwrap();
        assert_eq!(braids.parse("σ₁⁻¹ s3 Δ").unwrap(), braids.parse("Acabacba").unwrap());
    }
    let long_hand = read("monoid x y\ngiven yxy = xyx\ngoal s1 = Δ");
    assert_eq!(long_hand.goals()[0].show(&long_hand.alphabet()), ["x", "xyx"]);
}

#[test]
fn declared_names_come_first() {
    assert_eq!(spelled(&read("braid 3 s2 s1"), "s1").unwrap(), "s1");
    assert!(spelled(&read("braid 3 s0 s1"), "σ1").is_err());
    assert_eq!(spelled(&read("braid 3\ndefine Δ = bab"), "s1Δ").unwrap(), "aΔ");
    assert_eq!(spelled(&read("braid group 21"), "Delta").unwrap(), "Delta");
    assert!(spelled(&read("monoid a b\ngiven ab = ba"), "s1").is_err());
}

#[test]
fn mistakes_are_named() {
    for (text, message) in [
        ("braid 0", "braids need at least 2 strands, not 0"),
        ("braid group 1", "braids need at least 2 strands, not 1"),
        ("braid 501", "there are more strands than the limit of 500"),
        ("braid 99999999999999999999999", "there are more strands than the limit of 500"),
        ("braid monoid a b", "expected the number of strands, found `a`"),
        ("braid 4 x y", "expected a name for each generator: 3 on 4 strands, found 2"),
        ("braid 3 x x", "`x` is declared twice"),
        ("braid 4\ngoal s1s4 = 1", "there is no `s4` on 4 strands"),
        ("braid 4\ngoal σ₀ = 1", "there is no `σ₀`"),
        ("braid 4\ngoal abd = 1", "expected a generator, found `d` in `abd`"),
        ("braid 4\ngoal S1 = 1", "this needs an inverse, which a monoid's letter does not have"),
    ] {
        assert_eq!(text.parse::<Problem>().unwrap_err().message(), message);
    }
}

#[test]
fn words_tell_how_many_strands_they_need() {
    let strands =
        |theory, words: &[&str]| Problem::braids_for(theory, words).map(|it| it.strands());
    for (words, count) in [
        (&[][..], 2),
        (&["1", "Δ"], 2),
        (&["ab", "C"], 4),
        (&["d", "σ₂"], 5),
        (&["z"], 27),
        (&["s26", "a"], 27),
        (&["s1 s40^-1"], 41),
    ] {
        assert_eq!(strands(Theory::Group, words), Ok(Some(count)), "{words:?}");
    }
    for word in ["aB", "a(", "a s40", "s99999999999999999999999"] {
        assert!(strands(Theory::Monoid, &[word]).is_err(), "{word}");
    }
}

#[test]
fn commands_take_braids_with_no_file() {
    tietze(&["prove", "--braid", "3", "--goal", "Δ s1 = s2 Δ"]).exits(0);
    tietze(&["prove", "--braid", "3", "--goal", "abA = Bab"]).exits(0);
    tietze(&["prove", "--braid", "3", "--monoid", "--goal", "abA = Bab"]).exits(2);
    tietze(&["prove", "--braid", "3", "--given", "s1^2 = s1", "--goal", "baba = bab"]).exits(0);
    tietze(&["prove", "--braid", "3", "--magma", "--goal", "a = a"]).exits(2);
    tietze(&["prove", "B3", "--goal", "abA = Bab"]).exits(0);
    tietze(&["prove", "B3+", "--goal", "abA = Bab"]).exits(2);
    tietze(&["prove", "B3+", "--goal", "ab = ba"]).exits(1);
    assert!(tietze(&["reduce", "B1", "a"]).exits(2).stderr.contains("at least 2 strands"));

    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("B3+"), "monoid a b\ngiven ab = ba").unwrap();
    finish(command().current_dir(&folder).args(["prove", "B3+", "--goal", "ab = ba"])).exits(0);
}
