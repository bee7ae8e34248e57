// Terms as words in prefix notation, so that a subterm is a stretch of letters; and their spelling.

import { counted, fill, html } from "../shared/dom.js";
import { applied, exchanged } from "../shared/trace.js";

/** @import { Equation, Overlap, Step, Word } from "../shared/trace.js" */
/** @import { Mark } from "../shared/words.js" */
/** @typedef {{name: string, arity: number}} Operation */

const INFIX = ["◇", "*", "+", "-", "/", "\\", "∘"];
const USUAL_VARIABLES = ["x", "y", "z", "w", "u", "v"];
/** So many characters are kept at each end of a long stretch of a term. */
const KEPT_CHARACTERS = 90;

/**
 * Text with its names in italics. The middle of a long one is hidden behind a button.
 * @param {string} text
 * @returns {HTMLElement}
 */
function typeset(text, isWhole = text.length <= 3 * KEPT_CHARACTERS) {
  if (isWhole) {
    const pieces = text.split(/(\p{L}[\p{L}\p{N}_]*)/u);
    return html(
      "span",
      {},
      pieces.map((piece, place) => (place % 2 ? html("var", {}, piece) : piece)),
    );
  }
  /** @type {() => void} */
  const click = () => fill(element, typeset(text, true));
  const hidden = counted(text.length - 2 * KEPT_CHARACTERS, "character");
  const dots = html("button", { class: "dots", click }, `⋯ ${hidden} ⋯`);
  const [start, end] = [text.slice(0, KEPT_CHARACTERS), text.slice(-KEPT_CHARACTERS)];
  const element = html("span", {}, typeset(start), dots, typeset(end));
  return element;
}

/** @param {string} text */
export function termText(text) {
  return html("span", { class: "word term" }, typeset(text));
}

/** The operations are the first letters. Each name of a variable gets a letter when it is met. */
export class TermNotation {
  /** @type {Map<string, Word>} */
  #letters = new Map();

  /** @param {Operation[]} operations */
  constructor(operations) {
    this.operations = operations;
    this.names = operations.map(({ name }) => name);
  }

  /**
   * The letters of some variables.
   * @param {string[]} names
   */
  variables(names) {
    return names.map((name) => {
      const letter = this.#letters.get(name) ?? String.fromCharCode(this.names.push(name) - 1);
      this.#letters.set(name, letter);
      return letter;
    });
  }

  /**
   * The letters of `x`, `y`, `z` and so on, apart from the names of operations.
   * @param {number} count
   */
  usual(count) {
    const names = [];
    for (let number = 0; names.length < count; number++) {
      const name = USUAL_VARIABLES[number] ?? `x${number}`;
      if (this.operations.every((operation) => operation.name !== name)) names.push(name);
    }
    return this.variables(names);
  }

  /** @param {Word} letter */
  isVariable(letter) {
    return letter.charCodeAt(0) >= this.operations.length;
  }

  /**
   * A term as a trace has it: `f0(x0,f1)`.
   * @param {string} text
   * @param {Word[]} variables
   */
  decode(text, variables) {
    return text.replace(/([fx])(\d+)[(),]*/g, (_, kind, number) =>
      kind === "x" ? variables[number] : String.fromCharCode(number),
    );
  }

  /**
   * Where the subterm that begins at a place ends.
   * @param {Word} word
   * @param {number} at
   */
  end(word, at) {
    for (let open = 1; open > 0; at++)
      open += (this.operations[word.charCodeAt(at)]?.arity ?? 0) - 1;
    return at;
  }

  /** @param {Word} word */
  argumentsOf(word) {
    const found = [];
    for (let at = 1; at < word.length;) found.push(word.slice(at, (at = this.end(word, at))));
    return found;
  }

  /**
   * Where the subterm begins that is reached by taking these arguments in turn. It is -1 if none is.
   * @param {Word} word
   * @param {number[]} path
   */
  place(word, path) {
    let at = 0;
    for (const argument of path) {
      if (argument >= (this.operations[word.charCodeAt(at++)]?.arity ?? 0)) return -1;
      for (let passed = 0; passed < argument; passed++) at = this.end(word, at);
    }
    return at;
  }

  /**
   * The same with all arguments in the opposite order.
   * @param {Word} word
   * @returns {Word}
   */
  mirrored(word) {
    return (
      word[0] +
      this.argumentsOf(word)
        .reverse()
        .map((each) => this.mirrored(each))
        .join("")
    );
  }

  /**
   * A term's text, and for each of its letters the stretch of that which spells its subterm.
   * @param {Word} word
   */
  #layout(word) {
    let [text, next] = ["", 0];
    /** @type {number[][]} */
    const stretches = [];
    /** @param {boolean} isOperand */
    const write = (isOperand) => {
      const [at, start] = [next++, text.length];
      const [name, arity] = [
        this.names[word.charCodeAt(at)],
        this.operations[word.charCodeAt(at)]?.arity,
      ];
      const isInfix = arity === 2 && INFIX.includes(name);
      const [open, between, close] = !isInfix
        ? [`${name}(`, ", ", ")"]
        : [isOperand ? "(" : "", ` ${name} `, isOperand ? ")" : ""];
      for (let argument = 0; argument < arity; argument++) {
        text += argument === 0 ? open : between;
        write(isInfix);
      }
      text += arity > 0 ? close : name;
      stretches[at] = [start, text.length];
    };
    write(false);
    return { text, stretches };
  }

  /** @param {Word} word */
  spell(word) {
    return this.#layout(word).text;
  }

  /**
   * A term, with subterms marked. One may lie within another.
   * @param {Word} word
   * @param {Mark[]} marks
   */
  word(word, marks = []) {
    const { text, stretches } = this.#layout(word);
    const bounds = marks.flatMap(({ at }) => stretches[at]);
    const cuts = [...new Set([0, text.length, ...bounds])].sort((x, y) => x - y);
    const pieces = cuts.slice(1).map((to, index) => {
      const over = marks.filter(({ at }) => stretches[at][0] < to && to <= stretches[at][1]);
      const piece = typeset(text.slice(cuts[index], to));
      const kinds = over.map(({ kind }) => kind).join(" ");
      return over.length > 0 ? html("mark", { class: kinds }, piece) : piece;
    });
    return html("span", { class: "word term" }, pieces);
  }

  /**
   * @param {{lhs: Word, rhs: Word}} sides
   * @param {string} sign
   */
  equation({ lhs, rhs }, sign = "=") {
    return html("span", { class: "math" }, this.word(lhs), ` ${sign} `, this.word(rhs));
  }

  /**
   * `x := 0, y := 1`.
   * @param {Word[]} variables
   * @param {Word[]} values
   */
  bindings(variables, values) {
    const pairs = variables.map((lhs, place) => this.equation({ lhs, rhs: values[place] }, ":="));
    return pairs.flatMap((pair, place) => (place > 0 ? [", ", pair] : [pair]));
  }

  /**
   * @param {Word} word
   * @param {Step} step
   * @returns {import("../shared/stepper.js").Exchange}
   */
  exchange(word, step) {
    const [one, other] = [word, applied(word, step)].map((term) => this.#layout(term));
    const [start, end] = one.stretches[step.at];
    const [from, to] = [one, other].map((each) => each.text.slice(...each.stretches[step.at]));
    const [variables, values] = [step.by.variables ?? [], step.values ?? []];
    return {
      pieces: (side) =>
        [one.text.slice(0, start), side ? to : from, one.text.slice(end)].map(termText),
      width: Math.max(one.text.length, other.text.length) * 0.6,
      detail: values.length > 0 && [", with ", ...this.bindings(variables, values)],
    };
  }

  /**
   * The term in which two equations overlap, and its two rewritings.
   * @param {Overlap} overlap
   */
  overlap([first, second]) {
    const [peak] = exchanged(first);
    /** @type {(step: Step, arrow: string) => HTMLElement} */
    const branch = (step, arrow) => {
      const shown = this.word(applied(peak, step), [{ kind: "in", at: step.at, length: 0 }]);
      return html("li", {}, arrow, shown, html("span", { class: "note" }, ` by ${step.by.name}`));
    };
    const top = this.word(peak, [{ kind: "out", at: second.at, length: 0 }]);
    return html(
      "div",
      { class: "peak" },
      top,
      html("ul", {}, branch(first, "↗ "), branch(second, "↘ ")),
    );
  }
}

/**
 * Puts values in place of variables.
 * @param {Word} word
 * @param {Word[]} variables
 * @param {Word[]} values
 */
export function substituted(word, variables, values) {
  return word
    .split("")
    .map((letter) => values[variables.indexOf(letter)] ?? letter)
    .join("");
}

/**
 * The step that applies an instance of an equation.
 * @param {Equation} by
 * @param {Word[]} values
 * @param {{at: number, reverse: boolean, path?: number[]}} where
 * @returns {Step}
 */
export function instanceStep(by, values, where) {
  const sides = [by.lhs, by.rhs].map((side) => substituted(side, by.variables ?? [], values));
  return { ...where, by, values, sides };
}
