// The URL's fragment holds the whole view, so that it can be shared and the history works.

/** @typedef {Record<string, string | undefined>} Parameters */

/**
 * A parameter of the fragment, or the empty string.
 * @param {string} name
 */
export function parameter(name) {
  return new URLSearchParams(location.hash.slice(1)).get(name) ?? "";
}

/**
 * The fragment with these parameters alone. Empty ones are left out.
 * @param {Parameters} parameters
 */
export function fragmentOf(parameters) {
  const present = Object.entries(parameters).filter(([, value]) => value);
  const query = new URLSearchParams(/** @type {string[][]} */ (present)).toString();
  return `#${query.replaceAll("%3D", "=").replaceAll("%2C", ",")}`;
}

/**
 * The present fragment with some parameters changed.
 * @param {Parameters} changes
 */
export function fragmentWith(changes) {
  const present = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  return fragmentOf({ ...present, ...changes });
}

/** Says that the page now shows what the fragment names, for whatever waits on that. */
export function markShown() {
  document.querySelector("main")?.setAttribute("data-view", location.hash);
}

/**
 * Changes the fragment with no new entry in the history and no redrawing.
 * @param {Parameters} changes
 */
export function amendFragment(changes) {
  try {
    history.replaceState(null, "", fragmentWith(changes));
    markShown();
  } catch {
    // Safari refuses more than a hundred changes in quick succession. The next one catches up.
  }
}

/**
 * The number that a text spells, if it is a place in a list of this length.
 * @param {string} text
 * @param {number} length
 */
export function placeIn(text, length) {
  return /^\d+$/.test(text) && Number(text) < length ? Number(text) : undefined;
}
