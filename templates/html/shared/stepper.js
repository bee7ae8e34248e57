// One chain of steps: the present step in large type, controls, and the steps around it.

import { counted, digits, fill, html } from "./dom.js";
import { applied, exchanged } from "./trace.js";

/** @import { Equation, Notation, Step, Word } from "./trace.js" */
/** @import { Content, Piece } from "./dom.js" */
/** @import { Mark } from "./words.js" */

/**
 * @typedef {object} Chain
 * @property {Notation} alphabet
 * @property {Equation} equation
 * @property {(by: Equation, step: number) => string | undefined} link Where a rule opens.
 *
 * @typedef {object} Exchange A step, set in type.
 * @property {(side: number) => Piece[]} pieces What stands before the replaced part, that part
 *   before (0) or after (1) the step, and what stands after it.
 * @property {number} width About how many letters wide the longer of the two is.
 * @property {Content} [detail] What is to be said beyond the rule and its direction.
 */

/** Only one sheet of steps is in the document at a time, however long the chain is. */
const SHEET = 100;

/**
 * An equation's name, as a link if it can be opened.
 * @param {Equation} equation
 * @param {string | undefined} href
 * @param {string} [keys]
 */
export function reference({ name, kind }, href, keys) {
  const attributes = { class: `name ${kind}` };
  if (!href) return html("span", attributes, name);
  return html("a", { ...attributes, href, "data-keys": keys }, name);
}

/**
 * @param {Step | undefined} step
 * @param {Mark["kind"]} kind
 * @returns {Mark[]}
 */
function marked(step, kind) {
  return step
    ? [{ kind, at: step.at, length: exchanged(step)[kind === "out" ? 0 : 1].length }]
    : [];
}

/**
 * The lines of a chain from one word on. Each marks what was just written and what goes next.
 * @param {Chain} chain
 * @param {Word} word The word before step `from`.
 * @param {number} from
 * @param {number} count
 */
export function chainLines({ alphabet, equation: { steps }, link }, word, from, count) {
  const first = alphabet.word(word, marked(steps[from], "out"));
  const lines = steps.slice(from, from + count).map((step, offset) => {
    const index = from + offset;
    word = applied(word, step);
    const marks = [...marked(step, "in"), ...marked(steps[index + 1], "out")];
    const direction = { class: "direction", title: directionOf(step) };
    return html(
      "li",
      {},
      html("span", { class: "number" }, digits(index + 1)),
      html("span", { class: "sign" }, "="),
      alphabet.word(word, marks),
      html(
        "span",
        { class: "by" },
        reference(step.by, link(step.by, index)),
        html("span", direction, step.reverse ? "←" : "→"),
      ),
    );
  });
  return [html("li", {}, html("span"), html("span"), first), ...lines];
}

/** @param {Step} step */
function directionOf(step) {
  return step.reverse ? "right to left" : "left to right";
}

/**
 * The two words of a step, one above the other, so that what stays is aligned.
 * @param {Chain} chain
 * @param {Word} word
 * @param {number} index
 */
function stage({ alphabet, equation, link }, word, index) {
  const step = equation.steps[index];
  const { pieces, width, detail } = alphabet.exchange(word, step);
  /** @type {(side: number, kind: string) => HTMLElement[]} */
  const row = (side, kind) => {
    const [before, part, after] = pieces(side);
    return [
      html("span", { class: "before" }, before),
      html("mark", { class: kind }, part),
      html("span", { class: "after" }, after),
    ];
  };
  const size = width > 60 ? "small" : width > 20 ? "medium" : "large";
  const arrow = html("span", { class: "down", "aria-label": "becomes" }, "↓");
  return [
    html("div", { class: `exchange ${size}` }, row(0, "out"), arrow, row(1, "in")),
    html(
      "p",
      { class: "rule" },
      "by ",
      reference(step.by, link(step.by, index), "Enter o"),
      ", ",
      alphabet.equation(step.by),
      `, ${directionOf(step)}`,
      detail,
    ),
  ];
}

/**
 * The word before any step. The first word of each sheet is kept, so that a jump costs little.
 * @param {Equation} equation
 */
function replayer({ lhs, steps }) {
  const starts = [lhs];
  /** @type {(sheet: number, end: number) => Word} */
  const replay = (sheet, end) => steps.slice(sheet * SHEET, end).reduce(applied, starts[sheet]);
  return (/** @type {number} */ index) => {
    const sheet = Math.floor(index / SHEET);
    while (starts.length <= sheet) starts.push(replay(starts.length - 1, starts.length * SHEET));
    return replay(sheet, index);
  };
}

/**
 * @param {Chain} chain It has at least one step.
 * @param {number} start
 * @param {(step: number) => void} moved
 */
export function stepper(chain, start, moved) {
  const total = chain.equation.steps.length;
  const wordBefore = replayer(chain.equation);
  let [index, sheetStart] = [start, -1];

  /** @type {(sign: string, label: string, keys: string, target: () => number) => HTMLElement} */
  const button = (sign, label, keys, target) => {
    const click = () => go(target());
    return html("button", { click, title: label, "aria-label": label, "data-keys": keys }, sign);
  };
  const slider = html("input", { type: "range", min: 1, max: total, "aria-label": "Step" });
  slider.addEventListener("input", () => go(slider.valueAsNumber - 1));
  const position = html("output", { class: "position" });
  const scene = html("div", { class: "stage", "aria-live": "polite" });
  const list = html("ol", { class: "chain steppable" });
  const earlier = html("button", { class: "more", click: () => go(sheetStart - 1) });
  const later = html("button", { class: "more", click: () => go(sheetStart + SHEET) });
  const scroller = html("div", { class: "scroller" }, earlier, list, later);

  /** @param {number} from */
  function turnTo(from) {
    sheetStart = from;
    const lines = chainLines(chain, wordBefore(from), from, SHEET);
    lines.forEach((line, offset) => {
      line.addEventListener("click", () => go(from + Math.max(offset - 1, 0)));
    });
    fill(list, lines);
    earlier.textContent = counted(from, "earlier step");
    later.textContent = counted(total - from - SHEET, "later step");
    [earlier.hidden, later.hidden] = [from === 0, from + SHEET >= total];
  }

  function show() {
    if (index - (index % SHEET) !== sheetStart) turnTo(index - (index % SHEET));
    fill(scene, stage(chain, wordBefore(index), index));
    slider.valueAsNumber = index + 1;
    position.textContent = `Step ${digits(index + 1)} of ${digits(total)}`;
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const line = /** @type {HTMLElement} */ (list.children[index - sheetStart + 1]);
    line.setAttribute("aria-current", "step");
    // The list has no height until it is in the document.
    requestAnimationFrame(() => {
      const slack = scroller.clientHeight - 3 * line.offsetHeight;
      const top = line.offsetTop - 2 * line.offsetHeight;
      scroller.scrollTop = Math.min(top, Math.max(scroller.scrollTop, top - slack));
    });
  }

  /** @param {number} target */
  function go(target) {
    index = Math.max(0, Math.min(target, total - 1));
    show();
    moved(index);
  }

  show();
  const controls = html(
    "div",
    { class: "controls" },
    button("«", "First step", "Home", () => 0),
    button("‹", "Previous step", "ArrowLeft k", () => index - 1),
    button("›", "Next step", "ArrowRight j", () => index + 1),
    button("»", "Last step", "End", () => total - 1),
    slider,
    position,
  );
  return html("div", { class: "stepper" }, scene, total > 1 && controls, scroller);
}
