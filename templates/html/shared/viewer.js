// The derivation viewer: a subject, and the trail of lemmas that the reader has opened from it.

import { choices, counted, digits, html, joined } from "./dom.js";
import { amendFragment, fragmentWith, parameter, placeIn } from "./fragment.js";
import { reference, stepper } from "./stepper.js";
import { support } from "./trace.js";
import { canUnfold } from "./unfold.js";

/** @import { Content } from "./dom.js" */
/** @import { AnyTrace, Equation, Notation, Step } from "./trace.js" */

/**
 * @typedef {(equation: Equation) => string | undefined} Link Where an equation opens, if it does.
 *
 * @typedef {object} Subject What the trail starts from.
 * @property {string} name
 * @property {Equation} [derivation]
 * @property {boolean} [unfold] Whether the derivation is at first shown by the givens alone.
 * @property {(link: Link) => Content} [show] What stands in place of a derivation.
 * @property {Equation[]} [parts] What can be opened beside the trace's lemmas.
 *
 * @typedef {{key: string, step: string, form: string}} Frame One stop on the trail.
 */

/** @param {Frame[]} trail */
function spellTrail(trail) {
  const frames = trail.map(({ key, step, form }) =>
    [key, step, form].join(".").replace(/\.+$/, ""),
  );
  return frames.join("-").replace(/^top$/, "");
}

/**
 * The trail in the fragment, without the frames that name nothing.
 * @param {(key: string) => Equation | undefined} find
 * @returns {Frame[]}
 */
function readTrail(find) {
  const [top, ...opened] = parameter("at")
    .split("-")
    .map((text) => {
      const [key, step = "", form = ""] = text.split(".");
      return { key, step, form };
    });
  return [{ ...top, key: "top" }, ...opened.filter(({ key }) => find(key))];
}

/**
 * @param {AnyTrace} trace
 * @param {Subject} subject
 */
export function viewer(trace, subject) {
  /** @param {string} key */
  const find = (key) =>
    subject.parts?.find((part) => part.key === key) ??
    trace.lemmas[placeIn(key.replace(/^L/, ""), trace.lemmas.length) ?? -1];
  const trail = readTrail(find);
  const isTop = trail.length === 1;
  const names = trail.map(({ key }, depth) => (depth === 0 ? subject.name : find(key).name));
  const equation = isTop ? subject.derivation : find(trail[trail.length - 1].key);
  const form = trail[trail.length - 1].form || (isTop && subject.unfold ? "givens" : "lemmas");
  return html(
    "section",
    { class: "viewer", "data-reveal": parameter("at") !== "" },
    !isTop && equation && [crumbs(trail, names), lemmaHeading(trace.alphabet, equation)],
    equation ? derivationView(trace, equation, trail, form) : subject.show?.(opener(trail)),
  );
}

/**
 * @param {Frame[]} trail
 * @returns {Link}
 */
function opener(trail) {
  return ({ key }) =>
    key ? fragmentWith({ at: spellTrail([...trail, { key, step: "", form: "" }]) }) : undefined;
}

/**
 * @param {Frame[]} trail
 * @param {string[]} names
 */
function crumbs(trail, names) {
  const last = trail.length - 1;
  const shown = [...trail.keys()].filter((depth) => depth === 0 || depth > last - 5);
  const links = shown.map((depth, place) => {
    if (depth === last) return html("span", {}, names[depth]);
    const href = fragmentWith({ at: spellTrail(trail.slice(0, depth + 1)) || "top" });
    const keys = depth === last - 1 && "Escape Backspace u";
    return [
      place === 1 && depth > 1 && "⋯ › ",
      html("a", { href, "data-keys": keys }, names[depth]),
    ];
  });
  return html("nav", { class: "crumbs", "aria-label": "Opened lemmas" }, joined(links, " › "));
}

/**
 * @param {Notation} alphabet
 * @param {Equation} equation
 */
function lemmaHeading(alphabet, equation) {
  const name = html("span", { class: "label" }, equation.name);
  return html("h3", { class: "statement", tabindex: -1 }, name, alphabet.equation(equation));
}

/**
 * @param {AnyTrace} trace
 * @param {Equation} equation
 * @param {Frame[]} trail
 * @param {string} form `givens` for the derivation with every lemma opened.
 */
function derivationView(trace, equation, trail, form) {
  /** @param {Partial<Frame>} changes */
  const changed = (changes) => [...trail.slice(0, -1), { ...trail[trail.length - 1], ...changes }];
  const flat = form === "givens" && canUnfold(equation) ? trace.unfolded(equation) : undefined;
  const shown = flat ?? equation;
  /** @type {(label: string, form: string, current: boolean) => Parameters<typeof choices>[1][0]} */
  const option = (label, form, current) => {
    return { label, current, href: fragmentWith({ at: spellTrail(changed({ form, step: "" })) }) };
  };
  const forms = [option("With lemmas", "lemmas", !flat), option("Givens only", "givens", !!flat)];
  /** @param {number} step */
  const trailAt = (step) => changed({ step: String(step + 1) });
  /** @type {(by: Equation, step: number) => string | undefined} */
  const link = (by, step) => opener(trailAt(step))(by);
  const start = (placeIn(trail[trail.length - 1].step, shown.steps.length + 1) || 1) - 1;
  const chain = { alphabet: trace.alphabet, equation: shown, link };
  const isTooLarge = form === "givens" && canUnfold(equation) && !flat;
  return [
    html(
      "div",
      { class: "toolbar" },
      html("p", { class: "size" }, sizeText(trace, equation, flat)),
      canUnfold(equation) && choices("Form of the derivation", forms),
    ),
    isTooLarge && html("p", { class: "note" }, "It grows too long when every lemma is opened."),
    shown.steps.length === 0
      ? html("p", {}, "The two sides are the same.")
      : stepper(chain, start, (step) => amendFragment({ at: spellTrail(trailAt(step)) })),
    originView(trace.alphabet, equation, opener(trail)),
    givensView(trace, shown),
    equation.note && html("p", { class: "note" }, equation.note),
    keyHints(shown.steps, trail.length > 1),
  ];
}

/**
 * @param {AnyTrace} trace
 * @param {Equation} equation
 * @param {Equation | undefined} flat
 */
function sizeText(trace, { steps, size }, flat) {
  const axioms = trace.isGroup ? "the givens and cancellation" : "the givens";
  if (flat) {
    const loops = flat.size < size ? `, once loops are cut from ${digits(size)}` : "";
    return `${counted(flat.size, "step")} by ${axioms}${loops}`;
  }
  const folded = steps.some(({ by }) => by.kind === "derived");
  return counted(steps.length, "step") + (folded ? `; ${digits(size)} by ${axioms} alone` : "");
}

/**
 * @param {Notation} alphabet
 * @param {Equation} equation
 * @param {Link} link
 */
function originView(alphabet, { overlap, simplified }, link) {
  /** @param {Equation} source */
  const named = (source) => [reference(source, link(source)), ", ", alphabet.equation(source)];
  if (simplified) {
    return html("p", { class: "origin" }, "It was found by simplifying ", named(simplified), ".");
  }
  if (!overlap) return undefined;
  const [first, second] = overlap.map(({ by }) => by);
  const sentence = ["It was found where ", named(first), ", overlaps ", named(second), "."];
  return html("div", { class: "origin" }, html("p", {}, sentence), alphabet.overlap(overlap));
}

/**
 * @param {AnyTrace} trace
 * @param {Equation} equation
 */
function givensView({ givens, definitions, alphabet }, equation) {
  const used = support(equation);
  /** @type {(label: string, items: Content[], kind: string) => Content} */
  const line = (label, items, kind) =>
    items.length > 0 && html("p", { class: `uses ${kind}` }, label, joined(items, ", "), ".");
  /** @param {boolean} wanted */
  const names = (wanted) =>
    givens
      .filter((given) => used.has(given) === wanted)
      .map((given) => reference(given, undefined));
  const defined = definitions.filter((definition) => used.has(definition));
  return html(
    "div",
    {},
    line("Givens used: ", names(true), "used"),
    line("Givens not used: ", names(false), "unused"),
    line(
      "New letters: ",
      defined.map((definition) => alphabet.equation(definition)),
      "defined",
    ),
  );
}

/**
 * @param {Step[]} steps
 * @param {boolean} isOpened
 */
function keyHints(steps, isOpened) {
  /** @param {string} name */
  const key = (name) => html("kbd", {}, name);
  const hints = [
    steps.length > 1 && [key("←"), key("→"), " step"],
    steps.some(({ by }) => by.key) && [key("Enter"), " opens the step’s lemma"],
    isOpened && [key("Esc"), " comes back"],
  ].filter(Boolean);
  return hints.length > 0 && html("p", { class: "keys" }, joined(hints, " · "));
}
