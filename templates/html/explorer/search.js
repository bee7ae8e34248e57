// A search box that suggests members, or pairs after `=>`, as one types.

import { fill, html } from "../shared/dom.js";

/** @import { Census } from "./census.js" */

const SUGGESTIONS = 8;

/**
 * @param {Census} census
 * @param {{id: string, label: string, keys: string}} box
 * @param {(member: number, premise: number | undefined) => string} destination A fragment.
 */
export function searchBox(census, { id, label, keys }, destination) {
  const list = html("div", {
    id: `${id}-list`,
    role: "listbox",
    "aria-label": label,
    hidden: true,
  });
  const input = html("input", {
    id,
    type: "search",
    role: "combobox",
    placeholder: label,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": label,
    "aria-controls": list.id,
    "aria-expanded": "false",
    "data-keys": keys,
    input: suggest,
    focus: suggest,
    blur: () => open(false),
  });
  /** @type {HTMLElement[]} */
  let options = [];
  let chosen = 0;

  /** @param {boolean} isOpen */
  function open(isOpen) {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
  }

  /** @param {number} place */
  function choose(place) {
    chosen = (place + options.length) % options.length;
    options.forEach((option, other) =>
      option.setAttribute("aria-selected", String(other === chosen)),
    );
    input.setAttribute("aria-activedescendant", options[chosen]?.id ?? "");
  }

  function suggest() {
    const [last, first] = input.value.split(/=+>|⇒|⟹/, 2).reverse();
    const premise = first === undefined ? undefined : census.named(first);
    const isLost = first !== undefined && premise === undefined;
    options = (isLost ? [] : census.like(last, SUGGESTIONS)).map((member, place) => {
      const click = () => {
        input.value = "";
        input.blur();
        location.hash = destination(member, premise);
      };
      return html(
        "div",
        { id: `${id}-${place}`, role: "option", click },
        html(
          "span",
          {},
          premise !== undefined && [census.show(premise), " ⇒ "],
          census.show(member),
        ),
        html("span", { class: "number" }, census.number(member)),
      );
    });
    const nothing = html(
      "p",
      { class: "note", role: "status" },
      `No such ${census.noun} in this census.`,
    );
    fill(list, options.length > 0 ? options : nothing);
    choose(0);
    open(input.value.trim() !== "");
  }

  input.addEventListener("keydown", (event) => {
    if (event.key === "ArrowDown") choose(chosen + 1);
    else if (event.key === "ArrowUp") choose(chosen - 1);
    else if (event.key === "Enter" && !list.hidden) options[chosen]?.click();
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  // Pressing on an option must not take the focus, or the list would close before the click.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  return html("div", { class: "search", role: "search" }, input, list);
}
