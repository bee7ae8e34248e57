// The first view: what the census is, its counts and its statistics.

import { digits, html } from "../shared/dom.js";
import { fragmentOf } from "../shared/fragment.js";
import { readableDiagram } from "./browse.js";
import { propertiesOf } from "./filter.js";
import { matrixView } from "./matrix.js";
import { CARD_PADDING, memberChips, memberLink } from "./member.js";

/** @import { Content } from "../shared/dom.js" */
/** @import { Census } from "./census.js" */
/** @typedef {{label: Content, value: number, href?: string}} Figure */

const RANKED = 6;

/** @param {Census} census */
function tiles({ json: { summary }, noun, completes }) {
  /** @param {string} only */
  const table = (only) => fragmentOf({ view: "table", only });
  /** @type {Figure[]} */
  const figures = [
    { label: `${noun}s`, value: summary.equations, href: table("") },
    { label: "implications", value: summary.implications },
    { label: "non-implications", value: summary.non_implications },
    {
      label: "unknown",
      value: summary.unknown,
      href: summary.unknown > 0 ? table("unknown") : undefined,
    },
    { label: "classes", value: summary.classes },
    { label: "Hasse edges", value: summary.hasse_edges, href: fragmentOf({ view: "diagram" }) },
    { label: "isolated", value: summary.isolated, href: table("isolated") },
    ...(completes ? [{ label: "completed", value: summary.completed }] : []),
  ];
  const shown = figures.map(({ label, value, href }) =>
    html(href ? "a" : "div", { href }, html("strong", {}, digits(value)), html("span", {}, label)),
  );
  return html("div", { class: "tiles" }, shown);
}

/**
 * @param {string} title
 * @param {Figure[]} figures
 */
export function bars(title, figures) {
  const most = Math.max(1, ...figures.map(({ value }) => value));
  const rows = figures.map(({ label, value, href }) =>
    html(
      "li",
      {},
      html(href ? "a" : "span", { href }, label),
      html("span", { class: "count" }, digits(value)),
      html("span", { class: "gauge", style: `width: ${(100 * value) / most}%` }),
    ),
  );
  return (
    figures.length > 0 &&
    html("section", {}, html("h4", {}, title), html("ul", { class: "bars" }, rows))
  );
}

/**
 * The members with the most others on one side.
 * @param {Census} census
 * @param {"above" | "below"} side
 * @returns {Figure[]}
 */
function ranking(census, side) {
  return census.all
    .filter((index) => census.members[index].peers[0] === index)
    .map((index) => ({ index, value: census.members[index][side].length - 1 }))
    .sort((x, y) => y.value - x.value)
    .slice(0, RANKED)
    .map(({ index, value }) => ({
      label: census.show(index),
      value,
      href: memberLink(census, index),
    }));
}

/** @param {Census} census */
function statistics(census) {
  const { summary } = census.json;
  const families = propertiesOf(census).map(({ key, label, test }) => {
    const href = fragmentOf({ view: "diagram", only: key });
    return { label, value: census.members.filter(test).length, href };
  });
  const shape = [
    { label: "roots", value: summary.roots },
    { label: "inner nodes", value: summary.inner_nodes },
    { label: "leaves", value: summary.leaves },
  ];
  return html(
    "div",
    { class: "card statistics" },
    bars("Imply the most", ranking(census, "below")),
    bars("Follow from the most", ranking(census, "above")),
    census.statistics(),
    html(
      "div",
      {},
      bars(
        "Families",
        families.filter(({ value }) => value > 0),
      ),
      bars("Classes in the diagram", shape),
    ),
  );
}

/**
 * @param {Census} census
 * @param {number} width
 */
export function overview(census, width) {
  const { title } = census.json;
  const diagram = readableDiagram(
    census,
    census.all.map(() => true),
    width - CARD_PADDING,
  );
  const open = census.all.filter((index) => census.members[index].unknown.length > 0);
  return [
    html("h1", { class: "title", tabindex: -1 }, title),
    html("p", { class: "lead" }, census.meaning),
    tiles(census),
    html(
      "div",
      { class: "summary" },
      html("section", { class: "card" }, html("h4", {}, "Matrix"), matrixView(census)),
      statistics(census),
    ),
    open.length > 0 &&
      html(
        "section",
        { class: "card" },
        html("h4", {}, "Rows with unknowns"),
        html(
          "p",
          { class: "note" },
          "Classes, edges and isolation rest on the known implications.",
        ),
        memberChips(census, open, (member) => memberLink(census, member)),
      ),
    diagram && html("section", { class: "card" }, html("h4", {}, "Hasse diagram"), diagram),
  ];
}
