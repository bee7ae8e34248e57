// What surrounds a diagram's pictures: a pane that scrolls, a caption, and a copy to save.

import { html, svg } from "../shared/dom.js";

/** What a saved picture needs of the page's style sheet. */
const SAVED_STYLES = [
  "fill",
  "stroke",
  "stroke-width",
  "font-family",
  "font-size",
  "font-style",
  "font-weight",
  "text-anchor",
  "dominant-baseline",
];

/**
 * An element with its styles written in, and without links, which lead nowhere outside the page.
 * @param {Element} element
 * @returns {SVGElement}
 */
function detached(element) {
  const tag = /** @type {keyof SVGElementTagNameMap} */ (element.localName);
  const own = [...element.attributes].filter(({ name }) => !/^(href|class|style|data-)/.test(name));
  const style = getComputedStyle(element);
  const attributes = Object.fromEntries([
    ...own.map(({ name, value }) => [name, value]),
    ...(element.matches("text, path, rect") ? SAVED_STYLES : [])
      .filter((name) => tag === "text" || /^(fill|stroke)/.test(name))
      .map((name) => [name, style.getPropertyValue(name)]),
  ]);
  const children = [...element.childNodes].map((child) =>
    child instanceof Element ? !child.matches(".target") && detached(child) : child.textContent,
  );
  return svg(tag === "a" ? "g" : tag, attributes, children);
}

/**
 * Downloads a pane's pictures as one SVG file, arranged as they are on the page.
 * @param {HTMLElement} pane
 */
function savePictures(pane) {
  const areas = [...pane.children].map((child) => child.getBoundingClientRect());
  const left = Math.min(...areas.map((area) => area.left));
  const top = Math.min(...areas.map((area) => area.top));
  const width = Math.max(...areas.map((area) => area.right)) - left;
  const height = Math.max(...areas.map((area) => area.bottom)) - top;
  const pictures = areas.map(({ x, y, width, height }, place) =>
    svg("svg", { x: x - left, y: y - top, width, height }, detached(pane.children[place])),
  );
  const ground = svg("rect", { width, height, fill: getComputedStyle(pane).backgroundColor });
  const whole = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, ground, pictures);
  const text = encodeURIComponent(new XMLSerializer().serializeToString(whole));
  html("a", { href: `data:image/svg+xml;charset=utf-8,${text}`, download: "hasse.svg" }).click();
}

/**
 * Scrolls a pane to the open edge, or else to the class in focus.
 * @param {HTMLElement} pane
 */
function centrePane(pane) {
  const centre = pane.querySelector(".edge.chosen .handle") ?? pane.querySelector(".node.focus");
  if (!centre) return;
  const [inner, outer] = [centre.getBoundingClientRect(), pane.getBoundingClientRect()];
  pane.scrollBy(
    inner.x + inner.width / 2 - (outer.x + outer.width / 2),
    inner.y + inner.height / 2 - (outer.y + outer.height / 2),
  );
}

/**
 * A pane with some pictures, and its caption.
 * @param {SVGElement[]} pictures
 * @param {string} hint
 */
export function framed(pictures, hint) {
  const pane = html("div", { class: "components" }, pictures);
  // The pane has no size until it is in the document.
  new ResizeObserver(() => centrePane(pane)).observe(pane);
  const save = html("button", { class: "save", click: () => savePictures(pane) }, "Save as SVG");
  return { pane, caption: html("figcaption", {}, `${hint} `, save) };
}
