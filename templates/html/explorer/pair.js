// Whether one member implies another, and why.

import { html } from "../shared/dom.js";

/** @import { Census, Verdict } from "./census.js" */

/** @type {Record<Verdict, {sign: string, word: string, converse: string}>} */
export const VERDICTS = {
  proved: { sign: "⇒", word: "implies", converse: "holds" },
  refuted: { sign: "⇏", word: "does not imply", converse: "fails" },
  unknown: { sign: "⇒?", word: "unknown", converse: "is unknown" },
};

/**
 * @param {number} from
 * @param {number} to
 */
export function certificateCommand(from, to) {
  const command = html("code", {}, `tietze emit DIR --pair "${from + 1} => ${to + 1}" -o pair`);
  return html("p", { class: "note command" }, "As a Lean certificate of its own: ", command);
}

/**
 * @param {Census} census
 * @param {number[]} pair
 * @param {(from?: number, to?: number) => string} link To another pair, or to none.
 */
export async function pairView(census, [from, to], link) {
  const verdict = census.verdict(from, to);
  const { sign, word } = VERDICTS[verdict];
  const converse = html("a", { href: link(to, from), "data-keys": "x" }, "The converse");
  const close = { class: "close", href: link(), "aria-label": "Close", "data-keys": "Escape" };
  return [
    html(
      "div",
      { class: "toolbar", "data-reveal": true },
      html("span", { class: `verdict ${verdict}` }, word),
      html(
        "p",
        { class: "converse" },
        converse,
        ` ${VERDICTS[census.verdict(to, from)].converse}.`,
      ),
    ),
    html(
      "h2",
      { class: "statement", tabindex: -1 },
      census.show(from),
      html("span", { class: `implication ${verdict}` }, sign),
      census.show(to),
    ),
    await census.evidence(from, to),
    // Last, so that Escape first closes any lemma that is open.
    html("a", close, "×"),
  ];
}
