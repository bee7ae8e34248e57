// Ordered rewriting with a saturated system, on terms whose variables are read as constants.

import { counted, growing, html, joined } from "../shared/dom.js";
import { reference } from "../shared/stepper.js";
import { normalFormsView } from "../shared/system.js";
import { applied, derived, exchanged } from "../shared/trace.js";
import { instanceStep, termText } from "./notation.js";
import { LARGEST_TERM } from "./trace.js";

/** @import { Equation, Step, Word } from "../shared/trace.js" */
/** @import { Link, Subject } from "../shared/viewer.js" */
/** @import { TermNotation } from "./notation.js" */
/** @import { TermOrder } from "./trace.js" */
/** @typedef {{order: TermOrder, rules: Equation[]}} TermSystem */

const LONGEST_TERM_REDUCTION = 10_000;

/**
 * Whether one term is greater than another. The constants come before all operations.
 * @param {TermNotation} notation
 * @param {TermOrder} order
 * @param {Word[]} constants The least first.
 */
function comparison(notation, order, constants) {
  const { precedence } = "kbo" in order ? order.kbo : order.lpo;
  const ranked = [...constants, ...precedence.map((symbol) => String.fromCharCode(symbol))];
  /** @type {(word: Word, weights: number[]) => number} */
  const weight = (word, weights) =>
    word.split("").reduce((sum, letter) => sum + (weights[letter.charCodeAt(0)] ?? 1), 0);
  /** @type {Map<string, boolean>} */
  const known = new Map();
  /** @type {(s: Word, t: Word) => boolean} */
  function isGreater(s, t) {
    // In prefix notation the first term's end can be told, so the key is unambiguous.
    const answer = known.get(s + t) ?? (s !== t && differs(s, t));
    known.set(s + t, answer);
    return answer;
  }
  /** @type {(s: Word, t: Word) => boolean} */
  function differs(s, t) {
    const [left, right] = [s, t].map((term) => notation.argumentsOf(term));
    const place = left.findIndex((argument, index) => argument !== right[index]);
    const byHead = () =>
      s[0] === t[0]
        ? isGreater(left[place], right[place])
        : ranked.indexOf(s[0]) > ranked.indexOf(t[0]);
    if ("kbo" in order) {
      const excess = weight(s, order.kbo.weights) - weight(t, order.kbo.weights);
      return excess > 0 || (excess === 0 && byHead());
    }
    return (
      left.some((argument) => argument === t || isGreater(argument, t)) ||
      (byHead() && right.every((argument) => isGreater(s, argument)))
    );
  }
  return isGreater;
}

/**
 * The values that make a pattern the subterm at a place, by variable, if there are any.
 * @param {TermNotation} notation
 * @param {Word} pattern
 * @param {Word} word
 * @param {number} at
 */
export function matching(notation, pattern, word, at) {
  /** @type {Map<Word, Word>} */
  const values = new Map();
  for (const letter of pattern.split("")) {
    const isVariable = notation.isVariable(letter);
    const found = word.slice(at, (at = isVariable ? notation.end(word, at) : at + 1));
    if (found !== (isVariable ? (values.get(letter) ?? found) : letter)) return undefined;
    values.set(letter, found);
  }
  return values;
}

/**
 * The reduction of each side of a law, as a derivation that can be opened; none if one is too long.
 * @param {TermNotation} notation
 * @param {TermSystem} system
 * @param {Equation} law
 */
function termReductions(notation, { order, rules }, { lhs, rhs, variables = [] }) {
  const constants = variables.length > 0 ? variables : notation.usual(1);
  const isGreater = comparison(notation, order, constants);
  /** @param {Word} word */
  function nextStep(word) {
    for (let at = word.length - 1; at >= 0; at--) {
      for (const by of rules) {
        for (const reverse of [false, true]) {
          const found = matching(notation, reverse ? by.rhs : by.lhs, word, at);
          // If any value of a variable that only the other side has makes a step, the least does.
          const values = found && by.variables?.map((each) => found.get(each) ?? constants[0]);
          const step = values && instanceStep(by, values, { at, reverse });
          if (step && isGreater(exchanged(step)[0], exchanged(step)[1])) return step;
        }
      }
    }
    return undefined;
  }
  return Object.entries({ left: lhs, right: rhs }).flatMap(([side, start]) => {
    /** @type {Step[]} */
    const steps = [];
    let word = start;
    while (word.length <= LARGEST_TERM && steps.length < LONGEST_TERM_REDUCTION) {
      const step = nextStep(word);
      if (!step) return [derived(side, `${side} side`, [start, word], steps)];
      steps.push(step);
      word = applied(word, step);
    }
    return [];
  });
}

/**
 * @param {TermNotation} notation
 * @param {TermSystem} system
 * @param {Link} link
 */
export function saturationView(notation, { order, rules }, link) {
  const { precedence, weights = [] } =
    "kbo" in order ? order.kbo : { weights: undefined, ...order.lpo };
  const ranked = precedence.map((symbol) => [
    termText(notation.names[symbol]),
    (weights[symbol] ?? 1) !== 1 && ` (weight ${weights[symbol]})`,
  ]);
  /** @param {Equation} rule */
  const line = (rule) =>
    html("li", {}, notation.equation(rule), rule.key && reference(rule, link(rule)));
  return html(
    "div",
    { class: "system" },
    html("h4", {}, `Saturated system of ${counted(rules.length, "law")}`),
    growing(html("ul", { class: "rules laws" }), rules, line),
    html(
      "p",
      { class: "note" },
      `A law is applied in whichever direction decreases in the ${"kbo" in order ? "Knuth-Bendix" : "lexicographic path"} order`,
      ranked.length > 1 && [" with ", ...joined(ranked, " < ")],
      ", so rewriting ends. Every critical pair joins, so a term has one normal form when its " +
        "variables are read as constants. The two sides of each given have the same normal form, " +
        "and so have those of any consequence.",
    ),
  );
}

/**
 * The refutation by a saturated system, if the normal forms are seen to differ.
 * @param {TermNotation} notation
 * @param {TermSystem} system
 * @param {Equation} law
 * @returns {Omit<Subject, "name"> | undefined}
 */
export function bySaturation(notation, system, law) {
  const parts = termReductions(notation, system, law);
  if (parts.length < 2 || parts[0].rhs === parts[1].rhs) return undefined;
  return {
    parts,
    show: (link) => [
      normalFormsView(notation, parts, [], link),
      saturationView(notation, system, link),
    ],
  };
}
