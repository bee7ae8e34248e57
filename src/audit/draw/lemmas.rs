//! The lemma graph: which equations the steps of each lemma use.

use std::collections::{BTreeMap, VecDeque};

use itertools::Itertools;

use super::layout::{self, point};
use super::scene::{BLACK, GREY, Look, Pen, Sample, Scene, WHITE, ink, tint, width};
use super::{Drawing, Format, dot};
use crate::audit::outline::Outline;
use crate::audit::text::{abridged, counted};
use crate::audit::{Error, Subject};
use crate::trace::{Evidence, LemmaId, Source};

/// A name in a box loses its middle beyond twice this many characters.
const NAME_END: usize = 24;

const BOX_HEIGHT: f64 = 44.0;

/// What a box stands for. Every arrow leads to a later one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Item {
    Equation(Source),
    System,
    /// A goal that is refuted or undecided. One that is proved is its lemma.
    Goal(usize),
}

/// The part that a box plays, which gives its colour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Assumed,
    Unused,
    Lemma,
    Folded,
    Subject,
}

struct Node {
    lines: [String; 2],
    role: Role,
}

pub(super) fn draw(
    trace: &impl Outline,
    subjects: &[Subject],
    drawing: &Drawing,
) -> Result<String, Error> {
    if subjects.is_empty() {
        return Err(Error::Unsuitable(
            "the trace has no goal: name a lemma, such as lemma_0".into(),
        ));
    }
    let mut names: BTreeMap<Item, Vec<String>> = BTreeMap::new();
    for &subject in subjects {
        let item = match (subject, subject.derivation(trace)) {
            (_, Some(id)) => Item::Equation(Source::Lemma(id)),
            (Subject::Goal(index), None) => Item::Goal(index),
            _ => Item::System,
        };
        names.entry(item).or_default().push(subject.name(trace));
    }
    let levels = levels(trace, names.keys().copied());
    // What is opened `depth` levels deep shows the equations of one level more.
    let sorted = levels.values().copied().sorted().collect_vec();
    let first_left_out = sorted.get(drawing.most()).copied().unwrap_or(usize::MAX);
    let last = drawing.depth.map_or(first_left_out.max(2) - 1, |depth| depth.saturating_add(1));
    let items = levels.keys().copied().filter(|item| levels[item] <= last).collect_vec();
    if items.len() > drawing.most() {
        return Err(drawing.too_large(&format!("the lemma graph has {} boxes", items.len())));
    }
    let mut arrows: Vec<([usize; 2], usize)> = Vec::new();
    let (mut nodes, spelling) = (Vec::new(), trace.spelling());
    for (place, &item) in items.iter().enumerate() {
        let used = uses(trace, item);
        let is_folded = levels[&item] == last && !used.is_empty();
        for (source, count) in used.into_iter().filter(|_| !is_folded) {
            arrows.push(([items.partition_point(|&other| other < source), place], count));
        }
        let role = match item {
            _ if names.contains_key(&item) => Role::Subject,
            _ if is_folded => Role::Folded,
            Item::Equation(Source::Given(_) | Source::Definition(_)) => Role::Assumed,
            _ => Role::Lemma,
        };
        nodes.push(Node { lines: describe(trace, &spelling, item, names.get(&item)), role });
    }
    let givens = (0..trace.given_count() as u32).map(|at| Item::Equation(Source::Given(at)));
    // A refutation has to satisfy every given, whether or not a step uses it.
    let unused = givens.filter(|given| !levels.contains_key(given) && !arrows.is_empty());
    for given in unused.take(drawing.most() - nodes.len()) {
        nodes.push(Node { lines: describe(trace, &spelling, given, None), role: Role::Unused });
    }
    let title = format!("The lemmas behind {}", abridged(&names.values().flatten().join(", "), 30));
    let left_out = levels.len() - items.len();
    let note = format!("Left out behind the folded lemmas: {}.", counted(left_out, "equation"));
    let notes = Vec::from_iter((left_out > 0).then_some(note));
    Ok(match drawing.format {
        Format::Dot => graph(nodes, &arrows, [vec![title], notes].concat()).to_dot(),
        Format::Svg => {
            let roles = nodes.iter().map(|node| node.role).sorted().dedup();
            let legend = roles.map(|role| (Sample::Area(role.fill()), role.meaning().to_owned()));
            scene(&nodes, &arrows).into_svg(&title, &legend.collect_vec(), &notes)
        }
    })
}

/// What an item rests on directly, and how many of its steps use each.
fn uses(trace: &impl Outline, item: Item) -> BTreeMap<Item, usize> {
    let lemma = |&id: &LemmaId| Item::Equation(Source::Lemma(id));
    let used: Vec<Item> = match item {
        Item::Equation(Source::Lemma(id)) => {
            let sources = trace.sources(id);
            sources.filter(|by| !matches!(by, Source::Cancel(_))).map(Item::Equation).collect()
        }
        Item::System => trace.rules().into_iter().flatten().map(lemma).collect(),
        Item::Goal(index) if trace.results()[index] == Evidence::System => vec![Item::System],
        Item::Equation(_) | Item::Goal(_) => Vec::new(),
    };
    used.into_iter().counts().into_iter().collect()
}

/// All that the subjects rest on, each with the fewest arrows from it to one of them.
fn levels(trace: &impl Outline, subjects: impl Iterator<Item = Item>) -> BTreeMap<Item, usize> {
    let mut queue: VecDeque<Item> = subjects.collect();
    let mut levels: BTreeMap<Item, usize> = queue.iter().map(|&item| (item, 0)).collect();
    while let Some(item) = queue.pop_front() {
        let further = levels[&item] + 1;
        for used in uses(trace, item).into_keys() {
            levels.entry(used).or_insert_with(|| {
                queue.push_back(used);
                further
            });
        }
    }
    levels
}

fn describe<T: Outline>(
    trace: &T,
    spelling: &T::Spelling,
    item: Item,
    names: Option<&Vec<String>>,
) -> [String; 2] {
    let equation = |sides: [String; 2]| sides.map(|side| abridged(&side, T::LABEL_END)).join(" = ");
    let (name, text) = match item {
        Item::Equation(source) => {
            // A goal has the user's names for its variables, and its lemma has not.
            let is_proof = |evidence: &Evidence| matches!(evidence, Evidence::Lemma(id) if Source::Lemma(*id) == source);
            let sides = match names.and_then(|_| trace.results().iter().position(is_proof)) {
                Some(goal) => trace.spell_goal(spelling, goal),
                None => trace.spell(spelling, source),
            };
            (trace.source_name(source), equation(sides))
        }
        Item::System => {
            let count = trace.rules().map_or(0, <[_]>::len);
            ("system".to_owned(), T::system_label(count))
        }
        Item::Goal(index) => {
            let (sides, verdict) =
                (trace.spell_goal(spelling, index), trace.results()[index].verdict());
            (trace.goal(index).0.to_owned(), format!("{}: {verdict}", equation(sides)))
        }
    };
    [abridged(&names.map_or(name, |names| names.join(", ")), NAME_END), text]
}

impl Role {
    fn fill(self) -> &'static str {
        match self {
            Self::Assumed => tint(0),
            Self::Unused => "#eeeeee",
            Self::Lemma => WHITE,
            Self::Folded => tint(1),
            Self::Subject => tint(2),
        }
    }

    fn meaning(self) -> &'static str {
        match self {
            Self::Assumed => "given or defined",
            Self::Unused => "given, and used by no step",
            Self::Lemma => "derived from the boxes that point at it",
            Self::Folded => "derived, and folded",
            Self::Subject => "asked for",
        }
    }
}

fn graph(nodes: Vec<Node>, arrows: &[([usize; 2], usize)], caption: Vec<String>) -> dot::Graph {
    let node = |Node { lines, role }| dot::Node {
        lines: lines.into(),
        fill: Some(role.fill()),
        dashed: role == Role::Unused,
    };
    let edge = |&([from, to], count): &([usize; 2], usize)| {
        let label = if count > 1 { format!("{count} times") } else { String::new() };
        dot::Edge { from, to, label, color: BLACK }
    };
    let (nodes, edges) = (nodes.into_iter().map(node).collect(), arrows.iter().map(edge).collect());
    dot::Graph { caption, sideways: false, shape: "box", nodes, edges }
}

fn scene(nodes: &[Node], arrows: &[([usize; 2], usize)]) -> Scene {
    let widths = nodes.iter().map(|node| 20.0 + width(&node.lines[0]).max(width(&node.lines[1])));
    let widths = widths.collect_vec();
    let ends = arrows.iter().map(|(ends, _)| *ends).collect_vec();
    let layers = layout::layers(&widths, BOX_HEIGHT, &ends);
    let mut scene = Scene::default();
    for link in &layers.links {
        scene.line(&link.curves, Pen::new(ink(link.source), 1.3));
        if let Some(tip) = link.tip {
            scene.arrow(tip, point(0.0, 1.0), ink(link.source));
        }
    }
    for (index, (node, &center)) in nodes.iter().zip(&layers.centers).enumerate() {
        // A box has the colour of the arrows that leave it.
        let color = if ends.iter().any(|[from, _]| *from == index) { ink(index) } else { GREY };
        let pen =
            Pen { dashes: (node.role == Role::Unused).then_some("4 3"), ..Pen::new(color, 1.3) };
        let look = Look { pen, fill: node.role.fill(), radius: 6.0 };
        scene.frame(center, point(widths[index], BOX_HEIGHT), look, "");
        scene.bold_label(center - point(0.0, 9.0), &node.lines[0], BLACK);
        scene.label(center + point(0.0, 9.0), &node.lines[1], BLACK);
    }
    scene
}
