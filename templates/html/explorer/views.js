// The census explorer: picks the view that the fragment asks for.

import { html } from "../shared/dom.js";
import { parameter } from "../shared/fragment.js";
import { runPage } from "../shared/page.js";
import { browseView } from "./browse.js";
import { memberLink, memberView } from "./member.js";
import { overview } from "./overview.js";
import { searchBox } from "./search.js";

/** @import { Census } from "./census.js" */

/**
 * @param {Census} explored
 * @param {number} width
 */
async function currentView(explored, width) {
  const texts = ["e", "from", "to"].map(parameter);
  const [named, from, to] = texts.map((text) => explored.named(text));
  const lost = texts.find((text, place) => text && [named, from, to][place] === undefined);
  const warning =
    lost && html("p", { class: "notice" }, `This census has no “${lost.slice(0, 80)}”.`);
  const focus = named ?? from ?? to;
  const view = parameter("view");
  document.title = focus === undefined ? explored.json.title : explored.lines(focus).join(", ");
  if (focus !== undefined) {
    const pair = (from ?? to) === undefined ? undefined : [from ?? focus, to ?? focus];
    return [warning, ...(await memberView(explored, focus, pair, width))];
  }
  const isBrowsing = view === "diagram" || view === "table";
  return [
    warning,
    ...(isBrowsing ? browseView(explored, view === "diagram", width) : overview(explored, width)),
  ];
}

/** @param {Census} explored */
function explorerHeader(explored) {
  const box = {
    id: "search",
    label: `Search, as in ${explored.example}, or ask E => F`,
    keys: "/",
  };
  const links = [
    ["#", "Overview"],
    ["#view=diagram", "Diagram"],
    ["#view=table", "Table"],
  ];
  return [
    html("a", { class: "brand", href: "#" }, "tietze", html("span", {}, "census")),
    searchBox(explored, box, (to, from) =>
      from === undefined ? memberLink(explored, to) : memberLink(explored, from, from, to),
    ),
    html(
      "nav",
      { "aria-label": "Views" },
      links.map(([href, label]) => html("a", { href }, label)),
    ),
  ];
}

/** @param {Census} census */
export function explore(census) {
  return runPage(explorerHeader(census), (width) => currentView(census, width));
}
