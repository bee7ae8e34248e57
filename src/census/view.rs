//! The results of a census as text, JSON and DOT.

use std::fmt;
use std::str::FromStr;

use handlebars::Handlebars;
use itertools::Itertools;
use serde_json::{Value, json};

use super::{Error, Graph, Results};

const DOT_TEMPLATE: &str = include_str!("../../templates/dot/census.hbs");

/// One of the results of a census.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// The equations, in order.
    Equations,
    /// A line of `1`, `0` and `?` for each.
    Matrix,
    /// The classes of equations that imply each other.
    Classes,
    /// The Hasse diagram.
    Hasse,
    /// The equations that imply no other and follow from no other.
    Isolated,
    /// The Hasse diagram of the equations whose sides have the same length.
    Homogeneous,
    /// Each equation with its mirror image.
    Mirror,
    /// The Hasse diagram of the equations that are their own mirror images.
    SelfMirror,
    /// The cells that are undecided.
    Unknown,
}

/// Nodes, each a list of equations, and edges between the first equations of nodes.
struct Diagram {
    nodes: Vec<Vec<usize>>,
    edges: Vec<[usize; 2]>,
}

impl View {
    /// Every view of this release.
    pub const ALL: &[Self] = &[
        Self::Equations,
        Self::Matrix,
        Self::Classes,
        Self::Hasse,
        Self::Isolated,
        Self::Homogeneous,
        Self::Mirror,
        Self::SelfMirror,
        Self::Unknown,
    ];

    /// Its name on the command line and in `results.json`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Equations => "equations",
            Self::Matrix => "matrix",
            Self::Classes => "classes",
            Self::Hasse => "hasse",
            Self::Isolated => "isolated",
            Self::Homogeneous => "homogeneous",
            Self::Mirror => "mirror",
            Self::SelfMirror => "self-mirror",
            Self::Unknown => "unknown",
        }
    }

    /// Whether it can be drawn.
    pub fn is_graph(self) -> bool {
        matches!(self, Self::Hasse | Self::Homogeneous | Self::Mirror | Self::SelfMirror)
    }
}

impl fmt::Display for View {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for View {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().copied().find(|view| view.name() == text);
        found.ok_or_else(|| Error::Request(format!("expected {}", Self::ALL.iter().join(", "))))
    }
}

impl Diagram {
    fn of(graph: &Graph) -> Self {
        let nodes = graph.classes().to_vec();
        let edges = graph.edges().iter().map(|edge| edge.map(|class| nodes[class][0])).collect();
        Self { nodes, edges }
    }
}

impl Results {
    /// A view as lines of text. An edge is `E => F`, between the first equations of two classes.
    pub fn text(&self, view: View) -> String {
        let equations = self.equations();
        let line = |indices: &[usize], between: &str| {
            indices.iter().map(|&index| &equations[index]).join(between) + "\n"
        };
        match view {
            View::Equations => (0..equations.len()).map(|index| line(&[index], "")).collect(),
            View::Matrix => (0..equations.len()).map(|row| self.matrix.line(row) + "\n").collect(),
            View::Classes => self.graph.classes().iter().map(|all| line(all, " <=> ")).collect(),
            View::Isolated => self.graph.isolated().iter().map(|&one| line(&[one], "")).collect(),
            View::Unknown => (self.open_rows())
                .flat_map(|(row, columns)| match columns {
                    Some(all) => all.iter().map(|&column| line(&[row, column], " => ")).collect(),
                    None => vec![format!("{} => (not searched)\n", equations[row])],
                })
                .collect(),
            View::Hasse | View::Homogeneous | View::Mirror | View::SelfMirror => {
                let arrow = if view == View::Mirror { " | " } else { " => " };
                self.diagram(view).edges.iter().map(|edge| line(edge, arrow)).collect()
            }
        }
    }

    /// A view as JSON, in which equations are numbers from 0.
    pub fn json(&self, view: View) -> Value {
        match view {
            View::Equations => json!(self.equations()),
            View::Matrix => (0..self.matrix.len()).map(|row| self.matrix.line(row)).collect(),
            View::Classes => json!(self.graph.classes()),
            View::Isolated => json!(self.graph.isolated()),
            View::Unknown => {
                let entry = |(row, columns)| json!({"row": row, "columns": columns});
                self.open_rows().map(entry).collect()
            }
            View::Hasse | View::Homogeneous | View::Mirror | View::SelfMirror => {
                let Diagram { nodes, edges } = self.diagram(view);
                json!({"nodes": nodes, "edges": edges})
            }
        }
    }

    /// A view for Graphviz, if it is a graph. A node is named by the line of its first equation.
    pub fn dot(&self, view: View) -> Option<String> {
        let Diagram { nodes, edges } = view.is_graph().then(|| self.diagram(view))?;
        let node = |members: &Vec<usize>| {
            let equations = members.iter().map(|&index| &self.equations()[index]);
            json!({"number": members[0] + 1, "equations": equations.collect::<Vec<_>>()})
        };
        let data = json!({
            "name": view.name(),
            "undirected": view == View::Mirror,
            "nodes": nodes.iter().map(node).collect::<Vec<_>>(),
            "edges": edges.iter().map(|edge| edge.map(|index| index + 1)).collect::<Vec<_>>(),
        });
        let mut registry = Handlebars::new();
        registry.register_escape_fn(|text| {
            text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
        });
        Some(registry.render_template(DOT_TEMPLATE, &data).expect("the template is well formed"))
    }

    /// Each of its rows that has unknown cells, with their columns unless it was not searched.
    pub fn open_rows(&self) -> impl Iterator<Item = (usize, Option<Vec<usize>>)> {
        let is_open = |row: &usize| self.matrix.unknown_in(*row).next().is_some();
        let columns = |row| self.is_searched(row).then(|| self.matrix.unknown_in(row).collect());
        self.rows.iter().copied().filter(is_open).map(move |row| (row, columns(row)))
    }

    fn diagram(&self, view: View) -> Diagram {
        match view {
            View::Homogeneous => Diagram::of(&self.homogeneous_graph()),
            View::SelfMirror => Diagram::of(&self.self_mirror_graph()),
            View::Mirror => {
                let pair = |index| Some([index, self.mirror(index)?]);
                let pairs = (0..self.matrix.len()).filter_map(pair);
                let edges: Vec<_> = pairs.filter(|[one, other]| one <= other).collect();
                let nodes = edges.iter().flatten().sorted().dedup().map(|&index| vec![index]);
                Diagram { nodes: nodes.collect(), edges }
            }
            _ => Diagram::of(&self.graph),
        }
    }
}
