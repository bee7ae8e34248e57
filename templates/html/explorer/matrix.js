// The whole matrix as a picture, in which any cell can be picked.

import { fill, html } from "../shared/dom.js";
import { memberLink } from "./member.js";
import { VERDICTS } from "./pair.js";

/** @import { Census } from "./census.js" */

/** A larger matrix is shown with several cells in a pixel, which is lit if any of them is. */
const MATRIX_PIXELS = 420;

/**
 * Colours are the same in both themes, on a clear ground.
 * @type {["unknown" | "implied", number[]][]}
 */
const INKS = [
  ["unknown", [224, 160, 48, 255]],
  ["implied", [74, 127, 216, 255]],
];

/** @param {Census} census */
export function matrixView(census) {
  const count = census.all.length;
  const pixels = Math.min(count, MATRIX_PIXELS);
  /** @param {number} member */
  const pixel = (member) => Math.floor((member * pixels) / count);
  const label = "The matrix: a row for each hypothesis, a column for each conclusion";
  const canvas = html("canvas", {
    width: pixels,
    height: pixels,
    role: "img",
    "aria-label": label,
  });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const image = context.createImageData(pixels, pixels);
  for (const [cells, ink] of INKS) {
    census.members.forEach((member, row) => {
      for (const [from, to] of member[cells]) {
        for (let x = pixel(from); x <= pixel(to - 1); x++) {
          image.data.set(ink, 4 * (pixel(row) * pixels + x));
        }
      }
    });
  }
  context.putImageData(image, 0, 0);

  /**
   * The cell under the pointer. Of those in one pixel, it is one that lit the pixel.
   * @param {MouseEvent} event
   */
  function cellAt({ clientX, clientY }) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const [rows, columns] = [(clientY - top) / height, (clientX - left) / width].map((share) => {
      const place = Math.max(0, Math.min(Math.floor(share * pixels), pixels - 1));
      return census.all.slice(
        Math.ceil((place * count) / pixels),
        Math.ceil(((place + 1) * count) / pixels),
      );
    });
    const cells = rows.flatMap((from) => columns.map((to) => [from, to]));
    /** @param {string} verdict */
    const having = (verdict) => cells.find(([from, to]) => census.verdict(from, to) === verdict);
    return having("proved") ?? having("unknown") ?? cells[0];
  }

  const amber = census.json.summary.unknown > 0 ? "; amber is unknown" : "";
  const hint = `Row implies column where blue${amber}. Click any cell for its reason.`;
  const caption = html("figcaption", {}, hint);
  canvas.addEventListener("mouseleave", () => fill(caption, hint));
  canvas.addEventListener("mousemove", (event) => {
    const [from, to] = cellAt(event);
    fill(
      caption,
      census.show(from),
      ` ${VERDICTS[census.verdict(from, to)].sign} `,
      census.show(to),
    );
  });
  canvas.addEventListener("click", (event) => {
    const [from, to] = cellAt(event);
    location.hash = memberLink(census, from, from, to);
  });
  return html("figure", { class: "matrix" }, canvas, caption);
}
