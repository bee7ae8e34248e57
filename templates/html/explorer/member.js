// The view of one member: its place in the diagram, beside its facts or an implication's evidence.

import { capitalised, choices, counted, digits, folded, growing, html } from "../shared/dom.js";
import { fragmentWith, parameter } from "../shared/fragment.js";
import { placesIn } from "./census.js";
import { filteredFragment, propertiesOf, readFilter } from "./filter.js";
import { DRAWN_CLASSES, hasseView } from "./hasse.js";
import { neighboursView } from "./neighbours.js";
import { ClassOrder } from "./order.js";
import { pairView } from "./pair.js";
import { searchBox } from "./search.js";

/** @import { Census } from "./census.js" */
/** @import { Scene } from "./drawing.js" */

/** From this width on, the diagram and the panel stand side by side. */
const SIDE_BY_SIDE = 1000;
const DIAGRAM_SHARE = 0.56;
/** What a card's border and padding take from its width. */
export const CARD_PADDING = 44;

/**
 * The fragment of a member's view, with an implication open if both its ends are given.
 * @param {Census} census
 * @param {number} focus
 * @param {number} [from]
 * @param {number} [to]
 */
export function memberLink(census, focus, from, to) {
  /** @param {number | undefined} end */
  const other = (end) =>
    end === undefined || (end === focus && from !== to) ? "" : census.slug(end);
  return filteredFragment({ e: census.slug(focus), from: other(from), to: other(to) });
}

/**
 * Members as a wrapping list of links.
 * @param {Census} census
 * @param {number[]} members
 * @param {(member: number) => string} link
 */
export function memberChips(census, members, link) {
  return growing(html("ul", { class: "chips" }), members, (member) =>
    html("li", {}, html("a", { href: link(member) }, census.show(member))),
  );
}

/**
 * @param {Scene & {focus: number}} scene
 * @param {boolean[]} passes
 * @param {number} width
 */
function diagramView(scene, passes, width) {
  const order = new ClassOrder(scene.census, passes, scene.focus);
  const reach = ["2", "all"].includes(parameter("reach")) ? parameter("reach") : "";
  const nodes = reach ? order.around(scene.focus, Number(reach) || Infinity) : [];
  const isDrawn = reach && nodes.length <= DRAWN_CLASSES;
  const reaches = [
    ["", "Neighbours"],
    ["2", "Two steps"],
    ["all", "All"],
  ];
  const options = reaches.map(([value, label]) => {
    return { label, href: fragmentWith({ reach: value }), current: value === reach };
  });
  const excuse = `${scene.census.countClasses(nodes)} are too many to draw, so these are the neighbours. A filter leaves fewer.`;
  return [
    choices("Reach of the diagram", options),
    reach && !isDrawn && html("p", { class: "note" }, excuse),
    isDrawn
      ? hasseView(scene, nodes, order.edgesAmong(nodes), width)
      : neighboursView(scene, order, width),
  ];
}

/**
 * The row and the column of a member, as lists that lead to each cell's evidence.
 * @param {Scene & {focus: number}} scene
 * @param {boolean[]} passes
 */
function cellLists({ census, focus, edgeLink }, passes) {
  const { unknown, ...lists } = census.members[focus];
  const [above, below] = [lists.above, lists.below].map((all) => all.filter((x) => x !== focus));
  /** @type {(label: string, members: number[], link: (member: number) => string) => Node | false} */
  const list = (label, members, link) => {
    const shown = members.filter((member) => passes[member]);
    const whole =
      shown.length < members.length ? ` (${digits(members.length)} with no filter)` : "";
    const summary = `${label} ${counted(shown.length, census.noun)}${whole}`;
    return shown.length > 0 && folded(summary, () => memberChips(census, shown, link));
  };
  /** @param {number} to */
  const down = (to) => edgeLink(focus, to);
  return [
    list("Follows from", above, (from) => edgeLink(from, focus)),
    list("Implies", below, down),
    list(
      "Does not imply",
      census.all.filter((to) => census.verdict(focus, to) === "refuted"),
      down,
    ),
    list("May imply", placesIn(unknown), down),
    list(
      "May follow from",
      census.all.filter((from) => census.verdict(from, focus) === "unknown"),
      (from) => edgeLink(from, focus),
    ),
  ];
}

/**
 * @param {Scene & {focus: number}} scene
 * @param {boolean[]} passes
 */
async function factsView(scene, passes) {
  const { census, focus, nodeLink } = scene;
  const member = census.members[focus];
  const { mirror, peers } = member;
  const { spellings = [], view } = await census.details(focus);
  const tags = propertiesOf(census)
    .filter(({ test }) => test(member, focus))
    .map(({ label }) => label);
  const others = peers.filter((peer) => peer !== focus);
  /** @type {(term: string, detail: Node | Node[]) => Node[]} */
  const fact = (term, detail) => [html("dt", {}, term), html("dd", {}, detail)];
  return [
    html(
      "p",
      { class: "tags" },
      [census.number(focus), ...tags].map((tag) => html("span", {}, tag)),
    ),
    html("h2", { class: "statement", tabindex: -1 }, census.show(focus)),
    html(
      "dl",
      {},
      spellings.length > 0 && fact("Renamed", spellings),
      mirror !== null &&
        mirror !== focus &&
        fact(capitalised(census.mirrorName), memberChips(census, [mirror], nodeLink)),
      others.length > 0 &&
        fact(
          "Equivalent to",
          memberChips(census, others, (to) => scene.edgeLink(focus, to)),
        ),
    ),
    cellLists(scene, passes),
    view,
  ];
}

/**
 * @param {Census} census
 * @param {number} focus
 * @param {number[] | undefined} pair
 * @param {number} width
 */
export async function memberView(census, focus, pair, width) {
  const { passes, controls } = readFilter(census);
  const unfoldedSides = parameter("all") && `&all=${encodeURIComponent(parameter("all"))}`;
  /** @type {(from?: number, to?: number) => string} */
  const edgeLink = (from, to) => memberLink(census, focus, from, to) + unfoldedSides;
  const scene = {
    census,
    focus,
    pair,
    edgeLink,
    nodeLink: (/** @type {number} */ to) => memberLink(census, to),
  };
  const isSplit = width >= SIDE_BY_SIDE;
  const diagramWidth = isSplit ? width * DIAGRAM_SHARE : width;
  const box = { id: "compare", label: "Does it imply … ?", keys: "c" };
  const compare = searchBox(census, box, (to, from) => edgeLink(from ?? focus, to));
  return [
    controls,
    html(
      "div",
      { class: isSplit ? "columns split" : "columns", style: `--diagram: ${diagramWidth}px` },
      html(
        "section",
        { class: "card map" },
        compare,
        diagramView(scene, passes, diagramWidth - CARD_PADDING),
      ),
      html(
        "article",
        { class: "card panel" },
        await (pair ? pairView(census, pair, edgeLink) : factsView(scene, passes)),
      ),
    ),
  ];
}
