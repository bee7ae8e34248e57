// Why an equation does not follow: a model with both sides evaluated, or two normal forms.

import { counted, html, joined, svg } from "./dom.js";
import { matricesView } from "./matrices.js";
import { reversingView } from "./reversing.js";
import { normalFormsView, reductionsOf, systemView } from "./system.js";
import { axiom, lettersOf, wordOf } from "./trace.js";
import { Alphabet } from "./words.js";

/** @import { Action, Counting, Model, Rewriting, Trace, Word } from "./trace.js" */
/** @import { System } from "./system.js" */
/** @import { Subject } from "./viewer.js" */

/** An action's table has at most so many columns, and one on few points is also drawn. */
const SHOWN_POINTS = 16;
const DRAWN_POINTS = 8;
const DRAWN_LETTERS = 4;

/**
 * The refutation by the trace's convergent system, if the normal forms are seen to differ.
 * @param {Trace} trace
 * @param {System} system
 * @param {Word[]} sides
 * @returns {Omit<Subject, "name"> | undefined}
 */
export function bySystem({ alphabet, definitions }, system, sides) {
  const parts = reductionsOf(system.rules, sides);
  if (parts.length === 0 || parts[0].rhs === parts[1].rhs) return undefined;
  return {
    parts,
    show: (link) => [
      normalFormsView(alphabet, parts, definitions, link),
      systemView(alphabet, system, definitions, link),
    ],
  };
}

/**
 * The refutation by a model, if the sides are seen to differ in it.
 * @param {Trace} trace
 * @param {Model} model
 * @param {Word[]} sides
 * @returns {Omit<Subject, "name"> | undefined}
 */
export function byModel({ base }, model, sides) {
  const view =
    "action" in model
      ? actionView(base, model.action, sides)
      : "counting" in model
        ? countingView(base, model.counting, sides)
        : "rewriting" in model
          ? quotientView(base, model.rewriting, sides)
          : "matrices" in model
            ? matricesView(base, model.matrices, sides)
            : reversingView(base, model.reversing);
  return view && { show: () => view };
}

/**
 * @param {Alphabet} alphabet
 * @param {Action} action
 * @param {Word[]} sides
 */
function actionView(alphabet, action, sides) {
  /** @type {(word: Word, point: number) => number} */
  const act = (word, point) => lettersOf(word).reduce((at, x) => action.images[x][at], point);
  const points = [...Array(action.points).keys()];
  const witness = points.find((point) => act(sides[0], point) !== act(sides[1], point));
  if (witness === undefined) return undefined;
  const columns = points.filter((point) => point < SHOWN_POINTS || point === witness);
  /** @type {(word: Word, kind: string) => HTMLElement} */
  const row = (word, kind) => {
    const cells = columns.map((point) =>
      html(
        "td",
        { class: kind === "side" && point === witness && "differs" },
        `${act(word, point)}`,
      ),
    );
    return html("tr", { class: kind }, html("th", { scope: "row" }, alphabet.word(word)), cells);
  };
  const table = html(
    "table",
    { class: "action" },
    html(
      "tr",
      {},
      html("th", {}, "point"),
      columns.map((point) => html("th", {}, `${point}`)),
    ),
    action.images.map((_, letter) => row(wordOf([letter]), `letter-${letter}`)),
    sides.map((side) => row(side, "side")),
  );
  const images = sides.map((side) => [
    alphabet.word(side),
    ` sends ${witness} to ${act(side, witness)}`,
  ]);
  const isSmall = action.points <= DRAWN_POINTS && action.images.length <= DRAWN_LETTERS;
  const lead = `Let the letters act on ${counted(action.points, "point")}, from left to right.`;
  return html(
    "div",
    {},
    html("p", {}, `${lead} The givens hold, but the two sides act differently:`),
    html("p", { class: "stage values sentence" }, joined(images, ", but ")),
    html("div", { class: "model" }, table, isSmall && actionDrawing(alphabet, action, witness)),
    columns.length < points.length &&
      html("p", { class: "note" }, "The trace has the other points."),
  );
}

/**
 * The points on a circle, with an arrow for each letter at each.
 * @param {Alphabet} alphabet
 * @param {Action} action
 * @param {number} witness
 */
function actionDrawing(alphabet, { points, images }, witness) {
  const radius = 40 + 7 * points;
  /** @param {number} point */
  const angle = (point) => Math.PI * (1 + (2 * point) / points);
  /** @type {(from: number[], direction: number, length: number) => number[]} */
  const moved = ([x, y], direction, length) => [
    x + length * Math.cos(direction),
    y + length * Math.sin(direction),
  ];
  /** @param {number} point */
  const centre = (point) => moved([0, 0], angle(point), radius);
  /** @type {(from: number, to: number, letter: number) => SVGElement} */
  const arrow = (from, to, letter) => {
    const [start, end] = [centre(from), centre(to)];
    const straight = Math.atan2(end[1] - start[1], end[0] - start[0]);
    const outward = angle(from) + 1.1 * (letter - (images.length - 1) / 2);
    const bend = 0.2 + 0.3 * letter;
    const [leaving, arriving, reach] =
      from === to
        ? [outward - 0.4, outward + 0.4, 52]
        : [straight - bend, straight + Math.PI + bend, 42];
    const tip = moved(end, arriving, 14);
    const curve = [
      moved(start, leaving, reach),
      moved(end, arriving, reach),
      moved(end, arriving, 19),
    ];
    const head = [tip, moved(tip, arriving - 0.4, 8), moved(tip, arriving + 0.4, 8)];
    return svg(
      "g",
      { class: `arrow letter-${letter}` },
      svg("title", {}, `${alphabet.names[letter]} sends ${from} to ${to}`),
      svg("path", { d: `M ${moved(start, leaving, 13)} C ${curve.join(" ")}` }),
      svg("polygon", { points: head.join(" ") }),
    );
  };
  const discs = [...Array(points).keys()].map((point) => {
    const [x, y] = centre(point);
    const disc = svg("circle", { cx: x, cy: y, r: 13, class: point === witness && "differs" });
    return [disc, svg("text", { x, y }, `${point}`)];
  });
  const [across, down] = [radius + 48, points === 2 ? 48 : radius + 48];
  const viewBox = `${-across} ${-down} ${2 * across} ${2 * down}`;
  return svg(
    "svg",
    { viewBox, width: 2 * across, role: "img", "aria-label": "The action of the table" },
    images.map((map, letter) => map.map((to, from) => arrow(from, to, letter))),
    discs,
  );
}

/**
 * @param {Alphabet} alphabet
 * @param {Counting} counting
 * @param {Word[]} sides
 */
function countingView(alphabet, counting, sides) {
  const [modulus, weights] = [BigInt(counting.modulus), counting.weights.map(BigInt)];
  const sums = sides.map((side) => lettersOf(side).reduce((sum, x) => sum + weights[x], 0n));
  const [left, right] = sums.map((sum) => (modulus ? ((sum % modulus) + modulus) % modulus : sum));
  if (left === right) return undefined;
  const assigned = weights.map((weight, letter) => [
    alphabet.word(wordOf([letter])),
    ` as ${weight}`,
  ]);
  const values = [left, right].map((sum, side) => [alphabet.word(sides[side]), ` counts ${sum}`]);
  const rest = `${modulus ? `, modulo ${modulus}` : ""}. The givens hold, but the two sides differ:`;
  return html(
    "div",
    {},
    html("p", {}, "Count ", joined(assigned, ", "), rest),
    html("p", { class: "stage values sentence" }, joined(values, ", but ")),
  );
}

/**
 * @param {Alphabet} base
 * @param {Rewriting} model
 * @param {Word[]} sides
 */
function quotientView(base, { order, rules: pairs }, sides) {
  const names = [...base.names];
  const fresh = [..."xyzwvutsrqp"].filter((name) => !names.includes(name));
  while (names.length < order.letters.length) names.push(fresh.shift() ?? `x′${names.length}`);
  const alphabet = new Alphabet(names);
  const rules = pairs.map(([lhs, rhs], index) => axiom("given", `rule ${index + 1}`, lhs, rhs));
  const reductions = reductionsOf(rules, sides);
  if (reductions.length === 0 || reductions[0].rhs === reductions[1].rhs) return undefined;
  const lead =
    "The givens hold in the monoid that the rules below present, which may satisfy more.";
  return html(
    "div",
    {},
    html("p", {}, lead),
    normalFormsView(alphabet, reductions, [], () => undefined),
    systemView(alphabet, { order, rules }, [], () => undefined),
  );
}
