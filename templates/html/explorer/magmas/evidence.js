// The evidence for one pair of laws, drawn out of the generating set as `tietze explain` does it.

import { counted, html } from "../../shared/dom.js";
import { fragmentWith, parameter, placeIn } from "../../shared/fragment.js";
import { unpack } from "../../shared/page.js";
import { OUT_OF_REACH } from "../../shared/rewriting.js";
import { viewer } from "../../shared/viewer.js";
import { byTermModel } from "../../terms/models.js";
import { TermTrace } from "../../terms/trace.js";
import { certificateCommand } from "../pair.js";
import { lawSides, lawTokens } from "./spelling.js";

/** @import { TermModel, TermTraceJson } from "../../terms/trace.js" */
/** @import { MagmaCensus } from "./census.js" */

/**
 * @typedef {object} Generators
 * @property {[number, number[], number[]][]} proofs A hypothesis, conclusions, and the steps of each.
 * @property {number[][][]} models Laws that hold in each, and laws that fail.
 *
 * @typedef {{from: number, to: number, proof: number, goal: number, isDual: boolean,
 *   steps: number}} Implication One of the generating set, or its dual.
 */

/** @type {Promise<Generators> | undefined} */
let generators;

/**
 * A proof or a model, from the blocks that begin with this one.
 * @param {MagmaCensus} census
 * @param {number} first
 * @param {number} index
 */
async function storedItem({ laws: { items_in_block: size } }, first, index) {
  const block = /** @type {unknown[]} */ (await unpack(first + Math.floor(index / size)));
  return block[index % size];
}

/**
 * The chain with the fewest steps, by Dijkstra's search among the laws that lie between the two.
 * @param {MagmaCensus} census
 * @param {Generators["proofs"]} proofs
 * @param {number} start
 * @param {number} end
 */
function chainBetween(census, proofs, start, end) {
  /** @type {Implication[][]} */
  const leaving = census.all.map(() => []);
  proofs.forEach(([hypothesis, conclusions, steps], proof) =>
    conclusions.forEach((conclusion, goal) => {
      for (const isDual of [false, true]) {
        const [from, to] = [hypothesis, conclusion].map((law) =>
          isDual ? census.laws.duals[law] : law,
        );
        if (census.verdict(to, end) !== "proved") continue;
        leaving[from].push({ from, to, proof, goal, isDual, steps: steps[goal] });
      }
    }),
  );
  /** @type {Map<number, {cost: number, chain: Implication[]}>} */
  const open = new Map([[start, { cost: 0, chain: [] }]]);
  const done = new Set();
  while (open.size > 0) {
    const [law, { cost, chain }] = [...open].reduce((x, y) =>
      (y[1].cost - x[1].cost || y[0] - x[0]) < 0 ? y : x,
    );
    if (law === end) return chain;
    open.delete(law);
    done.add(law);
    for (const link of leaving[law].filter(({ to }) => !done.has(to))) {
      const further = { cost: cost + link.steps + 1, chain: [...chain, link] };
      if (further.cost < (open.get(link.to)?.cost ?? Infinity)) open.set(link.to, further);
    }
  }
  throw new Error("the generating set has no chain for this pair");
}

/**
 * The implications of a chain, with the derivation of the one that is chosen.
 * @param {MagmaCensus} census
 * @param {Implication[]} chain It is not empty.
 */
async function chainView(census, chain) {
  const place = placeIn(parameter("part"), chain.length) ?? 0;
  const { from, to, proof, goal, isDual } = chain[place];
  const json = /** @type {TermTraceJson} */ (await storedItem(census, 2, proof));
  const [given, proved] = [json.problem.givens[0].name, json.problem.goals[goal].name];
  json.problem.givens[0].name = census.number(from);
  const trace = new TermTrace(json, isDual);
  const derivation = trace.lemmas[/** @type {{lemma: number}} */ (json.results[goal]).lemma];
  const links = chain.map((link, other) => {
    const href = fragmentWith({ part: other > 0 ? `${other}` : "", at: "" });
    const cost = html("span", { class: "note" }, counted(link.steps, "step"));
    const attributes = { id: `link-${other}`, href, "aria-current": other === place };
    return html(
      "li",
      {},
      html("a", attributes, html("span", {}, "⇒ ", census.show(link.to)), cost),
    );
  });
  const mirror = `This is the proof of ${given} ⇒ ${proved} in a mirror, so variables may be renamed and sides swapped.`;
  return [
    chain.length > 1 && [
      html(
        "p",
        { class: "spelling" },
        `It follows by a chain of ${chain.length} implications. Pick one for its derivation.`,
      ),
      html(
        "ol",
        { class: "links" },
        html("li", {}, html("span", {}, census.show(chain[0].from))),
        links,
      ),
      html("h4", { class: "link" }, `${census.number(from)} ⇒ ${census.number(to)}`),
    ],
    isDual && html("p", { class: "note" }, mirror),
    viewer(trace, { name: "derivation", derivation }),
  ];
}

/**
 * A finite model with its arguments swapped.
 * @param {TermModel} model
 * @returns {TermModel}
 */
function dualModel(model) {
  if ("table" in model) {
    const {
      size,
      tables: [cells],
    } = model.table;
    const swapped = cells.map((_, cell) => cells[(cell % size) * size + Math.floor(cell / size)]);
    return { table: { size, tables: [swapped] } };
  }
  if (!("affine" in model)) return model;
  const {
    modulus,
    coefficients: [[left, right, constant]],
  } = model.affine;
  return { affine: { modulus, coefficients: [[right, left, constant]] } };
}

/**
 * The first model of the generating set, or its dual, in which one law holds and the other fails.
 * @param {MagmaCensus} census
 * @param {Generators} set
 * @param {number[]} pair
 */
async function countermodelView(census, { proofs, models }, pair) {
  const duals = pair.map((law) => census.laws.duals[law]);
  /** @type {(laws: number[][], pair: number[]) => boolean} */
  const separates = ([hold, fail], [from, to]) =>
    hold.some((law) => census.verdict(law, from) === "proved") &&
    fail.some((law) => census.verdict(to, law) === "proved");
  const index = models.findIndex((laws) => separates(laws, pair) || separates(laws, duals));
  const first = 2 + Math.ceil(proofs.length / census.laws.items_in_block);
  const model = /** @type {TermModel} */ (await storedItem(census, first, index));
  const isDual = !separates(models[index], pair);
  // An order on terms is not its own mirror image, so a saturation is shown on the dual pair.
  const [from, to] = isDual && "saturated" in model ? duals : pair;
  const operations = [{ name: "◇", arity: 2 }];
  const problem = { theory: "magma", operations, givens: [], goals: [] };
  const trace = new TermTrace({ problem, lemmas: [], system: null, models: [], results: [] });
  const sides = lawSides(lawTokens(census.laws.laws[to])) ?? [];
  const variables = [...new Set(sides.join("").replaceAll("◇", ""))];
  const [lhs, rhs] = sides.map((side) =>
    side.replace(/./g, (x) => (x === "◇" ? "f0" : `x${variables.indexOf(x)}`)),
  );
  const law = trace.law({ name: census.number(to), lhs, rhs, variables });
  const subject = byTermModel(trace.alphabet, isDual ? dualModel(model) : model, law);
  return [
    (from !== pair[0] || to !== pair[1]) &&
      html(
        "p",
        { class: "spelling" },
        "By duality it is the same to show that ",
        census.show(from),
        " does not imply ",
        census.show(to),
        ".",
      ),
    subject ? viewer(trace, { ...subject, name: "refutation" }) : html("p", {}, OUT_OF_REACH),
  ];
}

/**
 * @param {MagmaCensus} census
 * @param {number} from
 * @param {number} to
 */
export async function lawEvidence(census, from, to) {
  const verdict = census.verdict(from, to);
  if (from === to) return html("p", {}, "They are the same.");
  if (verdict === "unknown")
    return html("p", {}, "The search ended with neither a derivation nor a countermodel.");
  generators ??= /** @type {Promise<Generators>} */ (unpack(1));
  const set = await generators;
  const view = await (verdict === "proved"
    ? chainView(census, chainBetween(census, set.proofs, from, to))
    : countermodelView(census, set, [from, to]));
  return html("div", {}, view, certificateCommand(from, to));
}
