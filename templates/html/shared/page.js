// What every page with a script does: unpack its data, follow the fragment, offer a theme and keys.

import { fill, html } from "./dom.js";
import { markShown } from "./fragment.js";

/** @import { Content } from "./dom.js" */

/**
 * The JSON in one of the page's compressed blocks.
 * @param {number} index
 * @returns {Promise<unknown>}
 */
export function unpack(index) {
  const binary = atob(document.getElementById(`block-${index}`)?.textContent ?? "");
  const bytes = new Uint8Array(binary.length).map((_, place) => binary.charCodeAt(place));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

function themeButton() {
  const click = () => {
    const { dataset } = document.documentElement;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
  };
  const label = "Switch between light and dark";
  return html("button", { class: "theme", click, title: label, "aria-label": label }, "◐");
}

/**
 * A key does what a click on the element that names it in `data-keys` would do.
 * @param {KeyboardEvent} event
 */
function pressKey(event) {
  const { target, key } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || !(target instanceof Element)) return;
  if (
    target.matches("input, select") ||
    (key === "Enter" && target.matches("a, button, summary"))
  ) {
    return;
  }
  for (const element of document.querySelectorAll("[data-keys]")) {
    if (element instanceof HTMLElement && element.dataset.keys?.split(" ").includes(key)) {
      event.preventDefault();
      if (element instanceof HTMLInputElement) element.select();
      else element.click();
      return;
    }
  }
}

/**
 * Shows a view, and again whenever the fragment changes. Then the element with the same id as
 * before has the focus, or else the last heading that takes it; and the last element that is marked
 * `data-reveal` is brought into sight, or else the top.
 * @param {Content} header
 * @param {(width: number) => Promise<Content> | Content} view
 */
export function runPage(header, view) {
  const main = html("main");
  const page = /** @type {HTMLElement} */ (document.getElementById("page"));
  fill(page, html("header", { class: "bar" }, header, themeButton()), main);
  let [latest, width] = [0, 0];

  async function draw() {
    const turn = ++latest;
    width = main.clientWidth;
    const content = await (async () => view(width))().catch((error) => {
      reportError(error);
      return html("p", { class: "notice" }, `This view cannot be shown: ${error}`);
    });
    if (turn !== latest) return;
    const focused = document.activeElement?.id;
    fill(main, content);
    markShown();
    const again = focused ? document.getElementById(focused) : null;
    const heading = [...main.querySelectorAll("[tabindex='-1']")].at(-1);
    const next = again ?? heading;
    if (next instanceof HTMLElement) next.focus({ preventScroll: true });
    if (!again) reveal([...main.querySelectorAll("[data-reveal]")].at(-1));
  }

  addEventListener("hashchange", draw);
  addEventListener("resize", () => Math.abs(main.clientWidth - width) > 40 && draw());
  addEventListener("keydown", pressKey);
  return draw();
}

/** @param {Element | undefined} element */
function reveal(element) {
  if (!element) return scrollTo(0, 0);
  const { top } = element.getBoundingClientRect();
  if (top < 0 || top > innerHeight * 0.6) element.scrollIntoView();
}
