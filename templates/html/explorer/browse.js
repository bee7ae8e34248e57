// All the members that pass the filter, as their Hasse diagram or as a table.

import { capitalised, choices, counted, digits, growing, html } from "../shared/dom.js";
import { fragmentWith, parameter } from "../shared/fragment.js";
import { readFilter, strategyLabel } from "./filter.js";
import { DRAWN_CLASSES, hasseView } from "./hasse.js";
import { CARD_PADDING, memberChips, memberLink } from "./member.js";
import { ClassOrder } from "./order.js";

/** @import { Census } from "./census.js" */
/** @import { Member } from "./filter.js" */

/** @type {{key: string, label: string, value: (member: Member) => number | null}[]} */
const COLUMNS = [
  { key: "below", label: "Implies", value: ({ below }) => below.length - 1 },
  { key: "above", label: "Follows from", value: ({ above }) => above.length - 1 },
  { key: "class", label: "Class", value: ({ peers }) => peers.length },
  { key: "rules", label: "Rules", value: ({ rules }) => rules },
];

/**
 * The diagram that the passing members make among themselves, unless it is too large.
 * @param {Census} census
 * @param {boolean[]} passes
 * @param {number} width
 */
function wholeDiagram(census, passes, width) {
  const order = new ClassOrder(census, passes);
  const linked = order.classes.filter((leader) => order.isLinked(leader));
  if (linked.length > DRAWN_CLASSES) return undefined;
  const alone = order.classes.filter((leader) => !linked.includes(leader));
  /** @param {number} member */
  const nodeLink = (member) => memberLink(census, member);
  /** @type {(from: number, to: number) => string} */
  const edgeLink = (from, to) => memberLink(census, from, from, to);
  return [
    linked.length > 0 &&
      hasseView({ census, nodeLink, edgeLink }, linked, order.edgesAmong(linked), width),
    alone.length > 0 && html("h4", {}, `${census.countClasses(alone)} with no edge here`),
    alone.length > 0 && memberChips(census, alone, nodeLink),
  ];
}

/**
 * The diagram of the passing members, or of those up to the greatest length that can be read.
 * @param {Census} census
 * @param {boolean[]} passes
 * @param {number} width
 */
export function readableDiagram(census, passes, width) {
  const passing = census.members.filter((_, index) => passes[index]);
  const lengths = [...new Set(passing.map(({ length }) => length))].sort((x, y) => y - x);
  for (const most of lengths) {
    const kept = census.members.map(({ length }, index) => passes[index] && length <= most);
    const diagram = wholeDiagram(census, kept, width);
    if (!diagram) continue;
    const excuse =
      `The whole would be unreadable, so this is the part ${census.measures.upTo(most)}. ` +
      `Search for any ${census.noun}, or click one, and walk from there.`;
    return [most < lengths[0] && html("p", { class: "note part" }, excuse), ...diagram];
  }
  return undefined;
}

/**
 * @param {Census} census
 * @param {number[]} members
 */
function tableView(census, members) {
  const columns = COLUMNS.filter(({ key }) => census.completes || key !== "rules");
  const sorting = columns.find(({ key }) => key === parameter("sort"));
  /** @param {number} index */
  const weight = (index) => sorting?.value(census.members[index]) ?? 0;
  const sorted = [...members].sort((x, y) => weight(y) - weight(x));
  /** @type {(key: string, label: string) => HTMLElement} */
  const heading = (key, label) => {
    const order = key === (sorting?.key ?? "") && (key ? "descending" : "ascending");
    const link = html("a", { id: `sort-${key}`, href: fragmentWith({ sort: key }) }, label);
    return html("th", { class: "count", "aria-sort": order }, link);
  };
  const head = html(
    "tr",
    {},
    heading("", "#"),
    html("th", {}, census.noun),
    html("th", {}, capitalised(census.mirrorName)),
    columns.map(({ key, label }) => heading(key, label)),
    census.completes && html("th", {}, "Completed by"),
  );
  /** @param {number} index */
  const link = (index) => html("a", { href: memberLink(census, index) }, census.show(index));
  /** @param {number} index */
  const row = (index) => {
    const member = census.members[index];
    const strategy = census.json.summary.strategies[member.strategy ?? -1];
    const values = columns.map(({ value }) => value(member));
    return html(
      "tr",
      {},
      html("td", { class: "count number" }, `${index + 1}`),
      html("td", {}, link(index)),
      html(
        "td",
        {},
        member.mirror === null ? "–" : member.mirror === index ? "itself" : link(member.mirror),
      ),
      values.map((value) => html("td", { class: "count" }, value === null ? "–" : digits(value))),
      census.completes && html("td", {}, strategy ? strategyLabel(strategy) : "–"),
    );
  };
  const body = html("tbody");
  const table = html("table", { class: "members" }, html("thead", {}, head), body);
  return growing(body, sorted, row, 100, html("div", { class: "wide" }, table));
}

/**
 * @param {Census} census
 * @param {boolean} isDiagram
 * @param {number} width
 */
export function browseView(census, isDiagram, width) {
  const { passes, controls } = readFilter(census);
  const members = census.all.filter((index) => passes[index]);
  const diagram = isDiagram ? readableDiagram(census, passes, width - CARD_PADDING) : undefined;
  const forms = [
    { label: "Diagram", href: fragmentWith({ view: "diagram" }), current: isDiagram },
    { label: "Table", href: fragmentWith({ view: "table" }), current: !isDiagram },
  ];
  const total = counted(census.all.length, census.noun);
  const title =
    members.length < census.all.length ? `${digits(members.length)} of ${total}` : total;
  const excuse = `More than ${DRAWN_CLASSES} classes with edges would be unreadable. Narrow the filter, or pick one and walk from it.`;
  return [
    controls,
    html(
      "section",
      { class: "card" },
      html(
        "div",
        { class: "toolbar" },
        html("h2", { tabindex: -1 }, title),
        choices("Form", forms),
      ),
      isDiagram && !diagram && members.length > 0 && html("p", { class: "note" }, excuse),
      members.length > 0 && (diagram ?? tableView(census, members)),
    ),
  ];
}
