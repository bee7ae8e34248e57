//! Generators at work on finitely many points: a Cayley graph, or the action that refutes a goal.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::f64::consts::TAU;
use std::hash::Hash;

use itertools::Itertools;

use super::layout::{self, Curve, Point, point};
use super::scene::{BLACK, Look, Pen, Sample, Scene, WHITE, ink, tint, width};
use super::{Drawing, Format, WORD_END, dot};
use crate::audit::text::{abridged, counted};
use crate::audit::words::Refutation;
use crate::audit::words::normal_form::Rules;
use crate::audit::{Error, Subject};
use crate::problem::{Alphabet, Letter, Problem, Theory, Word, letters};
use crate::trace::{CheckedTrace, Evidence, Model};

/// A name in a circle loses its middle beyond twice this many characters.
const NAME_END: usize = 4;

/// The most steps for one product. Under a wreath order they can be exponential in a word's length.
const MOST_STEPS: u64 = 1_000_000;

/// With the colours, these tell 12 generators apart. With more, each arrow is labelled.
const DASHES: [Option<&str>; 4] = [None, Some("7 4"), Some("2 3"), Some("9 3 2 3")];

struct Cayley {
    /// The name of each element. All can be reached from the first.
    names: Vec<String>,
    generators: Vec<String>,
    /// For each element, its product with each generator.
    products: Vec<Vec<usize>>,
}

pub(super) fn draw(trace: &CheckedTrace, drawing: &Drawing) -> Result<String, Error> {
    let kind = if trace.problem.theory == Theory::Group { "group" } else { "monoid" };
    let Some(system) = &trace.system else {
        let reason = "the trace has no convergent system, which a Cayley graph needs";
        return Err(Error::Unsuitable(reason.to_owned()));
    };
    let (rules, alphabet) = (Rules::of_system(trace, system), trace.problem.alphabet());
    let is_too_slow = Cell::new(false);
    let act = |element: &Word, letter| {
        let product = rules.reduce(element, &[letter], MOST_STEPS);
        is_too_slow.set(product.is_none());
        Some(product?.0)
    };
    let name = |_: &Word, word: &[Letter]| with_powers(&alphabet, word);
    let cayley = Cayley::of(&trace.problem, Word::new(), act, name, drawing.most());
    if is_too_slow.get() {
        let reason =
            format!("a product in the {kind} takes more than {MOST_STEPS} steps to reduce");
        return Err(Error::TooLarge(reason));
    }
    let cayley =
        cayley.ok_or_else(|| drawing.too_large(&format!("the {kind} has too many elements")))?;
    let title = format!("A {kind} of {}", counted(cayley.names.len(), "element"));
    Ok(cayley.to_text(drawing.format, title, Vec::new()))
}

pub(super) fn draw_action(
    trace: &CheckedTrace,
    subjects: &[Subject],
    drawing: &Drawing,
) -> Result<String, Error> {
    let (problem, most) = (&trace.problem, drawing.most());
    let action = subjects.iter().find_map(|&subject| {
        let Subject::Goal(index) = subject else { return None };
        let (goal, evidence) = (&problem.goals[index], trace.results[index]);
        let Evidence::Model(model) = evidence else { return None };
        match (Refutation::of(trace, goal, evidence)?, &trace.models[model as usize]) {
            (Refutation::Action { maps, paths, .. }, _) => {
                let act = |&point: &u32, x: Letter| Some(maps[x.index()].images[point as usize]);
                let start = paths[0][0];
                let cayley = Cayley::of(problem, start, act, |point, _| point.to_string(), most);
                let ends = paths.map(|path| path[path.len() - 1].to_string());
                Some((goal, cayley, start.to_string(), ends))
            }
            (Refutation::Matrices { start, images, .. }, Model::Matrices(matrices)) => {
                let act = |vector: &Vec<u32>, x: Letter| Some(matrices.image(&[x], vector.clone()));
                let name = |vector: &Vec<u32>| vector.iter().join(",");
                let start = matrices.unit(start);
                let cayley = Cayley::of(problem, start.clone(), act, |it, _| name(it), most);
                Some((goal, cayley, name(&start), images.each_ref().map(name)))
            }
            _ => None,
        }
    });
    let Some((goal, cayley, start, ends)) = action else {
        return Err(Error::Unsuitable("no goal that is meant fails in a finite action".to_owned()));
    };
    let cayley = cayley.ok_or_else(|| drawing.too_large("the action has too many points"))?;
    let sides = goal.show(&trace.alphabet()).map(|side| abridged(&side, WORD_END));
    let title = format!("{}: {} = {} fails where the givens hold", goal.name, sides[0], sides[1]);
    let note = |(side, end): (&String, String)| format!("{side} takes {start} to {end}");
    Ok(cayley.to_text(drawing.format, title, sides.iter().zip(ends).map(note).collect()))
}

impl Cayley {
    /// What the letters make of `start`, unless that is more than `most` elements or `act` gives up.
    /// Each is named from itself and a shortest word that leads to it.
    fn of<T: Clone + Eq + Hash>(
        problem: &Problem,
        start: T,
        act: impl Fn(&T, Letter) -> Option<T>,
        name: impl Fn(&T, &[Letter]) -> String,
        most: usize,
    ) -> Option<Self> {
        let mut elements = vec![(start.clone(), Word::new())];
        let mut numbers = HashMap::from([(start, 0)]);
        let mut products = Vec::new();
        while let Some((element, word)) = elements.get(products.len()).cloned() {
            let row = letters(problem.letter_count()).map(|letter| {
                let number = numbers.entry(act(&element, letter)?).or_insert_with_key(|product| {
                    elements.push((product.clone(), [&word[..], &[letter]].concat()));
                    elements.len() - 1
                });
                Some(*number)
            });
            let step = if problem.theory == Theory::Group { 2 } else { 1 };
            products.push(row.collect::<Option<Vec<_>>>()?.into_iter().step_by(step).collect());
            if elements.len() > most {
                return None;
            }
        }
        let names = elements.iter().map(|(element, word)| name(element, word)).collect();
        Some(Self { names, generators: problem.generators.clone(), products })
    }

    fn to_text(&self, format: Format, title: String, notes: Vec<String>) -> String {
        let key = |(index, name): (usize, &String)| (Sample::Line(pen(index)), name.clone());
        let legend = self.generators.iter().enumerate().map(key).collect_vec();
        match format {
            Format::Dot => self.graph([vec![title], notes].concat()).to_dot(),
            Format::Svg => self.scene().into_svg(&title, &legend, &notes),
        }
    }

    /// Each element, a generator, and their product.
    fn arrows(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let rows = self.products.iter().enumerate();
        rows.flat_map(|(from, row)| row.iter().enumerate().map(move |(by, &to)| (from, by, to)))
    }

    fn graph(&self, caption: Vec<String>) -> dot::Graph {
        let node = |name: &String| dot::Node { lines: vec![name.clone()], ..dot::Node::default() };
        let edge = |(from, by, to): (usize, usize, usize)| dot::Edge {
            from,
            to,
            label: self.generators[by].clone(),
            color: ink(by),
        };
        let (nodes, edges) =
            (self.names.iter().map(node).collect(), self.arrows().map(edge).collect());
        dot::Graph { caption, sideways: false, shape: "ellipse", nodes, edges }
    }

    fn scene(&self) -> Scene {
        let names = self.names.iter().map(|name| abridged(name, NAME_END)).collect_vec();
        let radius = names.iter().map(|name| width(name) / 2.0 + 4.0).fold(15.0, f64::max);
        let centers = layout::spread(&self.products, radius);
        // For each pair of elements, the generators between them and the ways that each leads.
        let mut bundles: BTreeMap<[usize; 2], BTreeMap<usize, [bool; 2]>> = BTreeMap::new();
        for (from, by, to) in self.arrows() {
            let bundle = bundles.entry([from.min(to), from.max(to)]).or_default();
            bundle.entry(by).or_default()[usize::from(from > to)] = true;
        }
        let mut scene = Scene::default();
        for (&[one, other], bundle) in &bundles {
            let free = (one == other).then(|| self.free_direction(one, &centers));
            for (place, (&by, &[is_forward, is_backward])) in bundle.iter().enumerate() {
                let curve = match free {
                    Some(angle) => ring(centers[one], radius, angle, place),
                    None => {
                        let bend = place as f64 - (bundle.len() - 1) as f64 / 2.0;
                        arc([centers[one], centers[other]], radius, bend)
                    }
                };
                scene.line(&[curve], pen(by));
                for (curve, is_led) in [(curve, is_forward), (curve.reversed(), is_backward)] {
                    if is_led {
                        scene.arrow(curve.at(1.0), curve.direction(0.97), ink(by));
                    }
                }
                if self.generators.len() > 12 {
                    let at = curve.at(0.4) + curve.direction(0.4).turned() * 10.0;
                    scene.label(at, &abridged(&self.generators[by], NAME_END), ink(by));
                }
            }
        }
        for (index, (name, &center)) in names.iter().zip(&centers).enumerate() {
            let fill = if index == 0 { tint(1) } else { WHITE };
            let look = Look { pen: Pen::new(BLACK, 1.1), fill, radius };
            scene.frame(center, point(radius, radius) * 2.0, look, &self.names[index]);
            scene.label(center, name, BLACK);
        }
        scene
    }

    /// The middle of the widest gap between the arrows at an element, as an angle.
    fn free_direction(&self, element: usize, centers: &[Point]) -> f64 {
        let touching = self.arrows().filter(|&(from, _, to)| (from == element) != (to == element));
        let others = touching.map(|(from, _, to)| centers[from + to - element] - centers[element]);
        let mut angles =
            others.map(|way| way.y.atan2(way.x)).sorted_by(f64::total_cmp).collect_vec();
        angles.extend(angles.first().map(|first| first + TAU));
        let widest = angles.windows(2).max_by(|x, y| (x[1] - x[0]).total_cmp(&(y[1] - y[0])));
        widest.map_or(-TAU / 4.0, |gap| gap[0].midpoint(gap[1]))
    }
}

fn pen(generator: usize) -> Pen {
    Pen { dashes: DASHES[generator % DASHES.len()], ..Pen::new(ink(generator), 1.6) }
}

/// From the rim of one circle to that of another, bent aside by so many lanes.
fn arc([from, to]: [Point; 2], radius: f64, bend: f64) -> Curve {
    let control = from.toward(to, 0.5) + (to - from).unit().turned() * (28.0 * bend);
    let [start, end] = [from, to].map(|center| center + (control - center).unit() * (radius + 1.0));
    Curve::around(start, control, end)
}

/// From the rim of a circle back to it, around so many others.
fn ring(center: Point, radius: f64, angle: f64, inside: usize) -> Curve {
    let (opening, reach) = (0.4 + 0.14 * inside.min(6) as f64, 38.0 + 14.0 * inside as f64);
    let at = |side: f64, distance| center + Point::polar(angle + side * opening) * distance;
    Curve([at(-1.0, radius), at(-1.0, radius + reach), at(1.0, radius + reach), at(1.0, radius)])
}

/// A word as a problem file may spell it, with `a³` for `aaa`.
fn with_powers(alphabet: &Alphabet, word: &[Letter]) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let power = |run: &[Letter]| {
        let name = alphabet.name(run[0]);
        let (base, sign) = name.strip_suffix("^-1").map_or((name, ""), |base| (base, "⁻"));
        let digits = run.len().to_string().into_bytes().into_iter();
        let exponent: String = digits.map(|digit| DIGITS[usize::from(digit - b'0')]).collect();
        if run.len() == 1 && sign.is_empty() {
            name.to_owned()
        } else {
            [base, sign, &exponent].concat()
        }
    };
    let text = word.chunk_by(Letter::eq).map(power).join(alphabet.separator());
    if word.is_empty() { alphabet.show(word) } else { text }
}
