// The page of `explain --html`: the problem beside one goal, lemma or system.

import { counted, growing, html, joined } from "../shared/dom.js";
import { fragmentOf, parameter, placeIn } from "../shared/fragment.js";
import { runPage } from "../shared/page.js";
import { OUT_OF_REACH } from "../shared/rewriting.js";
import { reference } from "../shared/stepper.js";
import { viewer } from "../shared/viewer.js";

/** @import { Content } from "../shared/dom.js" */
/** @import { AnyTrace, Evidence, TraceJson, Word } from "../shared/trace.js" */
/** @import { Link, Subject } from "../shared/viewer.js" */
/** @import { TermTraceJson } from "../terms/trace.js" */

/**
 * @template [Json=TraceJson | TermTraceJson]
 * @typedef {object} Explanation
 * @property {Json} trace
 * @property {Focus} focus What is shown when the fragment names nothing.
 * @property {Place[]} goal_places
 * @property {Place[]} lemma_places
 */

/**
 * @typedef {{goal: number} | {lemma: number} | "system" | "lemmas"} Focus
 * @typedef {{file: string, line: number} | null | undefined} Place Where something is in Lean.
 *
 * @typedef {object} Reading What a theory makes of its trace.
 * @property {AnyTrace} trace
 * @property {{lhs: Word, rhs: Word}[]} goals
 * @property {string} structure
 * @property {HTMLElement[]} symbols Its generators or operations.
 * @property {string} systemTitle
 * @property {(link: Link) => Content} system
 * @property {(goal: number) => Node | false | undefined} [remark]
 * @property {(goal: number, evidence: Exclude<Evidence, "unknown">) =>
 *   Omit<Subject, "name"> | null | undefined} evidence There is none if it is out of reach.
 */

const UNDECIDED = "The search ended with neither a derivation nor a refutation.";

/** @param {Place} place */
function placeText(place) {
  return place ? `In Lean: ${place.file}, line ${place.line}.` : undefined;
}

/**
 * @param {Explanation} explanation
 * @param {AnyTrace} explained
 * @returns {Focus}
 */
function currentFocus(explanation, explained) {
  const { problem } = explanation.trace;
  const goal = problem.goals.findIndex(({ name }) => name === parameter("goal"));
  const lemma = placeIn(parameter("lemma"), explained.lemmas.length);
  if (goal >= 0) return { goal };
  if (lemma !== undefined) return { lemma };
  if (parameter("view") === "system" && explained.system) return "system";
  return parameter("view") === "lemmas" ? "lemmas" : explanation.focus;
}

/** @param {Evidence} evidence */
function verdictOf(evidence) {
  if (evidence === "unknown") return "unknown";
  return evidence !== "system" && "lemma" in evidence ? "proved" : "refuted";
}

/** @param {Evidence} evidence */
function verdictBadge(evidence) {
  const verdict = verdictOf(evidence);
  return html("span", { class: `verdict ${verdict}` }, verdict);
}

/** @param {string | undefined} comment */
function commentView(comment) {
  return comment && html("p", { class: "comment" }, comment);
}

/**
 * @param {Explanation} explanation
 * @param {Reading} reading
 * @param {Focus} focus
 */
function problemView({ trace: { problem, results } }, reading, focus) {
  const explained = reading.trace;
  const givens = growing(html("ul"), [...problem.givens.entries()], ([index, given]) =>
    html(
      "li",
      {},
      html("span", { class: "name given" }, given.name),
      explained.alphabet.equation(explained.givens[index]),
      commentView(given.comment),
    ),
  );
  const goals = growing(html("ul"), [...problem.goals.entries()], ([index, goal]) => {
    const current = typeof focus === "object" && "goal" in focus && focus.goal === index;
    const link = { href: fragmentOf({ goal: goal.name }), "aria-current": current };
    const name = html("span", { class: "name" }, goal.name);
    return html(
      "li",
      {},
      html(
        "a",
        link,
        name,
        verdictBadge(results[index]),
        reading.trace.alphabet.equation(reading.goals[index]),
      ),
    );
  });
  /** @type {(view: string, label: string) => HTMLElement} */
  const entry = (view, label) =>
    html(
      "li",
      {},
      html("a", { href: fragmentOf({ view }), "aria-current": focus === view }, label),
    );
  return html(
    "aside",
    { class: "problem" },
    html("h2", {}, reading.structure),
    html("p", { class: "math" }, joined(reading.symbols, ", ")),
    commentView(problem.comment),
    problem.givens.length > 0 && [html("h2", {}, "Givens"), givens],
    problem.goals.length > 0 && [html("h2", {}, "Goals"), goals],
    html("h2", {}, "Trace"),
    html(
      "ul",
      {},
      explained.system && entry("system", counted(explained.system.rules.length, "rule")),
      entry("lemmas", counted(explained.lemmas.length, "lemma")),
    ),
  );
}

/**
 * @param {string} label
 * @param {...Content} statement
 */
function headline(label, ...statement) {
  const name = html("span", { class: "label" }, label);
  return html(
    "h1",
    { class: "statement", tabindex: -1, "data-reveal": location.hash !== "" },
    name,
    ...statement,
  );
}

/**
 * @param {Explanation} explanation
 * @param {Reading} reading
 * @param {number} index
 */
function goalView(explanation, reading, index) {
  const { problem, results } = explanation.trace;
  const [goal, evidence] = [problem.goals[index], results[index]];
  const verdict = verdictOf(evidence);
  const isWrong = verdict === (goal.claim === "follows" ? "refuted" : "proved");
  const claim = goal.claim === "follows" ? "follows" : "does not follow";
  const subject = evidence !== "unknown" && reading.evidence(index, evidence);
  const place = placeText(explanation.goal_places[index]);
  return [
    headline(
      goal.name,
      reading.trace.alphabet.equation(reading.goals[index]),
      verdictBadge(results[index]),
    ),
    commentView(goal.comment),
    reading.remark?.(index),
    place && html("p", { class: "note" }, place),
    isWrong &&
      html("p", { class: "wrong" }, `The problem claims that it ${claim}, which is wrong.`),
    subject
      ? viewer(reading.trace, { ...subject, name: goal.name })
      : html("p", {}, verdict === "unknown" ? UNDECIDED : OUT_OF_REACH),
  ];
}

/**
 * @param {Explanation} explanation
 * @param {Reading} reading
 * @param {Focus} focus
 */
function focusView(explanation, reading, focus) {
  const { alphabet, system, lemmas } = reading.trace;
  if (typeof focus === "object") {
    if ("goal" in focus) return goalView(explanation, reading, focus.goal);
    const derivation = lemmas[focus.lemma];
    const { name } = derivation;
    return [
      headline(name, alphabet.equation(derivation)),
      viewer(reading.trace, { name, derivation }),
    ];
  }
  if (focus === "system" && system) {
    return [
      headline("", reading.systemTitle),
      viewer(reading.trace, { name: "system", show: reading.system }),
    ];
  }
  const list = growing(html("ul", { class: "rules" }), [...lemmas.entries()], ([id, lemma]) =>
    html("li", {}, alphabet.equation(lemma), reference(lemma, fragmentOf({ lemma: `${id}` }))),
  );
  return [headline("", counted(lemmas.length, "lemma")), list];
}

/**
 * @param {Explanation} explanation
 * @param {Reading} reading
 */
export function explain(explanation, reading) {
  const { trace } = reading;
  explanation.lemma_places.forEach((place, id) => (trace.lemmas[id].note = placeText(place)));
  const brand = html("a", { class: "brand", href: "#" }, "tietze", html("span", {}, "explain"));
  return runPage(brand, () => {
    const focus = currentFocus(explanation, trace);
    const article = html("article", { class: "card" }, focusView(explanation, reading, focus));
    return html("div", { class: "explanation" }, problemView(explanation, reading, focus), article);
  });
}
