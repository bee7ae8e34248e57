//! Graphs for Graphviz.

use handlebars::Handlebars;
use serde::Serialize;

use crate::audit::text::printable;

const TEMPLATE: &str = include_str!("../../../templates/dot/picture.hbs");

/// Nodes are named by their places, so the user's text stands in labels alone.
#[derive(Default, Serialize)]
pub(super) struct Graph {
    /// The lines of the caption.
    pub(super) caption: Vec<String>,
    /// Whether arrows should run from left to right, rather than down.
    pub(super) sideways: bool,
    pub(super) shape: &'static str,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
}

#[derive(Default, Serialize)]
pub(super) struct Node {
    pub(super) lines: Vec<String>,
    pub(super) fill: Option<&'static str>,
    pub(super) dashed: bool,
}

#[derive(Serialize)]
pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) label: String,
    pub(super) color: &'static str,
}

impl Graph {
    pub(super) fn to_dot(&self) -> String {
        let mut registry = Handlebars::new();
        // Graphviz reads entities even in a quoted label.
        registry.register_escape_fn(|text| {
            printable(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
        });
        registry.render_template(TEMPLATE, self).expect("the template is well formed")
    }
}
