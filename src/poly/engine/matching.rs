//! Where one word meets another, in time linear in their lengths (Knuth, Morris and Pratt).

/// The places up to the end of `word` from which it agrees with `part` until either ends, rising.
pub(super) fn places(word: &[u32], part: &[u32]) -> Vec<usize> {
    if part.is_empty() {
        return (0..=word.len()).collect();
    }
    // For each prefix of the part, the length of the longest shorter one that it ends in.
    let mut borders = vec![0; part.len().min(word.len()) + 1];
    let extended = |mut length: usize, letter: u32, borders: &[usize]| {
        while length > 0 && part.get(length) != Some(&letter) {
            length = borders[length];
        }
        length + usize::from(part[length] == letter)
    };
    for length in 2..borders.len() {
        borders[length] = extended(borders[length - 1], part[length - 1], &borders);
    }
    let (mut places, mut length) = (Vec::new(), 0);
    for (end, &letter) in (1..).zip(word) {
        length = extended(length, letter, &borders);
        places.extend((length == part.len() && end < word.len()).then(|| end - length));
    }
    let suffixes = std::iter::successors(Some(length), |&it| (it > 0).then(|| borders[it]));
    places.extend(suffixes.map(|length| word.len() - length));
    places
}
