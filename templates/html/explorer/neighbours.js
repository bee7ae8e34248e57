// One class with its neighbours above and below. A few fan out from it; many hang in rows from
// one trunk, so that no edges cross however many there are.

import { digits, html } from "../shared/dom.js";
import { fragmentWith, parameter } from "../shared/fragment.js";
import { edgeDrawing, flowingCurve, nodeDrawing, nodeSize, picture } from "./drawing.js";
import { framed } from "./figure.js";

/** @import { Scene } from "./drawing.js" */
/** @import { ClassOrder, Side } from "./order.js" */
/** @typedef {{member: number, x: number}[]} Row */

const BOX_GAP = 8;
const TRUNK_ROOM = 20;
const FAN_HEIGHT = 96;
const STUB = 24;
const CORNER = 8;
/** A side shows so many rows until it is opened. */
const FIRST_ROWS = 4;

/**
 * Breaks the members into rows of equal cells, with a gap for the trunk if there are several rows.
 * @param {Scene} scene
 * @param {number[]} members
 * @param {number} width
 * @returns {Row[]}
 */
function rowsOf(scene, members, width) {
  const widths = members.map((member) => nodeSize(scene, member).width + BOX_GAP);
  const total = widths.reduce((sum, one) => sum + one, 0);
  if (total <= width) {
    const extra = Math.min((width - total) / members.length, 16);
    let end = -(total + extra * members.length) / 2;
    const row = members.map((member, place) => {
      end += widths[place] + extra;
      return { member, x: end - (widths[place] + extra) / 2 };
    });
    return row.length > 0 ? [row] : [];
  }
  const cell = widths.reduce((most, one) => Math.max(most, one));
  const columns = 2 * Math.max(Math.floor((width - TRUNK_ROOM) / 2 / cell), 1);
  const count = Math.ceil(members.length / columns);
  const inRow = 2 * Math.ceil(members.length / count / 2);
  return Array.from({ length: Math.ceil(members.length / inRow) }, (_, row) =>
    members.slice(row * inRow, (row + 1) * inRow).map((member, place, { length }) => {
      const offset = place - Math.ceil(length / 2) + 0.5;
      return { member, x: offset * cell + (Math.sign(offset) * TRUNK_ROOM) / 2 };
    }),
  );
}

/**
 * The path along the trunk, then along a row's branch, then to a box.
 * @param {number} x
 * @param {number} branch The branch's height above or below the centre.
 * @param {number} end
 */
function branchPath(x, branch, end) {
  const [across, down] = [Math.sign(x) * CORNER, Math.sign(branch) * CORNER];
  const turn = `V ${branch - down} Q 0 ${branch} ${across} ${branch}`;
  return `M 0 0 ${turn} H ${x - across} Q ${x} ${branch} ${x} ${branch + down} V ${end}`;
}

/**
 * One side's boxes and edges, with the focus at the origin, and how far they reach.
 * @param {Scene & {focus: number}} scene
 * @param {Row[]} rows
 * @param {Side} side
 */
function sideDrawing(scene, rows, side) {
  const sign = side === "above" ? -1 : 1;
  const start = nodeSize(scene, scene.focus).height / 2;
  const isFan = rows.length === 1;
  let extent = start;
  const parts = rows.flatMap((row) => {
    const near = extent + (isFan ? FAN_HEIGHT : STUB + (extent === start ? 24 : 11));
    const heights = row.map(({ member }) => nodeSize(scene, member).height);
    extent = near + Math.max(...heights);
    return row.flatMap(({ member, x }, place) => {
      const ends = [
        [0, sign * start],
        [x, sign * near],
      ];
      const path = isFan
        ? flowingCurve(side === "above" ? ends.reverse() : ends, true, 0)
        : {
            path: branchPath(x, sign * (near - STUB), sign * near),
            handle: [x, sign * (near - 10), 90],
          };
      const pair = side === "above" ? [member, scene.focus] : [scene.focus, member];
      const centre = [x, sign * (near + heights[place] / 2)];
      return [edgeDrawing(scene, pair, path.path, path.handle), nodeDrawing(scene, member, centre)];
    });
  });
  return { parts, extent };
}

/**
 * @param {Scene & {focus: number}} scene
 * @param {Side} side
 * @param {number[]} all The classes on that side.
 * @param {number} direct How many of them are neighbours.
 */
function sideText({ census, focus }, side, all, direct) {
  /** @param {number} other */
  const verdict = (other) =>
    side === "above" ? census.verdict(other, focus) : census.verdict(focus, other);
  const open = census.all.filter((other) => verdict(other) === "unknown").length;
  return [
    side === "above" ? "Follows from " : "Implies ",
    all.length > 0 ? census.countClasses(all) : "no other",
    direct < all.length && `, ${digits(direct)} of them directly`,
    open > 0 && `, as far as is known (${digits(open)} undecided)`,
  ];
}

/**
 * @param {Scene & {focus: number}} scene
 * @param {ClassOrder} order
 * @param {number} width
 */
export function neighboursView(scene, order, width) {
  const { focus, pair } = scene;
  const opened = parameter("all").split(",").filter(Boolean);
  const [above, below] = /** @type {Side[]} */ (["above", "below"]).map((side) => {
    const covers = order.covers(focus, side);
    const rows = rowsOf(scene, covers, width - 20);
    const paired = rows.findIndex((row) => row.some(({ member }) => pair?.includes(member)));
    const isFolded = rows.length > FIRST_ROWS + 1 && !opened.includes(side);
    const shown = isFolded ? rows.slice(0, Math.max(FIRST_ROWS, paired + 1)) : rows;
    const hidden = covers.length - shown.flat().length;
    const href = fragmentWith({ all: [...opened, side].join() });
    const caption = html(
      "p",
      { class: `side ${side}` },
      sideText(scene, side, order.beyond(focus, side), covers.length),
      hidden > 0 && [" · ", html("a", { href }, `show ${digits(hidden)} more`)],
    );
    const reach = shown
      .flat()
      .map(({ member, x }) => Math.abs(x) + nodeSize(scene, member).width / 2);
    return { ...sideDrawing(scene, shown, side), caption, reach };
  });
  const half = Math.max(nodeSize(scene, focus).width / 2, ...above.reach, ...below.reach);
  const parts = [...above.parts, nodeDrawing(scene, focus, [0, 0]), ...below.parts];
  const drawing = picture([-half, -above.extent, 2 * half, above.extent + below.extent], parts);
  const hint = "Click a box to go there, or an arrow for its derivation.";
  const { pane, caption } = framed([drawing], hint);
  const pieces = [above.caption, pane, below.caption, parts.length > 1 && caption];
  return html("figure", { class: "neighbours" }, pieces);
}
