// The census explorer: picks the view that the fragment asks for.

import { html } from "../shared/dom.js";
import { parameter } from "../shared/fragment.js";
import { runPage, unpack } from "../shared/page.js";
import { browseView } from "./browse.js";
import { Census } from "./census.js";
import { memberLink, memberView } from "./member.js";
import { overview } from "./overview.js";
import { searchBox } from "./search.js";
import { memberNamed } from "./spelling.js";

/** @import { CensusJson } from "./census.js" */

const explored = new Census(/** @type {CensusJson} */ (await unpack(0)));

/** @param {number} width */
async function currentView(width) {
  const texts = ["e", "from", "to"].map(parameter);
  const [named, from, to] = texts.map((text) => memberNamed(explored, text));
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

function explorerHeader() {
  const example = explored.lines(Math.floor(explored.all.length / 3)).join(", ");
  const box = { id: "search", label: `Search, as in ${example}, or ask E => F`, keys: "/" };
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

await runPage(explorerHeader(), currentView);
