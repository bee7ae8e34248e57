// Building elements. Strings become text nodes, so nothing that a user wrote is read as markup.

/** @typedef {Node | string | false | null | undefined} Piece */
/** @typedef {Piece | Piece[] | (Piece | Piece[])[]} Content */
/** @typedef {Record<string, string | number | boolean | undefined | (() => void)>} Attributes */

/**
 * Replaces an element's children.
 * @param {Element} element
 * @param {...Content} content
 */
export function fill(element, ...content) {
  element.replaceChildren();
  for (const piece of content.flat(2)) {
    if (piece) element.append(piece);
  }
}

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes A function is a listener for the event of that name.
 * @param {Content[]} content
 */
function furnish(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  fill(element, ...content);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...Content} content
 */
export function html(tag, attributes = {}, ...content) {
  return furnish(document.createElement(tag), attributes, content);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...Content} content
 */
export function svg(tag, attributes = {}, ...content) {
  return furnish(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);
}

/**
 * @param {Content[]} items
 * @param {string} separator
 * @returns {Piece[]}
 */
export function joined(items, separator) {
  return items.flatMap((item, index) => [index > 0 && separator, ...[item].flat(2)]);
}

/** @param {string} text */
export function capitalised(text) {
  return text[0].toUpperCase() + text.slice(1);
}

/** @param {number | bigint} number */
export function digits(number) {
  return number.toLocaleString("en");
}

/**
 * `1 step`, `2 steps`.
 * @param {number | bigint} number
 * @param {string} noun
 */
export function counted(number, noun, plural = `${noun}s`) {
  return `${digits(number)} ${Number(number) === 1 ? noun : plural}`;
}

/**
 * Fills a list with its first items, and gives it with a button that adds more.
 * @template Item
 * @param {HTMLElement} list
 * @param {Item[]} items
 * @param {(item: Item) => Node} show
 * @param {HTMLElement} container What holds the list, if that is a part of a table.
 */
export function growing(list, items, show, first = 40, container = list) {
  const more = html("button", { class: "more", click: () => add(500) });
  /** @param {number} count */
  function add(count) {
    const shown = list.childElementCount;
    list.append(...items.slice(shown, shown + count).map(show));
    more.textContent = `Show more (${digits(items.length - list.childElementCount)} left)`;
    more.hidden = list.childElementCount === items.length;
  }
  add(first);
  return html("div", {}, container, more);
}

/**
 * A folded part, which is built when it is first opened.
 * @param {string} summary
 * @param {() => Content} build
 */
export function folded(summary, build) {
  const body = html("div");
  const toggle = () => body.hasChildNodes() || fill(body, build());
  return html("details", { toggle }, html("summary", {}, summary), body);
}

/**
 * Links of which one is in force.
 * @param {string} label
 * @param {{label: Content, href: string, current: boolean}[]} options
 */
export function choices(label, options) {
  const links = options.map(({ label, href, current }) =>
    html("a", { href, "aria-current": current }, label),
  );
  return html("nav", { class: "choices", "aria-label": label }, links);
}
