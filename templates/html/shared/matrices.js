// A refutation by matrices modulo a number, with both sides applied to a vector that parts them.

import { html, joined } from "./dom.js";
import { lettersOf, wordOf } from "./trace.js";

/** @import { Matrices, Word } from "./trace.js" */
/** @import { Alphabet } from "./words.js" */

const SHOWN_MATRICES = 60;

/**
 * @param {Alphabet} alphabet
 * @param {Matrices} model
 * @param {Word[]} sides
 */
export function matricesView(alphabet, model, sides) {
  const parting = partingOf(model, sides);
  if (parting === undefined) return undefined;
  const { start, place, values } = parting;
  /** @param {number[][]} entries */
  const sum = (entries) =>
    entries.map(([column, value]) => `${value === 1 ? "" : `${value} `}x${column}`).join(" + ");
  const items = model.rows.slice(0, SHOWN_MATRICES).map((rows, letter) => {
    const changes = rows.map(([row, entries]) => `x${row} to ${sum(entries) || 0}`);
    const deed = changes.length === 0 ? " changes nothing" : ` sets ${changes.join(", ")}`;
    return html("li", {}, alphabet.word(wordOf([letter])), deed);
  });
  const ends = sides.map((side, index) => [
    alphabet.word(side),
    ` leads to x${place} = ${values[index]}`,
  ]);
  const vectors = `vectors of length ${model.size} modulo ${model.modulus}`;
  return html(
    "div",
    {},
    html("p", {}, `Let the letters act from left to right on ${vectors}, each in one step:`),
    html("ul", {}, items),
    items.length < model.rows.length &&
      html("p", { class: "note" }, "The trace has the other letters."),
    html("p", {}, `The givens hold, but from x${start} = 1, with 0 elsewhere:`),
    html("p", { class: "stage values sentence" }, joined(ends, ", but ")),
  );
}

/**
 * The first unit vector that the sides send apart, and a coordinate in which its images differ.
 * @param {Matrices} model
 * @param {Word[]} sides
 */
function partingOf(model, sides) {
  const words = sides.map(lettersOf);
  for (let start = 0; start < model.size; start++) {
    const [left, right] = words.map((letters) => imageOfUnit(model, letters, start));
    const place = left.findIndex((value, index) => value !== right[index]);
    if (place >= 0) return { start, place, values: [left[place], right[place]] };
  }
  return undefined;
}

/**
 * Products pass 2^53, so the coordinates are big integers.
 * @param {Matrices} model
 * @param {number[]} letters
 * @param {number} start
 */
function imageOfUnit({ modulus, size, rows }, letters, start) {
  const vector = Array.from({ length: size }, (_, place) => BigInt(place === start));
  for (const letter of letters) {
    const sums = rows[letter].map(([, entries]) =>
      entries.reduce((sum, [column, value]) => sum + BigInt(value) * vector[column], 0n),
    );
    rows[letter].forEach(([row], index) => (vector[row] = sums[index] % BigInt(modulus)));
  }
  return vector;
}
