// A convergent system: its letters, order and rules, and two words reduced by it.

import { counted, folded, growing, html, joined } from "./dom.js";
import { Rewriter } from "./rewriting.js";
import { chainLines, reference } from "./stepper.js";
import { derived, wordOf } from "./trace.js";

/** @import { Equation, Notation, Order, Word } from "./trace.js" */
/** @import { Link } from "./viewer.js" */
/** @import { Alphabet } from "./words.js" */
/** @typedef {{order: Order, rules: Equation[]}} System */

/** Overlaps are listed for a system of at most so many letters in its left sides. */
const LISTED_LETTERS = 2000;
/** So many steps of a reduction are shown before it is opened. */
const PREVIEW = 8;

/**
 * @param {Alphabet} alphabet
 * @param {Order} order
 */
function orderView(alphabet, { letters, mirrored }) {
  const isWeighted = letters.some(({ weight }) => weight !== 1);
  const isWreath = letters.some(({ level }) => level !== letters[0].level);
  const ranked = letters.flatMap(({ letter, weight, level }, index) => [
    index > 0 && (level === letters[index - 1].level ? " < " : " ≪ "),
    alphabet.word(wordOf([letter])),
    weight !== 1 && ` (weight ${weight})`,
  ]);
  const kind = isWreath ? "wreath" : isWeighted ? "weighted shortlex" : "shortlex";
  const reading = mirrored ? ", read from the right" : "";
  return [`the ${kind} order `, html("span", { class: "math" }, ranked), reading];
}

/**
 * Each word in which two left sides overlap, with the normal form that both rewritings reach.
 * @param {Alphabet} alphabet
 * @param {Equation[]} rules
 */
function overlapsView(alphabet, rules) {
  const rewriter = new Rewriter(rules);
  const overlaps = rules.flatMap((first) =>
    rules.flatMap((second) =>
      Array.from({ length: first.lhs.length - 1 }, (_, index) => index + 1)
        .filter((at) => second.lhs.startsWith(first.lhs.slice(at)))
        .map((at) => ({ first, second, at })),
    ),
  );
  if (overlaps.length === 0) return html("p", {}, "No two left sides overlap.");
  return growing(html("ul", { class: "overlaps" }), overlaps, ({ first, second, at }) => {
    const [before, shared] = [first.lhs.slice(0, at), first.lhs.length - at];
    const results = [first.rhs + second.lhs.slice(shared), before + second.rhs].map((word) => {
      const form = rewriter.reduce(word)?.form;
      const rest =
        form === undefined ? [" → ⋯"] : form === word ? [] : [" →* ", alphabet.word(form)];
      return html("span", { class: "math" }, alphabet.word(word), rest);
    });
    const word = alphabet.word(before + second.lhs, [{ kind: "out", at, length: shared }]);
    return html("li", {}, word, " gives ", joined(results, " and "));
  });
}

/**
 * @param {Alphabet} alphabet
 * @param {System} system
 * @param {Equation[]} definitions
 * @param {Link} link
 */
export function systemView(alphabet, { order, rules }, definitions, link) {
  const ranked = new Set(order.letters.map(({ letter }) => wordOf([letter])));
  const defined = definitions.filter(({ lhs }) => ranked.has(lhs));
  const equations = defined.map((definition) => alphabet.equation(definition));
  const lead = defined.length === 1 ? "With the new letter " : "With the new letters ";
  const letters = rules.reduce((sum, rule) => sum + rule.lhs.length, 0);
  /** @param {Equation} rule */
  const line = (rule) =>
    html("li", {}, alphabet.equation(rule, "→"), rule.key && reference(rule, link(rule)));
  return html(
    "div",
    { class: "system" },
    html("h4", {}, `Convergent system of ${counted(rules.length, "rule")}`),
    defined.length > 0 && html("p", {}, lead, joined(equations, ", "), ":"),
    growing(html("ul", { class: "rules" }), rules, line),
    html(
      "p",
      { class: "note" },
      "Every rule decreases in ",
      orderView(alphabet, order),
      ", so rewriting ends. Every overlap of two rules joins, so it ends in one normal form. " +
        "The two sides of each given have the same normal form, and so have those of any consequence.",
    ),
    letters <= LISTED_LETTERS && folded("The overlaps", () => overlapsView(alphabet, rules)),
  );
}

/**
 * Two words' reductions, as derivations that can be opened; none if one is too long.
 * @param {Equation[]} rules
 * @param {Word[]} sides
 */
export function reductionsOf(rules, sides) {
  const rewriter = new Rewriter(rules);
  const reductions = ["left", "right"].flatMap((side, index) => {
    const found = rewriter.reduce(sides[index]);
    return found ? [derived(side, `${side} side`, [sides[index], found.form], found.steps)] : [];
  });
  return reductions.length === 2 ? reductions : [];
}

/**
 * @param {Notation} alphabet
 * @param {Equation[]} reductions
 * @param {Equation[]} definitions
 * @param {Link} link
 */
export function normalFormsView(alphabet, reductions, definitions, link) {
  const forms = { lhs: reductions[0].rhs, rhs: reductions[1].rhs };
  const defined = definitions
    .filter(({ lhs }) => (forms.lhs + forms.rhs).includes(lhs))
    .map((definition) => alphabet.equation(definition));
  const where = defined.length > 0 && [", where ", ...joined(defined, ", ")];
  const columns = reductions.map((equation) => {
    const count = equation.steps.length;
    const lines = chainLines({ alphabet, equation, link }, equation.lhs, 0, PREVIEW);
    const href = link(equation);
    const more = count > PREVIEW && html("a", { href }, `${counted(count, "step")} in all`);
    const rest = count === 0 ? "No rule applies." : more;
    return html(
      "div",
      {},
      html("h4", {}, equation.name),
      html("ol", { class: "chain" }, lines),
      rest && html("p", { class: "note" }, rest),
    );
  });
  return html(
    "div",
    {},
    html("p", {}, "The two sides have different normal forms", where, ":"),
    html("p", { class: "stage values" }, alphabet.equation(forms, "≠")),
    html("div", { class: "sides" }, columns),
  );
}
