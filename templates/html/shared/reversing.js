// A refutation by reversing. The page states its grounds, and leaves the replay to `tietze check`.

import { html, joined } from "./dom.js";
import { wordOf } from "./trace.js";

/** @import { Reversing } from "./trace.js" */
/** @import { Alphabet } from "./words.js" */

const SHOWN_RELATIONS = 60;

/**
 * @param {Alphabet} alphabet
 * @param {Reversing} model
 */
export function reversingView(alphabet, { relations, mirrored, completeness, multiple }) {
  /** @param {number[]} letters */
  const word = (letters) => alphabet.word(wordOf(letters));
  const shown = relations.slice(0, SHOWN_RELATIONS).map(([l, r]) => [word(l), " = ", word(r)]);
  const more = relations.length > shown.length && ", …";
  const embedding = multiple && [
    " The monoid embeds in the group: it cancels, and every word divides a power of ",
    word(multiple),
    ".",
  ];
  const side = mirrored ? "left" : "right";
  return html(
    "div",
    {},
    html("p", {}, "The givens follow from these relations:"),
    html("p", { class: "stage values sentence" }, joined(shown, ", "), more),
    html("p", {}, grounds(completeness), embedding),
    html("p", {}, `So ${side} reversing finds every such equality, and it does not find this one.`),
    html("p", { class: "note" }, "tietze check has replayed this; the page has not."),
  );
}

/** @param {Reversing["completeness"]} completeness */
function grounds(completeness) {
  if (completeness === "two_generators") {
    return "They are complemented, and there are at most two generators.";
  }
  const { weights, up_to: limit } = completeness.homogeneous;
  const kept = weights.every((weight) => weight === 1) ? "length" : `the weights ${weights}`;
  const reach = limit === null ? "" : `, up to the weight ${limit}`;
  return `They preserve ${kept}, and the cube condition holds on the generators${reach}.`;
}
