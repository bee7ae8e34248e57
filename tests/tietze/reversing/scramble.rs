//! Random words, and other spellings of them as braids. The benchmark uses these too.

pub fn random_word(random: &mut fastrand::Rng, letters: &str, length: usize) -> String {
    (0..length).map(|_| random.choice(letters.bytes()).map(char::from).unwrap()).collect()
}

/// The same braid after many moves at random. With capitals, pairs also cancel and come up.
pub fn scrambled(random: &mut fastrand::Rng, word: &str, moves: usize) -> String {
    let has_inverses = word.contains(char::is_uppercase);
    let mut word = word.as_bytes().to_vec();
    for _ in 0..moves {
        let at = random.usize(..word.len() - 2);
        let [x, y, z] = [word[at], word[at + 1], word[at + 2]];
        match x.to_ascii_lowercase().abs_diff(y.to_ascii_lowercase()) {
            0 if x != y => _ = word.drain(at..at + 2),
            0 if has_inverses && random.u8(..8) == 0 => _ = word.splice(at..at, [z, z ^ b' ']),
            1 if x.abs_diff(y) == 1 && x == z => word[at..at + 3].copy_from_slice(&[y, x, y]),
            1 if x == z ^ b' ' && x.abs_diff(y) == 1 => {
                word[at..at + 3].copy_from_slice(&[y ^ b' ', x, y])
            }
            0 | 1 => {}
            _ => word.swap(at, at + 1),
        }
    }
    String::from_utf8(word).unwrap()
}
