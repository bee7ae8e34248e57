//! Plain shapes with their coordinates, and SVG from them.

use std::fmt::Write;
use std::sync::LazyLock;

use handlebars::Handlebars;
use itertools::Itertools;
use serde::Serialize;
use serde_json::json;

use super::layout::{Curve, Point, point};
use crate::audit::text::printable;

const TEMPLATE: &str = include_str!("../../../templates/svg/picture.hbs");

/// Okabe and Ito's colours, which those with a colour blindness can tell apart.
const INKS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

const TINTS: [&str; 8] =
    ["#dcebf7", "#fdeec3", "#d7f0e0", "#f6dfec", "#e6e0f5", "#fbe0d0", "#d5f1f1", "#e9ecd2"];

pub(super) const BLACK: &str = "#222222";
pub(super) const GREY: &str = "#6b7280";
pub(super) const WHITE: &str = "#ffffff";

const FONT_SIZE: f64 = 13.0;
const LINE_HEIGHT: f64 = 19.0;
const MARGIN: f64 = 20.0;

/// A colour for lines.
pub(super) fn ink(index: usize) -> &'static str {
    INKS[index % INKS.len()]
}

/// A colour for one of many lines. The first are the inks, and the rest go round the colour wheel.
pub(super) fn hue(index: usize) -> &'static str {
    static HUES: LazyLock<Vec<String>> = LazyLock::new(|| {
        let chosen = ["#6a3d9a", "#8c510a", "#c2185b", "#6b8e00", "#1a237e", "#00696f"];
        let wheel = (0..1000_i32).map(|turn| {
            let (angle, peak) = (turn * 587 % 1536, [200, 130, 165][turn as usize % 3]);
            let level = |center: i32| {
                let distance = ((angle - center + 768).rem_euclid(1536) - 768).abs();
                20 + peak * (512 - distance).clamp(0, 256) / 256
            };
            format!("#{:02x}{:02x}{:02x}", level(0), level(512) * 4 / 5, level(1024))
        });
        INKS.into_iter().chain(chosen).map(str::to_owned).chain(wheel).unique().collect()
    });
    &HUES[index % HUES.len()]
}

/// A colour for areas.
pub(super) fn tint(index: usize) -> &'static str {
    TINTS[index % TINTS.len()]
}

/// The width of a text. All text is in a font of fixed width, so no font has to be measured.
pub(super) fn width(text: &str) -> f64 {
    let columns = |character| if character < '\u{2e80}' { 1 } else { 2 };
    0.61 * FONT_SIZE * f64::from(printable(text).chars().map(columns).sum::<u32>())
}

/// How a line is drawn.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Pen {
    pub(super) color: &'static str,
    pub(super) width: f64,
    /// The lengths of its dashes and gaps, if it has any.
    pub(super) dashes: Option<&'static str>,
}

impl Pen {
    pub(super) fn new(color: &'static str, width: f64) -> Self {
        Self { color, width, dashes: None }
    }
}

/// What a line of the legend begins with.
pub(super) enum Sample {
    Line(Pen),
    Area(&'static str),
}

/// Shapes in the order in which they cover each other: areas, lines, arrowheads, boxes and text.
#[derive(Default, Serialize)]
pub(super) struct Scene {
    areas: Vec<serde_json::Value>,
    lines: Vec<serde_json::Value>,
    arrows: Vec<serde_json::Value>,
    boxes: Vec<serde_json::Value>,
    labels: Vec<serde_json::Value>,
    /// The top left and the bottom right corner of all that is drawn.
    #[serde(skip)]
    bounds: Option<[Point; 2]>,
}

impl Scene {
    pub(super) fn area(&mut self, outline: &[Curve], fill: &str, tip: &str) {
        self.areas.push(json!({"path": path(outline), "fill": fill, "tip": tip}));
    }

    pub(super) fn line(&mut self, curves: &[Curve], pen: Pen) {
        self.line_of("line", curves, pen, "");
    }

    /// A line that is no edge of a graph, and so has a class of its own.
    pub(super) fn line_of(&mut self, class: &str, curves: &[Curve], pen: Pen, tip: &str) {
        for curve in curves {
            (0..=8).for_each(|eighth| self.cover(curve.at(f64::from(eighth) / 8.0), 0.0, 0.0));
        }
        self.lines.push(json!({"class": class, "path": path(curves), "pen": pen, "tip": tip}));
    }

    /// An arrowhead with its tip here.
    pub(super) fn arrow(&mut self, tip: Point, direction: Point, color: &str) {
        let angle = direction.y.atan2(direction.x).to_degrees().round() as i32;
        self.arrows.push(json!({"at": tip, "angle": angle, "color": color}));
    }

    /// A box about a centre. Its corners are as round as `radius` says, up to a circle.
    pub(super) fn frame(&mut self, center: Point, size: Point, look: Look, tip: &str) {
        self.cover(center, size.x, size.y);
        let corner = center - size * 0.5;
        self.boxes.push(json!({"at": corner, "size": size, "look": look, "tip": tip}));
    }

    /// A vertex.
    pub(super) fn dot(&mut self, center: Point, radius: f64, fill: &'static str) {
        let look = Look { pen: Pen::new(BLACK, 1.2), fill, radius };
        self.frame(center, point(radius, radius) * 2.0, look, "");
    }

    /// One line of text about a centre.
    pub(super) fn label(&mut self, center: Point, text: &str, color: &str) {
        self.write(center, text, color, false);
    }

    pub(super) fn bold_label(&mut self, center: Point, text: &str, color: &str) {
        self.write(center, text, color, true);
    }

    fn write(&mut self, center: Point, text: &str, color: &str, bold: bool) {
        self.cover(center, width(text), LINE_HEIGHT);
        let baseline = center + point(0.0, 0.33 * FONT_SIZE);
        self.labels.push(json!({"at": baseline, "text": text, "color": color, "bold": bold}));
    }

    fn cover(&mut self, center: Point, width: f64, height: f64) {
        let half = point(width, height) * 0.5;
        let (low, high) = (center - half, center + half);
        let [old_low, old_high] = self.bounds.unwrap_or([low, high]);
        self.bounds = Some([
            point(low.x.min(old_low.x), low.y.min(old_low.y)),
            point(high.x.max(old_high.x), high.y.max(old_high.y)),
        ]);
    }

    /// The whole file, with the title above the shapes, and the legend and the notes below.
    pub(super) fn into_svg(
        self,
        title: &str,
        legend: &[(Sample, String)],
        notes: &[String],
    ) -> String {
        const SAMPLE_WIDTH: f64 = 36.0;
        let [low, high] = self.bounds.unwrap_or_default();
        let texts = legend.iter().map(|(_, text)| width(text) + SAMPLE_WIDTH);
        let texts = texts.chain(notes.iter().map(|note| width(note))).chain([width(title)]);
        let inner_width = texts.fold(high.x - low.x, f64::max);
        let top = 2.0 * MARGIN + LINE_HEIGHT;
        let row = |index: usize| {
            point(MARGIN, top + high.y - low.y + MARGIN + LINE_HEIGHT * (index as f64 + 0.5))
        };
        let keys = legend.iter().enumerate().map(|(index, (sample, text))| match sample {
            Sample::Line(pen) => json!({"at": row(index), "pen": pen, "text": text}),
            Sample::Area(fill) => json!({"at": row(index), "fill": fill, "text": text}),
        });
        let rows = legend.len() + notes.len();
        let notes =
            (legend.len()..).zip(notes).map(|(at, text)| json!({"at": row(at), "text": text}));
        // The last digits of a layout differ between builds, and must not add a pixel.
        let whole = |length: f64| (length - 1e-3).ceil();
        let data = json!({
            "title": title,
            "size": point(whole(inner_width + 2.0 * MARGIN), whole(row(rows).y + MARGIN / 2.0)),
            "shift": point(MARGIN + (inner_width - (high.x - low.x)) / 2.0, top) - low,
            "scene": self,
            "legend": keys.collect::<Vec<_>>(),
            "notes": notes.collect::<Vec<_>>(),
        });
        let mut registry = Handlebars::new();
        registry.register_escape_fn(|text| {
            let text = printable(text).replace('&', "&amp;").replace('"', "&quot;");
            text.replace('<', "&lt;").replace('>', "&gt;")
        });
        registry.render_template(TEMPLATE, &data).expect("the template is well formed")
    }
}

/// How a box is drawn.
#[derive(Clone, Copy, Serialize)]
pub(super) struct Look {
    pub(super) pen: Pen,
    pub(super) fill: &'static str,
    pub(super) radius: f64,
}

/// The `d` of a path through curves, each of which begins where the one before it ends.
fn path(curves: &[Curve]) -> String {
    let mut text = curves.first().map_or(String::new(), |curve| format!("M{}", curve.0[0]));
    for Curve([_, first, second, end]) in curves {
        let _ = write!(text, "C{first} {second} {end}");
    }
    text
}
