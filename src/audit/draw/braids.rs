//! Braid words as strands that cross.

use std::ops::Range;

use itertools::Itertools;

use super::layout::{Curve, Point, point};
use super::scene::{BLACK, GREY, Pen, Sample, Scene, hue, tint, width};
use super::{Drawing, Kind, Picture, WORD_END};
use crate::audit::text::{abridged, counted};
use crate::audit::unfold::Tally;
use crate::audit::words::unfold::unfold;
use crate::audit::{Error, Subject};
use crate::problem::{Alphabet, Letter, Problem, Theory, Word};
use crate::trace::derivation;
use crate::trace::{CheckedTrace, Evidence, Source};
use crate::word::braid::{BraidError, Braids, Crossing, crossings};
use crate::word::reversing::{Signed, SignedWord};

/// The most crossings and strands of all the braids in a picture.
const MOST_PARTS: usize = 20_000;

/// The distance between two strands.
const GAP: f64 = 26.0;

/// The least length of a crossing.
const CROSSING: f64 = 36.0;

/// A row of braids is broken before it is wider than this.
const ROW: f64 = 1300.0;

/// Draws a braid word from left to right, with the first strand at the bottom.
/// In a positive crossing the strand that comes down is in front. `is_named` adds the names of the
/// crossings.
///
/// # Errors
///
/// It needs more strands, it has about 20,000 letters or more, or names are asked
/// for and it has an inverse.
pub fn draw_braid(braids: &Braids, word: &[Signed], is_named: bool) -> Result<Picture, Error> {
    let (strands, presentation) = (braids.strands(), braids.presentation());
    check_size(strands + word.len())?;
    let names = match braids.positive(word) {
        Ok(word) if is_named => crossings(&word).iter().map(Crossing::to_string).collect(),
        Err(BraidError::NotPositive) if is_named => {
            return Err(Error::Unsuitable("only a positive word's crossings have names".into()));
        }
        Ok(_) | Err(BraidError::NotPositive) => Vec::new(),
        Err(error) => return Err(Error::Unsuitable(error.to_string())),
    };
    let letters = word.iter().map(|&it| abridged(&presentation.show_signed(&[it]), 4));
    let letters = letters.collect_vec();
    let step = (widest(letters.iter().chain(&names)) + 10.0).max(CROSSING);
    let place = |strand: f64, level: f64| point(level * step, -strand * GAP);
    let mut scene = Scene::default();
    let ends = weave(&mut scene, strands, word, place);
    for (position, strand) in ends.into_iter().enumerate() {
        for (strand, level, way) in [(position, 0, -1.0), (strand, word.len(), 1.0)] {
            let number = (strand + 1).to_string();
            let end = place(position as f64, level as f64 + way * OVERHANG);
            scene.bold_label(
                end + point(way * (6.0 + width(&number) / 2.0), 0.0),
                &number,
                hue(strand),
            );
        }
    }
    for (texts, strand, color) in [(&letters, strands as f64 - 0.25, BLACK), (&names, -0.75, GREY)]
    {
        for (level, text) in texts.iter().enumerate() {
            scene.label(place(strand, level as f64 + 0.5), text, color);
        }
    }
    let title = abridged(&presentation.show_signed(word), WORD_END);
    let text = scene.into_svg(&format!("{title} on {strands} strands"), &[], &[]);
    Ok(Picture { kind: Kind::Braids, text })
}

/// How many strands the braids of a trace have.
pub(super) fn strands(trace: &CheckedTrace) -> Result<usize, Error> {
    trace.problem.strands().ok_or_else(|| {
        Error::Unsuitable("this picture needs the presentation of the braids, such as B4+".into())
    })
}

/// The two sides of the first subject that is an equation, whatever the verdict.
pub(super) fn draw_sides(trace: &CheckedTrace, subjects: &[Subject]) -> Result<String, Error> {
    let mut row = Row::new(trace)?;
    let equations = subjects.iter().filter_map(|&subject| match subject {
        Subject::Goal(index) => {
            trace.problem.goals.get(index).map(|it| (subject, [&it.lhs, &it.rhs]))
        }
        Subject::Lemma(index) => trace.lemmas.get(index).map(|it| (subject, [&it.lhs, &it.rhs])),
        Subject::System => None,
    });
    let Some((subject, sides)) = equations.into_iter().next() else {
        return Err(Error::Unsuitable("only a goal or a lemma has two sides to draw".into()));
    };
    sides.iter().try_for_each(|side| row.push(side))?;
    let is_open = matches!(subject, Subject::Goal(index) if matches!(trace.results[index], Evidence::Unknown));
    let sign = if subject.is_derived(trace) {
        "="
    } else if is_open {
        "=?"
    } else {
        "≠"
    };
    let title = format!("{}: {}", subject.name(trace), row.ends().join(&format!(" {sign} ")));
    Ok(row.scene(sign).into_svg(&title, &[], &[]))
}

/// The words that the first derived subject passes through, with every lemma opened.
pub(super) fn draw_steps(
    trace: &CheckedTrace,
    subjects: &[Subject],
    drawing: &Drawing,
) -> Result<String, Error> {
    let mut row = Row::new(trace)?;
    let derived = subjects.iter().find_map(|&subject| Some((subject, subject.derivation(trace)?)));
    let Some((subject, id)) = derived else {
        return Err(Error::Unsuitable("only a proved goal or a lemma has steps to draw".into()));
    };
    let too_large = || drawing.too_large("the derivation has too many steps");
    if !Tally::fits(trace, id, MOST_PARTS) {
        return Err(too_large());
    }
    let mut word = trace.lemmas[id.index()].lhs.clone();
    row.push(&word)?;
    for step in unfold(trace, id, usize::MAX).map(|leaf| leaf.step) {
        let at = row.length(&word[..step.at as usize]);
        let old = row.length(&derivation::exchanged(trace, step)[0]);
        derivation::apply(trace, step, &mut word);
        if !matches!(step.by, Source::Definition(_)) {
            row.replaced.push(at..at + old);
            row.push(&word)?;
        }
        if row.replaced.len() > drawing.most() {
            return Err(too_large());
        }
    }
    let steps = counted(row.replaced.len(), "step");
    let title = format!("{}: {}, in {steps}", subject.name(trace), row.ends().join(" = "));
    let legend = [(Sample::Area(tint(1)), "what the next step replaces".to_owned())];
    Ok(row.scene("=").into_svg(&title, &legend, &[]))
}

/// Braids side by side, each from the top down.
struct Row {
    strands: usize,
    theory: Theory,
    /// The names of the generators and their inverses, as in a group.
    alphabet: Alphabet,
    spellings: Vec<Word>,
    words: Vec<SignedWord>,
    /// The letters that are marked in each word.
    replaced: Vec<Range<usize>>,
    parts: usize,
}

impl Row {
    fn new(trace: &CheckedTrace) -> Result<Self, Error> {
        Ok(Self {
            strands: strands(trace)?,
            theory: trace.problem.theory,
            alphabet: Problem::new(Theory::Group, trace.problem.generators.clone()).alphabet(),
            spellings: super::spell_out(trace)?,
            words: Vec::new(),
            replaced: Vec::new(),
            parts: 0,
        })
    }

    fn length(&self, word: &[Letter]) -> usize {
        word.iter().map(|letter| self.spellings[letter.index()].len()).sum()
    }

    fn push(&mut self, word: &[Letter]) -> Result<(), Error> {
        self.parts += self.strands + self.length(word);
        check_size(self.parts)?;
        let signed = |&letter: &Letter| match (self.theory, letter.index()) {
            (Theory::Monoid, _) => Signed::positive(letter),
            (_, index) if index % 2 == 0 => Signed::positive(Letter::new(index / 2)),
            (_, index) => Signed::negative(Letter::new(index / 2)),
        };
        let spelled = word.iter().flat_map(|letter| &self.spellings[letter.index()]);
        self.words.push(spelled.map(signed).collect());
        Ok(())
    }

    fn show(&self, word: &[Signed], end: usize) -> String {
        let letter = |it: &Signed| 2 * it.generator().index() + usize::from(!it.is_positive());
        abridged(&self.alphabet.show(&word.iter().map(letter).map(Letter::new).collect_vec()), end)
    }

    fn ends(&self) -> [String; 2] {
        [0, self.words.len() - 1].map(|index| self.show(&self.words[index], WORD_END))
    }

    fn scene(&self, sign: &str) -> Scene {
        let mut scene = Scene::default();
        let letters = |word: &SignedWord| word.iter().map(|&it| self.show(&[it], 4)).collect_vec();
        let letters = self.words.iter().map(letters).collect_vec();
        let (margin, breadth) = (widest(letters.iter().flatten()), (self.strands - 1) as f64 * GAP);
        let pitch = margin + breadth + 64.0;
        let columns = ((ROW / pitch) as usize).max(2);
        let mut top = 0.0;
        for (row, words) in self.words.chunks(columns).enumerate() {
            let longest = words.iter().map(Vec::len).max().unwrap_or(0) as f64;
            for (column, word) in words.iter().enumerate() {
                let (index, corner) = (row * columns + column, point(column as f64 * pitch, top));
                let place =
                    |strand: f64, level: f64| corner + point(strand * GAP, level * CROSSING);
                if let Some(range) = self.replaced.get(index) {
                    scene.area(
                        &band(self.strands, range, place),
                        tint(1),
                        &format!("step {}", index + 1),
                    );
                }
                weave(&mut scene, self.strands, word, place);
                for (level, letter) in letters[index].iter().enumerate() {
                    let aside = point(12.0 + margin / 2.0, 0.0);
                    scene.label(place(0.0, level as f64 + 0.5) - aside, letter, GREY);
                }
                if index > 0 {
                    let aside = point(margin + 34.0, 0.0);
                    let level = word.len().min(self.words[index - 1].len()) as f64 / 2.0;
                    scene.bold_label(place(0.0, level) - aside, sign, BLACK);
                }
            }
            top += (longest + 1.5) * CROSSING;
        }
        scene
    }
}

fn check_size(parts: usize) -> Result<(), Error> {
    let reason =
        || format!("the picture has more crossings and strands than the limit of {MOST_PARTS}");
    if parts > MOST_PARTS { Err(Error::TooLarge(reason())) } else { Ok(()) }
}

fn widest<'a>(texts: impl Iterator<Item = &'a String>) -> f64 {
    texts.map(|text| width(text)).fold(0.0, f64::max)
}

/// The outline of some levels of a braid. It is a thin line if there are none.
fn band(strands: usize, levels: &Range<usize>, place: impl Fn(f64, f64) -> Point) -> Vec<Curve> {
    let rim = if levels.is_empty() { 0.1 } else { 0.0 };
    let (high, low, right) =
        (levels.start as f64 - rim, levels.end as f64 + rim, strands as f64 - 0.7);
    let corners = [place(-0.3, high), place(right, high), place(right, low), place(-0.3, low)];
    corners.windows(2).map(|side| Curve::straight(side[0], side[1])).collect()
}

/// How far the strands go on before the first crossing and after the last, in crossings.
const OVERHANG: f64 = 0.3;

/// Draws the strands, and says which of them ends at each position. `place` takes a position and a
/// number of crossings.
fn weave(
    scene: &mut Scene,
    strands: usize,
    word: &[Signed],
    place: impl Fn(f64, f64) -> Point,
) -> Vec<usize> {
    /// The strand behind is left out from this part of its way to as far from the end.
    const BREAK: f64 = 0.36;
    let mut order = (0..strands).collect_vec();
    let mut pieces: Vec<Vec<Curve>> = vec![Vec::new(); strands];
    let mut tips = (0..strands).map(|at| place(at as f64, -OVERHANG)).collect_vec();
    let mut flush = |strand: usize, piece: &mut Vec<Curve>| {
        scene.line_of("strand", &std::mem::take(piece), Pen::new(hue(strand), 3.0), "");
    };
    for (level, letter) in word.iter().enumerate() {
        let low = letter.generator().index();
        for (from, to) in [(low, low + 1), (low + 1, low)] {
            let at = |position: usize, part: f64| place(position as f64, level as f64 + part);
            let curve = Curve([at(from, 0.0), at(from, 0.5), at(to, 0.5), at(to, 1.0)]);
            let strand = order[from];
            let (piece, tip) = (&mut pieces[strand], &mut tips[strand]);
            if (curve.0[0] - *tip).length() > 0.0 {
                piece.push(Curve::straight(*tip, curve.0[0]));
            }
            *tip = curve.0[3];
            if (from > to) == letter.is_positive() {
                piece.push(curve);
            } else {
                piece.push(curve.until(BREAK));
                flush(strand, piece);
                piece.push(curve.reversed().until(BREAK).reversed());
            }
        }
        order.swap(low, low + 1);
    }
    for (position, &strand) in order.iter().enumerate() {
        let end = place(position as f64, word.len() as f64 + OVERHANG);
        pieces[strand].push(Curve::straight(tips[strand], end));
        flush(strand, &mut pieces[strand]);
    }
    order
}
