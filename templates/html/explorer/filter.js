// Which members are shown. The filter is in the fragment, and links carry it along.

import { counted, html } from "../shared/dom.js";
import { fragmentOf, fragmentWith, parameter, placeIn } from "../shared/fragment.js";

/** @import { Parameters } from "../shared/fragment.js" */
/** @import { Census, Summary } from "./census.js" */
/** @typedef {Census["members"][number]} Member */

/** @typedef {{key: string, label: string, test: (member: Member, index: number) => boolean}} Property */

/** @param {Census} census */
export function propertiesOf({ mirrorName, completes }) {
  /** @type {Property[]} */
  const properties = [
    { key: "homogeneous", label: "homogeneous", test: (member) => member.homogeneous },
    {
      key: mirrorName,
      label: `equal to its ${mirrorName}`,
      test: (member, index) => member.mirror === index,
    },
    {
      key: "isolated",
      label: "isolated",
      test: ({ above, below }) => above.length === 1 && below.length === 1,
    },
    { key: "class", label: "equivalent to another", test: ({ peers }) => peers.length > 1 },
    { key: "incomplete", label: "not completed", test: ({ strategy }) => strategy === null },
    { key: "unknown", label: "with unknowns", test: ({ unknown }) => unknown.length > 0 },
  ];
  return properties.filter(({ key }) => completes || key !== "incomplete");
}

/** @param {Summary["strategies"][number]} strategy */
export function strategyLabel({ order, new_generators: added }) {
  return added > 0 ? `${order}, ${counted(added, "new generator")}` : order;
}

/**
 * The menus, each with the value of a member that it compares with the chosen option's.
 * @param {Census} census
 * @returns {{name: string, any: string, options: [number, string][],
 *   test: (member: Member, value: number) => boolean}[]}
 */
function menus({ members, json, measures, completes }) {
  /** @param {(member: Member) => number} measure */
  const values = (measure) => [...new Set(members.map(measure))].sort((x, y) => x - y);
  return [
    {
      name: "length",
      any: measures.any,
      options: values(({ length }) => length).map((length) => [length, measures.most(length)]),
      test: ({ length }, value) => length <= value,
    },
    {
      name: `${measures.counted}s`,
      any: `any number of ${measures.counted}s`,
      options: values(({ count }) => count).map((n) => [n, counted(n, measures.counted)]),
      test: ({ count }, value) => count === value,
    },
    {
      name: "strategy",
      any: "any strategy",
      options: (completes ? json.summary.strategies : []).map((strategy, place) => [
        place,
        strategyLabel(strategy),
      ]),
      test: ({ strategy }, value) => strategy === value,
    },
  ];
}

/**
 * A fragment that keeps the present filter and reach.
 * @param {Parameters} parameters
 */
export function filteredFragment(parameters) {
  const kept = ["length", "relations", "variables", "strategy", "only", "reach"];
  return fragmentOf({
    ...parameters,
    ...Object.fromEntries(kept.map((name) => [name, parameter(name)])),
  });
}

/**
 * The filter in the fragment, with the controls that change it.
 * @param {Census} census
 */
export function readFilter(census) {
  const keys = parameter("only").split(",");
  const properties = propertiesOf(census);
  const required = properties.filter(({ key }) => keys.includes(key));
  const settings = menus(census).map((menu) => {
    const value = placeIn(parameter(menu.name), Infinity);
    return {
      ...menu,
      value: menu.options.some(([option]) => option === value) ? value : undefined,
    };
  });
  const passes = census.members.map(
    (member, index) =>
      required.every(({ test }) => test(member, index)) &&
      settings.every(({ test, value }) => value === undefined || test(member, value)),
  );

  const selects = settings.filter(
    ({ options, value }) => options.length > 1 || value !== undefined,
  );
  const boxes = selects.map(({ name, any, options, value }) => {
    function change() {
      location.hash = fragmentWith({ [name]: select.value });
    }
    const select = html(
      "select",
      {
        id: `filter-${name}`,
        "aria-label": `Filter by ${name}`,
        class: value !== undefined && "on",
        change,
      },
      html("option", { value: "" }, any),
      options.map(([option, label]) =>
        html("option", { value: option, selected: option === value }, label),
      ),
    );
    return select;
  });
  const offered = properties.filter(
    (one) => required.includes(one) || census.members.some(one.test),
  );
  const toggles = offered.map((property) => {
    const isOn = required.includes(property);
    const next = properties.filter((other) => required.includes(other) !== (other === property));
    const click = () => (location.hash = fragmentWith({ only: next.map(({ key }) => key).join() }));
    return html(
      "button",
      { id: `filter-${property.key}`, "aria-pressed": String(isOn), click },
      property.label,
    );
  });
  const controls = html(
    "div",
    { class: "filter", role: "group", "aria-label": "Filter" },
    boxes,
    toggles,
  );
  return { passes, controls };
}
