// The parts of every diagram: a box for each class, and a link for each edge.

import { svg } from "../shared/dom.js";

/** @import { Census } from "./census.js" */

/**
 * @typedef {{width: number, height: number}} Size
 *
 * @typedef {object} Scene What a diagram's parts stand for and lead to.
 * @property {Census} census
 * @property {(member: number) => string} nodeLink
 * @property {(from: number, to: number) => string} edgeLink
 * @property {number} [focus]
 * @property {number[]} [pair] The members of the implication that is open.
 */

const LINE_HEIGHT = 19;
const NODE_FONT = 16;
const FOCUS_FONT = 22;

/** @type {CanvasRenderingContext2D | null | undefined} */
let ruler;

/**
 * @param {Scene} scene
 * @param {number} member
 * @returns {Size}
 */
export function nodeSize({ census, focus }, member) {
  if (!ruler) {
    ruler = /** @type {CanvasRenderingContext2D} */ (
      document.createElement("canvas").getContext("2d")
    );
    ruler.font = `italic ${NODE_FONT}px ${getComputedStyle(document.body).getPropertyValue("--math")}`;
  }
  const lines = census.lines(member);
  const width = Math.max(...lines.map((line) => ruler?.measureText(line).width ?? 0));
  const scale = member === focus ? FOCUS_FONT / NODE_FONT : 1;
  return { width: scale * (width + 20), height: scale * (lines.length * LINE_HEIGHT + 8) };
}

/**
 * A class's box, centred on a point. A badge counts its members if there are several.
 * @param {Scene} scene
 * @param {number} member
 * @param {number[]} centre
 */
export function nodeDrawing(scene, member, [x, y]) {
  const { census, focus, pair } = scene;
  const { width, height } = nodeSize(scene, member);
  const { peers } = census.members[member];
  const font = member === focus ? FOCUS_FONT : NODE_FONT;
  const lines = census.lines(member);
  const texts = lines.map((line, place) => {
    const offset = ((place - (lines.length - 1) / 2) * LINE_HEIGHT * font) / NODE_FONT;
    return svg("text", { y: offset, "font-size": font }, line);
  });
  const badge = svg(
    "g",
    { class: "badge", transform: `translate(${width / 2 - 4} ${-height / 2})` },
    svg("title", {}, `A class of ${peers.length} that imply each other`),
    svg("rect", { x: -11, y: -7, width: 22, height: 14, rx: 7 }),
    svg("text", {}, `${peers.length}`),
  );
  const isPaired = pair?.includes(member) && member !== focus;
  const kind = member === focus ? "node focus" : isPaired ? "node chosen" : "node";
  return svg(
    "a",
    {
      class: kind,
      href: scene.nodeLink(member),
      "aria-label": lines.join(", "),
      "data-members": member,
    },
    svg(
      "g",
      { transform: `translate(${x} ${y})` },
      svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: 7 }),
      texts,
      peers.length > 1 && badge,
    ),
  );
}

/**
 * An edge that opens its derivation.
 * @param {Scene} scene
 * @param {number[]} ends The stronger and the weaker member.
 * @param {string} path It runs from the stronger to the weaker.
 * @param {number[]} handle Where the disc with the arrow is, and the arrow's angle in degrees.
 */
export function edgeDrawing({ census, edgeLink, pair }, [from, to], path, [x, y, angle]) {
  const label = `${census.lines(from).join(", ")} ⇒ ${census.lines(to).join(", ")}`;
  const isOpen = pair?.[0] === from && pair[1] === to;
  return svg(
    "a",
    {
      class: isOpen ? "edge chosen" : "edge",
      href: edgeLink(from, to),
      "aria-label": label,
      "data-members": `${from} ${to}`,
    },
    svg("title", {}, label),
    svg("path", { class: "target", d: path }),
    svg("path", { class: "line", d: path }),
    svg(
      "g",
      { class: "handle", transform: `translate(${x} ${y}) rotate(${angle})` },
      svg("circle", { r: 8 }),
      svg("path", { d: "M -3 -3.5 L 4 0 L -3 3.5 Z" }),
    ),
  );
}

/**
 * A curve through some points that meets each one along the direction of the flow, with the place
 * and angle of the middle of one of its stretches.
 * @param {number[][]} points
 * @param {boolean} isUpright Whether the flow is downwards, and not to the right.
 * @param {number} stretch
 */
export function flowingCurve(points, isUpright, stretch) {
  const stretches = points.slice(1).map(([x, y], index) => {
    const [lastX, lastY] = points[index];
    const [middleX, middleY] = [(lastX + x) / 2, (lastY + y) / 2];
    const controls = isUpright ? [lastX, middleY, x, middleY] : [middleX, lastY, middleX, y];
    const [across, down] = isUpright ? [2 * (x - lastX), y - lastY] : [x - lastX, 2 * (y - lastY)];
    const handle = [middleX, middleY, (Math.atan2(down, across) * 180) / Math.PI];
    return { path: `C ${controls.join(" ")} ${x} ${y}`, handle };
  });
  const path = `M ${points[0].join(" ")} ${stretches.map((one) => one.path).join(" ")}`;
  return { path, handle: stretches[stretch].handle };
}

/**
 * The picture. It shrinks a little to fit, and beyond that it scrolls.
 * @param {number[]} box Left, top, width and height.
 * @param {SVGElement[]} parts
 */
export function picture([left, top, width, height], parts) {
  const viewBox = `${left - 10} ${top - 10} ${width + 20} ${height + 20}`;
  const style = `width: clamp(${0.7 * width}px, 100%, ${width + 20}px)`;
  // The open edge is drawn over the other edges, and the boxes over all of them.
  const rank = (/** @type {SVGElement} */ part) =>
    part.matches(".node") ? 2 : +part.matches(".chosen");
  const stacked = [...parts].sort((x, y) => rank(x) - rank(y));
  return svg(
    "svg",
    { class: "diagram", viewBox, style, role: "group", "aria-label": "Hasse diagram" },
    stacked,
  );
}
