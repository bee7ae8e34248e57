// Setting words in type.

import { counted, fill, html, joined } from "./dom.js";
import { applied, exchanged } from "./trace.js";

/** @import { Piece } from "./dom.js" */
/** @import { Overlap, Step, Word } from "./trace.js" */
/** @typedef {{kind: "out" | "in", at: number, length: number}} Mark */
/** @typedef {{name: string, power: number}} Run */

/** A letter repeated so often is written as a power: the first in a short word, else the second. */
const LEAST_POWERS = [7, 4];
const LONGEST_SHORT = 24;
/** So many letters or powers are kept at each end of a long stretch. */
const KEPT_AT_ENDS = 14;

export class Alphabet {
  /** @param {string[]} names */
  constructor(names) {
    this.names = names;
    this.separator = names.every((name) => /^.(⁻¹)?$/u.test(name)) ? "" : "·";
  }

  /**
   * @param {Word} word
   * @param {string} separator
   */
  spell(word, separator = this.separator) {
    const names = word.split("").map((letter) => this.names[letter.charCodeAt(0)]);
    return names.join(separator) || "1";
  }

  /**
   * A word, with parts of it marked. Marks may overlap, and may be empty.
   * @param {Word} word
   * @param {Mark[]} marks
   */
  word(word, marks = []) {
    const bounds = marks.flatMap(({ at, length }) => [at, at + length]);
    const cuts = [...new Set([0, word.length, ...bounds])].sort((x, y) => x - y);
    const leastPower = LEAST_POWERS[Number(word.length > LONGEST_SHORT)];
    const pieces = cuts.flatMap((from, index) => {
      const gaps = marks.filter(({ at, length }) => at === from && length === 0);
      const carets = gaps.map(({ kind }) => html("span", { class: `gap ${kind}` }));
      if (from === word.length) return carets;
      const over = marks.filter(({ at, length }) => at <= from && from < at + length);
      const letters = this.#stretch(word.slice(from, cuts[index + 1]), leastPower);
      const kinds = over.map(({ kind }) => kind).join(" ");
      const piece = over.length > 0 ? html("mark", { class: kinds }, letters) : letters;
      return [...carets, from > 0 && this.separator, piece];
    });
    return html("span", { class: "word" }, word ? pieces : html("span", { class: "upright" }, "1"));
  }

  /**
   * @param {{lhs: Word, rhs: Word}} sides
   * @param {string} sign
   */
  equation({ lhs, rhs }, sign = "=") {
    return html("span", { class: "math" }, this.word(lhs), ` ${sign} `, this.word(rhs));
  }

  /**
   * @param {Word} word
   * @param {Step} step
   * @returns {import("./stepper.js").Exchange}
   */
  exchange(word, step) {
    const [from, to] = exchanged(step);
    const [before, after] = [word.slice(0, step.at), word.slice(step.at + from.length)];
    const longer = before + (from.length > to.length ? from : to) + after;
    return {
      pieces: (side) => [
        before && this.word(before),
        this.word(side ? to : from),
        after && this.word(after),
      ],
      width: this.spell(longer.slice(0, 99)).length,
    };
  }

  /**
   * The word in which two equations overlap, bracketed above and below, and its two rewritings.
   * @param {Overlap} overlap
   */
  overlap([first, second]) {
    const [[one], [other], { at }] = [exchanged(first), exchanged(second), second];
    const word = one + other.slice(one.length - at);
    // The checker does not look at origins, so another prover's trace may misstate one.
    if (at > one.length || !word.startsWith(other, at)) return undefined;
    const ends = [one.length, at + other.length];
    const cuts = [...new Set([0, at, ...ends])].sort((x, y) => x - y);
    const pieces = cuts
      .slice(1)
      .map((to, index) => html("span", { class: "piece" }, this.word(word.slice(cuts[index], to))));
    /** @type {(step: Step, side: string) => HTMLElement[]} */
    const branch = (step, side) => {
      const [[taken, put], from] = [exchanged(step), step.at];
      const to = from + taken.length;
      const style = `grid-column: ${cuts.indexOf(from) + 1} / ${cuts.indexOf(to) + 1}`;
      const shown = this.word(applied(word, step), [{ kind: "in", at: from, length: put.length }]);
      const place = `grid-column: ${cuts.length}`;
      return [
        html("span", { class: `bracket ${side}`, style }, html("span", {}, step.by.name)),
        html(
          "span",
          { class: `result ${side}`, style: place },
          side === "over" ? "↗ " : "↘ ",
          shown,
        ),
      ];
    };
    return html(
      "div",
      { class: "overlap" },
      branch(first, "over"),
      pieces,
      branch(second, "under"),
    );
  }

  /**
   * Letters, of which those in the middle of many are hidden behind a button.
   * @param {Word} word
   * @param {number} leastPower
   */
  #stretch(word, leastPower) {
    const runs = this.#runs(word, leastPower);
    if (runs.length <= 3 * KEPT_AT_ENDS) return html("span", {}, this.#powers(runs));
    const hidden = runs.slice(KEPT_AT_ENDS, -KEPT_AT_ENDS);
    const count = hidden.reduce((sum, run) => sum + run.power, 0);
    /** @type {() => void} */
    const click = () => fill(element, this.#powers(runs));
    const dots = html("button", { class: "dots", click }, `⋯ ${counted(count, "letter")} ⋯`);
    const [start, end] = [runs.slice(0, KEPT_AT_ENDS), runs.slice(-KEPT_AT_ENDS)];
    const element = html("span", {}, this.#powers(start), dots, this.#powers(end));
    return element;
  }

  /**
   * @param {Word} word
   * @param {number} leastPower
   */
  #runs(word, leastPower) {
    /** @type {Run[]} */
    const runs = [];
    for (let from = 0, to = 1; from < word.length; from = to++) {
      while (word[to] === word[from]) to++;
      if (to - from < leastPower) to = from + 1;
      runs.push({ name: this.names[word.charCodeAt(from)], power: to - from });
    }
    return runs;
  }

  /**
   * @param {Run[]} runs
   * @returns {Piece[]}
   */
  #powers(runs) {
    const shown = runs.map(({ name, power }) => {
      if (power === 1) return name;
      const isInverse = name.endsWith("⁻¹");
      const exponent = html("sup", {}, `${isInverse ? "−" : ""}${power}`);
      return [isInverse ? name.slice(0, -2) : name, exponent];
    });
    return joined(shown, this.separator);
  }
}
