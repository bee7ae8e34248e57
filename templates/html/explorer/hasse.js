// The Hasse diagram of a modest number of classes, each component in layers.

import { html } from "../shared/dom.js";
import { edgeDrawing, flowingCurve, nodeDrawing, nodeSize, picture } from "./drawing.js";
import { framed } from "./figure.js";
import { layered } from "./layers.js";

/** @import { Census } from "./census.js" */
/** @import { Scene } from "./drawing.js" */
/** @import { Spot } from "./layers.js" */
/** @typedef {{nodes: number[], edges: [number, number][]}} Component */

/** Beyond this a diagram is a thicket, and the page offers lists and neighbours in its place. */
export const DRAWN_CLASSES = 150;

/**
 * The connected parts of a graph, the largest first.
 * @param {number[]} nodes
 * @param {[number, number][]} edges
 * @returns {Component[]}
 */
function componentsOf(nodes, edges) {
  const groups = Object.fromEntries(nodes.map((node) => [node, [node]]));
  for (const [from, to] of edges) {
    if (groups[from] === groups[to]) continue;
    const joint = [...groups[from], ...groups[to]];
    for (const node of joint) groups[node] = joint;
  }
  return [...new Set(Object.values(groups))]
    .sort((x, y) => y.length - x.length)
    .map((group) => ({ nodes: group, edges: edges.filter(([from]) => groups[from] === group) }));
}

/**
 * @param {Scene} scene
 * @param {Component} component
 * @param {boolean} isUpright Whether the layers are rows, and not columns.
 * @param {number} room The width that columns may spread over.
 */
function componentDrawing(scene, { nodes, edges }, isUpright, room) {
  const sizes = Object.fromEntries(nodes.map((node) => [node, nodeSize(scene, node)]));
  const [along, across] = /** @type {("width" | "height")[]} */ (
    isUpright ? ["width", "height"] : ["height", "width"]
  );
  const { layers, routes, breadth } = layered(nodes, edges, (node) => sizes[node][along] + 9);
  /** @param {Spot} spot */
  const depthOf = ({ node }) => (node === undefined ? 0 : sizes[node][across]);
  const depths = layers.map((layer) => Math.max(...layer.map(depthOf)));
  const filled = depths.reduce((sum, depth) => sum + depth, 0);
  const spread = Math.min((room - filled) / Math.max(layers.length - 1, 1), 50 + breadth / 3.5);
  const gap = isUpright ? 40 + breadth / 25 : Math.max(spread, Math.min(44 + breadth / 30, 130));
  const starts = depths.map((_, layer) =>
    depths.slice(0, layer).reduce((sum, x) => sum + x + gap, 0),
  );
  /** @type {(spot: Spot, offset: number) => number[]} */
  const point = ({ layer, place }, offset) => {
    const depth = starts[layer] + depths[layer] / 2 + offset;
    return isUpright ? [place, depth] : [depth, place];
  };
  const lines = routes.map((route, index) => {
    // An edge runs straight through each layer, so that it bends only where there are no boxes.
    const points = route.flatMap((spot, place) => {
      const half = depths[spot.layer] / 2;
      return [point(spot, place > 0 ? -half : 0), point(spot, place < route.length - 1 ? half : 0)];
    });
    const { path, handle } = flowingCurve(points, isUpright, points.length - 3);
    return edgeDrawing(scene, edges[index], path, handle);
  });
  const boxes = layers
    .flat()
    .flatMap((spot) =>
      spot.node === undefined ? [] : [nodeDrawing(scene, spot.node, point(spot, 0))],
    );
  const depth = filled + gap * (layers.length - 1);
  return picture(isUpright ? [0, 0, breadth, depth] : [0, 0, depth, breadth], [...lines, ...boxes]);
}

/**
 * While a box is pointed at or has the focus, fades all that is neither above nor below it.
 * @param {Census} census
 * @param {HTMLElement} pane
 */
function lightCones(census, pane) {
  /** @param {Element} part */
  const membersOf = (part) => (part.getAttribute("data-members") ?? "").split(" ").map(Number);
  /** @type {(apex: number, ends: number[]) => boolean} */
  const isInCone = (apex, ends) =>
    ends.every((end) => census.verdict(apex, end) === "proved") ||
    ends.every((end) => census.verdict(end, apex) === "proved");
  /** @param {EventTarget | null} target */
  function light(target) {
    const node = target instanceof Element ? target.closest(".node") : null;
    const [apex] = node ? membersOf(node) : [];
    for (const part of pane.querySelectorAll("[data-members]")) {
      const isLit = !!node && isInCone(apex, membersOf(part));
      part.classList.toggle("lit", isLit);
      part.classList.toggle("faded", !!node && !isLit);
    }
  }
  for (const name of ["pointerover", "focusin"]) {
    pane.addEventListener(name, ({ target }) => light(target));
  }
  for (const name of ["pointerleave", "focusout"]) pane.addEventListener(name, () => light(null));
}

/**
 * Stronger classes are above, or if the layers are too broad for that, to the left.
 * @param {Scene} scene
 * @param {number[]} nodes
 * @param {[number, number][]} edges
 * @param {number} width
 */
export function hasseView(scene, nodes, edges, width) {
  const components = componentsOf(nodes, edges);
  const upright = components.map((component) => componentDrawing(scene, component, true, width));
  const fits = upright.every((drawing) => drawing.viewBox.baseVal.width <= 1.15 * width);
  const drawings = fits
    ? upright
    : components.map((one) => componentDrawing(scene, one, false, width - 20));
  const { pane, caption } = framed(
    drawings,
    `Stronger is ${fits ? "above" : "to the left"}. Point at a box for all that is above and ` +
      "below it; click it to go there, or an edge for its derivation.",
  );
  lightCones(scene.census, pane);
  return html("figure", { class: "layers" }, pane, caption);
}
