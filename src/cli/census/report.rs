//! What the commands print of a census.

use anyhow::ensure;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Value, json};

use crate::audit::counted;
use crate::census::{Results, Summary, View};
use crate::cli::report::notice;
use crate::cli::search::reason;
use crate::cli::{Report, Status};

/// The summary lists this many rows that have unknown cells, and this many cells of each.
const LISTED_ROWS: usize = 12;
const LISTED_CELLS: usize = 4;

/// The keys of the summary that one shard cannot know.
const OF_THE_GRAPH: [&str; 6] =
    ["classes", "hasse_edges", "isolated", "roots", "inner_nodes", "leaves"];

#[derive(clap::Args)]
#[command(next_help_heading = "Results")]
pub struct Display {
    /// Print this in place of the summary
    #[arg(long, value_name = "VIEW", value_parser = PossibleValuesParser::new(
        View::ALL.iter().map(|view| view.name())).try_map(|name| name.parse::<View>()))]
    show: Option<View>,
    /// Print a graph for Graphviz: by default the Hasse diagram
    #[arg(long)]
    dot: bool,
}

impl Display {
    fn view(&self) -> Option<View> {
        self.show.or(self.dot.then_some(View::Hasse))
    }

    /// Fails before a search whose result could not be shown.
    pub fn check(&self) -> anyhow::Result<()> {
        let graphs = View::ALL.iter().filter(|view| view.is_graph()).map(|view| view.name());
        ensure!(
            !self.dot || self.view().is_some_and(View::is_graph),
            "--dot draws one of these: {}",
            graphs.collect::<Vec<_>>().join(", ")
        );
        Ok(())
    }

    /// Puts the view in the summary's place. A summary with bad news goes to standard error.
    pub fn apply(&self, census: &Results, mut report: Report) -> anyhow::Result<Report> {
        let Some(view) = self.view() else { return Ok(report) };
        ensure!(
            census.shard().is_none()
                || matches!(view, View::Equations | View::Matrix | View::Unknown),
            "a shard has no view `{view}`: merge the shards first"
        );
        if report.status != Status::Holds {
            notice(report.text.trim_end());
        }
        let drawing = self.dot.then(|| census.dot(view)).flatten();
        report.json["view"] = drawing.clone().map_or_else(|| census.json(view), Value::from);
        report.text = drawing.unwrap_or_else(|| census.text(view));
        Ok(report)
    }
}

/// The counts and the open cells. The status says whether there are any.
pub fn summarise(census: &Results) -> Report {
    let summary = census.summary();
    let mut json = json!(summary);
    json["family"] = json!(census.describe());
    json["shard"] = json!(census.shard());
    json["stopped"] = json!(census.stopped());
    let open = census.open_rows().filter_map(|(row, columns)| {
        Some(json!({"row": row, "equation": census.equations()[row], "columns": columns?}))
    });
    json["open"] = open.collect();
    if census.shard().is_some() {
        OF_THE_GRAPH.into_iter().for_each(|key| json[key] = Value::Null);
    }
    let text = table(census, &summary) + &open_cells(census, &summary);
    let status = if summary.unknown == 0 { Status::Holds } else { Status::Undecided };
    Report { status, text, json }
}

fn table(census: &Results, summary: &Summary) -> String {
    let mut entries = vec![("equations".to_owned(), summary.equations)];
    entries.extend(census.shard().map(|shard| (format!("rows in shard {shard}"), summary.rows)));
    let mut add = |label: &str, count| entries.push((label.to_owned(), count));
    add("implications", summary.implications);
    if let Some(evidence) = &summary.evidence {
        add("  proved directly", evidence.proved_directly);
        add("  by duality", evidence.by_duality);
        add("  by transitivity", evidence.by_transitivity);
    }
    add("non-implications", summary.non_implications);
    for count in summary.evidence.iter().flat_map(|evidence| &evidence.models) {
        let noun = if count.kind == "affine" { "affine model" } else { count.kind };
        let size = count.size.map_or(String::new(), |size| format!(" of size {size}"));
        add(&format!("  by {}{size}", counted(count.models, noun)), count.pairs);
    }
    add("unknown", summary.unknown);
    if census.shard().is_none() {
        add("classes", summary.classes);
        add("  roots", summary.roots);
        add("  inner nodes", summary.inner_nodes);
        add("  leaves", summary.leaves);
        add("Hasse edges", summary.hasse_edges);
        add("isolated equations", summary.isolated);
    }
    add("completed", summary.completed);
    for strategy in &summary.strategies {
        let added = match strategy.new_generators {
            0 => String::new(),
            count => format!(", {}", counted(count, "new generator")),
        };
        add(&format!("  {}{added}", strategy.order), strategy.rows);
    }
    let width = entries.iter().map(|(label, _)| label.len()).max().unwrap_or(0);
    let lines = entries.iter().map(|(label, count)| format!("{label:width$} {count:>10}\n"));
    format!("census of {}\n{}", census.describe(), lines.collect::<String>())
}

fn open_cells(census: &Results, summary: &Summary) -> String {
    let equations = census.equations();
    let searched = census.open_rows().filter_map(|(row, columns)| Some((row, columns?)));
    let open: Vec<(usize, Vec<usize>)> = searched.collect();
    let mut text = String::new();
    let mut is_cut = open.len() > LISTED_ROWS;
    for (row, columns) in open.iter().take(LISTED_ROWS) {
        let listed: Vec<&str> =
            columns.iter().take(LISTED_CELLS).map(|&column| &*equations[column]).collect();
        let more = match columns.len() - listed.len() {
            0 => String::new(),
            count => format!("; and {count} more"),
        };
        is_cut |= !more.is_empty();
        text += &format!("unknown: {} => {}{more}\n", equations[*row], listed.join("; "));
    }
    if !open.is_empty() {
        let all = if is_cut { "--show unknown lists them all, and " } else { "" };
        let rows = counted(open.len(), "row");
        text += &format!("unknown cells in {rows}: {all}a greater --effort may settle them\n");
    }
    if summary.unsearched > 0 {
        let why = census.stopped().map_or("stopped early", reason);
        text += &format!("{why}: {} not searched\n", counted(summary.unsearched, "row"));
    }
    text
}
