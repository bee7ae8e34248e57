//! The reversing diagram of a word.

use itertools::Itertools;

use super::grid::{Grid, Placed, bend};
use super::layout::{Curve, Point, point};
use super::scene::{BLACK, GREY, Pen, Sample, Scene, WHITE, ink, tint, width};
use super::separatrices::{Passage, Separatrices};
use super::{Kind, LARGEST_SVG, Picture, WORD_END};
use crate::audit::Error;
use crate::audit::text::{abridged, counted};
use crate::problem::{Letter, Word};
use crate::word::reversing::{End, Presentation, Reversal, Side, Signed, SignedWord};

const MOST_EDGES: usize = 10 * LARGEST_SVG;

/// This many steps are drawn of a reversing that has not ended and has too many to draw.
const BEGINNING: usize = 30;

/// The legend lists this many relations.
const LISTED: usize = 8;

const EMPTY: Pen = Pen { color: GREY, width: 1.4, dashes: Some("2 4") };

/// Draws the diagram of a reversal that this presentation made, with a tile for each step.
///
/// # Errors
///
/// It has more than 1,000 tiles or 10,000 edges. Of a reversing that has not ended by then, the
/// beginning is drawn.
pub fn draw_reversal(presentation: &Presentation, reversal: &Reversal) -> Result<Picture, Error> {
    let diagram = Diagram::new(presentation, reversal)?;
    Ok(Picture { kind: Kind::Reversing, text: diagram.plain() })
}

/// The same with its separatrices.
///
/// # Errors
///
/// As [`draw_reversal`]. The presentation must be that of the braids, the word `u⁻¹v` (on the left
/// `u v⁻¹`) with `u` and `v` positive, and the reversing finished.
pub fn draw_reversal_with_separatrices(
    presentation: &Presentation,
    reversal: &Reversal,
) -> Result<Picture, Error> {
    let signs = reversal.side.turn(&reversal.start).into_iter().map(Signed::is_positive);
    let lack = if !presentation.is_of_braids() {
        "the presentation of the braids, such as B4+"
    } else if !signs.is_sorted() {
        "a word u^-1 v with u and v positive, or on the left u v^-1"
    } else if reversal.fraction().is_none() {
        "a reversing that has ended"
    } else {
        let text = Diagram::new(presentation, reversal)?.with_separatrices();
        return Ok(Picture { kind: Kind::Separatrices, text });
    };
    Err(Error::Unsuitable(format!("separatrices need {lack}")))
}

/// On the left, the grid is that of the word's mirror image, and is drawn upside down.
struct Diagram<'a> {
    presentation: &'a Presentation,
    reversal: &'a Reversal,
    grid: Grid,
}

impl<'a> Diagram<'a> {
    fn new(presentation: &'a Presentation, reversal: &'a Reversal) -> Result<Self, Error> {
        let is_known = |it: &Signed| it.generator().index() < presentation.generator_count();
        if !reversal.start.iter().all(is_known) {
            return Err(Error::Unsuitable("the word is not over this presentation".into()));
        }
        let too_large = |finding: String, limit| {
            Error::TooLarge(format!("the diagram has {finding}, and the limit is {limit}"))
        };
        let steps = match reversal.end {
            _ if reversal.steps <= LARGEST_SVG as u64 => LARGEST_SVG,
            End::Endless(_) | End::Halted(_) => BEGINNING,
            _ => return Err(too_large(counted(reversal.steps, "tile"), LARGEST_SVG)),
        };
        let facing = presentation.facing(reversal.side);
        let start = reversal.side.turn(&reversal.start);
        let grid = Grid::new(&start, reversal.moves(&facing).take(steps), MOST_EDGES)
            .ok_or_else(|| too_large("too many edges".into(), MOST_EDGES))?;
        Ok(Self { presentation, reversal, grid })
    }

    fn plain(&self) -> String {
        let placed = self.place(52.0);
        let mut scene = Scene::default();
        let relations = self.grid.tiles.iter().map(|tile| self.relation(&tile.sides)).collect_vec();
        let used = relations.iter().flatten().unique().collect_vec();
        // With many relations, the colours tell only their lengths apart.
        let lengths = |sides: &[Word; 2]| sides.each_ref().map(Vec::len);
        let is_alike = |x, y| if used.len() > LISTED { lengths(x) == lengths(y) } else { x == y };
        let mut kinds = Vec::new();
        for (tile, relation) in self.grid.tiles.iter().zip(&relations) {
            let fill = relation.as_ref().map_or(WHITE, |relation| {
                let known = kinds.iter().position(|&kind| is_alike(kind, relation));
                kinds.extend(known.is_none().then_some(relation));
                tint(known.unwrap_or(kinds.len() - 1))
            });
            scene.area(&placed.outline(tile), fill, &self.equation(&tile.sides));
        }
        let pens = [0, 1].map(|side| Pen::new(ink(side), 2.6));
        self.draw_edges(&mut scene, &placed, pens, 0.5);
        let mut legend = vec![
            (Sample::Line(pens[0]), format!("first word: {}", self.show(&self.reversal.start))),
            (Sample::Line(pens[1]), format!("last word: {}", self.show(&self.last_word()))),
        ];
        legend.extend(self.empty_key());
        for (index, sides) in kinds.into_iter().enumerate().take(LISTED) {
            let [lhs, rhs] =
                sides.each_ref().map(|it| abridged(&self.presentation.show(it), WORD_END));
            let more = if used.len() > LISTED { ", and others of the same lengths" } else { "" };
            legend.push((Sample::Area(tint(index)), format!("{lhs} = {rhs}{more}")));
        }
        if let (End::Stuck(_), Some(corner)) = (&self.reversal.end, self.open_corner(&placed)) {
            scene.bold_label(corner, "?", ink(1));
        }
        scene.into_svg(&self.title(), &legend, &Vec::from_iter(self.ending()))
    }

    fn with_separatrices(&self) -> String {
        let grid = &self.grid;
        let is_positive = |edge: &usize| grid.letter(*edge).map(Signed::is_positive);
        let down = (0..self.reversal.start.len()).rev().filter(|it| is_positive(it) == Some(false));
        let across = grid.front.iter().copied().filter(|it| is_positive(it) == Some(true));
        let path = self.reversal.side.turn(&down.chain(across).collect_vec());
        let word: Word = path.iter().filter_map(|&edge| self.generator(edge)).collect();
        let cells = grid.tiles.iter().map(|tile| tile.sides.clone());
        let separatrices = Separatrices::new(&word, &path, cells);
        let placed = self.place((separatrices.widest_name() + 12.0).max(68.0));
        let mut scene = Scene::default();
        for (index, tile) in grid.tiles.iter().enumerate() {
            scene.area(
                &placed.outline(tile),
                separatrices.fill(index),
                &self.equation(&tile.sides),
            );
        }
        self.draw_edges(&mut scene, &placed, [Pen::new(BLACK, 1.8); 2], 0.25);
        separatrices.draw(&mut scene, |edge| gate(&placed, edge), |it| fragment(&placed, it));
        let legend = self.empty_key().into_iter().chain(separatrices.key()).collect_vec();
        scene.into_svg(&self.title(), &legend, &separatrices.notes())
    }

    /// Gives each edge room for its letter, and at least this length.
    fn place(&self, least: f64) -> Placed<'_> {
        let names = (0..self.grid.edges.len()).filter_map(|edge| self.name(edge));
        let widest = names.map(|name| width(&name)).fold(0.0, f64::max);
        let way = if self.reversal.side == Side::Left { -1.0 } else { 1.0 };
        self.grid.place(point(least.max(least / 2.0 + 2.0 * widest), least) * way)
    }

    /// The pens are for the first word and the last. A letter stands this far along its edge.
    fn draw_edges(&self, scene: &mut Scene, placed: &Placed<'_>, pens: [Pen; 2], part: f64) {
        let mut is_last = vec![false; self.grid.edges.len()];
        self.grid.front.iter().for_each(|&edge| is_last[edge] = true);
        for (edge, is_last) in is_last.into_iter().enumerate() {
            let curves = placed.curves(edge);
            let Some(name) = self.name(edge) else {
                scene.line_of("empty", &curves, EMPTY, "");
                continue;
            };
            let is_first = edge < self.reversal.start.len();
            let inner = Pen::new(BLACK, 1.1);
            let pen = if is_first {
                pens[0]
            } else if is_last {
                pens[1]
            } else {
                inner
            };
            let [one, other] = placed.ends(edge);
            let is_forward = one.x + one.y < other.x + other.y;
            let (from, to) = if is_forward { (one, other) } else { (other, one) };
            let direction = (to - from).unit();
            // The line stops inside its arrowhead, or a thick one would blunt it.
            let line = [Curve::straight(from, to - direction * 7.0)];
            scene.line(&line, pen);
            if is_first && is_last {
                scene.line_of("shared", &line, Pen { dashes: Some("6 6"), ..pens[1] }, "");
            }
            scene.arrow(to - direction, direction, pen.color);
            let aside = point(-direction.y * (6.0 + width(&name) / 2.0), -direction.x * 10.0);
            // Letters stand above and on the left, unless the outside is only on the other side.
            let is_lower = if self.reversal.side == Side::Left { is_first } else { is_last };
            let way = if is_lower && is_first != is_last { -1.0 } else { 1.0 };
            scene.label(from.toward(to, part) + aside * way, &name, pen.color);
        }
    }

    /// A point in the first corner that no tile fills.
    fn open_corner(&self, placed: &Placed<'_>) -> Option<Point> {
        let letters = self.grid.front.iter().filter_map(|&it| Some((it, self.grid.letter(it)?)));
        let mut pairs = letters.tuple_windows();
        let ((s, _), (t, _)) =
            pairs.find(|((_, s), (_, t))| !s.is_positive() && t.is_positive())?;
        Some(point(gate(placed, t).0.x, gate(placed, s).0.y))
    }

    fn generator(&self, edge: usize) -> Option<Letter> {
        self.grid.letter(edge).map(Signed::generator)
    }

    fn name(&self, edge: usize) -> Option<String> {
        Some(abridged(self.presentation.alphabet().name(self.generator(edge)?), 4))
    }

    fn spell(&self, edges: &[usize]) -> Word {
        self.reversal.side.turn(edges).into_iter().filter_map(|it| self.generator(it)).collect()
    }

    /// The two sides of a tile, the lesser first, unless it only deletes `s⁻¹s`.
    fn relation(&self, sides: &[Vec<usize>; 2]) -> Option<[Word; 2]> {
        let mut sides = sides.each_ref().map(|side| self.spell(side));
        sides.sort();
        (sides[0] != sides[1]).then_some(sides)
    }

    fn equation(&self, sides: &[Vec<usize>; 2]) -> String {
        let show = |side: &Vec<_>| abridged(&self.presentation.show(&self.spell(side)), WORD_END);
        sides.iter().map(show).join(" = ")
    }

    fn last_word(&self) -> SignedWord {
        let edges = self.reversal.side.turn(&self.grid.front);
        edges.into_iter().filter_map(|edge| self.grid.letter(edge)).collect()
    }

    fn show(&self, word: &[Signed]) -> String {
        abridged(&self.presentation.show_signed(word), WORD_END)
    }

    fn title(&self) -> String {
        let [first, last] = [&self.reversal.start, &self.last_word()].map(|word| self.show(word));
        let side = if self.reversal.side == Side::Left { " on the left" } else { "" };
        format!("{first} reverses{side} to {last} in {}", counted(self.grid.tiles.len(), "step"))
    }

    fn empty_key(&self) -> Option<(Sample, String)> {
        let has_empty = (0..self.grid.edges.len()).any(|edge| self.grid.letter(edge).is_none());
        has_empty.then(|| (Sample::Line(EMPTY), "the empty word".to_owned()))
    }

    fn ending(&self) -> Option<String> {
        Some(match &self.reversal.end {
            End::Fraction(_) => return None,
            End::Stuck(pair) => {
                let [s, t] = pair.map(|letter| self.presentation.alphabet().name(letter));
                match self.reversal.side {
                    Side::Right => format!("It is stuck at ?: no relation is {s}… = {t}…."),
                    Side::Left => format!("It is stuck at ?: no relation is …{s} = …{t}."),
                }
            }
            End::Endless(factor) => format!("It never ends, since {} recurs.", self.show(factor)),
            End::Exhausted => "No way to reverse it leads to a fraction.".to_owned(),
            End::Halted(_) if self.reversal.steps == 0 => "It was cut short.".to_owned(),
            End::Halted(_) => {
                format!("It was cut short after {}.", counted(self.reversal.steps, "step"))
            }
        })
    }
}

/// The middle of an edge, and the direction in which its separatrix passes there.
fn gate(placed: &Placed<'_>, edge: usize) -> (Point, Point) {
    let [from, to] = placed.ends(edge);
    let along = (to - from).unit();
    (from.toward(to, 0.5), point(-along.y, -along.x))
}

/// The separatrices of a tile meet in the middle of its core, which every edge of it can see.
fn fragment(placed: &Placed<'_>, Passage { cell, edges }: Passage) -> Vec<Curve> {
    let tile = &placed.grid.tiles[cell];
    let [inner, outer] = tile.core.map(|corner| placed.at(corner));
    let hub = inner.toward(outer, 0.5);
    let [(from, leaving), (to, arriving)] = edges.map(|edge| gate(placed, edge));
    if tile.sides[0].len() == 1 {
        return bend(from, [point(inner.x, hub.y), hub, point(hub.x, inner.y)], to);
    }
    let reach = (outer.x - inner.x).abs().min((outer.y - inner.y).abs()) / 5.0;
    let through = ((hub - from).unit() + (to - hub).unit()).unit() * reach;
    let control = |end: Point, way: Point| end + way * (0.4 * (hub - end).dot(way));
    vec![
        Curve([from, control(from, leaving), hub - through, hub]),
        Curve([hub, hub + through, control(to, arriving), to]),
    ]
}
