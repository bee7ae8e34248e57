//! A file means the same however an editor saved it.

use tietze::internals::input::AnyProblem;

use super::parse;

const FILES: [&str; 3] = [
    "# Présentation\ngroup a b\ndefine c = a*b\ngiven one: a^2 = b^-1 # côté\ngoal a*b = b*a\n",
    "# Présentation\n_RWS := rec(\n generatorOrder := [a, A],\n inverses := [A, a],\n \
     equations := [[a^2*a, a^-1]]\n);\n",
    "# Présentation\nF := FreeGroup(\"a\", \"b\");\nG := F / [a^2*b^-1];\n",
];

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn windows_1252(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(text).0.into_owned()
}

#[test]
fn encodings() {
    for text in FILES {
        let marked = format!("\u{FEFF}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            marked.chars().flat_map(|character| u32::from(character).to_le_bytes()).collect(),
            windows_1252(&text.replace("^2", "²").replace('*', "·").replace('-', "–")),
        ] {
            assert_eq!(
                AnyProblem::from_bytes(&bytes, "file"),
                Ok(AnyProblem::Words(parse(text))),
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn line_endings_blanks_and_pasted_symbols() {
    let changes = [
        ("\n", "\r\n"),
        ("\n", "\r"),
        ("\n", "\r\r\n"),
        ("\n", " \u{2028}  "),
        (" ", "\t"),
        (" ", "\u{A0}"),
        (" ", "\u{200B} "),
        ("*", " · "),
        ("-", "−"),
        ("^2", "²"),
        ("^-1", "⁻¹"),
        ("a", "𝑎"),
        ("é", "e\u{301}"),
        ("define", "deﬁne"),
        ("group a b", "Group a, b"),
        ("given", "GIVEN"),
        ("given", "\u{1B}[1;32mgiven\u{1B}[0m"),
        ("generatorOrder", "GeneratorOrder"),
        ("FreeGroup", "freegroup"),
        ("\"a\"", "“a”"),
    ];
    for (from, to) in changes {
        assert!(FILES.iter().any(|text| text.contains(from)), "{from}");
        for text in FILES {
            assert_eq!(parse(&text.replace(from, to)), parse(text), "{from:?} as {to:?}");
        }
    }
}

#[test]
fn damaged_text_is_refused_with_its_cause() {
    for (bytes, cause) in [
        (&b"monoid a\ngoal a\xC2\xB2 = a\xB3"[..], "save it as UTF-8"),
        ("monoid a\ngoal aÂ² = a".as_bytes(), "once read as Windows-1252"),
        (b"PK\x03\x04\x14\x00\x06\x00\x08\x00\x00\x00!\x00", "not a text file"),
        (b"%PDF-1.7\n", "not a text file"),
    ] {
        let error = AnyProblem::from_bytes(bytes, "file").unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
