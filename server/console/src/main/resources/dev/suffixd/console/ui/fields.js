/** Forms whose fields are the keys of an address. */
import { h } from "../lib/dom.js";
import { go } from "../lib/route.js";

/** @import { Attributes, Child } from "../lib/dom.js" */
/** @import { Page } from "../lib/page.js" */
/** @import { Params } from "../lib/route.js" */

/**
 * Returns a form that goes to the address of its values: when it is sent, and when a box is ticked
 * or a choice is made while there are results.
 *
 * @param {Page} page
 * @param {boolean} live Whether there are results.
 * @param {Child[]} children
 * @param {() => Params} more Values that no named control holds.
 */
export function queryForm(page, live, children, more = () => ({})) {
  const form = h("form", { class: "query card" }, ...children);
  page.draft = () => ({
    ...Object.fromEntries([...new FormData(form)].map(([key, value]) => [key, String(value)])),
    ...more(),
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    submit(page);
  });
  form.addEventListener("change", ({ target }) => {
    if (live && target instanceof Element && target.matches("select, [type=checkbox]")) {
      form.requestSubmit();
    }
  });
  return form;
}

/**
 * @param {Page} page
 * @param {Params} changes
 */
export function submit(page, changes = {}) {
  go(page.view, { index: page.target.index, ...page.draft(), ...changes });
}

/** @param {string} text */
export function submitButton(text) {
  return h("button", { id: "submit", class: "primary" }, text);
}

/**
 * @param {Page} page
 * @param {string} text
 * @param {string} placeholder
 */
export function patternInput(page, text, placeholder) {
  return h("input", {
    type: "text",
    id: "q",
    name: "q",
    class: "pattern first",
    value: page.params.q,
    "aria-label": text,
    placeholder,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
}

/**
 * @param {Page} page
 * @param {string} name
 * @param {string} text
 * @param {string} [title]
 */
export function checkbox(page, name, text, title) {
  const checked = Boolean(page.params[name]);
  const box = h("input", { type: "checkbox", id: name, name, value: "1", checked });
  return h("label", { class: "check", title }, box, text);
}

/** @param {Page} page */
export function hexBox(page) {
  return (
    page.target.alphabet === "bytes" && checkbox(page, "hex", "Hex", "Any bytes, typed as in c3 a9")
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
