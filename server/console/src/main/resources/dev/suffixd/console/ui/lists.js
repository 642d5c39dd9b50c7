/** Tables, facts, and lists that show their items a page at a time. */
import { add, h } from "../lib/dom.js";
import { number } from "../lib/format.js";

/** @import { Child } from "../lib/dom.js" */

/**
 * @param {string} title
 * @param {string[]} headings One that starts with `#` is over numbers.
 * @param {HTMLElement} body
 */
export function table(title, headings, body) {
  const cells = headings.map((text) =>
    h("th", { scope: "col", class: text.startsWith("#") && "number" }, text.replace(/^#/, "")),
  );
  const head = h("thead", {}, h("tr", {}, cells));
  return h("div", { class: "scrolls" }, h("table", { "aria-label": title }, head, body));
}

/** @param {Child[]} children */
export function cell(...children) {
  return h("td", {}, ...children);
}

/** @param {string} text */
export function numberCell(text) {
  return h("td", { class: "number" }, text);
}

/**
 * @param {string} style
 * @param {[term: string, value: Child][]} entries One with no value is left out.
 */
export function facts(style, entries) {
  const items = entries.map(
    ([term, value]) => value && h("div", {}, h("dt", {}, term), h("dd", {}, value)),
  );
  return h("dl", { class: style }, items);
}

/**
 * Fills a holder with the first page of items. The footer says how many are left, and shows more.
 *
 * @template T
 * @param {HTMLElement} holder
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} render
 */
export function paged(holder, items, render, pageSize = 50) {
  const count = h("span", { class: "muted" });
  const button = h("button", { type: "button" }, "Show more");
  const footer = h("div", { class: "more" }, count, button);
  let shown = 0;

  /** Shows the pages up to an item's, and returns its element. */
  const reveal = (/** @type {number} */ at) => {
    const end = Math.min(items.length, (Math.floor(at / pageSize) + 1) * pageSize);
    add(holder, items.slice(shown, end).map(render));
    shown = Math.max(shown, end);
    count.textContent = `${number(shown)} of ${number(items.length)}`;
    footer.hidden = shown === items.length;
    return holder.children[at];
  };
  button.addEventListener("click", () => focusIn(reveal(shown)));
  reveal(0);
  return { footer, reveal };
}

/** @param {Element | undefined} item */
export function focusIn(item) {
  const control = item?.querySelector("a, button, [tabindex]");
  if (control instanceof HTMLElement) {
    control.focus();
  }
}
