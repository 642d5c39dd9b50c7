/** Forms whose fields are the keys of an address. */
import { h } from "../lib/dom.js";
import { current, go } from "../lib/route.js";

/** @import { Attributes, Child } from "../lib/dom.js" */
/** @import { Form, Page } from "../lib/page.js" */
/** @import { Params } from "../lib/route.js" */

/**
 * Returns a form that goes to the address of its values: when it is sent, and when a box is ticked
 * or a choice is made while there are results.
 *
 * @param {Page} page
 * @param {Child[]} children
 * @param {() => Params} more Values that no named control holds.
 * @returns {Form & {element: HTMLFormElement}}
 */
export function queryForm({ view }, children, more = () => ({})) {
  const element = h("form", { class: "query card" }, ...children);
  const draft = () => {
    const named = [...new FormData(element)].map(([key, value]) => [key, String(value)]);
    return { ...Object.fromEntries(named), ...more() };
  };
  element.addEventListener("submit", (event) => {
    event.preventDefault();
    go(view, { index: current().params.index, ...draft() }, true);
  });
  element.addEventListener("change", ({ target }) => {
    const { q, bytes, text, opened, by } = current().params;
    const live = q || bytes || text || opened || by;
    if (live && target instanceof Element && target.matches("select, [type=checkbox]")) {
      element.requestSubmit();
    }
  });
  return { element, draft };
}

/**
 * Puts an example into the form, and sends it.
 *
 * @param {Page} page
 * @param {Params} example
 */
export function tryExample({ view, target, form }, example) {
  const replaced = { hex: undefined, bytes: undefined, opened: undefined };
  go(view, { index: target.index, ...form?.draft(), ...replaced, ...example });
}

/**
 * Returns something that the form holds, with a button to remove it.
 *
 * @param {Child} content
 * @param {string} label
 * @param {() => void} onclick
 */
export function chip(content, label, onclick) {
  const attributes = { type: "button", class: "quiet", "aria-label": label, title: label, onclick };
  return h("span", { class: "chip" }, h("span", {}, content), h("button", attributes, "×"));
}

/** @param {string} text */
export function submitButton(text) {
  return h("button", { id: "submit", class: "primary" }, text);
}

/**
 * @param {Page} page
 * @param {string} name
 * @param {string} text
 * @param {{title?: string, value?: string}} more
 */
export function checkbox(page, name, text, { title, value = "1" } = {}) {
  const checked = Boolean(page.params[name]);
  const box = h("input", { type: "checkbox", id: name, name, value, checked });
  return h("label", { class: "check", title }, box, text);
}

/** @param {Page} page */
export function hexBox(page) {
  return (
    page.target.alphabet === "bytes" &&
    checkbox(page, "hex", "Hex", { title: "Any bytes, typed as in c3 a9" })
  );
}

/**
 * @param {string} name
 * @param {string} text
 * @param {[value: string, text: string][]} options
 * @param {string | undefined} chosen
 */
export function select(name, text, options, chosen) {
  const items = options.map(([value, text]) =>
    h("option", { value, selected: value === chosen }, text),
  );
  return labelled(text, h("select", { id: name, name }, items));
}

/** @param {Page} page */
export function strandSelect(page) {
  /** @type {[string, string][]} */
  const strands = [
    ["", "Both"],
    ["forward", "Forward"],
    ["reverse", "Reverse"],
  ];
  return page.target.alphabet === "dna" && select("strand", "Strand", strands, page.params.strand);
}

/** @param {Page} page */
export function strandOf({ target, params }) {
  const one = params.strand === "forward" || params.strand === "reverse";
  return target.alphabet === "dna" && one ? `STRAND_${params.strand?.toUpperCase()}` : undefined;
}

/**
 * @param {string} text
 * @param {HTMLElement} control
 * @param {Attributes} attributes
 */
export function labelled(text, control, attributes = { class: "choice" }) {
  return h("div", attributes, h("label", { for: control.id }, text), control);
}
