// Why one presentation implies another, or does not.

import { choices, html } from "../../shared/dom.js";
import { fragmentWith, parameter, placeIn } from "../../shared/fragment.js";
import { OUT_OF_REACH } from "../../shared/rewriting.js";
import { viewer } from "../../shared/viewer.js";
import { certificateCommand } from "../pair.js";
import { derivationsOf, refutationsOf } from "./evidence.js";

/** @import { Verdict } from "../census.js" */
/** @import { WordCensus } from "./census.js" */
/** @import { Part } from "./evidence.js" */

/**
 * What the parts of the evidence have to do with the second member.
 * @param {WordCensus} census
 * @param {number} to
 * @param {Verdict} verdict
 * @param {Part[]} parts
 */
function partsNote(census, to, verdict, parts) {
  const spelling = census.spellings(to)[parts[0].spelling];
  if (verdict === "proved") {
    return [
      parts[0].spelling > 0 && [
        "It follows with the letters renamed, as ",
        census.show(spelling),
        ". ",
      ],
      parts.length > 1 && "Each relation is derived on its own.",
    ];
  }
  const failing = spelling.length > 1 ? "a relation fails" : "it fails";
  if (parts.length > 1) return [`However the letters are renamed, ${failing}.`];
  return [spelling.length > 1 && ["The relation ", census.show([parts[0].relation]), " fails."]];
}

/**
 * @param {WordCensus} census
 * @param {number} from
 * @param {number} to
 */
export async function evidenceView(census, from, to) {
  const verdict = census.verdict(from, to);
  const row = await census.row(from);
  if (!row) return html("p", {}, from === to ? "They are the same." : "This row was not searched.");
  if (verdict === "unknown") {
    return html("p", {}, "The search ended with no convergent system, derivation or countermodel.");
  }
  const parts = (verdict === "proved" ? derivationsOf : refutationsOf)(row, census.spellings(to));
  const command = certificateCommand(from, to);
  if (parts.length === 0) return [html("p", {}, OUT_OF_REACH), command];
  const place = placeIn(parameter("part"), parts.length) ?? 0;
  const tabs = parts.map(({ relation }, other) => ({
    label: census.alphabet.equation(relation, verdict === "proved" ? "=" : "≠"),
    href: fragmentWith({ part: other > 0 ? `${other}` : "", at: "" }),
    current: other === place,
  }));
  const note = partsNote(census, to, verdict, parts).flat().filter(Boolean);
  const name = verdict === "proved" ? "derivation" : "refutation";
  return html(
    "div",
    {},
    note.length > 0 && html("p", { class: "spelling" }, note),
    parts.length > 1 && choices("Part of the evidence", tabs),
    viewer(row.trace, { ...parts[place].subject, name }),
    command,
  );
}
