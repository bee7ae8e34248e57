//! Every cell against an oracle that shares nothing with the product: it joins all words up to a
//! length by single uses of the hypothesis.

use std::collections::HashMap;

use itertools::Itertools;

use super::Folder;

type Relations = Vec<[String; 2]>;

struct Oracle {
    letters: &'static str,
    words: Vec<String>,
    places: HashMap<String, usize>,
}

impl Oracle {
    fn new(letters: &'static str, longest: usize) -> Self {
        let mut words = vec![String::new()];
        let mut next = 0;
        while words[next].len() < longest {
            let word = words[next].clone();
            words.extend(letters.chars().map(|letter| format!("{word}{letter}")));
            next += 1;
        }
        Self { letters, places: words.iter().cloned().zip(0..).collect(), words }
    }

    /// For each word, a number that it shares with the words that it is joined to.
    fn classes(&self, hypothesis: &Relations) -> Vec<usize> {
        let mut parents: Vec<usize> = (0..self.words.len()).collect();
        for (place, word) in self.words.iter().enumerate() {
            for sides in hypothesis {
                let [short, long] = sides.iter().sorted_by_key(|it| it.len()).next_array().unwrap();
                for at in (0..word.len()).filter(|&at| word[at..].starts_with(long)) {
                    let other = [&word[..at], short, &word[at + long.len()..]].concat();
                    let [one, other] = [place, self.places[&other]].map(|it| root(&parents, it));
                    parents[one.max(other)] = one.min(other);
                }
            }
        }
        (0..parents.len()).map(|place| root(&parents, place)).collect()
    }

    fn matrix(&self, equations: &[Relations], up_to_renaming: bool) -> Vec<String> {
        let renamings = self.letters.chars().permutations(self.letters.len());
        let renamings: Vec<_> = renamings.take(if up_to_renaming { 720 } else { 1 }).collect();
        let spell = |relations: &Relations, images: &[char]| -> Vec<[usize; 2]> {
            let image = |letter| images[self.letters.find(letter).unwrap()];
            let place = |word: &String| self.places[&word.chars().map(image).collect::<String>()];
            relations.iter().map(|sides| sides.each_ref().map(place)).collect()
        };
        let columns: Vec<Vec<_>> = (equations.iter())
            .map(|relations| renamings.iter().map(|images| spell(relations, images)).collect())
            .collect();
        let line = |hypothesis| {
            let classes = self.classes(hypothesis);
            let holds =
                |pairs: &Vec<[usize; 2]>| pairs.iter().all(|&[u, v]| classes[u] == classes[v]);
            columns.iter().map(|all| if all.iter().any(holds) { '1' } else { '0' }).collect()
        };
        equations.iter().map(line).collect()
    }
}

fn root(parents: &[usize], mut place: usize) -> usize {
    while parents[place] != place {
        place = parents[place];
    }
    place
}

fn parse(line: &str) -> Relations {
    let sides = |relation: &str| {
        let (lhs, rhs) = relation.split_once(" = ").unwrap();
        [lhs, rhs].map(|side| side.replace('1', ""))
    };
    line.split(", ").map(sides).collect()
}

#[track_caller]
fn assert_agrees(flags: &str, oracle: &Oracle, count: usize) {
    let folder = Folder::of(flags);
    let (equations, matrix) = (folder.read("equations.txt"), folder.read("matrix.txt"));
    let parsed: Vec<Relations> = equations.lines().map(parse).collect();
    assert_eq!((parsed.len(), matrix.lines().count()), (count, count));
    let expected = oracle.matrix(&parsed, !flags.contains("--up-to"));
    for ((equation, found), expected) in equations.lines().zip(matrix.lines()).zip(expected) {
        assert_eq!(found, expected, "in the row of {equation}");
    }
}

#[test]
fn every_cell_at_length_4() {
    let oracle = Oracle::new("ab", 12);
    assert_agrees("--max-len 4", &oracle, 225);
    assert_agrees("--max-len 4 --up-to nothing", &oracle, 435);
    assert_agrees("--max-len 4 --up-to first-letter", &oracle, 330);
}

#[test]
fn every_cell_with_the_empty_word() {
    assert_agrees("--max-len 3 --empty-word", &Oracle::new("ab", 12), 56);
}

#[test]
fn every_cell_over_three_letters() {
    assert_agrees("--max-len 2 --letters xyz --up-to nothing", &Oracle::new("xyz", 6), 66);
    assert_agrees("--max-len 2 --letters 3", &Oracle::new("abc", 6), 14);
}

#[test]
fn every_cell_with_two_relations() {
    assert_agrees("--max-len 2 --relations 2 --up-to nothing", &Oracle::new("ab", 8), 120);
    assert_agrees("--max-len 3 --relations 2 --effort 2", &Oracle::new("ab", 10), 2_128);
}
